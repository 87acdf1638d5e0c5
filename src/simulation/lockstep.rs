//! The lockstep run. Each round replays one atomic sequence of SCL-SUP, lets SUP-MO make the
//! inferences that the sequence stands for, and checks the invariants of Def. 7 on the two states.

use super::clause::Clause;
use super::invariants::Invariants;
use super::move_queue::{Move, MoveQueue};
use super::redundancy::require_non_redundant;
use super::scl::Scl;
use super::sequence::{Case, Replay};
use super::superposition::{Inference, Superposition};
use super::violation::{Checked, Claim, SimulationError};
use crate::ground::{Atom, ClauseSet, Duplicates};
use crate::limits::Budget;
use crate::logic::Count;
use crate::strategy::Counts;
use crate::strategy::paper::{Engine, Rules, SclSup, SupMo, Verdict};

#[derive(Clone, Debug)]
pub struct Lockstep {
    pub scl: Scl,
    pub sup: Superposition,
    pub scl_sup: MoveQueue<SclSup>,
    pub sup_mo: MoveQueue<SupMo>,
    pub invariants: Invariants,
    /// The moves of the last atomic sequence.
    pub moves: Vec<Move>,
    /// The inferences of SUP-MO that the last atomic sequence stands for.
    pub inferences: Vec<Inference>,
    /// For each [`Case`], how many atomic sequences passed all checks.
    pub cases: [u64; Case::ALL.len()],
    /// How many of those were not regular.
    pub irregular: u64,
    /// How many inferences SUP-MO has made.
    pub steps: u64,
    /// The rule applications that were replayed, to compare with the engines' own counts.
    pub replayed_counts: Counts,
    mode: Duplicates,
    max_steps: u64,
}

impl Lockstep {
    /// Starts on the clauses of a [`crate::ground::GroundSet`] with this many atoms.
    pub fn new(clauses: &ClauseSet, atoms: usize, rules: Rules, max_steps: u64) -> Self {
        let initial: Vec<Clause> =
            clauses.ids().map(|id| clauses.get(id).iter().collect()).collect();
        Self {
            scl: Scl::new(&initial, Atom(atoms as u32), rules.selection),
            sup: Superposition::new(&initial, rules.selection),
            scl_sup: MoveQueue::new(SclSup::new(clauses.clone(), atoms, rules)),
            sup_mo: MoveQueue::new(SupMo::new(clauses.clone(), atoms, rules)),
            invariants: Invariants::default(),
            moves: Vec::new(),
            inferences: Vec::new(),
            cases: Default::default(),
            irregular: 0,
            steps: 0,
            replayed_counts: Counts::default(),
            mode: rules.duplicates,
            max_steps,
        }
    }

    /// Runs to the end, and says whether that is a refutation. `watch` sees each checked sequence.
    pub fn run(
        &mut self,
        budget: &Budget,
        mut watch: impl FnMut(Case, &Self),
    ) -> Result<bool, SimulationError> {
        if self.scl.contains(&Clause::default()) {
            // The paper rules this out, and Def. 7 does not hold. Conflict ends the run at once.
            let is_conflict = self.scl_sup.next(budget)? == Some(Move::Conflict(Clause::default()));
            Claim::Agreement.require(is_conflict, "SCL-SUP overlooks ⊥ in N⁰")?;
            self.scl.conflict(&Clause::default())?;
            add(&mut self.replayed_counts.conflict, &Count::ONE);
        } else {
            // Lemma 13: the invariants hold in the initial state.
            self.check_invariants()?;
            while let Some(case) = self.advance(budget)? {
                watch(case, self);
            }
        }
        let is_refuted = self.check_final_state()?;
        self.check_engines(is_refuted, budget)?;
        Ok(is_refuted)
    }

    pub fn check_invariants(&mut self) -> Result<(), SimulationError> {
        self.invariants.check(&mut self.scl, &mut self.sup).map_err(SimulationError::Violated)
    }

    /// Replays and checks the next atomic sequence. Returns `None` if the run has ended.
    pub fn advance(&mut self, budget: &Budget) -> Result<Option<Case>, SimulationError> {
        budget.check()?;
        self.moves.clear();
        self.inferences.clear();
        self.scl.falsified_by_decision = None;
        let (i, image) = (self.scl.i.clone(), self.scl.gamma(&self.scl.d));
        let Self { scl, scl_sup: queue, moves, mode, .. } = self;
        let Some(case) = (Replay { scl, queue, moves, mode: *mode, budget }).run()? else {
            return Ok(None);
        };
        self.count_moves();
        check_progress(&self.scl, &i, &image)?;
        // If moves are pending, the engine is already in a later sequence, and its i may be ahead.
        if !self.moves.is_empty() && self.scl_sup.pending.0.is_empty() {
            let own = self.scl_sup.engine.counts().simulated_steps;
            Claim::Agreement.require(own.as_ref() == Some(&self.scl.i), "SCL-SUP has another i")?;
        }
        let target = self.scl.i.to_u64().filter(|&target| target <= self.max_steps);
        for _ in self.steps..target.ok_or_else(|| SimulationError::Steps(self.scl.i.clone()))? {
            self.infer(budget)?;
        }
        self.check_same_clauses()?;
        // Lemma 14: an atomic sequence preserves the invariants.
        self.check_invariants()?;
        self.cases[case as usize] += 1;
        self.irregular += u64::from(self.scl.falsified_by_decision.is_some());
        Ok(Some(case))
    }

    /// Takes the next inference of SUP-MO, which must be the one of Def. 5.
    fn infer(&mut self, budget: &Budget) -> Result<(), SimulationError> {
        budget.check()?;
        let due = self.sup.due_inference(self.mode)?;
        let conclusion = &due.conclusion;
        let (expected, counter) = match due.producer {
            Some(_) => (
                Move::SuperpositionLeft(conclusion.clone()),
                &mut self.replayed_counts.superposition_left,
            ),
            None => (Move::Factoring(conclusion.clone()), &mut self.replayed_counts.factoring),
        };
        let is_missed = self.sup_mo.next(budget)? != Some(expected);
        Claim::SupMo.forbid(is_missed.then_some(conclusion), "the engine does not infer this")?;
        let is_produced = |atom| self.sup.producer(atom).is_some();
        require_non_redundant(conclusion, self.sup.up_to(conclusion), is_produced, budget)?;
        add(counter, &Count::ONE);
        self.sup.add(conclusion);
        self.steps += 1;
        self.inferences.push(due);
        Ok(())
    }

    /// Checks that each Resolve ends in the clause that SUP-MO infers at the same i. If the
    /// conflict arose within this sequence, invariant (xi) never saw it. So this also checks that
    /// the conflict clause is SUP-MO's minimal false clause.
    fn check_same_clauses(&self) -> Checked {
        let mut inferences = self.inferences.iter();
        let mut chain = |steps: &Count| {
            let taken = inferences.by_ref().take(steps.to_u64()? as usize);
            taken.fold(None, |ends: Option<(&Clause, &Clause)>, inference| {
                Some((ends.map_or(&inference.premise, |ends| ends.0), &inference.conclusion))
            })
        };
        let mut conflict = None;
        for taken in &self.moves {
            match taken {
                Move::Conflict(clause) => conflict = Some(clause),
                Move::Gamma { steps, .. } => _ = chain(steps),
                Move::Resolve { conclusion, times } => {
                    let is_same = chain(times).is_some_and(|(first, last)| {
                        conflict.is_none_or(|e| e == first) && conclusion == last
                    });
                    let culprit = (!is_same).then_some(conclusion);
                    Claim::SameClauses
                        .forbid(culprit, "SUP-MO does not infer this from the conflict")?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn count_moves(&mut self) {
        let replayed_counts = &mut self.replayed_counts;
        for taken in &self.moves {
            match taken {
                Move::Decide { .. } => add(&mut replayed_counts.decide, &Count::ONE),
                Move::Propagate { .. } => add(&mut replayed_counts.propagate, &Count::ONE),
                Move::Conflict(_) => add(&mut replayed_counts.conflict, &Count::ONE),
                Move::Resolve { times, .. } => add(&mut replayed_counts.resolve, times),
                Move::Skip(_) => add(&mut replayed_counts.skip, &Count::ONE),
                Move::Backtrack(_) => add(&mut replayed_counts.backtrack, &Count::ONE),
                Move::Restart { .. }
                | Move::Gamma { .. }
                | Move::SuperpositionLeft(_)
                | Move::Factoring(_) => {}
            }
        }
        replayed_counts.max_trail = Some(Count::from(self.scl.trail().max_len() as u64));
    }

    /// Lemma 16, and cases (1) and (2) of Def. 5. Says whether the state is a refutation. N⁰ is then
    /// unsatisfiable, because each inference on the way to ⊥ was recomputed.
    pub fn check_final_state(&mut self) -> Checked<bool> {
        let (claim, scl) = (Claim::FinalState, &self.scl);
        let minimal_false = self.sup.minimal_false();
        let Some(e) = &scl.e else {
            let culprit = scl.initial().iter().find(|clause| !scl.trail().satisfies(clause));
            claim.forbid(culprit, "Γ does not satisfy a clause of N⁰")?;
            claim.forbid(minimal_false.as_ref(), "N^i still has a false clause")?;
            return Ok(false);
        };
        claim.require(e.is_empty() && scl.d.is_empty(), "E and D are not both ⊥")?;
        claim.require(minimal_false.as_ref() == Some(e), "⊥ is not in N^i")?;
        Ok(true)
    }

    /// Checks that both engines have ended too, with the verdict, model and counts of the replay.
    fn check_engines(&mut self, is_refuted: bool, budget: &Budget) -> Result<(), SimulationError> {
        let claim = Claim::Agreement;
        claim.require(self.scl_sup.next(budget)?.is_none(), "SCL-SUP goes on after the end")?;
        claim.require(self.sup_mo.next(budget)?.is_none(), "SUP-MO goes on after the end")?;
        let Self { scl_sup, sup_mo, replayed_counts, .. } = &*self;
        if is_refuted {
            claim.require(scl_sup.has_refuted() && sup_mo.has_refuted(), "an engine lacks ⊥")?;
        } else {
            let verdicts = [scl_sup.verdict, sup_mo.verdict];
            claim.require(verdicts == [Some(Verdict::Satisfied); 2], "an engine has no model")?;
            let model: Vec<Atom> = self.sup.productive().iter().map(Clause::maximal_atom).collect();
            claim.require(scl_sup.engine.true_atoms() == model, "SCL-SUP has another model")?;
            claim.require(sup_mo.engine.true_atoms() == model, "SUP-MO has another model")?;
        }
        let (scl, sup) = (scl_sup.engine.counts(), sup_mo.engine.counts());
        let learned = Some(Count::from(self.scl.learned().len() as u64));
        let steps = Some(Count::from(self.steps));
        let counters = [
            (&scl.decide, &replayed_counts.decide, "`decide` differs"),
            (&scl.propagate, &replayed_counts.propagate, "`propagate` differs"),
            (&scl.conflict, &replayed_counts.conflict, "`conflict` differs"),
            (&scl.skip, &replayed_counts.skip, "`skip` differs"),
            (&scl.factorize, &replayed_counts.factorize, "`factorize` differs"),
            (&scl.resolve, &replayed_counts.resolve, "`resolve` differs"),
            (&scl.backtrack, &replayed_counts.backtrack, "`backtrack` differs"),
            (&scl.max_trail, &replayed_counts.max_trail, "`max_trail` differs"),
            (&scl.learned, &learned, "`learned` is not the size of U"),
            (&scl.simulated_steps, &steps, "`simulated_steps` differs"),
            (
                &sup.superposition_left,
                &replayed_counts.superposition_left,
                "`superposition_left` differs",
            ),
            (&sup.factoring, &replayed_counts.factoring, "`factoring` differs"),
            (&sup.superposition_left, &scl.resolve, "`superposition_left` is not `resolve`"),
        ];
        let value = |counter: &Option<Count>| counter.clone().unwrap_or_default();
        for (own, replayed, reason) in counters {
            claim.require(value(own) == value(replayed), reason)?;
        }
        Ok(())
    }
}

/// Checks Lemma 15: an atomic sequence either increases i, or moves D up without changing γ. `i`
/// and `image` are i and γ(D) from before the sequence.
pub fn check_progress(scl: &Scl, i: &Count, image: &Clause) -> Checked {
    let has_walked = scl.changes().gamma.is_empty() && *image < scl.gamma(&scl.d);
    let holds = *i < scl.i || *i == scl.i && has_walked;
    Claim::Progress.require(holds, "neither does i grow, nor D under the same γ")
}

pub fn add(counter: &mut Option<Count>, amount: &Count) {
    *counter.get_or_insert_default() += amount;
}
