//! Verifies the `fof` lines of the evidence, which lead from the input formulas towards clauses.
//!
//! Invariant: take any model of the asserted input, in which the conjecture is false if some line
//! negates it. It can be extended to the new symbols so that every line but the conjectures is
//! true. A refutation needs that direction. A model needs the converse, which [`converse`] adds.

mod converse;
mod definition;
mod inputs;

pub use definition::Definition;

use super::formula::{self, Formula, Formulas};
use super::rejection::{Fault, Rejection, invalid};
use super::scanner::Scanner;
use super::source::{self, Source};
use super::terms::TermReader;
use crate::limits::{Budget, MAX_EVIDENCE_DEPTH, Stop};
use crate::logic::{Connective, InputFormula, Problem, TermId, Terms};
use inputs::Inputs;
use rustc_hash::FxHashMap;

/// A verified line.
pub struct Step<'a> {
    pub name: &'a str,
    pub line: usize,
    pub formula: Formula,
    pub origin: Origin,
}

/// How a step came about. Steps refer to each other by their positions.
pub enum Origin {
    /// An asserted input formula, of which this is the canonical variant.
    Input(Formula),
    /// The same for a conjecture, or for the conjunction of them all. It is not asserted, so it is no premise of any other rule.
    Conjecture(Formula),
    NegatedConjecture,
    Definition(Definition),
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
    /// The canonical variants of the problem's conjectures, in order.
    conjectures: Vec<Formula>,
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
            inputs::canonical(&mut formulas, terms, crate::check::formula::untyped(&it))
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
            conjectures,
            budget,
        })
    }

    /// Reads and verifies a `fof` statement, or a `cnf` statement as its closure, and returns the
    /// position of its step. All must be read with one numbering of the variables' names.
    pub fn read(
        &mut self,
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
    ) -> Result<usize, Rejection> {
        let (line, old_symbols) = (scanner.line(), reader.terms.signature.len());
        let is_clause = scanner.is_at(&["cnf"]);
        let (name, mut role) = scanner.statement(if is_clause { "cnf" } else { "fof" })?;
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
        self.keep(Step { name, line, formula, origin })
    }

    /// Lets `negate_conjecture` use a `cnf` line that was found to be the problem's conjecture.
    pub fn add_clause_conjecture(&mut self, name: &'a str, line: usize) -> Result<(), Rejection> {
        let formula = self.conjectures[0];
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
    ) -> Result<Origin, Fault> {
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
            _ if is_conjecture => Err("a conjecture must be the problem's".into()),
            Source::Introduced { defined: Some(name) } if claim.role == "definition" => {
                Definition::new(&self.formulas, terms, claim.formula, claim.old_symbols, name)
                    .map(Origin::Definition)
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
        let conjunction = self.formulas.junction(Connective::And, self.conjectures.clone())?;
        let cited = parents.iter().map(|&parent| match self.steps[parent].origin {
            Origin::Conjecture(canonical) => Some(canonical),
            _ => None,
        });
        let is_each = cited.clone().eq(self.conjectures.iter().copied().map(Some));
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
    ) -> Result<Option<Origin>, Fault> {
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
    ) -> Result<Option<Origin>, Fault> {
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
