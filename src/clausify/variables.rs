//! The free variables of a subformula, and substitutions for them.

use crate::limits::{Budget, Stop};
use crate::logic::{Formula, Head, TermId, Terms};

/// Finds free variables. Its marks are reused, so a call costs no more than the formula's size.
#[derive(Default)]
pub struct FreeVariables {
    /// For each variable, the last call that met it.
    met_in: Vec<u64>,
    calls: u64,
}

impl FreeVariables {
    /// The free variables of `formula`, each once, by first occurrence.
    pub fn of(
        &mut self,
        terms: &Terms,
        formula: &Formula,
        budget: &Budget,
    ) -> Result<Vec<usize>, Stop> {
        budget.check()?;
        self.calls += 1;
        let mut found = Vec::new();
        self.collect(terms, formula, &mut found);
        Ok(found)
    }

    fn collect(&mut self, terms: &Terms, formula: &Formula, found: &mut Vec<usize>) {
        match formula {
            Formula::Literal(literal) => terms.for_each_variable(literal.atom(), &mut |variable| {
                found.extend(self.is_first_meeting(variable).then_some(variable));
            }),
            // No quantifier hides another, so a variable that is bound here is free nowhere.
            Formula::Quantified(_, bound, _) => {
                bound.iter().for_each(|&it| _ = self.is_first_meeting(it))
            }
            _ => {}
        }
        formula.operands().iter().for_each(|operand| self.collect(terms, operand, found));
    }

    fn is_first_meeting(&mut self, variable: usize) -> bool {
        if self.met_in.len() <= variable {
            self.met_in.resize(variable + 1, 0);
        }
        std::mem::replace(&mut self.met_in[variable], self.calls) != self.calls
    }
}

/// `term`, with each variable replaced by its image, if it has one.
pub fn substitute(
    terms: &mut Terms,
    term: TermId,
    image: &mut impl FnMut(&mut Terms, usize) -> Option<TermId>,
) -> TermId {
    match terms.head(term) {
        Head::Variable(variable) => image(terms, variable).unwrap_or(term),
        Head::Symbol(_) if terms.is_ground(term) => term,
        Head::Symbol(symbol) => {
            // Most terms do not change, and then nothing is copied or looked up.
            let mut changed: Option<Vec<TermId>> = None;
            for position in 0..terms.arguments(term).len() {
                let argument = terms.arguments(term)[position];
                let instance = substitute(terms, argument, image);
                if instance != argument {
                    changed.get_or_insert_with(|| terms.arguments(term).to_vec())[position] =
                        instance;
                }
            }
            changed.map_or(term, |arguments| terms.apply(symbol, &arguments))
        }
    }
}
