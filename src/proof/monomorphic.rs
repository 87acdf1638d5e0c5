//! Writes clauses without type variables in TF0, which is as much as most provers read.
//!
//! A type such as `list(int)`, and a symbol at its type arguments, each get a name of their own. So
//! do tuples and the Boolean terms, whose axioms are among the clauses.

use crate::logic::{Head, Kind, Literal, SymbolId, TermId, Terms, disjunction, mapping};
use rustc_hash::{FxHashMap, FxHashSet};
use std::fmt::{self, Display, Formatter};
use std::io::{self, Write};

/// Writes the declarations, and then each clause with its role.
pub fn write_monomorphic(
    out: &mut dyn Write,
    terms: &Terms,
    clauses: &[(&str, &[Literal])],
) -> io::Result<()> {
    let mut names = Names {
        terms,
        types: Default::default(),
        symbols: Default::default(),
        taken: Default::default(),
        declarations: Vec::new(),
    };
    for literal in clauses.iter().flat_map(|(_, literals)| *literals) {
        terms.for_each_symbol(literal.atom(), &mut |symbol| names.add_symbol(symbol));
        terms.for_each_variable_term(literal.atom(), &mut |_, it| {
            _ = names.of_type(terms.type_of(it))
        });
    }
    for (number, declaration) in (1..).zip(&names.declarations) {
        writeln!(out, "tff(t{number}, type, {declaration}).")?;
    }
    let truth_values = ["$true", "$false"]
        .map(|it| names.symbols.get(&terms.signature.find(it, 0, Kind::Distinct)?));
    if let [Some(truth), Some(falsity)] = truth_values {
        writeln!(out, "tff(c0, axiom, {truth} != {falsity}).")?;
    }
    for (number, (role, literals)) in (1..).zip(clauses) {
        let declared =
            |&it: &TermId| format!("{}: {}", terms.show(it), names.types[&terms.type_of(it)]);
        let variables = Vec::from_iter(terms.variables_in(literals).iter().map(declared)).join(",");
        let binder = if variables.is_empty() { variables } else { format!("! [{variables}] : ") };
        let clause = disjunction(literals.iter().map(|&literal| names.show(literal)));
        writeln!(out, "tff(c{number}, {role}, {binder}({clause})).")?;
    }
    Ok(())
}

struct Names<'a> {
    terms: &'a Terms,
    types: FxHashMap<TermId, String>,
    symbols: FxHashMap<SymbolId, String>,
    /// Other provers refuse a name that stands for both a type and a symbol.
    taken: FxHashSet<String>,
    /// Each comes after those of the types that it has.
    declarations: Vec<String>,
}

impl Names<'_> {
    /// A name that is not taken: `wanted` itself if it `is_kept`, and else a word like it.
    fn take(&mut self, wanted: &str, is_kept: bool) -> String {
        let mut name = wanted.to_owned();
        if !is_kept || self.taken.contains(&name) {
            let words = wanted
                .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
                .filter(|it| !it.is_empty());
            let stem = format!("m_{}", Vec::from_iter(words).join("_"));
            let candidates =
                [stem.clone()].into_iter().chain((1..).map(|it| format!("{stem}_{it}")));
            let is_free = |it: &String| {
                !self.taken.contains(it) && self.terms.signature.named(it).next().is_none()
            };
            name = { candidates }.find(is_free).expect("some name is free");
        }
        self.taken.insert(name.clone());
        name
    }

    fn of_type(&mut self, own: TermId) -> String {
        if !self.types.contains_key(&own) {
            let (mut name, symbol) =
                (self.terms.show(own).to_string(), &self.terms.signature[self.terms.symbol(own)]);
            if own == TermId::BOOLEAN || !name.starts_with('$') {
                name = self.take(&name, symbol.arity == 0 && !symbol.is_built_in());
                self.declarations.push(format!("{name}: $tType"));
            }
            self.types.insert(own, name);
        }
        self.types[&own].clone()
    }

    fn add_symbol(&mut self, id: SymbolId) {
        let (terms, symbol) = (self.terms, &self.terms.signature[id]);
        if self.symbols.contains_key(&id) {
            return;
        }
        let is_truth = symbol.kind == Kind::Distinct && terms.result_type(id) == TermId::BOOLEAN;
        let mut name = symbol.name.to_string();
        if is_truth || symbol.is_tuple() || !symbol.is_built_in() {
            let instance_of = symbol.declaration.as_ref().and_then(|it| it.instance_of.as_ref());
            for &own in instance_of.iter().flat_map(|(_, types)| types) {
                name = format!("{name}_{}", terms.show(own));
            }
            name = self.take(&name, instance_of.is_none() && !symbol.is_built_in());
            let arguments =
                Vec::from_iter(terms.argument_types(id).into_iter().map(|it| self.of_type(it)));
            let result = if symbol.is_predicate() {
                "$o".to_owned()
            } else {
                self.of_type(terms.result_type(id))
            };
            self.declarations.push(format!("{name}: {}", mapping(&arguments, &result)));
        }
        self.symbols.insert(id, name);
    }

    fn show(&self, literal: Literal) -> impl Display {
        fmt::from_fn(move |f| {
            let Some([left, right]) = self.terms.sides(literal.atom()) else {
                f.write_str(if literal.is_negative() { "~" } else { "" })?;
                return self.write(f, literal.atom());
            };
            self.write(f, left)?;
            f.write_str(if literal.is_negative() { " != " } else { " = " })?;
            self.write(f, right)
        })
    }

    fn write(&self, f: &mut Formatter<'_>, term: TermId) -> fmt::Result {
        let Head::Symbol(symbol) = self.terms.head(term) else {
            return self.terms.show(term).fmt(f);
        };
        f.write_str(&self.symbols[&symbol])?;
        let arguments = self.terms.arguments(term);
        for (position, &argument) in arguments.iter().enumerate() {
            f.write_str(if position == 0 { "(" } else { "," })?;
            self.write(f, argument)?;
        }
        f.write_str(if arguments.is_empty() { "" } else { ")" })
    }
}
