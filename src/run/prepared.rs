//! The prepared forms of a problem, which the entrants of a race share.

use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::proof::Derivation;
use crate::strategy::Preparation;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

type Form = (Problem, Derivation);
type SharedForm = Arc<OnceLock<Result<Form, Stop>>>;

pub struct Prepared {
    clausified: Form,
    forms: Mutex<Vec<(Preparation, SharedForm)>>,
    /// While more memory than this is in use, only the latest form is kept.
    most_bytes: u64,
}

impl Prepared {
    pub fn new(problem: Problem, derivation: Derivation, most_bytes: u64) -> Self {
        Self { clausified: (problem, derivation), forms: Mutex::default(), most_bytes }
    }

    pub fn clausified(&self) -> &Problem {
        &self.clausified.0
    }

    /// A copy of the problem after `preparation`. That is no part of the work of any entrant, so
    /// that a budget means the same whichever of them comes first.
    pub fn copy(&self, preparation: Preparation, budget: &Budget) -> Result<Form, Stop> {
        let ([shared, own], budget) = (preparation.split(), &budget.unmetered());
        let apply = |stages: &Preparation, form: &Form| {
            let (mut problem, mut derivation) = form.clone();
            stages.apply(&mut problem, &mut derivation, budget).map(|()| (problem, derivation))
        };
        let form = self.form(&shared, budget);
        let form = form.get_or_init(|| apply(&shared, &self.clausified));
        apply(&own, form.as_ref().map_err(|&stop| stop)?)
    }

    fn form(&self, preparation: &Preparation, budget: &Budget) -> SharedForm {
        let mut forms = self.forms.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, form)) = forms.iter().find(|(known, _)| known == preparation) {
            return Arc::clone(form);
        }
        if !forms.is_empty() && budget.memory_in_use() > self.most_bytes {
            forms.clear();
        }
        let form = SharedForm::default();
        forms.push((preparation.clone(), Arc::clone(&form)));
        form
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::preprocess::Technique;
    use crate::testing::problem;

    #[test]
    fn equal_stages_are_applied_once_unless_memory_is_short() {
        let pure = Preparation { techniques: vec![Technique::Pure], ..Preparation::default() };
        let naming = Preparation { names_goal_terms: true, ..pure.clone() };
        for (most_bytes, kept) in [(u64::MAX, 2), (0, 1)] {
            let problem = problem(&["p", "~p", "q"], &[]);
            let prepared = Prepared::new(problem, Derivation::default(), most_bytes);
            let clauses = [&pure, &Preparation::default(), &naming].map(|preparation| {
                prepared.copy(preparation.clone(), &Budget::default()).unwrap().0.active().count()
            });
            assert_eq!((clauses, prepared.forms.lock().unwrap().len()), ([2, 3, 2], kept));
        }
    }
}
