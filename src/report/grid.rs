//! Result files merged into one grid, with at most one judged run for each problem and column.

use super::column::{self, Column};
use super::conditions::{self, KnownConditions, list};
use super::names::problem_keys;
use crate::logic::Count;
use crate::results::{self, Conditions, Row, judge, unrecorded_conditions};
use crate::status::Status;
use crate::strategy::Record;
use anyhow::{Result, ensure};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The grid of runs that all tables and plots are made from.
pub struct ResultGrid {
    pub(super) columns: Vec<Column>,
    /// Sorted by key.
    pub(super) problems: Vec<Problem>,
    /// How many rows were left out because another row is about the same problem and column.
    pub(super) repeats: usize,
    /// How many problems [`Self::keep_common`] removed.
    removed: usize,
    /// What the reader must know about how rows were matched to problems.
    pub(super) name_notes: Vec<String>,
}

pub(super) struct Problem {
    /// The name, or the end of the path where two files share the name.
    pub key: String,
    pub name: String,
    pub expected: Option<String>,
    /// One for each column.
    pub runs: Vec<Option<Run>>,
}

pub(super) struct Run {
    pub record: Record,
    pub is_wrong: bool,
    pub conditions: Rc<KnownConditions>,
}

impl Run {
    pub fn is_solved(&self) -> bool {
        self.record.status.is_answer() && !self.is_wrong
    }

    /// Whether the search ran to its end, so that its counts do not depend on the machine.
    pub fn is_finished(&self) -> bool {
        self.record.status.is_answer() || self.record.status == Status::GaveUp
    }

    pub fn time(&self) -> Option<f64> {
        self.record.measures.wall_s.map(|seconds| seconds.0)
    }

    pub fn inferences(&self) -> Option<Count> {
        self.record.counts.inferences()
    }

    pub fn verdict(&self) -> String {
        format!("{}{}", self.record.status, if self.is_wrong { " (wrong)" } else { "" })
    }
}

impl Problem {
    pub fn solved(&self, column: usize) -> Option<&Run> {
        self.runs[column].as_ref().filter(|run| run.is_solved())
    }

    pub fn solutions(&self) -> impl Iterator<Item = &Run> {
        self.runs.iter().flatten().filter(|run| run.is_solved())
    }

    pub fn is_run_by_all(&self) -> bool {
        self.runs.iter().all(Option::is_some)
    }

    pub fn is_solved_by_all(&self) -> bool {
        self.solutions().count() == self.runs.len()
    }
}

impl ResultGrid {
    pub fn read(paths: &[PathBuf]) -> Result<Self> {
        let files = paths.iter().map(|path| results::read(path)).collect::<Result<Vec<_>>>()?;
        let names: Vec<_> = paths.iter().map(|path| path.display().to_string()).collect();
        ensure!(files.iter().any(|rows| !rows.is_empty()), "no rows in {}", names.join(", "));
        let batches: Vec<_> = paths.iter().map(|path| unrecorded_conditions(path)).collect();
        let (files, name_notes) = keyed(files);
        Ok(Self { name_notes, ..Self::new(files, &batches) })
    }

    /// Reads two files for `diff`. A problem gets the same key in both studies, and the notes on
    /// the keys go to the second. Rows of different versions share a column here.
    pub(super) fn read_pair(paths: [&Path; 2]) -> Result<[Self; 2]> {
        let mut files = Vec::new();
        for path in paths {
            let mut rows = results::read(path)?;
            ensure!(!rows.is_empty(), "no rows in {}", path.display());
            rows.iter_mut().for_each(|row| row.identity.version.clear());
            files.push(rows);
        }
        let (mut old, name_notes) = keyed(files);
        let new = old.split_off(1);
        let grid = |files, path| Self::new(files, &[unrecorded_conditions(path)]);
        Ok([grid(old, paths[0]), Self { name_notes, ..grid(new, paths[1]) }])
    }

    /// `batches` has the conditions that are recorded beside each file.
    fn new(files: Vec<Vec<Row>>, batches: &[Vec<Conditions>]) -> Self {
        let (columns, column_of_row) = columns(&files);
        let rows = files
            .iter()
            .enumerate()
            .flat_map(|(file, rows)| rows.iter().map(move |row| (file, row)));
        // Many rows share their conditions, so these are worked out once.
        let mut shared = FxHashMap::default();
        let known = rows.zip(&column_of_row).map(|((file, Row { conditions, .. }), &column)| {
            let known =
                || Rc::new(KnownConditions::of_run(conditions, &columns[column], &batches[file]));
            Rc::clone(shared.entry((file, column, conditions)).or_insert_with(known))
        });
        let known: Vec<Rc<KnownConditions>> = known.collect();
        let mut rows: Vec<Row> = files.into_iter().flatten().collect();
        share_expected(&mut rows);
        let wrong = judge(&rows);
        let mut problems: BTreeMap<String, Problem> = BTreeMap::new();
        let mut repeats = 0;
        for ((Row { identity, record, .. }, is_wrong), (column, conditions)) in
            rows.into_iter().zip(wrong).zip(column_of_row.into_iter().zip(known))
        {
            let problem = problems.entry(identity.path).or_insert_with_key(|key| Problem {
                key: key.clone(),
                name: identity.problem,
                expected: None,
                runs: columns.iter().map(|_| None).collect(),
            });
            problem.expected.clone_from(&record.expected);
            let slot = &mut problem.runs[column];
            repeats += usize::from(slot.is_some());
            // Running again must not hide a wrong answer.
            if !slot.as_ref().is_some_and(|earlier| earlier.is_wrong) {
                *slot = Some(Run { record, is_wrong, conditions });
            }
        }
        Self {
            columns,
            problems: problems.into_values().collect(),
            repeats,
            removed: 0,
            name_notes: Vec::new(),
        }
    }

    /// The conditions of a column's runs.
    pub(super) fn conditions(&self, column: usize) -> KnownConditions {
        let runs = self.problems.iter().filter_map(|problem| problem.runs[column].as_ref());
        KnownConditions::of_all(runs.map(|run| &*run.conditions))
    }

    /// Removes the problems that some column did not run.
    pub fn keep_common(&mut self) -> Result<()> {
        let before = self.problems.len();
        self.problems.retain(Problem::is_run_by_all);
        self.removed = before - self.problems.len();
        ensure!(!self.problems.is_empty(), "no problem was run by every strategy");
        Ok(())
    }

    /// What limits the comparison.
    pub fn notes(&self) -> Vec<String> {
        let labelled =
            |(index, column): (usize, &Column)| (column.label.clone(), self.conditions(index));
        let mut notes =
            conditions::notes(&[self.columns.iter().enumerate().map(labelled).collect()]);
        notes.extend(self.start_up_note());
        notes.extend(self.name_notes.iter().cloned());
        let total = self.problems.len();
        let shared = self.problems.iter().filter(|problem| problem.is_run_by_all()).count();
        if shared < total {
            notes.push(format!(
                "The strategies ran different problems: only {shared} of {total} were run by all. \
                 Solved and PAR-2 are over each strategy's own runs, and so are not comparable; \
                 --common keeps just the shared problems."
            ));
        }
        if self.removed > 0 {
            notes.push(format!(
                "Problems left out, as not all strategies ran them: {}.",
                self.removed
            ));
        }
        let solutions = self.problems.iter().flat_map(Problem::solutions);
        let untimed = solutions.filter(|run| run.time().is_none()).count();
        if untimed > 0 {
            notes.push(format!("Solved runs with no time, which leave totals empty: {untimed}."));
        }
        notes.extend(self.repeats_note());
        notes
    }

    fn start_up_note(&self) -> Option<String> {
        let labels = |is_own: bool| {
            let columns = self.columns.iter().filter(|c| c.own_strategy().is_some() == is_own);
            list(&columns.map(|column| column.label.as_str()).collect::<Vec<_>>())
        };
        let (ours, theirs) = (labels(true), labels(false));
        (!ours.is_empty() && !theirs.is_empty()).then(|| {
            format!(
                "The times of {ours} leave out starting the process, and those of {theirs} include \
                 it. To time sclsup as a whole process too, give bench --prover sclsup."
            )
        })
    }

    pub(super) fn repeats_note(&self) -> Option<String> {
        let rule = "The last one counts, unless an earlier one is wrong.";
        (self.repeats > 0).then(|| format!("Rows that repeat a run: {}. {rule}", self.repeats))
    }
}

/// Replaces the path of each row by the key of its problem, because `judge` tells problems apart by
/// their paths where rows have no digest. Also returns the notes on the keys.
fn keyed(mut files: Vec<Vec<Row>>) -> (Vec<Vec<Row>>, Vec<String>) {
    let (keys, notes) = problem_keys(&files);
    for (row, key) in files.iter_mut().flatten().zip(keys) {
        row.identity.path = key;
    }
    (files, notes)
}

/// A row that lacks the header's status takes it from another row on the problem.
fn share_expected(rows: &mut [Row]) {
    let known = |row: &Row| Some((row.identity.path.clone(), row.record.expected.clone()?));
    let known: FxHashMap<String, String> = rows.iter().filter_map(known).collect();
    for row in rows.iter_mut().filter(|row| row.record.expected.is_none()) {
        row.record.expected = known.get(&row.identity.path).cloned();
    }
}

/// Returns the columns, and for each row the index of its column. The columns are ordered by file
/// and then by name, because the order of a file's rows depends on which run ended first.
fn columns(files: &[Vec<Row>]) -> (Vec<Column>, Vec<usize>) {
    fn key(row: &Row) -> [&str; 3] {
        [&row.identity.strategy, &row.identity.version, &row.identity.options]
    }
    let mut columns: Vec<Column> = Vec::new();
    let mut indices = FxHashMap::default();
    for rows in files {
        let kinds: BTreeMap<_, _> = rows.iter().map(|row| (key(row), row)).collect();
        for (key, row) in kinds {
            let column = Column::new(&row.identity);
            let is_same = |other: &Column| {
                (&other.strategy, &other.version) == (&column.strategy, &column.version)
                    && other.has_options_of(&column)
            };
            let index = columns.iter().position(is_same).unwrap_or(columns.len());
            if index == columns.len() {
                columns.push(column);
            }
            indices.insert(key, index);
        }
    }
    column::label(&mut columns);
    (columns, files.iter().flatten().map(|row| indices[&key(row)]).collect())
}
