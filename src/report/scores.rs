//! The scores of each strategy and of the virtual best. With repetitions, each is a mean over them.

use super::column::Column;
use super::grid::{Problem, ResultGrid};
use super::matrix::Grouping;
use super::run::{Run, Runs};
use super::statistics::mean;
use super::table::{Cell, Heading, Table};
use super::tally::{MeanTotal, Tally};
use crate::logic::Count;
use crate::strategy::Check;

pub const VIRTUAL_BEST: &str = "virtual best";

const LEGEND: &str = "Unique: all others ran the problem and did not solve it. PAR-2: the mean \
    time, with twice the limit for an unsolved run. Time and inferences are totals over the common \
    problems, those that all solved.";

const OF_CHECKS: &str = " Verified: the checker found the proof or model valid.";

const OF_REPETITIONS: &str = " Runs and wrong count each problem once, and a common problem was \
    solved in every repetition.";

pub fn summary(grid: &ResultGrid) -> Table {
    let rows = scores(grid, &grid.problems.iter().collect::<Vec<_>>());
    table(grid, "By strategy", &["strategy"], rows)
}

/// The summary for each group of problems.
pub fn grouped(grid: &ResultGrid, title: &'static str, heading: &str, by: Grouping) -> Table {
    let mut rows = Vec::new();
    for (name, problems) in by.groups(grid) {
        let named = |row| [vec![Cell::text(name)], row].concat();
        rows.extend(scores(grid, &problems).into_iter().map(named));
    }
    table(grid, title, &[heading, "strategy"], rows)
}

fn table(grid: &ResultGrid, title: &'static str, texts: &[&str], rows: Vec<Vec<Cell>>) -> Table {
    let mut headings = Heading::list(texts, &["runs"]);
    headings.push(Heading { ends: grid.range_ends(), ..Heading::number("solved") });
    let others = ["unique", "wrong", "PAR-2 (s)", "common", "time (s)", "inferences"];
    headings.extend(others.map(Heading::number));
    let mut legend = LEGEND.to_owned() + &grid.repetitions_legend();
    if grid.has_repetitions() {
        legend += OF_REPETITIONS;
    }
    if has_checks(grid) {
        headings.push(Heading::number("verified"));
        legend += OF_CHECKS;
    }
    Table { title, legend, headings, rows, ..Table::default() }
}

/// Whether another prover's answers were checked. The tables of other files keep their columns, which
/// scripts read.
fn has_checks(grid: &ResultGrid) -> bool {
    let is_of_a_prover = |column: usize| grid.columns[column].own_strategy().is_none();
    grid.all_runs().any(|(column, run)| run.record.check.is_some() && is_of_a_prover(column))
}

/// How a column, or the virtual best, did in one repetition of a problem.
#[derive(Clone)]
struct Entry {
    /// 1 or 0, unless the entry stands in for a repetition that is missing.
    solved: f64,
    /// The PAR-2 score: the time if the problem was solved, and otherwise twice the time limit.
    score: Option<f64>,
    /// Only on a common problem.
    inferences: Option<Count>,
}

/// The sums of a column, or of the virtual best.
#[derive(Default)]
struct Score {
    problems: usize,
    solved: Tally,
    unique: Tally,
    verified: Tally,
    wrong: usize,
    common: usize,
    /// The sum of the PAR-2 scores, and the part of it that is on the common problems.
    total: Sum,
    time: Sum,
    inferences: MeanTotal,
    lacks_inferences: bool,
}

/// It is unknown once a summand is.
#[derive(Default)]
struct Sum {
    seconds: f64,
    is_unknown: bool,
}

impl Sum {
    fn add(&mut self, seconds: Option<f64>, repetitions: usize) {
        self.seconds += seconds.unwrap_or(0.0) / repetitions as f64;
        self.is_unknown |= seconds.is_none();
    }

    fn known(&self) -> Option<f64> {
        (!self.is_unknown).then_some(self.seconds)
    }
}

impl Score {
    /// Adds a problem, with an entry for each repetition.
    fn add(&mut self, entries: &[Entry], is_common: bool) {
        self.problems += usize::from(!entries.is_empty());
        self.common += usize::from(is_common);
        self.solved.add(entries.iter().map(|entry| entry.solved));
        for entry in entries {
            self.total.add(entry.score, entries.len());
            if is_common {
                self.time.add(entry.score, entries.len());
                match &entry.inferences {
                    Some(count) => self.inferences.add(count, entries.len()),
                    None => self.lacks_inferences = true,
                }
            }
        }
    }

    fn row(&self, label: &str, unique: Cell) -> Vec<Cell> {
        let total = self.total.known().filter(|_| self.problems > 0);
        let has_inferences = self.common > 0 && !self.lacks_inferences;
        vec![
            Cell::text(label),
            self.problems.into(),
            self.solved.cell(),
            unique,
            self.wrong.into(),
            Cell::total_time(total.map(|total| total / self.problems as f64)),
            self.common.into(),
            Cell::total_time(self.time.known().filter(|_| self.common > 0)),
            Cell::count(has_inferences.then(|| self.inferences.total()).as_ref()),
        ]
    }
}

fn scores(grid: &ResultGrid, problems: &[&Problem]) -> Vec<Vec<Cell>> {
    let limits: Vec<Option<f64>> = grid.columns.iter().map(Column::time_limit).collect();
    let mut scores: Vec<Score> = grid.columns.iter().map(|_| Score::default()).collect();
    let mut best = Score::default();
    for problem in problems {
        let is_common = problem.runs.iter().all(Runs::is_always_solved);
        let repetitions = problem.repetitions();
        let mut all: Vec<Vec<Entry>> = Vec::new();
        for ((runs, score), &limit) in problem.runs.iter().zip(&mut scores).zip(&limits) {
            let mut entries: Vec<_> = runs.iter().map(|run| entry(run, limit, is_common)).collect();
            score.add(&entries, is_common);
            score.wrong += usize::from(runs.iter().any(Run::is_wrong));
            score.verified.add_where(runs, |run| run.record.check == Some(Check::Valid));
            if !entries.is_empty() {
                fill(&mut entries, repetitions);
                all.push(entries);
            }
        }
        let of_repetition = |index: usize| best_entry(all.iter().map(|entries| &entries[index]));
        best.add(&(0..repetitions).map(of_repetition).collect::<Vec<_>>(), is_common);
        if problem.is_run_by_all() {
            add_unique(&all, &mut scores);
        }
    }
    let row =
        |(score, column): (&Score, &Column)| score.row(&column.label, score.unique.mean_cell());
    let mut rows: Vec<_> = scores.iter().zip(&grid.columns).map(row).collect();
    if grid.columns.len() > 1 {
        rows.push(best.row(VIRTUAL_BEST, Cell::Empty));
    }
    if has_checks(grid) {
        let verified = scores.iter().map(|score| score.verified.mean_cell()).chain([Cell::Empty]);
        rows.iter_mut().zip(verified).for_each(|(row, cell)| row.push(cell));
    }
    rows
}

fn entry(run: &Run, limit: Option<f64>, is_common: bool) -> Entry {
    let score = if run.is_solved() { run.time() } else { limit.map(|limit| 2.0 * limit) };
    let inferences = if is_common { run.inferences() } else { None };
    Entry { solved: run.is_solved().into(), score, inferences }
}

/// Lets the mean of the entries stand in for the repetitions that only other columns have.
fn fill(entries: &mut Vec<Entry>, repetitions: usize) {
    if entries.len() == repetitions {
        return;
    }
    let mut inferences = MeanTotal::default();
    for count in entries.iter().flat_map(|entry| &entry.inferences) {
        inferences.add(count, entries.len());
    }
    let is_counted = entries.iter().all(|entry| entry.inferences.is_some());
    let stand_in = Entry {
        solved: mean(entries.iter().map(|entry| entry.solved)).unwrap_or(0.0),
        score: mean(entries.iter().filter_map(|entry| entry.score)),
        inferences: is_counted.then(|| inferences.total()),
    };
    entries.resize(repetitions, stand_in);
}

fn best_entry<'a>(entries: impl Iterator<Item = &'a Entry> + Clone) -> Entry {
    let unsolved: f64 = entries.clone().map(|entry| 1.0 - entry.solved).product();
    let solutions = entries.clone().filter(|entry| entry.solved > 0.0);
    let score = if unsolved < 1.0 {
        solutions.clone().filter_map(|entry| entry.score).reduce(f64::min)
    } else {
        entries.filter_map(|entry| entry.score).reduce(f64::max)
    };
    let inferences = solutions.filter_map(|entry| entry.inferences.as_ref()).min().cloned();
    Entry { solved: 1.0 - unsolved, score, inferences }
}

/// `all` has the entries of one problem, for each column and repetition.
fn add_unique(all: &[Vec<Entry>], scores: &mut [Score]) {
    let mut unique: Vec<Vec<f64>> =
        all.iter().map(|entries| entries.iter().map(|entry| entry.solved).collect()).collect();
    // A solution is unique as far as the columns before it failed, and those after it too.
    for repetition in 0..all[0].len() {
        let (mut before, mut after) = (1.0, 1.0);
        for (forward, backward) in (0..all.len()).zip((0..all.len()).rev()) {
            unique[forward][repetition] *= before;
            unique[backward][repetition] *= after;
            before *= 1.0 - all[forward][repetition].solved;
            after *= 1.0 - all[backward][repetition].solved;
        }
    }
    for (score, counts) in scores.iter_mut().zip(unique) {
        score.unique.add(counts.into_iter());
    }
}
