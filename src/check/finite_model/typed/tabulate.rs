//! Computes the table of a function that a statement describes, such as `$ite(C, s, t)` as a function
//! of its free variables. It has a cell for each tuple of their [classes](super::super::ranges).

use crate::check::finite_model::evaluate::Evaluation;
use crate::check::finite_model::miniscope::miniscope;
use crate::check::finite_model::partition::Element;
use crate::check::finite_model::table::{MAX_EXTRA_CELLS, Table};
use crate::check::finite_model::workspace::Workspace;
use crate::limits::{Stop, check_ids};
use crate::logic::{Formula, Kind, Literal, SymbolId, TermId};
use std::rc::Rc;

/// A new symbol with this table.
pub fn add_symbol(space: &mut Workspace, table: Table) -> SymbolId {
    let tables = &mut space.ranges.structure.tables;
    let (name, arity) = (format!("f{}", tables.len()), table.positions.len());
    tables.push(Some(table));
    space.terms.signature.intern(&name, arity, Kind::Function)
}

/// A term whose value is 1 where `formula` holds, and else 0. `sizes` has those of the variables.
pub fn of_formula(
    space: &mut Workspace,
    formula: Formula,
    sizes: &[usize],
) -> Result<TermId, Stop> {
    let formula = space.import(formula, sizes)?;
    let variables = space.formulas.free(formula).to_vec();
    let formula = miniscope(space, (formula, true))?;
    tabulate(space, &variables, 2, |evaluation| Ok(evaluation.holds(formula)?.into()))
}

/// How the value of a term follows from those of some others.
pub struct Combination<'a> {
    pub parts: &'a [TermId],
    /// The variables that are to be the last arguments of the term, whether they occur or not.
    pub parameters: &'a [TermId],
    /// The size of the domain of the values.
    pub size: usize,
    pub value: &'a dyn Fn(&[Element]) -> Element,
}

/// A term with the value of `combination`. `sizes` has those of the variables.
pub fn of_terms(
    space: &mut Workspace,
    combination: Combination,
    sizes: &[usize],
) -> Result<TermId, Stop> {
    let Combination { parts, parameters, size, value } = combination;
    space.formulas.clear();
    space.ranges.reset(sizes);
    parts.iter().for_each(|&part| space.ranges.refine(space.terms, part));
    let all = Vec::from_iter(parts.iter().map(|&part| Literal::new(part, false)));
    let mut variables = space.terms.variables_in(&all);
    variables.retain(|variable| !parameters.contains(variable));
    variables.extend(parameters);
    let variables = Vec::from_iter(variables.into_iter().map(|it| space.terms.number_of(it)));
    variables.iter().for_each(|&variable| space.ranges.cover_domain(variable));
    tabulate(space, &variables, size, |evaluation| {
        Ok(value(&Vec::from_iter(parts.iter().map(|&part| evaluation.value(part)))))
    })
}

/// A new symbol applied to `variables`, with the `value` that each assignment to them gives.
fn tabulate(
    space: &mut Workspace,
    variables: &[usize],
    size: usize,
    value: impl Fn(&mut Evaluation) -> Result<Element, Stop>,
) -> Result<TermId, Stop> {
    let positions = Vec::from_iter(variables.iter().map(|&it| Rc::clone(space.ranges.of(it))));
    let cells = positions.iter().map(|it| it.classes()).fold(1, usize::saturating_mul);
    if cells > MAX_EXTRA_CELLS {
        return Err(Stop::Memory);
    }
    let mut table = Table { distinguished: positions.clone(), positions, cells: Vec::new(), size };
    let mut evaluation = Evaluation::new(space);
    for cell in 0..cells {
        space.budget.check()?;
        evaluation.assign(variables, &table.tuple(cell));
        table.cells.push(value(&mut evaluation)?);
    }
    check_ids(space.terms.ids_used())?;
    let symbol = add_symbol(space, table);
    let arguments = Vec::from_iter(variables.iter().map(|&it| space.terms.variable(it)));
    Ok(space.terms.apply(symbol, &arguments))
}
