//! A finite interpretation.

use super::table::Table;
use crate::logic::{Kind, SymbolId, TermId, Terms};

pub struct Structure {
    /// The number or distinct object that names each element. With types, each domain is numbered
    /// from 0, and only that first element has a name here.
    pub elements: Vec<TermId>,
    /// The tables, by symbol. The name of an element has one too, which gives that element.
    pub tables: Vec<Option<Table>>,
    pub equality: SymbolId,
}

impl Structure {
    pub fn table(&self, symbol: SymbolId) -> &Table {
        self.tables[symbol.index()].as_ref().expect("each symbol that occurs has a table")
    }
}

/// The name, arity and kind of a symbol, as one name may have several tables.
pub fn describe(terms: &Terms, symbol: SymbolId) -> String {
    let symbol = &terms.signature[symbol];
    let kind = if symbol.kind == Kind::Predicate { "predicate" } else { "function" };
    format!("the {kind} {}/{}", symbol.name, symbol.arity)
}
