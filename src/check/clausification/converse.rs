//! Shows that the input formulas are true in a model, by going back from their clauses.
//!
//! Truth flows from conclusions to premises, by these Horn rules:
//!
//! - A universal formula from which nothing is derived is true once the model satisfies its clauses.
//! - A formula is true if an equivalent one is, or its Skolemisation.
//! - The half ∀x (¬L ∨ G) of a definition is true if the definition is, or its `unfolding`.
//! - The premise F[G] of `naming` is true if F[L] is, and enough of each definition. Where L occurs
//!   only positively, the half is enough, as F[L] stays true if L is replaced by something weaker.
//!   Anywhere else it takes the whole definition.
//! - A statement has the value of its translation if the definitions are true.
//!
//! Only what these rules derive counts as true, so steps cannot support each other in a circle.

use super::{Clausification, Origin, Step, inputs};
use crate::check::formula::{Formula, Root};
use crate::check::rejection::{Rejection, invalid};
use crate::logic::{Body, Literal, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// Something that may be true in the model, about the step at a position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact {
    Formula(usize),
    Half(usize),
}

struct Rule {
    conclusion: Fact,
    premises: Vec<Fact>,
}

impl Clausification<'_> {
    /// Verifies that every asserted formula of the problem is true, and that the conjunction of its
    /// conjectures is false. `require` must reject each clause that is false in the model. It gets
    /// the name of the clause's step too.
    pub fn verify_converse(
        &mut self,
        terms: &mut Terms,
        mut require: impl FnMut(&mut Terms, &str, &[Literal]) -> Result<(), Rejection>,
    ) -> Result<(), Rejection> {
        let mut rules = self.rules()?;
        let derived: FxHashSet<Fact> = rules.iter().map(|rule| rule.conclusion).collect();
        for (position, step) in self.steps.iter().enumerate() {
            if derived.contains(&Fact::Formula(position))
                || matches!(step.origin, Origin::Conjecture(_))
                || self.formulas.distribution_size(step.formula).is_none()
            {
                continue;
            }
            let formula = self.formulas.renamed_apart(terms, step.formula)?;
            for clause in self.formulas.distribute(formula)? {
                require(terms, step.name, &clause)?;
            }
            rules.push(Rule { conclusion: Fact::Formula(position), premises: Vec::new() });
        }
        self.require_inputs(terms, &consequences(&rules))
    }

    fn require_inputs(
        &mut self,
        terms: &mut Terms,
        facts: &FxHashSet<Fact>,
    ) -> Result<(), Rejection> {
        let (mut true_inputs, mut is_conjecture_false) = (FxHashSet::default(), false);
        let mut true_expressions = FxHashSet::default();
        let mut premises = self.translation_premises.iter();
        if let Some(&open) = premises.find(|&&it| !facts.contains(&Fact::Formula(it))) {
            let Step { name, line, .. } = self.steps[open];
            let cause = format!("the clausification does not show that {name} is true");
            return Err(invalid(line, cause));
        }
        for (position, step) in self.steps.iter().enumerate() {
            match step.origin {
                _ if !facts.contains(&Fact::Formula(position)) => {}
                Origin::Input(canonical) => _ = true_inputs.insert(canonical),
                Origin::Translation(statement) => _ = true_expressions.insert(statement),
                Origin::NegatedConjecture => is_conjecture_false = true,
                _ => {}
            }
        }
        for input in self.problem.formulas.iter() {
            let (is_shown, value) = match &input.body {
                _ if input.is_conjecture() => (is_conjecture_false, "false"),
                Body::Expression(it) => (true_expressions.contains(it), "true"),
                Body::Formula(formula) => {
                    let canonical = inputs::canonical(&mut self.formulas, terms, formula)?;
                    (true_inputs.contains(&canonical), "true")
                }
            };
            if !is_shown {
                let (role, name) = (input.label.role, self.problem.cite(input.label).1);
                let cause =
                    format!("the clausification does not show that the {role} {name} is {value}");
                return Err(invalid(None, cause));
            }
        }
        Ok(())
    }

    fn rules(&self) -> Result<Vec<Rule>, Rejection> {
        let mut rules = Vec::new();
        for (position, step) in self.steps.iter().enumerate() {
            self.budget.check()?;
            let mut premises = vec![Fact::Formula(position)];
            let conclusion = match &step.origin {
                Origin::Input(_)
                | Origin::Translation(_)
                | Origin::Functions(_)
                | Origin::Conjecture(_)
                | Origin::NegatedConjecture
                | Origin::Implied => continue,
                Origin::Definition(_) => Fact::Half(position),
                Origin::Half(definition) => Fact::Half(*definition),
                Origin::Implying(parent) => Fact::Formula(*parent),
                Origin::Naming { parent, definitions } => {
                    premises.extend(self.needed(step.formula, definitions));
                    Fact::Formula(*parent)
                }
            };
            rules.push(Rule { conclusion, premises });
        }
        Ok(rules)
    }

    /// What must hold of the `definitions`, so that `formula` stays true when they are unfolded.
    ///
    /// They are unfolded from the last to the first. The body of each takes on the polarities of
    /// its name, so a name inside it may need its whole definition although it has no negation there.
    fn needed(&self, formula: Formula, definitions: &[usize]) -> Vec<Fact> {
        let (mut polarities, mut needed) = (Polarities::default(), Vec::new());
        polarities.add(self, formula, true);
        for &position in definitions.iter().rev() {
            let Origin::Definition(definition) = self.steps[position].origin else {
                unreachable!("the step of naming was verified");
            };
            let is_positive = polarities.literals.contains(&definition.name);
            let is_negative = polarities.literals.contains(&definition.name.comp());
            if is_positive {
                needed.push(Fact::Half(position));
                polarities.add(self, definition.body, true);
            }
            if is_negative {
                needed.push(Fact::Formula(position));
                polarities.add(self, definition.body, false);
            }
        }
        needed
    }
}

/// The literals that the negation normal forms of some formulas would have.
#[derive(Default)]
struct Polarities {
    literals: FxHashSet<Literal>,
    visited: FxHashSet<(Formula, bool)>,
}

impl Polarities {
    /// Adds the formula, or else its negation.
    fn add(&mut self, clausification: &Clausification, formula: Formula, is_positive: bool) {
        let mut pending = vec![(formula, is_positive)];
        while let Some((formula, is_positive)) = pending.pop() {
            if !self.visited.insert((formula, is_positive)) {
                continue;
            }
            let node = clausification.formulas.node(formula);
            let operands = node.operands.iter().copied();
            match node.root {
                Root::Literal(literal) => {
                    self.literals.insert(if is_positive { literal } else { literal.comp() });
                }
                Root::Not | Root::Implication => {
                    pending.extend(operands.zip([!is_positive, is_positive]));
                }
                Root::Equivalence => {
                    pending.extend(operands.flat_map(|it| [(it, true), (it, false)]))
                }
                Root::Truth(_) | Root::Junction(_) | Root::Quantified(..) => {
                    pending.extend(operands.map(|it| (it, is_positive)));
                }
            }
        }
    }
}

/// The least set of facts that is closed under the rules, in linear time.
fn consequences(rules: &[Rule]) -> FxHashSet<Fact> {
    let mut waiting = FxHashMap::<Fact, Vec<usize>>::default();
    for (number, rule) in rules.iter().enumerate() {
        for &fact in &rule.premises {
            waiting.entry(fact).or_default().push(number);
        }
    }
    let mut missing: Vec<usize> = rules.iter().map(|rule| rule.premises.len()).collect();
    let given = rules.iter().filter(|rule| rule.premises.is_empty());
    let mut pending: Vec<Fact> = given.map(|rule| rule.conclusion).collect();
    let mut facts = FxHashSet::default();
    while let Some(fact) = pending.pop() {
        facts.insert(fact);
        for number in waiting.remove(&fact).unwrap_or_default() {
            missing[number] -= 1;
            if missing[number] == 0 {
                pending.push(rules[number].conclusion);
            }
        }
    }
    facts
}
