//! Def. 1: a clause is redundant if the clauses that are not larger entail it.

use super::clause::Clause;
use super::violation::{Claim, SimulationError};
use crate::ground::{Atom, Lit};
use crate::limits::{Budget, Stop};

/// Fails if the clauses of `set` up to `clause` entail it.
///
/// It searches for a countermodel: an assignment that satisfies those clauses and falsifies
/// `clause`. The search is complete, and `guess` only gives the assignment that it starts from. In
/// a correct run the current model is a countermodel already, so one pass over the clauses is
/// enough.
pub fn require_non_redundant<'a>(
    clause: &Clause,
    set: impl IntoIterator<Item = &'a Clause>,
    guess: impl Fn(Atom) -> bool,
    budget: &Budget,
) -> Result<(), SimulationError> {
    let premises = set.into_iter().filter(|premise| *premise <= clause).collect();
    let mut search =
        Search { premises, fixed: vec![None; clause.maximal_atom().index() + 1], guess };
    clause.literals().for_each(|literal| search.fix(literal.comp()));
    let is_redundant = clause.is_tautology() || !search.finds_model(budget)?;
    let culprit = is_redundant.then_some(clause);
    Ok(Claim::NonRedundancy.forbid(culprit, "clauses that are not larger entail it")?)
}

struct Search<'a, G> {
    premises: Vec<&'a Clause>,
    /// For each atom, the value that overrides the guess, if any.
    fixed: Vec<Option<bool>>,
    guess: G,
}

impl<G: Fn(Atom) -> bool> Search<'_, G> {
    fn fix(&mut self, literal: Lit) {
        self.fixed[literal.atom().index()] = Some(!literal.is_negative());
    }

    fn is_true(&self, literal: Lit) -> bool {
        let atom = literal.atom();
        self.fixed[atom.index()].unwrap_or_else(|| (self.guess)(atom)) != literal.is_negative()
    }

    /// Looks for a model of the premises that agrees with `fixed`. If a premise is false, a model
    /// must make one of its literals true, so the search branches on those.
    fn finds_model(&mut self, budget: &Budget) -> Result<bool, Stop> {
        budget.check()?;
        let is_false = |premise: &&Clause| !premise.literals().any(|literal| self.is_true(literal));
        let Some(premise) = self.premises.iter().copied().find(is_false) else { return Ok(true) };
        for literal in premise.literals() {
            if self.fixed[literal.atom().index()].is_none() {
                self.fix(literal);
                if self.finds_model(budget)? {
                    return Ok(true);
                }
                self.fixed[literal.atom().index()] = None;
            }
        }
        Ok(false)
    }
}
