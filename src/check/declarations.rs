//! Reads the declarations with which typed evidence starts.
//!
//! To declare a symbol is not to use it. So a new symbol enters the signature only when a step
//! has it, and the symbols that are new in a line are those with the highest numbers. A new type
//! also counts as used once a symbol is used that has it in its declaration.

use super::rejection::{Rejection, invalid};
use super::scanner::{Scanner, Token};
use super::terms::{TermReader, Unused, require_arity};
use crate::logic::{Declaration, Kind, SymbolId, TermId};
use std::mem::take;
use std::sync::Arc;

impl<'a> TermReader<'a> {
    /// Reads the statements `tff(NAME, type, SYMBOL: TYPE).` that come next, if there are types.
    pub fn read_declarations(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Rejection> {
        while self.terms.is_typed() && matches!(scanner.clone().statement("tff"), Ok((_, "type"))) {
            let line = scanner.line();
            scanner.statement("tff")?;
            let Token::Word(name) = scanner.peek() else {
                return Err(scanner.unexpected("a symbol"));
            };
            scanner.expect(&[name, ":"])?;
            let declared = match arity_of_type(scanner)? {
                Some(arity) => Unused::Type { arity },
                None => {
                    let start = scanner.clone();
                    scanner.skip_to_close()?;
                    Unused::Symbol(start)
                }
            };
            scanner.expect(&[")", "."])?;
            if self.terms.signature.fresh_name(name) != name {
                if !self.agrees(name, declared)? {
                    let cause = format!("the problem uses no symbol {name} of this type");
                    return Err(invalid(line, cause));
                }
            } else if self.unused.insert(name, declared).is_some() {
                return Err(invalid(line, format!("{name} is declared twice")));
            }
        }
        Ok(())
    }

    /// Verifies that the declarations of the symbols that were never used are well formed too.
    pub fn finish_declarations(&mut self) -> Result<(), Rejection> {
        for declared in Vec::from_iter(self.unused.values().cloned()) {
            if let Unused::Symbol(scanner) = declared {
                self.declaration(scanner)?;
            }
        }
        self.unused.clear();
        Ok(())
    }

    /// Whether the signature has this symbol with this type.
    fn agrees(&mut self, name: &str, declared: Unused<'a>) -> Result<bool, Rejection> {
        Ok(match declared {
            Unused::Type { arity } => self.terms.signature.find(name, arity, Kind::Type).is_some(),
            Unused::Symbol(scanner) => {
                let declared = self.declaration(scanner)?;
                let known = self.symbol_named(name, declared.arity());
                known.and_then(|it| self.terms.signature[it].declaration.as_deref())
                    == Some(&declared)
            }
        })
    }

    /// The function symbol or the predicate with this name and arity, if the signature has one.
    pub(super) fn symbol_named(&self, name: &str, arity: usize) -> Option<SymbolId> {
        self.namesakes(name).find(|(_, it)| it.arity() == arity).map(|(symbol, _)| symbol)
    }

    /// The symbols that were declared with this name. Their instances have it too, and do not count.
    fn namesakes(&self, name: &str) -> impl Iterator<Item = (SymbolId, &Arc<Declaration>)> {
        let signature = &self.terms.signature;
        let all =
            signature.named(name).filter_map(|it| Some((it, signature[it].declaration.as_ref()?)));
        all.filter(|(_, declaration)| declaration.instance_of.is_none())
    }

    /// The type constructor with this name, which is used from now on.
    pub(super) fn use_type(&mut self, name: &str) -> Option<SymbolId> {
        let signature = &mut self.terms.signature;
        if let Some(&Unused::Type { arity }) = self.unused.get(name) {
            self.unused.remove(name);
            return Some(signature.intern(name, arity, Kind::Type));
        }
        signature.named(name).find(|&symbol| signature[symbol].kind == Kind::Type)
    }

    /// The type of the function symbol or the predicate `name`, at which `scanner` is.
    #[inline(never)] // Its locals would enlarge the frames of the recursion over terms.
    pub(super) fn declaration_of(
        &mut self,
        name: &str,
        scanner: &Scanner<'a>,
    ) -> Result<Arc<Declaration>, Rejection> {
        if let Some(Unused::Symbol(scanner)) = self.unused.get(name) {
            return self.declaration(scanner.clone()).map(Arc::new);
        }
        let declared = || self.namesakes(name).map(|(_, declaration)| declaration);
        // A problem may have one name at several arities.
        let arity = (declared().count() > 1).then(|| count_arguments(scanner.clone()));
        let found = declared().find(|it| arity.is_none_or(|arity| it.arity() == arity));
        let missing = || invalid(scanner.line(), format!("{name} is not a declared symbol"));
        found.cloned().ok_or_else(missing)
    }

    /// Reads the type of a symbol. That may happen within a statement, whose variables are put aside.
    fn declaration(&mut self, mut scanner: Scanner<'a>) -> Result<Declaration, Rejection> {
        let outer = (take(&mut self.variables), take(&mut self.bound));
        let declaration = self.scheme(&mut scanner);
        (self.variables, self.bound) = outer;
        declaration
    }

    /// `!> [X0: $tType] : ((X0 * a) > b)`, or a part of that
    fn scheme(&mut self, scanner: &mut Scanner<'a>) -> Result<Declaration, Rejection> {
        let (line, mut parameters) = (scanner.line(), 0);
        if scanner.eat("!") {
            parameters = self.quantifier(scanner, ">")?.len();
            if parameters == 0 || self.bound.values().any(|&it| !self.terms.is_type(it)) {
                return Err(invalid(line, "`!>` must bind type variables"));
            }
        }
        let is_bracketed = parameters > 0 && scanner.eat("(");
        let mut types: Vec<TermId> = Vec::new();
        let is_product = scanner.eat("(");
        types.push(self.own_type(scanner)?);
        while is_product && scanner.eat("*") {
            types.push(self.own_type(scanner)?);
        }
        scanner.expect(if is_product { &[")", ">"] } else { &[] })?;
        let result =
            if is_product || scanner.eat(">") { self.own_type(scanner)? } else { types.remove(0) };
        scanner.expect(if is_bracketed { &[")", ")", "."] } else { &[")", "."] })?;
        require_arity(parameters + types.len(), line)?;
        Ok(Declaration::new(parameters, types, result))
    }
}

/// How many arguments the symbol has at which the scanner is.
fn count_arguments(mut ahead: Scanner<'_>) -> usize {
    ahead.advance();
    let mut count = 0;
    while ahead.eat(if count == 0 { "(" } else { "," }) {
        ahead.item();
        count += 1;
    }
    count
}

/// Reads `$tType`, `$tType > $tType` or `($tType * $tType) > $tType`, if that comes next.
fn arity_of_type(scanner: &mut Scanner<'_>) -> Result<Option<usize>, Rejection> {
    let mut arity = 0;
    if scanner.is_at(&["(", "$tType"]) {
        scanner.advance();
        scanner.separated("*", |scanner| {
            arity += 1;
            scanner.expect(&["$tType"])
        })?;
        scanner.expect(&[")", ">", "$tType"])?;
    } else if !scanner.eat("$tType") {
        return Ok(None);
    } else if scanner.eat(">") {
        scanner.expect(&["$tType"])?;
        arity = 1;
    }
    require_arity(arity, scanner.line()).map(|()| Some(arity))
}
