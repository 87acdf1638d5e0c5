//! The assignment that the model operator (Def. 3) builds.
//!
//! The paper builds the model anew after each inference. Here it is updated in place.
//!
//! The *rest* of a clause is what remains without any copy of its maximal literal. An atom is true
//! exactly if it is the maximal literal of a clause whose rest is false. The smallest such clause
//! is its *producer*. So the value of an atom depends on smaller atoms only.
//!
//! Every atom has a value at all times. When something that it depends on changes, the atom becomes
//! *stale*, and it stays so until the strategy has worked out its value again.
//!
//! Invariant: below the smallest stale atom, the values and the producers are those of Def. 3, and
//! no clause is false. Above it the values are those of an earlier construction, and most are still
//! right. So after a conflict the strategy visits only the atoms that became stale.

use super::atom_set::AtomSet;
use super::dependents::Dependents;
use super::watch::Watches;
use crate::ground::{Atom, ClauseId, ClauseSet, ClauseView, Lit};

#[derive(Clone, Debug)]
pub struct Model {
    /// For each literal, whether it is true.
    is_true: Vec<bool>,
    /// For each atom, the clause that produces it, or `None` if the atom is false.
    producers: Vec<Option<ClauseId>>,
    stale: AtomSet,
    /// Tells which clauses may have a false rest.
    watches: Watches,
    /// Tells which producers may no longer have one.
    dependents: Dependents,
}

impl Model {
    /// Every atom starts false, and stale if it is maximal in a clause.
    pub fn new(clauses: &ClauseSet, atoms: usize) -> Self {
        let mut model = Self {
            is_true: [false, true].repeat(atoms),
            producers: vec![None; atoms],
            stale: AtomSet::new(atoms),
            watches: Watches::new(atoms, clauses.len()),
            dependents: Dependents::new(atoms),
        };
        clauses.ids().rev().for_each(|clause| model.add(clause, clauses));
        model
    }

    /// Adds a clause, and makes its maximal atom stale.
    #[inline]
    pub fn add(&mut self, clause: ClauseId, clauses: &ClauseSet) {
        if let Some(&maximal) = clauses.literals(clause).first() {
            self.watches.add(clause, maximal);
            self.stale.insert(maximal.atom());
        }
    }

    /// The atom at which the construction continues. If there is none, the model is complete.
    #[inline]
    pub fn smallest_stale(&self) -> Option<Atom> {
        self.stale.smallest()
    }

    /// The smallest clause with the maximal literal `maximal` and a false rest. Clauses are
    /// compared by their `view`, which is how SCL-SUP applies γ. No smaller atom may be stale.
    #[inline]
    pub fn smallest_with_false_rest<'a>(
        &mut self,
        maximal: Lit,
        clauses: &ClauseSet,
        view: impl Fn(ClauseId) -> ClauseView<'a>,
    ) -> Option<ClauseId> {
        debug_assert!(self.smallest_stale().is_none_or(|stale| stale >= maximal.atom()));
        let mut smallest = None;
        self.watches.find_watches(maximal, clauses, &self.is_true, |clause| {
            if smallest.is_none_or(|other| view(clause).compare(&view(other)).is_lt()) {
                smallest = Some(clause);
            }
        });
        smallest
    }

    /// Makes `atom` true if there is a `producer`, and false otherwise. If that changes its value,
    /// the atoms that depend on it become stale.
    #[inline]
    pub fn assign(&mut self, atom: Atom, producer: Option<ClauseId>, clauses: &ClauseSet) {
        self.producers[atom.index()] = producer;
        if let Some(producer) = producer {
            self.dependents.add(producer, clauses);
        }
        let literal = atom.literal(producer.is_none());
        if self.is_true[literal.index()] {
            return;
        }
        self.is_true[literal.index()] = true;
        self.is_true[literal.comp().index()] = false;
        self.watches.falsify(literal.comp(), |maximal| {
            // If the maximal literal is negative and true, it satisfies the clause. The clause
            // needs no visit before that atom is produced.
            if !(maximal.is_negative() && self.is_true[maximal.index()]) {
                self.stale.insert(maximal.atom());
            }
        });
        self.dependents.drain(atom, |clause, produced| {
            if self.producers[produced.index()] == Some(clause) {
                self.stale.insert(produced);
            }
        });
    }

    /// Notes that `atom` has its value, and that no clause in which it is maximal is false.
    #[inline]
    pub fn clear_stale(&mut self, atom: Atom) {
        self.stale.remove(atom);
    }

    #[inline]
    pub fn producer(&self, atom: Atom) -> Option<ClauseId> {
        self.producers[atom.index()]
    }

    /// The literal of `atom` that is true.
    pub fn literal(&self, atom: Atom) -> Lit {
        atom.literal(self.producer(atom).is_none())
    }

    pub fn true_atoms(&self) -> impl DoubleEndedIterator<Item = Atom> {
        let atoms = (0..self.producers.len() as u32).map(Atom);
        atoms.filter(|&atom| self.producer(atom).is_some())
    }
}
