//! Ground clauses as immutable values.
//!
//! The operations are written anew here, so that a mistake in those of the engines cannot occur on
//! both sides of a check.

use crate::ground::{Atom, Duplicates, Lit};
use crate::logic::Count;
use crate::strategy::Selection;
use std::collections::BTreeMap;
use std::rc::Rc;

/// Distinct literals from the maximal one down, each with its multiplicity, so that the derived
/// order is ≺. The default is ⊥.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Clause(Rc<[(Lit, Count)]>);

impl Clause {
    /// The smallest clause whose maximal literal is `literal`.
    pub fn unit(literal: Lit) -> Self {
        Self(Rc::new([(literal, Count::ONE)]))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn entries(&self) -> &[(Lit, Count)] {
        &self.0
    }

    pub fn literals(&self) -> impl Iterator<Item = Lit> + Clone {
        self.0.iter().map(|entry| entry.0)
    }

    pub fn atoms(&self) -> impl Iterator<Item = Atom> {
        self.literals().map(Lit::atom)
    }

    pub fn maximal(&self) -> Option<Lit> {
        self.literals().next()
    }

    /// The atom of the maximal literal; for ⊥, the smallest atom.
    pub fn maximal_atom(&self) -> Atom {
        self.maximal().map_or(Atom(0), Lit::atom)
    }

    pub fn selected(&self, selection: Selection) -> Option<Lit> {
        let negative = self.literals().filter(|literal| literal.is_negative());
        match selection {
            Selection::None => None,
            Selection::Largest => negative.max(),
            Selection::Smallest => negative.min(),
        }
    }

    /// Whether the first difference between the two clauses, from the maximal literal down, is that
    /// this one has more copies of a literal that both contain.
    pub fn outnumbers(&self, other: &Self) -> bool {
        let difference = self.0.iter().zip(other.entries()).find(|(own, other)| own != other);
        difference.is_some_and(|(own, other)| own.0 == other.0 && own.1 > other.1)
    }

    /// Whether there is a strictly maximal literal.
    pub fn is_strict(&self) -> bool {
        self.0.first().is_some_and(|entry| entry.1.is_one())
    }

    pub fn copies(&self, literal: Lit) -> Count {
        self.position(literal).map_or(Count::ZERO, |position| self.0[position].1.clone())
    }

    pub fn contains(&self, literal: Lit) -> bool {
        self.position(literal).is_some()
    }

    fn position(&self, literal: Lit) -> Option<usize> {
        self.0.binary_search_by(|entry| literal.cmp(&entry.0)).ok()
    }

    pub fn is_tautology(&self) -> bool {
        self.0.windows(2).any(|pair| pair[0].0 == pair[1].0.comp())
    }

    /// Whether this clause entails `other`.
    pub fn entails(&self, other: &Self) -> bool {
        self.literals().all(|literal| other.contains(literal)) || other.is_tautology()
    }

    /// The clause with exactly `copies` of `literal`.
    pub fn with_copies(&self, literal: Lit, copies: Count) -> Self {
        let others = self.0.iter().filter(|entry| entry.0 != literal).cloned();
        others.chain([(literal, copies)]).collect()
    }

    /// The clause less one copy of `literal`, which it contains.
    pub fn without_one(&self, literal: Lit) -> Self {
        let mut copies = self.copies(literal);
        copies.decrement();
        self.with_copies(literal, copies)
    }

    /// The clause with one copy of its maximal literal, if that is positive. A clause with a
    /// selected literal is never factored, and so stays as it is.
    pub fn sfac(&self, selection: Selection) -> Self {
        match self.maximal() {
            _ if self.selected(selection).is_some() => self.clone(),
            Some(maximal) if !maximal.is_negative() && !self.is_strict() => {
                self.with_copies(maximal, Count::ONE)
            }
            _ => self.clone(),
        }
    }

    /// The clause with `times` copies of each literal of `partner` added, except for `pivot`.
    pub fn with_rest_of(
        &self,
        partner: &Self,
        pivot: Lit,
        times: &Count,
        mode: Duplicates,
    ) -> Self {
        let rest = partner.0.iter().filter(|entry| entry.0 != pivot);
        let added = rest.map(|(literal, copies)| (*literal, copies.times(times)));
        let sum: Self = self.0.iter().cloned().chain(added).collect();
        match mode {
            Duplicates::Keep => sum,
            Duplicates::Merge => sum.literals().map(|literal| (literal, Count::ONE)).collect(),
        }
    }
}

impl FromIterator<(Lit, Count)> for Clause {
    fn from_iter<I: IntoIterator<Item = (Lit, Count)>>(entries: I) -> Self {
        let mut sums = BTreeMap::<Lit, Count>::new();
        for (literal, copies) in entries.into_iter().filter(|entry| !entry.1.is_zero()) {
            *sums.entry(literal).or_default() += &copies;
        }
        Self(sums.into_iter().rev().collect())
    }
}
