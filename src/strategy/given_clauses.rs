//! The clauses that `sup` has selected, for those who study that choice.

use serde::Serialize;
use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Clone, Debug, Serialize)]
pub struct GivenClause {
    pub clause: String,
    pub features: ClauseFeatures,
    pub in_proof: bool,
}

/// docs/traces.md says what each of these means.
#[derive(Clone, Debug, Default, Serialize)]
pub struct ClauseFeatures {
    pub age: u32,
    pub weight: u32,
    pub size: usize,
    pub depth: usize,
    pub literals: usize,
    pub positive_literals: usize,
    pub equations: usize,
    pub variables: u32,
    pub variable_occurrences: usize,
    pub generation: u16,
    pub assertions: usize,
    pub is_input: bool,
    pub is_goal: bool,
}

/// Clones share the list, so it outlasts a search that is abandoned at its limit.
#[derive(Clone, Debug, Default)]
pub struct GivenClauses(Arc<Mutex<Vec<GivenClause>>>);

impl GivenClauses {
    pub fn lock(&self) -> MutexGuard<'_, Vec<GivenClause>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Writes them as JSON Lines, in the order of their selection.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        for given in self.lock().iter() {
            serde_json::to_writer(&mut *out, given)?;
            writeln!(out)?;
        }
        Ok(())
    }
}
