//! The model of a completed construction, in a form that `check` verifies. No instance may be false
//! in it, whatever its weight.

use super::construction::{Construction, Value};
use crate::logic::{Kind, Problem, SymbolId, TermId};
use crate::proof::{Evidence, FiniteModel, Model, Table};
use rustc_hash::{FxHashMap, FxHashSet};

/// A finite model with more entries than this in its tables is not written out.
const MOST_ENTRIES: usize = 1 << 24;

pub fn is_printable(construction: &mut Construction, problem: &Problem) -> bool {
    if construction.order.equality.is_none() {
        return true;
    }
    let domain = Domain::new(construction);
    let symbols = domain.interpreted(problem);
    let entries = symbols.iter().map(|&symbol| domain.entries(symbol, domain.elements.len() + 1));
    entries.fold(0, usize::saturating_add) <= MOST_ENTRIES
}

/// The model, and `problem` with its terms back.
pub fn model(mut construction: Construction, mut problem: Problem) -> (Evidence, Problem) {
    if construction.order.equality.is_some() {
        let model = Domain::new(&mut construction).finite_model(&problem);
        problem.terms = construction.terms;
        return (Evidence::FiniteModel(model), problem);
    }
    let Construction { terms, order, .. } = &construction;
    let symbols = terms.signature.iter().map(|(id, _)| id);
    let mut atoms = Vec::from_iter(symbols.flat_map(|id| construction.produced(id)));
    atoms.sort_unstable_by(|&s, &t| order.compare(terms, s, t));
    problem.terms = construction.terms;
    (Evidence::Model(Model::new(&problem, atoms)), problem)
}

/// The elements are the irreducible terms of the arena, and one more that stands for all others.
///
/// Those others occur in no true atom and in no rule. To make them equal could only falsify a
/// negative equation, and the joins have built one side of each that an instance relies on.
struct Domain<'a> {
    construction: &'a Construction,
    /// The normal forms of the numbers and distinct objects come first.
    elements: Vec<TermId>,
    numbers: FxHashMap<TermId, usize>,
}

impl<'a> Domain<'a> {
    fn new(construction: &'a mut Construction) -> Self {
        let Construction { terms, model, .. } = construction;
        let mut elements = Vec::new();
        for object in terms.signature.objects() {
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
        Self { construction, elements, numbers }
    }

    /// The symbols of the input that a model has a table for.
    fn interpreted(&self, problem: &Problem) -> Vec<SymbolId> {
        let symbols = self.construction.terms.signature.iter().take(problem.input_symbols);
        symbols
            .filter(|(_, symbol)| matches!(symbol.kind, Kind::Function | Kind::Predicate))
            .map(|(id, _)| id)
            .collect()
    }

    /// The size of the table of `symbol`, for a domain of this `size`.
    fn entries(&self, symbol: SymbolId, size: usize) -> usize {
        size.saturating_pow(self.construction.terms.signature[symbol].arity as u32)
    }

    /// The entry of that table with this `index`.
    fn value(&self, symbol: SymbolId, size: usize, mut index: usize) -> usize {
        let Construction { terms, model, .. } = self.construction;
        let mut tuple = vec![None; terms.signature[symbol].arity];
        for element in tuple.iter_mut().rev() {
            (*element, index) = (self.elements.get(index % size).copied(), index / size);
        }
        let arguments: Option<Vec<TermId>> = tuple.into_iter().collect();
        let row = arguments.and_then(|arguments| terms.find(symbol, &arguments));
        if terms.signature[symbol].is_predicate() {
            return usize::from(row.is_some_and(|row| model.value(row) == Value::True));
        }
        row.map_or(self.elements.len(), |row| self.numbers[&model.value(row).applied_to(row)])
    }

    fn finite_model(&self, problem: &Problem) -> FiniteModel {
        let (signature, known) = (&self.construction.terms.signature, self.elements.len());
        // A function that is not the input's may be the only one that leads to other terms.
        let mut functions = signature.iter().filter(|(_, symbol)| !symbol.is_predicate());
        let is_closed = functions.all(|(symbol, _)| {
            (0..self.entries(symbol, known)).all(|index| self.value(symbol, known, index) < known)
        });
        let size = if is_closed { known } else { known + 1 };
        let true_predicates: FxHashSet<&SymbolId> = problem.true_predicates.iter().collect();
        let table = |symbol: SymbolId| {
            let arity = signature[symbol].arity;
            if true_predicates.contains(&symbol) {
                return Table { symbol, shape: vec![1; arity], values: vec![1] };
            }
            let values = (0..self.entries(symbol, size)).map(|it| self.value(symbol, size, it));
            Table { symbol, shape: vec![size; arity], values: values.collect() }
        };
        let interpreted = self.interpreted(problem);
        let objects = signature.objects();
        FiniteModel { size, objects, tables: interpreted.into_iter().map(table).collect() }
    }
}
