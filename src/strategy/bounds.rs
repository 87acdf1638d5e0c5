//! The record of each bound of a run. For a ground strategy, that is a complete run of the paper.

use super::answer::cut_off;
use super::{Counts, Phase, Progress, Record};
use crate::ground::GroundSet;
use crate::limits::system::cpu_time;
use crate::logic::Weight;
use crate::status::Status;
use std::time::{Duration, Instant};

/// Times the bounds one after another, and passes what is known of each to the run's [`Progress`].
pub struct Bounds<'a> {
    progress: &'a Progress,
    finished: u64,
    /// The record of the current bound, once its search has begun.
    current: Option<Record>,
    /// The clock and the CPU time when the grounding of the current bound began.
    start: (Instant, Duration),
    solving: Duration,
}

impl<'a> Bounds<'a> {
    pub fn new(progress: &'a Progress) -> Self {
        let start = (Instant::now(), cpu_time());
        Self { progress, finished: 0, current: None, start, solving: Duration::ZERO }
    }

    /// Notes that the current bound had a model, which may falsify an instance that was cut off.
    pub fn finish_cut_off(&mut self) {
        if let Some(mut record) = self.finish() {
            record.detail = record.measures.bound.map(cut_off).unwrap_or_default();
            self.progress.finish_bound(record);
        }
        self.start = (Instant::now(), cpu_time());
    }

    /// Notes that `bound` is about to be grounded, which ends the bound before it.
    pub fn announce(&mut self, bound: Weight) {
        self.finish_cut_off();
        self.progress.write(|record| {
            let measures = &mut record.measures;
            (measures.bound, measures.atoms, measures.ground_clauses) = (Some(bound), None, None);
            record.counts = Counts::default();
        });
    }

    /// Notes the sizes of N⁰, and then times the `search` on it, which returns its counts.
    pub fn solve<T>(
        &mut self,
        bound: Weight,
        set: GroundSet,
        search: impl FnOnce(GroundSet) -> (T, Counts),
    ) -> T {
        self.progress.write(|record| {
            record.measures.bound = Some(bound);
            record.measures.atoms = Some(set.ranking.len() as u64);
            record.measures.ground_clauses = Some(set.clauses.len() as u64);
        });
        self.progress.enter(Phase::Solve);
        let start = Instant::now();
        let (result, counts) = search(set);
        let solving = start.elapsed();
        self.progress.write(|record| record.counts = counts);
        self.note_searched();
        self.solving = solving;
        result
    }

    /// Takes the run's sizes and counts as those of the current bound, whose time was all search.
    pub fn note_searched(&mut self) {
        let mut own = Record::new(Status::GaveUp, "");
        self.progress.write(|record| {
            own.expected.clone_from(&record.expected);
            own.measures = record.measures.sizes();
            own.counts.clone_from(&record.counts);
        });
        self.current = Some(own);
        self.solving = self.start.0.elapsed();
    }

    /// Notes that the current bound ends the run, and so will have the run's status.
    pub fn finish_last(&mut self) {
        self.finish().into_iter().for_each(|record| self.progress.hold_last_bound(record));
    }

    /// The record of the current bound, with its times.
    fn finish(&mut self) -> Option<Record> {
        let mut record = self.current.take()?;
        let (wall, measures) = (self.start.0.elapsed(), &mut record.measures);
        self.finished += 1;
        measures.bound_number = Some(self.finished);
        measures.wall_s = Some(wall.into());
        measures.cpu_s = Some((cpu_time() - self.start.1).into());
        measures.ground_s = Some((wall - self.solving).into());
        measures.solve_s = Some(self.solving.into());
        Some(record)
    }
}
