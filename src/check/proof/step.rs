//! Reads one `cnf` or `tcf` statement of a refutation.

use crate::check::rejection::Rejection;
use crate::check::scanner::Scanner;
use crate::check::source::{self, Source};
use crate::check::terms::TermReader;
use crate::logic::Literal;

pub struct Step<'a> {
    pub line: usize,
    pub name: &'a str,
    pub role: &'a str,
    /// As written, without `$true` and `$false`.
    pub literals: Vec<Literal>,
    pub variables: usize,
    /// The name of each variable, by its number.
    pub variable_names: Box<[&'a str]>,
    /// Whether it has the literal `$true`.
    pub is_trivial: bool,
    pub source: Source<'a>,
}

pub fn read<'a>(
    scanner: &mut Scanner<'a>,
    reader: &mut TermReader<'a>,
) -> Result<Step<'a>, Rejection> {
    let line = scanner.line();
    let is_typed = reader.terms.is_typed();
    let (name, role) = scanner.statement(if is_typed { "tcf" } else { "cnf" })?;

    let (literals, is_trivial) = reader.clause(scanner)?;
    scanner.expect(&[","])?;
    let variables = reader.variables.len();
    let mut variable_names: Box<[&str]> = vec![""; variables].into();
    for (name, &number) in &reader.variables {
        variable_names[number] = name;
    }
    let source = source::read(scanner, reader)?;
    Ok(Step { line, name, role, literals, variables, variable_names, is_trivial, source })
}
