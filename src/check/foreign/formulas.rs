//! Reads the formula of a step, in any of `cnf`, `fof`, `tcf` and `tff`.
//!
//! Invariant: a formula that was read is closed and well typed, and each of its quantified variables
//! has a number of its own. E does not declare its new symbols, so they get their types from the
//! places where they first occur.

use super::tree::{Read, Tree, expect};
use crate::check::rejection::invalid;
use crate::check::scanner::{Scanner, Token};
use crate::check::terms::require_arity;
use crate::input::spell_out_distinct;
use crate::limits::{Budget, MAX_FORMULA_DEPTH, check_ids};
use crate::logic::{Declaration, Formula, Kind, Literal, Quantifier, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;

/// Returns the universal closure of the formula, and how many variables that has.
pub fn read(
    scanner: &mut Scanner<'_>,
    terms: &mut Terms,
    budget: &Budget,
) -> Read<(Formula, usize)> {
    let start = scanner.clone();
    let mut may_postpone = true;
    loop {
        let mut reader = Reader {
            scanner: &mut *scanner,
            terms: &mut *terms,
            budget,
            scope: FxHashMap::default(),
            free: Vec::new(),
            variables: 0,
            may_postpone,
            has_postponed: false,
        };
        let body = reader.formula(0)?;
        if !reader.has_postponed {
            let closure = Formula::quantified(Quantifier::Forall, reader.free, body);
            return Ok((closure, reader.variables));
        }
        (*scanner, may_postpone) = (start.clone(), false);
    }
}

struct Reader<'r, 'a> {
    scanner: &'r mut Scanner<'a>,
    terms: &'r mut Terms,
    budget: &'r Budget,
    /// The variables that have each name, the innermost last.
    scope: FxHashMap<&'a str, Vec<TermId>>,
    free: Vec<usize>,
    variables: usize,
    /// An equation between two new symbols tells no type. It is left out until the rest of the
    /// formula has been read once.
    may_postpone: bool,
    has_postponed: bool,
}

impl<'a> Reader<'_, 'a> {
    fn formula(&mut self, depth: usize) -> Read<Formula> {
        let first = self.unit(depth)?;
        let Some(sign) = self.scanner.connective() else { return Ok(first) };
        let mut operands = vec![first];
        while self.scanner.eat_connective(sign, operands.len()) {
            operands.push(self.unit(depth)?);
        }
        Ok(Formula::infix(sign, operands))
    }

    /// A formula that binds more tightly than any binary connective.
    fn unit(&mut self, depth: usize) -> Read<Formula> {
        if depth > MAX_FORMULA_DEPTH {
            return self.refuse(&format!("it is nested deeper than {MAX_FORMULA_DEPTH}"));
        }
        let Token::Sign(sign @ ("~" | "(" | "!" | "?")) = self.scanner.peek() else {
            return self.atom();
        };
        self.scanner.advance();
        match sign {
            "~" => Ok(self.unit(depth + 1)?.negated()),
            "(" => {
                let inner = self.formula(depth + 1)?;
                expect(self.scanner, ")").map(|()| inner)
            }
            _ => {
                let quantifier = if sign == "!" { Quantifier::Forall } else { Quantifier::Exists };
                let (first, names) = (self.variables, self.open_scope()?);
                let body = self.unit(depth + 1)?;
                for name in &names {
                    self.scope.get_mut(name).and_then(Vec::pop);
                }
                Ok(Formula::quantified(quantifier, (first..first + names.len()).collect(), body))
            }
        }
    }

    /// Reads `[X, Y: type] :`, and returns the names.
    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn open_scope(&mut self) -> Read<Vec<&'a str>> {
        expect(self.scanner, "[")?;
        let mut names = Vec::new();
        while names.is_empty() || self.scanner.eat(",") {
            let name = self.scanner.variable()?;
            let own_type = if self.scanner.eat(":") { self.own_type()? } else { self.individual() };
            self.bind(name, own_type);
            names.push(name);
        }
        self.scanner.expect(&["]", ":"])?;
        Ok(names)
    }

    fn own_type(&mut self) -> Read<TermId> {
        let symbol = match self.scanner.peek() {
            Token::Sign("$i") => return expect(self.scanner, "$i").map(|()| self.individual()),
            Token::Word(name) | Token::Sign(name @ ("$int" | "$rat" | "$real")) => {
                self.terms.signature.find(name, 0, Kind::Type)
            }
            _ => None,
        };
        let symbol = symbol.ok_or_else(|| self.scanner.unexpected("a type of the problem"))?;
        self.scanner.advance();
        Ok(self.terms.apply(symbol, &[]))
    }

    fn individual(&self) -> TermId {
        if self.terms.is_typed() { TermId::INDIVIDUAL } else { TermId::default() }
    }

    fn bind(&mut self, name: &'a str, own_type: TermId) -> TermId {
        let variable = self.terms.typed_variable(self.variables, own_type);
        self.variables += 1;
        self.scope.entry(name).or_default().push(variable);
        variable
    }

    #[inline(never)]
    fn atom(&mut self) -> Read<Formula> {
        self.budget
            .check()
            .and(check_ids(self.terms.ids_used()))
            .map_err(|it| Box::new(it.into()))?;
        let left = Tree::read(self.scanner, 0)?;
        if let Token::Sign(sign @ ("=" | "!=")) = self.scanner.peek() {
            self.scanner.advance();
            let right = Tree::read(self.scanner, 0)?;
            return self.equation([&left, &right], sign == "!=");
        }
        match (left.head, &left.arguments[..]) {
            (Token::Sign(sign @ ("$true" | "$false")), []) => Ok(Formula::Truth(sign == "$true")),
            // No problem has E's answer literal. With it read as false, the steps that add it and
            // drop it are consequences.
            (Token::Sign("$answer"), _) => Ok(Formula::Truth(false)),
            (Token::Sign("$distinct"), arguments) => {
                let arguments = self.of_one_type(arguments.iter())?;
                spell_out_distinct(self.terms, &arguments, &mut self.variables, self.budget)
                    .map_err(|it| Box::new(it.into()))
            }
            _ => {
                let atom = self.application(&left, Kind::Predicate, TermId::BOOLEAN)?;
                Ok(Formula::Literal(Literal::new(atom, false)))
            }
        }
    }

    fn equation(&mut self, sides: [&Tree<'a>; 2], is_negative: bool) -> Read<Formula> {
        let is_untyped = |side: &Tree| {
            self.terms.is_typed()
                && matches!(side.head, Token::Word(_))
                && self.terms.signature.named(side.name()).next().is_none()
        };
        let [left, right] = sides;
        let sides = match sides.map(is_untyped) {
            [true, true] if self.may_postpone => {
                self.has_postponed = true;
                return Ok(Formula::Truth(true));
            }
            [true, _] => self.of_one_type([right, left].into_iter()).map(|it| [it[1], it[0]])?,
            _ => self.of_one_type(sides.into_iter()).map(|it| [it[0], it[1]])?,
        };
        let equality = self.terms.signature.intern("=", 2, Kind::Equality);
        Ok(Formula::Literal(Literal::new(self.terms.apply(equality, &sides), is_negative)))
    }

    fn of_one_type<'t>(&mut self, trees: impl Iterator<Item = &'t Tree<'a>>) -> Read<Vec<TermId>>
    where
        'a: 't,
    {
        let mut all: Vec<TermId> = Vec::new();
        for tree in trees {
            all.push(self.term(tree, all.first().map(|&first| self.terms.type_of(first)))?);
        }
        Ok(all)
    }

    fn term(&mut self, tree: &Tree<'a>, expected: Option<TermId>) -> Read<TermId> {
        let term = match tree.head {
            Token::Variable(name) => match self.scope.get(name).and_then(|it| it.last()) {
                Some(&variable) => variable,
                None => {
                    self.free.push(self.variables);
                    self.bind(name, self.individual())
                }
            },
            // Two more distinct objects would say that there are two elements.
            Token::Integer(name) | Token::Object(name) => {
                match self.terms.signature.find(name, 0, Kind::Distinct) {
                    Some(symbol) => self.terms.apply(symbol, &[]),
                    None => {
                        return self.refuse("it has a number or an object that the problem lacks");
                    }
                }
            }
            _ => self.application(tree, Kind::Function, expected.unwrap_or(self.individual()))?,
        };
        match expected.is_none_or(|expected| expected == self.terms.type_of(term)) {
            true => Ok(term),
            false => self.refuse("it is ill typed"),
        }
    }

    /// If the symbol is new, it gets the type `result`.
    fn application(&mut self, tree: &Tree<'a>, kind: Kind, result: TermId) -> Read<TermId> {
        let known = self.terms.signature.find(tree.name(), tree.arguments.len(), kind);
        let types = known.map_or(Vec::new(), |symbol| self.terms.argument_types(symbol));
        let mut arguments = Vec::with_capacity(tree.arguments.len());
        for (position, argument) in tree.arguments.iter().enumerate() {
            arguments.push(self.term(argument, types.get(position).copied())?);
        }
        let symbol = match known {
            Some(symbol) => symbol,
            None => self.symbol(tree.head, kind, &arguments, result)?,
        };
        Ok(self.terms.apply(symbol, &arguments))
    }

    /// An arithmetic symbol of the problem, or a new symbol, which may occur in its own `arguments`.
    #[inline(never)]
    fn symbol(
        &mut self,
        head: Token,
        kind: Kind,
        arguments: &[TermId],
        result: TermId,
    ) -> Read<SymbolId> {
        require_arity(arguments.len(), self.scanner.line())?;
        let types = Vec::from_iter(arguments.iter().map(|&it| self.terms.type_of(it)));
        let is_typed = self.terms.is_typed();
        let symbol = match head {
            Token::Word(name) if !is_typed => {
                Some(self.terms.signature.intern(name, types.len(), kind))
            }
            Token::Word(name) => self.terms.signature.find(name, types.len(), kind).or_else(|| {
                let declaration = Declaration::new(0, types.clone(), result);
                Some(self.terms.signature.declare(name, kind, declaration.into()))
            }),
            Token::Sign(name) if is_typed => {
                types.first().and_then(|&first| self.terms.overloaded(name, first))
            }
            _ => None,
        };
        let fits = |&symbol: &SymbolId| {
            self.terms.signature[symbol].kind == kind && self.terms.argument_types(symbol) == types
        };
        match symbol.filter(fits) {
            Some(symbol) => Ok(symbol),
            None => self.refuse("it has a term or an atom that is not of the problem's logic"),
        }
    }

    #[cold]
    fn refuse<T>(&self, cause: &str) -> Read<T> {
        Err(invalid(self.scanner.line(), cause).into())
    }
}
