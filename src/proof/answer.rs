//! An answer to a question, in the user's names.

use crate::logic::{Head, Literal, Question, TermId, Terms};
use std::fmt::{self, Display, Formatter};

/// Stands for an element that exists, and has no name in the input.
const UNNAMED: &str = "_";

/// An answer to a question: one term for each of its existential variables.
///
/// A variable in a term can be any element. `_` is some element that has no name in the input. It
/// displays as in an `SZS answers` line, such as `[elm,oak]`, or `([elm]|[oak])` if it is disjunctive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    alternatives: Vec<Vec<String>>,
    has_unnamed: bool,
    /// Its variables, other than the universal ones of the question.
    variables: Vec<String>,
}

impl Answer {
    /// The tuples of which at least one answers the question. A definite answer has one.
    pub fn alternatives(&self) -> &[Vec<String>] {
        &self.alternatives
    }

    /// The answer which says that one of these clauses of answer literals holds.
    pub(crate) fn new(terms: &Terms, question: &Question, clauses: &[Vec<Literal>]) -> Self {
        let mut answer =
            Self { alternatives: Vec::new(), has_unnamed: false, variables: Vec::new() };
        for clause in clauses {
            let mut names = Names { terms, question, answer: &mut answer, variables: Vec::new() };
            let tuples = clause.iter().map(|&literal| {
                Vec::from_iter(question.tuple(terms, literal).into_iter().map(|it| names.text(it)))
            });
            for tuple in Vec::from_iter(tuples) {
                if !answer.alternatives.contains(&tuple) {
                    answer.alternatives.push(tuple);
                }
            }
        }
        answer
    }

    /// Whether it is definite, and names all its elements.
    pub(crate) fn is_exact(&self) -> bool {
        self.alternatives.len() == 1 && !self.has_unnamed
    }

    /// Whether `other` adds nothing to this answer, because it only has more alternatives.
    pub(crate) fn implies(&self, other: &Self) -> bool {
        self.alternatives.iter().all(|tuple| other.alternatives.contains(tuple))
    }

    /// The comment lines for the problem `name`. Those after the first say how to read it.
    pub(crate) fn lines(&self, name: &str) -> String {
        let mut text = format!("% SZS answers Tuple [{self}|_] for {name}\n");
        if self.alternatives.len() > 1 {
            text += "%   At least one of these alternatives is an answer.\n";
        }
        if self.has_unnamed {
            text +=
                "%   In the tuple, _ is an element that exists, but has no name in the input.\n";
        }
        if !self.variables.is_empty() {
            text += &format!("%   Any element will do for {}.\n", self.variables.join(" and "));
        }
        text
    }
}

impl Display for Answer {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let tuples =
            Vec::from_iter(self.alternatives.iter().map(|it| format!("[{}]", it.join(","))));
        match &tuples[..] {
            [only] => f.write_str(only),
            _ => write!(f, "({})", tuples.join("|")),
        }
    }
}

/// Spells the terms of one clause.
struct Names<'a> {
    terms: &'a Terms,
    question: &'a Question,
    answer: &'a mut Answer,
    variables: Vec<(TermId, String)>,
}

impl Names<'_> {
    fn text(&mut self, term: TermId) -> String {
        let (terms, question) = (self.terms, self.question);
        let Head::Symbol(symbol) = terms.head(term) else { return self.variable(term) };
        if let Some(name) = question.variable_for(symbol) {
            return name.to_owned();
        }
        if symbol.index() >= question.own_symbols && !terms.signature[symbol].is_built_in() {
            self.answer.has_unnamed = true;
            return UNNAMED.to_owned();
        }
        let arguments = Vec::from_iter(terms.arguments(term).iter().map(|&it| self.text(it)));
        fmt::from_fn(|f| terms.write_application(f, symbol, &arguments, |f, it| f.write_str(it)))
            .to_string()
    }

    fn variable(&mut self, variable: TermId) -> String {
        if let Some((_, name)) = self.variables.iter().find(|(known, _)| *known == variable) {
            return name.clone();
        }
        let is_free = |name: &String| {
            !self.answer.variables.contains(name)
                && self.question.constants.iter().all(|(_, own)| own != name)
        };
        let name =
            (0..).map(|number| format!("X{number}")).find(is_free).expect("some name is free");
        self.answer.variables.push(name.clone());
        self.variables.push((variable, name.clone()));
        name
    }
}
