"""Builds the tests of a copy of the crate, with one planted fault or with every mutant behind a switch."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from mutations import Mutant, Source, Switched
from planted import FAULTS, Fault

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
WORK = ROOT / "target" / "mutants"

# The code that decides signs and roundings, and the geometry that stands on those.
CERTIFYING = [
    "arithmetic/*.rs",
    "geometry/**/*.rs",
    "kernel/**/*.rs",
    "nearest/*.rs",
    "number/rational.rs",
    "problem/check.rs",
    "problem/quadratic.rs",
    "problem/fit/curve.rs",
    "problem/fit/format.rs",
    "problem/fit/tolerances.rs",
    "prune/gap.rs",
    "prune/search.rs",
    "rows/*.rs",
    "scan/*.rs",
    "solver/*.rs",
    "solver/basis/*.rs",
    "solver/probe/*.rs",
    "vector/*.rs",
    "verify/*.rs",
]
# These only test, guess or count.
NOT_CERTIFYING = [
    "tests.rs",
    "guess.rs",
    "group.rs",
    "highest.rs",
    "triangulation/order.rs",
    "prefetch.rs",
    "random.rs",
    "statistics.rs",
    "threads.rs",
]
# A file's mutants keep their numbers when another file changes, which spares most of a rebuild.
NUMBERS_PER_FILE = 512


def write_copy(copy: Path, changed: dict[str, bytes]) -> None:
    """Copies the crate with other texts for some files of `src`, and touches only what differs."""
    folders = (ROOT / folder for folder in ("src", "tests", "benches", "examples"))
    paths = [
        ROOT / "Cargo.toml",
        ROOT / "Cargo.lock",
        *(path for folder in folders for path in folder.rglob("*")),
    ]
    texts = {copy / path.relative_to(ROOT): path.read_bytes() for path in paths if path.is_file()}
    texts |= {copy / "src" / file: text for file, text in changed.items()}
    for stale in {*copy.glob("src/**/*.rs"), *copy.glob("tests/**/*.rs")} - texts.keys():
        stale.unlink()
    for path, text in texts.items():
        if not path.exists() or path.read_bytes() != text:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text)


def cargo(copy: Path, optimisation: int, *command: str) -> Iterator[Any]:
    settings = {
        "CARGO_TARGET_DIR": str(copy / "target"),
        "CARGO_PROFILE_DEV_DEBUG": "false",
        "CARGO_PROFILE_DEV_OPT_LEVEL": str(optimisation),
        "RUSTFLAGS": "--cap-lints=allow",
    }
    arguments = ["cargo", *command, "--quiet", "--message-format=json"]
    run = subprocess.run(arguments, cwd=copy, env=os.environ | settings, capture_output=True, check=False)
    return map(json.loads, run.stdout.splitlines())


def errors(messages: Iterator[Any]) -> list[Any]:
    reports = [message["message"] for message in messages if message["reason"] == "compiler-message"]
    return [report for report in reports if report["level"] == "error" and report["spans"]]


def test_programs(copy: Path, optimisation: int) -> list[Path]:
    messages = list(cargo(copy, optimisation, "test", "--no-run", "--lib", "--test", "library"))
    if not messages or not messages[-1].get("success"):
        sys.exit("".join(error["rendered"] for error in errors(iter(messages))) or "cargo could not build")
    return [Path(message["executable"]) for message in messages if message.get("executable")]


def with_fault(fault: Fault) -> list[Path]:
    copy = WORK / "planted"
    text = (ROOT / "src" / fault.file).read_text()
    write_copy(copy, {fault.file: text.replace(fault.right, fault.wrong).encode()})
    return test_programs(copy, 0)


def all_mutants() -> dict[int, Mutant]:
    folder = ROOT / "src"
    certifying = {
        path
        for pattern in CERTIFYING
        for path in folder.glob(pattern)
        if not any(path.match(other) for other in NOT_CERTIFYING)
    }
    mutants: dict[int, Mutant] = {}
    for index, path in enumerate(sorted(certifying | {folder / fault.file for fault in FAULTS})):
        source = Source(path.relative_to(folder).as_posix(), path.read_bytes())
        planted = filter(None, (source.planted(fault) for fault in FAULTS if fault.file == source.file))
        found = [*planted, *(source.mutants() if path in certifying else [])]
        assert len(found) <= NUMBERS_PER_FILE, source.file
        mutants.update(enumerate(found, index * NUMBERS_PER_FILE))
    return mutants


def with_switches() -> tuple[dict[int, Mutant], list[Path]]:
    """The mutants that compile, and test programs that have them all."""
    copy = WORK / "switched"
    copy.mkdir(parents=True, exist_ok=True)
    record = WORK / "not_compiling.txt"
    known = set(record.read_text().splitlines() if record.exists() else [])
    mutants = {number: mutant for number, mutant in all_mutants().items() if mutant.name not in known}
    own = {
        "switch.rs": (HERE / "switch.rs").read_bytes(),
        "lib.rs": (ROOT / "src" / "lib.rs").read_bytes() + b"mod switch;\n",
    }
    while True:
        files = {}
        for file in {mutant.file for mutant in mutants.values()}:
            in_file = {number: mutant for number, mutant in mutants.items() if mutant.file == file}
            files[file] = Switched((ROOT / "src" / file).read_bytes(), in_file)
        write_copy(copy, own | {file: bytes(switched.text) for file, switched in files.items()})
        blamed = {to_blame(error, files) for error in errors(cargo(copy, 1, "check"))} - {None}
        if not blamed:
            return mutants, test_programs(copy, 1)
        known |= {mutant.name for number, mutant in mutants.items() if number in blamed}
        mutants = {number: mutant for number, mutant in mutants.items() if number not in blamed}
        record.write_text("\n".join(sorted(known)))


def to_blame(error: Any, files: dict[str, Switched]) -> int | None:
    for span in sorted(error["spans"], key=lambda span: not span["is_primary"]):
        switched = files.get(span["file_name"].removeprefix("src/"))
        if switched and (number := switched.to_blame(span["byte_start"], span["byte_end"])) is not None:
            return number
    return None
