//! Verifies the answers to a question, each against its own proof.
//!
//! That proof is about the problem [with its answer literal](with_answer_literal). It is a refutation
//! in which the rule `answer` drops the answer literals of a clause that has no others but assertions.
//! So one of those clauses follows, for all values of its variables. The answer holds if each of them
//! has an instance whose tuples are all among the answer's.

use super::proof;
use super::rejection::{Rejection, invalid};
use super::scanner::{Scanner, Token};
use super::sections::{self, Marker};
use crate::input::with_answer_literal;
use crate::limits::{Budget, MAX_TERM_DEPTH, Stop};
use crate::logic::{Head, Literal, Problem, Question, TermId, Terms};
use std::collections::BTreeMap;

/// A term as the answer spells it. A tuple has no name.
#[derive(Clone, PartialEq)]
enum Spelt<'a> {
    /// `_`, which claims only that there is some element.
    Unnamed,
    Variable(&'a str),
    Application(&'a str, Vec<Spelt<'a>>),
}

/// Verifies all answers of `output`, and returns how many there are. `problem` is as it was read.
pub fn verify(
    problem: &Problem,
    name: &str,
    output: &[u8],
    budget: &Budget,
) -> Result<usize, Rejection> {
    let lines = Vec::from_iter(sections::markers(output, "SZS answers"));
    let Some(first) = lines.first() else { return Ok(0) };
    let asked = with_answer_literal(problem)
        .ok_or_else(|| invalid(first.line, "the problem asks for no terms"))?;
    for (number, Marker { text, line, .. }) in (1..).zip(&lines) {
        let text = text
            .trim_end()
            .strip_suffix(name)
            .ok_or_else(|| invalid(*line, format!("this is not for {name}")))?;
        let claimed = read_answer(&mut Scanner::new(text, *line))?;
        let section = sections::named(output, &format!("Answer {number}"))?;
        let steps = String::from_utf8_lossy(section.text).replace("\n% ", "\n");
        let verified =
            proof::verify(asked.clone(), Scanner::new(&steps, section.first_line), true, budget)?;
        let question = asked.question.as_ref().expect("it has an answer literal");
        let matcher = Matcher { terms: &verified.terms, question, claimed: &claimed, budget };
        for clause in &verified.answers {
            if !matcher.covers(clause, &Images::new())? {
                let derived = verified.terms.show_clause(clause);
                return Err(invalid(
                    *line,
                    format!("this is not the answer of its proof, which has {derived}"),
                ));
            }
        }
        // A further alternative would only weaken the answer, but it need not be well formed.
        for tuple in &claimed {
            let mut derived =
                verified.answers.iter().flatten().map(|&it| question.tuple(&verified.terms, it));
            if !derived.any(|it| matcher.are_spelt(&it, tuple, &mut Images::new())) {
                return Err(invalid(*line, "the proof lacks one of these alternatives"));
            }
        }
    }
    Ok(lines.len())
}

/// Reads `Tuple [[a,b]|_]` or `Tuple [([a,b]|[c,d])|_]`, and returns the alternatives.
fn read_answer<'a>(scanner: &mut Scanner<'a>) -> Result<Vec<Vec<Spelt<'a>>>, Rejection> {
    scanner.expect_variable("Tuple")?;
    scanner.expect(&["["])?;
    let (is_disjunctive, mut tuples) = (scanner.eat("("), Vec::new());
    loop {
        tuples.push(scanner.list(|scanner| read_term(scanner, 0))?);
        if !is_disjunctive || !scanner.eat("|") {
            break;
        }
    }
    scanner.expect(if is_disjunctive {
        &[")", "|", "_", "]", "for"]
    } else {
        &["|", "_", "]", "for"]
    })?;
    if scanner.peek() != Token::End {
        return Err(scanner.unexpected("the name of the problem"));
    }
    Ok(tuples)
}

fn read_term<'a>(scanner: &mut Scanner<'a>, depth: usize) -> Result<Spelt<'a>, Rejection> {
    if depth > MAX_TERM_DEPTH {
        return Err(Stop::TermDepth.into());
    }
    let (name, close) = match scanner.peek() {
        Token::Sign("_") => return scanner.expect(&["_"]).map(|()| Spelt::Unnamed),
        Token::Variable(_) => return scanner.variable().map(Spelt::Variable),
        Token::Sign("[") => ("", "]"),
        Token::Word(name) | Token::Integer(name) | Token::Object(name) => (name, ")"),
        Token::Sign(name) if name.starts_with('$') => (name, ")"),
        _ => return Err(scanner.unexpected("a term")),
    };
    scanner.advance();
    let mut arguments = Vec::new();
    if (name.is_empty() && !scanner.eat("]")) || (!name.is_empty() && scanner.eat("(")) {
        scanner
            .separated(",", |scanner| read_term(scanner, depth + 1).map(|it| arguments.push(it)))?;
        scanner.expect(&[close])?;
    }
    Ok(Spelt::Application(name, arguments))
}

/// The variable of the answer that each variable of a derived clause stands for.
type Images<'a> = BTreeMap<TermId, &'a str>;

struct Matcher<'m, 'a> {
    terms: &'m Terms,
    question: &'m Question,
    claimed: &'m [Vec<Spelt<'a>>],
    budget: &'m Budget,
}

impl<'a> Matcher<'_, 'a> {
    /// Whether `images` extends so that the tuple of each literal is one of those that are claimed.
    fn covers(&self, literals: &[Literal], images: &Images<'a>) -> Result<bool, Stop> {
        let Some((&first, rest)) = literals.split_first() else { return Ok(true) };
        let derived = self.question.tuple(self.terms, first);
        for tuple in self.claimed {
            self.budget.check()?;
            let mut images = images.clone();
            if self.are_spelt(&derived, tuple, &mut images) && self.covers(rest, &images)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn are_spelt(&self, derived: &[TermId], spelt: &[Spelt<'a>], images: &mut Images<'a>) -> bool {
        derived.len() == spelt.len()
            && derived.iter().zip(spelt).all(|(&term, it)| self.is_spelt(term, it, images))
    }

    fn is_spelt(&self, term: TermId, spelt: &Spelt<'a>, images: &mut Images<'a>) -> bool {
        let (terms, question) = (self.terms, self.question);
        match (terms.head(term), spelt) {
            (_, Spelt::Unnamed) => true,
            (Head::Variable(_), &Spelt::Variable(name)) => {
                // Two variables may have different types, so they cannot share a name.
                question.constants.iter().all(|(_, own)| own != name)
                    && images.iter().all(|(&other, &own)| (other == term) == (own == name))
                    && {
                        images.insert(term, name);
                        true
                    }
            }
            (Head::Symbol(symbol), &Spelt::Variable(name)) => {
                question.variable_for(symbol) == Some(name)
            }
            (Head::Symbol(id), Spelt::Application(name, arguments)) => {
                let (symbol, derived) = (&terms.signature[id], terms.arguments(term));
                if symbol.is_tuple() {
                    return name.is_empty()
                        && self.are_spelt(&derived[symbol.parameters()..], arguments, images);
                }
                // A Skolem symbol has no meaning for the user, so its name is no answer.
                let is_own = id.index() < question.own_symbols || symbol.is_built_in();
                is_own && symbol.name == *name && self.are_spelt(derived, arguments, images)
            }
            (Head::Variable(_), Spelt::Application(..)) => false,
        }
    }
}
