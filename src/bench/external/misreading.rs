//! Some provers read some problems otherwise than the TPTP standard does. Their answer is then about
//! another question, and must count neither as a solution nor against the other provers.

use crate::bench::Prover;
use crate::input::{self, ReadOptions, Source};
use crate::limits::Budget;
use crate::limits::watchdog::with_deep_stack;
use crate::logic::{Kind, Problem};
use crate::status::Status;
use crate::strategy::Record;
use std::path::Path;

/// Turns the answer in `record` into `Inappropriate` if it is not about the problem in `path`.
pub fn withdraw(
    record: &mut Record,
    prover: &Prover,
    is_spass: bool,
    path: &Path,
    include_dir: Option<&Path>,
) {
    let Some(is_refuted) = record.status.is_refuted() else { return };
    if !(is_spass || (is_refuted && (prover.calls("eprover") || prover.calls("vampire")))) {
        return;
    }
    let cause = with_deep_stack(|| {
        let options = ReadOptions { include_dir, ..ReadOptions::default() };
        // We cannot judge how another prover reads a problem that we cannot read ourselves.
        let problem = input::read(&Source::load(path).ok()?, options, &Budget::default()).ok()?;
        misreading(&problem, is_spass, record.status)
    });
    if let Some(cause) = cause {
        record.detail = format!("it said {}, but {cause}", record.status);
        record.status = Status::Inappropriate;
    }
}

fn misreading(problem: &Problem, is_spass: bool, answer: Status) -> Option<&'static str> {
    let signature = &problem.terms.signature;
    let distinct = signature.iter().filter(|(_, symbol)| symbol.kind == Kind::Distinct).count();
    let conjectures = problem.formulas.iter().filter(|it| it.is_conjecture()).count();
    let is_refuted = answer.is_refuted() == Some(true);
    if is_spass && problem.has_conjecture() && problem.input_formulas == 0 {
        Some("SPASS does not negate a CNF conjecture")
    } else if is_spass && problem.has_question {
        Some("SPASS does not negate a question")
    } else if is_spass && !is_refuted && distinct > 1 && signature.equality().is_some() {
        // A refutation that does without their inequality is still right.
        Some("SPASS does not take different integers to be unequal")
    } else if conjectures > 1 && is_refuted && answer != Status::ContradictoryAxioms {
        Some("this prover settles for proving one of several conjectures")
    } else {
        None
    }
}
