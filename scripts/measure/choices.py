"""What each technique, heuristic and setting is worth on the user's own problems.

usage: python3 scripts/measure/choices.py techniques|heuristics|scl|sup BENCH-ARGUMENTS...
"""

import sys
import tempfile
from pathlib import Path

from common import SCLSUP, run

TECHNIQUES = ["simplify", "pure", "components", "projection", "sorts"]
HEURISTICS = ["occurrence", "reverse-occurrence", "frequent-first", "rare-first"]
EXTENSIONS = ["phases", "restarts", "minimisation", "deletion", "first-uip", "backjump", "all"]
SCL = ["--strategy", "scl"]
SUP = ["--strategy", "sup"]


def without(technique: str) -> str:
    return "--preprocess=" + ",".join(other for other in TECHNIQUES if other != technique)


CHOICES = {
    "techniques": {
        "none": [],
        "all": ["--preprocess"],
        **{f"all but {technique}": [without(technique)] for technique in TECHNIQUES},
    },
    "heuristics": {name: ["--precedence-heuristic", name] for name in HEURISTICS},
    "scl": {
        "default": SCL,
        "first-order": [*SCL, "--scl-clauses", "first-order"],
        "ground": [*SCL, "--scl-clauses", "ground"],
        "order": [*SCL, "--scl-decisions", "order"],
        **{f"without {name}": [*SCL, "--scl-without", name] for name in EXTENSIONS},
        "the paper's rules": [*SCL, "--scl-clauses", "first-order", "--scl-without", "all"],
    },
    "sup": {
        "default": SUP,
        "guided": [*SUP, "--sup-guide"],
        "no selection": [*SUP, "--selection", "none"],
        "no selection, guided": [*SUP, "--selection", "none", "--sup-guide"],
    },
}


def main() -> int:
    if len(sys.argv) < 3 or sys.argv[1] not in CHOICES:
        print(__doc__, file=sys.stderr)
        return 2
    with tempfile.TemporaryDirectory() as folder:
        for name, options in CHOICES[sys.argv[1]].items():
            output = ["--overwrite", "-o", str(Path(folder) / "results.csv")]
            table = run(SCLSUP, "bench", *sys.argv[2:], *options, *output).output.split("\n\n")[0]
            rows = (line.split() for line in table.splitlines()[1:])
            scores = (
                f"{strategy} solves {solved} of {runs}" for strategy, runs, solved, *_ in rows
            )
            print(f"{name:20} {'; '.join(scores)}", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
