//! Lays text out as TPTP comments.

use std::io::{self, Write};

const WIDTH: usize = 98;
/// The reason for a statement starts here, if the statement leaves room for it.
const REASON_COLUMN: usize = 48;
/// Programs look for comments that start with these, and a user's variable may be called so too.
const MARKERS: [&str; 3] = ["SZS", "Clausification", "Answer"];

pub struct Page<'a> {
    out: &'a mut dyn Write,
}

impl<'a> Page<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out }
    }

    pub fn blank(&mut self) -> io::Result<()> {
        writeln!(self.out, "%")
    }

    /// Writes `text` on one line, however long it is.
    pub fn line(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "% {text}")
    }

    /// Writes `text`, broken at spaces. The further lines are indented.
    pub fn paragraph(&mut self, indent: usize, text: &str) -> io::Result<()> {
        let mut line = " ".repeat(indent);
        for (position, phrase) in phrases(text).iter().enumerate() {
            // The number of a step is not left alone on its line.
            if line.len() > indent + 8 && line.len() + 1 + phrase.len() > WIDTH {
                self.line(&line)?;
                line = " ".repeat(indent + 4);
            } else if position > 0 {
                line.push(' ');
            }
            line += phrase;
        }
        self.line(&line)
    }

    /// Writes a statement, with its reason in brackets beside or below it.
    pub fn justified(&mut self, indent: usize, statement: &str, reason: &str) -> io::Result<()> {
        let column = REASON_COLUMN.max(indent + statement.len() + 2);
        if column + reason.len() + 2 <= WIDTH {
            let width = column - indent;
            return self.line(&format!("{:indent$}{statement:width$}[{reason}]", ""));
        }
        self.paragraph(indent, statement)?;
        let fits = REASON_COLUMN + reason.len() + 2 <= WIDTH;
        self.paragraph(if fits { REASON_COLUMN } else { indent + 8 }, &format!("[{reason}]"))
    }
}

/// The words of `text`, joined where a break would tear a quantifier or an equation apart, or start a
/// line with a connective or a marker.
fn phrases(text: &str) -> Vec<String> {
    let (mut phrases, mut is_open) = (Vec::<String>::new(), false);
    for word in words(text) {
        let is_sign = matches!(word, ":" | "=" | "!=" | ":=" | "&" | "|" | "=>" | "<=>");
        let is_marker = MARKERS.iter().any(|marker| word.starts_with(marker));
        match phrases.last_mut() {
            Some(last) if is_open || is_sign || is_marker => *last += &format!(" {word}"),
            _ => phrases.push(word.to_owned()),
        }
        let is_short = phrases.last().is_some_and(|last| last.len() < WIDTH / 3);
        is_open =
            (is_short && matches!(word, "=" | "!=" | ":=")) || word.ends_with(['!', '?', '~']);
    }
    phrases
}

/// The parts of `text` between the spaces that are outside quotes.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let (mut quote, mut is_escaped) = (None, false);
    text.split(move |character| {
        match character {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '\'' | '"' if quote.is_none() => quote = Some(character),
            _ if quote == Some(character) => quote = None,
            _ => {}
        }
        character == ' ' && quote.is_none()
    })
}

/// `a`, or `a and b`, or `a, b and c`.
pub fn listed(items: &[impl AsRef<str>]) -> String {
    let items = Vec::from_iter(items.iter().map(AsRef::as_ref));
    match &items[..] {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
