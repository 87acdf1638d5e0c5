//! The definitions of new function symbols, which a typed problem needs for `translate`.
//!
//! ```text
//! ∀x̄ g(x̄) = t          ∀x̄ [g1(x̄), …, gn(x̄)] = t          ∀x̄ ((C → g(x̄) = s) ∧ (¬C → g(x̄) = t))
//! ```
//!
//! Each g is new and occurs nowhere else in the line, and its arguments are x̄, each once. So every
//! model of the earlier lines extends to one of the definition. For the second form, that is
//! because every element of a tuple type is a tuple.

use super::definition::has_arguments;
use crate::check::formula::{Formula, Formulas, Root};
use crate::check::rejection::Fault;
use crate::logic::{Connective, Head, Kind, Literal, Quantifier, TermId, Terms};
use rustc_hash::FxHashSet;

/// Verifies that `formula`, which is closed, defines the symbols `declared`, and returns each g(x̄).
/// The symbols numbered below `old_symbols` are not new.
pub fn defined_terms(
    formulas: &Formulas,
    terms: &Terms,
    formula: Formula,
    old_symbols: usize,
    declared: &[&str],
) -> Result<Vec<TermId>, Fault> {
    let (outer, body) = formulas.under(Quantifier::Forall, formula).unwrap_or((&[], formula));
    let (defined, others) = equation(formulas, terms, body)
        .map(|[left, right]| (components(terms, left).unwrap_or(&[left]).to_vec(), vec![right]))
        .or_else(|| cases(formulas, terms, body))
        .ok_or("it has none of the forms of a definition")?;
    let mut symbols = FxHashSet::default();
    for &term in &defined {
        let Head::Symbol(id) = terms.head(term) else {
            return Err("a variable cannot be defined".into());
        };
        let symbol = &terms.signature[id];
        let is_new = id.index() >= old_symbols && !symbol.is_built_in() && symbols.insert(id);
        if !is_new || symbol.kind != Kind::Function {
            return Err(format!("{} is not a new function symbol", symbol.name).into());
        }
        if !has_arguments(terms, term, outer) {
            let name = &symbol.name;
            let cause = format!("the arguments of {name} must be the outer variables, each once");
            return Err(cause.into());
        }
    }
    let mut is_recursive = false;
    for term in others {
        terms.for_each_symbol(term, &mut |symbol| is_recursive |= symbols.contains(&symbol));
    }
    if is_recursive {
        return Err("a symbol is defined by itself".into());
    }
    let names = defined.iter().map(|&term| &*terms.signature[terms.symbol(term)].name);
    if !names.eq(declared.iter().copied()) {
        return Err("new_symbols must name the symbols that are defined".into());
    }
    Ok(defined)
}

/// The term g(x̄) of the third form, and the other terms.
fn cases(formulas: &Formulas, terms: &Terms, body: Formula) -> Option<(Vec<TermId>, Vec<TermId>)> {
    let case = |formula| {
        let [condition, consequence] = formulas.sides_of_implication(formula)?;
        Some((literal(formulas, condition)?, equation(formulas, terms, consequence)?))
    };
    let (Root::Junction(Connective::And), &[first, second]) =
        (&formulas[body].root, &formulas[body].operands[..])
    else {
        return None;
    };
    let ((condition, [defined, s]), (opposite, [again, t])) = (case(first)?, case(second)?);
    let fits = opposite == condition.comp() && again == defined;
    fits.then(|| (vec![defined], vec![condition.atom(), s, t]))
}

pub fn literal(formulas: &Formulas, formula: Formula) -> Option<Literal> {
    match formulas[formula].root {
        Root::Literal(literal) => Some(literal),
        _ => None,
    }
}

/// The sides of a formula that is a positive equation.
pub fn equation(formulas: &Formulas, terms: &Terms, formula: Formula) -> Option<[TermId; 2]> {
    terms.sides(literal(formulas, formula).filter(|it| !it.is_negative())?.atom())
}

/// The components of a term that is written as a tuple.
pub fn components(terms: &Terms, term: TermId) -> Option<&[TermId]> {
    let Head::Symbol(symbol) = terms.head(term) else { return None };
    let symbol = &terms.signature[symbol];
    symbol.is_tuple().then(|| &terms.arguments(term)[symbol.parameters()..])
}
