"""Draws time against rows, and the ratio to CGAL against rows.

usage: plots.py FOLDER < lines of "UNKNOWNS SOLVER ROWS SECONDS"
"""

import sys
from collections import defaultdict
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

Series = dict[str, dict[str, dict[int, float]]]


def draw(series: Series, path: Path, as_ratio: bool) -> None:
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    for axes, (dimension, solvers) in zip(figure.subplots(1, 2, sharey=True), series.items()):
        for solver, times in solvers.items():
            heights = [solvers["CGAL"][rows] / time if as_ratio else time for rows, time in times.items()]
            axes.loglog(list(times), heights, marker="o", label=solver)
        axes.set(title=f"Gaussian rows; unknowns: {dimension}", xlabel="rows")
        axes.grid(alpha=0.3)
    figure.axes[0].set_ylabel("times faster than CGAL" if as_ratio else "seconds a problem")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside right center")
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "exact-minmax"})
    series: Series = defaultdict(lambda: defaultdict(dict))
    for dimension, solver, rows, seconds in map(str.split, sys.stdin):
        series[dimension][solver][int(rows)] = float(seconds)
    draw(series, Path(sys.argv[1], "time.svg"), as_ratio=False)
    draw(series, Path(sys.argv[1], "ratio.svg"), as_ratio=True)


if __name__ == "__main__":
    main()
