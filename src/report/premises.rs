//! Whether a strategy's runs met the premises under which the paper shows that no clause is
//! redundant. The options of the runs decide, and never the strategy's name.
//!
//! The paper has two such results. On a finite set of ground clauses, which are multisets with no
//! selected literal, SUP-MO infers no redundant clause. And a regular run of SCL's rules learns
//! none, which covers SCL-SUP by Lemma 17.

use super::column::{Column, NEUTRAL};

/// The flags that change only the clause set or the order. They do no harm, as the results hold
/// for every clause set and every order. An unknown flag, which a later version may have added,
/// counts as an unmet premise.
const HARMLESS: [&str; 11] = [
    "bound",
    "grounding",
    "ordering",
    "precedence",
    "precedence-heuristic",
    "weight",
    "preprocess",
    "no-preprocess",
    "sine",
    "sine-depth",
    "remove-unused-definitions",
];

/// The techniques of `scl` that are not rules of SCL. The others only choose what Decide decides.
const BEYOND_SCL: [&str; 5] = ["restarts", "minimisation", "deletion", "first-uip", "backjump"];

/// The first premise that the runs of `column` are not known to have met, if there is one.
pub fn unmet(column: &Column) -> Option<String> {
    let require = |name: &str, values: &[&str]| match column.flag(name) {
        Some(value) if values.contains(&value) => None,
        Some(value) => Some(format!("--{name} {value}")),
        None => Some(format!("--{name} is not recorded")),
    };
    let (examined, unmet): (&[&str], _) = match column.own_strategy() {
        // With selection SCL-SUP needs a rule that SCL lacks, and its run may not be regular.
        Some("scl-sup" | "sup-mo") => (
            &["selection", "duplicates"],
            require("selection", &["none"]).or_else(|| require("duplicates", &["keep"])),
        ),
        // With `--scl-clauses auto`, an instance is learned in the place of the derived clause.
        Some("scl") => (
            &["scl-without", "scl-decisions", "scl-clauses"],
            extension(column).or_else(|| require("scl-clauses", &["first-order", "ground"])),
        ),
        _ => return Some("not a strategy of the paper".to_owned()),
    };
    let is_known =
        |name: &&str| [&NEUTRAL[..], &HARMLESS, examined].iter().any(|it| it.contains(name));
    unmet.or_else(|| column.flag_names().find(|name| !is_known(name)).map(|it| format!("--{it}")))
}

/// A technique that `scl` used, and that goes beyond the rules.
fn extension(column: &Column) -> Option<String> {
    let mut off: Vec<&str> = column.flag("scl-without").unwrap_or("").split(',').collect();
    if column.flag("scl-decisions") == Some("order") {
        off.push("restarts");
    }
    let is_on = |technique: &&str| !off.contains(technique) && !off.contains(&"all");
    BEYOND_SCL.into_iter().find(is_on).map(|technique| format!("it used {technique}"))
}
