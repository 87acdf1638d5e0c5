//! The argument as numbered steps, each with its reason in words.

use super::equational::{Lemmas, pure_equations};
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
    let mut folding = Folding::new(outline, notation);
    let mut citations: FxHashMap<StepId, String> =
        givens.citations.iter().map(|(&step, citation)| (step, citation.in_brief())).collect();
    let equations = pure_equations(outline);
    let wanted = wanted_equations(outline, &folding, &equations);
    let mut needs_blank = givens.negation.is_none();
    if !wanted.is_empty()
        && let Some(lemmas) = Lemmas::new(outline, &equations, &wanted)
    {
        lemmas.write(page, givens, notation)?;
        needs_blank |= !lemmas.is_empty();
        citations.extend(wanted.iter().map(|&step| (step, lemmas.citation(step, givens))));
        for step in &equations {
            folding.inferences.remove(step);
        }
    }
    if needs_blank {
        page.blank()?;
    }
    let (numbers, count) = (FxHashMap::default(), givens.assumptions.len());
    let mut writer =
        Writer { outline, givens, notation, folding: &folding, citations, numbers, count };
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

/// The derived ones among `equations` that a step of another kind cites.
fn wanted_equations(outline: &Outline, folding: &Folding, equations: &[StepId]) -> Vec<StepId> {
    let is_equation = FxHashSet::from_iter(equations);
    let others = folding.inferences.iter().filter(|(step, _)| !is_equation.contains(step));
    let cited = FxHashSet::from_iter(others.flat_map(|(_, inference)| inference.premises()));
    equations.iter().copied().filter(|it| cited.contains(it) && !outline.is_given(*it)).collect()
}

struct Writer<'a> {
    outline: &'a Outline<'a>,
    givens: &'a Givens,
    notation: &'a Notation<'a>,
    folding: &'a Folding<'a>,
    citations: FxHashMap<StepId, String>,
    /// The number of each statement with its reason.
    numbers: FxHashMap<(String, String), usize>,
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

    fn write_step(
        &mut self,
        page: &mut Page,
        step: StepId,
        inference: &Inference,
    ) -> io::Result<()> {
        let (clause, variables) = (self.outline.clause(step), &mut Variables::default());
        let statement = match inference.kind {
            _ if clause.is_empty() => CONTRADICTION.to_owned(),
            Kind::Splitting => self.notation.implication(clause, variables),
            _ => self.notation.clause(clause, variables),
        };
        let reason = self.reason(inference);
        // Splitting draws an inference again whenever its case comes back.
        let next = self.count + 1;
        let number = *self.numbers.entry((statement.clone(), reason.clone())).or_insert(next);
        self.citations.insert(step, format!("({number})"));
        if number != next {
            return Ok(());
        }
        self.count = number;
        let statement = format!("({number}) {statement}");
        if inference.kind == Kind::Propagation
            && let Some(propagations) = propagations(self.outline, step)
        {
            page.justified(2, &statement, "as follows")?;
            return self.write_propagations(page, step, &propagations, variables);
        }
        page.justified(2, &statement, &reason)
    }

    /// Writes the small proof by contradiction of a chain, with the `variables` of its conclusion.
    fn write_propagations(
        &self,
        page: &mut Page,
        step: StepId,
        propagations: &[(Literal, StepId)],
        variables: &mut Variables,
    ) -> io::Result<()> {
        let mut show = |literal| self.notation.literal(literal, variables);
        let denials = Vec::from_iter(self.outline.clause(step).iter().map(|it| show(it.comp())));
        if !denials.is_empty() {
            page.paragraph(8, &format!("Suppose instead {}.", denials.join(" & ")))?;
        }
        for &(literal, premise) in propagations {
            let word = if self.outline.clause(premise).len() == 1 { "We have" } else { "Then" };
            let reason = format!("by {}", self.cite(premise));
            page.justified(8, &format!("{word} {}.", show(literal)), &reason)?;
        }
        let conflict = self.cite(self.outline.premises(step)[0]);
        page.justified(8, "That is impossible.", &format!("by {conflict}"))
    }

    fn reason(&self, inference: &Inference) -> String {
        let (main, sides) = (self.cite(inference.main), self.cite_all(&inference.sides));
        match inference.kind {
            Kind::Resolution | Kind::Propagation => {
                // A case needs no mention, as the statement or another premise shows it.
                let (cases, others): (Vec<_>, Vec<_>) =
                    inference.premises().partition(|it| self.givens.cases.contains(it));
                format!("from {}", self.cite_all(if others.is_empty() { &cases } else { &others }))
            }
            Kind::Superposition => format!("from {main}, substituting equals from {sides}"),
            Kind::Rewriting if inference.ends_trivially => {
                format!("from {main}, as rewriting with {sides} makes two sides the same")
            }
            Kind::Rewriting => format!("from {main}, rewritten with {sides}"),
            Kind::Congruence => format!("from {main}, applied to a term or a part of it"),
            Kind::Factoring => format!("from {main}, with two of its parts made the same"),
            Kind::EqualityResolution => format!("from {main}, solving an equation in it"),
            Kind::TrivialInequality => format!("from {main}, as a term equals itself"),
            Kind::EqualityFactoring => {
                format!("from {main}, by cases on whether two of its equations say the same")
            }
            Kind::Splitting => format!("from {main}, split into cases"),
        }
    }
}
