//! SCL-SUP against SUP-MO: what a learned clause stands for, and whether the counts agree.

use super::grid::{Problem, ResultGrid};
use super::run::Run;
use super::sample::Sample;
use super::table::{Cell, Heading, Table, log10};
use crate::logic::Count;
use rustc_hash::FxHashMap;

/// Pairs each SCL-SUP column with each SUP-MO column of the same version and search options, or
/// with `None` if there is no such column. Among many columns it gets one, with its limits if possible.
/// The lifted strategies are paired in the same way.
pub fn pairs(grid: &ResultGrid) -> Vec<(usize, Option<usize>)> {
    [["scl-sup", "sup-mo"], ["lifted-scl-sup", "lifted-sup-mo"]]
        .into_iter()
        .flat_map(|names| partners(grid, names))
        .collect()
}

/// Pairs the columns of two strategies that work on the same clauses.
pub fn partners(grid: &ResultGrid, [first, second]: [&str; 2]) -> Vec<(usize, Option<usize>)> {
    let columns = &grid.columns;
    let named = |name| {
        let is_named = move |&i: &usize| columns[i].own_strategy() == Some(name);
        (0..columns.len()).filter(is_named).filter(|&i| !columns[i].may_build_in_equality())
    };
    let kind = |index: usize| {
        let mut options = columns[index].search_options();
        options.retain(|(name, _)| *name != "equality");
        (&columns[index].version, options)
    };
    let mut sup_mos: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    for sup in named(second) {
        sup_mos.entry(kind(sup)).or_default().push(sup);
    }
    let mut pairs = Vec::new();
    for scl in named(first) {
        match sup_mos.get(&kind(scl)) {
            None => pairs.push((scl, None)),
            Some(alike) if grid.has_many_columns() => {
                let is_exact =
                    |&&sup: &&usize| columns[scl].differs_in_strategy_only(&columns[sup]);
                pairs.push((scl, alike.iter().find(is_exact).or(alike.first()).copied()));
            }
            Some(alike) => pairs.extend(alike.iter().map(|&sup| (scl, Some(sup)))),
        }
    }
    pairs
}

/// The pairs of runs that got the same copy of the problem, and that both finished.
fn finished(problem: &Problem, scl: usize, sup: Option<usize>) -> Vec<[&Run; 2]> {
    let pairs = sup.into_iter().flat_map(|sup| problem.runs[scl].on_same_copy(&problem.runs[sup]));
    pairs.filter(|runs| runs.iter().all(|run| run.is_finished())).collect()
}

/// What the first of the pairs breaks that breaks anything.
fn first_broken(pairs: &[[&Run; 2]]) -> Option<Vec<[Cell; 3]>> {
    pairs.iter().map(|[scl, sup]| broken(scl, sup)).find(|sides| !sides.is_empty())
}

fn pair_label(grid: &ResultGrid, scl: usize, sup: Option<usize>) -> Cell {
    let labels = [Some(scl), sup].into_iter().flatten().map(|i| grid.columns[i].label.as_str());
    Cell::Text(labels.collect::<Vec<_>>().join(" / "))
}

/// The equations that two finished runs break, each with its two sides.
pub fn broken(scl: &Run, sup: &Run) -> Vec<[Cell; 3]> {
    let mut broken = Vec::new();
    let (ours, theirs) = (&scl.record, &sup.record);
    if ours.status.is_refuted() != theirs.status.is_refuted() {
        broken.push([Cell::text("status"), Cell::text(ours.status), Cell::text(theirs.status)]);
    }
    let equations = [
        ("resolve = superposition_left", &ours.counts.resolve, &theirs.counts.superposition_left),
        (
            "simulated_steps = superposition_left + factoring",
            &ours.counts.simulated_steps,
            &sup.inferences(),
        ),
    ];
    for (equation, left, right) in equations {
        if let (Some(left), Some(right)) = (left, right)
            && !agree(left, right)
        {
            broken.push([Cell::text(equation), Cell::count(Some(left)), Cell::count(Some(right))]);
        }
    }
    broken
}

/// Whether two counts are equal. From 2^63 on, a result file keeps only seven digits of a count, so
/// such counts only have to be close.
fn agree(a: &Count, b: &Count) -> bool {
    a == b || a.bits().min(b.bits()) >= 64 && (log10(a) - log10(b)).abs() < 1e-6
}

pub fn ratios(grid: &ResultGrid) -> Table {
    let mut rows = Vec::new();
    for (scl, sup) in pairs(grid) {
        let (mut both, mut alone, mut breaks) = (Vec::new(), Vec::new(), 0);
        for problem in &grid.problems {
            let pairs = finished(problem, scl, sup);
            breaks += usize::from(first_broken(&pairs).is_some());
            match pairs.first() {
                Some(&[run, _]) => both.push(run),
                None => alone.extend(problem.runs[scl].iter().find(|run| run.is_finished())),
            }
        }
        let name = grid.columns[scl].own_strategy().unwrap_or_default();
        for (by, runs, breaks) in [("both", both, breaks.into()), (name, alone, Cell::Empty)] {
            if !runs.is_empty() {
                let start = [pair_label(grid, scl, sup), Cell::text(by), runs.len().into(), breaks];
                rows.push([start, per_clause(&runs)].concat());
            }
        }
    }
    let mut legend = "SCL-SUP's simulated steps divided by its learned clauses: overall, and the \
        median and maximum over the runs that learned a clause. Broken: the pairs of runs that \
        contradict the simulation."
        .to_owned();
    if grid.has_repetitions() {
        legend += " A problem counts once, with the first repetition that finished, and is broken \
            if any repetition is.";
    }
    let numbers = ["problems", "broken", "learned", "overall", "median", "maximum"];
    Table {
        title: "SUP-MO inferences for one learned clause",
        legend,
        headings: Heading::list(&["strategies", "finished by"], &numbers),
        rows,
        ..Table::default()
    }
}

fn per_clause(runs: &[&Run]) -> [Cell; 4] {
    let (mut all_steps, mut all_learned, mut logs) = (Count::ZERO, Count::ZERO, Vec::new());
    for counts in runs.iter().map(|run| &run.record.counts) {
        if let (Some(steps), Some(learned)) = (&counts.simulated_steps, &counts.learned) {
            all_steps += steps;
            all_learned += learned;
            if !learned.is_zero() {
                logs.push(log10(steps) - log10(learned));
            }
        }
    }
    let overall = log10(&all_steps) - log10(&all_learned);
    let overall = if logs.is_empty() { Cell::Empty } else { Cell::from_log(overall) };
    let ratios = Sample::from_iter(logs);
    [Cell::count(Some(&all_learned)), overall, ratios.quantile(0.5), ratios.quantile(1.0)]
}

pub fn breaks(grid: &ResultGrid) -> Table {
    let mut rows = Vec::new();
    for (scl, sup) in pairs(grid) {
        for problem in &grid.problems {
            for sides in first_broken(&finished(problem, scl, sup)).unwrap_or_default() {
                let start = [Cell::text(&problem.key), pair_label(grid, scl, sup)];
                rows.push([&start[..], &sides].concat());
            }
        }
    }
    Table {
        title: "Runs that break the simulation",
        legend: "Where both strategies finish, the two sides must be equal.".to_owned(),
        headings: Heading::list(&["problem", "strategies", "equation"], &["SCL-SUP", "SUP-MO"]),
        rows,
        ..Table::default()
    }
}
