//! SCL-SUP (Defs. 8 and 10): the run of SCL that makes the inferences of SUP-MO.
//!
//! ```text
//! Decide     Γ          ⇒  Γ, L^k
//! Propagate  Γ          ⇒  Γ, B^(C ∨ B)               C is false in Γ
//! Conflict   Γ; ⊤       ⇒  Γ; E                       E is false in Γ
//! Resolve    E ∨ ¬B     ⇒  E ∨ C                      Γ ends in B^(C ∨ B)
//! Skip       Γ, L; E    ⇒  Γ; E                       comp(L) is not in E
//! Backtrack  Γ, L^k; E  ⇒  Γ; ⊤ and E is learned      comp(L) is maximal in E
//! ```
//!
//! The state is (Γ; N⁰; U; β; k; E), annotated with (i, D, γ). Def. 8 walks up the clauses in the
//! order ≺γ. Where the [`Model`] knows that nothing changed since the last walk, the walk would
//! only repeat its decisions, and the [`Trail`] takes them all at once.

mod selection;

use super::model::Model;
use super::trail::Trail;
use super::{Counts, Engine, Event, Observer, Rules, Verdict, initial_empty_clause};
use crate::ground::{Atom, ClauseId, ClauseSet, ClauseView, Lit, Multiset};
use crate::limits::Stop;
use crate::logic::Count;
use crate::strategy::counts::counted;

/// The function γ: by clause, whether Def. 8 or 10 has set γ(C) to `sfac(C)`.
///
/// The paper's γ also starts as `sfac(C)` where that is in N⁰. Such a C and its `sfac` are one step
/// of the walk; here the step is always taken with the `sfac`, which is the smaller.
#[derive(Clone, Debug)]
struct Gamma(Vec<bool>);

impl Gamma {
    #[inline]
    fn of<'a>(&self, clause: ClauseId, clauses: &'a ClauseSet) -> ClauseView<'a> {
        let view = clauses.get(clause);
        if !view.is_strict() && self.0[clause.index()] { view.sfac() } else { view }
    }
}

#[derive(Clone, Debug)]
pub struct SclSup {
    /// N⁰, then U.
    clauses: ClauseSet,
    rules: Rules,
    model: Model,
    trail: Trail,
    /// E, or `None` for ⊤.
    conflict: Option<ClauseId>,
    gamma: Gamma,
    /// The annotation i.
    simulated_steps: Count,
    /// How many atoms the trail defines when the walk has passed the largest clause.
    full_trail: Atom,
    resolvent: Multiset,
    conflicts: u64,
    resolve: Count,
    backtrack: u64,
    learned_literals: u64,
}

impl Engine for SclSup {
    fn new(clauses: ClauseSet, atoms: usize, rules: Rules) -> Self {
        // Step (1) decides the A with A ≺ L. That takes in L's own atom if L is negative.
        let largest = clauses.ids().next_back().and_then(|last| clauses.literals(last).first());
        Self {
            full_trail: Atom(largest.map_or(0, |literal| literal.0.div_ceil(2))),
            model: Model::new(&clauses, atoms),
            gamma: Gamma(vec![false; clauses.len()]),
            clauses,
            rules,
            trail: Trail::default(),
            conflict: None,
            simulated_steps: Count::ZERO,
            resolvent: Multiset::default(),
            conflicts: 0,
            resolve: Count::ZERO,
            backtrack: 0,
            learned_literals: 0,
        }
    }

    /// One atomic sequence of Def. 10, or those of Def. 8 up to the next atom that needs a look.
    #[inline]
    fn step(&mut self, observer: &mut impl Observer) -> Result<Option<Verdict>, Stop> {
        match self.conflict.take() {
            Some(conflict) => self.part_2(conflict, observer),
            None => self.part_1(observer),
        }
    }

    fn counts(&self) -> Counts {
        Counts {
            decide: counted(self.trail.decide),
            propagate: counted(self.trail.propagate),
            conflict: counted(self.conflicts),
            skip: counted(self.trail.skip),
            // Propagate factors its reason, and Backtrack takes any number of copies of L1.
            factorize: counted(0),
            resolve: Some(self.resolve.clone()),
            backtrack: counted(self.backtrack),
            learned: counted(self.backtrack),
            learned_literals: counted(self.learned_literals),
            max_trail: counted(self.trail.max_len.into()),
            simulated_steps: Some(self.simulated_steps.clone()),
            ..Counts::default()
        }
    }

    fn clauses(&self) -> &ClauseSet {
        &self.clauses
    }

    fn into_clauses(self) -> ClauseSet {
        self.clauses
    }

    fn true_atoms(&self) -> Vec<Atom> {
        self.model.true_atoms().collect()
    }
}

impl SclSup {
    /// Def. 8.
    #[inline]
    fn part_1(&mut self, observer: &mut impl Observer) -> Result<Option<Verdict>, Stop> {
        // The paper assumes that ⊥ is not in N⁰. If it is, it is false from the start.
        if let Some(empty) = initial_empty_clause(&self.clauses) {
            self.conflict(empty, observer);
            return Ok(Some(Verdict::Refuted(empty)));
        }
        let Some(atom) = self.model.smallest_stale() else {
            self.decide_rest(observer);
            return Ok(Some(Verdict::Satisfied));
        };
        match self.smallest_with_false_rest(atom.positive()) {
            // (2c) for each of its clauses. A later step (1) decides its negation.
            None => {
                self.model.assign(atom, None, &self.clauses);
                self.model.settle(atom);
            }
            // (1), then (2a) or (2b).
            Some(clause) => {
                self.trail.decide_below(atom, &self.model, &self.clauses, observer);
                match self.selected_below_maximal(clause) {
                    Some(selected) => self.case_s(clause, selected, observer)?,
                    None => self.produce(atom, clause, observer)?,
                }
            }
        }
        Ok(None)
    }

    /// The end of the walk. The largest atom stays undefined if no clause asks for its value.
    fn decide_rest(&mut self, observer: &mut impl Observer) {
        let last_true =
            self.model.true_atoms().next_back().map_or(Atom(0), |atom| Atom(atom.0 + 1));
        self.trail.decide_below(
            self.full_trail.max(last_true),
            &self.model,
            &self.clauses,
            observer,
        );
    }

    /// Def. 10.
    #[inline]
    fn part_2(
        &mut self,
        conflict: ClauseId,
        observer: &mut impl Observer,
    ) -> Result<Option<Verdict>, Stop> {
        // (1)
        let e2 = self.resolve(conflict, 0, observer)?;
        let Some(&l1) = self.clauses.literals(e2).first() else {
            // (2a)
            self.trail.skip_to(Atom(0), &self.model, &self.clauses, observer);
            return Ok(Some(Verdict::Refuted(e2)));
        };
        // (2b)
        let b1 = l1.atom();
        self.trail.skip_to(Atom(b1.0 + 1), &self.model, &self.clauses, observer);
        // (3)
        self.backtrack(e2, observer);
        if let Some(selected) = self.selected_below_maximal(e2) {
            self.case_s(e2, selected, observer)?;
        } else if l1.is_negative() {
            // (4a). The smallest clause that Γ0 leaves false is still the one that produced B1.
            let reason = self.model.producer(b1).expect("a false ¬B1 has a produced B1");
            self.trail.propagate(b1, reason, &self.clauses, observer);
            self.conflict(e2, observer);
        } else {
            // (4b) or (4c)
            self.produce(b1, e2, observer)?;
        }
        Ok(None)
    }

    /// Makes `atom`, the maximal literal of `clause`, true: by Decide if that falsifies no clause
    /// (2a, 4b), and otherwise by Propagate, followed by Conflict (2b, 4c).
    #[inline]
    fn produce(
        &mut self,
        atom: Atom,
        clause: ClauseId,
        observer: &mut impl Observer,
    ) -> Result<(), Stop> {
        let image = self.gamma.of(clause, &self.clauses);
        if !image.is_strict() {
            // SUP-MO factors all copies but one.
            let mut steps = image.multiplicity(0);
            steps.decrement();
            self.simulated_steps += &steps;
            self.gamma.0[clause.index()] = true;
            observer.see(Event::Gamma { clause, steps: &steps }, &self.clauses);
        }
        self.model.assign(atom, Some(clause), &self.clauses);
        match self.smallest_with_false_rest(atom.negative()) {
            None => {
                self.trail.decide_below(Atom(atom.0 + 1), &self.model, &self.clauses, observer);
                self.model.settle(atom);
            }
            Some(false_clause) => match self.selected_below_maximal(false_clause) {
                Some(selected) => self.case_s(false_clause, selected, observer)?,
                None => {
                    self.trail.propagate(atom, clause, &self.clauses, observer);
                    self.conflict(false_clause, observer);
                }
            },
        }
        Ok(())
    }

    /// Smallest by ≺γ.
    #[inline]
    fn smallest_with_false_rest(&mut self, maximal: Lit) -> Option<ClauseId> {
        let Self { model, clauses, gamma, .. } = self;
        model.smallest_with_false_rest(maximal, clauses, |clause| gamma.of(clause, clauses))
    }

    #[inline]
    fn conflict(&mut self, clause: ClauseId, observer: &mut impl Observer) {
        self.conflict = Some(clause);
        self.conflicts += 1;
        observer.see(Event::Conflict { clause }, &self.clauses);
    }

    /// Resolves away every copy of the literal at `position` in `premise`, and stores the result E2.
    #[inline]
    fn resolve(
        &mut self,
        premise: ClauseId,
        position: usize,
        observer: &mut impl Observer,
    ) -> Result<ClauseId, Stop> {
        let propagated = self.clauses.literals(premise)[position].atom();
        let reason = self.model.producer(propagated).expect("Conflict follows Propagate");
        self.resolvent.load(self.clauses.get(premise));
        let times = self.resolvent.remove_all(position);
        self.resolvent.add_rest(self.clauses.get(reason), &times, self.rules.duplicates)?;
        self.resolve += &times;
        self.simulated_steps += &times;
        observer.see(Event::Resolve { conclusion: &self.resolvent, times: &times }, &self.clauses);
        let clause = self.clauses.push(&self.resolvent)?;
        self.gamma.0.push(false);
        observer.see(Event::Stored { premise, producer: Some(reason) }, &self.clauses);
        Ok(clause)
    }

    #[inline]
    fn backtrack(&mut self, learned: ClauseId, observer: &mut impl Observer) {
        self.trail.pop();
        self.model.add(learned, &self.clauses);
        self.backtrack += 1;
        self.learned_literals += self.clauses.literals(learned).len() as u64;
        observer.see(Event::Backtrack { learned }, &self.clauses);
    }
}
