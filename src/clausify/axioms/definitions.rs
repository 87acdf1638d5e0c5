//! Removal of unused definitions.
//!
//! A definition is ∀x̄ (p(x̄) ⇔ G) or ∀x̄ f(x̄) = t, where x̄ are different variables, and the other
//! side has neither the defined symbol nor any other free variable. If the symbol occurs nowhere
//! else, the definition cannot help a refutation. If p is never negative elsewhere, no p(x̄) has to
//! be derived, so the clauses of G ⇒ p(x̄) can go, and likewise for the other sign.

use super::unit::Unit;
use crate::limits::{Budget, Stop};
use crate::logic::{Formula, Head, Literal, Problem, Quantifier, SymbolId, TermId, Terms};
use rustc_hash::FxHashSet;

pub(super) fn remove_unused(
    problem: &mut Problem,
    units: &[Unit],
    budget: &Budget,
) -> Result<(), Stop> {
    let symbols = problem.terms.signature.len();
    let mut definitions: Vec<Vec<&Unit>> = vec![Vec::new(); symbols];
    // For each symbol, how often it occurs with either sign outside its definitions.
    let mut uses = vec![[0_usize; 2]; symbols];
    let mut open = Vec::new();
    for unit in units {
        budget.check()?;
        let formula =
            unit.formula.filter(|_| !unit.is_goal).and_then(|it| problem.formulas[it].formula());
        let defined = formula.and_then(|formula| defined_symbol(&problem.terms, formula));
        if let Some(symbol) = defined {
            definitions[symbol.index()].push(unit);
            open.push(symbol);
        }
        for clause in unit.clauses.clone().filter(|&clause| problem.is_active(clause)) {
            for_each_use(problem, clause, |it, sign| {
                uses[it.index()][sign] += usize::from(Some(it) != defined)
            });
        }
    }

    while let Some(symbol) = open.pop() {
        budget.check()?;
        // Two definitions of one symbol say something about their right sides.
        let [unit] = definitions[symbol.index()][..] else { continue };
        for clause in unit.clauses.clone() {
            if problem.is_active(clause) && is_unused(problem, clause, symbol, uses[symbol.index()])
            {
                problem.drop_clause(clause);
                for_each_use(problem, clause, |other, sign| {
                    if other != symbol {
                        uses[other.index()][sign] -= 1;
                        open.extend((uses[other.index()][sign] == 0).then_some(other));
                    }
                });
            }
        }
    }
    Ok(())
}

/// Whether a clause of the definition of `symbol` can go, if the symbol has these `uses` elsewhere.
fn is_unused(problem: &Problem, clause: usize, symbol: SymbolId, uses: [usize; 2]) -> bool {
    let is_unresolvable = |literal: &Literal| {
        problem.terms.symbol(literal.atom()) == symbol
            && uses[usize::from(!literal.is_negative())] == 0
    };
    uses == [0, 0] || problem.clause(clause).literals.iter().any(is_unresolvable)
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
