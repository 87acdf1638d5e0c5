//! The trace of `scl`, `sup` and `finite-model`.

use crate::limits::Budget;
use crate::logic::closure::Closure;
use crate::logic::matching::matches;
use crate::logic::{Literal, Terms, Weight, without_repeats};
use crate::proof::TraceFile;
use rustc_hash::FxHashMap;
use serde_json::Value;
use std::fmt::Display;

/// A rule application. `kept` is the length of the trail after it.
#[derive(Clone, Copy, Debug)]
pub enum Application<'a> {
    Decide(Literal),
    Propagate(Literal, Closure<'a>),
    Conflict(Closure<'a>),
    Skip(Literal),
    Factorize(Closure<'a>),
    Resolve(Closure<'a>),
    Backtrack {
        learned: Closure<'a>,
        kept: usize,
    },
    Grow {
        bound: Weight,
        kept: usize,
    },
    Restart {
        kept: usize,
    },
    /// The conflict closure is replaced by one whose instance is a subset of its own.
    Minimise(Closure<'a>),
    /// Conflict no longer has precedence for this learned clause.
    Forget(&'a [Literal]),
    /// An inference of `sup`, by the name of its rule.
    Inference {
        rule: &'static str,
        conclusion: &'a [Literal],
        premises: &'a [&'a [Literal]],
    },
    Splitting {
        clause: &'a [Literal],
        components: &'a [&'a [Literal]],
    },
    /// The SAT solver's model has gained this component.
    Assert(&'a [Literal]),
    /// It has lost this one.
    Retract(&'a [Literal]),
    /// The clause that is given next, because SUP-MO has derived an instance of it.
    Guide(&'a [Literal]),
    /// `finite-model` tries these sizes, one for each sort.
    Sizes(&'a [usize]),
}

pub struct Tracer {
    file: TraceFile,
    /// Ended if the file cannot be written.
    budget: Budget,
}

impl Tracer {
    pub fn new(file: TraceFile, budget: &Budget) -> Self {
        Self { file, budget: budget.clone() }
    }

    pub fn see(&self, application: Application, terms: &Terms) {
        let moved = |literal| format!(r#""literal":{}"#, string(terms.show_literal(literal)));
        let single = |it| format!(r#""clause":{}"#, clause(terms, it));
        let with_list = |it, name: &str, others: &[&[Literal]]| {
            let others = joined(others.iter().map(|other| clause(terms, other)));
            format!(r#"{},"{name}":[{others}]"#, single(it))
        };
        let (rule, fields) = match application {
            Application::Decide(literal) => ("decide", moved(literal)),
            Application::Propagate(literal, reason) => {
                ("propagate", format!("{},{}", moved(literal), closure(terms, "reason", reason)))
            }
            Application::Skip(literal) => ("skip", moved(literal)),
            Application::Conflict(it) => ("conflict", closure(terms, "clause", it)),
            Application::Factorize(it) => ("factorize", closure(terms, "clause", it)),
            Application::Resolve(it) => ("resolve", closure(terms, "clause", it)),
            Application::Minimise(it) => ("minimise", closure(terms, "clause", it)),
            Application::Backtrack { learned, kept } => {
                ("backtrack", format!(r#"{},"kept":{kept}"#, closure(terms, "clause", learned)))
            }
            Application::Grow { bound, kept } => {
                ("grow", format!(r#""bound":{bound},"kept":{kept}"#))
            }
            Application::Restart { kept } => ("restart", format!(r#""kept":{kept}"#)),
            Application::Forget(it) => ("forget", single(it)),
            Application::Guide(it) => ("guide", single(it)),
            Application::Sizes(it) => ("sizes", format!(r#""sizes":{}"#, Value::from(it))),
            Application::Assert(it) => ("assert", single(it)),
            Application::Retract(it) => ("retract", single(it)),
            Application::Inference { rule, conclusion, premises } => {
                (rule, with_list(conclusion, "premises", premises))
            }
            Application::Splitting { clause, components } => {
                ("splitting", with_list(clause, "components", components))
            }
        };
        self.file.line(&format!(r#"{{"rule":"{rule}",{fields}}}"#), &self.budget);
    }
}

/// `text` as a JSON string.
pub fn string(text: impl Display) -> Value {
    text.to_string().into()
}

fn joined(parts: impl Iterator<Item = String>) -> String {
    parts.collect::<Vec<_>>().join(",")
}

/// Each literal with its multiplicity.
fn clause(terms: &Terms, literals: &[Literal]) -> String {
    let mut copies: FxHashMap<Literal, usize> = FxHashMap::default();
    literals.iter().for_each(|&literal| *copies.entry(literal).or_default() += 1);
    let entry = |literal| format!("{}:{}", string(terms.show_literal(literal)), copies[&literal]);
    format!("{{{}}}", joined(without_repeats(literals).into_iter().map(entry)))
}

/// The clause as the field `name`, and its substitution.
fn closure(terms: &Terms, name: &str, closure: Closure) -> String {
    let mut bindings = vec![None; closure.variables];
    for (literal, ground) in closure.literals.iter().zip(closure.ground) {
        let is_instance = matches(terms, literal.atom(), ground.atom(), &mut bindings);
        debug_assert!(is_instance);
    }
    let entry =
        |(number, &term): (usize, _)| format!(r#""X{number}":{}"#, string(terms.show(term)));
    let substitution = joined(bindings.iter().flatten().enumerate().map(entry));
    format!(r#""{name}":{},"substitution":{{{substitution}}}"#, clause(terms, closure.literals))
}
