"""How closely the time and memory limits hold, seen from outside the process."""

from pathlib import Path

from common import MIB, ROOT, SCLSUP, Targets, generate, prove, run

TREES = "cnf(a,axiom,p(a)). cnf(b,axiom,~p(X) | ~p(Y) | p(g(X,Y))). cnf(c,axiom,~p(b))."


def measure(folder: Path, targets: Targets) -> None:
    text, trees = folder / "text.p", folder / "trees.p"
    with text.open("w") as file:
        file.writelines(f"cnf(c{n},axiom,p(a{n},f(X)) | ~q(b{n},X)).\n" for n in range(2_000_000))
    trees.write_text(TREES)
    graph = generate(folder / "graph.p", "reachability", 2500, "sat")
    pigeons = generate(folder / "pigeons.p", "pigeonhole", 30, "unsat")
    parity = ROOT / "problems" / "parity" / "parity-unsat-8.p"
    cases: list[tuple[str, list[str | Path], list[float], list[int]]] = [
        ("a large file", [text], [0.5], [64, 256]),
        ("growing bounds", [trees], [1, 4], [64, 512]),
        ("one huge bound", [trees, "--bound", "99", "--grounding", "full"], [1, 5], [64, 512]),
        ("a large join", [graph], [0.3, 0.6], [128, 384]),
        ("SCL-SUP learning", [pigeons], [2], [64]),
        ("SUP-MO inferring", [parity, "--strategy", "sup-mo"], [1], []),
    ]
    for name, arguments, times, memories in cases:
        if "--strategy" not in arguments:
            arguments += ["--strategy", "scl-sup"]
        for limit in times:
            result = run(SCLSUP, "prove", *arguments, "-t", str(limit))
            assert result.status == "Timeout", result.output
            phase = result.text("detail").split()[-1]
            what = f"{name} ({phase}, {result.peak_bytes // MIB} MiB): seconds past -t {limit}"
            targets.at_most(what, result.seconds - limit, 0.2)
        for mebibytes in memories:
            result = run(SCLSUP, "prove", *arguments, "-t", "20", "--memory-limit", str(mebibytes))
            assert result.status == "MemoryOut", result.output
            targets.at_most(
                f"{name}: peak over --memory-limit {mebibytes}",
                result.peak_bytes / MIB / mebibytes,
                1.25,
            )
    result = prove(graph)
    error = abs(result.number("peak_memory_bytes") / result.peak_bytes - 1)
    targets.at_most(f"error of peak_memory_bytes at {result.peak_bytes // MIB} MiB", error, 0.25)
