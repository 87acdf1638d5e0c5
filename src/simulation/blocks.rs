//! Shows a ground lockstep run, with one block for each atomic sequence.

use super::lockstep::Lockstep;
use super::printer::Printer;
use super::sequence::Case;
use super::shown::{Block, Opening, ShownInference};
use super::superposition::Inference;
use super::view::View;
use super::violation::SimulationError;
use crate::ground::Lit;
use crate::limits::{Budget, Stop};
use std::io;

/// Shows `run` as it goes to its end. `on_sequence` sees it after each checked sequence.
pub fn watch(
    view: View,
    run: &mut Lockstep,
    literal: &dyn Fn(Lit) -> String,
    budget: &Budget,
    on_sequence: impl Fn(&Lockstep),
) -> io::Result<Result<bool, SimulationError>> {
    let mut blocks = Blocks { view, idle: None };
    blocks.view.begin(opening(&Printer { run, literal }))?;
    let mut written = Ok(());
    let ending = run.run(budget, |case, run| {
        on_sequence(run);
        if let Err(error) = blocks.sequence(case, &Printer { run, literal }) {
            // The view cannot be written, as when its pipe has closed, so the run ends.
            budget.end(Stop::Terminate);
            written = Err(error);
        }
    });
    written?;
    blocks.flush_idle()?;
    blocks.view.end()?;
    Ok(ending)
}

fn opening(printer: &Printer) -> Opening {
    let scl = &printer.run.scl;
    let mut clauses = Vec::new();
    for clause in scl.initial() {
        let (mut shown, image) = (printer.shown(clause), scl.gamma(clause));
        if image != *clause {
            shown.text += &format!("    (γ maps it to {})", printer.name(&image));
        }
        clauses.push(shown);
    }
    let heading = "N⁰, ascending, each clause from its maximal literal down";
    Opening { strategies: ["SCL-SUP", "SUP-MO"], heading, clauses }
}

struct Blocks {
    view: View,
    /// Consecutive sequences without a move share one block. This holds their number, and the first
    /// and the last D.
    idle: Option<(u64, String, String)>,
}

impl Blocks {
    fn sequence(&mut self, case: Case, printer: &Printer) -> io::Result<()> {
        let d = printer.name(&printer.run.scl.d);
        if printer.run.moves.is_empty() {
            let (count, first, _) = self.idle.take().unwrap_or((0, d.clone(), String::new()));
            self.idle = Some((count + 1, first, d));
            return Ok(());
        }
        self.flush_idle()?;
        let is_walk = matches!(case, Case::Decide | Case::Propagate | Case::Pass);
        let irregular =
            printer.run.scl.falsified_by_decision.iter().map(|clause| {
                format!("Not regular: a decision made {} false", printer.name(clause))
            });
        let state = [printer.trail(self.view.trail), printer.registers()];
        let shown = |inference: &Inference| ShownInference {
            rule: if inference.producer.is_some() { "superposition_left" } else { "factoring" },
            premises: [&inference.premise]
                .into_iter()
                .chain(&inference.producer)
                .map(|it| printer.name(it))
                .collect(),
            conclusion: printer.shown(&inference.conclusion),
        };
        self.view.show(Block {
            case: case.to_string(),
            title: if is_walk { format!("{case} on {d}") } else { case.to_string() },
            scl: printer.moves().into_iter().chain(irregular).chain(state).collect(),
            sup: superposition_side(case, printer),
            trail: Some(printer.end_of_trail(self.view.trail)),
            inferences: printer.run.inferences.iter().map(shown).collect(),
        })
    }

    fn flush_idle(&mut self) -> io::Result<()> {
        let Some((count, first, last)) = self.idle.take() else { return Ok(()) };
        let (left, right) = match count {
            1 => (format!("on {first}"), format!("{first} is true")),
            _ => (format!("{count} times, on {first} to {last}"), "these are true".to_owned()),
        };
        let (case, title) = (Case::Pass.to_string(), format!("{} {left}", Case::Pass));
        self.view.show(Block { case, title, sup: vec![right], ..Block::default() })
    }
}

/// The inferences of the last sequence, and where they leave the model construction.
fn superposition_side(case: Case, printer: &Printer) -> Vec<String> {
    let run = printer.run;
    let mut lines = Vec::new();
    for (i, inference) in (run.steps + 1 - run.inferences.len() as u64..).zip(&run.inferences) {
        let premise = printer.name(&inference.premise);
        lines.push(match &inference.producer {
            Some(other) => {
                format!("N^{i}: Superposition Left on {premise} and {}", printer.name(other))
            }
            None => format!("N^{i}: Factoring on {premise}"),
        });
        if inference.premise.maximal() != Some(inference.literal) {
            lines.push(format!("  on the selected {}", (printer.literal)(inference.literal)));
        }
        lines.push(format!("  {}", printer.definition(&inference.conclusion)));
    }
    let image = run.scl.gamma(&run.scl.d);
    let (name, atom) = (printer.name(&image), image.maximal_atom().positive());
    match case {
        _ if case == Case::Refute || case.is_s() => {}
        Case::Pass => lines.push(format!("{name} is true")),
        _ => lines.push(format!("{name} produces {}", (printer.literal)(atom))),
    }
    // Invariant (xi) has just confirmed it.
    lines.extend(
        run.scl.e.iter().map(|e| format!("{} is the minimal false clause", printer.name(e))),
    );
    lines
}
