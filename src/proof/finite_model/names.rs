//! The names of the elements of a finite model.
//!
//! Those of `$i` are distinct objects, such as `"e1"`. No other type has distinct objects, so its
//! elements are new constants, such as `room_1`.

use super::FiniteModel;
use crate::logic::{Problem, SymbolId, TermId, Terms, is_lower_word};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::fmt;

/// For each type, the name of each element.
pub type Names = BTreeMap<TermId, Vec<String>>;

pub fn has_distinct_objects(terms: &Terms, own_type: TermId) -> bool {
    !terms.is_typed() || own_type == TermId::INDIVIDUAL
}

impl FiniteModel {
    /// The name of each of the problem's witnesses, and that of its element.
    pub(in crate::proof) fn witnesses(
        &self,
        problem: &Problem,
        names: &Names,
    ) -> Vec<(String, String)> {
        let pairs = problem.witnesses.iter().zip(&self.witnesses);
        pairs
            .map(|(it, &element)| (it.name.to_string(), names[&it.own_type][element].clone()))
            .collect()
    }

    pub(in crate::proof) fn element_names(&self, terms: &Terms) -> Names {
        let (signature, mut names) = (&terms.signature, Names::new());
        for object in signature.objects() {
            let name = signature[object].name.to_string();
            names.entry(terms.result_type(object)).or_default().push(name);
        }
        let mut taken = FxHashSet::default();
        for (&own_type, &size) in &self.sizes {
            let (stem, quote) = match has_distinct_objects(terms, own_type) {
                true => ("\"e".to_owned(), "\""),
                false => (stem(terms, own_type), ""),
            };
            let new = (1..).map(|number| format!("{stem}{number}{quote}"));
            let new = new.filter(|it| signature.fresh_name(it) == *it && taken.insert(it.clone()));
            let own = names.entry(own_type).or_default();
            own.extend(new.take(size.saturating_sub(own.len())));
        }
        names
    }
}

fn stem(terms: &Terms, own_type: TermId) -> String {
    match &terms.signature[terms.symbol(own_type)] {
        symbol if symbol.is_tuple() => "tuple_".to_owned(),
        symbol if is_lower_word(&symbol.name) => format!("{}_", symbol.name),
        _ => "element_".to_owned(),
    }
}

/// The symbol with these `arguments`, after the type arguments of an instance.
pub fn applied(terms: &Terms, symbol: SymbolId, arguments: &[String]) -> String {
    fmt::from_fn(|f| terms.write_application(f, symbol, arguments, |f, it| f.write_str(it)))
        .to_string()
}
