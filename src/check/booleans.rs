//! Whether `$o` is a type like the others in a problem.
//!
//! It is in TXF. In TF1 no type variable stands for it, so a formula may say that every type has one
//! element. Evidence for such a problem must not have `$true` and `$false` as terms.

use crate::logic::{Body, Expression, Problem, TermId, Terms};

pub fn is_txf(problem: &Problem) -> bool {
    let terms = &problem.terms;
    let has_boolean = |term| {
        terms.type_of(term) == TermId::BOOLEAN && !terms.is_atom(term)
            || terms.arguments(term).contains(&TermId::BOOLEAN)
    };
    let mut expressions = problem.formulas.iter().filter_map(|input| match &input.body {
        Body::Expression(expression) => Some(expression),
        Body::Formula(_) => None,
    });
    terms.is_typed() && (terms.ids().any(has_boolean) || expressions.any(|it| needs_txf(terms, it)))
}

fn needs_txf(terms: &Terms, statement: &Expression) -> bool {
    let is_term = |it: &Expression| matches!(*it, Expression::Term(term) if !terms.is_atom(term));
    let mut pending = vec![statement];
    while let Some(expression) = pending.pop() {
        let operands = expression.operands();
        match expression {
            Expression::Application(..) | Expression::If(_) | Expression::Let(..) => return true,
            Expression::Equation { .. } | Expression::Distinct(_)
                if !operands.iter().copied().all(is_term) =>
            {
                return true;
            }
            _ => pending.extend(operands),
        }
    }
    false
}
