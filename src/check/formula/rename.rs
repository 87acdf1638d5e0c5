//! Renames bound variables.
//!
//! Each quantifier gets numbers that no quantifier around it has, and each occurrence of a variable
//! follows the innermost quantifier that binds it. So nothing is captured, and a closed formula
//! keeps its meaning.

use super::{Formula, Formulas, Root};
use crate::check::substitution::{Numbers, rename};
use crate::limits::Stop;
use crate::logic::Terms;

impl Formulas {
    /// The variant of a closed formula that numbers each variable by how many are bound around it.
    /// All variants have the same one.
    pub fn canonical(&mut self, terms: &mut Terms, formula: Formula) -> Result<Formula, Stop> {
        Renamer::new(self, terms, true).rename(formula)
    }

    /// A variant of a closed formula in which no two quantifiers bind the same variable.
    pub fn renamed_apart(&mut self, terms: &mut Terms, formula: Formula) -> Result<Formula, Stop> {
        Renamer::new(self, terms, false).rename(formula)
    }

    /// Whether two closed formulas differ only in the names of their variables.
    pub fn are_variants(
        &mut self,
        terms: &mut Terms,
        [left, right]: [Formula; 2],
    ) -> Result<bool, Stop> {
        // Comparing the sizes first spares the walk over an exponentially large expansion.
        Ok(left == right
            || self.size(left) == self.size(right)
                && self.canonical(terms, left)? == self.canonical(terms, right)?)
    }
}

struct Renamer<'a> {
    formulas: &'a mut Formulas,
    terms: &'a mut Terms,
    images: Numbers,
    /// The images that inner quantifiers hide, innermost last.
    hidden: Vec<Option<usize>>,
    next_number: usize,
    /// Whether a number is used again after the end of its scope.
    reuses_numbers: bool,
}

impl<'a> Renamer<'a> {
    fn new(formulas: &'a mut Formulas, terms: &'a mut Terms, reuses_numbers: bool) -> Self {
        let (images, hidden) = Default::default();
        Self { formulas, terms, images, hidden, next_number: 0, reuses_numbers }
    }

    fn rename(&mut self, formula: Formula) -> Result<Formula, Stop> {
        let node = self.formulas.node(formula);
        match &node.root {
            &Root::Literal(literal) => {
                let literal = rename(self.terms, literal, &self.images)?;
                self.formulas.literal(self.terms, literal)
            }
            Root::Quantified(quantifier, variables) => {
                let numbers = self.open_scope(variables);
                let body = self.rename(node.operands[0])?;
                self.close_scope(variables);
                self.formulas.quantified(*quantifier, &numbers, body)
            }
            _ => {
                let mut operands = node.operands.to_vec();
                for operand in &mut operands {
                    *operand = self.rename(*operand)?;
                }
                self.formulas.with_operands(formula, operands)
            }
        }
    }

    /// Returns the new numbers of the variables.
    fn open_scope(&mut self, variables: &[usize]) -> Vec<usize> {
        let first = self.next_number;
        for &variable in variables {
            self.hidden.push(self.images.insert(variable, self.next_number));
            self.next_number += 1;
        }
        (first..self.next_number).collect()
    }

    fn close_scope(&mut self, variables: &[usize]) {
        for &variable in variables.iter().rev() {
            match self.hidden.pop().flatten() {
                Some(image) => self.images.insert(variable, image),
                None => self.images.remove(&variable),
            };
        }
        if self.reuses_numbers {
            self.next_number -= variables.len();
        }
    }
}
