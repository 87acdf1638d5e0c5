//! Which runs a result file still lacks.

use super::discover::identity;
use super::{Contestant, Setup, Task, command_line};
use crate::results::{Identity, Row, problem_name};
use anyhow::{Result, bail};
use clap::ValueEnum;
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};

/// The tasks that have no row in `done`. Refuses rows that were run with other options.
pub fn remaining<'a>(
    mut tasks: Vec<Task<'a>>,
    done: &[Row],
    setup: &Setup,
) -> Result<Vec<Task<'a>>> {
    if done.is_empty() {
        return Ok(tasks);
    }
    done.iter().try_for_each(|row| check_options(row, setup))?;
    // A row spells its path as Unicode, which a file name need not be.
    let key = |path: &str, name: &str| (identity(Path::new(path)), name.to_owned());
    let keys: FxHashSet<(PathBuf, String)> =
        done.iter().map(|row| key(&row.identity.path, &row.identity.strategy)).collect();
    tasks
        .retain(|task| !keys.contains(&key(&task.path.to_string_lossy(), &task.contestant.name())));
    // From another directory, a relative path names no file, and its run would be repeated.
    let pending: FxHashSet<(String, String)> =
        tasks.iter().map(|task| (problem_name(task.path), task.contestant.name())).collect();
    for Identity { problem, strategy, path, .. } in done.iter().map(|row| &row.identity) {
        if pending.contains(&(problem.clone(), strategy.clone())) && !Path::new(path).exists() {
            bail!("it has a row for {path}, which is not there; resume from the same directory");
        }
    }
    Ok(tasks)
}

fn check_options(row: &Row, setup: &Setup) -> Result<()> {
    let (name, found) = (&row.identity.strategy, &row.identity.options);
    let contestant =
        setup.contestants.iter().find(|contestant| contestant.name() == *name).cloned();
    let contestant =
        contestant.or_else(|| ValueEnum::from_str(name, false).ok().map(Contestant::Strategy));
    let is_our_answer =
        matches!(contestant, Some(Contestant::Strategy(_))) && row.record.status.is_answer();
    if is_our_answer && row.record.check.is_some() != setup.check {
        bail!("its runs were made {} --check", if setup.check { "without" } else { "with" });
    }
    let (wanted, agrees) = match contestant.map(|contestant| setup.options_of(&contestant)) {
        Some(wanted) => (wanted.clone(), *found == wanted),
        // Of a prover that is not in this batch, only the limits can be compared.
        None => {
            let limits = command_line(&setup.limits.flags());
            (limits.clone(), found.starts_with(&format!("{limits} --prover")))
        }
    };
    if !agrees {
        bail!(
            "the file's runs of {name} have the options `{found}`, and these would have `{wanted}`"
        );
    }
    Ok(())
}
