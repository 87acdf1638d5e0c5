//! First-order syntax: symbols, terms, clauses, formulas and problems, the orders on terms, matching
//! and unification.

pub mod certificate;
mod clause;
pub mod closure;
mod count;
mod expression;
pub mod fingerprint;
mod formula;
mod id;
pub mod index;
pub mod matching;
pub mod order;
pub mod partial_order;
pub mod precedence;
mod print;
mod problem;
mod question;
pub mod rule_index;
pub mod sorts;
pub mod subsumption;
mod symbol;
mod term;
#[cfg(test)]
mod tests;
pub mod unify;
pub mod union_find;
mod warning;
mod written;

pub use clause::{Literal, is_tautology, without_repeats};
pub use count::Count;
pub use expression::{Binding, Expression, Local};
pub use formula::{Connective, Formula, Quantifier, TypedVariables};
pub use id::{SymbolId, TermId};
pub use print::{disjunction, is_lower_word, mapping, quote, with_variable_names};
pub use problem::{Body, Conjecture, InputFormula, Label, Omission, Origin, Problem, Witness};
pub use question::Question;
pub use symbol::{Declaration, Kind, Signature, TUPLE, Weight};
pub use term::{Head, Marks, Terms};
pub use warning::{InputWarning, SymbolUse};
pub use written::{Sign, Written};
