#!/usr/bin/env python3
"""Has the E prover confirm the steps of `sup` in the proofs of small problems with equality.

E must also fail to refute each problem for which `check` accepts a changed certificate.
"""

from __future__ import annotations

import argparse
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from confirm_proofs import Step, steps_of, verdict

RULES = ["superposition", "equality_resolution", "equality_factoring", "rewriting"]
RULES += ["trivial_inequality_removal", "unit_simplification", "subsumption_resolution"]
RULES += ["resolution", "factoring", "unfolding", "splitting", "resolution_chain"]
PLAIN = "--sup-goal-terms keep --sup-definitions keep"
SETTINGS = [
    f"{PLAIN} --sup-splitting none",
    f"{PLAIN} --sup-splitting none --no-preprocess --ordering lpo --selection none --sup-loop otter",
    f"{PLAIN} --sup-splitting avatar --no-preprocess",
    "--sup-splitting none --sup-ground-joining",
]
UNSOUND = [
    Step("superposition", ("f(X0) = a | q(X0)", "p(f(b))"), "p(a)"),
    Step("equality_resolution", ("X0 != f(X0) | q",), "q"),
    Step("equality_factoring", ("a = b | a = c",), "b = c | a = c"),
    Step("rewriting", ("p(f(X0))", "f(a) = b | sp1"), "p(b)"),
]
# Each step is given to E on its own, since the equations of many would drown the search.
E_FLAGS = "--auto --cpu-limit=1"
STEPS_OF_A_RULE = 40

GROUP = ["m(m(X,Y),Z) = m(X,m(Y,Z))", "m(e,X) = X", "m(i(X),X) = e"]
LATTICE = ["j(X,Y) = j(Y,X)", "m(X,Y) = m(Y,X)", "j(X,m(X,Y)) = X", "m(X,j(X,Y)) = X"]
LATTICE += ["j(j(X,Y),Z) = j(X,j(Y,Z))", "m(m(X,Y),Z) = m(X,m(Y,Z))"]
# Each problem is a list of clauses, of which the last is the goal.
PROBLEMS = [
    [*GROUP, "m(a,e) != a"],
    [*GROUP, "i(i(a)) != a"],
    [*GROUP, "i(m(a,b)) != m(i(b),i(a))"],
    [*GROUP, "m(X,X) = e", "m(a,b) != m(b,a)"],
    [*GROUP, "m(a,X) != b"],
    [*GROUP, "d(X,Y) = m(X,i(Y))", "d(d(a,b),d(e,b)) != a"],
    [*GROUP, "m(a,b) = e | m(b,a) = e", "i(a) != b | i(b) != a"],
    [*LATTICE, "j(a,a) != a"],
    [*LATTICE, "m(a,b) = a", "j(a,b) != b"],
    [*LATTICE, "m(a,b) = a", "m(b,c) = b", "m(a,c) != a"],
    ["X = a | X = b", "c != d", "d != e", "c != e"],
    [
        "~p(f(X))",
        " | ".join(f"p(f(g(c{n})))" for n in range(12)).replace("f(g(", "h(g("),
        "h(X) = f(X)",
    ],
    ["X = a | X = b", "f(f(f(c))) != f(c)"],
    ["f(X) = g(Y) | f(Z) = g(U)", "f(X) != g(Y) | f(Z) != g(U)"],
    ["f(X) = Y | f(Y) = X", "f(X) != Y | f(Y) != X"],
    ["p(X,Y) | p(Y,X)", "~p(X,Y) | ~p(Y,X) | f(X) = Y", "f(a) != a"],
    ["p(X,Y) | p(Y,X)", "~p(X,Y) | ~p(Y,X)"],
    ["f(X) = a | g(Y) = b", "f(c) != a | p(Z)", "g(c) != b | p(Z)", "~p(f(a)) | ~p(g(b))"],
    ["g(X,a) != g(b,Y) | p(X,Y)", "~p(b,a) | f(X) = X", "f(f(a)) != a"],
    ["f(X) = X", "f(a) != a | p(b) | q(b)", "~p(X) | q(X)", "~q(X) | p(X)", "~p(b) | ~q(f(b))"],
]
RANDOM_PROBLEMS = 16


def random_problem(seed: int) -> list[str]:
    """Short non-Horn clauses, enough of them to be unsatisfiable as a rule."""
    rng = random.Random(seed)
    terms = ["a", "b", "c", "f(a)", "f(b)", "g(a,c)", *(["X", "f(X)", "g(X,Y)"] * (seed % 2))]

    def literal() -> str:
        s, t = rng.sample(terms, 2)
        return rng.choice([f"{s} = {t}", f"{s} != {t}"] * 2 + [f"p({s})", f"~p({s})"])

    return [f"{literal()} | {literal()}" for _ in range(40)]


def prove(sclsup: str, clauses: list[str], flags: str) -> str:
    roles = ["axiom"] * (len(clauses) - 1) + ["negated_conjecture"]
    text = "".join(f"cnf(c{n}, {roles[n]}, {clause}).\n" for n, clause in enumerate(clauses))
    command = [sclsup, "prove", "-", "--proof", "--strategy", "sup", "-t", "0.3", *flags.split()]
    run = subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=False)
    # The status 1 means that there is no answer.
    if run.returncode != 1:
        run.check_returncode()
    return run.stdout if "SZS output start CNFRefutation" in run.stdout else ""


def judge_certificate(sclsup: str, seed: int) -> list[str]:
    """Tries the certificate of a few clauses on those and one more, as it is and with a line less."""
    rng, clauses = random.Random(seed), random_problem(seed)
    lines = [f"cnf(c{n}, axiom, {clause}).\n" for n, clause in enumerate(clauses)]
    length, evidence = len(lines), ""
    # The longest prefix that saturates is the likeliest to be refutable with one more clause.
    while "% Certificate start" not in evidence and length > 0:
        length -= 1
        command = [sclsup, "prove", "-", "--model", "--strategy", "sup", "--work-limit", "300k"]
        evidence = output_of(command, "".join(lines[:length]))
    results = []
    for text in ("".join(lines[:length]), "".join(lines[: length + 1])):
        with tempfile.NamedTemporaryFile("w", suffix=".p") as problem:
            problem.write(text)
            problem.flush()
            own = [it for it in evidence.splitlines() if it.startswith(("cnf(", "% s"))]
            for line in ["% no line", *rng.sample(own, min(3, len(own)))]:
                changed = evidence.replace(line + "\n", "")
                if not output_of([sclsup, "check", problem.name, "-"], changed).startswith("valid"):
                    results.append("rejected")
                    continue
                answer = output_of(["eprover", "--silent", *E_FLAGS.split(), problem.name], "")
                results.append("refuted" if "status Unsatisfiable" in answer else "accepted")
    return results


def output_of(command: list[str], text: str) -> str:
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False).stdout


def sample(steps: set[Step]) -> list[Step]:
    """The same number of steps for each rule, as far as there are that many."""
    chosen = []
    for rule in sorted({step.rule for step in steps}):
        own = sorted(step for step in steps if step.rule == rule and step.is_within_reach())
        chosen += random.Random(0).sample(own, min(len(own), STEPS_OF_A_RULE))
    return chosen


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sclsup", help="the program")
    arguments = parser.parse_args()

    problems = PROBLEMS + [random_problem(seed) for seed in range(RANDOM_PROBLEMS)]
    runs = [(problem, flags) for problem in problems for flags in SETTINGS]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        proofs = list(pool.map(lambda run: prove(arguments.sclsup, *run), runs))
        found = {step for proof in proofs for step in steps_of(proof)}
        steps = sample(found)
        asked = steps + UNSOUND
        holds = dict(zip(asked, pool.map(lambda step: verdict([step], E_FLAGS), asked)))
        judged = pool.map(
            lambda seed: judge_certificate(arguments.sclsup, seed), range(RANDOM_PROBLEMS)
        )
        certificates = Counter(result for results in judged for result in results)

    confirmed = Counter(step.rule for step in steps if holds[step])
    faults = [f"E finds this step false: {step}" for step in steps if holds[step] is False]
    faults += [f"E does not reject {step}" for step in UNSOUND if holds[step] is not False]
    faults += [f"E confirmed no step by {rule}" for rule in RULES if not confirmed[rule]]
    # A parent such as `X = a | X = b` can keep E from finding even a short proof.
    left_open = [step for step in steps if holds[step] is None]
    if len(left_open) > 0.03 * len(steps):
        faults.append("too much was left open")
    lines = (line for proof in proofs for line in proof.splitlines())
    if not any(line.startswith("cnf(") and "introduced(definition" in line for line in lines):
        faults.append("no proof names a ground term")
    if certificates["refuted"] or not certificates["accepted"] or not certificates["rejected"]:
        faults.append("E refutes a problem with a valid certificate, or all have one verdict")
    print(f"certificates, changed or not: {dict(certificates)}")
    print(f"{sum(map(bool, proofs))} of {len(runs)} runs gave proofs, with {len(found)} steps")
    print(f"E confirmed {sum(confirmed.values())} of a sample of {len(steps)}: {dict(confirmed)}")
    for step in left_open:
        print(f"E left open {step}")
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
