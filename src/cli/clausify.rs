//! `sclsup clausify`

use super::output::{Exit, print_stages, warn, warn_all};
use crate::clausify::{AxiomOptions, choose_axioms, clausify};
use crate::input::{self, InputError, ReadOptions, Source};
use crate::limits::Budget;
use crate::logic::{InputWarning, Kind, Literal, Omission, Origin, Problem, SymbolId};
use crate::preprocess::{Polymorphism, TypeOptions, monomorphise};
use crate::proof::{Declarations, Derivation, write_monomorphic};
use crate::run::Limits;
use anyhow::Result;
use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  sclsup clausify problem.p > clauses.p
  sclsup clausify --sine 1.5 large-theory.p | eprover --auto

Exit status: 0, 1 if a limit is hit, 2 for bad input or usage.";

/// Print a problem as clauses, in TPTP CNF or else in TFF, with the goal's clauses marked negated_conjecture
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, mut_args = |argument| argument.hide_short_help(false))]
#[command(mut_arg("polymorphism", |argument| argument.help("Whether to print TF1, or the TF0 that E and cvc5 read [default: monomorphise]")))]
pub struct Args {
    /// A TPTP file, a problem's name under $TPTP, or - for standard input
    file: PathBuf,

    /// Where includes are looked for after the including file's folder [default: $TPTP]
    #[arg(long, value_name = "DIR")]
    include_dir: Option<PathBuf>,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    axioms: AxiomOptions,

    #[command(flatten)]
    types: TypeOptions,
}

pub fn run(args: Args) -> Result<Exit> {
    let is_native = args.types.polymorphism == Some(Polymorphism::Native);
    print_stages(
        args.limits,
        move |budget| clauses(&args, is_native, budget),
        move |out, problem| write(out, problem, is_native),
    )
}

fn clauses(args: &Args, is_native: bool, budget: &Budget) -> Result<Problem, InputError> {
    let file = input::find_problem(&args.file, args.include_dir.as_deref());
    let options = ReadOptions { include_dir: args.include_dir.as_deref(), ..Default::default() };
    let mut problem = input::read(&Source::load(&file)?, options, budget)?;
    clausify(&mut problem, &mut Derivation::default(), budget)?;
    choose_axioms(&mut problem, &args.axioms, budget)?;
    if !is_native {
        monomorphise(&mut problem, &mut Derivation::default(), args.types.instances(), budget)?;
    }
    mention_distinct_constants(&mut problem);
    if problem.terms.is_typed() {
        return Ok(problem);
    }
    // E and SPASS refuse a name that stands for two symbols.
    for (symbol, old) in problem.terms.signature.make_names_unique() {
        let new = problem.terms.signature[symbol].name.to_string();
        problem.warnings.push(InputWarning::Renamed { old: old.into(), new });
    }
    Ok(problem)
}

/// Numbers and distinct objects are unequal, so they say how large a model is even if they occur
/// only in a tautology. A clause c = c keeps each one that has dropped out.
fn mention_distinct_constants(problem: &mut Problem) {
    let signature = &problem.terms.signature;
    let Some(equality) = signature.equality().filter(|_| !problem.is_partial()) else { return };
    let distinct = signature.iter().filter(|(_, symbol)| symbol.kind == Kind::Distinct);
    let mut missing: BTreeSet<SymbolId> = distinct.map(|(id, _)| id).collect();
    for literal in problem.clauses().flat_map(|clause| clause.literals) {
        problem.terms.for_each_symbol(literal.atom(), &mut |symbol| _ = missing.remove(&symbol));
    }
    for symbol in missing {
        let constant = problem.terms.apply(symbol, &[]);
        let equation = problem.terms.apply(equality, &[constant, constant]);
        problem.push(&[Literal::new(equation, false)], 0, Origin::Other);
    }
}

fn write(out: &mut dyn Write, problem: &Problem, is_native: bool) -> io::Result<()> {
    warn_all(&problem.warnings);
    if problem.omits(Omission::Instances) {
        warn(
            "only some instances of the polymorphic clauses are printed; --polymorphism native prints the clauses themselves",
        );
        writeln!(
            out,
            "% Some instances were left out, so a model of these clauses proves nothing."
        )?;
    }
    if problem.omits(Omission::Axioms) {
        writeln!(out, "% Some axioms were dropped, so a model of these clauses proves nothing.")?;
    }
    if problem.active().next().is_none() {
        // Not every prover reads a problem without a clause.
        return writeln!(out, "cnf(c1, axiom, $true).");
    }
    let (terms, with_role) =
        (&problem.terms, |index| (role(problem, index), problem.clause(index).literals));
    let clauses = Vec::from_iter(problem.active().map(with_role));
    if terms.is_typed() && !is_native {
        return write_monomorphic(out, terms, &clauses);
    }
    let mut declarations = Declarations::new(terms);
    clauses.iter().for_each(|(_, literals)| declarations.add_literals(literals));
    declarations.write(out, "")?;
    let language = if terms.is_typed() { "tff" } else { "cnf" };
    for (number, (role, literals)) in (1..).zip(clauses) {
        writeln!(out, "{language}(c{number}, {role}, {}).", terms.show_closed_clause(literals))?;
    }
    Ok(())
}

/// E refuses most other roles in CNF.
fn role(problem: &Problem, index: usize) -> &'static str {
    let source_role = match problem.clause(index).origin {
        Origin::Input(label) => label.role,
        Origin::Formula(formula) => problem.formulas[formula as usize].label.role,
        _ => "axiom",
    };
    match source_role {
        _ if problem.is_goal(index) => "negated_conjecture",
        "hypothesis" => "hypothesis",
        _ => "axiom",
    }
}
