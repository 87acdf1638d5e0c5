//! Verifies a finite model, by evaluating the problem's clauses and formulas in it.
//!
//! A model finder splits clauses and Skolemises, so it finds models of formulas whose assignments
//! are far too many to enumerate. Each formula therefore goes through these steps:
//!
//! 1. [`ranges`] gives a variable one value from each class of elements that its atoms tell apart.
//! 2. [`miniscope`] pushes the quantifiers inwards, in the order that [`elimination`] chooses.
//! 3. [`evaluate`] searches for witnesses, and remembers the value of each quantified subformula.
//!
//! The statements of a [`typed`] problem take the same steps, with a domain for each variable.

mod elimination;
mod evaluate;
mod flatten;
mod miniscope;
mod partition;
mod ranges;
mod read;
mod structure;
mod syntax;
mod table;
mod typed;
mod workspace;

use super::formula::untyped;
use super::formula::{Formulas, closure, conjectures};
use super::rejection::{Rejection, invalid};
use super::scanner::Scanner;
use super::substitution::instantiate;
use super::witnesses::Witnesses;
use crate::limits::{Budget, Stop};
use crate::logic::{Formula, Literal, Origin, Problem, SymbolId, Terms};
use evaluate::Evaluation;
use partition::{Element, Partitions};
use ranges::Ranges;
use structure::{Structure, describe};
use workspace::Workspace;

/// The number of elements, if all that the problem asserts holds and its conjecture does not.
pub fn verify(
    mut problem: Problem,
    scanner: Scanner<'_>,
    witnesses: Option<Witnesses>,
    budget: &Budget,
) -> Result<usize, Rejection> {
    if problem.terms.is_typed() {
        return typed::verify(problem, scanner, witnesses, budget);
    }
    let (line, mut partitions) = (scanner.line(), Partitions::default());
    let terms = std::mem::take(&mut problem.terms);
    let (mut terms, structure) = read::read(terms, scanner, &mut partitions, budget)?;
    if let Some(symbol) = symbol_without_table(&problem, &terms, &structure) {
        return Err(invalid(line, format!("{} has no table", describe(&terms, symbol))));
    }
    let ranges = Ranges::new(structure, partitions);
    // Miniscoping nests one quantifier for each variable, and a clause may have any number of those.
    let formulas = Formulas::new(budget, usize::MAX);
    let mut space = Workspace { formulas, terms: &mut terms, ranges, budget };
    require_assertions(&mut space, &problem)?;
    match witnesses {
        Some(witnesses) => refute_instance(&mut space, &problem, &witnesses)?,
        None => refute_conjecture(&mut space, &problem)?,
    }
    Ok(space.ranges.structure.elements.len())
}

fn symbol_without_table(
    problem: &Problem,
    terms: &Terms,
    structure: &Structure,
) -> Option<SymbolId> {
    let mut missing = None;
    let mut visit = |literal: Literal| {
        terms.for_each_symbol(literal.atom(), &mut |symbol| {
            if symbol != structure.equality && structure.tables[symbol.index()].is_none() {
                missing.get_or_insert(symbol);
            }
        });
    };
    let conjecture = problem.conjecture.iter().flat_map(|it| &it.literals);
    problem.clauses().flat_map(|it| it.literals).chain(conjecture).copied().for_each(&mut visit);
    problem.formulas.iter().for_each(|input| untyped(input).for_each_literal(&mut visit));
    missing
}

fn require_assertions(space: &mut Workspace, problem: &Problem) -> Result<(), Rejection> {
    for clause in problem.clauses() {
        let formula = closure(clause.literals, clause.variables, false);
        let Some(values) = refute(space, formula, clause.variables)? else { continue };
        let name = match clause.origin {
            Origin::Input(label) => problem.cite(label).1,
            _ => "without a name",
        };
        let mut cause = format!("the clause {name} is false");
        for (variable, &value) in values[..clause.variables].iter().enumerate() {
            let lead = if variable == 0 { " for" } else { "," };
            let value = space.terms.show(space.ranges.structure.elements[value as usize]);
            cause += &format!("{lead} X{variable} = {value}");
        }
        let clause = space.terms.show_clause(clause.literals);
        return Err(invalid(None, format!("{cause}: {clause}")));
    }
    for input in problem.formulas.iter().filter(|input| !input.is_conjecture()) {
        if refute(space, untyped(input).clone(), input.variables)?.is_some() {
            let (_, name) = problem.cite(input.label);
            return Err(invalid(None, format!("the formula {name} is false in the model")));
        }
    }
    Ok(())
}

/// The conjectures mean their conjunction, so one false conjecture is enough.
fn refute_conjecture(space: &mut Workspace, problem: &Problem) -> Result<(), Rejection> {
    let mut names = Vec::new();
    for input in conjectures(problem) {
        if refute(space, untyped(&input).clone(), input.variables)?.is_some() {
            return Ok(());
        }
        names.push(problem.cite(input.label).1);
    }
    if names.is_empty() {
        return Ok(());
    }
    Err(invalid(None, format!("the conjecture {} is true in the model", names.join(" & "))))
}

/// A problem with witnesses has one conjecture.
fn refute_instance(
    space: &mut Workspace,
    problem: &Problem,
    witnesses: &Witnesses,
) -> Result<(), Rejection> {
    let (terms, elements) = (&*space.terms, &space.ranges.structure.elements);
    let named = |name: &str| {
        elements.iter().copied().find(|&it| terms.signature[terms.symbol(it)].name == name)
    };
    let images = witnesses.elements(|_, name| named(name))?;
    let input = &conjectures(problem)[0];
    let mut instance = untyped(input).clone();
    instantiate(space.terms, &mut instance, &images)?;
    refute(space, instance, input.variables)?.map(drop).ok_or_else(|| witnesses.refuted())
}

/// Returns values of the variables if the closed formula is false. If it is a clause, they make all
/// its literals false.
fn refute(
    space: &mut Workspace,
    input: Formula,
    variables: usize,
) -> Result<Option<Vec<Element>>, Stop> {
    let formula = space.import(input, &vec![space.ranges.structure.elements.len(); variables])?;
    let negation = miniscope::miniscope(space, (formula, false))?;
    Evaluation::new(space).witnesses(negation)
}
