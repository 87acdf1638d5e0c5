//! Makes a first-order inference again, with none of the engines' operations on closures.

use super::moves::Closure;
use crate::ground::Duplicates;
use crate::logic::matching::{Instantiator, matches};
use crate::logic::partial_order::TermOrder;
use crate::logic::unify::{Shifted, Unifier};
use crate::logic::{Count, Literal, Terms};
use std::cmp::Ordering;

/// The instance of each literal of `closure`, with its multiplicity.
pub fn instance(terms: &mut Terms, closure: &Closure) -> Vec<(Literal, Count)> {
    let mut instantiator = Instantiator::default();
    let mut ground = |literal: Literal| {
        let atom = instantiator.build(terms, literal.atom(), &closure.bindings);
        Literal::new(atom, literal.is_negative())
    };
    closure.literals.iter().map(|(literal, copies)| (ground(*literal), copies.clone())).collect()
}

/// A literal of a premise, with the offset of that premise in the unifier.
#[derive(Clone)]
struct Entry {
    literal: Literal,
    offset: u32,
    copies: Count,
    ground: Literal,
}

/// A clause under a unifier that grows.
pub struct Draft<'a> {
    terms: &'a mut Terms,
    order: &'a mut TermOrder,
    duplicates: Duplicates,
    unifier: Unifier,
    entries: Vec<Entry>,
    /// Whether the atoms could be unified, and met superposition's conditions on the order.
    pub is_unified: bool,
    pub meets_side_conditions: bool,
}

impl<'a> Draft<'a> {
    pub fn new(
        terms: &'a mut Terms,
        order: &'a mut TermOrder,
        duplicates: Duplicates,
        closure: &Closure,
    ) -> Self {
        let (unifier, entries) = Default::default();
        let mut draft = Self {
            terms,
            order,
            duplicates,
            unifier,
            entries,
            is_unified: true,
            meets_side_conditions: true,
        };
        draft.entries = draft.renamed_apart(closure);
        draft
    }

    fn renamed_apart(&mut self, closure: &Closure) -> Vec<Entry> {
        let offset = self.unifier.add_variables(closure.bindings.len());
        let pairs = closure.literals.iter().zip(instance(self.terms, closure));
        pairs
            .map(|(&(literal, _), (ground, copies))| Entry { literal, offset, copies, ground })
            .collect()
    }

    fn unify(&mut self, first: &Entry, second: &Entry) {
        let [s, t] = [first, second].map(|it| Shifted::new(it.literal.atom(), it.offset));
        self.is_unified = self.is_unified && self.unifier.unify(self.terms, s, t);
    }

    /// Removes `times` copies of the first literal with the instance `ground`, and returns it.
    fn take(&mut self, ground: Literal, times: &Count) -> Option<Entry> {
        let position =
            self.entries.iter().position(|it| it.ground == ground && it.copies >= *times)?;
        let entry = self.entries[position].clone();
        self.entries[position].copies -= times;
        self.entries.retain(|it| !it.copies.is_zero());
        Some(entry)
    }

    /// Notes whether `own` is maximal among `others` under the unifier, and strictly so if asked.
    fn require_maximal(&mut self, own: &Entry, others: &[Entry], is_strict: bool) {
        self.unifier.start_conclusion();
        let own = self.unifier.apply(self.terms, own.literal, own.offset);
        for other in others {
            let other = self.unifier.apply(self.terms, other.literal, other.offset);
            let is_larger = self.order.is_greater_literal(self.terms, other, own);
            self.meets_side_conditions &= !(is_larger || (is_strict && other == own));
        }
    }

    /// Resolves away `times` copies of `eligible`, with the first literal of `producer`.
    pub fn resolve(&mut self, eligible: Literal, times: &Count, producer: &Closure) -> Option<()> {
        let own = self.take(eligible, times)?;
        let mut rest = self.renamed_apart(producer);
        let pivot = (!rest.is_empty()).then(|| rest.remove(0))?;
        self.unify(&own, &pivot);
        self.is_unified.then_some(())?;
        self.require_maximal(&own, &self.entries.clone(), false);
        self.require_maximal(&pivot, &rest, true);
        self.entries
            .extend(rest.into_iter().map(|it| Entry { copies: it.copies.times(times), ..it }));
        Some(())
    }

    /// Removes `times` copies of `maximal`, by unifying its first literal with the next.
    pub fn factor(&mut self, maximal: Literal, times: &Count) -> Option<()> {
        let own = self.take(maximal, times)?;
        let partner = self.entries.iter().find(|it| it.ground == maximal)?.clone();
        self.unify(&own, &partner);
        self.is_unified.then_some(())?;
        self.require_maximal(&own, &self.entries.clone(), false);
        Some(())
    }

    /// If clauses are sets, unifies the literals with one instance.
    pub fn merge(&mut self) {
        if self.duplicates == Duplicates::Merge {
            for entry in std::mem::take(&mut self.entries) {
                match self.entries.iter().find(|it| it.ground == entry.ground).cloned() {
                    Some(first) => self.unify(&first, &entry),
                    None => self.entries.push(entry),
                }
            }
        }
    }

    /// The closure, as docs/lifting.md writes it.
    pub fn written(&mut self) -> Closure {
        let Self { terms, order, unifier, entries, .. } = self;
        let mut compare = |l: Literal, k: Literal| {
            let by_atom = order.compare(terms, l.atom(), k.atom()).unwrap_or(Ordering::Equal);
            by_atom.then(l.is_negative().cmp(&k.is_negative()))
        };
        entries.sort_by(|a, b| compare(b.ground, a.ground));
        unifier.start_conclusion();
        let (mut literals, mut bindings) = (Vec::<(Literal, Count)>::new(), Vec::new());
        for entry in entries {
            let literal = unifier.apply(terms, entry.literal, entry.offset);
            bindings.resize(unifier.variables(), None);
            self.is_unified &= matches(terms, literal.atom(), entry.ground.atom(), &mut bindings);
            match literals.iter_mut().find(|it| it.0 == literal) {
                Some(_) if self.duplicates == Duplicates::Merge => {}
                Some((_, copies)) => *copies += &entry.copies,
                None => literals.push((literal, entry.copies.clone())),
            }
        }
        Closure { literals, bindings: bindings.into_iter().flatten().collect() }
    }
}

/// `closure` as a step uses it: merged if clauses are sets, and else as it is.
pub fn merged(
    terms: &mut Terms,
    order: &mut TermOrder,
    duplicates: Duplicates,
    closure: &Closure,
) -> Closure {
    let mut draft = Draft::new(terms, order, duplicates, closure);
    draft.merge();
    if draft.entries.len() == closure.literals.len() { closure.clone() } else { draft.written() }
}
