//! Reads the line that says for which elements a model makes the conjecture false.
//!
//! Each kind of model then evaluates the conjecture with those elements in the place of its variables.

use super::formula::{Formulas, conjectures};
use super::rejection::{Rejection, invalid};
use super::scanner::{Scanner, Token};
use super::sections;
use super::substitution::instantiate;
use crate::limits::{Budget, MAX_EVIDENCE_DEPTH};
use crate::logic::{Literal, Problem, SymbolId, Terms, Witness};

/// The outer variables of the conjecture that a line gives values to, with the names of those values.
#[derive(Default)]
pub struct Witnesses {
    values: Vec<(Witness, String)>,
    line: usize,
}

impl Witnesses {
    /// Reads `% Witnesses: X = "e1", Y = "e2"`, if `output` has such a line.
    pub fn read(output: &[u8], problem: &Problem) -> Result<Option<Self>, Rejection> {
        let Some(sections::Marker { text, line, .. }) =
            sections::optional_marker(output, "Witnesses:")?
        else {
            return Ok(None);
        };
        let (mut scanner, mut open, mut values) =
            (Scanner::new(&text, line), problem.outer_variables(), Vec::new());
        scanner.separated(",", |scanner| {
            let name = scanner.variable()?;
            let Some(position) = open.iter().position(|it| it.name == name) else {
                return Err(invalid(
                    line,
                    format!("{name} is not an outer variable of the conjecture, or is named twice"),
                ));
            };
            scanner.expect(&["="])?;
            let (Token::Word(value)
            | Token::Integer(value)
            | Token::Object(value)
            | Token::Sign(value)) = scanner.peek()
            else {
                return Err(scanner.unexpected("an element"));
            };
            scanner.advance();
            values.push((open.remove(position), value.to_owned()));
            Ok(())
        })?;
        if scanner.peek() != Token::End {
            return Err(scanner.unexpected("the end of the line"));
        }
        Ok(Some(Self { values, line }))
    }

    /// For each variable, its number and what `element` finds for its value.
    pub fn elements<T, All: FromIterator<(usize, T)>>(
        &self,
        mut element: impl FnMut(&Witness, &str) -> Option<T>,
    ) -> Result<All, Rejection> {
        let find = |(variable, value): &(Witness, String)| match element(variable, value) {
            Some(found) => Ok((variable.number, found)),
            None => Err(self
                .rejection(&format!("{value} is no element that {} can stand for", variable.name))),
        };
        self.values.iter().map(find).collect()
    }

    /// The clauses which say that the problem's one conjecture is false for these witnesses, each of
    /// which names a `constant`.
    pub fn negated_conjecture(
        &self,
        problem: &Problem,
        terms: &mut Terms,
        constant: impl Fn(&mut Terms, &str) -> Option<SymbolId>,
        budget: &Budget,
    ) -> Result<Vec<Vec<Literal>>, Rejection> {
        const TOO_RICH: Rejection = Rejection::Unsupported(
            "at these witnesses, the negated conjecture is not a set of clauses",
        );
        let images = self.elements(|variable, name| {
            let constant = constant(terms, name).map(|symbol| terms.apply(symbol, &[]))?;
            (!terms.is_typed() || terms.type_of(constant) == variable.own_type).then_some(constant)
        })?;
        let mut instance = conjectures(problem)[0].formula().ok_or(TOO_RICH)?.clone();
        instantiate(terms, &mut instance, &images)?;
        let mut formulas = Formulas::new(budget, MAX_EVIDENCE_DEPTH);
        let instance = formulas.import(terms, &instance)?;
        let negation = formulas.negated_normal_form(instance)?;
        formulas.distribution_size(negation).ok_or(TOO_RICH)?;
        let negation = formulas.renamed_apart(terms, negation)?;
        Ok(formulas.distribute(negation)?)
    }

    pub fn refuted(&self) -> Rejection {
        self.rejection("the conjecture is true for these witnesses")
    }

    pub fn rejection(&self, cause: &str) -> Rejection {
        invalid(self.line, cause)
    }
}
