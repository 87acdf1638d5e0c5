"""Searches for settings on training problems, and writes the schedule that covers them best.

Every run is kept in the file of --runs, so the same command goes on where it stopped. Ctrl-C ends
the search early, and the schedule is still written. SCLSUP names the binary.
"""

import argparse
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from branches import BRANCHES, read_problems
from runs import Runs, WrongAnswer
from schedule import schedule, validation
from search import Search, Standing

ROOT = Path(__file__).resolve().parent.parent.parent
SCLSUP = os.environ.get("SCLSUP", str(ROOT / "target" / "release" / "sclsup"))


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/fit", description=__doc__)
    add = parser.add_argument
    add("paths", nargs="+", metavar="PATH", help="problems, directories or lists, as for bench")
    add("--runs", type=Path, required=True, metavar="FILE", help="where all runs are kept")
    add("-o", "--output", type=Path, required=True, metavar="FILE", help="the schedule to write")
    add("--minutes", type=float, default=60, help="how long to search (default: 60)")
    add("-j", "--jobs", type=int, default=os.cpu_count() or 1, help="runs at a time")
    add(
        "--residue",
        type=float,
        default=0.25,
        help="the part of its value that a problem keeps after each solution (default: 0.25)",
    )
    options = parser.parse_args()
    if options.jobs < 1 or not 0 <= options.residue < 1:
        parser.error("--jobs must be at least 1, and --residue at least 0 and less than 1")
    for path in (options.runs, options.output):
        if path.is_dir() or not path.parent.is_dir():
            parser.error(f"{path} must be a file in a folder that exists")
    if options.runs.resolve() == options.output.resolve():
        parser.error("--runs and -o name the same file")
    return options


def fit(options: argparse.Namespace) -> None:
    runs = Runs(options.runs)
    problems = read_problems(SCLSUP, options.paths)
    branches = {branch: list(filter(branch.contains, problems)) for branch in BRANCHES}
    standings = [Standing(*it, runs, options.residue) for it in branches.items() if it[1]]
    search = Search(SCLSUP, standings, runs, time.monotonic() + 60 * options.minutes)
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: search.stop())
    with ThreadPoolExecutor(options.jobs) as pool:
        for worker in [pool.submit(search.work) for _ in range(options.jobs)]:
            worker.result()
    options.output.write_text(schedule(branches, runs, options.residue))
    count = sum(runs.successes.values()) + sum(runs.failures.values())
    tried = len({flags for flags, made in [*runs.solved.items(), *runs.failed.items()] if made})
    print(f"{count} runs of {tried} settings, with {runs.total_work / 1e9:.0f}G units of work")
    print(validation(branches, runs, options.residue))


try:
    fit(arguments())
except WrongAnswer as error:
    sys.exit(f"error: a run failed or contradicts its header: {error}")
except (OSError, ValueError, subprocess.CalledProcessError) as error:
    sys.exit(f"error: {error}")
