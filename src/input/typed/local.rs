//! The types in `$let`.
//!
//! Its definitions are simultaneous and not recursive: a value sees the symbols around the `$let`,
//! and only the body sees the new ones.

use super::tree::{Form, Let, Node};
use super::types::{Checked, LocalSymbol, TypeChecker, Typed, miscount, type_error};
use crate::input::error::fault;
use crate::logic::{Binding, Expression, Local, TermId};
use crate::status::Status;

impl TypeChecker<'_> {
    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    pub fn local_definitions<'a>(
        &mut self,
        parts: &Let<'a>,
        hint: Option<TermId>,
    ) -> Checked<'a, Typed> {
        let mut undefined = self.local_symbols(parts)?;
        let (mut bindings, mut defined) = (Vec::new(), Vec::new());
        for [left, value] in &parts.definitions {
            let (is_tuple, heads) = match &left.form {
                Form::Tuple(components) => (true, &components[..]),
                _ => (false, std::slice::from_ref(left)),
            };
            let (mut locals, mut parameters) = (Vec::new(), Vec::new());
            for head in heads {
                let symbol = self.left_side(head, is_tuple, &mut undefined, &mut parameters)?;
                let (name, result) = (symbol.name.clone(), symbol.declaration.result);
                locals.push(Local { number: symbol.number, name, result });
                defined.push(symbol);
            }
            let results = Vec::from_iter(locals.iter().map(|local| local.result));
            let expected = if is_tuple { self.terms.tuple_type(&results) } else { results[0] };
            let value = self.check(value, expected)?;
            self.known.variables.close_scopes(parameters.len());
            bindings.push(Binding { locals, is_tuple, parameters, value });
        }
        if let Some(typing) =
            parts.typings.iter().find(|it| undefined.iter().any(|own| own.name == it.name))
        {
            return Err(type_error(
                typing.at,
                format_args!("`$let` gives `{}` a type, but no definition", typing.name),
            ));
        }
        let outer = self.locals.len();
        self.locals.extend(defined);
        let (body, own_type) = self.infer(&parts.body, hint)?;
        self.locals.truncate(outer);
        Ok((Expression::Let(bindings, body.into()), own_type))
    }

    #[inline(never)]
    fn local_symbols<'a>(&mut self, parts: &Let<'a>) -> Checked<'a, Vec<LocalSymbol>> {
        let mut symbols = Vec::<LocalSymbol>::new();
        for typing in &parts.typings {
            let (declaration, name) = (self.declaration(typing)?, typing.name.to_string());
            if declaration.parameters > 0
                || declaration.result == TermId::TYPE
                || name.starts_with('$')
            {
                let message = "`$let` of a type, of a polymorphic symbol or of a name with `$` is not supported";
                return Err(fault(typing.at, Status::Inappropriate, message));
            }
            if symbols.iter().any(|earlier| earlier.name == name) {
                return Err(type_error(
                    typing.at,
                    format_args!("`$let` gives `{name}` a type twice"),
                ));
            }
            symbols.push(LocalSymbol { name, number: self.local_count, declaration });
            self.local_count += 1;
        }
        Ok(symbols)
    }

    /// Takes the symbol that `head` defines out of `undefined`, and binds its `parameters`.
    #[inline(never)]
    fn left_side<'a>(
        &mut self,
        head: &Node<'a>,
        is_in_tuple: bool,
        undefined: &mut Vec<LocalSymbol>,
        parameters: &mut Vec<TermId>,
    ) -> Checked<'a, LocalSymbol> {
        let malformed = |at| {
            let message =
                "expected a symbol with different variables, or a tuple of constants, before `:=`";
            fault(at, Status::SyntaxError, message)
        };
        let Form::Application(name, arguments) = &head.form else { return Err(malformed(head.at)) };
        let Some(place) = undefined.iter().position(|symbol| symbol.name == *name) else {
            return Err(type_error(
                head.at,
                format_args!("`$let` has no type for `{name}`, or defines it twice"),
            ));
        };
        let symbol = undefined.remove(place);
        if arguments.len() != symbol.declaration.arity() {
            return Err(miscount(head.at, name, symbol.declaration.arity(), arguments.len()));
        }
        let mut names = Vec::new();
        for (argument, &own_type) in arguments.iter().zip(&symbol.declaration.arguments) {
            match argument.form {
                Form::Variable(name) if !is_in_tuple && !names.contains(&name) => {
                    names.push(name);
                    parameters.push(self.bind_at(name, own_type));
                }
                _ => return Err(malformed(argument.at)),
            }
        }
        Ok(symbol)
    }
}
