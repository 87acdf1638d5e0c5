"""The lifted strategies against their ground twins, from result files with equal limits.

It prints how many of the twin's problems each solves. With the files of `bench --each-bound`, it
also looks at the problems that the twin ends for memory: how much further the lifted strategy gets,
and how much memory it has used when it passes the twin's last bound.
"""

from __future__ import annotations

import argparse
import csv
import gzip
import math
import sys
from collections import defaultdict
from pathlib import Path
from statistics import median

from common import Targets, is_refuted

TWINS = ("scl-sup", "sup-mo")

Row = dict[str, str]
# By strategy, and then by problem.
Rows = dict[str, dict[str, list[Row]]]


def read_rows(paths: list[Path]) -> Rows:
    rows: Rows = defaultdict(lambda: defaultdict(list))
    for path in paths:
        with gzip.open(path, "rt") if path.suffix == ".gz" else path.open() as file:
            for row in csv.DictReader(file):
                rows[row["strategy"]][row["problem"]].append(row)
    return rows


def is_solved(row: Row) -> bool:
    refuted = is_refuted(row["status"])
    is_wrong = {refuted, is_refuted(row["expected"])} == {True, False} or row["check"] == "invalid"
    return refuted is not None and not is_wrong


def compare_solved(twin: str, runs: Rows, targets: Targets) -> None:
    ground, lifted = (
        {problem for problem, rows in runs[name].items() if is_solved(rows[-1])}
        for name in (twin, f"lifted-{twin}")
    )
    print(f"{twin} solves {len(ground)}, and lifted-{twin} {len(lifted)}")
    print(f"  only {twin} solves: {' '.join(sorted(ground - lifted)) or 'none'}")
    if ground:
        share = len(ground & lifted) / len(ground)
        targets.at_least(f"lifted-{twin}: share of its twin's problems", share, 0.97)


def compare_memory(twin: str, runs: Rows, bounds: Rows, targets: Targets) -> None:
    """A twin that stops early, on an estimate, counts with the memory that it was allowed."""
    name = f"lifted-{twin}"
    leads: list[float] = []
    shares: list[float] = []
    for problem, (*_, run) in runs[twin].items():
        if run["status"] != "MemoryOut" or problem not in runs[name]:
            continue
        last_bound, own = int(run["bound"]), runs[name][problem][-1]
        leads.append(math.inf if is_solved(own) else int(own["bound"] or 0) - last_bound)
        past = [row for row in bounds[name][problem] if int(row["bound"]) >= last_bound]
        past += [own] if is_solved(own) else []
        allowed = int(run["memory_limit_mib"]) << 20
        shares.append(int(past[0]["peak_memory_bytes"]) / allowed if past else math.inf)
    passed = sum(map(math.isfinite, shares))
    print(f"{twin} ends {len(leads)} problems for memory; {name} passes that bound on {passed}")
    if leads:
        targets.at_least(f"{name}: median lead in the bound", median(leads), 1)
        targets.at_most(f"{name}: median share of the memory, at that bound", median(shares), 0.1)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", nargs="+", type=Path, metavar="CSV", help="from bench")
    parser.add_argument("--bounds", nargs="+", type=Path, default=[], metavar="CSV")
    args = parser.parse_args()
    targets = Targets()
    try:
        runs, bounds = read_rows(args.results), read_rows(args.bounds)
        twins = [twin for twin in TWINS if twin in runs and f"lifted-{twin}" in runs]
        if not twins:
            parser.error("the files have no ground strategy together with its lifted form")
        for twin in twins:
            compare_solved(twin, runs, targets)
            if args.bounds:
                compare_memory(twin, runs, bounds, targets)
    except KeyError as column:
        parser.error(f"a result file lacks the column {column}")
    except (OSError, ValueError) as error:
        parser.error(str(error))
    return 0 if targets.all_met else 1


if __name__ == "__main__":
    sys.exit(main())
