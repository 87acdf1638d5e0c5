//! Reads a formula of the evidence.
//!
//! A leaf is the input as it was written, so it may have any connective. These are read as follows,
//! and a negation of a literal or of a truth value is carried out.
//!
//! ```text
//! A <= B  is  B => A           A ~| B  is  ~(A | B)
//! A <~> B  is  ~(A <=> B)      A ~& B  is  ~(A & B)
//! ```
//!
//! `$distinct` means what the reader of problems makes of it.

use super::{Formula, Formulas, Root};
use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::{Scanner, Token};
use crate::check::terms::TermReader;
use crate::check::variables::occurrences;
use crate::input::spell_out_distinct;
use crate::limits::{MAX_EVIDENCE_DEPTH, Stop};
use crate::logic::{Connective, Quantifier, TermId};
use rustc_hash::FxHashSet;

/// Reads a closed formula. A variable has the number that `reader` has for its name.
pub fn read<'a>(
    scanner: &mut Scanner<'a>,
    reader: &mut TermReader<'a>,
    formulas: &mut Formulas,
) -> Result<Formula, Rejection> {
    reader.bound.clear();
    let in_scope = FxHashSet::default();
    FormulaReader { scanner, reader, formulas, in_scope, free: None }.formula(0).map_err(|it| *it)
}

/// Reads the body of a `cnf` statement as its universal closure, without truth values.
pub fn read_clause<'a>(
    scanner: &mut Scanner<'a>,
    reader: &mut TermReader<'a>,
    formulas: &mut Formulas,
) -> Result<Formula, Rejection> {
    let (in_scope, free) = (FxHashSet::default(), Some(Vec::new()));
    FormulaReader { scanner, reader, formulas, in_scope, free }.clause().map_err(|it| *it)
}

/// The rejection is boxed to keep the frames of the recursion small.
type Read<T> = Result<T, Box<Rejection>>;

fn boxed(rejection: impl Into<Rejection>) -> Box<Rejection> {
    Box::new(rejection.into())
}

struct FormulaReader<'r, 'a> {
    scanner: &'r mut Scanner<'a>,
    reader: &'r mut TermReader<'a>,
    formulas: &'r mut Formulas,
    in_scope: FxHashSet<usize>,
    /// In a clause, its variables in the order of their first occurrences.
    free: Option<Vec<usize>>,
}

impl FormulaReader<'_, '_> {
    fn clause(&mut self) -> Read<Formula> {
        let (mut literals, mut is_trivial) = (Vec::new(), false);
        let is_bracketed = self.scanner.eat("(");
        loop {
            let is_distinct =
                self.scanner.is_at(&["$distinct"]) || self.scanner.is_at(&["~", "$distinct"]);
            let literal = self.unit(0)?;
            match self.formulas[literal].root {
                Root::Truth(value) if !is_distinct => is_trivial |= value,
                _ => literals.push(literal),
            }
            if !self.scanner.eat("|") {
                break;
            }
        }
        self.scanner.expect(if is_bracketed { &[")"] } else { &[] })?;
        if is_trivial {
            return self.formulas.truth(true).map_err(boxed);
        }
        let variables = self.free.take().unwrap_or_default();
        let body = self.formulas.junction(Connective::Or, literals).map_err(boxed)?;
        self.formulas.quantified(Quantifier::Forall, &variables, body).map_err(boxed)
    }

    fn formula(&mut self, depth: usize) -> Read<Formula> {
        let first = self.unit(depth)?;
        let Some(sign) = self.scanner.connective() else { return Ok(first) };
        let mut operands = vec![first];
        while self.scanner.eat_connective(sign, operands.len()) {
            operands.push(self.unit(depth)?);
        }
        self.formulas.infix(sign, operands).map_err(boxed)
    }

    /// A formula that binds more tightly than any binary connective.
    fn unit(&mut self, depth: usize) -> Read<Formula> {
        if depth > MAX_EVIDENCE_DEPTH {
            return Err(boxed(Stop::EvidenceDepth));
        }
        let Token::Sign(sign @ ("~" | "(" | "!" | "?")) = self.scanner.peek() else {
            return self.atom();
        };
        self.scanner.advance();
        match sign {
            "~" => {
                let operand = self.unit(depth + 1)?;
                self.formulas.not(operand).map_err(boxed)
            }
            "(" => {
                let inner = self.formula(depth + 1)?;
                self.scanner.expect(&[")"])?;
                Ok(inner)
            }
            _ => {
                let quantifier = if sign == "!" { Quantifier::Forall } else { Quantifier::Exists };
                let variables = self.open_scope()?;
                let body = self.unit(depth + 1)?;
                self.close_scope(quantifier, &variables, body)
            }
        }
    }

    /// Reads `[X0,X1] :`.
    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn open_scope(&mut self) -> Read<Vec<usize>> {
        if self.free.is_some() {
            return Err(boxed(invalid(self.scanner.line(), "a clause has no quantifier")));
        }
        let variables = self.scanner.list(|scanner| {
            let (line, name) = (scanner.line(), scanner.variable()?);
            let variable = self.reader.number(name);
            if self.reader.terms.is_typed() {
                let bound = self.reader.bind_typed(scanner, variable)?;
                let own_type = self.reader.terms.type_of(bound);
                let type_variables = occurrences(&self.reader.terms, own_type);
                if !type_variables.iter().all(|it| self.in_scope.contains(it)) {
                    return Err(invalid(line, "a variable is not quantified"));
                }
            }
            match self.in_scope.insert(variable) {
                true => Ok(variable),
                false => Err(invalid(line, format!("{name} is quantified twice"))),
            }
        })?;
        self.scanner.expect(&[":"])?;
        Ok(variables)
    }

    #[inline(never)]
    fn close_scope(
        &mut self,
        quantifier: Quantifier,
        variables: &[usize],
        body: Formula,
    ) -> Read<Formula> {
        for variable in variables {
            self.in_scope.remove(variable);
        }
        self.formulas.quantified(quantifier, variables, body).map_err(boxed)
    }

    #[inline(never)]
    fn atom(&mut self) -> Read<Formula> {
        if let Some(value) = self.reader.truth_value(self.scanner) {
            return self.formulas.truth(value).map_err(boxed);
        }
        // A typed term may start with a sign, and a typed `$distinct` needs `translate`.
        if !self.reader.terms.is_typed() && matches!(self.scanner.peek(), Token::Sign(_)) {
            return match self.scanner.eat("$distinct") {
                true => self.distinct(),
                false => Err(boxed(self.scanner.unexpected("a formula"))),
            };
        }
        let (line, literal) = (self.scanner.line(), self.reader.literal(self.scanner)?);
        self.note_variables(literal.atom(), line)?;
        self.formulas.literal(&self.reader.terms, literal).map_err(boxed)
    }

    /// Reads the arguments of `$distinct`.
    fn distinct(&mut self) -> Read<Formula> {
        let (line, mut arguments) = (self.scanner.line(), Vec::new());
        self.scanner.expect(&["("])?;
        self.scanner.separated(",", |scanner| {
            arguments.push(self.reader.term(scanner)?);
            Ok(())
        })?;
        self.scanner.expect(&[")"])?;
        for &argument in &arguments {
            self.note_variables(argument, line)?;
        }
        // No variable of the text has this name, so the quantifier that may bind it captures nothing.
        let mut variable = self.reader.number("$distinct");
        let (terms, budget) = (&mut self.reader.terms, &self.formulas.budget);
        let formula =
            spell_out_distinct(terms, &arguments, &mut variable, budget).map_err(boxed)?;
        self.formulas.import(terms, &formula).map_err(boxed)
    }

    /// Requires that the variables of the term are in scope, or else that this is a clause.
    fn note_variables(&mut self, term: TermId, line: usize) -> Read<()> {
        for variable in occurrences(&self.reader.terms, term) {
            if self.in_scope.insert(variable) {
                let free = self.free.as_mut();
                free.ok_or_else(|| invalid(line, "a variable is not quantified"))?.push(variable);
            }
        }
        Ok(())
    }
}
