//! One row of a result file. Its columns are the fields of its parts.

use super::Conditions;
use crate::columns::{Column, Columns, columns};
use crate::input::problem_name;
use crate::limits::Clock;
use crate::options::Strategy;
use crate::status::Status;
use crate::strategy::{Check, Record};
use csv::StringRecord;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;
use std::sync::LazyLock;

/// The number of the file format. A change that old readers cannot ignore needs a new number, and
/// a migration in `read`.
pub const FORMAT: u32 = 1;

/// The columns that every file of this format was written with.
const FIRST_HEADER: &str = "format,version,problem,path,strategy,options,status,expected,detail,\
    wall_s,cpu_s,parse_s,ground_s,solve_s,peak_memory_bytes,input_clauses,bound,atoms,\
    ground_clauses,superposition_left,factoring,decide,propagate,conflict,skip,factorize,resolve,\
    backtrack,learned,learned_literals,max_trail,simulated_steps,check";

/// The columns that were added since, in their order in the header. Scripts may rely on the
/// position of a column, so one that neither list names goes to the end, wherever it is declared.
const LATER_HEADER: &str = "generated,kept,redundant,answered_by,memory_limit_mib,jobs,machine,digest,\
    input_formulas,clausify_s,counts_of,finished_bound,finished_s,bound_number,\
    superposition_right,equality_resolution,equality_factoring,rewriting,splitting,given,domain_size,\
    work,answered_with,repetition,seed,clock,spc,rating,prover_version,prover_digest,output";

columns! {
    /// Which run a row is about.
    #[derive(Clone, Debug, Default, PartialEq, Deserialize)]
    pub struct Identity {
        /// The number of the file format, 1.
        format: u32 = Text,
        /// The version of `sclsup`.
        version: String = Text,
        /// The file name without its extension, and without `.gz`.
        problem: String = Text,
        /// The problem's file, as `bench` found it.
        path: String = Text,
        /// The strategy, or the name of a `--config` or of another prover.
        strategy: String = Text,
        /// The flags that reproduce the run, with the memory limit only if it was given.
        options: String = Text,
        /// A hash of the problem with all its includes, if the problem could be read.
        digest: Option<String> = Text,
        /// Which repetition of the run this is, from 1.
        repetition: Option<u64> = Size,
        /// With `--scramble`: the seed with which `scramble` prints the copy that the run got.
        seed: Option<u64> = Size,
        /// The time that the limit was on: `wall` or `cpu`.
        clock: Option<Clock> = Text,
        /// The specialist problem class in the problem's header.
        spc: Option<String> = Text,
        /// The latest rating in the problem's header.
        rating: Option<f64> = Text,
        /// What another prover says of its version.
        prover_version: Option<String> = Text,
        /// A hash of that prover's program file.
        prover_digest: Option<String> = Text,
        /// With `--keep-output`: the file that holds what the run printed.
        output: Option<String> = Text,
    }
}

impl Identity {
    pub fn new(path: &Path, digest: Option<String>, strategy: &str, options: &str) -> Self {
        Self {
            format: FORMAT,
            version: env!("CARGO_PKG_VERSION").to_owned(),
            problem: problem_name(path),
            path: path.display().to_string(),
            strategy: strategy.to_owned(),
            options: options.to_owned(),
            digest,
            ..Self::default()
        }
    }
}

columns! {
    #[derive(Deserialize)]
    struct Answer {
        /// The SZS status.
        status: Status = Text,
        /// The status in the problem's header, or else that of `--expected`.
        expected: Option<String> = Text,
        /// The reason, where there is no answer.
        detail: String = Text,
        /// With `--check`: `valid`, `invalid`, `unfinished` if the checker hit a limit, or
        /// `unverifiable` if it could not decide; `detail` then says why.
        check: Option<Check> = Text,
    }
}

columns! {
    #[derive(Deserialize)]
    struct AnsweredBy {
        /// The strategy that gave the answer of `auto`, or the proof of `finite-model`.
        answered_by: Option<String> = Text,
        /// The flags of `prove` that repeat the winning search of `auto` alone, with the memory of one job.
        answered_with: Option<String> = Text,
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub identity: Identity,
    pub record: Record,
    pub conditions: Conditions,
}

/// The columns in the order of the header, each with its index in [`Row::declared_cells`].
static HEADER: LazyLock<Vec<(usize, Column)>> = LazyLock::new(|| {
    let (identity, conditions) = Default::default();
    let blank = Row { identity, record: Record::new(Status::Error, ""), conditions };
    let mut columns: Vec<_> =
        blank.declared_cells().into_iter().map(|(column, _)| column).enumerate().collect();
    let placed = || FIRST_HEADER.split(',').chain(LATER_HEADER.split(','));
    columns.sort_by_key(|(_, column)| placed().take_while(|name| *name != column.name).count());
    columns
});

/// For each of [`Row::declared_cells`], its position in the header.
static POSITIONS: LazyLock<Vec<usize>> = LazyLock::new(|| {
    let mut positions: Vec<usize> = (0..HEADER.len()).collect();
    positions.sort_by_key(|&position| HEADER[position].0);
    positions
});

/// Whether the column was added after the first header. An empty cell in it may then only mean that
/// the row is older than the column.
pub fn is_later_column(column: &Column) -> bool {
    FIRST_HEADER.split(',').all(|name| name != column.name)
}

/// A spreadsheet takes a cell that starts with one of these for a formula. The apostrophe is the
/// escape, so it needs escaping itself.
const FORMULA_STARTS: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\''];

impl Row {
    /// The columns of a new result file, in order.
    pub fn columns() -> impl Iterator<Item = Column> {
        HEADER.iter().map(|(_, column)| *column)
    }

    fn declared_cells(&self) -> Vec<(Column, String)> {
        let Record { status, expected, detail, check, .. } = &self.record;
        let (expected, detail) = (expected.clone(), detail.clone());
        let answer = Answer { status: *status, expected, detail, check: *check };
        let cells = self.identity.cells().chain(answer.cells()).chain(self.conditions.cells());
        cells.chain(statistic_cells(&self.record)).collect()
    }

    /// The cells in the order of the header, escaped so that no spreadsheet takes one for a
    /// formula.
    pub fn to_cells(&self) -> Vec<String> {
        let are_flags = |cell: &str| {
            cell == self.identity.options || Some(cell) == self.record.answered_with.as_deref()
        };
        let escape = |cell: &str| match cell {
            // A list of flags ignores a leading space, and so can be pasted as it is.
            _ if are_flags(cell) && cell.starts_with('-') => format!(" {cell}"),
            _ if cell.starts_with(FORMULA_STARTS) => format!("'{cell}"),
            _ => cell.to_owned(),
        };
        let cells = self.declared_cells();
        HEADER.iter().map(|(index, _)| escape(&cells[*index].1)).collect()
    }

    /// There is a cell for each of [`Self::columns`].
    pub fn from_cells(cells: &[Cow<str>]) -> Result<Self, csv::Error> {
        // The parts are read in the order of `declared_cells`.
        let mut parts = Parts { cells, read: 0, own: StringRecord::with_capacity(512, 32) };
        let mut identity: Identity = parts.next()?;
        identity.options = identity.options.trim().to_owned();
        let Answer { status, expected, detail, check } = parts.next()?;
        let conditions = parts.next()?;
        let measures = parts.next()?;
        let counts = parts.next()?;
        let redundancy = parts.next()?;
        let AnsweredBy { answered_by, answered_with } = parts.next()?;
        let record = Record {
            expected,
            measures,
            counts,
            check,
            redundancy,
            answered_by,
            answered_with: answered_with.map(|flags| flags.trim().to_owned()),
            ..Record::new(status, detail)
        };
        Ok(Self { identity, record, conditions })
    }

    /// The header's status, if it is an answer.
    pub fn expected(&self) -> Option<Status> {
        self.record.expected.as_ref()?.parse().ok().filter(|status: &Status| status.is_answer())
    }
}

/// Reads the structs of a row one after another. Each sees only its own cells and takes them by
/// their position, since matching names took most of the time to read a large file.
struct Parts<'a> {
    /// In the order of the header.
    cells: &'a [Cow<'a, str>],
    /// How many of the declared columns are behind.
    read: usize,
    own: StringRecord,
}

impl Parts<'_> {
    fn next<T: Columns + DeserializeOwned>(&mut self) -> Result<T, csv::Error> {
        self.own.clear();
        for &position in &POSITIONS[self.read..][..T::COLUMNS.len()] {
            let cell = &*self.cells[position];
            let unescaped = cell.strip_prefix('\'').filter(|text| text.starts_with(FORMULA_STARTS));
            self.own.push_field(unescaped.unwrap_or(cell));
        }
        self.read += T::COLUMNS.len();
        self.own.deserialize(None)
    }
}

/// A run's times, sizes and counts, and who answered.
pub fn statistic_cells(record: &Record) -> Vec<(Column, String)> {
    let (answered_by, answered_with) = (record.answered_by.clone(), record.answered_with.clone());
    let answered_by = AnsweredBy { answered_by, answered_with };
    let cells = record.measures.cells().chain(record.counts.cells());
    cells.chain(record.redundancy.cells()).chain(answered_by.cells()).collect()
}

/// The names and the values of [`statistic_cells`].
pub fn statistics(record: &Record) -> (StringRecord, StringRecord) {
    let cells = statistic_cells(record);
    let names = cells.iter().map(|(column, _)| column.name).collect();
    (names, cells.iter().map(|(_, cell)| cell).collect())
}

/// The comment lines that follow the status of a run.
pub fn write_statistics(
    out: &mut dyn Write,
    strategy: Strategy,
    record: &Record,
) -> io::Result<()> {
    let (names, values) = statistics(record);
    let strategy = strategy.to_string();
    let lines = [("detail", &*record.detail), ("strategy", &strategy)];
    let lines = lines.into_iter().chain(names.iter().zip(&values));
    lines
        .filter(|(_, value)| !value.is_empty())
        .try_for_each(|(name, value)| writeln!(out, "% {name:18} : {value}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_exactly_the_columns() {
        let line = |column: Column| format!("| `{}` | {} |\n", column.name, column.meaning.trim());
        let lines: String = Row::columns().map(line).collect();
        let table = format!("| column | meaning |\n|---|---|\n{lines}\n");
        let manual = include_str!("../../docs/results.md");
        assert!(manual.contains(&table), "docs/results.md needs this table:\n{table}");
    }

    #[test]
    fn no_column_is_lost_moved_or_declared_twice() {
        let mut names: Vec<_> = Row::columns().map(|column| column.name).collect();
        assert!(names.join(",").starts_with(&format!("{FIRST_HEADER},{LATER_HEADER}")));
        names.sort_unstable();
        assert!(names.windows(2).all(|pair| pair[0] != pair[1]), "{names:?}");
    }
}
