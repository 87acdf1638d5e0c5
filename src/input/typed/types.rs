//! Types and declarations, and the state that the checking of one statement works with.

use super::symbols::Symbols;
use super::tree::{Form, Node, Typing};
use crate::input::error::{Fault, fault};
use crate::input::lower::{Numbers, Variables};
use crate::limits::{Budget, MAX_ARITY};
use crate::logic::{Declaration, Expression, Kind, SymbolId, TermId, Terms};
use crate::status::Status;
use std::fmt::Display;

pub const NUMBER_TYPES: [&str; 3] = ["$int", "$rat", "$real"];

/// An expression and its type.
pub type Typed = (Expression, TermId);

pub type Checked<'a, T> = Result<T, Fault<'a>>;

/// What one statement leaves to the next.
#[derive(Default)]
pub struct Environment {
    pub symbols: Symbols,
    pub variables: Variables,
    /// The variables of the statement, by their numbers.
    pub variable_terms: Vec<TermId>,
    pub numbers: Numbers,
    pub has_arithmetic: bool,
}

/// A symbol that an enclosing `$let` binds.
pub struct LocalSymbol {
    pub name: String,
    pub number: usize,
    pub declaration: Declaration,
}

pub struct TypeChecker<'c> {
    pub terms: &'c mut Terms,
    pub known: &'c mut Environment,
    pub budget: &'c Budget,
    /// The local symbols in scope, from the outside in.
    pub locals: Vec<LocalSymbol>,
    /// How many local symbols the statement has bound so far.
    pub local_count: usize,
    /// Whether a quantifier over types may stand here. Inside a term, or inside a quantifier over
    /// terms, it could make a type depend on a term.
    pub may_bind_types: bool,
}

#[cold]
pub fn type_error(at: &[u8], message: impl Display) -> Fault<'_> {
    fault(at, Status::TypeError, message.to_string())
}

/// The error for a symbol that needs another number of arguments than it has.
#[cold]
pub fn miscount<'a>(at: &'a [u8], name: &str, needed: usize, found: usize) -> Fault<'a> {
    let plural = if needed == 1 { "" } else { "s" };
    type_error(
        at,
        format_args!("`{name}` takes {needed} argument{plural}, but here it has {found}"),
    )
}

impl TypeChecker<'_> {
    /// Takes note of a statement with the role `type`. It may repeat an earlier one.
    pub fn declare<'a>(&mut self, typing: &Typing<'a>) -> Checked<'a, ()> {
        let Typing { at, name, .. } = typing;
        if name.starts_with('$') {
            let message =
                format!("`{name}` is a name of the TPTP or of a system, and cannot be declared");
            return Err(fault(at, Status::Inappropriate, message));
        }
        let declaration = self.declaration(typing)?;
        if declaration.result == TermId::TYPE {
            return self.declare_type(typing, &declaration);
        }
        let Some(earlier) = self.known.symbols.get(name, declaration.arity()) else {
            self.known.symbols.add(name, declaration, false);
            return Ok(());
        };
        if *earlier.declaration == declaration {
            return Ok(());
        }
        let how = if earlier.is_default {
            "used, with the default type"
        } else {
            "declared with the type"
        };
        let earlier = earlier.declaration.clone();
        let [found, expected] = [&declaration, &*earlier].map(|it| self.terms.show_declaration(it));
        Err(type_error(
            at,
            format_args!(
                "`{name}` has the type `{found}` here, but it was already {how} `{expected}`"
            ),
        ))
    }

    fn declare_type<'a>(&mut self, typing: &Typing<'a>, kind: &Declaration) -> Checked<'a, ()> {
        let Typing { at, name, .. } = typing;
        if kind.arguments.iter().any(|&argument| argument != TermId::TYPE) {
            let message = format!(
                "the type `{name}` depends on a term, and dependent types are not supported"
            );
            return Err(fault(at, Status::Inappropriate, message));
        }
        match self.type_named(name).map(|earlier| self.terms.signature[earlier].arity) {
            Some(arity) if arity != kind.arity() => Err(miscount(at, name, arity, kind.arity())),
            _ => {
                self.terms.signature.intern(name, kind.arity(), Kind::Type);
                Ok(())
            }
        }
    }

    fn type_named(&self, name: &str) -> Option<SymbolId> {
        let signature = &self.terms.signature;
        signature.named(name).find(|&symbol| signature[symbol].kind == Kind::Type)
    }

    /// The type of a symbol. Its type variables get the next free numbers.
    pub fn declaration<'a>(&mut self, typing: &Typing<'a>) -> Checked<'a, Declaration> {
        let (mut node, mut parameters) =
            (typing.own_type.as_ref().expect("a symbol has a type"), 0);
        while let Form::Scheme(variables, body) = &node.form {
            for variable in variables {
                let bound = self.bind(variable)?;
                if !self.terms.is_type(bound) {
                    let message =
                        "`!>` over a term gives a dependent type, and those are not supported";
                    return Err(fault(variable.at, Status::Inappropriate, message));
                }
            }
            (node, parameters) = (body, parameters + variables.len());
        }
        let (mut open, result) = match &node.form {
            Form::Infix(">", sides) => (vec![&sides[0]], self.type_or_kind(&sides[1])?),
            _ => (Vec::new(), self.type_or_kind(node)?),
        };
        let mut arguments = Vec::new();
        while let Some(node) = open.pop() {
            match &node.form {
                Form::Infix("*", factors) => open.extend(factors.iter().rev()),
                _ if result == TermId::TYPE => arguments.push(self.type_or_kind(node)?),
                _ => arguments.push(self.own_type(node)?),
            }
        }
        self.known.variables.close_scopes(parameters);
        let declaration = Declaration::new(parameters, arguments, result);
        check_arity(typing.at, &typing.name, declaration.arity())?;
        Ok(declaration)
    }

    /// Opens the scope of a variable, and returns it.
    pub fn bind<'a>(&mut self, variable: &Typing<'a>) -> Checked<'a, TermId> {
        let own_type = match &variable.own_type {
            Some(node) => self.type_or_kind(node)?,
            None => TermId::INDIVIDUAL,
        };
        Ok(self.bind_at(&variable.name, own_type))
    }

    pub fn bind_at(&mut self, name: &str, own_type: TermId) -> TermId {
        let number = self.known.variables.bind(name);
        let variable = self.terms.typed_variable(number, own_type);
        self.known.variable_terms.resize(number, TermId::default());
        self.known.variable_terms.push(variable);
        variable
    }

    /// The variable with this name. In a clause, one that is not bound has the type `$i`.
    pub fn variable<'a>(&mut self, name: &str, at: &'a [u8]) -> Checked<'a, TermId> {
        let count = self.known.variables.count;
        let number =
            self.known.variables.number(name).ok_or_else(|| Variables::unbound(name, at))?;
        if number == count {
            self.known.variable_terms.resize(number, TermId::default());
            self.known.variable_terms.push(self.terms.variable(number));
        }
        Ok(self.known.variable_terms[number])
    }

    fn type_or_kind<'a>(&mut self, node: &Node<'a>) -> Checked<'a, TermId> {
        match &node.form {
            Form::Application(name, none) if name == "$tType" && none.is_empty() => {
                Ok(TermId::TYPE)
            }
            _ => self.own_type(node),
        }
    }

    /// A type that a term can have.
    pub fn own_type<'a>(&mut self, node: &Node<'a>) -> Checked<'a, TermId> {
        match &node.form {
            Form::Variable(name) => {
                let variable = self.variable(name, node.at)?;
                if self.terms.is_type(variable) { Ok(variable) } else { Err(self.not_a_type(node)) }
            }
            Form::Tuple(components) => {
                check_arity(node.at, "[", 2 * components.len())?;
                let components = self.types(components)?;
                Ok(self.terms.tuple_type(&components))
            }
            Form::Application(name, arguments) => {
                let symbol = self.constructor(name).ok_or_else(|| self.not_a_type(node))?;
                let arity = self.terms.signature[symbol].arity;
                if arity != arguments.len() {
                    return Err(miscount(node.at, name, arity, arguments.len()));
                }
                let arguments = self.types(arguments)?;
                Ok(self.terms.apply(symbol, &arguments))
            }
            _ => Err(self.not_a_type(node)),
        }
    }

    pub fn types<'a>(&mut self, nodes: &[Node<'a>]) -> Checked<'a, Vec<TermId>> {
        let mut types = Vec::with_capacity(nodes.len());
        for node in nodes {
            types.push(self.own_type(node)?);
        }
        Ok(types)
    }

    fn constructor(&mut self, name: &str) -> Option<SymbolId> {
        match name {
            "$i" | "$iType" => Some(self.terms.symbol(TermId::INDIVIDUAL)),
            "$o" | "$oType" => Some(self.terms.symbol(TermId::BOOLEAN)),
            _ if NUMBER_TYPES.contains(&name) => {
                let own = self.number_type(name);
                Some(self.terms.symbol(own))
            }
            _ if name.starts_with('$') => None,
            _ => self.type_named(name),
        }
    }

    #[cold]
    fn not_a_type<'a>(&mut self, node: &Node<'a>) -> Fault<'a> {
        let higher_order = |what| {
            let message =
                format!("{what} is higher-order, and only first-order logic is supported");
            fault(node.at, Status::Inappropriate, message)
        };
        let message = match &node.form {
            Form::Infix(">", _) => return higher_order("a function type in this place"),
            Form::Scheme(..) => return higher_order("`!>` inside a type"),
            Form::Application(name, _) if name == "$tType" => {
                "expected the type of a term, found `$tType`; a symbol takes types through `!>`"
                    .into()
            }
            Form::Application(name, _) if name.starts_with('$') => return unknown(node.at, name),
            Form::Application(name, _) if self.known.symbols.declared_arity(name).is_none() => {
                format!(
                    "the type `{name}` is not declared; write `tff(name, type, {name}: $tType).` before it is used"
                )
            }
            Form::Infix("*", _) => {
                "expected a type, found a product, which stands only before `>`".into()
            }
            _ => "expected a type, of the kind `$tType`, found a term".to_owned(),
        };
        type_error(node.at, message)
    }
}

pub fn check_arity<'a>(at: &'a [u8], name: &str, arity: usize) -> Checked<'a, ()> {
    if arity <= MAX_ARITY {
        return Ok(());
    }
    let message = format!("`{name}` has more than the limit of {MAX_ARITY} arguments");
    Err(fault(at, Status::InputError, message))
}

/// The error for a name with `$` that has no meaning here.
#[cold]
pub fn unknown<'a>(at: &'a [u8], name: &str) -> Fault<'a> {
    let message = format!(
        "`{name}` is interpreted, and is not part of TF0, TF1 or TXF as they are supported"
    );
    fault(at, Status::Inappropriate, message)
}
