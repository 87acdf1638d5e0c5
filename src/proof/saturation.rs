//! A saturated set of clauses, and the certificate that `check` reads with it.
//!
//! The certificate consists of comments, so other tools find only the clauses.

use super::lines::keyword;
use super::{Declarations, Derivation, ModelFormat, tstp};
use crate::logic::certificate::Certificate;
use crate::logic::order::AtomOrdering;
use crate::logic::{Literal, Problem, Terms};
use std::io::{self, Write};

pub struct Saturation {
    /// The search fills in the clauses and the order. The rest is added if a model is wanted.
    pub certificate: Certificate,
    pub state: Certification,
}

pub enum Certification {
    NotWanted,
    /// There is no certificate that could be checked, for this reason.
    Failed(String),
    /// If the problem has formulas, these steps show a model of its clauses to be one of them.
    Done(Option<Derivation>),
}

impl Saturation {
    /// Writes what stands between the SZS lines.
    pub(super) fn write_clauses(
        &self,
        out: &mut dyn Write,
        terms: &Terms,
        format: ModelFormat,
    ) -> io::Result<()> {
        let role =
            if format == ModelFormat::Interpretation { "interpretation-herbrand" } else { "plain" };
        let (Certificate { clauses, definitions, lemmas, .. }, mut declarations) =
            (&self.certificate, Declarations::new(terms));
        clauses
            .iter()
            .map(|it| &it.literals)
            .chain(lemmas)
            .for_each(|it| declarations.add_literals(it));
        definitions.iter().flatten().for_each(|&side| declarations.add_term(side));
        declarations.write(out, "")?;
        let language = keyword("cnf", terms.is_typed());
        for (number, clause) in (1..).zip(clauses) {
            writeln!(
                out,
                "{language}(c{number}, {role}, {}).",
                terms.show_closed_clause(&clause.literals)
            )?;
        }
        Ok(())
    }

    /// Writes what follows the SZS lines.
    pub(super) fn write_certificate(
        &self,
        out: &mut dyn Write,
        problem: &Problem,
    ) -> io::Result<()> {
        let clausification = match &self.state {
            Certification::NotWanted => return Ok(()),
            Certification::Failed(reason) => return writeln!(out, "% No certificate: {reason}"),
            Certification::Done(clausification) => clausification,
        };
        writeln!(out, "% Certificate start")?;
        write_lines(out, &self.certificate, &problem.terms)?;
        writeln!(out, "% Certificate end")?;
        clausification
            .iter()
            .try_for_each(|steps| tstp::write_clausification(out, problem, steps, "% "))
    }
}

fn write_lines(out: &mut dyn Write, certificate: &Certificate, terms: &Terms) -> io::Result<()> {
    let ordering = if certificate.ordering == AtomOrdering::Kbo { "kbo" } else { "lpo" };
    let above = if certificate.are_predicates_above { ", predicates_above" } else { "" };
    let types = if certificate.is_monomorphised { ", monomorphised" } else { "" };
    writeln!(out, "% order: {ordering}{above}{types};")?;
    for (symbol, weight) in &certificate.precedence {
        match weight {
            1 => writeln!(out, "% symbol: {symbol};")?,
            _ => writeln!(out, "% symbol: {symbol} weight {weight};")?,
        }
    }
    for (number, clause) in (1..).zip(&certificate.clauses) {
        if let Some(position) = clause.selected {
            writeln!(out, "% selected: c{number} literal {};", position + 1)?;
        }
    }
    let equality = terms.signature.equality();
    for sides in &certificate.definitions {
        let equation =
            equality.and_then(|it| terms.find(it, sides)).expect("the final pass has built it");
        writeln!(
            out,
            "% definition: {};",
            terms.show_closed_clause(&[Literal::new(equation, false)])
        )?;
    }
    certificate
        .lemmas
        .iter()
        .try_for_each(|lemma| writeln!(out, "% lemma: {};", terms.show_closed_clause(lemma)))
}
