//! A refutation by unit equations, as lemmas and a goal that are each a chain of equalities.
//!
//! Invariant: each link that is printed has been matched against the equation that it cites, as that
//! is printed. If one does not match, there is no equational proof, and numbered steps take its place.

mod arena;
mod chain;
mod lemmas;
mod reconstruction;
mod replay;

use super::givens::Givens;
use super::notation::{Notation, Variables};
use super::origins::Origins;
use super::outline::Outline;
use super::page::{Page, listed};
use crate::logic::matching::matches;
use crate::logic::{TermId, Terms};
use crate::proof::StepId;
use chain::{Chain, Rewrite, Sides, variables_in};
use reconstruction::{Reconstruction, reconstruct};
use rustc_hash::FxHashMap;
use std::io;

/// A chain whose links have been matched.
struct Block {
    chain: Chain,
    /// For each link, whether it uses its equation from right to left.
    is_reversed: Vec<bool>,
}

pub struct EquationalProof {
    terms: Terms,
    lemmas: Vec<Block>,
    /// The number of each lemma, by its step.
    numbers: FxHashMap<StepId, usize>,
    goal: Block,
    /// The given disequation that the goal contradicts.
    denial: StepId,
    /// The terms that the goal has for the variables of the denial, by their numbers.
    instance: Vec<Option<TermId>>,
}

impl EquationalProof {
    pub fn reconstruct(outline: &Outline) -> Option<Self> {
        let Reconstruction { mut terms, givens, derived, denial, goal } = reconstruct(outline)?;
        let (chains, goal) = lemmas::choose(outline, &mut terms, derived, &goal)?;
        let mut equations = givens;
        let denied = equations.remove(&denial)?;
        let (mut lemmas, mut numbers) = (Vec::new(), FxHashMap::default());
        for (step, chain) in chains {
            let sides = chain.sides();
            lemmas.push(Block::verify(&terms, &equations, chain)?);
            numbers.insert(step, lemmas.len());
            equations.insert(step, sides);
        }
        let mut instance = vec![None; variables_in(&terms, denied)];
        let mut sides = denied.into_iter().zip(goal.sides());
        if !sides.all(|(general, side)| matches(&terms, general, side, &mut instance)) {
            return None;
        }
        let goal = Block::verify(&terms, &equations, goal)?;
        Some(Self { terms, lemmas, numbers, goal, denial, instance })
    }

    pub fn write(
        &self,
        page: &mut Page,
        origins: &Origins,
        givens: &Givens,
        notation: &Notation,
    ) -> io::Result<()> {
        for (number, lemma) in (1..).zip(&self.lemmas) {
            let (title, variables) = (format!("Lemma {number}"), &mut Variables::default());
            self.write_block(page, &title, lemma, givens, notation, variables)?;
        }
        let variables = &mut Variables::default();
        self.write_block(page, "Goal", &self.goal, givens, notation, variables)?;
        let user_name = |number| origins.variable_name(self.denial, number);
        let (user_variables, mut values) = (&mut Variables::preferring(&user_name), Vec::new());
        for (number, term) in self.instance.iter().enumerate() {
            if let Some(term) = term {
                let variable = notation.text(format!("X{number}"), user_variables);
                let value = notation.text(self.terms.show(*term), variables);
                values.push(format!("{variable} := {value}"));
            }
        }
        let instance = if values.is_empty() { "" } else { ", with " };
        let denial = givens.citations[&self.denial].in_full();
        page.blank()?;
        page.paragraph(0, &format!("This contradicts {denial}{instance}{}.", listed(&values)))
    }

    fn write_block(
        &self,
        page: &mut Page,
        title: &str,
        block: &Block,
        givens: &Givens,
        notation: &Notation,
        variables: &mut Variables,
    ) -> io::Result<()> {
        let mut show = |term| notation.text(self.terms.show(term), variables);
        let [left, right] = block.chain.sides().map(&mut show);
        page.blank()?;
        page.paragraph(0, &format!("{title}: {left} = {right}"))?;
        if block.chain.links.is_empty() {
            return page.line("Proof: The two sides are the same.");
        }
        page.line("Proof:")?;
        page.line(&format!("    {left}"))?;
        for (link, &is_reversed) in block.chain.links.iter().zip(&block.is_reversed) {
            let equation = match self.numbers.get(&link.equation) {
                Some(number) => format!("lemma {number}"),
                None => givens.citations[&link.equation].in_full(),
            };
            let direction = if is_reversed { ", right to left" } else { "" };
            page.line(&format!("  = {{ by {equation}{direction} }}"))?;
            page.line(&format!("    {}", show(link.to)))?;
        }
        Ok(())
    }
}

impl Block {
    /// `None` unless each link is an instance of one of the `equations`, the one that it cites.
    fn verify(terms: &Terms, equations: &FxHashMap<StepId, Sides>, chain: Chain) -> Option<Self> {
        let mut is_reversed = Vec::new();
        for (from, link) in chain.steps() {
            let rewrite = Rewrite::find(terms, *equations.get(&link.equation)?, [from, link.to])?;
            is_reversed.push(rewrite.is_reversed);
        }
        Some(Self { chain, is_reversed })
    }
}
