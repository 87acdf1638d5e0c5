"""Measures the release build against its targets: python3 scripts/measure [TOPIC...]

Exits with 1 if a target is missed. Run it on an idle machine.
"""

import argparse
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import clausify
import core
import grounding
import limits
import runner
import sat
from common import Targets

TOPICS: dict[str, Callable[[Path, Targets], None]] = {
    "limits": limits.measure,
    "runner": runner.measure,
    "grounding": grounding.measure,
    "clausify": clausify.measure,
    "core": core.measure,
    "sat": sat.measure,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/measure", description=__doc__)
    parser.add_argument(
        "topics", nargs="*", metavar="TOPIC", help=f"{', '.join(TOPICS)} (default: all)"
    )
    topics = parser.parse_args().topics or list(TOPICS)
    if unknown := set(topics) - set(TOPICS):
        parser.error(f"unknown topic: {', '.join(unknown)}")
    targets = Targets()
    for topic in topics:
        with tempfile.TemporaryDirectory() as folder:
            TOPICS[topic](Path(folder), targets)
    return 0 if targets.all_met else 1


sys.exit(main())
