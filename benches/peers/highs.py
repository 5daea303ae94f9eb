"""HiGHS, through SciPy, on min-max problems in their dual form.

usage: highs.py WIDTH ROWS < problems      (native doubles, problem after problem)
Prints the seconds that solving took, then a line a problem: the value, "unbounded" or "nan".
"""

import sys
import time

import numpy as np
from scipy.optimize import linprog  # type: ignore[import-untyped]

OPTIMAL, INFEASIBLE = 0, 2


def main() -> None:
    width, rows = map(int, sys.argv[1:])
    right_side = np.eye(width)[-1]
    elapsed, answers = 0.0, []
    for problem in np.frombuffer(sys.stdin.buffer.read()).reshape(-1, rows, width):
        equalities = np.vstack([problem[:, :-1].T, np.ones(rows)])
        start = time.perf_counter()
        result = linprog(-problem[:, -1], A_eq=equalities, b_eq=right_side, options={"presolve": False})
        elapsed += time.perf_counter() - start
        if result.status == OPTIMAL:
            answers.append(repr(-result.fun))
        else:
            answers.append("unbounded" if result.status == INFEASIBLE else "nan")
    print(elapsed, *answers, sep="\n")


if __name__ == "__main__":
    main()
