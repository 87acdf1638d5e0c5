//! The weight by which given clauses are selected. It is independent of the weights of KBO.

use super::assertions::AssertionSets;
use super::clause::Clause;
use super::options::{Penalties, Weights};
use super::passive::Measures;
use super::settings::Settings;
use crate::logic::unify::{Shifted, Unifier};
use crate::logic::{Head, Literal, Problem, SymbolId, TermId, Terms};
use rustc_hash::FxHashSet;

/// A heavier conclusion is dropped. This also limits the time that any walk over a term takes.
pub const MAX_WEIGHT: u32 = 50_000;

#[derive(Debug)]
pub struct ClauseWeights {
    /// The weight of each symbol.
    symbols: Vec<u32>,
    variable: u32,
    literal: u32,
    equality: Option<SymbolId>,
    /// The heavier side of an equation counts this many halves more.
    larger_side: u32,
    positive_percent: u32,
    /// The heaviest literal counts this many halves more.
    heaviest_literal: u32,
    /// The penalties for each assertion, each generation, and each level of the deepest term.
    assertion: u32,
    generation: u32,
    depth: u32,
    has_weightless_types: bool,
    /// The predicate of the answer literals, whose arguments weigh nothing.
    answer: Option<SymbolId>,
    /// Whether either of these two applies.
    skips_arguments: bool,
    /// The mean KBO weight of a symbol, by which a term's KBO weight estimates its size.
    mean_symbol_weight: u32,
    /// The weight of each ground term, or 0 if it has not been computed.
    cache: Vec<u32>,
    /// The terms of the current clause so far, if a repeated one weighs as one symbol.
    seen: Option<FxHashSet<TermId>>,
}

/// The weights of the literals of a clause, as far as they have been added.
#[derive(Default)]
struct LiteralWeights {
    sum: u32,
    heaviest: u32,
}

impl ClauseWeights {
    pub fn new(
        problem: &Problem,
        Settings { options, equality, goals, question, .. }: &Settings,
    ) -> Self {
        let signature = &problem.terms.signature;
        let Weights { variable, in_goal, elsewhere, literal } = options.clause_weights;
        let weight = |symbol: SymbolId| {
            let noise = (options.random(symbol.index()) % 2) as u32;
            noise
                + match goals.distance(symbol) {
                    0 => in_goal,
                    steps => elsewhere + (steps - 1) * options.distance.unwrap_or(0),
                }
        };
        let total: u64 = signature.iter().map(|(_, symbol)| u64::from(symbol.weight)).sum();
        let Penalties { assertion, generation, depth } = options.penalties.unwrap_or_default();
        let has_weightless_types = options.weightless_types && problem.terms.is_polymorphic();
        let mut weights = Self {
            symbols: signature.iter().map(|(id, _)| weight(id)).collect(),
            variable,
            literal,
            equality: *equality,
            larger_side: options.larger_side.unwrap_or(0),
            positive_percent: options.positive.unwrap_or(100),
            heaviest_literal: options.heaviest.unwrap_or(0),
            assertion,
            generation,
            depth,
            has_weightless_types,
            answer: question.as_ref().map(|it| it.predicate),
            skips_arguments: has_weightless_types || question.is_some(),
            // The frequent symbols are the light ones, so the mean over the signature is too high.
            mean_symbol_weight: (total / 2 / signature.len().max(1) as u64).max(1) as u32,
            cache: Vec::new(),
            seen: options.shared_weights.then(FxHashSet::default),
        };
        if !options.full_weights {
            let literals = problem.active().flat_map(|index| problem.clause(index).literals);
            weights.weigh_as_constants(&problem.terms, literals.copied());
        }
        weights
    }

    /// About how many symbols `term` has, without a walk over it.
    #[inline]
    fn size_of(&self, terms: &Terms, term: TermId) -> u64 {
        match self.mean_symbol_weight {
            1 => terms.weight(term).into(),
            mean => (terms.weight(term) / mean).into(),
        }
    }

    /// Charges for the walks over a clause that building, simplifying and weighing it take.
    #[inline]
    pub fn charge_for_reading(&self, terms: &Terms, literals: &[Literal]) {
        for literal in literals {
            // Only a term with variables is walked in full, however many of its subterms are shared.
            let size = self.size_of(terms, literal.atom());
            let walked =
                if terms.is_ground(literal.atom()) { 0 } else { size.min(MAX_WEIGHT.into()) };
            terms.charge(4 + size.min(200) + walked.saturating_sub(200) / 2);
        }
    }

    /// What the passive queues select `clause` by.
    #[inline]
    pub fn measure(&mut self, terms: &Terms, sets: &AssertionSets, clause: &Clause) -> Measures {
        let penalty = self.penalty(sets.members(clause.assertions).len(), clause.generation);
        let size: u64 = clause.literals.iter().map(|it| self.size_of(terms, it.atom())).sum();
        Measures {
            weight: self.of_literals(terms, &clause.literals).saturating_add(penalty),
            size: size.min(MAX_WEIGHT.into()) as u32,
            is_goal: clause.is_goal,
        }
    }

    /// Whether `term` weighs more than [`MAX_WEIGHT`], both here and in KBO. Weightless arguments would
    /// grow without a limit, so with those KBO alone decides.
    #[inline]
    pub fn is_too_heavy(&mut self, terms: &Terms, term: TermId) -> bool {
        terms.weight(term) > MAX_WEIGHT
            && (self.skips_arguments || self.of_tree(terms, term) > MAX_WEIGHT)
    }

    /// The arguments of `term` that count.
    #[inline]
    fn weighed_arguments<'t>(&self, terms: &'t Terms, term: TermId) -> &'t [TermId] {
        let arguments = terms.arguments(term);
        if !self.skips_arguments {
            return arguments;
        }
        match terms.symbol(term) {
            symbol if Some(symbol) == self.answer => &[],
            symbol if self.has_weightless_types => {
                &arguments[terms.signature[symbol].parameters()..]
            }
            _ => arguments,
        }
    }

    /// Forgets the weights of the terms from the index `first` on, as they may be freed.
    pub fn forget_from(&mut self, first: usize) {
        self.cache.truncate(first);
    }

    #[inline]
    fn of_literals(&mut self, terms: &Terms, literals: &[Literal]) -> u32 {
        if let Some(seen) = &mut self.seen {
            seen.clear();
        }
        let (mut weights, mut depth) = (LiteralWeights::default(), 0);
        for &literal in literals {
            let weight = self.of_atom(terms, literal.atom());
            self.add_literal(&mut weights, literal, weight);
            depth = depth.max(terms.depth(literal.atom()));
        }
        self.total(&weights, depth)
    }

    #[inline]
    fn add_literal(&self, weights: &mut LiteralWeights, literal: Literal, atom_weight: u32) {
        let weight = match literal.is_negative() {
            true => atom_weight,
            false => atom_weight.saturating_mul(self.positive_percent) / 100,
        };
        weights.sum = weights.sum.saturating_add(self.literal + weight);
        weights.heaviest = weights.heaviest.max(weight);
    }

    #[inline]
    fn total(&self, weights: &LiteralWeights, depth: usize) -> u32 {
        let more = weights.heaviest.saturating_mul(self.heaviest_literal) / 2;
        weights.sum.saturating_add(more).saturating_add(self.depth * depth as u32)
    }

    /// What is added to the weight of a clause for the way in which it was derived.
    #[inline]
    pub fn penalty(&self, assertions: usize, generation: u16) -> u32 {
        let of_assertions = self.assertion.saturating_mul(assertions as u32);
        of_assertions.saturating_add(self.generation * u32::from(generation))
    }

    fn of_atom(&mut self, terms: &Terms, atom: TermId) -> u32 {
        match terms.sides_by(self.equality, atom) {
            Some(sides) => {
                let [s, t] = sides.map(|side| self.of_term(terms, side));
                self.symbols[terms.symbol(atom).index()] + s + t + self.larger_side * s.max(t) / 2
            }
            None => self.of_term(terms, atom),
        }
    }

    #[inline]
    fn of_term(&mut self, terms: &Terms, term: TermId) -> u32 {
        if self.seen.is_some() { self.of_shared(terms, term) } else { self.of_tree(terms, term) }
    }

    /// The weight of `term`, in which each subterm that has been seen weighs as its top symbol.
    fn of_shared(&mut self, terms: &Terms, term: TermId) -> u32 {
        let Head::Symbol(symbol) = terms.head(term) else { return self.variable };
        let (own, arguments) = (self.symbols[symbol.index()], self.weighed_arguments(terms, term));
        if arguments.is_empty() || !self.seen.get_or_insert_default().insert(term) {
            return own;
        }
        let weights = arguments.iter().map(|&argument| self.of_shared(terms, argument));
        weights.fold(own, u32::saturating_add).min(MAX_WEIGHT + 1)
    }

    /// The result is capped at about [`MAX_WEIGHT`], and then exceeds it.
    #[inline]
    fn of_tree(&mut self, terms: &Terms, term: TermId) -> u32 {
        let mut sum = 0;
        self.add_term(terms, term, &mut sum);
        sum
    }

    fn add_term(&mut self, terms: &Terms, term: TermId, sum: &mut u32) {
        match terms.head(term) {
            Head::Variable(_) => *sum += self.variable,
            _ if *sum > MAX_WEIGHT => {}
            _ if terms.is_ground(term) => *sum += self.of_ground(terms, term),
            Head::Symbol(symbol) => {
                *sum += self.symbols[symbol.index()];
                self.weighed_arguments(terms, term)
                    .iter()
                    .for_each(|&argument| self.add_term(terms, argument, sum));
            }
        }
    }

    /// Makes each ground term in `literals` weigh only as much as its top symbol, so that the
    /// clauses about a large term of the input are not put off for its size.
    fn weigh_as_constants(&mut self, terms: &Terms, literals: impl Iterator<Item = Literal>) {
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
    /// built, so depth is that before the unifier. `None` if the symbols weigh more than [`MAX_WEIGHT`].
    #[inline]
    pub fn of_instances(
        &mut self,
        terms: &Terms,
        unifier: &Unifier,
        literals: impl Iterator<Item = (Literal, u32)>,
    ) -> Option<u32> {
        let (mut weights, mut sum, mut depth) = (LiteralWeights::default(), 0, 0);
        for (literal, offset) in literals {
            let before = (sum + self.literal).min(MAX_WEIGHT + 1);
            sum = before;
            self.add(terms, unifier, Shifted::new(literal.atom(), offset), &mut sum);
            self.add_literal(&mut weights, literal, sum - before);
            depth = depth.max(terms.depth(literal.atom()));
        }
        let weight = (sum <= MAX_WEIGHT).then(|| self.total(&weights, depth));
        terms.charge(4 + u64::from(weight.unwrap_or(MAX_WEIGHT).min(MAX_WEIGHT) / 4));
        weight
    }

    fn add(&mut self, terms: &Terms, unifier: &Unifier, term: Shifted, sum: &mut u32) {
        let Shifted { term, offset } = unifier.dereference(terms, term);
        match terms.head(term) {
            Head::Variable(_) => *sum += self.variable,
            _ if *sum > MAX_WEIGHT => {}
            _ if terms.is_ground(term) => *sum += self.of_ground(terms, term),
            Head::Symbol(symbol) => {
                *sum += self.symbols[symbol.index()];
                for &argument in self.weighed_arguments(terms, term) {
                    self.add(terms, unifier, Shifted::new(argument, offset), sum);
                }
            }
        }
    }

    fn of_ground(&mut self, terms: &Terms, term: TermId) -> u32 {
        if let Some(&known @ 1..) = self.cache.get(term.index()) {
            return known;
        }
        let arguments: u32 =
            self.weighed_arguments(terms, term).iter().map(|&a| self.of_ground(terms, a)).sum();
        let weight = (self.symbols[terms.symbol(term).index()] + arguments).min(MAX_WEIGHT + 1);
        self.cache.resize(self.cache.len().max(term.index() + 1), 0);
        self.cache[term.index()] = weight;
        weight
    }
}
