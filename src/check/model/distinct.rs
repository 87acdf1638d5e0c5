//! The formula `distinct`, which says that different terms are different elements.
//!
//! Two terms are one element exactly if they are the same term, or their equation is listed as
//! true. Without types, an equation can be listed only in a universe of constants. So each conjunct
//! is true by its form, unless it denies a listed equation.
//!
//! With types, equations may be listed for other terms too. Then only ground conjuncts are accepted.

use super::interpretation::AtomSet;
use super::syntax::formula;
use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::Scanner;
use crate::check::terms::TermReader;
use crate::limits::Budget;
use crate::logic::{Head, TermId, Terms};
use rustc_hash::FxHashSet;

#[derive(Default)]
pub struct Distinct {
    /// The ground terms that the formula says are unequal, with their lines.
    pairs: Vec<([TermId; 2], usize)>,
    /// The same for the arguments of each `$distinct`.
    sets: Vec<(FxHashSet<TermId>, usize)>,
    /// With types, the line of a conjunct that has variables.
    general: Option<usize>,
}

impl Distinct {
    /// Reads the formula, if it comes next. The models of earlier releases lack it.
    pub fn read<'a>(
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
        budget: &Budget,
    ) -> Result<Self, Rejection> {
        let mut this = Self::default();
        let keyword = reader.formula_keyword();
        if scanner.is_at(&[keyword, "(", "distinct"]) {
            formula(scanner, keyword, "distinct", |scanner| {
                scanner.conjunction(|scanner| {
                    budget.check()?;
                    this.conjunct(scanner, reader)
                })
            })?;
        }
        Ok(this)
    }

    /// `a != b`, `! [X0] : a != f(X0)` or `! [X0,Y0] : (f(X0) = f(Y0) => (X0 = Y0))`
    fn conjunct<'a>(
        &mut self,
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
    ) -> Result<(), Rejection> {
        let (line, names) = (scanner.line(), reader.quantifier(scanner, "!")?);
        let is_typed = reader.terms.is_typed();
        if is_typed && names.is_empty() {
            return self.ground_conjunct(scanner, reader);
        }
        let is_injectivity = scanner.eat("(");
        let left = reader.term(scanner)?;
        scanner.expect(&[if is_injectivity { "=" } else { "!=" }])?;
        let right = reader.term(scanner)?;
        let terms = &reader.terms;
        if is_typed {
            require_one_type(terms, &[left, right], line)?;
            self.general = Some(line);
        }
        let arguments = terms.arguments(left).iter().chain(terms.arguments(right));
        let (Head::Symbol(f), Head::Symbol(g)) = (terms.head(left), terms.head(right)) else {
            return Err(invalid(line, "a variable can be equal to any term"));
        };
        if (f == g) != is_injectivity
            || !arguments.map(|&it| terms.head(it)).eq((0..names.len()).map(Head::Variable))
        {
            return Err(invalid(
                line,
                "this says neither that two symbols differ, nor that one is injective",
            ));
        }
        if is_injectivity {
            let (ours, theirs) = names.split_at(names.len() / 2);
            scanner.expect(&["=>"])?;
            for (position, (x, y)) in ours.iter().zip(theirs).enumerate() {
                scanner.expect(&[if position == 0 { "(" } else { "&" }])?;
                scanner.expect_variable(x)?;
                scanner.expect(&["="])?;
                scanner.expect_variable(y)?;
            }
            scanner.expect(&[")", ")"])?;
        } else if names.is_empty() {
            self.pairs.push(([left, right], line));
        }
        Ok(())
    }

    /// `f(a) != b` or `$distinct(a,b,f(a))`, in a typed model
    fn ground_conjunct<'a>(
        &mut self,
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
    ) -> Result<(), Rejection> {
        let (line, is_list) = (scanner.line(), scanner.eat("$distinct"));
        scanner.expect(if is_list { &["("] } else { &[] })?;
        let mut all = vec![reader.term(scanner)?];
        while is_list && scanner.eat(",") {
            all.push(reader.term(scanner)?);
        }
        scanner.expect(&[if is_list { ")" } else { "!=" }])?;
        if !is_list {
            all.push(reader.term(scanner)?);
        }
        require_one_type(&reader.terms, &all, line)?;
        let set = FxHashSet::from_iter(all.iter().copied());
        if set.len() < all.len() {
            return Err(invalid(line, "a term cannot differ from itself"));
        }
        match all[..] {
            [left, right] => self.pairs.push(([left, right], line)),
            _ => self.sets.push((set, line)),
        }
        Ok(())
    }

    /// `herbrand` is the line at which the role claims that all terms differ, if it does.
    pub fn verify(
        &self,
        terms: &Terms,
        true_atoms: &AtomSet,
        herbrand: Option<usize>,
    ) -> Result<(), Rejection> {
        let Some(equality) = terms.signature.equality() else { return Ok(()) };
        let denied = self
            .pairs
            .iter()
            .filter_map(|(sides, line)| Some((terms.find(equality, sides)?, *line)));
        let merges = |&&atom: &&TermId| terms.sides(atom).is_some_and(|[s, t]| s != t);
        let merged = true_atoms.of(equality).iter().filter(merges).copied();
        let within = self.sets.iter().filter_map(|(set, line)| {
            let is_within =
                |&atom: &TermId| terms.arguments(atom).iter().all(|it| set.contains(it));
            Some((merged.clone().find(is_within)?, *line))
        });
        let anywhere = merged.clone().next().zip(herbrand.or(self.general));
        match denied.chain(within).chain(anywhere).find(|&(atom, _)| true_atoms.contains(atom)) {
            Some((atom, line)) => {
                Err(invalid(line, format!("{} is both true and false", terms.show(atom))))
            }
            None => Ok(()),
        }
    }
}

fn require_one_type(terms: &Terms, all: &[TermId], line: usize) -> Result<(), Rejection> {
    match all.iter().all(|&term| terms.type_of(term) == terms.type_of(all[0])) {
        true => Ok(()),
        false => Err(invalid(line, "it is ill typed: it compares terms of different types")),
    }
}
