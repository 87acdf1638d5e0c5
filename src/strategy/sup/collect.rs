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
use super::assertions::AssertionSets;
use super::context::{Context, Gap};
use super::ids::{ClauseId, PassiveClause};
use super::links::Links;
use super::saturation::Sup;
use super::simplifiers::Simplifiers;
use super::splitting::Dependents;
use super::store::{ClauseStore, State};
use crate::limits::Stop;
use crate::logic::{Marks, Terms};

/// Terms are freed after this much work, and this much more for each term that stayed last time.
const WORK_BETWEEN_SWEEPS: u64 = 4_000_000;
const WORK_PER_LIVE_TERM: u64 = 40;
/// Clauses are not freed while they take less than this.
const FEW_BYTES: usize = 64 << 20;
const FEW_CLAUSES: usize = 20_000;

#[derive(Debug, Default)]
pub struct Collector {
    /// The number of the problem's own terms, which are never freed.
    permanent_terms: usize,
    /// The number of the terms, and the work of the search, when terms were last freed.
    live_terms: usize,
    work: u64,
    /// The memory and the number of the clauses after they were last collected.
    live_bytes: usize,
    live_records: usize,
}

fn bytes_of_clauses(sup: &Sup) -> usize {
    let sets = sup.active.bytes() + sup.simplifiers.bytes() + sup.passive.bytes();
    sets + sup.splitter.bytes() + sup.context.clauses.bytes() + sup.context.sets.bytes()
}

fn bytes(sup: &Sup) -> usize {
    let Context { terms, links, recorder, .. } = &sup.context;
    let rewriting = sup.simplifiers.rewriter.bytes() + links.bytes();
    bytes_of_clauses(sup) + terms.bytes() + rewriting + recorder.derivation.bytes()
}

pub fn is_half_full(sup: &Sup) -> bool {
    bytes(sup) > sup.context.settings.max_bytes / 2
}

impl Collector {
    pub fn new(terms: &Terms) -> Self {
        Self { permanent_terms: terms.len(), live_terms: terms.len(), ..Self::default() }
    }

    #[inline]
    pub fn collect_if_due(&mut self, sup: &mut Sup) -> Result<(), Stop> {
        let Context { settings, clauses, age, work, .. } = &sup.context;
        let (max_bytes, interval) = (settings.max_bytes, settings.options.collect_after);
        let usual_interval = WORK_BETWEEN_SWEEPS + WORK_PER_LIVE_TERM * self.live_terms as u64;
        let is_full = bytes(sup) > max_bytes;
        if !is_full && work - self.work < interval.unwrap_or(usual_interval) {
            return Ok(());
        }
        // Retired clauses slow down the lookups, and keep their terms from being freed.
        let has_many_retired = clauses.len()
            > 4 * clauses.live() + self.live_records + *age as usize / 50 + FEW_CLAUSES;
        if is_full
            || interval.is_some()
            || has_many_retired
            || bytes_of_clauses(sup) > FEW_BYTES.max(3 * self.live_bytes)
        {
            self.collect_clauses(sup)?;
        }
        self.collect_terms(&mut sup.context);
        if is_full && bytes(sup) > max_bytes / 4 * 3 {
            sup.context.gap = Some(Gap::Memory);
            for id in sup.passive.drop_heavier_half() {
                sup.retire(id);
            }
            sup.splitter.dependents.drop_inferences();
            self.collect_clauses(sup)?;
            self.collect_terms(&mut sup.context);
            if bytes(sup) > max_bytes / 8 * 7 {
                return Err(Stop::Size);
            }
        }
        Ok(())
    }

    fn collect_terms(&mut self, context: &mut Context) {
        let terms = &mut context.terms;
        let mut marks = Marks::new(terms, self.permanent_terms);
        for literal in context.clauses.all_literals() {
            marks.mark(terms, literal.atom());
        }
        (self.live_terms, self.work) = (marks.count(), context.work);
        context.links.forget(|index| index < terms.len() && marks.contains(index));
        for literal in context.recorder.derivation.literals() {
            marks.mark(terms, literal.atom());
        }
        context.weights.forget_from(self.permanent_terms);
        terms.sweep(&marks);
    }

    fn collect_clauses(&mut self, sup: &mut Sup) -> Result<(), Stop> {
        copy_clauses(sup);
        let Context { clauses, recorder, .. } = &mut sup.context;
        let of_clauses = clauses.records_mut().iter_mut().map(|record| &mut record.step);
        let of_names = recorder.names.iter_mut().map(|name| &mut name.definition);
        let of_given = sup.given_log.iter_mut().flat_map(|log| &mut log.steps);
        let roots = of_clauses.chain(of_names).chain(&mut sup.splitter.steps).chain(of_given);
        recorder.derivation.retain_ancestors(roots);
        index_again(sup)?;
        (self.live_bytes, self.live_records) = (bytes_of_clauses(sup), sup.context.clauses.len());
        Ok(())
    }
}

/// Copies the clauses that are still needed to a new store.
fn copy_clauses(Sup { context, splitter, passive, .. }: &mut Sup) {
    let (old, old_sets) = (std::mem::take(&mut context.clauses), std::mem::take(&mut context.sets));
    let mut copier = Copier { old: &old, new: ClauseStore::default(), ids: vec![None; old.len()] };
    for id in old.ids().filter(|&id| old[id].state != State::Retired) {
        copier.copy(id);
    }
    for component in splitter.components.iter_mut().flatten() {
        *component = copier.copy(*component);
    }
    let (mut sets, mut dependents) = (AssertionSets::default(), Dependents::default());
    for (set, group) in splitter.dependents.groups() {
        let set = sets.intern(old_sets.members(*set));
        for frozen in group.frozen.iter().filter_map(|&frozen| copier.copy_waiting(frozen)) {
            dependents.of(&sets, set).frozen.push(frozen);
        }
    }
    let ages = passive.retain(|entry| match entry {
        PassiveClause::Stored(id) if matches!(old[id].state, State::Retired | State::Active) => {
            None
        }
        entry => copier.copy_waiting(entry),
    });
    context.clauses = copier.new;
    for record in context.clauses.records_mut() {
        record.assertions = sets.intern(old_sets.members(record.assertions));
        record.age = ages[record.age as usize];
    }
    context.age = ages[context.age as usize];
    context.sets = sets;
    splitter.dependents = dependents;
}

fn index_again(Sup { context, active, simplifiers, splitter, .. }: &mut Sup) -> Result<(), Stop> {
    *active = Active::default();
    *simplifiers = Simplifiers::new(&context.settings);
    context.links = Links::default();
    for id in context.clauses.ids() {
        let state = context.clauses[id].state;
        if state >= State::Passive {
            splitter.note_dependent(context, id);
        }
        if state >= State::Simplifier {
            simplifiers.insert(context, id);
            context.spend_work()?;
        }
        if state == State::Active {
            active.insert(context, id);
        }
    }
    Ok(())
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
