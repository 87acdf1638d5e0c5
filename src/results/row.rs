//! One row of a result file. The columns are the fields of its parts, in order.

use crate::run::{Check, Record};
use crate::status::Status;
use anyhow::Result;
use csv::StringRecord;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::path::Path;

/// The number of the file format. A change that old readers cannot ignore needs a new number, and
/// a migration in `read`.
pub const FORMAT: u32 = 1;

/// Which run a row is about.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Identity {
    pub format: u32,
    pub version: String,
    pub problem: String,
    pub path: String,
    pub strategy: String,
    pub options: String,
}

impl Identity {
    pub fn new(path: &Path, strategy: &str, options: &str) -> Self {
        Self {
            format: FORMAT,
            version: env!("CARGO_PKG_VERSION").to_owned(),
            problem: problem_name(path),
            path: path.display().to_string(),
            strategy: strategy.to_owned(),
            options: options.to_owned(),
        }
    }
}

/// The file name without its extension.
pub fn problem_name(path: &Path) -> String {
    path.file_stem().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

#[derive(Serialize, Deserialize)]
struct Answer {
    status: Status,
    expected: Option<String>,
    detail: String,
}

#[derive(Serialize, Deserialize)]
struct Checked {
    check: Option<Check>,
}

#[derive(Serialize, Deserialize)]
struct Credit {
    answered_by: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub identity: Identity,
    pub record: Record,
}

/// A spreadsheet takes a cell that starts with one of these for a formula. The apostrophe is the
/// escape, so it needs escaping itself.
const FORMULA_STARTS: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\''];

impl Row {
    /// The header line of a result file.
    pub fn columns() -> StringRecord {
        Self { identity: Identity::default(), record: Record::new(Status::Error, "") }.table().0
    }

    fn table(&self) -> (StringRecord, StringRecord) {
        let Record { status, expected, detail, measures, counts, check, redundancy, answered_by } =
            &self.record;
        let answer = Answer { status: *status, expected: expected.clone(), detail: detail.clone() };
        let (checked, credit) =
            (Checked { check: *check }, Credit { answered_by: answered_by.clone() });
        cells((&self.identity, answer, measures, counts, checked, redundancy, credit))
    }

    /// The cells as they are written: none can be taken for a formula.
    pub fn to_cells(&self) -> Vec<String> {
        let escape = |cell: &str| match cell {
            // A list of flags ignores a leading space, and so can be pasted as it is.
            _ if cell == self.identity.options && cell.starts_with('-') => format!(" {cell}"),
            _ if cell.starts_with(FORMULA_STARTS) => format!("'{cell}"),
            _ => cell.to_owned(),
        };
        self.table().1.iter().map(escape).collect()
    }

    pub fn from_cells(columns: &StringRecord, cells: &StringRecord) -> Result<Self, csv::Error> {
        let unescape = |cell| match str::strip_prefix(cell, '\'') {
            Some(text) if text.starts_with(FORMULA_STARTS) => text,
            _ => cell,
        };
        let cells: StringRecord = cells.iter().map(unescape).collect();
        let mut identity: Identity = cells.deserialize(Some(columns))?;
        identity.options = identity.options.trim().to_owned();
        let Answer { status, expected, detail } = cells.deserialize(Some(columns))?;
        let measures = cells.deserialize(Some(columns))?;
        let counts = cells.deserialize(Some(columns))?;
        let Checked { check } = cells.deserialize(Some(columns))?;
        let redundancy = cells.deserialize(Some(columns))?;
        let Credit { answered_by } = cells.deserialize(Some(columns))?;
        let record =
            Record { status, expected, detail, measures, counts, check, redundancy, answered_by };
        Ok(Self { identity, record })
    }

    /// The header's status, if it is an answer.
    pub fn expected(&self) -> Option<Status> {
        self.record.expected.as_ref()?.parse().ok().filter(|status: &Status| status.is_answer())
    }
}

/// The names and the values of a run's times, sizes and counts, and of who answered.
pub fn statistics(record: &Record) -> (StringRecord, StringRecord) {
    let credit = Credit { answered_by: record.answered_by.clone() };
    cells((&record.measures, &record.counts, &record.redundancy, credit))
}

/// The names and the values of the fields of a struct, or of a tuple of structs.
pub fn cells(parts: impl Serialize) -> (StringRecord, StringRecord) {
    let convert = || -> Result<_> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.serialize(parts)?;
        let text = writer.into_inner()?;
        let mut reader = csv::Reader::from_reader(&text[..]);
        let mut values = StringRecord::new();
        reader.read_record(&mut values)?;
        Ok((reader.headers()?.clone(), values))
    };
    convert().expect("flat structs make a table")
}

/// For each row, whether its answer is wrong: its evidence is invalid, or it contradicts the header's status or, where the
/// header has none, the answer of another row on the same file.
pub fn judge(rows: &[Row]) -> Vec<bool> {
    let mut answers: FxHashMap<&str, Vec<Status>> = FxHashMap::default();
    for row in rows {
        answers.entry(&row.identity.path).or_default().push(row.record.status);
    }
    let is_wrong = |row: &Row| {
        let contradicts = |other: &Status| row.record.status.contradicts(*other);
        match row.expected() {
            _ if row.record.check == Some(Check::Invalid) => true,
            Some(expected) => contradicts(&expected),
            None => answers[&*row.identity.path].iter().any(contradicts),
        }
    };
    rows.iter().map(is_wrong).collect()
}
