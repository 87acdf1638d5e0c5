//! The argument as numbered steps, each with its reason in words.

use super::folding::{Folding, Inference, Kind};
use super::givens::Givens;
use super::notation::{Notation, Variables};
use super::outline::Outline;
use super::page::{Page, listed};
use super::propagation::propagations;
use crate::logic::Literal;
use crate::proof::StepId;
use rustc_hash::{FxHashMap, FxHashSet};
use std::io;

const CONTRADICTION: &str = "Contradiction";

pub fn write(
    page: &mut Page,
    outline: &Outline,
    givens: &Givens,
    notation: &Notation,
) -> io::Result<()> {
    let folding = Folding::new(outline, notation);
    let citations = givens.citations.iter().map(|(&step, it)| (step, it.in_brief())).collect();
    let count = givens.assumptions.len();
    let mut writer = Writer { outline, notation, folding: &folding, citations, count };
    if givens.negation.is_none() {
        page.blank()?;
    }
    for step in outline.clauses() {
        if let Some(inference) = folding.inferences.get(&step) {
            writer.write_step(page, step, inference)?;
        }
    }
    if outline.is_given(folding.original(outline.empty)) {
        let reason = format!("from {}", writer.cite(outline.empty));
        page.justified(2, &format!("({}) {CONTRADICTION}", writer.count + 1), &reason)?;
    }
    Ok(())
}

struct Writer<'a> {
    outline: &'a Outline<'a>,
    notation: &'a Notation<'a>,
    folding: &'a Folding<'a>,
    citations: FxHashMap<StepId, String>,
    /// How many steps have a number.
    count: usize,
}

impl Writer<'_> {
    fn cite(&self, step: StepId) -> &str {
        &self.citations[&self.folding.original(step)]
    }

    /// Each of the steps once.
    fn cite_all(&self, steps: &[StepId]) -> String {
        let mut seen = FxHashSet::default();
        let citations = steps.iter().map(|&step| self.cite(step));
        listed(&Vec::from_iter(citations.filter(|&citation| seen.insert(citation))))
    }

    fn statement(&self, step: StepId) -> String {
        match self.outline.clause(step) {
            [] => CONTRADICTION.to_owned(),
            clause => self.notation.clause(clause, &mut Variables::default()),
        }
    }

    fn write_step(&mut self, page: &mut Page, step: StepId, it: &Inference) -> io::Result<()> {
        let statement = self.statement(step);
        if let Some(premise) = self.restated_premise(it, &statement) {
            self.citations.insert(step, self.cite(premise).to_owned());
            return Ok(());
        }
        self.count += 1;
        self.citations.insert(step, format!("({})", self.count));
        let statement = format!("({}) {statement}", self.count);
        if it.kind == Kind::Propagation
            && let Some(propagations) = propagations(self.outline, step)
        {
            let is_last = self.outline.clause(step).is_empty();
            let reason = if is_last { "as follows" } else { "for suppose that it is false" };
            page.justified(2, &statement, reason)?;
            return self.write_propagations(page, &propagations, it.main);
        }
        page.justified(2, &statement, &self.reason(it))
    }

    /// The premise that reads just like the conclusion, if the others only suppose cases. Splitting
    /// takes such a step to tell its solver of a fact.
    fn restated_premise(&self, inference: &Inference, statement: &str) -> Option<StepId> {
        let is_case = |&step: &StepId| {
            self.outline.is_given(step)
                && self.outline.clause(step).iter().any(|&it| self.notation.is_condition(it))
        };
        let mut premises = inference.sides.iter().copied().chain([inference.main]);
        let premise = premises.find(|it| !is_case(it))?;
        (premises.all(|it| is_case(&it)) && self.statement(premise) == statement).then_some(premise)
    }

    fn write_propagations(
        &self,
        page: &mut Page,
        propagations: &[(Literal, StepId)],
        conflict: StepId,
    ) -> io::Result<()> {
        for &(literal, premise) in propagations {
            let literal = self.notation.literal(literal, &mut Variables::default());
            page.justified(8, &format!("then {literal}"), &format!("by {}", self.cite(premise)))?;
        }
        page.justified(8, "which is impossible", &format!("by {}", self.cite(conflict)))
    }

    fn reason(&self, inference: &Inference) -> String {
        let (main, sides) = (self.cite(inference.main), self.cite_all(&inference.sides));
        match inference.kind {
            Kind::Resolution | Kind::Propagation => {
                format!(
                    "from {}",
                    self.cite_all(&[&[inference.main], &inference.sides[..]].concat())
                )
            }
            Kind::Superposition => format!("from {main}, replacing equals by {sides}"),
            Kind::Rewriting if inference.ends_trivially => {
                format!("from {main}, as rewriting with {sides} makes two sides the same")
            }
            Kind::Rewriting => format!("from {main}, rewritten with {sides}"),
            Kind::Congruence => format!("from {main}, applied to a term or a part of it"),
            Kind::Factoring => format!("from {main}, with two of its parts made the same"),
            Kind::EqualityResolution => format!("from {main}, with two sides made the same"),
            Kind::TrivialInequality => format!("from {main}, as a term equals itself"),
            Kind::EqualityFactoring => {
                format!("from {main}, by cases on whether two of its equations say the same")
            }
            Kind::Naming => format!("from {main}, abbreviated"),
        }
    }
}
