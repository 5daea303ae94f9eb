"""Times the tool on one thread, and numpy.loadtxt, on the same CSV file.

usage: reading.py TOOL FILE
Prints the tool's best seconds, its peak bytes and its value, then the best seconds of loadtxt.
"""

import json
import os
import resource
import subprocess
import sys
import timeit

import numpy as np


def main() -> None:
    tool, path = sys.argv[1:]
    one_thread = {**os.environ, "RAYON_NUM_THREADS": "1"}
    answers: list[bytes] = []

    def solve() -> None:
        answers.append(subprocess.check_output([tool, "solve", path, "--json"], env=one_thread))

    ours = min(timeit.repeat(solve, number=1, repeat=2))
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    theirs = min(timeit.repeat(lambda: np.loadtxt(path, delimiter=","), number=1, repeat=2))
    print(ours, peak, json.loads(answers[0])["value"], theirs)


if __name__ == "__main__":
    main()
