//! The free variables of a subformula, substitutions for them, and new terms over them.

use crate::limits::{MAX_ARITY, Stop};
use crate::logic::{Formula, Head, Kind, TermId, Terms, TypedVariables};

/// Collects variables without repeats. Its marks are reused, so a list costs only what goes into it.
#[derive(Default)]
pub struct VariableLists {
    /// For each variable, the last list that it was offered to.
    offered_to: Vec<u64>,
    lists: u64,
}

impl VariableLists {
    /// The free variables of `formula`, by first occurrence.
    pub fn free_in(&mut self, terms: &Terms, formula: &Formula) -> Vec<usize> {
        self.lists += 1;
        let mut found = Vec::new();
        self.collect(terms, formula, &mut found);
        found
    }

    /// The `variables` that are not `bound`, by first occurrence.
    pub fn union(
        &mut self,
        variables: impl IntoIterator<Item = usize>,
        bound: &[usize],
    ) -> Vec<usize> {
        self.lists += 1;
        bound.iter().for_each(|&variable| _ = self.is_first_offer(variable));
        variables.into_iter().filter(|&variable| self.is_first_offer(variable)).collect()
    }

    fn collect(&mut self, terms: &Terms, formula: &Formula, found: &mut Vec<usize>) {
        match formula {
            Formula::Literal(literal) => terms.for_each_variable(literal.atom(), &mut |variable| {
                if self.is_first_offer(variable) {
                    found.push(variable);
                }
            }),
            // No quantifier hides another, so a variable that is bound here is free nowhere.
            Formula::Quantified(_, bound, _) => {
                bound.iter().for_each(|&it| _ = self.is_first_offer(it))
            }
            _ => {}
        }
        formula.operands().iter().for_each(|operand| self.collect(terms, operand, found));
    }

    fn is_first_offer(&mut self, variable: usize) -> bool {
        if self.offered_to.len() <= variable {
            self.offered_to.resize(variable + 1, 0);
        }
        std::mem::replace(&mut self.offered_to[variable], self.lists) != self.lists
    }
}

/// `term`, with each variable replaced by its image, if it has one. `image` gets the number of the
/// variable, and its type after the substitution.
pub fn substitute(
    terms: &mut Terms,
    term: TermId,
    image: &mut impl FnMut(&mut Terms, usize, TermId) -> Option<TermId>,
) -> TermId {
    match terms.head(term) {
        Head::Variable(number) => match terms.open_type_of(term) {
            None => image(terms, number, terms.type_of(term)).unwrap_or(term),
            Some(open) => {
                let own_type = substitute(terms, open, image);
                image(terms, number, own_type)
                    .unwrap_or_else(|| terms.typed_variable(number, own_type))
            }
        },
        Head::Symbol(_) if terms.is_ground(term) => term,
        Head::Symbol(_) => terms.map_arguments(term, |terms, it| substitute(terms, it, image)),
    }
}

/// The variables with these `numbers`, of a formula that has the `typed` variables.
pub fn variable_terms(terms: &mut Terms, typed: &TypedVariables, numbers: &[usize]) -> Vec<TermId> {
    let term = |&number| typed.get(&number).copied().unwrap_or_else(|| terms.variable(number));
    numbers.iter().map(term).collect()
}

/// [`Terms::new_application`], within the limit on arguments.
pub fn new_term(
    terms: &mut Terms,
    stem: &str,
    kind: Kind,
    variables: &[TermId],
    result: TermId,
) -> Result<TermId, Stop> {
    if variables.len() > MAX_ARITY {
        return Err(Stop::Arity);
    }
    Ok(terms.new_application(stem, kind, variables, result))
}
