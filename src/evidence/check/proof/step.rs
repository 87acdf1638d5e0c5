//! Reads one `cnf` statement of a refutation.

use crate::evidence::check::Rejection;
use crate::evidence::check::scanner::{Scanner, Token};
use crate::evidence::check::terms::TermReader;
use crate::logic::Literal;

pub struct Step<'a> {
    pub line: usize,
    pub name: &'a str,
    pub role: &'a str,
    /// As written, without `$true` and `$false`.
    pub literals: Vec<Literal>,
    pub variables: usize,
    /// Whether it has the literal `$true`.
    pub is_trivial: bool,
    pub source: Source<'a>,
}

pub enum Source<'a> {
    File { name: &'a str },
    Introduced,
    Inference { rule: &'a str, status: &'a str, parents: Vec<&'a str> },
}

pub fn read<'a>(
    scanner: &mut Scanner<'a>,
    reader: &mut TermReader<'a>,
) -> Result<Step<'a>, Rejection> {
    let line = scanner.line();
    scanner.expect(&["cnf", "("])?;
    let name = scanner.name()?;
    scanner.expect(&[","])?;
    let role = scanner.name()?;
    scanner.expect(&[","])?;

    reader.variables.clear();
    let (mut literals, mut is_trivial) = (Vec::new(), false);
    let is_bracketed = scanner.eat("(");
    scanner.separated("|", |scanner| {
        if scanner.eat("$true") {
            is_trivial = true;
        } else if !scanner.eat("$false") {
            literals.push(reader.literal(scanner)?);
        }
        Ok(())
    })?;
    scanner.expect(if is_bracketed { &[")", ","] } else { &[","] })?;

    let source = source(scanner)?;
    if scanner.eat(",") {
        scanner.skip_to_close()?;
    }
    scanner.expect(&[")", "."])?;
    Ok(Step { line, name, role, literals, variables: reader.variables.len(), is_trivial, source })
}

fn source<'a>(scanner: &mut Scanner<'a>) -> Result<Source<'a>, Rejection> {
    let Token::Word(kind @ ("file" | "introduced" | "inference")) = scanner.peek() else {
        return Err(scanner.unexpected("`file`, `introduced` or `inference`"));
    };
    scanner.expect(&[kind, "("])?;
    let source = match kind {
        "file" => {
            let _path = scanner.name()?;
            scanner.expect(&[","])?;
            Source::File { name: scanner.name()? }
        }
        "introduced" => {
            scanner.skip_to_close()?;
            Source::Introduced
        }
        _ => {
            let rule = scanner.name()?;
            scanner.expect(&[",", "[", "status", "("])?;
            let status = scanner.name()?;
            scanner.expect(&[")", "]", ",", "["])?;
            let mut parents = Vec::new();
            scanner.separated(",", |scanner| scanner.name().map(|name| parents.push(name)))?;
            scanner.expect(&["]"])?;
            Source::Inference { rule, status, parents }
        }
    };
    scanner.expect(&[")"])?;
    Ok(source)
}
