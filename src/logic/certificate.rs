//! The data that shows a set of clauses to be saturated, and to have a model of the input.

use super::clause::Literal;
use super::id::{SymbolId, TermId};
use super::order::AtomOrdering;
use super::symbol::Weight;
use super::term::Terms;

#[derive(Clone, Debug, Default)]
pub struct Certificate {
    pub ordering: AtomOrdering,
    /// Whether every other atom is greater than every term, and so than every equation.
    pub are_predicates_above: bool,
    /// Symbols in ascending order, by their [spellings](spelling), each with its weight.
    pub precedence: Vec<(String, Weight)>,
    /// Whether a polymorphic symbol with its type arguments counts as one symbol.
    pub is_monomorphised: bool,
    pub clauses: Vec<SaturatedClause>,
    /// The two sides of each equation that defines a symbol which the clauses lack. A definition may
    /// use the symbols of later ones.
    pub definitions: Vec<[TermId; 2]>,
    /// Consequences of the clauses, whose last literal is the negated name of the others. A lemma may
    /// use the names of earlier ones.
    pub lemmas: Vec<Vec<Literal>>,
}

#[derive(Clone, Debug)]
pub struct SaturatedClause {
    pub literals: Vec<Literal>,
    /// The position of a negative literal. If there is one, all inferences are on it.
    pub selected: Option<usize>,
}

/// `f/2`, or for an instance of a polymorphic symbol `cons($i)/2`. It has no blanks outside quotes.
pub fn spelling(terms: &Terms, id: SymbolId) -> String {
    let symbol = &terms.signature[id];
    let Some((_, types)) = symbol.declaration.as_ref().and_then(|it| it.instance_of.as_ref())
    else {
        return format!("{}/{}", symbol.name, symbol.arity);
    };
    let types = Vec::from_iter(types.iter().map(|&it| terms.show(it).to_string()));
    format!("{}({})/{}", symbol.name, types.join(","), symbol.arity)
}
