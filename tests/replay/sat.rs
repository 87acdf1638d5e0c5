//! Ground satisfiability, by splitting.

use crate::term::{Clause, Literal};

pub fn satisfiable(clauses: &[Clause]) -> bool {
    let Some(shortest) = clauses.iter().min_by_key(|clause| clause.len()) else { return true };
    match shortest[..] {
        [] => false,
        [unit] => satisfiable(&assume(clauses, &[unit])),
        [first, ..] => [first, !first].iter().any(|&l| satisfiable(&assume(clauses, &[l]))),
    }
}

pub fn entails(clauses: &[Clause], conclusion: &[Literal]) -> bool {
    let negation: Vec<_> = conclusion.iter().map(|&literal| !literal).collect();
    negation.iter().any(|literal| conclusion.contains(literal))
        || !satisfiable(&assume(clauses, &negation))
}

fn assume(clauses: &[Clause], facts: &[Literal]) -> Vec<Clause> {
    let open = clauses.iter().filter(|clause| !clause.iter().any(|l| facts.contains(l)));
    open.map(|clause| clause.iter().copied().filter(|&l| !facts.contains(&!l)).collect()).collect()
}
