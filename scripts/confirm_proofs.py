#!/usr/bin/env python3
"""Has the E prover confirm the inference steps in the proofs for a folder of problems."""

from __future__ import annotations

import argparse
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

LINE = re.compile(r"cnf\((\w+), \w+, (.*?), (?:file|introduced|inference)\(")
DEFINITION = re.compile(r"fof\((\w+), definition, (.*?), introduced\(")
PARENTS = re.compile(r"inference\((\w+), \[status\(thm\)\], \[(.*)\]\)\)\.$")
# With multisets, SUP-MO does not finish the larger problems.
OPTIONS = {"sup-mo": ["--duplicates", "merge"]}
VARIABLE = re.compile(r"\b[A-Z]\w*")
# Starting E costs more than a step does.
BATCH = 40
# E must search for the unifier, which can take it minutes on longer clauses with variables.
LONGEST = 5


class Step(NamedTuple):
    rule: str
    parents: tuple[str, ...]
    conclusion: str

    def is_within_reach(self) -> bool:
        clauses = (*self.parents, self.conclusion)
        is_long = (it.count(" | ") >= LONGEST and VARIABLE.search(it) for it in clauses)
        is_instance = len(self.parents) == 1 and not VARIABLE.search(self.conclusion)
        return is_instance or not any(is_long)


def steps_of(proof: str) -> list[Step]:
    clauses: dict[str, str] = {}
    steps = []
    for line in proof.splitlines():
        if not line.startswith(("cnf(", "fof(")):
            continue
        parts = LINE.match(line) or DEFINITION.match(line)
        if parts is None:
            raise ValueError(f"cannot read the line {line}")
        clauses[parts[1]] = parts[2]
        if inference := PARENTS.search(line):
            parents = tuple(clauses[name] for name in inference[2].split(", "))
            steps.append(Step(inference[1], parents, parts[2]))
    return steps


def negation(literal: str) -> str:
    if " != " in literal:
        return literal.replace(" != ", " = ")
    if " = " in literal:
        return literal.replace(" = ", " != ")
    return literal[1:] if literal.startswith("~") else f"~{literal}"


def verdict(steps: list[Step], flags: str) -> bool | None:
    """Whether the parents of each step entail its conclusion. `None` if E cannot tell in time.

    Each step gets symbols of its own, and a switch that asserts the negation of its conclusion.
    "Some switch is on" is then unsatisfiable only if every step is sound. A conclusion is
    universally closed, so its negation has a new constant for each variable. All steps share
    `=`, but a switch that is off also takes back what its parents say about the size of the domain.
    """
    clauses = [" | ".join(f"switch{number}" for number in range(len(steps)))]
    definitions = []
    for number, step in enumerate(steps):
        *parents, conclusion = (
            re.sub(r"(?<![\w$])[a-z]\w*", rf"\g<0>_{number}", clause)
            for clause in (*step.parents, step.conclusion)
        )
        if re.search(r"['\"]", conclusion):
            raise ValueError(f"quotes are not supported: {step.conclusion}")
        for parent in parents:
            if "<=>" in parent:
                definitions.append(f"~switch{number} | ({parent})")
            else:
                clauses.append(f"~switch{number} | {parent}")
        for literal in VARIABLE.sub(rf"any_{number}_\g<0>", conclusion).split(" | "):
            if literal != "$false":
                clauses.append(f"~switch{number} | {negation(literal)}")
    problem = "".join(f"cnf(c{n}, axiom, {clause}).\n" for n, clause in enumerate(clauses))
    problem += "".join(f"fof(d{n}, axiom, {text}).\n" for n, text in enumerate(definitions))
    command = ["eprover", "--silent", "--tstp-format", *flags.split()]
    answer = subprocess.run(command, input=problem, capture_output=True, text=True, check=False)
    if "SZS status Unsatisfiable" in answer.stdout:
        return True
    return False if "SZS status Satisfiable" in answer.stdout else None


def follows(steps: list[Step]) -> bool:
    return verdict(steps, "--cpu-limit=60") is True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sclsup", help="the program")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--strategy", default="scl-sup,sup-mo", help="default: %(default)s")
    parser.add_argument("-t", "--time-limit", default="60", help="for each run of prove")
    parser.add_argument(
        "--allow-unsolved", action="store_true", help="go on where prove gives no answer"
    )
    arguments = parser.parse_args()

    found: dict[Step, Path] = {}
    for problem in sorted(arguments.folder.rglob("*.p")):
        for strategy in arguments.strategy.split(","):
            command = [arguments.sclsup, "prove", "--proof", "-t", arguments.time_limit, problem]
            command += ["--strategy", strategy, *OPTIONS.get(strategy, [])]
            run = subprocess.run(command, check=False, stdout=subprocess.PIPE, text=True)
            if not (run.returncode == 1 and arguments.allow_unsolved):
                run.check_returncode()
            # The steps are rewritten as untyped clauses, so confirm_types.py has the typed problems.
            if "SZS output start CNFRefutation" in run.stdout and "\ntff(" not in run.stdout:
                found.update((step, problem) for step in steps_of(run.stdout))
    steps = [step for step in found if step.is_within_reach()]
    unsound = [Step("", ("p(X0) | q",), "p(a)"), Step("", ("p(X0,X0)",), "p(X0,X1)")]
    if not steps or any(follows([*steps[:3], step]) for step in unsound):
        print("there is no step, or E confirms an unsound one", file=sys.stderr)
        return 1
    batches = [steps[start : start + BATCH] for start in range(0, len(steps), BATCH)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failed = [batch for batch, holds in zip(batches, pool.map(follows, batches)) if not holds]
    doubted = [step for batch in failed for step in batch if not follows([step])]
    for step in doubted:
        print(f"{found[step]}: E does not confirm {step}", file=sys.stderr)
    print(f"E confirmed {len(steps) - len(doubted)} of {len(steps)} distinct steps")
    print(f"{len(found) - len(steps)} more have long clauses with variables, and were left out")
    return 1 if doubted else 0


if __name__ == "__main__":
    sys.exit(main())
