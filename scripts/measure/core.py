"""Whether a conflict's cost depends on the atoms that it has nothing to do with."""

import itertools
from pathlib import Path

from common import Targets, best_of, prove

HOLES = 8


def problem(path: Path, unrelated: int) -> Path:
    """The pigeonhole principle, with true and false atoms spread evenly between its own."""
    places = list(itertools.product(range(HOLES + 1), range(HOLES)))
    clauses = []
    # Atoms ascend by first occurrence, and a tautology makes one occur.
    for pigeon, hole in places:
        clauses.append(f"in{pigeon}_{hole} | ~in{pigeon}_{hole}")
        for number in range(unrelated // len(places) // 2):
            name = f"{pigeon}_{hole}_{number}"
            clauses.append(f"no{name} | yes{name}")
    clauses += [
        " | ".join(f"in{pigeon}_{hole}" for hole in range(HOLES)) for pigeon in range(HOLES + 1)
    ]
    for (one, other), hole in itertools.product(
        itertools.combinations(range(HOLES + 1), 2), range(HOLES)
    ):
        clauses.append(f"~in{one}_{hole} | ~in{other}_{hole}")
    path.write_text("".join(f"cnf(c,axiom,{clause}).\n" for clause in clauses))
    return path


def solving_time(path: Path, strategy: str) -> float:
    arguments = ["--duplicates", "merge", str(path)]
    return best_of(3, lambda: prove(*arguments, strategy=strategy).number("solve_s"))


def measure(folder: Path, targets: Targets) -> None:
    few, many = problem(folder / "few.p", 20_000), problem(folder / "many.p", 200_000)
    for strategy in "scl-sup", "sup-mo":
        before, after = solving_time(few, strategy), solving_time(many, strategy)
        targets.at_most(
            f"{strategy}: solving time with 200,000 unrelated atoms over 20,000 ({before:.2f} s)",
            after / before,
            2,
        )
