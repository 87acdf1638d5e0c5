//! The sizes, counts and times of a bound that are compared and plotted.

use crate::logic::Count;
use crate::report::run::MICROSECOND;
use crate::report::run::Run;
use crate::report::table::{Cell, log10};

/// Two times are compared only if the longer one is at least this many seconds.
const MEASURABLE_S: f64 = 1e-3;

/// Two times count as equal if neither is more than this factor above the other.
const TIME_TOLERANCE: f64 = 1.1;

#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    Atoms,
    Instances,
    Inferences,
    Conflicts,
    Learned,
    LearnedLiterals,
    Memory,
    Time,
    GroundTime,
    SolveTime,
}

impl Measure {
    pub fn name(self) -> &'static str {
        match self {
            Self::Atoms => "atoms",
            Self::Instances => "instances",
            Self::Inferences => "inferences",
            Self::Conflicts => "conflicts",
            Self::Learned => "learned clauses",
            Self::LearnedLiterals => "learned literals",
            Self::Memory => "memory (bytes)",
            Self::Time => "time (s)",
            Self::GroundTime => "grounding (s)",
            Self::SolveTime => "solving (s)",
        }
    }

    /// The name, for the name of a file.
    pub fn slug(self) -> String {
        self.name().trim_end_matches(" (s)").replace(' ', "-")
    }

    pub fn is_time(self) -> bool {
        matches!(self, Self::Time | Self::GroundTime | Self::SolveTime)
    }

    pub fn count(self, run: &Run) -> Option<Count> {
        let (measures, counts) = (&run.record.measures, &run.record.counts);
        match self {
            Self::Atoms => measures.atoms.map(Count::from),
            Self::Instances => measures.ground_clauses.map(Count::from),
            Self::Inferences => run.inferences(),
            Self::Conflicts => counts.conflict.clone(),
            Self::Learned => counts.learned.clone(),
            Self::LearnedLiterals => counts.learned_literals.clone(),
            Self::Memory => measures.peak_memory_bytes.map(Count::from),
            Self::Time | Self::GroundTime | Self::SolveTime => None,
        }
    }

    pub fn seconds(self, run: &Run) -> Option<f64> {
        let seconds = match self {
            Self::Time => run.record.measures.wall_s,
            Self::GroundTime => run.record.measures.ground_s,
            Self::SolveTime => run.record.measures.solve_s,
            _ => None,
        };
        seconds.map(|seconds| seconds.0)
    }

    /// The decimal logarithm, which is minus infinity for a count of 0.
    pub fn log(self, run: &Run) -> Option<f64> {
        let of_time = self.seconds(run).map(|seconds| seconds.max(MICROSECOND).log10());
        of_time.or_else(|| self.count(run).as_ref().map(log10))
    }

    /// The decimal logarithm of the first run's value divided by the second's. There is none if
    /// both counts are 0, or if both times are too short to measure.
    pub fn log_ratio(self, runs: [&Run; 2]) -> Option<f64> {
        let (first, second) = (self.log(runs[0])?, self.log(runs[1])?);
        let floor = if self.is_time() { MEASURABLE_S.log10() } else { 0.0 };
        (first.max(second) >= floor).then_some(first - second)
    }

    /// How many of the ratios, given as logarithms, are below 1, about 1 and above 1.
    pub fn tally(self, log_ratios: &[f64]) -> [Cell; 3] {
        let margin = if self.is_time() { TIME_TOLERANCE.log10() } else { 0.0 };
        let below = log_ratios.iter().filter(|&&log| log < -margin).count();
        let above = log_ratios.iter().filter(|&&log| log > margin).count();
        [below, log_ratios.len() - below - above, above].map(Cell::from)
    }

    pub fn cell(self, run: &Run) -> Cell {
        match self.is_time() {
            true => Cell::run_time(self.seconds(run)),
            false => Cell::count(self.count(run).as_ref()),
        }
    }

    pub fn total<'a>(self, runs: impl Iterator<Item = &'a Run>) -> Cell {
        if self.is_time() {
            return Cell::total_time(runs.filter_map(|run| self.seconds(run)).reduce(|a, b| a + b));
        }
        let total = runs.filter_map(|run| self.count(run)).reduce(|mut sum, count| {
            sum += &count;
            sum
        });
        Cell::count(total.as_ref())
    }
}
