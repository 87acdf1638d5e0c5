//! Rewriting with an equation that holds under the assertions A.
//!
//! ```text
//! D[lσ1, …, lσn]    l = r ∨ A
//! ---------------------------    n ≥ 1, and the equation is used in either direction
//!     D[rσ1, …, rσn] ∨ A
//! ```
//!
//! The step names no positions, and its conclusion has variables of its own. So one backtracking
//! search finds the renaming, the literal that each literal of D became, and the positions. It walks
//! an old term and a new one together. At each position the roots agree and the walk goes on below,
//! or the two terms are an instance of the equation.

use super::clause::{Clause, is_assertion};
use super::inference::Inference;
use super::matching::{Allowed, Matcher, as_set};
use super::symmetry::merged;
use crate::limits::{Budget, Stop};
use crate::logic::{Head, Literal, TermId, Terms};

impl Inference<'_> {
    pub fn is_rewritten(&self, [main, side]: [&Clause; 2]) -> Result<bool, Stop> {
        let (terms, conclusion) = (&*self.terms, self.conclusion);
        let split = |clause: &Clause| -> (Vec<Literal>, Vec<Literal>) {
            merged(terms, clause.written()).into_iter().partition(|&it| is_assertion(terms, it))
        };
        // Copies of a literal in D stay apart, as a step may rewrite only one of them.
        let (kept, old): (Vec<Literal>, Vec<Literal>) =
            main.written().iter().partition(|&&it| is_assertion(terms, it));
        let (gained, unit) = split(side);
        let (assertions, new) = split(conclusion);
        let &[equation] = &unit[..] else { return Ok(false) };
        let Some(sides) = terms.sides(equation.atom()).filter(|_| !equation.is_negative()) else {
            return Ok(false);
        };
        if as_set(&assertions) != as_set(&[kept, gained].concat()) {
            return Ok(false);
        }
        let mut search = Search {
            terms,
            sides,
            old: &old,
            new: &new,
            renaming: Matcher::new(terms, conclusion.variables, Allowed::DifferentVariables),
            redex: Matcher::new(terms, side.variables, Allowed::AnyTerms),
            extra: Matcher::new(terms, side.variables, Allowed::AnyTerms),
            goals: Vec::new(),
            chosen: Vec::new(),
            uses: vec![0; new.len()],
        };
        search.run(self.budget)
    }
}

struct Search<'a> {
    terms: &'a Terms,
    sides: [TermId; 2],
    old: &'a [Literal],
    new: &'a [Literal],
    /// Maps variables of the conclusion to those of D.
    renaming: Matcher<'a>,
    /// Maps the variables of l to terms of D.
    redex: Matcher<'a>,
    /// Maps the variables that only r has to terms of the conclusion.
    extra: Matcher<'a>,
    /// Linked lists that share their tails, so that a choice can keep its list without a copy.
    goals: Vec<Goal>,
    /// For each old literal so far, the position of the new one that it became.
    chosen: Vec<usize>,
    /// How often `chosen` has each position.
    uses: Vec<usize>,
}

/// An old term that must become a new one.
#[derive(Clone, Copy)]
struct Goal {
    old: TermId,
    new: TermId,
    next: Option<usize>,
}

#[derive(Clone, Copy)]
struct State {
    /// The first open goal. Without one, the next old literal is due.
    goal: Option<usize>,
    /// How many new literals are not yet chosen.
    unused: usize,
    /// The first of them, which is tried first because a prover keeps the order.
    first_unused: usize,
    has_rewritten: bool,
}

/// The sizes to which backtracking cuts the search.
#[derive(Clone, Copy)]
struct Mark {
    bindings: usize,
    goals: usize,
    chosen: usize,
}

impl Search<'_> {
    fn run(&mut self, budget: &Budget) -> Result<bool, Stop> {
        let mut state =
            State { goal: None, unused: self.new.len(), first_unused: 0, has_rewritten: false };
        let (mut choices, mut attempt) = (Vec::<(State, usize, Mark)>::new(), 0);
        loop {
            budget.check()?;
            let remaining = self.old.len() - self.chosen.len();
            let alternatives = match state.goal {
                // The roots agree, or the equation applies in one of its two directions.
                Some(_) => 3,
                None if state.unused > remaining => 0,
                // Each new literal is tried as written, and flipped.
                None if remaining > 0 => 2 * self.new.len(),
                None if state.has_rewritten => return Ok(true),
                None => 0,
            };
            if attempt == alternatives {
                let Some((earlier, last, mark)) = choices.pop() else { return Ok(false) };
                self.undo(mark);
                (state, attempt) = (earlier, last + 1);
                continue;
            }
            let mark = self.mark();
            let next = match state.goal {
                None => self.choose_literal(state, attempt),
                Some(goal) if attempt == 0 => self.keep_root(state, self.goals[goal]),
                Some(goal) => self.rewrite_root(state, self.goals[goal], attempt - 1),
            };
            if let Some(next) = next {
                choices.push((state, attempt, mark));
                (state, attempt) = (next, 0);
            } else {
                self.undo(mark);
                attempt += 1;
            }
        }
    }

    fn choose_literal(&mut self, mut state: State, attempt: usize) -> Option<State> {
        let terms = self.terms;
        let position = (state.first_unused + attempt / 2) % self.new.len();
        let (old, new) = (self.old[self.chosen.len()], self.new[position]);
        if old.is_negative() != new.is_negative()
            || terms.head(old.atom()) != terms.head(new.atom())
        {
            return None;
        }
        let old_arguments = terms.arguments(old.atom());
        state.goal = if attempt.is_multiple_of(2) {
            self.push_goals(old_arguments, terms.arguments(new.atom()), None)
        } else {
            let [left, right] = terms.sides(new.atom()).filter(|[left, right]| left != right)?;
            self.push_goals(old_arguments, &[right, left], None)
        };
        state.unused -= usize::from(self.uses[position] == 0);
        self.uses[position] += 1;
        self.chosen.push(position);
        while self.uses.get(state.first_unused).is_some_and(|&uses| uses > 0) {
            state.first_unused += 1;
        }
        Some(state)
    }

    fn keep_root(&mut self, state: State, Goal { old, new, next }: Goal) -> Option<State> {
        let terms = self.terms;
        let goal = match terms.head(new) {
            Head::Variable(_) => self.renaming.term(new, old).then_some(next)?,
            _ if old == new && terms.is_ground(old) => next,
            head if head == terms.head(old) => {
                self.push_goals(terms.arguments(old), terms.arguments(new), next)
            }
            _ => return None,
        };
        Some(State { goal, ..state })
    }

    fn rewrite_root(&mut self, state: State, goal: Goal, direction: usize) -> Option<State> {
        let (l, r) = (self.sides[direction], self.sides[1 - direction]);
        self.redex.undo(0);
        self.extra.undo(0);
        if !(self.redex.term(l, goal.old) && self.is_instance(r, goal.new)) {
            return None;
        }
        // To replace a term by itself changes nothing, and would double the search each time.
        let mark = self.renaming.mark();
        let is_unchanged = self.renaming.term(goal.new, goal.old) && self.renaming.mark() == mark;
        self.renaming.undo(mark);
        (!is_unchanged).then_some(State { goal: goal.next, has_rewritten: true, ..state })
    }

    /// Whether `new`, once renamed, is the instance of `pattern` that belongs to the matched redex.
    fn is_instance(&mut self, pattern: TermId, new: TermId) -> bool {
        let terms = self.terms;
        match terms.head(pattern) {
            Head::Variable(variable) => match self.redex.image(variable) {
                Some(old) => self.renaming.term(new, old),
                None => {
                    let (own_type, new_type) = (terms.type_of(pattern), terms.type_of(new));
                    (!terms.is_typed() || self.is_instance(own_type, new_type))
                        && self.extra.bind(variable, new)
                }
            },
            head => {
                let mut pairs = terms.arguments(pattern).iter().zip(terms.arguments(new));
                head == terms.head(new) && pairs.all(|(&p, &n)| self.is_instance(p, n))
            }
        }
    }

    /// Puts the pairs of `old` and `new` before the list `next`.
    fn push_goals(&mut self, old: &[TermId], new: &[TermId], next: Option<usize>) -> Option<usize> {
        let mut next = next;
        for (&old, &new) in old.iter().zip(new).rev() {
            self.goals.push(Goal { old, new, next });
            next = Some(self.goals.len() - 1);
        }
        next
    }

    fn mark(&self) -> Mark {
        Mark { bindings: self.renaming.mark(), goals: self.goals.len(), chosen: self.chosen.len() }
    }

    fn undo(&mut self, mark: Mark) {
        self.renaming.undo(mark.bindings);
        self.goals.truncate(mark.goals);
        for position in self.chosen.drain(mark.chosen..) {
            self.uses[position] -= 1;
        }
    }
}
