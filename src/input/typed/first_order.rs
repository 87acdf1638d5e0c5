//! Turns an expression into a formula, if the formula would be printed as the expression was written.
//! Any other stays as it is, and clausification translates it in a step of the proof.

use crate::logic::{Body, Expression, Formula, Literal, TermId, Terms};
use rustc_hash::FxHashSet;

pub fn body_of(terms: &mut Terms, expression: Expression) -> Body {
    let mut bound = 0;
    let Some(formula) = formula(terms, &expression, &mut bound) else {
        return Body::Expression(expression);
    };
    // A formula knows the type of a variable only from its occurrences.
    let mut occurring = FxHashSet::default();
    formula.for_each_literal(&mut |it| {
        terms.for_each_variable(it.atom(), &mut |it| _ = occurring.insert(it))
    });
    if occurring.len() == bound { Body::Formula(formula) } else { Body::Expression(expression) }
}

/// `bound` counts the variables of the quantifiers.
fn formula(terms: &mut Terms, expression: &Expression, bound: &mut usize) -> Option<Formula> {
    Some(match expression {
        Expression::Truth(value) => Formula::Truth(*value),
        &Expression::Term(atom) if terms.is_atom(atom) => {
            Formula::Literal(Literal::new(atom, false))
        }
        Expression::Equation { sides, is_negative, .. } => {
            let sides = [term(terms, &sides[0])?, term(terms, &sides[1])?];
            Formula::Literal(Literal::new(terms.equation(sides), *is_negative))
        }
        Expression::Not(operand) => match (&**operand, formula(terms, operand, bound)?) {
            (Expression::Term(_), Formula::Literal(literal)) => Formula::Literal(literal.comp()),
            (Expression::Infix(..) | Expression::Quantified(..), inner) => {
                Formula::Not(inner.into())
            }
            _ => return None,
        },
        Expression::Infix(sign, written) if matches!(*sign, "&" | "|" | "=>" | "<=>") => {
            let mut operands = Vec::with_capacity(written.len());
            for operand in written {
                operands.push(formula(terms, operand, bound)?);
            }
            Formula::infix(sign, operands)
        }
        Expression::Quantified(quantifier, variables, body) => {
            *bound += variables.len();
            let numbers = variables.iter().map(|&variable| terms.number_of(variable)).collect();
            Formula::Quantified(*quantifier, numbers, formula(terms, body, bound)?.into())
        }
        _ => return None,
    })
}

fn term(terms: &Terms, expression: &Expression) -> Option<TermId> {
    match *expression {
        Expression::Term(term) if !terms.is_atom(term) => Some(term),
        _ => None,
    }
}
