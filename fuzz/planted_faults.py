"""Plants faults in a copy of the crate, one at a time, and reports the first test that fails on each.

usage: python3 fuzz/planted_faults.py [PART OF A FAULT'S NAME]
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent


class Fault(NamedTuple):
    name: str
    file: str
    right: str
    wrong: str
    # False where the bound has so much slack that the change is no fault.
    harmful: bool = True


def quartered_count(name: str, count: int) -> Fault:
    declaration = "const ROUNDINGS: u32 = "
    return Fault(
        f"{name} bound quartered",
        "kernel/formula.rs",
        f"{declaration}{count};",
        f"{declaration}{(count + 3) // 4};",
    )


FAULTS = [
    Fault("orient2d bound quartered", "kernel/filter.rs", "right, FACTOR *", "right, 0.25 * FACTOR *"),
    quartered_count("orient3d", 8),
    quartered_count("incircle", 11),
    quartered_count("insphere", 16),
    Fault("estimate bound quartered", "arithmetic/estimate.rs", "64.0 * UNIT_ROUNDOFF", "16.0 * UNIT_ROUNDOFF"),
    Fault(
        "scan margin quartered",
        "scan/neighbourhood.rs",
        "power_of_two(-47)",
        "power_of_two(-49)",
        harmful=False,
    ),
    Fault("scan margin removed", "scan/neighbourhood.rs", "power_of_two(-47)", "power_of_two(-999)"),
    Fault(
        "rounding radius quartered",
        "solver/basis/rounding.rs",
        "4.0 * (numerator",
        "1.0 * (numerator",
        harmful=False,
    ),
    Fault("rounding radius removed", "solver/basis/rounding.rs", "4.0 * (numerator", "1e-30 * (numerator"),
    Fault("orient2d underflow term removed", "kernel/filter.rs", ".abs() + f64::MIN_POSITIVE", ".abs()"),
    Fault("3D filters' underflow term removed", "kernel/filter.rs", "value.abs() + underflow", "value.abs()"),
    Fault("scan underflow term removed", "scan/region.rs", "-f64::MIN_POSITIVE * (1.0", "-0.0 * (1.0"),
    Fault(
        "range guard on robust removed", "kernel/expansion.rs", "all & (value.abs() <= high) & (", "all | ("
    ),
    Fault(
        "differences rounded before the comparator",
        "kernel/ladder.rs",
        "fraction::orient2d(points)",
        "fraction::orient2d(&points.map(|[x, y]| [x - points[2][0], y - points[2][1]]))",
    ),
    Fault(
        "the paper's too-steep rule on the square",
        "prune/mod.rs",
        "corners.iter().map(probe)",
        "corners.iter().filter(|([x, y], _)| x * y != BigRational::from_integer(1.into())).map(probe)",
    ),
    Fault("last rows of a scan skipped", "scan/lanes.rs", "if !tail.is_empty()", "if vectors.is_empty()"),
]


def first_failure(copy: Path) -> str | None:
    # The unit tests, then the others; the slowest are left out.
    skipped = [
        word
        for test in ("every_tiny", "at_every_position", "solves_alike", "seeds")
        for word in ("--skip", test)
    ]
    command = ["cargo", "test", "--lib", "--test", "library", "--", *skipped]
    environment = {
        **os.environ,
        "CARGO_TARGET_DIR": str(ROOT / "target" / "planted"),
        "CARGO_PROFILE_DEV_DEBUG": "false",
    }
    done = subprocess.run(command, cwd=copy, env=environment, capture_output=True, text=True, check=False)
    failed = re.search(r"^test (\S+) \.\.\. FAILED", done.stdout, re.MULTILINE)
    if done.returncode and not failed:
        sys.exit(done.stderr)
    return failed[1] if failed else None


def main() -> int:
    missed = 0
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "crate")
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns("target", ".git", "fuzz"))
        for fault in (fault for fault in FAULTS if "".join(sys.argv[1:]) in fault.name):
            path = copy / "src" / fault.file
            source = path.read_text()
            if source.count(fault.right) != 1:
                sys.exit(f"{fault.name}: {fault.file} no longer has {fault.right!r} exactly once")
            path.write_text(source.replace(fault.right, fault.wrong))
            test = first_failure(copy)
            path.write_text(source)
            missed += fault.harmful and test is None
            print(f"{fault.name}: {test or ('NOT CAUGHT' if fault.harmful else 'still sound')}", flush=True)
    return min(missed, 1)


if __name__ == "__main__":
    sys.exit(main())
