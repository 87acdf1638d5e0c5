//! A clause with variables, taken apart for joins.
//!
//! Each variable and each distinct subterm has a *slot*, which a join fills with the normal form of
//! its instance. So `~p(f(X)) | q(X)` has the slots X, f(X), p(f(X)) and q(X), and each of the last
//! three is a lookup in the table of its symbol. Matching modulo the rewrite system is then the same
//! as matching without one.

use crate::logic::matching::variables_of;
use crate::logic::sorts::Sort;
use crate::logic::{Head, Literal, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;

/// What a false instance needs of a subterm, from the least to the most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    /// It occurs in positive literals only. If its instance has never been built, they are false.
    #[default]
    Positive,
    /// It occurs in a negative equation, whose other side must have the same normal form.
    Inequation,
    /// It occurs in another negative literal, so its instance is a row of a table.
    Negative,
}

#[derive(Debug, Default)]
pub struct Slot {
    pub term: TermId,
    /// It is empty for a term that is looked up whole: a constant, or without equality a ground term.
    pub arguments: Vec<usize>,
    pub parents: Vec<usize>,
    pub place: Place,
    /// If it is an atom, its place among the sides.
    pub atom: Option<usize>,
    /// The sides of equations that it is.
    pub equations: Vec<usize>,
    /// For a variable, each side with the number of its occurrences there. For another slot, each
    /// variable with the number of its occurrences in the slot's term.
    pub occurrences: Vec<(usize, u64)>,
}

/// An atom, or a side of a built-in equation.
#[derive(Debug)]
pub struct Side {
    pub slot: usize,
    pub is_negative: bool,
    /// The other side of the equation. An atom has its own number here.
    pub other: usize,
    pub weight: u64,
    /// The number of its distinct variables.
    pub variables: u32,
}

#[derive(Debug, Default)]
pub struct Pattern {
    /// The variables come first, and a slot comes after its arguments.
    pub slots: Vec<Slot>,
    pub sides: Vec<Side>,
    /// The weight of the heaviest side.
    pub weight: u64,
    /// The sort of each variable.
    pub sorts: Vec<Sort>,
    /// The slots that are looked up whole.
    pub leaves: Vec<usize>,
    /// The ground literals, if one lookup tells whether they make every instance true.
    pub ground_literals: Vec<Literal>,
    /// Whether an instance can be the minimal false one although a larger instance has produced its
    /// maximal literal. That takes a selected literal, or two positive equations to factor.
    pub may_precede_producer: bool,
}

impl Pattern {
    pub fn new(
        terms: &mut Terms,
        literals: &[Literal],
        sorts: Vec<Sort>,
        equality: Option<SymbolId>,
    ) -> Self {
        debug_assert_eq!(variables_of(terms, literals).len(), sorts.len());
        let mut slots = Vec::from_iter(sorts.iter().map(|_| Slot::default()));
        for literal in literals {
            terms.for_each_variable_term(literal.atom(), &mut |number, it| slots[number].term = it);
        }
        let mut pattern = Self { slots, sorts, ..Self::default() };
        let mut known = FxHashMap::default();
        for literal in literals {
            let (first, is_negative) = (pattern.sides.len(), literal.is_negative());
            let mut add = |term, other| {
                let slot = pattern.slot_of(terms, term, equality.is_some(), &mut known);
                pattern.add_side(terms, slot, is_negative, other);
            };
            match terms.sides_by(equality, literal.atom()) {
                Some([left, right]) => {
                    add(left, first + 1);
                    add(right, first);
                }
                None => add(literal.atom(), first),
            }
        }
        for slot in (0..pattern.slots.len()).rev() {
            let of_parents = pattern.slots[slot].parents.iter().map(|&it| pattern.slots[it].place);
            pattern.slots[slot].place = of_parents.fold(pattern.slots[slot].place, Place::max);
        }
        pattern
    }

    pub fn variables(&self) -> usize {
        self.sorts.len()
    }

    /// The variables that no true atom binds.
    pub fn enumerated_variables(&self) -> impl Iterator<Item = usize> {
        (0..self.variables()).filter(|&variable| self.slots[variable].place != Place::Negative)
    }

    /// Whether `slot` occurs only as a positive atom, or as a side of positive equations.
    pub fn is_only_positive(&self, slot: usize) -> bool {
        self.slots[slot].parents.is_empty() && self.slots[slot].place == Place::Positive
    }

    /// Whether another side is heavier than `side` in every instance.
    pub fn is_outweighed(&self, side: usize) -> bool {
        let own = &self.sides[side];
        let variables = self.variables_in(own.slot);
        let outweighs = |&(other, _): &(usize, u64)| {
            self.sides[other].weight > own.weight
                && variables.iter().all(|&(variable, count)| self.occurs(variable, other, count))
        };
        match variables.first() {
            Some(&(first, _)) => self.slots[first].occurrences.iter().any(outweighs),
            None => own.weight < self.weight,
        }
    }

    /// Whether `variable` occurs at least `count` times in `side`.
    pub fn occurs(&self, variable: usize, side: usize, count: u64) -> bool {
        self.slots[variable]
            .occurrences
            .iter()
            .any(|&(other, there)| other == side && there >= count)
    }

    fn slot_of(
        &mut self,
        terms: &Terms,
        term: TermId,
        has_equality: bool,
        known: &mut FxHashMap<TermId, usize>,
    ) -> usize {
        if let Head::Variable(number) = terms.head(term) {
            return number;
        }
        if let Some(&slot) = known.get(&term) {
            return slot;
        }
        terms.charge(20);
        let mut arguments = Vec::new();
        if has_equality || !terms.is_ground(term) {
            let slot_of = |&argument: &TermId| self.slot_of(terms, argument, has_equality, known);
            arguments = terms.arguments(term).iter().map(slot_of).collect();
        }
        let slot = self.slots.len();
        let mut occurrences = Vec::new();
        for &argument in &arguments {
            if self.slots[argument].parents.last() != Some(&slot) {
                self.slots[argument].parents.push(slot);
            }
            occurrences.extend(self.variables_in(argument));
        }
        occurrences.sort_unstable();
        let total = |same: &[(usize, u64)]| {
            (same[0].0, same.iter().fold(0, |sum: u64, it| sum.saturating_add(it.1)))
        };
        let occurrences = occurrences.chunk_by(|a, b| a.0 == b.0).map(total).collect();
        if arguments.is_empty() {
            self.leaves.push(slot);
        }
        self.slots.push(Slot { term, arguments, occurrences, ..Slot::default() });
        known.insert(term, slot);
        slot
    }

    /// The variables of the term of `slot`, each with the number of its occurrences.
    fn variables_in(&self, slot: usize) -> Vec<(usize, u64)> {
        if slot < self.variables() { vec![(slot, 1)] } else { self.slots[slot].occurrences.clone() }
    }

    fn add_side(&mut self, terms: &Terms, slot: usize, is_negative: bool, other: usize) {
        let side = self.sides.len();
        let variables = self.variables_in(slot);
        for &(variable, count) in &variables {
            self.slots[variable].occurrences.push((side, count));
        }
        let own = &mut self.slots[slot];
        let is_atom = other == side;
        if is_atom {
            own.atom = Some(side);
        } else {
            own.equations.push(side);
        }
        if is_negative {
            own.place = own.place.max(if is_atom { Place::Negative } else { Place::Inequation });
        }
        let (weight, variables) = (terms.weight(own.term).into(), variables.len() as u32);
        self.weight = self.weight.max(weight);
        self.sides.push(Side { slot, is_negative, other, weight, variables });
    }
}
