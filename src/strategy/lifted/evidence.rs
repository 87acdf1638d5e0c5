//! The model of a completed construction, in a form that `check` verifies. No instance may be false
//! in it, whatever its weight.

use super::construction::{Construction, Value};
use crate::logic::{Problem, SymbolId, TermId, Terms};
use crate::proof::{Evidence, FiniteModel, Model, Table, interpreted_symbols};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// A finite model with more entries than this in its tables is not written out.
const MOST_ENTRIES: usize = 1 << 24;

pub fn is_printable(construction: &mut Construction, problem: &Problem) -> bool {
    if construction.order.equality.is_none() {
        return true;
    }
    let domain = Domain::new(construction);
    let sizes = domain.elements.iter().map(|(&own_type, it)| (own_type, it.len() + 1)).collect();
    let symbols = interpreted_symbols(&domain.construction.terms, problem);
    let entries = symbols.iter().map(|&symbol| entries(&domain.shape(symbol, &sizes)));
    entries.fold(0, usize::saturating_add) <= MOST_ENTRIES
}

/// The model, and `problem` with its terms back.
pub fn model(mut construction: Construction, mut problem: Problem) -> (Evidence, Problem) {
    if construction.order.equality.is_some() {
        let domain = Domain::new(&mut construction);
        let sizes = domain.sizes();
        let tables = domain.tables(&problem, &sizes);
        problem.terms = construction.terms;
        return (Evidence::FiniteModel(FiniteModel::new(&mut problem, sizes, tables)), problem);
    }
    let Construction { terms, order, .. } = &construction;
    let symbols = terms.signature.iter().map(|(id, _)| id);
    let mut atoms = Vec::from_iter(symbols.flat_map(|id| construction.produced(id)));
    atoms.sort_unstable_by(|&s, &t| order.compare(terms, s, t));
    problem.terms = construction.terms;
    (Evidence::Model(Model::new(&problem, atoms)), problem)
}

/// The number of elements of each type.
type Sizes = BTreeMap<TermId, usize>;

/// The elements of a type are its irreducible terms in the arena, and one that stands for all others.
///
/// Those others occur in no true atom and in no rule. To make them equal could only falsify a
/// negative equation, and the joins have built one side of each that an instance relies on.
struct Domain<'a> {
    construction: &'a Construction,
    /// The terms of each type. The normal forms of the numbers and distinct objects come first.
    elements: BTreeMap<TermId, Vec<TermId>>,
    numbers: FxHashMap<TermId, usize>,
}

impl<'a> Domain<'a> {
    fn new(construction: &'a mut Construction) -> Self {
        let Construction { terms, model, .. } = construction;
        let mut candidates = Vec::new();
        for object in terms.signature.objects() {
            let object = terms.apply(object, &[]);
            candidates.push(model.normal_form(terms, object, &mut |_| {}));
        }
        let mut known = FxHashMap::default();
        for term in terms.ids().filter(|&term| terms.is_ground(term)) {
            if is_in_universe(terms, term, &mut known) && model.is_irreducible(terms, term) {
                candidates.push(term);
            }
        }
        let mut elements: BTreeMap<TermId, Vec<TermId>> =
            terms.types_in_use().into_iter().map(|own_type| (own_type, Vec::new())).collect();
        let mut numbers = FxHashMap::default();
        for term in candidates {
            numbers.entry(term).or_insert_with(|| {
                let own = elements.entry(terms.type_of(term)).or_default();
                own.push(term);
                own.len() - 1
            });
        }
        Self { construction, elements, numbers }
    }

    fn shape(&self, symbol: SymbolId, sizes: &Sizes) -> Vec<usize> {
        self.construction.terms.argument_types(symbol).iter().map(|it| sizes[it]).collect()
    }

    /// The entries of the table of `symbol`, in order.
    fn values(&self, symbol: SymbolId, sizes: &Sizes) -> impl Iterator<Item = usize> {
        let types = self.construction.terms.argument_types(symbol);
        let places = Vec::from_iter(types.iter().map(|it| (&self.elements[it], sizes[it])));
        (0..entries(&self.shape(symbol, sizes))).map(move |mut index| {
            let mut tuple = vec![None; places.len()];
            for (element, &(elements, size)) in tuple.iter_mut().zip(&places).rev() {
                (*element, index) = (elements.get(index % size).copied(), index / size);
            }
            self.value(symbol, tuple.into_iter().collect())
        })
    }

    /// There are no `arguments` if one of them is the element for all other terms.
    fn value(&self, symbol: SymbolId, arguments: Option<Vec<TermId>>) -> usize {
        let Construction { terms, model, .. } = self.construction;
        let row = arguments.and_then(|arguments| terms.find(symbol, &arguments));
        match row {
            _ if terms.signature[symbol].is_predicate() => {
                usize::from(row.is_some_and(|row| model.value(row) == Value::True))
            }
            Some(row) => self.numbers[&model.value(row).applied_to(row)],
            None => self.elements[&terms.result_type(symbol)].len(),
        }
    }

    /// A type has the element for all other terms only if a function leads to one.
    fn sizes(&self) -> Sizes {
        let terms = &self.construction.terms;
        let known: Sizes = self.elements.iter().map(|(&own, it)| (own, it.len())).collect();
        // A function that is not the input's may be the only one that leads to other terms.
        let functions =
            terms.signature.iter().filter(|(_, it)| it.is_function() && it.parameters() == 0);
        let (mut open, mut users) = (FxHashSet::default(), FxHashMap::<_, Vec<_>>::default());
        for (symbol, _) in functions {
            let result = terms.result_type(symbol);
            if !open.contains(&result) && self.values(symbol, &known).any(|it| it == known[&result])
            {
                open.insert(result);
            }
            for argument in terms.argument_types(symbol) {
                users.entry(argument).or_default().push(result);
            }
        }
        // A term with such an argument is not in the arena either.
        let mut pending = Vec::from_iter(open.iter().copied());
        while let Some(argument) = pending.pop() {
            let results = users.remove(&argument).unwrap_or_default();
            pending.extend(results.into_iter().filter(|&result| open.insert(result)));
        }
        let size = |(own, count): (TermId, usize)| {
            (own, (count + usize::from(open.contains(&own))).max(1))
        };
        known.into_iter().map(size).collect()
    }

    fn tables(&self, problem: &Problem, sizes: &Sizes) -> Vec<Table> {
        let terms = &self.construction.terms;
        let true_predicates: FxHashSet<&SymbolId> = problem.true_predicates.iter().collect();
        let table = |symbol: SymbolId| {
            if true_predicates.contains(&symbol) {
                return Table::constant(terms, symbol, 1);
            }
            let values = self.values(symbol, sizes).collect();
            Table { symbol, shape: self.shape(symbol, sizes), values }
        };
        interpreted_symbols(terms, problem).into_iter().map(table).collect()
    }
}

fn entries(shape: &[usize]) -> usize {
    shape.iter().copied().fold(1, usize::saturating_mul)
}

/// Whether a ground term has only monomorphic function symbols. The arena also holds atoms, types,
/// and the terms from before monomorphisation.
fn is_in_universe(terms: &Terms, term: TermId, known: &mut FxHashMap<TermId, bool>) -> bool {
    let symbol = &terms.signature[terms.symbol(term)];
    let is_function = symbol.is_function() && symbol.parameters() == 0;
    if !is_function || !terms.is_typed() {
        return is_function;
    }
    if let Some(&answer) = known.get(&term) {
        return answer;
    }
    let answer = terms.arguments(term).iter().all(|&it| is_in_universe(terms, it, known));
    known.insert(term, answer);
    answer
}
