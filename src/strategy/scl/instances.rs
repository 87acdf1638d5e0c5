//! Finds the instances that the trail can make false or unit, and stores them for the CDCL search.
//!
//! An instance can be false only if its negative atoms are true. So each atom is passed to the
//! grounder when it is first true, and the grounder joins it with the atoms that were true before.
//! Learned clauses tend to be too long for that. For them, the matcher joins all literals with the
//! current trail.

use super::{Application, Clauses, ClosureId, Scl};
use crate::ground::Lit;
use crate::limits::{Budget, Stop, check_ids};
use crate::logic::Literal;
use crate::sat::{self, ClauseRef, Value};

/// The grounder gets this many atoms at a time. Propagation runs between batches, so it can find a
/// conflict before a great many instances are made.
const BATCH: usize = 64;
/// With [`Clauses::Auto`], a grounding is small up to this many instances.
const SMALL_GROUNDING: usize = 1_000_000;
/// Each conflict raises the size of a small grounding by this much, up to the limit above.
const INSTANCES_PER_CONFLICT: usize = 2_000;
/// The work that is charged to the budget for each literal of a new instance.
const WORK_PER_LITERAL: u64 = 12;

impl Scl {
    /// Alternates between propagation and instantiation until neither has anything to add. If an
    /// instance is false by then, the conflict is the earliest on the trail.
    pub(super) fn propagate(&mut self, budget: &Budget) -> Result<(), Stop> {
        loop {
            self.cdcl.propagate();
            budget.spend(1 + self.cdcl.take_work())?;
            if !self.instantiate_input(budget)? && !self.match_lemmas(budget)? {
                return Ok(());
            }
        }
    }

    /// Passes the next batch of true atoms to the grounder, and stores the instances that it makes.
    /// Returns whether any atom was new to the grounder.
    fn instantiate_input(&mut self, budget: &Budget) -> Result<bool, Stop> {
        // If the whole grounding has been made, the grounder knows every atom.
        if self.grounded_ahead == self.atom_count() {
            return Ok(false);
        }
        let (end, mut new_atoms) = (self.cdcl.conflict_free_len(), 0);
        while self.grounder_head < end && new_atoms < BATCH {
            let literal = self.cdcl.trail.literals()[self.grounder_head];
            self.grounder_head += 1;
            if !literal.is_negative() {
                new_atoms += usize::from(
                    self.deepening.grounder.make_possible(self.atoms.literal(literal).atom()),
                );
            }
        }
        if new_atoms > 0 {
            self.deepening.grounder.instantiate_pending(budget)?;
            self.take_instances(budget)?;
        }
        Ok(new_atoms > 0)
    }

    /// Makes the instances for the current β. This runs at the start, and whenever β has grown.
    pub(super) fn instantiate_at_bound(&mut self, budget: &Budget) -> Result<(), Stop> {
        self.deepening.extend(budget)?;
        self.take_instances(budget)?;
        self.ground_ahead(budget)
    }

    /// Makes instances without waiting for their negative atoms to be true: all of them with
    /// [`Clauses::Ground`], and otherwise while the grounding is small. It does nothing while
    /// lifting. The trail must be at level 0.
    pub(super) fn ground_ahead(&mut self, budget: &Budget) -> Result<(), Stop> {
        let is_whole = self.clauses == Clauses::Ground;
        while !self.is_lifting
            && self.grounded_ahead < self.atom_count()
            && (is_whole || self.deepening.grounder.instances().len() < self.small_grounding())
        {
            let batch = if is_whole { usize::MAX } else { BATCH };
            for &atom in self.atoms.terms()[self.grounded_ahead..].iter().take(batch) {
                self.deepening.grounder.make_possible(atom);
                self.grounded_ahead += 1;
            }
            self.deepening.grounder.instantiate_pending(budget)?;
            self.take_instances(budget)?;
        }
        Ok(())
    }

    /// The number of instances up to which to ground ahead. More instances propagate more, but that
    /// repays their cost only if there are many conflicts. It pays less with function symbols,
    /// because a larger bound may follow.
    fn small_grounding(&self) -> usize {
        let most = if self.is_function_free { SMALL_GROUNDING } else { SMALL_GROUNDING / 20 };
        most.min(INSTANCES_PER_CONFLICT * (10 + self.statistics.conflict as usize))
    }

    /// Stores the instances that the grounder has made since the last call.
    fn take_instances(&mut self, budget: &Budget) -> Result<(), Stop> {
        let mut set = Vec::new();
        while let Some((clause, span)) = self.deepening.grounder.instances().next(&mut self.cursor)
        {
            budget.spend(WORK_PER_LITERAL * span.len() as u64)?;
            let ground = &self.deepening.grounder.instances().literals()[span.clone()];
            set.clear();
            set.extend(ground.iter().map(|&literal| self.atoms.intern(literal, &mut self.cdcl)));
            let closure = match self.is_lifting || self.derivation.is_recording() {
                true => self.closures.add_input(clause, span),
                false => ClosureId::NONE,
            };
            self.store(&mut set, closure)?;
        }
        Ok(())
    }

    /// Adds an instance to the CDCL search. A tautology is dropped, and ⊥ is noted in `empty`.
    fn store(&mut self, set: &mut Vec<Lit>, closure: ClosureId) -> Result<Option<ClauseRef>, Stop> {
        check_ids(self.closures.ids_used())?;
        if set.is_empty() {
            self.empty = Some(closure);
            return Ok(None);
        }
        if !sat::normalise(set) {
            return Ok(None);
        }
        self.cdcl.add_clause(set, closure).map(Some)
    }

    /// Matches the lemmas against new trail literals, until one gives false or unit instances.
    /// Stores those, and returns whether there were any.
    fn match_lemmas(&mut self, budget: &Budget) -> Result<bool, Stop> {
        let end = self.cdcl.conflict_free_len();
        while self.matcher.len() > 0 && self.matcher.matched < end {
            self.index_trail(self.matcher.matched + 1);
            let is_undefined = |literal| {
                self.cdcl.conflict.is_none()
                    && self.atoms.find(literal).map(|l| self.cdcl.trail.value(l))
                        == Some(Value::Undefined)
            };
            let terms = &self.deepening.grounder.problem().terms;
            let matches = self.matcher.match_next(terms, &is_undefined, budget)?;
            for (lemma, ground) in &matches.instances {
                self.store_instance(*lemma, ground)?;
            }
            matches.costly.into_iter().for_each(|lemma| self.forget(lemma));
            if !matches.instances.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Extends the matcher's index to the trail before `end`.
    pub(super) fn index_trail(&mut self, end: usize) {
        let literal_at = |position| self.atoms.literal(self.cdcl.trail.literals()[position]);
        self.matcher.index_trail(&self.deepening.grounder.problem().terms, end, literal_at);
    }

    /// Stores an instance of a lemma, unless a literal of it is true.
    pub(super) fn store_instance(&mut self, lemma: u32, ground: &[Literal]) -> Result<(), Stop> {
        let mut set: Vec<Lit> =
            ground.iter().map(|&l| self.atoms.intern(l, &mut self.cdcl)).collect();
        if set.iter().all(|&literal| self.cdcl.trail.value(literal) != Value::True) {
            let closure = self.closures.add_instance(lemma, ground);
            if let Some(clause) = self.store(&mut set, closure)? {
                self.cdcl.allow_deletion(clause);
            }
        }
        Ok(())
    }

    /// With deletion, stops matching all but the `newest` lemmas. Their stored instances stay.
    pub(super) fn forget_all_but(&mut self, newest: usize) {
        while self.techniques.deletion
            && self.matcher.len() > newest
            && let Some(oldest) = self.matcher.oldest()
        {
            self.forget(oldest);
        }
    }

    fn forget(&mut self, lemma: u32) {
        if self.matcher.forget(&self.deepening.grounder.problem().terms, lemma) {
            let literals = self.closures.lemmas[lemma as usize].literals.clone();
            self.trace(Application::Forget(&literals));
        }
    }
}
