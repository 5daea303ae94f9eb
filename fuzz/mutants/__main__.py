"""Makes small changes to the certifying code, one at a time, and names the first test that fails on each.

It exits with 1 if no test fails on a mutant that harmless.txt does not list, or with --listed, if a test fails
on one that it lists.
"""

import argparse
import math
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from build import HERE, ROOT, WORK, with_fault, with_switches
from mutations import Mutant
from planted import FAULTS, Fault
from trial import first_panic, first_to_catch, tests_of

SURVIVORS = WORK / "survivors.txt"

# The tests that are likeliest to notice a fault in each folder.
LIKELY = {
    "arithmetic": ["arithmetic::", "kernel::", "predicates::", "exact_points::"],
    "geometry": ["geometry::", "exact_points::", "enclosing::"],
    "kernel": ["kernel::", "predicates::", "geometry::"],
    "nearest": ["nearest::"],
    "rows": ["rows::", "scan::"],
    "scan": ["scan::"],
    "vector": ["scan::"],
}


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 fuzz/mutants", description=__doc__)
    parser.add_argument(
        "parts", nargs="*", default=[""], help="try only mutants with one of these in their names"
    )
    parser.add_argument("--again", action="store_true", help="try only those that survived the last run")
    parser.add_argument("--listed", action="store_true", help="try those that are listed as harmless instead")
    parser.add_argument("--seconds", type=float, default=math.inf, help="the most testing for each mutant")
    return parser.parse_args()


def harmless(names: list[str]) -> set[str]:
    """The names that harmless.txt lists."""
    lines = (HERE / "harmless.txt").read_text().splitlines()
    listed = {line for line in lines if line and not line.startswith("#")}
    if gone := listed.difference(names):
        sys.exit("harmless.txt lists mutants that are gone:\n" + "\n".join(sorted(gone)))
    return listed


def report(name: str, test: str | None) -> bool:
    print(f"{name}\n    {test or 'NOT CAUGHT'}\n", end="", flush=True)
    return test is not None


def surviving_switches(mutants: dict[int, Mutant], programs: list[Path], seconds: float) -> list[str]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        tests = tests_of(programs) if mutants else []
        for test, passes in zip(tests, pool.map(lambda test: test.survey(), tests), strict=True):
            if not passes:
                sys.exit(f"{test.name} fails with no mutant on")

        def is_caught(number: int) -> bool:
            test = first_to_catch(tests, number, mutants[number].file, seconds)
            return report(mutants[number].name, test.name if test else None)

        verdicts = zip(mutants.values(), pool.map(is_caught, mutants), strict=True)
        return [mutant.name for mutant, caught in verdicts if not caught]


def is_caught_in_a_build(fault: Fault) -> bool:
    likely = LIKELY.get(Path(fault.file).parts[0], [])
    return report(fault.title, first_panic(with_fault(fault), likely))


def main() -> int:
    chosen = options()
    for fault in FAULTS:
        if fault.right not in (ROOT / "src" / fault.file).read_text():
            sys.exit(f"{fault.name}: {fault.file} no longer has {fault.right!r}")
    mutants, programs = with_switches()
    names = [mutant.name for mutant in mutants.values()]
    # A fault in a constant or a type can have no switch.
    unswitched = [fault for fault in FAULTS if fault.title not in names]
    names += [fault.title for fault in unswitched]
    listed = harmless(names)
    wanted = {name for name in names if any(part in name for part in chosen.parts)}
    wanted = wanted & listed if chosen.listed else wanted - listed
    if chosen.again:
        wanted &= set(SURVIVORS.read_text().splitlines())
    switched = {number: mutant for number, mutant in mutants.items() if mutant.name in wanted}
    survivors = surviving_switches(switched, programs, chosen.seconds)
    survivors += [
        fault.title for fault in unswitched if fault.title in wanted and not is_caught_in_a_build(fault)
    ]
    SURVIVORS.write_text("".join(f"{name}\n" for name in survivors))
    print(
        f"{len(names)} mutants: {len(listed)} listed as harmless, {len(wanted)} tried, {len(survivors)} not caught"
    )
    surprises = wanted.difference(survivors) if chosen.listed else survivors
    return min(len(surprises), 1)


if __name__ == "__main__":
    sys.exit(main())
