//! Whether `$o` is a type like the others in a problem.
//!
//! It is once a variable, an argument or a component can be Boolean. Otherwise, as in TF1, no type
//! variable stands for it, so a formula may say that every type has one element. Evidence for such a
//! problem must not have `$true` and `$false` as terms.

use crate::logic::{Body, Expression, Literal, Problem, TermId, Terms};
use rustc_hash::FxHashSet;

pub fn has_boolean_terms(problem: &Problem) -> bool {
    let terms = &problem.terms;
    let has_boolean = |term| {
        terms.type_of(term) == TermId::BOOLEAN && !terms.is_atom(term)
            || terms.arguments(term).contains(&TermId::BOOLEAN)
    };
    let mut expressions = problem.formulas.iter().filter_map(|input| match &input.body {
        Body::Expression(expression) => Some(expression),
        Body::Formula(_) => None,
    });
    terms.is_typed()
        && (terms.ids().any(has_boolean) || expressions.any(|it| has_boolean_argument(terms, it)))
}

/// x = `$true` ∨ x = `$false`. Both are distinct constants, so `$o` then has exactly two elements.
pub fn boolean_axiom(terms: &mut Terms) -> [Literal; 2] {
    let variable = terms.typed_variable(0, TermId::BOOLEAN);
    [true, false].map(|value| {
        let truth = terms.truth(value);
        Literal::new(terms.equation([variable, truth]), false)
    })
}

fn has_boolean_argument(terms: &Terms, statement: &Expression) -> bool {
    let (mut pending, mut arguments) = (vec![statement], Vec::new());
    let mut predicates = FxHashSet::default();
    while let Some(expression) = pending.pop() {
        match expression {
            Expression::Application(_, own) | Expression::Distinct(own) => arguments.extend(own),
            Expression::Let(bindings, _) => {
                let locals = bindings.iter().flat_map(|binding| &binding.locals);
                let locals = locals.filter(|local| local.result == TermId::BOOLEAN);
                predicates.extend(locals.map(|local| local.number));
            }
            _ => {}
        }
        pending.extend(expression.operands());
    }
    arguments.into_iter().any(|argument| is_boolean(terms, &predicates, argument))
}

/// Whether the expression is `$o` or has that type. `predicates` are the local symbols that have it.
fn is_boolean(terms: &Terms, predicates: &FxHashSet<usize>, expression: &Expression) -> bool {
    match expression {
        &Expression::Term(term) => [term, terms.type_of(term)].contains(&TermId::BOOLEAN),
        Expression::Application(symbol, _) => terms.signature[*symbol].is_predicate(),
        Expression::Local(number, _) => predicates.contains(number),
        Expression::If(parts) => is_boolean(terms, predicates, &parts[1]),
        Expression::Let(_, body) => is_boolean(terms, predicates, body),
        _ => true,
    }
}
