//! Verifies a finite model of a typed problem, by evaluating its statements as they are written.
//!
//! [`read`] finds the one [`interpretation`] that the text describes. [`lower`] then restates each
//! statement over its tables, in a form that the evaluation of untyped formulas takes.

mod declarations;
mod entries;
mod interpretation;
mod lower;
mod read;
mod tabulate;

use super::evaluate::Evaluation;
use super::miniscope::miniscope;
use super::partition::Partitions;
use super::ranges::Ranges;
use super::structure::Structure;
use super::workspace::Workspace;
use crate::check::booleans::has_boolean_terms;
use crate::check::formula::Formulas;
use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::Scanner;
use crate::check::witnesses::Witnesses;
use crate::limits::{Budget, Stop};
use crate::logic::{Formula, Kind, Omission, Problem, Terms, Witness};
use lower::{Lowering, Values};

/// The number of elements in all domains, if all that the problem asserts holds and its conjecture
/// does not.
pub fn verify(
    mut problem: Problem,
    scanner: Scanner<'_>,
    witnesses: Option<Witnesses>,
    budget: &Budget,
) -> Result<usize, Rejection> {
    if problem.omits(Omission::Arithmetic) {
        return Err(invalid(None, "a problem with arithmetic has no finite model"));
    }
    let (mut partitions, mut untyped) = (Partitions::default(), Terms::default());
    let has_booleans = has_boolean_terms(&problem);
    let terms = std::mem::take(&mut problem.terms);
    let (interpretation, tables) = read::read(terms, scanner, &mut partitions, budget)?;
    let elements = interpretation.elements();

    let element = |variable: &Witness, name: &str| {
        interpretation.element(name).filter(|it| it.0 == variable.own_type).map(|it| it.1)
    };
    let values = witnesses.as_ref().map(|it| it.elements(element)).transpose()?.unwrap_or_default();

    let equality = untyped.signature.intern("=", 2, Kind::Equality);
    let structure = Structure { elements: Vec::new(), tables: vec![None], equality };
    let space = Workspace {
        formulas: Formulas::new(budget, usize::MAX),
        terms: &mut untyped,
        ranges: Ranges::new(structure, partitions),
        budget,
    };
    let mut lowering = Lowering::new(interpretation, tables, has_booleans, space);
    let (mut conjectures, mut is_refuted) = (Vec::new(), false);
    for input in problem.formulas.iter() {
        let fixed = if input.is_conjecture() { Values::clone(&values) } else { Values::default() };
        let (formula, name) = (lowering.statement(input, fixed)?, problem.cite(input.label).1);
        if input.is_conjecture() {
            // The conjectures mean their conjunction, so one false conjecture is enough.
            is_refuted = is_refuted || !holds(&mut lowering, formula)?;
            conjectures.push(name);
        } else if !holds(&mut lowering, formula)? {
            return Err(invalid(None, format!("the formula {name} is false in the model")));
        }
    }
    if is_refuted || conjectures.is_empty() {
        return Ok(elements);
    }
    if let Some(witnesses) = witnesses {
        return Err(witnesses.refuted());
    }
    Err(invalid(None, format!("the conjecture {} is true in the model", conjectures.join(" & "))))
}

fn holds(lowering: &mut Lowering, formula: Formula) -> Result<bool, Stop> {
    let space = &mut lowering.space;
    let formula = space.import(formula, &lowering.sizes)?;
    let formula = miniscope(space, (formula, true))?;
    Evaluation::new(space).holds(formula)
}
