//! Decides which inferences a person is shown, and what each of them cites.
//!
//! A step that only keeps books *repeats* a premise, and whoever uses it cites that premise. A step
//! that is used once is *absorbed* by the next if the two read as one: a run of rewriting, or a rule
//! that is applied to several facts.

use super::notation::{Component, Notation};
use super::outline::Outline;
use crate::logic::{Literal, without_repeats};
use crate::proof::{Rule, StepId};
use rustc_hash::{FxHashMap, FxHashSet};

/// A folded step cites at most this many premises beside its main one.
const MOST_SIDES: usize = 5;
/// A ground resolvent with more literals is left out. A clause that loses its literals one by one
/// would otherwise take quadratic room.
const LONG_CLAUSE: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Resolution,
    /// A resolution chain that needs to be [spelt out](super::propagation).
    Propagation,
    Superposition,
    Rewriting,
    /// An equation that is applied inside one side of t = t.
    Congruence,
    Factoring,
    EqualityResolution,
    EqualityFactoring,
    TrivialInequality,
    Splitting,
}

pub struct Inference {
    pub kind: Kind,
    pub main: StepId,
    pub sides: Vec<StepId>,
    /// Whether a literal t != t is removed afterwards.
    pub ends_trivially: bool,
}

impl Inference {
    pub fn premises(&self) -> impl Iterator<Item = StepId> {
        [self.main].into_iter().chain(self.sides.iter().copied())
    }
}

pub struct Folding<'a> {
    outline: &'a Outline<'a>,
    notation: &'a Notation<'a>,
    repeats: FxHashMap<StepId, StepId>,
    /// The equations that are t = t once the names of ground terms are written out.
    identities: FxHashSet<StepId>,
    /// The inferences that are shown.
    pub inferences: FxHashMap<StepId, Inference>,
}

impl<'a> Folding<'a> {
    pub fn new(outline: &'a Outline<'a>, notation: &'a Notation<'a>) -> Self {
        let (repeats, identities, inferences) = Default::default();
        let mut folding = Self { outline, notation, repeats, identities, inferences };
        let (mut uses, mut shown) = (FxHashMap::<StepId, usize>::default(), Vec::new());
        for step in outline.clauses() {
            if outline.abbreviation(step).is_some() {
                folding.identities.insert(step);
            } else if outline.is_given(step) {
                continue;
            } else if let Some(premise) = folding.repeated_premise(step) {
                folding.repeats.insert(step, folding.original(premise));
            } else {
                let inference = folding.inference(step);
                for premise in inference.premises() {
                    *uses.entry(premise).or_default() += 1;
                }
                shown.push((step, inference));
            }
        }
        for (step, mut inference) in shown {
            if uses[&inference.main] == 1 {
                inference = folding.absorb_main(inference);
            }
            folding.inferences.insert(step, inference);
        }
        folding
    }

    /// The step that is cited for `step`.
    pub fn original(&self, step: StepId) -> StepId {
        self.repeats.get(&step).copied().unwrap_or(step)
    }

    fn is_identity(&self, step: StepId) -> bool {
        self.identities.contains(&self.original(step))
    }

    fn repeated_premise(&self, step: StepId) -> Option<StepId> {
        let (outline, premises) = (self.outline, self.outline.premises(step));
        let literals = |step| without_repeats(outline.clause(step)).len();
        match outline.rule(step) {
            Rule::Instantiation => Some(premises[0]),
            Rule::Factoring if literals(step) == literals(premises[0]) => Some(premises[0]),
            Rule::ResolutionChain if premises.len() == 1 => Some(premises[0]),
            Rule::Rewriting if self.is_identity(premises[1]) => Some(premises[0]),
            Rule::Superposition if self.is_identity(premises[0]) => Some(premises[1]),
            Rule::Splitting if self.names_a_literal(premises[1]) => Some(premises[0]),
            // The conclusion is an instance of the other premise. An equation is still shown, since
            // a step that rewrites with it would be hard to follow otherwise.
            Rule::Resolution | Rule::SubsumptionResolution | Rule::UnitSimplification
                if !self.is_equation(step) =>
            {
                let mut others = premises.into_iter().filter(|&it| !self.supposes_a_literal(it));
                others.next().filter(|_| others.next().is_none())
            }
            _ => None,
        }
    }

    /// Whether the definition is that of a component which is one ground literal.
    fn names_a_literal(&self, definition: StepId) -> bool {
        let Rule::Definition(symbol) = self.outline.rule(definition) else { return false };
        let name = self.outline.terms.find(symbol, &[]);
        let component = name.and_then(|name| self.notation.components.get(&name));
        matches!(component, Some(Component::Literal(_)))
    }

    /// Whether the clause is L ∨ ¬L once the name of the ground literal L is written out.
    fn supposes_a_literal(&self, step: StepId) -> bool {
        let step = self.original(step);
        self.outline.rule(step) == Rule::Unfolding
            && self.names_a_literal(self.outline.premises(step)[0])
    }

    fn inference(&self, step: StepId) -> Inference {
        let mut premises = self.outline.premises(step);
        let mut kind = match self.outline.rule(step) {
            Rule::ResolutionChain if !self.is_evident(&premises) => Kind::Propagation,
            Rule::Superposition => Kind::Superposition,
            Rule::Rewriting => Kind::Rewriting,
            Rule::Factoring => Kind::Factoring,
            Rule::EqualityResolution => Kind::EqualityResolution,
            Rule::EqualityFactoring => Kind::EqualityFactoring,
            Rule::TrivialInequalityRemoval => Kind::TrivialInequality,
            Rule::Splitting => Kind::Splitting,
            _ => Kind::Resolution,
        };
        match kind {
            Kind::Superposition => premises.swap(0, 1),
            // The main premise is the rule, and the others are the facts that it is applied to.
            Kind::Resolution => premises.sort_by_key(|&premise| self.is_fact(premise)),
            Kind::Splitting => premises.truncate(1),
            _ => {}
        }
        if matches!(kind, Kind::Superposition | Kind::Rewriting) && self.is_identity(premises[0]) {
            kind = Kind::Congruence;
            premises.remove(0);
        }
        let mut sides = Vec::from_iter(premises.iter().map(|&premise| self.original(premise)));
        Inference { kind, main: sides.remove(0), sides, ends_trivially: false }
    }

    /// Whether a chain is one resolution, or one rule that is applied to a few facts.
    fn is_evident(&self, premises: &[StepId]) -> bool {
        let rules = premises.iter().filter(|&&premise| self.outline.clause(premise).len() > 1);
        premises.len() == 2 || (premises.len() <= MOST_SIDES + 1 && rules.count() == 1)
    }

    /// Whether the clause is one equation, beside the cases that it depends on.
    fn is_equation(&self, step: StepId) -> bool {
        let is_equation = |literal: &Literal| {
            !literal.is_negative() && self.outline.terms.sides(literal.atom()).is_some()
        };
        self.is_fact(step) && self.outline.clause(step).iter().any(is_equation)
    }

    /// Whether the clause has one literal, beside the cases that it depends on.
    fn is_fact(&self, step: StepId) -> bool {
        let clause = self.outline.clause(step);
        let proper = clause.iter().filter(|&&literal| !self.notation.is_condition(literal));
        clause.len() == 1 || proper.take(2).count() == 1
    }

    /// `later`, joined with the inference of its main premise if they read as one.
    fn absorb_main(&mut self, later: Inference) -> Inference {
        let Some(earlier) = self.inferences.get(&later.main) else { return later };
        let sides = || earlier.sides.iter().chain(&later.sides);
        let is_short = || {
            let new = later.sides.iter().filter(|side| !earlier.sides.contains(side));
            earlier.sides.len() <= MOST_SIDES && earlier.sides.len() + new.count() <= MOST_SIDES
        };
        let is_absorbed = match (earlier.kind, later.kind) {
            _ if earlier.ends_trivially => false,
            (Kind::Rewriting, Kind::Rewriting) => is_short(),
            (Kind::Rewriting, Kind::TrivialInequality) | (Kind::Splitting, Kind::Splitting) => true,
            (Kind::Resolution, Kind::Resolution) => {
                self.is_long_and_ground(later.main)
                    || (is_short()
                        && !self.is_fact(later.main)
                        && sides().all(|&side| self.is_fact(side)))
            }
            _ => false,
        };
        if !is_absorbed {
            return later;
        }
        let mut joined = self.inferences.remove(&later.main).expect("it was just found");
        joined.ends_trivially = later.kind == Kind::TrivialInequality;
        for side in later.sides {
            if joined.sides.len() > MOST_SIDES || !joined.sides.contains(&side) {
                joined.sides.push(side);
            }
        }
        joined
    }

    fn is_long_and_ground(&self, step: StepId) -> bool {
        let clause = self.outline.clause(step);
        clause.len() > LONG_CLAUSE
            && clause.iter().all(|it| self.outline.terms.is_ground(it.atom()))
    }
}
