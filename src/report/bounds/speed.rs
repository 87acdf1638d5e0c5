//! Which strategy is faster, where the time goes, and which gets further.

use super::measure::Measure;
use super::{
    Pair, count_problems, finished, setting_comparisons, strategy_comparisons, twin_comparisons,
};
use crate::report::grid::{Problem, ResultGrid};
use crate::report::run::Run;
use crate::report::sample::Sample;
use crate::report::table::{Cell, Heading, Table};

/// The ranges of inferences per conflict, each with its upper end.
const RANGES: [(&str, f64); 5] = [
    ("up to 1", 1.0),
    ("1 to 2", 2.0),
    ("2 to 10", 10.0),
    ("10 to 100", 100.0),
    ("over 100", f64::INFINITY),
];

const NO_CONFLICT: &str = "no conflict";

fn range(pair: &Pair) -> Option<&'static str> {
    let conflicts = Measure::Conflicts.log(pair.runs[0])?;
    if conflicts.is_infinite() {
        return Some(NO_CONFLICT);
    }
    // The margin keeps rounding from moving a ratio that is exactly at the end of a range.
    let ratio = Measure::Inferences.log(pair.runs[1])? - conflicts - 1e-12;
    RANGES.iter().find(|(_, end)| ratio <= end.log10()).map(|(name, _)| *name)
}

pub fn solve_times(grid: &ResultGrid) -> Table {
    let mut rows = Vec::new();
    for comparison in strategy_comparisons(grid) {
        for (bounds, pairs) in comparison.samples() {
            let ranges = [NO_CONFLICT].into_iter().chain(RANGES.map(|(name, _)| name));
            for wanted in [None].into_iter().chain(ranges.map(Some)) {
                let is_wanted = |pair: &&Pair| wanted.is_none() || range(pair) == wanted;
                let pairs: Vec<&Pair> = pairs.iter().copied().filter(is_wanted).collect();
                if !pairs.is_empty() {
                    let texts = [bounds, wanted.unwrap_or("any")].map(Cell::text);
                    rows.push([&[comparison.label()], &texts[..], &times(&pairs)].concat());
                }
            }
        }
    }
    let numbers = [
        "pairs",
        "timed",
        "problems",
        "SCL-SUP faster",
        "even",
        "SUP-MO faster",
        "median ratio",
        "SCL-SUP (s)",
        "SUP-MO (s)",
    ];
    Table {
        title: "Solving times, by inferences per conflict",
        legend: "Times without grounding. Timed: the slower strategy took at least 1 ms. The \
            problems, who is faster, and the ratio of SUP-MO's time to SCL-SUP's are over the timed \
            pairs; even is within 10%. The totals are over all pairs. Largest: each problem's \
            largest common bound."
            .to_owned(),
        headings: Heading::list(&["strategies", "bounds", "per conflict"], &numbers),
        rows,
        ..Table::default()
    }
}

fn times(pairs: &[&Pair]) -> Vec<Cell> {
    let log_ratio = |pair: &Pair| Measure::SolveTime.log_ratio([pair.runs[1], pair.runs[0]]);
    let (timed, ratios): (Vec<&Pair>, Vec<f64>) =
        pairs.iter().filter_map(|&pair| Some((pair, log_ratio(pair)?))).unzip();
    let [sup_faster, even, scl_faster] = Measure::SolveTime.tally(&ratios);
    let mut cells = [pairs.len(), timed.len(), count_problems(&timed)].map(Cell::from).to_vec();
    cells.extend([scl_faster, even, sup_faster, Sample::from_iter(ratios).quantile(0.5)]);
    cells.extend([0, 1].map(|side| Measure::SolveTime.total(pairs.iter().map(|it| it.runs[side]))));
    cells
}

pub fn grounding(grid: &ResultGrid) -> Table {
    let percent = |runs: &[&Run]| {
        let total = |measure: Measure| runs.iter().filter_map(move |run| measure.seconds(run));
        let [ground, solve]: [f64; 2] =
            [Measure::GroundTime, Measure::SolveTime].map(|measure| total(measure).sum());
        (ground + solve > 0.0).then(|| (100.0 * ground / (ground + solve)).log10())
    };
    let mut rows = Vec::new();
    for (index, column) in grid.columns.iter().enumerate() {
        let runs = |bounds| finished(bounds, index).into_iter().map(|(_, run)| run).collect();
        let problems: Vec<Vec<&Run>> =
            grid.by_problem().map(runs).filter(|runs: &Vec<_>| !runs.is_empty()).collect();
        let all = problems.concat();
        let solved = problems.iter().filter(|runs| runs.iter().any(|run| run.is_solved())).count();
        rows.push(vec![
            Cell::text(&column.label),
            problems.len().into(),
            solved.into(),
            all.len().into(),
            Measure::GroundTime.total(all.iter().copied()),
            Measure::SolveTime.total(all.iter().copied()),
            percent(&all).map_or(Cell::Empty, Cell::from_log),
            problems.iter().filter_map(|runs| percent(runs)).collect::<Sample>().quantile(0.5),
        ]);
    }
    let numbers = [
        "problems",
        "solved",
        "bounds",
        "grounding (s)",
        "solving (s)",
        "pooled (%)",
        "median (%)",
    ];
    Table {
        title: "Grounding against solving",
        legend: "Totals over the bounds that each strategy finished, so without the time in a \
            bound that was stopped. The percentages are grounding's share of the two times: of the \
            totals, and the median over the problems."
            .to_owned(),
        headings: Heading::list(&["strategy"], &numbers),
        rows,
        ..Table::default()
    }
}

/// The largest finished bound. A run with an answer needs no larger one, so none is further.
fn furthest(bounds: &[Problem], column: usize) -> Option<u32> {
    let bounds = finished(bounds, column).into_iter();
    bounds.map(|(bound, run)| if run.is_solved() { u32::MAX } else { bound }).max()
}

pub fn reach(grid: &ResultGrid) -> Table {
    let mut rows = Vec::new();
    for comparison in
        [strategy_comparisons, setting_comparisons, twin_comparisons].iter().flat_map(|of| of(grid))
    {
        let mut numbers = [0usize; 5];
        for bounds in grid.by_problem() {
            let index = match comparison.columns.map(|column| furthest(bounds, column)) {
                [None, None] => continue,
                [Some(first), Some(second)] if first == second => 0,
                [Some(first), Some(second)] if first > second => 1,
                [Some(_), Some(_)] => 2,
                [Some(_), None] => 3,
                [None, Some(_)] => 4,
            };
            numbers[index] += 1;
        }
        rows.push([&comparison.labels.map(Cell::text)[..], &numbers.map(Cell::from)].concat());
    }
    let numbers = ["equally far", "first further", "second further", "only first", "only second"];
    Table {
        title: "Bounds reached",
        legend: "Problems, by who finished the larger bound; an answer is further than any bound. \
            Only: the other finished no bound, or did not run the problem."
            .to_owned(),
        headings: Heading::list(&["first", "second"], &numbers),
        rows,
        ..Table::default()
    }
}
