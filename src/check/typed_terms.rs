//! Reads the types, terms and literals of typed evidence, and refuses any that is ill typed.
//!
//! Invariant: an argument has the type that its symbol declares, and the sides of an equation have
//! one type. No atom is an argument or a side, and no type is a side.

use super::rejection::{Rejection, invalid};
use super::scanner::{Scanner, Token};
use super::terms::TermReader;
use crate::limits::{MAX_TERM_DEPTH, Stop};
use crate::logic::{Declaration, Kind, Literal, SymbolId, TUPLE, TermId};
use std::sync::Arc;

/// The rejection is boxed to keep the frames of the recursion small.
type Read<T> = Result<T, Box<Rejection>>;

/// Where a symbol stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// It starts a literal, so it is a predicate unless `=` or `!=` follows.
    Start,
    Term,
}

impl<'a> TermReader<'a> {
    /// Reads an atom or an equation, with no `~` before it.
    pub(super) fn typed_literal(
        &mut self,
        scanner: &mut Scanner<'a>,
    ) -> Result<Literal, Rejection> {
        let line = scanner.line();
        let left = self.term_at(scanner, Place::Start, 0).map_err(|it| *it)?;
        if self.terms.is_atom(left) {
            return Ok(Literal::new(left, false));
        }
        let is_negative = scanner.eat("!=");
        if !is_negative {
            scanner.expect(&["="])?;
        }
        let right = self.typed_term(scanner)?;
        self.require_type(right, self.terms.type_of(left), line).map_err(|it| *it)?;
        Ok(Literal::new(self.terms.equation([left, right]), is_negative))
    }

    pub(super) fn typed_term(&mut self, scanner: &mut Scanner<'a>) -> Result<TermId, Rejection> {
        self.term_at(scanner, Place::Term, 0).map_err(|it| *it)
    }

    /// Reads a type that a term can have.
    pub fn own_type(&mut self, scanner: &mut Scanner<'a>) -> Result<TermId, Rejection> {
        self.nested_type(scanner, 0).map_err(|it| *it)
    }

    /// Reads what follows the variable with this number in a quantifier, and returns the variable.
    pub fn bind_typed(
        &mut self,
        scanner: &mut Scanner<'a>,
        number: usize,
    ) -> Result<TermId, Rejection> {
        let own_type = if !scanner.eat(":") {
            TermId::INDIVIDUAL
        } else if scanner.eat("$tType") {
            TermId::TYPE
        } else {
            self.own_type(scanner)?
        };
        let variable = self.terms.typed_variable(number, own_type);
        self.bound.insert(number, variable);
        Ok(variable)
    }

    /// Reads a Skolem term, which may be a type.
    pub fn witness(&mut self, scanner: &mut Scanner<'a>) -> Result<TermId, Rejection> {
        match scanner.peek() {
            Token::Word(name) if self.terms.is_typed() && self.use_type(name).is_some() => {
                self.own_type(scanner)
            }
            _ => self.term(scanner),
        }
    }

    fn nested_type(&mut self, scanner: &mut Scanner<'a>, depth: usize) -> Read<TermId> {
        require_depth(depth)?;
        let constructor = match scanner.peek() {
            Token::Variable(name) => return self.bound_variable(scanner, name, true),
            Token::Sign("[") => {
                let components = self.components(scanner, |it, s| it.nested_type(s, depth + 1))?;
                return Ok(self.terms.tuple_type(&components));
            }
            Token::Word(name) | Token::Sign(name @ ("$i" | "$o" | "$int" | "$rat" | "$real")) => {
                self.use_type(name)
            }
            _ => None,
        };
        let constructor = constructor.ok_or_else(|| scanner.unexpected("a declared type"))?;
        scanner.advance();
        let mut arguments = Vec::new();
        for position in 0..self.terms.signature[constructor].arity {
            scanner.expect(&[if position == 0 { "(" } else { "," }])?;
            arguments.push(self.nested_type(scanner, depth + 1)?);
        }
        scanner.expect(if arguments.is_empty() { &[] } else { &[")"] })?;
        Ok(self.terms.apply(constructor, &arguments))
    }

    fn term_at(&mut self, scanner: &mut Scanner<'a>, place: Place, depth: usize) -> Read<TermId> {
        require_depth(depth)?;
        match scanner.peek() {
            Token::Variable(name) => self.bound_variable(scanner, name, false),
            Token::Integer(name) | Token::Object(name) => self.object(scanner, name),
            Token::Sign(name @ ("$true" | "$false")) if !self.has_boolean_terms => {
                Err(invalid(scanner.line(), format!("{name} is no term in this problem")).into())
            }
            Token::Sign(name @ ("$true" | "$false")) => {
                scanner.advance();
                Ok(self.terms.truth(name == "$true"))
            }
            Token::Sign("[") => {
                let components =
                    self.components(scanner, |it, s| it.term_at(s, Place::Term, depth + 1))?;
                Ok(self.terms.tuple(&components))
            }
            Token::Sign(name) if name.starts_with('$') => {
                self.arithmetic(scanner, name, place, depth)
            }
            Token::Word(name) => self.application(scanner, name, place, depth),
            Token::Sign(_) | Token::End => Err(unexpected(scanner, "a term")),
        }
    }

    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn bound_variable(
        &mut self,
        scanner: &mut Scanner<'a>,
        name: &str,
        is_type: bool,
    ) -> Read<TermId> {
        let known = self.variables.get(name).and_then(|number| self.bound.get(number));
        let &variable =
            known.ok_or_else(|| invalid(scanner.line(), "a variable is not quantified"))?;
        if self.terms.is_type(variable) != is_type {
            return Err(unexpected(scanner, if is_type { "a type" } else { "a term" }));
        }
        scanner.advance();
        Ok(variable)
    }

    /// A new number might be another spelling of an old one, so only the problem's are read.
    #[inline(never)]
    fn object(&mut self, scanner: &mut Scanner<'a>, name: &str) -> Read<TermId> {
        let symbol = self.terms.signature.find(name, 0, Kind::Distinct);
        let symbol = symbol.ok_or_else(|| scanner.unexpected("a constant of the problem"))?;
        scanner.advance();
        Ok(self.terms.apply(symbol, &[]))
    }

    /// Reads `[ITEM, ...]` or `[]`.
    #[inline(never)]
    fn components(
        &mut self,
        scanner: &mut Scanner<'a>,
        mut item: impl FnMut(&mut Self, &mut Scanner<'a>) -> Read<TermId>,
    ) -> Read<Vec<TermId>> {
        scanner.advance();
        let mut components = Vec::new();
        while !scanner.eat("]") {
            scanner.expect(if components.is_empty() { &[] } else { &[","] })?;
            components.push(item(self, scanner)?);
        }
        // A type variable ranges over such tuples only if the problem has them.
        if self.terms.signature.find(TUPLE, components.len(), Kind::Type).is_none() {
            return Err(invalid(scanner.line(), "the problem has no tuple of this length").into());
        }
        Ok(components)
    }

    fn application(
        &mut self,
        scanner: &mut Scanner<'a>,
        name: &str,
        place: Place,
        depth: usize,
    ) -> Read<TermId> {
        let declaration = self.declaration_of(name, scanner)?;
        scanner.advance();
        let mut arguments = Vec::with_capacity(declaration.arity());
        for position in 0..declaration.arity() {
            expect(scanner, if position == 0 { "(" } else { "," })?;
            arguments.push(match position < declaration.parameters {
                true => self.nested_type(scanner, depth + 1)?,
                false => self.term_at(scanner, Place::Term, depth + 1)?,
            });
        }
        if !arguments.is_empty() {
            expect(scanner, ")")?;
        }
        let symbol = self.use_symbol(name, declaration, kind_at(scanner, place));
        self.apply_typed(scanner, symbol, &arguments, place)
    }

    /// The type of the first argument tells which of its namesakes an arithmetic symbol is.
    #[inline(never)]
    fn arithmetic(
        &mut self,
        scanner: &mut Scanner<'a>,
        name: &str,
        place: Place,
        depth: usize,
    ) -> Read<TermId> {
        scanner.expect(&[name, "("])?;
        let mut arguments = vec![self.term_at(scanner, Place::Term, depth + 1)?];
        while scanner.eat(",") {
            arguments.push(self.term_at(scanner, Place::Term, depth + 1)?);
        }
        scanner.expect(&[")"])?;
        let symbol = self.terms.overloaded(name, self.terms.type_of(arguments[0]));
        match symbol.filter(|&it| self.terms.signature[it].arity == arguments.len()) {
            Some(symbol) => self.apply_typed(scanner, symbol, &arguments, place),
            None => {
                let cause = format!("the problem has no {name} for such arguments");
                Err(invalid(scanner.line(), cause).into())
            }
        }
    }

    /// The first use of a new symbol of the type `$o` decides whether it is a predicate.
    #[inline(never)]
    fn use_symbol(&mut self, name: &str, declaration: Arc<Declaration>, kind: Kind) -> SymbolId {
        self.symbol_named(name, declaration.arity()).unwrap_or_else(|| {
            self.unused.remove(name);
            let kind = if declaration.result == TermId::BOOLEAN { kind } else { Kind::Function };
            self.terms.signature.declare(name, kind, declaration)
        })
    }

    /// `scanner` is after the arguments.
    #[inline(never)]
    fn apply_typed(
        &mut self,
        scanner: &Scanner<'a>,
        symbol: SymbolId,
        arguments: &[TermId],
        place: Place,
    ) -> Read<TermId> {
        let (line, known) = (scanner.line(), &self.terms.signature[symbol]);
        if known.kind != kind_at(scanner, place) {
            let what = if known.is_predicate() { "is a" } else { "is no" };
            let cause = format!("{} {what} predicate, and cannot stand here", known.name);
            return Err(invalid(line, cause).into());
        }
        let (types, others) = arguments.split_at(known.parameters());
        for (&argument, declared) in others.iter().zip(self.terms.argument_types(symbol)) {
            let expected = self.terms.instantiate_type(declared, types);
            self.require_type(argument, expected, line)?;
        }
        if !self.makes_instances || types.is_empty() {
            return Ok(self.terms.apply(symbol, arguments));
        }
        if !types.iter().all(|&it| self.terms.is_ground(it)) {
            return Err(invalid(line, "a type argument has a variable").into());
        }
        let instance = self.terms.instance(symbol, types);
        Ok(self.terms.apply(instance, others))
    }

    fn require_type(&self, term: TermId, expected: TermId, line: usize) -> Read<()> {
        let found = self.terms.type_of(term);
        if found == expected {
            return Ok(());
        }
        let [found, expected] = [found, expected].map(|it| self.terms.show(it));
        let cause = format!("it is ill typed: a term has the type {found} instead of {expected}");
        Err(invalid(line, cause).into())
    }
}

/// The kind of a symbol whose arguments have just been read.
fn kind_at(scanner: &Scanner<'_>, place: Place) -> Kind {
    match (place, scanner.peek()) {
        (Place::Term, _) | (_, Token::Sign("=" | "!=")) => Kind::Function,
        (Place::Start, _) => Kind::Predicate,
    }
}

#[inline(never)]
fn require_depth(depth: usize) -> Read<()> {
    if depth > MAX_TERM_DEPTH { Err(Box::new(Stop::TermDepth.into())) } else { Ok(()) }
}

#[inline(never)]
fn expect(scanner: &mut Scanner<'_>, sign: &str) -> Read<()> {
    Ok(scanner.expect(&[sign])?)
}

#[cold]
fn unexpected(scanner: &Scanner<'_>, expected: &str) -> Box<Rejection> {
    scanner.unexpected(expected).into()
}
