//! Writes a derivation in TSTP, with one line for each step that is needed.

use super::chains::Chains;
use super::leaves::{self, Conjecture};
use super::lines::{Line, Lines, inference};
use super::skolem::Skolemisation;
use super::{Declarations, Derivation, Rule, StepId};
use crate::logic::{Body, Label, Problem, SymbolId};
use std::fmt::{self, Display};
use std::io::{self, Write};

pub fn write_refutation(
    out: &mut dyn Write,
    problem: &Problem,
    derivation: &Derivation,
    empty: StepId,
) -> io::Result<()> {
    write(out, "", problem, derivation, &derivation.ancestors(empty), Purpose::Refutation)
}

/// Writes the steps that lead to an answer as comments, since they are no proof of the problem.
pub fn write_answer_proof(
    out: &mut dyn Write,
    problem: &Problem,
    derivation: &Derivation,
    empty: StepId,
) -> io::Result<()> {
    write(out, "% ", problem, derivation, &derivation.ancestors(empty), Purpose::Refutation)
}

/// Writes all the steps that conclude formulas, with `prefix` before each line.
pub fn write_clausification(
    out: &mut dyn Write,
    problem: &Problem,
    derivation: &Derivation,
    prefix: &'static str,
) -> io::Result<()> {
    let is_formula = Vec::from_iter(derivation.ids().map(|step| is_formula(derivation, step)));
    writeln!(out, "% Clausification start")?;
    write(out, prefix, problem, derivation, &is_formula, Purpose::Model)?;
    writeln!(out, "% Clausification end")
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// Other verifiers read it too, so it has the steps that they ask for.
    Refutation,
    /// Only `check` reads it, backwards.
    Model,
}

fn is_formula(derivation: &Derivation, step: StepId) -> bool {
    derivation.formula(step).is_some() || matches!(derivation.rule(step), Rule::InputFormula(_))
}

/// Declares the symbols of the steps that are needed.
fn declarations<'a>(
    problem: &'a Problem,
    derivation: &Derivation,
    is_needed: &[bool],
) -> Declarations<'a> {
    let mut declarations = Declarations::new(&problem.terms);
    for step in derivation.ids().filter(|step| is_needed[step.index()]) {
        if let Some(conclusion) = derivation.formula(step) {
            conclusion
                .formula
                .for_each_literal(&mut |literal| declarations.add_term(literal.atom()));
        } else if let Rule::InputFormula(index) = derivation.rule(step) {
            let input = &problem.formulas[index as usize];
            input.for_each_symbol(&problem.terms, &mut |symbol| declarations.add_symbol(symbol));
        } else {
            declarations.add_literals(derivation.clause(step).unwrap_or_default());
        }
    }
    declarations
}

fn write<'a>(
    out: &'a mut dyn Write,
    prefix: &'static str,
    problem: &'a Problem,
    derivation: &'a Derivation,
    is_needed: &[bool],
    purpose: Purpose,
) -> io::Result<()> {
    if problem.terms.is_typed() {
        declarations(problem, derivation, is_needed).write(out, prefix)?;
    }
    let out = Lines::new(out, prefix, problem.terms.is_typed());
    let chains = Chains::new(derivation, &problem.terms, is_needed);
    let lines = vec![None; is_needed.len()];
    let mut writer = Writer { out, problem, derivation, purpose, lines };
    // Steps come in the order of their recording, so a new symbol is introduced before it is used.
    // Only a premise that was recorded late has to be brought forward.
    let is_printed = |&step: &StepId| {
        is_needed[step.index()] && derivation.rule(step) != Rule::Same && !chains.is_link(step)
    };
    for step in derivation.ids().filter(is_printed) {
        let mut open = vec![step];
        while let Some(step) = open.pop() {
            if writer.lines[step.index()].is_some() {
                continue;
            }
            let (rule, premises) = chains.inference(step);
            let is_missing = |premise: &&StepId| writer.lines[premise.index()].is_none();
            if premises.iter().any(|premise| is_missing(&premise)) {
                open.push(step);
                open.extend(premises.iter().rev().filter(is_missing));
            } else {
                writer.lines[step.index()] = Some(writer.step(step, rule, &premises)?);
            }
        }
    }
    Ok(())
}

struct Writer<'a> {
    out: Lines<'a>,
    problem: &'a Problem,
    derivation: &'a Derivation,
    purpose: Purpose,
    /// The last line of each step that is written.
    lines: Vec<Option<Line>>,
}

impl Writer<'_> {
    /// Writes the lines of a step whose premises are written, and returns the last.
    fn step(&mut self, step: StepId, rule: Rule, premises: &[StepId]) -> io::Result<Line> {
        let parents: Vec<Line> = premises.iter().filter_map(|it| self.lines[it.index()]).collect();
        let (problem, is_refutation) = (self.problem, self.purpose == Purpose::Refutation);
        let language = if is_formula(self.derivation, step) { "fof" } else { "cnf" };
        let body = conclusion(problem, self.derivation, step);
        if let Some(label) = self.derivation.label(problem, step) {
            if is_refutation {
                return leaves::write_leaf(&mut self.out, problem, label, language, body);
            }
            return self.out.write(language, label.role, body, leaves::source(problem, label));
        }
        match rule {
            Rule::EqualityAxiom(axiom) => {
                let name = format!("{axiom:?}").to_lowercase();
                let source = format!("introduced(tautology, [equality_axiom({name})], [])");
                self.out.write(language, "axiom", body, source)
            }
            Rule::BooleanAxiom => {
                self.out.write(language, "axiom", body, "introduced(tautology, [boolean], [])")
            }
            Rule::TupleAxiom => {
                self.out.write(language, "axiom", body, "introduced(tautology, [tuple], [])")
            }
            Rule::Definition(symbol) => self.definition(step, &[symbol]),
            Rule::TupleDefinition => self.definition(step, &self.components(step)),
            Rule::NegateConjecture if is_refutation => self.negation(step, premises, &parents),
            Rule::Skolemize => self.skolemisation(step, premises[0], parents[0]),
            _ => {
                let name = rule.name().expect("a step that is the same as another is not printed");
                let (role, status) = match rule {
                    Rule::NegateConjecture => ("negated_conjecture", "status(cth)"),
                    Rule::Translate if self.input_label(step).role == "conjecture" => {
                        ("conjecture", "status(thm)")
                    }
                    _ if rule.is_of_clausification() => {
                        (parents[0].inherited_role(), "status(thm)")
                    }
                    _ => ("plain", "status(thm)"),
                };
                self.out.write(language, role, body, inference(name, status, &parents))
            }
        }
    }

    /// The symbols that a [`Rule::TupleDefinition`] defines.
    fn components(&self, step: StepId) -> Vec<SymbolId> {
        let (terms, mut symbols) = (&self.problem.terms, Vec::new());
        let conclusion = self.derivation.formula(step).expect("it is a formula");
        conclusion.formula.for_each_literal(&mut |equation| {
            let components = terms.arguments(terms.arguments(equation.atom())[0]).iter();
            symbols
                .extend(components.filter(|&&it| !terms.is_type(it)).map(|&it| terms.symbol(it)));
        });
        symbols
    }

    fn definition(&mut self, step: StepId, symbols: &[SymbolId]) -> io::Result<Line> {
        let terms = &self.problem.terms;
        let name = Vec::from_iter(symbols.iter().map(|&it| &*terms.signature[it].name)).join(", ");
        let source = format!("introduced(definition, [new_symbols(definition, [{name}])], [])");
        let Some(clause) = self.derivation.clause(step) else {
            let body = conclusion(self.problem, self.derivation, step);
            return self.out.write("fof", "definition", body, source);
        };
        // The search has the equation t = c, but other verifiers look for the new symbol on the left.
        let sides = terms.sides(clause[0].atom()).expect("an equation defines a constant");
        let term = if terms.symbol(sides[0]) == symbols[0] { sides[1] } else { sides[0] };
        self.out.write("cnf", "definition", format!("{name} = {}", terms.show(term)), source)
    }

    fn negation(&mut self, step: StepId, premises: &[StepId], leaves: &[Line]) -> io::Result<Line> {
        let text = |step| conclusion(self.problem, self.derivation, step).to_string();
        let conjecture = |(&premise, &leaf): (&StepId, &Line)| Conjecture {
            leaf,
            label: self.input_label(premise),
            read: text(premise),
        };
        let conjectures: Vec<Conjecture> = premises.iter().zip(leaves).map(conjecture).collect();
        leaves::write_negation(&mut self.out, self.problem, &conjectures, &text(step))
    }

    fn skolemisation(&mut self, step: StepId, premise: StepId, parent: Line) -> io::Result<Line> {
        let formula = |step| self.derivation.formula(step).expect("only formulas are Skolemised");
        let (premise, witnesses) = (&formula(premise).formula, &formula(step).witnesses);
        let skolemisation = Skolemisation::new(&self.problem.terms, premise, witnesses);
        match self.purpose {
            Purpose::Refutation => skolemisation.write_in_full(&mut self.out, parent),
            Purpose::Model => skolemisation.write_briefly(&mut self.out, parent),
        }
    }

    /// The label of an input statement, from its step or from that of its translation.
    fn input_label(&self, step: StepId) -> Label {
        match self.derivation.rule(step) {
            Rule::Translate => self.input_label(self.derivation.premises(step)[0]),
            _ => self.derivation.label(self.problem, step).expect("the statement was read"),
        }
    }
}

/// The clause or the formula that a step concludes.
fn conclusion(problem: &Problem, derivation: &Derivation, step: StepId) -> impl Display {
    fmt::from_fn(move |f| match derivation.formula(step) {
        Some(conclusion) => conclusion.formula.show(&problem.terms).fmt(f),
        None => {
            if let Rule::InputFormula(index) = derivation.rule(step)
                && let Body::Expression(statement) = &problem.formulas[index as usize].body
            {
                return statement.show(&problem.terms).fmt(f);
            }
            let clause = derivation.clause(step).expect("a needed step has its conclusion");
            problem.terms.show_closed_clause(clause).fmt(f)
        }
    })
}

impl Rule {
    /// Whether it only puts a formula into another form, on its way to clauses.
    fn is_of_clausification(self) -> bool {
        use Rule::{
            Clausify, Miniscope, Naming, NegationNormalForm, RenameVariables, Simplify, Translate,
        };
        matches!(
            self,
            Translate
                | Simplify
                | Naming
                | NegationNormalForm
                | Miniscope
                | RenameVariables
                | Clausify
        )
    }

    /// The name of an inference, in proofs and in traces.
    pub fn name(self) -> Option<&'static str> {
        Some(match self {
            Self::NegateConjecture => "negate_conjecture",
            Self::NegationNormalForm => "negation_normal_form",
            Self::Translate => "translate",
            Self::Simplify => "simplify",
            Self::Naming => "naming",
            Self::Miniscope => "miniscope",
            Self::RenameVariables => "rename_variables",
            Self::Skolemize => "skolemize",
            Self::Clausify => "clausify",
            Self::Unfolding => "unfolding",
            Self::Splitting => "splitting",
            Self::Instantiation => "instantiation",
            Self::Factoring => "factoring",
            Self::Resolution => "resolution",
            Self::ResolutionChain => "resolution_chain",
            Self::SubsumptionResolution => "subsumption_resolution",
            Self::UnitSimplification => "unit_simplification",
            Self::Superposition => "superposition",
            Self::EqualityResolution => "equality_resolution",
            Self::EqualityFactoring => "equality_factoring",
            Self::Rewriting => "rewriting",
            Self::Answer => "answer",
            Self::TrivialInequalityRemoval => "trivial_inequality_removal",
            Self::Input(_) | Self::InputFormula(_) | Self::Conjecture | Self::Same => return None,
            Self::EqualityAxiom(_) | Self::BooleanAxiom | Self::TupleAxiom => return None,
            Self::Definition(_) | Self::TupleDefinition => return None,
        })
    }
}
