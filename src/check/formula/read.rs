//! Reads a formula of the evidence.

use super::{Connective, Formula, Quantifier};
use crate::check::scanner::{Scanner, Token};
use crate::check::terms::TermReader;
use crate::check::{Rejection, invalid};
use crate::limits::{MAX_TERM_DEPTH, Stop};
use rustc_hash::FxHashSet;

/// Reads a closed formula. A variable has the number that `reader` has for its name.
pub fn read<'a>(
    scanner: &mut Scanner<'a>,
    reader: &mut TermReader<'a>,
) -> Result<Formula, Rejection> {
    FormulaReader { scanner, reader, in_scope: FxHashSet::default() }.formula(0)
}

struct FormulaReader<'r, 'a> {
    scanner: &'r mut Scanner<'a>,
    reader: &'r mut TermReader<'a>,
    in_scope: FxHashSet<usize>,
}

impl FormulaReader<'_, '_> {
    fn formula(&mut self, depth: usize) -> Result<Formula, Rejection> {
        let mut operands = vec![self.unit(depth)?];
        let (sign, connective) = match self.scanner.peek() {
            Token::Sign("&") => ("&", Connective::And),
            _ => ("|", Connective::Or),
        };
        while self.scanner.eat(sign) {
            operands.push(self.unit(depth)?);
        }
        Ok(Formula::junction(connective, operands))
    }

    /// A formula that binds more tightly than any binary connective.
    fn unit(&mut self, depth: usize) -> Result<Formula, Rejection> {
        if depth > MAX_TERM_DEPTH {
            return Err(Stop::TermDepth.into());
        }
        let Token::Sign(sign) = self.scanner.peek() else { return self.atom() };
        if !matches!(sign, "~" | "(" | "!" | "?" | "$true" | "$false") {
            return Err(self.scanner.unexpected("a formula"));
        }
        self.scanner.advance();
        match sign {
            "~" => Ok(self.unit(depth + 1)?.not()),
            "(" => {
                let inner = self.formula(depth + 1)?;
                self.scanner.expect(&[")"]).map(|()| inner)
            }
            "!" => self.quantified(Quantifier::Forall, depth),
            "?" => self.quantified(Quantifier::Exists, depth),
            _ => Ok(Formula::Truth(sign == "$true")),
        }
    }

    fn quantified(&mut self, quantifier: Quantifier, depth: usize) -> Result<Formula, Rejection> {
        let mut variables = Vec::new();
        self.scanner.expect(&["["])?;
        self.scanner.separated(",", |scanner| {
            let (line, name) = (scanner.line(), scanner.variable()?);
            let variable = self.reader.number(name);
            variables.push(variable);
            match self.in_scope.insert(variable) {
                true => Ok(()),
                false => Err(invalid(line, format!("{name} is quantified twice"))),
            }
        })?;
        self.scanner.expect(&["]", ":"])?;
        let body = self.unit(depth + 1)?;
        variables.iter().for_each(|variable| _ = self.in_scope.remove(variable));
        Ok(Formula::quantified(quantifier, variables, body))
    }

    fn atom(&mut self) -> Result<Formula, Rejection> {
        let (line, literal) = (self.scanner.line(), self.reader.literal(self.scanner)?);
        let mut is_closed = true;
        let mut visit = |variable| is_closed &= self.in_scope.contains(&variable);
        self.reader.terms.for_each_variable(literal.atom(), &mut visit);
        match is_closed {
            true => Ok(Formula::Literal(literal)),
            false => Err(invalid(line, "a variable is not quantified")),
        }
    }
}
