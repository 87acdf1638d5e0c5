//! What is fixed before the search starts.

use super::options::SupOptions;
use crate::logic::{Question, SymbolId, Weight};
use crate::strategy::Selection;
use crate::strategy::goals::Goals;

#[derive(Clone, Debug)]
pub struct Settings {
    pub selection: Selection,
    /// The symbol `=`, if the problem has it and the rules for equality apply.
    pub equality: Option<SymbolId>,
    /// The numbers and distinct objects whose axioms a ≠ b are not among the input clauses.
    pub objects: Vec<SymbolId>,
    /// Whether an equation occurs positively. If none does, none is ever derived.
    pub has_equations: bool,
    pub splits: bool,
    /// A clause with an atom that is heavier than this is dropped.
    pub bound: Option<Weight>,
    /// If the search needs more memory than about this, it drops passive clauses.
    pub max_bytes: usize,
    pub goals: Goals,
    pub question: Option<Question>,
    /// For each predicate, its positive occurrences in the input.
    pub positive_occurrences: Vec<u32>,
    pub options: SupOptions,
}
