//! The refutation of `scl`. The search keeps only a chain of reasons for each lemma, so the steps
//! in between are made again here, one Resolve or Factorize a line.

use super::writer::{Step, Writer};
use crate::engine::scl::{Chain, ClosureId, Closures, Scl, Source};
use crate::ground::Grounder;
use crate::logic::closure::{Lifter, OwnedClosure};
use crate::logic::{Terms, without_repeats};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::io::{self, Write};
use std::rc::Rc;

/// A line, and its clause as a closure.
type Line = (Step, Rc<OwnedClosure>);

pub fn write(out: &mut dyn Write, scl: &Scl, empty: ClosureId) -> io::Result<()> {
    let (closures, grounder) = (&scl.closures, &scl.ladder.grounder);
    let chain_of =
        |lemma: u32| closures.lemmas[lemma as usize].chain.as_ref().expect("a proof was wanted");
    let (mut needed, mut open) = (BTreeSet::new(), vec![empty]);
    while let Some(closure) = open.pop() {
        if let Source::Lemma(lemma) = closures.source(closure)
            && needed.insert(lemma)
        {
            let Chain { first, reasons } = chain_of(lemma);
            open.extend(reasons.iter().map(|reason| reason.1).chain([*first]));
        }
    }
    let mut replay = Replay {
        writer: Writer::new(out, grounder.problem()),
        terms: grounder.problem().terms.clone(),
        closures,
        grounder,
        lemmas: FxHashMap::default(),
        premises: FxHashMap::default(),
    };
    for lemma in needed {
        let step = replay.chain(chain_of(lemma), closures.lemmas[lemma as usize].is_lifted)?;
        replay.lemmas.insert(lemma, step);
    }
    replay.source(empty).map(drop)
}

struct Replay<'a> {
    writer: Writer<'a>,
    /// The search's, and those of the steps in between.
    terms: Terms,
    closures: &'a Closures,
    grounder: &'a Grounder,
    lemmas: FxHashMap<u32, Step>,
    /// By closure, and by whether it is lifted.
    premises: FxHashMap<(ClosureId, bool), Line>,
}

impl Replay<'_> {
    fn chain(&mut self, chain: &Chain, is_lifted: bool) -> io::Result<Step> {
        let (mut step, first) = self.premise(chain.first, is_lifted)?;
        let mut lifter = Lifter::default();
        lifter.start(OwnedClosure::borrow(&first));
        for &(pivot, reason) in &chain.reasons {
            let (side, reason) = self.premise(reason, is_lifted)?;
            lifter.resolve(&self.terms, OwnedClosure::borrow(&reason), pivot);
            let resolvent = without_repeats(&lifter.closure(&mut self.terms).literals);
            step = self.writer.inference(
                "resolution",
                self.terms.show_clause(&resolvent),
                &[step, side],
            )?;
            if is_lifted {
                step = self.factorize(&mut lifter, step, resolvent.len())?;
            }
        }
        Ok(step)
    }

    /// A line for each Factorize that changes the set of literals, which has this `length`.
    fn factorize(
        &mut self,
        lifter: &mut Lifter,
        mut step: Step,
        mut length: usize,
    ) -> io::Result<Step> {
        while lifter.factorize(&self.terms) {
            let factor = without_repeats(&lifter.closure(&mut self.terms).literals);
            if std::mem::replace(&mut length, factor.len()) > factor.len() {
                step =
                    self.writer.inference("factoring", self.terms.show_clause(&factor), &[step])?;
            }
        }
        Ok(step)
    }

    /// A closure, or else its instance, with no ground literal twice.
    fn premise(&mut self, id: ClosureId, is_lifted: bool) -> io::Result<Line> {
        if let Some(line) = self.premises.get(&(id, is_lifted)) {
            return Ok(line.clone());
        }
        let (step, closure) = (self.source(id)?, self.closures.get(id, self.grounder));
        let (step, closure) = if is_lifted {
            let mut lifter = Lifter::default();
            lifter.start(closure);
            let step =
                self.factorize(&mut lifter, step, without_repeats(closure.literals).len())?;
            (step, lifter.closure(&mut self.terms))
        } else {
            let step = self.writer.instance(step, closure.variables, closure.ground)?;
            (step, OwnedClosure::of_ground(without_repeats(closure.ground)))
        };
        Ok(self.premises.entry((id, is_lifted)).or_insert((step, Rc::new(closure))).clone())
    }

    fn source(&mut self, id: ClosureId) -> io::Result<Step> {
        match self.closures.source(id) {
            Source::Input(clause) => self.writer.input(clause as usize),
            Source::Lemma(lemma) => Ok(self.lemmas[&lemma]),
        }
    }
}
