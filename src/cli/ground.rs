//! `sclsup ground`

use super::ignored;
use super::output::{Exit, print_stages, warn_all};
use crate::ground::GroundSet;
use crate::input::find_problem;
use crate::logic::{Terms, disjunction};
use crate::proof::Declarations;
use crate::run::{FinalGrounding, GivenOptions, Limits, final_grounding};
use anyhow::Result;
use clap::ValueEnum;
use std::io::{self, Write};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  sclsup ground problems/paper/example-12.p --precedence a,b,p,q
  sclsup ground --bound 6 --grounding full --format dimacs problem.p | minisat

Without --bound, an infinite grounding grows until it gives an answer.

Exit status: 0, 1 if a limit is hit, 2 for bad input or usage.";

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// TPTP CNF
    Tptp,
    /// DIMACS CNF; a variable's number is its atom's rank, from 1
    Dimacs,
}

/// Print the ground clauses that the strategies start from, in ascending order
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A TPTP file, a problem's name under $TPTP, or - for standard input
    file: PathBuf,

    /// The output format
    #[arg(long, value_enum, default_value = "tptp")]
    format: Format,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    options: GivenOptions,
}

pub fn run(args: Args) -> Result<Exit> {
    let Args { file, format, limits, options } = args;
    ignored::ground_options(&options, "ground");
    let options = options.values;
    let file = find_problem(&file, options.include_dir.as_deref());
    // Without a bound, a search decides where the grounding stops growing.
    let is_idle = options.bound.is_some() && options.selection.is_some();
    ignored::option(is_idle, "--selection", "on the clauses at a bound");
    let ground = move |budget: &_| final_grounding(&file, &options, budget);
    print_stages(limits, ground, |out, grounding| write(out, grounding, format))
}

fn write(out: &mut dyn Write, grounding: &FinalGrounding, format: Format) -> io::Result<()> {
    let FinalGrounding { deepening, set, is_complete } = grounding;
    let terms = &deepening.grounder.problem().terms;
    warn_all(&deepening.grounder.problem().warnings);
    let extent = match is_complete {
        true => "no instance that could be false is cut off",
        false => "instances may be cut off, so a model of these clauses proves nothing",
    };
    let comment = format!("Ground instances up to the bound {}: {extent}.", deepening.bound());
    match format {
        Format::Tptp => write_tptp(out, &comment, terms, set),
        Format::Dimacs => write_dimacs(out, &comment, terms, set),
    }
}

fn write_tptp(
    out: &mut dyn Write,
    comment: &str,
    terms: &Terms,
    set: &GroundSet,
) -> io::Result<()> {
    writeln!(out, "% {comment}")?;
    let (mut declarations, language) =
        (Declarations::new(terms), if terms.is_typed() { "tcf" } else { "cnf" });
    set.ranking.0.iter().for_each(|&atom| declarations.add_term(atom));
    declarations.write(out, "")?;
    set.clauses.ids().try_for_each(|clause| {
        let literals =
            set.clauses.get(clause).written_out().map(|literal| set.ranking.show(terms, literal));
        writeln!(out, "{language}(c{}, plain, {}).", clause.0 + 1, disjunction(literals))
    })
}

fn write_dimacs(
    out: &mut dyn Write,
    comment: &str,
    terms: &Terms,
    set: &GroundSet,
) -> io::Result<()> {
    writeln!(out, "c {comment}")?;
    for (number, &atom) in (1..).zip(&set.ranking.0) {
        writeln!(out, "c {number} {}", terms.show(atom))?;
    }
    writeln!(out, "p cnf {} {}", set.ranking.len(), set.clauses.len())?;
    let (mut line, mut digits) = (Vec::new(), itoa::Buffer::new());
    for clause in set.clauses.ids() {
        line.clear();
        for literal in set.clauses.get(clause).written_out() {
            line.extend(literal.is_negative().then_some(b'-'));
            line.extend_from_slice(digits.format(literal.atom().0 + 1).as_bytes());
            line.push(b' ');
        }
        line.extend_from_slice(b"0\n");
        out.write_all(&line)?;
    }
    Ok(())
}
