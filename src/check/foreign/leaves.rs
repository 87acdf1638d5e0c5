//! Finds the leaves of a derivation among the statements of the problem.
//!
//! A prover prints its input in its own way, with other brackets, variables and sides of equations. So a
//! leaf matches a statement if the [easy rules](super::sequents) show that each entails the other.

use super::normal_form::Normalizer;
use super::sequents::entails;
use super::steps::Step;
use super::walk;
use crate::check::formula::{closure, conjectures};
use crate::check::rejection::Rejection;
use crate::input::spell_out_distinct;
use crate::limits::{Budget, Stop};
use crate::logic::{
    Body, Expression, Formula, InputFormula, Literal, Origin, Problem, SymbolId, Terms,
};
use rustc_hash::FxHashMap;

const WORK_FOR_A_MATCH: u64 = 50_000_000;

const BEYOND: &str =
    "other provers' proofs are not checked from statements with $ite, $let or Boolean terms";

#[derive(Clone, Copy)]
enum Axiom<'a> {
    Clause(usize),
    Formula(&'a InputFormula),
}

pub struct Inputs<'a> {
    problem: &'a Problem,
    pub conjectures: Vec<Formula>,
    by_name: FxHashMap<&'a str, Vec<Axiom<'a>>>,
    /// For the leaves that cite no name of the problem. It is filled when the first one is met.
    by_symbols: FxHashMap<Vec<SymbolId>, Vec<Axiom<'a>>>,
}

impl<'a> Inputs<'a> {
    pub fn new(
        problem: &'a Problem,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<Self, Rejection> {
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for (index, clause) in problem.clauses().enumerate() {
            if let Origin::Input(label) = clause.origin {
                by_name.entry(problem.cite(label).1).or_default().push(Axiom::Clause(index));
            }
        }
        for input in problem.formulas.iter().filter(|input| !input.is_conjecture()) {
            by_name.entry(problem.cite(input.label).1).or_default().push(Axiom::Formula(input));
        }
        let conjectures =
            conjectures(problem).into_iter().map(|it| first_order(terms, &it, budget));
        let conjectures =
            conjectures.collect::<Option<_>>().ok_or(Rejection::Unsupported(BEYOND))?;
        Ok(Self { problem, conjectures, by_name, by_symbols: FxHashMap::default() })
    }

    /// Verifies a leaf that cites `name`. If it is a conjecture, returns which.
    pub fn find(
        &mut self,
        step: &Step,
        name: &str,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<Option<usize>, Rejection> {
        let is_conjecture = matches!(step.role, "conjecture" | "question");
        let candidates = match is_conjecture {
            true => self.conjectures.clone(),
            false => self.axioms(step, name, terms, budget)?,
        };
        let mut is_certain = true;
        for (position, candidate) in candidates.iter().enumerate() {
            match are_equivalent(terms, &step.formula, candidate, &budget.share(WORK_FOR_A_MATCH)) {
                Ok(true) => return Ok(is_conjecture.then_some(position)),
                Ok(false) => {}
                Err(Stop::Size) => is_certain = false,
                Err(stop) => return Err(stop.into()),
            }
        }
        let kind = if is_conjecture { "conjecture" } else { "axiom" };
        Err(match is_certain {
            true => step.invalid(format!("the problem has no such {kind}")),
            false => {
                step.unsettled(format!("it is too large to be compared with the problem's {kind}"))
            }
        })
    }

    fn axioms(
        &mut self,
        step: &Step,
        name: &str,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<Vec<Formula>, Rejection> {
        // Vampire puts every name in quotes, also a number.
        let named = self.by_name.get(name).or_else(|| self.by_name.get(name.trim_matches('\'')));
        if named.is_none() && self.by_symbols.is_empty() {
            for &axiom in self.by_name.values().flatten() {
                budget.check()?;
                if let Some(formula) = self.formula(axiom, terms, budget) {
                    self.by_symbols
                        .entry(walk::symbols(terms, [&formula]))
                        .or_default()
                        .push(axiom);
                }
            }
        }
        let axioms = named.or_else(|| self.by_symbols.get(&walk::symbols(terms, [&step.formula])));
        let formulas = axioms.into_iter().flatten().map(|&it| self.formula(it, terms, budget));
        let mut formulas: Vec<_> =
            formulas.collect::<Option<_>>().ok_or(Rejection::Unsupported(BEYOND))?;
        // The reader does not keep a clause with `$true`.
        formulas.push(Formula::Truth(true));
        Ok(formulas)
    }

    fn formula(&self, axiom: Axiom, terms: &mut Terms, budget: &Budget) -> Option<Formula> {
        match axiom {
            Axiom::Clause(index) => {
                let clause = self.problem.clause(index);
                Some(closure(clause.literals, clause.variables, false))
            }
            Axiom::Formula(input) => first_order(terms, input, budget),
        }
    }
}

fn are_equivalent(
    terms: &mut Terms,
    a: &Formula,
    b: &Formula,
    budget: &Budget,
) -> Result<bool, Stop> {
    let mut normalizer = Normalizer::new(terms, budget.clone());
    let (a, b) = (normalizer.of(a)?, normalizer.of(b)?);
    let variables = normalizer.variables();
    Ok(entails(terms, [&a, &b], variables, budget)? && entails(terms, [&b, &a], variables, budget)?)
}

fn first_order(terms: &mut Terms, input: &InputFormula, budget: &Budget) -> Option<Formula> {
    match &input.body {
        Body::Formula(formula) => Some(formula.clone()),
        Body::Expression(expression) => lower(terms, expression, &mut { input.variables }, budget),
    }
}

/// The formula that a typed statement is, if it is first-order. `variables` counts its variables.
fn lower(
    terms: &mut Terms,
    expression: &Expression,
    variables: &mut usize,
    budget: &Budget,
) -> Option<Formula> {
    let term = |expression: &Expression| match *expression {
        Expression::Term(term) if !terms.is_atom(term) => Some(term),
        _ => None,
    };
    Some(match expression {
        Expression::Truth(value) => Formula::Truth(*value),
        &Expression::Term(atom) if terms.is_atom(atom) => {
            Formula::Literal(Literal::new(atom, false))
        }
        Expression::Equation { sides, is_negative, .. } => {
            let sides = [term(&sides[0])?, term(&sides[1])?];
            Formula::Literal(Literal::new(terms.equation(sides), *is_negative))
        }
        Expression::Distinct(arguments) => {
            let arguments: Vec<_> = arguments.iter().map(term).collect::<Option<_>>()?;
            spell_out_distinct(terms, &arguments, variables, budget).ok()?
        }
        Expression::Not(operand) => lower(terms, operand, variables, budget)?.negated(),
        Expression::Infix(sign, operands) => {
            let operands = operands.iter().map(|it| lower(terms, it, variables, budget));
            Formula::infix(sign, operands.collect::<Option<_>>()?)
        }
        Expression::Quantified(quantifier, bound, body) => {
            let numbers = bound.iter().map(|&variable| terms.number_of(variable)).collect();
            Formula::quantified(*quantifier, numbers, lower(terms, body, variables, budget)?)
        }
        _ => return None,
    })
}
