//! Reads the line that says for which elements a model makes the conjecture false.
//!
//! Each kind of model then evaluates the conjecture with those elements in the place of its variables.

use super::rejection::{Rejection, invalid};
use super::scanner::{Scanner, Token};
use super::sections;
use crate::logic::{Problem, Witness};

/// The outer variables of the conjecture that a line gives values to, with the names of those values.
pub struct Witnesses {
    pub values: Vec<(Witness, String)>,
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

    pub fn refuted(&self) -> Rejection {
        self.rejection("the conjecture is true for these witnesses")
    }

    pub fn rejection(&self, cause: &str) -> Rejection {
        invalid(self.line, cause)
    }
}
