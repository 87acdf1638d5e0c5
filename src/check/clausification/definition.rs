//! Definitions ∀x (L ↔ G), and the rules that use them on formulas.
//!
//! ```text
//!                                     F[G]
//! unfolding  ───────────     naming   ────
//!            ∀x (¬L ∨ G)              F[L]
//! ```
//!
//! The predicate of the name L is new and does not occur in G, and its arguments are x, each once.
//! So every model of the earlier lines extends to one of the definition. There L and G have the
//! same value under every assignment, so one may take the place of the other in any context.

use crate::check::formula::{Formula, Formulas, Root};
use crate::check::rejection::Fault;
use crate::check::variables::{argument_numbers, sorted_set};
use crate::limits::Stop;
use crate::logic::{Connective, Head, Kind, Literal, Quantifier, TermId, Terms};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub struct Definition {
    /// L
    pub name: Literal,
    /// G
    pub body: Formula,
}

impl Definition {
    /// Verifies that `formula`, which is closed, defines the predicate `declared`. The symbols
    /// numbered below `old_symbols` are not new.
    pub(super) fn new(
        formulas: &Formulas,
        terms: &Terms,
        formula: Formula,
        old_symbols: usize,
        declared: &[&str],
    ) -> Result<Self, Fault> {
        let (outer, equivalence) =
            formulas.under(Quantifier::Forall, formula).unwrap_or((&[], formula));
        let node = &formulas[equivalence];
        let left = node.operands.first().map(|&left| formulas[left].root.clone());
        let (Root::Equivalence, Some(Root::Literal(name))) = (&node.root, left) else {
            return Err("a definition must be an equivalence with a literal on its left".into());
        };
        let (body, predicate) = (node.operands[1], terms.symbol(name.atom()));
        let symbol = &terms.signature[predicate];
        let has_predicate = |subformula| {
            matches!(formulas[subformula].root,
                Root::Literal(literal) if terms.symbol(literal.atom()) == predicate)
        };
        let cause = if symbol.kind != Kind::Predicate || predicate.index() < old_symbols {
            format!("{} is not a new predicate", symbol.name)
        } else if formulas.subformulas(body).into_iter().any(has_predicate) {
            format!("{} is defined by itself", symbol.name)
        } else if !has_arguments(terms, name.atom(), outer) {
            format!("the arguments of {} must be the outer variables, each once", symbol.name)
        } else if declared != [&*symbol.name] {
            format!("new_symbols must name {}", symbol.name)
        } else {
            return Ok(Self { name, body });
        };
        Err(cause.into())
    }

    /// ∀x (¬L ∨ G)
    pub(super) fn half(self, formulas: &mut Formulas, terms: &Terms) -> Result<Formula, Stop> {
        let complement = formulas.literal(terms, self.name.comp())?;
        let disjunction = formulas.junction(Connective::Or, vec![complement, self.body])?;
        let outer = argument_numbers(terms, self.name.atom());
        formulas.quantified(Quantifier::Forall, &outer, disjunction)
    }
}

/// Whether the arguments of `term` are the different variables `outer`, in any order.
pub fn has_arguments(terms: &Terms, term: TermId, outer: &[usize]) -> bool {
    let arguments = terms.arguments(term);
    arguments.len() == outer.len()
        && arguments.iter().all(|&it| matches!(terms.head(it), Head::Variable(_)))
        && sorted_set(argument_numbers(terms, term)) == sorted_set(outer.iter().copied())
}

/// Runs `naming` backwards. Each definition is unfolded in `formula` and in the definitions after
/// it, wherever its name stands with the very variables that it is defined with.
pub fn unfold(
    formulas: &mut Formulas,
    formula: Formula,
    definitions: &[Definition],
) -> Result<Formula, Fault> {
    let mut meanings = FxHashMap::default();
    for definition in definitions {
        let meaning = replace(formulas, definition.body, &meanings)?;
        if meanings.insert(definition.name, meaning).is_some() {
            return Err("it cites a definition twice".into());
        }
    }
    Ok(replace(formulas, formula, &meanings)?)
}

fn replace(
    formulas: &mut Formulas,
    formula: Formula,
    meanings: &FxHashMap<Literal, Formula>,
) -> Result<Formula, Stop> {
    formulas.bottom_up(formula, |formulas, subformula, operands| {
        let Root::Literal(literal) = formulas[subformula].root else {
            return formulas.with_operands(subformula, operands);
        };
        match meanings.get(&literal.comp()) {
            Some(&meaning) => formulas.not(meaning),
            None => Ok(meanings.get(&literal).copied().unwrap_or(subformula)),
        }
    })
}
