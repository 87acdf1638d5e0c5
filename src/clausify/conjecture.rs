//! Negates a conjecture that is a clause.
//!
//! ¬∀x (L1 ∨ … ∨ Ln) becomes the units ¬L1, …, ¬Ln over Skolem constants.

use crate::logic::matching::Instantiator;
use crate::logic::{
    Conjecture, Connective, Formula, Kind, Literal, Origin, Problem, Quantifier, TermId, Terms,
};
use crate::proof::{Derivation, Rule, StepId};

/// Other checkers expect a step for each Skolem symbol, and each step repeats the whole formula.
/// So with more symbols than this, one step introduces them all.
const MOST_SKOLEM_STEPS: usize = 100;

pub fn negate_conjecture(problem: &mut Problem, derivation: &mut Derivation) {
    let Some(conjecture) = problem.conjecture.clone() else { return };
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
    let negation = match derivation.is_recording() {
        true => record_negation(&conjecture, &constants, terms, derivation),
        false => StepId::default(),
    };
    for clause in clauses {
        let index = problem.push(&clause, 0, Origin::Other);
        problem.mark_goal(index);
        derivation.justify(problem, index, Rule::Clausify, &[negation]);
    }
}

/// Records the steps from the conjecture to the conjunction of the units, and returns the last.
fn record_negation(
    conjecture: &Conjecture,
    constants: &[TermId],
    terms: &mut Terms,
    derivation: &mut Derivation,
) -> StepId {
    let Conjecture { literals, variables, is_trivial, .. } = conjecture;
    let operands = |is_positive: bool| {
        let signed =
            literals.iter().map(|&it| Formula::Literal(if is_positive { it } else { it.comp() }));
        signed.chain(is_trivial.then_some(Formula::Truth(is_positive))).collect()
    };
    let closed = |quantifier, first, body| {
        Formula::quantified(quantifier, (first..*variables).collect(), body)
    };
    let clause = closed(Quantifier::Forall, 0, Formula::Junction(Connective::Or, operands(true)));
    let mut units = Formula::Junction(Connective::And, operands(false));

    let mut step = derivation.record(Rule::Conjecture, &[], literals);
    step = derivation.record_formula(
        Rule::NegateConjecture,
        &[step],
        &Formula::Not(clause.into()),
        &[],
    );
    let normal_form = closed(Quantifier::Exists, 0, units.clone());
    step = derivation.record_formula(Rule::NegationNormalForm, &[step], &normal_form, &[]);

    let mut images: Vec<TermId> = (0..*variables).map(|number| terms.variable(number)).collect();
    let witnesses: Vec<(usize, TermId)> = constants.iter().copied().enumerate().collect();
    let at_once = if witnesses.len() > MOST_SKOLEM_STEPS { witnesses.len() } else { 1 };
    for witnesses in witnesses.chunks(at_once) {
        witnesses.iter().for_each(|&(variable, constant)| images[variable] = constant);
        units.substitute(terms, &images, &mut Instantiator::default());
        let rest = closed(Quantifier::Exists, witnesses[0].0 + witnesses.len(), units.clone());
        step = derivation.record_formula(Rule::Skolemize, &[step], &rest, witnesses);
    }
    step
}
