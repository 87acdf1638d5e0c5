//! Reads a typed interpretation, and verifies that its formulas describe exactly one.
//!
//! The elements of `$i` are distinct objects. Those of the other types are new constants, so the
//! text must say that they differ.

use super::declarations::Declarations;
use super::entries::{EntryReader, element, element_of};
use super::interpretation::{Instance, Interpretation, Tables};
use crate::check::finite_model::partition::{Element, Partitions};
use crate::check::finite_model::syntax::{Role, role};
use crate::check::finite_model::table::{Defect, Entry, Table};
use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::{Scanner, Token};
use crate::limits::Budget;
use crate::logic::{TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

pub fn read<'a>(
    terms: Terms,
    mut scanner: Scanner<'a>,
    partitions: &mut Partitions,
    budget: &'a Budget,
) -> Result<(Interpretation<'a>, Tables), Rejection> {
    let mut reader = Reader {
        interpretation: Interpretation::new(terms),
        declarations: Declarations::default(),
        unequal: FxHashMap::default(),
        all_distinct: FxHashSet::from_iter([TermId::INDIVIDUAL, TermId::BOOLEAN]),
        entries: BTreeMap::new(),
        budget,
    };
    while scanner.peek() != Token::End {
        budget.check()?;
        if !reader.declarations.read(&mut scanner, &mut reader.interpretation.terms)? {
            reader.formula(&mut scanner)?;
        }
    }
    reader.require_distinct_elements()?;
    let mut tables = Tables::new();
    for (instance, entries) in std::mem::take(&mut reader.entries) {
        let table = reader.table(&instance, &entries, partitions)?;
        tables.insert(instance, table);
    }
    reader.require_products(&tables)?;
    Ok((reader.interpretation, tables))
}

struct Reader<'a> {
    interpretation: Interpretation<'a>,
    declarations: Declarations<'a>,
    /// For each type, the pairs of elements that have a disequation, the smaller first.
    unequal: FxHashMap<TermId, FxHashSet<[Element; 2]>>,
    /// The types that need no disequations.
    all_distinct: FxHashSet<TermId>,
    entries: BTreeMap<Instance, Vec<Entry>>,
    budget: &'a Budget,
}

impl<'a> Reader<'a> {
    fn formula(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Rejection> {
        match role(scanner, "tff")? {
            Role::Domain if scanner.eat("!") => self.domain(scanner)?,
            Role::Domain => scanner.conjunction(|scanner| self.distinctness(scanner))?,
            role => scanner.conjunction(|scanner| {
                self.budget.check()?;
                let reader = EntryReader::new(&mut self.interpretation, &self.declarations);
                let (instance, entry) = reader.entry(scanner, role)?;
                self.entries.entry(instance).or_default().push(entry);
                Ok(())
            })?,
        }
        scanner.expect(&[")", "."])
    }

    /// Reads `[X: room] : (X = room_1 | X = room_2)`.
    fn domain(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Rejection> {
        let line = scanner.line();
        scanner.expect(&["["])?;
        let variable = scanner.variable()?;
        scanner.expect(&[":"])?;
        let own_type = self.declarations.ground_type(scanner, &mut self.interpretation.terms)?;
        if self.interpretation.domains().contains_key(&own_type) {
            let name = self.interpretation.terms.show(own_type);
            return Err(invalid(line, format!("the type {name} has a domain already")));
        }
        scanner.expect(&["]", ":", "("])?;
        scanner.separated("|", |scanner| {
            scanner.expect_variable(variable)?;
            scanner.expect(&["="])?;
            let is_declared = |name| self.declarations.constants.get(name) == Some(&own_type);
            let name = match (scanner.peek(), own_type) {
                (Token::Object(name), TermId::INDIVIDUAL) => name,
                (_, TermId::INDIVIDUAL) => return Err(scanner.unexpected("a distinct object")),
                (Token::Word(name), _) if is_declared(name) => name,
                _ => return Err(scanner.unexpected("a new constant of this type")),
            };
            if self.interpretation.element(name).is_some() {
                return Err(invalid(scanner.line(), format!("the element {name} is listed twice")));
            }
            self.interpretation.add_element(own_type, name);
            scanner.advance();
            Ok(self.budget.check()?)
        })?;
        scanner.expect(&[")"])
    }

    /// Reads `e != e`, or `$distinct(e, ...)` with all elements of a type.
    fn distinctness(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Rejection> {
        self.budget.check()?;
        let (line, is_list) = (scanner.line(), scanner.eat("$distinct"));
        if is_list {
            scanner.expect(&["("])?;
        }
        let (own_type, first) = element(scanner, &self.interpretation)?;
        if !is_list {
            scanner.expect(&["!="])?;
            let second = element_of(scanner, &self.interpretation, own_type)?;
            if first == second {
                return Err(invalid(line, "expected a disequation of two different elements"));
            }
            self.unequal
                .entry(own_type)
                .or_default()
                .insert([first.min(second), first.max(second)]);
            return Ok(());
        }
        let mut listed = vec![first];
        while scanner.eat(",") {
            listed.push(element_of(scanner, &self.interpretation, own_type)?);
        }
        listed.sort_unstable();
        if !listed.into_iter().eq(0..self.interpretation.size(own_type)? as Element) {
            return Err(invalid(line, "`$distinct` must have each element of its type once"));
        }
        self.all_distinct.insert(own_type);
        scanner.expect(&[")"])
    }

    fn require_distinct_elements(&self) -> Result<(), Rejection> {
        let Self { interpretation, declarations, .. } = self;
        if let Some(name) =
            declarations.constants.keys().find(|it| interpretation.element(it).is_none())
        {
            return Err(invalid(None, format!("{name} is neither in the problem nor in a domain")));
        }
        for (own_type, elements) in interpretation.domains() {
            let pairs = elements.len() * (elements.len() - 1) / 2;
            let unequal = self.unequal.get(own_type).map_or(0, FxHashSet::len);
            if unequal < pairs && !self.all_distinct.contains(own_type) {
                let name = interpretation.terms.show(*own_type);
                return Err(invalid(None, format!("two elements of {name} may be equal")));
            }
        }
        Ok(())
    }

    fn table(
        &mut self,
        instance: &Instance,
        entries: &[Entry],
        partitions: &mut Partitions,
    ) -> Result<Table, Rejection> {
        let interpretation = &mut self.interpretation;
        let (places, result) = interpretation.type_of(instance);
        let sizes = places.iter().map(|&it| interpretation.size(it));
        let (sizes, size) = (sizes.collect::<Result<Vec<_>, _>>()?, interpretation.size(result)?);
        let (line, fault, tuple) =
            match Table::new(entries, (&sizes, size), partitions, self.budget) {
                Ok(table) => return Ok(table),
                Err(Defect::Missing { tuple }) => (entries[0].line, "there is no entry", tuple),
                Err(Defect::Contradiction { line, tuple }) => (line, "there are two values", tuple),
                Err(Defect::Limit(stop)) => return Err(stop.into()),
            };
        Err(invalid(line, format!("{fault} for {}", interpretation.show(instance, &tuple))))
    }

    /// The table of a tuple type must map the tuples of elements one to one onto its domain.
    fn require_products(&self, tables: &Tables) -> Result<(), Rejection> {
        let (interpretation, terms) = (&self.interpretation, &self.interpretation.terms);
        let of_tuples =
            tables.iter().filter(|((symbol, _), _)| terms.signature[*symbol].is_tuple());
        let of_tuples =
            FxHashMap::from_iter(of_tuples.map(|((_, types), table)| (&types[..], table)));
        for (&own_type, elements) in interpretation.domains() {
            if !terms.signature[terms.symbol(own_type)].is_tuple() {
                continue;
            }
            let components = terms.arguments(own_type);
            let mut tuples = 1_usize;
            for &component in components {
                tuples = tuples.saturating_mul(interpretation.size(component)?);
            }
            let values = of_tuples.get(components).map(|it| FxHashSet::from_iter(&it.cells).len());
            if tuples != elements.len() || values != Some(tuples) {
                let name = terms.show(own_type);
                return Err(invalid(
                    None,
                    format!("the type {name} is not the product of its components"),
                ));
            }
        }
        Ok(())
    }
}
