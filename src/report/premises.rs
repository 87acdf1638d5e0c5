//! Whether a strategy's runs met the premises under which the paper shows that no clause is
//! redundant. The options of the runs decide, and never the strategy's name.
//!
//! The paper has two such results. On a finite set of ground clauses, which are multisets with no
//! selected literal, SUP-MO infers no redundant clause. And a regular run of SCL's rules learns
//! none, which covers SCL-SUP by Lemma 17.

use super::column::{Column, NEUTRAL};
use crate::ground::Duplicates;
use crate::options::{Strategy, field};
use crate::strategy::lifted::LiftedOptions;
use crate::strategy::scl::{Clauses, Decisions, Extension, Extension::*, SclOptions};
use crate::strategy::sup::SupOptions;
use crate::strategy::{SearchOptions, Selection};
use clap::ValueEnum;

/// The techniques of `scl` that are not rules of SCL. The others only choose what Decide decides.
const BEYOND_SCL: [Extension; 5] = [Restarts, Minimisation, Deletion, FirstUip, Backjump];

/// The first premise that the runs of `column` are not known to have met, if there is one.
pub fn unmet(column: &Column) -> Option<String> {
    let (examined, unmet) = match column.own_strategy().and_then(parse) {
        // With selection SCL-SUP needs a rule that SCL lacks, and its run may not be regular.
        Some(Strategy::SclSup | Strategy::SupMo) => {
            let selection = name(field!(SearchOptions, selection));
            let duplicates = name(field!(SearchOptions, duplicates));
            let unmet = require(column, selection, &[Selection::None])
                .or_else(|| require(column, duplicates, &[Duplicates::Keep]));
            (vec![selection, duplicates], unmet)
        }
        // Invariant 4 of docs/lifting.md holds for sets and with selection, but with sets and built-in
        // equality only among the irreducible instances.
        Some(Strategy::LiftedSclSup | Strategy::LiftedSupMo) => {
            let duplicates = name(field!(SearchOptions, duplicates));
            let unmet = require(column, duplicates, &[Duplicates::Keep])
                .filter(|_| column.may_build_in_equality());
            let others = [
                field!(SearchOptions, selection),
                field!(SupOptions, equality),
                field!(LiftedOptions, lifted_without),
            ];
            (others.map(name).into_iter().chain([duplicates]).collect(), unmet)
        }
        // With `--scl-clauses auto`, an instance is learned in the place of the derived clause.
        Some(Strategy::Scl) => {
            let without = name(field!(SclOptions, without));
            let decisions = name(field!(SclOptions, decisions));
            let clauses = name(field!(SclOptions, clauses));
            let unmet = extension(column.flag(without), column.flag(decisions))
                .or_else(|| require(column, clauses, &[Clauses::FirstOrder, Clauses::Ground]));
            (vec![without, decisions, clauses], unmet)
        }
        _ => return Some("not a strategy of the paper".to_owned()),
    };
    // An unknown flag, which a later version may have added, counts as an unmet premise.
    let harmless = SearchOptions::declared().iter().filter(|option| option.is_harmless);
    let known = Vec::from_iter(harmless.map(|option| option.name()).chain(NEUTRAL).chain(examined));
    unmet.or_else(|| column.flag_names().find(|it| !known.contains(it)).map(|it| format!("--{it}")))
}

/// The name of the option that has this field.
fn name(field: &str) -> &'static str {
    let option = SearchOptions::declared().iter().find(|option| option.field() == field);
    option.expect("every field is declared").name()
}

fn parse<T: ValueEnum>(text: &str) -> Option<T> {
    T::from_str(text, false).ok()
}

/// What is wrong, unless the option with this name has one of `values`.
fn require<T: ValueEnum + PartialEq>(column: &Column, name: &str, values: &[T]) -> Option<String> {
    match column.flag(name) {
        Some(text) if parse(text).is_some_and(|value| values.contains(&value)) => None,
        Some(text) => Some(format!("--{name} {text}")),
        None => Some(format!("--{name} is not recorded")),
    }
}

/// A technique that `scl` used, and that goes beyond the rules.
fn extension(without: Option<&str>, decisions: Option<&str>) -> Option<String> {
    let mut off: Vec<Extension> = without.unwrap_or("").split(',').filter_map(parse).collect();
    if decisions.and_then(parse) == Some(Decisions::Order) {
        off.push(Restarts);
    }
    let used = BEYOND_SCL.iter().find(|it| !off.contains(it) && !off.contains(&All))?;
    Some(format!("it used {}", used.to_possible_value()?.get_name()))
}
