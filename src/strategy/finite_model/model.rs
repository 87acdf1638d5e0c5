//! From the solver's model to an interpretation of the input's symbols.

use super::Finder;
use super::clause::RelationId;
use super::encoding::advance;
use crate::ground::Lit;
use crate::logic::sorts::Sort;
use crate::logic::{Problem, SymbolId};
use crate::proof::{FiniteModel, Table, interpreted_symbols};
use rustc_hash::{FxHashMap, FxHashSet};

impl Finder {
    pub(super) fn finite_model(&self, problem: &mut Problem, model: &[Lit]) -> FiniteModel {
        let sizes = self.sizes.as_deref().expect("a model has sizes");
        let mut of_types = self.growth.sizes_of_types(sizes);
        for (own_type, size) in of_types.iter_mut().enumerate() {
            *size = self.domains.size(own_type, &self.encoding, model).unwrap_or(*size);
        }
        let existing = |&sort: &Sort| sizes[sort].min(of_types[self.flat.type_of_sort[sort]]);
        let relations = self.flat.relations.iter().enumerate();
        let relations: FxHashMap<SymbolId, RelationId> =
            relations.filter_map(|(id, relation)| Some((relation.symbol?, id))).collect();
        let true_predicates: FxHashSet<&SymbolId> = problem.true_predicates.iter().collect();

        let table = |symbol: SymbolId| {
            let Some(&id) = relations.get(&symbol) else {
                // Preprocessing has removed the symbol, so its arguments do not matter.
                let value = usize::from(true_predicates.contains(&symbol));
                return Table::constant(&problem.terms, symbol, value);
            };
            let sorts = self.flat.relations[id].argument_sorts();
            let shape: Vec<usize> = sorts.iter().map(existing).collect();
            let encoded: Vec<usize> = sorts.iter().map(|&sort| sizes[sort]).collect();
            let (mut values, mut tuple) = (Vec::new(), vec![0; shape.len()]);
            for value in self.values(id, sizes, model) {
                if tuple.iter().zip(&shape).all(|(element, size)| element < size) {
                    values.push(value);
                }
                advance(&mut tuple, &encoded);
            }
            Table { symbol, shape, values }
        };
        let symbols = interpreted_symbols(&problem.terms, problem);
        let tables = symbols.into_iter().map(table).collect();
        FiniteModel::new(problem, self.flat.types.iter().copied().zip(of_types).collect(), tables)
    }

    /// The value of a relation at each tuple of arguments that is encoded.
    fn values(&self, id: RelationId, sizes: &[usize], model: &[Lit]) -> Vec<usize> {
        let entries: Vec<bool> = self.encoding.entries(id, model).collect();
        let value = |row: &[bool]| row.iter().position(|&it| it).expect("a function is total");
        match self.flat.relations[id].value_sort() {
            Some(sort) => entries.chunks(sizes[sort]).map(value).collect(),
            None => entries.into_iter().map(usize::from).collect(),
        }
    }
}
