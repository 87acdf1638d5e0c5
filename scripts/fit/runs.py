"""Runs of one setting on one problem, and the file that remembers them.

Each line of the file is a JSON object with the `flags` of a setting and its `runs`. A run is the
work that it did, which is negative if it found no answer.
"""

from __future__ import annotations

import json
import re
import subprocess
from collections import Counter, defaultdict
from pathlib import Path

from branches import IS_UNSATISFIABLE, Problem

WORK_PER_SECOND = 80_000_000

# A run that gave up would fail with any budget.
ENDLESS = 10**12


class WrongAnswer(Exception):
    """A setting contradicts a header or fails, and nothing may be fitted on top of that."""


def run(sclsup: str, flags: str, problem: Problem, budget: int) -> int:
    # The time limit only ends runs whose time goes into reading or uncounted work.
    limits = f"--work-limit {budget} --time-limit {8 + 4 * budget / WORK_PER_SECOND}"
    command = [sclsup, "prove", *flags.split(), *limits.split(), problem.path]
    # In a session of its own, it does not get the Ctrl-C that is meant for the search.
    process = subprocess.run(
        command, check=False, capture_output=True, text=True, start_new_session=True
    )
    status = re.search(r"SZS status (\w+)", process.stdout)
    answer = IS_UNSATISFIABLE.get(status[1]) if status else None
    is_wrong = answer is not None and problem.is_unsatisfiable == (not answer)
    if is_wrong or not status or status[1] == "Error" or process.returncode not in (0, 1):
        raise WrongAnswer(f"{' '.join(command)}\n{process.stdout}{process.stderr}")
    if answer is None:
        return -ENDLESS if status[1] == "GaveUp" else -budget
    work = re.search(r"^% work +: (\d+)", process.stdout, re.MULTILINE)
    return max(1, int(work[1]) if work else 0)


class Runs:
    def __init__(self, path: Path) -> None:
        self.path = path
        # By the flags of a setting, and then by the name of a problem.
        self.solved: dict[str, dict[str, int]] = defaultdict(dict)
        self.failed: dict[str, dict[str, int]] = defaultdict(dict)
        # By the name of a problem.
        self.successes: Counter[str] = Counter()
        self.failures: Counter[str] = Counter()
        self.total_work = 0
        text = path.read_text() if path.exists() else ""
        *lines, unfinished = text.split("\n")
        for number, line in enumerate(lines, 1):
            try:
                record = json.loads(line)
                self._remember(record["flags"], record["runs"])
            except (ValueError, KeyError, TypeError, AttributeError) as error:
                raise ValueError(f"{path}:{number}: this is no record of runs") from error
        # A search that was killed may have left half a line.
        if unfinished.startswith('{"flags"'):
            path.write_text(text.removesuffix(unfinished))
        elif unfinished:
            raise ValueError(f"{path}:{len(lines) + 1}: this is no record of runs")

    def add(self, flags: str, runs: dict[str, int]) -> None:
        with self.path.open("a") as file:
            file.write(json.dumps({"flags": flags, "runs": runs}, separators=(",", ":")) + "\n")
        self._remember(flags, runs)

    def is_known(self, flags: str, name: str, budget: int) -> bool:
        """Whether a run with this budget would tell nothing new."""
        return name in self.solved[flags] or self.failed[flags].get(name, 0) >= budget

    def _remember(self, flags: str, runs: dict[str, int]) -> None:
        for name, work in runs.items():
            if work > 0:
                self.solved[flags][name] = work
                self.successes[name] += 1
            else:
                self.failed[flags][name] = max(-work, self.failed[flags].get(name, 0))
                self.failures[name] += 1
            self.total_work += abs(work) % ENDLESS
