//! Brings the core the instances that the trail calls for.
//!
//! An instance can be false only if its negative atoms are true. So the grounder hears of an atom
//! when it is first true, and joins it with those that were true before. Learned clauses tend to be
//! too long for that, and the matcher joins all their literals with the current trail.

use super::core::{ClauseRef, Value};
use super::{Application, Clauses, ClosureId, Scl};
use crate::ground::Lit;
use crate::limits::{Budget, Stop, check_ids};
use crate::logic::Literal;

/// The grounder gets this many atoms at a time, so that a conflict can come before a flood.
const BATCH: usize = 64;
/// With [`Clauses::Auto`], a grounding is small up to this many instances.
const SMALL_GROUNDING: usize = 1_000_000;
const INSTANCES_PER_CONFLICT: usize = 2_000;
/// The work for each literal of a new instance.
const WORK_PER_LITERAL: u64 = 12;

impl Scl {
    /// Propagates, until no clause is left to, or the earliest conflict of all is known.
    pub(super) fn settle(&mut self, budget: &Budget) -> Result<(), Stop> {
        loop {
            self.core.propagate();
            budget.spend(1 + std::mem::take(&mut self.core.work))?;
            if !self.announce(budget)? && !self.match_lemmas(budget)? {
                return Ok(());
            }
        }
    }

    /// Says whether the grounder has learned anything.
    fn announce(&mut self, budget: &Budget) -> Result<bool, Stop> {
        // With the whole grounding made, no atom is news.
        if self.supposed == self.atom_count() {
            return Ok(false);
        }
        let (horizon, mut news) = (self.core.horizon(), 0);
        while self.announced < horizon && news < BATCH {
            let literal = self.core.trail.literals()[self.announced];
            self.announced += 1;
            if !literal.is_negative() {
                news += usize::from(
                    self.deepening.grounder.suppose(self.atoms.literal(literal).atom()),
                );
            }
        }
        if news > 0 {
            self.deepening.grounder.catch_up(budget)?;
            self.take_instances(budget)?;
        }
        Ok(news > 0)
    }

    /// At the start, and when β has grown.
    pub(super) fn instantiate_at_bound(&mut self, budget: &Budget) -> Result<(), Stop> {
        self.deepening.extend(budget)?;
        self.take_instances(budget)?;
        self.ground_ahead(budget)
    }

    /// Unless it is lifting, makes the whole grounding, or as much of it as is small. At level 0.
    pub(super) fn ground_ahead(&mut self, budget: &Budget) -> Result<(), Stop> {
        let is_whole = self.clauses == Clauses::Ground;
        while !self.is_lifting
            && self.supposed < self.atom_count()
            && (is_whole || self.deepening.grounder.instances().len() < self.small_grounding())
        {
            let batch = if is_whole { usize::MAX } else { BATCH };
            for &atom in self.atoms.terms()[self.supposed..].iter().take(batch) {
                self.deepening.grounder.suppose(atom);
                self.supposed += 1;
            }
            self.deepening.grounder.catch_up(budget)?;
            self.take_instances(budget)?;
        }
        Ok(())
    }

    /// The whole grounding propagates more, which pays only if there are many conflicts. It pays
    /// less if a larger bound may follow.
    fn small_grounding(&self) -> usize {
        let most = if self.is_function_free { SMALL_GROUNDING } else { SMALL_GROUNDING / 20 };
        most.min(INSTANCES_PER_CONFLICT * (10 + self.tally.conflict as usize))
    }

    fn take_instances(&mut self, budget: &Budget) -> Result<(), Stop> {
        let mut set = Vec::new();
        while let Some((clause, span)) = self.deepening.grounder.instances().next(&mut self.cursor)
        {
            budget.spend(WORK_PER_LITERAL * span.len() as u64)?;
            let ground = &self.deepening.grounder.instances().literals()[span.clone()];
            set.clear();
            set.extend(ground.iter().map(|&literal| self.atoms.intern(literal, &mut self.core)));
            let closure = match self.is_lifting || self.derivation.is_recording() {
                true => self.closures.add_input(clause, span),
                false => ClosureId::UNKNOWN,
            };
            self.store(&mut set, closure)?;
        }
        Ok(())
    }

    /// Gives the core an instance, unless it is ⊥ or a tautology.
    fn store(&mut self, set: &mut Vec<Lit>, closure: ClosureId) -> Result<Option<ClauseRef>, Stop> {
        check_ids(self.closures.ids_used())?;
        set.sort_unstable();
        set.dedup();
        if set.is_empty() {
            self.empty = Some(closure);
        }
        if set.is_empty() || set.windows(2).any(|pair| pair[0].atom() == pair[1].atom()) {
            return Ok(None);
        }
        self.core.add(set, closure).map(Some)
    }

    /// Says whether it has found an instance.
    fn match_lemmas(&mut self, budget: &Budget) -> Result<bool, Stop> {
        let horizon = self.core.horizon();
        while self.matcher.len() > 0 && self.matcher.matched < horizon {
            self.index_trail(self.matcher.matched + 1);
            let is_undefined = |literal| {
                self.core.conflict.is_none()
                    && self.atoms.find(literal).map(|l| self.core.trail.value(l))
                        == Some(Value::Undefined)
            };
            let terms = &self.deepening.grounder.problem().terms;
            let matches = self.matcher.advance(terms, &is_undefined, budget)?;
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

    pub(super) fn index_trail(&mut self, end: usize) {
        let literal_at = |position| self.atoms.literal(self.core.trail.literals()[position]);
        self.matcher.follow(&self.deepening.grounder.problem().terms, end, literal_at);
    }

    /// Stores an instance of a lemma, unless a literal of it is true.
    pub(super) fn store_instance(&mut self, lemma: u32, ground: &[Literal]) -> Result<(), Stop> {
        let mut set: Vec<Lit> =
            ground.iter().map(|&l| self.atoms.intern(l, &mut self.core)).collect();
        if set.iter().all(|&literal| self.core.trail.value(literal) != Value::True) {
            let closure = self.closures.add_instance(lemma, ground);
            if let Some(clause) = self.store(&mut set, closure)? {
                self.core.allow_deletion(clause);
            }
        }
        Ok(())
    }

    /// With deletion, stops matching the oldest lemmas. Their stored instances stay.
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
            self.tell(Application::Forget(&literals));
        }
    }
}
