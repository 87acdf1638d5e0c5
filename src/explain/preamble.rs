//! What comes before the argument: the claim, the inputs that are used, the new symbols, and what is
//! supposed for the contradiction.

use super::givens::{Givens, Statement};
use super::glossary::{Glossary, Witness};
use super::outline::Outline;
use super::page::{Page, listed};
use crate::logic::{Origin, Problem, Quantifier};
use crate::proof::StepId;
use rustc_hash::FxHashMap;
use std::io;

pub fn write(
    page: &mut Page,
    outline: &Outline,
    givens: &Givens,
    glossary: &Glossary,
) -> io::Result<()> {
    let mut witnesses: FxHashMap<StepId, Vec<&Witness>> = FxHashMap::default();
    for witness in &glossary.witnesses {
        witnesses.entry(witness.root).or_default().push(witness);
    }
    let witnesses_of = |root| witnesses.get(&root).map_or(&[][..], Vec::as_slice);
    let (definitions, inputs): (Vec<_>, Vec<_>) =
        givens.statements.iter().partition(|statement| statement.is_definition());

    page.blank()?;
    page.paragraph(0, claim(outline.problem, givens))?;
    page.blank()?;
    for input in inputs {
        write_statement(page, input, witnesses_of(input.step))?;
    }
    if !definitions.is_empty() || !glossary.cases.is_empty() {
        page.blank()?;
        page.paragraph(0, "The proof has these abbreviations.")?;
        page.blank()?;
    }
    for definition in definitions {
        write_statement(page, definition, witnesses_of(definition.step))?;
    }
    for (name, text) in &glossary.cases {
        page.paragraph(0, &format!("Definition {name}: {name} <=> {text}"))?;
    }
    if let Some(negation) = givens.negation {
        page.blank()?;
        write_supposition(page, witnesses_of(negation))?;
        page.blank()?;
        for (number, assumption) in (1..).zip(&givens.assumptions) {
            page.justified(2, &format!("({number}) {assumption}"), "as the conjecture fails")?;
        }
    }
    Ok(())
}

fn claim(problem: &Problem, givens: &Givens) -> &'static str {
    if givens.negation.is_some() {
        "The conjecture holds. The proof is by contradiction, and uses these inputs."
    } else if problem.has_conjecture() {
        "The axioms alone are contradictory, so the conjecture plays no part. These inputs are used."
    } else if givens.statements.iter().any(Statement::is_goal) {
        "The negated conjecture leads to a contradiction. These inputs are used."
    } else if has_negated_conjecture(problem) {
        "The axioms alone are contradictory, without the negated conjecture. These inputs are used."
    } else {
        "The axioms are contradictory. These inputs are used."
    }
}

fn has_negated_conjecture(problem: &Problem) -> bool {
    let of_clauses = problem.clauses().filter_map(|clause| match clause.origin {
        Origin::Input(label) => Some(label),
        _ => None,
    });
    let mut labels = of_clauses.chain(problem.formulas.iter().map(|formula| formula.label));
    labels.any(|label| label.role == "negated_conjecture")
}

fn write_statement(
    page: &mut Page,
    statement: &Statement,
    witnesses: &[&Witness],
) -> io::Result<()> {
    let Statement { kind, name, text, owner, parts, .. } = statement;
    let kind = kind[..1].to_uppercase() + &kind[1..];
    let owner = owner.as_ref().map_or(String::new(), |owner| format!(", for a part of {owner}"));
    page.paragraph(0, &format!("{kind} {name}{owner}: {text}"))?;
    introduce(page, witnesses)?;
    match &parts[..] {
        [(_, only)] => page.paragraph(2, &format!("In particular: {only}")),
        _ => parts.iter().try_for_each(|(name, it)| page.paragraph(2, &format!("So {name}: {it}"))),
    }
}

fn write_supposition(page: &mut Page, witnesses: &[&Witness]) -> io::Result<()> {
    let (mut variables, mut values, mut others) = (Vec::new(), Vec::new(), Vec::new());
    let mut counts = FxHashMap::<_, usize>::default();
    for witness in witnesses {
        *counts.entry(&witness.variable).or_default() += 1;
    }
    for witness in witnesses {
        // Clausification may copy a quantifier, and then the variable has no one value.
        let is_one_value = witness.is_outermost && counts[&witness.variable] == 1;
        match &witness.variable {
            Some(variable) if is_one_value => {
                variables.push(variable);
                values.push(&witness.term);
            }
            _ => others.push(*witness),
        }
    }
    let (variables, names) = (listed(&variables), listed(&values));
    let ending = match values.len() {
        0 => String::new(),
        1 => format!(" for {variables}. Call this value {names}"),
        _ => format!(" for {variables}. Call these values {names}"),
    };
    page.paragraph(0, &format!("Suppose that the conjecture fails{ending}."))?;
    introduce(page, &others)
}

/// Says what Skolem symbols are, below the statement that they come from.
fn introduce(page: &mut Page, witnesses: &[&Witness]) -> io::Result<()> {
    let sort = |witness: &Witness| witness.variable.as_ref().map(|_| witness.quantifier);
    for group in witnesses.chunk_by(|a, b| sort(a) == sort(b)) {
        let terms = listed(&Vec::from_iter(group.iter().map(|it| &it.term)));
        let variables = listed(&Vec::from_iter(group.iter().flat_map(|it| &it.variable)));
        let meaning = match (sort(group[0]), group.len()) {
            (Some(Quantifier::Exists), 1) => format!("the {variables} that is said to exist"),
            (Some(Quantifier::Exists), _) => format!("the {variables} that are said to exist"),
            (Some(Quantifier::Forall), _) => format!("a counterexample to \"for all {variables}\""),
            (None, _) => "what its quantifiers say to exist".to_owned(),
        };
        page.paragraph(2, &format!("Let {terms} be {meaning}, if any."))?;
    }
    Ok(())
}
