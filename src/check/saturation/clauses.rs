//! What the parts of the check do to whole clauses.

use crate::check::substitution::renumbered;
use crate::check::variables::occurrences;
use crate::limits::{Budget, Stop};
use crate::logic::{Head, Kind, Literal, TermId, Terms};
use rustc_hash::FxHashSet;

/// The order and the matcher walk a term as a tree, which can be exponentially larger than it is in
/// the arena. So a clause with more symbols than this is not checked.
const MOST_SYMBOLS: usize = 1_000_000;

/// Counts the work of walking some terms, and refuses them if they are too large.
pub fn charge(
    terms: &Terms,
    roots: impl IntoIterator<Item = TermId>,
    budget: &Budget,
) -> Result<(), Stop> {
    let (mut pending, mut size) = (Vec::from_iter(roots), 0);
    while let Some(term) = pending.pop() {
        size += 1;
        if size > MOST_SYMBOLS {
            return Err(Stop::Size);
        }
        pending.extend(terms.arguments(term));
    }
    budget.spend(size as u64)
}

/// The variant of `clause` whose variables have the `numbers` in the order of their first occurrence,
/// and how many it has.
pub fn numbered(
    terms: &mut Terms,
    clause: &[Literal],
    numbers: impl Iterator<Item = usize>,
) -> Result<(Vec<Literal>, usize), Stop> {
    let (mut variables, mut seen) = (Vec::new(), FxHashSet::default());
    for literal in clause {
        variables
            .extend(occurrences(terms, literal.atom()).into_iter().filter(|&it| seen.insert(it)));
    }
    Ok((renumbered(terms, clause, variables.iter().copied().zip(numbers))?, variables.len()))
}

pub fn is_variable(terms: &Terms, term: TermId) -> bool {
    matches!(terms.head(term), Head::Variable(_))
}

/// Whether the term is a number, a distinct object or a truth value.
pub fn is_object(terms: &Terms, term: TermId) -> bool {
    matches!(terms.head(term), Head::Symbol(symbol) if terms.signature[symbol].kind == Kind::Distinct)
}

/// The sides of an equation, as it is written and the other way round. Another literal has none.
pub fn orientations(terms: &Terms, literal: Literal) -> impl Iterator<Item = [TermId; 2]> + use<> {
    terms.sides(literal.atom()).into_iter().flat_map(|[s, t]| [[s, t], [t, s]])
}

/// `clause` without the literal at `position`.
pub fn without(clause: &[Literal], position: usize) -> Vec<Literal> {
    [&clause[..position], &clause[position + 1..]].concat()
}
