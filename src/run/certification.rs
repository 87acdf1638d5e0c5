//! The final pass over a saturated set, which makes its certificate one that `check` accepts.
//!
//! The search has deleted conclusions with the help of clauses that it has since retired, so the
//! final set may not show that they are redundant. This pass asks the checker what is missing, and
//! goes on saturating with that.

use crate::check::saturation::{Cause, Gap, Input, gaps, require_supported};
use crate::check::{Rejection, has_boolean_terms};
use crate::limits::{Budget, Work};
use crate::logic::certificate::{Certificate, SaturatedClause};
use crate::logic::matching::Renaming;
use crate::logic::{Kind, Literal, Origin, Problem, SymbolId, TermId, Terms};
use crate::proof::{Certification, Derivation, Saturation};
use rustc_hash::FxHashSet;

/// The pass gives up after this much work, which takes some seconds.
const MOST_WORK: Work = Work(400_000_000);

/// It also gives up after this many rounds, or if one round finds more gaps than this beyond one
/// for each input clause.
const MOST_ROUNDS: usize = 20;
const MOST_GAPS: usize = 2000;

/// What a run keeps of its problem just after clausification.
pub struct Clausified {
    /// How many clauses the problem has had by then.
    pub clauses: usize,
    pub steps: Option<Derivation>,
}

pub fn certify(saturation: &mut Saturation, problem: &mut Problem, clausified: Clausified) {
    if matches!(saturation.state, Certification::Failed(_)) {
        return;
    }
    let mut certificate = saturation.certificate.clone();
    add_preprocessing(&mut certificate, problem);
    let as_searched = certificate.clone();
    let reason = match complete(&mut certificate, problem, clausified.clauses) {
        Ok(Outcome::Closed) => None,
        // The search was wrong, and `check` should say where.
        Ok(Outcome::Refuted) => {
            certificate = as_searched;
            None
        }
        Ok(Outcome::Open) => {
            Some("the final pass kept finding clauses that the set lacks".to_owned())
        }
        Err(Rejection::Limit(stop)) => Some(format!("the final pass ended early, as {stop}")),
        Err(Rejection::Unsupported(reason)) => Some(reason.to_owned()),
        // `check` will find the same fault.
        Err(_) => None,
    };
    match reason {
        Some(reason) => saturation.state = Certification::Failed(reason),
        None => {
            *saturation = Saturation { certificate, state: Certification::Done(clausified.steps) }
        }
    }
}

fn add_preprocessing(certificate: &mut Certificate, problem: &mut Problem) {
    certificate.is_monomorphised = problem.is_monomorphised;
    certificate.definitions = problem.unfolded.clone();
    // The definitions are printed as equations.
    certificate.definitions.iter().for_each(|&sides| _ = problem.terms.equation(sides));
    let named_parts = problem.clauses().filter(|clause| clause.origin == Origin::Definition);
    certificate.lemmas = named_parts.map(|clause| clause.literals.to_vec()).collect();
    // A part may have been split again, and then it follows from the later ones.
    certificate.lemmas.reverse();
}

enum Outcome {
    Closed,
    Refuted,
    Open,
}

/// Adds to `certificate` what it lacks for the first `inputs` clauses of `problem`.
fn complete(
    certificate: &mut Certificate,
    problem: &mut Problem,
    inputs: usize,
) -> Result<Outcome, Rejection> {
    require_supported(problem)?;
    let clauses = Vec::from_iter(problem.clauses().take(inputs).map(|it| it.literals.to_vec()));
    let input = Input { clauses: &clauses, has_boolean_terms: has_boolean_terms(problem) };
    let (budget, most) = (Budget::default().metered(Some(MOST_WORK)), inputs + MOST_GAPS);
    let selects =
        certificate.clauses.iter().any(|it| it.selected.is_some() && it.literals.len() > 1);
    let literals = certificate.clauses.iter().flat_map(|it| &it.literals);
    let in_set = FxHashSet::from_iter(literals.map(|it| problem.terms.symbol(it.atom())));
    let true_predicates = FxHashSet::from_iter(problem.true_predicates.iter().copied());
    let terms = &mut problem.terms;
    for _ in 0..MOST_ROUNDS {
        let found = gaps(terms, certificate, input, most, &budget)?;
        if found.iter().any(|gap| gap.remainder.is_empty()) {
            return Ok(Outcome::Refuted);
        }
        if found.is_empty() || found.len() == most {
            return Ok(if found.is_empty() { Outcome::Closed } else { Outcome::Open });
        }
        let mut added = FxHashSet::default();
        for Gap { cause, remainder } in found {
            // Preprocessing has removed the clauses with a pure predicate. One unit stands for them all.
            let is_pure = |literal: &&Literal| {
                let predicate = terms.symbol(literal.atom());
                terms.signature[predicate].kind == Kind::Predicate
                    && !in_set.contains(&predicate)
                    && true_predicates.contains(&predicate) != literal.is_negative()
            };
            let literals =
                match remainder.iter().find(is_pure).filter(|_| matches!(cause, Cause::Input(_))) {
                    Some(pure) => vec![Literal::new(
                        general_atom(terms, terms.symbol(pure.atom())),
                        pure.is_negative(),
                    )],
                    None => {
                        let mut renaming = Renaming::new(terms, &remainder);
                        remainder.iter().map(|&it| renaming.literal(terms, it)).collect()
                    }
                };
            if added.insert(literals.clone()) {
                let selected = largest_negative(terms, &literals).filter(|_| selects);
                certificate.clauses.push(SaturatedClause { literals, selected });
            }
        }
    }
    Ok(Outcome::Open)
}

/// `predicate` applied to different variables.
fn general_atom(terms: &mut Terms, predicate: SymbolId) -> TermId {
    let types = vec![TermId::TYPE; terms.signature[predicate].parameters()];
    let types = types.into_iter().chain(terms.argument_types(predicate)).enumerate();
    let variables =
        Vec::from_iter(types.map(|(number, own_type)| terms.typed_variable(number, own_type)));
    terms.apply(predicate, &variables)
}

fn largest_negative(terms: &Terms, literals: &[Literal]) -> Option<usize> {
    let negative = (0..literals.len()).filter(|&position| literals[position].is_negative());
    negative.max_by_key(|&position| terms.size(literals[position].atom()))
}
