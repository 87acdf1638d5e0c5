"""The solved problems of each strategy in result files, and the median time of auto against E's.

Each list is also split in two by the CRC-32 of the problem's name: "fit" if it is even, and
"held out" if it is odd. In a result file our times leave out starting the process and E's include
it, so only --retime compares like with like.
"""

from __future__ import annotations

import argparse
import csv
import math
import sys
import zlib
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from common import SCLSUP, Targets, is_refuted, szs_answer, timed


@dataclass(frozen=True)
class Result:
    refuted: bool | None
    seconds: float
    is_wrong: bool

    @property
    def is_solved(self) -> bool:
        return self.refuted is not None and not self.is_wrong


# By strategy, then by problem.
Results = dict[str, dict[str, Result]]


def read_results(paths: list[Path]) -> Results:
    """Of repeated rows the last counts, unless an earlier one is wrong."""
    results: Results = defaultdict(dict)
    for path in paths:
        with path.open(newline="", encoding="utf-8") as file:
            for row in csv.DictReader(file):
                refuted, expected = is_refuted(row["status"]), is_refuted(row["expected"])
                is_wrong = {refuted, expected} == {True, False} or row.get("check") == "invalid"
                runs, name = results[row["strategy"]], row["problem"]
                if name not in runs or not runs[name].is_wrong:
                    runs[name] = Result(refuted, float(row["wall_s"] or "nan"), is_wrong)
    return dict(results)


def read_list(path: Path) -> dict[str, Path]:
    lines = (line.strip() for line in path.read_text(encoding="utf-8-sig").splitlines())
    return {Path(line).stem: path.parent / line for line in lines if line and line[0] != "#"}


def show_solved(title: str, names: list[str], results: Results) -> None:
    fit, held_out = ([n for n in names if zlib.crc32(n.encode()) % 2 == half] for half in (0, 1))
    print(f"{title:20} {'solved':>12} {'fit':>12} {'held out':>12} {'wrong':>6} {'not run':>8}")
    for strategy, runs in sorted(results.items()):
        solved = {name for name, run in runs.items() if run.is_solved}
        parts = (f"{len(solved.intersection(it))} of {len(it)}" for it in (names, fit, held_out))
        ran = [runs[name] for name in names if name in runs]
        counts = f"{sum(run.is_wrong for run in ran):6} {len(names) - len(ran):8}"
        print(f"  {strategy:18} {' '.join(f'{part:>12}' for part in parts)} {counts}")


def retime(problem: Path, refuted: bool | None, strategy: str, limit: float) -> tuple[float, float]:
    """Our time and E's, in turns. A run that gives no answer this time costs the limit."""

    def seconds(*command: str) -> float:
        time, result = timed(limit, *command, problem)
        answer = szs_answer(result.stdout)
        assert answer in (refuted, None), f"{command[0]} contradicts the results on {problem}"
        if answer is None:
            print(f"  {command[0]} gave no answer on {problem.stem}", file=sys.stderr)
        return limit if answer is None else time

    return (
        seconds(SCLSUP, "prove", "--strategy", strategy, "-t", str(limit)),
        seconds("eprover", "--auto", "--silent", f"--cpu-limit={math.ceil(limit)}"),
    )


def show_medians(what: str, pairs: list[tuple[float, float]], strategy: str) -> float:
    ours, theirs = (median(pair[side] for pair in pairs) for side in (0, 1))
    times = f"{strategy} {1000 * ours:.2f} ms, E {1000 * theirs:.2f} ms, ratio {ours / theirs:.2f}"
    print(f"  median {what} on the {len(pairs)} that both solve: {times}", flush=True)
    return ours / theirs


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("results", nargs="+", type=Path, metavar="CSV", help="from bench")
    add("--lists", nargs="+", type=Path, required=True, metavar="LIST", help="one path a line")
    add("--strategy", default="auto", help="the one to set against E (default: %(default)s)")
    add("--e", default="e", metavar="NAME", help="E's name in the files (default: %(default)s)")
    add("--retime", action="store_true", help="run both again as whole processes; needs $TPTP")
    add("-t", "--time-limit", type=float, default=5, help="seconds for each run of --retime")
    args = parser.parse_args()
    results = read_results(args.results)
    ours, theirs = results.get(args.strategy, {}), results.get(args.e, {})

    common: dict[str, Path] = {}
    retimed: dict[str, tuple[float, float]] = {}

    def compare(problems: dict[str, Path]) -> float:
        recorded = [(ours[name].seconds, theirs[name].seconds) for name in problems]
        ratio = show_medians("wall_s", recorded, args.strategy)
        if not args.retime:
            return ratio
        for name, path in problems.items():
            if name not in retimed:
                retimed[name] = retime(path, ours[name].refuted, args.strategy, args.time_limit)
        return show_medians("process time", [retimed[name] for name in problems], args.strategy)

    everything: dict[str, Path] = {}
    for path in args.lists:
        problems = read_list(path)
        everything.update(problems)
        show_solved(path.stem, list(problems), results)
        both = {
            name: problem
            for name, problem in problems.items()
            if all(name in runs and runs[name].is_solved for runs in (ours, theirs))
        }
        if both:
            compare(both)
        common.update(both)
    show_solved("all", list(everything), results)
    targets = Targets()
    if not common:
        print(f"  {args.strategy} and {args.e} solve no problem in common")
        return 1 if args.retime else 0
    ratio = compare(common)
    if args.retime:
        targets.at_most(f"{args.strategy}: median whole-process time over E's", ratio, 0.5)
    return 0 if targets.all_met else 1


if __name__ == "__main__":
    sys.exit(main())
