"""How clausification scales, and how it compares with E's: clausify.py LIST...

`measure` has the scaling. As a script, `sclsup clausify` and `eprover --cnf --no-preprocessing` run in turns on
each FOF problem, as whole processes. Includes are found through $TPTP.
"""

import math
import statistics
import sys
from collections.abc import Callable
from pathlib import Path

from common import SCLSUP, Targets, run, timed

E_LIMIT = 60.0

FAMILIES: dict[str, Callable[[int], str]] = {
    "many formulas": lambda n: "".join(
        f"fof(a{i}, axiom, ! [X] : (p{i}(X) <=> ? [Y] : (r(X,Y) & p{i + 1}(Y)))).\n"
        for i in range(n)
    ),
    "one conjunction": lambda n: "fof(a, axiom, {}).".format(
        " & ".join(f"! [X] : (p{i}(X) => ? [Y] : (r(X,Y) & p{i + 1}(Y)))" for i in range(n))
    ),
    "one disjunction": lambda n: "fof(a, axiom, {}).".format(
        " | ".join(f"(p{i} & (q{i} <=> r{i}))" for i in range(n))
    ),
    "nested quantifiers": lambda n: "fof(a, axiom, ! [Z] : {}q{}).".format(
        "".join(
            f"? [X{i}] : ({' & '.join(f'p{k}(Z,X{i})' for k in range(40))} & "
            for i in range(n // 50)
        ),
        ")" * (n // 50),
    ),
}


def measure(folder: Path, targets: Targets) -> None:
    for name, family in FAMILIES.items():
        files = [folder / "small.p", folder / "large.p"]
        for file, size in zip(files, (20_000, 200_000)):
            file.write_text(family(size))
        rounds = [
            [run(SCLSUP, "clausify", it, keep_output=False) for it in files] for _ in range(5)
        ]
        small, large = (min(runs, key=lambda it: it.seconds) for runs in zip(*rounds))
        what = f"{name} ({large.seconds:.2f} s), ten times as large"
        targets.at_most(f"{what}: time", large.seconds / small.seconds, 12)
        targets.at_most(f"{what}: memory", large.peak_bytes / small.peak_bytes, 12)


def compare(lists: list[Path], targets: Targets) -> None:
    ours, theirs, ratios, failures = [], [], [], 0
    for problem in (it.parent / line for it in lists for line in it.read_text().split()):
        own_time, own = timed(E_LIMIT, SCLSUP, "clausify", problem)
        e_time, e = timed(E_LIMIT, "eprover", "--cnf", "--no-preprocessing", problem)
        failures += own.returncode != 0
        ours.append(own_time)
        theirs.append(e_time)
        # Where E has already refuted the problem, or ran out of time, it prints no clause set.
        if "CNFization successful" in e.stdout:
            own_count, e_count = (max(1, it.stdout.count("cnf(")) for it in (own, e))
            ratios.append(math.log(own_count / e_count))
    median = statistics.median(own / e for own, e in zip(ours, theirs))
    print(f"{len(ours)} problems in {sum(ours):.1f} s against E's {sum(theirs):.1f} s")
    print(f"the median ratio of the times is {median:.2f}")
    targets.at_most("problems that were not clausified", failures, 0)
    targets.at_most("total time over E's", sum(ours) / sum(theirs), 0.5)
    what = f"clauses over E's, geometric mean on the {len(ratios)} that E prints"
    targets.at_most(what, math.exp(statistics.mean(ratios)), 1)


if __name__ == "__main__":
    results = Targets()
    compare([Path(it) for it in sys.argv[1:]], results)
    sys.exit(0 if results.all_met else 1)
