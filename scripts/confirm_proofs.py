#!/usr/bin/env python3
"""Has the E prover confirm each inference step in the proofs for a folder of problems."""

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
PARENTS = re.compile(r"inference\(\w+, \[status\(thm\)\], \[(.*)\]\)\)\.$")
MODES = [["--strategy", "scl-sup"], ["--strategy", "sup-mo", "--duplicates", "merge"]]
# Starting E costs more than a step does.
BATCH = 40


class Step(NamedTuple):
    parents: tuple[str, ...]
    conclusion: str


def steps_of(proof: str) -> list[Step]:
    clauses: dict[str, str] = {}
    steps = []
    for line in proof.splitlines():
        if not line.startswith("cnf("):
            continue
        parts = LINE.match(line)
        if parts is None:
            raise ValueError(f"cannot read the line {line}")
        clauses[parts[1]] = parts[2]
        if parents := PARENTS.search(line):
            steps.append(Step(tuple(clauses[name] for name in parents[1].split(", ")), parts[2]))
    return steps


def follows(steps: list[Step]) -> bool:
    """Whether E shows, for each step, that its parents entail its ground conclusion.

    Each step gets symbols of its own, and a switch that asserts the negation of its conclusion.
    "Some switch is on" is then unsatisfiable only if every step is sound.
    """
    clauses = [" | ".join(f"switch{number}" for number in range(len(steps)))]
    for number, step in enumerate(steps):
        *parents, conclusion = (
            re.sub(r"(?<![\w$])[a-z]\w*", rf"\g<0>_{number}", clause)
            for clause in (*step.parents, step.conclusion)
        )
        if re.search(r"\b[A-Z]|['\"=]", conclusion):
            raise ValueError(f"only plain ground conclusions are supported: {step.conclusion}")
        clauses += [f"~switch{number} | {parent}" for parent in parents]
        for literal in conclusion.split(" | "):
            if literal != "$false":
                negation = literal[1:] if literal.startswith("~") else f"~{literal}"
                clauses.append(f"~switch{number} | {negation}")
    problem = "".join(f"cnf(c{n}, axiom, {clause}).\n" for n, clause in enumerate(clauses))
    command = ["eprover", "--silent", "--tstp-format", "--cpu-limit=60"]
    answer = subprocess.run(command, input=problem, capture_output=True, text=True, check=False)
    return "SZS status Unsatisfiable" in answer.stdout


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sclsup", help="the program")
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()

    found: dict[Step, Path] = {}
    for problem in sorted(arguments.folder.rglob("*.p")):
        for mode in MODES:
            command = [arguments.sclsup, "prove", "--proof", *mode, problem]
            proof = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
            found.update((step, problem) for step in steps_of(proof))
    steps = list(found)
    if not steps or follows([*steps[:3], Step(("p(X0) | q",), "p(a)")]):
        print("there is no step, or E confirms an unsound one", file=sys.stderr)
        return 1
    batches = [steps[start : start + BATCH] for start in range(0, len(steps), BATCH)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failed = [batch for batch, holds in zip(batches, pool.map(follows, batches)) if not holds]
    doubted = [step for batch in failed for step in batch if not follows([step])]
    for step in doubted:
        print(f"{found[step]}: E does not confirm {step}", file=sys.stderr)
    print(f"E confirmed {len(steps) - len(doubted)} of {len(steps)} distinct steps")
    return 1 if doubted else 0


if __name__ == "__main__":
    sys.exit(main())
