//! The annotated SCL state (Γ; N⁰; U; β; k; E) with (i, D, γ).
//!
//! Invariant: Γ and γ change only through methods that record the change in [`Changes`], and no
//! clause ever leaves N⁰ ∪ U. These methods check nothing, so that tests can build wrong states.
//! The checked rules are in `rules`.

use super::clause::Clause;
use super::trail::{Annotation, Trail};
use crate::ground::{Atom, Lit};
use crate::logic::Count;
use crate::strategy::Selection;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound::{self, Excluded, Included, Unbounded};

/// What happened to Γ and γ since the invariants were last checked.
#[derive(Clone, Debug, Default)]
pub struct Changes {
    /// The atoms that were pushed or popped.
    pub atoms: Vec<Atom>,
    /// The shortest that the trail has been, if anything was popped.
    pub popped_to: Option<usize>,
    /// The clauses whose γ changed, each with its former image.
    pub gamma: Vec<(Clause, Clause)>,
}

#[derive(Clone, Debug)]
pub struct Scl {
    trail: Trail,
    /// N⁰ in ascending order, then U in the order of learning.
    clauses: Vec<Clause>,
    /// The size of N⁰.
    initial: usize,
    initial_atoms: BTreeSet<Atom>,
    /// sfac(N⁰ ∪ U)
    factored: FxHashSet<Clause>,
    /// γ, for each clause of N⁰ ∪ U.
    gamma: FxHashMap<Clause, Clause>,
    /// The inverse of `gamma`. Its keys are sorted, so it lists the clauses in the order ≺γ.
    preimages: BTreeMap<Clause, Vec<Clause>>,
    changes: Changes,
    pub selection: Selection,
    pub beta: Atom,
    pub k: usize,
    /// The conflict clause, or `None` for ⊤.
    pub e: Option<Clause>,
    pub i: Count,
    pub d: Clause,
    /// Whether step (1) of Def. 8 is already done for the clause after D, as case (S) leaves it.
    pub is_ahead: bool,
    /// While case (S) builds its trail: the clause that is to be the conflict.
    pub coming_conflict: Option<Clause>,
    /// The clause that a decision of the last sequence made false, which only case (S) may do.
    pub falsified_by_decision: Option<Clause>,
}

impl Scl {
    /// The start state. `initial` ascends.
    pub fn new(initial: &[Clause], beta: Atom, selection: Selection) -> Self {
        let mut state = Self {
            trail: Trail::default(),
            clauses: initial.to_vec(),
            initial: initial.len(),
            initial_atoms: initial.iter().flat_map(Clause::atoms).collect(),
            factored: FxHashSet::default(),
            gamma: FxHashMap::default(),
            preimages: BTreeMap::new(),
            changes: Changes::default(),
            selection,
            beta,
            k: 0,
            e: None,
            i: Count::ZERO,
            d: Clause::default(),
            is_ahead: false,
            coming_conflict: None,
            falsified_by_decision: None,
        };
        initial.iter().for_each(|clause| state.index(clause));
        state
    }

    pub fn trail(&self) -> &Trail {
        &self.trail
    }

    /// N⁰ ∪ U
    pub fn clauses(&self) -> &[Clause] {
        &self.clauses
    }

    /// N⁰
    pub fn initial(&self) -> &[Clause] {
        &self.clauses[..self.initial]
    }

    /// U
    pub fn learned(&self) -> &[Clause] {
        &self.clauses[self.initial..]
    }

    /// atom(N⁰)
    pub fn initial_atoms(&self) -> &BTreeSet<Atom> {
        &self.initial_atoms
    }

    /// Whether `clause` is in N⁰ ∪ U.
    pub fn contains(&self, clause: &Clause) -> bool {
        self.gamma.contains_key(clause)
    }

    /// Whether `clause` is in sfac(N⁰ ∪ U).
    pub fn contains_factored(&self, clause: &Clause) -> bool {
        self.factored.contains(clause)
    }

    pub fn sfac(&self, clause: &Clause) -> Clause {
        clause.sfac(self.selection)
    }

    /// γ(clause). Until it is set, it is `sfac(clause)` if that is in N⁰, and else the clause.
    pub fn gamma(&self, clause: &Clause) -> Clause {
        self.gamma.get(clause).cloned().unwrap_or_else(|| {
            let factored = self.sfac(clause);
            if self.initial().binary_search(&factored).is_ok() { factored } else { clause.clone() }
        })
    }

    /// The clauses of N⁰ ∪ U that γ maps to `image`.
    pub fn preimages(&self, image: &Clause) -> &[Clause] {
        self.preimages.get(image).map_or(&[], Vec::as_slice)
    }

    /// Yields the pairs (γ(C), C) for the clauses of N⁰ ∪ U in the order ≺γ, starting at the image
    /// `from`.
    pub fn ascending(&self, from: Bound<Clause>) -> impl Iterator<Item = (&Clause, &Clause)> {
        let steps = self.preimages.range((from, Unbounded));
        steps.flat_map(|(image, clauses)| clauses.iter().map(move |clause| (image, clause)))
    }

    /// The clause that follows D in the order ≺γ.
    pub fn next_clause(&self) -> Option<&Clause> {
        self.ascending(Excluded(self.gamma(&self.d))).next().map(|(_, clause)| clause)
    }

    /// The clause that `clause` follows in the order ≺γ; ⊥ if it is the first.
    pub fn clause_before(&self, clause: &Clause) -> Clause {
        let mut steps = self.preimages.range(..self.gamma(clause)).rev();
        steps.find_map(|(_, clauses)| clauses.first()).cloned().unwrap_or_default()
    }

    /// The clauses whose maximal literal is `literal`, in the order ≺γ.
    pub fn with_maximal(&self, literal: Lit) -> impl Iterator<Item = &Clause> {
        let clauses = self.ascending(Included(Clause::unit(literal))).map(|(_, clause)| clause);
        clauses.take_while(move |clause| clause.maximal() == Some(literal))
    }

    pub fn push(&mut self, literal: Lit, annotation: Annotation) {
        self.changes.atoms.push(literal.atom());
        self.trail.push(literal, annotation);
    }

    pub fn pop(&mut self) -> Option<(Lit, Annotation)> {
        let entry = self.trail.pop()?;
        let len = self.trail.len();
        self.changes.atoms.push(entry.0.atom());
        self.changes.popped_to = Some(self.changes.popped_to.map_or(len, |least| least.min(len)));
        Some(entry)
    }

    /// Adds a clause to U.
    pub fn learn(&mut self, clause: &Clause) {
        if !self.contains(clause) {
            self.clauses.push(clause.clone());
            self.index(clause);
        }
    }

    fn index(&mut self, clause: &Clause) {
        let image = self.gamma(clause);
        self.factored.insert(self.sfac(clause));
        self.gamma.insert(clause.clone(), image.clone());
        self.preimages.entry(image).or_default().push(clause.clone());
    }

    /// Sets γ for a clause of N⁰ ∪ U.
    pub fn set_gamma(&mut self, clause: &Clause, image: Clause) {
        let former = self.gamma.insert(clause.clone(), image.clone()).expect("it is in N⁰ ∪ U");
        if former != image {
            self.preimages.entry(former.clone()).or_default().retain(|other| other != clause);
            self.preimages.entry(image).or_default().push(clause.clone());
            self.changes.gamma.push((clause.clone(), former));
        }
    }

    pub fn changes(&self) -> &Changes {
        &self.changes
    }

    pub fn take_changes(&mut self) -> Changes {
        std::mem::take(&mut self.changes)
    }
}
