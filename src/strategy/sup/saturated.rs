//! Tests whether a clause set is saturated as it is, for a strategy that derives clauses its own way.

use super::context::{Context, Exit};
use super::input::add_input;
use super::ordering::order_for;
use super::saturation::Sup;
use super::setup::{evidence, settings};
use crate::limits::{Budget, Stop};
use crate::logic::Problem;
use crate::proof::{Derivation, Evidence};
use crate::strategy::{Progress, Resources, SearchOptions};

/// Runs the given-clause loop on the active clauses, and gives up at the first conclusion that is
/// not redundant. If there is none, returns the saturated set with its problem.
pub fn saturated_as_it_is(
    mut problem: Problem,
    options: &SearchOptions,
    resources: Resources,
    budget: &Budget,
) -> Result<Option<(Evidence, Problem)>, Stop> {
    let settings = settings(&problem, options, &resources);
    let order = order_for(&mut problem, options, &settings);
    let context =
        Context::new(&mut problem, Derivation::default(), order, settings, budget.clone());
    let mut sup = Box::new(Sup::new(context, Progress::default()));
    let mut is_saturated = || -> Result<bool, Exit> {
        add_input(&mut sup, &problem)?;
        while sup.context.statistics.activated_conclusions == 0 {
            if !sup.step()? {
                return Ok(true);
            }
        }
        Ok(false)
    };
    match is_saturated() {
        Ok(true) => Ok(evidence(*sup, problem, Ok(()))),
        Ok(false) | Err(Exit::Refuted(_)) => Ok(None),
        Err(Exit::Stop(stop)) => Err(stop),
    }
}
