//! The instances that a polymorphic clause has at ground types.

use crate::logic::{Kind, Problem, TermId, Terms};

/// If there are more instances than this, only the relevant ones are made.
pub const MOST_INSTANCES: usize = 50_000;

/// A clause, and a ground type for each of its type variables, by their numbers.
pub type Instance = (usize, Vec<Option<TermId>>);

/// The types without arguments. `$o` is one only where a term other than an atom can have it.
pub fn base_types(terms: &mut Terms) -> Vec<TermId> {
    let constants = terms.signature.iter().filter(|(_, it)| it.kind == Kind::Type && it.arity == 0);
    let constants = Vec::from_iter(constants.map(|(id, _)| id));
    let has_booleans = terms.signature.find("$true", 0, Kind::Distinct).is_some();
    let mut types = Vec::from_iter(constants.into_iter().map(|id| terms.apply(id, &[])));
    types.retain(|&own| terms.is_type(own) && (has_booleans || own != TermId::BOOLEAN));
    types
}

/// The numbers of the type variables of a clause.
pub fn type_variables(problem: &Problem, clause: usize) -> Vec<usize> {
    let terms = &problem.terms;
    let variables = terms.variables_in(problem.clause(clause).literals).into_iter();
    variables.filter(|&it| terms.is_type(it)).map(|it| terms.number_of(it)).collect()
}

/// Every instance of the `clauses`, unless there are infinitely many or too many.
pub fn all_instances(problem: &mut Problem, clauses: &[usize]) -> Option<Vec<Instance>> {
    if problem.terms.signature.iter().any(|(_, it)| it.kind == Kind::Type && it.arity > 0) {
        return None;
    }
    let (types, mut instances) = (base_types(&mut problem.terms), Vec::new());
    for &clause in clauses {
        let variables = type_variables(problem, clause);
        let count = types.len().checked_pow(variables.len() as u32);
        for mut code in 0..count.filter(|&count| count <= MOST_INSTANCES - instances.len())? {
            let mut images = vec![None; problem.clause(clause).variables];
            for &variable in &variables {
                (images[variable], code) = (Some(types[code % types.len()]), code / types.len());
            }
            instances.push((clause, images));
        }
    }
    Some(instances)
}
