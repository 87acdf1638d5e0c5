//! A finite interpretation, with a domain for each type. An untyped problem has one type.

mod instances;
mod names;
mod readable;
mod text;
mod tuples;

use crate::logic::{Kind, Problem, SymbolId, TermId, Terms};
use std::collections::BTreeMap;

pub struct FiniteModel {
    /// The elements of a type are the numbers below its size. The problem's own numbers, distinct
    /// objects and truth values are the first.
    sizes: BTreeMap<TermId, usize>,
    tables: Vec<Table>,
    /// The element for each of the problem's witnesses.
    witnesses: Vec<usize>,
}

/// The interpretation of one symbol.
pub struct Table {
    pub symbol: SymbolId,
    /// For each argument, how many elements the table tells apart. The other elements count as the
    /// last of those.
    pub shape: Vec<usize>,
    /// The value at each tuple below `shape`, in lexicographic order. For a predicate, 1 is true.
    pub values: Vec<usize>,
}

impl Table {
    pub fn constant(terms: &Terms, symbol: SymbolId, value: usize) -> Self {
        Self { symbol, shape: vec![1; terms.signature[symbol].arity], values: vec![value] }
    }

    fn value(&self, tuple: &[usize]) -> usize {
        let places = tuple.iter().zip(&self.shape);
        self.values[places.fold(0, |index, (&element, size)| index * size + element.min(size - 1))]
    }
}

/// The symbols that a model has a table for. They are the monomorphic ones among the first
/// `input_symbols`, the instances of the polymorphic ones, and those that build tuples. The constants
/// of the witnesses come last.
pub fn interpreted_symbols(terms: &Terms, problem: &Problem) -> Vec<SymbolId> {
    let is_interpreted = |&id: &SymbolId| {
        let symbol = &terms.signature[id];
        let instance_of = symbol.declaration.as_ref().and_then(|it| it.instance_of.as_ref());
        let written = instance_of.map_or(id, |&(general, _)| general);
        matches!(symbol.kind, Kind::Function | Kind::Predicate)
            && symbol.parameters() == 0
            && (written.index() < problem.input_symbols || symbol.is_tuple())
    };
    let constants = problem.witnesses.iter().filter_map(|witness| witness.constant);
    terms.signature.iter().map(|(id, _)| id).filter(is_interpreted).chain(constants).collect()
}

impl FiniteModel {
    /// `tables` has those of the [`interpreted_symbols`]. A type or an instance that the statements
    /// have and no clause does gets one element or one value.
    pub fn new(
        problem: &mut Problem,
        mut sizes: BTreeMap<TermId, usize>,
        mut tables: Vec<Table>,
    ) -> Self {
        let mut witnesses = vec![0; problem.witnesses.len()];
        for (element, witness) in witnesses.iter_mut().zip(&problem.witnesses).rev() {
            if witness.constant.is_some() {
                *element = tables.pop().expect("its constant has a table").values[0];
            }
        }
        let known = problem.terms.signature.len();
        let quantified = instances::add_all(problem);
        let terms = &problem.terms;
        let added = terms.signature.iter().skip(known);
        tables.extend(added.map(|(symbol, _)| Table::constant(terms, symbol, 0)));
        for own_type in terms.types_in_use().into_iter().chain(quantified) {
            sizes.entry(own_type).or_insert(1);
        }
        Self { sizes, tables, witnesses }
    }

    /// For each argument of `table`, the size of its type.
    fn full_shape(&self, terms: &Terms, table: &Table) -> Vec<usize> {
        terms.argument_types(table.symbol).iter().map(|own_type| self.sizes[own_type]).collect()
    }

    /// The number of entries of `table` if all are listed.
    fn entries_in_full(&self, terms: &Terms, table: &Table) -> usize {
        self.full_shape(terms, table).into_iter().fold(1, usize::saturating_mul)
    }
}
