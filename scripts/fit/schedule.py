"""Writes the schedule that the runs support, and estimates how well it generalises."""

from __future__ import annotations

import zlib
from collections import Counter

from branches import MILLION, Branch, Problem
from cover import HORIZON, Cover, Turn, greedy_cover, solved_within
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
    works = [int(seconds * WORK_PER_SECOND) for seconds in SECONDS]
    rows = [["branch", "problems", "by any run", *(f"{seconds} s" for seconds in SECONDS)]]
    totals: Counter[str] = Counter()
    all_fitted: Counter[int] = Counter()
    all_held_out: Counter[int] = Counter()
    for branch, problems in branches.items():
        times = fitted(branch, problems, runs, residue).times(runs.solved)
        as_fitted = solved_within(times, problems, works)
        held_out: Counter[int] = Counter()
        for number in range(FOLDS):
            rest = [problem for problem in problems if fold(problem) != number]
            times = fitted(branch, rest, runs, residue).times(runs.solved)
            held_out += solved_within(times, [it for it in problems if fold(it) == number], works)
        counts = Counter(all=len(problems), any=sum(runs.successes[it.name] > 0 for it in problems))
        cells = [f"{as_fitted[work]} / {held_out[work]}" for work in works]
        rows.append([branch.conditions, str(counts["all"]), str(counts["any"]), *cells])
        totals, all_fitted, all_held_out = (
            totals + counts,
            all_fitted + as_fitted,
            all_held_out + held_out,
        )
    cells = [f"{all_fitted[work]} / {all_held_out[work]}" for work in works]
    rows.append(["all", str(totals["all"]), str(totals["any"]), *cells])
    lines = [row[0].ljust(40) + "".join(cell.rjust(13) for cell in row[1:]) for row in rows]
    return "\n".join(["Solved by the known runs: as fitted / when held out", *lines])


def fold(problem: Problem) -> int:
    return zlib.crc32(problem.family.encode()) % FOLDS
