//! Verifies a refutation, step by step as it is read.
//!
//! Invariant: every clause that is kept follows from the problem's clauses, the theory of equality,
//! the verified formulas and definitions, and the Skolemised negation of the conjecture.

mod chain;
mod clause;
mod constant;
mod definition;
mod distribution;
mod equality;
mod inference;
mod inputs;
mod layout;
pub mod matching;
mod negation;
mod removal;
mod rewriting;
mod step;
mod subsumption;
mod superposition;
mod symmetry;
mod variables;
mod variant;

use super::clausification::{Clausification, Line, Origin};
use super::formula::Formula;
use super::rejection::{Fault, Rejection, invalid};
use super::scanner::{Scanner, Token};
use super::source::Source;
use super::terms::TermReader;
use crate::limits::Budget;
use crate::logic::{Literal, Problem, Terms};
use chain::Chain;
use clause::Clause;
use definition::Definition;
use distribution::Distribution;
use inference::Inference;
use inputs::Inputs;
use negation::Negation;
use rustc_hash::FxHashMap;
use std::mem::swap;
use step::Step;
use symmetry::both_ways;
use variables::SharedVariables;

/// A refutation that holds.
pub struct Verified {
    pub steps: usize,
    /// The literals that each step by the rule `answer` has dropped.
    pub answers: Vec<Vec<Literal>>,
    pub terms: Terms,
}

/// Verifies that all steps hold, and that the last derives `$false`. Unless `may_negate` is set, no
/// step may negate the conjecture.
pub fn verify(
    mut problem: Problem,
    scanner: Scanner<'_>,
    may_negate: bool,
    budget: &Budget,
) -> Result<Verified, Rejection> {
    // Binding the scanner anew shortens its lifetime to that of `problem`.
    let mut scanner: Scanner<'_> = scanner;
    let mut reader = TermReader::taking(&mut problem);
    if reader.has_boolean_terms {
        // The truth values are unequal even if the problem lacks them, so they count among its
        // distinct constants.
        reader.terms.truth(true);
        reader.terms.truth(false);
    }
    let mut proof = Proof {
        problem: &problem,
        problem_symbols: reader.terms.signature.len(),
        inputs: Inputs::new(&problem, &reader.terms, budget)?,
        negation: Negation::default(),
        has_defined_constant: false,
        steps: FxHashMap::default(),
        shared_variables: SharedVariables::default(),
        clausification: Clausification::new(&problem, &mut reader.terms, budget)?,
        distributions: FxHashMap::default(),
        answers: Vec::new(),
        budget,
    };
    reader.read_declarations(&mut scanner)?;
    let (mut line, mut is_refuted, mut uses_conjecture) = (scanner.line(), false, false);
    while scanner.peek() != Token::End {
        budget.check()?;
        line = scanner.line();
        let old_symbols = reader.terms.signature.len();
        let Some(step) = proof.read_clause(&mut scanner, &mut reader)? else {
            proof.add_formula(&mut scanner, &mut reader)?;
            is_refuted = false;
            continue;
        };
        uses_conjecture |=
            matches!(step.source, Source::Inference { rule: "negate_conjecture", .. });
        is_refuted = step.literals.is_empty() && step.role != "conjecture";
        proof.add_clause(step, old_symbols, &mut reader.terms)?;
    }
    reader.finish_declarations()?;
    if let Some(line) = proof.negation.first_line().filter(|_| proof.clausification.has_skolemized)
    {
        // A unit and a Skolemisation could use one constant for two different witnesses.
        return Err(invalid(line, "a proof with `skolemize` must negate the conjecture whole"));
    }
    if let Some(line) = proof.negation.first_line().filter(|_| proof.has_defined_constant) {
        // A unit could take the defined constant for a witness.
        let cause = "a proof that defines a constant must negate the conjecture whole";
        return Err(invalid(line, cause));
    }
    if let Some(conjecture) = &problem.conjecture {
        proof.negation.verify(conjecture, &mut reader.terms, proof.problem_symbols, budget)?;
    }
    if !is_refuted {
        return Err(invalid(line, "the refutation does not end by deriving $false"));
    }
    if !may_negate && (uses_conjecture || proof.clausification.has_negated_conjecture()) {
        let cause = "the refutation uses the conjecture, so ContradictoryAxioms should be Theorem";
        return Err(invalid(None, cause));
    }
    Ok(Verified { steps: proof.steps.len(), answers: proof.answers, terms: reader.terms })
}

/// What later steps may use of a step.
enum Kept<'a> {
    /// A clause, with the names of its variables.
    Clause(Clause, Box<[&'a str]>),
    /// The readings of a definition that names a clause. Any other is kept as a formula.
    Definition(Vec<Definition>),
    Formula(Formula),
    /// A conjecture is not asserted. Its content is not kept, so no rule can use it as a premise.
    Conjecture,
    /// A statement that only `translate` can use.
    Expression,
}

struct Proof<'a> {
    problem: &'a Problem,
    /// The symbols numbered below this are the problem's.
    problem_symbols: usize,
    inputs: Inputs<'a>,
    negation: Negation,
    has_defined_constant: bool,
    steps: FxHashMap<&'a str, Kept<'a>>,
    shared_variables: SharedVariables<'a>,
    clausification: Clausification<'a>,
    distributions: FxHashMap<Formula, Distribution>,
    answers: Vec<Vec<Literal>>,
    budget: &'a Budget,
}

impl<'a> Proof<'a> {
    /// Reads the next statement, unless it stands for a formula. The problem has a clause among its
    /// formulas if it has `$distinct`, or if it is a conjecture beside other formulas.
    fn read_clause(
        &self,
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
    ) -> Result<Option<Step<'a>>, Rejection> {
        if scanner.peek() == Token::Word(reader.formula_keyword()) {
            return Ok(None);
        }
        let start = scanner.clone();
        let step = step::read(scanner, reader);
        let is_formula = match &step {
            Ok(step) => step.role == "conjecture" && self.problem.conjecture.is_none(),
            Err(_) => scanner.peek() == Token::Sign("$distinct"),
        };
        if is_formula {
            *scanner = start;
            return Ok(None);
        }
        step.map(Some)
    }

    /// Reads and verifies a statement that stands for a formula.
    fn add_formula(
        &mut self,
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
    ) -> Result<(), Rejection> {
        let line = scanner.line();
        swap(&mut reader.variables, &mut self.shared_variables.numbers);
        let read = self.clausification.read(scanner, reader)?;
        swap(&mut reader.variables, &mut self.shared_variables.numbers);

        let step = match read {
            Line::Step(position) => &self.clausification.steps[position],
            Line::Expression(name) => return self.keep(name, line, Kept::Expression),
        };
        let kept = match step.origin {
            Origin::Conjecture(_) => Kept::Conjecture,
            Origin::Definition(definition) => {
                let formulas = &self.clausification.formulas;
                let readings = Definition::readings(definition, formulas, &mut reader.terms)?;
                match readings.is_empty() {
                    true => Kept::Formula(step.formula),
                    false => Kept::Definition(readings),
                }
            }
            _ => Kept::Formula(step.formula),
        };
        self.keep(step.name, step.line, kept)
    }

    /// The symbols numbered below `old_symbols` occur in the problem or in an earlier line.
    fn add_clause(
        &mut self,
        step: Step<'a>,
        old_symbols: usize,
        terms: &mut Terms,
    ) -> Result<(), Rejection> {
        let clause = Clause::new(&step.literals, step.variables);
        self.verify_step(&step, &clause, old_symbols, terms)
            .map_err(|fault| fault.at(step.line, step.name))?;
        let kept = if step.role == "conjecture" {
            self.clausification.add_clause_conjecture(step.name, step.line)?;
            Kept::Conjecture
        } else {
            Kept::Clause(clause, step.variable_names)
        };
        self.keep(step.name, step.line, kept)
    }

    fn keep(&mut self, name: &'a str, line: usize, kept: Kept<'a>) -> Result<(), Rejection> {
        match self.steps.insert(name, kept) {
            Some(_) => Err(invalid(line, format!("{name}: an earlier step has this name"))),
            None => Ok(()),
        }
    }

    fn verify_step(
        &mut self,
        step: &Step<'a>,
        conclusion: &Clause,
        old_symbols: usize,
        terms: &mut Terms,
    ) -> Result<(), Fault> {
        let is_conjecture = step.role == "conjecture";
        if step.is_trivial && !is_conjecture {
            return Err("only the conjecture may have the literal $true".into());
        }
        match &step.source {
            &Source::File { name } => match self.inputs.contains(name, step, terms, self.budget)? {
                true => Ok(()),
                false => Err(format!("the problem has no such {} named {name}", step.role).into()),
            },
            _ if is_conjecture => Err("a conjecture must be the problem's".into()),
            Source::Choice => Err("a tautology of choice is not a clause".into()),
            Source::Introduced { .. } if equality::is_boolean_axiom(terms, &step.literals) => {
                Ok(())
            }
            Source::Introduced { defined } => {
                if !equality::is_valid(terms, &step.literals, self.problem_symbols, self.budget)? {
                    let (&[name], "definition") = (&defined[..], step.role) else {
                        return Err("it is not valid in the theory of equality".into());
                    };
                    constant::verify_definition(terms, &step.literals, name, old_symbols)?;
                    self.has_defined_constant = true;
                }
                Ok(())
            }
            Source::Inference { rule, status, parents, .. } => match *rule {
                "negate_conjecture" => self.negate(step, status, parents),
                _ if *status != "thm" => Err("its status must be thm".into()),
                "clausify" => self.verify_clause_of_formula(step, parents, terms),
                "answer" => self.take_answer(conclusion, parents, terms),
                "resolution_chain" => self.verify_chain(step, parents, terms),
                _ => {
                    self.infer(Inference { terms, conclusion, budget: self.budget }, rule, parents)
                }
            },
        }
    }

    fn infer(&self, mut inference: Inference, rule: &str, parents: &[&str]) -> Result<(), Fault> {
        let miscount = || Fault::from(format!("{rule} has the wrong number of parents"));
        let one = || match *parents {
            [parent] => self.clause(parent),
            _ => Err(miscount()),
        };
        let two = || match *parents {
            [first, second] => Ok([self.clause(first)?, self.clause(second)?]),
            _ => Err(miscount()),
        };
        let holds = match rule {
            "instantiation" => inference.is_instance(one()?)?,
            "rewrite_connectives" => inference.concludes(&one()?.literals)?,
            "factoring" => inference.is_factor(one()?)?,
            "resolution" => inference.is_resolvent(two()?)?,
            "subsumption_resolution" => inference.is_shortened(two()?)?,
            "superposition" => inference.is_superposition(two()?)?,
            "equality_resolution" => inference.is_equality_resolvent(one()?)?,
            "equality_factoring" => inference.is_equality_factor(one()?)?,
            "rewriting" => inference.is_rewritten(two()?)?,
            "trivial_inequality_removal" => inference.lacks_trivial_inequalities(one()?)?,
            "unit_simplification" if parents.len() < 2 => return Err(miscount()),
            "unit_simplification" => {
                let premises = parents.iter().map(|name| self.clause(name));
                let premises: Vec<&Clause> = premises.collect::<Result<_, _>>()?;
                inference.is_simplified_by_units(premises[0], &premises[1..])?
            }
            "unfolding" => {
                let [parent] = *parents else { return Err(miscount()) };
                inference.is_unfolding(self.definition(parent)?)?
            }
            "splitting" => {
                let [whole, part] = *parents else { return Err(miscount()) };
                inference.is_split(self.clause(whole)?, self.definition(part)?)?
            }
            _ => return Err(format!("the rule {rule} is not known").into()),
        };
        if !holds {
            let parents = parents.join(" and ");
            return Err(format!("it does not follow from {parents} by {rule}").into());
        }
        Ok(())
    }

    /// Verifies that the clause of `step` follows from a formula. The two must use the same names
    /// for their variables.
    fn verify_clause_of_formula(
        &mut self,
        step: &Step<'a>,
        parents: &[&str],
        terms: &mut Terms,
    ) -> Result<(), Fault> {
        let clause =
            self.shared_variables.translate(terms, &step.literals, &step.variable_names)?;
        let &[name] = parents else { return Err("it must have one parent".into()) };
        if let &Kept::Formula(parent) = self.parent(name)? {
            let formulas = &self.clausification.formulas;
            let known = self.distributions.entry(parent);
            let known = known.or_insert_with(|| Distribution::new(formulas, parent));
            if known.implies(formulas, parent, &clause)?
                || known.implies(formulas, parent, &both_ways(terms, &clause)?)?
            {
                return Ok(());
            }
        }
        Err(format!("it is not a clause of {name}").into())
    }

    fn verify_chain(
        &mut self,
        step: &Step<'a>,
        parents: &[&str],
        terms: &mut Terms,
    ) -> Result<(), Fault> {
        let (shared, mut premises) = (&mut self.shared_variables, Vec::new());
        for &name in parents {
            self.budget.check()?;
            let Some(Kept::Clause(premise, names)) = self.steps.get(name) else {
                return Err(format!("its parent {name} is not among the earlier clauses").into());
            };
            premises.push((name, shared.translate(terms, &premise.literals, names)?));
        }
        let conclusion = shared.translate(terms, &step.literals, &step.variable_names)?;
        Chain { premises, conclusion }.verify(terms, self.budget)
    }

    /// The parent is A ∨ R, with answer literals A and a ground R. Either A holds for all values of
    /// its variables, or R follows.
    fn take_answer(
        &mut self,
        conclusion: &Clause,
        parents: &[&str],
        terms: &Terms,
    ) -> Result<(), Fault> {
        let question = self
            .problem
            .question
            .as_ref()
            .ok_or("only the proof of an answer may use this rule")?;
        let &[parent] = parents else { return Err("it must have one parent".into()) };
        let (answer, rest): (Vec<Literal>, Vec<Literal>) =
            self.clause(parent)?.literals.iter().partition(|&&it| question.is_answer(terms, it));
        if conclusion.variables > 0 || !rest.iter().all(|it| conclusion.literals.contains(it)) {
            return Err("it must be ground, and lack only the answer literals of its parent".into());
        }
        self.answers.push(answer);
        Ok(())
    }

    fn negate(&mut self, step: &Step, status: &str, parents: &[&str]) -> Result<(), Fault> {
        let conjecture = match (parents, &self.problem.conjecture) {
            ([parent], Some(conjecture)) if matches!(self.parent(parent)?, Kept::Conjecture) => {
                conjecture
            }
            _ => return Err("its one parent must be the conjecture".into()),
        };
        let needs_witnesses = conjecture.variables > 0 && !conjecture.is_trivial;
        if status != "ecs" && (status != "cth" || needs_witnesses) {
            return Err("its status must be ecs, or cth for a ground conjecture".into());
        }
        match step.literals[..] {
            [] if conjecture.is_trivial => {}
            [unit, ref rest @ ..] if rest.iter().all(|&other| other == unit) => {
                self.negation.add(unit, step.line);
            }
            _ => return Err("it must negate one literal of the conjecture".into()),
        }
        Ok(())
    }

    fn parent(&self, name: &str) -> Result<&Kept<'a>, Fault> {
        let missing = || format!("its parent {name} is not among the earlier steps").into();
        self.steps.get(name).ok_or_else(missing)
    }

    fn clause(&self, name: &str) -> Result<&Clause, Fault> {
        match self.parent(name)? {
            Kept::Clause(clause, _) => Ok(clause),
            Kept::Definition(_) => Err(format!("{name} is a definition, not a clause").into()),
            Kept::Formula(_) | Kept::Expression => {
                Err(format!("{name} is a formula, not a clause").into())
            }
            Kept::Conjecture => {
                Err("the conjecture may only be the parent of negate_conjecture".into())
            }
        }
    }

    fn definition(&self, name: &str) -> Result<&[Definition], Fault> {
        match self.parent(name)? {
            Kept::Definition(readings) => Ok(readings),
            _ => Err(format!("{name} is not a definition of a clause").into()),
        }
    }
}
