//! The lines of a refutation, and the way from the input to the clauses that a search began with.

use crate::input::{Label, Origin, Problem};
use crate::logic::matching::{Instantiator, variables_of};
use crate::logic::{Literal, SymbolId, TermId, disjunction, quote, without_repeats};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::fmt::Display;
use std::io::{self, Write};

/// Other checkers expect a step for each Skolem symbol, and each step repeats the whole formula.
const MOST_SKOLEM_STEPS: usize = 100;

/// The number of a line of the proof.
pub type Step = usize;

pub struct Writer<'a> {
    out: &'a mut dyn Write,
    problem: &'a Problem,
    steps: Step,
    /// The problem's clauses that are written.
    inputs: FxHashMap<usize, Step>,
    definitions: FxHashMap<usize, Step>,
    names: FxHashMap<SymbolId, usize>,
    conjecture: Option<Step>,
}

impl<'a> Writer<'a> {
    pub fn new(out: &'a mut dyn Write, problem: &'a Problem) -> Self {
        let (inputs, definitions) = Default::default();
        Self {
            out,
            problem,
            steps: 0,
            inputs,
            definitions,
            names: problem.names(),
            conjecture: None,
        }
    }

    fn line(&mut self, role: &str, clause: impl Display, source: impl Display) -> io::Result<Step> {
        self.steps += 1;
        writeln!(self.out, "cnf(c{}, {role}, {clause}, {source}).", self.steps)?;
        Ok(self.steps)
    }

    pub fn inference(
        &mut self,
        rule: &str,
        clause: impl Display,
        parents: &[Step],
    ) -> io::Result<Step> {
        let parents: Vec<String> = parents.iter().map(|parent| format!("c{parent}")).collect();
        self.line(
            "plain",
            clause,
            format_args!("inference({rule}, [status(thm)], [{}])", parents.join(", ")),
        )
    }

    /// Derives the set of the literals of `instance` from the line `step`, which has `variables`.
    pub fn instance(
        &mut self,
        mut step: Step,
        variables: usize,
        instance: &[Literal],
    ) -> io::Result<Step> {
        let terms = &self.problem.terms;
        if variables > 0 {
            step = self.inference("instantiation", terms.show_clause(instance), &[step])?;
        }
        let set = without_repeats(instance);
        if set.len() < instance.len() {
            step = self.inference("factoring", terms.show_clause(&set), &[step])?;
        }
        Ok(step)
    }

    /// Writes the problem's clause `input`, after those of its ancestors that are not yet written.
    pub fn input(&mut self, input: usize) -> io::Result<Step> {
        // A Skolem constant must be introduced before any instance has it.
        let conjecture = self.problem.conjecture.as_ref();
        if conjecture.is_some_and(|conjecture| !conjecture.witnesses.is_empty()) {
            self.negation()?;
        }
        // Not by recursion: a chain of simplifications can be as long as the problem.
        let (mut missing, mut open) = (BTreeSet::new(), vec![input]);
        while let Some(clause) = open.pop() {
            if !self.inputs.contains_key(&clause) && missing.insert(clause) {
                match self.problem.clause(clause).origin {
                    Origin::Factoring { parent } | Origin::Splitting { parent, .. } => {
                        open.push(parent as usize)
                    }
                    Origin::Resolution { parent, unit } => {
                        open.extend([parent as usize, unit as usize])
                    }
                    _ => {}
                }
            }
        }
        for clause in missing {
            let step = self.derive(clause)?;
            self.inputs.insert(clause, step);
        }
        Ok(self.inputs[&input])
    }

    /// Writes a clause of the problem whose parents are written.
    fn derive(&mut self, input: usize) -> io::Result<Step> {
        let (terms, clause) = (&self.problem.terms, self.problem.clause(input));
        let shown = terms.show_clause(clause.literals);
        let step = |clause: u32| self.inputs[&(clause as usize)];
        Ok(match clause.origin {
            Origin::Input(label) => self.line(label.role, shown, self.citation(label))?,
            Origin::NegatedConjecture => {
                let source = format!("inference(clausify, [status(thm)], [c{}])", self.negation()?);
                self.line("negated_conjecture", shown, source)?
            }
            Origin::Equality(axiom) => {
                let name = format!("{axiom:?}").to_lowercase();
                self.line(
                    "axiom",
                    shown,
                    format!("introduced(tautology, [equality_axiom({name})], [])"),
                )?
            }
            Origin::Factoring { parent } => {
                let parents = [step(parent)];
                self.inference("factoring", shown, &parents)?
            }
            Origin::Resolution { parent, unit } => {
                let parents = [step(parent), step(unit)];
                self.inference("resolution", shown, &parents)?
            }
            Origin::Definition => {
                let parents = [self.definition(input)?];
                self.inference("unfolding", shown, &parents)?
            }
            Origin::Splitting { parent, definition } => {
                let parents = [step(parent), self.definition(definition as usize)?];
                self.inference("splitting", shown, &parents)?
            }
        })
    }

    /// The equivalence N(x) ⇔ ∀y C, one half of which is the clause `input`, after those that C uses.
    fn definition(&mut self, input: usize) -> io::Result<Step> {
        if let Some(&step) = self.definitions.get(&input) {
            return Ok(step);
        }
        let terms = &self.problem.terms;
        let (&opposite, part) =
            self.problem.clause(input).literals.split_last().expect("it ends in ¬N");
        for literal in part {
            if let Some(&inner) = self.names.get(&terms.symbol(literal.atom())) {
                self.definition(inner)?;
            }
        }
        let outer = variables_of(terms, &[opposite]);
        let mut local = variables_of(terms, part);
        local.retain(|variable| !outer.contains(variable));
        let [outer, local] = [outer, local].map(|variables| {
            let names: Vec<String> = variables.iter().map(|number| format!("X{number}")).collect();
            if names.is_empty() { String::new() } else { format!("! [{}] : ", names.join(",")) }
        });
        let (name, part) = (terms.show_literal(opposite.comp()), terms.show_clause(part));
        let symbol = &terms.signature[terms.symbol(opposite.atom())].name;
        self.steps += 1;
        writeln!(
            self.out,
            "fof(c{}, definition, {outer}({name} <=> {local}({part})), \
             introduced(definition, [new_symbols(definition, [{symbol}])], [])).",
            self.steps
        )?;
        self.definitions.insert(input, self.steps);
        Ok(self.steps)
    }

    fn citation(&self, label: Label) -> String {
        let (file, name) = self.problem.cite(label);
        format!("file({}, {name})", quote(&file.to_string_lossy()))
    }

    /// Writes the steps from the conjecture to its Skolemised negation, unless they are written.
    fn negation(&mut self) -> io::Result<Step> {
        if let Some(step) = self.conjecture {
            return Ok(step);
        }
        let Problem { terms, conjecture, .. } = self.problem;
        let conjecture = conjecture.as_ref().expect("its negation is among the clauses");
        let literals = conjecture.literals.iter().map(|&l| terms.show_literal(l).to_string());
        let clause = disjunction(literals.chain(conjecture.is_trivial.then(|| "$true".to_owned())));
        let mut step = self.line("conjecture", &clause, self.citation(conjecture.label))?;
        let quantifier = |sign, first| {
            let names: Vec<String> =
                (first..conjecture.variables).map(|n| format!("X{n}")).collect();
            if names.is_empty() {
                String::new()
            } else {
                format!("{sign} [{}] : ", names.join(","))
            }
        };
        let whole = format!("~ {}({clause})", quantifier('!', 0));
        step = self.negated(&whole, "negate_conjecture, [status(cth)]", step)?;

        // Each step has the constants for one more variable, or for all if there are many.
        let mut terms = terms.clone();
        let mut images: Vec<TermId> =
            (0..conjecture.variables).map(|n| terms.variable(n)).collect();
        let mut conjunction = |images: &[TermId], first| {
            let unit = |literal: &Literal| {
                let atom = Instantiator::default().build(&mut terms, literal.atom(), images);
                terms.show_literal(Literal::new(atom, !literal.is_negative())).to_string()
            };
            let units = conjecture.literals.iter().map(unit);
            let units: Vec<String> =
                units.chain(conjecture.is_trivial.then(|| "$false".into())).collect();
            let body = if units.is_empty() { "$true".to_owned() } else { units.join(" & ") };
            format!("{}({body})", quantifier('?', first))
        };
        step =
            self.negated(&conjunction(&images, 0), "negation_normal_form, [status(thm)]", step)?;
        let witnesses: Vec<(usize, TermId)> =
            conjecture.witnesses.iter().copied().enumerate().collect();
        let at_once = if witnesses.len() > MOST_SKOLEM_STEPS { witnesses.len() } else { 1 };
        for chunk in witnesses.chunks(at_once) {
            let (mut symbols, mut replacements) = (Vec::new(), String::new());
            for &(variable, constant) in chunk {
                images[variable] = constant;
                let constant = self.problem.terms.show(constant);
                replacements += &format!(", skolemize(X{variable}, {constant})");
                symbols.push(constant.to_string());
            }
            let symbols = symbols.join(", ");
            let rule =
                format!("skolemize, [status(esa), new_symbols(skolem, [{symbols}]){replacements}]");
            step = self.negated(&conjunction(&images, chunk[0].0 + chunk.len()), &rule, step)?;
        }
        Ok(*self.conjecture.insert(step))
    }

    fn negated(&mut self, formula: &str, rule: &str, parent: Step) -> io::Result<Step> {
        self.steps += 1;
        let source = format_args!("inference({rule}, [c{parent}])");
        writeln!(self.out, "fof(c{}, negated_conjecture, {formula}, {source}).", self.steps)?;
        Ok(self.steps)
    }
}
