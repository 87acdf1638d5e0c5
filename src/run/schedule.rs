//! A schedule says which settings `auto` tries on which problems, in which order and for how long.
//!
//! It is a text with one entry a line:
//!
//! ```text
//! # conditions            | budget | flags of prove
//! equality clauses>=1000  | 2M     | --strategy sup --sine 1.5
//! ```
//!
//! The entries whose conditions hold become the turns of a [race](super::race), and those with the
//! same flags are one entrant. scripts/fit writes the built-in schedule.

mod condition;
mod entrant;

pub use entrant::Entrant;

use super::features::Features;
use super::race::Turn;
use crate::limits::Work;
use crate::strategy::{ScheduleFile, SearchOptions};
use condition::Condition;
use rustc_hash::{FxHashMap, FxHashSet};

const BUILT_IN: &str = include_str!("schedule/built_in.txt");

/// A race looks through its queue of turns before each of them, which is quick up to this length.
const MAX_ENTRIES: usize = 10_000;

/// A bound is about instances, and so about `scl`.
const FOR_A_BOUND: &str = "any | 1M | --strategy scl";

/// The setting that has proved a question is the likeliest to answer it, and gets this head start.
const FOR_ANSWERS_FIRST: Work = Work(30_000_000);

#[derive(Debug)]
struct Entry<'a> {
    line: usize,
    conditions: Vec<Condition>,
    budget: Work,
    /// Most entries never get a turn, so a run parses their flags only when they do.
    flags: &'a str,
}

/// What a schedule has for one problem.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Plan {
    /// The flags of each entrant.
    pub flags: Vec<String>,
    pub turns: Vec<Turn>,
}

impl Plan {
    /// By the schedule that `options` ask for, which has passed [`check_schedule`].
    pub fn new(features: Features, options: &SearchOptions) -> Result<Self, String> {
        let text = match &options.auto.schedule {
            Some(file) => &file.text,
            None if options.bound.is_some() => FOR_A_BOUND,
            None => BUILT_IN,
        };
        Ok(Self::of(entries(text)?, features))
    }

    /// The built-in entries of `sup`, which alone knows answer literals, after the `first` flags.
    pub fn for_answers(features: Features, first: Option<&str>) -> Self {
        let first = first.map(|flags| Entry {
            line: 0,
            conditions: Vec::new(),
            budget: FOR_ANSWERS_FIRST,
            flags,
        });
        let built_in = entries(BUILT_IN).expect("the built-in schedule is valid").into_iter();
        let of_sup = built_in.filter(|entry| entry.flags.split(' ').nth(1) == Some("sup"));
        Self::of(first.into_iter().chain(of_sup).collect(), features)
    }

    fn of(entries: Vec<Entry>, features: Features) -> Self {
        let (mut plan, mut numbers) = (Self::default(), FxHashMap::default());
        for entry in entries {
            if entry.conditions.iter().all(|condition| condition.holds(features)) {
                let entrant = *numbers.entry(entry.flags).or_insert(plan.flags.len());
                if entrant == plan.flags.len() {
                    plan.flags.push(entry.flags.to_owned());
                }
                plan.turns.push(Turn { entrant, until: entry.budget.0 });
            }
        }
        plan
    }
}

/// Refuses the schedule of `options` if anything is wrong with it, also where no run would look.
pub fn check_schedule(options: &SearchOptions) -> Result<(), String> {
    let Some(file @ ScheduleFile { path, text }) = &options.auto.schedule else { return Ok(()) };
    if options.auto.schedule_digest.as_ref().is_some_and(|digest| *digest != file.digest()) {
        return Err(format!(
            "the schedule {path} has changed; leave out --schedule-digest to use it"
        ));
    }
    check(text).map_err(|fault| format!("the schedule {path}: {fault}"))
}

fn check(text: &str) -> Result<(), String> {
    let entries = entries(text)?;
    if let Some(Entry { line, .. }) = entries.get(MAX_ENTRIES) {
        return Err(format!("line {line}: there are more than the limit of {MAX_ENTRIES} entries"));
    }
    let mut checked = FxHashSet::default();
    for Entry { line, flags, .. } in &entries {
        if checked.insert(flags) {
            Entrant::check(flags).map_err(|fault| format!("line {line}: {fault}"))?;
        }
    }
    if entries.is_empty() { Err("it has no entry".to_owned()) } else { Ok(()) }
}

fn entries(text: &str) -> Result<Vec<Entry<'_>>, String> {
    let lines = (1..).zip(text.lines().map(str::trim));
    let lines = lines.filter(|(_, text)| !text.is_empty() && !text.starts_with('#'));
    lines.map(|(line, text)| entry(line, text).map_err(|it| format!("line {line}: {it}"))).collect()
}

fn entry(line: usize, text: &str) -> Result<Entry<'_>, String> {
    let mut parts = text.splitn(3, '|').map(str::trim);
    let (Some(conditions), Some(budget), Some(flags)) = (parts.next(), parts.next(), parts.next())
    else {
        return Err("expected CONDITIONS | BUDGET | FLAGS".to_owned());
    };
    let conditions = conditions.split_whitespace().filter(|word| *word != "any");
    let conditions = conditions.map(str::parse).collect::<Result<_, _>>()?;
    Ok(Entry { line, conditions, budget: budget.parse()?, flags })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::Strategy;

    #[test]
    fn the_entries_that_fit_are_turns_and_equal_flags_are_one_entrant() {
        let text = "# a comment\n\nany | 1k | --strategy scl\nhorn | 2k | --strategy sup\n\
            !horn clauses<10 | 3k | --strategy finite-model\n| 4k | --strategy scl";
        let schedule = Some(ScheduleFile { path: String::new(), text: text.to_owned() });
        let mut options = SearchOptions::default();
        options.auto.schedule = schedule;
        let plan = Plan::new(Features([0, 0, 0, 0, 0, 9, 0, 0, 0, 0]), &options).unwrap();
        assert_eq!(plan.flags, ["--strategy scl", "--strategy finite-model"]);
        let turns = plan.turns.iter().map(|turn| (turn.entrant, turn.until));
        assert_eq!(turns.collect::<Vec<_>>(), [(0, 1000), (1, 3000), (0, 4000)]);
    }

    #[test]
    fn the_built_in_schedule_is_valid_and_has_a_complete_search_and_a_model_finder_for_all() {
        assert_eq!(check(BUILT_IN), Ok(()));
        let options = SearchOptions::default();
        let mut plans = Vec::new();
        for (bits, size) in (0..256).flat_map(|bits| [0, 100, 1000, 1 << 30].map(|it| (bits, it))) {
            let [a, b, c, d, e, f, g, h] =
                [1, 2, 4, 8, 16, 32, 64, 128].map(|bit| u64::from(bits & bit != 0));
            let plan = Plan::new(Features([a, b, c, d, e, size, size, f, g, h]), &options).unwrap();
            if !plans.contains(&plan) {
                plans.push(plan);
            }
        }
        for Plan { flags, .. } in plans {
            let entrants = flags.iter().map(|flags| Entrant::new(flags, &options).unwrap());
            assert!(entrants.clone().any(|it| it.strategy == Strategy::FiniteModel));
            assert!(flags.iter().any(|flags| flags == "--strategy sup"));
        }
    }
}
