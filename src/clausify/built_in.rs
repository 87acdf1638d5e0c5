//! The axioms of the types that TXF has built in.
//!
//! ```text
//! $o        x = $true ∨ x = $false
//! [σ, τ]    ∀z ∃x y  z = [x, y]          [x, y] = [u, v] ⇒ x = u ∧ y = v
//! ```
//!
//! `$true` and `$false` need no axiom to be unequal, as they are distinct objects.

use crate::limits::{Budget, Stop};
use crate::logic::{Connective, Formula, Head, Literal, Problem, Quantifier, TUPLE, TermId, Terms};
use rustc_hash::FxHashSet;

/// The clause for `$o`, if a term other than an atom can have that type.
pub fn boolean_axiom(terms: &mut Terms) -> Option<[Literal; 2]> {
    let is_boolean = |term| terms.type_of(term) == TermId::BOOLEAN && !terms.is_atom(term);
    let needs_it = |term| is_boolean(term) || terms.arguments(term).contains(&TermId::BOOLEAN);
    if !terms.is_typed() || !terms.ids().any(needs_it) {
        return None;
    }
    let variable = terms.typed_variable(0, TermId::BOOLEAN);
    Some([true, false].map(|value| {
        let truth = terms.truth(value);
        Literal::new(terms.equation([variable, truth]), false)
    }))
}

/// The axioms of the tuple types that the problem mentions, each with the number of its variables.
pub fn tuple_axioms(problem: &mut Problem, budget: &Budget) -> Result<Vec<(Formula, usize)>, Stop> {
    let mut axioms = Vec::new();
    for own_type in tuple_types(problem, budget)? {
        let terms = &mut problem.terms;
        let outer = terms.variables_in(&[Literal::new(own_type, false)]);
        let outer = Vec::from_iter(outer.iter().map(|&variable| terms.number_of(variable)));
        let (types, first) =
            (terms.arguments(own_type).to_vec(), outer.iter().max().map_or(0, |it| it + 1));
        let (middle, end) = (first + types.len(), first + 2 * types.len());
        let [left, right] = [first, middle].map(|start| {
            Vec::from_iter(
                (start..).zip(&types).map(|(number, &own)| terms.typed_variable(number, own)),
            )
        });
        let (whole, tuples) =
            (terms.typed_variable(end, own_type), [&left, &right].map(|it| terms.tuple(it)));
        let mut equal = |sides| Literal::new(terms.equation(sides), false);
        let for_all = |own: Vec<usize>, body| {
            Formula::quantified(Quantifier::Forall, [&outer[..], &own].concat(), body)
        };

        let is_tuple = Formula::Literal(equal([whole, tuples[0]]));
        let has_components =
            Formula::quantified(Quantifier::Exists, (first..middle).collect(), is_tuple);
        axioms.push((for_all(vec![end], has_components), end + 1));
        for (&x, &y) in left.iter().zip(&right) {
            let clause = Formula::junction(Connective::Or, [equal(tuples).comp(), equal([x, y])]);
            axioms.push((for_all((first..end).collect(), clause), end));
        }
    }
    Ok(axioms)
}

/// All ground tuple types, and those with variables that a clause has.
fn tuple_types(problem: &Problem, budget: &Budget) -> Result<Vec<TermId>, Stop> {
    let terms = &problem.terms;
    if terms.signature.named(TUPLE).next().is_none() {
        return Ok(Vec::new());
    }
    let mut open = Vec::from_iter(problem.clauses().flat_map(|it| it.literals).map(|it| it.atom()));
    let mut in_clauses = FxHashSet::default();
    while let Some(term) = open.pop() {
        budget.check()?;
        if in_clauses.insert(term) {
            open.extend(terms.arguments(term));
            open.push(terms.type_of(term));
        }
    }
    let is_tuple =
        |&id: &TermId| matches!(terms.head(id), Head::Symbol(it) if terms.signature[it].is_tuple());
    let is_needed =
        |&id: &TermId| terms.is_type(id) && (terms.is_ground(id) || in_clauses.contains(&id));
    Ok(terms.ids().filter(is_tuple).filter(is_needed).collect())
}
