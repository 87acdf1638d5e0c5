//! The domains of a typed model. Each is a sort, whose members are the symbols of its formula.

use super::sorts::{Sort, Sorts};
use super::syntax::{formula, root};
use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::Scanner;
use crate::check::terms::TermReader;
use crate::limits::Budget;
use crate::logic::{Kind, SymbolId, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct Domains {
    /// The type of each sort.
    pub types: Vec<TermId>,
    sorts: FxHashMap<TermId, Sort>,
    pub members: FxHashSet<SymbolId>,
}

impl Domains {
    /// Reads the formulas `domain_1`, `domain_2` and so on.
    pub fn read<'a>(
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
        budget: &Budget,
    ) -> Result<Self, Rejection> {
        let mut this = Self::default();
        loop {
            let name = format!("domain_{}", this.types.len() + 1);
            if !scanner.is_at(&["tff", "(", &name]) {
                return Ok(this);
            }
            formula(scanner, "tff", &name, |scanner| this.domain(scanner, reader, budget))?;
        }
    }

    /// `! [X: a] : (X = c | ? [X0: b] : X = f(X0))`
    fn domain<'a>(
        &mut self,
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
        budget: &Budget,
    ) -> Result<(), Rejection> {
        let line = scanner.line();
        let [element] = reader.quantifier(scanner, "!")?[..] else {
            return Err(invalid(line, "a domain must quantify over one variable"));
        };
        let own_type = reader.terms.type_of(reader.bound[&0]);
        if self.sorts.insert(own_type, self.types.len()).is_some() {
            return Err(invalid(line, format!("{} has two domains", reader.terms.show(own_type))));
        }
        self.types.push(own_type);
        scanner.expect(&["("])?;
        scanner.separated("|", |scanner| {
            budget.check()?;
            let (line, symbol) = (scanner.line(), root(scanner, reader, element)?);
            if reader.terms.result_type(symbol) != own_type {
                return Err(invalid(line, "it is ill typed: the symbol is of another domain"));
            }
            self.members.insert(symbol);
            Ok(())
        })?;
        scanner.expect(&[")"])
    }

    pub fn has(&self, own_type: TermId) -> bool {
        self.sorts.contains_key(&own_type)
    }

    pub fn sort_of(&self, terms: &Terms, own_type: TermId) -> Result<Sort, Rejection> {
        let missing = || invalid(None, format!("the type {} has no domain", terms.show(own_type)));
        self.sorts.get(&own_type).copied().ok_or_else(missing)
    }

    /// Verifies that the types of all monomorphic symbols have domains, none of them empty. Returns
    /// what [`Sorts::candidates`] does. Every function symbol of the `true_atoms` must be a member.
    pub fn candidates(
        &self,
        terms: &mut Terms,
        true_atoms: impl Iterator<Item = TermId>,
        budget: &Budget,
    ) -> Result<Vec<Vec<TermId>>, Rejection> {
        let mut sorts = Sorts::default();
        for (id, symbol) in terms.signature.iter() {
            if symbol.parameters() > 0 || matches!(symbol.kind, Kind::Type | Kind::Equality) {
                continue;
            }
            let arguments = terms.argument_types(id).into_iter().map(|it| self.sort_of(terms, it));
            let arguments = arguments.collect::<Result<_, _>>()?;
            if symbol.is_function() {
                sorts.members.insert((self.sort_of(terms, terms.result_type(id))?, id), arguments);
            }
        }
        sorts.defaults = self.inhabitants(terms, &sorts, budget)?;

        let mut used = vec![FxHashSet::default(); self.types.len()];
        for atom in true_atoms {
            budget.check()?;
            let mut pending = terms.arguments(atom).to_vec();
            while let Some(term) = pending.pop() {
                if used[self.sort_of(terms, terms.type_of(term))?].insert(term) {
                    pending.extend(terms.arguments(term));
                }
            }
        }
        Ok(sorts.candidates(terms, &used, budget)?)
    }

    /// A ground term of each sort.
    fn inhabitants(
        &self,
        terms: &mut Terms,
        sorts: &Sorts,
        budget: &Budget,
    ) -> Result<Vec<TermId>, Rejection> {
        let (mut found, mut has_changed) = (vec![None; self.types.len()], true);
        while std::mem::take(&mut has_changed) {
            budget.check()?;
            for (&(sort, symbol), places) in &sorts.members {
                if found[sort].is_none()
                    && let Some(arguments) =
                        places.iter().map(|&it| found[it]).collect::<Option<Vec<_>>>()
                {
                    found[sort] = Some(terms.apply(symbol, &arguments));
                    has_changed = true;
                }
            }
        }
        let empty = |own| invalid(None, format!("the domain of {} is empty", terms.show(own)));
        found.iter().zip(&self.types).map(|(term, &own)| term.ok_or_else(|| empty(own))).collect()
    }
}
