//! SPASS reads some TPTP problems otherwise than the standard does. Its answer is then about
//! another question, and must count neither as a solution nor against the other provers.

use crate::input::{self, ReadOptions, Source};
use crate::limits::Budget;
use crate::limits::watchdog::with_deep_stack;
use crate::logic::{Kind, Problem};
use crate::status::Status;
use crate::strategy::Record;
use std::path::Path;

/// Turns SPASS's answer in `record` into `Inappropriate` if it is not about the problem in `path`.
pub fn withdraw_misreading(record: &mut Record, path: &Path, include_dir: Option<&Path>) {
    let Some(is_refuted) = record.status.is_refuted() else { return };
    let read = || {
        let options = ReadOptions { include_dir, ..ReadOptions::default() };
        input::read(&Source::load(path)?, options, &Budget::default())
    };
    // We cannot judge how SPASS reads a problem that we cannot read ourselves.
    let Ok(problem) = with_deep_stack(read) else { return };
    if let Some(cause) = misreading(&problem, is_refuted) {
        record.detail = format!("it said {}, but {cause}", record.status);
        record.status = Status::Inappropriate;
    }
}

fn misreading(problem: &Problem, is_refuted: bool) -> Option<&'static str> {
    let signature = &problem.terms.signature;
    let distinct = signature.iter().filter(|(_, symbol)| symbol.kind == Kind::Distinct).count();
    if problem.conjecture.is_some() {
        Some("SPASS does not negate a CNF conjecture")
    } else if !is_refuted && distinct > 1 && signature.equality().is_some() {
        // A refutation that does without their inequality is still right.
        Some("SPASS does not take different integers to be unequal")
    } else {
        None
    }
}
