"""What the measurements share: running a command under the system's accounting, and targets."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
SCLSUP = os.environ.get("SCLSUP", str(ROOT / "target" / "release" / "sclsup"))
MIB = 1 << 20


@dataclass
class Run:
    """A finished process, as the system saw it."""

    seconds: float
    peak_bytes: int
    output: str

    @property
    def status(self) -> str:
        return self.output.split("SZS status ")[1].split()[0]

    def text(self, statistic: str) -> str:
        lines = (line.partition(" : ") for line in self.output.splitlines())
        return next(value for name, _, value in lines if name.split() == ["%", statistic])

    def number(self, statistic: str) -> float:
        return float(self.text(statistic))


def run(*command: str | Path, keep_output: bool = True) -> Run:
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output if keep_output else subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1):
            raise subprocess.CalledProcessError(process.returncode, command)
        output.seek(0)
        return Run(seconds, usage.ru_maxrss * 1024, output.read())


def timed(limit: float, *command: str | Path) -> tuple[float, subprocess.CompletedProcess[str]]:
    """The whole process's time, however it ends. It is killed at `limit`, and then takes that."""
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.STDOUT)
        # Waiting with a timeout polls, which would round short times up.
        timer = threading.Timer(limit, process.kill)
        timer.start()
        try:
            code = process.wait()
            seconds = min(time.perf_counter() - start, limit)
        finally:
            timer.cancel()
        output.seek(0)
        return seconds, subprocess.CompletedProcess(command, code, output.read())


def is_refuted(status: str) -> bool | None:
    """None for an SZS status that is no answer."""
    if status in ("Unsatisfiable", "Theorem", "ContradictoryAxioms"):
        return True
    return False if status in ("Satisfiable", "CounterSatisfiable") else None


def szs_answer(output: str) -> bool | None:
    words = output.partition("SZS status ")[2].split(maxsplit=1)
    return is_refuted(words[0]) if words else None


def prove(*arguments: str | Path, strategy: str = "scl-sup") -> Run:
    """A run that must end in an answer: at a limit, all times would be alike."""
    result = run(SCLSUP, "prove", "--strategy", strategy, "-t", "20", *arguments)
    assert result.status in ("Satisfiable", "Unsatisfiable"), result.output
    return result


def best_of(count: int, measure: Callable[[], float]) -> float:
    return min(measure() for _ in range(count))


def generate(path: Path, family: str, size: int, variant: str) -> Path:
    """For a random family, `variant` is `--seed=N`."""
    with path.open("w") as file:
        command = [
            sys.executable,
            str(ROOT / "scripts" / "generate.py"),
            family,
            str(size),
            variant,
        ]
        subprocess.run(command, stdout=file, check=True)
    return path


class Targets:
    """Prints each figure beside its target, and remembers a miss."""

    def __init__(self) -> None:
        self.all_met = True

    def at_most(self, what: str, figure: float, target: float) -> None:
        self._report(what, figure, f"at most {target:g}", figure <= target)

    def at_least(self, what: str, figure: float, target: float) -> None:
        self._report(what, figure, f"at least {target:g}", figure >= target)

    def _report(self, what: str, figure: float, target: str, is_met: bool) -> None:
        print(f"{what:68} {figure:9.3f}  {target}{'' if is_met else '  MISSED'}", flush=True)
        self.all_met &= is_met
