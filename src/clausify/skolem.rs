//! Inner Skolemisation, from the outside in.
//!
//! ```text
//!     F[∃y G]
//! ────────────────   f is new, and x̄ are the free variables of ∃y G
//! F[G{y ↦ f(x̄)}]
//! ```
//!
//! The arguments are only the variables that G has, and not all that are in scope. A type variable
//! gets a new type constructor, and a new function symbol is polymorphic in the type variables of x̄.

use super::variables::{VariableLists, new_term, substitute, variable_terms};
use crate::limits::{Budget, MAX_TERM_DEPTH, Stop};
use crate::logic::{Formula, Kind, Literal, Quantifier, TermId, Terms};
use crate::proof::{Derivation, Rule, StepId};
use rustc_hash::FxHashMap;

/// An existential quantifier's variables, and the variables that are free in its formula.
type Existential<'a> = (&'a [usize], Vec<usize>);

pub struct Skolemizer<'a> {
    pub terms: &'a mut Terms,
    pub lists: &'a mut VariableLists,
    /// How many Skolem symbols the problem has, which numbers the next.
    pub symbols: &'a mut usize,
    pub budget: &'a Budget,
}

impl Skolemizer<'_> {
    /// Each existential variable with its Skolem term, outermost first. `formula` is in negation
    /// normal form, and binds no variable twice.
    pub fn choose_witnesses(&mut self, formula: &Formula) -> Result<Vec<(usize, TermId)>, Stop> {
        let mut existentials = Vec::new();
        self.find_existentials(formula, false, &mut existentials)?;
        let (mut witnesses, mut witness_of) = (Vec::new(), FxHashMap::default());
        let typed = if existentials.is_empty() {
            Default::default()
        } else {
            formula.typed_variables(self.terms)
        };
        for (variables, free) in existentials {
            let terms = &mut *self.terms;
            // An outer existential variable stands for its Skolem term, and so for that term's variables.
            let mut arguments = Vec::new();
            for variable in free {
                match witness_of.get(&variable) {
                    Some(&term) => terms.for_each_variable(term, &mut |it| arguments.push(it)),
                    None => arguments.push(variable),
                }
            }
            let mut arguments = variable_terms(terms, &typed, &self.lists.union(arguments, &[]));
            // A type may mention a type variable that has been replaced.
            if terms.is_typed() {
                arguments.iter_mut().for_each(|it| *it = instance(terms, *it, &witness_of));
            }
            for &variable in variables {
                self.budget.check()?;
                let stem = format!("sk{}", self.symbols);
                *self.symbols += 1;
                let own_type =
                    typed.get(&variable).map(|&it| instance(terms, terms.type_of(it), &witness_of));
                let kind = if own_type == Some(TermId::TYPE) { Kind::Type } else { Kind::Function };
                let term = new_term(terms, &stem, kind, &arguments, own_type.unwrap_or_default())?;
                witnesses.push((variable, term));
                witness_of.insert(variable, term);
            }
        }
        Ok(witnesses)
    }

    /// Lists the existential quantifiers, outermost first. Returns the free variables of `formula`
    /// if it is one of them, or `is_inside` one.
    fn find_existentials<'f>(
        &mut self,
        formula: &'f Formula,
        is_inside: bool,
        found: &mut Vec<Existential<'f>>,
    ) -> Result<Vec<usize>, Stop> {
        self.budget.check()?;
        let (bound, place) = match formula {
            Formula::Literal(_) if is_inside => {
                return Ok(self.lists.free_in(self.terms, formula));
            }
            Formula::Quantified(Quantifier::Exists, variables, _) => {
                found.push((variables, Vec::new()));
                (&variables[..], Some(found.len() - 1))
            }
            Formula::Quantified(_, variables, _) => (&variables[..], None),
            _ => (&[][..], None),
        };
        let mut below = Vec::new();
        for operand in formula.operands() {
            below.extend(self.find_existentials(operand, is_inside || place.is_some(), found)?);
        }
        let free = self.lists.union(below, bound);
        if let Some(place) = place {
            found[place].1.clone_from(&free);
        }
        Ok(free)
    }
}

/// Replaces the existential variables of `formula`, which `step` concludes, by their `witnesses`.
/// Returns the step that concludes the result.
pub fn replace_variables(
    terms: &mut Terms,
    derivation: &mut Derivation,
    formula: &mut Formula,
    witnesses: &[(usize, TermId)],
    step: StepId,
    budget: &Budget,
) -> Result<StepId, Stop> {
    if witnesses.is_empty() {
        return Ok(step);
    }
    replace(terms, formula, &witnesses.iter().copied().collect(), budget)?;
    Ok(derivation.record_formula(Rule::Skolemize, &[step], formula, witnesses))
}

fn instance(terms: &mut Terms, term: TermId, images: &FxHashMap<usize, TermId>) -> TermId {
    substitute(terms, term, &mut |_, number, _| images.get(&number).copied())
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
            let atom = instance(terms, literal.atom(), images);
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
