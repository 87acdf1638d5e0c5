//! Flat clauses: every argument is a variable, and a function is the relation of its graph.
//!
//! The literal `f(X,Y) = Z` is the relation `f` at `X,Y,Z`. An instance of a flat clause is
//! therefore a propositional clause over the entries of the symbols' tables.

use crate::logic::sorts::Sort;
use crate::logic::{SymbolId, TermId};

/// Variables are numbered from 0 within their clause.
pub type Variable = usize;

/// An index into [`FlatProblem::relations`].
pub type RelationId = usize;

/// An index into [`FlatProblem::types`].
pub type Type = usize;

/// A predicate, or the graph of a function.
#[derive(Clone, Debug)]
pub struct Relation {
    /// `None` for a name that flattening or splitting has brought in.
    pub symbol: Option<SymbolId>,
    pub is_function: bool,
    /// The sort of each place. The value of a function has the last place.
    pub sorts: Vec<Sort>,
}

impl Relation {
    pub fn is_constant(&self) -> bool {
        self.is_function && self.sorts.len() == 1
    }

    /// The sort of the values, if it is a function.
    pub fn value_sort(&self) -> Option<Sort> {
        self.sorts.last().copied().filter(|_| self.is_function)
    }

    pub fn argument_sorts(&self) -> &[Sort] {
        &self.sorts[..self.sorts.len() - usize::from(self.is_function)]
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FlatLiteral {
    /// `None` is `=` between two variables, which is always positive.
    pub relation: Option<RelationId>,
    pub is_negative: bool,
    pub variables: Vec<Variable>,
}

impl FlatLiteral {
    pub fn new(relation: RelationId, is_negative: bool, variables: Vec<Variable>) -> Self {
        Self { relation: Some(relation), is_negative, variables }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct FlatClause {
    pub literals: Vec<FlatLiteral>,
    /// The sort of each variable.
    pub sorts: Vec<Sort>,
}

impl FlatClause {
    /// The clause of `literals`, with its variables numbered by first occurrence. `sorts` has the
    /// sort of each variable by its old number.
    pub fn renumbered(mut literals: Vec<FlatLiteral>, sorts: &[Sort]) -> Self {
        let (mut numbers, mut own_sorts) = (vec![None; sorts.len()], Vec::new());
        for variable in literals.iter_mut().flat_map(|literal| &mut literal.variables) {
            *variable = *numbers[*variable].get_or_insert_with(|| {
                own_sorts.push(sorts[*variable]);
                own_sorts.len() - 1
            });
        }
        Self { literals, sorts: own_sorts }
    }

    /// For each variable, the element that it must have for the clause to be false, if a literal
    /// `o ≠ X` with one of the `objects` says so.
    pub fn pinned(&self, objects: &[usize]) -> Vec<Option<usize>> {
        let mut pinned = vec![None; self.sorts.len()];
        for literal in self.literals.iter().filter(|literal| literal.is_negative) {
            if let Some(&element) = literal.relation.and_then(|relation| objects.get(relation)) {
                pinned[literal.variables[0]] = Some(element);
            }
        }
        pinned
    }

    /// The sorts of the variables that are not pinned.
    pub fn open_sorts(&self, objects: &[usize]) -> Vec<Sort> {
        let variables = self.sorts.iter().zip(self.pinned(objects));
        variables.filter(|(_, element)| element.is_none()).map(|(&sort, _)| sort).collect()
    }

    /// For each variable, the indices of the literals that have it.
    pub fn occurrences(&self) -> Vec<Vec<usize>> {
        let mut occurrences = vec![Vec::new(); self.sorts.len()];
        for (index, literal) in self.literals.iter().enumerate() {
            for &variable in &literal.variables {
                if occurrences[variable].last() != Some(&index) {
                    occurrences[variable].push(index);
                }
            }
        }
        occurrences
    }
}

/// Until sorts are inferred, each type is one sort.
#[derive(Clone, Debug, Default)]
pub struct FlatProblem {
    pub relations: Vec<Relation>,
    pub clauses: Vec<FlatClause>,
    /// The first relations are the problem's numbers, distinct objects and truth values, and these
    /// are their elements. They are the first of their type, so the solver needs no atoms for them.
    pub objects: Vec<usize>,
    /// The types in use, in ascending order. An untyped problem has one.
    pub types: Vec<TermId>,
    /// For each sort, the type that it refines.
    pub type_of_sort: Vec<Type>,
}

impl FlatProblem {
    pub fn index_of_type(&self, own_type: TermId) -> Type {
        self.types.binary_search(&own_type).expect("the type is in use")
    }

    /// For each sort, the relations of its objects, in the order of their elements.
    pub fn objects_by_sort(&self) -> Vec<Vec<RelationId>> {
        let mut objects = vec![Vec::new(); self.type_of_sort.len()];
        for id in 0..self.objects.len() {
            objects[self.relations[id].sorts[0]].push(id);
        }
        objects
    }

    pub fn add_relation(&mut self, relation: Relation) -> RelationId {
        self.relations.push(relation);
        self.relations.len() - 1
    }

    pub fn remove_unused_relations(&mut self) {
        let Self { relations, clauses, objects, .. } = self;
        let old = std::mem::take(relations);
        let mut numbers = vec![None; old.len()];
        let literals = clauses.iter_mut().flat_map(|clause| &mut clause.literals);
        let mut objects: Vec<RelationId> = (0..objects.len()).collect();
        for id in objects.iter_mut().chain(literals.flat_map(|literal| &mut literal.relation)) {
            *id = *numbers[*id].get_or_insert_with(|| {
                relations.push(old[*id].clone());
                relations.len() - 1
            });
        }
    }
}
