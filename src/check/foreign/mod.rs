//! Verifies a TSTP refutation of another prover, whose rules are not known here.
//!
//! Invariant: every model of the axioms and the negated conjecture can give the new symbols a meaning
//! under which all steps but the conjectures are true. One step is `$false`, so there is no such model.
//!
//! [`derivation`] verifies the form of the whole: the leaves, the negation, the new symbols, and that
//! nothing rests on itself. What it leaves is an entailment for each step. [`reduction`] shows the easy
//! ones, and the others become an [`obligation`] for a search that is not trusted.

mod definition;
mod derivation;
mod formulas;
mod graph;
mod leaves;
mod log;
mod normal_form;
mod obligation;
mod partners;
mod reduction;
mod sequents;
mod shape;
mod skolem;
mod steps;
mod tree;
mod walk;

use super::booleans::has_boolean_terms;
use super::rejection::Rejection;
use super::scanner::Scanner;
use super::{Checked, check};
use crate::limits::{Budget, Work};
use crate::logic::{Kind, Problem, TermId, Terms};
use crate::status::Status;
use derivation::Derivation;
use leaves::Inputs;
use log::{Author, Log};
use obligation::{Finding, Obligation, Search};
use reduction::{Reduced, reduce};
use steps::Step;

/// The work of a search in each round. All open steps have one round before any has the next, so that a
/// hard step does not hide a plain fault.
const ROUNDS: [Work; 3] = [Work(100_000), Work(2_000_000), Work(40_000_000)];

/// Verifies `output` as [`check`] does if `prove` may have printed it, and otherwise as the refutation of
/// another prover, whose steps `search` proves again.
pub fn check_any(
    problem: Problem,
    output: &[u8],
    search: Search,
    budget: &Budget,
) -> Result<Checked, Rejection> {
    let text = String::from_utf8_lossy(output);
    let log = Log::new(&text);
    match log.author() {
        Author::We => check(problem, output, budget),
        Author::Other => verify(problem, &log, search, budget),
        Author::Unknown => match check(problem.clone(), output, budget) {
            Err(Rejection::Invalid { .. }) => verify(problem, &log, search, budget),
            verdict => verdict,
        },
    }
}

/// Whether `output` has a section that is meant as a refutation.
pub fn has_refutation(output: &[u8]) -> bool {
    Log::new(&String::from_utf8_lossy(output)).has_refutation()
}

fn verify(
    mut problem: Problem,
    log: &Log,
    search: Search,
    budget: &Budget,
) -> Result<Checked, Rejection> {
    let status = log.status(&problem)?;
    let (text, first_line) = log.refutation()?;
    if !is_many_sorted(&problem) {
        return Err(Rejection::Unsupported(
            "other provers' proofs are not checked with polymorphism, tuples or Boolean terms",
        ));
    }
    let terms = &mut std::mem::take(&mut problem.terms);
    let problem_symbols = terms.signature.len();
    let steps = steps::read(Scanner::new(&text, first_line), terms, budget)?;
    let inputs = Inputs::new(&problem, terms, budget)?;
    let derivation = Derivation::new(&steps, inputs, problem_symbols, terms, budget)?;
    if let Some(step) = derivation.negating_step().filter(|_| status == Status::ContradictoryAxioms)
    {
        return Err(
            step.invalid("it uses the conjecture, so ContradictoryAxioms should be Theorem")
        );
    }
    verify_claims(&steps, &derivation, terms, search, budget)?;
    Ok(Checked::Proof { status, steps: steps.len() })
}

fn is_many_sorted(problem: &Problem) -> bool {
    let terms = &problem.terms;
    let is_plain = terms.signature.iter().all(|(id, symbol)| match symbol.kind {
        Kind::Type => symbol.arity == 0 && !symbol.is_tuple(),
        Kind::Function => !terms.is_typed() || terms.result_type(id) != TermId::BOOLEAN,
        _ => true,
    });
    is_plain && !terms.is_polymorphic() && !has_boolean_terms(problem)
}

/// A step that is not shown yet.
struct Open<'a> {
    step: &'a Step<'a>,
    is_claimed: bool,
    obligations: Vec<Obligation>,
}

fn verify_claims(
    steps: &[Step],
    derivation: &Derivation,
    terms: &mut Terms,
    search: Search,
    budget: &Budget,
) -> Result<(), Rejection> {
    let (mut open, [first, middle, last]) = (Vec::new(), ROUNDS);
    for (position, step) in steps.iter().enumerate() {
        let Some(claim) = derivation.claim(position) else { continue };
        if let Reduced::Open(obligations) = reduce(terms, &claim, &step.formula, budget)? {
            let mut step = Open { step, is_claimed: claim.is_claimed, obligations };
            if !step.is_shown(search, first, budget)? {
                open.push(step);
            }
        }
    }
    let mut hard = Vec::new();
    for mut step in open {
        if !step.is_shown(search, middle, budget)? {
            hard.push(step);
        }
    }
    // The last round is long, so it ends at the first step that settles the verdict.
    hard.sort_by_key(|it| !it.obligations.is_empty());
    for mut step in hard {
        if !step.is_shown(search, last, budget)? {
            return Err(step.step.unsettled(match step.is_claimed {
                true => "it was neither proved nor refuted",
                false => "it was not shown to follow, and may be a transformation of another kind",
            }));
        }
    }
    Ok(())
}

impl Open<'_> {
    /// Drops the obligations that can tell no more.
    fn is_shown(&mut self, search: Search, work: Work, budget: &Budget) -> Result<bool, Rejection> {
        for obligation in std::mem::take(&mut self.obligations) {
            match obligation.attempt(search, work, budget)? {
                Some(Finding::Proof) if obligation.is_enough => return Ok(true),
                Some(Finding::Countermodel) if obligation.is_necessary && self.is_claimed => {
                    return Err(self.step.invalid("it does not follow: there is a countermodel"));
                }
                Some(_) => {}
                None => self.obligations.push(obligation),
            }
        }
        Ok(false)
    }
}
