//! The tables that a report can hold.

use super::study::Study;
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
    pub fn tables(self, study: &Study) -> Vec<Table> {
        let table = match self {
            Self::Summary => compare::summary(study),
            Self::Wrong => compare::wrong(study),
            Self::Simulation => simulation::ratios(study),
            Self::Breaks => simulation::breaks(study),
            Self::Redundancy => redundancy::shares(study),
            Self::AnsweredBy => answered_by::answers(study),
            Self::Status => {
                compare::grouped(study, "By expected status", "expected", |p| p.expected.as_deref())
            }
            Self::Domain => {
                compare::grouped(study, "By TPTP domain", "domain", |p| names::domain(&p.name))
            }
            Self::Problems => compare::problems(study),
            Self::Options => compare::options(study),
            Self::All => {
                let others = Self::value_variants().iter().filter(|&&section| section != self);
                let tables = others.flat_map(|section| section.tables(study));
                return tables.filter(|table| !table.rows.is_empty()).collect();
            }
        };
        let name = self.to_possible_value().expect("no section is hidden").get_name().to_owned();
        vec![Table { name, ..table }]
    }
}
