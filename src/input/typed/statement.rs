//! Reads what stands between the role and the annotations of a statement in a typed problem.

use super::parser::Parser;
use super::types::{Checked, Environment, TypeChecker};
use super::{first_order, tptp_tree};
use crate::input::lower::Variables;
use crate::input::syntax::{Lexer, abridged};
use crate::limits::Budget;
use crate::logic::{Body, Expression, Omission, Problem, Quantifier, TermId, Terms};

/// The keyword of a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Cnf,
    Fof,
    Tcf,
    Tff,
}

impl Language {
    pub fn named(keyword: &str) -> Option<Self> {
        Some(match keyword {
            "cnf" => Self::Cnf,
            "fof" => Self::Fof,
            "tcf" => Self::Tcf,
            "tff" => Self::Tff,
            _ => return None,
        })
    }

    pub fn is_typed(self) -> bool {
        matches!(self, Self::Tcf | Self::Tff)
    }

    pub fn has_clauses(self) -> bool {
        matches!(self, Self::Cnf | Self::Tcf)
    }
}

/// A formula that has been parsed, and is still to be checked.
pub struct Parsed<'a> {
    node: super::tree::Node<'a>,
    mixed_at: Option<&'a [u8]>,
    /// Whether the `tptp` crate has read it.
    pub is_from_crate: bool,
}

pub struct Statement<'a> {
    pub body: Body,
    /// Its variables are numbered below this.
    pub variables: usize,
    /// If it mixes connectives, the file from there on, and how it is read.
    pub mixed: Option<(&'a [u8], String)>,
}

#[derive(Default)]
pub struct TypedReader {
    known: Environment,
    /// The conjectures are negated together, so each numbers its variables after those before it.
    conjecture_variables: usize,
}

impl TypedReader {
    fn checker<'c>(&'c mut self, terms: &'c mut Terms, budget: &'c Budget) -> TypeChecker<'c> {
        self.known.variables.start_statement();
        let known = &mut self.known;
        TypeChecker {
            terms,
            known,
            budget,
            locals: Vec::new(),
            local_count: 0,
            may_bind_types: true,
        }
    }

    /// Takes a declaration, and says whether the `tptp` crate has read it.
    pub fn declare<'a>(
        &mut self,
        lexer: &mut Lexer<'a>,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Checked<'a, bool> {
        let (typing, is_from_crate) = match tptp_tree::typing(lexer) {
            Some(typing) => (typing, true),
            None => {
                let mut parser = Parser::new(lexer);
                let typing = parser.typing()?;
                parser.expect_end("`,` or `)` after a type")?;
                (typing, false)
            }
        };
        self.checker(terms, budget).declare(&typing)?;
        Ok(is_from_crate)
    }

    pub fn parse<'a>(lexer: &mut Lexer<'a>) -> Checked<'a, Parsed<'a>> {
        if let Some(node) = tptp_tree::formula(lexer) {
            return Ok(Parsed { node, mixed_at: None, is_from_crate: true });
        }
        let mut parser = Parser::new(lexer);
        let node = parser.formula()?;
        parser.expect_end("a connective, `,` or `)`")?;
        Ok(Parsed { node, mixed_at: parser.mixed_at, is_from_crate: false })
    }

    /// Checks the types of a formula. A clause becomes its universal closure.
    pub fn check<'a>(
        &mut self,
        parsed: &Parsed<'a>,
        language: Language,
        is_conjecture: bool,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Checked<'a, Statement<'a>> {
        let first = if is_conjecture { self.conjecture_variables } else { 0 };
        let mut checker = self.checker(terms, budget);
        checker.known.variables.start_at(first);
        checker.known.variables.may_be_free = language.has_clauses();
        let mut expression = checker.check(&parsed.node, TermId::BOOLEAN)?;
        let Environment { variables, variable_terms, .. } = &self.known;
        let free = Vec::from_iter(variables.free.iter().map(|&number| variable_terms[number]));
        if !free.is_empty() {
            expression = Expression::Quantified(Quantifier::Forall, free, expression.into());
        }
        if is_conjecture {
            self.conjecture_variables = variables.count;
        }
        let reading = || abridged(&expression.show(terms).to_string());
        let mixed = parsed.mixed_at.map(|at| (at, reading()));
        Ok(Statement {
            body: first_order::body_of(terms, expression),
            variables: variables.count,
            mixed,
        })
    }

    /// The variables of the last statement.
    pub fn variables(&self) -> &Variables {
        &self.known.variables
    }

    pub fn finish(self, problem: &mut Problem) {
        if self.known.has_arithmetic {
            problem.omit(Omission::Arithmetic);
        }
        self.known.symbols.reserve_unused(&mut problem.terms.signature);
    }
}
