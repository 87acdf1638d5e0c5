//! What is shown of a lockstep run, and where it goes. Both forms of the simulation fill it in.

use super::side_by_side::SideBySide;
use crate::logic::Count;
use serde::Serialize;
use serde_json::{Map, Value};
use std::io::{self, Write};
use std::sync::{Arc, Mutex, PoisonError};

/// A clause, as a trace has it.
#[derive(Clone, Debug, Serialize)]
pub struct ShownClause {
    /// The clause with its name, as a line of text.
    pub text: String,
    pub name: Option<String>,
    pub clause: Map<String, Value>,
    /// Only for a closure.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub substitution: Option<Map<String, Value>>,
}

/// Each literal with its multiplicity. One that is too large for a JSON number is a string of digits.
pub fn multiplicities<'a>(
    entries: impl Iterator<Item = (String, &'a Count)>,
) -> Map<String, Value> {
    let number = |copies: &Count| {
        copies.to_u64().map_or_else(|| copies.exact().to_string().into(), Value::from)
    };
    entries.map(|(literal, copies)| (literal, number(copies))).collect()
}

#[derive(Clone, Debug, Serialize)]
pub struct ShownInference {
    pub rule: &'static str,
    /// The false clause, and then the producer, each by its name or else in full.
    pub premises: Vec<String>,
    pub conclusion: ShownClause,
}

/// One sequence of SCL, beside what superposition does meanwhile.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Block {
    pub case: String,
    /// The first line of the left column, and its other lines.
    pub title: String,
    pub scl: Vec<String>,
    pub sup: Vec<String>,
    /// The last literals of the trail after the sequence, unless that has made no move.
    pub trail: Option<Vec<String>>,
    pub inferences: Vec<ShownInference>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Opening {
    /// The names of the two columns.
    pub strategies: [&'static str; 2],
    /// Says what the clauses are.
    #[serde(skip)]
    pub heading: &'static str,
    pub clauses: Vec<ShownClause>,
}

/// A run, as far as it has been checked.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Transcript {
    #[serde(flatten)]
    pub opening: Opening,
    pub blocks: Vec<Block>,
}

/// A transcript that is kept outside the thread that does the work, so that it is whole and
/// well-formed even if that thread is abandoned.
#[derive(Clone, Default)]
pub struct SharedTranscript(Arc<Mutex<Transcript>>);

impl SharedTranscript {
    pub fn take(&self) -> Transcript {
        self.with(std::mem::take)
    }

    fn with<T>(&self, access: impl FnOnce(&mut Transcript) -> T) -> T {
        access(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

enum Sink {
    Text(SideBySide),
    Kept(SharedTranscript),
}

pub struct View {
    sink: Sink,
    /// How many literals of the trail are shown.
    pub(super) trail: usize,
}

impl View {
    /// Prints the run in two columns, as it goes.
    pub fn as_text(out: Box<dyn Write + Send>, trail: usize) -> Self {
        Self { sink: Sink::Text(SideBySide::new(out)), trail }
    }

    pub fn kept_in(transcript: SharedTranscript, trail: usize) -> Self {
        Self { sink: Sink::Kept(transcript), trail }
    }

    pub(super) fn begin(&mut self, opening: Opening) -> io::Result<()> {
        match &mut self.sink {
            Sink::Text(columns) => return columns.begin(&opening),
            Sink::Kept(transcript) => transcript.with(|it| it.opening = opening),
        }
        Ok(())
    }

    pub(super) fn show(&mut self, block: Block) -> io::Result<()> {
        match &mut self.sink {
            Sink::Text(columns) => return columns.block(&block),
            Sink::Kept(transcript) => transcript.with(|it| it.blocks.push(block)),
        }
        Ok(())
    }

    pub(super) fn end(self) -> io::Result<()> {
        match self.sink {
            Sink::Text(columns) => columns.end(),
            Sink::Kept(_) => Ok(()),
        }
    }
}

/// The last `most` of the `entries` of a trail, after the number of the others if there are any.
pub fn end_of_trail<T>(entries: &[T], most: usize, show: impl Fn(&T) -> String) -> Vec<String> {
    let hidden = entries.len().saturating_sub(most);
    let gap = (hidden > 0).then(|| format!("… {hidden} more"));
    gap.into_iter().chain(entries[hidden..].iter().map(show)).collect()
}

/// A clause as a line of text, where `p×2` stands for two copies.
pub fn clause_text<'a>(entries: impl Iterator<Item = (String, &'a Count)>) -> String {
    let entry = |(literal, copies): (String, &Count)| {
        if copies.is_one() { literal } else { format!("{literal}×{copies}") }
    };
    let entries = Vec::from_iter(entries.map(entry));
    if entries.is_empty() { "⊥".to_owned() } else { entries.join(" | ") }
}
