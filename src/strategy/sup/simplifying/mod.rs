//! The simplifying rules, and the order in which they are applied.

mod ac;
mod answers;
mod distinct_objects;
mod ground_joining;
mod repeats;
mod rewriting;
mod rule;
mod size_limit;
mod subsumption;
mod trivial_equations;
mod units;
mod variable_elimination;

pub use rule::{Effort, Outcome, SimplifyingRule};

use super::clause::Clause;
use super::context::Context;
use super::simplifiers::Simplifiers;
use crate::limits::Stop;

/// The rules that can apply to the problem, in the order of forward simplification. Backward
/// simplification takes them in reverse, so that no clause is rewritten that is subsumed anyway.
pub fn rules(context: &Context) -> Vec<Box<dyn SimplifyingRule>> {
    let has_equality = context.settings.equality.is_some();
    let has_objects = has_equality && context.settings.objects.len() > 1;
    let joins = has_equality && context.settings.options.ground_joining;
    let rules: Vec<(bool, Box<dyn SimplifyingRule>)> = vec![
        (true, Box::new(size_limit::SizeLimit)),
        (has_equality, Box::new(variable_elimination::VariableElimination)),
        (has_equality, Box::new(rewriting::Rewriting)),
        (has_equality, Box::new(ac::AcSymbols::default())),
        (true, Box::new(repeats::Repeats)),
        (has_equality, Box::new(trivial_equations::TrivialEquations)),
        (has_objects, Box::new(distinct_objects::DistinctObjects)),
        (true, Box::new(units::Units)),
        (true, Box::new(subsumption::Subsumption)),
        (joins, Box::new(ground_joining::GroundJoining)),
        (context.settings.question.is_some(), Box::new(answers::Answers)),
    ];
    rules.into_iter().filter(|(applies, _)| *applies).map(|(_, rule)| rule).collect()
}

/// Simplifies `clause` for as long as that is possible. The outcome is never `Changed`.
#[inline]
pub fn simplify_forward(
    rules: &[Box<dyn SimplifyingRule>],
    context: &mut Context,
    simplifiers: &mut Simplifiers,
    clause: &mut Clause,
    effort: Effort,
) -> Result<Outcome, Stop> {
    'again: loop {
        context.weights.charge_for_reading(&context.terms, &clause.literals);
        for rule in rules.iter().filter(|rule| rule.effort() <= effort) {
            match rule.simplify(context, simplifiers, clause)? {
                Outcome::Kept => {}
                Outcome::Changed => {
                    context.spend_work()?;
                    continue 'again;
                }
                deleted => return Ok(deleted),
            }
        }
        return Ok(Outcome::Kept);
    }
}
