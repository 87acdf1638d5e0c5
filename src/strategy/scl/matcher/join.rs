//! Searches the instances of a clause that a prefix of the trail makes false, or all but one literal.

use super::Watched;
use super::index::{FalseLiterals, Key};
use crate::limits::{Budget, Stop};
use crate::logic::matching::{Instantiator, matches};
use crate::logic::{Head, Literal, TermId, Terms};

/// Why a search ends early.
#[derive(Debug)]
pub enum Halt {
    /// With this instance, which is false.
    False(Vec<Literal>),
    OutOfFuel,
    Stop(Stop),
}

enum Candidates<'a> {
    /// The literal has no unbound variable, and this is its instance, if the arena has it.
    Ground(Option<Literal>),
    Positions(&'a [u32]),
}

pub struct Join<'a> {
    pub terms: &'a Terms,
    pub index: &'a FalseLiterals,
    pub clause: &'a Watched,
    /// Only the trail before this position counts.
    pub end: usize,
    /// Whether a ground literal may be propagated.
    pub is_undefined: &'a dyn Fn(Literal) -> bool,
    /// The instances found that propagate.
    pub units: &'a mut Vec<Vec<Literal>>,
    pub fuel: &'a mut u64,
    pub budget: &'a Budget,
}

impl<'a> Join<'a> {
    /// `seed` is a literal of the clause, with the instance that it must have.
    pub fn run(mut self, seed: Option<(usize, Literal)>, seeks_units: bool) -> Result<(), Halt> {
        let mut bindings = vec![None; self.clause.variables];
        let mut open: Vec<usize> = (0..self.clause.literals.len()).collect();
        if let Some((place, instance)) = seed {
            let pattern = self.clause.literals[open.swap_remove(place)];
            if !matches(self.terms, pattern.atom(), instance.atom(), &mut bindings) {
                return Ok(());
            }
        }
        self.extend(&mut open, &bindings, None, seeks_units)
    }

    /// Makes the literals `open` false. If `may_skip`, one of them can be the `gap` instead.
    fn extend(
        &mut self,
        open: &mut [usize],
        bindings: &[Option<TermId>],
        gap: Option<usize>,
        may_skip: bool,
    ) -> Result<(), Halt> {
        let work = 1 + open.len() as u64;
        self.budget.spend(4 * work).map_err(Halt::Stop)?;
        *self.fuel = self.fuel.checked_sub(work).ok_or(Halt::OutOfFuel)?;
        let Some((at, candidates)) = self.scarcest(open, bindings) else {
            return self.complete(bindings, gap);
        };
        open.swap(0, at);
        let (place, rest) = (open[0], &mut open[1..]);
        match candidates {
            Candidates::Ground(None) => return Ok(()),
            Candidates::Ground(Some(literal)) if self.is_false(literal) => {
                return self.extend(rest, bindings, gap, may_skip);
            }
            Candidates::Ground(Some(literal)) if !(self.is_undefined)(literal) => return Ok(()),
            Candidates::Ground(_) => {}
            Candidates::Positions(positions) => {
                let (pattern, mut extended) = (self.clause.literals[place].atom(), Vec::new());
                *self.fuel = self.fuel.saturating_sub(positions.len() as u64 / 2);
                for &position in positions {
                    bindings.clone_into(&mut extended);
                    let target = self.index.literals[position as usize].atom();
                    if matches(self.terms, pattern, target, &mut extended) {
                        self.extend(rest, &extended, gap, may_skip)?;
                    }
                }
            }
        }
        if may_skip { self.extend(rest, bindings, Some(place), false) } else { Ok(()) }
    }

    fn is_false(&self, literal: Literal) -> bool {
        self.index.position(literal).is_some_and(|position| position < self.end)
    }

    /// The open literal with the fewest candidates, so that a dead end shows soon.
    fn scarcest(
        &self,
        open: &[usize],
        bindings: &[Option<TermId>],
    ) -> Option<(usize, Candidates<'a>)> {
        let mut best: Option<(usize, &[u32])> = None;
        for (at, &place) in open.iter().enumerate() {
            if self.is_bound(place, bindings) {
                return Some((at, Candidates::Ground(self.instance(place, bindings))));
            }
            let literal = self.clause.literals[place];
            let key = Key::of(self.terms, literal);
            let known = |(place, &argument): (usize, &TermId)| match self.terms.head(argument) {
                Head::Variable(number) => Some(key.with(place, bindings[number]?)),
                Head::Symbol(_) => {
                    self.terms.is_ground(argument).then(|| key.with(place, argument))
                }
            };
            let arguments = self.terms.arguments(literal.atom()).iter().enumerate();
            for key in arguments.filter_map(known).chain([key]) {
                let list = self.index.list(key, self.end);
                if best.is_none_or(|(_, shortest)| list.len() < shortest.len()) {
                    best = Some((at, list));
                }
            }
        }
        best.map(|(at, list)| (at, Candidates::Positions(list)))
    }

    fn is_bound(&self, place: usize, bindings: &[Option<TermId>]) -> bool {
        self.clause.variables_of[place].iter().all(|&variable| bindings[variable].is_some())
    }

    /// The instance of a literal whose variables are bound, if the arena has it.
    fn instance(&self, place: usize, bindings: &[Option<TermId>]) -> Option<Literal> {
        let bindings: Vec<TermId> = bindings.iter().map(|term| term.unwrap_or_default()).collect();
        let literal = self.clause.literals[place];
        let atom = Instantiator::default().find(self.terms, literal.atom(), &bindings)?;
        Some(Literal::new(atom, literal.is_negative()))
    }

    fn complete(&mut self, bindings: &[Option<TermId>], gap: Option<usize>) -> Result<(), Halt> {
        let propagates = |gap| {
            self.is_bound(gap, bindings)
                && self.instance(gap, bindings).is_some_and(self.is_undefined)
        };
        if !gap.is_none_or(propagates) {
            return Ok(());
        }
        let places = 0..self.clause.literals.len();
        let ground = places.map(|at| self.instance(at, bindings).expect("it was found")).collect();
        if gap.is_none() {
            return Err(Halt::False(ground));
        }
        self.units.push(ground);
        Ok(())
    }
}
