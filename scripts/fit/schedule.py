"""Writes the schedule that the runs support, and estimates how well it generalises."""

from __future__ import annotations

import math
import zlib

from branches import MILLION, Branch, Problem
from cover import HORIZON, Cover, Turn, greedy_cover
from runs import WORK_PER_SECOND, Runs
from settings import DEFAULTS

FOLDS = 5
SECONDS = [0.05, 0.25, 1, 5]

# The fitted entries go on beyond five seconds. After them, the race doubles every budget.
LENGTH = 2 * HORIZON
FALLBACK_AFTER = 2 * WORK_PER_SECOND

# Too few training problems have equality but no functions to fit a branch on, and scl decides them.
FIRST_ENTRIES = ["equality !functions !horn | 250k | --strategy scl"]


def schedule(branches: dict[Branch, list[Problem]], runs: Runs, residue: float) -> str:
    count = sum(map(len, branches.values()))
    lines = [f"# Written by scripts/fit, from runs on {count} problems.", "", *FIRST_ENTRIES]
    for branch, problems in branches.items():
        lines.append("")
        for turn in fitted(branch, problems, runs, residue).turns:
            lines.append(f"{branch.conditions} | {spelt(turn.budget)} | {turn.flags}")
    return "\n".join(lines) + "\n"


def fitted(branch: Branch, problems: list[Problem], runs: Runs, residue: float) -> Cover:
    """The greedy cover, with the branch's fallback in it, and four times as much at its end."""
    cover = greedy_cover(problems, runs.solved, residue, LENGTH)
    place = sum(end < FALLBACK_AFTER for end in cover.ends())
    early, late = (
        [Turn(flags, factor * size * MILLION) for flags, size in zip(DEFAULTS, branch.fallback)]
        for factor in (1, 4)
    )
    turns, cover.turns = [*cover.turns[:place], *early, *cover.turns[place:], *late], []
    for turn in turns:
        if turn.budget > cover.budgets().get(turn.flags, 0):
            cover.turns.append(turn)
    return cover


def spelt(work: int) -> str:
    return f"{work // 1000}k" if work % MILLION else f"{work // MILLION}M"


def validation(branches: dict[Branch, list[Problem]], runs: Runs, residue: float) -> str:
    """A table of the problems solved within each time: as fitted, and then when held out.

    A family is held out whole. A run that was never made counts as a failure.
    """
    scores = {
        branch.conditions: score(branch, problems, runs, residue)
        for branch, problems in branches.items()
    }
    scores["all"] = [sum(column) for column in zip(*scores.values())]
    rows = [["branch", "problems", "by any run", *(f"{seconds} s" for seconds in SECONDS)]]
    for name, (count, by_any_run, *solved) in scores.items():
        pairs = (f"{a} / {b}" for a, b in zip(solved[::2], solved[1::2]))
        rows.append([name, str(count), str(by_any_run), *pairs])
    lines = [row[0].ljust(40) + "".join(cell.rjust(13) for cell in row[1:]) for row in rows]
    return "\n".join(["Solved by the known runs: as fitted / when held out", *lines])


def score(branch: Branch, problems: list[Problem], runs: Runs, residue: float) -> list[int]:
    """The numbers in the branch's row of that table, from left to right."""
    as_fitted = fitted(branch, problems, runs, residue).times(runs.solved)
    held_out: dict[str, int] = {}
    for number in range(FOLDS):
        rest = [problem for problem in problems if fold(problem) != number]
        times = fitted(branch, rest, runs, residue).times(runs.solved)
        names = {problem.name for problem in problems if fold(problem) == number}
        held_out.update((name, work) for name, work in times.items() if name in names)
    solved = [
        sum(times.get(it.name, math.inf) <= seconds * WORK_PER_SECOND for it in problems)
        for seconds in SECONDS
        for times in (as_fitted, held_out)
    ]
    return [len(problems), sum(runs.successes[it.name] > 0 for it in problems), *solved]


def fold(problem: Problem) -> int:
    return zlib.crc32(problem.family.encode()) % FOLDS
