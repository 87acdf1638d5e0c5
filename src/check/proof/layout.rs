//! Guesses from the written order of a conclusion which literals an inference worked on.
//!
//! Long clauses with one predicate have thousands of pairs of literals that unify, and a full test
//! of each is slow. A prover lists what remains of each parent in order, which points at the right
//! pair. The guesses only order the tests, and accept nothing.

use super::matching::{Images, Matcher, as_set, without_copies};
use super::unify::Substitution;
use crate::limits::Stop;
use crate::logic::{Literal, Terms};
use rustc_hash::FxHashSet;

pub struct Layout<'a> {
    written: &'a [Literal],
    variables: usize,
    /// The ground literals. They are a sorted set, because ground parents do not keep their order.
    ground: Vec<Literal>,
    /// The other literals, in the order of first occurrence.
    open: Vec<Literal>,
}

impl<'a> Layout<'a> {
    pub fn new(terms: &Terms, written: &'a [Literal], variables: usize) -> Self {
        let (ground, open): (Vec<_>, Vec<_>) =
            written.iter().partition(|literal| terms.is_ground(literal.atom()));
        Self { written, variables, ground: as_set(&ground), open: without_copies(&open) }
    }

    /// Every position of the parent with which the conclusion starts, the likely pivots first.
    pub fn pivots_at_start(
        &self,
        terms: &Terms,
        parent: &[Literal],
        variables: usize,
    ) -> Vec<usize> {
        self.pivots(terms, parent.iter().enumerate(), self.written.iter(), variables)
    }

    /// The same for the parent with which it ends.
    pub fn pivots_at_end(&self, terms: &Terms, parent: &[Literal], variables: usize) -> Vec<usize> {
        self.pivots(terms, parent.iter().enumerate().rev(), self.written.iter().rev(), variables)
    }

    /// Orders the positions of `parent`. A literal that has no instance at its place in the
    /// conclusion was probably resolved away, so those come first. The others follow by their
    /// distance from the first such literal.
    fn pivots<'b>(
        &self,
        terms: &Terms,
        parent: impl Iterator<Item = (usize, &'b Literal)>,
        written: impl Iterator<Item = &'a Literal>,
        variables: usize,
    ) -> Vec<usize> {
        let mut matcher = Matcher::new(terms, variables, Images::AnyTerms);
        let mut written = written.peekable();
        let mut places = Vec::new();
        for (position, &literal) in parent {
            let fits = written.next_if(|&&next| matcher.extend(literal, next)).is_some()
                || self.ground.binary_search(&literal).is_ok();
            places.push((fits, position));
        }
        let misfit = places.iter().find(|(fits, _)| !fits);
        let anchor = misfit.or(places.last()).map_or(0, |&(_, position)| position);
        places.sort_by_key(|&(fits, position)| (fits, position.abs_diff(anchor)));
        places.into_iter().map(|(_, position)| position).collect()
    }

    /// Whether the instances of `literals` are the conclusion's literals, in its order. A wrong guess
    /// usually shows in the first few instances, so they are built in batches of doubling size.
    pub fn lists(
        &self,
        terms: &mut Terms,
        unifier: &mut Substitution,
        mut literals: impl Iterator<Item = Literal>,
    ) -> Result<bool, Stop> {
        let (mut open, mut seen, mut size) = (Vec::new(), FxHashSet::default(), 4);
        loop {
            let batch: Vec<Literal> = literals.by_ref().take(size).collect();
            if batch.is_empty() {
                return Ok(open.len() == self.open.len());
            }
            for instance in unifier.clause(terms, &batch)? {
                if !terms.is_ground(instance.atom()) {
                    open.extend(seen.insert(instance).then_some(instance));
                } else if self.ground.binary_search(&instance).is_err() {
                    return Ok(false);
                }
            }
            let mut renaming = Matcher::new(terms, self.variables, Images::DifferentVariables);
            if !self.open.get(..open.len()).is_some_and(|start| renaming.in_order(start, &open)) {
                return Ok(false);
            }
            size *= 2;
        }
    }
}
