#!/usr/bin/env python3
"""Plants faults of completeness in a copy of `sup`, and shows that `check` catches each.

With its fault, `sup` calls an unsatisfiable problem satisfiable. The certificate must be invalid.
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
FLAGS = "--strategy sup --no-preprocess --sup-splitting none --sup-goal-terms keep --model"


class Fault(NamedTuple):
    name: str
    file: str
    old: str
    # `ON` stands for the test whether this fault is turned on.
    new: str
    clauses: list[str]


FAULTS = [
    Fault(
        "factoring is skipped",
        "generating/factoring.rs",
        "if literal.is_negative() ||",
        "if ON || literal.is_negative() ||",
        ["p(X,Y) | p(Y,X)", "~p(X,Y) | ~p(Y,X)"],
    ),
    Fault(
        "a given equation is not superposed into older clauses",
        "generating/superposition.rs",
        "if !context.clauses.literal(own).is_negative() {",
        "if !ON && !context.clauses.literal(own).is_negative() {",
        ["f(a,X) = b", "~p(h(h(f(X,c))))", "p(h(h(b)))"],
    ),
    Fault(
        "a clause is deleted where it should be shortened",
        "simplifying/units.rs",
        "let mut unit = simplifiers.find_unit(context, literal);",
        "let mut unit = simplifiers.find_unit(context, literal);"
        "if ON && unit.is_none() { unit = simplifiers.find_unit(context, literal.comp()); }",
        ["p(a)", "~p(X) | q(X)", "~q(a) | ~p(a) | r", "~r | ~p(a)"],
    ),
]


def build(folder: Path) -> Path:
    """Builds one program that has all faults, of which the variable FAULT chooses one."""
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns("target", ".git"))
    for number, fault in enumerate(FAULTS):
        path = folder / "src/strategy/sup" / fault.file
        if path.read_text().count(fault.old) != 1:
            sys.exit(f"{fault.file} has changed, so the fault cannot be planted: {fault.name}")
        is_on = f'std::env::var("FAULT").is_ok_and(|it| it == "{number}")'
        path.write_text(path.read_text().replace(fault.old, fault.new.replace("ON", is_on)))
    target = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target/faults"))
    options = ["--config", "profile.dev.opt-level=0", "--config", "profile.dev.debug=false"]
    command = ["cargo", "build", "--quiet", "--locked", "--target-dir", str(target), *options]
    subprocess.run(command, cwd=folder, check=True)
    return target / "debug/sclsup"


def output_of(command: list[str], fault: str, text: str = "") -> str:
    environment = {**os.environ, "FAULT": fault}
    done = subprocess.run(
        command, env=environment, input=text, capture_output=True, text=True, check=False
    )
    return done.stdout


def main() -> int:
    missed = 0
    with tempfile.TemporaryDirectory() as folder:
        program, problem = str(build(Path(folder) / "copy")), Path(folder) / "x.p"
        for number, fault in enumerate(FAULTS):
            problem.write_text("".join(f"cnf(c, axiom, {it}).\n" for it in fault.clauses))
            prove = [program, "prove", str(problem), *FLAGS.split()]
            sound, faulty = output_of(prove, ""), output_of(prove, str(number))
            verdict = output_of([program, "check", str(problem), "-"], "", faulty).strip()
            if "status Unsatisfiable" not in sound or "status Satisfiable" not in faulty:
                verdict = "the fault does not turn the answer"
            print(f"{fault.name}: {verdict}")
            missed += not verdict.startswith("invalid: the set")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
