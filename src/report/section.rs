//! The tables that a report can hold.

use super::grid::ResultGrid;
use super::table::Table;
use super::{answered_by, compare, names, redundancy, simulation};
use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Section {
    /// Solved, uniquely solved, wrong, PAR-2, time and inferences, for each strategy
    Summary,
    /// The wrong answers
    Wrong,
    /// The SUP-MO inferences that one clause learned by SCL-SUP stands for
    Simulation,
    /// The pairs of runs whose counts break the simulation
    Breaks,
    /// The share of redundant inferences, for each strategy
    Redundancy,
    /// The strategies that gave the answers of auto
    AnsweredBy,
    /// The summary for each expected status
    Status,
    /// The summary for each TPTP domain
    Domain,
    /// One row a problem, with the strategies side by side
    Problems,
    /// Each strategy's version and options
    Options,
    /// Every table that has rows
    All,
}

impl Section {
    pub fn tables(self, grid: &ResultGrid) -> Vec<Table> {
        let table = match self {
            Self::Summary => compare::summary(grid),
            Self::Wrong => compare::wrong(grid),
            Self::Simulation => simulation::ratios(grid),
            Self::Breaks => simulation::breaks(grid),
            Self::Redundancy => redundancy::shares(grid),
            Self::AnsweredBy => answered_by::answers(grid),
            Self::Status => {
                compare::grouped(grid, "By expected status", "expected", |p| p.expected.as_deref())
            }
            Self::Domain => {
                compare::grouped(grid, "By TPTP domain", "domain", |p| names::domain(&p.name))
            }
            Self::Problems => compare::problems(grid),
            Self::Options => compare::options(grid),
            Self::All => {
                let others = Self::value_variants().iter().filter(|&&section| section != self);
                let tables = others.flat_map(|section| section.tables(grid));
                return tables.filter(|table| !table.rows.is_empty()).collect();
            }
        };
        let name = self.to_possible_value().expect("no section is hidden").get_name().to_owned();
        vec![Table { name, ..table }]
    }
}
