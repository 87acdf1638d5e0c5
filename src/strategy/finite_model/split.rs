//! Splitting a flat clause into clauses with fewer variables.
//!
//! ```text
//! C[X,Y] ∨ D[Y,Z]  ⇒  C[X,Y] ∨ ¬s(Y)   and   s(Y) ∨ D[Y,Z]          s is new
//! ```
//!
//! Two variables are neighbours if a literal has both. Each step takes the variable with the fewest
//! neighbours, and splits off its literals. This is the minimum-degree heuristic for a tree
//! decomposition.

use super::clause::{FlatClause, FlatLiteral, FlatProblem, Relation, RelationId, Variable};
use crate::limits::{Budget, Stop};
use rustc_hash::FxHashMap;

/// Two forms of a clause are compared by their numbers of instances in a domain of this size.
const TYPICAL_SIZE: f64 = 5.0;

/// A clause with fewer variables stays whole, as a name slows down the solver more than it saves.
const LEAST_VARIABLES: usize = 3;

/// Splits every clause of `flat`, whose sorts are known. Equal parts share their name.
pub fn split(flat: &mut FlatProblem, budget: &Budget) -> Result<(), Stop> {
    let mut names: FxHashMap<FlatClause, RelationId> = FxHashMap::default();
    for clause in std::mem::take(&mut flat.clauses) {
        if clause.open_sorts(&flat.objects).len() < LEAST_VARIABLES {
            flat.clauses.push(clause);
            continue;
        }
        let name = |mut part: FlatClause| {
            *names.entry(part.clone()).or_insert_with(|| {
                let own = part.literals.last_mut().expect("a part ends with its name");
                let sorts = own.variables.iter().map(|&variable| part.sorts[variable]).collect();
                let name = flat.add_relation(Relation { symbol: None, is_function: false, sorts });
                own.relation = Some(name);
                flat.clauses.push(part);
                name
            })
        };
        let rest = split_off_parts(clause, name, budget)?;
        flat.clauses.push(rest);
    }
    Ok(())
}

pub fn instances_after_splitting(clause: &FlatClause, budget: &Budget) -> Result<f64, Stop> {
    let instances = |clause: &FlatClause| TYPICAL_SIZE.powi(clause.sorts.len() as i32);
    let mut of_parts = 0.0;
    let count = |part: FlatClause| {
        of_parts += instances(&part);
        UNNAMED
    };
    let rest = split_off_parts(clause.clone(), count, budget)?;
    Ok(of_parts + instances(&rest))
}

/// Stands for the name of a part until it has one.
const UNNAMED: RelationId = RelationId::MAX;

/// Passes each part to `name`, and returns the clause that is left. The last literal of a part is
/// its name, with the relation [`UNNAMED`].
fn split_off_parts(
    mut clause: FlatClause,
    mut name: impl FnMut(FlatClause) -> RelationId,
    budget: &Budget,
) -> Result<FlatClause, Stop> {
    while clause.sorts.len() >= LEAST_VARIABLES {
        let occurrences = clause.occurrences();
        let Some(variables) = smallest_neighbourhood(&clause, &occurrences, budget)? else {
            break;
        };
        let mut is_near = vec![false; clause.sorts.len()];
        variables.iter().for_each(|&variable| is_near[variable] = true);
        let is_inside =
            |&index: &usize| clause.literals[index].variables.iter().all(|&it| is_near[it]);
        let (local, shared): (Vec<Variable>, Vec<Variable>) =
            variables.iter().partition(|&&variable| occurrences[variable].iter().all(is_inside));

        let has_local = |it: &mut FlatLiteral| it.variables.iter().any(|it| local.contains(it));
        let mut part: Vec<FlatLiteral> = clause.literals.extract_if(.., has_local).collect();
        // A literal such as `c ≠ Y` goes to both sides, as it rules out most of their instances.
        let is_guard = |literal: &&FlatLiteral| {
            literal.is_negative && matches!(literal.variables[..], [only] if is_near[only])
        };
        part.extend(clause.literals.iter().filter(is_guard).cloned());
        part.push(FlatLiteral::new(UNNAMED, true, shared.clone()));
        let relation = name(FlatClause::renumbered(part, &clause.sorts));
        clause.literals.push(FlatLiteral::new(relation, false, shared));
        clause = FlatClause::renumbered(clause.literals, &clause.sorts);
    }
    Ok(clause)
}

/// The smallest set of a variable and its neighbours, unless that has all variables.
fn smallest_neighbourhood(
    clause: &FlatClause,
    occurrences: &[Vec<usize>],
    budget: &Budget,
) -> Result<Option<Vec<Variable>>, Stop> {
    // One literal with all variables makes them all neighbours, which is slow to find out one by one.
    let mut widths = vec![0; clause.literals.len()];
    occurrences.iter().flatten().for_each(|&index| widths[index] += 1);
    if widths.contains(&occurrences.len()) {
        return Ok(None);
    }
    let mut best: Option<Vec<Variable>> = None;
    let (mut last_seen_from, mut neighbours) = (vec![None; occurrences.len()], Vec::new());
    for (variable, literals) in occurrences.iter().enumerate() {
        let lists = literals.iter().map(|&index| &clause.literals[index].variables);
        budget.spend(20 + lists.clone().map(|list| 4 + list.len() as u64).sum::<u64>())?;
        neighbours.clear();
        let others = lists.flatten();
        neighbours
            .extend(others.filter(|&&it| last_seen_from[it].replace(variable) != Some(variable)));
        if neighbours.len() < best.as_ref().map_or(occurrences.len(), Vec::len) {
            best = Some(neighbours.clone());
        }
    }
    Ok(best)
}
