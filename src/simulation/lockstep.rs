//! The lockstep run: an atomic sequence of SCL-SUP, then the inferences of SUP-MO that it stands
//! for, then Def. 7 on the two states.

use super::clause::Clause;
use super::feed::{Feed, Move};
use super::invariants::Invariants;
use super::redundancy::require_non_redundant;
use super::scl::Scl;
use super::sequence::{Case, Replay};
use super::superposition::{Inference, Superposition};
use super::violation::{Checked, Claim, Halt};
use crate::ground::{Atom, ClauseSet, Duplicates};
use crate::limits::Budget;
use crate::logic::Count;
use crate::strategy::Counts;
use crate::strategy::paper::{Engine, Rules, SclSup, SupMo, Verdict};

#[derive(Clone, Debug)]
pub struct Lockstep {
    pub scl: Scl,
    pub sup: Superposition,
    pub scl_sup: Feed<SclSup>,
    pub sup_mo: Feed<SupMo>,
    pub invariants: Invariants,
    /// Those of the last atomic sequence.
    pub moves: Vec<Move>,
    pub inferences: Vec<Inference>,
    /// By [`Case`]: the atomic sequences after which everything held.
    pub cases: [u64; Case::ALL.len()],
    /// How many of those were not regular.
    pub irregular: u64,
    /// How many inferences SUP-MO has made.
    pub steps: u64,
    /// The rule applications of both replays.
    pub tally: Counts,
    mode: Duplicates,
    max_steps: u64,
}

impl Lockstep {
    /// On the clauses of a [`crate::ground::GroundSet`] with this many atoms.
    pub fn new(clauses: &ClauseSet, atoms: usize, rules: Rules, max_steps: u64) -> Self {
        let initial: Vec<Clause> =
            clauses.ids().map(|id| clauses.get(id).iter().collect()).collect();
        Self {
            scl: Scl::new(&initial, Atom(atoms as u32), rules.selection),
            sup: Superposition::new(&initial, rules.selection),
            scl_sup: Feed::new(SclSup::new(clauses.clone(), atoms, rules)),
            sup_mo: Feed::new(SupMo::new(clauses.clone(), atoms, rules)),
            invariants: Invariants::default(),
            moves: Vec::new(),
            inferences: Vec::new(),
            cases: Default::default(),
            irregular: 0,
            steps: 0,
            tally: Counts::default(),
            mode: rules.duplicates,
            max_steps,
        }
    }

    /// Runs to the end, and says whether that is a refutation. `watch` sees each checked sequence.
    pub fn run(
        &mut self,
        budget: &Budget,
        mut watch: impl FnMut(Case, &Self),
    ) -> Result<bool, Halt> {
        if self.scl.contains(&Clause::default()) {
            // The paper rules this out, and Def. 7 does not hold. Conflict ends the run at once.
            let is_conflict = self.scl_sup.next(budget)? == Some(Move::Conflict(Clause::default()));
            Claim::Agreement.require(is_conflict, "SCL-SUP overlooks ⊥ in N⁰")?;
            self.scl.conflict(&Clause::default())?;
            add(&mut self.tally.conflict, &Count::ONE);
        } else {
            // Lemma 13
            self.check_invariants()?;
            while let Some(case) = self.advance(budget)? {
                watch(case, self);
            }
        }
        let is_refuted = self.check_final_state()?;
        self.check_engines(is_refuted, budget)?;
        Ok(is_refuted)
    }

    pub fn check_invariants(&mut self) -> Result<(), Halt> {
        self.invariants.check(&mut self.scl, &mut self.sup).map_err(Halt::Violated)
    }

    /// One atomic sequence, with all its checks; `None` if there is no further one.
    pub fn advance(&mut self, budget: &Budget) -> Result<Option<Case>, Halt> {
        budget.check()?;
        self.moves.clear();
        self.inferences.clear();
        self.scl.passed_over = None;
        let (i, image) = (self.scl.i.clone(), self.scl.gamma(&self.scl.d));
        let Self { scl, scl_sup: feed, moves, mode, .. } = self;
        let Some(case) = (Replay { scl, feed, moves, mode: *mode, budget }).run()? else {
            return Ok(None);
        };
        self.count_moves();
        check_progress(&self.scl, &i, &image)?;
        // With moves pending, the engine is already in a later sequence.
        if !self.moves.is_empty() && self.scl_sup.pending.0.is_empty() {
            let own = self.scl_sup.engine.counts().simulated_steps;
            Claim::Agreement.require(own.as_ref() == Some(&self.scl.i), "SCL-SUP has another i")?;
        }
        let target = self.scl.i.to_u64().filter(|&target| target <= self.max_steps);
        for _ in self.steps..target.ok_or_else(|| Halt::Steps(self.scl.i.clone()))? {
            self.infer(budget)?;
        }
        self.check_same_clauses()?;
        // Lemma 14
        self.check_invariants()?;
        self.cases[case as usize] += 1;
        self.irregular += u64::from(self.scl.passed_over.is_some());
        Ok(Some(case))
    }

    /// Takes the next inference of SUP-MO, which must be the one of Def. 5.
    fn infer(&mut self, budget: &Budget) -> Result<(), Halt> {
        budget.check()?;
        let due = self.sup.due_inference(self.mode)?;
        let conclusion = &due.conclusion;
        let (expected, counter) = match due.producer {
            Some(_) => {
                (Move::SuperpositionLeft(conclusion.clone()), &mut self.tally.superposition_left)
            }
            None => (Move::Factoring(conclusion.clone()), &mut self.tally.factoring),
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

    /// Each Resolve ends in the clause that SUP-MO infers at the same i. A conflict that is resolved
    /// within its sequence, where invariant (xi) never sees it, is SUP-MO's minimal false clause.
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
        let tally = &mut self.tally;
        for taken in &self.moves {
            match taken {
                Move::Decide { .. } => add(&mut tally.decide, &Count::ONE),
                Move::Propagate { .. } => add(&mut tally.propagate, &Count::ONE),
                Move::Conflict(_) => add(&mut tally.conflict, &Count::ONE),
                Move::Resolve { times, .. } => add(&mut tally.resolve, times),
                Move::Skip(_) => add(&mut tally.skip, &Count::ONE),
                Move::Backtrack(_) => add(&mut tally.backtrack, &Count::ONE),
                Move::Restart { .. }
                | Move::Gamma { .. }
                | Move::SuperpositionLeft(_)
                | Move::Factoring(_) => {}
            }
        }
        tally.max_trail = Some(Count::from(self.scl.trail().max_len() as u64));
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

    /// Both engines end here too, and their own results are those of the replay.
    fn check_engines(&mut self, is_refuted: bool, budget: &Budget) -> Result<(), Halt> {
        let claim = Claim::Agreement;
        claim.require(self.scl_sup.next(budget)?.is_none(), "SCL-SUP goes on after the end")?;
        claim.require(self.sup_mo.next(budget)?.is_none(), "SUP-MO goes on after the end")?;
        let Self { scl_sup, sup_mo, tally, .. } = &*self;
        if is_refuted {
            claim.require(scl_sup.has_refuted() && sup_mo.has_refuted(), "an engine lacks ⊥")?;
        } else {
            let verdicts = [scl_sup.verdict, sup_mo.verdict];
            claim.require(verdicts == [Some(Verdict::Satisfied); 2], "an engine has no model")?;
            let model: Vec<Atom> = self.sup.productive().iter().map(Clause::top).collect();
            claim.require(scl_sup.engine.true_atoms() == model, "SCL-SUP has another model")?;
            claim.require(sup_mo.engine.true_atoms() == model, "SUP-MO has another model")?;
        }
        let (scl, sup) = (scl_sup.engine.counts(), sup_mo.engine.counts());
        let learned = Some(Count::from(self.scl.learned().len() as u64));
        let steps = Some(Count::from(self.steps));
        let counters = [
            (&scl.decide, &tally.decide, "`decide` differs"),
            (&scl.propagate, &tally.propagate, "`propagate` differs"),
            (&scl.conflict, &tally.conflict, "`conflict` differs"),
            (&scl.skip, &tally.skip, "`skip` differs"),
            (&scl.factorize, &tally.factorize, "`factorize` differs"),
            (&scl.resolve, &tally.resolve, "`resolve` differs"),
            (&scl.backtrack, &tally.backtrack, "`backtrack` differs"),
            (&scl.max_trail, &tally.max_trail, "`max_trail` differs"),
            (&scl.learned, &learned, "`learned` is not the size of U"),
            (&scl.simulated_steps, &steps, "`simulated_steps` differs"),
            (&sup.superposition_left, &tally.superposition_left, "`superposition_left` differs"),
            (&sup.factoring, &tally.factoring, "`factoring` differs"),
            (&sup.superposition_left, &scl.resolve, "`superposition_left` is not `resolve`"),
        ];
        let value = |counter: &Option<Count>| counter.clone().unwrap_or_default();
        for (own, replayed, reason) in counters {
            claim.require(value(own) == value(replayed), reason)?;
        }
        Ok(())
    }
}

/// Lemma 15, for a sequence that began with this i and this γ(D).
pub fn check_progress(scl: &Scl, i: &Count, image: &Clause) -> Checked {
    let has_walked = scl.changes().gamma.is_empty() && *image < scl.gamma(&scl.d);
    let holds = *i < scl.i || *i == scl.i && has_walked;
    Claim::Progress.require(holds, "neither does i grow, nor D under the same γ")
}

fn add(counter: &mut Option<Count>, amount: &Count) {
    *counter.get_or_insert_default() += amount;
}
