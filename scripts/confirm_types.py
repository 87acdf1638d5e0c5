#!/usr/bin/env python3
"""Holds sclsup against cvc5 and the E prover on random typed problems.

Both must read what `sclsup clausify` prints for a sorted, a TXF or a polymorphic problem, and agree
with sclsup's answer. On a sorted problem, cvc5 must also agree on the problem itself, and confirm
that a printed finite model is consistent and entails the problem's formulas. The models are printed
in both formats by turns.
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

STATUS = re.compile(r"SZS status (\w+)")
MODEL = re.compile(r"% SZS output start FiniteModel.*?\n(.*)% SZS output end", re.DOTALL)
MODEL_ROLE = re.compile(r"^(tff\(\w+), (?:fi_|interpretation-)\w+,", re.MULTILINE)
REFUTED = {"Unsatisfiable": True, "Theorem": True, "ContradictoryAxioms": True}
REFUTED |= {"Satisfiable": False, "CounterSatisfiable": False}
KINDS = ["sorted", "TXF", "sorted", "polymorphic"]
FORMATS = ["fi", "interpretation"]
CVC5 = ["cvc5", "--lang=tptp", "--tlimit=500"]
E = ["eprover", "--silent", "--tstp-format", "--auto", "--cpu-limit=1"]

# The sort b has no constant.
SORTED = """\
tff(a, type, a: $tType).
tff(b, type, b: $tType).
tff(c, type, c: a).
tff(d, type, d: a).
tff(i, type, i: $i).
tff(f, type, f: b > a).
tff(g, type, g: $i > b).
tff(p, type, p: a > $o).
tff(q, type, q: (b * $i) > $o).
"""
DECLARATIONS = {
    "sorted": SORTED,
    "TXF": SORTED + "tff(h, type, h: $o > a).\n",
    "polymorphic": SORTED
    + "tff(e, type, e: !> [A: $tType] : A).\ntff(r, type, r: !> [A: $tType] : (A > $o)).\n",
}

# The terms that are bound around a formula, each with its type.
Scope = list[tuple[str, str]]


class Drawer:
    """Draws well-typed terms and formulas of one kind of problem."""

    def __init__(self, rng: random.Random, kind: str) -> None:
        self.rng, self.kind, self.has_objects = rng, kind, rng.random() < 0.3
        self.types = ["a", "a", "b", "$i"]

    def statement(self) -> str:
        is_general = self.kind == "polymorphic" and self.rng.random() < 0.6
        self.types = ["A"] if is_general else ["a", "a", "b", "$i"]
        own = self.rng.choice(self.types)
        if self.rng.random() < 0.25:
            s, t = (self.term(own, 0, []) for _ in range(2))
            body = f"! [X: {own}] : (X = {s} | X = {t})"
        else:
            body = self.formula(3, [])
        return f"! [A: $tType] : {body}" if is_general else body

    def term(self, own: str, depth: int, scope: Scope) -> str:
        rng, bound = self.rng, [name for name, its in scope if its == own]
        if bound and rng.random() < 0.6:
            return rng.choice(bound)
        if self.kind == "TXF" and depth > 0 and rng.random() < 0.4:
            condition = self.formula(depth - 1, scope)
            s, t = (self.term(own, depth - 1, scope) for _ in range(2))
            if own == "a" and rng.random() < 0.5:
                return f"h({condition})"
            return f"$ite({condition}, {s}, {t})"
        if own == "A" or (self.kind == "polymorphic" and rng.random() < 0.3):
            return f"e({own})"
        if own == "b":
            return f"g({self.term('$i', 0, scope)})"
        if own == "a":
            return rng.choice(["c", "d", f"f({self.term('b', 0, scope)})"])
        return rng.choice(["i", "i", '"x"', '"y"']) if self.has_objects else "i"

    def atom(self, depth: int, scope: Scope) -> str:
        def term(own: str) -> str:
            return self.term(own, depth, scope)

        own, choice = self.rng.choice(self.types), self.rng.randrange(4)
        if choice < 2:
            return f"({term(own)} {self.rng.choice(['=', '!='])} {term(own)})"
        if self.kind == "polymorphic":
            return f"r({own},{term(own)})"
        return f"p({term('a')})" if choice == 2 else f"q({term('b')},{term('$i')})"

    def formula(self, depth: int, scope: Scope) -> str:
        rng, own = self.rng, self.rng.choice(self.types)
        choice = rng.randrange(8) if depth > 0 else 0
        if choice == 0:
            return self.atom(depth, scope)
        if choice == 1:
            return f"(~ {self.formula(depth - 1, scope)})"
        if choice == 2 and self.kind == "TXF":
            name, value = f"u{len(scope)}", self.term(own, 1, scope)
            body = self.formula(depth - 1, [*scope, (name, own)])
            return f"$let({name}: {own}, {name} := {value}, {body})"
        if choice < 5:
            name = f"X{len(scope)}"
            body = self.formula(depth - 1, [*scope, (name, own)])
            return f"({rng.choice('!!?')} [{name}: {own}] : {body})"
        sign = rng.choice(["&", "&", "&", "|", "=>", "<=>", "<~>"])
        return f"({self.formula(depth - 1, scope)} {sign} {self.formula(depth - 1, scope)})"


def output_of(command: list[str], text: str = "") -> str:
    ran = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    output = ran.stdout + ran.stderr
    if re.search(r"Parse Error|[Tt]ype error|TypeError|SyntaxError|^eprover: .*:\d+:", output):
        raise ValueError(f"{command[0]} cannot read its input: {output}\n{text}")
    return output


def is_refuted(output: str) -> bool | None:
    status = STATUS.search(output)
    return REFUTED.get(status[1]) if status else None


def cvc5_refutes(text: str) -> bool | None:
    for option in ["--finite-model-find", "--full-saturate-quant"]:
        if (answer := is_refuted(output_of([*CVC5, option], text))) is not None:
            return answer
    return None


def is_model(evidence: str, formulas: list[str]) -> bool | None:
    """Whether cvc5 finds that the printed model is consistent, and entails the `formulas`."""
    if not (found := MODEL.search(evidence)):
        return None
    model = MODEL_ROLE.sub(r"\1, axiom,", found[1])
    denial = f"tff(denial, axiom, ~ ({' & '.join(formulas)})).\n"
    answers = [cvc5_refutes(model), cvc5_refutes(model + denial)]
    return None if None in answers else answers == [False, True]


def examine(sclsup: str, folder: Path, seed: int) -> list[str]:
    """Returns what was confirmed. Raises `ValueError` for a fault."""
    rng, kind = random.Random(seed), KINDS[seed % len(KINDS)]
    drawer = Drawer(rng, kind)
    axioms = [drawer.statement() for _ in range(rng.randint(2, 5))]
    goals = [drawer.statement() for _ in range(rng.randrange(2))]
    text = DECLARATIONS[kind] + "".join(f"tff(a{n}, axiom, {it}).\n" for n, it in enumerate(axioms))
    text += "".join(f"tff(goal, conjecture, {it}).\n" for it in goals)
    path = folder / f"{seed}.p"
    path.write_text(text)

    ours = is_refuted(output_of([sclsup, "prove", "-t", "1", str(path)]))
    clauses = subprocess.check_output([sclsup, "clausify", str(path)], text=True)
    answers = {"cvc5 on the clauses": cvc5_refutes(clauses)}
    # E can saturate `X = i` without ever comparing two distinct objects.
    if (answer := is_refuted(output_of(E, clauses))) or '"' not in text:
        answers["E on the clauses"] = answer
    if kind == "sorted":
        answers["cvc5"] = cvc5_refutes(text)
    if {True, False} <= {ours, *answers.values()}:
        raise ValueError(
            f"seed {seed}: refuted by sclsup: {ours}, by the others: {answers}\n{text}"
        )
    verdict = "refuted" if ours else "satisfied"
    agreeing = [who for who, answer in answers.items() if answer == ours and ours is not None]
    confirmed = [f"{kind}, {verdict}: {who}" for who in agreeing]

    if kind == "sorted" and ours is False:
        form = FORMATS[seed // len(KINDS) % 2]
        prove = [sclsup, "prove", "-t", "1", "--strategy", "finite-model", "--model"]
        evidence = output_of([*prove, "--model-format", form, str(path)])
        holds = is_model(evidence, [f"({it})" for it in axioms] + [f"~ ({it})" for it in goals])
        if holds is False:
            raise ValueError(f"seed {seed}: cvc5 rejects the model\n{text}{evidence}")
        if holds:
            confirmed.append(f"model as {form}")
    return confirmed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sclsup", help="the program")
    parser.add_argument("--problems", type=int, default=120, help="default: %(default)s")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        seeds = range(arguments.problems)
        try:
            results = list(pool.map(lambda it: examine(arguments.sclsup, Path(folder), it), seeds))
        except ValueError as fault:
            print(fault, file=sys.stderr)
            return 1
    confirmed = Counter(item for result in results for item in result)
    wanted = [f"model as {form}" for form in FORMATS]
    for kind in DECLARATIONS:
        judges = ["cvc5 on the clauses", "E on the clauses"] + ["cvc5"] * (kind == "sorted")
        wanted += [f"{kind}, {it}: {who}" for it in ("refuted", "satisfied") for who in judges]
    for item in wanted:
        print(f"{confirmed[item]:4} {item}")
    faults = [f"never confirmed: {item}" for item in wanted if not confirmed[item]]
    if sum(map(bool, results)) < 0.9 * len(seeds):
        faults.append("too much was left open")
    print(*faults, sep="\n", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
