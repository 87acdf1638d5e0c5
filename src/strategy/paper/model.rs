//! The assignment that the model operator (Def. 3) builds, kept up to date and never rebuilt.
//!
//! An atom is true exactly if some clause has it as its maximal literal and a false rest. So its
//! value depends on smaller atoms only. Every atom has a value at all times, and an atom is *stale*
//! from when something that it depends on changes until a strategy has looked at it again.
//!
//! Invariant: below the smallest stale atom, the values and the producers are those of Def. 3, and
//! no clause is false. Above it the values are those of an earlier construction, and are mostly
//! still right: after a conflict only the atoms whose support changed are visited.

use super::agenda::Agenda;
use super::support::Support;
use super::watch::Watches;
use crate::ground::{Atom, ClauseId, ClauseSet, ClauseView, Lit};

#[derive(Clone, Debug)]
pub struct Model {
    /// By literal.
    is_true: Vec<bool>,
    /// By atom.
    producers: Vec<Option<ClauseId>>,
    stale: Agenda,
    watches: Watches,
    support: Support,
}

impl Model {
    /// Every atom starts false, and stale if it is maximal in a clause.
    pub fn new(clauses: &ClauseSet, atoms: usize) -> Self {
        let mut model = Self {
            is_true: [false, true].repeat(atoms),
            producers: vec![None; atoms],
            stale: Agenda::new(atoms),
            watches: Watches::new(atoms, clauses.len()),
            support: Support::new(atoms),
        };
        clauses.ids().rev().for_each(|clause| model.add(clause, clauses));
        model
    }

    /// Takes in a new clause.
    #[inline]
    pub fn add(&mut self, clause: ClauseId, clauses: &ClauseSet) {
        if let Some(&maximal) = clauses.literals(clause).first() {
            self.watches.add(clause, maximal);
            self.stale.insert(maximal.atom());
        }
    }

    /// Where the construction goes on.
    #[inline]
    pub fn smallest_stale(&self) -> Option<Atom> {
        self.stale.smallest()
    }

    /// The smallest clause with the maximal literal `maximal` and a false rest, where each clause
    /// is compared as its `view`. No smaller atom may be stale.
    #[inline]
    pub fn smallest_with_false_rest<'a>(
        &mut self,
        maximal: Lit,
        clauses: &ClauseSet,
        view: impl Fn(ClauseId) -> ClauseView<'a>,
    ) -> Option<ClauseId> {
        debug_assert!(self.smallest_stale().is_none_or(|stale| stale >= maximal.atom()));
        let mut smallest = None;
        self.watches.review(maximal, clauses, &self.is_true, |clause| {
            if smallest.is_none_or(|other| view(clause).compare(&view(other)).is_lt()) {
                smallest = Some(clause);
            }
        });
        smallest
    }

    /// Makes `atom` true by `producer`, or false. A change makes stale what depends on it.
    #[inline]
    pub fn assign(&mut self, atom: Atom, producer: Option<ClauseId>, clauses: &ClauseSet) {
        self.producers[atom.index()] = producer;
        if let Some(producer) = producer {
            self.support.list(producer, clauses);
        }
        let literal = atom.literal(producer.is_none());
        if self.is_true[literal.index()] {
            return;
        }
        self.is_true[literal.index()] = true;
        self.is_true[literal.comp().index()] = false;
        self.watches.falsify(literal.comp(), |maximal| {
            // A true maximal literal that is negative satisfies the clause as long as it stays so.
            if !(maximal.is_negative() && self.is_true[maximal.index()]) {
                self.stale.insert(maximal.atom());
            }
        });
        self.support.withdraw(atom, |clause, produced| {
            if self.producers[produced.index()] == Some(clause) {
                self.stale.insert(produced);
            }
        });
    }

    /// Notes that `atom` has its value, and that no clause in which it is maximal is false.
    #[inline]
    pub fn settle(&mut self, atom: Atom) {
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
