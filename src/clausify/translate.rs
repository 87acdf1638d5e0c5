//! Translates a typed statement to a first-order formula, with definitions of new symbols.
//!
//! This follows Kotelnikov, Kovács, Reger and Voronkov, "The Vampire and the FOOL". Below, ȳ are the
//! free variables of what is replaced, and g and d are new.
//!
//! | written | becomes | with the definition |
//! |---|---|---|
//! | a Boolean term t as a formula | t = `$true` | |
//! | an equation with a formula as a side | an equivalence | |
//! | `$ite(C, F, G)` as a formula | (C ⇒ F) ∧ (¬C ⇒ G) | |
//! | `$ite(C, s, t)` as a term | g(ȳ) | (C ⇒ g(ȳ) = s) ∧ (¬C ⇒ g(ȳ) = t) |
//! | a formula C as a term | g(ȳ) | that of `$ite(C, $true, $false)` |
//! | such a C that is no literal | d(ȳ) | d(ȳ) ⇔ C |
//! | f(s̄), where `f(x̄) := t` | g(ȳ, s̄) | g(ȳ, x̄) = t, or ⇔ if t is a formula |
//! | a and b, where `[a, b] := t` | g₁(ȳ) and g₂(ȳ) | [g₁(ȳ), g₂(ȳ)] = t |
//!
//! Nothing but a literal is ever copied, so the result is linear in the statement.

use super::variables::{VariableLists, new_term};
use crate::input::spell_out_distinct;
use crate::limits::{Budget, Stop};
use crate::logic::{
    Binding, Connective, Expression, Formula, Kind, Literal, Quantifier, TermId, Terms,
};
use crate::proof::Rule;
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Translation {
    pub formula: Formula,
    /// Each comes after those that it uses.
    pub definitions: Vec<(Rule, Formula)>,
    /// The variables of all these formulas are numbered below this.
    pub variables: usize,
}

pub struct Translator<'a> {
    terms: &'a mut Terms,
    lists: &'a mut VariableLists,
    /// How many symbols the translations of the problem have defined, which numbers the next.
    symbols: &'a mut usize,
    budget: &'a Budget,
    variables: usize,
    definitions: Vec<(Rule, Formula)>,
    /// For each local symbol, the left side of its definition.
    locals: FxHashMap<usize, TermId>,
    /// The term for each condition and its two branches.
    choices: FxHashMap<(Literal, [TermId; 2]), TermId>,
}

impl<'a> Translator<'a> {
    pub fn new(
        terms: &'a mut Terms,
        lists: &'a mut VariableLists,
        symbols: &'a mut usize,
        budget: &'a Budget,
    ) -> Self {
        let (definitions, locals, choices) = Default::default();
        Self { terms, lists, symbols, budget, variables: 0, definitions, locals, choices }
    }

    /// The variables of `statement` are numbered below `variables`.
    pub fn translate(
        mut self,
        statement: &Expression,
        variables: usize,
    ) -> Result<Translation, Stop> {
        self.variables = variables;
        let formula = self.formula(statement)?;
        Ok(Translation { formula, definitions: self.definitions, variables: self.variables })
    }

    fn formula(&mut self, expression: &Expression) -> Result<Formula, Stop> {
        self.budget.check()?;
        match expression {
            Expression::Truth(value) => Ok(Formula::Truth(*value)),
            Expression::Not(operand) => Ok(self.formula(operand)?.negated()),
            Expression::Infix(sign, operands) => Ok(Formula::infix(sign, self.formulas(operands)?)),
            Expression::Quantified(quantifier, variables, body) => {
                let body = self.formula(body)?;
                Ok(self.quantified(*quantifier, variables, body))
            }
            Expression::Equation { sides, own_type, is_negative } => {
                let equation = self.equation(sides, *own_type)?;
                Ok(if *is_negative { equation.negated() } else { equation })
            }
            Expression::Distinct(arguments) => {
                let arguments = self.all_terms(arguments)?;
                spell_out_distinct(self.terms, &arguments, &mut self.variables, self.budget)
            }
            Expression::If(parts) => {
                let condition = self.condition(&parts[0])?;
                Ok(cases(condition, self.formulas(&parts[1..])?))
            }
            Expression::Let(bindings, body) => {
                self.bind(bindings).and_then(|()| self.formula(body))
            }
            Expression::Term(_) | Expression::Application(..) | Expression::Local(..) => {
                let mut atom = self.application(expression)?;
                if !self.terms.is_atom(atom) {
                    let truth = self.terms.truth(true);
                    atom = self.terms.equation([atom, truth]);
                }
                Ok(Formula::Literal(Literal::new(atom, false)))
            }
        }
    }

    fn formulas(&mut self, expressions: &[Expression]) -> Result<Vec<Formula>, Stop> {
        let mut formulas = Vec::with_capacity(expressions.len());
        for expression in expressions {
            formulas.push(self.formula(expression)?);
        }
        Ok(formulas)
    }

    /// Binds those of `variables` that occur in `body`.
    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: &[TermId],
        body: Formula,
    ) -> Formula {
        let free = FxHashSet::from_iter(self.lists.free_in(self.terms, &body));
        let numbers = variables.iter().map(|&variable| self.terms.number_of(variable));
        Formula::quantified(quantifier, numbers.filter(|it| free.contains(it)).collect(), body)
    }

    #[inline(never)]
    fn equation(&mut self, sides: &[Expression; 2], own_type: TermId) -> Result<Formula, Stop> {
        let is_term =
            |side: &Expression| matches!(*side, Expression::Term(it) if !self.terms.is_atom(it));
        if own_type == TermId::BOOLEAN && !sides.iter().all(is_term) {
            return Ok(Formula::infix("<=>", self.formulas(sides)?));
        }
        let sides = [self.term(&sides[0])?, self.term(&sides[1])?];
        Ok(self.equal(sides))
    }

    fn equal(&mut self, sides: [TermId; 2]) -> Formula {
        Formula::Literal(Literal::new(self.terms.equation(sides), false))
    }

    /// The term or the atom for an expression whose root is a symbol or a variable.
    fn application(&mut self, expression: &Expression) -> Result<TermId, Stop> {
        let (symbol, mut all, arguments) = match expression {
            Expression::Term(term) => return Ok(*term),
            Expression::Application(symbol, arguments) => (*symbol, Vec::new(), arguments),
            Expression::Local(number, arguments) => {
                let (defined, count) = (self.locals[number], arguments.len());
                let outer = self.terms.arguments(defined);
                (self.terms.symbol(defined), outer[..outer.len() - count].to_vec(), arguments)
            }
            _ => unreachable!("its root is no symbol"),
        };
        all.extend(self.all_terms(arguments)?);
        Ok(self.terms.apply(symbol, &all))
    }

    fn all_terms(&mut self, expressions: &[Expression]) -> Result<Vec<TermId>, Stop> {
        let mut terms = Vec::with_capacity(expressions.len());
        for expression in expressions {
            terms.push(self.term(expression)?);
        }
        Ok(terms)
    }

    fn term(&mut self, expression: &Expression) -> Result<TermId, Stop> {
        self.budget.check()?;
        let condition = match expression {
            Expression::Truth(value) => return Ok(self.terms.truth(*value)),
            Expression::Let(bindings, body) => {
                return self.bind(bindings).and_then(|()| self.term(body));
            }
            Expression::If(parts) => {
                let condition = self.condition(&parts[0])?;
                let branches = [self.term(&parts[1])?, self.term(&parts[2])?];
                return self.choice(condition, branches);
            }
            Expression::Term(_) | Expression::Application(..) | Expression::Local(..) => {
                match self.application(expression)? {
                    atom if self.terms.is_atom(atom) => Literal::new(atom, false),
                    term => return Ok(term),
                }
            }
            _ => self.condition(expression)?,
        };
        let branches = [true, false].map(|value| self.terms.truth(value));
        self.choice(condition, branches)
    }

    /// A literal that is equivalent to the formula.
    #[inline(never)]
    fn condition(&mut self, expression: &Expression) -> Result<Literal, Stop> {
        match self.formula(expression)? {
            Formula::Literal(literal) => Ok(literal),
            formula => Ok(Literal::new(self.define_predicate(&[], formula)?, false)),
        }
    }

    /// A term that is the first branch if `condition` holds, and else the second.
    #[inline(never)]
    fn choice(&mut self, condition: Literal, branches: [TermId; 2]) -> Result<TermId, Stop> {
        if let Some(&known) = self.choices.get(&(condition, branches)) {
            return Ok(known);
        }
        let variables = self.variables_of(&[condition.atom(), branches[0], branches[1]], &[]);
        let term = self.new_term(Kind::Function, &variables, self.terms.type_of(branches[0]))?;
        let equations = branches.map(|branch| self.equal([term, branch]));
        self.define(
            Rule::Definition(self.terms.symbol(term)),
            term,
            cases(condition, equations.into()),
        );
        self.choices.insert((condition, branches), term);
        Ok(term)
    }

    #[inline(never)]
    fn bind(&mut self, bindings: &[Binding]) -> Result<(), Stop> {
        for Binding { locals, is_tuple, parameters, value } in bindings {
            if !is_tuple && locals[0].result == TermId::BOOLEAN {
                let formula = self.formula(value)?;
                let atom = self.define_predicate(parameters, formula)?;
                self.locals.insert(locals[0].number, atom);
                continue;
            }
            let value = self.term(value)?;
            let (variables, mut defined) = (self.variables_of(&[value], parameters), Vec::new());
            for local in locals {
                let term = self.new_term(Kind::Function, &variables, local.result)?;
                self.locals.insert(local.number, term);
                defined.push(term);
            }
            let (rule, left) = match is_tuple {
                true => (Rule::TupleDefinition, self.terms.tuple(&defined)),
                false => (Rule::Definition(self.terms.symbol(defined[0])), defined[0]),
            };
            let equation = self.equal([left, value]);
            self.define(rule, defined[0], equation);
        }
        Ok(())
    }

    /// Returns a new atom for `formula`, with the `parameters` as its last arguments.
    #[inline(never)]
    fn define_predicate(
        &mut self,
        parameters: &[TermId],
        formula: Formula,
    ) -> Result<TermId, Stop> {
        let typed = formula.typed_variables(self.terms);
        let free =
            Vec::from_iter(self.lists.free_in(self.terms, &formula).iter().map(|it| typed[it]));
        let variables = self.variables_of(&free, parameters);
        let atom = self.new_term(Kind::Predicate, &variables, TermId::BOOLEAN)?;
        let sides = [Formula::Literal(Literal::new(atom, false)), formula];
        self.define(
            Rule::Definition(self.terms.symbol(atom)),
            atom,
            Formula::Equivalence(sides.into()),
        );
        Ok(atom)
    }

    /// The variables of `parts` and of the types of the `parameters`, and then the `parameters`.
    fn variables_of(&self, parts: &[TermId], parameters: &[TermId]) -> Vec<TermId> {
        let all = Vec::from_iter(parts.iter().chain(parameters).map(|&it| Literal::new(it, false)));
        let mut variables = self.terms.variables_in(&all);
        variables.retain(|variable| !parameters.contains(variable));
        [&variables, parameters].concat()
    }

    fn new_term(
        &mut self,
        kind: Kind,
        variables: &[TermId],
        result: TermId,
    ) -> Result<TermId, Stop> {
        *self.symbols += 1;
        new_term(self.terms, &format!("tx{}", *self.symbols - 1), kind, variables, result)
    }

    /// Adds `body`, for all the arguments of the term that it has `defined`.
    fn define(&mut self, rule: Rule, defined: TermId, body: Formula) {
        let variables = self.terms.arguments(defined).iter().map(|&it| self.terms.number_of(it));
        self.definitions
            .push((rule, Formula::quantified(Quantifier::Forall, variables.collect(), body)));
    }
}

/// (C ⇒ F) ∧ (¬C ⇒ G)
fn cases(condition: Literal, branches: Vec<Formula>) -> Formula {
    let case = |(literal, branch)| Formula::Implication([Formula::Literal(literal), branch].into());
    let cases = [condition, condition.comp()].into_iter().zip(branches).map(case);
    Formula::Junction(Connective::And, cases.collect())
}
