//! From formulas to clauses, and the choice of the axioms that a search gets.
//!
//! The stages follow Nonnengart and Weidenbach, "Computing Small Clause Normal Forms". Each has a
//! file, and each is one step of the derivation, which the checker verifies.
//!
//! ```text
//! simplify → naming → normal_form → miniscope → rename → skolem → distribute
//! ```
//!
//! Naming splits definitions off a formula, and each of them takes the later stages on its own.
//! The result depends only on the input. Its size is linear in the input's, but for the arguments
//! of the new symbols.

mod axioms;
mod conjecture;
mod distribute;
mod miniscope;
mod naming;
mod normal_form;
mod rename;
mod simplify;
mod skolem;
#[cfg(test)]
mod tests;
mod variables;

#[cfg(test)]
pub use axioms::Tolerance;
pub use axioms::{AxiomOptions, choose_axioms};

use crate::limits::{Budget, MAX_ARITY, Stop, check_ids};
use crate::logic::{Connective, Formula, InputFormula, Kind, Origin, Problem, TermId, Terms};
use crate::proof::{Derivation, Rule, StepId};
use distribute::ClauseBuilder;
use naming::{Definition, Polarity};
use variables::VariableLists;

/// Adds the clauses of the problem's formulas, and of the negation of its conjectures.
pub fn clausify(
    problem: &mut Problem,
    derivation: &mut Derivation,
    budget: &Budget,
) -> Result<(), Stop> {
    conjecture::negate_conjecture(problem, derivation, budget)?;
    let inputs = problem.formulas.clone();
    let (lists, builder) = Default::default();
    let mut clausifier = Clausifier {
        problem,
        derivation,
        budget,
        lists,
        builder,
        definitions: 0,
        skolem_symbols: 0,
    };
    let (conjectures, asserted): (Vec<_>, Vec<_>) =
        (0..).zip(inputs.iter()).partition(|(_, input)| input.is_conjecture());

    for (index, InputFormula { label, formula, variables }) in asserted {
        let step =
            clausifier.derivation.record_formula(Rule::InputFormula(index), &[], formula, &[]);
        let source = Source { index, is_goal: label.role == "negated_conjecture" };
        clausifier.add(formula, *variables, step, source)?;
    }
    if let Some(&(index, _)) = conjectures.first() {
        let derivation = &mut *clausifier.derivation;
        let cite = |&(index, input): &(u32, &InputFormula)| {
            derivation.record_formula(Rule::InputFormula(index), &[], &input.formula, &[])
        };
        let premises: Vec<StepId> = conjectures.iter().map(cite).collect();
        let mut operands: Vec<Formula> =
            conjectures.iter().map(|(_, it)| it.formula.clone()).collect();
        let whole = if operands.len() == 1 {
            operands.remove(0)
        } else {
            Formula::Junction(Connective::And, operands)
        };
        let negation = Formula::Not(whole.into());
        let step = derivation.record_formula(Rule::NegateConjecture, &premises, &negation, &[]);
        let variables = conjectures.iter().map(|(_, it)| it.variables).max().unwrap_or(0);
        clausifier.add(&negation, variables, step, Source { index, is_goal: true })?;
    }
    Ok(())
}

/// The input formula that clauses come from.
#[derive(Clone, Copy)]
struct Source {
    index: u32,
    is_goal: bool,
}

/// What the stages share. Each adds its methods in its own file.
///
/// Invariant: no quantifier lies inside another one of the same variable. Two copies of a
/// subformula bind the same variables, until `rename` makes them different.
struct Clausifier<'a> {
    problem: &'a mut Problem,
    derivation: &'a mut Derivation,
    budget: &'a Budget,
    lists: VariableLists,
    builder: ClauseBuilder,
    /// How many of each kind of new symbol there are, which numbers their names.
    definitions: usize,
    skolem_symbols: usize,
}

impl Clausifier<'_> {
    /// Adds the clauses of `formula`, which `step` concludes. Its variables are numbered below `variables`.
    fn add(
        &mut self,
        formula: &Formula,
        variables: usize,
        step: StepId,
        source: Source,
    ) -> Result<(), Stop> {
        let mut formula = simplify::simplify(&self.problem.terms, formula, variables, self.budget)?;
        let mut step = self.derivation.rewrite(Rule::Simplify, step, &formula);

        let definitions = self.name_subformulas(&mut formula)?;
        let mut premises = vec![step];
        for Definition { name, polarity, formula } in definitions {
            let equivalence =
                self.derivation.record_formula(Rule::Definition(name), &[], &formula, &[]);
            premises.push(equivalence);
            match polarity {
                Polarity::Both => self.add_named(formula, variables, equivalence, source)?,
                Polarity::Positive => {
                    let half = naming::positive_half(formula);
                    let step = self.derivation.rewrite(Rule::Unfolding, equivalence, &half);
                    self.add_named(half, variables, step, source)?;
                }
            }
        }
        if premises.len() > 1 {
            step = self.derivation.record_formula(Rule::Naming, &premises, &formula, &[]);
        }
        self.add_named(formula, variables, step, source)
    }

    /// The stages after naming.
    fn add_named(
        &mut self,
        formula: Formula,
        variables: usize,
        step: StepId,
        source: Source,
    ) -> Result<(), Stop> {
        let formula = normal_form::negation_normal_form(&formula, true, self.budget)?;
        let step = self.derivation.rewrite(Rule::NegationNormalForm, step, &formula);
        let mut formula = self.miniscope(formula)?;
        let step = self.derivation.rewrite(Rule::Miniscope, step, &formula);
        rename::rename_apart(&mut self.problem.terms, &mut formula, variables, self.budget)?;
        let step = self.derivation.rewrite(Rule::RenameVariables, step, &formula);
        let (formula, step) = self.skolemize(formula, step)?;

        for clause in distribute::clauses(&formula, self.budget)? {
            self.budget
                .check()
                .and(check_ids(self.problem.ids_used().max(self.derivation.ids_used())))?;
            let Some(built) = self.builder.build(&mut self.problem.terms, clause) else { continue };
            let index = self.problem.push(
                &built.renumbered,
                built.variables,
                Origin::Formula(source.index),
            );
            if source.is_goal {
                self.problem.mark_goal(index);
            }
            let mut step = self.derivation.record(Rule::Clausify, &[step], &built.literals);
            if built.literals != built.renumbered {
                step = self.derivation.record(Rule::Instantiation, &[step], &built.renumbered);
            }
            self.derivation.assign(index, step);
        }
        Ok(())
    }
}

/// A new symbol applied to `variables`. Its name is `stem`, unless the problem has that name.
fn new_term(
    terms: &mut Terms,
    stem: &str,
    kind: Kind,
    variables: &[usize],
) -> Result<TermId, Stop> {
    if variables.len() > MAX_ARITY {
        return Err(Stop::Arity);
    }
    let symbol = terms.signature.fresh(stem, variables.len(), kind);
    let arguments: Vec<TermId> = variables.iter().map(|&number| terms.variable(number)).collect();
    Ok(terms.apply(symbol, &arguments))
}

/// The junction of `operands`, in which an operand of the same kind gives way to its own operands.
fn flat_junction(connective: Connective, operands: Vec<Formula>) -> Formula {
    let is_alike = |it: &Formula| matches!(it, Formula::Junction(own, _) if *own == connective);
    let mut flat = operands;
    if flat.iter().any(is_alike) {
        for operand in std::mem::take(&mut flat) {
            match operand {
                Formula::Junction(own, inner) if own == connective => flat.extend(inner),
                other => flat.push(other),
            }
        }
    }
    match flat.len() {
        0 => Formula::Truth(connective == Connective::And),
        1 => flat.remove(0),
        _ => Formula::Junction(connective, flat),
    }
}
