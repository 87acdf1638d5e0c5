//! Verifies a Herbrand model that has a finite description, over a universe that may be infinite.

mod bindings;
mod distinct;
mod domains;
mod equality;
mod index;
mod interpretation;
mod plan;
mod read;
mod read_sorts;
mod search;
mod sorts;
mod syntax;

use super::clausification::Clausification;
use super::rejection::{Rejection, invalid};
use super::scanner::Scanner;
use super::substitution::renumbered;
use super::terms::TermReader;
use super::variables::{occurrences, sorted_set};
use super::witnesses::Witnesses;
use super::{booleans, instances};
use crate::limits::Budget;
use crate::logic::{Kind, Literal, Omission, Origin, Problem, TUPLE, TermId, Terms};
use interpretation::Interpretation;
use rustc_hash::FxHashSet;
use search::Search;

/// The number of listed true atoms, if all that the problem asserts holds and its conjecture does
/// not. `steps` has the clausification of its formulas.
pub fn verify(
    mut problem: Problem,
    scanner: Scanner<'_>,
    steps: Scanner<'_>,
    witnesses: Option<Witnesses>,
    budget: &Budget,
) -> Result<usize, Rejection> {
    if problem.omits(Omission::Arithmetic) {
        return Err(invalid(None, "a Herbrand model does not interpret the problem's arithmetic"));
    }
    if problem.terms.signature.named(TUPLE).next().is_some() {
        return Err(Rejection::Unsupported(
            "a Herbrand model of a problem with tuples is not read",
        ));
    }
    let mut reader = TermReader::taking(&mut problem);
    let mut clausification = Clausification::read_all(&problem, &mut reader, steps, budget)?;

    let has_boolean_terms = reader.has_boolean_terms;
    let (mut terms, model) = read::read(reader, scanner, budget)?;
    let has_booleans = model.domains.as_ref().is_some_and(|it| it.has(TermId::BOOLEAN));
    let boolean_axiom = has_booleans.then(|| boolean_axiom(&mut terms)).transpose()?;
    let mut search = Search::new(&model, budget);
    equality::verify(&mut terms, &model, &mut search)?;
    let mut judge = Judge { model: &model, search, described: terms.signature.len() };
    if let Some(clause) = boolean_axiom {
        judge.require(&mut terms, "the axiom of $o", &clause, 1)?;
    }
    for clause in problem.clauses() {
        let name = match clause.origin {
            Origin::Input(label) => problem.cite(label).1,
            _ => "a clause",
        };
        judge.require(&mut terms, name, clause.literals, clause.variables)?;
    }
    if let Some(conjecture) = &problem.conjecture {
        let (literals, variables) = (&conjecture.literals, conjecture.variables);
        let (_, name) = problem.cite(conjecture.label);
        if conjecture.is_trivial
            || judge.false_instance(&mut terms, name, literals, variables)?.is_none()
        {
            return Err(invalid(None, format!("the conjecture {name} is true in the model")));
        }
    }
    let range = terms.is_typed().then(|| instances::range(&mut terms, has_boolean_terms));
    let mut require = |terms: &mut Terms, name: &str, clause: &[Literal]| {
        // The prover drops these clauses, so they need not be well-sorted.
        if is_tautology(terms, clause) {
            return Ok(());
        }
        let variables = sorted_set(clause.iter().flat_map(|it| occurrences(terms, it.atom())));
        let clause = renumbered(terms, clause, variables.iter().copied().zip(0..))?;
        let Some(range) = &range else {
            return judge.require(terms, name, &clause, variables.len());
        };
        instances::for_each_instance(terms, &clause, range, budget, |terms, instance| {
            judge.require_described(terms, name, instance)?;
            judge.require(terms, name, instance, variables.len())
        })
    };
    clausification.verify_converse(&mut terms, &mut require)?;
    if let Some(witnesses) = witnesses {
        let constant =
            |terms: &mut Terms, name: &str| terms.signature.find(name, 0, Kind::Function);
        for clause in witnesses.negated_conjecture(&problem, &mut terms, constant, budget)? {
            require(&mut terms, "the negated conjecture", &clause).map_err(|rejection| {
                match rejection {
                    Rejection::Invalid { .. } => witnesses.refuted(),
                    other => other,
                }
            })?;
        }
    }
    Ok(model.true_atoms.len())
}

fn boolean_axiom(terms: &mut Terms) -> Result<[Literal; 2], Rejection> {
    if ["$true", "$false"].iter().any(|it| terms.signature.find(it, 0, Kind::Distinct).is_none()) {
        return Err(invalid(None, "the domain of $o must have $true and $false"));
    }
    Ok(booleans::boolean_axiom(terms))
}

/// Evaluates clauses, whose variables are numbered from 0.
struct Judge<'a> {
    model: &'a Interpretation,
    search: Search<'a>,
    /// The model describes the monomorphic symbols numbered below this.
    described: usize,
}

impl Judge<'_> {
    /// The model may have left out an instance of a polymorphic symbol that the clause has.
    fn require_described(
        &self,
        terms: &Terms,
        name: &str,
        clause: &[Literal],
    ) -> Result<(), Rejection> {
        for literal in clause {
            let mut is_described = true;
            terms.for_each_symbol(literal.atom(), &mut |it| {
                is_described &= it.index() < self.described
            });
            if !is_described {
                let atom = terms.show(literal.atom());
                return Err(invalid(
                    None,
                    format!("the model leaves out a symbol of {atom} in {name}"),
                ));
            }
        }
        Ok(())
    }

    fn require(
        &mut self,
        terms: &mut Terms,
        name: &str,
        clause: &[Literal],
        variables: usize,
    ) -> Result<(), Rejection> {
        let Some(instance) = self.false_instance(terms, name, clause, variables)? else {
            return Ok(());
        };
        let instance = terms.show_clause(&instance);
        Err(invalid(None, format!("this instance of {name} is false: {instance}")))
    }

    fn false_instance(
        &mut self,
        terms: &mut Terms,
        name: &str,
        clause: &[Literal],
        variables: usize,
    ) -> Result<Option<Vec<Literal>>, Rejection> {
        let sorts = match &self.model.sorts {
            None => self.model.sorts_by_type(terms, clause, variables)?,
            Some(sorts) => sorts.of_variables(terms, clause, variables).map_err(|atom| {
                invalid(None, format!("{name} is not well-sorted at {}", terms.show(atom)))
            })?,
        };
        Ok(self.search.false_instance(terms, clause, &sorts)?)
    }
}

/// Whether the clause has complementary literals, or a literal `t = t`.
fn is_tautology(terms: &Terms, clause: &[Literal]) -> bool {
    let set: FxHashSet<Literal> = clause.iter().copied().collect();
    let is_reflexive = |atom| terms.sides(atom).is_some_and(|[left, right]| left == right);
    let mut positive = clause.iter().filter(|literal| !literal.is_negative());
    positive.any(|literal| set.contains(&literal.comp()) || is_reflexive(literal.atom()))
}
