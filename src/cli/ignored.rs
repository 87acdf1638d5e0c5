//! Warnings about options that were given, but would not take effect.

use super::warn;
use crate::run::{GivenOptions, Strategy};

/// Warns about each search option that `strategies` would ignore or override.
pub fn search_options(options: &GivenOptions, strategies: &[Strategy]) {
    options.warnings(strategies).iter().for_each(|text| warn(format_args!("warning: {text}")));
}

/// Warns that `flag` has no effect under `condition`, if `is_ignored`.
pub fn option(is_ignored: bool, flag: &str, condition: &str) {
    if is_ignored {
        warn(format_args!("warning: {flag} has no effect {condition}"));
    }
}

/// The same for a command that looks at the ground strategies, but makes no ordinary run of them.
pub fn ground_options(options: &GivenOptions, command: &str) {
    search_options(options, &[Strategy::SclSup, Strategy::SupMo]);
    option(options.has("work_limit"), "--work-limit", &format!("on {command}"));
}
