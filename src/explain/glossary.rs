//! The symbols that the prover has added. Each is written out, or gets a name and a meaning.
//!
//! A Skolem symbol is called after the user's variable, in lower case. A name for a ground term is
//! written out, and so is a component of splitting unless it is long.

use super::notation::{Component, Notation, Variables};
use super::origins::Origins;
use super::outline::Outline;
use crate::logic::{Formula, Head, Literal, Quantifier, SymbolId, TermId};
use crate::proof::{Rule, StepId};
use rustc_hash::{FxHashMap, FxHashSet};

/// A component with variables is written out up to this many characters.
const SHORT_COMPONENT: usize = 50;

/// A Skolem symbol.
pub struct Witness {
    /// The statement that has its variable.
    pub root: StepId,
    /// Its term, such as `y(X)`.
    pub term: String,
    /// Whether the conjecture as a whole is claimed for all values of its variable.
    pub is_outermost: bool,
    /// The variable that it stands for, if the user has named that.
    pub variable: Option<String>,
    /// The quantifier as it was written. A universal one is negated where it stands.
    pub quantifier: Quantifier,
}

pub struct Glossary<'a> {
    pub notation: Notation<'a>,
    pub witnesses: Vec<Witness>,
    /// The name and the text of each long component.
    pub cases: Vec<(String, String)>,
    /// The quantifier of each variable, for the formulas that Skolem symbols come from.
    quantifiers: FxHashMap<StepId, FxHashMap<usize, Quantifier>>,
    /// How many new names start with each stem.
    stems: FxHashMap<String, usize>,
    taken: FxHashSet<String>,
}

impl<'a> Glossary<'a> {
    pub fn new(outline: &Outline<'a>, origins: &Origins) -> Self {
        let mut glossary = Self {
            notation: Notation::new(outline.terms),
            witnesses: Vec::new(),
            cases: Vec::new(),
            quantifiers: FxHashMap::default(),
            stems: FxHashMap::default(),
            taken: FxHashSet::default(),
        };
        let used = used_symbols(outline);
        // The conjecture has the first choice of names. Otherwise a symbol is added before those
        // whose meanings mention it.
        let mut steps = outline.steps.clone();
        steps.sort_by_cached_key(|&step| {
            let is_of_conjecture = outline.rule(step) == Rule::Skolemize
                && outline.rule(origins.root(step)) == Rule::NegateConjecture;
            (!is_of_conjecture, step)
        });
        for &step in &steps {
            if outline.rule(step) == Rule::Skolemize {
                glossary.add_witnesses(outline, origins, step, &used);
            } else if let Some((constant, term)) = outline.abbreviation(step) {
                let text = glossary.notation.text(outline.terms.show(term), &mut <_>::default());
                glossary.respell(outline, constant, text);
            }
        }
        for step in steps.into_iter().filter(|&step| origins.owner(step).is_none()) {
            if let Some((name, clause)) = component(outline, step) {
                glossary.add_component(outline, name, &clause);
            }
        }
        glossary
    }

    fn respell(&mut self, outline: &Outline<'a>, term: TermId, spelling: String) {
        let terms = outline.terms;
        self.notation.spellings.insert(&terms.signature[terms.symbol(term)].name, spelling);
    }

    fn add_witnesses(
        &mut self,
        outline: &Outline<'a>,
        origins: &Origins,
        step: StepId,
        used: &FxHashSet<SymbolId>,
    ) {
        let (terms, root, first) = (outline.terms, origins.root(step), origins.first_formula(step));
        self.quantifiers
            .entry(first)
            .or_insert_with(|| origins.binders(first).into_iter().collect());
        let outermost = origins.claimed_for(root);
        let conclusion = outline.derivation.formula(step).expect("only formulas are Skolemised");
        let user_name = |number| origins.variable_name(step, number);
        for &(number, term) in &conclusion.witnesses {
            if !used.contains(&terms.symbol(term)) {
                continue;
            }
            let variable = user_name(number);
            let name = self.new_name(outline, &variable.unwrap_or("witness").to_lowercase());
            self.respell(outline, term, name);
            let original = origins.original_number(step, number);
            let quantifier = self.quantifiers[&first].get(&original);
            self.witnesses.push(Witness {
                root,
                term: self.notation.text(terms.show(term), &mut Variables::preferring(&user_name)),
                is_outermost: outermost.contains(&original) && terms.arguments(term).is_empty(),
                variable: variable.map(String::from),
                quantifier: quantifier.copied().unwrap_or(Quantifier::Exists),
            });
        }
    }

    fn add_component(&mut self, outline: &Outline, name: Literal, clause: &[Literal]) {
        let terms = outline.terms;
        let component = match clause {
            &[literal] if terms.is_ground(literal.atom()) => {
                Component::Literal(literal.with_sign(!name.is_negative()))
            }
            _ => {
                let (bound, variables) = (terms.variables_in(clause), &mut Variables::default());
                let binder = terms.show_binder(Quantifier::Forall, &bound);
                let binder = self.notation.text(binder, variables);
                let body = self.notation.clause(clause, variables);
                let closed =
                    if clause.len() == 1 { binder + &body } else { format!("{binder}({body})") };
                let mut text = format!("({closed})");
                if closed.len() > SHORT_COMPONENT {
                    text = self.new_name(outline, &format!("case{}", self.cases.len() + 1));
                    self.cases.push((text.clone(), closed));
                }
                Component::Clause { is_negative: name.is_negative(), text }
            }
        };
        self.notation.components.insert(name.atom(), component);
    }

    /// `stem`, with a number added if the problem or the glossary has that name.
    fn new_name(&mut self, outline: &Outline, stem: &str) -> String {
        let count = self.stems.entry(stem.to_owned()).or_default();
        loop {
            *count += 1;
            let name = match *count {
                1 => stem.to_owned(),
                _ if stem.ends_with(|c: char| c.is_ascii_digit()) => format!("{stem}_{count}"),
                _ => format!("{stem}{count}"),
            };
            let is_free = outline.terms.signature.named(&name).next().is_none();
            if is_free && self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

/// The symbols of the clauses, and those of the types of their terms.
fn used_symbols(outline: &Outline) -> FxHashSet<SymbolId> {
    let (terms, mut open) = (outline.terms, Vec::new());
    for step in outline.clauses() {
        open.extend(outline.clause(step).iter().map(|literal| literal.atom()));
    }
    let (mut seen, mut symbols) = (FxHashSet::default(), FxHashSet::default());
    while let Some(term) = open.pop() {
        if seen.insert(term) {
            if let Head::Symbol(symbol) = terms.head(term) {
                symbols.insert(symbol);
            }
            open.extend(terms.arguments(term));
            if terms.is_typed() {
                open.push(terms.type_of(term));
            }
        }
    }
    symbols
}

/// N and C, if the step is a definition N ⇔ ∀y C in which N has no arguments.
fn component(outline: &Outline, step: StepId) -> Option<(Literal, Vec<Literal>)> {
    let Rule::Definition(_) = outline.rule(step) else { return None };
    let Formula::Equivalence(sides) = &outline.derivation.formula(step)?.formula else {
        return None;
    };
    let [Formula::Literal(name), body] = &**sides else { return None };
    let mut clause = Vec::new();
    body.for_each_literal(&mut |literal| clause.push(literal));
    Some((*name, clause))
}
