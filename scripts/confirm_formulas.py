#!/usr/bin/env python3
"""Holds sclsup against the E prover on random FOF problems.

E must agree with each answer, both on the problem and on what `sclsup clausify` prints for it.
SPASS must read those clauses too. E must also confirm each printed step of the clausification, and
that a printed model, taken as axioms, entails the problem's formulas. The models are printed in
both formats by turns.
"""

from __future__ import annotations

import argparse
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

LINE = re.compile(r"(?:% )?(?:cnf|fof)\((\w+), \w+, (.*?), (?:file|introduced|inference)\(")
INFERENCE = re.compile(r"inference\((\w+), \[status.*\], \[(.*)\]\)\)\.$")
FORMULA = re.compile(r"^fof\(\w+, ([\w-]+), (.*?)\)\.$", re.MULTILINE | re.DOTALL)
INPUT = re.compile(r"^fof\(\w+, (\w+), (.*)\)\.$", re.MULTILINE)
STATUS = re.compile(r"SZS status (\w+)")
REFUTED = {"Unsatisfiable": True, "Theorem": True, "ContradictoryAxioms": True}
REFUTED |= {"Satisfiable": False, "CounterSatisfiable": False}
RULES = ["negate_conjecture", "simplify", "naming", "unfolding", "negation_normal_form"]
RULES += ["miniscope", "rename_variables", "skolemize", "clausify"]
RULES += ["rewrite_connectives", "conjoin_conjectures", "move_quantifiers", "apply_choice"]
FORMATS = ["fi", "interpretation"]
MODELS = [f"{kind} as {form}" for kind in ("model", "finite model") for form in FORMATS]
# Its proof has the steps that random problems seldom need.
FIRST_PROBLEM = """\
fof(a, axiom, ! [X,Y] : (p(X,Y) | ? [Z] : q(Y,Z,X))).
fof(b, conjecture, p(a,b) | ? [Z] : q(b,Z,a)).
fof(c, conjecture, r | ~r).
"""
E = ["eprover", "--silent", "--tstp-format", "--auto", "--cpu-limit=1"]


class Claim(NamedTuple):
    """That the premises of a step by this rule entail its conclusion."""

    rule: str
    premises: tuple[str, ...]
    conclusion: str


def formula(rng: random.Random, depth: int, variables: list[str]) -> str:
    def below() -> str:
        return formula(rng, depth - 1, variables)

    kind = rng.randrange(10) if depth > 0 else 0
    if kind == 0:
        s, t = (rng.choice(["a", *variables[-2:], *variables]) for _ in range(2))
        atoms = ["r", "$true", f"{s} = {t}", f"p(f({s}))"] + 4 * [f"p({s})", f"q({s},{t})"]
        return rng.choice(atoms)
    if kind == 1:
        return f"~ ({below()})"
    if kind == 2:
        # Each operand has only some of the variables, so that the quantifiers can move.
        left, right = (formula(rng, depth - 1, [name]) for name in rng.sample("XY", 2))
        return f"! [X] : ? [Y] : ({left} {rng.choice('&|')} {right})"
    if kind < 5:
        name = rng.choice("XYZ")
        return f"{rng.choice('!?')} [{name}] : ({formula(rng, depth - 1, [*variables, name])})"
    sign = rng.choice(["&", "&", "|", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"])
    return f"({below()} {sign} {below()})"


def problem(seed: int) -> str:
    if seed == 0:
        return FIRST_PROBLEM
    rng = random.Random(seed)
    roles = ["axiom"] * rng.randint(1, 3) + ["conjecture"] * rng.choice([0, 0, 1, 1, 2])
    lines = (f"fof(f{n}, {role}, {formula(rng, 4, [])}).\n" for n, role in enumerate(roles))
    return "".join(lines)


def output_of(command: list[str], text: str = "") -> str:
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False).stdout


def is_refuted(output: str) -> bool | None:
    status = STATUS.search(output)
    return REFUTED.get(status[1]) if status else None


def claims_of(evidence: str) -> list[Claim]:
    formulas: dict[str, str] = {}
    claims = []
    for line in evidence.splitlines():
        if not (parts := LINE.match(line)):
            continue
        own = parts[2]
        if line.startswith("cnf") and (variables := sorted(set(re.findall(r"X\d+", own)))):
            own = f"! [{','.join(variables)}] : ({own})"
        formulas[parts[1]] = own
        if "introduced(tautology, [choice]" in line:
            claims.append(Claim("choice", (), own))
        if (inference := INFERENCE.search(line)) and inference[1] in RULES:
            rule, parents = inference[1], tuple(formulas[it] for it in inference[2].split(", "))
            if rule == "negate_conjecture":
                claims.append(Claim(rule, (f"~ ({' & '.join(parents)})",), own))
            elif rule == "skolemize":
                # Only this direction is an entailment. `sclsup check` verifies the other.
                claims.append(Claim(rule, (own,), parents[0]))
            else:
                claims.append(Claim(rule, parents, own))
    return claims


def claims_of_model(text: str, evidence: str, form: str) -> list[Claim]:
    """That a printed model entails each axiom of the problem `text`, and the negated conjecture."""
    if "start Model" not in evidence and "start FiniteModel" not in evidence:
        return []
    # As the TPTP's model verifier does, take every formula of an interpretation for the model.
    if form == "fi":
        evidence = evidence.split("% SZS output end")[0]
    roles, model = zip(*FORMULA.findall(evidence))
    if form == "interpretation" and not all(role.startswith(form) for role in roles):
        raise ValueError(f"an interpretation has the roles {set(roles)}")
    wanted = [it for role, it in INPUT.findall(text) if role == "axiom"]
    if conjectures := [f"({it})" for role, it in INPUT.findall(text) if role == "conjecture"]:
        wanted.append(f"~ ({' & '.join(conjectures)})")
    kind = "finite model" if "start FiniteModel" in evidence else "model"
    return [Claim(f"{kind} as {form}", model, it) for it in wanted]


def verdict(claim: Claim) -> bool | None:
    """Whether E proves the claim or finds it false. `None` if it can do neither in time."""
    axioms = "".join(f"fof(a{n}, axiom, {it}).\n" for n, it in enumerate(claim.premises))
    output = output_of(E, f"{axioms}fof(c, conjecture, {claim.conclusion}).\n")
    # A model that contradicts itself would entail anything.
    return False if claim.rule in MODELS and "Contradictory" in output else is_refuted(output)


def examine(sclsup: str, folder: Path, seed: int) -> tuple[str, list[Claim]]:
    """Returns `agreed`, `open` or a fault, and the steps that were printed."""
    path, clauses = folder / f"{seed}.p", folder / f"{seed}-clauses.p"
    path.write_text(problem(seed))
    clauses.write_text(output_of([sclsup, "clausify", str(path)]))
    form = FORMATS[seed // 4 % 2]
    prove = [sclsup, "prove", "--proof", "--model", "--model-format", form, str(path)]
    evidence = output_of([*prove, "-t", "1"])
    spass = output_of(["SPASS", "-TPTP", "-PGiven=0", "-TimeLimit=1", str(clauses)])
    ours = is_refuted(evidence)
    # E settles for proving one of several conjectures, so it gets only the clauses of such a problem.
    files = [clauses] if problem(seed).count("conjecture") > 1 else [path, clauses]
    answers = [ours, *(is_refuted(output_of([*E, str(it)])) for it in files)]
    answers.append(True if "Proof found" in spass else False if "Completion" in spass else None)
    if "SPASS beiseite" not in spass:
        return f"seed {seed}: SPASS cannot read the clauses", []
    if True in answers and False in answers:
        return f"seed {seed}: sclsup, E, E on the clauses and SPASS say {answers}", []
    if ours is not None and "% No certificate" not in evidence:
        checked = output_of([sclsup, "check", str(path), "-"], evidence)
        if not checked.startswith("valid"):
            return f"seed {seed}: {checked}", []
    claims = claims_of(evidence) + claims_of_model(problem(seed), evidence, form)
    # Every fourth problem is enough to see that E reads a finite model as it is meant.
    if ours is False and seed % 4 == 0:
        finite = output_of([*prove, "-t", "0.2", "--strategy", "finite-model"])
        claims += claims_of_model(problem(seed), finite, form)
    return "open" if None in answers else "agreed", claims


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sclsup", help="the program")
    parser.add_argument("--problems", type=int, default=200, help="default: %(default)s")
    arguments = parser.parse_args()
    if verdict(Claim("", ("! [X] : ? [Y] : q(X,Y)",), "? [Y] : ! [X] : q(X,Y)")) is not False:
        print("E does not reject an unsound step", file=sys.stderr)
        return 1

    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        seeds = range(arguments.problems)
        results = list(pool.map(lambda it: examine(arguments.sclsup, Path(folder), it), seeds))
        claims = sorted({claim for _, found in results for claim in found})
        verdicts = dict(zip(claims, pool.map(verdict, claims)))
    outcomes = Counter(outcome for outcome, _ in results)
    confirmed = Counter(claim.rule for claim in claims if verdicts[claim])
    faults = [outcome for outcome in outcomes if outcome not in ("agreed", "open")]
    faults += [f"E finds this step false: {it}" for it in claims if verdicts[it] is False]
    faults += [
        f"E confirmed no step by {rule}"
        for rule in [*RULES, "choice", *MODELS]
        if not confirmed[rule]
    ]
    if outcomes["agreed"] < 0.8 * len(seeds) or confirmed.total() < 0.95 * len(claims):
        faults.append("too much was left open")
    print(f"all four answered alike on {outcomes['agreed']} of {len(seeds)} problems")
    print(f"E confirmed {confirmed.total()} of {len(claims)} distinct steps: {dict(confirmed)}")
    print(*faults, sep="\n", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
