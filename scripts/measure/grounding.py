"""The grounder against gringo and eground, its memory, and how it scales."""

from __future__ import annotations

import re
import subprocess
from pathlib import Path

from common import SCLSUP, Run, Targets, generate, prove, run

# Sizes with a million instances and more.
RELEVANT = [("reachability", 1000), ("pigeonhole", 130), ("quasigroup", 32)]
FULL = [("reachability", 35), ("pigeonhole", 55), ("quasigroup", 32)]
EGROUND = (
    "eground --tstp-in --dimacs --no-unit-subsumption --no-unit-resolution --no-tautology-detection"
)


def to_asp(problem: Path) -> Path:
    """A program whose ground rules are the relevant instances.

    Positive literals become a choice, so that gringo takes no atom for a fact and drops no rule.
    """
    text = re.sub(r"%.*", "", problem.read_text())
    constants, rules = set(), []
    for clause in re.findall(r"cnf\(\w+,\s*\w+,(.*?)\)\.", text, re.DOTALL):
        literals = re.findall(r"(~?)\s*(\w+(?:\([^()]*\))?)", clause)
        head = [atom for sign, atom in literals if not sign]
        body = [atom for sign, atom in literals if sign]
        constants |= set(re.findall(r"[(,]\s*([a-z]\w*)(?=\s*[,)])", " ".join(head + body)))
        in_head, in_body = (set(re.findall(r"\b[A-Z]\w*", " ".join(part))) for part in (head, body))
        body += [f"universe({variable})" for variable in sorted(in_head - in_body)]
        rules.append(
            ("{" + "; ".join(head) + "}" if head else "")
            + (" :- " + ", ".join(body) if body else "")
        )
    rules += [f"universe({constant})" for constant in sorted(constants)]
    program = problem.with_suffix(".lp")
    program.write_text("".join(f"{rule}.\n" for rule in [*rules, "#show"]))
    return program


def seconds(command: list[str | Path]) -> float:
    return run(*command, keep_output=False).seconds


def count_lines(pattern: str, *command: str | Path) -> int:
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        return int(subprocess.check_output(["grep", "-cE", pattern], stdin=process.stdout))


def race(
    targets: Targets, name: str, ours: list[str | Path], theirs: list[str | Path], pattern: str
) -> None:
    """Whole processes, each writing its clauses. The counts show that both did the same work."""
    counts = [count_lines("^[^cp].*0$", *ours), count_lines(pattern, *theirs)]
    assert counts[0] >= 10**6 and 0.4 <= counts[0] / counts[1] <= 1.05, f"{name}: {counts} clauses"
    # In turns, so that a slow spell of the machine hits both.
    own, other = map(min, zip(*((seconds(ours), seconds(theirs)) for _ in range(3))))
    what = f"{name}: {counts[0]} clauses in {own:.2f} s; speed against {theirs[0]} ({counts[1]})"
    targets.at_least(what, other / own, 3)


def closure(folder: Path, nodes: int) -> Run:
    """Proves the transitivity of a relation that holds everywhere: nodes³ instances of 3 literals."""
    problem = folder / "closure.p"
    clauses = [f"node(n{number})" for number in range(nodes)] + [
        "r(X,Y)",
        "~r(X,Y) | ~r(Y,Z) | r(X,Z)",
    ]
    problem.write_text("".join(f"cnf(c,axiom,{clause}).\n" for clause in clauses))
    return min((prove(problem) for _ in range(3)), key=lambda result: result.seconds)


def measure(folder: Path, targets: Targets) -> None:
    ground = [SCLSUP, "ground", "--format", "dimacs"]
    for family, size in RELEVANT:
        problem = generate(folder / "relevant.p", family, size, "sat")
        race(
            targets,
            f"{family} {size}",
            [*ground, problem],
            ["gringo", "-W", "none", to_asp(problem)],
            "^1 ",
        )
    for family, size in FULL:
        problem = generate(folder / "full.p", family, size, "sat")
        race(
            targets,
            f"{family} {size}, full",
            [*ground, "--grounding", "full", problem],
            [*EGROUND.split(), problem],
            "^[^cp#].*0$",
        )

    small, large = closure(folder, 101), closure(folder, 218)
    for result in small, large:
        instances = result.number("ground_clauses")
        targets.at_most(
            f"bytes for each of {instances:.0f} three-literal instances",
            result.peak_bytes / instances,
            64,
        )
    scale = 10 * small.number("ground_clauses") / large.number("ground_clauses")
    targets.at_most("time for ten times the instances", scale * large.seconds / small.seconds, 12)
    targets.at_most(
        "memory for ten times the instances", scale * large.peak_bytes / small.peak_bytes, 12
    )
