//! The rewrite rules, and innermost rewriting on shared terms with the [links](super::links).

use super::assertions::{AssertionSets, Assertions};
use super::context::Context;
use super::ids::ClauseId;
use super::links::{Cached, LinkKind, Links};
use super::weight::MAX_WEIGHT;
use crate::limits::MAX_TERM_DEPTH;
use crate::logic::matching::{Instantiator, variables_of};
use crate::logic::partial_order::TermOrder;
use crate::logic::rule_index::{Date, Match, RuleIndex};
use crate::logic::{Head, Literal, TermId, Terms};
use std::cmp::Ordering::{Greater, Less};

/// After this many steps, rewriting a clause pauses, so that the caller can look at its limits.
const MAX_STEPS: u32 = 5_000;

#[derive(Debug)]
struct RewriteRule {
    clause: ClauseId,
    right: TermId,
    assertions: Assertions,
    is_oriented: bool,
}

/// One step at the root of a term.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub rule: ClauseId,
    pub result: TermId,
    pub assertions: Assertions,
    is_renaming: bool,
}

#[derive(Debug, Default)]
pub struct Rewriter {
    index: RuleIndex<RewriteRule>,
    has_unorientable: bool,
    instantiator: Instantiator,
    arguments: Vec<TermId>,
}

impl Rewriter {
    #[inline]
    pub fn has_rules(&self) -> bool {
        self.index.date() > 0
    }

    /// Whether an equation that the order cannot orient has been added.
    #[inline]
    pub fn has_unorientable(&self) -> bool {
        self.has_unorientable
    }

    /// Adds the rules of `clause`, if it is a unit equation.
    pub fn insert(&mut self, context: &mut Context, clause: ClauseId) {
        let Some([s, t]) = context.unit_equation(context.clauses.literals(clause)) else { return };
        let (terms, assertions) = (&context.terms, context.clauses[clause].assertions);
        let comparison = context.order.compare(terms, s, t);
        let is_oriented = comparison.is_some();
        self.has_unorientable |= !is_oriented;
        for (left, right, wanted) in [(s, t, Greater), (t, s, Less)] {
            if comparison == Some(wanted) || (!is_oriented && may_rewrite(terms, left, right)) {
                self.index.insert(
                    terms,
                    left,
                    RewriteRule { clause, right, assertions, is_oriented },
                );
            }
        }
    }

    /// Removes the rules of `clause`, if it has any.
    pub fn remove(&mut self, context: &Context, clause: ClauseId) {
        for side in context.unit_equation(context.clauses.literals(clause)).into_iter().flatten() {
            if matches!(context.terms.head(side), Head::Symbol(_)) {
                self.index.remove(&context.terms, side, |rule| rule.clause == clause);
            }
        }
    }

    /// Starts to rewrite a clause that has these `assertions`.
    #[inline]
    pub fn start<'a>(
        &'a mut self,
        context: &'a mut Context,
        assertions: Assertions,
    ) -> Normalizer<'a> {
        let Context { terms, order, sets, links, .. } = context;
        Normalizer { rewriter: self, terms, order, sets, links, assertions, steps_left: MAX_STEPS }
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        self.index.bytes()
    }
}

/// Whether `left` is no variable, and has all variables of `right`.
fn may_rewrite(terms: &Terms, left: TermId, right: TermId) -> bool {
    let [left, right] = [left, right].map(|side| Literal::new(side, false));
    matches!(terms.head(left.atom()), Head::Symbol(_))
        && variables_of(terms, &[left]).len() == variables_of(terms, &[left, right]).len()
}

/// The rewriting of one clause.
pub struct Normalizer<'a> {
    rewriter: &'a mut Rewriter,
    pub terms: &'a mut Terms,
    pub order: &'a mut TermOrder,
    sets: &'a mut AssertionSets,
    links: &'a mut Links,
    /// Those of the clause, and of the rules that have been used on it.
    pub assertions: Assertions,
    steps_left: u32,
}

impl Normalizer<'_> {
    #[inline]
    pub fn depend_on(&mut self, assertions: Assertions) {
        self.assertions = self.sets.union(self.assertions, assertions);
    }

    /// The normal form of a term or an atom, or a term on the way there if the steps run out.
    #[inline]
    pub fn normal_form(&mut self, term: TermId) -> TermId {
        match (self.terms.head(term), self.links.cached(term)) {
            (Head::Variable(_), _) => term,
            (_, Cached::IrreducibleAt(date)) if date == self.rewriter.index.date() => term,
            _ => self.follow_links(term),
        }
    }

    fn follow_links(&mut self, mut term: TermId) -> TermId {
        while let Some(Cached::Link { target, assertions, .. }) = self.link(term) {
            self.depend_on(assertions);
            term = target;
        }
        term
    }

    pub fn is_reducible(&mut self, term: TermId) -> bool {
        self.steps_left = MAX_STEPS;
        self.link(term).is_some()
    }

    /// The link of `term`, which is made if there is none and the term is reducible.
    fn link(&mut self, term: TermId) -> Option<Cached> {
        let now = self.rewriter.index.date();
        self.terms.charge(1);
        let since = match self.links.cached(term) {
            Cached::IrreducibleAt(date)
                if date == now || matches!(self.terms.head(term), Head::Variable(_)) =>
            {
                return None;
            }
            // Nothing is cached once the steps are spent, so shared subterms would be walked as trees.
            Cached::IrreducibleAt(_) if self.steps_left == 0 => return None,
            Cached::IrreducibleAt(date) => date,
            link => return Some(link),
        };
        let outer = std::mem::replace(&mut self.assertions, Assertions::NONE);
        let target = self.map_arguments(term, Self::normal_form);
        let assertions = std::mem::replace(&mut self.assertions, outer);
        let retractions = self.links.retractions;
        let entry = if target != term {
            Cached::Link {
                kind: LinkKind::Arguments,
                target,
                rule: ClauseId(0),
                assertions,
                retractions,
            }
        } else if self.steps_left == 0 {
            return None;
        } else if let Some(Step { rule, result, assertions, is_renaming }) =
            self.step(term, since, |_, _, _| true)
        {
            let kind = if is_renaming { LinkKind::Renaming } else { LinkKind::Root };
            Cached::Link { kind, target: result, rule, assertions, retractions }
        } else {
            self.links.set(term, Cached::IrreducibleAt(now));
            return None;
        };
        self.links.set(term, entry);
        Some(entry)
    }

    /// `term`, which is no variable, with `change` applied to each of its arguments.
    #[inline]
    pub fn map_arguments(
        &mut self,
        term: TermId,
        change: impl Fn(&mut Self, TermId) -> TermId,
    ) -> TermId {
        match *self.terms.arguments(term) {
            [] => term,
            [a] => {
                let arguments = [change(self, a)];
                self.terms.with_arguments(term, &arguments)
            }
            [a, b] => {
                let arguments = [change(self, a), change(self, b)];
                self.terms.with_arguments(term, &arguments)
            }
            ref arguments => {
                let base = self.rewriter.arguments.len();
                for position in 0..arguments.len() {
                    let argument = change(self, self.terms.arguments(term)[position]);
                    self.rewriter.arguments.push(argument);
                }
                let changed = self.terms.with_arguments(term, &self.rewriter.arguments[base..]);
                self.rewriter.arguments.truncate(base);
                changed
            }
        }
    }

    /// The normal form of a side of a unit equation. `None` if the first step on the cached way
    /// there would not make the equation redundant.
    #[inline]
    pub fn normal_form_of_side(&mut self, side: TermId, other: TermId) -> Option<TermId> {
        match self.link(side) {
            None => Some(side),
            Some(Cached::Link { kind: LinkKind::Renaming, target, .. })
                if !self.order.is_greater(self.terms, other, target) =>
            {
                None
            }
            Some(_) => Some(self.follow_links(side)),
        }
    }

    /// The rule and the result of the first step that rewrites an argument of `term`.
    pub fn step_below(&mut self, term: TermId) -> Option<(ClauseId, TermId)> {
        let mut arguments = self.terms.arguments(term).to_vec();
        let rule = arguments.iter_mut().find_map(|argument| {
            let Cached::Link { kind, target, rule, .. } = self.link(*argument)? else {
                return None;
            };
            let (rule, result) = if kind == LinkKind::Arguments {
                self.step_below(*argument)?
            } else {
                (rule, target)
            };
            *argument = result;
            Some(rule)
        })?;
        Some((rule, self.terms.with_arguments(term, &arguments)))
    }

    /// A step at the root of a side of a unit equation that makes the equation redundant. Unless
    /// `trusts_instances`, it is not enough that the side is a proper instance of the rule.
    pub fn step_on_side(
        &mut self,
        side: TermId,
        other: TermId,
        trusts_instances: bool,
    ) -> Option<Step> {
        self.step(side, 0, |terms, order, step| {
            (trusts_instances && !step.is_renaming) || order.is_greater(terms, other, step.result)
        })
    }

    /// The first step at the root of `term`, by a rule newer than `since`, that `is_allowed`.
    #[inline]
    pub fn step(
        &mut self,
        term: TermId,
        since: Date,
        is_allowed: impl Fn(&Terms, &mut TermOrder, &Step) -> bool,
    ) -> Option<Step> {
        if self.steps_left == 0 || matches!(self.terms.head(term), Head::Variable(_)) {
            return None;
        }
        let (Rewriter { index, instantiator, .. }, order) = (&mut *self.rewriter, &mut *self.order);
        let step = index.find(self.terms, term, since, |terms, found: Match<RewriteRule>| {
            let RewriteRule { clause: rule, right, assertions, is_oriented } = *found.value;
            if !is_oriented && !order.may_exceed_instance(terms, term, right, found.substitution) {
                return None;
            }
            terms.charge(8);
            let result = instantiator.build(terms, right, found.substitution);
            // Under LPO a step can make a term larger. Leaving it out only leaves a redundant clause.
            let is_too_large = terms.weight(result) > terms.weight(term).max(MAX_WEIGHT)
                || terms.depth(result) > MAX_TERM_DEPTH;
            if is_too_large || !(is_oriented || order.is_greater(terms, term, result)) {
                return None;
            }
            let step = Step { rule, result, assertions, is_renaming: found.is_renaming(terms) };
            is_allowed(terms, order, &step).then_some(step)
        })?;
        self.steps_left -= 1;
        Some(step)
    }
}
