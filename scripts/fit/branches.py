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
        """In TPTP, GRP001-1, GRP001+2 and GRP001_1 are forms of one problem."""
        return re.split(r"(?<=\d)[-+_]", self.name)[0]


@dataclass(frozen=True)
class Branch:
    conditions: str
    # The least budgets of sup, finite-model and scl with their defaults, in millions. They are set
    # by judgement, so that complete searches have their turns whatever the training problems were.
    fallback: tuple[int, int, int] = (4, 24, 0)

    @property
    def has_equality(self) -> bool:
        return "equality" in self.conditions.split() or self.is_typed

    @property
    def is_typed(self) -> bool:
        return "typed" in self.conditions.split()

    def contains(self, problem: Problem) -> bool:
        if problem.features["typed"] != self.is_typed:
            return False
        return all(holds(condition, problem.features) for condition in self.conditions.split())


def holds(condition: str, features: dict[str, int]) -> bool:
    if match := re.fullmatch(r"(\w+)(<|>=)(\d+)", condition):
        return (features[match[1]] < int(match[3])) == (match[2] == "<")
    return bool(features[condition.lstrip("!")]) != condition.startswith("!")


# No problem is in two. With more of them, each would be fitted to too few problems. A typed problem
# meets the conditions of an untyped branch too, and gets those entries after its own.
BRANCHES = [
    Branch("typed !arithmetic !polymorphic clauses<3000", (4, 48, 4)),
    Branch("typed !arithmetic !polymorphic clauses>=3000", (4, 0, 0)),
    Branch("typed !arithmetic polymorphic clauses<3000", (4, 4, 0)),
    Branch("typed !arithmetic polymorphic clauses>=3000", (4, 0, 0)),
    Branch("!equality !functions", (8, 4, 64)),
    Branch("!equality functions horn", (4, 24, 8)),
    Branch("!equality functions !horn", (4, 24, 24)),
    Branch("equality units"),
    Branch("equality !units horn"),
    Branch("equality !horn clauses<80"),
    Branch("equality !horn clauses>=80 clauses<400"),
    Branch("equality !horn clauses>=400", (4, 8, 0)),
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
    process = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    # A problem that is too large for the limits has drawn a warning, and is left out.
    if process.returncode != 1:
        process.check_returncode()
    problems = []
    for row in csv.DictReader(process.stdout.splitlines()):
        path, expected, rating = row.pop("path"), row.pop("expected"), row.pop("rating")
        features = {name: int(value) for name, value in row.items()}
        status = IS_UNSATISFIABLE.get(expected)
        problems.append(Problem(Path(path).stem, path, status, float(rating or 0.5), features))
    if len({problem.name for problem in problems}) < len(problems):
        raise ValueError("two problems have the same file name, and runs are kept by name")
    return problems
