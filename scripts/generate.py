#!/usr/bin/env python3
"""Write scalable CNF problems whose status follows from their construction, or seeded random ones.

Every variable of a clause occurs in a negative literal, and only finitely many
atoms can be derived bottom-up. So the relevant grounding of each problem is
finite, function symbols or not, and a model of it is a model of the problem.
"""

from __future__ import annotations

import argparse
import random
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

# Both variants of a family are written at each of its sizes.
SUITE = {
    "pigeonhole": (3, 4, 6),
    "parity": (4, 6, 8),
    "colouring": (2, 5, 20),
    "quasigroup": (3, 4, 5),
    "reachability": (4, 16, 64),
    "counter": (4, 8, 12),
}

MIN_SIZE = 2
MIN_RANDOM_SIZE = 10
VARIANTS = ("sat", "unsat")


def axiom(name: str, *literals: str) -> str:
    return f"cnf({name}, axiom, {' | '.join(literals)})."


def goal(literal: str) -> str:
    return f"cnf(goal, negated_conjecture, {literal})."


def constants(prefix: str, count: int) -> list[str]:
    return [f"{prefix}{i}" for i in range(count)]


def fact(predicate: str, *arguments: str) -> str:
    name = "_".join((predicate, *arguments))
    return axiom(name, f"{predicate}({','.join(arguments)})")


def ordered(predicate: str, members: Sequence[str]) -> Iterator[str]:
    """Declare a sort with a strict order, which stands in for disequality."""
    for member in members:
        yield fact(predicate, member)
    for smaller, larger in combinations(members, 2):
        yield fact("less", smaller, larger)


def pigeonhole(size: int, sat: bool) -> Iterator[str]:
    """Each pigeon gets a hole to itself.

    There are `size` holes. As many pigeons fit, pigeon i in hole i. With one
    pigeon more, a model would give an injection into a smaller set.
    """
    yield from ordered("pigeon", constants("p", size if sat else size + 1))
    holes = (f"in(P,{hole})" for hole in constants("h", size))
    yield axiom("housed", "~pigeon(P)", *holes)
    yield axiom("alone", "~less(P,Q)", "~in(P,H)", "~in(Q,H)")


def parity(size: int, sat: bool) -> Iterator[str]:
    """Two chains of XOR gates add the same bits in different orders.

    One chain takes the `size` bits in turn, the other takes the even positions
    first. XOR is associative and commutative, so the outputs are always equal:
    setting a single bit makes both high, and nothing makes them differ.
    """
    bits = constants("b", size)
    chains = {"straight": bits, "shuffled": bits[::2] + bits[1::2]}
    for chain, order in chains.items():
        for previous, bit in zip(["start", *order], order):
            yield fact("link", chain, previous, bit)
        yield axiom(f"{chain}_starts_low", f"~high(sum({chain},start))")
    yield axiom("gate", "~link(C,I,J)", "xor(sum(C,I),bit(J),sum(C,J))")
    yield axiom("xor_00", "~xor(X,Y,Z)", "high(X)", "high(Y)", "~high(Z)")
    yield axiom("xor_01", "~xor(X,Y,Z)", "high(X)", "~high(Y)", "high(Z)")
    yield axiom("xor_10", "~xor(X,Y,Z)", "~high(X)", "high(Y)", "high(Z)")
    yield axiom("xor_11", "~xor(X,Y,Z)", "~high(X)", "~high(Y)", "~high(Z)")
    yield axiom("straight_ends_high", f"high(sum(straight,{bits[-1]}))")
    output = f"high(sum(shuffled,{chains['shuffled'][-1]}))"
    yield goal(output if sat else f"~{output}")


def colouring(size: int, sat: bool) -> Iterator[str]:
    """Three colours for a ring whose vertices are joined to the next two.

    Any three consecutive vertices form a triangle, so the colours repeat with
    period 3. That closes up on a ring of 3 * `size` vertices. With one vertex
    more, the last has the colour of the first, and they are neighbours.
    """
    vertices = constants("v", 3 * size if sat else 3 * size + 1)
    for i, vertex in enumerate(vertices):
        for distance in (1, 2):
            yield fact("edge", vertex, vertices[(i + distance) % len(vertices)])
    colours = (f"colour(V,{colour})" for colour in ("red", "green", "blue"))
    yield axiom("coloured", "~edge(V,W)", *colours)
    yield axiom("proper", "~edge(V,W)", "~colour(V,C)", "~colour(W,C)")


def quasigroup(size: int, sat: bool) -> Iterator[str]:
    """A commutative quasigroup with a prescribed diagonal.

    The order is n = `size`. Each element fills n cells, and those off the
    diagonal come in mirrored pairs, so its count on the diagonal has the parity
    of n. Hence x * x = x fails for even n, and x * x = e0 fails for odd n > 1.

    The other two cases have models. For odd n take x * y = (x + y) / 2 modulo n.
    For even n take that table of order n - 1 on the elements other than e0, move
    its diagonal to the row and the column of e0, and put e0 on the diagonal.
    """
    elements = constants("e", size)
    yield from ordered("element", elements)
    products = (f"product(X,Y,{element})" for element in elements)
    yield axiom("total", "~element(X)", "~element(Y)", *products)
    yield axiom("unique", "~less(U,V)", "~product(X,Y,U)", "~product(X,Y,V)")
    # Cancellation on the other side follows by commutativity.
    yield axiom("cancel", "~less(U,V)", "~product(X,U,Z)", "~product(X,V,Z)")
    yield axiom("commute", "~product(X,Y,Z)", "product(Y,X,Z)")
    if (size % 2 == 1) == sat:
        yield axiom("idempotent", "~element(X)", "product(X,X,X)")
    else:
        yield axiom("unipotent", "~element(X)", "product(X,X,e0)")


def reachability(size: int, sat: bool) -> Iterator[str]:
    """A piece that steps diagonally must never reach a given square.

    The board has side `size` and the piece starts in a corner. The main diagonal
    leads to the opposite corner. A step keeps the parity of x + y, so the even
    squares are a model when the forbidden square is next to that corner.
    """
    lines = constants("c", size)
    for i in range(1, size):
        yield fact("adjacent", lines[i - 1], lines[i])
    yield axiom("symmetric", "~adjacent(X,Y)", "adjacent(Y,X)")
    yield fact("reached", lines[0], lines[0])
    yield axiom("step", "~reached(X,Y)", "~adjacent(X,U)", "~adjacent(Y,V)", "reached(U,V)")
    yield goal(f"~reached({lines[-1]},{lines[-2] if sat else lines[-1]})")


def counter(size: int, sat: bool) -> Iterator[str]:
    """A binary counter that starts at zero must never show all ones.

    A value is a nest of `size` applications of o and i, lowest bit outermost.
    Counting in ones arrives after 2 ** size - 1 steps. Counting in twos never
    sets the lowest bit, so the even values are a model.
    """

    def shows(bits: str, rest: str) -> str:
        opening = "".join(f"{bit}(" for bit in bits)
        return f"shows({opening}{rest}{')' * len(bits)})"

    fixed = "o" if sat else ""
    yield axiom("zero", shows("o" * size, "nil"))
    for carries in range(size - len(fixed)):
        before = shows(fixed + "i" * carries + "o", "X")
        after = shows(fixed + "o" * carries + "i", "X")
        yield axiom(f"carry_{carries}", f"~{before}", after)
    yield goal(f"~{shows('i' * size, 'nil')}")


def distinct(source: random.Random, count: int, below: int) -> list[int]:
    """Draw with `random()` alone, the one method that all versions of Python repeat."""
    drawn: list[int] = []
    while len(drawn) < count:
        if (number := int(source.random() * below)) not in drawn:
            drawn.append(number)
    return drawn


def random_3sat(size: int, source: random.Random) -> Iterator[str]:
    """Random 3-SAT at the threshold, with 4.26 clauses for each variable."""
    for number in range(round(4.26 * size)):
        atoms = (f"x{variable}" for variable in distinct(source, 3, size))
        yield axiom(
            f"c{number}", *(f"~{atom}" if source.random() < 0.5 else atom for atom in atoms)
        )


def random_colouring(size: int, source: random.Random) -> Iterator[str]:
    """Three colours for a random graph near the threshold, with 2.3 edges for each vertex."""
    edges: set[tuple[int, ...]] = set()
    while len(edges) < round(2.3 * size):
        edges.add(tuple(sorted(distinct(source, 2, size))))
    for one, other in sorted(edges):
        yield fact("edge", f"v{one}", f"v{other}")
    for vertex in constants("v", size):
        yield fact("vertex", vertex)
    colours = (f"colour(V,{colour})" for colour in ("red", "green", "blue"))
    yield axiom("coloured", "~vertex(V)", *colours)
    yield axiom("proper", "~edge(V,W)", "~colour(V,C)", "~colour(W,C)")


def summary(generator: object) -> str:
    return (generator.__doc__ or "").partition("\n")[0].rstrip(".")


@dataclass(frozen=True)
class Family:
    """A generator of clauses, and what the header says about them."""

    clauses: Callable[[int, bool], Iterator[str]]
    domain: str
    functions: bool = False
    horn: bool = False

    def spc(self, sat: bool) -> str:
        order = "RFO" if self.functions else "EPR"
        # TPTP's classes tell Horn from non-Horn only among unsatisfiable problems.
        if sat:
            return f"CNF_SAT_{order}_NEQ"
        return f"CNF_UNS_{order}_NEQ_{'HRN' if self.horn else 'NHN'}"


FAMILIES = {
    "pigeonhole": Family(pigeonhole, "Combinatorics"),
    "parity": Family(parity, "Circuits", functions=True),
    "colouring": Family(colouring, "Graph Theory"),
    "quasigroup": Family(quasigroup, "Algebra"),
    "reachability": Family(reachability, "Planning", horn=True),
    "counter": Family(counter, "Circuits", functions=True, horn=True),
}

# Their status is not known beforehand, so they take a seed in the place of a variant.
RANDOM_FAMILIES = {"random-3sat": random_3sat, "random-colouring": random_colouring}


def problem_name(name: str, size: int, variant: str) -> str:
    return f"{name}-{variant}-{size}"


def problem(name: str, size: int, variant: str) -> Iterator[str]:
    """Yield the lines of one problem, lazily because it may be large."""
    family = FAMILIES[name]
    sat = variant == "sat"
    header = {
        "File": problem_name(name, size, variant),
        "Domain": family.domain,
        "Problem": summary(family.clauses),
        "Source": f"sclsup, scripts/generate.py {name} {size} {variant}",
        "Status": "Satisfiable" if sat else "Unsatisfiable",
        "SPC": family.spc(sat),
    }
    return lines(header, family.clauses(size, sat))


def random_problem(name: str, size: int, seed: int) -> Iterator[str]:
    generator = RANDOM_FAMILIES[name]
    header = {
        "File": f"{name}-{size}-{seed}",
        "Problem": summary(generator),
        "Source": f"sclsup, scripts/generate.py {name} {size} --seed {seed}",
        "Status": "Unknown",
    }
    return lines(header, generator(size, random.Random(seed)))


def lines(header: dict[str, str], clauses: Iterator[str]) -> Iterator[str]:
    for field, value in header.items():
        yield f"% {field:<8} : {value}\n"
    yield "\n"
    for clause in clauses:
        yield f"{clause}\n"


def write_suite(directory: Path) -> None:
    for name, sizes in SUITE.items():
        (directory / name).mkdir(parents=True, exist_ok=True)
        for size in sizes:
            for variant in VARIANTS:
                path = directory / name / f"{problem_name(name, size, variant)}.p"
                with path.open("w", encoding="ascii", newline="\n") as file:
                    file.writelines(problem(name, size, variant))


def argument_parser() -> argparse.ArgumentParser:
    generators = {**{name: family.clauses for name, family in FAMILIES.items()}, **RANDOM_FAMILIES}
    listing = (f"  {name:<18}{summary(generator)}" for name, generator in generators.items())
    parser = argparse.ArgumentParser(
        usage="%(prog)s FAMILY SIZE {sat,unsat}\n"
        "       %(prog)s RANDOM-FAMILY SIZE --seed N\n"
        "       %(prog)s --suite DIR",
        description="Print one CNF problem, or write the standard suite.",
        epilog="\n".join(("families:", *listing)),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("family", nargs="?", choices=generators, metavar="FAMILY", help="listed below")
    add("size", nargs="?", type=int, metavar="SIZE", help=f"at least {MIN_SIZE}")
    add("variant", nargs="?", choices=VARIANTS, help="the status of the problem")
    add("--seed", type=int, metavar="N", help="which problem of a random family")
    add("--suite", type=Path, metavar="DIR", help="write the suite below DIR")
    return parser


def show(text: Iterator[str]) -> None:
    # End quietly when the reader does, as in `generate.py ... | head`.
    if sys.platform != "win32":
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    sys.stdout.writelines(text)


def main() -> None:
    parser = argument_parser()
    args = parser.parse_args()
    if args.suite is not None:
        if args.family is not None or args.seed is not None:
            parser.error("--suite takes no family and no seed")
        try:
            write_suite(args.suite)
        except OSError as error:
            sys.exit(f"{parser.prog}: cannot write the suite: {error}")
    elif args.family in RANDOM_FAMILIES:
        if args.size is None or args.seed is None or args.variant is not None:
            parser.error("a random family takes SIZE and --seed N, and neither sat nor unsat")
        if args.size < MIN_RANDOM_SIZE or args.seed < 0:
            parser.error(f"SIZE must be at least {MIN_RANDOM_SIZE}, and the seed at least 0")
        show(random_problem(args.family, args.size, args.seed))
    elif args.variant is None:
        parser.error("give FAMILY, SIZE and sat or unsat, or else --suite DIR")
    elif args.seed is not None:
        parser.error("only a random family takes --seed")
    elif args.size < MIN_SIZE:
        parser.error(f"SIZE must be at least {MIN_SIZE}")
    else:
        show(problem(args.family, args.size, args.variant))


if __name__ == "__main__":
    main()
