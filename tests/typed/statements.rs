//! Random well-typed statements.

use crate::random::Random;
use crate::syntax::{Definition, Expression, Name, Symbol, Type};

pub const OBJECTS: [Name; 2] = ["\"x\"", "\"y\""];
const VARIABLES: [Name; 3] = ["X", "Y", "Z"];
/// `$let` shadows its own symbols, and those of the problem too.
const LOCAL_NAMES: [Name; 4] = ["u", "v", "c", "p"];
const CONNECTIVES: [Name; 10] = ["&", "&", "|", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"];

pub struct Drawer<'a> {
    pub random: &'a mut Random,
    /// The symbols and the variables in scope. A later one shadows an earlier one of its name.
    pub scope: Vec<Symbol>,
    /// The types that a variable, an equation or a type argument may have.
    pub types: Vec<Type>,
    /// No statement asks outright for more elements than this.
    pub most_elements: usize,
    pub has_objects: bool,
    /// Whether it draws `$ite`, `$let` and formulas as terms.
    pub is_extended: bool,
}

impl Drawer<'_> {
    /// A clause, or the claim that some elements exist.
    pub fn first_order(&mut self) -> Expression {
        let own = self.any_type();
        match self.random.below(8) {
            0 => self.bound(&own),
            1 => {
                let variables = VARIABLES.map(|name| Symbol::new(name, &[], own.clone()));
                let variables = &variables[..self.random.pick(&[2, self.most_elements])];
                let unequal = Expression::Distinct(variables.iter().map(named).collect());
                closed('?', variables, unequal)
            }
            kind => {
                let count = self.random.below(3);
                let draw = |name| Symbol::new(name, &[], self.any_type());
                let variables = Vec::from_iter(VARIABLES.into_iter().take(count).map(draw));
                let clause = self.within(&variables, |it| {
                    let length = it.random.pick(&[1, 1, 2, 2, 3]);
                    Expression::Infix("|", (0..length).map(|_| it.literal()).collect())
                });
                closed(if kind == 2 { '?' } else { '!' }, &variables, clause)
            }
        }
    }

    /// A clause that leaves the type at most two elements.
    pub fn bound(&mut self, own: &Type) -> Expression {
        let variables = VARIABLES.map(|name| Symbol::new(name, &[], own.clone()));
        let [x, y, z] = variables.each_ref().map(named);
        let equal =
            |s: &Expression, t: &Expression| Expression::Infix("=", vec![s.clone(), t.clone()]);
        let (count, equations) = match (self.term(own, 0), self.term(own, 1), self.random.below(6))
        {
            (_, _, 0) => (2, vec![equal(&x, &y)]),
            (Some(s), Some(t), 2..) => (1, vec![equal(&x, &s), equal(&t, &x)]),
            _ => (3, vec![equal(&x, &y), equal(&x, &z), equal(&y, &z)]),
        };
        closed('!', &variables[..count], Expression::Infix("|", equations))
    }

    pub fn formula(&mut self, depth: usize) -> Expression {
        let Some(below) = depth.checked_sub(1) else { return self.atom(0) };
        match self.random.below(10) {
            0 => Expression::Not(self.formula(below).into()),
            1 | 2 => {
                let sign = self.random.pick(&CONNECTIVES);
                Expression::Infix(sign, vec![self.formula(below), self.formula(below)])
            }
            3..=5 => {
                let variable = [Symbol::new(self.random.pick(&VARIABLES), &[], self.any_type())];
                let body = self.within(&variable, |it| it.formula(below));
                closed(self.random.pick(&['!', '!', '?']), &variable, body)
            }
            6 | 7 => self.compound(&Type::Boolean, below).unwrap_or_else(|| self.atom(below)),
            _ => self.atom(depth),
        }
    }

    fn literal(&mut self) -> Expression {
        let atom = self.atom(1);
        if self.random.below(3) == 0 { Expression::Not(atom.into()) } else { atom }
    }

    fn atom(&mut self, depth: usize) -> Expression {
        loop {
            let (own, sign) = (self.any_type(), self.random.pick(&["=", "=", "!="]));
            let atom = match self.random.below(16) {
                0 if self.is_extended => Some(Expression::Truth(self.random.below(2) == 0)),
                1 if self.is_extended => self.terms(&vec![own; 3], depth).map(Expression::Distinct),
                0..=8 => {
                    self.terms(&[own.clone(), own], depth).map(|it| Expression::Infix(sign, it))
                }
                _ => self.application(&Type::Boolean, depth + 1),
            };
            if let Some(atom) = atom {
                return atom;
            }
        }
    }

    /// There may be none, as a sort need not have a constant.
    fn term(&mut self, own: &Type, depth: usize) -> Option<Expression> {
        match (own, self.random.below(6)) {
            (Type::Sort("$i"), 0 | 1) if self.has_objects => {
                Some(Expression::Object(self.random.pick(&OBJECTS)))
            }
            (Type::Boolean, 0) => Some(Expression::Truth(self.random.below(2) == 0)),
            (Type::Boolean, 1 | 2) if depth > 0 => Some(self.formula(depth - 1)),
            (Type::Pair(types), 0..=2) => {
                let components = self.terms(&types[..], depth.saturating_sub(1))?;
                Some(Expression::Pair(components.try_into().unwrap()))
            }
            (_, 3 | 4) if self.is_extended && depth > 0 => self.compound(own, depth - 1),
            _ => self.application(own, depth),
        }
    }

    fn terms(&mut self, types: &[Type], depth: usize) -> Option<Vec<Expression>> {
        types.iter().map(|own| self.term(own, depth)).collect()
    }

    fn application(&mut self, own: &Type, depth: usize) -> Option<Expression> {
        let mut candidates = Vec::new();
        for (place, symbol) in self.scope.iter().enumerate() {
            let is_shadowed = self.scope[place + 1..].iter().any(|it| it.name == symbol.name);
            if is_shadowed || (depth == 0 && !symbol.arguments.is_empty()) {
                continue;
            }
            if symbol.is_polymorphic {
                let fitting = self.types.iter().filter(|it| symbol.result.at(it) == *own);
                candidates.extend(fitting.map(|it| (symbol.clone(), Some(it.clone()))));
            } else if symbol.result == *own {
                // What has just been bound is what the statement should be about.
                let is_bound =
                    VARIABLES.contains(&symbol.name) || LOCAL_NAMES.contains(&symbol.name);
                candidates.extend(vec![(symbol.clone(), None); if is_bound { 3 } else { 1 }]);
            }
        }
        let place = self.random.below(candidates.len().max(1));
        let (symbol, argument) = candidates.into_iter().nth(place)?;
        let instance = |own: &Type| own.at(argument.as_ref().unwrap_or(&Type::Variable));
        let types = Vec::from_iter(symbol.arguments.iter().map(instance));
        let arguments = self.terms(&types, depth.saturating_sub(1))?;
        Some(Expression::Apply(symbol.name, argument, arguments))
    }

    /// `$ite` or `$let`.
    fn compound(&mut self, own: &Type, depth: usize) -> Option<Expression> {
        let part = |it: &mut Self| match own {
            Type::Boolean => Some(it.formula(depth)),
            _ => it.term(own, depth),
        };
        if self.random.below(2) == 0 {
            return Some(Expression::If([self.formula(depth), part(self)?, part(self)?].into()));
        }
        let (mut names, mut definitions) = (LOCAL_NAMES, Vec::new());
        names.rotate_left(self.random.below(LOCAL_NAMES.len()));
        for names in names.chunks(2).take(1 + self.random.below(2)) {
            definitions.push(self.definition(names, depth)?);
        }
        let symbols = Vec::from_iter(definitions.iter().flat_map(|it| it.symbols.clone()));
        Some(Expression::Let(definitions, self.within(&symbols, part)?.into()))
    }

    fn definition(&mut self, names: &[Name], depth: usize) -> Option<Definition> {
        let (own, mut parameters) = (self.any_type(), Vec::new());
        let symbols = match (&own, self.random.below(2)) {
            (Type::Pair(types), 0) => names
                .iter()
                .zip(types.iter())
                .map(|(name, it)| Symbol::new(name, &[], it.clone()))
                .collect(),
            (_, 0) => vec![Symbol::new(names[0], &[], own.clone())],
            _ => {
                parameters.push(Symbol::new(self.random.pick(&VARIABLES), &[], self.any_type()));
                vec![Symbol::new(names[0], &[parameters[0].result.clone()], own.clone())]
            }
        };
        let value = self.within(&parameters, |it| it.term(&own, depth))?;
        Some(Definition { symbols, parameter: parameters.first().map(|it| it.name), value })
    }

    fn any_type(&mut self) -> Type {
        self.types[self.random.below(self.types.len())].clone()
    }

    fn within<T>(&mut self, bound: &[Symbol], draw: impl FnOnce(&mut Self) -> T) -> T {
        self.scope.extend_from_slice(bound);
        let drawn = draw(self);
        self.scope.truncate(self.scope.len() - bound.len());
        drawn
    }
}

fn named(variable: &Symbol) -> Expression {
    Expression::Apply(variable.name, None, Vec::new())
}

fn closed(sign: char, variables: &[Symbol], body: Expression) -> Expression {
    variables.iter().rfold(body, |body, it| Expression::Quantified(sign, it.clone(), body.into()))
}
