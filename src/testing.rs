//! What the unit tests share: seeded runs, random problems, and brute force.

mod evaluator;

pub use evaluator::Evaluator;

use crate::clausify::clausify;
use crate::input::{self, InputError, ReadOptions, Source};
use crate::limits::Budget;
use crate::logic::{Problem, Weight};
use crate::preprocess::complete;
use crate::proof::Derivation;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use std::path::Path;

/// The same `cases` in every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(2023);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

pub fn try_read(text: &[u8], weights: &[(String, Weight)]) -> Result<Problem, InputError> {
    let source = Source::new(Path::new("test.p"), text.to_vec())?;
    input::read(&source, ReadOptions { weights, ..Default::default() }, &Budget::default())
}

pub fn clausified(text: &str, weights: &[(String, Weight)]) -> Problem {
    let mut problem = try_read(text.as_bytes(), weights).unwrap();
    clausify(&mut problem, &mut Derivation::default(), &Budget::default()).unwrap();
    problem
}

/// The problem with these clauses, ready for a search.
pub fn problem(clauses: &[impl AsRef<str>], weights: &[(String, Weight)]) -> Problem {
    let mut problem = clausified(&tptp(clauses), weights);
    complete(&mut problem, &mut Derivation::default(), &Budget::default()).unwrap();
    problem
}

/// The active clauses, as text.
pub fn shown(problem: &Problem) -> Vec<String> {
    let show = |index| problem.terms.show_clause(problem.clause(index).literals).to_string();
    problem.active().map(show).collect()
}

/// Every way of taking one of the `choices` for each place.
pub fn tuples<T: Clone>(choices: impl IntoIterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    let mut tuples = vec![Vec::new()];
    for items in choices {
        let pairs = tuples.iter().flat_map(|tuple| items.iter().map(move |item| (tuple, item)));
        tuples = pairs.map(|(tuple, item)| tuple.iter().chain([item]).cloned().collect()).collect();
    }
    tuples
}

pub fn tptp(clauses: &[impl AsRef<str>]) -> String {
    let line = |(n, clause): (usize, &_)| format!("cnf(c{n}, axiom, {}).\n", AsRef::as_ref(clause));
    clauses.iter().enumerate().map(line).collect()
}

/// A term over `leaves` and, down to `depth`, the symbols f/1 and g/2.
pub fn term(leaves: &'static [&'static str], depth: u32) -> BoxedStrategy<String> {
    let leaf = select(leaves).prop_map(String::from);
    let Some(inner) = depth.checked_sub(1).map(|depth| term(leaves, depth)) else {
        return leaf.boxed();
    };
    let unary = inner.clone().prop_map(|t| format!("f({t})"));
    let binary = (inner.clone(), inner).prop_map(|(s, t)| format!("g({s},{t})"));
    prop_oneof![6 => leaf, 2 => unary, 1 => binary].boxed()
}

/// An atom over r/0, p/1 and q/2.
pub fn atom(term: BoxedStrategy<String>) -> impl Strategy<Value = String> {
    prop_oneof![
        1 => Just("r".to_owned()),
        4 => term.clone().prop_map(|t| format!("p({t})")),
        4 => (term.clone(), term).prop_map(|(s, t)| format!("q({s},{t})")),
    ]
}

pub fn literal(leaves: &'static [&'static str], depth: u32) -> impl Strategy<Value = String> {
    let atom = atom(term(leaves, depth));
    (select(&["", "~"][..]), atom).prop_map(|(sign, atom)| format!("{sign}{atom}"))
}

/// A few first-order clauses, with or without function symbols.
pub fn clauses() -> impl Strategy<Value = Vec<String>> {
    (0..2u32).prop_flat_map(|depth| {
        let literal = literal(&["a", "b", "X", "X", "Y", "Z"], depth);
        vec(vec(literal, 1..4).prop_map(|literals| literals.join(" | ")), 1..9)
    })
}

/// A formula over `atoms` with every connective, in which only X and Y can be free. Its quantifiers
/// often hide one another.
pub fn formula(atoms: impl Strategy<Value = String> + 'static) -> impl Strategy<Value = String> {
    atoms.prop_recursive(5, 40, 3, |unit| {
        let prefix = select(&["~", "![X]:", "?[Y]:", "?[Y,X]:", "?[X]:", "![Y]:"][..]);
        let binary = select(&["<=>", "=>", "<=", "<~>", "~|", "~&"][..]);
        prop_oneof![
            (prefix, unit.clone()).prop_map(|(prefix, body)| format!("{prefix}{body}")),
            (unit.clone(), binary, unit.clone()).prop_map(|(a, sign, b)| format!("({a}{sign}{b})")),
            (vec(unit, 1..4), select(&["&", "|"][..]))
                .prop_map(|(operands, sign)| format!("({})", operands.join(sign))),
        ]
    })
}

/// A FOF problem of a few formulas, with or without conjectures, and perhaps with equality.
pub fn formulas() -> impl Strategy<Value = String> {
    (select(&[0, 0, 1][..]), select(&[0, 0, 0, 3][..])).prop_flat_map(|(depth, equations)| {
        let term = term(&["a", "X", "X", "Y", "Y"], depth);
        let equation = (term.clone(), term.clone()).prop_map(|(s, t)| format!("{s} = {t}"));
        let truth = select(&["$true", "$false"][..]).prop_map(String::from);
        let atoms = prop_oneof![20 => atom(term), equations => equation, 1 => truth];
        let prefix = select(&["![X,Y]:", "![X]:?[Y]:", "?[X]:![Y]:", "?[X,Y]:"][..]);
        let role = select(&["axiom", "axiom", "conjecture"][..]);
        let line = (role, prefix, formula(atoms))
            .prop_map(|(role, prefix, body)| format!("fof(f, {role}, {prefix}{body}).\n"));
        vec(line, 1..4).prop_map(|lines| lines.concat())
    })
}
