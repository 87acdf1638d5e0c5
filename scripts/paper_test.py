#!/usr/bin/env python3
"""Run the commands of docs/evaluation.md on problems/, and read the PDF that they make.

Then typeset every section, every kind of figure and the runs of `simulate`, with labels that are
hard for LaTeX.
It needs eprover, pdflatex with booktabs and pgfplots, and pdftotext and pdffonts.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MOST_COMMANDS = 6
SPECIAL = r"50% & #1 {a_b}^~\$,]"
FOREIGN = "Gödel–Łoś λ≥2 Ж"


def run(folder: Path, *command: str) -> str:
    done = subprocess.run(
        command, check=False, cwd=folder, capture_output=True, text=True, errors="replace"
    )
    if done.returncode != 0:
        sys.exit(f"{command[0]} failed:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    return done.stdout


def require(holds: object, complaint: str) -> None:
    if not holds:
        sys.exit(complaint)


def text_of(folder: Path, pdf: str, *wanted: str) -> str:
    """The text of a PDF, which must hold all that is wanted, and embed all its fonts."""
    text = run(folder, "pdftotext", "-raw", pdf, "-")
    for part in wanted:
        require(part in text, f"{pdf} lacks {part!r}:\n{text}")
    fonts = run(folder, "pdffonts", pdf).splitlines()[2:]
    require(fonts and all(font.split()[-5] == "yes" for font in fonts), f"{pdf}: {fonts}")
    return text


def follow_the_page(folder: Path) -> None:
    page = (ROOT / "docs/evaluation.md").read_text()
    script = "".join(re.findall(r"^```sh\n(.*?)^```$", page, re.DOTALL | re.MULTILINE))
    commands = re.sub(r"\\\n|<<'END'\n.*?\nEND", "", script, flags=re.DOTALL).splitlines()
    require(0 < len(commands) <= MOST_COMMANDS, f"the page has {len(commands)} commands")
    run(folder, "bash", "-euc", script)
    tables = ["Table 1", "EPT", "Table 2", "gained", "E 2.6"]
    text_of(folder, "paper.pdf", *tables, "Figure 1", "virtual best", "Figure 2", "CPU time (s)")
    log = (folder / "paper.log").read_text(errors="replace")
    require("Overfull \\hbox" not in log, f"something is wider than its column:\n{log[-3000:]}")
    print(f"ok  the {len(commands)} commands of the page")


def typeset_everything(folder: Path) -> None:
    run(folder, "sclsup", "bench", "tptp/Problems/paper", "--each-bound", "b.csv", "-o", "r.csv")
    report = ["sclsup", "report", "runs.csv", "r.csv", "b.csv", "--baseline", "e"]
    report += ["--rename", f"auto={SPECIAL}", "--rename", f"e={FOREIGN}"]
    run(folder, *report, "--section", "all", "-o", "all.tex")
    figures = ["cactus-time", "scatter-time-e-vs-auto", "growth-atoms-scl-sup"]
    figures.append("pairs-conflicts-scl-sup-vs-sup-mo")
    for form in ("pdf", "pgfplots"):
        run(folder, *report, "--plots", form, "--plot-format", form)
    text_of(folder, "pdf/cactus-time.pdf", SPECIAL, FOREIGN, "problems solved")
    lines = [r"\documentclass{article}\usepackage{booktabs,pgfplots}\begin{document}\input{all}"]
    for name in figures:
        lines.append(rf"\par\noindent\input{{pgfplots/{name}}}")
        lines.append(rf"\par\noindent\includegraphics{{pdf/{name}}}")
    (folder / "everything.tex").write_text("\n".join([*lines, r"\end{document}"]))
    run(folder, "pdflatex", "-interaction=nonstopmode", "everything.tex")
    text_of(folder, "everything.pdf", "Against the baseline", "50% & #1", "[U+0416]", FOREIGN)
    log = (folder / "everything.log").read_text(errors="replace")
    require("Missing character" not in log, f"a character was dropped:\n{log[-3000:]}")
    print("ok  every section and kind of figure, with hard labels")


def typeset_simulations(folder: Path) -> None:
    (folder / "odd_names.p").write_text(
        "cnf(a,axiom,'50% & #1'(a_b)). cnf(b,axiom,~'50% & #1'(X) | X != \"{^}\")."
        'cnf(c,axiom,a_b = "{^}").'
    )
    lines = [r"\documentclass{article}\usepackage{longtable}\begin{document}"]
    for problems in ("tptp/Problems/paper/example-09.p", "odd_names.p", "tptp/Problems/paper"):
        for form in ([], ["--lifted"]):
            lines.append(run(folder, "sclsup", "simulate", problems, "--format", "latex", *form))
    (folder / "runs.tex").write_text("\n".join([*lines, r"\end{document}"]))
    run(folder, "pdflatex", "-interaction=nonstopmode", "runs.tex")
    text_of(folder, "runs.pdf", "Def. 10 (4a)", "Lifted SUP-MO", "50% & #1", "held: satis")
    log = (folder / "runs.log").read_text(errors="replace")
    require("Missing character" not in log, f"a character was dropped:\n{log[-3000:]}")
    print("ok  the ground and the lifted simulation")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sclsup", type=Path, help="the program to test")
    parser.add_argument("--keep", type=Path, help="work in this new folder, and keep it")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = (args.keep or Path(scratch)).resolve()
        shutil.copytree(ROOT / "problems", folder / "tptp/Problems")
        (folder / "bin").mkdir()
        (folder / "bin/sclsup").symlink_to(args.sclsup.resolve())
        os.environ["PATH"] = f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}"
        os.environ["TPTP"] = str(folder / "tptp")
        follow_the_page(folder)
        typeset_everything(folder)
        typeset_simulations(folder)


if __name__ == "__main__":
    main()
