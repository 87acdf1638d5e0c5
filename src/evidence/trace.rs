//! Every rule application of a run, as JSON Lines.

mod first_order;

pub use first_order::FirstOrderTrace;

use crate::engine::{Event, Observer};
use crate::ground::{ClauseSet, Lit, Multiset, Ranking};
use crate::limits::{Budget, Stop};
use crate::logic::{Count, Terms};
use std::fs::File;
use std::io::{self, Seek, Write};

const BUFFER_BYTES: usize = 1 << 16;

/// Where a trace goes. Only whole lines are written, so a run that is cut short leaves valid JSON.
#[derive(Debug)]
pub struct TraceFile {
    file: File,
    can_rewind: bool,
    buffer: Vec<u8>,
    error: Option<io::Error>,
}

impl TraceFile {
    /// If `can_rewind`, the file keeps only the run at the last bound, which is the one counted.
    pub fn new(file: File, can_rewind: bool) -> Self {
        Self { file, can_rewind, buffer: Vec::new(), error: None }
    }

    /// Starts the trace of the run at a new bound.
    pub fn restart(&mut self) {
        if self.can_rewind {
            self.buffer.clear();
            let result = self.file.set_len(0).and_then(|()| self.file.rewind());
            self.error = self.error.take().or(result.err());
        }
    }

    /// Adds a line, and ends `budget` if the file cannot be written.
    fn line(&mut self, line: &str, budget: &Budget) {
        self.buffer.extend(line.bytes().chain([b'\n']));
        if self.buffer.len() >= BUFFER_BYTES {
            self.flush();
            if self.error.is_some() {
                budget.end(Stop::Output);
            }
        }
    }

    fn flush(&mut self) {
        if self.error.is_none() {
            self.error = self.file.write_all(&self.buffer).err();
        }
        self.buffer.clear();
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.flush();
        self.error.map_or(Ok(()), Err)
    }
}

pub struct Trace<'a> {
    pub file: &'a mut TraceFile,
    pub terms: &'a Terms,
    pub ranking: &'a Ranking,
    /// Ended if the file cannot be written.
    pub budget: &'a Budget,
}

impl Trace<'_> {
    fn name(&self, literal: Lit) -> serde_json::Value {
        self.ranking.show(self.terms, literal).to_string().into()
    }

    fn literal(&self, rule: &str, literal: Lit) -> String {
        format!(r#"{{"rule":"{rule}","literal":{}}}"#, self.name(literal))
    }

    /// Written by hand, because a multiplicity is a JSON number of any length.
    fn clause(&self, rule: &str, clause: &Multiset, times: Option<&Count>) -> String {
        let entry =
            |(literal, copies): (Lit, &Count)| format!("{}:{}", self.name(literal), copies.exact());
        let entries = clause.iter().map(entry).collect::<Vec<_>>().join(",");
        let times = times.map(|times| format!(r#","times":{}"#, times.exact())).unwrap_or_default();
        format!(r#"{{"rule":"{rule}","clause":{{{entries}}}{times}}}"#)
    }
}

impl Observer for Trace<'_> {
    fn follows_trail(&self) -> bool {
        true
    }

    fn see(&mut self, event: Event, clauses: &ClauseSet) {
        let line = match event {
            Event::SuperpositionLeft { conclusion } => {
                self.clause("superposition_left", conclusion, None)
            }
            Event::Factoring { conclusion } => self.clause("factoring", conclusion, None),
            Event::Decide { literal, .. } => self.literal("decide", literal),
            Event::Propagate { literal, .. } => self.literal("propagate", literal),
            Event::Conflict { clause } => {
                self.clause("conflict", &clauses.get(clause).into(), None)
            }
            Event::Resolve { conclusion, times } => self.clause("resolve", conclusion, Some(times)),
            Event::Skip { literal } => self.literal("skip", literal),
            Event::Backtrack { learned } => {
                self.clause("backtrack", &clauses.get(learned).into(), None)
            }
            Event::Restart { kept } => format!(r#"{{"rule":"restart","kept":{kept}}}"#),
            Event::Gamma { .. } | Event::Stored { .. } => return,
        };
        self.file.line(&line, self.budget);
    }
}
