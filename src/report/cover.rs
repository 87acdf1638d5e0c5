//! The greedy cover: a schedule made from the runs of several strategies or settings.
//!
//! Each step gives more time to the column that solves the most new problems for each second that
//! it adds. Source: Bártek, Chvalovský and Suda, "Regularization in Spider-Style Strategy Discovery
//! and Schedule Construction".

use super::grid::{ResultGrid, Run};
use super::table::{Cell, Heading, Table};

const LEGEND: &str = "Each step lets the strategy that solves the most new problems for each second \
    go on until it has run for this long; it continues where it stopped. Total: the time of all \
    steps so far. The order is fitted to these problems, and will do less well on others.";

/// Differences in time below this are noise.
const SHORTEST_SECONDS: f64 = 0.01;

#[derive(Debug, PartialEq)]
struct Step {
    column: usize,
    until: f64,
    gained: usize,
}

/// It has no rows unless there are several columns to choose from.
pub fn greedy(grid: &ResultGrid) -> Table {
    let times = |column: usize| -> Vec<Option<f64>> {
        let limit = grid.columns[column].time_limit();
        let time = |run: &Run| Some(rounded_up(run.time()?, limit));
        grid.problems.iter().map(|problem| time(problem.solved(column)?)).collect()
    };
    let columns = (0..grid.columns.len()).filter(|_| grid.columns.len() > 1);
    let (mut spent, mut solved, mut rows) = (vec![0.0; grid.columns.len()], 0, Vec::new());
    for Step { column, until, gained } in steps(&columns.map(times).collect::<Vec<_>>()) {
        (spent[column], solved) = (until, solved + gained);
        let [until, total] = [until, spent.iter().sum()].map(|it| Cell::total_time(Some(it)));
        let name = Cell::text(&grid.columns[column].label);
        rows.push(vec![name, (rows.len() + 1).into(), until, total, gained.into(), solved.into()]);
    }
    let numbers = ["step", "until (s)", "total (s)", "new", "solved"];
    Table {
        title: "Greedy cover",
        legend: LEGEND.to_owned(),
        headings: Heading::list(&["strategy"], &numbers),
        rows,
        ..Table::default()
    }
}

/// The next of 1, 2 and 5 times a power of ten, or the limit if that comes first. A cover that ended
/// each step just after its last solution would lose that one when it is run again.
fn rounded_up(seconds: f64, limit: Option<f64>) -> f64 {
    let steps = (0..).flat_map(|power| [1.0, 2.0, 5.0].map(|it| it * 10f64.powi(power)));
    let next = steps.map(|it| it * SHORTEST_SECONDS).find(|&it| it >= seconds);
    next.unwrap_or(seconds).min(limit.unwrap_or(f64::INFINITY).max(seconds))
}

/// `times` has, for each column and problem, the time in which it was solved.
fn steps(times: &[Vec<Option<f64>>]) -> Vec<Step> {
    // For each column, the problems that it solves and that are not covered, the fastest first.
    let solutions = |times: &Vec<Option<f64>>| {
        let mut solutions: Vec<_> =
            times.iter().enumerate().filter_map(|(i, it)| Some(((*it)?, i))).collect();
        solutions.sort_by(|a, b| a.0.total_cmp(&b.0));
        solutions
    };
    let mut open: Vec<Vec<(f64, usize)>> = times.iter().map(solutions).collect();
    let (mut spent, mut steps) = (vec![0.0; times.len()], Vec::<Step>::new());
    loop {
        let candidates = open.iter().enumerate().flat_map(|(column, solutions)| {
            (1..).zip(solutions).map(move |(gained, &(until, _))| Step { column, until, gained })
        });
        let rate = |step: &Step| step.gained as f64 / (step.until - spent[step.column]);
        let Some(step) = candidates.min_by(|a, b| rate(b).total_cmp(&rate(a))) else {
            return steps;
        };
        spent[step.column] = step.until;
        let is_open = |problem: usize| times[step.column][problem].is_none_or(|it| it > step.until);
        open.iter_mut().for_each(|solutions| solutions.retain(|it| is_open(it.1)));
        match steps.last_mut().filter(|last| last.column == step.column) {
            Some(last) => (last.until, last.gained) = (step.until, last.gained + step.gained),
            None => steps.push(step),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_pays_only_for_the_time_that_it_adds() {
        let first = vec![Some(1.0), Some(1.0), Some(1.0), None, Some(5.0), None];
        let second = vec![None, Some(1.0), Some(2.0), Some(2.0), Some(6.5), None];
        let step = |column, until, gained| Step { column, until, gained };
        assert_eq!(steps(&[first, second]), [step(0, 1.0, 3), step(1, 2.0, 1), step(0, 5.0, 1)]);
    }

    #[test]
    fn times_are_rounded_up_but_not_beyond_the_limit() {
        let rounded = [0.0, 0.011, 0.3, 2.5, 3.1].map(|seconds| rounded_up(seconds, Some(3.0)));
        assert_eq!(rounded, [0.01, 0.02, 0.5, 3.0, 3.1]);
    }
}
