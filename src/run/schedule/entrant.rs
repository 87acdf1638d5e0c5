//! What the flags of a schedule's entry stand for: a strategy with all its options.

use crate::clausify::AxiomOptions;
use crate::options::Strategy;
use crate::run::{
    flags::{command_line, run_flags},
    given::Warning,
    setting::Setting,
};
use crate::strategy::finite_model::Technique::Handover;
use crate::strategy::sup::SupOptions;
use crate::strategy::{AutoOptions, Search, SearchOptions, single_search};

pub struct Entrant {
    pub strategy: Strategy,
    pub search: &'static dyn Search,
    pub options: SearchOptions,
}

impl Entrant {
    /// The schedule alone chooses the selection, and the order and options of `sup`. In all else,
    /// the `user`'s options come first.
    pub fn new(flags: &str, user: &SearchOptions) -> Result<Self, String> {
        let (strategy, search, setting) = parse(flags)?;
        let mut user = SearchOptions { selection: None, work_limit: None, ..user.clone() };
        user.auto = AutoOptions::default();
        user.sup = SupOptions { equality: user.sup.equality, ..SupOptions::default() };
        if strategy == Strategy::Sup {
            (user.ordering, user.heuristic) = Default::default();
        }
        let mut options = setting.options.completing(&user);
        search.fill_defaults(&mut options);
        // To refute is the job of the other entrants.
        if !options.finite.finite_without.contains(&Handover) {
            options.finite.finite_without.push(Handover);
        }
        Ok(Self { strategy, search, options })
    }

    /// Refuses flags that an entry cannot have, or that its strategy never reads.
    pub fn check(flags: &str) -> Result<(), String> {
        let (strategy, _, setting) = parse(flags)?;
        let mut warnings = setting.options.warnings(&[strategy]).into_iter();
        match warnings.find(|warning| matches!(warning, Warning::Unread(..))) {
            Some(unread) => Err(unread.to_string()),
            None => Ok(()),
        }
    }

    /// Whether it can find a model, and not just a saturated set.
    pub fn finds_models(&self) -> bool {
        !self.search.saturates() && self.options.axioms == AxiomOptions::default()
    }

    /// The flags of `prove` that make the same search.
    pub fn flags(&self) -> String {
        let strategy = ("strategy", self.strategy.to_string());
        command_line(&[vec![strategy], self.options.flags(self.strategy)].concat())
    }
}

fn parse(flags: &str) -> Result<(Strategy, &'static dyn Search, Setting), String> {
    let setting: Setting = flags.parse()?;
    let mut of_the_run = setting.limits.flags();
    of_the_run.extend(run_flags(setting.jobs, setting.proof, setting.model));
    of_the_run.extend(setting.answers.map(|count| ("answers", count.to_string())));
    let options = setting.options.given.iter().filter(|option| option.is_for_whole_run);
    let mut names = of_the_run.iter().map(|(name, _)| *name).chain(options.map(|it| it.name()));
    if let Some(name) = names.next() {
        return Err(format!("--{name} applies to a whole run, so it belongs on the command line"));
    }
    let strategy = setting.strategy.unwrap_or_default();
    let search = single_search(strategy).ok_or("an entry needs a --strategy other than auto")?;
    Ok((strategy, search, setting))
}
