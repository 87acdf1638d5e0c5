//! The share of redundant inferences: counted for superposition, and zero where the paper's
//! theorems apply.

use super::grid::ResultGrid;
use super::premises;
use super::run::{Run, Runs};
use super::statistics::mean;
use super::table::{Cell, Heading, Table};
use super::tally::{MeanTotal, Tally};
use crate::logic::Count;
use crate::strategy::Redundancy;

pub fn shares(grid: &ResultGrid) -> Table {
    let (mut rows, mut uncounted_rows) = (Vec::new(), Vec::new());
    let (mut is_any_covered, mut not_covered) = (false, Vec::new());
    for (index, column) in grid.columns.iter().enumerate() {
        let problems = || grid.problems.iter().map(|problem| &problem.runs[index]);
        let label = vec![Cell::text(&column.label)];
        if problems().any(|runs| runs.iter().any(is_counted)) {
            rows.push([label, counted(problems())].concat());
            continue;
        }
        // For SCL, the paper's result covers the learned clauses, not the steps that derive them.
        let (unit, count): (_, fn(&Run) -> Option<Count>) = match column.own_strategy() {
            Some("sup-mo" | "lifted-sup-mo") => ("inferences", Run::inferences),
            Some("scl-sup" | "lifted-scl-sup" | "scl") => {
                ("learned clauses", |run| run.record.counts.learned.clone())
            }
            _ => continue,
        };
        let unmet = premises::unmet(column);
        let cells = uncounted(unit, unmet.is_none(), problems(), count);
        uncounted_rows.push([label, cells].concat());
        is_any_covered |= unmet.is_none();
        not_covered.extend(unmet.map(|premise| format!("{} ({premise})", column.label)));
    }
    let mut legend = "Totals over each strategy's own solved problems. Redundant: found to be a \
        tautology, or subsumed by an older clause; a lower bound, as a conclusion that is never \
        examined counts as kept. The median is over the runs that generated a clause. For auto, \
        the counts are those of the strategy that answered."
        .to_owned();
    if grid.has_repetitions() {
        legend += " The totals are means over the repetitions, and a problem has one share.";
    }
    if !rows.is_empty() {
        rows.extend(uncounted_rows);
        if is_any_covered {
            legend += " 0 by theorem: the options of the runs meet the paper's premises.";
        }
        if !not_covered.is_empty() {
            legend += &format!(" The paper's premises do not cover {}.", not_covered.join(", "));
        }
    }
    let numbers = ["problems", "generated", "kept", "redundant", "pooled (%)", "median (%)"];
    Table {
        title: "Redundant inferences",
        legend,
        headings: Heading::list(&["strategy", "unit", "redundancy"], &numbers),
        rows,
        ..Table::default()
    }
}

fn is_counted(run: &Run) -> bool {
    run.record.redundancy.generated.is_some()
}

fn counted<'a>(all: impl Iterator<Item = &'a Runs>) -> Vec<Cell> {
    let share = |part: Option<f64>, whole: Option<f64>| {
        Some(100.0 * part? / whole.filter(|&whole| whole > 0.0)?)
    };
    let counts = |run: &Run| {
        let Redundancy { generated, kept, redundant, .. } = run.record.redundancy;
        [generated, kept, redundant].map(|count| count.map(|count| count as f64))
    };
    let (mut problems, mut totals, mut shares) = (Tally::default(), [Some(0.0); 3], Vec::new());
    for runs in all {
        problems.add_where(runs, |run| run.is_solved() && is_counted(run));
        let solutions = || runs.solutions().filter(|run| is_counted(run)).map(counts);
        for counts in solutions() {
            for (total, count) in totals.iter_mut().zip(counts) {
                *total = total.zip(count).map(|(total, count)| total + count / runs.len() as f64);
            }
        }
        shares.extend(mean(solutions().filter_map(|[whole, _, part]| share(part, whole))));
    }
    shares.sort_by(f64::total_cmp);
    let median =
        shares.get(shares.len() / 2).map(|high| (high + shares[(shares.len() - 1) / 2]) / 2.0);
    let percents =
        [share(totals[2], totals[0]), median].map(|share| share.map(|it| format!("{it:.1}")));
    let numbers =
        totals.map(|total| total.map(|it| format!("{it:.0}"))).into_iter().chain(percents);
    let mut cells = vec![Cell::text("inferences"), Cell::text("counted"), problems.mean_cell()];
    cells.extend(numbers.map(|number| number.map_or(Cell::Empty, Cell::Number)));
    cells
}

fn uncounted<'a>(
    unit: &str,
    is_papers: bool,
    all: impl Iterator<Item = &'a Runs>,
    count: fn(&Run) -> Option<Count>,
) -> Vec<Cell> {
    let (mut problems, mut total) = (Tally::default(), MeanTotal::default());
    for runs in all {
        problems.add_where(runs, |run| run.is_solved() && count(run).is_some());
        for count in runs.solutions().filter_map(count) {
            total.add(&count, runs.len());
        }
    }
    let basis = Cell::text(if is_papers { "not counted (0 by theorem)" } else { "not counted" });
    let start = [Cell::text(unit), basis, problems.mean_cell(), Cell::count(Some(&total.total()))];
    [start.to_vec(), vec![Cell::Empty; 4]].concat()
}
