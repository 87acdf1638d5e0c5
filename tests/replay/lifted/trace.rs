//! The trace and the counts of the reference, in the format of docs/traces.md.

use super::closure::Closure;
use crate::tally::Tally;
use crate::term::Literal;

#[derive(Default)]
pub struct Trace {
    pub lines: Vec<String>,
    /// The counts that the binary prints, and those of the cases that the run has met.
    pub tally: Tally,
}

impl Trace {
    fn push(&mut self, rule: &str, fields: &str, times: usize) {
        self.lines.push(format!(r#"{{"rule":"{rule}",{fields}}}"#));
        self.tally.add(rule, times);
    }

    pub fn literal(&mut self, rule: &str, literal: Literal) {
        self.push(rule, &format!(r#""literal":"{literal:?}""#), 1);
    }

    pub fn clause(&mut self, rule: &str, closure: &Closure) {
        self.push(rule, &fields("clause", closure), 1);
    }

    pub fn repeated(&mut self, rule: &str, closure: &Closure, times: usize) {
        self.push(rule, &format!(r#"{},"times":{times}"#, fields("clause", closure)), times);
    }

    pub fn propagate(&mut self, literal: Literal, reason: &Closure) {
        let reason = fields("reason", reason);
        self.push("propagate", &format!(r#""literal":"{literal:?}",{reason}"#), 1);
    }

    pub fn restart(&mut self, kept: usize) {
        self.push("restart", &format!(r#""kept":{kept}"#), 1);
    }

    pub fn count_learned(&mut self, closure: &Closure) {
        self.tally.add("learned", 1);
        self.tally.add("learned_literals", closure.clause.len());
        self.tally.add("non-ground learned", usize::from(!closure.is_ground()));
    }
}

/// Lines are compared as text, because the order of the literals is part of the definitions.
fn fields(name: &str, closure: &Closure) -> String {
    let clause: Vec<_> = closure.clause.iter().map(|(l, n)| format!(r#""{l:?}":{n}"#)).collect();
    let sigma: Vec<_> = closure.sigma.iter().map(|(x, t)| format!(r#""{x:?}":"{t:?}""#)).collect();
    format!(r#""{name}":{{{}}},"substitution":{{{}}}"#, clause.join(","), sigma.join(","))
}
