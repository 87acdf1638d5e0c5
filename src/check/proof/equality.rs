//! Decides by congruence closure whether a clause is valid in the theory of equality.
//!
//! The clause is assumed false, with its variables as constants. It is valid if its negative
//! equations then force a positive literal to hold, or two distinct constants to be equal.

use super::clause::subterms;
use crate::check::variables::sorted_set;
use crate::limits::{Budget, Stop};
use crate::logic::{Head, Kind, Literal, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// Only the distinct constants among the first `problem_symbols` count as such. New ones would
/// force a domain to be larger than the problem does, and so refute `X = a`.
pub fn is_valid(
    terms: &Terms,
    clause: &[Literal],
    problem_symbols: usize,
    budget: &Budget,
) -> Result<bool, Stop> {
    // Sorting puts arguments before the terms that have them.
    let subterms = sorted_set(subterms(terms, clause.iter().map(|literal| literal.atom())));
    let (negative, positive): (Vec<Literal>, Vec<Literal>) =
        clause.iter().partition(|literal| literal.is_negative());
    let mut classes = Classes::default();
    for [left, right] in negative.iter().filter_map(|literal| terms.sides(literal.atom())) {
        classes.merge(left, right);
    }
    while classes.merge_congruent(terms, &subterms) {
        budget.check()?;
    }

    let is_distinct = |term: &&TermId| {
        matches!(terms.head(**term), Head::Symbol(symbol)
            if symbol.index() < problem_symbols && terms.signature[symbol].kind == Kind::Distinct)
    };
    let mut roots = FxHashSet::default();
    if !subterms.iter().filter(is_distinct).all(|&term| roots.insert(classes.root(term))) {
        return Ok(true);
    }
    let assumed: FxHashSet<TermId> =
        negative.iter().map(|literal| classes.root(literal.atom())).collect();
    Ok(positive.iter().any(|literal| match terms.sides(literal.atom()) {
        Some([left, right]) => classes.root(left) == classes.root(right),
        None => assumed.contains(&classes.root(literal.atom())),
    }))
}

/// Whether the clause is t = `$true` ∨ t = `$false`, which holds as `$o` has no other element.
pub fn is_boolean_axiom(terms: &mut Terms, clause: &[Literal]) -> bool {
    let sides = clause.first().and_then(|literal| terms.sides(literal.atom()));
    let Some([term, _]) = sides.filter(|_| terms.is_typed()) else { return false };
    let case = |value| {
        let truth = terms.truth(value);
        Literal::new(terms.equation([term, truth]), false)
    };
    clause == [true, false].map(case)
}

/// A union-find forest, in which a root has no entry.
#[derive(Default)]
struct Classes(FxHashMap<TermId, TermId>);

impl Classes {
    fn root(&self, mut term: TermId) -> TermId {
        while let Some(&parent) = self.0.get(&term) {
            term = parent;
        }
        term
    }

    /// Whether the two were apart.
    fn merge(&mut self, left: TermId, right: TermId) -> bool {
        let (left, right) = (self.root(left), self.root(right));
        if left != right {
            self.0.insert(left.max(right), left.min(right));
        }
        left != right
    }

    /// Merges terms with one symbol and equal arguments, and tells whether it found any.
    fn merge_congruent(&mut self, terms: &Terms, subterms: &[TermId]) -> bool {
        let (mut known, mut has_merged) = (FxHashMap::default(), false);
        for &term in subterms {
            let Head::Symbol(symbol) = terms.head(term) else { continue };
            let roots: Vec<TermId> = terms.arguments(term).iter().map(|&t| self.root(t)).collect();
            has_merged |= self.merge(term, *known.entry((symbol, roots)).or_insert(term));
        }
        has_merged
    }
}
