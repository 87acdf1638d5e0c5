//! Restates a typed statement as a first-order formula that has the same value in one interpretation.
//!
//! The result has no types: the elements of each domain are numbers from 0, a formula as a term is 0
//! or 1, and each variable knows the size of its domain. It has no definitions either.
//!
//! | written | becomes |
//! |---|---|
//! | a quantifier over types | a conjunction or a disjunction, with an operand for each type |
//! | a symbol with its type arguments | a symbol with the table of that instance |
//! | `$ite`, a formula as a term, a symbol of `$let` | a symbol whose table is [computed](tabulate) |

use super::interpretation::{Instance, Interpretation, Tables};
use super::tabulate::{self, Combination, add_symbol};
use crate::check::finite_model::evaluate::Evaluation;
use crate::check::finite_model::partition::Element;
use crate::check::finite_model::table::Table;
use crate::check::finite_model::workspace::Workspace;
use crate::check::rejection::{Rejection, invalid};
use crate::limits::check_ids;
use crate::logic::{
    Binding, Body, Connective, Expression, Formula, Head, InputFormula, Kind, Literal, Quantifier,
    SymbolId, TermId,
};
use rustc_hash::{FxHashMap, FxHashSet};

const INFINITELY_MANY_TYPES: &str =
    "the problem quantifies over types, and a type constructor makes them infinitely many";

type Lowered<T> = Result<T, Rejection>;

/// The elements that some variables of a statement stand for, by the numbers of those variables.
pub type Values = FxHashMap<usize, Element>;

pub struct Lowering<'a> {
    interpretation: Interpretation<'a>,
    /// It has the arena of the result.
    pub space: Workspace<'a>,
    /// The size of the domain of each variable of the result.
    pub sizes: Vec<usize>,
    symbols: FxHashMap<Instance, SymbolId>,
    /// What a type variable ranges over, if that is finite.
    all_types: Option<Vec<TermId>>,
    /// For each variable of the statement, by its number: the ground type that a type variable now
    /// stands for, or else the variable of the result.
    images: Vec<TermId>,
    /// The variables of the statement by their numbers, if it is a [`Formula`].
    variables: FxHashMap<usize, TermId>,
    /// For each symbol of `$let`, its term, whose last arguments are its parameters.
    locals: FxHashMap<usize, TermId>,
    /// The constant for each element, which serves all domains.
    constants: FxHashMap<Element, TermId>,
    fixed: Values,
}

impl<'a> Lowering<'a> {
    pub fn new(
        mut interpretation: Interpretation<'a>,
        tables: Tables,
        has_booleans: bool,
        mut space: Workspace<'a>,
    ) -> Self {
        let all_types = interpretation.range_of_type_variables(has_booleans);
        let symbols = tables.into_iter().map(|(it, table)| (it, add_symbol(&mut space, table)));
        let symbols = symbols.collect();
        let (sizes, images, variables, locals, constants) = Default::default();
        let mut new = Self {
            interpretation,
            space,
            sizes,
            symbols,
            all_types,
            images,
            variables,
            locals,
            constants,
            fixed: Values::default(),
        };
        new.space.ranges.structure.elements = vec![new.constant(0)];
        new
    }

    /// The variables that are `fixed` are not quantified in the result.
    pub fn statement(&mut self, input: &InputFormula, fixed: Values) -> Lowered<Formula> {
        self.fixed = fixed;
        self.sizes.clear();
        self.images.resize(self.images.len().max(input.variables), TermId::TYPE);
        match &input.body {
            Body::Formula(formula) => {
                self.variables = formula.typed_variables(&self.interpretation.terms);
                self.first_order(formula)
            }
            Body::Expression(expression) => self.formula(expression),
        }
    }

    fn first_order(&mut self, formula: &Formula) -> Lowered<Formula> {
        let operands = |this: &mut Self| -> Lowered<Vec<Formula>> {
            formula.operands().iter().map(|operand| this.first_order(operand)).collect()
        };
        Ok(match formula {
            Formula::Truth(value) => Formula::Truth(*value),
            Formula::Literal(literal) => self.literal(*literal)?,
            Formula::Not(operand) => self.first_order(operand)?.negated(),
            Formula::Junction(connective, _) => Formula::Junction(*connective, operands(self)?),
            Formula::Implication(_) => connect("=>", operands(self)?),
            Formula::Equivalence(_) => connect("<=>", operands(self)?),
            Formula::Quantified(quantifier, numbers, body) => {
                let variables = Vec::from_iter(numbers.iter().map(|number| self.variables[number]));
                self.quantified(*quantifier, &variables, &|it| it.first_order(body))?
            }
        })
    }

    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn literal(&mut self, literal: Literal) -> Lowered<Formula> {
        let atom = match self.interpretation.terms.sides(literal.atom()) {
            Some([left, right]) => {
                let sides = [self.plain_term(left)?, self.plain_term(right)?];
                self.space.terms.equation(sides)
            }
            None => self.plain_term(literal.atom())?,
        };
        Ok(Formula::Literal(Literal::new(atom, literal.is_negative())))
    }

    fn formula(&mut self, expression: &Expression) -> Lowered<Formula> {
        Ok(match expression {
            Expression::Truth(value) => Formula::Truth(*value),
            Expression::Not(operand) => self.formula(operand)?.negated(),
            Expression::Infix(sign, operands) => connect(sign, self.formulas(operands)?),
            Expression::Quantified(quantifier, variables, body) => {
                self.quantified(*quantifier, variables, &|it| it.formula(body))?
            }
            Expression::Equation { sides, is_negative, .. } => {
                let sides = [self.term(&sides[0])?.0, self.term(&sides[1])?.0];
                self.equation(sides, *is_negative)
            }
            Expression::Distinct(arguments) => self.distinct(arguments)?,
            Expression::If(parts) => {
                let (condition, branches) = (self.term(&parts[0])?.0, self.formulas(&parts[1..])?);
                let cases = [true, false].map(|is_negative| self.is_true(condition, is_negative));
                let cases =
                    cases.into_iter().zip(branches).map(|it| connect("|", vec![it.0, it.1]));
                connect("&", cases.collect())
            }
            Expression::Let(bindings, body) => {
                self.bind(bindings).and_then(|()| self.formula(body))?
            }
            Expression::Term(_) | Expression::Application(..) | Expression::Local(..) => {
                let (term, _) = self.term(expression)?;
                self.is_true(term, false)
            }
        })
    }

    fn formulas(&mut self, expressions: &[Expression]) -> Lowered<Vec<Formula>> {
        expressions.iter().map(|expression| self.formula(expression)).collect()
    }

    fn equation(&mut self, sides: [TermId; 2], is_negative: bool) -> Formula {
        Formula::Literal(Literal::new(self.space.terms.equation(sides), is_negative))
    }

    fn is_true(&mut self, term: TermId, is_negative: bool) -> Formula {
        let sides = [term, self.constant(1)];
        self.equation(sides, is_negative)
    }

    /// Each copy of `body` gets variables of its own. The type variables are the first `variables`.
    fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: &[TermId],
        body: &dyn Fn(&mut Self) -> Lowered<Formula>,
    ) -> Lowered<Formula> {
        self.space.budget.check()?;
        let terms = &self.interpretation.terms;
        let Some((&first, others)) = variables.split_first().filter(|it| terms.is_type(*it.0))
        else {
            let new = self.new_variables(variables)?;
            let numbers = new.into_iter().map(|it| self.space.terms.number_of(it)).collect();
            return Ok(Formula::quantified(quantifier, numbers, body(self)?));
        };
        let (number, mut operands) = (terms.number_of(first), Vec::new());
        for own_type in
            self.all_types.clone().ok_or(Rejection::Unsupported(INFINITELY_MANY_TYPES))?
        {
            self.images[number] = own_type;
            operands.push(self.quantified(quantifier, others, body)?);
        }
        Ok(Formula::Junction(Connective::And.with_sign(quantifier == Quantifier::Forall), operands))
    }

    fn new_variables(&mut self, variables: &[TermId]) -> Lowered<Vec<TermId>> {
        let mut new = Vec::new();
        for &variable in variables {
            let number = self.interpretation.terms.number_of(variable);
            if let Some(&element) = self.fixed.get(&number) {
                self.images[number] = self.constant(element);
                continue;
            }
            let size = self.size(self.interpretation.terms.type_of(variable))?;
            let image = self.space.terms.variable(self.sizes.len());
            self.images[number] = image;
            self.sizes.push(size);
            new.push(image);
        }
        Ok(new)
    }

    fn ground(&mut self, own_type: TermId) -> TermId {
        self.interpretation.terms.instantiate_type(own_type, &self.images)
    }

    fn size(&mut self, own_type: TermId) -> Lowered<usize> {
        let own_type = self.ground(own_type);
        self.interpretation.size(own_type)
    }

    #[inline(never)]
    fn distinct(&mut self, arguments: &[Expression]) -> Lowered<Formula> {
        let terms = self.terms(arguments)?;
        // A list of constants can be too long for a literal for each pair.
        if terms.iter().all(|&term| self.space.terms.is_ground(term)) {
            let mut evaluation = Evaluation::new(&self.space);
            let values = FxHashSet::from_iter(terms.iter().map(|&term| evaluation.value(term)));
            return Ok(Formula::Truth(values.len() == terms.len()));
        }
        let mut unequal = Vec::new();
        for (place, &second) in terms.iter().enumerate() {
            self.space.budget.check().and(check_ids(self.space.terms.ids_used()))?;
            unequal
                .extend(terms[..place].iter().map(|&first| self.equation([first, second], true)));
        }
        Ok(connect("&", unequal))
    }

    /// The term, and the size of the domain of its type.
    fn term(&mut self, expression: &Expression) -> Lowered<(TermId, usize)> {
        Ok(match expression {
            &Expression::Term(term) => {
                (self.plain_term(term)?, self.size(self.interpretation.terms.type_of(term))?)
            }
            &Expression::Truth(value) => (self.constant(value.into()), 2),
            Expression::Application(symbol, arguments) => self.application(*symbol, arguments)?,
            Expression::Local(number, arguments) => {
                let (defined, arguments) = (self.locals[number], self.terms(arguments)?);
                let all = self.space.terms.arguments(defined);
                let all = [&all[..all.len() - arguments.len()], &arguments].concat();
                self.apply(self.space.terms.symbol(defined), &all)
            }
            Expression::If(parts) => self.choice(parts)?,
            Expression::Let(bindings, body) => {
                self.bind(bindings).and_then(|()| self.term(body))?
            }
            _ => {
                let formula = self.formula(expression)?;
                (tabulate::of_formula(&mut self.space, formula, &self.sizes)?, 2)
            }
        })
    }

    fn terms(&mut self, expressions: &[Expression]) -> Lowered<Vec<TermId>> {
        expressions.iter().map(|expression| Ok(self.term(expression)?.0)).collect()
    }

    #[inline(never)]
    fn application(&mut self, symbol: SymbolId, all: &[Expression]) -> Lowered<(TermId, usize)> {
        let own_type = |argument: &Expression| match *argument {
            Expression::Term(own) => own,
            _ => unreachable!("a type is a term"),
        };
        let (types, others) =
            all.split_at(self.interpretation.terms.signature[symbol].parameters());
        let symbol = self.symbol(symbol, &Vec::from_iter(types.iter().map(own_type)))?;
        let arguments = self.terms(others)?;
        Ok(self.apply(symbol, &arguments))
    }

    fn apply(&mut self, symbol: SymbolId, arguments: &[TermId]) -> (TermId, usize) {
        (self.space.terms.apply(symbol, arguments), self.space.ranges.structure.table(symbol).size)
    }

    #[inline(never)]
    fn choice(&mut self, [condition, yes, no]: &[Expression; 3]) -> Lowered<(TermId, usize)> {
        let ((condition, _), (yes, size), (no, _)) =
            (self.term(condition)?, self.term(yes)?, self.term(no)?);
        let value = &|values: &[Element]| if values[0] == 1 { values[1] } else { values[2] };
        let combination =
            Combination { parts: &[condition, yes, no], parameters: &[], size, value };
        Ok((tabulate::of_terms(&mut self.space, combination, &self.sizes)?, size))
    }

    /// Each local symbol has a number of its own, so a later binding cannot see an earlier one.
    #[inline(never)]
    fn bind(&mut self, bindings: &[Binding]) -> Lowered<()> {
        for Binding { locals, is_tuple, parameters, value } in bindings {
            let parameters = &self.new_variables(parameters)?;
            let parts = &[self.term(value)?.0];
            let types = Vec::from_iter(locals.iter().map(|local| local.result));
            let components = if *is_tuple { self.components(&types)? } else { Vec::new() };
            for (place, local) in locals.iter().enumerate() {
                let value = &|values: &[Element]| match is_tuple {
                    true => components[values[0] as usize][place],
                    false => values[0],
                };
                let combination =
                    Combination { parts, parameters, size: self.size(local.result)?, value };
                let term = tabulate::of_terms(&mut self.space, combination, &self.sizes)?;
                self.locals.insert(local.number, term);
            }
        }
        Ok(())
    }

    /// For each element of the tuple type with these `types`, its components.
    fn components(&mut self, types: &[TermId]) -> Lowered<Vec<Vec<Element>>> {
        let symbol = self.interpretation.terms.tuple_symbol(types.len());
        let symbol = self.symbol(symbol, types)?;
        let table = self.space.ranges.structure.table(symbol);
        let mut components = vec![Vec::new(); table.size];
        for (cell, &element) in table.cells.iter().enumerate() {
            components[element as usize] = table.tuple(cell);
        }
        Ok(components)
    }

    /// A first-order term, or an atom other than an equation.
    fn plain_term(&mut self, term: TermId) -> Lowered<TermId> {
        self.space.budget.check().and(check_ids(self.space.terms.ids_used()))?;
        let terms = &self.interpretation.terms;
        let symbol = match terms.head(term) {
            Head::Variable(number) => return Ok(self.images[number]),
            Head::Symbol(symbol) if terms.signature[symbol].kind == Kind::Distinct => {
                return self.object(symbol);
            }
            Head::Symbol(symbol) => symbol,
        };
        let mut types = terms.arguments(term).to_vec();
        let mut arguments = types.split_off(terms.signature[symbol].parameters());
        let symbol = self.symbol(symbol, &types)?;
        for argument in &mut arguments {
            *argument = self.plain_term(*argument)?;
        }
        Ok(self.space.terms.apply(symbol, &arguments))
    }

    #[inline(never)]
    fn symbol(&mut self, symbol: SymbolId, types: &[TermId]) -> Lowered<SymbolId> {
        let instance = (symbol, types.iter().map(|&own| self.ground(own)).collect());
        self.symbols.get(&instance).copied().ok_or_else(|| {
            invalid(None, format!("{} has no table", self.interpretation.show(&instance, &[])))
        })
    }

    /// A distinct object or a truth value, which names itself.
    #[inline(never)]
    fn object(&mut self, symbol: SymbolId) -> Lowered<TermId> {
        let name = &self.interpretation.terms.signature[symbol].name;
        match self.interpretation.element(name) {
            Some((_, element)) => Ok(self.constant(element)),
            None => Err(invalid(None, format!("the domain lacks the problem's {name}"))),
        }
    }

    fn constant(&mut self, element: Element) -> TermId {
        *self.constants.entry(element).or_insert_with(|| {
            let symbol =
                add_symbol(&mut self.space, Table::constant(element, element as usize + 1));
            self.space.terms.apply(symbol, &[])
        })
    }
}

/// The prover has its own reading of the connectives, which this must not share.
fn connect(sign: &str, mut operands: Vec<Formula>) -> Formula {
    if sign == "<=" {
        operands.reverse();
    }
    let sides = |operands: Vec<Formula>| operands.try_into().expect("it joins two operands");
    let plain = match sign {
        "&" | "~&" => Formula::Junction(Connective::And, operands),
        "|" | "~|" => Formula::Junction(Connective::Or, operands),
        "=>" | "<=" => Formula::Implication(sides(operands)),
        "<=>" | "<~>" => Formula::Equivalence(sides(operands)),
        _ => unreachable!("`{sign}` is no connective"),
    };
    if sign.contains('~') { Formula::Not(plain.into()) } else { plain }
}
