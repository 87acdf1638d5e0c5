//! Definitions ∀x (L ↔ ∀y C), and the two rules that use them.
//!
//! ```text
//!                                     R ∨ Cρ
//! unfolding  ------       splitting   ------    where yρ occurs in neither R nor Lρ
//!            C ∨ ¬L                   R ∨ Lρ
//! ```
//!
//! The definition itself was verified like that of any formula. Here L stands for a clause C, with
//! the outer variables x and the local variables y. If C is one ground literal, the definition also
//! makes comp(L) stand for comp(C), and both rules may use it so.

use super::clause::Clause;
use super::inference::Inference;
use crate::check::clausification;
use crate::check::formula::{Formulas, Root};
use crate::check::substitution::renumbered;
use crate::check::variables::argument_numbers;
use crate::limits::Stop;
use crate::logic::{Connective, Head, Literal, Quantifier, Terms};

pub struct Definition {
    /// L, whose arguments are the lowest variables.
    head: Literal,
    /// C
    body: Vec<Literal>,
    /// How many variables there are, outer and local.
    variables: usize,
}

impl Definition {
    /// The definition with its variables numbered from 0, and its complement if it has one. There
    /// is no reading unless it names a clause.
    pub fn readings(
        definition: clausification::Definition,
        formulas: &Formulas,
        terms: &mut Terms,
    ) -> Result<Vec<Self>, Stop> {
        let (local, clause) =
            formulas.under(Quantifier::Forall, definition.body).unwrap_or((&[], definition.body));
        let node = &formulas[clause];
        let is_disjunction = node.root == Root::Junction(Connective::Or);
        let operands = if is_disjunction { &node.operands[..] } else { &[clause] };
        let mut literals = vec![definition.name];
        for &operand in operands {
            match formulas[operand].root {
                Root::Truth(false) => {}
                Root::Literal(literal) => literals.push(literal),
                _ => return Ok(Vec::new()),
            }
        }
        let variables = [&argument_numbers(terms, definition.name.atom())[..], local].concat();
        let mut body = renumbered(terms, &literals, variables.iter().copied().zip(0..))?;
        let head = body.remove(0);
        let mut readings = vec![Self { head, body, variables: variables.len() }];
        if let [literal] = readings[0].body[..]
            && terms.is_ground(literal.atom())
        {
            readings.push(Self { head: head.comp(), body: vec![literal.comp()], ..readings[0] });
        }
        Ok(readings)
    }

    /// The injective ρ with Lρ = `name` that numbers the local variables from `unused` up.
    fn renaming(&self, terms: &Terms, name: Literal, unused: usize) -> Option<Vec<usize>> {
        let (atom, image) = (self.head.atom(), name.atom());
        if name.is_negative() != self.head.is_negative() || terms.head(atom) != terms.head(image) {
            return None;
        }
        let mut renaming: Vec<usize> = (unused..unused + self.variables).collect();
        let mut is_taken = vec![false; unused];
        for (&from, &to) in terms.arguments(atom).iter().zip(terms.arguments(image)) {
            let (Head::Variable(outer), Head::Variable(number)) =
                (terms.head(from), terms.head(to))
            else {
                return None;
            };
            if std::mem::replace(&mut is_taken[number], true) {
                return None;
            }
            renaming[outer] = number;
        }
        Some(renaming)
    }
}

impl Inference<'_> {
    pub fn is_unfolding(&self, readings: &[Definition]) -> Result<bool, Stop> {
        for definition in readings {
            if self.concludes(&[&definition.body[..], &[definition.head.comp()]].concat())? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Runs `splitting` backwards: putting C in the place of L in the conclusion must give
    /// `parent`. The local variables of C get numbers that the conclusion does not use, so the side
    /// condition holds by construction.
    pub fn is_split(&mut self, parent: &Clause, readings: &[Definition]) -> Result<bool, Stop> {
        let (written, unused) = (self.conclusion.written(), self.conclusion.variables);
        let backwards = Inference { terms: self.terms, conclusion: parent, budget: self.budget };
        for definition in readings {
            for &name in written.iter().rev() {
                self.budget.check()?;
                let Some(renaming) = definition.renaming(backwards.terms, name, unused) else {
                    continue;
                };
                let mut whole: Vec<Literal> =
                    written.iter().copied().filter(|&it| it != name).collect();
                let pairs = renaming.into_iter().enumerate();
                whole.extend(renumbered(backwards.terms, &definition.body, pairs)?);
                if backwards.concludes(&whole)? {
                    return Ok(true);
                }
                // R has Lρ already if an equal part was split off before.
                whole.push(name);
                if backwards.concludes(&whole)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
