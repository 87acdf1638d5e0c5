//! Verifies the form of a derivation, and says what remains to be shown of each step.
//!
//! Each new symbol is introduced by one step, is not the problem's, and gets its meaning from other
//! symbols without a circle. So the meanings can be given one after another, in any model of the problem.
//! A step that only draws a consequence holds under every meaning, so it may mention any symbol.

use super::definition::{Definition, under_universals};
use super::graph::node_on_cycle;
use super::leaves::Inputs;
use super::steps::{Inference, Source, Step};
use super::walk;
use crate::check::rejection::{Rejection, invalid};
use crate::check::variables::sorted_set;
use crate::limits::Budget;
use crate::logic::{Connective, Formula, Kind, Quantifier, SymbolId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a step is, as far as its form tells.
enum Meaning {
    Axiom,
    /// The conjecture with this position. It is not asserted.
    Conjecture(usize),
    /// A definition, with its closed equivalence.
    Definition(Definition, Formula),
    Derived(Derived),
}

#[derive(Default)]
struct Derived {
    parents: Vec<usize>,
    negates: bool,
    /// A valid formula that serves as a premise.
    tautology: Option<Formula>,
    new_symbols: Vec<SymbolId>,
    is_claimed: bool,
}

/// What remains to be shown of a step: in each model of the premises, the new symbols can be given a
/// meaning that makes its formula true.
pub struct Claim<'d> {
    pub premises: Vec<&'d Formula>,
    /// The definitions that are among the premises.
    pub definitions: Vec<&'d Definition>,
    /// Function symbols that no premise has, in ascending order.
    pub new_symbols: &'d [SymbolId],
    /// Whether the prover says so too. Otherwise, it is no fault if the claim is false.
    pub is_claimed: bool,
}

pub struct Derivation<'a> {
    steps: &'a [Step<'a>],
    meanings: Vec<Meaning>,
    /// The negation of the conjunction of all conjectures.
    negation: Formula,
    conjectures: usize,
    /// The symbols numbered below this are the problem's.
    problem_symbols: usize,
    /// The step that introduces each new symbol.
    introducers: FxHashMap<SymbolId, usize>,
    /// For each step that introduces symbols, those that their meaning rests on.
    rests_on: Vec<Vec<SymbolId>>,
}

impl<'a> Derivation<'a> {
    pub fn new(
        steps: &'a [Step<'a>],
        mut inputs: Inputs,
        problem_symbols: usize,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<Self, Rejection> {
        let positions = positions(steps)?;
        let mut meanings = Vec::new();
        for step in steps {
            meanings.push(match step.source {
                Source::Leaf(name) => inputs
                    .find(step, name, terms, budget)?
                    .map_or(Meaning::Axiom, Meaning::Conjecture),
                _ => Meaning::Derived(Derived::default()),
            });
        }
        let mut derivation = Self {
            steps,
            meanings,
            conjectures: inputs.conjectures.len(),
            negation: Formula::Junction(Connective::And, inputs.conjectures).negated(),
            problem_symbols,
            introducers: FxHashMap::default(),
            rests_on: vec![Vec::new(); steps.len()],
        };
        // Skolem symbols come first, so that a definition that mentions one does not take it for its own.
        for (position, step) in steps.iter().enumerate() {
            if let Source::Inference(inference) = &step.source {
                budget.check()?;
                derivation.add_inference(position, inference, &positions, terms)?;
            }
        }
        for (position, step) in steps.iter().enumerate() {
            if let Source::Introduced { kind, new_symbols } = &step.source {
                budget.check()?;
                derivation.add_introduction(position, kind, new_symbols, terms)?;
            }
        }
        derivation.verify_no_circle()?;
        derivation.verify_empty_clause()?;
        Ok(derivation)
    }

    /// The first step that negates the conjecture.
    pub fn negating_step(&self) -> Option<&Step<'a>> {
        let negates = |meaning: &Meaning| matches!(meaning, Meaning::Derived(it) if it.negates);
        self.meanings.iter().position(negates).map(|position| &self.steps[position])
    }

    /// There is none for a leaf or a definition.
    pub fn claim(&self, position: usize) -> Option<Claim<'_>> {
        let Meaning::Derived(derived) = &self.meanings[position] else { return None };
        let definition = |&parent: &usize| match &self.meanings[parent] {
            Meaning::Definition(definition, _) => Some(definition),
            _ => None,
        };
        Some(Claim {
            premises: self.premises(derived),
            definitions: derived.parents.iter().filter_map(definition).collect(),
            new_symbols: &derived.new_symbols,
            is_claimed: derived.is_claimed,
        })
    }

    fn premises<'d>(&'d self, derived: &'d Derived) -> Vec<&'d Formula> {
        let parents = derived.parents.iter().map(|&parent| match &self.meanings[parent] {
            Meaning::Definition(_, equivalence) => equivalence,
            _ => &self.steps[parent].formula,
        });
        let negation = derived.negates.then_some(&self.negation);
        negation.into_iter().chain(&derived.tautology).chain(parents).collect()
    }

    fn add_inference(
        &mut self,
        position: usize,
        inference: &Inference,
        positions: &FxHashMap<&str, usize>,
        terms: &Terms,
    ) -> Result<(), Rejection> {
        let step = &self.steps[position];
        let conjecture = |name: &&str| match self.meanings[positions[name]] {
            Meaning::Conjecture(which) => Some(which),
            _ => None,
        };
        if let Some(name) = inference.parents.iter().find(|it| conjecture(it).is_some()) {
            let cause = format!("it uses the conjecture {name} without negating it");
            let may_be_a_subgoal = inference.is_obscure || step.role == "conjecture";
            return Err(if may_be_a_subgoal { step.unsettled(cause) } else { step.invalid(cause) });
        }
        if let Some(name) = inference.negated.iter().find(|it| conjecture(it).is_none()) {
            return Err(step.invalid(format!("it negates {name}, which is no conjecture")));
        }
        let negated = sorted_set(inference.negated.iter().filter_map(conjecture)).len();
        if negated > 0 && negated < self.conjectures {
            return Err(step.invalid("it must negate the conjunction of all conjectures"));
        }
        let mut parents = Vec::from_iter(inference.parents.iter().map(|name| positions[name]));
        let mut seen = FxHashSet::default();
        parents.retain(|&parent| seen.insert(parent));
        let mut derived = Derived { parents, negates: negated > 0, ..Derived::default() };
        derived.is_claimed = !inference.is_obscure;

        if inference.skolemizes || inference.is_equisatisfiable {
            let old = walk::symbols(terms, self.premises(&derived));
            for symbol in walk::symbols(terms, [&step.formula]) {
                let (name, kind) = (&*terms.signature[symbol].name, terms.signature[symbol].kind);
                let is_declared = inference.new_symbols.contains(&name);
                let is_old = old.binary_search(&symbol).is_ok();
                if is_declared && is_old && inference.skolemizes {
                    return Err(step.invalid(format!("{name} is not fresh: a parent has it")));
                }
                let is_meant = inference.skolemizes || self.is_fresh(symbol);
                if kind == Kind::Function && !is_old && is_meant {
                    derived.new_symbols.push(symbol);
                }
            }
            self.introduce(position, &derived, terms)?;
        } else if inference.is_known_by_rule && derived.is_claimed {
            // Vampire's `cnf_transformation` may also skolemise and define, without a word about it.
            let symbols = walk::symbols(terms, [&step.formula]).into_iter();
            let mut others = symbols.filter(|it| it.index() >= self.problem_symbols).peekable();
            if others.peek().is_some() {
                let old = walk::symbols(terms, self.premises(&derived));
                derived.is_claimed = others.all(|it| old.binary_search(&it).is_ok());
            }
        }
        self.meanings[position] = Meaning::Derived(derived);
        Ok(())
    }

    /// What is no definition of a predicate must be true for some meaning of its new function symbols.
    /// That covers the definitions of functions, the axioms of choice, and the tautologies.
    fn add_introduction(
        &mut self,
        position: usize,
        kind: &str,
        declared: &[&str],
        terms: &mut Terms,
    ) -> Result<(), Rejection> {
        let step = &self.steps[position];
        let may_define = !matches!(kind, "tautology" | "theory" | "assumption");
        let is_new = |terms: &Terms, symbol: SymbolId| match declared {
            [] => may_define && self.is_fresh(symbol),
            _ => declared.contains(&&*terms.signature[symbol].name),
        };
        if let Some(definition) = Definition::of(terms, &step.formula, step.variables, is_new) {
            self.take(terms.symbol(definition.atom), position, terms)?;
            self.rests_on[position] = definition.symbols_of_body(terms);
            let equivalence = definition.formula(terms);
            self.meanings[position] = Meaning::Definition(definition, equivalence);
            return Ok(());
        }
        let mut new = walk::symbols(terms, [&step.formula]);
        new.retain(|&it| !terms.signature[it].is_built_in() && is_new(terms, it));
        let (new_symbols, predicates): (Vec<_>, Vec<_>) =
            new.into_iter().partition(|&it| terms.signature[it].kind == Kind::Function);
        let is_claimed = predicates.is_empty() && kind != "assumption";
        let tautology = tautology_of_choice(terms, &step.formula, &new_symbols);
        let derived = Derived { tautology, new_symbols, is_claimed, ..Derived::default() };
        self.introduce(position, &derived, terms)?;
        self.meanings[position] = Meaning::Derived(derived);
        Ok(())
    }

    fn is_fresh(&self, symbol: SymbolId) -> bool {
        symbol.index() >= self.problem_symbols && !self.introducers.contains_key(&symbol)
    }

    /// Has the step at `position` introduce its new symbols, from all the others that it mentions.
    fn introduce(
        &mut self,
        position: usize,
        derived: &Derived,
        terms: &Terms,
    ) -> Result<(), Rejection> {
        if derived.new_symbols.is_empty() {
            return Ok(());
        }
        for &symbol in &derived.new_symbols {
            self.take(symbol, position, terms)?;
        }
        let formulas = self.premises(derived).into_iter().chain([&self.steps[position].formula]);
        let mut others = walk::symbols(terms, formulas);
        others.retain(|it| derived.new_symbols.binary_search(it).is_err());
        self.rests_on[position] = others;
        Ok(())
    }

    fn take(&mut self, symbol: SymbolId, position: usize, terms: &Terms) -> Result<(), Rejection> {
        let reason = match self.introducers.insert(symbol, position) {
            Some(other) => format!("{} introduces it too", self.steps[other].name),
            None if symbol.index() < self.problem_symbols => "the problem has it".to_owned(),
            None => return Ok(()),
        };
        let name = &terms.signature[symbol].name;
        Err(self.steps[position].invalid(format!("{name} is not fresh: {reason}")))
    }

    fn verify_no_circle(&self) -> Result<(), Rejection> {
        let introducers = |symbols: &Vec<SymbolId>| {
            Vec::from_iter(symbols.iter().filter_map(|it| self.introducers.get(it).copied()))
        };
        match node_on_cycle(&Vec::from_iter(self.rests_on.iter().map(introducers))) {
            Some(at) => Err(self.steps[at].invalid("its new symbol is defined in a circle")),
            None => Ok(()),
        }
    }

    fn verify_empty_clause(&self) -> Result<(), Rejection> {
        let mut steps = self.steps.iter().zip(&self.meanings);
        match steps
            .any(|(step, it)| is_false(&step.formula) && !matches!(it, Meaning::Conjecture(_)))
        {
            true => Ok(()),
            false => Err(invalid(None, "no step derives $false")),
        }
    }
}

/// The position of each step by its name, if all parents exist and no step is its own ancestor.
fn positions<'a>(steps: &[Step<'a>]) -> Result<FxHashMap<&'a str, usize>, Rejection> {
    let mut positions = FxHashMap::default();
    for (position, step) in steps.iter().enumerate() {
        if positions.insert(step.name, position).is_some() {
            return Err(step.invalid("an earlier step has this name"));
        }
    }
    let mut edges = vec![Vec::new(); steps.len()];
    for (step, parents) in steps.iter().zip(&mut edges) {
        let Source::Inference(inference) = &step.source else { continue };
        for name in inference.parents.iter().chain(&inference.negated) {
            let missing = || step.invalid(format!("its parent {name} is not among the steps"));
            parents.push(*positions.get(name).ok_or_else(missing)?);
        }
    }
    match node_on_cycle(&edges) {
        Some(position) => Err(steps[position].invalid("it lies on a cycle of steps")),
        None => Ok(positions),
    }
}

/// ∀x̄ (F ⇒ F), for an axiom ∀x̄ (F ⇒ G) in which only G has the `new` symbols. The axiom is a Skolem
/// form of it, if it is one of choice.
fn tautology_of_choice(terms: &Terms, axiom: &Formula, new: &[SymbolId]) -> Option<Formula> {
    let (outer, Formula::Implication(sides)) = under_universals(axiom) else { return None };
    if new.is_empty()
        || walk::symbols(terms, [&sides[0]]).iter().any(|it| new.binary_search(it).is_ok())
    {
        return None;
    }
    let implication = Formula::Implication([sides[0].clone(), sides[0].clone()].into());
    Some(Formula::quantified(Quantifier::Forall, sorted_set(outer), implication))
}

fn is_false(formula: &Formula) -> bool {
    match formula {
        Formula::Junction(Connective::Or, _) | Formula::Quantified(..) => {
            formula.operands().iter().all(is_false)
        }
        _ => *formula == Formula::Truth(false),
    }
}
