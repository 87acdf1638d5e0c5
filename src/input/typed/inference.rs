//! The types of terms and formulas.
//!
//! TF1 spells out every type argument, so the type of a term follows from its root, and nothing is
//! unified. A symbol without a declaration gets the default type where it is first used: its
//! arguments are `$i`, and it is a predicate if a formula is expected there.

use super::tree::{Form, Node, Typing};
use super::types::{Checked, TypeChecker, Typed, check_arity, miscount, type_error};
use crate::input::error::{Fault, fault, stopped};
use crate::logic::{
    Declaration, Expression, Kind, Quantifier, SymbolId, TermId, with_variable_names,
};
use crate::status::Status;

impl TypeChecker<'_> {
    /// The expression of `node`, which must have the type `expected`.
    pub fn check<'a>(&mut self, node: &Node<'a>, expected: TermId) -> Checked<'a, Expression> {
        match self.infer(node, Some(expected))? {
            (expression, found) if found == expected => Ok(expression),
            (_, found) => Err(self.mismatch(node, [found, expected], None)),
        }
    }

    /// `hint` is the type that is expected, if that is known. It only decides a default type.
    pub fn infer<'a>(&mut self, node: &Node<'a>, hint: Option<TermId>) -> Checked<'a, Typed> {
        self.budget.check().map_err(stopped)?;
        let formula = match &node.form {
            Form::Not(operand) => Expression::Not(self.check(operand, TermId::BOOLEAN)?.into()),
            Form::Infix(sign, operands) if !matches!(*sign, "=" | "!=") => {
                Expression::Infix(sign, self.check_all(operands, TermId::BOOLEAN)?)
            }
            Form::Quantified(quantifier, variables, body) => {
                self.quantified(*quantifier, variables, body)?
            }
            _ => {
                let may_bind_types = std::mem::replace(&mut self.may_bind_types, false);
                let typed = self.term(node, hint);
                self.may_bind_types = may_bind_types;
                return typed;
            }
        };
        Ok((formula, TermId::BOOLEAN))
    }

    pub fn check_all<'a>(
        &mut self,
        nodes: &[Node<'a>],
        expected: TermId,
    ) -> Checked<'a, Vec<Expression>> {
        let mut all = Vec::with_capacity(nodes.len());
        for node in nodes {
            all.push(self.check(node, expected)?);
        }
        Ok(all)
    }

    /// The expressions of one or more nodes, which must all have the type of the first.
    pub fn alike<'a>(
        &mut self,
        nodes: &[Node<'a>],
        hint: Option<TermId>,
    ) -> Checked<'a, (Vec<Expression>, TermId)> {
        let (first, own_type) = self.infer(&nodes[0], hint)?;
        let mut all = self.check_all(&nodes[1..], own_type)?;
        all.insert(0, first);
        Ok((all, own_type))
    }

    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn quantified<'a>(
        &mut self,
        quantifier: Quantifier,
        written: &[Typing<'a>],
        body: &Node<'a>,
    ) -> Checked<'a, Expression> {
        let (may_bind_types, mut variables) = (self.may_bind_types, Vec::new());
        for typing in written {
            let variable = self.bind(typing)?;
            if !self.terms.is_type(variable) {
                self.may_bind_types = false;
            } else if !may_bind_types {
                let message = "a quantifier over types stands inside a term or a quantifier over terms, \
                               and dependent types are not supported";
                return Err(fault(typing.at, Status::Inappropriate, message));
            }
            variables.push(variable);
        }
        let body = self.check(body, TermId::BOOLEAN)?;
        self.known.variables.close_scopes(written.len());
        self.may_bind_types = may_bind_types;
        Ok(Expression::Quantified(quantifier, variables, body.into()))
    }

    fn term<'a>(&mut self, node: &Node<'a>, hint: Option<TermId>) -> Checked<'a, Typed> {
        let term = match &node.form {
            Form::Variable(name) => self.variable(name, node.at)?,
            Form::Number(text) => self.number(text),
            Form::Object(name) => {
                let symbol = self.terms.signature.intern(name, 0, Kind::Distinct);
                self.terms.apply(symbol, &[])
            }
            Form::Application(name, arguments) if name.starts_with('$') => {
                return self.defined(name, arguments, node.at, hint);
            }
            Form::Application(name, arguments) => {
                return self.application(name, arguments, node.at, hint);
            }
            Form::Infix(sign, sides) => return self.equation(sides, *sign == "!="),
            Form::Tuple(components) => return self.tuple(components, node.at, hint),
            Form::Let(parts) => return self.local_definitions(parts, hint),
            Form::Not(_) | Form::Quantified(..) | Form::Scheme(..) => unreachable!("it is no term"),
        };
        if self.terms.is_type(term) {
            return Err(type_error(
                node.at,
                "expected a term, found a variable of the kind `$tType`",
            ));
        }
        Ok((Expression::Term(term), self.terms.type_of(term)))
    }

    #[inline(never)]
    fn equation<'a>(&mut self, sides: &[Node<'a>], is_negative: bool) -> Checked<'a, Typed> {
        let (sides, own_type) = self.alike(sides, None)?;
        let sides = sides.try_into().expect("an equation has two sides");
        Ok((Expression::Equation { sides, own_type, is_negative }, TermId::BOOLEAN))
    }

    #[inline(never)]
    fn defined<'a>(
        &mut self,
        name: &str,
        arguments: &[Node<'a>],
        at: &'a [u8],
        hint: Option<TermId>,
    ) -> Checked<'a, Typed> {
        let formula = match (name, arguments) {
            ("$true" | "$distinct", []) => Expression::Truth(true),
            ("$false", []) => Expression::Truth(false),
            ("$true" | "$false", _) => return Err(miscount(at, name, 0, arguments.len())),
            ("$distinct", _) => Expression::Distinct(self.alike(arguments, None)?.0),
            ("$ite", [condition, _, _]) => {
                let condition = self.check(condition, TermId::BOOLEAN)?;
                let (mut parts, own_type) = self.alike(&arguments[1..], hint)?;
                parts.insert(0, condition);
                return Ok((Expression::If(parts.try_into().expect("there are three")), own_type));
            }
            ("$ite", _) => return Err(miscount(at, name, 3, arguments.len())),
            _ => return self.arithmetic(name, arguments, at),
        };
        Ok((formula, TermId::BOOLEAN))
    }

    #[inline(never)]
    fn tuple<'a>(
        &mut self,
        nodes: &[Node<'a>],
        at: &'a [u8],
        hint: Option<TermId>,
    ) -> Checked<'a, Typed> {
        check_arity(at, "[", 2 * nodes.len())?;
        let hints = hint.map_or(Vec::new(), |it| self.terms.arguments(it).to_vec());
        let (mut components, mut types) = (Vec::new(), Vec::new());
        for (position, node) in nodes.iter().enumerate() {
            let (component, own_type) = self.infer(node, hints.get(position).copied())?;
            components.push(component);
            types.push(own_type);
        }
        let symbol = self.terms.tuple_symbol(nodes.len());
        let arguments = types.iter().map(|&it| Expression::Term(it)).chain(components).collect();
        Ok((self.apply(symbol, arguments), self.terms.tuple_type(&types)))
    }

    #[inline(never)]
    fn application<'a>(
        &mut self,
        name: &str,
        nodes: &[Node<'a>],
        at: &'a [u8],
        hint: Option<TermId>,
    ) -> Checked<'a, Typed> {
        if let Some(local) = self.locals.iter().rfind(|local| local.name == name) {
            let (number, declaration) = (local.number, local.declaration.clone());
            let (arguments, result) = self.arguments(name, &declaration, nodes, at)?;
            return Ok((Expression::Local(number, arguments), result));
        }
        if self.known.symbols.get(name, nodes.len()).is_none() {
            if let Some(arity) = self.known.symbols.declared_arity(name) {
                return Err(miscount(at, name, arity, nodes.len()));
            }
            check_arity(at, name, nodes.len())?;
            let result = hint.filter(|&it| it == TermId::BOOLEAN).unwrap_or(TermId::INDIVIDUAL);
            let arguments = vec![TermId::INDIVIDUAL; nodes.len()];
            self.known.symbols.add(name, Declaration::new(0, arguments, result), true);
        }
        let entry = self.known.symbols.get(name, nodes.len()).expect("it has just been added");
        let (symbol, declaration) =
            (entry.symbol(name, &mut self.terms.signature), entry.declaration.clone());
        let (arguments, result) = self.arguments(name, &declaration, nodes, at)?;
        Ok((self.apply(symbol, arguments), result))
    }

    /// The arguments of a symbol, the types first, and the type of the result.
    fn arguments<'a>(
        &mut self,
        name: &str,
        declaration: &Declaration,
        nodes: &[Node<'a>],
        at: &'a [u8],
    ) -> Checked<'a, (Vec<Expression>, TermId)> {
        if nodes.len() != declaration.arity() {
            return Err(miscount(at, name, declaration.arity(), nodes.len()));
        }
        let (types, others) = nodes.split_at(declaration.parameters);
        let types = self.types(types)?;
        // The type of a local symbol may have the type variables of its statement, which stay.
        let instance = |this: &mut Self, own| match types.is_empty() {
            true => own,
            false => this.terms.instantiate_type(own, &types),
        };
        let mut arguments = Vec::with_capacity(nodes.len());
        arguments.extend(types.iter().map(|&it| Expression::Term(it)));
        for (node, &declared) in others.iter().zip(&declaration.arguments) {
            let expected = instance(self, declared);
            let (argument, found) = self.infer(node, Some(expected))?;
            if found != expected {
                let is_default =
                    self.known.symbols.get(name, nodes.len()).is_some_and(|it| it.is_default);
                return Err(self.mismatch(node, [found, expected], is_default.then_some(name)));
            }
            arguments.push(argument);
        }
        Ok((arguments, instance(self, declaration.result)))
    }

    /// The application, as a term of the arena if all its arguments are first-order.
    #[inline(never)]
    pub fn apply(&mut self, symbol: SymbolId, arguments: Vec<Expression>) -> Expression {
        let first_order = arguments.iter().map(|argument| match *argument {
            Expression::Term(term) if !self.terms.is_atom(term) => Some(term),
            Expression::Truth(value) => Some(self.terms.truth(value)),
            _ => None,
        });
        match first_order.collect::<Option<Vec<TermId>>>() {
            Some(terms) => Expression::Term(self.terms.apply(symbol, &terms)),
            None => Expression::Application(symbol, arguments),
        }
    }

    /// `undeclared` is the symbol whose default type has led to the expectation, if one has.
    #[cold]
    fn mismatch<'a>(
        &mut self,
        node: &Node<'a>,
        [found, expected]: [TermId; 2],
        undeclared: Option<&str>,
    ) -> Fault<'a> {
        let [found, expected] = [found, expected].map(|own| self.written(own));
        let (subject, is_default) = match &node.form {
            Form::Variable(name) | Form::Number(name) => (format!("`{name}`"), false),
            Form::Application(name, arguments) => {
                let entry = self.known.symbols.get(name, arguments.len());
                let dots = if arguments.is_empty() { "" } else { "(...)" };
                (format!("`{name}{dots}`"), entry.is_some_and(|it| it.is_default))
            }
            _ => ("this".to_owned(), false),
        };
        let how = if is_default { " by default" } else { "" };
        let why = undeclared.map_or(String::new(), |name| format!(", as `{name}` is not declared"));
        type_error(
            node.at,
            format_args!(
                "{subject} has the type `{found}`{how}, but `{expected}` is expected{why}"
            ),
        )
    }

    /// A type, with its variables under the names that the statement gives them.
    pub fn written(&self, own_type: TermId) -> String {
        with_variable_names(&self.terms.show(own_type).to_string(), &self.known.variables.names())
    }
}
