//! The pieces of syntax that the formulas of a model share.

use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::Scanner;
use crate::check::terms::TermReader;
use crate::logic::{Head, SymbolId, TermId, Terms};

/// Reads `KEYWORD(NAME, interpretation, BODY).` and returns its first line. The role may also be
/// `interpretation-herbrand`.
pub fn formula<'a>(
    scanner: &mut Scanner<'a>,
    keyword: &str,
    name: &str,
    body: impl FnOnce(&mut Scanner<'a>) -> Result<(), Rejection>,
) -> Result<usize, Rejection> {
    let line = scanner.line();
    scanner.expect(&[keyword, "(", name, ",", "interpretation"])?;
    if scanner.eat("-") {
        scanner.expect(&["herbrand"])?;
    }
    scanner.expect(&[","])?;
    body(scanner)?;
    scanner.expect(&[")", "."])?;
    Ok(line)
}

/// The symbol of `ELEMENT = a` or `? [X0,X1] : ELEMENT = f(X0,X1)`.
pub fn root<'a>(
    scanner: &mut Scanner<'a>,
    reader: &mut TermReader<'a>,
    element: &str,
) -> Result<SymbolId, Rejection> {
    let (line, names) = (scanner.line(), reader.quantifier(scanner, "?")?);
    if names.contains(&element) {
        return Err(invalid(line, format!("{element} is quantified twice")));
    }
    scanner.expect_variable(element)?;
    scanner.expect(&["="])?;
    let term = reader.term(scanner)?;
    general_symbol(&reader.terms, term, names.len(), line)
}

/// The root of `term`, whose arguments must be the `bound` variables in order.
pub fn general_symbol(
    terms: &Terms,
    term: TermId,
    bound: usize,
    line: usize,
) -> Result<SymbolId, Rejection> {
    let arguments = terms.arguments(term).iter().map(|&argument| terms.head(argument));
    match terms.head(term) {
        Head::Symbol(symbol) if arguments.eq((0..bound).map(Head::Variable)) => Ok(symbol),
        _ => Err(invalid(line, "expected a symbol applied to the quantified variables in order")),
    }
}
