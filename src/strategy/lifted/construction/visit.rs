//! A visit to a stale atom or term: the model operator, on the instances in which it is maximal.

use super::agenda::Suspects;
use super::call::Call;
use super::clauses::{ClauseId, Clauses, Occurrence};
use super::dependents::Dependent;
use super::join::{STOP, Scope};
use super::model::{Model, Value};
use super::reach::HEAVIEST;
use super::state::Construction;
use crate::ground::Duplicates;
use crate::limits::{MAX_TERM_DEPTH, Stop};
use crate::logic::{Literal, TermId, Terms};
use crate::strategy::Selection;
use crate::strategy::lifted::closure::{Closure, Entry};
use crate::strategy::lifted::order::GroundOrder;
use std::cmp::Ordering;
use std::ops::ControlFlow::Continue;

/// What a small piece of work has come to.
pub struct Advance {
    /// The atom or term whose value it has changed.
    pub changed: Option<TermId>,
    pub finding: Option<Finding>,
}

pub enum Finding {
    /// The minimal false closure. The construction stays there until a clause is added.
    False(Closure),
    /// No instance within the bound is false.
    Complete,
}

/// The least of the closures that it has been offered.
struct Least {
    clause: Option<ClauseId>,
    closure: Closure,
    /// The closure that is offered next.
    candidate: Closure,
    /// The normal form of the smaller side of the first maximal equation that was offered.
    right_side: Option<TermId>,
    /// Whether another was offered with a different one.
    has_rival: bool,
    duplicates: Duplicates,
}

impl Least {
    fn offer(
        &mut self,
        clause: ClauseId,
        (terms, order): (&mut Terms, &GroundOrder),
        model: &Model,
        clauses: &Clauses,
    ) {
        if let Some(smaller) = self.candidate.maximal().smaller {
            let normal_form = model.normal_form(terms, smaller, &mut |_| {});
            self.has_rival |= *self.right_side.get_or_insert(normal_form) != normal_form;
        }
        let Self { candidate, closure, .. } = self;
        let is_less = |old: ClauseId| {
            let by_bindings = || {
                let pairs = candidate.bindings.iter().zip(&closure.bindings);
                let mut results = pairs.map(|(&s, &t)| order.compare(terms, s, t));
                results.find(|result| result.is_ne()).unwrap_or(Ordering::Equal)
            };
            let by_clause =
                || clauses.generality(terms, clause).cmp(&clauses.generality(terms, old));
            let by_instance = candidate.compare_instances(closure, terms, order, self.duplicates);
            by_instance.then_with(by_clause).then_with(by_bindings).is_lt()
        };
        if self.clause.is_none_or(is_less) {
            self.clause = Some(clause);
            std::mem::swap(candidate, closure);
        }
    }
}

/// How much a search for the least false closure has to find out.
#[derive(Clone, Copy, Debug)]
struct Effort {
    /// Whether a clause with variables may have a false instance.
    joins: bool,
    /// Whether any strict closure will do in the place of the least.
    takes_any_strict: bool,
}

impl Effort {
    const LEAST: Self = Self { joins: true, takes_any_strict: false };
}

impl Construction {
    /// Does the next task, or else visits the smallest stale term.
    pub fn advance(&mut self) -> Result<Advance, Stop> {
        self.budget.spend(4 + self.terms.take_work())?;
        self.dependents.sweep_if_due(self.terms.ids());
        let next = self.agenda.smallest().filter(|_| self.order.is_by_weight());
        let reach = next.map_or((self.bound, u32::MAX), |term| {
            (self.terms.weight(term), self.order.precedence.level(self.terms.symbol(term)))
        });
        if let Some((task, weight)) = self.tasks.pop(reach) {
            self.run_task(task, weight)?;
            return Ok(Advance { changed: None, finding: None });
        }
        match self.agenda.pop(&self.terms, &self.order) {
            Some((term, _)) if self.terms.depth(term) > MAX_TERM_DEPTH => Err(Stop::TermDepth),
            Some((term, suspects)) => self.visit(term, suspects),
            None => Ok(Advance { changed: None, finding: Some(Finding::Complete) }),
        }
    }

    /// Goes on beyond the bound for as long as no value changes, and says whether nothing is left.
    pub fn completes_unchanged(&mut self) -> Result<bool, Stop> {
        while let Some(next) = self.next_bound() {
            if next == HEAVIEST {
                return Ok(false);
            }
            self.bound = next;
            loop {
                match self.advance()? {
                    Advance { changed: None, finding: None } => {}
                    Advance { finding: Some(Finding::Complete), .. } => break,
                    _ => return Ok(false),
                }
            }
        }
        Ok(true)
    }

    fn visit(&mut self, term: TermId, suspects: Suspects) -> Result<Advance, Stop> {
        let dependent = Dependent::Term(term);
        self.dependents.withdraw(dependent);
        let is_reducible_below = self.model.is_reducible_below(&self.terms, term);
        let old = self.model.set(term, Value::None);
        if self.model.is_tracked.get(term) {
            for &argument in self.terms.arguments(term) {
                self.dependents.add(argument, dependent);
            }
            if is_reducible_below {
                self.model.set(term, Value::ReducibleBelow);
            }
        }

        // Which closure produces an atom does not matter until an inference needs it.
        let is_atom = self.terms.signature[self.terms.symbol(term)].is_predicate();
        let effort = Effort {
            joins: suspects.positive || old.is_produced(),
            takes_any_strict: is_atom
                && !is_reducible_below
                && self.rules.selection == Selection::None,
        };
        let (mut false_closure, has_rival) = self.least_false(Literal::new(term, false), effort)?;
        if let Some(producer) = false_closure.take_if(|it| self.call_of(it) == Call::Production) {
            self.produce(&producer);
            self.spare_closures.push(producer);
            if has_rival {
                false_closure = self.least_false(Literal::new(term, false), Effort::LEAST)?.0;
            }
        }
        let new = self.model.value(term);
        let changed = (new != old && (old, new) != (Value::Expected, Value::None)).then_some(term);
        if changed.is_some() {
            self.tell_dependents(term);
        }
        if new != old {
            self.schedule_searches(term, old);
        }
        if false_closure.is_none() {
            false_closure = self.least_false_negative(term, suspects)?;
        }
        if false_closure.is_some() {
            self.mark_stale(term, Suspects::BOTH);
        } else if self.order.equality.is_some() {
            self.depend_on_unwatched(term);
        }
        Ok(Advance { changed, finding: false_closure.map(Finding::False) })
    }

    fn produce(&mut self, producer: &Closure) {
        let (term, smaller) = (producer.maximal().larger, producer.maximal().smaller);
        let right = smaller.map(|it| self.model.normal_form(&mut self.terms, it, &mut |_| {}));
        match right {
            Some(right) => {
                self.tables.add_rule(&self.terms, term, right);
                self.track(term);
                self.track(right);
            }
            None => {
                self.tables.add(&self.terms, term);
                if self.order.equality.is_some() {
                    for position in 0..self.terms.arguments(term).len() {
                        self.track(self.terms.arguments(term)[position]);
                    }
                }
            }
        }
        self.model.set(term, right.map_or(Value::True, Value::RewritesTo));
        for group in producer.groups() {
            self.depend_on(group[0].ground, Dependent::Term(term));
        }
    }

    fn tell_dependents(&mut self, term: TermId) {
        while let Some(dependent) = self.dependents.pop(term) {
            self.terms.charge(4);
            match dependent {
                Dependent::Term(other) => self.mark_stale(other, Suspects::NONE),
                Dependent::Clause(clause) => self.unwatch(clause),
            }
        }
    }

    /// The least false closure whose maximal literal is negative, and has `term`. If a false
    /// instance is not suspected yet, a task that is queued will find it, and bring the visit back.
    fn least_false_negative(
        &mut self,
        term: TermId,
        suspects: Suspects,
    ) -> Result<Option<Closure>, Stop> {
        let maximal = Literal::new(term, true);
        if self.order.equality.is_none() && self.model.value(term) != Value::True {
            return Ok(None);
        }
        if suspects.negative || !self.false_ground_clauses(maximal).is_empty() {
            return Ok(self.least_false(maximal, Effort::LEAST)?.0);
        }
        Ok(None)
    }

    /// The closure that has produced `term`, which must not be above the minimal false closure.
    pub fn producer(&mut self, term: TermId) -> Result<Closure, Stop> {
        let (value, last_false) = (self.model.set(term, Value::None), self.last_false);
        let least = self.least_false(Literal::new(term, false), Effort::LEAST);
        self.last_false = last_false;
        self.model.set(term, value);
        Ok(least?.0.expect("a value has been produced"))
    }

    /// The least false closure whose maximal literal has the term and the sign of `maximal`, and
    /// whether there is one that equates the term with another normal form.
    fn least_false(
        &mut self,
        maximal: Literal,
        effort: Effort,
    ) -> Result<(Option<Closure>, bool), Stop> {
        let [closure, candidate] = [(); 2].map(|()| self.spare_closures.pop().unwrap_or_default());
        let duplicates = self.rules.duplicates;
        let mut least = Least {
            clause: None,
            closure,
            candidate,
            right_side: None,
            has_rival: false,
            duplicates,
        };
        let is_enough = |least: &Least| {
            effort.takes_any_strict && least.clause.is_some() && least.closure.is_strict(duplicates)
        };
        for clause in self.false_ground_clauses(maximal) {
            if is_enough(&least) {
                break;
            }
            let Self { terms, order, instantiator, model, clauses, .. } = self;
            clauses[clause].write_closure(terms, order, instantiator, &[], &mut least.candidate);
            least.offer(clause, (terms, order), model, clauses);
        }
        if effort.joins && self.clauses.has_patterns() && !is_enough(&least) {
            let mut sides = std::mem::take(&mut self.occurrences);
            self.clauses.generalizations(&self.terms, maximal, &mut sides);
            for side in sides.drain(..) {
                if is_enough(&least) {
                    break;
                }
                self.offer_instances(side, maximal, &mut least, is_enough)?;
            }
            self.occurrences = sides;
        }
        self.spare_closures.push(least.candidate);
        if least.clause.is_none() {
            self.spare_closures.push(least.closure);
            return Ok((None, false));
        }
        self.last_false = least.clause;
        Ok((Some(least.closure), least.has_rival))
    }

    /// Offers the false closures in which `side` gives the maximal literal, until there are enough.
    fn offer_instances(
        &mut self,
        Occurrence { clause, slot }: Occurrence,
        maximal: Literal,
        least: &mut Least,
        is_enough: impl Fn(&Least) -> bool,
    ) -> Result<(), Stop> {
        let term = maximal.atom();
        let heaviest = if self.order.is_by_weight() { self.terms.weight(term) } else { self.bound };
        let scope = Scope::Maximal(slot as usize, term);
        self.join(clause, scope, [0, heaviest], |join, _, clauses| {
            join.write_closure(&clauses[clause], &mut least.candidate);
            let found = least.candidate.maximal();
            // The join may take a true equation for false.
            let mut is_true_equation = |entry: &Entry| {
                entry.ground.smaller.is_some()
                    && join.model.is_true(join.terms, entry.ground, &mut |_| {})
            };
            if Literal::new(found.larger, found.is_negative) == maximal
                && !least.candidate.entries.iter().any(&mut is_true_equation)
            {
                least.offer(clause, (join.terms, join.order), join.model, clauses);
            }
            if is_enough(least) { STOP } else { Continue(()) }
        })?;
        Ok(())
    }
}
