"""The settings that the search draws from. A setting is a string of flags of `sclsup prove`."""

from __future__ import annotations

import json
import random
import subprocess
from dataclasses import dataclass
from pathlib import Path

from branches import Branch

# Within a race, finite-model never hands over, so it is measured that way.
DEFAULTS = ["--strategy sup", "--strategy finite-model --finite-without handover", "--strategy scl"]

# The options of sup that have an effect only when it monomorphises, or only when it does not.
MONOMORPHISING = {"type_rounds": True, "type_instances": True, "weightless_types": False}


@dataclass(frozen=True)
class Choice:
    """The values of one option that are worth trying, as the option's declaration gives them."""

    option: str
    # An option that must be given too, and one that must not.
    needs: str | None
    excludes: str | None
    strategy: str
    problems: str
    # One that is listed twice is drawn twice as often. The empty one is the default.
    alternatives: list[str]

    def suits(self, branch: Branch) -> bool:
        conditions = branch.conditions.split()
        is_unit = "units" in conditions
        is_large = any(condition.startswith("clauses>") for condition in conditions)
        return {
            "Any": True,
            "WithEquality": branch.has_equality,
            "NonUnit": not is_unit,
            "Small": not is_unit and not is_large,
            "Large": not is_unit and is_large,
            "Polymorphic": "polymorphic" in conditions,
        }[self.problems]

    def made_by(self, flags: str) -> str:
        """The alternative that the setting `flags` has."""
        # A schedule may have 1 where the program spells 1.0.
        padded = f"{flags} ".replace(".0 ", " ")
        found = [it for it in self.alternatives if f" {it.removesuffix('.0')} " in padded]
        return max(found, key=len, default="")


class Settings:
    def __init__(self, sclsup: str) -> None:
        printed = subprocess.check_output([sclsup, "fit-choices"], text=True)
        self.all_choices = [Choice(**fields) for fields in json.loads(printed)]

    def choices(self, strategy: str, branch: Branch) -> list[Choice]:
        return [it for it in self.all_choices if it.strategy == strategy and it.suits(branch)]

    def drawn(self, strategy: str, branch: Branch) -> str:
        choices = self.choices(strategy, branch)
        return spelt(strategy, [(it, random.choice(it.alternatives)) for it in choices])

    def offspring(self, first: str, second: str, branch: Branch) -> str:
        """A setting that has most of `first`, a little of `second`, and some choices drawn anew."""
        strategy, rate = strategy_of(first), random.choice([0.1, 0.2, 0.35])

        def inherited(choice: Choice) -> str:
            if random.random() < rate:
                return random.choice(choice.alternatives)
            return choice.made_by(second if random.random() < rate else first)

        if strategy != "sup":
            return self.drawn(strategy, branch)
        return spelt(strategy, [(it, inherited(it)) for it in self.choices(strategy, branch)])


def strategy_of(flags: str) -> str:
    return flags.split()[1]


def spelt(strategy: str, made: list[tuple[Choice, str]]) -> str:
    """The setting with these alternatives, less those that the others rule out."""
    given = {choice.option for choice, flags in made if flags}
    words = ["--strategy", strategy]
    for choice, flags in made:
        has_what_it_needs = choice.needs is None or choice.needs in given
        has_effect = MONOMORPHISING.get(choice.option) in (None, "polymorphism" in given)
        if flags and has_what_it_needs and has_effect and choice.excludes not in given:
            words.append(flags)
    return " ".join(words)


def seeds(branch: Branch) -> list[str]:
    """The settings that are tried first."""
    lines = Path(__file__).with_name("seeds.txt").read_text().splitlines()
    entries = [line.split("|") for line in lines if line and not line.startswith("#")]
    conditions = set(branch.conditions.split())
    return [flags.strip() for needs, flags in entries if set(needs.split()) <= conditions]
