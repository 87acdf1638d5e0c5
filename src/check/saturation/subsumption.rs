//! Finds the clauses that have an instance within a given clause.

use super::clauses::{numbered, orientations};
use super::index::Index;
use crate::check::proof::matching::{Allowed, Matcher};
use crate::check::substitution::Images;
use crate::check::variables::sorted_set;
use crate::limits::{Budget, Stop};
use crate::logic::{Literal, Terms};
use std::ops::ControlFlow::{self, Break, Continue};

/// The search for the instances of one clause gives up after this many attempts to match a literal.
const MOST_ATTEMPTS: usize = 200_000;

/// A clause whose variables are numbered below `variables`. Its larger literals come first.
struct Pattern {
    literals: Vec<Literal>,
    variables: usize,
}

/// Clauses, each under its first literal.
#[derive(Default)]
pub struct Patterns {
    all: Vec<Pattern>,
    by_sign: [Index<usize>; 2],
}

impl Patterns {
    /// Adds a clause that is not empty, and whose variables are numbered below `variables`.
    pub fn add_numbered(
        &mut self,
        terms: &mut Terms,
        mut literals: Vec<Literal>,
        variables: usize,
    ) {
        literals.sort_by_cached_key(|literal| std::cmp::Reverse(terms.size(literal.atom())));
        let (key, number) = (literals[0], self.all.len());
        let flipped = orientations(terms, key).nth(1).map(|sides| terms.equation(sides));
        for atom in flipped.into_iter().chain([key.atom()]) {
            self.by_sign[usize::from(key.is_negative())].insert(terms, atom, number);
        }
        self.all.push(Pattern { literals, variables });
    }

    pub fn add(&mut self, terms: &mut Terms, clause: &[Literal]) -> Result<(), Stop> {
        let (literals, variables) = numbered(terms, clause, 0..)?;
        self.add_numbered(terms, literals, variables);
        Ok(())
    }

    /// Whether `clause` has an instance of some pattern as a part of its multiset.
    pub fn subsume(
        &self,
        terms: &Terms,
        clause: &[Literal],
        budget: &Budget,
    ) -> Result<bool, Stop> {
        Ok(self.search(terms, clause, true, budget, |_, _| Break(()))?.is_break())
    }

    /// The number of each pattern that has an instance within the set `clause`, with each such substitution.
    pub fn instances(
        &self,
        terms: &Terms,
        clause: &[Literal],
        budget: &Budget,
    ) -> Result<Vec<(usize, Images)>, Stop> {
        let mut found = Vec::new();
        _ = self.search(terms, clause, false, budget, |number, matcher| {
            let images =
                (0..self.all[number].variables).filter_map(|it| Some((it, matcher.image(it)?)));
            found.push((number, images.collect()));
            Continue(())
        })?;
        Ok(found)
    }

    fn search(
        &self,
        terms: &Terms,
        clause: &[Literal],
        is_multiset: bool,
        budget: &Budget,
        mut visit: impl FnMut(usize, &Matcher) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, Stop> {
        let candidates = |it: &Literal| {
            self.by_sign[usize::from(it.is_negative())].generalisations(terms, it.atom())
        };
        for number in sorted_set(clause.iter().flat_map(candidates)) {
            let Pattern { literals, variables } = &self.all[number];
            let has_partner = |own: &Literal| {
                clause.iter().any(|it| {
                    it.is_negative() == own.is_negative()
                        && terms.head(it.atom()) == terms.head(own.atom())
                })
            };
            budget.spend(literals.len() as u64)?;
            if (is_multiset && literals.len() > clause.len()) || !literals.iter().all(has_partner) {
                continue;
            }
            let matcher = Matcher::new(terms, *variables, Allowed::AnyTerms);
            let mut search = Search {
                matcher,
                clause,
                is_taken: vec![false; clause.len()],
                is_multiset,
                attempts: 0,
            };
            let flow = search.place(literals, &mut |matcher| visit(number, matcher));
            budget.spend(search.attempts as u64)?;
            if flow.is_break() {
                return Ok(flow);
            }
        }
        Ok(Continue(()))
    }
}

struct Search<'a> {
    matcher: Matcher<'a>,
    clause: &'a [Literal],
    is_taken: Vec<bool>,
    is_multiset: bool,
    attempts: usize,
}

impl Search<'_> {
    /// Visits each way to match the literals that are `left`.
    fn place(
        &mut self,
        left: &[Literal],
        visit: &mut dyn FnMut(&Matcher) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Some((&first, left)) = left.split_first() else { return visit(&self.matcher) };
        for (position, &target) in self.clause.iter().enumerate() {
            for flip in [false, true] {
                self.attempts += 1;
                if self.attempts > MOST_ATTEMPTS {
                    return Continue(());
                }
                let mark = self.matcher.mark();
                if !self.is_taken[position] && self.matcher.extend(first, target, flip) {
                    self.is_taken[position] = self.is_multiset;
                    self.place(left, visit)?;
                    self.is_taken[position] = false;
                    self.matcher.undo(mark);
                }
            }
        }
        Continue(())
    }
}
