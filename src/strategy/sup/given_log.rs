//! Notes each given clause for `--given-clauses`, and in the end which of them the proof has.

use super::clause::Origin;
use super::context::Context;
use super::ids::ClauseId;
use crate::proof::{Derivation, StepId};
use crate::strategy::{ClauseFeatures, GivenClause, GivenClauses};

pub struct GivenLog {
    clauses: GivenClauses,
    /// The step that concludes each of them. A collection keeps these, and gives them new ids.
    pub steps: Vec<StepId>,
}

impl GivenLog {
    pub fn new(clauses: GivenClauses) -> Self {
        Self { clauses, steps: Vec::new() }
    }

    /// It counts no work, so the search stays the same.
    pub fn add(&mut self, context: &mut Context, id: ClauseId) {
        let weight = context.unmetered(|context| {
            let clause = context.clauses.load(id);
            let weight = context.measure(&clause).weight;
            context.recycle(clause);
            weight
        });
        let Context { terms, clauses, sets, .. } = &*context;
        let (stored, literals) = (&clauses[id], clauses.literals(id));
        let mut features = ClauseFeatures {
            age: stored.age,
            weight,
            literals: literals.len(),
            variables: stored.variables,
            generation: stored.generation,
            assertions: sets.members(stored.assertions).len(),
            is_input: stored.origin == Origin::Input,
            is_goal: stored.is_goal,
            ..ClauseFeatures::default()
        };
        for literal in literals {
            features.size += terms.size(literal.atom());
            features.depth = features.depth.max(terms.depth(literal.atom()));
            features.positive_literals += usize::from(!literal.is_negative());
            features.equations += usize::from(terms.sides(literal.atom()).is_some());
            terms.for_each_variable(literal.atom(), &mut |_| features.variable_occurrences += 1);
        }
        let clause = terms.show_clause(literals).to_string();
        self.clauses.lock().push(GivenClause { clause, features, in_proof: false });
        self.steps.push(stored.step);
    }

    /// Marks the clauses that the step `empty` depends on.
    pub fn mark_proof(&self, derivation: &Derivation, empty: StepId) {
        let is_ancestor = derivation.ancestors(empty);
        for (given, step) in self.clauses.lock().iter_mut().zip(&self.steps) {
            given.in_proof = is_ancestor[step.index()];
        }
    }
}
