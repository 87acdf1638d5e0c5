//! The normal forms behind `simplify` and `negation_normal_form`.
//!
//! They apply only these laws, and their duals:
//!
//! ```text
//! A → B = ¬A ∨ B          ¬(A ∧ B) = ¬A ∨ ¬B          ¬∀x A = ∃x ¬A         ¬¬A = A
//! A ∧ ⊤ = A               A ∧ ⊥ = ⊥                   (A ∧ B) ∧ C = A ∧ B ∧ C
//! ∀x ∀y A = ∀x,y A        ∀x A = A, if x is not free in A
//! A ↔ ⊤ = ⊤ ↔ A = A       ¬(A ↔ B) = ¬A ↔ B = A ↔ ¬B
//! A ↔ B = (¬A ∨ B) ∧ (A ∨ ¬B)                         ¬(A ↔ B) = (A ∨ B) ∧ (¬A ∨ ¬B)
//! ```
//!
//! Each is an equivalence, as domains are not empty. So two formulas with the same normal form are
//! equivalent. Each subformula is normalised once for each sign, so the copies that the last two
//! laws make cost nothing.

use super::{Formula, Formulas, Root};
use crate::limits::Stop;
use crate::logic::{Connective, Quantifier, Terms};
use rustc_hash::FxHashMap;

impl Formulas {
    /// Whether two closed formulas are variants once they are simplified.
    pub fn simplify_alike(&mut self, terms: &mut Terms, pair: [Formula; 2]) -> Result<bool, Stop> {
        self.normalise_alike(terms, pair, false)
    }

    /// The same, with their equivalences expanded too if `expands` is set.
    pub fn normalise_alike(
        &mut self,
        terms: &mut Terms,
        [left, right]: [Formula; 2],
        expands: bool,
    ) -> Result<bool, Stop> {
        if left == right {
            return Ok(true);
        }
        let mut normaliser = Normaliser { formulas: self, expands, done: FxHashMap::default() };
        let pair = [normaliser.normal(left, true)?, normaliser.normal(right, true)?];
        self.are_variants(terms, pair)
    }

    /// The negation normal form of the negation of `formula`.
    pub fn negated_normal_form(&mut self, formula: Formula) -> Result<Formula, Stop> {
        Normaliser { formulas: self, expands: true, done: FxHashMap::default() }
            .normal(formula, false)
    }

    /// The operands of a junction, without truth values and with nested junctions of the same kind
    /// opened. If an operand decides the junction, it alone is left.
    pub(super) fn flatten(&self, connective: Connective, operands: &[Formula]) -> Vec<Formula> {
        let mut flat = Vec::with_capacity(operands.len());
        for &operand in operands {
            let node = &self[operand];
            match node.root {
                Root::Truth(value) if value == (connective == Connective::And) => {}
                Root::Truth(_) => return vec![operand],
                Root::Junction(inner) if inner == connective => flat.extend(&node.operands),
                _ => flat.push(operand),
            }
        }
        flat
    }
}

struct Normaliser<'a> {
    formulas: &'a mut Formulas,
    /// Whether equivalences are expanded.
    expands: bool,
    done: FxHashMap<(Formula, bool), Formula>,
}

impl Normaliser<'_> {
    /// The normal form of the formula, or else of its negation.
    fn normal(&mut self, formula: Formula, is_positive: bool) -> Result<Formula, Stop> {
        if let Some(&known) = self.done.get(&(formula, is_positive)) {
            return Ok(known);
        }
        let node = self.formulas.node(formula);
        let operands = &node.operands;
        let result = match &node.root {
            Root::Truth(_) | Root::Literal(_) if is_positive => formula,
            Root::Truth(_) | Root::Literal(_) => self.formulas.not(formula)?,
            Root::Not => self.normal(operands[0], !is_positive)?,
            Root::Junction(connective) => self.junction(*connective, formula, is_positive)?,
            Root::Implication => self.junction(Connective::Or, formula, is_positive)?,
            Root::Equivalence if self.expands => {
                self.expansion(operands[0], operands[1], is_positive)?
            }
            Root::Equivalence => self.equivalence(operands[0], operands[1], is_positive)?,
            Root::Quantified(quantifier, variables) => {
                let body = self.normal(operands[0], is_positive)?;
                self.quantified(quantifier.with_sign(is_positive), variables, body)?
            }
        };
        self.done.insert((formula, is_positive), result);
        Ok(result)
    }

    fn junction(
        &mut self,
        written: Connective,
        formula: Formula,
        is_positive: bool,
    ) -> Result<Formula, Stop> {
        let connective = written.with_sign(is_positive);
        let mut operands = Vec::new();
        // Nested junctions are opened from the top down, as building each would take quadratic time.
        for (operand, is_positive) in
            self.formulas.signed_operands(connective, (formula, is_positive))?
        {
            operands.push(self.normal(operand, is_positive)?);
        }
        self.flat(connective, &operands)
    }

    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn flat(&mut self, connective: Connective, operands: &[Formula]) -> Result<Formula, Stop> {
        self.formulas.junction(connective, self.formulas.flatten(connective, operands))
    }

    fn expansion(
        &mut self,
        left: Formula,
        right: Formula,
        is_positive: bool,
    ) -> Result<Formula, Stop> {
        let first = [self.normal(left, !is_positive)?, self.normal(right, true)?];
        let second = [self.normal(left, is_positive)?, self.normal(right, false)?];
        let halves = [self.flat(Connective::Or, &first)?, self.flat(Connective::Or, &second)?];
        self.flat(Connective::And, &halves)
    }

    /// Either side could carry a negation. In the normal form, the left side does.
    fn equivalence(
        &mut self,
        left: Formula,
        right: Formula,
        is_positive: bool,
    ) -> Result<Formula, Stop> {
        let signed_left = self.normal(left, is_positive)?;
        if let Root::Truth(value) = self.formulas[signed_left].root {
            return self.normal(right, value);
        }
        let plain_right = self.normal(right, true)?;
        if let Root::Truth(value) = self.formulas[plain_right].root {
            return self.normal(left, is_positive == value);
        }
        let sides = match self.counts_as_negated(plain_right) {
            true => [self.normal(left, !is_positive)?, self.normal(right, false)?],
            false => [signed_left, plain_right],
        };
        self.formulas.compound(Root::Equivalence, sides.into())
    }

    /// This holds for exactly one of a normal form and the normal form of its negation.
    fn counts_as_negated(&self, mut formula: Formula) -> bool {
        loop {
            let node = &self.formulas[formula];
            match node.root {
                Root::Equivalence => formula = node.operands[0],
                Root::Literal(literal) => return literal.is_negative(),
                Root::Junction(Connective::Or) | Root::Quantified(Quantifier::Exists, _) => {
                    return true;
                }
                _ => return false,
            }
        }
    }

    #[inline(never)]
    fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: &[usize],
        mut body: Formula,
    ) -> Result<Formula, Stop> {
        let mut variables = variables.to_vec();
        variables.retain(|variable| self.formulas.free(body).binary_search(variable).is_ok());
        if let Some((more, inner)) = self.formulas.under(quantifier, body) {
            variables.extend(more);
            body = inner;
        }
        self.formulas.quantified(quantifier, &variables, body)
    }
}
