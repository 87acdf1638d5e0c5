//! What the search counts, and the columns that follow from it.

use crate::proof::Rule;
use crate::strategy::counts::counted;
use crate::strategy::{Counts, Progress, Redundancy};

#[derive(Debug, Default)]
pub struct Statistics {
    generated: u64,
    superposition_left: u64,
    superposition_right: u64,
    factoring: u64,
    equality_resolution: u64,
    equality_factoring: u64,
    /// The times that a clause was rewritten, by any number of steps.
    pub rewriting: u64,
    pub splitting: u64,
    pub given: u64,
    /// The generated clauses that were tautologies, or subsumed by an older clause.
    pub redundant: u64,
    /// The generated clauses that were dropped for a limit.
    pub dropped: u64,
    /// The derived clauses that became active, and their literals. They count as learned.
    pub activated: u64,
    pub activated_literals: u64,
    /// Those of them that a generating inference has led to, and not simplification alone.
    pub activated_conclusions: u64,
}

/// The name of a generating rule in the trace, and of its column. `is_left` matters to Superposition only.
pub fn trace_name(rule: Rule, is_left: bool) -> &'static str {
    match rule {
        Rule::Superposition if !is_left => "superposition_right",
        Rule::Resolution | Rule::Superposition => "superposition_left",
        _ => rule.name().expect("a generating rule is an inference"),
    }
}

impl Statistics {
    /// Counts a conclusion. A rule without a column of its own counts towards the total only.
    #[inline]
    pub fn count(&mut self, rule: Rule, is_left: bool) {
        self.generated += 1;
        match rule {
            Rule::Superposition if !is_left => self.superposition_right += 1,
            Rule::Resolution | Rule::Superposition => self.superposition_left += 1,
            Rule::Factoring => self.factoring += 1,
            Rule::EqualityResolution => self.equality_resolution += 1,
            Rule::EqualityFactoring => self.equality_factoring += 1,
            _ => {}
        }
    }

    /// Writes the counts so far.
    pub fn report(&self, progress: &Progress) {
        progress.write(|record| {
            (record.counts, record.redundancy) = (self.counts(), self.redundancy())
        });
    }

    pub fn counts(&self) -> Counts {
        Counts {
            superposition_left: counted(self.superposition_left),
            superposition_right: counted(self.superposition_right),
            factoring: counted(self.factoring),
            equality_resolution: counted(self.equality_resolution),
            equality_factoring: counted(self.equality_factoring),
            rewriting: counted(self.rewriting),
            splitting: counted(self.splitting),
            given: counted(self.given),
            learned: counted(self.activated),
            learned_literals: counted(self.activated_literals),
            ..Counts::default()
        }
    }

    fn redundancy(&self) -> Redundancy {
        Redundancy {
            generated: Some(self.generated),
            // With splitting, a conclusion can come back, and be dropped or found redundant again.
            kept: Some(self.generated.saturating_sub(self.redundant + self.dropped)),
            redundant: Some(self.redundant),
        }
    }
}
