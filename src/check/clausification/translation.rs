//! The rule `translate`, which gives the first-order formula that a typed statement means.
//!
//! The statement is walked from left to right, and from the inside out. Where a part has no
//! first-order form, the next of the cited definitions must give it a name.
//!
//! ```text
//! $ite(C, s, t) as a term       g(ȳ)       (C → g(ȳ) = s) ∧ (¬C → g(ȳ) = t)
//! a formula C as a term                    the same as $ite(C, $true, $false)
//! a C that is no literal        d(ȳ)       d(ȳ) ↔ C
//! f(s̄), where f(x̄) := t         g(ȳ, s̄)    g(ȳ, x̄) = t, or ↔ if t is a formula
//! ai, where [ā] := t            gi(ȳ)      [g1(ȳ), …, gn(ȳ)] = t
//! ```
//!
//! Invariant: where the definitions hold, each part has the value of its translation under every
//! assignment. No number is bound twice in the statement, and ȳ has only variables of the part that
//! it names. So ȳ means the same wherever the name is used.

use super::expressions::Leaf;
use super::function::literal;
use crate::check::formula::{Formula, Formulas};
use crate::check::rejection::Fault;
use crate::check::substitution::Substitution;
use crate::check::variables::occurrences;
use crate::input::spell_out_distinct;
use crate::limits::{Budget, check_ids};
use crate::logic::{Binding, Expression, Literal, Quantifier, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// A definition that has been verified.
pub struct Cited<'a> {
    pub name: &'a str,
    pub formula: Formula,
    /// The atom or the terms that it defines. They have the same arguments.
    pub defined: Vec<TermId>,
}

/// The formula that is equivalent to the statement of `leaf` where the `definitions` hold.
pub fn translate(
    formulas: &mut Formulas,
    terms: &mut Terms,
    leaf: &Leaf,
    definitions: Vec<Cited>,
    budget: &Budget,
) -> Result<Formula, Fault> {
    let mut walk = Walk {
        formulas,
        terms,
        renaming: Substitution::renaming(&leaf.numbers),
        spare: leaf.spare,
        definitions: definitions.into_iter(),
        locals: FxHashMap::default(),
        choices: FxHashMap::default(),
        budget,
    };
    let formula = walk.formula(leaf.expression)?;
    match walk.definitions.next() {
        Some(unused) => Err(format!("it has no use for the definition {}", unused.name).into()),
        None => Ok(formula),
    }
}

struct Walk<'a> {
    formulas: &'a mut Formulas,
    terms: &'a mut Terms,
    /// Gives the variables of the statement the numbers that they have in the evidence.
    renaming: Substitution<'a>,
    spare: usize,
    definitions: std::vec::IntoIter<Cited<'a>>,
    /// For each symbol of a `$let`, what its definition defines.
    locals: FxHashMap<usize, TermId>,
    /// The name of each `$ite` so far. One that comes again has no second definition.
    choices: FxHashMap<(Literal, [TermId; 2]), TermId>,
    budget: &'a Budget,
}

impl<'a> Walk<'a> {
    fn formula(&mut self, expression: &Expression) -> Result<Formula, Fault> {
        match expression {
            Expression::Truth(value) => Ok(self.formulas.truth(*value)?),
            Expression::Not(operand) => {
                let operand = self.formula(operand)?;
                Ok(self.formulas.not(operand)?)
            }
            Expression::Infix(sign, operands) => self.infix(sign, operands),
            Expression::Quantified(quantifier, variables, body) => {
                let body = self.formula(body)?;
                self.quantified(*quantifier, variables, body)
            }
            Expression::Equation { sides, own_type, is_negative } => {
                let equation = self.equation(sides, *own_type)?;
                Ok(if *is_negative { self.formulas.not(equation)? } else { equation })
            }
            Expression::Distinct(arguments) => self.distinct(arguments),
            Expression::If(parts) => {
                let condition = self.condition(&parts[0])?;
                let branches = [self.formula(&parts[1])?, self.formula(&parts[2])?];
                self.cases(condition, branches)
            }
            Expression::Let(bindings, body) => {
                self.bind(bindings)?;
                self.formula(body)
            }
            Expression::Term(_) | Expression::Application(..) | Expression::Local(..) => {
                let term = self.application(expression)?;
                self.is_true(term)
            }
        }
    }

    fn term(&mut self, expression: &Expression) -> Result<TermId, Fault> {
        let condition = match expression {
            Expression::Truth(value) => return Ok(self.terms.truth(*value)),
            Expression::Let(bindings, body) => {
                self.bind(bindings)?;
                return self.term(body);
            }
            Expression::If(parts) => {
                let condition = self.condition(&parts[0])?;
                let branches = [self.term(&parts[1])?, self.term(&parts[2])?];
                return self.choice(condition, branches);
            }
            Expression::Term(_) | Expression::Application(..) | Expression::Local(..) => {
                let term = self.application(expression)?;
                if !self.terms.is_atom(term) {
                    return Ok(term);
                }
                Literal::new(term, false)
            }
            _ => self.condition(expression)?,
        };
        let branches = [self.terms.truth(true), self.terms.truth(false)];
        self.choice(condition, branches)
    }

    fn all_terms(&mut self, expressions: &[Expression]) -> Result<Vec<TermId>, Fault> {
        let mut terms = Vec::with_capacity(expressions.len());
        for expression in expressions {
            terms.push(self.term(expression)?);
        }
        Ok(terms)
    }

    /// The term or the atom for an expression whose root is a symbol or a variable.
    fn application(&mut self, expression: &Expression) -> Result<TermId, Fault> {
        self.budget.check().and(check_ids(self.terms.ids_used()))?;
        match expression {
            Expression::Term(term) => Ok(self.renaming.term(self.terms, *term)?),
            Expression::Application(symbol, arguments) => {
                let arguments = self.all_terms(arguments)?;
                Ok(self.terms.apply(*symbol, &arguments))
            }
            Expression::Local(number, arguments) => {
                let (defined, own) = (self.locals[number], self.all_terms(arguments)?);
                let mut all = self.terms.arguments(defined).to_vec();
                all.truncate(all.len() - own.len());
                all.extend(own);
                Ok(self.terms.apply(self.terms.symbol(defined), &all))
            }
            _ => unreachable!("its root is no symbol"),
        }
    }

    fn infix(&mut self, sign: &str, written: &[Expression]) -> Result<Formula, Fault> {
        let mut operands = Vec::with_capacity(written.len());
        for operand in written {
            operands.push(self.formula(operand)?);
        }
        Ok(self.formulas.infix(sign, operands)?)
    }

    /// No type is empty, so a variable that does not occur needs no quantifier.
    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: &[TermId],
        body: Formula,
    ) -> Result<Formula, Fault> {
        let variables = self.renamed(variables)?;
        let mut numbers = Vec::from_iter(variables.iter().map(|&it| self.terms.number_of(it)));
        numbers.retain(|number| self.formulas.free(body).binary_search(number).is_ok());
        Ok(self.formulas.quantified(quantifier, &numbers, body)?)
    }

    fn renamed(&mut self, variables: &[TermId]) -> Result<Vec<TermId>, Fault> {
        variables.iter().map(|&it| Ok(self.renaming.term(self.terms, it)?)).collect()
    }

    /// `$o` has two elements, so Boolean sides are equal if they are equivalent.
    #[inline(never)]
    fn equation(&mut self, sides: &[Expression; 2], own_type: TermId) -> Result<Formula, Fault> {
        let is_term =
            |side: &Expression| matches!(*side, Expression::Term(it) if !self.terms.is_atom(it));
        if own_type == TermId::BOOLEAN && !sides.iter().all(is_term) {
            return self.infix("<=>", sides);
        }
        let sides = [self.term(&sides[0])?, self.term(&sides[1])?];
        self.equal(sides)
    }

    #[inline(never)]
    fn distinct(&mut self, arguments: &[Expression]) -> Result<Formula, Fault> {
        let (arguments, mut spare) = (self.all_terms(arguments)?, self.spare);
        let formula = spell_out_distinct(self.terms, &arguments, &mut spare, self.budget)?;
        Ok(self.formulas.import(self.terms, &formula)?)
    }

    fn equal(&mut self, sides: [TermId; 2]) -> Result<Formula, Fault> {
        let atom = self.terms.equation(sides);
        self.is_true(atom)
    }

    /// The formula which says that an atom or a Boolean term is true.
    #[inline(never)]
    fn is_true(&mut self, mut term: TermId) -> Result<Formula, Fault> {
        if !self.terms.is_atom(term) {
            let truth = self.terms.truth(true);
            term = self.terms.equation([term, truth]);
        }
        Ok(self.formulas.literal(self.terms, Literal::new(term, false))?)
    }

    /// (C → F) ∧ (¬C → G)
    #[inline(never)]
    fn cases(&mut self, condition: Literal, [then, other]: [Formula; 2]) -> Result<Formula, Fault> {
        let holds = self.formulas.literal(self.terms, condition)?;
        let fails = self.formulas.not(holds)?;
        let first = self.formulas.infix("=>", vec![holds, then])?;
        let second = self.formulas.infix("=>", vec![fails, other])?;
        Ok(self.formulas.infix("&", vec![first, second])?)
    }

    /// A literal that is equivalent to the formula.
    fn condition(&mut self, expression: &Expression) -> Result<Literal, Fault> {
        let formula = self.formula(expression)?;
        match literal(self.formulas, formula) {
            Some(literal) => Ok(literal),
            None => Ok(Literal::new(self.name_formula(&[], formula)?, false)),
        }
    }

    /// A term that is the first branch if `condition` holds, and else the second.
    #[inline(never)]
    fn choice(&mut self, condition: Literal, [s, t]: [TermId; 2]) -> Result<TermId, Fault> {
        if let Some(&known) = self.choices.get(&(condition, [s, t])) {
            return Ok(known);
        }
        let definition = self.next_definition(1, false)?;
        let name = definition.defined[0];
        let equations = [self.equal([name, s])?, self.equal([name, t])?];
        let body = self.cases(condition, equations)?;
        let free = [condition.atom(), s, t].map(|it| occurrences(self.terms, it)).concat();
        self.require(&definition, body, free, &[])?;
        self.choices.insert((condition, [s, t]), name);
        Ok(name)
    }

    /// The reader has resolved the scopes of the local symbols, and has given each its own number.
    #[inline(never)]
    fn bind(&mut self, bindings: &[Binding]) -> Result<(), Fault> {
        for Binding { locals, is_tuple, parameters, value } in bindings {
            let parameters = self.renamed(parameters)?;
            let names = if !is_tuple && locals[0].result == TermId::BOOLEAN {
                let formula = self.formula(value)?;
                vec![self.name_formula(&parameters, formula)?]
            } else {
                let value = self.term(value)?;
                self.name_term(&parameters, value, is_tuple.then_some(locals.len()))?
            };
            self.locals.extend(locals.iter().map(|local| local.number).zip(names));
        }
        Ok(())
    }

    /// The name of `value`, or else those of its `components`.
    #[inline(never)]
    fn name_term(
        &mut self,
        parameters: &[TermId],
        value: TermId,
        components: Option<usize>,
    ) -> Result<Vec<TermId>, Fault> {
        let definition = self.next_definition(components.unwrap_or(1), false)?;
        let names = &definition.defined;
        let left = if components.is_some() { self.terms.tuple(names) } else { names[0] };
        let body = self.equal([left, value])?;
        self.require(&definition, body, occurrences(self.terms, value), parameters)?;
        Ok(definition.defined)
    }

    #[inline(never)]
    fn name_formula(&mut self, parameters: &[TermId], formula: Formula) -> Result<TermId, Fault> {
        let definition = self.next_definition(1, true)?;
        let name = self.is_true(definition.defined[0])?;
        let body = self.formulas.infix("<=>", vec![name, formula])?;
        self.require(&definition, body, self.formulas.free(formula).to_vec(), parameters)?;
        Ok(definition.defined[0])
    }

    fn next_definition(&mut self, symbols: usize, is_atom: bool) -> Result<Cited<'a>, Fault> {
        let definition = self.definitions.next().ok_or("it cites too few definitions")?;
        let defined = &definition.defined;
        match defined.len() == symbols && self.terms.is_atom(defined[0]) == is_atom {
            true => Ok(definition),
            false => Err(misfit(&definition)),
        }
    }

    /// Requires that `definition` is the closure of `body`. The arguments of its symbols must end
    /// with the `parameters`, and the others must be `free` in what is named.
    fn require(
        &mut self,
        definition: &Cited,
        body: Formula,
        free: Vec<usize>,
        parameters: &[TermId],
    ) -> Result<(), Fault> {
        let terms = &*self.terms;
        let mut allowed = FxHashSet::from_iter(free);
        allowed.extend(parameters.iter().flat_map(|&it| occurrences(terms, it)));
        let fits = |&name: &TermId| {
            let arguments = terms.arguments(name);
            arguments.ends_with(parameters)
                && arguments.iter().all(|&it| allowed.contains(&terms.number_of(it)))
        };
        let outer = self.formulas.under(Quantifier::Forall, definition.formula);
        let outer = outer.map_or(Vec::new(), |(variables, _)| variables.to_vec());
        let closure = self.formulas.quantified(Quantifier::Forall, &outer, body)?;
        let holds = definition.defined.iter().all(fits)
            && self.formulas.free(closure).is_empty()
            && self.formulas.are_variants(self.terms, [closure, definition.formula])?;
        if holds { Ok(()) } else { Err(misfit(definition)) }
    }
}

fn misfit(definition: &Cited) -> Fault {
    format!("{} does not define the next part of the statement", definition.name).into()
}
