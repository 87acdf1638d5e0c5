//! The elements for which a model makes the conjecture false, by the user's names for its variables.

use std::io::{self, Write};

/// Writes the line that `check` reads, if there are any `witnesses`.
pub fn write_line(out: &mut dyn Write, witnesses: &[(String, String)]) -> io::Result<()> {
    if witnesses.is_empty() {
        Ok(())
    } else {
        writeln!(out, "% Witnesses: {}", assignments(witnesses))
    }
}

/// Says the same to a person.
pub fn write_sentence(out: &mut dyn Write, witnesses: &[(String, String)]) -> io::Result<()> {
    if witnesses.is_empty() {
        return Ok(());
    }
    writeln!(out, "%\n% The conjecture is false for {}.", assignments(witnesses))
}

fn assignments(witnesses: &[(String, String)]) -> String {
    Vec::from_iter(witnesses.iter().map(|(variable, element)| format!("{variable} = {element}")))
        .join(", ")
}
