//! The paper's model operator (Defs. 3 and 4), on a grounding that is made for one sequence.

use super::failure::{Checked, Failure};
use crate::ground::{Atom, Deepening, Duplicates, GroundOptions, Lit};
use crate::limits::Budget;
use crate::logic::precedence::Precedence;
use crate::logic::{Count, Literal, Problem, TermId, Weight};
use crate::simulation::clause::Clause;
use crate::strategy::SearchOptions;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

pub struct Grounding {
    /// The atoms in ascending order, and the rank of each.
    atoms: Vec<TermId>,
    ranks: FxHashMap<TermId, Atom>,
    pub clauses: Vec<Clause>,
    /// The true atoms where the construction ends, each with the clause that has produced it.
    pub producers: BTreeMap<Atom, Clause>,
    pub minimal_false: Option<Clause>,
    duplicates: Duplicates,
}

impl Grounding {
    /// Grounds the active clauses up to `bound`. The terms of `problem` keep their ids.
    pub fn new(
        problem: &Problem,
        (options, precedence): (&SearchOptions, &Precedence),
        bound: Weight,
        max_clauses: Option<usize>,
        budget: &Budget,
    ) -> Checked<Self> {
        let ground_options = GroundOptions { bound: Some(bound), ..options.ground_options() };
        let deepening = Deepening::new(problem.clone(), ground_options, budget)?;
        let set = deepening.with_precedence(precedence.clone()).ground(budget)?;
        if max_clauses.is_some_and(|most| set.clauses.len() > most) {
            return Err(Failure::Clauses);
        }
        let atoms = set.ranking.0;
        let mut grounding = Self {
            ranks: atoms.iter().copied().zip((0..).map(Atom)).collect(),
            atoms,
            clauses: Vec::new(),
            producers: BTreeMap::new(),
            minimal_false: None,
            duplicates: ground_options.duplicates,
        };
        for id in set.clauses.ids() {
            budget.check()?;
            let clause: Clause = set.clauses.get(id).iter().collect();
            if grounding.minimal_false.is_none() && grounding.is_false(&clause) {
                let is_positive = clause.maximal().is_some_and(|it| !it.is_negative());
                let selects = clause.selected(options.rules().selection).is_some();
                if is_positive && clause.is_strict() && !selects {
                    grounding.producers.insert(clause.maximal_atom(), clause.clone());
                } else {
                    grounding.minimal_false = Some(clause.clone());
                }
            }
            grounding.clauses.push(clause);
        }
        Ok(grounding)
    }

    /// Whether `clause` is false in the model at which the construction has ended.
    pub fn is_false(&self, clause: &Clause) -> bool {
        clause.literals().all(|it| self.producers.contains_key(&it.atom()) == it.is_negative())
    }

    pub fn term(&self, atom: Atom) -> TermId {
        self.atoms[atom.index()]
    }

    /// There is none if the grounding lacks the atom.
    pub fn literal(&self, literal: Literal) -> Option<Lit> {
        Some(self.ranks.get(&literal.atom())?.literal(literal.is_negative()))
    }

    /// The clause of some ground literals, if the grounding has their atoms.
    pub fn clause(&self, literals: &[(Literal, Count)]) -> Option<Clause> {
        let ranked = literals.iter().map(|(it, copies)| Some((self.literal(*it)?, copies.clone())));
        let clause: Clause = ranked.collect::<Option<_>>()?;
        Some(match self.duplicates {
            Duplicates::Keep => clause,
            Duplicates::Merge => clause.literals().map(|it| (it, Count::ONE)).collect(),
        })
    }
}
