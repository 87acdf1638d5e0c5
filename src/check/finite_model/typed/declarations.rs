//! The declarations of a typed interpretation, and the ground types that are built from them.
//!
//! A declaration repeats one of the problem, or it brings in a type or a constant with a new name.
//! A new type is a witness for `? [A: $tType]`, and a new constant names an element.

use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::{Scanner, Token};
use crate::limits::{MAX_ARITY, MAX_TERM_DEPTH, Stop, check_ids};
use crate::logic::{Kind, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Declarations<'a> {
    types: FxHashMap<&'a str, SymbolId>,
    pub symbols: FxHashMap<&'a str, SymbolId>,
    /// The type of each new constant.
    pub constants: BTreeMap<&'a str, TermId>,
}

impl<'a> Declarations<'a> {
    /// Reads `tff(NAME, type, SYMBOL: TYPE).`, if that comes next.
    pub fn read(
        &mut self,
        scanner: &mut Scanner<'a>,
        terms: &mut Terms,
    ) -> Result<bool, Rejection> {
        let (line, mut ahead) = (scanner.line(), scanner.clone());
        if !matches!(ahead.statement("tff"), Ok((_, "type"))) {
            return Ok(false);
        }
        *scanner = ahead;
        let Token::Word(name) = scanner.peek() else { return Err(scanner.unexpected("a symbol")) };
        scanner.advance();
        scanner.expect(&[":"])?;
        let namesakes = Vec::from_iter(terms.signature.named(name));
        let is_new = terms.signature.fresh_name(name) == name && !self.constants.contains_key(name);
        if let Some(id) = namesakes.into_iter().find(|&it| eat_type_of(scanner, terms, it)) {
            let is_type = terms.signature[id].kind == Kind::Type;
            if is_type { &mut self.types } else { &mut self.symbols }.insert(name, id);
        } else if !is_new {
            return Err(invalid(line, format!("{name} is not new, and this is not its type")));
        } else if scanner.eat("$tType") {
            self.types.insert(name, terms.signature.intern(name, 0, Kind::Type));
        } else {
            let own_type = self.ground_type(scanner, terms)?;
            self.constants.insert(name, own_type);
        }
        scanner.expect(&[")", "."])?;
        Ok(true)
    }

    pub fn ground_type(
        &self,
        scanner: &mut Scanner<'a>,
        terms: &mut Terms,
    ) -> Result<TermId, Rejection> {
        self.nested_type(scanner, terms, 0)
    }

    fn nested_type(
        &self,
        scanner: &mut Scanner<'a>,
        terms: &mut Terms,
        depth: usize,
    ) -> Result<TermId, Rejection> {
        check_ids(terms.ids_used())?;
        if depth > MAX_TERM_DEPTH {
            return Err(Stop::TermDepth.into());
        }
        let mut argument = |scanner: &mut Scanner<'a>| self.nested_type(scanner, terms, depth + 1);
        let line = scanner.line();
        match scanner.peek() {
            _ if scanner.eat("$i") => Ok(TermId::INDIVIDUAL),
            _ if scanner.eat("$o") => Ok(TermId::BOOLEAN),
            Token::Sign("[") => {
                let components = tuple(scanner, argument)?;
                Ok(terms.tuple_type(&components))
            }
            Token::Word(name) if self.types.contains_key(name) => {
                let (symbol, mut arguments) = (self.types[name], Vec::new());
                scanner.advance();
                if scanner.eat("(") {
                    scanner.separated(",", |it| argument(it).map(|own| arguments.push(own)))?;
                    scanner.expect(&[")"])?;
                }
                if arguments.len() != terms.signature[symbol].arity {
                    return Err(invalid(line, format!("{name} has a wrong number of arguments")));
                }
                Ok(terms.apply(symbol, &arguments))
            }
            _ => Err(scanner.unexpected("a declared type")),
        }
    }
}

/// Reads `[ITEM, ...]`, which may be empty.
pub fn tuple<'a, T>(
    scanner: &mut Scanner<'a>,
    item: impl FnMut(&mut Scanner<'a>) -> Result<T, Rejection>,
) -> Result<Vec<T>, Rejection> {
    if scanner.is_at(&["[", "]"]) {
        return scanner.expect(&["[", "]"]).map(|()| Vec::new());
    }
    let items = scanner.list(item)?;
    if 2 * items.len() > MAX_ARITY {
        return Err(invalid(scanner.line(), "a tuple has more components than any problem"));
    }
    Ok(items)
}

/// Reads past the type that the problem gives `symbol`, if the declaration has just that left.
fn eat_type_of(scanner: &mut Scanner<'_>, terms: &Terms, symbol: SymbolId) -> bool {
    let text = terms.show_type_of_symbol(symbol);
    let (mut expected, mut found) = (Scanner::new(&text, 0), scanner.clone());
    while expected.peek() != Token::End {
        if expected.peek() != found.peek() {
            return false;
        }
        expected.advance();
        found.advance();
    }
    let is_whole = found.is_at(&[")", "."]);
    if is_whole {
        *scanner = found;
    }
    is_whole
}
