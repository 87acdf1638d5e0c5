//! Reads a question as a request for the terms that answer it.
//!
//! ```text
//! question   ∀z̄ ∃x̄ F
//! ─────────────────────────────────────────────────
//! axioms     given(c̄)     ∀z̄ x̄ (given(z̄) ∧ F ⇒ answer(x̄))
//! ```
//!
//! The two predicates and the constants c̄ are new, and z̄ is usually empty. If `answer(t̄)` follows,
//! then F holds for t̄, whatever the c̄ are. These are Green's answer literals. The quantifiers may
//! also stand to the right of a `=>`.

use crate::logic::{Body, Expression, Formula, InputFormula, Kind, Literal, Problem};
use crate::logic::{Quantifier, Question, TermId, Terms};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The variables that are taken off the front of a question.
#[derive(Default)]
struct Prefix {
    universal: Vec<TermId>,
    existential: Vec<TermId>,
}

/// `problem`, which has just been read, with the axioms above in the place of its question. There is
/// none unless a question is its only conjecture, and asks for some variable.
pub fn with_answer_literal(problem: &Problem) -> Option<Problem> {
    let mut conjectures = problem.formulas.iter().filter(|input| input.is_conjecture());
    let question =
        conjectures.next().filter(|it| it.label.is_question && conjectures.next().is_none())?;
    let (mut asked, mut prefix) = (problem.clone(), Prefix::default());
    let terms = &mut asked.terms;
    let matrix = match question.body.clone() {
        Body::Formula(formula) => {
            let typed = formula.typed_variables(terms);
            let mut variable =
                |number| typed.get(&number).copied().unwrap_or_else(|| terms.variable(number));
            Body::Formula(prefix.take_from_formula(formula, &mut variable))
        }
        Body::Expression(expression) => Body::Expression(prefix.take_from_expression(expression)),
    };
    if prefix.existential.is_empty() {
        return None;
    }
    let types = prefix.universal.iter().filter(|&&variable| terms.is_type(variable));
    let arguments = Vec::from_iter(types.chain(&prefix.existential).copied());
    let answer = terms.new_application("answer", Kind::Predicate, &arguments, TermId::BOOLEAN);
    let given = terms.new_application("given", Kind::Predicate, &prefix.universal, TermId::BOOLEAN);
    let constants = constants_for(terms, given);
    let fact = Formula::Literal(Literal::new(terms.apply(terms.symbol(given), &constants), false));

    let names = problem.variable_names(question.label);
    // A name means the innermost variable that has it, so the constant for an outer one has none.
    let name = |&variable: &TermId| &names[terms.number_of(variable)];
    let innermost = FxHashMap::from_iter(
        prefix.universal.iter().chain(&prefix.existential).map(|it| (name(it), it)),
    );
    let named = |(variable, &constant)| {
        (innermost[name(variable)] == variable)
            .then(|| (terms.symbol(constant), name(variable).clone()))
    };
    let place = |variable| terms.arguments(answer).iter().position(|it| it == variable);
    asked.question = Some(Question {
        predicate: terms.symbol(answer),
        places: prefix.existential.iter().filter_map(place).collect(),
        constants: terms.arguments(given).iter().zip(&constants).filter_map(named).collect(),
        own_symbols: problem.input_symbols,
        known: Vec::new(),
        has_split_answer: false,
    });
    let mut bodies = vec![prefix.implication(terms, given, matrix, answer)];
    if !constants.is_empty() {
        bodies.push(Body::Formula(fact));
    }
    let label = asked.relabel(question.label, "negated_conjecture");
    let axioms =
        bodies.into_iter().map(|body| InputFormula { label, body, variables: question.variables });
    let others = problem.formulas.iter().filter(|input| !input.is_conjecture()).cloned();
    asked.formulas = Arc::new(others.chain(axioms).collect());
    asked.input_symbols = asked.terms.signature.len();
    Some(asked)
}

/// A new constant or a new type for each argument of `given`, of which the types come first.
fn constants_for(terms: &mut Terms, given: TermId) -> Vec<TermId> {
    let (mut constants, mut images) = (Vec::new(), Vec::new());
    for variable in terms.arguments(given).to_vec() {
        let kind = if terms.is_type(variable) { Kind::Type } else { Kind::Function };
        let own_type = match terms.open_type_of(variable) {
            Some(open) => terms.instantiate_type(open, &images),
            None => terms.type_of(variable),
        };
        let number = terms.number_of(variable);
        let constant = terms.new_application(&format!("given{number}"), kind, &[], own_type);
        images.resize(images.len().max(number + 1), constant);
        images[number] = constant;
        constants.push(constant);
    }
    constants
}

impl Prefix {
    /// The list for the variables of a quantifier. A universal one after an existential one has none.
    fn list_for(&mut self, quantifier: Quantifier) -> Option<&mut Vec<TermId>> {
        match quantifier {
            Quantifier::Exists => Some(&mut self.existential),
            Quantifier::Forall => self.existential.is_empty().then_some(&mut self.universal),
        }
    }

    fn take_from_formula(
        &mut self,
        formula: Formula,
        variable: &mut impl FnMut(usize) -> TermId,
    ) -> Formula {
        match formula {
            Formula::Quantified(quantifier, numbers, body) => match self.list_for(quantifier) {
                Some(list) => {
                    list.extend(numbers.into_iter().map(&mut *variable));
                    self.take_from_formula(*body, variable)
                }
                None => Formula::Quantified(quantifier, numbers, body),
            },
            Formula::Implication(sides) if self.existential.is_empty() => {
                let [premise, conclusion] = *sides;
                Formula::Implication([premise, self.take_from_formula(conclusion, variable)].into())
            }
            other => other,
        }
    }

    fn take_from_expression(&mut self, expression: Expression) -> Expression {
        match expression {
            Expression::Quantified(quantifier, variables, body) => {
                match self.list_for(quantifier) {
                    Some(list) => {
                        list.extend(variables);
                        self.take_from_expression(*body)
                    }
                    None => Expression::Quantified(quantifier, variables, body),
                }
            }
            Expression::Infix("=>", mut sides) if self.existential.is_empty() => {
                let conclusion = sides.pop().expect("it has two sides");
                sides.push(self.take_from_expression(conclusion));
                Expression::Infix("=>", sides)
            }
            other => other,
        }
    }

    /// ∀z̄ x̄ (given(z̄) ∧ F ⇒ answer(x̄)), without `given` if there is no z̄.
    fn implication(&self, terms: &Terms, given: TermId, matrix: Body, answer: TermId) -> Body {
        let mut variables = [&self.universal[..], &self.existential].concat();
        variables.sort_by_key(|&variable| !terms.is_type(variable));
        let has_given = !self.universal.is_empty();
        match matrix {
            Body::Formula(mut premise) => {
                let [given, answer] =
                    [given, answer].map(|atom| Formula::Literal(Literal::new(atom, false)));
                if has_given {
                    premise = Formula::infix("&", vec![given, premise]);
                }
                let numbers = variables.iter().map(|&variable| terms.number_of(variable)).collect();
                let body = Formula::infix("=>", vec![premise, answer]);
                Body::Formula(Formula::quantified(Quantifier::Forall, numbers, body))
            }
            Body::Expression(mut premise) => {
                if has_given {
                    premise = Expression::Infix("&", vec![Expression::Term(given), premise]);
                }
                let body = Expression::Infix("=>", vec![premise, Expression::Term(answer)]);
                Body::Expression(Expression::Quantified(Quantifier::Forall, variables, body.into()))
            }
        }
    }
}
