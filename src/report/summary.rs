//! The table that ends a batch: how each strategy's runs ended.

use super::table::{Cell, Heading, Table};
use super::tally::Tally;
use crate::logic::Count;
use crate::results::{Fault, Row};
use crate::status::Status;
use crate::strategy::Check;
use std::collections::BTreeMap;

const OUTCOMES: [&str; 7] =
    ["Satisfiable", "Unsatisfiable", "Timeout", "MemoryOut", "GaveUp", "Inappropriate", "errors"];

fn outcome(status: Status) -> &'static str {
    match (status.is_refuted(), status) {
        (Some(false), _) => "Satisfiable",
        (Some(true), _) => "Unsatisfiable",
        (_, Status::Timeout) => "Timeout",
        (_, Status::MemoryOut) => "MemoryOut",
        (_, Status::GaveUp | Status::ResourceOut) => "GaveUp",
        (_, Status::Inappropriate) => "Inappropriate",
        _ => "errors",
    }
}

/// `faults` says for each row why its answer is wrong. The time is summed over all runs, and the
/// inferences over the solved ones. With repetitions, the numbers from solved to errors are means,
/// so that they are numbers of problems.
pub fn summary(rows: &[Row], faults: &[Option<Fault>]) -> Table {
    let mut by_strategy: BTreeMap<&str, Vec<(&Row, bool)>> = BTreeMap::new();
    for (row, fault) in rows.iter().zip(faults) {
        by_strategy.entry(&row.identity.strategy).or_default().push((row, fault.is_some()));
    }
    let numbers = [&["runs", "solved"], &OUTCOMES[..], &["wrong", "time (s)", "inferences"]];
    let mut table = Table {
        headings: Heading::list(&["strategy"], &numbers.concat()),
        rows: by_strategy.iter().map(|(strategy, runs)| line(strategy, runs)).collect(),
        ..Table::default()
    };
    if rows.iter().any(|row| row.identity.repetition > Some(1)) {
        table.headings.insert(2, Heading::number("problems"));
        for (line, runs) in table.rows.iter_mut().zip(by_strategy.values()) {
            line.insert(2, by_problem(runs).len().into());
        }
    }
    for (heading, check) in [("unverifiable", Check::Unverifiable), ("verified", Check::Valid)] {
        let is_counted = |row: &Row| row.record.check == Some(check);
        if rows.iter().any(is_counted) {
            table.headings.push(Heading::number(heading));
            for (line, runs) in table.rows.iter_mut().zip(by_strategy.values()) {
                line.push(runs.iter().filter(|(row, _)| is_counted(row)).count().into());
            }
        }
    }
    table
}

/// The repetitions of each problem, in their order.
fn by_problem<'a>(runs: &[(&'a Row, bool)]) -> Vec<Vec<(&'a Row, bool)>> {
    let mut sorted = runs.to_vec();
    sorted.sort_by_key(|(row, _)| (&row.identity.path, row.identity.repetition));
    let is_next = |(a, _): &(&Row, bool), (b, _): &(&Row, bool)| {
        a.identity.path == b.identity.path && a.identity.repetition != b.identity.repetition
    };
    sorted.chunk_by(is_next).map(<[_]>::to_vec).collect()
}

fn line(strategy: &str, runs: &[(&Row, bool)]) -> Vec<Cell> {
    let records = || runs.iter().map(|(row, _)| &row.record);
    let is_solved = |(row, is_wrong): &(&Row, bool)| row.record.status.is_answer() && !is_wrong;
    let solved = || runs.iter().filter(|run| is_solved(run));
    let problems = by_problem(runs);
    let tally = |holds: &dyn Fn(&(&Row, bool)) -> bool| {
        let mut tally = Tally::default();
        for repetitions in &problems {
            tally.add(repetitions.iter().map(|run| f64::from(holds(run))));
        }
        tally
    };
    let ended = |name| tally(&|(row, _)| outcome(row.record.status) == name).mean_cell();
    let wrong = runs.iter().filter(|(_, is_wrong)| *is_wrong).count();
    let time: f64 = records().filter_map(|record| Some(record.measures.wall_s?.0)).sum();
    let inferences = solved().filter_map(|(row, _)| row.record.counts.inferences()).reduce(
        |mut sum: Count, count| {
            sum += &count;
            sum
        },
    );
    let mut line = vec![Cell::text(strategy), runs.len().into(), tally(&is_solved).cell()];
    line.extend(OUTCOMES.map(ended));
    line.extend([wrong.into(), Cell::Seconds(time, 2), Cell::count(inferences.as_ref())]);
    line
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::results::{Identity, judge};
    use crate::strategy::Record;

    #[test]
    fn repetitions_are_not_counted_as_problems() {
        let (solved, late) = (Status::Theorem, Status::Timeout);
        let runs = [("b", 2, late), ("a", 1, solved), ("b", 1, solved), ("a", 2, solved)];
        let rows = runs.map(|(path, number, status)| Row {
            identity: Identity {
                path: path.into(),
                repetition: Some(number),
                ..Identity::default()
            },
            conditions: Default::default(),
            record: Record::new(status, ""),
        });
        let table = summary(&rows, &judge(&rows));
        let cells =
            table.headings.iter().zip(&table.rows[0]).map(|(name, it)| format!("{name} {it}"));
        let wanted = ["runs 4", "problems 2", "solved 1.5 (1–2)", "Satisfiable 0.0"];
        assert_eq!(Vec::from_iter(cells.skip(1).take(4)), wanted);
    }

    #[test]
    fn unverifiable_answers_are_solved_and_counted_apart() {
        let cells = |checks: [Check; 2], heading: &str| {
            let rows = checks.map(|check| Row {
                identity: Identity::default(),
                conditions: Default::default(),
                record: Record { check: Some(check), ..Record::new(Status::Satisfiable, "") },
            });
            let table = summary(&rows, &judge(&rows));
            let column = table.headings.iter().position(|other| other.name == heading)?;
            Some(table.rows[0][column].clone())
        };
        let mixed = [Check::Valid, Check::Unverifiable];
        assert_eq!(cells(mixed, "solved"), Some(2.into()));
        assert_eq!(cells(mixed, "unverifiable"), Some(1.into()));
        assert_eq!(cells(mixed, "verified"), Some(1.into()));
        assert_eq!(cells([Check::Valid; 2], "unverifiable"), None);
    }
}
