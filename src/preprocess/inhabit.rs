//! Every type has an element, so a search that builds ground terms needs one of each.

use crate::logic::sorts::Sorts;
use crate::logic::{Kind, Problem, Terms};

/// Adds a constant if there is none. With types, it does so for as few as it can, since each one
/// multiplies the instances.
pub fn add_constant(problem: &mut Problem) {
    let terms = &mut problem.terms;
    if terms.is_typed() {
        inhabit_types(terms);
    } else if !terms.signature.iter().any(|(_, symbol)| symbol.arity == 0 && symbol.is_function()) {
        terms.signature.fresh("c", 0, Kind::Function);
    }
}

fn inhabit_types(terms: &mut Terms) {
    let sorts = Sorts::declared(terms);
    // For each function symbol, how many of its arguments have a sort that may still be empty.
    let mut missing = Vec::from_iter(sorts.arguments.iter().map(Vec::len));
    let (mut users, mut open) = (vec![Vec::new(); sorts.members.len()], Vec::new());
    for (sort, members) in sorts.members.iter().enumerate() {
        for &symbol in members {
            sorts
                .of_arguments(symbol)
                .iter()
                .for_each(|&argument| users[argument].push((symbol, sort)));
            if missing[symbol.index()] == 0 {
                open.push(sort);
            }
        }
    }
    // A sort without any symbol needs a constant in any case, and others may follow from it.
    let mut candidates = Vec::from_iter(0..sorts.members.len());
    candidates.sort_by_key(|&sort| !sorts.members[sort].is_empty());
    let (mut candidates, mut is_inhabited) = (candidates.into_iter(), vec![false; users.len()]);
    loop {
        while let Some(sort) = open.pop() {
            is_inhabited[sort] = true;
            for (symbol, result) in std::mem::take(&mut users[sort]) {
                missing[symbol.index()] -= 1;
                if missing[symbol.index()] == 0 {
                    open.push(result);
                }
            }
        }
        let Some(empty) = candidates.find(|&sort| !is_inhabited[sort]) else { return };
        terms.new_application(&format!("c{empty}"), Kind::Function, &[], sorts.types[empty]);
        open.push(empty);
    }
}
