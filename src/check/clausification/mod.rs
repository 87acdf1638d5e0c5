//! Verifies the `fof` or `tff` lines of the evidence, which lead from the input formulas towards clauses.
//!
//! Invariant: take any model of the asserted input, in which the conjecture is false if some line
//! negates it. It can be extended to the new symbols so that every line but the conjectures is
//! true. A refutation needs that direction. A model needs the converse, which [`converse`] adds.

mod converse;
mod definition;
mod expressions;
mod function;
mod inputs;
mod translation;
mod tuple;

pub use definition::Definition;

use super::formula::{self, Formula, Formulas, Root};
use super::rejection::{Fault, Rejection, invalid};
use super::scanner::{Scanner, Token};
use super::source::{self, Source};
use super::terms::TermReader;
use crate::limits::{Budget, MAX_EVIDENCE_DEPTH, Stop};
use crate::logic::{
    Body, Connective, Expression, InputFormula, Problem, Quantifier, TermId, Terms,
};
use expressions::Expressions;
use inputs::Inputs;
use rustc_hash::FxHashMap;
use translation::Cited;

/// A verified line.
pub struct Step<'a> {
    pub name: &'a str,
    pub line: usize,
    pub formula: Formula,
    pub origin: Origin<'a>,
}

/// What a line has turned out to be.
pub enum Line<'a> {
    /// The step at this position.
    Step(usize),
    /// A leaf with this name that is no first-order formula, and so is no step.
    Expression(&'a str),
}

/// How a step came about. Steps refer to each other by their positions.
pub enum Origin<'a> {
    /// An asserted input formula, of which this is the canonical variant.
    Input(Formula),
    /// The translation of this asserted statement.
    Translation(&'a Expression),
    /// The canonical variant of a conjecture, of its translation, or of the conjunction of them all.
    /// It is not asserted, so it is no premise of any other rule.
    Conjecture(Formula),
    NegatedConjecture,
    Definition(Definition),
    /// The definition of the function symbols that these terms start with.
    Functions(Vec<TermId>),
    /// The step implies this parent: it is equivalent to it, or is its Skolemisation.
    Implying(usize),
    /// The step is valid or follows from its parents, and says nothing about them in turn.
    Implied,
    /// The half of this definition that says that the name implies its formula.
    Half(usize),
    Naming {
        parent: usize,
        definitions: Vec<usize>,
    },
}

pub struct Clausification<'a> {
    pub formulas: Formulas,
    pub steps: Vec<Step<'a>>,
    pub has_skolemized: bool,
    positions: FxHashMap<&'a str, usize>,
    problem: &'a Problem,
    inputs: Inputs<'a>,
    expressions: Expressions<'a>,
    /// The canonical variants of the problem's conjectures, in order. One that is no first-order
    /// formula has none until it is translated.
    conjectures: Vec<Option<Formula>>,
    /// The positions of the definitions that the translations rest on.
    translation_premises: Vec<usize>,
    budget: &'a Budget,
}

/// What a line says before it is verified.
struct Claim<'a> {
    role: &'a str,
    formula: Formula,
    /// The symbols numbered below this occur in the problem or in an earlier line.
    old_symbols: usize,
}

const MISMATCH: &str = "it is not what its rule gives";
const MISFIT: &str = "its rule, its status and its parents do not fit together";

impl<'a> Clausification<'a> {
    pub fn new(problem: &'a Problem, terms: &mut Terms, budget: &'a Budget) -> Result<Self, Stop> {
        let mut formulas = Formulas::new(budget, MAX_EVIDENCE_DEPTH);
        let canonical = |it: InputFormula| {
            it.formula().map(|it| inputs::canonical(&mut formulas, terms, it)).transpose()
        };
        let conjectures = formula::conjectures(problem).into_iter().map(canonical);
        let conjectures = conjectures.collect::<Result<_, _>>()?;
        Ok(Self {
            formulas,
            steps: Vec::new(),
            has_skolemized: false,
            positions: FxHashMap::default(),
            problem,
            inputs: Inputs::new(problem),
            expressions: Expressions::new(problem),
            conjectures,
            translation_premises: Vec::new(),
            budget,
        })
    }

    /// Reads and verifies the `steps` that come with a model. That must happen before the model is read,
    /// while the Skolem symbols and the names of definitions are still new.
    pub fn read_all(
        problem: &'a Problem,
        reader: &mut TermReader<'a>,
        mut steps: Scanner<'a>,
        budget: &'a Budget,
    ) -> Result<Self, Rejection> {
        let mut clausification = Self::new(problem, &mut reader.terms, budget)?;
        reader.read_declarations(&mut steps)?;
        while steps.peek() != Token::End {
            clausification.read(&mut steps, reader)?;
        }
        reader.finish_declarations()?;
        Ok(clausification)
    }

    /// Reads and verifies a `fof` or `tff` statement, or a `cnf` statement as its closure. All must
    /// be read with one numbering of the variables' names.
    pub fn read(
        &mut self,
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
    ) -> Result<Line<'a>, Rejection> {
        if let Some(name) = self.expressions.read(scanner, reader)? {
            return Ok(Line::Expression(name));
        }
        let (line, old_symbols) = (scanner.line(), reader.terms.signature.len());
        let is_clause = !reader.terms.is_typed() && scanner.is_at(&["cnf"]);
        let keyword = if is_clause { "cnf" } else { reader.formula_keyword() };
        let (name, mut role) = scanner.statement(keyword)?;
        if role == "question" && self.problem.has_question {
            role = "conjecture";
        }
        let read = if is_clause { formula::read_clause } else { formula::read };
        let formula = read(scanner, reader, &mut self.formulas)?;
        scanner.expect(&[","])?;
        let source = source::read(scanner, reader)?;
        let origin = self
            .verify(&Claim { role, formula, old_symbols }, &source, &mut reader.terms)
            .map_err(|fault| fault.at(line, name))?;
        self.keep(Step { name, line, formula, origin }).map(Line::Step)
    }

    /// Lets `negate_conjecture` use a `cnf` line that was found to be the problem's conjecture.
    pub fn add_clause_conjecture(&mut self, name: &'a str, line: usize) -> Result<(), Rejection> {
        let formula = self.conjectures[0].expect("a clause is first-order");
        self.keep(Step { name, line, formula, origin: Origin::Conjecture(formula) }).map(drop)
    }

    pub fn has_negated_conjecture(&self) -> bool {
        self.steps.iter().any(|step| matches!(step.origin, Origin::NegatedConjecture))
    }

    fn keep(&mut self, step: Step<'a>) -> Result<usize, Rejection> {
        if self.positions.insert(step.name, self.steps.len()).is_some() {
            let cause = format!("{}: an earlier step has this name", step.name);
            return Err(invalid(step.line, cause));
        }
        self.steps.push(step);
        Ok(self.steps.len() - 1)
    }

    fn verify(
        &mut self,
        claim: &Claim<'a>,
        source: &Source<'a>,
        terms: &mut Terms,
    ) -> Result<Origin<'a>, Fault> {
        let is_conjecture = claim.role == "conjecture";
        match source {
            &Source::File { name } => {
                let formulas = &mut self.formulas;
                let canonical = formulas.canonical(terms, claim.formula)?;
                if !self.inputs.contains(name, claim.role, canonical, formulas, terms)? {
                    let cause = format!("the problem has no such {} named {name}", claim.role);
                    return Err(cause.into());
                }
                Ok(if is_conjecture {
                    Origin::Conjecture(canonical)
                } else {
                    Origin::Input(canonical)
                })
            }
            Source::Inference { rule: "conjoin_conjectures", status: "thm", parents, .. }
                if is_conjecture =>
            {
                let conjunction = self.conjunction(&self.positions_of(parents)?)?;
                let holds = self.formulas.simplify_alike(terms, [conjunction, claim.formula])?;
                if holds { Ok(Origin::Conjecture(conjunction)) } else { Err(MISMATCH.into()) }
            }
            Source::Inference { rule: "translate", status: "thm", parents, .. } => {
                self.translate(claim, parents, terms)
            }
            _ if is_conjecture => Err("a conjecture must be the problem's".into()),
            Source::Introduced { defined } if claim.role == "definition" && !defined.is_empty() => {
                self.define(claim, defined, terms)
            }
            Source::Introduced { .. } if tuple::is_axiom(&self.formulas, terms, claim.formula) => {
                Ok(Origin::Implied)
            }
            Source::Choice if self.formulas.is_choice(terms, claim.formula)? => Ok(Origin::Implied),
            Source::Choice => Err("it is not a tautology of choice".into()),
            Source::Introduced { .. } => Err("only a definition may be introduced".into()),
            Source::Inference { rule, status, parents, witnesses } => {
                let parents = self.positions_of(parents)?;
                let origin = match (*rule, *status) {
                    ("negate_conjecture", "cth") => self.negate(claim, &parents, terms)?,
                    rule => self.infer(claim, rule, &parents, witnesses, terms)?,
                };
                origin.ok_or_else(|| MISMATCH.into())
            }
        }
    }

    fn define(&self, claim: &Claim, symbols: &[&str], terms: &Terms) -> Result<Origin<'a>, Fault> {
        let (formulas, &Claim { formula, old_symbols, .. }) = (&self.formulas, claim);
        let (_, body) = formulas.under(Quantifier::Forall, formula).unwrap_or((&[], formula));
        if terms.is_typed() && formulas[body].root != Root::Equivalence {
            let defined = function::defined_terms(formulas, terms, formula, old_symbols, symbols);
            return defined.map(Origin::Functions);
        }
        Definition::new(formulas, terms, formula, old_symbols, symbols).map(Origin::Definition)
    }

    fn translate(
        &mut self,
        claim: &Claim,
        parents: &[&str],
        terms: &mut Terms,
    ) -> Result<Origin<'a>, Fault> {
        let leaf = parents.first().and_then(|name| self.expressions.leaves.get(name));
        let leaf = leaf.ok_or("its first parent must be a leaf that needs a translation")?;
        if leaf.is_conjecture != (claim.role == "conjecture") {
            return Err("it must be a conjecture exactly if its first parent is one".into());
        }
        let positions = self.positions_of(&parents[1..])?;
        let cited = positions.iter().map(|&position| {
            let Step { name, formula, origin, .. } = &self.steps[position];
            let defined = match origin {
                Origin::Functions(defined) => defined.clone(),
                _ => vec![self.definition(position)?.name.atom()],
            };
            Ok(Cited { name, formula: *formula, defined })
        });
        let cited = cited.collect::<Result<_, Fault>>()?;
        let meaning = translation::translate(&mut self.formulas, terms, leaf, cited, self.budget)?;
        if !self.formulas.simplify_alike(terms, [meaning, claim.formula])? {
            return Err(MISMATCH.into());
        }
        self.translation_premises.extend(positions);
        if !leaf.is_conjecture {
            return Ok(Origin::Translation(leaf.expression));
        }
        let canonical = self.formulas.canonical(terms, claim.formula)?;
        let inputs = self.problem.formulas.iter().filter(|input| input.is_conjecture());
        for (input, known) in inputs.zip(&mut self.conjectures) {
            // A statement may be there twice. Each copy takes the first translation that is free.
            if known.is_none()
                && matches!(&input.body, Body::Expression(it) if it == leaf.expression)
            {
                *known = Some(canonical);
                break;
            }
        }
        Ok(Origin::Conjecture(canonical))
    }

    fn positions_of(&self, parents: &[&str]) -> Result<Vec<usize>, Fault> {
        let position = |name| {
            let missing = || format!("its parent {name} is not among the earlier formulas").into();
            self.positions.get(name).copied().ok_or_else(missing)
        };
        parents.iter().map(position).collect()
    }

    fn definition(&self, position: usize) -> Result<Definition, Fault> {
        let step = &self.steps[position];
        match step.origin {
            Origin::Definition(definition) => Ok(definition),
            _ => Err(format!("{} is not a definition", step.name).into()),
        }
    }

    /// The conjunction of the conjectures, if the `parents` are all of them, or that conjunction.
    /// To negate fewer would assume too much.
    fn conjunction(&mut self, parents: &[usize]) -> Result<Formula, Fault> {
        let all = self.conjectures.iter().copied().collect::<Option<_>>();
        let all = all.ok_or("a conjecture has not been translated")?;
        let conjunction = self.formulas.junction(Connective::And, all)?;
        let cited = parents.iter().map(|&parent| match self.steps[parent].origin {
            Origin::Conjecture(canonical) => Some(canonical),
            _ => None,
        });
        let is_each = cited.clone().eq(self.conjectures.iter().copied());
        // The negation of an empty conjunction would be false.
        if parents.is_empty() || !(is_each || cited.eq([Some(conjunction)])) {
            return Err("its parents must be all the conjectures, in the order of the input".into());
        }
        Ok(conjunction)
    }

    fn negate(
        &mut self,
        claim: &Claim,
        parents: &[usize],
        terms: &mut Terms,
    ) -> Result<Option<Origin<'a>>, Fault> {
        let conjunction = self.conjunction(parents)?;
        let negation = self.formulas.not(conjunction)?;
        // A clause as it was written may have truth values, which the problem's conjecture lacks.
        let holds = self.formulas.simplify_alike(terms, [negation, claim.formula])?;
        Ok(holds.then_some(Origin::NegatedConjecture))
    }

    /// `None` if the rule applies, but gives another formula.
    fn infer(
        &mut self,
        claim: &Claim,
        rule_and_status: (&str, &str),
        parents: &[usize],
        witnesses: &[(usize, TermId)],
        terms: &mut Terms,
    ) -> Result<Option<Origin<'a>>, Fault> {
        let (&parent, others) = parents.split_first().ok_or(MISFIT)?;
        if parents.iter().any(|&it| matches!(self.steps[it].origin, Origin::Conjecture(_))) {
            return Err("a conjecture may only be the parent of negate_conjecture".into());
        }
        let (premise, conclusion) = (self.steps[parent].formula, claim.formula);
        let (formulas, pair) = (&mut self.formulas, [premise, conclusion]);
        let holds = match (rule_and_status, others) {
            (("simplify" | "rewrite_connectives", "thm"), []) => {
                formulas.simplify_alike(terms, pair)?
            }
            (("negation_normal_form", "thm"), []) => formulas.normalise_alike(terms, pair, true)?,
            (("miniscope" | "move_quantifiers", "thm"), []) => formulas.miniscope_alike(pair)?,
            (("rename_variables", "thm"), []) => formulas.are_variants(terms, pair)?,
            (("skolemize", "esa"), []) => {
                self.has_skolemized = true;
                let expected = formulas.skolemize(terms, premise, witnesses, claim.old_symbols)?;
                formulas.simplify_alike(terms, [expected, conclusion])?
            }
            (("apply_choice", "thm"), [_, ..]) => {
                let choices: Vec<Formula> =
                    others.iter().map(|&it| self.steps[it].formula).collect();
                return Ok(formulas.applies_choices(pair, &choices)?.then_some(Origin::Implied));
            }
            (("unfolding", "thm"), []) => {
                let half = self.definition(parent)?.half(&mut self.formulas, terms)?;
                let holds = self.formulas.simplify_alike(terms, [half, conclusion])?;
                return Ok(holds.then_some(Origin::Half(parent)));
            }
            (("naming", "thm"), [_, ..]) => {
                let definitions = others.iter().map(|&other| self.definition(other));
                let definitions: Vec<Definition> = definitions.collect::<Result<_, _>>()?;
                let unfolded = definition::unfold(&mut self.formulas, conclusion, &definitions)?;
                let holds = self.formulas.simplify_alike(terms, [premise, unfolded])?;
                return Ok(holds.then(|| Origin::Naming { parent, definitions: others.into() }));
            }
            _ => return Err(MISFIT.into()),
        };
        Ok(holds.then_some(Origin::Implying(parent)))
    }
}
