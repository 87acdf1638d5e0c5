//! The declarations that must come before the statements of a typed problem's evidence.

use crate::logic::{Head, Kind, Literal, SymbolId, TermId, Terms};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use std::io::{self, Write};

/// Collects the symbols that a text will have, and those that their types have.
pub struct Declarations<'a> {
    terms: &'a Terms,
    symbols: BTreeSet<SymbolId>,
    seen: FxHashSet<TermId>,
    open: Vec<TermId>,
}

impl<'a> Declarations<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        Self { terms, symbols: BTreeSet::new(), seen: FxHashSet::default(), open: Vec::new() }
    }

    pub fn add_literals(&mut self, literals: &[Literal]) {
        literals.iter().for_each(|literal| self.add_term(literal.atom()));
    }

    pub fn add_term(&mut self, term: TermId) {
        if self.terms.is_typed() && self.seen.insert(term) {
            self.open.push(term);
        }
    }

    /// An instance is printed as its polymorphic symbol, so that is what it declares.
    pub fn add_symbol(&mut self, symbol: SymbolId) {
        let terms = self.terms;
        if !terms.is_typed() || !self.symbols.insert(symbol) {
            return;
        }
        let Some(declaration) = &terms.signature[symbol].declaration else { return };
        declaration.arguments.iter().for_each(|&argument| self.add_term(argument));
        self.add_term(declaration.result);
        if let Some((general, types)) = &declaration.instance_of {
            self.add_symbol(*general);
            types.iter().for_each(|&own| self.add_term(own));
        }
    }

    /// Writes the types and then the other symbols, with `prefix` before each line. Without types,
    /// it writes nothing.
    pub fn write(mut self, out: &mut dyn Write, prefix: &str) -> io::Result<()> {
        let terms = self.terms;
        while let Some(term) = self.open.pop() {
            match terms.head(term) {
                Head::Variable(_) => self.add_term(terms.type_of(term)),
                Head::Symbol(symbol) => self.add_symbol(symbol),
            }
            terms.arguments(term).iter().for_each(|&argument| self.add_term(argument));
        }
        let needs_line = |&id: &SymbolId| {
            let symbol = &terms.signature[id];
            !symbol.is_built_in()
                && symbol.declaration.as_ref().is_none_or(|it| it.instance_of.is_none())
        };
        let mut symbols = Vec::from_iter(self.symbols.into_iter().filter(needs_line));
        symbols.sort_by_key(|&id| terms.signature[id].kind != Kind::Type);
        for (number, id) in (1..).zip(symbols) {
            let (name, own_type) = (&terms.signature[id].name, terms.show_type_of_symbol(id));
            writeln!(out, "{prefix}tff(t{number}, type, {name}: {own_type}).")?;
        }
        Ok(())
    }
}
