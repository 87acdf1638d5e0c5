//! From Conflict to Backtrack.
//!
//! ```text
//! Skip        (Γ, L; ...; D·σ) ⇒ (Γ; ...; D·σ)            comp(L) is not in Dσ
//! Backtrack   (Γ0, K, Γ1, comp(Lσ)^k; N; U; β; k; (D ∨ L)·σ) ⇒ (Γ0; N; U ∪ {D ∨ L}; β; j; ⊤)
//! ```
//!
//! Dσ is of a level below k, and Γ0, K is the shortest trail on which any instance of D ∨ L is
//! false. Resolve and Factorize are in [`crate::logic::closure`].

use super::core::{Analysis, Conflict};
use super::matcher::Watched;
use super::{Application, ClosureId, Ending, Scl};
use crate::ground::Lit;
use crate::limits::{Budget, Stop};
use crate::logic::Literal;
use crate::logic::closure::{Closure, OwnedClosure};

/// With deletion, the most lemmas that are matched against the trail.
const WATCHED_LEMMAS: usize = 64;

impl Scl {
    pub(super) fn conflict_with_empty_clause(&mut self, empty: ClosureId) -> Ending {
        self.tally.conflict += 1;
        self.tell(Application::Conflict(Closure::of_ground(&[])));
        Ending::Refuted(self.derivation.is_recording().then(|| self.step_of(empty)))
    }

    pub(super) fn resolve_conflict(
        &mut self,
        conflict: Conflict,
        budget: &Budget,
    ) -> Result<Option<Ending>, Stop> {
        let mut analysis = std::mem::take(&mut self.analysis);
        // Level 0 is mostly ground facts, which would bind the variables of a lemma.
        self.core.analyze(conflict, self.is_lifting, &mut analysis);
        self.tally.conflict += 1;
        self.tally.resolve += analysis.resolve;
        self.tally.skip += (conflict.position - analysis.top) as u64;
        let length = if self.is_lifting || self.tracer.is_some() {
            self.retrace(conflict, &analysis, budget)?
        } else {
            self.tally.factorize += analysis.factorize;
            analysis.learned.len()
        };
        let wants_lemma =
            self.derivation.is_recording() || (self.is_lifting && !analysis.learned.is_empty());
        let lemma = wants_lemma.then(|| self.derive(conflict.clause, &analysis.learned, budget));
        let lemma = lemma.transpose()?;
        if analysis.learned.is_empty() {
            let empty = lemma.map(|(lemma, _)| self.closures.lemmas[lemma as usize].step);
            return Ok(Some(Ending::Refuted(empty)));
        }
        let is_minimised = analysis.learned.len() < length;
        self.backtrack(&mut analysis.learned, lemma, is_minimised, budget)?;
        self.analysis = analysis;
        Ok(None)
    }

    /// Goes through the analysis rule by rule, for the trace, and for the repeats within closures
    /// that the core does not see. Returns the length of the clause before minimisation.
    fn retrace(
        &mut self,
        conflict: Conflict,
        analysis: &Analysis,
        budget: &Budget,
    ) -> Result<usize, Stop> {
        let pivots =
            self.core.pivots(conflict.clause, &analysis.learned, analysis.learned.is_empty());
        let first = self.closure_of(conflict.clause);
        self.tell(Application::Conflict(first.borrow()));
        self.lifter.start(first.borrow());
        self.factorize();
        let mut top = conflict.position;
        for &pivot in &pivots[..analysis.resolve as usize] {
            budget.spend(if self.is_lifting { 20 } else { 0 })?;
            self.skip(top, self.core.trail.position(pivot));
            top = self.core.trail.position(pivot);
            let (reason, terms) =
                (self.closure_of(self.reason(pivot)), &self.deepening.grounder.problem().terms);
            self.lifter.resolve(terms, reason.borrow(), self.atoms.literal(pivot));
            if let Some(closure) = self.traced_closure() {
                self.tell(Application::Resolve(closure.borrow()));
            }
            self.factorize();
        }
        self.skip(top, analysis.top);
        Ok(self.lifter.len())
    }

    fn factorize(&mut self) {
        while self.lifter.factorize(&self.deepening.grounder.problem().terms) {
            self.tally.factorize += 1;
            if let Some(closure) = self.traced_closure() {
                self.tell(Application::Factorize(closure.borrow()));
            }
        }
    }

    /// Traces Skip, until the top of the trail is at `to`.
    fn skip(&mut self, from: usize, to: usize) {
        if self.tracer.is_some() {
            for position in (to + 1..=from).rev() {
                self.tell(Application::Skip(
                    self.atoms.literal(self.core.trail.literals()[position]),
                ));
            }
        }
    }

    /// The conflict closure, which only a trace needs built.
    fn traced_closure(&mut self) -> Option<OwnedClosure> {
        self.tracer.is_some().then(|| self.lifter.closure(self.deepening.grounder.terms_mut()))
    }

    fn backtrack(
        &mut self,
        learned: &mut [Lit],
        mut lemma: Option<(u32, Vec<Literal>)>,
        mut is_minimised: bool,
        budget: &Budget,
    ) -> Result<(), Stop> {
        // The instance Dτ that decides how far to go, if it is not the conflict's own.
        let mut earliest = None;
        if let Some((lemma, ground)) = &mut lemma
            && self.closures.lemmas[*lemma as usize].variables > 0
        {
            earliest = self.watch(*lemma, ground, learned[0], budget)?;
            if earliest.is_none() {
                (*lemma, is_minimised) = (self.instantiate(*lemma, ground), true);
            }
            earliest.take_if(|earliest| earliest == ground);
        }
        let [kept, level] = match &earliest {
            Some(ground) => self.targets(ground.iter().filter_map(|&l| self.atoms.find(l))),
            None => self.targets(learned.iter().copied()),
        };
        self.tally.backtrack += 1;
        self.tally.learned_literals += learned.len() as u64;
        if self.tracer.is_some() {
            let closure = match &lemma {
                Some((lemma, ground)) => {
                    let lemma = &self.closures.lemmas[*lemma as usize];
                    Closure { literals: &lemma.literals, variables: lemma.variables, ground }.into()
                }
                None => OwnedClosure::of_ground(self.atoms.literals(learned)),
            };
            if is_minimised {
                self.tell(Application::Minimise(closure.borrow()));
            }
            self.tell(Application::Backtrack { learned: closure.borrow(), kept });
        }

        let is_glue = self.core.is_glue(learned);
        match self.core.trail.end_of(level) {
            end if self.techniques.backjump && end < kept => self.restart(level),
            _ => self.cut(kept),
        }
        if let Some(((lemma, _), ground)) = lemma.as_ref().zip(earliest) {
            self.store_instance(*lemma, &ground)?;
        }
        let closure = lemma.map(|(lemma, ground)| self.closures.add_instance(lemma, &ground));
        let clause = self.core.add(learned, closure.unwrap_or(ClosureId::UNKNOWN))?;
        if !is_glue {
            self.core.allow_deletion(clause);
        }
        self.forget_all_but(WATCHED_LEMMAS);
        Ok(())
    }

    /// Has the matcher watch a lemma with variables, and returns its earliest false instance.
    /// `None` if the matcher gives it up.
    fn watch(
        &mut self,
        lemma: u32,
        ground: &[Literal],
        top: Lit,
        budget: &Budget,
    ) -> Result<Option<Vec<Literal>>, Stop> {
        let end = self.core.trail.position(top) + 1;
        self.index_trail(end);
        let (terms, clause) =
            (&self.deepening.grounder.problem().terms, &self.closures.lemmas[lemma as usize]);
        let clause = Watched::new(terms, &clause.literals, clause.variables);
        let earliest =
            self.matcher.earliest_false_instance(terms, &clause, ground.to_vec(), budget)?;
        if earliest.is_some() {
            if self.matcher.len() == 0 {
                self.matcher.matched = end;
            }
            self.matcher.watch(terms, lemma, clause);
        }
        Ok(earliest)
    }

    /// For a false instance: the length of Γ0, and the level from which on it propagates.
    fn targets(&self, literals: impl Iterator<Item = Lit> + Clone) -> [usize; 2] {
        let trail = &self.core.trail;
        let last = literals.clone().map(|l| trail.position(l)).max().expect("it is not ⊥");
        let others = literals.filter(|&literal| trail.position(literal) < last);
        [last, others.map(|literal| trail.level_of(literal)).max().unwrap_or(0)]
    }
}
