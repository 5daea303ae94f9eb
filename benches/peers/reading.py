"""Times the tool on one thread, or numpy.loadtxt, on a CSV file.

usage: reading.py FILE [TOOL ARGUMENT...]
With a tool, prints its best seconds, its peak bytes and its value. Without, the best seconds of loadtxt.
"""

import json
import os
import resource
import subprocess
import sys
import timeit


def time_numpy(path: str) -> None:
    # Imported only here, since a child starts with its parent's peak memory.
    import numpy as np

    print(min(timeit.repeat(lambda: np.loadtxt(path, delimiter=","), number=1, repeat=2)))


def time_tool(command: list[str]) -> None:
    one_thread = {**os.environ, "RAYON_NUM_THREADS": "1"}
    answers: list[bytes] = []

    def solve() -> None:
        answers.append(subprocess.check_output(command, env=one_thread))

    seconds = min(timeit.repeat(solve, number=1, repeat=3))
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(seconds, peak, json.loads(answers[0])["value"])


if __name__ == "__main__":
    if len(sys.argv) == 2:
        time_numpy(sys.argv[1])
    else:
        time_tool([*sys.argv[2:], sys.argv[1], "--json"])
