//! Reads the terms and literals of the evidence into the problem's arena.

use super::booleans;
use super::rejection::{Rejection, invalid};
use super::scanner::{Scanner, Token};
use crate::limits::{MAX_ARITY, MAX_TERM_DEPTH, Stop, check_ids};
use crate::logic::{Kind, Literal, Problem, TermId, Terms};
use rustc_hash::FxHashMap;

/// A new symbol that is declared, and has not been used yet.
#[derive(Clone)]
pub enum Unused<'a> {
    Type {
        arity: usize,
    },
    /// The scanner is at the symbol's type.
    Symbol(Scanner<'a>),
}

pub struct TermReader<'a> {
    pub terms: Terms,
    /// The number of each variable's name. Names are numbered as they first occur.
    pub variables: FxHashMap<&'a str, usize>,
    /// With types, the variable that the statement's latest quantifier has bound to each number.
    pub bound: FxHashMap<usize, TermId>,
    /// Whether `$true` and `$false` may be terms.
    pub has_boolean_terms: bool,
    /// Whether a polymorphic symbol with its type arguments is read as one monomorphic symbol.
    pub makes_instances: bool,
    pub(super) unused: FxHashMap<&'a str, Unused<'a>>,
    stack: Vec<TermId>,
}

impl<'a> TermReader<'a> {
    pub fn new(terms: Terms) -> Self {
        let (variables, bound, unused) = Default::default();
        let (has_boolean_terms, makes_instances) = (false, false);
        Self {
            terms,
            variables,
            bound,
            has_boolean_terms,
            makes_instances,
            unused,
            stack: Vec::new(),
        }
    }

    /// A reader that has taken the terms out of `problem`.
    pub fn taking(problem: &mut Problem) -> Self {
        let has_boolean_terms = booleans::has_boolean_terms(problem);
        Self { has_boolean_terms, ..Self::new(std::mem::take(&mut problem.terms)) }
    }

    /// The keyword of a statement with a formula.
    pub fn formula_keyword(&self) -> &'static str {
        if self.terms.is_typed() { "tff" } else { "fof" }
    }

    /// Reads `$true` or `$false`, if that comes next and is not a side of a typed equation.
    #[inline]
    pub fn truth_value(&self, scanner: &mut Scanner<'a>) -> Option<bool> {
        let Token::Sign(sign @ ("$true" | "$false")) = scanner.peek() else { return None };
        let is_taken =
            if self.terms.is_typed() { scanner.eat_truth(sign) } else { scanner.eat(sign) };
        is_taken.then_some(sign == "$true")
    }

    /// Reads a clause, whose variables are numbered anew. Returns its literals other than `$true` and
    /// `$false`, and whether one of those makes it true.
    pub fn clause(&mut self, scanner: &mut Scanner<'a>) -> Result<(Vec<Literal>, bool), Rejection> {
        self.variables.clear();
        if self.terms.is_typed() {
            self.quantifier(scanner, "!")?;
        }
        let (mut literals, mut is_trivial) = (Vec::new(), false);
        let is_bracketed = scanner.eat("(");
        scanner.separated("|", |scanner| {
            let is_negated = scanner.eat("~");
            match self.truth_value(scanner) {
                Some(value) => is_trivial |= value != is_negated,
                None => literals.push(self.literal(scanner)?.with_sign(!is_negated)),
            }
            Ok(())
        })?;
        scanner.expect(if is_bracketed { &[")"] } else { &[] })?;
        Ok((literals, is_trivial))
    }

    pub fn literal(&mut self, scanner: &mut Scanner<'a>) -> Result<Literal, Rejection> {
        check_ids(self.terms.ids_used())?;
        let negated = scanner.eat("~");
        if self.terms.is_typed() {
            return Ok(self.typed_literal(scanner)?.with_sign(!negated));
        }
        let left = match scanner.peek() {
            Token::Word(name) => {
                let base = self.arguments(scanner, 0)?;
                if !matches!(scanner.peek(), Token::Sign("=" | "!=")) {
                    return Ok(Literal::new(self.apply(name, Kind::Predicate, base), negated));
                }
                self.apply(name, Kind::Function, base)
            }
            Token::Sign(_) | Token::End => return Err(scanner.unexpected("a literal")),
            _ => self.term(scanner)?,
        };
        let unequal = scanner.eat("!=");
        if !unequal {
            scanner.expect(&["="])?;
        }
        let sides = [left, self.term(scanner)?];
        let equality = self.terms.signature.intern("=", 2, Kind::Equality);
        Ok(Literal::new(self.terms.apply(equality, &sides), negated != unequal))
    }

    pub fn term(&mut self, scanner: &mut Scanner<'a>) -> Result<TermId, Rejection> {
        if self.terms.is_typed() { self.typed_term(scanner) } else { self.nested_term(scanner, 0) }
    }

    /// The variables of `SIGN [X0,X1] :`, if that comes next. The numbering starts anew with them.
    pub fn quantifier(
        &mut self,
        scanner: &mut Scanner<'a>,
        sign: &str,
    ) -> Result<Vec<&'a str>, Rejection> {
        self.variables.clear();
        self.bound.clear();
        if !scanner.eat(sign) {
            return Ok(Vec::new());
        }
        let names = scanner.list(|scanner| {
            let name = scanner.variable()?;
            if self.terms.is_typed() {
                let number = self.number(name);
                self.bind_typed(scanner, number)?;
            } else {
                self.variable(name);
            }
            Ok(name)
        })?;
        if self.variables.len() < names.len() {
            return Err(invalid(scanner.line(), "a variable is quantified twice"));
        }
        scanner.expect(&[":"])?;
        Ok(names)
    }

    /// The number of the variable `name`.
    pub fn number(&mut self, name: &'a str) -> usize {
        let next = self.variables.len();
        *self.variables.entry(name).or_insert(next)
    }

    /// The term of the variable `name`.
    fn variable(&mut self, name: &'a str) -> TermId {
        let number = self.number(name);
        self.terms.variable(number)
    }

    fn nested_term(
        &mut self,
        scanner: &mut Scanner<'a>,
        depth: usize,
    ) -> Result<TermId, Rejection> {
        match scanner.peek() {
            Token::Variable(name) => {
                scanner.advance();
                Ok(self.variable(name))
            }
            Token::Integer(name) | Token::Object(name) => {
                scanner.advance();
                Ok(self.apply(name, Kind::Distinct, self.stack.len()))
            }
            Token::Word(name) => {
                let base = self.arguments(scanner, depth)?;
                Ok(self.apply(name, Kind::Function, base))
            }
            Token::Sign(_) | Token::End => Err(scanner.unexpected("a term")),
        }
    }

    /// Reads past a symbol, pushes its arguments, and returns where they start on the stack.
    fn arguments(&mut self, scanner: &mut Scanner<'a>, depth: usize) -> Result<usize, Rejection> {
        if depth > MAX_TERM_DEPTH {
            return Err(Stop::TermDepth.into());
        }
        scanner.advance();
        let base = self.stack.len();
        if scanner.eat("(") {
            scanner.separated(",", |scanner| {
                let argument = self.nested_term(scanner, depth + 1)?;
                self.stack.push(argument);
                Ok(())
            })?;
            require_arity(self.stack.len() - base, scanner.line())?;
            scanner.expect(&[")"])?;
        }
        Ok(base)
    }

    fn apply(&mut self, name: &str, kind: Kind, base: usize) -> TermId {
        let symbol = self.terms.signature.intern(name, self.stack.len() - base, kind);
        let term = self.terms.apply(symbol, &self.stack[base..]);
        self.stack.truncate(base);
        term
    }
}

pub fn require_arity(arity: usize, line: usize) -> Result<(), Rejection> {
    if arity <= MAX_ARITY {
        return Ok(());
    }
    Err(invalid(line, format!("a symbol has more than the limit of {MAX_ARITY} arguments")))
}
