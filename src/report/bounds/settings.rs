//! One strategy under two settings, such as multisets against sets, or ground against lifted.

use super::measure::Measure;
use super::{Comparison, setting_comparisons, twin_comparisons};
use crate::report::grid::ResultGrid;
use crate::report::sample::Sample;
use crate::report::table::{Cell, Heading, Table};

const MEASURES: [Measure; 7] = [
    Measure::Instances,
    Measure::Inferences,
    Measure::Conflicts,
    Measure::Learned,
    Measure::LearnedLiterals,
    Measure::GroundTime,
    Measure::SolveTime,
];

const TWIN_MEASURES: [Measure; 5] =
    [Measure::Atoms, Measure::Inferences, Measure::LearnedLiterals, Measure::Time, Measure::Memory];

pub fn settings(grid: &ResultGrid) -> Table {
    compare("One strategy under two settings", setting_comparisons(grid), &MEASURES)
}

pub fn twins(grid: &ResultGrid) -> Table {
    let mut table = compare("Ground against lifted", twin_comparisons(grid), &TWIN_MEASURES);
    table.legend += " A lifted strategy's atoms are the true ones. The time is that of the bound \
        alone, and the memory is the peak of the process so far.";
    table
}

fn compare(title: &'static str, comparisons: Vec<Comparison>, measures: &[Measure]) -> Table {
    let mut rows = Vec::new();
    for comparison in comparisons {
        for (bounds, pairs) in comparison.samples() {
            for &measure in measures {
                let totals = [0, 1].map(|side| measure.total(pairs.iter().map(|it| it.runs[side])));
                if totals.contains(&Cell::Empty) {
                    continue;
                }
                let ratios: Sample =
                    pairs.iter().filter_map(|pair| measure.log_ratio(pair.runs)).collect();
                let finite: Sample =
                    ratios.logs().iter().copied().filter(|log| log.is_finite()).collect();
                let mut row = comparison.labels.map(Cell::text).to_vec();
                row.extend([bounds, measure.name()].map(Cell::text));
                row.extend([pairs.len(), ratios.logs().len()].map(Cell::from));
                row.extend(measure.tally(ratios.logs()));
                row.extend([0.5, 0.9, 1.0].map(|fraction| finite.quantile(fraction)));
                row.extend(totals);
                rows.push(row);
            }
        }
    }
    let numbers = [
        "common",
        "compared",
        "first less",
        "even",
        "first more",
        "median",
        "90%",
        "maximum",
        "first total",
        "second total",
    ];
    Table {
        title,
        legend: "On the bounds that both settings finished: all, or each problem's largest. \
            Compared: a count is above 0, or a time is at least 1 ms; times within 10% are even. \
            The quantiles are those of the first value divided by the second, where neither is 0."
            .to_owned(),
        headings: Heading::list(&["first", "second", "bounds", "measure"], &numbers),
        rows,
        ..Table::default()
    }
}
