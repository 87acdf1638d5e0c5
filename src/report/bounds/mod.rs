//! The tables and plots of a grid that has a line for each problem and bound.
//!
//! Every finished bound is a complete run of the paper, whether or not it gave an answer. This file
//! pairs the runs of two columns by problem and bound. Bounds of one problem are not independent,
//! as each repeats the inferences of the one before, so figures are also given on the largest alone.

pub mod equalities;
pub mod growth;
mod measure;
pub mod per_conflict;
mod plot;
pub mod settings;
pub mod speed;

pub use plot::plots;

use super::grid::{Problem, ResultGrid};
use super::run::{Run, Runs};
use super::simulation;
use super::table::Cell;
use std::collections::{BTreeMap, BTreeSet};

/// Two runs on one problem at one bound.
struct Pair<'a> {
    problem: &'a Problem,
    /// Of the first repetition that both finished.
    runs: [&'a Run; 2],
    repetitions: [&'a Runs; 2],
    /// Whether no larger bound of the problem was finished by both.
    is_largest: bool,
}

/// Two columns, and all their pairs.
struct Comparison<'a> {
    columns: [usize; 2],
    labels: [&'a str; 2],
    /// By problem, and then by bound.
    pairs: Vec<Pair<'a>>,
}

impl<'a> Comparison<'a> {
    fn new(grid: &'a ResultGrid, columns: [usize; 2]) -> Self {
        let mut pairs: Vec<Pair> = Vec::new();
        for bounds in grid.by_problem() {
            pairs.extend(bounds.iter().filter_map(|problem| {
                let [first, second] = columns.map(|column| &problem.runs[column]);
                let runs = first.on_same_copy(second).next()?;
                Some(Pair { problem, runs, repetitions: [first, second], is_largest: false })
            }));
            if let Some(last) = pairs.last_mut() {
                last.is_largest = true;
            }
        }
        Self { columns, labels: columns.map(|column| &*grid.columns[column].label), pairs }
    }

    fn label(&self) -> Cell {
        Cell::Text(self.labels.join(" / "))
    }

    /// All pairs, and those at each problem's largest common bound.
    fn samples(&self) -> [(&'static str, Vec<&Pair<'a>>); 2] {
        let largest = self.pairs.iter().filter(|pair| pair.is_largest);
        [("all", self.pairs.iter().collect()), ("largest", largest.collect())]
    }
}

/// SCL-SUP against SUP-MO, in that order. Columns that had the same limits too are preferred, so
/// that two batches with different time limits are not also paired crosswise.
fn strategy_comparisons(grid: &ResultGrid) -> Vec<Comparison<'_>> {
    let alike = simulation::pairs(grid).into_iter().filter_map(|(scl, sup)| Some([scl, sup?]));
    let alike: Vec<[usize; 2]> = alike.collect();
    let is_exact =
        |&[scl, sup]: &[usize; 2]| grid.columns[scl].differs_in_strategy_only(&grid.columns[sup]);
    let taken: BTreeSet<usize> = alike.iter().copied().filter(is_exact).flatten().collect();
    let is_taken = |column| taken.contains(column);
    let chosen = alike.iter().filter(|pair| is_exact(pair) || !pair.iter().all(is_taken));
    chosen.map(|&columns| Comparison::new(grid, columns)).collect()
}

/// Each ground strategy against its lifted form, in that order.
fn twin_comparisons(grid: &ResultGrid) -> Vec<Comparison<'_>> {
    let twins = [["scl-sup", "lifted-scl-sup"], ["sup-mo", "lifted-sup-mo"]];
    let pairs = twins.into_iter().flat_map(|names| simulation::partners(grid, names));
    pairs.filter_map(|(ground, lifted)| Some(Comparison::new(grid, [ground, lifted?]))).collect()
}

/// Without a pair, an empty list of broken equalities says nothing.
pub fn no_pair_note(grid: &ResultGrid) -> Option<String> {
    let note = "There is no pair: SCL-SUP and SUP-MO finished no common bound in one version and \
        with the same search options.";
    strategy_comparisons(grid).iter().all(|it| it.pairs.is_empty()).then(|| note.to_owned())
}

/// Each strategy against itself with other options or in another version. Among many columns, only
/// the first of a strategy is compared with its others. The baseline takes that place in any case.
fn setting_comparisons(grid: &ResultGrid) -> Vec<Comparison<'_>> {
    let mut earlier: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    let mut pairs = BTreeSet::new();
    let others = (0..grid.columns.len()).filter(|&index| Some(index) != grid.baseline);
    for second in grid.baseline.into_iter().chain(others) {
        let column = &grid.columns[second];
        let firsts = earlier.entry(column.own_strategy()).or_default();
        pairs.extend(firsts.iter().map(|&first| [first, second]));
        let is_settled = grid.has_many_columns() || firsts.first() == grid.baseline.as_ref();
        if firsts.is_empty() || !is_settled {
            firsts.push(second);
        }
    }
    let comparisons = pairs.into_iter().map(|columns| Comparison::new(grid, columns));
    comparisons.filter(|comparison| !comparison.pairs.is_empty()).collect()
}

/// The bounds of one problem that a column finished, in ascending order.
fn finished(bounds: &[Problem], column: usize) -> Vec<(u32, &Run)> {
    bounds.iter().filter_map(|line| line.bound.zip(line.runs[column].first())).collect()
}

fn count_problems(pairs: &[&Pair]) -> usize {
    pairs.chunk_by(|a, b| a.problem.key == b.problem.key).count()
}

fn has_formulas(run: &Run) -> bool {
    run.record.measures.input_formulas.is_some_and(|formulas| formulas > 0)
}
