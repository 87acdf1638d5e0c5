//! Which strategy gave the answers of `auto`.

use super::grid::{ResultGrid, Run};
use super::table::{Cell, Heading, Table};
use std::collections::BTreeMap;

pub fn answers(grid: &ResultGrid) -> Table {
    let mut rows = Vec::new();
    for (index, column) in grid.columns.iter().enumerate() {
        let mut groups: BTreeMap<&str, Vec<&Run>> = BTreeMap::new();
        for run in grid.problems.iter().filter_map(|problem| problem.solved(index)) {
            if let Some(strategy) = &run.record.answered_by {
                groups.entry(strategy).or_default().push(run);
            }
        }
        for (strategy, runs) in groups {
            let refuted = runs.iter().filter(|run| run.record.status.is_refuted() == Some(true));
            let refuted = refuted.count();
            let mut row = vec![Cell::text(&column.label), Cell::text(strategy)];
            row.extend([runs.len(), runs.len() - refuted, refuted].map(Cell::from));
            row.push(Cell::total_time(runs.iter().map(|run| run.time()).sum()));
            rows.push(row);
        }
    }
    let numbers = ["solved", "Satisfiable", "Unsatisfiable", "time (s)"];
    Table {
        title: "Who answered",
        legend: "The solved problems of auto, and those that finite-model handed over, by the \
            strategy that gave the answer. The time is that of the whole runs."
            .to_owned(),
        headings: Heading::list(&["strategy", "answered by"], &numbers),
        rows,
        ..Table::default()
    }
}
