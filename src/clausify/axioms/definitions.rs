//! Removal of unused definitions.
//!
//! A definition is ∀x̄ (p(x̄) ⇔ G) or ∀x̄ f(x̄) = t, where x̄ are different variables, and the other
//! side has neither the defined symbol nor any other free variable. If the symbol occurs nowhere
//! else, the definition cannot help a refutation. If p is never negative elsewhere, no p(x̄) has to
//! be derived, so the clauses of G ⇒ p(x̄) can go, and likewise for the other sign.

use super::Unit;
use crate::limits::{Budget, Stop};
use crate::logic::{Formula, Head, Literal, Problem, Quantifier, SymbolId, TermId, Terms};
use rustc_hash::FxHashSet;

pub(super) fn remove_unused(
    problem: &mut Problem,
    units: &[Unit],
    budget: &Budget,
) -> Result<(), Stop> {
    // For each symbol, its definitions, and how often it occurs with either sign in all clauses.
    let mut defined_by: Vec<Vec<&Unit>> = vec![Vec::new(); problem.terms.signature.len()];
    let mut uses = vec![[0_usize; 2]; problem.terms.signature.len()];
    for clause in problem.active() {
        for_each_use(problem, clause, |symbol, sign| uses[symbol.index()][sign] += 1);
    }
    let mut open = Vec::new();
    for unit in units.iter().filter(|unit| !unit.is_goal) {
        let formula = unit.formula.map(|index| &problem.formulas[index].formula);
        if let Some(symbol) = formula.and_then(|it| defined_symbol(&problem.terms, it)) {
            defined_by[symbol.index()].push(unit);
            open.push(symbol);
        }
    }

    let mut is_open: FxHashSet<SymbolId> = open.iter().copied().collect();
    while let Some(symbol) = open.pop() {
        budget.check()?;
        is_open.remove(&symbol);
        // Two definitions of one symbol say something about their right sides.
        let [unit] = defined_by[symbol.index()][..] else { continue };
        for clause in unused_clauses(problem, unit, symbol, uses[symbol.index()]) {
            problem.drop_clause(clause);
            for_each_use(problem, clause, |other, sign| {
                uses[other.index()][sign] -= 1;
                open.extend(is_open.insert(other).then_some(other));
            });
        }
    }
    Ok(())
}

/// The clauses of the definition `unit` that nothing uses, if `symbol` has these uses in all.
fn unused_clauses(
    problem: &Problem,
    unit: &Unit,
    symbol: SymbolId,
    mut elsewhere: [usize; 2],
) -> Vec<usize> {
    let mut clauses = Vec::new();
    for clause in unit.clauses.clone().filter(|&clause| problem.is_active(clause)) {
        let mut own_sign = None;
        for_each_use(problem, clause, |other, sign| {
            if other == symbol {
                elsewhere[sign] -= 1;
                own_sign = Some(sign);
            }
        });
        clauses.push((clause, own_sign));
    }
    let is_predicate = problem.terms.signature[symbol].is_predicate();
    let is_unused = |sign: Option<usize>| {
        elsewhere == [0, 0] || (is_predicate && sign.is_some_and(|sign| elsewhere[1 - sign] == 0))
    };
    clauses.into_iter().filter(|&(_, sign)| is_unused(sign)).map(|(clause, _)| clause).collect()
}

/// Shows each occurrence of a symbol, with 0 if its literal is positive and 1 if it is negative.
fn for_each_use(problem: &Problem, clause: usize, mut visit: impl FnMut(SymbolId, usize)) {
    for literal in problem.clause(clause).literals {
        let sign = usize::from(literal.is_negative());
        problem.terms.for_each_symbol(literal.atom(), &mut |symbol| visit(symbol, sign));
    }
}

fn defined_symbol(terms: &Terms, mut formula: &Formula) -> Option<SymbolId> {
    let mut variables = FxHashSet::default();
    while let Formula::Quantified(Quantifier::Forall, bound, body) = formula {
        variables.extend(bound.iter().copied());
        formula = body;
    }
    let candidates: Vec<TermId> = match formula {
        Formula::Equivalence(sides) => {
            let atom = |side: &Formula| match side {
                Formula::Literal(literal) if terms.sides(literal.atom()).is_none() => {
                    Some(literal.atom())
                }
                _ => None,
            };
            sides.iter().filter_map(atom).collect()
        }
        Formula::Literal(literal) if !literal.is_negative() => terms.sides(literal.atom())?.into(),
        _ => return None,
    };
    candidates.into_iter().find_map(|head| {
        let Head::Symbol(symbol) = terms.head(head) else { return None };
        let mut unused = variables.clone();
        let is_variable = |&argument: &TermId| matches!(terms.head(argument), Head::Variable(it) if unused.remove(&it));
        let is_general = terms.arguments(head).iter().all(is_variable) && unused.is_empty();
        let mut occurrences = 0;
        let mut count = |literal: Literal| terms.for_each_symbol(literal.atom(), &mut |it| occurrences += usize::from(it == symbol));
        formula.for_each_literal(&mut count);
        (is_general && occurrences == 1).then_some(symbol)
    })
}
