//! From formulas to clauses, and the choice of the axioms that a search gets.
//!
//! The stages follow Nonnengart and Weidenbach, "Computing Small Clause Normal Forms". Each has a
//! file, and each is one step of the derivation, which the checker verifies.
//!
//! ```text
//! translate → simplify → naming → normal_form → miniscope → rename → skolem → distribute
//! ```
//!
//! Only a typed statement may need `translate`. That stage and naming split definitions off a formula, and each of them takes the later stages on its own.
//! The result depends only on the input. Its size is linear in the input's, but for the arguments
//! of the new symbols.

mod axioms;
mod built_in;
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
mod translate;
mod variables;

#[cfg(test)]
pub use axioms::Tolerance;
pub use axioms::{AxiomOptions, choose_axioms};

use crate::limits::{Budget, Stop, check_ids};
use crate::logic::{Body, Connective, Formula, InputFormula, Origin, Problem, TermId};
use crate::proof::{Derivation, Rule, StepId};
use distribute::ClauseBuilder;
use miniscope::Miniscoper;
use naming::{Definition, Namer, Polarity};
use rustc_hash::FxHashMap;
use skolem::{Skolemizer, replace_variables};
use std::borrow::Cow;
use translate::{Translation, Translator};
use variables::VariableLists;

/// Adds the clauses of the problem's formulas, and of the negation of its conjectures.
pub fn clausify(
    problem: &mut Problem,
    derivation: &mut Derivation,
    budget: &Budget,
) -> Result<(), Stop> {
    conjecture::negate_conjecture(problem, derivation, budget)?;
    let inputs = problem.formulas.clone();
    let mut clausifier = Clausifier {
        problem,
        derivation,
        budget,
        lists: VariableLists::default(),
        builder: ClauseBuilder::default(),
        names: 0,
        skolem_symbols: 0,
        translated_symbols: 0,
    };
    let (conjectures, asserted): (Vec<_>, Vec<_>) =
        (0..).zip(inputs.iter()).partition(|(_, input)| input.is_conjecture());

    for (index, input) in asserted {
        let is_goal = input.label.role == "negated_conjecture";
        let source = Source { origin: Origin::Formula(index), is_goal };
        let mut variables = input.variables;
        let (formula, step) = clausifier.cite(index, input, &mut variables, source)?;
        clausifier.add(&formula, variables, step, source)?;
    }
    if let Some(&(first, _)) = conjectures.first() {
        let source = Source { origin: Origin::Formula(first), is_goal: true };
        let mut variables = conjectures.iter().map(|(_, it)| it.variables).max().unwrap_or(0);
        let (mut operands, mut premises) = (Vec::new(), Vec::new());
        for (index, input) in conjectures {
            let (formula, step) = clausifier.cite(index, input, &mut variables, source)?;
            operands.push(formula.into_owned());
            premises.push(step);
        }
        let whole = if operands.len() == 1 {
            operands.remove(0)
        } else {
            Formula::Junction(Connective::And, operands)
        };
        let negation = Formula::Not(whole.into());
        let step =
            clausifier.derivation.record_formula(Rule::NegateConjecture, &premises, &negation, &[]);
        let old_symbols = clausifier.problem.terms.signature.len();
        let skolem_terms = clausifier.add(&negation, variables, step, source)?;
        clausifier.note_witnesses(skolem_terms, old_symbols);
    }
    clausifier.add_built_in_axioms()
}

/// Each existential variable of a formula, with its Skolem term.
type SkolemTerms = Vec<(usize, TermId)>;

/// Where clauses come from.
#[derive(Clone, Copy)]
struct Source {
    origin: Origin,
    is_goal: bool,
}

/// What the stages share.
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
    names: usize,
    skolem_symbols: usize,
    translated_symbols: usize,
}

impl Clausifier<'_> {
    /// The first-order formula of the input with this `index`, and the step that concludes it. If it
    /// must be translated, this adds the clauses of the definitions, and `variables` may grow.
    fn cite<'f>(
        &mut self,
        index: u32,
        input: &'f InputFormula,
        variables: &mut usize,
        source: Source,
    ) -> Result<(Cow<'f, Formula>, StepId), Stop> {
        let rule = Rule::InputFormula(index);
        let statement = match &input.body {
            Body::Formula(formula) => {
                return Ok((
                    Cow::Borrowed(formula),
                    self.derivation.record_formula(rule, &[], formula, &[]),
                ));
            }
            Body::Expression(statement) => statement,
        };
        let Self { problem, lists, translated_symbols, budget, .. } = self;
        let translator = Translator::new(&mut problem.terms, lists, translated_symbols, budget);
        let Translation { formula, definitions, variables: all } =
            translator.translate(statement, *variables)?;
        *variables = all;
        let mut premises = vec![self.derivation.record_pending(rule, &[])];
        for (rule, definition) in definitions {
            let step = self.derivation.record_formula(rule, &[], &definition, &[]);
            premises.push(step);
            self.add(&definition, all, step, source)?;
        }
        let step = self.derivation.record_formula(Rule::Translate, &premises, &formula, &[]);
        Ok((Cow::Owned(formula), step))
    }

    /// `skolem_terms` are those of the negated conjecture, whose new symbols start at `old_symbols`.
    fn note_witnesses(&mut self, skolem_terms: SkolemTerms, old_symbols: usize) {
        let (problem, by_number) = (&mut *self.problem, FxHashMap::from_iter(skolem_terms));
        problem.witnesses = problem.outer_variables();
        for witness in &mut problem.witnesses {
            witness.constant = by_number.get(&witness.number).map(|&it| problem.terms.symbol(it));
        }
        let constants = problem.witnesses.iter().filter(|it| it.constant.is_some()).count();
        problem.witnesses_suffice = old_symbols + constants == problem.terms.signature.len()
            && !problem.terms.is_polymorphic()
            && problem.formulas.iter().all(|it| !it.is_conjecture() || it.formula().is_some());
    }

    fn add_built_in_axioms(&mut self) -> Result<(), Stop> {
        let source = Source { origin: Origin::Other, is_goal: false };
        for (axiom, variables) in built_in::tuple_axioms(self.problem, self.budget)? {
            let step = self.derivation.record_formula(Rule::TupleAxiom, &[], &axiom, &[]);
            self.add(&axiom, variables, step, source)?;
        }
        if let Some(clause) = built_in::boolean_axiom(&mut self.problem.terms) {
            let index = self.problem.push(&clause, 1, Origin::BooleanAxiom);
            self.derivation.justify(self.problem, index, Rule::BooleanAxiom, &[]);
        }
        Ok(())
    }

    /// Adds the clauses of `formula`, which `step` concludes. Its variables are numbered below `variables`.
    fn add(
        &mut self,
        formula: &Formula,
        variables: usize,
        step: StepId,
        source: Source,
    ) -> Result<SkolemTerms, Stop> {
        let mut formula = simplify::simplify(&self.problem.terms, formula, variables, self.budget)?;
        let mut step = self.derivation.rewrite(Rule::Simplify, step, &formula);

        let Self { problem, lists, names, budget, .. } = self;
        let namer =
            Namer { terms: &mut problem.terms, lists, names, definitions: Vec::new(), budget };
        let definitions = namer.name_subformulas(&mut formula)?;
        let mut premises = vec![step];
        for Definition { name, polarity, formula } in definitions {
            let equivalence =
                self.derivation.record_formula(Rule::Definition(name), &[], &formula, &[]);
            premises.push(equivalence);
            match polarity {
                Polarity::Both => _ = self.add_named(formula, variables, equivalence, source)?,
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
    ) -> Result<SkolemTerms, Stop> {
        let Self { problem, derivation, lists, .. } = self;
        let (terms, budget) = (&mut problem.terms, self.budget);
        let formula = normal_form::negation_normal_form(&formula, true, budget)?;
        let step = derivation.rewrite(Rule::NegationNormalForm, step, &formula);
        let mut formula =
            Miniscoper { terms, lists, budget, types: Default::default() }.miniscope(formula)?;
        let step = derivation.rewrite(Rule::Miniscope, step, &formula);
        rename::rename_apart(terms, &mut formula, variables, budget)?;
        let step = derivation.rewrite(Rule::RenameVariables, step, &formula);
        let symbols = &mut self.skolem_symbols;
        let witnesses = Skolemizer { terms, lists, symbols, budget }.choose_witnesses(&formula)?;
        let step = replace_variables(terms, derivation, &mut formula, &witnesses, step, budget)?;

        for clause in distribute::clauses(&formula, budget)? {
            budget.check()?;
            check_ids(problem.ids_used().max(derivation.ids_used()))?;
            let Some(built) = self.builder.build(&mut problem.terms, clause) else { continue };
            let index = problem.push(&built.renumbered, built.variables, source.origin);
            if source.is_goal {
                problem.mark_goal(index);
            }
            let mut step = derivation.record(Rule::Clausify, &[step], &built.literals);
            if built.literals != built.renumbered {
                step = derivation.record(Rule::Instantiation, &[step], &built.renumbered);
            }
            derivation.assign(index, step);
        }
        Ok(witnesses)
    }
}
