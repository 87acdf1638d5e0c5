//! What a choice of axioms chooses among.

use crate::limits::{Budget, Stop};
use crate::logic::{Kind, Origin, Problem, SymbolId};
use std::ops::Range;

/// An input formula or an input clause, which is kept or dropped as a whole.
pub struct Unit {
    /// The formula's index, if it is one.
    pub formula: Option<usize>,
    pub clauses: Range<usize>,
    /// Its symbols, each once. `=` is not among them, nor are types and what clausification added.
    pub symbols: Vec<SymbolId>,
    /// Whether it is the negated conjecture or a hypothesis. Those are always kept.
    pub is_goal: bool,
}

pub fn units(problem: &Problem, budget: &Budget) -> Result<Vec<Unit>, Stop> {
    let (mut units, mut start, terms) = (Vec::new(), 0, &problem.terms);
    while start < problem.len() {
        budget.check()?;
        let (first, mut symbols) = (problem.clause(start), Vec::new());
        let mut add = |symbol| symbols.push(symbol);
        let (formula, role, length) = match first.origin {
            Origin::Formula(index) => {
                let own = &problem.formulas[index as usize];
                // The clauses of all conjectures are filed under the first.
                if own.is_conjecture() {
                    for conjecture in problem.formulas.iter().filter(|it| it.is_conjecture()) {
                        conjecture.for_each_symbol(terms, &mut add);
                    }
                } else {
                    own.for_each_symbol(terms, &mut add);
                }
                let is_own = |&clause: &usize| problem.clause(clause).origin == first.origin;
                let length = (start..problem.len()).take_while(is_own).count();
                (Some(index as usize), own.label.role, length)
            }
            origin => {
                first.literals.iter().for_each(|it| terms.for_each_symbol(it.atom(), &mut add));
                (None, if let Origin::Input(label) = origin { label.role } else { "plain" }, 1)
            }
        };
        symbols
            .retain(|&symbol| !matches!(terms.signature[symbol].kind, Kind::Equality | Kind::Type));
        symbols.sort_unstable();
        symbols.dedup();
        let is_goal = problem.is_goal(start) || role == "hypothesis";
        units.push(Unit { formula, clauses: start..start + length, symbols, is_goal });
        start += length;
    }
    Ok(units)
}
