//! The axioms that make the predicate `=` a congruence on the problem's signature.

use crate::limits::{Budget, Stop, check_ids};
use crate::logic::{Kind, Literal, Origin, Problem, SymbolId, TermId, Terms};
use crate::proof::EqualityAxiom::{Congruence, Distinctness, Reflexivity, Symmetry, Transitivity};
use crate::proof::{Derivation, Rule};

/// Adds the axioms, if `=` occurs.
pub fn axiomatize(
    problem: &mut Problem,
    derivation: &mut Derivation,
    budget: &Budget,
) -> Result<(), Stop> {
    let Some(equality) = problem.terms.signature.equality() else { return Ok(()) };
    let symbols = symbols_in_use(problem);
    if !symbols.contains(&equality) {
        return Ok(());
    }
    let mut add = |problem: &mut Problem, clause: &[Literal], variables, axiom| {
        let index = problem.push(clause, variables, Origin::Other);
        derivation.justify(problem, index, Rule::EqualityAxiom(axiom), &[]);
    };
    let equal = |terms: &mut Terms, s, t| Literal::new(terms.apply(equality, &[s, t]), false);
    let unequal = |terms: &mut Terms, s, t| Literal::new(terms.apply(equality, &[s, t]), true);

    let terms = &mut problem.terms;
    let [x, y, z] = [0, 1, 2].map(|number| terms.variable(number));
    let reflexivity = [equal(terms, x, x)];
    let symmetry = [unequal(terms, x, y), equal(terms, y, x)];
    let transitivity = [unequal(terms, x, y), unequal(terms, y, z), equal(terms, x, z)];
    add(problem, &reflexivity, 1, Reflexivity);
    add(problem, &symmetry, 2, Symmetry);
    add(problem, &transitivity, 3, Transitivity);

    let mut distinct: Vec<TermId> = Vec::new();
    for id in symbols {
        let symbol = &problem.terms.signature[id];
        let (kind, arity) = (symbol.kind, symbol.arity);
        match kind {
            Kind::Equality => {}
            Kind::Distinct => {
                let object = problem.terms.apply(id, &[]);
                for &other in &distinct {
                    budget.check().and(check_ids(problem.ids_used()))?;
                    let unit = [unequal(&mut problem.terms, other, object)];
                    add(problem, &unit, 0, Distinctness);
                }
                distinct.push(object);
            }
            // One axiom for each argument keeps the instances far fewer than one for all would.
            Kind::Function | Kind::Predicate => {
                for position in 0..arity {
                    budget.check().and(check_ids(problem.ids_used()))?;
                    let terms = &mut problem.terms;
                    let [s, t] = [x, y].map(|hole| around(terms, id, position, hole));
                    let mut clause = vec![unequal(terms, x, y)];
                    match kind {
                        Kind::Function => clause.push(equal(terms, s, t)),
                        _ => clause.extend([Literal::new(s, true), Literal::new(t, false)]),
                    }
                    add(problem, &clause, arity + 1, Congruence);
                }
            }
        }
    }
    Ok(())
}

/// A model must interpret every symbol. After a choice of axioms there will be no model, so only
/// the symbols that are left count.
fn symbols_in_use(problem: &Problem) -> Vec<SymbolId> {
    let terms = &problem.terms;
    let mut is_used = vec![!problem.is_partial(); terms.signature.len()];
    if problem.is_partial() {
        for literal in problem.chosen_clauses().flat_map(|clause| clause.literals) {
            terms.for_each_symbol(literal.atom(), &mut |symbol| is_used[symbol.index()] = true);
        }
    }
    terms.signature.iter().map(|(id, _)| id).filter(|id| is_used[id.index()]).collect()
}

/// `symbol` applied to the variables from 2 up, with `hole` put in at `position`.
fn around(terms: &mut Terms, symbol: SymbolId, position: usize, hole: TermId) -> TermId {
    let others = 2..=terms.signature[symbol].arity;
    let mut arguments: Vec<TermId> = others.map(|number| terms.variable(number)).collect();
    arguments.insert(position, hole);
    terms.apply(symbol, &arguments)
}
