//! The ground instances within a bound, by enumeration.

use crate::term::{Clause, Literal, Term, variables};
use crate::unify::apply_all;

/// The ground terms over the symbols of `signature` that fit into an atom of weight `bound`.
pub fn universe(signature: &[Clause], bound: usize) -> Vec<Term> {
    let arguments = signature.iter().flatten().flat_map(|literal| &literal.atom.args);
    let subterms = arguments.flat_map(|term| term.subterms()).filter(|term| !term.is_variable());
    let mut symbols: Vec<_> = subterms.map(|term| (term.name, term.args.len())).collect();
    symbols.sort_unstable();
    symbols.dedup();
    let mut terms: Vec<Term> = Vec::new();
    for weight in 1..bound {
        for &(name, arity) in &symbols {
            let tuples = tuples(&terms, arity, weight - 1);
            terms.extend(tuples.into_iter().map(|args| Term::new(name, args)));
        }
    }
    terms
}

fn tuples(terms: &[Term], length: usize, weight: usize) -> Vec<Vec<Term>> {
    if length == 0 {
        return if weight == 0 { vec![vec![]] } else { vec![] };
    }
    let with = |&last: &Term| {
        let shorter = tuples(terms, length - 1, weight - last.weight);
        shorter.into_iter().map(move |tuple| [tuple, vec![last]].concat())
    };
    terms.iter().filter(|term| term.weight <= weight).flat_map(with).collect()
}

/// The instances in which `keep` accepts every literal, at every stage of instantiation.
pub fn instances(
    clauses: &[Clause],
    universe: &[Term],
    keep: impl Fn(Literal) -> bool,
) -> Vec<Clause> {
    let kept = |clause: &Clause| clause.iter().all(|&literal| keep(literal));
    let ground = |clause: &Clause| {
        let mut partial = Vec::from_iter(Some(clause.clone()).filter(kept));
        for variable in variables(clause) {
            let bind = |c| universe.iter().map(move |&t| apply_all(&vec![(variable, t)], c));
            partial = partial.iter().map(Vec::as_slice).flat_map(bind).filter(kept).collect();
        }
        partial
    };
    clauses.iter().flat_map(ground).collect()
}
