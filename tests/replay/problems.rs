//! Seeded random problems, and structured ones.

use crate::kbo::Kbo;
use crate::syntax;
use crate::term::{Clause, is_ground};

pub struct Problem {
    pub text: String,
    pub clauses: Vec<Clause>,
    pub kbo: Kbo,
}

impl Problem {
    /// The seed shuffles the precedence.
    pub fn new(lines: &[impl AsRef<str>], seed: u64) -> Self {
        let lines = || lines.iter().map(AsRef::as_ref);
        let text = lines().enumerate().map(|(n, c)| format!("cnf(c{n},axiom,{c}).\n")).collect();
        let clauses: Vec<_> = lines().map(syntax::clause).collect();
        let terms = clauses.iter().flatten().flat_map(|literal| literal.atom.subterms());
        let mut symbols: Vec<_> = terms.filter(|t| !t.is_variable()).map(|t| t.name).collect();
        symbols.retain(|&name| name != "=");
        symbols.sort_unstable();
        symbols.dedup();
        let mut random = Random(seed);
        symbols.sort_by_cached_key(|_| random.below(1000));
        Self { text, clauses, kbo: Kbo(symbols) }
    }

    pub fn has_equality(&self) -> bool {
        self.clauses.iter().flatten().any(|literal| literal.is_equation())
    }

    pub fn is_ground(&self) -> bool {
        self.clauses.iter().all(|clause| is_ground(clause))
    }

    pub fn is_function_free(&self) -> bool {
        self.clauses.iter().flatten().flat_map(|l| &l.atom.args).all(|term| term.args.is_empty())
    }
}

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) % limit as u64) as usize
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

/// What a random problem is drawn from. Each `_` in an atom stands for one of the terms.
pub struct Shape {
    pub atoms: &'static [&'static str],
    pub terms: &'static [&'static str],
    pub lengths: &'static [usize],
    pub clauses: usize,
}

const ATOMS: &[&str] =
    &["o", "p(_)", "r(_)", "s(_)", "u(_)", "q(_,_)", "q(_,_)", "t(_,_)", "t(_,_)"];

// Short clauses are rare and the sizes are near the threshold, so that runs have many conflicts.
pub const GROUND: Shape = Shape {
    atoms: &["p(_)", "q(_,_)", "q(_,_)", "t(_,_)", "t(_,_)"],
    terms: &["a", "b", "c"],
    lengths: &[3],
    clauses: 100,
};
pub const FUNCTION_FREE: Shape = Shape {
    atoms: ATOMS,
    terms: &["a", "b", "c", "X", "X", "Y", "Z"],
    lengths: &[3, 3, 4],
    clauses: 45,
};
pub const FUNCTIONS: Shape = Shape {
    atoms: ATOMS,
    terms: &["a", "b", "X", "X", "X", "Y", "Y", "f(X)", "f(Y)", "f(a)", "g(X,Y)"],
    lengths: &[2, 3, 3, 3, 3],
    clauses: 40,
};

/// Takes hundreds of conflicts.
pub const HARD: Shape = Shape {
    atoms: &["q(_,_)", "t(_,_)", "v(_,_)"],
    terms: &["a", "b", "c", "d", "e", "h", "X", "X", "X", "Y", "Y"],
    lengths: &[4],
    clauses: 130,
};

impl Shape {
    pub fn problem(&self, seed: u64) -> Problem {
        // With a constant in the input, the prover invents none.
        let mut lines = vec!["p(a) | p(b)".to_owned()];
        lines.extend(self.lines(seed).take(self.clauses - 1));
        Problem::new(&lines, seed)
    }

    pub fn lines(&self, seed: u64) -> impl Iterator<Item = String> {
        let mut random = Random(seed);
        let clause = move |_| {
            let literals = (0..random.pick(self.lengths)).map(|_| {
                let mut literal = format!("{}{}", random.pick(&["", "~"]), random.pick(self.atoms));
                while literal.contains('_') {
                    literal = literal.replacen('_', random.pick(self.terms), 1);
                }
                literal
            });
            literals.collect::<Vec<_>>().join(" | ")
        };
        (0..self.clauses).map(clause)
    }
}

/// One pigeon more than there are holes. Variables range over the pigeons.
pub fn pigeonhole(holes: usize) -> Problem {
    let somewhere: Vec<_> = (0..holes).map(|hole| format!("in{hole}(X)")).collect();
    let mut lines = vec![somewhere.join(" | ")];
    lines.extend((0..holes).map(|h| format!("~in{h}(X) | ~in{h}(Y) | ~differ(X,Y)")));
    lines.extend((0..=holes).flat_map(|i| (0..i).map(move |j| format!("differ(n{j},n{i})"))));
    Problem::new(&lines, 0)
}
