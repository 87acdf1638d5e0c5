//! The first lines of a refutation: the input as it was written, and the negation of its conjectures.
//!
//! A verifier compares a leaf with the problem's text. So where the reader has rewritten a
//! connective, the leaf keeps it, and the rewriting is a step after that.

use super::lines::{Line, Lines, inference, joined, quantifier};
use crate::logic::{Label, Problem, Terms, Written, quote};
use std::fmt::{self, Display};
use std::io;

const REWRITING: &str = "rewrite_connectives";

/// Where the statement stands in the input.
pub fn source(problem: &Problem, label: Label) -> String {
    let (file, name) = problem.cite(label);
    format!("file({}, {name})", quote(&file.to_string_lossy()))
}

/// Writes an input statement, which the reader has made into the `language` and the text `read`.
/// Returns the line that later steps use. That is the leaf itself for a conjecture, because
/// nothing but its negation may follow from it.
pub fn write_leaf(
    lines: &mut Lines,
    problem: &Problem,
    label: Label,
    language: &str,
    read: impl Display,
) -> io::Result<Line> {
    // In a derivation, an assumption is one that a later step must discharge.
    let role = if label.role == "assumption" { "axiom" } else { label.role };
    let source = source(problem, label);
    let own_role = if label.is_question { "question" } else { role };
    let Some(written) = problem.written(label) else {
        return lines.write(language, own_role, read, source);
    };
    let own_language = if written.clause_variables.is_some() { "cnf" } else { "fof" };
    let leaf = lines.write(own_language, own_role, written.show(&problem.terms), source)?;
    if role == "conjecture" {
        return Ok(leaf);
    }
    lines.write(language, leaf.inherited_role(), read, inference(REWRITING, "status(thm)", &[leaf]))
}

/// A conjecture whose leaf is written.
pub struct Conjecture {
    pub leaf: Line,
    pub label: Label,
    /// The closed formula that the reader has made of it.
    pub read: String,
}

/// Writes the steps from the conjectures to `negation`, which negates them as they were read.
pub fn write_negation(
    lines: &mut Lines,
    problem: &Problem,
    conjectures: &[Conjecture],
    negation: &str,
) -> io::Result<Line> {
    let text = |conjecture: &Conjecture| match problem.written(conjecture.label) {
        Some(written) => closure(written, &problem.terms).to_string(),
        None => conjecture.read.clone(),
    };
    let texts: Vec<String> = conjectures.iter().map(text).collect();
    let leaves: Vec<Line> = conjectures.iter().map(|conjecture| conjecture.leaf).collect();
    let (mut whole, mut parent) = (texts[0].clone(), leaves[0]);
    // The typed grammar has no equation directly after a `~`.
    if negation == format!("~ ({whole})") && problem.terms.is_typed() {
        whole = format!("({whole})");
    }
    // A step with the status `cth` has one parent.
    if conjectures.len() > 1 {
        whole = format!("({})", joined(&texts, " & "));
        let source = inference("conjoin_conjectures", "status(thm)", &leaves);
        parent = lines.write("fof", "conjecture", &whole, source)?;
    }
    let (role, own_negation) = ("negated_conjecture", format!("~ {whole}"));
    let parents = [parent];
    let source = inference("negate_conjecture", "status(cth)", &parents);
    let line = lines.write("fof", role, &own_negation, source)?;
    if own_negation == negation {
        return Ok(line);
    }
    lines.write("fof", role, negation, inference(REWRITING, "status(thm)", &[line]))
}

/// The statement as a closed formula.
fn closure(written: &Written, terms: &Terms) -> impl Display {
    fmt::from_fn(move |f| match written.clause_variables {
        None => written.show(terms).fmt(f),
        Some(count) => {
            let variables: Vec<String> = (0..count).map(|number| format!("X{number}")).collect();
            write!(f, "{}({})", quantifier('!', &variables), written.show(terms))
        }
    })
}
