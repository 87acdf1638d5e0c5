//! Reasoning with unit equations, as lemmas that are each a chain of equalities.
//!
//! If the refutation has nothing else, a last chain proves the goal. Otherwise numbered steps go on
//! from the lemmas.
//!
//! Invariant: each link that is printed has been matched against the equation that it cites, as that
//! is printed. If one does not match, there are no chains, and numbered steps take their place.

mod arena;
mod chain;
mod lemmas;
mod reconstruction;
mod replay;

pub use reconstruction::pure_equations;

use super::givens::Givens;
use super::notation::{Notation, Variables};
use super::origins::Origins;
use super::outline::Outline;
use super::page::{Page, listed};
use crate::logic::matching::matches;
use crate::logic::{TermId, Terms};
use crate::proof::StepId;
use chain::{Chain, Link, Rewrite, Sides, variables_in};
use reconstruction::{Reconstruction, reconstruct};
use rustc_hash::{FxHashMap, FxHashSet};
use std::io;

/// A chain whose links have been matched.
struct Block {
    chain: Chain,
    /// For each link, whether it uses its equation from right to left.
    is_reversed: Vec<bool>,
}

pub struct Lemmas {
    terms: Terms,
    /// The sides of the given equations and of the lemmas.
    equations: FxHashMap<StepId, Sides>,
    blocks: Vec<Block>,
    /// The number of each lemma, by its step.
    numbers: FxHashMap<StepId, usize>,
    /// For an equation that is just one use of another, that other one.
    shortcuts: FxHashMap<StepId, StepId>,
}

impl Lemmas {
    /// Proves the `wanted` ones among `steps`, which are [`pure_equations`].
    pub fn new(outline: &Outline, steps: &[StepId], wanted: &[StepId]) -> Option<Self> {
        let Reconstruction { mut terms, givens, derived, .. } = reconstruct(outline, steps)?;
        let chains = lemmas::choose(outline, &mut terms, derived, wanted)?;
        Self::verify(terms, givens, chains, &[])
    }

    /// `further` are the links of a chain that comes after the lemmas.
    fn verify(
        terms: Terms,
        equations: FxHashMap<StepId, Sides>,
        chains: Vec<(StepId, Chain)>,
        further: &[Link],
    ) -> Option<Self> {
        let (blocks, numbers, shortcuts) = Default::default();
        let mut lemmas = Self { terms, equations, blocks, numbers, shortcuts };
        let links = chains.iter().flat_map(|(_, chain)| &chain.links).chain(further);
        let cited = FxHashSet::from_iter(links.map(|link| link.equation));
        for (step, chain) in chains {
            let block = lemmas.block(chain)?;
            match block.chain.links[..] {
                [only] if !cited.contains(&step) => {
                    _ = lemmas.shortcuts.insert(step, only.equation)
                }
                _ => {
                    lemmas.equations.insert(step, block.chain.sides());
                    lemmas.blocks.push(block);
                    lemmas.numbers.insert(step, lemmas.blocks.len());
                }
            }
        }
        Some(lemmas)
    }

    /// `None` unless each link is an instance of the equation that it cites, which is known by now.
    fn block(&self, chain: Chain) -> Option<Block> {
        let mut is_reversed = Vec::new();
        for (from, link) in chain.steps() {
            let equation = *self.equations.get(&link.equation)?;
            is_reversed.push(Rewrite::find(&self.terms, equation, [from, link.to])?.is_reversed);
        }
        Some(Block { chain, is_reversed })
    }

    /// How a numbered step cites an equation that was wanted.
    pub fn citation(&self, step: StepId, givens: &Givens) -> String {
        let step = self.shortcuts.get(&step).copied().unwrap_or(step);
        match self.numbers.get(&step) {
            Some(number) => format!("lemma {number}"),
            None => givens.citations[&step].in_brief(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    pub fn write(&self, page: &mut Page, givens: &Givens, notation: &Notation) -> io::Result<()> {
        for (number, block) in (1..).zip(&self.blocks) {
            let (title, variables) = (format!("Lemma {number}"), &mut Variables::default());
            self.write_block(page, &title, block, givens, notation, variables)?;
        }
        Ok(())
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

/// A whole refutation by unit equations.
pub struct EquationalProof {
    lemmas: Lemmas,
    goal: Block,
    /// The given disequation that the goal contradicts.
    denial: StepId,
    /// The terms that the goal has for the variables of the denial, by their numbers.
    instance: Vec<Option<TermId>>,
}

impl EquationalProof {
    pub fn new(outline: &Outline) -> Option<Self> {
        let steps = Vec::from_iter(outline.clauses());
        let Reconstruction { mut terms, mut givens, derived, denial } =
            reconstruct(outline, &steps)?;
        let denial = denial?;
        let denied = givens.remove(&denial)?;
        let mut chains = lemmas::choose(outline, &mut terms, derived, &[outline.empty])?;
        let (_, goal) = chains.pop().filter(|(_, goal)| !goal.links.is_empty())?;
        let mut instance = vec![None; variables_in(&terms, denied)];
        let mut sides = denied.into_iter().zip(goal.sides());
        if !sides.all(|(general, side)| matches(&terms, general, side, &mut instance)) {
            return None;
        }
        let lemmas = Lemmas::verify(terms, givens, chains, &goal.links)?;
        Some(Self { goal: lemmas.block(goal)?, lemmas, denial, instance })
    }

    pub fn write(
        &self,
        page: &mut Page,
        origins: &Origins,
        givens: &Givens,
        notation: &Notation,
    ) -> io::Result<()> {
        self.lemmas.write(page, givens, notation)?;
        let variables = &mut Variables::default();
        self.lemmas.write_block(page, "Goal", &self.goal, givens, notation, variables)?;
        let user_name = |number| origins.variable_name(self.denial, number);
        let (user_variables, mut values) = (&mut Variables::preferring(&user_name), Vec::new());
        for (number, term) in self.instance.iter().enumerate() {
            if let Some(term) = term {
                let variable = notation.text(format!("X{number}"), user_variables);
                let value = notation.text(self.lemmas.terms.show(*term), variables);
                values.push(format!("{variable} := {value}"));
            }
        }
        let instance = if values.is_empty() { "" } else { ", with " };
        let denial = givens.citations[&self.denial].in_full();
        page.blank()?;
        page.paragraph(0, &format!("This contradicts {denial}{instance}{}.", listed(&values)))
    }
}
