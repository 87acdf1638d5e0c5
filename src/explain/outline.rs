//! The steps that ⊥ depends on, in the order in which they are told.

use crate::logic::{Label, Literal, Origin, Problem, TermId, Terms};
use crate::proof::{Derivation, Rule, StepId};
use rustc_hash::FxHashSet;

pub struct Outline<'a> {
    pub problem: &'a Problem,
    pub terms: &'a Terms,
    pub derivation: &'a Derivation,
    /// Each comes as soon after its premises as it can, so a line of thought stays together.
    pub steps: Vec<StepId>,
    pub empty: StepId,
}

impl<'a> Outline<'a> {
    pub fn new(problem: &'a Problem, derivation: &'a Derivation, empty: StepId) -> Self {
        let empty = derivation.representative(empty);
        let mut outline =
            Self { problem, terms: &problem.terms, derivation, steps: Vec::new(), empty };
        // This is no recursion, because a path can be as long as the search.
        let (mut open, mut seen) = (vec![(empty, false)], FxHashSet::default());
        while let Some((step, has_premises)) = open.pop() {
            if has_premises {
                outline.steps.push(step);
            } else if seen.insert(step) {
                open.push((step, true));
                open.extend(outline.premises(step).into_iter().rev().map(|it| (it, false)));
            }
        }
        outline
    }

    pub fn rule(&self, step: StepId) -> Rule {
        self.derivation.rule(step)
    }

    pub fn premises(&self, step: StepId) -> Vec<StepId> {
        let premises = self.derivation.premises(step).iter();
        premises.map(|&premise| self.derivation.representative(premise)).collect()
    }

    /// The conclusion of one of the [clauses](Self::clauses).
    pub fn clause(&self, step: StepId) -> &'a [Literal] {
        self.derivation.clause(step).expect("the step concludes a clause")
    }

    /// The steps after clausification. A conjecture is not among them, even if it is a clause.
    pub fn clauses(&self) -> impl Iterator<Item = StepId> {
        self.steps.iter().copied().filter(|&step| {
            self.derivation.clause(step).is_some() && self.rule(step) != Rule::Conjecture
        })
    }

    /// Whether the clause comes from the input, a definition or the logic, and not from other clauses.
    pub fn is_given(&self, step: StepId) -> bool {
        matches!(self.rule(step), Rule::Clausify | Rule::Unfolding)
            || self.derivation.premises(step).is_empty()
    }

    /// Where the step stands in the input, if it does.
    pub fn label(&self, step: StepId) -> Option<Label> {
        match self.rule(step) {
            Rule::Conjecture => self.problem.conjecture.as_ref().map(|it| it.label),
            Rule::InputFormula(index) => Some(self.problem.formulas[index as usize].label),
            Rule::Input(index) => match self.problem.clause(index as usize).origin {
                Origin::Input(label) => Some(label),
                _ => None,
            },
            _ => None,
        }
    }

    /// The new constant and its ground term, if the step defines one.
    pub fn abbreviation(&self, step: StepId) -> Option<(TermId, TermId)> {
        let Rule::Definition(symbol) = self.rule(step) else { return None };
        let [left, right] = self.terms.sides(self.derivation.clause(step)?[0].atom())?;
        Some(if self.terms.symbol(left) == symbol { (left, right) } else { (right, left) })
    }
}
