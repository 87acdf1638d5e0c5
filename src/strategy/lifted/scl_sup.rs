//! Lifted SCL-SUP: the run of SCL(FOL) that makes the inferences of lifted SUP-MO.
//!
//! ```text
//! Propagate  Γ                ⇒  Γ, B^(C ∨ K)·τ        Kτ = B, and Cτ is false in Γ
//! Conflict   Γ; ⊤             ⇒  Γ; E·σ                Eσ is false in Γ
//! Factorize  (E ∨ L ∨ K)·σ    ⇒  (E ∨ L)η·σ            Lσ = Kσ, and η = mgu(L, K)
//! Resolve    (E ∨ ¬A)·σ       ⇒  (E ∨ C)η·στ           Γ ends in Aσ^(C ∨ K)·τ, and η = mgu(A, K)
//! Backtrack  Γ, L^k; E·σ      ⇒  Γ; ⊤ and E is learned comp(L) is maximal in Eσ
//! Learn      Γ, B^…; E·σ      ⇒  Γ; ⊤ and E is learned Resolve has left a ¬B in Eσ
//! ```
//!
//! Learn also adds a factor, outside a conflict. The numbered steps are those of a *sequence* in
//! docs/lifting.md.

use super::closure::Closure;
use super::construction::{Advance, Call, Finding};
use super::observer::{Event, Observer};
use super::run::{Engine, GroundAtoms, Run, Verdict};
use super::trail::Trail;
use crate::limits::Stop;
use crate::logic::{Count, Literal};
use crate::strategy::Counts;
use crate::strategy::counts::counted;

#[derive(Debug, Default)]
struct Statistics {
    propagate: u64,
    conflict: u64,
    factorize: u64,
    resolve: Count,
    backtrack: u64,
    learned: u64,
    learned_literals: u64,
    /// The annotation i.
    simulated_steps: Count,
}

impl Statistics {
    fn counts(&self, trail: &Trail) -> Counts {
        Counts {
            decide: counted(trail.decide),
            propagate: counted(self.propagate),
            conflict: counted(self.conflict),
            skip: counted(trail.skip),
            factorize: counted(self.factorize),
            resolve: Some(self.resolve.clone()),
            backtrack: counted(self.backtrack),
            learned: counted(self.learned),
            learned_literals: counted(self.learned_literals),
            max_trail: counted(trail.max_len as u64),
            simulated_steps: Some(self.simulated_steps.clone()),
            ..Counts::default()
        }
    }
}

pub struct LiftedSclSup {
    run: Run,
    trail: Trail,
    statistics: Statistics,
}

impl Engine for LiftedSclSup {
    const KNOWS_EQUALITY: bool = false;

    fn new(run: Run, atoms: Option<GroundAtoms>) -> Self {
        Self { run, trail: Trail::new(atoms), statistics: Statistics::default() }
    }

    #[inline]
    fn step(&mut self, observer: &mut dyn Observer) -> Result<Option<Verdict>, Stop> {
        if let Some(empty) = self.run.empty_clause {
            self.statistics.conflict += 1;
            observer.see(Event::Conflict(&Closure::default()), self.run.terms());
            return Ok(Some(Verdict::Refuted(empty)));
        }
        let Advance { changed, finding } = self.run.advance()?;
        if let Some(atom) = changed {
            self.trail.follow(atom, &self.run.construction, observer);
        }
        match finding {
            None => Ok(None),
            Some(Finding::False(closure)) => self.sequence(closure, observer),
            Some(Finding::Complete) => {
                self.trail.decide_remaining(&self.run.construction, observer);
                Ok(Some(Verdict::Satisfied))
            }
        }
    }

    fn counts(&self) -> Counts {
        self.statistics.counts(&self.trail)
    }

    fn counts_at_start() -> Counts {
        Statistics::default().counts(&Trail::default())
    }

    fn run(&mut self) -> &mut Run {
        &mut self.run
    }

    fn into_run(self) -> Run {
        self.run
    }
}

impl LiftedSclSup {
    fn sequence(
        &mut self,
        false_closure: Closure,
        observer: &mut dyn Observer,
    ) -> Result<Option<Verdict>, Stop> {
        let maximal = false_closure.maximal();
        // Step 1.
        self.trail.decide_below(maximal.larger, &self.run.construction, observer);
        match self.run.construction.call_of(&false_closure) {
            Call::Factoring => self.factor(&false_closure, observer)?,
            Call::Resolution(0) => return self.analyse(false_closure, observer),
            Call::Resolution(selected) => self.case_s(false_closure, selected, observer)?,
            call => unreachable!("without equality, no false closure calls for {call:?}"),
        }
        Ok(None)
    }

    /// Step 2.
    fn factor(&mut self, closure: &Closure, observer: &mut dyn Observer) -> Result<(), Stop> {
        let mut steps = Count::ONE;
        if closure.is_ground() {
            steps = closure.entries[0].copies.clone();
            steps.decrement();
        }
        let factor = self.run.calculus().factoring(closure, &steps)?;
        self.statistics.simulated_steps += &steps;
        if closure.is_ground() {
            // The construction works on the images of γ, so it gets the factor, which U does not.
            observer.see(Event::Gamma { factor: &factor, steps: &steps }, self.run.terms());
            return self.run.construction.add_closure(&factor);
        }
        self.learn(&factor, observer)
    }

    /// Steps 3 to 5.
    fn analyse(
        &mut self,
        conflict: Closure,
        observer: &mut dyn Observer,
    ) -> Result<Option<Verdict>, Stop> {
        let resolved = conflict.maximal();
        let resolvent = self.resolve(conflict, observer)?;
        let construction = &self.run.construction;
        let Some(maximal) = resolvent.entries.first().map(|entry| entry.ground) else {
            self.trail.skip_above(None, construction, observer);
            return Ok(Some(Verdict::Refuted(resolvent.step)));
        };
        if maximal == resolved {
            self.trail.pop();
            self.learn(&resolvent, observer)?;
        } else {
            self.trail.skip_above(Some(maximal.larger), construction, observer);
            self.trail.take_back(maximal.larger, construction);
            self.backtrack(&resolvent, observer)?;
        }
        Ok(None)
    }

    /// Case (S), for a conflict whose literal at position `selected` is not maximal.
    fn case_s(
        &mut self,
        conflict: Closure,
        selected: usize,
        observer: &mut dyn Observer,
    ) -> Result<(), Stop> {
        let eligible = conflict.entries[selected].ground;
        self.trail.restart(eligible.larger, &self.run.construction, observer);
        let literals = conflict.groups().map(|group| group[0].ground);
        let above = Vec::from_iter(literals.take_while(|&literal| literal != eligible));
        for literal in above.into_iter().rev() {
            let complement = Literal::new(literal.larger, !literal.is_negative);
            observer.see(Event::Decide(complement), self.run.terms());
            self.trail.decide += 1;
            self.trail.push();
        }
        let resolvent = self.resolve(conflict, observer)?;
        self.trail.pop();
        if resolvent.entries.iter().any(|entry| entry.ground == eligible) {
            self.learn(&resolvent, observer)?;
        } else {
            observer.see(Event::Skip(Literal::new(eligible.larger, false)), self.run.terms());
            self.trail.skip += 1;
            self.trail.pop();
            self.backtrack(&resolvent, observer)?;
        }
        self.trail.restart(eligible.larger, &self.run.construction, observer);
        Ok(())
    }

    /// Steps 3 and 4: Propagate, Conflict and Resolve on the eligible literal of `conflict`.
    fn resolve(&mut self, conflict: Closure, observer: &mut dyn Observer) -> Result<Closure, Stop> {
        let selection = self.run.construction.rules.selection;
        let eligible = |closure: &Closure| closure.selected(selection).unwrap_or(0);
        let reason = self.run.producer(conflict.entries[eligible(&conflict)].ground.larger)?;
        self.trail.push();
        self.statistics.propagate += 1;
        observer.see(Event::Propagate(&reason), self.run.terms());
        self.statistics.conflict += 1;
        observer.see(Event::Conflict(&conflict), self.run.terms());

        let conflict = self.factorize(conflict, observer)?;
        let position = eligible(&conflict);
        let is_ground = conflict.is_ground() && reason.is_ground();
        let times = if is_ground { conflict.entries[position].copies.clone() } else { Count::ONE };
        let resolvent = self.run.calculus().resolution(&conflict, position, &reason, &times)?;
        self.statistics.resolve += &times;
        self.statistics.simulated_steps += &times;
        observer.see(Event::Resolve { conclusion: &resolvent, times: &times }, self.run.terms());
        self.factorize(resolvent, observer)
    }

    fn factorize(
        &mut self,
        conflict: Closure,
        observer: &mut dyn Observer,
    ) -> Result<Closure, Stop> {
        let before = conflict.entries.len();
        let merged = self.run.calculus().merge(conflict)?;
        let times = (before - merged.entries.len()) as u64;
        if times > 0 {
            self.statistics.factorize += times;
            let event = Event::Factorize { conclusion: &merged, times: &times.into() };
            observer.see(event, self.run.terms());
        }
        Ok(merged)
    }

    fn backtrack(&mut self, learned: &Closure, observer: &mut dyn Observer) -> Result<(), Stop> {
        self.statistics.backtrack += 1;
        observer.see(Event::Backtrack(learned), self.run.terms());
        self.add_to_learned(learned)
    }

    fn learn(&mut self, learned: &Closure, observer: &mut dyn Observer) -> Result<(), Stop> {
        observer.see(Event::Learn(learned), self.run.terms());
        self.add_to_learned(learned)
    }

    fn add_to_learned(&mut self, closure: &Closure) -> Result<(), Stop> {
        self.statistics.learned += 1;
        self.statistics.learned_literals += closure.entries.len() as u64;
        self.run.construction.add_closure(closure)
    }
}
