//! Inner Skolemisation, from the outside in.
//!
//! ```text
//!     F[∃y G]
//! ────────────────   f is new, and x̄ are the free variables of ∃y G
//! F[G{y ↦ f(x̄)}]
//! ```
//!
//! The arguments are only the variables that G has, and not all that are in scope.

use super::variables::substitute;
use super::{Clausifier, new_term};
use crate::limits::{Budget, MAX_TERM_DEPTH, Stop};
use crate::logic::{Formula, Kind, Literal, Quantifier, TermId, Terms};
use crate::proof::{Derivation, Rule, StepId};
use rustc_hash::{FxHashMap, FxHashSet};

/// Other checkers expect a step for each Skolem symbol, and each step repeats the whole formula. If
/// those steps would have more literals than this, one step introduces all the symbols.
const MOST_REPEATED_LITERALS: usize = 20_000;

/// Each existential variable with its Skolem term, outermost first.
#[derive(Default)]
struct Witnesses {
    in_order: Vec<(usize, TermId)>,
    of_variable: FxHashMap<usize, TermId>,
}

impl Clausifier<'_> {
    /// `formula` is in negation normal form, and binds no variable twice.
    pub(super) fn skolemize(
        &mut self,
        mut formula: Formula,
        step: StepId,
    ) -> Result<(Formula, StepId), Stop> {
        let mut witnesses = Witnesses::default();
        self.choose_witnesses(&formula, &mut witnesses)?;
        let terms = &mut self.problem.terms;
        let step = replace_variables(
            terms,
            self.derivation,
            &mut formula,
            &witnesses.in_order,
            step,
            self.budget,
        )?;
        Ok((formula, step))
    }

    fn choose_witnesses(
        &mut self,
        formula: &Formula,
        witnesses: &mut Witnesses,
    ) -> Result<(), Stop> {
        if let Formula::Quantified(Quantifier::Exists, variables, _) = formula {
            let terms = &mut self.problem.terms;
            // An outer existential variable stands for its Skolem term, and so for that term's variables.
            let (mut arguments, mut seen) = (Vec::new(), FxHashSet::default());
            let mut add = |variable| arguments.extend(seen.insert(variable).then_some(variable));
            for free in self.free.of(terms, formula, self.budget)? {
                match witnesses.of_variable.get(&free) {
                    Some(&term) => terms.for_each_variable(term, &mut add),
                    None => add(free),
                }
            }
            for &variable in variables {
                self.budget.check()?;
                let term = new_term(
                    terms,
                    &format!("sk{}", self.skolem_symbols),
                    Kind::Function,
                    &arguments,
                )?;
                self.skolem_symbols += 1;
                witnesses.in_order.push((variable, term));
                witnesses.of_variable.insert(variable, term);
            }
        }
        formula.operands().iter().try_for_each(|operand| self.choose_witnesses(operand, witnesses))
    }
}

/// Replaces the existential variables of `formula`, which `step` concludes, by their `witnesses`.
/// Returns the step that concludes the result.
pub fn replace_variables(
    terms: &mut Terms,
    derivation: &mut Derivation,
    formula: &mut Formula,
    witnesses: &[(usize, TermId)],
    mut step: StepId,
    budget: &Budget,
) -> Result<StepId, Stop> {
    let mut literals = 0;
    formula.for_each_literal(&mut |_| literals += 1);
    let is_stepwise =
        derivation.has_conclusions() && witnesses.len() * literals <= MOST_REPEATED_LITERALS;
    for witnesses in witnesses.chunks(if is_stepwise { 1 } else { witnesses.len().max(1) }) {
        replace(terms, formula, &witnesses.iter().copied().collect(), budget)?;
        step = derivation.record_formula(Rule::Skolemize, &[step], formula, witnesses);
    }
    Ok(step)
}

fn replace(
    terms: &mut Terms,
    formula: &mut Formula,
    images: &FxHashMap<usize, TermId>,
    budget: &Budget,
) -> Result<(), Stop> {
    budget.check()?;
    for operand in formula.operands_mut() {
        replace(terms, operand, images, budget)?;
    }
    match formula {
        Formula::Literal(literal) => {
            let atom = substitute(terms, literal.atom(), &mut |_, it| images.get(&it).copied());
            *literal = Literal::new(atom, literal.is_negative());
            if terms.depth(atom) > MAX_TERM_DEPTH {
                return Err(Stop::TermDepth);
            }
        }
        Formula::Quantified(_, variables, body) => {
            variables.retain(|variable| !images.contains_key(variable));
            if variables.is_empty() {
                *formula = std::mem::replace(&mut **body, Formula::Truth(true));
            }
        }
        _ => {}
    }
    Ok(())
}
