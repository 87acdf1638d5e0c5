//! The weight by which clauses are chosen. It has nothing to do with the order's.

use crate::logic::unify::{Shifted, Unifier};
use crate::logic::{Head, Literal, TermId, Terms};

/// A heavier conclusion is dropped. That also keeps every walk over a term short.
pub const HEAVIEST: u32 = 50_000;

#[derive(Debug)]
pub struct Weigher {
    /// By symbol.
    symbols: Vec<u32>,
    variable: u32,
    literal: u32,
    /// By ground term, or 0.
    known: Vec<u32>,
}

impl Weigher {
    /// The symbols of the `goals` weigh `in_goal`, and the others `elsewhere`. All is at least 1.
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
        Self { symbols, variable, literal, known: Vec::new() }
    }

    /// Has the ground arguments of `literals`, and their subterms, weigh no more than constants.
    pub fn abbreviate(&mut self, terms: &Terms, literals: impl Iterator<Item = Literal>) {
        self.known.resize(terms.len(), 0);
        let mut open: Vec<TermId> =
            literals.flat_map(|l| terms.arguments(l.atom())).copied().collect();
        while let Some(term) = open.pop() {
            if terms.is_ground(term) {
                self.known[term.index()] = self.symbols[terms.symbol(term).index()];
            }
            open.extend(terms.arguments(term));
        }
    }

    /// The weight of the instances of `literals`, each with its offset, or else one above [`HEAVIEST`].
    #[inline]
    pub fn clause(
        &mut self,
        terms: &Terms,
        unifier: &Unifier,
        literals: impl Iterator<Item = (Literal, u32)>,
    ) -> u32 {
        let mut sum = 0;
        for (literal, offset) in literals {
            sum = (sum + self.literal).min(HEAVIEST + 1);
            self.add(terms, unifier, Shifted::new(literal.atom(), offset), &mut sum);
        }
        sum.min(HEAVIEST + 1)
    }

    fn add(&mut self, terms: &Terms, unifier: &Unifier, term: Shifted, sum: &mut u32) {
        let Shifted { term, offset } = unifier.follow(terms, term);
        match terms.head(term) {
            Head::Variable(_) => *sum += self.variable,
            _ if *sum > HEAVIEST => {}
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
        if let Some(&known @ 1..) = self.known.get(term.index()) {
            return known;
        }
        let arguments: u32 = terms.arguments(term).iter().map(|&a| self.of_ground(terms, a)).sum();
        let weight = (self.symbols[terms.symbol(term).index()] + arguments).min(HEAVIEST + 1);
        self.known.resize(self.known.len().max(term.index() + 1), 0);
        self.known[term.index()] = weight;
        weight
    }
}
