//! The domains of a typed interpretation, and the symbols that its tables are for.

use crate::check::finite_model::partition::Element;
use crate::check::finite_model::table::Table;
use crate::check::rejection::{Rejection, invalid};
use crate::logic::{Kind, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::fmt;

/// A symbol with ground types for its type arguments, if it has any.
pub type Instance = (SymbolId, Vec<TermId>);

pub type Tables = BTreeMap<Instance, Table>;

pub struct Interpretation<'a> {
    /// The problem's terms, and the types of the model.
    pub terms: Terms,
    /// For each type, the names of its elements.
    domains: BTreeMap<TermId, Vec<&'a str>>,
    /// For each name, its type and its place in that domain.
    numbers: FxHashMap<&'a str, (TermId, Element)>,
}

impl<'a> Interpretation<'a> {
    /// At first only `$o` has a domain. Its elements are numbered like the values of a predicate.
    pub fn new(terms: Terms) -> Self {
        let mut new = Self { terms, domains: BTreeMap::new(), numbers: FxHashMap::default() };
        new.add_element(TermId::BOOLEAN, "$false");
        new.add_element(TermId::BOOLEAN, "$true");
        new
    }

    /// No element has this name yet.
    pub fn add_element(&mut self, own_type: TermId, name: &'a str) {
        let domain = self.domains.entry(own_type).or_default();
        self.numbers.insert(name, (own_type, domain.len() as Element));
        domain.push(name);
    }

    pub fn element(&self, name: &str) -> Option<(TermId, Element)> {
        self.numbers.get(name).copied()
    }

    pub fn domains(&self) -> &BTreeMap<TermId, Vec<&'a str>> {
        &self.domains
    }

    /// The number of elements other than `$true` and `$false`.
    pub fn elements(&self) -> usize {
        self.numbers.len() - 2
    }

    pub fn size(&self, own_type: TermId) -> Result<usize, Rejection> {
        self.domains.get(&own_type).map(Vec::len).ok_or_else(|| {
            invalid(None, format!("the type {} has no domain", self.terms.show(own_type)))
        })
    }

    /// The types of the arguments, and that of the values.
    pub fn type_of(&mut self, (symbol, types): &Instance) -> (Vec<TermId>, TermId) {
        let declaration = self.terms.signature[*symbol].declaration.clone();
        let declaration = declaration.expect("the reader gives each symbol a type");
        let mut instance = |own| self.terms.instantiate_type(own, types);
        (
            declaration.arguments.iter().map(|&it| instance(it)).collect(),
            instance(declaration.result),
        )
    }

    /// The instance, applied to the elements of `tuple` or to none.
    pub fn show(&mut self, instance: &Instance, tuple: &[Element]) -> String {
        let (places, _) = self.type_of(instance);
        let types = instance.1.iter().map(|&own| self.terms.show(own).to_string());
        let names = places.iter().zip(tuple).map(|(own, &it)| self.domains[own][it as usize]);
        let all = Vec::from_iter(types.chain(names.map(str::to_owned)));
        let write = |f: &mut fmt::Formatter<'_>| {
            self.terms.write_application(f, instance.0, &all, |f, it| f.write_str(it))
        };
        fmt::from_fn(write).to_string()
    }

    /// The types that a type variable stands for, unless a type constructor makes them infinitely
    /// many. `$o` is one of them only if the problem has Boolean terms.
    pub fn range_of_type_variables(&mut self, has_booleans: bool) -> Option<Vec<TermId>> {
        let terms = &mut self.terms;
        let mut types = Vec::new();
        for (id, symbol) in terms.signature.iter().filter(|(_, it)| it.kind == Kind::Type) {
            if symbol.arity > 0 {
                return None;
            }
            types.push(id);
        }
        let mut types = Vec::from_iter(types.into_iter().map(|id| terms.apply(id, &[])));
        types.retain(|&own| terms.is_type(own) && (has_booleans || own != TermId::BOOLEAN));
        Some(types)
    }
}
