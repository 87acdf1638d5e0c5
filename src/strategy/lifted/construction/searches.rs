//! What each task does.
//!
//! An instance is false because of the values that it reads. Of those values and its clause, one
//! came last. The task for that one runs while all the others are in place, so it finds the instance.

use super::agenda::Suspects;
use super::clauses::{ClauseId, Occurrence};
use super::join::Scope;
use super::model::Value;
use super::reach::NEVER;
use super::state::Construction;
use super::tasks::Task;
use super::universe::Builder;
use crate::limits::Stop;
use crate::logic::{Literal, TermId, Weight};
use std::ops::ControlFlow::Continue;

impl Construction {
    /// Does `task` for the instances of this `weight`, and queues it for the next.
    pub(super) fn run_task(&mut self, task: Task, weight: Weight) -> Result<(), Stop> {
        let next = match task {
            Task::Clause(clause) if self.clauses[clause].is_retired => NEVER,
            Task::Clause(clause) if self.clauses[clause].pattern.is_none() => {
                self.unwatch(clause);
                NEVER
            }
            Task::Clause(clause) => self.search(clause, Scope::All, weight)?,
            Task::Changed(term) => self.search_readers(term, weight, true)?,
            Task::Produced(term) => self.search_readers(term, weight, false)?,
            Task::Irreducible(term) => self.search_bindings(term, weight)?,
            Task::Universe => self.refill_universe(weight)?,
        };
        self.tasks.schedule(task, next);
        Ok(())
    }

    /// Marks the maximal terms of the false instances in `scope` as stale. Returns the next weight
    /// at which there may be some.
    fn search(&mut self, clause: ClauseId, scope: Scope, weight: Weight) -> Result<Weight, Stop> {
        // Under LPO a heavy instance can be the smallest, so all must be known before any visit.
        let heaviest = if self.order.is_by_weight() { weight } else { self.bound };
        let mut found = 0;
        let next = self.join(clause, scope, [weight, heaviest], |join, agenda, _| {
            let Some((side, term)) = join.largest_side() else { return Continue(()) };
            found += 1;
            let is_negative = join.pattern.sides[side].is_negative;
            let suspects = Suspects { positive: !is_negative, negative: is_negative };
            agenda.mark_stale(join.terms, join.order, term, suspects);
            join.expect(side, term)
        });
        self.instances += found;
        next
    }

    /// The same for a part of the instances of `clause`, unless they will all be searched anyway.
    fn search_part(
        &mut self,
        clause: ClauseId,
        scope: Scope,
        weight: Weight,
    ) -> Result<Weight, Stop> {
        let whole = self.tasks.weight(Task::Clause(clause));
        if whole <= weight {
            return Ok(NEVER);
        }
        let next = self.search(clause, scope, weight)?;
        if next > self.bound {
            // One task for the clause replaces those of all the terms that have changed.
            self.tasks.schedule(Task::Clause(clause), next);
            return Ok(NEVER);
        }
        Ok(if next < whole { next } else { NEVER })
    }

    /// Searches the instances that the value of `term` may have made false. A new atom or rule
    /// keeps true each positive literal that has it at the root, so those count only `with_positive`.
    fn search_readers(
        &mut self,
        term: TermId,
        weight: Weight,
        with_positive: bool,
    ) -> Result<Weight, Stop> {
        let mut readers = std::mem::take(&mut self.occurrences);
        let mut next = NEVER;
        if self.order.equality.is_some() {
            next = self.clauses.readers(&self.terms, term, weight, with_positive, &mut readers);
        } else {
            let falsified = Literal::new(term, self.model.value(term) == Value::True);
            self.clauses.generalizations(&self.terms, falsified, &mut readers);
        }
        for Occurrence { clause, slot } in readers.drain(..) {
            next =
                next.min(self.search_part(clause, Scope::Reading(slot as usize, term), weight)?);
        }
        self.occurrences = readers;
        Ok(next)
    }

    fn search_bindings(&mut self, term: TermId, weight: Weight) -> Result<Weight, Stop> {
        let mut next = NEVER;
        for index in 0..self.clauses.enumerating.len() {
            let clause = self.clauses.enumerating[index];
            for variable in Vec::from_iter(self.clauses.pattern(clause).enumerated_variables()) {
                next =
                    next.min(self.search_part(clause, Scope::Binding(variable, term), weight)?);
            }
        }
        Ok(next)
    }

    fn refill_universe(&mut self, weight: Weight) -> Result<Weight, Stop> {
        let mut builder =
            Builder { terms: &mut self.terms, model: &self.model, budget: &self.budget };
        let has_heavier = self.universe.refill(&mut builder, weight)?;
        for &term in &self.universe.new {
            self.tasks.schedule(Task::Irreducible(term), weight);
        }
        self.track_new_terms();
        Ok(if has_heavier { weight + 1 } else { NEVER })
    }

    /// Queues the tasks for a term whose value was `old`.
    pub(super) fn schedule_searches(&mut self, term: TermId, old: Value) {
        if !self.clauses.has_patterns() {
            return;
        }
        let (new, weight) = (self.model.value(term), self.terms.weight(term));
        if old.is_produced() || (old == Value::Expected && !new.is_produced()) {
            self.tasks.schedule(Task::Changed(term), weight);
        } else if new.is_produced() {
            self.tasks.schedule(Task::Produced(term), weight);
        }
        if self.universe.contains(term) && (new == Value::None || old == Value::ReducibleBelow) {
            self.tasks.schedule(Task::Irreducible(term), weight);
        }
        if self.universe.contains(term) && new == Value::None {
            self.tasks.schedule(Task::Universe, weight + 1);
            if self.universe.reopen() {
                for &clause in &self.clauses.enumerating {
                    self.tasks.schedule(Task::Clause(clause), weight + 1);
                }
            }
        }
    }
}
