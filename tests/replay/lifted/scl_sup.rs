//! Lifted SCL-SUP. Only the explicit literals of Γ are stored, as the others leave no trace.

use super::closure::{Closure, as_set};
use super::construction::{Model, construct};
use super::inference::{factor, resolvent};
use super::search::{End, Member, Search};
use super::trace::Trace;
use crate::term::{Literal, Term};

pub fn run(search: &mut Search, trace: &mut Trace) -> End {
    let mut state = State { search, trace, trail: Vec::new() };
    while let Some(grounding) = state.search.grounding() {
        let explicit = explicit_literals(state.search, &grounding);
        let (model, minimal_false) = construct(state.search, grounding);
        let mut values = values(state.search, &model, &explicit);
        let Some(closure) = minimal_false else {
            // As in the paper, the largest atom stays undefined if it is false and only positive.
            values.pop_if(|last| !last.positive && !explicit.contains(last));
            state.follow(&values);
            if state.search.grow() {
                continue;
            }
            return End::Completed;
        };
        let closure = closure.written(&state.search.order);
        let maximal = closure.literal_instance(0, &state.search.order);
        values.retain(|value| state.is_below(value.atom, maximal.atom));
        state.follow(&values);
        if state.sequence(&model, &closure) == Some(End::Refuted) {
            return End::Refuted;
        }
    }
    End::Stopped
}

/// The literals of the twin's N⁰, if the input is ground. Learned clauses add no atom to them.
fn explicit_literals(search: &Search, grounding: &[Member]) -> Vec<Literal> {
    let literals = grounding.iter().flat_map(|member| &member.instance).map(|it| it.0);
    if search.problem.is_ground() { literals.collect() } else { Vec::new() }
}

/// The true atoms and the atoms of `explicit` in ascending order, each with its value in the model.
fn values(search: &Search, model: &Model, explicit: &[Literal]) -> Vec<Literal> {
    let mut atoms: Vec<_> = model.rules.keys().copied().collect();
    atoms.extend(explicit.iter().map(|literal| literal.atom));
    atoms.sort_by(|&a, &b| search.order.terms(a, b));
    atoms.dedup();
    atoms
        .into_iter()
        .map(|atom| Literal { positive: model.rules.contains_key(&atom), atom })
        .collect()
}

struct State<'a, 'b> {
    search: &'a mut Search<'b>,
    trace: &'a mut Trace,
    trail: Vec<Literal>,
}

impl State<'_, '_> {
    /// Step 1, after a Restart if the trail is no prefix of `values`.
    fn follow(&mut self, values: &[Literal]) {
        let kept = self.trail.iter().zip(values).take_while(|(old, new)| old == new).count();
        self.restart(kept);
        values[kept..].iter().for_each(|&literal| self.decide(literal));
    }

    /// Steps 2 to 5, or case (S), for the written minimal false closure.
    fn sequence(&mut self, model: &Model, closure: &Closure) -> Option<End> {
        let instance = closure.instance(&self.search.order);
        let eligible = self.search.selected(&instance).unwrap_or(instance[0].0);
        if eligible.positive {
            self.factor(closure);
            return None;
        }
        let is_case_s = eligible != instance[0].0;
        if is_case_s {
            self.trace.tally.add("case (S)", 1);
            self.restart_below(eligible.atom);
            let above = instance.iter().rev().skip_while(|it| it.0 != eligible).skip(1);
            above.for_each(|&(literal, _)| self.decide(!literal));
        }
        let result = self.resolve(model, closure, !eligible);
        let instance = result.instance(&self.search.order);
        if instance.is_empty() {
            while !self.trail.is_empty() {
                self.skip();
            }
            return Some(End::Refuted);
        }
        if instance.iter().any(|&(literal, _)| literal == eligible) {
            self.trail.pop();
            self.learn("learn", result);
            self.trace.tally.add("learn after resolve", 1);
            self.trace.tally.add("learn in case (S)", usize::from(is_case_s));
        } else {
            self.backtrack(result, instance[0].0);
        }
        if is_case_s {
            self.restart_below(eligible.atom);
        }
        None
    }

    /// Step 2.
    fn factor(&mut self, closure: &Closure) {
        if closure.is_ground() {
            // With its image under γ in the set, the construction never ends at the clause again.
            let steps = closure.clause[0].1 - 1;
            self.search.clauses.push(closure.without(0, steps).clause);
            self.trace.tally.add("simulated_steps", steps);
            self.trace.tally.add("images of γ", 1);
        } else {
            let order = &self.search.order;
            self.learn("learn", factor(closure, order).written(order).numbered("X"));
            self.trace.tally.add("simulated_steps", 1);
            self.trace.tally.add("learn a factor", 1);
        }
    }

    /// Steps 3 and 4.
    fn resolve(&mut self, model: &Model, closure: &Closure, propagated: Literal) -> Closure {
        let reason = self.search.prepared(&model.rules[&propagated.atom].producer);
        self.push(propagated);
        self.trace.propagate(propagated, &reason);
        self.trace.clause("conflict", closure);
        let conflict = self.factorize(closure);
        let eligible = self.search.eligible(&conflict);
        let are_ground = conflict.is_ground() && reason.is_ground();
        let times = if are_ground { conflict.clause[eligible].1 } else { 1 };
        let result = resolvent(&conflict, eligible, &reason, times);
        let mut result = result.written(&self.search.order).numbered("X");
        if self.search.options.merges() {
            result.clause = as_set(result.clause);
        }
        self.trace.repeated("resolve", &result, times);
        self.trace.tally.add("simulated_steps", times);
        self.trace.tally.add("chains", usize::from(times > 1));
        self.factorize(&result)
    }

    fn factorize(&mut self, conflict: &Closure) -> Closure {
        let merged = self.search.prepared(conflict);
        let removed = conflict.length() - merged.length();
        if removed > 0 {
            self.trace.repeated("factorize", &merged, removed);
        }
        merged
    }

    fn backtrack(&mut self, result: Closure, maximal: Literal) {
        // The propagation goes first, since in case (S) it is below the maximal literal.
        self.skip();
        while self.trail.last().is_some_and(|last| self.is_below(maximal.atom, last.atom)) {
            self.skip();
        }
        self.trail.pop_if(|last| *last == !maximal);
        self.learn("backtrack", result);
    }

    fn learn(&mut self, rule: &str, closure: Closure) {
        self.trace.clause(rule, &closure);
        self.trace.count_learned(&closure);
        self.search.clauses.push(closure.clause);
    }

    fn decide(&mut self, literal: Literal) {
        self.push(literal);
        self.trace.literal("decide", literal);
    }

    fn push(&mut self, literal: Literal) {
        self.trail.push(literal);
        let longest = self.trace.tally.get("max_trail");
        self.trace.tally.add("max_trail", self.trail.len().saturating_sub(longest));
    }

    fn skip(&mut self) {
        self.trace.literal("skip", self.trail.pop().expect("a literal to skip"));
    }

    fn restart_below(&mut self, atom: Term) {
        self.restart(self.trail.iter().take_while(|it| self.is_below(it.atom, atom)).count());
    }

    fn restart(&mut self, kept: usize) {
        if kept < self.trail.len() {
            self.trail.truncate(kept);
            self.trace.restart(kept);
        }
    }

    fn is_below(&self, a: Term, b: Term) -> bool {
        self.search.order.terms(a, b).is_lt()
    }
}
