//! Clauses, moves and states as text. The clauses of N^i are C1, C2, … in the order they came.

use super::clause::Clause;
use super::lockstep::Lockstep;
use super::move_queue::Move;
use super::shown::{ShownClause, clause_text, end_of_trail, multiplicities};
use super::trail::Annotation;
use super::violation::Violation;
use crate::ground::Lit;
use crate::logic::Count;

pub struct Printer<'a> {
    pub run: &'a Lockstep,
    pub literal: &'a dyn Fn(Lit) -> String,
}

fn join(items: impl Iterator<Item = String>, separator: &str) -> String {
    items.collect::<Vec<_>>().join(separator)
}

impl Printer<'_> {
    fn entries<'c>(&self, clause: &'c Clause) -> impl Iterator<Item = (String, &'c Count)> {
        clause.entries().iter().map(|(literal, copies)| ((self.literal)(*literal), copies))
    }

    pub fn clause(&self, clause: &Clause) -> String {
        clause_text(self.entries(clause))
    }

    pub fn shown(&self, clause: &Clause) -> ShownClause {
        let has_name = !clause.is_empty() && self.run.sup.place(clause).is_some();
        ShownClause {
            text: self.definition(clause),
            name: has_name.then(|| self.name(clause)),
            clause: multiplicities(self.entries(clause)),
            substitution: None,
        }
    }

    pub fn name(&self, clause: &Clause) -> String {
        match self.run.sup.place(clause) {
            _ if clause.is_empty() => "⊥".to_owned(),
            Some(place) => format!("C{}", place + 1),
            None => format!("({})", self.clause(clause)),
        }
    }

    /// The name, and what it stands for.
    pub fn definition(&self, clause: &Clause) -> String {
        match self.run.sup.place(clause) {
            Some(place) if !clause.is_empty() => {
                format!("C{} = {}", place + 1, self.clause(clause))
            }
            _ => self.clause(clause),
        }
    }

    /// At most the last `most` literals of Γ.
    pub fn end_of_trail(&self, most: usize) -> Vec<String> {
        end_of_trail(self.run.scl.trail().entries(), most, |(literal, annotation)| match annotation
        {
            Annotation::Level(level) => format!("{}^{level}", (self.literal)(*literal)),
            Annotation::Reason(reason) => {
                format!("{}^{}", (self.literal)(*literal), self.name(reason))
            }
        })
    }

    pub fn trail(&self, most: usize) -> String {
        format!("Γ = [{}]", self.end_of_trail(most).join(", "))
    }

    /// k, E, i and D.
    pub fn registers(&self) -> String {
        let scl = &self.run.scl;
        let e = scl.e.as_ref().map_or("⊤".to_owned(), |e| self.name(e));
        format!("k = {}, E = {e}, i = {}, D = {}", scl.k, scl.i, self.name(&scl.d))
    }

    /// One line for each move, except that consecutive applications of Decide, or of Skip, share
    /// one.
    pub fn moves(&self) -> Vec<String> {
        let rows = self.run.moves.chunk_by(|a, b| {
            matches!(
                (a, b),
                (Move::Decide { .. }, Move::Decide { .. }) | (Move::Skip(_), Move::Skip(_))
            )
        });
        let line = |row: &[Move]| {
            let objects = join(row.iter().map(|taken| self.describe(taken).1), ", ");
            format!("{} {objects}", self.describe(&row[0]).0)
        };
        rows.map(line).collect()
    }

    /// The rule, and what it is applied to.
    fn describe(&self, taken: &Move) -> (&'static str, String) {
        match taken {
            Move::SuperpositionLeft(clause) => ("Superposition Left to", self.clause(clause)),
            Move::Factoring(clause) => ("Factoring to", self.clause(clause)),
            Move::Decide { literal, .. } => ("Decide", (self.literal)(*literal)),
            Move::Propagate { literal, reason } => {
                ("Propagate", format!("{} from {}", (self.literal)(*literal), self.name(reason)))
            }
            Move::Conflict(clause) => ("Conflict", self.name(clause)),
            Move::Resolve { conclusion, times } if times.is_one() => {
                ("Resolve", format!("to {}", self.name(conclusion)))
            }
            Move::Resolve { conclusion, times } => {
                ("Resolve", format!("{times} times, to {}", self.name(conclusion)))
            }
            Move::Skip(literal) => ("Skip", (self.literal)(*literal)),
            Move::Backtrack(clause) => ("Backtrack,", format!("learn {}", self.definition(clause))),
            Move::Restart { kept } => ("Restart,", format!("keep {kept}")),
            Move::Gamma { clause, .. } => (
                "Set",
                format!("γ({}) = {}", self.name(clause), self.name(&self.run.scl.sfac(clause))),
            ),
        }
    }

    /// The model, as far as the clauses up to γ(D) build it.
    fn model(&self) -> String {
        let image = self.run.scl.gamma(&self.run.scl.d);
        let productive = self.run.sup.productive().iter().take_while(|clause| **clause <= image);
        let atoms = productive.map(|clause| {
            format!("{} by {}", (self.literal)(clause.maximal_atom().positive()), self.name(clause))
        });
        format!("model up to {} = {{{}}}", self.name(&image), join(atoms, ", "))
    }

    /// What failed, and both states in full.
    pub fn failure(&self, violations: &[Violation]) -> String {
        let Lockstep { scl, sup, steps, .. } = self.run;
        let mut lines = Vec::new();
        for Violation { claim, reason, culprit } in violations {
            let culprit = culprit.as_ref().map(|clause| format!(": {}", self.clause(clause)));
            lines.push(format!("Violated: {claim}: {reason}{}", culprit.unwrap_or_default()));
        }
        let remapped = scl.clauses().iter().filter(|clause| scl.gamma(clause) != **clause);
        let gamma = remapped.map(|c| format!("{} ↦ {}", self.name(c), self.name(&scl.gamma(c))));
        lines.extend([
            "SCL-SUP".to_owned(),
            format!("  last moves: [{}]", self.moves().join("; ")),
            format!("  {}", self.trail(usize::MAX)),
            format!("  {}", self.registers()),
            format!("  U = {{{}}}", join(scl.learned().iter().map(|c| self.name(c)), ", ")),
            format!("  γ = {{{}}}, and else the identity", join(gamma, ", ")),
            format!("SUP-MO in N^{steps}, of which the first {} are N⁰", scl.initial().len()),
        ]);
        lines.extend(sup.history().iter().map(|clause| format!("  {}", self.definition(clause))));
        lines.push(format!("  {}", self.model()));
        lines.join("\n")
    }
}
