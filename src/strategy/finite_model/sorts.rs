//! Sort inference that is sound with equality.
//!
//! Two places have one sort only if a variable or an equation links them. A model with a domain for
//! each sort must become one with a domain for each type, so smaller sorts are filled up with copies
//! of an element. That keeps a clause true unless it can tell a copy from the original, which takes
//! a positive equation with a variable side, as in `X = a ∨ X = b`. A sort without such an equation
//! is *monotone*. The others cannot be filled up, and must have the size of their whole type.
//!
//! Source: Claessen, Lillieström and Smallbone, "Sort It Out with Monotonicity".

use super::clause::{FlatClause, FlatProblem, Relation, Variable};
use crate::limits::{Budget, Stop};
use crate::logic::union_find::UnionFind;
use rustc_hash::FxHashMap;

/// Gives the relations and the variables of `flat` their sorts. Returns for each sort whether it is
/// monotone. The clauses must not be split yet, as a part alone may not look monotone.
pub fn infer_sorts(flat: &mut FlatProblem, budget: &Budget) -> Result<Vec<bool>, Stop> {
    // At first, each place and each variable has a sort of its own.
    let mut classes = UnionFind::default();
    let mut types = Vec::new();
    for sort in sorts_of(flat) {
        types.push(std::mem::replace(sort, classes.add()));
    }
    for clause in &flat.clauses {
        budget.spend(4 * clause.literals.len() as u64)?;
        for literal in &clause.literals {
            let sorts = literal.variables.iter().map(|&variable| clause.sorts[variable]);
            match literal.relation {
                Some(relation) => {
                    let places = &flat.relations[relation].sorts;
                    sorts.zip(places).for_each(|(sort, &place)| classes.unite(sort, place));
                }
                None => sorts.for_each(|it| classes.unite(it, clause.sorts[literal.variables[0]])),
            }
        }
    }
    // Distinct objects in different sorts could end up as the same element.
    let mut first_objects = FxHashMap::default();
    for object in &flat.relations[..flat.objects.len()] {
        let sort = object.sorts[0];
        classes.unite(sort, *first_objects.entry(types[sort]).or_insert(sort));
    }

    let (mut numbers, mut type_of_sort) = (FxHashMap::default(), Vec::new());
    for sort in sorts_of(flat) {
        let root = classes.root(*sort);
        *sort = *numbers.entry(root).or_insert_with(|| {
            type_of_sort.push(types[root]);
            type_of_sort.len() - 1
        });
    }
    flat.type_of_sort = type_of_sort;
    let mut is_monotone = vec![true; numbers.len()];
    for clause in &flat.clauses {
        naked_variables(clause, &flat.relations)
            .for_each(|it| is_monotone[clause.sorts[it]] = false);
    }
    Ok(is_monotone)
}

fn sorts_of(flat: &mut FlatProblem) -> impl Iterator<Item = &mut usize> {
    let of_places = flat.relations.iter_mut().flat_map(|relation| &mut relation.sorts);
    of_places.chain(flat.clauses.iter_mut().flat_map(|clause| &mut clause.sorts))
}

/// The variables that are a side of a positive equation, and do not stand for the value of a term.
/// No term has a copy as its value, so for the others a copy makes the clause true at once.
pub fn naked_variables(
    clause: &FlatClause,
    relations: &[Relation],
) -> impl Iterator<Item = Variable> {
    let (mut is_value, mut sides) = (vec![false; clause.sorts.len()], Vec::new());
    for literal in &clause.literals {
        match (literal.relation, literal.variables.last()) {
            (None, _) => sides.extend(&literal.variables),
            (Some(relation), Some(&value)) if relations[relation].is_function => {
                if literal.is_negative { is_value[value] = true } else { sides.push(value) }
            }
            _ => {}
        }
    }
    sides.into_iter().filter(move |&variable: &Variable| !is_value[variable])
}
