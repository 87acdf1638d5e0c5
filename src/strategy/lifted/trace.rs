//! Writes the rule applications of the lifted strategies to the trace file, as lines of JSON.

use super::closure::{Closure, Entry};
use super::observer::{Event, Observer};
use crate::limits::Budget;
use crate::logic::{Count, Literal, Terms};
use crate::proof::TraceFile;
use crate::strategy::tracer::string;

pub struct Trace<'a> {
    pub file: &'a TraceFile,
    /// If the file cannot be written, the run is stopped through this budget.
    pub budget: &'a Budget,
}

/// The clause as the field `name`, and its substitution. The JSON is formatted here, because a
/// multiplicity can be too large for `serde_json`.
fn closure_fields(terms: &Terms, name: &str, closure: &Closure) -> String {
    let entry =
        |it: &Entry| format!("{}:{}", string(terms.show_literal(it.literal)), it.copies.exact());
    let binding = |(number, &term)| format!(r#""X{number}":{}"#, string(terms.show(term)));
    let clause = Vec::from_iter(closure.entries.iter().map(entry)).join(",");
    let substitution = Vec::from_iter(closure.bindings.iter().enumerate().map(binding)).join(",");
    format!(r#""{name}":{{{clause}}},"substitution":{{{substitution}}}"#)
}

impl Observer for Trace<'_> {
    fn follows_trail(&self) -> bool {
        true
    }

    fn see(&mut self, event: Event, terms: &Terms) {
        let moved = |literal| format!(r#""literal":{}"#, string(terms.show_literal(literal)));
        let clause = |closure| closure_fields(terms, "clause", closure);
        let repeated =
            |closure, times: &Count| format!(r#"{},"times":{}"#, clause(closure), times.exact());
        let (rule, fields) = match event {
            Event::Inference { rule, conclusion, .. } => (rule.name(), clause(conclusion)),
            Event::Decide(literal) => ("decide", moved(literal)),
            Event::Skip(literal) => ("skip", moved(literal)),
            Event::Propagate(reason) => {
                let literal = moved(Literal::new(reason.maximal().larger, false));
                ("propagate", format!("{literal},{}", closure_fields(terms, "reason", reason)))
            }
            Event::Conflict(closure) => ("conflict", clause(closure)),
            Event::Factorize { conclusion, times } => ("factorize", repeated(conclusion, times)),
            Event::Resolve { conclusion, times } => ("resolve", repeated(conclusion, times)),
            Event::Backtrack(closure) => ("backtrack", clause(closure)),
            Event::Learn(closure) => ("learn", clause(closure)),
            Event::Restart { kept } => ("restart", format!(r#""kept":{kept}"#)),
            Event::Grow(bound) => ("grow", format!(r#""bound":{bound}"#)),
            Event::Gamma { .. } => return,
        };
        self.file.line(&format!(r#"{{"rule":"{rule}",{fields}}}"#), self.budget);
    }
}
