//! From the steps of a parsed formula to a [`Formula`].
//!
//! Each quantified variable gets the next free number, so no variable of the result hides another.

use super::{Lowering, Meaning};
use crate::input::syntax::{Binary, Fault, Fof, Step, Word, fault, poll};
use crate::limits::Budget;
use crate::logic::{Connective, Formula, Literal, Quantifier, Terms};
use crate::status::Status;

/// A quantified variable whose scope is open.
#[derive(Debug)]
pub struct Binding<'a> {
    name: &'a [u8],
    number: usize,
    /// The variable of the same name further out, which is seen again when this scope closes.
    hidden: Option<usize>,
}

impl<'a> Lowering<'a> {
    /// The formula, and the number of its quantified variables.
    pub fn formula(
        &mut self,
        terms: &mut Terms,
        fof: &Fof<'a, '_>,
        budget: &Budget,
    ) -> Result<(Formula, usize), Fault<'a>> {
        self.variables.clear();
        self.allows_free_variables = false;
        let mut variables = 0;
        for &step in fof.steps {
            poll(budget, fof.role.at)?;
            let formula = match step {
                Step::Atom(literal) => match self.atom(terms, literal.atom, fof.nodes)? {
                    Meaning::Term(atom) => {
                        Formula::Literal(Literal::new(atom, literal.is_negative))
                    }
                    Meaning::Truth(value) => Formula::Truth(value),
                },
                Step::Not => negation(self.operand()),
                Step::Junction(connective, count) => {
                    junction(connective, self.operands.drain(self.operands.len() - count..))
                }
                Step::Binary(connective) => {
                    let (right, left) = (self.operand(), self.operand());
                    binary(connective, left, right)
                }
                Step::Bind(name) => {
                    self.open_scope(name, variables);
                    variables += 1;
                    continue;
                }
                Step::Quantify(quantifier, count) => {
                    Formula::quantified(quantifier, self.close_scopes(count), self.operand())
                }
                Step::Choice(at) => {
                    let message = "the choice operator `#` is not supported";
                    return Err(fault(at, Status::Inappropriate, message));
                }
            };
            self.operands.push(formula);
        }
        Ok((self.operand(), variables))
    }

    /// The universal closure of the last clause, and the number of its variables.
    pub fn closure_of_clause(&self) -> (Formula, usize) {
        if self.is_trivial {
            return (Formula::Truth(true), 0);
        }
        let body = junction(Connective::Or, self.literals.iter().copied().map(Formula::Literal));
        let variables = self.variables();
        (Formula::quantified(Quantifier::Forall, (0..variables).collect(), body), variables)
    }

    fn operand(&mut self) -> Formula {
        self.operands.pop().expect("the parser has counted the operands")
    }

    fn open_scope(&mut self, name: Word<'a>, number: usize) {
        let hidden = self.variables.insert(name.text, number);
        self.bindings.push(Binding { name: name.text, number, hidden });
    }

    /// Closes the `count` innermost scopes, and returns their variables in the order of the text.
    fn close_scopes(&mut self, count: usize) -> Vec<usize> {
        let first = self.bindings.len() - count;
        let numbers = self.bindings[first..].iter().map(|binding| binding.number).collect();
        for Binding { name, hidden, .. } in self.bindings.drain(first..).rev() {
            match hidden {
                Some(number) => self.variables.insert(name, number),
                None => self.variables.remove(name),
            };
        }
        numbers
    }
}

fn negation(formula: Formula) -> Formula {
    match formula {
        Formula::Truth(value) => Formula::Truth(!value),
        Formula::Literal(literal) => Formula::Literal(literal.comp()),
        other => Formula::Not(Box::new(other)),
    }
}

/// Makes a [`Formula::Junction`] only of two operands or more.
fn junction(
    connective: Connective,
    mut operands: impl ExactSizeIterator<Item = Formula>,
) -> Formula {
    if operands.len() < 2 {
        return operands.next().unwrap_or(Formula::Truth(connective == Connective::And));
    }
    // `collect` would reserve room for four operands, and most junctions have two.
    let mut all = Vec::with_capacity(operands.len());
    all.extend(operands);
    Formula::Junction(connective, all)
}

fn binary(connective: Binary, left: Formula, right: Formula) -> Formula {
    match connective {
        Binary::Equivalence => Formula::Equivalence(Box::new([left, right])),
        Binary::Implication => Formula::Implication(Box::new([left, right])),
        Binary::ReverseImplication => Formula::Implication(Box::new([right, left])),
        Binary::Xor => negation(Formula::Equivalence(Box::new([left, right]))),
        Binary::Nor => negation(Formula::Junction(Connective::Or, vec![left, right])),
        Binary::Nand => negation(Formula::Junction(Connective::And, vec![left, right])),
    }
}
