"""The solved problems of each prover in result files, and our median time against a peer's.

Each list is also split in two by the CRC-32 of the problem's name: "fit" if it is even, and
"held out" if it is odd. All runs must have had the same limits.

Times are compared only for the rows of `bench --prover sclsup`. They include starting the process,
as the peer's do, while the rows of `--strategy` leave that out.
"""

from __future__ import annotations

import argparse
import csv
import re
import sys
import zlib
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from common import Targets, is_refuted

PRESET = "sclsup"


@dataclass(frozen=True)
class Result:
    refuted: bool | None
    seconds: float
    is_wrong: bool
    is_whole_process: bool

    @property
    def is_solved(self) -> bool:
        return self.refuted is not None and not self.is_wrong


# By problem.
Runs = dict[str, Result]


def limits_of(row: dict[str, str]) -> str:
    # The command of a prover may have flags of the same names.
    flags = row["options"].partition("--prover ")[0]
    given = dict(re.findall(r"--(time|memory)-limit (\S+)", flags))
    memory = row.get("memory_limit_mib") or given.get("memory")
    return f"{given.get('time')} s and {f'{memory} MiB' if memory else 'the default memory'}"


def result_of(row: dict[str, str]) -> Result:
    refuted, expected = is_refuted(row["status"]), is_refuted(row["expected"])
    is_wrong = {refuted, expected} == {True, False} or row.get("check") == "invalid"
    return Result(refuted, float(row["wall_s"] or "nan"), is_wrong, "--prover " in row["options"])


def read_results(paths: list[Path]) -> dict[str, Runs]:
    """The runs of each prover. Of repeated rows the last counts, unless an earlier one is wrong."""
    results: dict[str, Runs] = defaultdict(dict)
    limits: dict[str, Path] = {}
    for path in paths:
        with path.open(newline="", encoding="utf-8") as file:
            for row in csv.DictReader(file):
                limits.setdefault(limits_of(row), path)
                runs, name = results[row["strategy"]], row["problem"]
                if name not in runs or not runs[name].is_wrong:
                    runs[name] = result_of(row)
    if len(limits) > 1:
        found = "; ".join(f"{limit} in {path}" for limit, path in limits.items())
        raise ValueError(f"the runs had different limits: {found}")
    return dict(results)


def read_list(path: Path) -> list[str]:
    lines = (line.strip() for line in path.read_text(encoding="utf-8-sig").splitlines())
    return [Path(line.removesuffix(".gz")).stem for line in lines if line and line[0] != "#"]


def show_solved(title: str, names: list[str], results: dict[str, Runs]) -> None:
    fit, held_out = ([n for n in names if zlib.crc32(n.encode()) % 2 == half] for half in (0, 1))
    print(f"{title:20} {'solved':>12} {'fit':>12} {'held out':>12} {'wrong':>6} {'not run':>8}")
    for prover, runs in sorted(results.items()):
        solved = {name for name, run in runs.items() if run.is_solved}
        parts = (f"{len(solved.intersection(it))} of {len(it)}" for it in (names, fit, held_out))
        ran = [runs[name] for name in names if name in runs]
        counts = f"{sum(run.is_wrong for run in ran):6} {len(names) - len(ran):8}"
        print(f"  {prover:18} {' '.join(f'{part:>12}' for part in parts)} {counts}")


def show_medians(names: list[str], results: dict[str, Runs], peer: str) -> float | None:
    """Returns our median time over the peer's, on the problems that both solve as processes."""
    sides = [results.get(PRESET, {}), results.get(peer, {})]

    def is_timed(run: Result | None) -> bool:
        return run is not None and run.is_solved and run.is_whole_process

    both = [name for name in names if all(is_timed(runs.get(name)) for runs in sides)]
    if not both:
        return None
    ours, theirs = (1000 * median(runs[name].seconds for name in both) for runs in sides)
    times = f"{PRESET} {ours:.1f} ms, {peer} {theirs:.1f} ms, ratio {ours / theirs:.2f}"
    print(f"  median time on the {len(both)} that both solve: {times}")
    return ours / theirs


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("results", nargs="+", type=Path, metavar="CSV", help="from bench")
    add("--lists", nargs="+", type=Path, required=True, metavar="LIST", help="one path a line")
    add("--peer", default="e", metavar="NAME", help="its name in the files (default: %(default)s)")
    args = parser.parse_args()
    try:
        results = read_results(args.results)
        lists = [(path.stem, read_list(path)) for path in args.lists]
    except KeyError as column:
        parser.error(f"a result file lacks the column {column}")
    except (OSError, ValueError) as error:
        parser.error(str(error))

    for title, names in lists:
        show_solved(title, names, results)
        show_medians(names, results, args.peer)
    everything = sorted({name for _, names in lists for name in names})
    show_solved("all", everything, results)
    ratio = show_medians(everything, results, args.peer)

    targets = Targets()
    if ratio is None:
        print(f"no times: no problem is solved by both --prover {PRESET} and --prover {args.peer}")
    elif args.peer == "e":
        targets.at_most(f"{PRESET}: median whole-process time over E's", ratio, 0.5)
    return 0 if targets.all_met else 1


if __name__ == "__main__":
    sys.exit(main())
