//! The stages of a run one by one, for the benchmarks in `benches/`. Not part of the public API.

use crate::clausify::clausify;
use crate::ground::{self, Deepening, Duplicates, GroundOptions, GroundSet, Grounder, Grounding};
use crate::input::{self, ReadOptions, Source};
use crate::limits::Budget;
use crate::logic::Problem;
use crate::logic::order::AtomOrdering;
use crate::logic::precedence::{Heuristic, Precedence};
use crate::proof::Derivation;
use crate::run::Strategy;
use crate::strategy::paper::{Engine, SclSup, SupMo, Unobserved, Verdict};
use crate::strategy::{SearchOptions, prepare};
use anyhow::{Result, bail};

/// A problem that is ready for grounding.
#[derive(Clone)]
pub struct Parsed(Problem);

/// The instances within a bound.
pub struct Instantiated(Grounder);

/// N⁰.
#[derive(Clone)]
pub struct Ranked(GroundSet, Duplicates);

pub fn parse(text: &str) -> Result<Parsed> {
    let (source, budget) = (Source::new("input".as_ref(), text.into())?, Budget::default());
    let mut problem = input::read(&source, ReadOptions::default(), &budget)?;
    clausify(&mut problem, &mut Derivation::default(), &budget)?;
    prepare(&mut problem, &mut Derivation::default(), &SearchOptions::default(), &budget)?;
    Ok(Parsed(problem))
}

impl Parsed {
    pub fn instantiate(self, bound: u32, is_full: bool) -> Result<Instantiated> {
        let grounding = if is_full { Grounding::Full } else { Grounding::Relevant };
        let mut grounder = Grounder::new(self.0, grounding, &Budget::default())?;
        grounder.extend(bound, &Budget::default())?;
        Ok(Instantiated(grounder))
    }

    /// Instantiates, ranks and sorts.
    pub fn ground(self, bound: u32, merges: bool) -> Result<Ranked> {
        let duplicates = if merges { Duplicates::Merge } else { Duplicates::Keep };
        let options = GroundOptions { bound: Some(bound), duplicates, ..GroundOptions::default() };
        let budget = Budget::default();
        Ok(Ranked(Deepening::new(self.0, options, &budget)?.ground(&budget)?, duplicates))
    }
}

impl Instantiated {
    /// Ranks the atoms, and counts them.
    pub fn rank(&self, by_lpo: bool) -> Result<usize> {
        let terms = &self.0.problem().terms;
        let ordering = if by_lpo { AtomOrdering::Lpo } else { AtomOrdering::Kbo };
        let precedence = Precedence::new(terms, std::iter::empty(), Heuristic::Occurrence, &[]);
        Ok(ground::rank(terms, &precedence, ordering, self.0.atoms(), &Budget::default())?.len())
    }
}

impl Ranked {
    pub fn is_satisfiable(self, strategy: Strategy) -> Result<bool> {
        match strategy {
            Strategy::SupMo => self.solve::<SupMo>(),
            Strategy::SclSup => self.solve::<SclSup>(),
            _ => bail!("{strategy} does not work on a ranked grounding"),
        }
    }

    fn solve<E: Engine>(self) -> Result<bool> {
        let mut engine = E::new(self.0.clauses, self.0.ranking.len(), self.1.into());
        Ok(engine.run(&mut Unobserved, &Budget::default())? == Verdict::Satisfied)
    }
}
