//! The object that `prove --format json` prints. docs/prove.md has its schema.

use crate::columns::Kind;
use crate::proof::Answer;
use crate::results::statistic_cells;
use crate::strategy::Record;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;
use std::io::{self, Write};

/// A list of pairs, written as an object that keeps their order.
#[derive(Default)]
pub struct InOrder<T>(pub Vec<(String, T)>);

impl<T: Serialize> Serialize for InOrder<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

/// A disjunctive answer has another shape than a definite one, so that no program mistakes it.
#[derive(Serialize)]
#[serde(untagged)]
pub enum JsonAnswer {
    Definite(Vec<String>),
    Disjunctive { one_of: Vec<Vec<String>> },
}

impl From<&Answer> for JsonAnswer {
    fn from(answer: &Answer) -> Self {
        match answer.alternatives() {
            [only] => Self::Definite(only.clone()),
            all => Self::Disjunctive { one_of: all.to_vec() },
        }
    }
}

#[derive(Serialize)]
pub struct Report {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub problem: Option<String>,
    pub status: String,
    pub detail: String,
    pub statistics: InOrder<Box<RawValue>>,
    pub warnings: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub used: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answers: Option<Vec<JsonAnswer>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witnesses: Option<InOrder<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub evidence: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explanation: Option<String>,
}

impl Report {
    /// The report of a command that did not get as far as a run.
    pub fn of_failure(status: &str, detail: String) -> Self {
        Self {
            problem: None,
            status: status.to_owned(),
            detail,
            statistics: InOrder(Vec::new()),
            warnings: Vec::new(),
            used: None,
            answers: None,
            witnesses: None,
            evidence: None,
            explanation: None,
        }
    }

    pub fn of_run(problem: &str, record: &Record) -> Self {
        // A count can outgrow every number type, so its digits are copied as they are.
        let value = |kind, cell: String| {
            let number = (kind != Kind::Text).then(|| RawValue::from_string(cell.clone()).ok());
            number.flatten().or_else(|| serde_json::value::to_raw_value(&cell).ok())
        };
        let cells = statistic_cells(record).into_iter().filter(|(_, cell)| !cell.is_empty());
        let statistics = cells
            .filter_map(|(column, cell)| Some((column.name.to_owned(), value(column.kind, cell)?)));
        Self {
            problem: Some(problem.to_owned()),
            statistics: InOrder(statistics.collect()),
            ..Self::of_failure(&record.status.to_string(), record.detail.clone())
        }
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        serde_json::to_writer(&mut *out, self)?;
        writeln!(out)
    }
}
