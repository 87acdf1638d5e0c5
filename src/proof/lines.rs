//! The numbered lines of a TSTP derivation.

use std::fmt::{self, Display};
use std::io::{self, Write};

/// A line that has been written. It displays as its name.
#[derive(Clone, Copy)]
pub struct Line {
    number: u32,
    is_negated_conjecture: bool,
}

impl Line {
    /// The role of a line that only puts this one into another form.
    pub fn inherited_role(self) -> &'static str {
        if self.is_negated_conjecture { "negated_conjecture" } else { "plain" }
    }
}

impl Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "c{}", self.number)
    }
}

pub struct Lines<'a> {
    out: &'a mut dyn Write,
    /// What stands before each line.
    prefix: &'static str,
    is_typed: bool,
    count: u32,
}

impl<'a> Lines<'a> {
    pub fn new(out: &'a mut dyn Write, prefix: &'static str, is_typed: bool) -> Self {
        Self { out, prefix, is_typed, count: 0 }
    }

    /// `language` is `cnf` or `fof`.
    pub fn write(
        &mut self,
        language: &str,
        role: &str,
        body: impl Display,
        source: impl Display,
    ) -> io::Result<Line> {
        let language = keyword(language, self.is_typed);
        self.count += 1;
        let line = Line { number: self.count, is_negated_conjecture: role == "negated_conjecture" };
        writeln!(self.out, "{}{language}({line}, {role}, {body}, {source}).", self.prefix)?;
        Ok(line)
    }
}

/// The keyword for `cnf` or `fof`, which is another one if there are types.
pub fn keyword(language: &str, is_typed: bool) -> &str {
    match (language, is_typed) {
        ("cnf", true) => "tcf",
        (_, true) => "tff",
        _ => language,
    }
}

/// The source of a line that `rule` infers. `details` starts with the status.
pub fn inference(rule: &str, details: &str, parents: &[Line]) -> impl Display {
    fmt::from_fn(move |f| write!(f, "inference({rule}, [{details}], [{}])", joined(parents, ", ")))
}

pub fn joined(items: &[impl Display], separator: &str) -> impl Display {
    fmt::from_fn(move |f| {
        for (position, item) in items.iter().enumerate() {
            write!(f, "{}{item}", if position == 0 { "" } else { separator })?;
        }
        Ok(())
    })
}

/// `! [X0,X1] : ` or the like, unless there is no variable.
pub fn quantifier(sign: char, variables: &[impl Display]) -> String {
    if variables.is_empty() {
        return String::new();
    }
    format!("{sign} [{}] : ", joined(variables, ","))
}
