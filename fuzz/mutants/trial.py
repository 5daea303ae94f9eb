"""Runs tests one at a time, until one fails."""

import re
import subprocess
import time
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

# A mutant is caught if it makes a test take this many times as long and some seconds more, or this much memory.
SLOWDOWN = 10
GRACE_SECONDS = 3
MEMORY_BYTES = 4 << 30


@dataclass
class Test:
    program: Path
    name: str
    seconds: float = 0.0
    reached: set[int] = field(default_factory=set)
    # How many mutants it has caught in each file.
    catches: Counter[str] = field(default_factory=Counter)

    def run(self, switch: str, seconds: float | None) -> subprocess.CompletedProcess[bytes]:
        command = ["prlimit", f"--as={MEMORY_BYTES}", "--core=0", str(self.program), "--exact", self.name]
        return subprocess.run(
            command, input=switch.encode(), capture_output=True, timeout=seconds, check=False
        )

    def survey(self) -> bool:
        """Notes its time and the mutants that it reaches, and tells whether it passes with none on."""
        start = time.monotonic()
        run = self.run("", None)
        self.seconds = time.monotonic() - start
        self.reached = set(map(int, re.findall(rb"reached mutant (\d+)", run.stderr)))
        return run.returncode == 0

    def fails_with(self, mutant: int) -> bool:
        try:
            return self.run(str(mutant), SLOWDOWN * self.seconds + GRACE_SECONDS).returncode != 0
        except subprocess.TimeoutExpired:
            return True


def tests_of(programs: Iterable[Path]) -> list[Test]:
    tests = []
    for program in programs:
        listing = subprocess.run([program, "--list"], capture_output=True, text=True, check=True).stdout
        tests += [Test(program, name) for name in re.findall(r"^(.+): test$", listing, re.MULTILINE)]
    return tests


def first_to_catch(tests: list[Test], mutant: int, file: str, seconds: float) -> Test | None:
    """Tries the tests that reach a mutant and fit the time, and first the quick ones that have caught others."""
    reaching = [test for test in tests if mutant in test.reached]
    for test in sorted(reaching, key=lambda test: test.seconds / (1 + test.catches[file]) ** 2):
        if test.seconds > seconds:
            continue
        seconds -= test.seconds
        if test.fails_with(mutant):
            test.catches[file] += 1
            return test
    return None


def first_panic(programs: list[Path], likely: list[str]) -> str | None:
    """The first test to fail in programs that have a fault built in. The likely ones run first."""
    for filters in (likely, []):
        for program in programs:
            command = [str(program), "--nocapture", *filters]
            with subprocess.Popen(
                command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
            ) as tests:
                for line in tests.stderr or []:
                    if failed := re.search(r"thread '(.+)'.* panicked at", line):
                        tests.kill()
                        return failed[1]
    return None
