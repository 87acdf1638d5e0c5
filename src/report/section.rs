//! The tables that a report can hold.

use super::bounds::{equalities, growth, per_conflict, settings, speed};
use super::grid::ResultGrid;
use super::grids::Grids;
use super::matrix::{Grouping, matrix};
use super::table::Table;
use super::{answered_by, compare, cover, redundancy, scores, simulation, versus};
use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, ValueEnum)]
pub enum Section {
    /// Solved, uniquely solved, wrong, PAR-2, time and inferences, for each strategy
    Summary,
    /// The wrong answers
    Wrong,
    /// For each strategy against the baseline: gained, lost, the sign test and the ratio of times
    Versus,
    /// The solved problems of each strategy, for each group of --by
    Matrix,
    /// The SUP-MO inferences that one clause learned by SCL-SUP stands for
    Simulation,
    /// The pairs of runs whose counts break the simulation
    Breaks,
    /// The share of redundant inferences, for each strategy
    Redundancy,
    /// The strategies that gave the answers of auto
    AnsweredBy,
    /// Which strategies solve the most in turns, in which order and for how long
    Cover,
    /// The summary for each expected status
    Status,
    /// The summary for each TPTP domain
    Domain,
    /// One row a problem, with the strategies side by side
    Problems,
    /// Each strategy's version and options
    Options,
    /// By bound: the pairs of SCL-SUP and SUP-MO, and on how many the equalities hold
    Pairs,
    /// By bound: the pairs that break the equalities
    BoundBreaks,
    /// By bound: the wrong answers
    BoundWrong,
    /// By bound: the SUP-MO inferences for one conflict or learned clause
    PerConflict,
    /// By bound: which strategy solves faster, and when
    Speed,
    /// By bound: grounding's share of the time
    Grounding,
    /// By bound: on how many problems one strategy or setting got further
    Reach,
    /// By bound: one strategy under two settings
    Settings,
    /// By bound: each ground strategy against its lifted form
    Twins,
    /// By bound: the factors by which atoms, instances, inferences and time grow
    Growth,
    /// By bound: the median atoms, instances, inferences and time
    Medians,
    /// By bound: one row for each finished bound
    Bounds,
    /// By bound: each strategy's version and options
    BoundOptions,
    /// Every table that has rows
    All,
}

impl Section {
    pub fn name(self) -> String {
        self.to_possible_value().expect("no section is hidden").get_name().to_owned()
    }

    /// Whether the section is about single bounds, and not about whole runs.
    pub fn is_by_bound(self) -> bool {
        (Self::Pairs..=Self::BoundOptions).contains(&self)
    }

    /// There is no table if the files lack the kind of rows that the section is about.
    pub fn tables(self, grids: &Grids, grouping: Grouping) -> Vec<Table> {
        if self == Self::All {
            // A list of the bounds of many problems would be as long as the files.
            let is_shown = |section: &&Self| match section {
                Self::All => false,
                Self::Bounds => grids.has_bounds_of_one_problem(),
                _ => true,
            };
            let others = Self::value_variants().iter().filter(is_shown);
            let tables = others.flat_map(|section| section.tables(grids, grouping));
            return tables.filter(|table| !table.rows.is_empty()).collect();
        }
        let grid = if self.is_by_bound() { &grids.bounds } else { &grids.runs };
        grid.iter().map(|grid| Table { name: self.name(), ..self.table(grid, grouping) }).collect()
    }

    fn table(self, grid: &ResultGrid, grouping: Grouping) -> Table {
        match self {
            Self::Summary => scores::summary(grid),
            Self::Versus => versus::versus(grid),
            Self::Matrix => matrix(grid, grouping),
            Self::Wrong => compare::wrong(grid),
            Self::Simulation => simulation::ratios(grid),
            Self::Breaks => simulation::breaks(grid),
            Self::Redundancy => redundancy::shares(grid),
            Self::AnsweredBy => answered_by::answers(grid),
            Self::Cover => cover::greedy(grid),
            Self::Status => {
                scores::grouped(grid, "By expected status", "expected", Grouping::Status)
            }
            Self::Domain => scores::grouped(grid, "By TPTP domain", "domain", Grouping::Domain),
            Self::Problems => compare::problems(grid),
            Self::Options => compare::options(grid),
            Self::Pairs => equalities::pairs(grid),
            Self::BoundBreaks => equalities::breaks(grid),
            Self::BoundWrong => Table { title: "Wrong answers at a bound", ..compare::wrong(grid) },
            Self::PerConflict => per_conflict::ratios(grid),
            Self::Speed => speed::solve_times(grid),
            Self::Grounding => speed::grounding(grid),
            Self::Reach => speed::reach(grid),
            Self::Settings => settings::settings(grid),
            Self::Twins => settings::twins(grid),
            Self::Growth => growth::factors(grid),
            Self::Medians => growth::medians(grid),
            Self::Bounds => growth::bounds(grid),
            Self::BoundOptions => {
                Table { title: "Options of the bounds", ..compare::options(grid) }
            }
            Self::All => unreachable!("`all` stands for the other sections"),
        }
    }
}
