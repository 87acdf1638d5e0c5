//! Negates the one conjecture of a CNF problem.
//!
//! ¬∀x (L1 ∨ … ∨ Ln) becomes the units ¬L1, …, ¬Ln over Skolem constants.

use super::skolem::replace_variables;
use crate::limits::{Budget, Stop};
use crate::logic::matching::Instantiator;
use crate::logic::{
    Conjecture, Connective, Formula, Kind, Literal, Origin, Problem, Quantifier, TermId, Terms,
};
use crate::proof::{Derivation, Rule, StepId};

pub fn negate_conjecture(
    problem: &mut Problem,
    derivation: &mut Derivation,
    budget: &Budget,
) -> Result<(), Stop> {
    let Some(conjecture) = problem.conjecture.clone() else { return Ok(()) };
    let terms = &mut problem.terms;
    // The negation of a conjecture with `$true` is ⊥, which needs no constants.
    let variables = if conjecture.is_trivial { 0 } else { conjecture.variables };
    let skolem_constant = |number| {
        let symbol = terms.signature.fresh(&format!("sk{number}"), 0, Kind::Function);
        terms.apply(symbol, &[])
    };
    let constants: Vec<TermId> = (0..variables).map(skolem_constant).collect();
    let mut instantiator = Instantiator::default();
    let unit = |literal: &Literal| {
        vec![Literal::new(
            instantiator.build(terms, literal.atom(), &constants),
            !literal.is_negative(),
        )]
    };
    let clauses = match conjecture.is_trivial {
        true => vec![Vec::new()],
        false => conjecture.literals.iter().map(unit).collect(),
    };
    (problem.witnesses, problem.witnesses_suffice) = (problem.outer_variables(), true);
    let terms = &mut problem.terms;
    for witness in &mut problem.witnesses {
        witness.constant = constants.get(witness.number).map(|&it| terms.symbol(it));
    }
    let negation = match derivation.is_recording() {
        true => record_negation(&conjecture, &constants, terms, derivation, budget)?,
        false => StepId::default(),
    };
    for clause in clauses {
        let index = problem.push(&clause, 0, Origin::Other);
        problem.mark_goal(index);
        derivation.justify(problem, index, Rule::Clausify, &[negation]);
    }
    Ok(())
}

/// Records the steps from the conjecture to the conjunction of the units, and returns the last.
fn record_negation(
    conjecture: &Conjecture,
    constants: &[TermId],
    terms: &mut Terms,
    derivation: &mut Derivation,
    budget: &Budget,
) -> Result<StepId, Stop> {
    let Conjecture { literals, variables, is_trivial, .. } = conjecture;
    let operands = |is_positive: bool| {
        let signed = literals.iter().map(|&it| Formula::Literal(it.with_sign(is_positive)));
        signed.chain(is_trivial.then_some(Formula::Truth(is_positive))).collect()
    };
    let closed =
        |quantifier, body| Formula::quantified(quantifier, (0..*variables).collect(), body);
    let clause = closed(Quantifier::Forall, Formula::Junction(Connective::Or, operands(true)));
    let mut units = closed(Quantifier::Exists, Formula::Junction(Connective::And, operands(false)));

    let mut step = derivation.record(Rule::Conjecture, &[], literals);
    step = derivation.record_formula(
        Rule::NegateConjecture,
        &[step],
        &Formula::Not(clause.into()),
        &[],
    );
    step = derivation.record_formula(Rule::NegationNormalForm, &[step], &units, &[]);
    let witnesses: Vec<(usize, TermId)> = constants.iter().copied().enumerate().collect();
    replace_variables(terms, derivation, &mut units, &witnesses, step, budget)
}
