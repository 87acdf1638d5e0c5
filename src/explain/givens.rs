//! What a proof starts from, and how later steps cite it.
//!
//! A statement that is a clause in all but form is cited by its name. Of any other, the reader is
//! shown just the consequences that the proof uses. Those of the negated conjecture are the first
//! numbered steps.

use super::notation::{Notation, Variables, abridged};
use super::origins::Origins;
use super::outline::Outline;
use crate::logic::{Body, Connective, Formula, Label, with_variable_names};
use crate::proof::{EqualityAxiom, Rule, StepId};
use rustc_hash::{FxHashMap, FxHashSet};

/// An input statement, or the definition of a new symbol.
pub struct Statement {
    pub step: StepId,
    /// Its role in words, such as `axiom`.
    pub kind: &'static str,
    pub name: String,
    pub text: String,
    /// For a definition, the statement that it names a part of.
    pub owner: Option<String>,
    /// The name and the text of each consequence that is shown.
    pub parts: Vec<(String, String)>,
}

pub struct Citation {
    /// What it is, such as `axiom`, unless the name says that.
    pub kind: Option<&'static str>,
    pub name: String,
}

impl Citation {
    pub fn in_full(&self) -> String {
        self.kind.map_or_else(|| self.name.clone(), |kind| format!("{kind} {}", self.name))
    }

    /// The name alone, unless it could be taken for the number of a step.
    pub fn in_brief(&self) -> String {
        let is_number = self.name.starts_with(|c: char| c.is_ascii_digit());
        if is_number { self.in_full() } else { self.name.clone() }
    }
}

#[derive(Default)]
pub struct Givens {
    /// The inputs with the goals last, and then the definitions.
    pub statements: Vec<Statement>,
    /// The clauses of the negated conjecture.
    pub assumptions: Vec<String>,
    /// The step that negates the conjecture, if the refutation has it.
    pub negation: Option<StepId>,
    /// The clauses that suppose a case of splitting which is written out.
    pub cases: FxHashSet<StepId>,
    pub citations: FxHashMap<StepId, Citation>,
}

impl Givens {
    pub fn new(outline: &Outline, origins: &Origins, notation: &Notation) -> Self {
        let mut givens = Self::default();
        let mut clauses_of: FxHashMap<StepId, Vec<StepId>> = FxHashMap::default();
        for step in outline.clauses().filter(|&step| outline.is_given(step)) {
            match self_evident(outline, notation, step) {
                Some(name) => {
                    let is_named =
                        outline.clause(step).iter().any(|&it| notation.is_named_case(it));
                    if outline.rule(step) == Rule::Unfolding && !is_named {
                        givens.cases.insert(step);
                    }
                    givens.citations.insert(step, Citation { kind: None, name });
                }
                None => clauses_of.entry(origins.root(step)).or_default().push(step),
            }
        }
        let mut steps = outline.steps.clone();
        steps.sort_unstable();
        for step in steps {
            let mut clauses = clauses_of.remove(&step).unwrap_or_default();
            clauses.sort_unstable();
            let show = |&clause: &StepId| {
                let user_name = |number| origins.variable_name(clause, number);
                notation.clause(outline.clause(clause), &mut Variables::preferring(&user_name))
            };
            let texts = Vec::from_iter(clauses.iter().map(show));
            if outline.rule(step) == Rule::NegateConjecture {
                givens.negation = Some(step);
                givens.add_assumptions(&clauses, texts);
            } else if let Some(statement) = statement(outline, origins, notation, step) {
                let is_plain = clauses.iter().all(|&it| restates(outline, origins, it));
                givens.add_statement(
                    statement,
                    &clauses,
                    if is_plain { Vec::new() } else { texts },
                );
            }
        }
        givens.statements.sort_by_key(|statement| {
            let place = match outline.rule(statement.step) {
                Rule::Input(index) | Rule::InputFormula(index) => index,
                _ => 0,
            };
            (statement.is_definition(), statement.is_goal(), place)
        });
        givens
    }

    fn add_assumptions(&mut self, clauses: &[StepId], texts: Vec<String>) {
        for (number, &clause) in (1..).zip(clauses) {
            let citation = Citation { kind: Some("assumption"), name: format!("({number})") };
            self.citations.insert(clause, citation);
        }
        self.assumptions = texts;
    }

    fn add_statement(&mut self, mut statement: Statement, clauses: &[StepId], parts: Vec<String>) {
        let name = |number: usize| match parts.len() {
            0 | 1 => statement.name.clone(),
            _ => format!("{}.{number}", statement.name),
        };
        for (number, &clause) in (1..).zip(clauses) {
            let citation = match statement.is_definition() && parts.len() < 2 {
                true => Citation { kind: None, name: format!("definition {}", statement.name) },
                false => Citation { kind: Some(statement.kind), name: name(number) },
            };
            self.citations.insert(clause, citation);
        }
        statement.parts = (1..).map(name).zip(parts.iter().cloned()).collect();
        self.statements.push(statement);
    }
}

impl Statement {
    pub fn is_goal(&self) -> bool {
        matches!(self.kind, "conjecture" | "question" | "negated conjecture")
    }

    pub fn is_definition(&self) -> bool {
        matches!(self.kind, "definition" | "law")
    }
}

/// How a given clause is cited that needs no statement: a law of logic, or a case that is supposed.
fn self_evident(outline: &Outline, notation: &Notation, step: StepId) -> Option<String> {
    let law = match outline.rule(step) {
        Rule::EqualityAxiom(EqualityAxiom::Reflexivity) => "reflexivity",
        Rule::EqualityAxiom(EqualityAxiom::Symmetry) => "symmetry",
        Rule::EqualityAxiom(EqualityAxiom::Transitivity) => "transitivity",
        Rule::EqualityAxiom(EqualityAxiom::Congruence) => "substitution of equals",
        Rule::EqualityAxiom(EqualityAxiom::Distinctness) => {
            let fact = notation.clause(outline.clause(step), &mut Variables::default());
            return Some(format!("the fact {fact}"));
        }
        Rule::BooleanAxiom => "the law that a Boolean is $true or $false",
        Rule::Definition(_) => "reflexivity",
        Rule::Unfolding => {
            let name = outline.clause(step).last().filter(|&&it| notation.is_condition(it))?;
            let definition = outline.rule(outline.premises(step)[0]);
            let case = notation.literal(name.comp(), &mut Variables::default());
            let is_own = definition == Rule::Definition(outline.terms.symbol(name.atom()));
            let kind = if notation.is_named_case(*name) { "definition" } else { "the case" };
            return is_own.then(|| format!("{kind} {case}"));
        }
        _ => return None,
    };
    Some(law.to_owned())
}

/// Whether a given clause says just what its statement does.
fn restates(outline: &Outline, origins: &Origins, clause: StepId) -> bool {
    fn has_conjunction(formula: &Formula) -> bool {
        matches!(formula, Formula::Junction(Connective::And, all) if all.len() > 1)
            || formula.operands().iter().any(has_conjunction)
    }
    let changes_symbols = |step| {
        matches!(
            outline.rule(step),
            Rule::Skolemize | Rule::Naming | Rule::Translate | Rule::Unfolding
        )
    };
    let is_split = |&premise: &StepId| {
        outline.derivation.formula(premise).is_some_and(|it| has_conjunction(&it.formula))
    };
    !origins.path(clause).any(changes_symbols) && !outline.premises(clause).iter().any(is_split)
}

/// The statement that a step makes, if it is an input or a definition that is not written out.
fn statement(
    outline: &Outline,
    origins: &Origins,
    notation: &Notation,
    step: StepId,
) -> Option<Statement> {
    let (kind, text) = match (outline.label(step), outline.rule(step)) {
        (Some(label), _) => (role_in_words(label), as_written(outline, step, label)),
        (_, rule @ (Rule::Definition(_) | Rule::TupleDefinition | Rule::TupleAxiom)) => {
            let formula = &outline.derivation.formula(step)?.formula;
            if let Formula::Equivalence(sides) = formula
                && let Formula::Literal(name) = sides[0]
                && notation.components.contains_key(&name.atom())
            {
                return None;
            }
            let user_name = |number| origins.variable_name(step, number);
            let variables = &mut Variables::preferring(&user_name);
            let text = notation.text(formula.show(outline.terms), variables);
            let kind = if rule == Rule::TupleAxiom { "law" } else { "definition" };
            (kind, without_brackets(&text).to_owned())
        }
        _ => return None,
    };
    let owner = origins.owner(step).and_then(|it| origins.title_if_used(it)).map(String::from);
    let name = origins.title(step).to_owned();
    Some(Statement { step, kind, name, text, owner, parts: Vec::new() })
}

/// The roles `lemma` and `definition` count as axioms, since an explanation has its own of those.
fn role_in_words(label: Label) -> &'static str {
    match label.role {
        _ if label.is_question => "question",
        "conjecture" | "hypothesis" => label.role,
        "negated_conjecture" => "negated conjecture",
        _ => "axiom",
    }
}

fn as_written(outline: &Outline, step: StepId, label: Label) -> String {
    let Outline { problem, terms, .. } = outline;
    let text = match (problem.written(label), outline.rule(step)) {
        (Some(written), _) => abridged(written.show(terms)),
        (_, Rule::InputFormula(index)) => match &problem.formulas[index as usize].body {
            Body::Formula(formula) => abridged(formula.show(terms)),
            Body::Expression(expression) => abridged(expression.show(terms)),
        },
        _ => abridged(terms.show_closed_clause(outline.clause(step))),
    };
    with_variable_names(without_brackets(&text), problem.variable_names(label))
}

/// A printed formula without the brackets around the whole. Only a formula with a binary connective
/// at its root starts with one.
fn without_brackets(formula: &str) -> &str {
    formula.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(formula)
}
