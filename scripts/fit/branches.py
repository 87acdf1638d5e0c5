"""The training problems, and the branches of the schedule that they fall into."""

from __future__ import annotations

import csv
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

MILLION = 1_000_000


@dataclass(frozen=True)
class Problem:
    name: str
    path: str
    # None if the header does not say.
    is_unsatisfiable: bool | None
    # It only decides how often the problem is tried, and no schedule depends on it.
    rating: float
    features: dict[str, int]

    @property
    def family(self) -> str:
        """In TPTP, GRP001-1 and GRP001+2 are two forms of one problem."""
        return re.split(r"(?<=\d)[-+]", self.name)[0]


@dataclass(frozen=True)
class Branch:
    conditions: str
    # The budgets of sup, finite-model and scl with their defaults. They follow the fitted entries,
    # so that a complete search has its turns whatever the training problems were.
    fallback: tuple[int, int, int] = (8 * MILLION, 8 * MILLION, 0)

    @property
    def has_equality(self) -> bool:
        return "equality" in self.conditions.split()

    def contains(self, problem: Problem) -> bool:
        return all(holds(condition, problem.features) for condition in self.conditions.split())


def holds(condition: str, features: dict[str, int]) -> bool:
    if match := re.fullmatch(r"(\w+)(<|>=)(\d+)", condition):
        return (features[match[1]] < int(match[3])) == (match[2] == "<")
    return bool(features[condition.lstrip("!")]) != condition.startswith("!")


# Each problem is in exactly one. With more of them, each would be fitted to too few problems.
BRANCHES = [
    Branch("!equality !functions", (4 * MILLION, 2 * MILLION, 64 * MILLION)),
    Branch("!equality functions horn", (8 * MILLION, 8 * MILLION, 4 * MILLION)),
    Branch("!equality functions !horn", (8 * MILLION, 8 * MILLION, 8 * MILLION)),
    Branch("equality units"),
    Branch("equality !units horn"),
    Branch("equality !horn clauses<80"),
    Branch("equality !horn clauses>=80 clauses<400"),
    Branch("equality !horn clauses>=400"),
]

IS_UNSATISFIABLE = {
    "Unsatisfiable": True,
    "Theorem": True,
    "ContradictoryAxioms": True,
    "Satisfiable": False,
    "CounterSatisfiable": False,
}


def read_problems(sclsup: str, paths: list[str]) -> list[Problem]:
    command = [sclsup, "features", *paths]
    table = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    problems = []
    for row in csv.DictReader(table.splitlines()):
        path, expected, rating = row.pop("path"), row.pop("expected"), row.pop("rating")
        features = {name: int(value) for name, value in row.items()}
        status = IS_UNSATISFIABLE.get(expected)
        problems.append(Problem(Path(path).stem, path, status, float(rating or 0.5), features))
    if len({problem.name for problem in problems}) < len(problems):
        raise ValueError("two problems have the same file name, and runs are kept by name")
    return problems
