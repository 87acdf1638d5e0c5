//! The instances of polymorphic symbols that the statements of a problem speak of.
//!
//! The clauses may have fewer, since a tautology leaves no clause, and an existential type variable
//! becomes one new type. Those that they lack can have any value, but a model must give them one.

use super::tuples::tuples;
use crate::logic::{Body, Expression, Head, Kind, Problem, SymbolId, TermId, Terms};
use std::collections::BTreeSet;

/// A symbol with more instances than this keeps only those of the clauses.
const MOST_INSTANCES: usize = 50_000;

/// A polymorphic symbol and its type arguments, which may have variables.
type Uses = BTreeSet<(SymbolId, Vec<TermId>)>;

/// Adds the instances to the signature, and returns the types that type variables range over.
pub fn add_all(problem: &mut Problem) -> Vec<TermId> {
    let (terms, mut uses) = (&mut problem.terms, Uses::new());
    if !terms.is_typed() {
        return Vec::new();
    }
    for input in problem.formulas.iter() {
        match &input.body {
            Body::Formula(formula) => {
                formula.for_each_literal(&mut |it| in_term(terms, it.atom(), &mut uses));
            }
            Body::Expression(expression) => in_expression(terms, expression, &mut uses),
        }
    }
    let range = range_of_type_variables(terms, problem.input_symbols);
    for (symbol, types) in uses {
        let mut variables = BTreeSet::new();
        for &own in &types {
            terms.for_each_variable(own, &mut |number| _ = variables.insert(number));
        }
        if range.len().saturating_pow(variables.len() as u32) > MOST_INSTANCES {
            continue;
        }
        let mut images = vec![TermId::TYPE; variables.last().map_or(0, |last| last + 1)];
        for choice in tuples(vec![range.len(); variables.len()]) {
            for (&variable, index) in variables.iter().zip(choice) {
                images[variable] = range[index];
            }
            let types = Vec::from_iter(types.iter().map(|&it| terms.instantiate_type(it, &images)));
            terms.instance(symbol, &types);
        }
    }
    range
}

/// It is empty if there is no type variable, or if the input has a type constructor.
fn range_of_type_variables(terms: &mut Terms, input_symbols: usize) -> Vec<TermId> {
    let is_type_variable = |id| matches!(terms.head(id), Head::Variable(_)) && terms.is_type(id);
    let symbols = terms.signature.iter().filter(|(_, symbol)| symbol.kind == Kind::Type);
    let (symbols, constructors): (Vec<SymbolId>, Vec<SymbolId>) =
        symbols.map(|(id, _)| id).partition(|&id| terms.signature[id].arity == 0);
    if !terms.ids().any(is_type_variable)
        || constructors.iter().any(|id| id.index() < input_symbols)
    {
        return Vec::new();
    }
    let has_booleans = terms.signature.find("$true", 0, Kind::Distinct).is_some();
    let mut types = Vec::from_iter(symbols.into_iter().map(|id| terms.apply(id, &[])));
    types.retain(|&own| terms.is_type(own) && (has_booleans || own != TermId::BOOLEAN));
    types
}

fn in_expression(terms: &Terms, expression: &Expression, uses: &mut Uses) {
    match expression {
        Expression::Term(term) => in_term(terms, *term, uses),
        Expression::Application(symbol, arguments) => {
            let own_type = |argument: &Expression| match *argument {
                Expression::Term(own) => own,
                _ => unreachable!("a type is a term"),
            };
            let types = &arguments[..terms.signature[*symbol].parameters()];
            if !types.is_empty() {
                uses.insert((*symbol, types.iter().map(own_type).collect()));
            }
        }
        _ => {}
    }
    for operand in expression.operands() {
        in_expression(terms, operand, uses);
    }
}

fn in_term(terms: &Terms, term: TermId, uses: &mut Uses) {
    let Head::Symbol(symbol) = terms.head(term) else { return };
    let (types, others) = terms.arguments(term).split_at(terms.signature[symbol].parameters());
    if !types.is_empty() {
        uses.insert((symbol, types.to_vec()));
    }
    for &argument in others {
        in_term(terms, argument, uses);
    }
}
