//! Reads the statements of a derivation, and what their sources claim.

use super::formulas;
use super::tree::{Read, Tree};
use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::{Scanner, Token};
use crate::limits::Budget;
use crate::logic::{Formula, Terms};
use std::fmt::Display;

const NEGATING_RULES: [&str; 4] =
    ["assume_negation", "negate", "negate_conjecture", "negated_conjecture"];

const SKOLEM_RULES: [&str; 4] = ["skolemisation", "skolemise", "skolemization", "skolemize"];

/// Vampire gives most steps no status. A rule of its own whose name ends in one of these draws a
/// consequence, which others, such as the flipping of polarities, do not.
const ENDINGS_OF_CONSEQUENCES: [&str; 17] = [
    "_clause",
    "_definition_removal",
    "_literal_removal",
    "_refutation",
    "definition_folding",
    "definition_unfolding",
    "demodulation",
    "factoring",
    "flattening",
    "inequality_removal",
    "literal_rewriting",
    "nf_transformation",
    "rectify",
    "reorient_equations",
    "resolution",
    "sat_conversion",
    "superposition",
];

pub struct Step<'a> {
    pub line: usize,
    pub name: &'a str,
    pub role: &'a str,
    /// It is closed.
    pub formula: Formula,
    /// Its variables are numbered below this.
    pub variables: usize,
    pub source: Source<'a>,
}

pub enum Source<'a> {
    /// A statement of the problem, by the name that it has there.
    Leaf(&'a str),
    Introduced {
        kind: &'a str,
        new_symbols: Vec<&'a str>,
    },
    Inference(Inference<'a>),
}

/// An inference record with all that are nested in it. Their formulas are not printed, so together
/// they are one step from the named parents.
#[derive(Default)]
pub struct Inference<'a> {
    pub parents: Vec<&'a str>,
    /// The parents below a record that negates.
    pub negated: Vec<&'a str>,
    pub new_symbols: Vec<&'a str>,
    pub skolemizes: bool,
    /// Whether a record claims only to keep satisfiability, and is no Skolemisation.
    pub is_equisatisfiable: bool,
    /// Whether a record has no status, and a rule that is known to draw a consequence.
    pub is_known_by_rule: bool,
    /// Whether a record is not known to draw a consequence, to negate or to skolemise.
    pub is_obscure: bool,
}

impl Step<'_> {
    pub fn invalid(&self, cause: impl Display) -> Rejection {
        invalid(self.line, format!("{}: {cause}", self.name))
    }

    pub fn unsettled(&self, cause: impl Display) -> Rejection {
        Rejection::Unsettled(format!("line {}: {}: {cause}", self.line, self.name))
    }
}

/// What cannot be read may be right in a dialect that we do not know, so it is no fault.
pub fn read<'a>(
    mut scanner: Scanner<'a>,
    terms: &mut Terms,
    budget: &Budget,
) -> Result<Vec<Step<'a>>, Rejection> {
    let mut steps = Vec::new();
    while scanner.peek() != Token::End {
        budget.check()?;
        steps.extend(statement(&mut scanner, terms, budget).map_err(|it| match *it {
            Rejection::Invalid { line: Some(line), cause } => {
                Rejection::Unsettled(format!("line {line} cannot be read: {cause}"))
            }
            other => other,
        })?);
    }
    Ok(steps)
}

/// A declaration is no step. The problem's own declarations hold, whatever the proof says.
fn statement<'a>(
    scanner: &mut Scanner<'a>,
    terms: &mut Terms,
    budget: &Budget,
) -> Read<Option<Step<'a>>> {
    let line = scanner.line();
    let Token::Word(language @ ("cnf" | "fof" | "tcf" | "tff")) = scanner.peek() else {
        return Err(scanner.unexpected("`cnf`, `fof`, `tcf` or `tff`").into());
    };
    let (name, role) = scanner.statement(language)?;
    let mut step = None;
    if role != "type" {
        let (formula, variables) = formulas::read(scanner, terms, budget)?;
        let tree = scanner.eat(",").then(|| Tree::read(scanner, 0)).transpose()?;
        let source = tree.map_or(Some(Source::Leaf(name)), |tree| source(&tree, name));
        let source = source.ok_or_else(|| invalid(line, "its source has an unknown form"))?;
        step = Some(Step { line, name, role, formula, variables, source });
    }
    if role == "type" || scanner.eat(",") {
        scanner.skip_to_close()?;
    }
    scanner.expect(&[")", "."])?;
    Ok(step)
}

fn source<'a>(tree: &Tree<'a>, own_name: &'a str) -> Option<Source<'a>> {
    Some(match (tree.name(), &tree.arguments[..]) {
        ("file", [_]) | ("unknown", []) => Source::Leaf(own_name),
        ("file", [_, name]) => Source::Leaf(name.name()),
        ("introduced", [kind, rest @ ..]) => Source::Introduced {
            kind: kind.name(),
            new_symbols: rest.first().map_or(Vec::new(), new_symbols),
        },
        _ => {
            let mut inference = Inference::default();
            inference.add(tree, false)?;
            Source::Inference(inference)
        }
    })
}

impl<'a> Inference<'a> {
    fn add(&mut self, tree: &Tree<'a>, is_negated: bool) -> Option<()> {
        match (tree.name(), &tree.arguments[..]) {
            ("", _) => return None,
            (name, []) if is_negated => self.negated.push(name),
            (name, []) => self.parents.push(name),
            ("theory", _) => {}
            ("inference", [rule, details, parents]) if parents.head == Token::Sign("[") => {
                let negates = self.note(rule.name(), details);
                for parent in &parents.arguments {
                    self.add(parent, is_negated != negates)?;
                }
            }
            _ => return None,
        }
        Some(())
    }

    /// Notes what one record claims, and returns whether it negates its parents.
    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    fn note(&mut self, rule: &str, details: &Tree<'a>) -> bool {
        let status = details.arguments.iter().find(|it| it.name() == "status");
        let status = status.and_then(|it| it.arguments.first()).map(Tree::name);
        let negates =
            NEGATING_RULES.contains(&rule) || matches!(status, Some("cth" | "ceq" | "ecs"));
        let declared = new_symbols(details);
        match status {
            _ if SKOLEM_RULES.contains(&rule) => self.skolemizes = true,
            _ if !declared.is_empty() => (self.is_equisatisfiable, self.is_obscure) = (true, true),
            Some("esa" | "ecs") => (self.is_equisatisfiable, self.is_obscure) = (true, true),
            Some("thm" | "eqv" | "tau") => {}
            _ if negates => {}
            None if ENDINGS_OF_CONSEQUENCES.iter().any(|&it| rule.ends_with(it)) => {
                self.is_known_by_rule = true;
            }
            _ => self.is_obscure = true,
        }
        self.new_symbols.extend(declared);
        negates
    }
}

/// The names in each `new_symbols(KIND, [NAME, ...])` of a list.
fn new_symbols<'a>(details: &Tree<'a>) -> Vec<&'a str> {
    let entries = details.arguments.iter().filter(|it| it.name() == "new_symbols");
    let lists = entries.filter_map(|it| it.arguments.last());
    lists.flat_map(|list| list.arguments.iter().map(Tree::name)).collect()
}
