//! The model of a completed construction, in a form that `check` verifies.

use super::construction::{Construction, Value};
use crate::logic::{Kind, Problem, SymbolId, TermId};
use crate::proof::{Evidence, FiniteModel, Model, Table};
use rustc_hash::FxHashMap;

/// A finite model with more entries than this in its tables is not written out.
const MOST_ENTRIES: usize = 1 << 24;

/// A model of the problem, which needs the problem's terms back before it is evidence.
pub enum FoundModel {
    TrueAtoms(Vec<TermId>),
    Finite(FiniteModel),
}

impl FoundModel {
    /// No instance may be false in the construction's model, whatever its weight. There is none if
    /// it would be too large to print.
    pub fn of(construction: &mut Construction, problem: &Problem) -> Option<Self> {
        if construction.order.equality.is_some() {
            return finite_model(construction, problem).map(Self::Finite);
        }
        let Construction { terms, order, .. } = &*construction;
        let symbols = terms.signature.iter().map(|(id, _)| id);
        let mut atoms = Vec::from_iter(symbols.flat_map(|id| construction.produced(id)));
        atoms.sort_unstable_by(|&s, &t| order.compare(terms, s, t));
        Some(Self::TrueAtoms(atoms))
    }

    pub fn into_evidence(self, problem: &Problem) -> Evidence {
        match self {
            Self::TrueAtoms(atoms) => Evidence::Model(Model::new(problem, atoms)),
            Self::Finite(model) => Evidence::FiniteModel(model),
        }
    }
}

/// The elements are the irreducible terms of the arena, and one more that stands for all others.
///
/// Those others occur in no true atom and in no rule. To make them equal could only falsify a
/// negative equation, and the joins have built one side of each that an instance relies on.
fn finite_model(construction: &mut Construction, problem: &Problem) -> Option<FiniteModel> {
    let Construction { terms, model, .. } = construction;
    let of_kind = |kinds: &[Kind]| {
        let symbols = terms.signature.iter().take(problem.input_symbols);
        Vec::from_iter(symbols.filter(|(_, it)| kinds.contains(&it.kind)).map(|(id, _)| id))
    };
    let objects = of_kind(&[Kind::Distinct]);
    let interpreted = of_kind(&[Kind::Function, Kind::Predicate]);
    let mut elements: Vec<TermId> = Vec::new();
    for &object in &objects {
        let object = terms.apply(object, &[]);
        elements.push(model.normal_form(terms, object, &mut |_| {}));
    }
    let mut numbers: FxHashMap<TermId, usize> = elements.iter().copied().zip(0..).collect();
    for term in terms.ids().filter(|&term| terms.is_ground(term)) {
        let is_term = !terms.signature[terms.symbol(term)].is_predicate();
        if is_term && model.is_irreducible(terms, term) && !numbers.contains_key(&term) {
            numbers.insert(term, elements.len());
            elements.push(term);
        }
    }

    let other = elements.len();
    let entries =
        |symbol: SymbolId, size: usize| size.saturating_pow(terms.signature[symbol].arity as u32);
    let total = interpreted.iter().map(|&it| entries(it, other + 1)).fold(0, usize::saturating_add);
    if total > MOST_ENTRIES {
        return None;
    }
    let value = |symbol: SymbolId, size: usize, mut index: usize| {
        let mut tuple = vec![None; terms.signature[symbol].arity];
        for element in tuple.iter_mut().rev() {
            (*element, index) = (elements.get(index % size).copied(), index / size);
        }
        let arguments: Option<Vec<TermId>> = tuple.into_iter().collect();
        let row = arguments.and_then(|arguments| terms.find(symbol, &arguments));
        if terms.signature[symbol].is_predicate() {
            return usize::from(row.is_some_and(|row| model.value(row) == Value::True));
        }
        row.map_or(other, |row| numbers[&model.value(row).applied_to(row)])
    };
    // A function that is not the input's may be the only one that leads to other terms.
    let mut functions = terms.signature.iter().filter(|(_, it)| !it.is_predicate());
    let is_closed = functions.all(|(symbol, _)| {
        entries(symbol, other) <= MOST_ENTRIES
            && (0..entries(symbol, other)).all(|index| value(symbol, other, index) != other)
    });
    let size = if is_closed { other } else { other + 1 };
    let table = |&symbol: &SymbolId| {
        let arity = terms.signature[symbol].arity;
        if problem.true_predicates.contains(&symbol) {
            return Table { symbol, shape: vec![1; arity], values: vec![1] };
        }
        let values = (0..entries(symbol, size)).map(|index| value(symbol, size, index)).collect();
        Table { symbol, shape: vec![size; arity], values }
    };
    Some(FiniteModel { size, tables: interpreted.iter().map(table).collect(), objects })
}
