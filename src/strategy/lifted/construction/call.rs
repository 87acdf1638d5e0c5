//! What a false closure calls for: to produce, or one inference.

use super::model::Value;
use super::state::Construction;
use crate::logic::{Head, TermId};
use crate::strategy::lifted::closure::Closure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    Production,
    /// Superposition Left on the whole atom of the literal at this position.
    Resolution(usize),
    Factoring,
    /// Superposition into `subterm` of the literal at `position`. Its instance is `left_side`.
    Superposition {
        position: usize,
        subterm: TermId,
        left_side: TermId,
    },
    EqualityResolution(usize),
    /// Equality Factoring of the first literal with that at this position.
    EqualityFactoring(usize),
}

impl Construction {
    /// `closure` must be false in the model, which must be up to date as far as the closure reaches.
    pub fn call_of(&mut self, closure: &Closure) -> Call {
        let position = closure.selected(self.rules.selection).unwrap_or(0);
        let entry = &closure.entries[position];
        let eligible = entry.ground;
        if eligible.is_negative && eligible.smaller == Some(eligible.larger) {
            return Call::EqualityResolution(position);
        }
        if !eligible.is_negative && !closure.is_strict(self.rules.duplicates) {
            return Call::Factoring;
        }
        if self.order.equality.is_some()
            && let Some([subterm, left_side]) =
                self.redex(entry.larger(&self.terms), eligible.larger)
        {
            return Call::Superposition { position, subterm, left_side };
        }
        if eligible.is_negative {
            return Call::Resolution(position);
        }
        self.factoring_partner(closure).map_or(Call::Production, Call::EqualityFactoring)
    }

    /// The leftmost innermost subterm of `instance` that is the left side of a rule, after the
    /// subterm of `term` that it is the instance of.
    fn redex(&self, term: TermId, instance: TermId) -> Option<[TermId; 2]> {
        if matches!(self.terms.head(term), Head::Variable(_)) {
            return None;
        }
        match self.model.value(instance) {
            Value::RewritesTo(_) => return Some([term, instance]),
            Value::None if self.model.is_tracked.get(instance) => return None,
            _ => {}
        }
        let mut pairs = self.terms.arguments(term).iter().zip(self.terms.arguments(instance));
        pairs.find_map(|(&argument, &instance)| self.redex(argument, instance))
    }

    /// The first other equation that would become true if the maximal one were a rule.
    fn factoring_partner(&mut self, closure: &Closure) -> Option<usize> {
        let maximal = closure.maximal();
        let right = maximal.smaller?;
        let mut normal_form = |term| self.model.normal_form(&mut self.terms, term, &mut |_| {});
        let mut alike = closure.entries.iter().take_while(|it| it.ground.larger == maximal.larger);
        alike.position(|entry| {
            entry.ground != maximal
                && entry.ground.smaller.is_some_and(|it| normal_form(it) == normal_form(right))
        })
    }
}
