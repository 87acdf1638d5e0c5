//! The truth of formulas, by trying every assignment.

use crate::logic::{Connective, Formula, Literal, Problem, Quantifier};

pub struct Evaluator<'a> {
    /// The number of elements.
    pub size: usize,
    /// The value of a literal, given the element of each variable.
    pub is_true: &'a mut dyn FnMut(Literal, &[usize]) -> bool,
}

impl Evaluator<'_> {
    pub fn holds(&mut self, formula: &Formula, values: &mut [usize]) -> bool {
        let mut holds = |operand| self.holds(operand, values);
        match formula {
            Formula::Truth(value) => *value,
            Formula::Literal(literal) => (self.is_true)(*literal, values),
            Formula::Not(operand) => !holds(operand),
            Formula::Junction(Connective::And, operands) => operands.iter().all(holds),
            Formula::Junction(Connective::Or, operands) => operands.iter().any(holds),
            Formula::Implication(sides) => !holds(&sides[0]) || holds(&sides[1]),
            Formula::Equivalence(sides) => holds(&sides[0]) == holds(&sides[1]),
            Formula::Quantified(quantifier, variables, body) => {
                let mut cases = (0..self.size.pow(variables.len() as u32)).map(|mut number| {
                    for &variable in variables {
                        values[variable] = number % self.size;
                        number /= self.size;
                    }
                    self.holds(body, values)
                });
                match quantifier {
                    Quantifier::Forall => cases.all(|holds| holds),
                    Quantifier::Exists => cases.any(|holds| holds),
                }
            }
        }
    }

    /// Whether the formulas of `problem` hold, with the conjunction of its conjectures negated.
    pub fn satisfies_formulas(&mut self, problem: &Problem) -> bool {
        let mut all_hold = |are_conjectures: bool| {
            let mut formulas =
                problem.formulas.iter().filter(|it| it.is_conjecture() == are_conjectures);
            formulas.all(|it| self.holds(it.formula().unwrap(), &mut vec![0; it.variables]))
        };
        all_hold(false) && !(problem.has_conjecture() && all_hold(true))
    }
}
