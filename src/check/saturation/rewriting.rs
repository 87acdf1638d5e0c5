//! Ordered rewriting with the unit equations of the set, and two tests for ground joinability.
//!
//! A step replaces a term by a smaller one, so it uses an instance of an equation whose sides are no
//! greater than that term.

use super::clauses::{charge, is_variable, orientations};
use super::index::Index;
use super::order::Order;
use crate::check::proof::matching::{Allowed, Matcher};
use crate::check::substitution::{Images, Substitution};
use crate::limits::{Budget, Stop};
use crate::logic::{Head, Literal, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;

/// Six variables can be ordered in 4,683 ways, and seven in 47,293.
const MOST_VARIABLES: usize = 6;

/// An equation in one direction. Its variables are numbered below `variables`.
#[derive(Clone, Copy)]
struct Rule {
    sides: [TermId; 2],
    variables: usize,
}

pub struct Rewriter<'a> {
    order: Order,
    rules: Index<Rule>,
    has_unorientable: bool,
    /// The normal forms under the present rules and order.
    normal_forms: FxHashMap<TermId, TermId>,
    budget: &'a Budget,
}

impl<'a> Rewriter<'a> {
    pub fn new(order: Order, budget: &'a Budget) -> Self {
        Self {
            order,
            rules: Index::default(),
            has_unorientable: false,
            normal_forms: FxHashMap::default(),
            budget,
        }
    }

    /// Adds a positive unit clause, if it is an equation.
    pub fn add(&mut self, terms: &Terms, unit: Literal, variables: usize) {
        for sides @ [left, right] in orientations(terms, unit) {
            if !self.order.is_greater(terms, right, left) {
                self.has_unorientable |= !self.order.is_greater(terms, left, right);
                self.rules.insert(terms, left, Rule { sides, variables });
                self.normal_forms.clear();
            }
        }
    }

    /// The normal form of a term, or of the arguments of an atom.
    pub fn normal_form(&mut self, terms: &mut Terms, term: TermId) -> Result<TermId, Stop> {
        if let Some(&known) = self.normal_forms.get(&term) {
            return Ok(known);
        }
        let mut result = term;
        while !is_variable(terms, result) && !terms.is_type(result) {
            let mut arguments = terms.arguments(result).to_vec();
            for argument in &mut arguments {
                *argument = self.normal_form(terms, *argument)?;
            }
            result = terms.with_arguments(result, &arguments);
            let Some(smaller) = self.step(terms, result)? else { break };
            result = smaller;
        }
        self.normal_forms.insert(term, result);
        Ok(result)
    }

    fn step(&self, terms: &mut Terms, term: TermId) -> Result<Option<TermId>, Stop> {
        if terms.is_atom(term) {
            return Ok(None);
        }
        charge(terms, [term], self.budget)?;
        for Rule { sides: [left, right], variables } in self.rules.generalisations(terms, term) {
            self.budget.check()?;
            let mut matcher = Matcher::new(terms, variables, Allowed::AnyTerms);
            if !matcher.term(left, term) {
                continue;
            }
            let images = (0..variables).map(|number| Some((number, matcher.image(number)?)));
            let Some(images) = images.collect::<Option<Images>>() else { continue };
            let result = Substitution::new(&images).term(terms, right)?;
            charge(terms, [result], self.budget)?;
            if self.order.is_greater(terms, term, result) {
                return Ok(Some(result));
            }
        }
        Ok(None)
    }

    /// Whether the two terms differ only at places where they are the sides of an instance of an equation.
    pub fn differ_by_equations(&self, terms: &Terms, [s, t]: [TermId; 2]) -> bool {
        let mut pairs = terms.arguments(s).iter().zip(terms.arguments(t));
        s == t
            || self.has_instance(terms, [s, t])
            || self.has_instance(terms, [t, s])
            || (!is_variable(terms, s)
                && terms.head(s) == terms.head(t)
                && pairs.all(|(&s, &t)| {
                    s == t || (!terms.is_type(s) && self.differ_by_equations(terms, [s, t]))
                }))
    }

    fn has_instance(&self, terms: &Terms, [s, t]: [TermId; 2]) -> bool {
        self.rules.generalisations(terms, s).into_iter().any(
            |Rule { sides: [left, right], variables }| {
                let mut matcher = Matcher::new(terms, variables, Allowed::AnyTerms);
                matcher.term(left, s) && matcher.term(right, t)
            },
        )
    }

    /// Whether rewriting makes the two terms equal in each ground instance.
    pub fn are_ground_joinable(
        &mut self,
        terms: &mut Terms,
        [s, t]: [TermId; 2],
    ) -> Result<bool, Stop> {
        Ok(self.has_unorientable
            && (self.sorted(terms, s) == self.sorted(terms, t)
                || self.join_in_all_cases(terms, [s, t])?))
    }

    /// Whether `symbol` is associative, commutative and left-commutative. Ordered rewriting with those
    /// three laws sorts every ground sum, under KBO and under LPO.
    fn is_ac(&self, terms: &mut Terms, symbol: SymbolId) -> bool {
        let own_type = terms.result_type(symbol);
        if terms.signature[symbol].parameters() > 0 || terms.argument_types(symbol) != [own_type; 2]
        {
            return false;
        }
        let [x, y, z] = [0, 1, 2].map(|number| terms.typed_variable(number, own_type));
        let [xy, yx, yz, xz] = [[x, y], [y, x], [y, z], [x, z]].map(|it| terms.apply(symbol, &it));
        let [xy_z, x_yz, y_xz] = [[xy, z], [x, yz], [y, xz]].map(|it| terms.apply(symbol, &it));
        [[xy, yx], [xy_z, x_yz], [x_yz, y_xz]].into_iter().all(|law| self.has_instance(terms, law))
    }

    /// The same term for all that are equal modulo the laws of the AC symbols.
    fn sorted(&self, terms: &mut Terms, term: TermId) -> TermId {
        let Head::Symbol(symbol) = terms.head(term) else { return term };
        let is_sum = !terms.arguments(term).is_empty() && self.is_ac(terms, symbol);
        let (mut pending, mut parts) =
            (Vec::from_iter(terms.arguments(term).iter().rev().copied()), Vec::new());
        while let Some(part) = pending.pop() {
            if is_sum && terms.head(part) == Head::Symbol(symbol) {
                pending.extend(terms.arguments(part));
            } else {
                parts.push(self.sorted(terms, part));
            }
        }
        if !is_sum {
            return terms.apply(symbol, &parts);
        }
        parts.sort_unstable();
        parts
            .into_iter()
            .reduce(|sum, part| terms.apply(symbol, &[sum, part]))
            .expect("a sum has operands")
    }

    /// Tries each way in which a ground instance can order the variables, with ties.
    fn join_in_all_cases(&mut self, terms: &mut Terms, sides: [TermId; 2]) -> Result<bool, Stop> {
        let variables = terms.variables_in(&sides.map(|side| Literal::new(side, false)));
        if !(2..=MOST_VARIABLES).contains(&variables.len())
            || variables.iter().any(|&it| terms.is_type(it))
        {
            return Ok(false);
        }
        let for_all_cases = std::mem::take(&mut self.normal_forms);
        self.order.do_variables_ascend = true;
        let result = self.join_in_cases(terms, sides, &variables, &[]);
        self.order.do_variables_ascend = false;
        self.normal_forms = for_all_cases;
        result
    }

    /// Tries the cases that extend `classes`, which ascend and each hold equal variables, by those that are `left`.
    fn join_in_cases(
        &mut self,
        terms: &mut Terms,
        sides: [TermId; 2],
        left: &[TermId],
        classes: &[Vec<TermId>],
    ) -> Result<bool, Stop> {
        let Some((&variable, left)) = left.split_first() else {
            let mut images = Images::default();
            for (rank, class) in classes.iter().enumerate() {
                let image = terms.variable_like(rank, class[0]);
                images.extend(class.iter().map(|&it| (terms.number_of(it), image)));
            }
            let [s, t] = sides.map(|side| Substitution::new(&images).term(terms, side));
            let sides = [self.normal_form(terms, s?)?, self.normal_form(terms, t?)?];
            return Ok(self.differ_by_equations(terms, sides));
        };
        for place in 0..=classes.len() {
            let (mut apart, mut tied) = (classes.to_vec(), classes.to_vec());
            apart.insert(place, vec![variable]);
            let tie = tied
                .get_mut(place)
                .filter(|class| terms.type_of(class[0]) == terms.type_of(variable));
            let can_tie = tie.map(|class| class.push(variable)).is_some();
            if !self.join_in_cases(terms, sides, left, &apart)?
                || (can_tie && !self.join_in_cases(terms, sides, left, &tied)?)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
