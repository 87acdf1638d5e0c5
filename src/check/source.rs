//! Reads the source of a statement, which says where its formula or clause comes from.

use super::rejection::Rejection;
use super::scanner::{Scanner, Token};
use super::terms::TermReader;
use crate::logic::TermId;

pub enum Source<'a> {
    File {
        name: &'a str,
    },
    /// `defined` has the new symbols, if the source is that of a definition.
    Introduced {
        defined: Vec<&'a str>,
    },
    /// The tautology that a Skolemisation of a subformula starts from.
    Choice,
    /// `witnesses` has the variables that a Skolemisation replaces, each with its term.
    Inference {
        rule: &'a str,
        status: &'a str,
        parents: Vec<&'a str>,
        witnesses: Vec<(usize, TermId)>,
    },
}

/// Reads a statement from its source to its end.
pub fn read<'a>(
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
        "introduced" if scanner.is_at(&["tautology", ",", "[", "choice", "]"]) => {
            scanner.skip_to_close()?;
            Source::Choice
        }
        "introduced" => {
            let defined = defined_symbols(scanner.clone()).unwrap_or_default();
            scanner.skip_to_close()?;
            Source::Introduced { defined }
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
            scanner.expect(&["]", ","])?;
            let parents = scanner.list(Scanner::name)?;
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

/// The names in `definition, [new_symbols(definition, [NAME, ...])], []`, if that comes next.
fn defined_symbols(mut ahead: Scanner<'_>) -> Option<Vec<&str>> {
    if ahead.peek() != Token::Word("definition") {
        return None;
    }
    ahead.expect(&["definition", ",", "[", "new_symbols", "(", "definition", ","]).ok()?;
    let names = ahead.list(Scanner::name).ok()?;
    ahead.is_at(&[")", "]", ",", "[", "]"]).then_some(names)
}

/// Reads `, new_symbols(skolem, [sk0]), skolemize(Y, sk0(X))`, with one or more symbols.
fn read_witnesses<'a>(
    scanner: &mut Scanner<'a>,
    reader: &mut TermReader<'a>,
) -> Result<Vec<(usize, TermId)>, Rejection> {
    scanner.expect(&[",", "new_symbols", "(", "skolem", ","])?;
    let symbols = scanner.list(Scanner::name)?;
    scanner.expect(&[")"])?;
    let witness = |symbol| {
        scanner.expect(&[",", "skolemize", "("])?;
        let variable = reader.number(scanner.variable()?);
        scanner.expect(&[","])?;
        if scanner.peek() != Token::Word(symbol) {
            return Err(scanner.unexpected(&format!("the new symbol `{symbol}`")));
        }
        let term = reader.witness(scanner)?;
        scanner.expect(&[")"]).map(|()| (variable, term))
    };
    symbols.into_iter().map(witness).collect()
}

/// The role under which a leaf is looked up. In a derivation, an assumption is one that a later step
/// must discharge, so a proof cites an assumption of the problem as an axiom.
pub fn leaf_role(role: &str) -> &str {
    if role == "assumption" { "axiom" } else { role }
}
