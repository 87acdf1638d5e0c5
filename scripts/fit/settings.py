"""The settings that the search draws from. A setting is a string of flags of `sclsup prove`."""

from __future__ import annotations

import random
from pathlib import Path

from branches import Branch

# Each choice lists its alternatives, and one that is listed twice is drawn twice as often. The
# empty one is the default.
Choice = list[str]


def option(flag: str, values: str, defaults: int = 1) -> Choice:
    return [""] * defaults + [f"{flag} {value}" for value in values.split()]


def switch(flag: str, defaults: int) -> Choice:
    return [""] * defaults + [flag]


SINE = [
    f"--sine {tolerance}{depth}"
    for tolerance in (1, 1.2, 1.5, 2, 3, 5)
    for depth in ("", *(f" --sine-depth {rounds}" for rounds in (1, 2, 3, 4)))
]
PRECEDENCE = option(
    "--precedence-heuristic",
    "frequent-first " * 5 + "arity arity unary-last reverse-occurrence rare-first",
)

FOR_ALL = [
    option("--ordering", "lpo", 3),
    PRECEDENCE,
    option("--sup-lowers", "goal non-goal constants introduced", 6),
    option("--sup-symbol-weights", "rarity rarity function-rarity function-rarity arity goal", 3),
    option("--sup-picks", "2,2,1 4,4,1 4,4,1 10,10,1 2,8,1 1,20,1 8,2,1 6,0,1 30,30,1 1,3,2"),
    option(
        "--sup-weights",
        "2,1,4,0 4,1,4,0 1,1,1,0 1,2,2,0 1,1,2,0 2,1,2,0 1,1,8,0 1,4,4,0 1,2,2,8 2,1,4,8 "
        "8,1,8,0 4,2,2,0 10,1,10,20 6,1,3,0",
    ),
    switch("--sup-full-weights", 3),
    option("--sup-size-picks", "0 0 1 5", 2),
    option("--sup-loop", "otter", 4),
    option("--sup-input", "simplify first", 2),
    option("--sup-positive", "50 150 150 300", 5),
    option("--sup-heaviest", "1 2 6", 6),
    option("--sup-penalties", "0,1,0 0,3,0 0,0,2 0,0,6 2,0,0 8,0,0 4,1,1", 10),
    option("--sup-distance", "1 2 5", 6),
    option("--sup-near-goals", "1 2", 6),
    switch("--sup-shared-weights", 5),
    option("--sup-shuffle", "1 2 3 4 5 6", 18),
]
FOR_LONG_CLAUSES = [
    option("--selection", "smallest smallest none", 7),
    option("--sup-selects", "always always if-several if-deep unless-horn unless-horn any-sign", 2),
    option(
        "--sup-prefers", "non-recursive unbalanced unbalanced rare equations predicates wide", 3
    ),
    option("--sup-splitting", "none avatar"),
    switch("--sup-support", 12),
    [""] * 5 + ["--no-preprocess", "--preprocess=simplify,pure"],
    switch("--remove-unused-definitions", 5),
]
FOR_EQUALITY = [
    option("--sup-larger-side", "0 2 6", 3),
    option("--sup-literal-order", "predicates-above"),
    option("--sup-definitions", "keep", 2),
    option("--sup-goal-terms", "keep keep"),
    switch("--sup-ground-joining", 8),
    option("--equality", "axioms", 14),
]
FOR_SCL = [
    option("--scl-clauses", "first-order ground"),
    [""] * 3 + ["--no-preprocess", "--preprocess=simplify,pure"],
    [""] * 60 + SINE,
]
FOR_FINITE_MODEL = [
    option(
        "--finite-without",
        "handover handover,names handover,splitting handover,sorts handover,symmetry",
        0,
    ),
    [""] * 2 + ["--no-preprocess"],
]

# Within a race, finite-model never hands over, so it is measured that way.
DEFAULTS = ["--strategy sup", "--strategy finite-model --finite-without handover", "--strategy scl"]


def strategy_of(flags: str) -> str:
    return flags.split()[1]


def choices(strategy: str, branch: Branch) -> list[Choice]:
    if strategy != "sup":
        return FOR_SCL if strategy == "scl" else FOR_FINITE_MODEL
    conditions = branch.conditions.split()
    found = FOR_ALL + FOR_EQUALITY * branch.has_equality
    if "units" in conditions:
        return found
    is_large = any(condition.startswith("clauses>") for condition in conditions)
    return [*found, *FOR_LONG_CLAUSES, [""] * (30 if is_large else 200) + SINE]


def alternative_in(flags: str, choice: Choice) -> str:
    return max((it for it in choice if not it or f" {it} " in f"{flags} "), key=len, default="")


def spelt(strategy: str, alternatives: list[str]) -> str:
    return " ".join(["--strategy", strategy, *filter(None, alternatives)])


def drawn(strategy: str, branch: Branch) -> str:
    return spelt(strategy, [random.choice(choice) for choice in choices(strategy, branch)])


def offspring(first: str, second: str, branch: Branch) -> str:
    """A setting that has most of `first`, a little of `second`, and some choices drawn anew."""
    strategy, rate = strategy_of(first), random.choice([0.1, 0.2, 0.35])

    def inherited(choice: Choice) -> str:
        if random.random() < rate:
            return random.choice(choice)
        return alternative_in(second if random.random() < rate else first, choice)

    if strategy != "sup":
        return drawn(strategy, branch)
    return spelt(strategy, [inherited(choice) for choice in choices(strategy, branch)])


def seeds(branch: Branch) -> list[str]:
    """The settings that are tried first."""
    lines = Path(__file__).with_name("seeds.txt").read_text().splitlines()
    entries = [line.split("|") for line in lines if line and not line.startswith("#")]
    conditions = set(branch.conditions.split())
    return [flags.strip() for needs, flags in entries if set(needs.split()) <= conditions]
