//! Reads the formula `sorts`, and refuses it unless it defines each sort's function exactly once
//! on every term. The names of those functions stay out of the signature.

use super::sorts::{Sort, Sorts};
use super::syntax::{formula, general_symbol, root};
use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::{Scanner, Token};
use crate::check::terms::TermReader;
use crate::limits::Budget;
use crate::logic::{Kind, SymbolId, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct SortFormula<'a> {
    pub sorts: Sorts,
    line: usize,
    numbers: FxHashMap<&'a str, Sort>,
    functions: Vec<Function<'a>>,
}

/// What the formula says of one sort's function.
struct Function<'a> {
    name: &'a str,
    /// The symbols that have an equation.
    members: FxHashSet<SymbolId>,
    fallback: Option<Fallback>,
}

/// The conjunct that gives a default to all terms but those with an exempt root.
struct Fallback {
    line: usize,
    exempt: FxHashSet<SymbolId>,
    default: TermId,
}

impl<'a> SortFormula<'a> {
    /// Reads the formula, if it comes next.
    pub fn read(
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
        budget: &Budget,
    ) -> Result<Option<Self>, Rejection> {
        if !scanner.is_at(&["fof", "(", "sorts"]) {
            return Ok(None);
        }
        let mut this = Self::default();
        this.line = formula(scanner, "fof", "sorts", |scanner| {
            scanner.conjunction(|scanner| {
                budget.check()?;
                let names = reader.quantifier(scanner, "!")?;
                if names.is_empty() || !scanner.eat("(") {
                    return this.member(scanner, reader, &names);
                }
                match (scanner.peek(), &names[..]) {
                    (Token::Variable(_) | Token::Sign("?"), [element]) => {
                        this.fallback(scanner, reader, element)?;
                    }
                    _ => this.predicate(scanner, reader, &names)?,
                }
                scanner.expect(&[")"])
            })
        })?;
        this.settle_defaults(&reader.terms)?;
        Ok(Some(this))
    }

    /// Reads past `SORT(VARIABLE)`, with the sort of this place of the predicate.
    pub fn expect_place(
        &self,
        scanner: &mut Scanner<'a>,
        predicate: SymbolId,
        place: usize,
        name: &str,
    ) -> Result<(), Rejection> {
        let Some(sorts) = self.sorts.predicates.get(&predicate) else {
            return Err(invalid(scanner.line(), "sorts leaves out this predicate"));
        };
        scanner.expect(&[self.functions[sorts[place]].name, "("])?;
        scanner.expect_variable(name)?;
        scanner.expect(&[")"])
    }

    /// Verifies that the formula gives sorts to every predicate, and clashes with no symbol.
    pub fn cover(&self, terms: &Terms) -> Result<(), Rejection> {
        for (id, symbol) in terms.signature.iter() {
            let (name, arity) = (&*symbol.name, symbol.arity);
            let cause = match symbol.kind {
                // The functions merge terms that `=` would have to tell apart.
                Kind::Equality => "a model with = cannot have sorts".to_owned(),
                _ if arity == 1 && self.numbers.contains_key(name) => {
                    format!("the sort {name} is also a symbol of the problem or the model")
                }
                Kind::Predicate if arity > 0 && !self.sorts.predicates.contains_key(&id) => {
                    format!("sorts leaves out {name}/{arity}")
                }
                _ => continue,
            };
            return Err(invalid(self.line, cause));
        }
        Ok(())
    }

    /// `sort0(a) = a` or `sort0(f(X0,X1)) = f(sort1(X0),sort0(X1))`
    fn member(
        &mut self,
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
        names: &[&str],
    ) -> Result<(), Rejection> {
        let (line, sort) = (scanner.line(), self.open(scanner)?);
        let term = reader.term(scanner)?;
        let symbol = general_symbol(&reader.terms, term, names.len(), line)?;
        scanner.expect(&[")", "="])?;
        let name = &reader.terms.signature[symbol].name;
        let sorts = self.image(scanner, name, names)?;
        let function = &mut self.functions[sort];
        if !function.members.insert(symbol) {
            return Err(invalid(line, format!("{} has two equations for {name}", function.name)));
        }
        self.sorts.members.insert((sort, symbol), sorts);
        Ok(())
    }

    /// `X = a | ? [X0] : X = f(X0) | sort0(X) = a`
    fn fallback(
        &mut self,
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
        element: &str,
    ) -> Result<(), Rejection> {
        let (line, mut exempt) = (scanner.line(), FxHashSet::default());
        while !matches!(scanner.peek(), Token::Word(_)) {
            exempt.insert(root(scanner, reader, element)?);
            scanner.expect(&["|"])?;
        }
        let sort = self.open(scanner)?;
        scanner.expect_variable(element)?;
        scanner.expect(&[")", "="])?;
        let (default, function) = (reader.term(scanner)?, &mut self.functions[sort]);
        match function.fallback.replace(Fallback { line, exempt, default }) {
            Some(_) => Err(invalid(line, format!("{} has two defaults", function.name))),
            None => Ok(()),
        }
    }

    /// `p(X0,X1) <=> p(sort0(X0),sort1(X1))`
    fn predicate(
        &mut self,
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
        names: &[&str],
    ) -> Result<(), Rejection> {
        let (line, literal) = (scanner.line(), reader.literal(scanner)?);
        let predicate = general_symbol(&reader.terms, literal.atom(), names.len(), line)?;
        if literal.is_negative() {
            return Err(invalid(line, "this does not give the sorts of a predicate"));
        }
        scanner.expect(&["<=>"])?;
        let name = &reader.terms.signature[predicate].name;
        let sorts = self.image(scanner, name, names)?;
        match self.sorts.predicates.insert(predicate, sorts) {
            Some(_) => Err(invalid(line, format!("sorts describes {name} twice"))),
            None => Ok(()),
        }
    }

    /// The sorts in `SYMBOL(sort1(X0),sort0(X1))`. A constant has none.
    fn image(
        &mut self,
        scanner: &mut Scanner<'a>,
        symbol: &str,
        names: &[&str],
    ) -> Result<Vec<Sort>, Rejection> {
        match scanner.peek() {
            Token::Word(it) | Token::Integer(it) | Token::Object(it) if it == symbol => {
                scanner.advance();
            }
            _ => return Err(scanner.unexpected(&format!("`{symbol}`"))),
        }
        let mut sorts = Vec::with_capacity(names.len());
        for name in names {
            scanner.expect(&[if sorts.is_empty() { "(" } else { "," }])?;
            sorts.push(self.open(scanner)?);
            scanner.expect_variable(name)?;
            scanner.expect(&[")"])?;
        }
        if !sorts.is_empty() {
            scanner.expect(&[")"])?;
        }
        Ok(sorts)
    }

    /// Reads past `SORT(`.
    fn open(&mut self, scanner: &mut Scanner<'a>) -> Result<Sort, Rejection> {
        let Token::Word(name) = scanner.peek() else { return Err(scanner.unexpected("a sort")) };
        scanner.expect(&[name, "("])?;
        Ok(*self.numbers.entry(name).or_insert_with(|| {
            self.functions.push(Function { name, members: FxHashSet::default(), fallback: None });
            self.functions.len() - 1
        }))
    }

    /// Verifies the default of each sort. A sort may refer to later ones, so this runs only once
    /// the whole formula is read.
    fn settle_defaults(&mut self, terms: &Terms) -> Result<(), Rejection> {
        for (sort, Function { name, members, fallback }) in self.functions.iter().enumerate() {
            let Some(&Fallback { line, ref exempt, default }) = fallback.as_ref() else {
                return Err(invalid(self.line, format!("{name} has no default")));
            };
            if exempt != members {
                let cause = format!("the default of {name} must exempt exactly its members");
                return Err(invalid(line, cause));
            }
            if !terms.is_ground(default) || !self.sorts.fits(terms, default, sort, &mut |_, _| true)
            {
                let cause = format!("the default of {name} is not a ground term of that sort");
                return Err(invalid(line, cause));
            }
            self.sorts.defaults.push(default);
        }
        Ok(())
    }
}
