//! The superposition state N^i, its model (Defs. 3 and 4), and the inference of Def. 5.
//!
//! A clause with a selected literal produces nothing, and is resolved on that literal.
//!
//! Invariant: the model construction has visited exactly the clauses before `next`. What a clause
//! produces depends on smaller clauses only, so a new clause undoes just the part above it.

use super::clause::Clause;
use super::violation::{Checked, Claim};
use crate::ground::{Atom, Duplicates, Lit};
use crate::logic::Count;
use crate::strategy::Selection;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

/// Superposition Left if there is a producer, and else Factoring.
#[derive(Clone, Debug)]
pub struct Inference {
    pub premise: Clause,
    /// The literal of which the premise loses a copy.
    pub literal: Lit,
    pub producer: Option<Clause>,
    pub conclusion: Clause,
}

#[derive(Clone, Debug)]
pub struct Superposition {
    selection: Selection,
    /// N^i, with each clause's place in `history`.
    clauses: BTreeMap<Clause, usize>,
    history: Vec<Clause>,
    /// sfac(N^i)
    factored: FxHashSet<Clause>,
    /// atom(N^i)
    atoms: FxHashSet<Atom>,
    next: Bound<Clause>,
    /// For each atom, the clause that produces it.
    producers: Vec<Option<Clause>>,
    /// The productive clauses, in ascending order.
    productive: Vec<Clause>,
    minimal_false: Option<Clause>,
}

impl Superposition {
    pub fn new(initial: &[Clause], selection: Selection) -> Self {
        let mut state = Self {
            selection,
            clauses: BTreeMap::new(),
            history: Vec::new(),
            factored: FxHashSet::default(),
            atoms: FxHashSet::default(),
            next: Unbounded,
            producers: Vec::new(),
            productive: Vec::new(),
            minimal_false: None,
        };
        initial.iter().for_each(|clause| state.add(clause));
        state
    }

    /// N^i, in the order in which its clauses came.
    pub fn history(&self) -> &[Clause] {
        &self.history
    }

    /// The clause's place in the history.
    pub fn place(&self, clause: &Clause) -> Option<usize> {
        self.clauses.get(clause).copied()
    }

    pub fn contains(&self, clause: &Clause) -> bool {
        self.clauses.contains_key(clause)
    }

    /// Whether `clause` is in sfac(N^i).
    pub fn contains_factored(&self, clause: &Clause) -> bool {
        self.factored.contains(clause)
    }

    pub fn mentions(&self, atom: Atom) -> bool {
        self.atoms.contains(&atom)
    }

    /// The clauses that are not larger than `clause`.
    pub fn up_to(&self, clause: &Clause) -> impl Iterator<Item = &Clause> + use<'_> {
        self.clauses.range(..=clause).map(|(clause, _)| clause)
    }

    pub fn add(&mut self, clause: &Clause) {
        if self.contains(clause) {
            return;
        }
        self.clauses.insert(clause.clone(), self.history.len());
        self.history.push(clause.clone());
        self.factored.insert(clause.sfac(self.selection));
        self.atoms.extend(clause.atoms());
        if self.producers.len() <= clause.maximal_atom().index() {
            self.producers.resize(clause.maximal_atom().index() + 1, None);
        }
        if matches!(&self.next, Included(next) | Excluded(next) if next > clause) {
            self.next = Included(clause.clone());
        }
        while let Some(undone) = self.productive.pop_if(|last| *last > *clause) {
            self.producers[undone.maximal_atom().index()] = None;
        }
        self.minimal_false.take_if(|minimal| *minimal > *clause);
    }

    /// The clause that produces `atom`, in the part of the model that is constructed.
    pub fn producer(&self, atom: Atom) -> Option<&Clause> {
        self.producers.get(atom.index())?.as_ref()
    }

    /// The productive clauses of the part of the model that is constructed, ascending.
    pub fn productive(&self) -> &[Clause] {
        &self.productive
    }

    /// Applies the model operator (Def. 3) to the clauses up to and including `last`.
    pub fn construct_up_to(&mut self, last: &Clause) {
        self.construct_while(|next, _| next <= last);
    }

    /// The minimal false clause (Def. 4). If there is none, this constructs the whole model.
    pub fn minimal_false(&mut self) -> Option<Clause> {
        self.construct_while(|_, has_false| !has_false);
        self.minimal_false.clone()
    }

    fn construct_while(&mut self, goes_on: impl Fn(&Clause, bool) -> bool) {
        for (clause, _) in self.clauses.range((self.next.clone(), Unbounded)) {
            if !goes_on(clause, self.minimal_false.is_some()) {
                break;
            }
            self.next = Excluded(clause.clone());
            let is_produced = |atom: Atom| self.producers[atom.index()].is_some();
            if clause.literals().any(|literal| is_produced(literal.atom()) != literal.is_negative())
            {
                continue;
            }
            let is_positive = clause.maximal().is_some_and(|max| !max.is_negative());
            if is_positive && clause.is_strict() && clause.selected(self.selection).is_none() {
                self.producers[clause.maximal_atom().index()] = Some(clause.clone());
                self.productive.push(clause.clone());
            } else if self.minimal_false.is_none() {
                self.minimal_false = Some(clause.clone());
            }
        }
    }

    /// The one inference that Def. 5 allows (Lemma 6).
    pub fn due_inference(&mut self, mode: Duplicates) -> Checked<Inference> {
        let claim = Claim::SupMo;
        let premise =
            self.minimal_false().ok_or_else(|| claim.broken("no clause is false", None))?;
        let maximal = premise.maximal().ok_or_else(|| claim.broken("⊥ is already there", None))?;
        let literal = premise.selected(self.selection).unwrap_or(maximal);
        let rest = premise.without_one(literal);
        // If the literal is a false ¬B, B has a producer: Def. 5 (3). Otherwise: Def. 5 (4).
        let producer = self.producer(literal.atom()).filter(|_| literal.is_negative()).cloned();
        let conclusion = match &producer {
            Some(producer) => rest.with_rest_of(producer, literal.comp(), &Count::ONE, mode),
            None => rest,
        };
        Ok(Inference { premise, literal, producer, conclusion })
    }
}
