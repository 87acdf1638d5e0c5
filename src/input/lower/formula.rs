//! Builds clauses and formulas. A formula's tree is taken apart on the way, so that the result can
//! reuse its memory.

use super::atom::{Atom, Lowering};
use crate::input::error::{Fault, fault, stopped};
use crate::input::syntax::words;
use crate::logic::{Connective, Formula, Literal, Quantifier, Sign};
use crate::status::Status;
use tptp::common::NonassocConnective;
use tptp::fof::BinaryFormula::{Assoc, Nonassoc};
use tptp::fof::UnitFormula::{Unary, Unitary};
use tptp::fof::{BinaryAssoc, LogicFormula, UnaryFormula, UnitaryFormula};
use tptp::{cnf, fof};

type Lowered<'a> = Result<Formula, Fault<'a>>;

pub struct Clause {
    /// Without `$true`, `$false` and `$distinct`.
    pub literals: Vec<Literal>,
    pub variables: usize,
    /// Whether one of its literals was `$true`.
    pub is_trivial: bool,
    /// The literals with `$distinct`, spelt out, each after its place among all literals. With any
    /// of them, the clause becomes a formula.
    pub distinct: Vec<(usize, Formula)>,
    /// The number of variables with those that `distinct` binds.
    all_variables: usize,
}

impl Clause {
    /// The universal closure, and the number of its variables.
    pub fn closure(self) -> (Formula, usize) {
        if self.is_trivial {
            return (Formula::Truth(true), 0);
        }
        let mut operands: Vec<Formula> = self.literals.into_iter().map(Formula::Literal).collect();
        for (place, formula) in self.distinct {
            operands.insert(place, formula);
        }
        let body = match operands.len() {
            0 => Formula::Truth(false),
            1 => operands.remove(0),
            _ => Formula::Junction(Connective::Or, operands),
        };
        let free = (0..self.variables).collect();
        (Formula::quantified(Quantifier::Forall, free, body), self.all_variables)
    }
}

impl<'a, 'l> Lowering<'a, 'l> {
    pub fn clause(&mut self, tree: &cnf::Formula<'l>) -> Result<Clause, Fault<'a>> {
        let (cnf::Formula::Disjunction(written) | cnf::Formula::Parenthesised(written)) = tree;
        self.variables.may_be_free = true;
        let (mut literals, mut is_trivial) = (Vec::with_capacity(written.0.len()), false);
        let mut postponed = Vec::new();
        for literal in &written.0 {
            let (atom, is_negative) = match literal {
                cnf::Literal::Atomic(atom) => (self.atom(atom)?, false),
                cnf::Literal::NegatedAtomic(atom) => (self.atom(atom)?, true),
                cnf::Literal::Infix(it) => (Atom::Term(self.equation(&it.left, &it.right)?), true),
            };
            match atom {
                Atom::Term(atom) => {
                    literals.push(Literal::new(atom, is_negative));
                    let is_inequation = matches!(literal, cnf::Literal::Infix(_));
                    self.transcript.keep(Sign::Literal(Literal::new(atom, is_inequation)));
                }
                // The empty clause is printed as `$false`.
                Atom::Truth(false) if written.0.len() == 1 && !is_negative => {
                    self.transcript.keep(Sign::Truth(false));
                }
                Atom::Truth(value) => {
                    is_trivial |= value != is_negative;
                    self.transcript.rewrite(Sign::Truth(value));
                }
                Atom::Distinct(arguments) => {
                    self.transcript.distinct(&arguments);
                    postponed.push((literals.len() + postponed.len(), arguments, is_negative));
                }
            }
            if matches!(literal, cnf::Literal::NegatedAtomic(_)) {
                self.transcript.negate(self.terms);
            }
        }
        self.transcript.keep(Sign::Infix("|", written.0.len()));
        // The variables that `$distinct` may need are numbered after the free ones.
        let (variables, mut distinct) = (self.variables.count, Vec::new());
        for (place, arguments, is_negative) in postponed {
            let formula = self.distinct(&arguments)?;
            distinct.push((place, if is_negative { formula.negated() } else { formula }));
        }
        Ok(Clause {
            literals,
            variables,
            is_trivial,
            distinct,
            all_variables: self.variables.count,
        })
    }

    pub fn formula(&mut self, tree: LogicFormula<'l>) -> Lowered<'a> {
        let (connective, units) = match tree {
            LogicFormula::Unary(tree) => return self.unit(Unary(tree)),
            LogicFormula::Unitary(tree) => return self.unit(Unitary(tree)),
            LogicFormula::Binary(Nonassoc(tree)) => {
                let (left, right) = (self.unit(*tree.left)?, self.unit(*tree.right)?);
                return Ok(self.binary(tree.op, left, right));
            }
            LogicFormula::Binary(Assoc(BinaryAssoc::And(units))) => (Connective::And, units.0),
            LogicFormula::Binary(Assoc(BinaryAssoc::Or(units))) => (Connective::Or, units.0),
        };
        let mut operands = Vec::with_capacity(units.len());
        for unit in units {
            operands.push(self.unit(unit)?);
        }
        Ok(self.junction(connective, operands))
    }

    /// Joins the formulas that were lowered last.
    pub fn junction(&mut self, connective: Connective, operands: Vec<Formula>) -> Formula {
        let sign = if connective == Connective::And { "&" } else { "|" };
        self.transcript.keep(Sign::Infix(sign, operands.len()));
        Formula::Junction(connective, operands)
    }

    fn binary(&mut self, connective: NonassocConnective, left: Formula, right: Formula) -> Formula {
        let sign = words::sign_of(connective);
        match sign {
            "<=>" | "=>" => self.transcript.keep(Sign::Infix(sign, 2)),
            _ => self.transcript.rewrite(Sign::Infix(sign, 2)),
        }
        Formula::infix(sign, vec![left, right])
    }

    fn literal(&mut self, literal: Literal) -> Formula {
        self.transcript.keep(Sign::Literal(literal));
        Formula::Literal(literal)
    }

    pub fn unit(&mut self, tree: fof::UnitFormula<'l>) -> Lowered<'a> {
        self.budget.check().map_err(stopped)?;
        match tree {
            Unitary(UnitaryFormula::Atomic(atom)) => match self.atom(&atom)? {
                Atom::Term(atom) => Ok(self.literal(Literal::new(atom, false))),
                Atom::Truth(value) => {
                    self.transcript.keep(Sign::Truth(value));
                    Ok(Formula::Truth(value))
                }
                Atom::Distinct(arguments) => {
                    self.transcript.distinct(&arguments);
                    self.distinct(&arguments)
                }
            },
            Unary(UnaryFormula::InfixUnary(tree)) => {
                let equation = self.equation(&tree.left, &tree.right)?;
                Ok(self.literal(Literal::new(equation, true)))
            }
            Unary(UnaryFormula::Unary(_, tree)) => {
                let operand = self.unit(*tree)?;
                self.transcript.negate(self.terms);
                Ok(operand.negated())
            }
            Unitary(UnitaryFormula::Parenthesised(tree)) => self.formula(*tree),
            Unitary(UnitaryFormula::Quantified(tree)) => self.quantified(tree),
        }
    }

    fn quantified(&mut self, tree: fof::QuantifiedFormula<'l>) -> Lowered<'a> {
        let (names, first) = (tree.bound.0, self.variables.count);
        let numbers = names.iter().map(|name| self.variables.bind(name.0.0)).collect();
        let body = self.unit(*tree.formula)?;
        self.variables.close_scopes(names.len());
        if let Some(at) = self.text.choice_before(names[0].0.0) {
            let message = "the choice operator `#` is not supported";
            return Err(fault(at, Status::Inappropriate, message));
        }
        let quantifier = match tree.quantifier {
            fof::Quantifier::Forall => Quantifier::Forall,
            fof::Quantifier::Exists => Quantifier::Exists,
        };
        self.transcript.keep(Sign::Quantified { quantifier, first, end: first + names.len() });
        Ok(Formula::quantified(quantifier, numbers, body))
    }
}
