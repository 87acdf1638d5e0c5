//! Reads one `cnf` statement of a refutation.

use crate::check::Rejection;
use crate::check::scanner::{Scanner, Token};
use crate::check::terms::TermReader;
use crate::logic::{Literal, TermId};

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

pub enum Source<'a> {
    File {
        name: &'a str,
    },
    Introduced,
    /// `witnesses` has the variables that a Skolemisation replaces, each with its term.
    Inference {
        rule: &'a str,
        status: &'a str,
        parents: Vec<&'a str>,
        witnesses: Vec<(usize, TermId)>,
    },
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

    let variables = reader.variables.len();
    let mut variable_names: Box<[&str]> = vec![""; variables].into();
    reader.variables.iter().for_each(|(name, &number)| variable_names[number] = name);
    let source = read_source(scanner, reader)?;
    Ok(Step { line, name, role, literals, variables, variable_names, is_trivial, source })
}

/// Reads a statement from its source to its end.
pub fn read_source<'a>(
    scanner: &mut Scanner<'a>,
    reader: &mut TermReader<'a>,
) -> Result<Source<'a>, Rejection> {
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
            scanner.expect(&[")"])?;
            let witnesses = match rule {
                "skolemize" => read_witnesses(scanner, reader)?,
                _ => Vec::new(),
            };
            scanner.expect(&["]", ",", "["])?;
            let mut parents = Vec::new();
            scanner.separated(",", |scanner| scanner.name().map(|name| parents.push(name)))?;
            scanner.expect(&["]"])?;
            Source::Inference { rule, status, parents, witnesses }
        }
    };
    scanner.expect(&[")"])?;
    if scanner.eat(",") {
        scanner.skip_to_close()?;
    }
    scanner.expect(&[")", "."])?;
    Ok(source)
}

/// Reads `, new_symbols(skolem, [sk0]), skolemize(Y, sk0(X))`, with one or more symbols.
fn read_witnesses<'a>(
    scanner: &mut Scanner<'a>,
    reader: &mut TermReader<'a>,
) -> Result<Vec<(usize, TermId)>, Rejection> {
    let mut symbols = Vec::new();
    scanner.expect(&[",", "new_symbols", "(", "skolem", ",", "["])?;
    scanner.separated(",", |scanner| scanner.name().map(|name| symbols.push(name)))?;
    scanner.expect(&["]", ")"])?;
    let witness = |symbol| {
        scanner.expect(&[",", "skolemize", "("])?;
        let variable = reader.number(scanner.variable()?);
        scanner.expect(&[","])?;
        if scanner.peek() != Token::Word(symbol) {
            return Err(scanner.unexpected(&format!("the new symbol `{symbol}`")));
        }
        let term = reader.term(scanner)?;
        scanner.expect(&[")"]).map(|()| (variable, term))
    };
    symbols.into_iter().map(witness).collect()
}
