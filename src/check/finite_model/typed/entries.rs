//! Reads one entry of a table, and verifies that it is well typed.
//!
//! ```text
//! ENTRY    LITERAL     ! [X: TYPE, ...] : LITERAL     ! [X: TYPE, ...] : ((X != e & ...) => LITERAL)
//! LITERAL  p(TYPES, ARGUMENTS)     ~p(...)     f(...) = e     [ARGUMENTS] = e
//! ```

use super::declarations::{Declarations, tuple};
use super::interpretation::{Instance, Interpretation};
use crate::check::finite_model::partition::Element;
use crate::check::finite_model::syntax::{Role, open_brackets};
use crate::check::finite_model::table::{Entry, Pattern};
use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::{Scanner, Token};
use crate::logic::TermId;
use rustc_hash::FxHashMap;

const MISUSE: &str = "each variable must be quantified, and be one argument";

/// An argument and its type.
type Argument = (TermId, Pattern);

pub struct EntryReader<'r, 'a> {
    interpretation: &'r mut Interpretation<'a>,
    declarations: &'r Declarations<'a>,
    /// The type and the exceptions of each quantified variable that is not an argument yet.
    variables: FxHashMap<&'a str, (TermId, Vec<Element>)>,
}

impl<'r, 'a> EntryReader<'r, 'a> {
    pub fn new(
        interpretation: &'r mut Interpretation<'a>,
        declarations: &'r Declarations<'a>,
    ) -> Self {
        Self { interpretation, declarations, variables: FxHashMap::default() }
    }

    pub fn entry(
        mut self,
        scanner: &mut Scanner<'a>,
        role: Role,
    ) -> Result<(Instance, Entry), Rejection> {
        let line = scanner.line();
        if scanner.eat("!") {
            scanner.list(|scanner| self.bind(scanner))?;
            scanner.expect(&[":"])?;
        }
        let mut open = open_brackets(scanner);
        if open >= 2 && matches!(scanner.peek(), Token::Variable(_)) {
            scanner.separated("&", |scanner| self.guard(scanner))?;
            scanner.expect(&[")", "=>"])?;
            open = open - 1 + open_brackets(scanner);
        }
        let is_negative = scanner.eat("~");
        let (instance, arguments) = self.application(scanner)?;
        if !self.variables.is_empty() {
            return Err(invalid(line, MISUSE));
        }
        let (places, result) = self.interpretation.type_of(&instance);
        let symbol = &self.interpretation.terms.signature[instance.0];
        if !arguments.iter().map(|it| it.0).eq(places) {
            return Err(invalid(
                line,
                format!("the arguments do not fit the type of {}", symbol.name),
            ));
        }
        let value = match (symbol.is_predicate(), role) {
            (true, Role::Predicates | Role::Mappings) => Element::from(!is_negative),
            (false, Role::Functors | Role::Mappings) if !is_negative => {
                scanner.expect(&["="])?;
                element_of(scanner, self.interpretation, result)?
            }
            _ => {
                return Err(invalid(
                    line,
                    format!("this is no entry for {} in this role", symbol.name),
                ));
            }
        };
        (0..open).try_for_each(|_| scanner.expect(&[")"]))?;
        let arguments = arguments.into_iter().map(|(_, pattern)| pattern).collect();
        Ok((instance, Entry { line, arguments, value }))
    }

    /// Reads `X: TYPE`.
    fn bind(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Rejection> {
        let name = scanner.variable()?;
        scanner.expect(&[":"])?;
        let own_type = self.declarations.ground_type(scanner, &mut self.interpretation.terms)?;
        match self.variables.insert(name, (own_type, Vec::new())) {
            Some(_) => Err(invalid(scanner.line(), "a variable is quantified twice")),
            None => Ok(()),
        }
    }

    /// Reads `X != e`.
    fn guard(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Rejection> {
        let (line, name) = (scanner.line(), scanner.variable()?);
        let (own_type, exceptions) =
            self.variables.get_mut(name).ok_or_else(|| invalid(line, MISUSE))?;
        scanner.expect(&["!="])?;
        exceptions.push(element_of(scanner, self.interpretation, *own_type)?);
        Ok(())
    }

    fn application(
        &mut self,
        scanner: &mut Scanner<'a>,
    ) -> Result<(Instance, Vec<Argument>), Rejection> {
        let symbol = match scanner.peek() {
            Token::Sign("[") => {
                let components = tuple(scanner, |scanner| self.argument(scanner))?;
                let symbol = self.interpretation.terms.tuple_symbol(components.len());
                return Ok(((symbol, components.iter().map(|it| it.0).collect()), components));
            }
            Token::Word(name) => self.declarations.symbols.get(name).copied(),
            _ => None,
        };
        let symbol =
            symbol.ok_or_else(|| scanner.unexpected("a declared symbol of the problem"))?;
        scanner.advance();
        let declared = &self.interpretation.terms.signature[symbol];
        let (arity, parameters) = (declared.arity, declared.parameters());
        let (mut types, mut arguments) = (Vec::new(), Vec::new());
        for position in 0..arity {
            scanner.expect(&[if position == 0 { "(" } else { "," }])?;
            if position < parameters {
                types.push(self.declarations.ground_type(scanner, &mut self.interpretation.terms)?);
            } else {
                arguments.push(self.argument(scanner)?);
            }
        }
        if arity > 0 {
            scanner.expect(&[")"])?;
        }
        Ok(((symbol, types), arguments))
    }

    fn argument(&mut self, scanner: &mut Scanner<'a>) -> Result<Argument, Rejection> {
        let Token::Variable(name) = scanner.peek() else {
            let (own_type, element) = element(scanner, self.interpretation)?;
            return Ok((own_type, Pattern::Only(element)));
        };
        let variable = self.variables.remove(name);
        let (own_type, mut exceptions) = variable.ok_or_else(|| invalid(scanner.line(), MISUSE))?;
        scanner.advance();
        exceptions.sort_unstable();
        Ok((own_type, Pattern::AllBut(exceptions.into())))
    }
}

/// Reads an element, and returns it with its type.
pub fn element(
    scanner: &mut Scanner<'_>,
    interpretation: &Interpretation<'_>,
) -> Result<(TermId, Element), Rejection> {
    let element = match scanner.peek() {
        Token::Word(name) | Token::Object(name) | Token::Sign(name) => interpretation.element(name),
        _ => None,
    };
    let element = element.ok_or_else(|| scanner.unexpected("an element of a domain"))?;
    scanner.advance();
    Ok(element)
}

/// Reads an element that must have the type `expected`.
pub fn element_of(
    scanner: &mut Scanner<'_>,
    interpretation: &Interpretation<'_>,
    expected: TermId,
) -> Result<Element, Rejection> {
    let start = scanner.clone();
    match element(scanner, interpretation)? {
        (own_type, element) if own_type == expected => Ok(element),
        _ => {
            Err(start.unexpected(&format!("an element of {}", interpretation.terms.show(expected))))
        }
    }
}
