//! A typed statement that is more than a first-order formula, as it was written.
//!
//! In TXF a formula is a term of the type `$o`, so one tree serves for both. It is well typed.
//! Clausification makes a [`super::Formula`] of it, in a step that the checker verifies.

use super::formula::Quantifier;
use super::id::{SymbolId, TermId};
use super::term::Terms;
use std::fmt::{self, Display, Formatter};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expression {
    /// A first-order term or atom, which may have Boolean variables, and `$true` and `$false` as
    /// arguments.
    Term(TermId),
    Truth(bool),
    /// A symbol other than `=` with all its arguments, the types first. Not all are first-order.
    Application(SymbolId, Vec<Expression>),
    /// The [`Local`] symbol with this number, and its arguments.
    Local(usize, Vec<Expression>),
    /// `s = t`, or `s != t` if it is negative. Both sides have `own_type`, which may be `$o`.
    Equation {
        sides: Box<[Expression; 2]>,
        own_type: TermId,
        is_negative: bool,
    },
    Distinct(Vec<Expression>),
    Not(Box<Expression>),
    /// A connective in its TPTP spelling. Only `&` and `|` join more than two operands.
    Infix(&'static str, Vec<Expression>),
    /// Each variable has a number of its own within the statement.
    Quantified(Quantifier, Vec<TermId>, Box<Expression>),
    /// `$ite`: the condition, and the two branches.
    If(Box<[Expression; 3]>),
    /// `$let`. The values of the bindings do not see the symbols that they bind.
    Let(Vec<Binding>, Box<Expression>),
}

/// `f(X, Y) := value`, or `[a, b] := value`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Binding {
    /// One symbol, unless it is a tuple.
    pub locals: Vec<Local>,
    pub is_tuple: bool,
    /// The variables on the left side.
    pub parameters: Vec<TermId>,
    pub value: Expression,
}

/// A symbol that `$let` binds. It is not in the signature.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Local {
    /// No other local symbol of the statement has it.
    pub number: usize,
    pub name: String,
    pub result: TermId,
}

impl Expression {
    /// The expressions directly below this one. The body of `$let` comes after the values.
    pub fn operands(&self) -> Vec<&Self> {
        match self {
            Self::Term(_) | Self::Truth(_) => Vec::new(),
            Self::Application(_, all) | Self::Local(_, all) => all.iter().collect(),
            Self::Distinct(all) | Self::Infix(_, all) => all.iter().collect(),
            Self::Equation { sides, .. } => sides.iter().collect(),
            Self::Not(inner) | Self::Quantified(_, _, inner) => vec![inner],
            Self::If(parts) => parts.iter().collect(),
            Self::Let(bindings, body) => {
                bindings.iter().map(|it| &it.value).chain([&**body]).collect()
            }
        }
    }

    /// Calls `visit` for each occurrence of a symbol of the signature, and for the types of the
    /// bound variables and the local symbols.
    pub fn for_each_symbol(&self, terms: &Terms, visit: &mut impl FnMut(SymbolId)) {
        match self {
            Self::Term(term) => terms.for_each_symbol(*term, visit),
            Self::Application(symbol, _) => visit(*symbol),
            Self::Quantified(_, variables, _) => {
                variables.iter().for_each(|&it| terms.for_each_symbol(terms.type_of(it), visit));
            }
            Self::Let(bindings, _) => {
                for Binding { locals, parameters, .. } in bindings {
                    let types = parameters.iter().map(|&it| terms.type_of(it));
                    for own in types.chain(locals.iter().map(|local| local.result)) {
                        terms.for_each_symbol(own, visit);
                    }
                }
            }
            _ => {}
        }
        self.operands().into_iter().for_each(|operand| operand.for_each_symbol(terms, visit));
    }

    /// The statement in TPTP syntax, with the names that all printed variables have.
    pub fn show<'a>(&'a self, terms: &'a Terms) -> impl Display {
        fmt::from_fn(move |f| Printer { f, terms, locals: Vec::new() }.write(self))
    }
}

struct Printer<'a, 'f> {
    f: &'a mut Formatter<'f>,
    terms: &'a Terms,
    /// The name of each local symbol that has been bound so far, by its number.
    locals: Vec<&'a str>,
}

impl<'a> Printer<'a, '_> {
    fn write(&mut self, expression: &'a Expression) -> fmt::Result {
        match expression {
            Expression::Term(term) => self.terms.show(*term).fmt(self.f),
            Expression::Truth(value) => write!(self.f, "${value}"),
            Expression::Application(symbol, arguments) => match &self.terms.signature[*symbol] {
                tuple if tuple.is_tuple() => {
                    self.list(["[", ",", "]"], &arguments[tuple.parameters()..])
                }
                symbol => self.application(&symbol.name, arguments),
            },
            Expression::Local(number, arguments) => {
                self.application(self.locals[*number], arguments)
            }
            Expression::Equation { sides, is_negative, .. } => {
                self.f.write_str("(")?;
                self.side(&sides[0])?;
                self.f.write_str(if *is_negative { " != " } else { " = " })?;
                self.side(&sides[1])?;
                self.f.write_str(")")
            }
            Expression::Distinct(arguments) => self.application("$distinct", arguments),
            Expression::Not(operand) => {
                self.f.write_str("~ ")?;
                self.write(operand)
            }
            Expression::Infix(sign, operands) => {
                self.list(["(", &format!(" {sign} "), ")"], operands)
            }
            Expression::Quantified(quantifier, variables, body) => {
                self.terms.show_binder(*quantifier, variables).fmt(self.f)?;
                self.write(body)
            }
            Expression::If(parts) => self.application("$ite", &parts[..]),
            Expression::Let(bindings, body) => self.bind(bindings, body),
        }
    }

    /// A side of an equation needs brackets if it starts with a sign.
    fn side(&mut self, side: &'a Expression) -> fmt::Result {
        match side {
            Expression::Not(_) | Expression::Quantified(..) => {
                self.list(["(", "", ")"], std::slice::from_ref(side))
            }
            _ => self.write(side),
        }
    }

    fn application(&mut self, name: &str, arguments: &'a [Expression]) -> fmt::Result {
        self.f.write_str(name)?;
        if arguments.is_empty() { Ok(()) } else { self.list(["(", ",", ")"], arguments) }
    }

    fn list(
        &mut self,
        [open, separator, close]: [&str; 3],
        items: &'a [Expression],
    ) -> fmt::Result {
        self.f.write_str(open)?;
        for (position, item) in items.iter().enumerate() {
            self.f.write_str(if position == 0 { "" } else { separator })?;
            self.write(item)?;
        }
        self.f.write_str(close)
    }

    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn bind(&mut self, bindings: &'a [Binding], body: &'a Expression) -> fmt::Result {
        let (terms, mut typings) = (self.terms, Vec::new());
        for Binding { locals, parameters, .. } in bindings {
            let arguments = Vec::from_iter(parameters.iter().map(|&it| terms.type_of(it)));
            for Local { number, name, result } in locals {
                typings.push(format!("{name}: {}", terms.show_mapping(&arguments, *result)));
                self.locals.resize(self.locals.len().max(number + 1), "");
                self.locals[*number] = name;
            }
        }
        let brackets = |count: usize| if count == 1 { ["", ""] } else { ["[", "]"] };
        let ([open, close], [start, end]) = (brackets(typings.len()), brackets(bindings.len()));
        write!(self.f, "$let({open}{}{close}, {start}", typings.join(", "))?;
        for (position, Binding { locals, is_tuple, parameters, value }) in
            bindings.iter().enumerate()
        {
            let names = Vec::from_iter(locals.iter().map(|local| &*local.name)).join(",");
            let variables = Vec::from_iter(parameters.iter().map(|&it| terms.show(it).to_string()));
            self.f.write_str(if position == 0 { "" } else { ", " })?;
            match (is_tuple, variables.is_empty()) {
                (true, _) => write!(self.f, "[{names}] := ")?,
                (false, true) => write!(self.f, "{names} := ")?,
                (false, false) => write!(self.f, "{names}({}) := ", variables.join(","))?,
            }
            self.write(value)?;
        }
        write!(self.f, "{end}, ")?;
        self.write(body)?;
        self.f.write_str(")")
    }
}
