//! Compares a run of the binary with the reference's.

use super::options::{Options, SCL_SUP};
use super::search::{End, Search};
use super::trace::Trace;
use super::{scl_sup, sup_mo};
use crate::Verdict;
use crate::problems::Problem;
use crate::prover::{Run, prove};
use crate::tally::Tally;

/// The reference follows a growing bound no further than this.
const LAST_BOUND: usize = 5;

pub const SCL_COUNTS: &[&str] = &[
    "decide",
    "propagate",
    "conflict",
    "skip",
    "factorize",
    "resolve",
    "backtrack",
    "learned",
    "learned_literals",
    "max_trail",
    "simulated_steps",
];
pub const SUP_COUNTS: &[&str] = &["superposition_left", "factoring", "learned", "learned_literals"];
const EQUALITY_COUNTS: &[&str] =
    &["superposition_right", "equality_resolution", "equality_factoring"];

/// Panics unless the two agree, and adds what was compared to `total`.
pub fn compare(problem: &Problem, options: Options, total: &mut Tally) -> Run {
    let run = prove(problem, &format!("{options} --grounding full --work-limit 500k"));
    total.absorb(&run.accepted(problem, judge(problem, options, &run)));
    run
}

/// The lines of the trace, but for `grow`, where the binary may pass over a bound.
pub fn steps(run: &Run) -> Vec<&str> {
    run.trace.lines().filter(|line| !line.starts_with(r#"{"rule":"grow""#)).collect()
}

fn judge(problem: &Problem, options: Options, run: &Run) -> Verdict<Tally> {
    // The reference does not test for a model or for saturation, so it is told where to end.
    let printed_bound = run.count("bound").unwrap_or(LAST_BOUND);
    let mut search = Search::new(problem, options, printed_bound.min(LAST_BOUND));
    let first_bound = search.bound;
    let mut trace = Trace::default();
    let (end, counts) = if options.strategy == SCL_SUP.strategy {
        (scl_sup::run(&mut search, &mut trace), SCL_COUNTS.to_vec())
    } else if problem.has_equality() {
        (sup_mo::run(&mut search, &mut trace), [SUP_COUNTS, EQUALITY_COUNTS].concat())
    } else {
        (sup_mo::run(&mut search, &mut trace), SUP_COUNTS.to_vec())
    };
    let Trace { lines, mut tally } = trace;
    let steps = steps(run);
    for (index, (expected, actual)) in lines.iter().zip(&steps).enumerate() {
        require!(expected == actual, "step {index} is\n{actual}\nand not\n{expected}");
    }
    if run.status() == "ResourceOut" && end == End::Stopped && steps.len() < lines.len() {
        // The reference's tally has steps that were not compared.
        let mut tally = Tally::default();
        tally.add("cut off first", 1);
        return Ok(tally);
    }
    require!(steps.len() >= lines.len(), "the trace ends before\n{}", lines[steps.len()]);
    tally.add("lines", lines.len());
    tally.add("grow", search.bound - first_bound);

    let is_whole = options.bound.is_none() && (problem.is_ground() || problem.is_function_free());
    let grows_on = options.bound.is_none() && !is_whole && printed_bound > search.bound;
    if end == End::Stopped || end == End::Completed && grows_on || run.status() == "ResourceOut" {
        tally.add("prefixes", 1);
        return Ok(tally);
    }
    require!(steps.len() == lines.len(), "the trace goes on with\n{}", steps[lines.len()]);
    let statuses: &[&str] = match end {
        End::Refuted => &["Unsatisfiable"],
        _ if options.bound.is_some() => &["Satisfiable", "GaveUp"],
        _ => &["Satisfiable"],
    };
    require!(statuses.contains(&run.status()), "the reference ends as {end:?}");
    for name in counts {
        run.expect_count(name, tally.get(name))?;
    }
    if run.status() == "Satisfiable" && !is_whole {
        let options = Options { bound: Some(search.bound + 1), ..options };
        let end = sup_mo::run(&mut Search::new(problem, options, 0), &mut Trace::default());
        require!(end != End::Refuted, "the next bound has a refutation");
    }
    tally.add(run.status(), 1);
    Ok(tally)
}
