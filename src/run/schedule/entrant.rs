//! What the flags of a schedule's entry stand for: a strategy with all its options.

use crate::clausify::AxiomOptions;
use crate::run::{Setting, Strategy, command_line};
use crate::strategy::SearchOptions;
use crate::strategy::finite_model::Technique::Handover;
use crate::strategy::sup::SupOptions;

#[derive(Clone, Debug)]
pub struct Entrant {
    pub strategy: Strategy,
    pub options: SearchOptions,
}

impl Entrant {
    /// The schedule alone chooses the selection, and the order and options of `sup`. In all else,
    /// the `user`'s options come first.
    pub fn new(flags: &str, user: &SearchOptions) -> Result<Self, String> {
        let (strategy, setting) = parse(flags)?;
        let (selection, work_limit, schedule) = Default::default();
        let (ordering, heuristic) = match strategy {
            Strategy::Sup => Default::default(),
            _ => (user.ordering, user.heuristic),
        };
        let sup = SupOptions { equality: user.sup.equality, ..SupOptions::default() };
        let user = SearchOptions {
            ordering,
            heuristic,
            selection,
            work_limit,
            schedule,
            sup,
            ..user.clone()
        };
        let mut options = strategy.with_defaults(&setting.options.completing(&user));
        // To refute is the job of the other entrants.
        let without = &mut options.finite.finite_without;
        without.extend((!without.contains(&Handover)).then_some(Handover));
        Ok(Self { strategy, options })
    }

    /// Refuses flags that an entry cannot have, or that its strategy never reads.
    pub fn check(flags: &str) -> Result<(), String> {
        let (strategy, setting) = parse(flags)?;
        let mut warnings = setting.options.warnings(&[strategy]).into_iter();
        warnings.find(|warning| warning.contains("has no effect")).map_or(Ok(()), Err)
    }

    /// Whether it can find a model that `check` verifies.
    pub fn finds_models(&self) -> bool {
        !self.strategy.search().saturates() && self.options.axioms == AxiomOptions::default()
    }

    /// The flags of `prove` that make the same search.
    pub fn flags(&self) -> String {
        let strategy = ("strategy", self.strategy.to_string());
        command_line(&[vec![strategy], self.options.flags(self.strategy)].concat())
    }
}

fn parse(flags: &str) -> Result<(Strategy, Setting), String> {
    let setting: Setting = flags.parse()?;
    let Setting { limits, options, .. } = &setting;
    let of_the_run = [
        ("--time-limit", limits.time_limit.is_some()),
        ("--memory-limit", limits.memory_limit.is_some()),
        ("--work-limit", options.values.work_limit.is_some()),
        ("--jobs", setting.jobs.is_some()),
        ("--proof", setting.proof),
        ("--model", setting.model),
        ("--schedule", options.values.schedule.is_some()),
        ("--include-dir", options.values.include_dir.is_some()),
        ("--weight", !options.values.weights.is_empty()),
    ];
    if let Some((flag, _)) = of_the_run.iter().find(|(_, is_given)| *is_given) {
        return Err(format!("{flag} applies to a whole run, so it belongs on the command line"));
    }
    match setting.strategy {
        None | Some(Strategy::Auto) => {
            Err("an entry needs a --strategy other than auto".to_owned())
        }
        Some(strategy) => Ok((strategy, setting)),
    }
}
