//! Which runs a result file still lacks.

use super::discover::identity;
use super::{Contestant, Setup, Task, command_line};
use crate::results::Row;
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
    let done: FxHashSet<(PathBuf, String)> =
        done.iter().map(|row| key(&row.identity.path, &row.identity.strategy)).collect();
    tasks
        .retain(|task| !done.contains(&key(&task.path.to_string_lossy(), &task.contestant.name())));
    Ok(tasks)
}

fn check_options(row: &Row, setup: &Setup) -> Result<()> {
    let (name, found) = (&row.identity.strategy, &row.identity.options);
    let contestant =
        setup.contestants.iter().find(|contestant| contestant.name() == *name).cloned();
    let contestant =
        contestant.or_else(|| ValueEnum::from_str(name, false).ok().map(Contestant::Strategy));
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
