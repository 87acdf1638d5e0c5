//! What is shown of a lockstep run. Both forms of the simulation fill it in.

use crate::logic::Count;
use serde::Serialize;
use serde_json::{Map, Value};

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
