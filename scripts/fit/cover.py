"""The greedy cover: the turns that gain the most problems for each unit of work.

It is regularised as Bártek, Chvalovský and Suda propose: a problem that is solved already keeps a
part of its value. So a setting that solves much wins over one that was lucky once.
"""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass, field
from statistics import median

from branches import MILLION, Problem
from runs import WORK_PER_SECOND
from settings import strategy_of

BUDGETS = [MILLION // 4, MILLION // 2] + [
    MILLION * size for size in (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256)
]

# About five seconds.
HORIZON = 5 * WORK_PER_SECOND

# A problem that the schedule solves within this much work is easy, and worth no second solution.
EASY = 3 * MILLION


@dataclass(frozen=True)
class Turn:
    flags: str
    # The work of its setting in all, since a setting continues where it paused.
    budget: int


@dataclass
class Cover:
    # The work that it takes to set up a search, which its budget does not count.
    start_cost: int
    turns: list[Turn] = field(default_factory=list)
    # By the name of a problem: what one more solution is worth.
    values: dict[str, float] = field(default_factory=dict)

    def budgets(self) -> dict[str, int]:
        return {turn.flags: turn.budget for turn in self.turns}

    def ends(self) -> list[int]:
        """The work of the whole schedule up to the end of each turn."""
        granted: dict[str, int] = {}
        ends = [0]
        for turn in self.turns:
            ends.append(ends[-1] + turn.budget - granted.get(turn.flags, -self.start_cost))
            granted[turn.flags] = turn.budget
        return ends[1:]

    def times(self, solved: dict[str, dict[str, int]]) -> dict[str, int]:
        """The work of the whole schedule until each problem is solved, going by the known runs."""
        times: dict[str, int] = {}
        for turn, end in zip(self.turns, self.ends()):
            for name, work in solved[turn.flags].items():
                if work <= turn.budget:
                    times.setdefault(name, end - turn.budget + work)
        return times


def greedy_cover(
    problems: list[Problem], solved: dict[str, dict[str, int]], residue: float, horizon: int
) -> Cover:
    """Each solution leaves a problem `residue` times its value."""
    clauses = median([problem.features["clauses"] for problem in problems] or [0])
    cover = Cover(100_000 + 300 * int(clauses), values={it.name: 1.0 for it in problems})
    values = cover.values
    # For each setting, its solutions that no turn has reached, with the budget that each needs.
    ahead = {
        flags: sorted(
            (BUDGETS[bisect_left(BUDGETS, work)], name)
            for name, work in runs.items()
            if name in values and work <= BUDGETS[-1]
        )
        for flags, runs in solved.items()
    }
    granted: dict[str, int] = {}
    spent = 0
    while spent < horizon:
        best, best_rate = None, 0.0
        for flags, solutions in ahead.items():
            gain, paid = 0.0, granted.get(flags, -cover.start_cost)
            for budget, name in solutions:
                gain += values[name]
                if gain > best_rate * (budget - paid):
                    best, best_rate = Turn(flags, budget), gain / (budget - paid)
        if best is None:
            break
        spent += best.budget - granted.get(best.flags, -cover.start_cost)
        granted[best.flags] = best.budget
        # The settings of finite-model are so alike that a second model says nothing new.
        is_final = spent <= EASY or strategy_of(best.flags) == "finite-model"
        for budget, name in ahead[best.flags]:
            if budget <= best.budget:
                values[name] *= 0 if is_final else residue
        ahead[best.flags] = [it for it in ahead[best.flags] if it[0] > best.budget]
        if spent <= 2 * EASY:
            ahead = {f: [it for it in its if values[it[1]]] for f, its in ahead.items() if its}
        if cover.turns and cover.turns[-1].flags == best.flags:
            cover.turns.pop()
        cover.turns.append(best)
    return cover
