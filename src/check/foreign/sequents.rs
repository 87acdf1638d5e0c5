//! Decides the easy entailments between two formulas in normal form, such as those of a clausification.
//!
//! It searches a calculus with one formula on each side. The duals of these rules apply on the other side.
//!
//! ```text
//! F ⊢ G1 … F ⊢ Gn        Fi ⊢ G          F ⊢ G[c]         F[t] ⊢ G
//! ───────────────    ───────────────    ──────────       ──────────       ───────
//! F ⊢ G1 ∧ … ∧ Gn    F1 ∧ … ∧ Fn ⊢ G     F ⊢ ∀x G         ∀x F ⊢ G         L ⊢ L
//! ```
//!
//! The eigenvariable c is x itself, which is then *rigid*. For t, x becomes *flexible*, and gets its value
//! when two literals meet. A variable's *level* counts the quantifiers that were entered up to its own.
//! Invariant: a value has only rigid variables of lower levels, which is the eigenvariable condition.
//! A rigid variable with no flexible one above it could be moved to the front, so it has level 0.
//!
//! Shapes, ranks and sizes only choose among the rules, and accept nothing.

use super::shape::{mix, shape};
use super::walk;
use crate::limits::{Budget, MAX_TERM_DEPTH, Stop};
use crate::logic::{Connective, Formula, Head, Literal, Quantifier, TermId, Terms};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

/// Whether `premise` is found to entail `conclusion`. They share no variable, and all are numbered
/// below `variables`.
pub fn entails(
    terms: &mut Terms,
    [premise, conclusion]: [&Formula; 2],
    variables: usize,
    budget: &Budget,
) -> Result<bool, Stop> {
    let mut search = Search {
        terms,
        budget,
        nodes: Vec::new(),
        variables: vec![Variable::default(); variables],
        trail: Vec::new(),
        agenda: Vec::new(),
        next: None,
        choices: Vec::new(),
    };
    let left = search.add(premise, Quantifier::Forall, false);
    let right = search.add(conclusion, Quantifier::Exists, false);
    search.run(Goal::Sequent { left, right, level: 0 })
}

#[derive(Clone, Copy, PartialEq)]
enum Root<'a> {
    Literal(Literal),
    Junction(Connective),
    Quantified(Quantifier, &'a [usize]),
}

struct Node<'a> {
    root: Root<'a>,
    /// The largest come first, since they leave the fewest choices.
    operands: Vec<usize>,
    /// A hash that ignores the variables, and the order of operands and of the sides of equations.
    shape: u64,
    /// How many operands of the same junction have its shape, and come before it.
    rank: usize,
    size: u64,
}

#[derive(Clone, Copy, Default)]
struct Variable {
    is_flexible: bool,
    is_in_front: bool,
    level: usize,
    value: Option<TermId>,
}

#[derive(Clone, Copy)]
enum Goal {
    Sequent {
        left: usize,
        right: usize,
        level: usize,
    },
    /// The two terms of each pair must become equal.
    Sides([[TermId; 2]; 2]),
    /// A sequent is proved. If that gave no value to a variable up to `level`, no other proof of it
    /// could help the later goals, so its choices are dropped.
    Commit {
        choices: usize,
        trail: usize,
        level: usize,
    },
}

/// A goal to try if the present branch fails, and the state to go back to.
struct Choice {
    goal: Goal,
    next: Option<usize>,
    agenda: usize,
    trail: usize,
}

struct Search<'a> {
    terms: &'a mut Terms,
    budget: &'a Budget,
    nodes: Vec<Node<'a>>,
    variables: Vec<Variable>,
    /// Each change to a variable: its number, what it was, and its level if it got a value.
    trail: Vec<(usize, Variable, Option<usize>)>,
    /// Linked lists of goals, which share their tails. That of the open goals starts at `next`.
    agenda: Vec<(Goal, Option<usize>)>,
    next: Option<usize>,
    choices: Vec<Choice>,
}

impl<'a> Search<'a> {
    /// On the side of `formula`, the quantifier `flexible` binds the flexible variables.
    fn add(&mut self, formula: &'a Formula, flexible: Quantifier, mut is_below: bool) -> usize {
        let root = match *formula {
            Formula::Truth(value) => Root::Junction(Connective::And.with_sign(value)),
            Formula::Literal(literal) => Root::Literal(literal),
            Formula::Junction(connective, _) => Root::Junction(connective),
            Formula::Quantified(quantifier, ref variables, _) => {
                let is_flexible = quantifier == flexible;
                is_below |= is_flexible;
                for &number in variables {
                    self.variables[number].is_flexible = is_flexible;
                    self.variables[number].is_in_front = !is_below;
                }
                Root::Quantified(quantifier, variables)
            }
            _ => unreachable!("it is in normal form"),
        };
        let (mut operands, mut pending) =
            (Vec::new(), Vec::from_iter(formula.operands().iter().rev()));
        while let Some(operand) = pending.pop() {
            match operand {
                Formula::Junction(connective, inner) if root == Root::Junction(*connective) => {
                    pending.extend(inner.iter().rev());
                }
                _ => operands.push(self.add(operand, flexible, is_below)),
            }
        }
        self.add_node(root, operands)
    }

    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn add_node(&mut self, root: Root<'a>, mut operands: Vec<usize>) -> usize {
        let (mut sum, mut size, mut ranks) = (0_u64, 0, FxHashMap::<u64, usize>::default());
        for &operand in &operands {
            let node = &mut self.nodes[operand];
            node.rank = *ranks.entry(node.shape).and_modify(|rank| *rank += 1).or_default();
            (sum, size) = (sum.wrapping_add(node.shape), size + node.size);
        }
        operands.sort_by_key(|&operand| Reverse(self.nodes[operand].size));
        let shape = match root {
            Root::Literal(literal) => {
                size = self.terms.weight(literal.atom()).into();
                mix((literal.is_negative(), shape(self.terms, literal.atom(), &|_| false)))
            }
            Root::Junction(connective) => mix((1, connective, sum)),
            Root::Quantified(quantifier, _) => match self.nodes[operands[0]].root {
                Root::Quantified(inner, _) if inner == quantifier => sum,
                _ => mix((2, quantifier, sum)),
            },
        };
        self.nodes.push(Node { root, operands, shape, rank: 0, size });
        self.nodes.len() - 1
    }

    fn run(&mut self, first: Goal) -> Result<bool, Stop> {
        self.push(first);
        while let Some(position) = self.next {
            self.budget.check()?;
            let goal;
            (goal, self.next) = self.agenda[position];
            if self.expand(goal)? {
                continue;
            }
            let Some(choice) = self.choices.pop() else { return Ok(false) };
            for (number, old, _) in self.trail.drain(choice.trail..).rev() {
                self.variables[number] = old;
            }
            self.agenda.truncate(choice.agenda);
            self.next = choice.next;
            self.push(choice.goal);
        }
        Ok(true)
    }

    fn push(&mut self, goal: Goal) {
        self.agenda.push((goal, self.next));
        self.next = Some(self.agenda.len() - 1);
    }

    /// Has `goals` tried in their order. It returns false, so that the search turns to the first.
    fn choose(&mut self, goals: Vec<Goal>) -> bool {
        let (next, agenda, trail) = (self.next, self.agenda.len(), self.trail.len());
        self.choices.extend(goals.into_iter().rev().map(|goal| Choice {
            goal,
            next,
            agenda,
            trail,
        }));
        false
    }

    /// Returns whether the present branch goes on.
    fn expand(&mut self, goal: Goal) -> Result<bool, Stop> {
        match goal {
            Goal::Sequent { left, right, level } => self.sequent(left, right, level),
            Goal::Sides([[a, b], [c, d]]) => Ok(self.unify(a, b)? && self.unify(c, d)?),
            Goal::Commit { choices, trail, level } => {
                let changes = &self.trail[trail..];
                self.budget.spend(changes.len() as u64 / 8)?;
                if changes.iter().all(|(_, _, bound)| bound.is_none_or(|own| own > level)) {
                    self.choices.truncate(choices);
                }
                Ok(true)
            }
        }
    }

    fn sequent(&mut self, left: usize, right: usize, level: usize) -> Result<bool, Stop> {
        use {Connective::*, Quantifier::*};
        let (f, g) = (&self.nodes[left], &self.nodes[right]);
        let (roots, is_alike) = ((f.root, g.root), f.shape == g.shape);
        self.budget.spend((f.operands.len() + g.operands.len()) as u64 / 4)?;
        self.push(Goal::Commit { choices: self.choices.len(), trail: self.trail.len(), level });
        let goals = |pairs: Vec<[usize; 2]>| {
            Vec::from_iter(pairs.into_iter().map(|[left, right]| Goal::Sequent {
                left,
                right,
                level,
            }))
        };
        let twins = self.twins(left, right);
        let all = match roots {
            (Root::Literal(a), Root::Literal(b)) => return self.literals(a, b),
            (Root::Quantified(Forall, _), Root::Quantified(Forall, _)) if is_alike => {
                let (right, level) = self.enter(right, level);
                let (left, level) = self.enter(left, level);
                vec![Goal::Sequent { left, right, level }]
            }
            (Root::Quantified(Exists, _), Root::Quantified(Exists, _)) if is_alike => {
                let (left, level) = self.enter(left, level);
                let (right, level) = self.enter(right, level);
                vec![Goal::Sequent { left, right, level }]
            }
            _ if !twins.is_empty() => return Ok(self.choose(goals(twins))),
            (_, Root::Junction(And)) => {
                goals(self.nodes[right].operands.iter().map(|&it| [left, it]).collect())
            }
            (Root::Junction(Or), _) => {
                goals(self.nodes[left].operands.iter().map(|&it| [it, right]).collect())
            }
            (_, Root::Quantified(Forall, _)) => {
                let (right, level) = self.enter(right, level);
                vec![Goal::Sequent { left, right, level }]
            }
            (Root::Quantified(Exists, _), _) => {
                let (left, level) = self.enter(left, level);
                vec![Goal::Sequent { left, right, level }]
            }
            (Root::Quantified(Forall, _), _) => {
                // The right side may have an operand that must be entered first.
                let later = goals(self.picks(left, right));
                self.choose(later);
                let (left, level) = self.enter(left, level);
                vec![Goal::Sequent { left, right, level }]
            }
            (_, Root::Quantified(Exists, _)) => {
                let later = goals(self.picks(left, right));
                self.choose(later);
                let (right, level) = self.enter(right, level);
                vec![Goal::Sequent { left, right, level }]
            }
            _ => return Ok(self.choose(goals(self.picks(left, right)))),
        };
        all.into_iter().rev().for_each(|goal| self.push(goal));
        Ok(true)
    }

    /// The operands of a conjunction on the left, or of a disjunction on the right, each with the other
    /// side. A literal on the right is left for the last, when the left side is a literal too.
    fn picks(&self, left: usize, right: usize) -> Vec<[usize; 2]> {
        let literal = |node: usize| match self.nodes[node].root {
            Root::Literal(literal) => Some(literal),
            _ => None,
        };
        let conjuncts = self.operands(left, Connective::And).iter().map(|&it| [it, right]);
        let disjuncts = self.operands(right, Connective::Or).iter().map(|&it| [left, it]);
        let disjuncts =
            disjuncts.filter(|pair| literal(left).is_some() || literal(pair[1]).is_none());
        let may_meet = |&[f, g]: &[usize; 2]| {
            let Some((a, b)) = literal(f).zip(literal(g)) else { return true };
            match self.terms.is_ground(a.atom()) && self.terms.is_ground(b.atom()) {
                true => self.nodes[f].shape == self.nodes[g].shape,
                false => self.terms.symbol(a.atom()) == self.terms.symbol(b.atom()),
            }
        };
        self.likeliest_first(conjuncts.chain(disjuncts).filter(may_meet).collect())
    }

    /// Those picks in which two compound formulas have one shape. Then no other rule is tried.
    fn twins(&self, left: usize, right: usize) -> Vec<[usize; 2]> {
        let conjuncts = self.operands(left, Connective::And).iter().map(|&it| [it, right]);
        let disjuncts = self.operands(right, Connective::Or).iter().map(|&it| [left, it]);
        let are_twins = |&[f, g]: &[usize; 2]| {
            self.nodes[f].shape == self.nodes[g].shape && !self.nodes[f].operands.is_empty()
        };
        self.likeliest_first(conjuncts.chain(disjuncts).filter(are_twins).collect())
    }

    fn likeliest_first(&self, mut pairs: Vec<[usize; 2]>) -> Vec<[usize; 2]> {
        pairs.sort_by_key(|pair| {
            let [f, g] = pair.map(|it| &self.nodes[it]);
            (f.shape != g.shape, f.shape == g.shape && f.rank != g.rank)
        });
        pairs
    }

    fn operands(&self, node: usize, connective: Connective) -> &[usize] {
        let Node { root, operands, .. } = &self.nodes[node];
        if *root == Root::Junction(connective) { operands } else { &[] }
    }

    /// Goes below the quantifiers of one kind with which `node` starts, and returns the new level too.
    fn enter(&mut self, mut node: usize, level: usize) -> (usize, usize) {
        let mut kind = None;
        while let Root::Quantified(quantifier, numbers) = self.nodes[node].root
            && *kind.get_or_insert(quantifier) == quantifier
        {
            for &number in numbers {
                let old = self.variables[number];
                if !old.is_in_front {
                    self.trail.push((number, old, None));
                    self.variables[number] = Variable { level: level + 1, value: None, ..old };
                }
            }
            node = self.nodes[node].operands[0];
        }
        (node, level + 1)
    }

    fn literals(&mut self, a: Literal, b: Literal) -> Result<bool, Stop> {
        if a.is_negative() != b.is_negative() {
            return Ok(false);
        }
        match (self.terms.sides(a.atom()), self.terms.sides(b.atom())) {
            (Some([s, t]), Some([u, v])) => {
                Ok(self.choose(vec![Goal::Sides([[s, u], [t, v]]), Goal::Sides([[s, v], [t, u]])]))
            }
            _ => self.unify(a.atom(), b.atom()),
        }
    }

    fn unify(&mut self, s: TermId, t: TermId) -> Result<bool, Stop> {
        let mut pending = vec![[s, t]];
        while let Some(pair) = pending.pop() {
            self.budget.check()?;
            let [s, t] = pair.map(|it| self.variable(it).and_then(|it| it.value).unwrap_or(it));
            let is_flexible = |term| self.variable(term).is_some_and(|it| it.is_flexible);
            let holds = match (self.terms.head(s), self.terms.head(t)) {
                _ if s == t => true,
                (Head::Variable(_), _) if is_flexible(s) => self.bind(s, t)?,
                (_, Head::Variable(_)) if is_flexible(t) => self.bind(t, s)?,
                (Head::Symbol(f), Head::Symbol(g)) if f == g => {
                    let pairs = self.terms.arguments(s).iter().zip(self.terms.arguments(t));
                    pending.extend(pairs.map(|(&s, &t)| [s, t]));
                    true
                }
                _ => false,
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn variable(&self, term: TermId) -> Option<Variable> {
        match self.terms.head(term) {
            Head::Variable(number) => Some(self.variables[number]),
            Head::Symbol(_) => None,
        }
    }

    fn bind(&mut self, variable: TermId, term: TermId) -> Result<bool, Stop> {
        let value = walk::substitute(self.terms, term, &mut |_, it, _| self.variables[it].value);
        self.budget.spend(self.terms.weight(value).into())?;
        let number = self.terms.number_of(variable);
        let old = self.variables[number];
        let mut is_allowed = self.terms.type_of(variable) == self.terms.type_of(value);
        if self.terms.depth(value) > MAX_TERM_DEPTH {
            return Err(Stop::Size);
        }
        self.terms.for_each_variable(value, &mut |other| {
            let other = self.variables[other];
            is_allowed &= !other.is_flexible && other.level < old.level;
        });
        if is_allowed {
            self.trail.push((number, old, Some(old.level)));
            self.variables[number].value = Some(value);
        }
        Ok(is_allowed)
    }
}
