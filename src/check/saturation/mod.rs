//! Verifies that a set of clauses is saturated, and that its model extends to one of the problem.
//!
//! | module | its job |
//! |---|---|
//! | `read` | the text of the certificate |
//! | `gaps` | the two things to show, and what is missing for them |
//! | `entailment` | that each input clause follows from the set, once the definitions are unfolded |
//! | `inferences`, `redundancy` | that each inference within the set is redundant |
//! | `order`, `rewriting`, `subsumption`, `index`, `clauses` | their tools |
//!
//! That a saturated set without the empty clause has a model is the completeness theorem, which is trusted.

mod clauses;
mod entailment;
mod gaps;
mod index;
mod inferences;
mod order;
mod read;
mod redundancy;
mod rewriting;
mod subsumption;

pub use gaps::{Cause, Gap, Input, gaps};

use super::clausification::Clausification;
use super::rejection::{Rejection, invalid};
use super::scanner::Scanner;
use super::terms::TermReader;
use super::witnesses::Witnesses;
use crate::limits::Budget;
use crate::logic::{Kind, Literal, Omission, Origin, Problem, TUPLE, Terms};

/// The parts of the output.
pub struct Texts<'a> {
    pub set: Scanner<'a>,
    pub certificate: Scanner<'a>,
    pub clausification: Scanner<'a>,
}

/// Refuses the problems for which a saturation shows too little.
pub fn require_supported(problem: &Problem) -> Result<(), Rejection> {
    if problem.omits(Omission::Arithmetic) {
        return Err(invalid(None, "a saturated set does not interpret the problem's arithmetic"));
    }
    match problem.terms.signature.named(TUPLE).next() {
        Some(_) => {
            Err(Rejection::Unsupported("a saturated set of a problem with tuples is not read"))
        }
        None => Ok(()),
    }
}

/// The number of clauses in the set, if it shows that all that the problem asserts can hold while
/// its conjecture does not.
pub fn verify(
    mut problem: Problem,
    texts: Texts<'_>,
    witnesses: Option<Witnesses>,
    budget: &Budget,
) -> Result<usize, Rejection> {
    require_supported(&problem)?;
    let texts: Texts<'_> = texts;
    let mut reader = TermReader::taking(&mut problem);
    let mut clausification =
        Clausification::read_all(&problem, &mut reader, texts.clausification, budget)?;
    let (certificate, names) = read::read(&mut reader, texts.set, texts.certificate)?;
    let (terms, has_boolean_terms) = (&mut reader.terms, reader.has_boolean_terms);
    if certificate.is_monomorphised && !terms.is_typed() {
        return Err(invalid(None, "only a typed problem can be monomorphised"));
    }

    let (mut sources, mut clauses) = (Vec::new(), Vec::new());
    let mut require = |_: &mut Terms, name: &str, clause: &[Literal]| {
        sources.push(name.to_owned());
        clauses.push(clause.to_vec());
        Ok(())
    };
    for clause in problem.clauses() {
        let Origin::Input(label) = clause.origin else {
            unreachable!("the problem has just been read")
        };
        require(terms, problem.cite(label).1, clause.literals)?;
    }
    clausification.verify_converse(terms, &mut require)?;
    if witnesses.is_some() || problem.conjecture.is_some() {
        // Any constants will do, so one that the set lacks is added.
        let constant = |terms: &mut Terms, name: &str| match terms.is_typed() {
            true => terms.signature.find(name, 0, Kind::Function),
            false => Some(terms.signature.intern(name, 0, Kind::Function)),
        };
        for clause in
            witnesses.unwrap_or_default().negated_conjecture(&problem, terms, constant, budget)?
        {
            require(terms, "the negated conjecture", &clause)?;
        }
    }

    let input = Input { clauses: &clauses, has_boolean_terms };
    let Some(Gap { cause, remainder }) = gaps(terms, &certificate, input, 1, budget)?.pop() else {
        return Ok(names.len());
    };
    let fault = match cause {
        Cause::Input(position) => {
            format!("the set does not imply a clause of {}", sources[position])
        }
        Cause::Lemma => "the set does not imply a lemma".to_owned(),
        Cause::BooleanAxiom => "the set does not imply that $o has two elements".to_owned(),
        Cause::Inference(rule, premises) => {
            let premises = Vec::from_iter(premises.iter().map(|&it| names[it])).join(" and ");
            format!("the set lacks a conclusion of {rule} on {premises}")
        }
    };
    Err(invalid(None, format!("{fault}: {}", terms.show_clause(&remainder))))
}
