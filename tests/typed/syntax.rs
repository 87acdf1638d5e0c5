//! Typed statements as trees, and their text.

use std::fmt::{self, Display, Formatter};

pub type Name = &'static str;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Sort(Name),
    Boolean,
    /// Its components are sorts or `$o`.
    Pair(Box<[Type; 2]>),
    List(Box<Type>),
    /// The one type variable of a statement or a declaration.
    Variable,
}

impl Type {
    pub fn at(&self, argument: &Self) -> Self {
        match self {
            Self::Variable => argument.clone(),
            Self::List(inner) => Self::List(inner.at(argument).into()),
            other => other.clone(),
        }
    }
}

/// A symbol of the problem or of `$let`, or a variable.
#[derive(Clone, Debug)]
pub struct Symbol {
    pub name: Name,
    pub is_polymorphic: bool,
    pub arguments: Vec<Type>,
    pub result: Type,
}

impl Symbol {
    pub fn new(name: Name, arguments: &[Type], result: Type) -> Self {
        Self { name, is_polymorphic: false, arguments: arguments.to_vec(), result }
    }
}

#[derive(Clone, Debug)]
pub enum Expression {
    Truth(bool),
    /// A distinct object, with its quotes.
    Object(Name),
    /// A name, its type argument if it is polymorphic, and its other arguments.
    Apply(Name, Option<Type>, Vec<Expression>),
    Not(Box<Expression>),
    /// A connective, `=` or `!=`.
    Infix(Name, Vec<Expression>),
    Distinct(Vec<Expression>),
    /// `!` or `?`, and the variable.
    Quantified(char, Symbol, Box<Expression>),
    ForAllTypes(Box<Expression>),
    If(Box<[Expression; 3]>),
    Pair(Box<[Expression; 2]>),
    Let(Vec<Definition>, Box<Expression>),
}

#[derive(Clone, Debug)]
pub struct Definition {
    /// One symbol, or the two components of a pair.
    pub symbols: Vec<Symbol>,
    pub parameter: Option<Name>,
    pub value: Expression,
}

fn joined(items: impl IntoIterator<Item: Display>, separator: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(separator)
}

/// One item as it is, and several in square brackets.
fn listed(items: impl IntoIterator<Item: Display>) -> String {
    let items = Vec::from_iter(items);
    if items.len() == 1 { items[0].to_string() } else { format!("[{}]", joined(items, ", ")) }
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sort(name) => f.write_str(name),
            Self::Boolean => f.write_str("$o"),
            Self::Pair(components) => f.write_str(&listed(components.iter())),
            Self::List(inner) => write!(f, "list({inner})"),
            Self::Variable => f.write_str("A"),
        }
    }
}

impl Display for Symbol {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let own_type = match &self.arguments[..] {
            [] => self.result.to_string(),
            [only] => format!("{only} > {}", self.result),
            several => format!("({}) > {}", joined(several, " * "), self.result),
        };
        match (self.is_polymorphic, self.arguments.is_empty()) {
            (false, _) => write!(f, "{}: {own_type}", self.name),
            (true, true) => write!(f, "{}: !> [A: $tType] : {own_type}", self.name),
            (true, false) => write!(f, "{}: !> [A: $tType] : ({own_type})", self.name),
        }
    }
}

impl Display for Definition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let parameter = self.parameter.map_or(String::new(), |name| format!("({name})"));
        write!(f, "{}{parameter} := {}", listed(self.symbols.iter().map(|it| it.name)), self.value)
    }
}

impl Display for Expression {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Truth(value) => write!(f, "${value}"),
            Self::Object(name) => f.write_str(name),
            Self::Apply(name, None, none) if none.is_empty() => f.write_str(name),
            Self::Apply(name, own_type, arguments) => {
                let types = own_type.iter().map(Type::to_string);
                write!(
                    f,
                    "{name}({})",
                    joined(types.chain(arguments.iter().map(Self::to_string)), ",")
                )
            }
            Self::Not(operand) => write!(f, "(~ {operand})"),
            Self::Infix(sign, operands) => {
                write!(f, "({})", joined(operands, &format!(" {sign} ")))
            }
            Self::Distinct(arguments) => write!(f, "$distinct({})", joined(arguments, ",")),
            Self::Quantified(sign, variable, body) => write!(f, "({sign} [{variable}] : {body})"),
            Self::ForAllTypes(body) => write!(f, "! [A: $tType] : {body}"),
            Self::If(parts) => write!(f, "$ite({})", joined(parts.iter(), ", ")),
            Self::Pair(components) => f.write_str(&listed(components.iter())),
            Self::Let(definitions, body) => {
                let symbols = listed(definitions.iter().flat_map(|it| &it.symbols));
                write!(f, "$let({symbols}, {}, {body})", listed(definitions))
            }
        }
    }
}
