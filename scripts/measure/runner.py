"""What `bench` gains from a second job, and what it adds to each run."""

import shutil
from pathlib import Path

from common import SCLSUP, Targets, best_of, generate, run

TRIVIAL = 10_000


def bench(problems: Path, jobs: int) -> float:
    options = ["--strategy", "scl-sup", "--duplicates", "merge", "-j", str(jobs), "--overwrite"]
    result = run(SCLSUP, "bench", problems, *options, "-o", problems.with_suffix(".csv"))
    _, runs, solved, *_ = result.output.splitlines()[1].split()
    assert runs == solved, "runs that end at the time limit would scale whatever the runner does"
    return result.seconds


def measure(folder: Path, targets: Targets) -> None:
    hard, trivial = folder / "hard", folder / "trivial"
    hard.mkdir()
    trivial.mkdir()
    pigeons = generate(folder / "pigeons.p", "pigeonhole", 11, "unsat")
    for number in range(40):
        shutil.copy(pigeons, hard / f"{number}.p")
    for number in range(TRIVIAL):
        (trivial / f"{number}.p").write_text("cnf(a,axiom,p(a)). cnf(b,axiom,~p(X)).")

    one, two = best_of(3, lambda: bench(hard, 1)), best_of(3, lambda: bench(hard, 2))
    targets.at_least(f"speed-up with two jobs ({one:.1f} s with one)", one / two, 1.8)
    milliseconds = 1000 * best_of(2, lambda: bench(trivial, 1)) / TRIVIAL
    targets.at_most(
        f"milliseconds for each of {TRIVIAL} trivial runs, with one job", milliseconds, 1
    )
