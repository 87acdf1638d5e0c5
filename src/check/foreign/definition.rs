//! Recognises the definition of a predicate, and completes it to an equivalence.
//!
//! ```text
//! written            means
//! ∀x̄ (L(x̄) ⇔ F)      itself, if F has no other free variable
//! ∀x̄ȳ (L(x̄) ∨ F)     L(x̄) ⇔ ¬∀ȳ F
//! ∀ȳ (L(t̄) ∨ F)      L(x̄) ⇔ ¬∀ȳ (x̄ ≠ t̄ ∨ F)
//! ```
//!
//! The meaning implies what is written. Vampire prints one half of a definition, and then replaces
//! subformulas by their name, which takes the other half.

use super::walk;
use crate::check::variables::sorted_set;
use crate::logic::{Connective, Formula, Head, Kind, Literal, Quantifier, SymbolId, TermId, Terms};
use rustc_hash::FxHashSet;

/// `atom` holds exactly if `body` does. Its arguments are different variables, among which are all
/// that are free in `body`.
pub struct Definition {
    pub atom: TermId,
    pub body: Formula,
}

impl Definition {
    /// Reads a closed formula, with variables below `variables`, as the definition of a predicate
    /// that `is_wanted`.
    pub fn of(
        terms: &mut Terms,
        formula: &Formula,
        variables: usize,
        is_wanted: impl Fn(&Terms, SymbolId) -> bool,
    ) -> Option<Self> {
        let (outer, matrix) = under_universals(formula);
        let name = |formula: &Formula| {
            let &Formula::Literal(literal) = formula else { return None };
            let symbol = terms.symbol(literal.atom());
            (terms.signature[symbol].kind == Kind::Predicate && is_wanted(terms, symbol))
                .then_some(literal)
        };
        if let Formula::Equivalence(sides) = matrix {
            let (side, name) = (0..2).find_map(|side| Some((side, name(&sides[side])?)))?;
            let (body, parameters) = (&sides[1 - side], parameters(terms, name.atom())?);
            let mut is_closed = true;
            body.for_each_literal(&mut |literal| {
                terms.for_each_variable(literal.atom(), &mut |variable| {
                    is_closed &= parameters.contains(&variable) || !outer.contains(&variable);
                });
            });
            return is_closed.then(|| Self::new(name, body.clone()));
        }
        let mut rest = disjuncts(matrix);
        let (position, name) = (0..rest.len()).find_map(|at| Some((at, name(&rest[at])?)))?;
        rest.remove(position);
        let mut atom = name.atom();
        if parameters(terms, atom).is_none() {
            let mut numbers = variables..;
            atom = terms.map_arguments(atom, |terms, argument| {
                let variable = terms.variable_like(numbers.next().unwrap_or_default(), argument);
                let equation = terms.equation([variable, argument]);
                rest.push(Formula::Literal(Literal::new(equation, true)));
                variable
            });
        }
        let parameters = parameters(terms, atom)?;
        let others = sorted_set(outer.difference(&parameters).copied());
        let rest = Formula::Junction(Connective::Or, rest);
        let body = Formula::quantified(Quantifier::Forall, others, rest).negated();
        Some(Self::new(Literal::new(atom, name.is_negative()), body))
    }

    fn new(name: Literal, body: Formula) -> Self {
        Self { atom: name.atom(), body: if name.is_negative() { body.negated() } else { body } }
    }

    /// The closed equivalence.
    pub fn formula(&self, terms: &Terms) -> Formula {
        let variables = terms.arguments(self.atom).iter().map(|&it| terms.number_of(it));
        let sides = [Formula::Literal(Literal::new(self.atom, false)), self.body.clone()];
        let equivalence = Formula::Equivalence(sides.into());
        Formula::quantified(Quantifier::Forall, variables.collect(), equivalence)
    }

    pub fn symbols_of_body(&self, terms: &Terms) -> Vec<SymbolId> {
        walk::symbols(terms, [&self.body])
    }
}

/// The variables of the universal quantifiers with which a formula starts, and what follows them.
pub fn under_universals(mut formula: &Formula) -> (FxHashSet<usize>, &Formula) {
    let mut outer = FxHashSet::default();
    while let Formula::Quantified(Quantifier::Forall, variables, body) = formula {
        outer.extend(variables);
        formula = body;
    }
    (outer, formula)
}

/// The arguments of an atom, if they are different variables.
fn parameters(terms: &Terms, atom: TermId) -> Option<FxHashSet<usize>> {
    let mut found = FxHashSet::default();
    let mut arguments = terms.arguments(atom).iter().map(|&argument| terms.head(argument));
    arguments
        .all(|it| matches!(it, Head::Variable(number) if found.insert(number)))
        .then_some(found)
}

fn disjuncts(formula: &Formula) -> Vec<Formula> {
    let (mut found, mut pending) = (Vec::new(), vec![formula]);
    while let Some(formula) = pending.pop() {
        match formula {
            Formula::Junction(Connective::Or, operands) => pending.extend(operands.iter().rev()),
            Formula::Implication(sides) => {
                found.push(sides[0].clone().negated());
                pending.push(&sides[1]);
            }
            other => found.push(other.clone()),
        }
    }
    found
}
