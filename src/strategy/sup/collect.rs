//! Frees what the search no longer needs, between two given clauses.
//!
//! Most terms belong to conclusions that were deleted or deferred. They are freed often, which also
//! keeps the table of terms within the processor's caches. Retired clauses are freed less often, by
//! copying the others and indexing them again. If that leaves too little room, the heaviest passive
//! clauses are dropped, and the search can no longer show that there is a model.
//!
//! When to collect is decided by the work done and by the clauses of the search. The terms and steps
//! of the proof count only towards the cap on memory, so below it a proof does not change the search.

use super::active::Active;
use super::passive::PassiveClause;
use super::rewrite::Rewriter;
use super::simplifiers::Simplifiers;
use super::splitting::{AssertionSets, Dependents};
use super::store::{ClauseId, ClauseStore, State};
use super::{Gap, Sup};
use crate::limits::Stop;
use crate::logic::{Marks, Terms};

/// Terms are freed after this much work, and this much more for each term that stayed last time.
const WORK_BETWEEN_SWEEPS: u64 = 4_000_000;
const WORK_PER_LIVE_TERM: u64 = 40;
/// Clauses are not freed while they take less than this.
const FEW_BYTES: usize = 64 << 20;
const FEW_CLAUSES: usize = 20_000;

#[derive(Debug)]
pub struct Collector {
    /// The number of the problem's own terms, which are never freed.
    permanent_terms: usize,
    live_terms: usize,
    work: u64,
    /// The memory and the number of the clauses after they were last collected.
    live_bytes: usize,
    live_records: usize,
}

impl Collector {
    pub fn new(terms: &Terms) -> Self {
        Self {
            permanent_terms: terms.len(),
            live_terms: terms.len(),
            work: 0,
            live_bytes: 0,
            live_records: 0,
        }
    }

    #[inline]
    pub fn note_work(&mut self, work: u64) {
        self.work += work;
    }
}

impl Sup {
    fn bytes_of_clauses(&self) -> usize {
        let indexes = self.active.bytes() + self.simplifiers.bytes();
        indexes
            + self.clauses.bytes()
            + self.passive.bytes()
            + self.splitter.bytes()
            + self.sets.bytes()
    }

    fn bytes(&self) -> usize {
        self.bytes_of_clauses()
            + self.problem.terms.bytes()
            + self.rewriter.bytes()
            + self.derivation.bytes()
    }

    #[inline]
    pub(super) fn collect_if_due(&mut self) -> Result<(), Stop> {
        let Collector { live_terms, work, live_bytes, .. } = self.collector;
        let max_bytes = self.settings.max_bytes;
        let given = self.settings.options.collect_after;
        let is_full = self.bytes() > max_bytes;
        if !is_full
            && work < given.unwrap_or(WORK_BETWEEN_SWEEPS + WORK_PER_LIVE_TERM * live_terms as u64)
        {
            return Ok(());
        }
        // Retired clauses slow down the lookups, and keep their terms from being freed.
        let has_many_retired = self.clauses.len()
            > 4 * self.clauses.live()
                + self.collector.live_records
                + self.passive.next_age() as usize / 50
                + FEW_CLAUSES;
        if is_full
            || given.is_some()
            || has_many_retired
            || self.bytes_of_clauses() > FEW_BYTES.max(3 * live_bytes)
        {
            self.collect_clauses()?;
        }
        self.collect_terms();
        if is_full && self.bytes() > max_bytes / 4 * 3 {
            self.gap = Some(Gap::Memory);
            self.passive.drop_heavier_half().into_iter().for_each(|id| self.retire(id));
            self.splitter.dependents.drop_inferences();
            self.collect_clauses()?;
            self.collect_terms();
            if self.bytes() > max_bytes / 8 * 7 {
                return Err(Stop::Size);
            }
        }
        Ok(())
    }

    fn collect_terms(&mut self) {
        let terms = &mut self.problem.terms;
        let mut marks = Marks::new(terms, self.collector.permanent_terms);
        self.clauses.all_literals().iter().for_each(|literal| marks.mark(terms, literal.atom()));
        (self.collector.live_terms, self.collector.work) = (marks.count(), 0);
        self.rewriter.forget(|index| index < terms.len() && marks.contains(index));
        self.derivation.literals().iter().for_each(|literal| marks.mark(terms, literal.atom()));
        self.weights.forget_from(self.collector.permanent_terms);
        terms.sweep(&marks);
    }

    /// Copies the clauses that are still needed to a new store, and builds all indexes again.
    fn collect_clauses(&mut self) -> Result<(), Stop> {
        let (old, old_sets) = (std::mem::take(&mut self.clauses), std::mem::take(&mut self.sets));
        let old_dependents = std::mem::take(&mut self.splitter.dependents);
        let mut copier =
            Copier { old: &old, new: ClauseStore::default(), ids: vec![None; old.len()] };
        old.ids().filter(|&id| old[id].state != State::Retired).for_each(|id| _ = copier.copy(id));
        self.splitter.components.iter_mut().flatten().for_each(|id| *id = copier.copy(*id));
        let (mut sets, mut dependents) = (AssertionSets::default(), Dependents::default());
        for (set, group) in old_dependents.groups() {
            let set = sets.intern(old_sets.members(*set));
            for frozen in group.frozen.iter().filter_map(|&frozen| copier.copy_waiting(frozen)) {
                dependents.of(&sets, set).frozen.push(frozen);
            }
        }
        let ages = self.passive.retain(|entry| match entry {
            PassiveClause::Stored(id)
                if matches!(old[id].state, State::Retired | State::Active) =>
            {
                None
            }
            entry => copier.copy_waiting(entry),
        });
        self.clauses = copier.new;
        for record in self.clauses.records_mut() {
            record.assertions = sets.intern(old_sets.members(record.assertions));
            record.age = ages[record.age as usize];
        }
        (self.sets, self.splitter.dependents) = (sets, dependents);
        drop((old, old_sets, old_dependents, ages));

        let of_clauses = self.clauses.records_mut().iter_mut().map(|record| &mut record.step);
        let of_names = self.splitter.definitions.iter_mut().map(|name| &mut name.step);
        self.derivation
            .retain_ancestors(of_clauses.chain(of_names).chain(&mut self.splitter.steps));
        self.index_again()?;
        (self.collector.live_bytes, self.collector.live_records) =
            (self.bytes_of_clauses(), self.clauses.len());
        Ok(())
    }

    fn index_again(&mut self) -> Result<(), Stop> {
        (self.active, self.rewriter) = (Active::default(), Rewriter::default());
        self.simplifiers = Simplifiers::new(&self.settings);
        for id in self.clauses.ids() {
            let state = self.clauses[id].state;
            if state >= State::Passive {
                self.splitter.note_dependent(&self.sets, self.clauses[id].assertions, id);
            }
            if state >= State::Simplifier {
                self.index_as_simplifier(id);
                self.spend_work()?;
            }
            if state == State::Active {
                self.index_as_active(id);
            }
        }
        Ok(())
    }
}

struct Copier<'a> {
    old: &'a ClauseStore,
    new: ClauseStore,
    /// For each old clause, its id in the new store.
    ids: Vec<Option<ClauseId>>,
}

impl Copier<'_> {
    fn copy(&mut self, id: ClauseId) -> ClauseId {
        *self.ids[id.0 as usize].get_or_insert_with(|| self.new.copy(self.old, id))
    }

    /// A passive or frozen clause in the new store, unless it is an inference that is redundant.
    #[inline]
    fn copy_waiting(&mut self, clause: PassiveClause) -> Option<PassiveClause> {
        match clause {
            PassiveClause::Stored(id) => Some(PassiveClause::Stored(self.copy(id))),
            PassiveClause::Deferred(mut inference) => {
                for premise in [&mut inference.first.clause, &mut inference.second.clause] {
                    *premise = self.ids[premise.0 as usize]
                        .filter(|_| self.old[*premise].state == State::Active)?;
                }
                Some(PassiveClause::Deferred(inference))
            }
        }
    }
}
