//! The weight by which given clauses are selected. It is independent of the weights of KBO.

use crate::logic::unify::{Shifted, Unifier};
use crate::logic::{Head, Literal, TermId, Terms};

/// A heavier conclusion is dropped. This also limits the time that any walk over a term takes.
pub const MAX_WEIGHT: u32 = 50_000;

#[derive(Debug)]
pub struct ClauseWeights {
    /// The weight of each symbol.
    symbols: Vec<u32>,
    variable: u32,
    literal: u32,
    /// The weight of each ground term, or 0 if it has not been computed.
    cache: Vec<u32>,
}

impl ClauseWeights {
    /// The symbols of the `goals` weigh `in_goal`, and the others `elsewhere`. Only `literal`,
    /// which is added for each literal, may be 0.
    pub fn new(
        terms: &Terms,
        goals: impl Iterator<Item = Literal>,
        [variable, in_goal, elsewhere, literal]: [u32; 4],
    ) -> Self {
        let mut symbols = vec![elsewhere; terms.signature.len()];
        let mut open: Vec<TermId> = goals.map(Literal::atom).collect();
        while let Some(term) = open.pop() {
            if let Head::Symbol(symbol) = terms.head(term) {
                symbols[symbol.index()] = in_goal;
                open.extend(terms.arguments(term));
            }
        }
        Self { symbols, variable, literal, cache: Vec::new() }
    }

    /// Makes each ground term in `literals` weigh only as much as its top symbol, so that the
    /// clauses about a large term of the input are not put off for its size.
    pub fn weigh_as_constants(&mut self, terms: &Terms, literals: impl Iterator<Item = Literal>) {
        self.cache.resize(terms.len(), 0);
        let mut open: Vec<TermId> =
            literals.flat_map(|l| terms.arguments(l.atom())).copied().collect();
        while let Some(term) = open.pop() {
            if terms.is_ground(term) {
                self.cache[term.index()] = self.symbols[terms.symbol(term).index()];
            }
            open.extend(terms.arguments(term));
        }
    }

    /// The weight that `literals`, each with its offset, have under the unifier. No instance is
    /// built. The result is capped at one above [`MAX_WEIGHT`].
    #[inline]
    pub fn of_instances(
        &mut self,
        terms: &Terms,
        unifier: &Unifier,
        literals: impl Iterator<Item = (Literal, u32)>,
    ) -> u32 {
        let mut sum = 0;
        for (literal, offset) in literals {
            sum = (sum + self.literal).min(MAX_WEIGHT + 1);
            self.add(terms, unifier, Shifted::new(literal.atom(), offset), &mut sum);
        }
        sum.min(MAX_WEIGHT + 1)
    }

    fn add(&mut self, terms: &Terms, unifier: &Unifier, term: Shifted, sum: &mut u32) {
        let Shifted { term, offset } = unifier.dereference(terms, term);
        match terms.head(term) {
            Head::Variable(_) => *sum += self.variable,
            _ if *sum > MAX_WEIGHT => {}
            _ if terms.is_ground(term) => *sum += self.of_ground(terms, term),
            Head::Symbol(symbol) => {
                *sum += self.symbols[symbol.index()];
                for &argument in terms.arguments(term) {
                    self.add(terms, unifier, Shifted::new(argument, offset), sum);
                }
            }
        }
    }

    fn of_ground(&mut self, terms: &Terms, term: TermId) -> u32 {
        if let Some(&known @ 1..) = self.cache.get(term.index()) {
            return known;
        }
        let arguments: u32 = terms.arguments(term).iter().map(|&a| self.of_ground(terms, a)).sum();
        let weight = (self.symbols[terms.symbol(term).index()] + arguments).min(MAX_WEIGHT + 1);
        self.cache.resize(self.cache.len().max(term.index() + 1), 0);
        self.cache[term.index()] = weight;
        weight
    }
}
