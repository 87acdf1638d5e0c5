//! Turns each step of a refutation by unit equations into a chain.
//!
//! An equation is proved forwards, from its premises. The disequations form one path from a given
//! s ≠ t to ⊥. That path is followed backwards, which finds an instance of s = t and its chain.

use super::super::outline::Outline;
use super::arena::Arena;
use super::chain::{Chain, Sides, variables_in};
use super::replay::Replay;
use crate::logic::{Head, Terms};
use crate::proof::{EqualityAxiom, Rule, StepId};
use rustc_hash::{FxHashMap, FxHashSet};

/// Beyond any of these limits nobody would read the chains, and numbered steps are cheaper.
const MOST_STEPS: usize = 30_000;
const LARGEST_TERM: u32 = 500;
const MOST_WORK: usize = 50_000_000;

/// All its terms have the names of ground terms written out.
pub struct Reconstruction {
    pub terms: Terms,
    /// The sides of the given equations and of the given disequation.
    pub givens: FxHashMap<StepId, Sides>,
    /// The chain of each other equation. It cites only given equations and earlier chains. The chain
    /// of ⊥ is that of the goal.
    pub derived: Vec<(StepId, Chain)>,
    /// The given disequation, if ⊥ is among the steps.
    pub denial: Option<StepId>,
}

/// The unit equations that are given, or follow from such equations alone.
pub fn pure_equations(outline: &Outline) -> Vec<StepId> {
    let mut pure = FxHashSet::default();
    let is_pure = |&step: &StepId| {
        is_unit_equation(outline, step)
            && !outline.clause(step)[0].is_negative()
            && (outline.is_given(step) || outline.premises(step).iter().all(|it| pure.contains(it)))
            && pure.insert(step)
    };
    outline.clauses().filter(is_pure).collect()
}

/// `None` unless all `steps` but ⊥ conclude unit equations or disequations, and can be replayed.
pub fn reconstruct(outline: &Outline, steps: &[StepId]) -> Option<Reconstruction> {
    let (has_goal, steps) = match steps {
        [others @ .., last] if *last == outline.empty => (true, others),
        _ => (false, steps),
    };
    if steps.len() > MOST_STEPS || !steps.iter().all(|&step| is_unit_equation(outline, step)) {
        return None;
    }
    let mut replayer = Replayer { outline, arena: Arena::new(outline.terms), work: 0 };
    let mut in_order_of_recording = steps.to_vec();
    in_order_of_recording.sort_unstable();
    for (constant, term) in in_order_of_recording.iter().filter_map(|&it| outline.abbreviation(it))
    {
        replayer.arena.abbreviate(constant, term);
    }
    let (mut givens, mut derived) = (FxHashMap::default(), Vec::new());
    for &step in steps {
        let sides = replayer.sides(step)?.map(|side| replayer.arena.unfold(side));
        let is_identity = outline.abbreviation(step).is_some()
            || outline.rule(step) == Rule::EqualityAxiom(EqualityAxiom::Reflexivity);
        if is_identity {
            derived.push((step, Chain::new(sides[0])));
        } else if outline.is_given(step) {
            givens.insert(step, sides);
        } else if !replayer.is_negative(step) {
            derived.push((step, replayer.equation(step)?));
        }
    }
    let mut denial = None;
    if has_goal {
        let (denied, goal) = replayer.goal()?;
        derived.push((outline.empty, goal));
        denial = Some(denied);
    }
    Some(Reconstruction { terms: replayer.arena.terms, givens, derived, denial })
}

/// The chains have no types. That is safe unless both sides are variables, as no symbol then keeps
/// the equation to its own type.
fn is_unit_equation(outline: &Outline, step: StepId) -> bool {
    let (terms, &[literal]) = (outline.terms, outline.clause(step)) else { return false };
    let is_variable = |side| matches!(terms.head(side), Head::Variable(_));
    terms
        .sides(literal.atom())
        .is_some_and(|it| !terms.is_typed() || !it.into_iter().all(is_variable))
}

struct Replayer<'a> {
    outline: &'a Outline<'a>,
    arena: Arena<'a>,
    work: usize,
}

impl Replayer<'_> {
    fn is_negative(&self, step: StepId) -> bool {
        self.outline.clause(step).iter().any(|literal| literal.is_negative())
    }

    fn sides(&mut self, step: StepId) -> Option<Sides> {
        let sides = self.outline.terms.sides(self.outline.clause(step).first()?.atom())?;
        let sides = sides.map(|side| self.arena.import(side));
        sides.iter().all(|&side| self.arena.terms.weight(side) <= LARGEST_TERM).then_some(sides)
    }

    fn unfolded(&mut self, chain: &Chain) -> Option<Chain> {
        let chain = chain.map(|term| self.arena.unfold(term));
        (chain.width(&self.arena.terms) <= LARGEST_TERM).then_some(chain)
    }

    /// Replays `step` with `conclusion` for its own, whose variables are below `unused`. Returns the
    /// main premise, and the chains from the sides of its instance.
    fn replay(
        &mut self,
        step: StepId,
        conclusion: Sides,
        unused: &mut usize,
    ) -> Option<(StepId, [Chain; 2])> {
        let (main, equation) = match (self.outline.rule(step), &self.outline.premises(step)[..]) {
            (Rule::Instantiation | Rule::Factoring, &[main]) => (main, None),
            (Rule::Rewriting, &[main, equation]) | (Rule::Superposition, &[equation, main]) => {
                (main, Some((equation, self.sides(equation)?)))
            }
            _ => return None,
        };
        let premise = self.sides(main)?;
        let mut replay = Replay::new(&mut self.arena.terms, *unused);
        let chains = replay.rewriting(premise, equation, conclusion)?;
        *unused = replay.unused();
        self.work += replay.work;
        let is_small = chains.iter().all(|it| it.width(&self.arena.terms) <= LARGEST_TERM);
        (is_small && self.work <= MOST_WORK).then_some((main, chains))
    }

    /// The chain from one side of a derived equation to the other.
    fn equation(&mut self, step: StepId) -> Option<Chain> {
        let sides = self.sides(step)?;
        let mut unused = variables_in(&self.arena.terms, sides);
        let (main, [left, right]) = self.replay(step, sides, &mut unused)?;
        let mut chain = left.reversed();
        chain.push(main, right.start);
        chain.append(&right);
        self.unfolded(&chain)
    }

    /// The given disequation, and the chain from the left side of its instance to the right.
    fn goal(&mut self) -> Option<(StepId, Chain)> {
        let premises = self.outline.premises(self.outline.empty);
        if self.outline.is_given(self.outline.empty) {
            return None;
        }
        let (negative, positive): (Vec<_>, Vec<_>) =
            premises.into_iter().partition(|&premise| self.is_negative(premise));
        let (mut step, equation) = match (&negative[..], &positive[..]) {
            (&[denial], []) => (denial, None),
            (&[denial], &[equation]) => (denial, Some(self.sides(equation)?)),
            _ => return None,
        };
        let denied = self.sides(step)?;
        let mut replay = Replay::new(&mut self.arena.terms, 0);
        let mut sides = replay.conflict(denied, equation)?;
        let mut unused = replay.unused();
        // The chain grows at both ends, so it is kept as two halves that start at the same term.
        let mut halves = [Chain::new(sides[0]), Chain::new(sides[0])];
        if let Some(&equation) = positive.first() {
            halves[1].push(equation, sides[1]);
        }
        while !self.outline.is_given(step) {
            let (main, chains) = self.replay(step, sides, &mut unused)?;
            if chains[0].end() != sides[0] {
                halves.swap(0, 1);
            }
            for (half, chain) in halves.iter_mut().zip(&chains) {
                half.append(&chain.reversed());
            }
            (step, sides) = (main, chains.map(|chain| chain.start));
        }
        let mut goal = halves[0].reversed();
        goal.append(&halves[1]);
        Some((step, self.unfolded(&goal)?))
    }
}
