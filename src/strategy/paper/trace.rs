//! Writes the rule applications of SCL-SUP and SUP-MO to the trace file, as lines of JSON.

use super::{Event, Observer};
use crate::ground::{ClauseSet, Lit, Multiset, Ranking};
use crate::limits::Budget;
use crate::logic::{Count, Terms};
use crate::proof::TraceFile;

pub struct Trace<'a> {
    pub file: &'a TraceFile,
    pub terms: &'a Terms,
    pub ranking: &'a Ranking,
    /// If the file cannot be written, the run is stopped through this budget.
    pub budget: &'a Budget,
}

impl Trace<'_> {
    fn name(&self, literal: Lit) -> serde_json::Value {
        self.ranking.show(self.terms, literal).to_string().into()
    }

    fn literal(&self, rule: &str, literal: Lit) -> String {
        format!(r#"{{"rule":"{rule}","literal":{}}}"#, self.name(literal))
    }

    /// The JSON is formatted here, because a multiplicity can be too large for `serde_json`.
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
