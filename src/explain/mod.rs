//! A refutation for a person, rendered from the derivation that `check` verifies.
//!
//! It has three parts: what is [given](givens), the [new symbols](glossary) in words, and the
//! argument. That has [chains of equalities](equational) for what follows from unit equations
//! alone, and [numbered steps](steps) for the rest. Every line is a TPTP comment.

mod equational;
mod folding;
mod givens;
mod glossary;
mod notation;
mod origins;
mod outline;
mod page;
mod preamble;
mod propagation;
mod steps;

use crate::logic::Problem;
use crate::proof::{Derivation, StepId};
use equational::EquationalProof;
use givens::Givens;
use glossary::Glossary;
use origins::Origins;
use outline::Outline;
use page::Page;
use std::io::{self, Write};

/// Explains how the step `empty` concludes ⊥. `problem` must have all its terms. They are walked
/// recursively, so this needs a deep stack.
pub fn write_proof(
    out: &mut dyn Write,
    problem: &Problem,
    derivation: &Derivation,
    empty: StepId,
) -> io::Result<()> {
    let outline = Outline::new(problem, derivation, empty);
    let origins = Origins::new(&outline);
    let glossary = Glossary::new(&outline, &origins);
    let givens = Givens::new(&outline, &origins, &glossary.notation);
    let mut page = Page::new(out);
    preamble::write(&mut page, &outline, &givens, &glossary)?;
    match EquationalProof::new(&outline) {
        Some(proof) => proof.write(&mut page, &origins, &givens, &glossary.notation)?,
        None => steps::write(&mut page, &outline, &givens, &glossary.notation)?,
    }
    page.blank()
}
