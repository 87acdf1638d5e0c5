//! A brute-force search for a model in which each sort has a size of its own.
//!
//! It evaluates the statements in a partial interpretation. If their value depends on a size or an
//! entry that is still open, it tries each value for that in turn.
//!
//! A type variable ranges over the given sorts. All list types are read as the one sort `list`, which
//! is an interpretation of that constructor, though not the only one.

use crate::syntax::{Definition, Expression, Name, Symbol, Type};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The search gives up after so many partial interpretations.
const MOST_STEPS: usize = 1500;
/// The pair of x and y is the value `x * RADIX + y`.
const RADIX: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Model,
    NoModel,
    Unknown,
}

/// An element by its number, a pair, or 1 for true and 0 for false.
type Value = usize;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Cell {
    Size(Name),
    /// A symbol, its type argument, and its other arguments.
    Entry(Name, Option<Name>, Vec<Value>),
}

/// A cell that has no value yet, and those that it can have.
type Open = (Cell, Vec<Value>);

/// What the names mean that are bound around an expression, from the inside out.
#[derive(Clone, Default)]
struct Scope<'a> {
    innermost: Option<Rc<(Name, Meaning<'a>, Scope<'a>)>>,
    type_variable: Name,
}

enum Meaning<'a> {
    Value(Value),
    /// A definition, the place of the symbol in it, and the scope around its `$let`.
    Defined(&'a Definition, usize, Scope<'a>),
}

impl<'a> Scope<'a> {
    fn with(&self, name: Name, meaning: Meaning<'a>) -> Self {
        Self { innermost: Some(Rc::new((name, meaning, self.clone()))), ..*self }
    }

    fn meaning(&self, name: Name) -> Option<&Meaning<'a>> {
        let (own, meaning, outer) = &**self.innermost.as_ref()?;
        if *own == name { Some(meaning) } else { outer.meaning(name) }
    }

    fn sort(&self, own_type: &Type) -> Name {
        match own_type {
            Type::Sort(name) => name,
            Type::List(_) => "list",
            Type::Variable => self.type_variable,
            Type::Boolean | Type::Pair(_) => unreachable!("it is no sort"),
        }
    }
}

pub struct Language<'a> {
    pub symbols: &'a [Symbol],
    pub sorts: &'a [Name],
    /// The distinct objects that occur, which are the first elements of `$i`.
    pub objects: &'a [Name],
    pub most_elements: usize,
}

pub fn search(language: &Language, statements: &[Expression]) -> Verdict {
    Search { language, statements, cells: BTreeMap::new(), steps: 0 }.extend()
}

struct Search<'a> {
    language: &'a Language<'a>,
    statements: &'a [Expression],
    cells: BTreeMap<Cell, Value>,
    steps: usize,
}

impl<'a> Search<'a> {
    fn extend(&mut self) -> Verdict {
        self.steps += 1;
        let values = self.statements.iter().map(|it| self.value(it, &Scope::default()));
        let (cell, values) = match junction(0, values) {
            Ok(0) => return Verdict::NoModel,
            Ok(_) => return Verdict::Model,
            Err(_) if self.steps > MOST_STEPS => return Verdict::Unknown,
            Err(open) => open,
        };
        for value in values {
            self.cells.insert(cell.clone(), value);
            match self.extend() {
                Verdict::NoModel => {}
                verdict => return verdict,
            }
        }
        self.cells.remove(&cell);
        Verdict::NoModel
    }

    fn size(&self, sort: Name) -> Result<usize, Open> {
        let Language { objects, most_elements, .. } = *self.language;
        let least = if sort == "$i" { objects.len().max(1) } else { 1 };
        let open = || (Cell::Size(sort), (least..=most_elements).collect());
        self.cells.get(&Cell::Size(sort)).copied().ok_or_else(open)
    }

    fn domain(&self, own_type: &Type, scope: &Scope) -> Result<Vec<Value>, Open> {
        Ok(match own_type {
            Type::Boolean => vec![0, 1],
            Type::Pair(types) => {
                let (left, right) =
                    (self.domain(&types[0], scope)?, self.domain(&types[1], scope)?);
                left.iter().flat_map(|x| right.iter().map(move |y| x * RADIX + y)).collect()
            }
            _ => (0..self.size(scope.sort(own_type))?).collect(),
        })
    }

    fn value(&self, expression: &'a Expression, scope: &Scope<'a>) -> Result<Value, Open> {
        let value = |expression| self.value(expression, scope);
        let all = |list: &'a [Expression]| list.iter().map(value).collect::<Result<Vec<_>, _>>();
        Ok(match expression {
            Expression::Truth(truth) => Value::from(*truth),
            Expression::Object(name) => {
                self.language.objects.iter().position(|it| it == name).unwrap()
            }
            Expression::Apply(name, own_type, arguments) => self.apply(
                name,
                own_type.as_ref().map(|it| scope.sort(it)),
                all(arguments)?,
                scope,
            )?,
            Expression::Not(operand) => 1 - value(operand)?,
            Expression::Infix("&", operands) => junction(0, operands.iter().map(value))?,
            Expression::Infix("|", operands) => junction(1, operands.iter().map(value))?,
            Expression::Infix(sign, sides) => {
                binary(sign, value(&sides[0])?, value(&sides[1])?).into()
            }
            Expression::Distinct(arguments) => {
                let values = all(arguments)?;
                (0..values.len()).all(|it| !values[..it].contains(&values[it])).into()
            }
            Expression::Quantified(sign, variable, body) => {
                let instance =
                    |it| self.value(body, &scope.with(variable.name, Meaning::Value(it)));
                let domain = self.domain(&variable.result, scope)?;
                junction(Value::from(*sign == '?'), domain.into_iter().map(instance))?
            }
            Expression::ForAllTypes(body) => {
                let instance =
                    |&type_variable| self.value(body, &Scope { type_variable, ..scope.clone() });
                junction(0, self.language.sorts.iter().map(instance))?
            }
            Expression::If(parts) => value(&parts[if value(&parts[0])? == 1 { 1 } else { 2 }])?,
            Expression::Pair(components) => value(&components[0])? * RADIX + value(&components[1])?,
            Expression::Let(definitions, body) => {
                let mut inner = scope.clone();
                for definition in definitions {
                    for (place, symbol) in definition.symbols.iter().enumerate() {
                        inner = inner
                            .with(symbol.name, Meaning::Defined(definition, place, scope.clone()));
                    }
                }
                self.value(body, &inner)?
            }
        })
    }

    fn apply(
        &self,
        name: Name,
        sort: Option<Name>,
        arguments: Vec<Value>,
        scope: &Scope<'a>,
    ) -> Result<Value, Open> {
        match scope.meaning(name) {
            Some(Meaning::Value(value)) => Ok(*value),
            Some(Meaning::Defined(Definition { symbols, parameter, value }, place, outer)) => {
                let inner = parameter.map(|it| outer.with(it, Meaning::Value(arguments[0])));
                let value = self.value(value, inner.as_ref().unwrap_or(outer))?;
                Ok(if symbols.len() == 1 { value } else { [value / RADIX, value % RADIX][*place] })
            }
            None => {
                let cell = Cell::Entry(name, sort, arguments);
                if let Some(&value) = self.cells.get(&cell) {
                    return Ok(value);
                }
                let symbol = self.language.symbols.iter().find(|it| it.name == name).unwrap();
                let scope = Scope { innermost: None, type_variable: sort.unwrap_or_default() };
                Err((cell, self.domain(&symbol.result, &scope)?))
            }
        }
    }
}

/// One operand with the `decisive` value settles it, even if others are open.
fn junction(
    decisive: Value,
    operands: impl Iterator<Item = Result<Value, Open>>,
) -> Result<Value, Open> {
    let mut result = Ok(1 - decisive);
    for operand in operands {
        match operand {
            Ok(value) if value == decisive => return Ok(decisive),
            Err(_) if result.is_ok() => result = operand,
            _ => {}
        }
    }
    result
}

fn binary(sign: &str, left: Value, right: Value) -> bool {
    match sign {
        "=" | "<=>" => left == right,
        "!=" | "<~>" => left != right,
        "=>" => left <= right,
        "<=" => left >= right,
        "~|" => left + right == 0,
        "~&" => left + right < 2,
        _ => unreachable!("`{sign}` is not drawn"),
    }
}
