//! Finds the leaves that are more than first-order formulas among the problem's statements.
//!
//! Such a leaf is not parsed. Its tokens must be those with which the reader of problems prints the
//! statement, and it then stands for that statement.

use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::{Scanner, Token};
use crate::check::source::{self, Source, leaf_role};
use crate::check::substitution::Numbers;
use crate::check::terms::TermReader;
use crate::logic::{Body, Expression, Problem};
use rustc_hash::FxHashMap;

pub struct Leaf<'a> {
    pub expression: &'a Expression,
    pub is_conjecture: bool,
    /// For each variable of the statement, the number that its name has in the evidence.
    pub numbers: Numbers,
    /// A variable that no line can name.
    pub spare: usize,
}

pub struct Expressions<'a> {
    /// The problem's statements by name and role.
    inputs: FxHashMap<(&'a str, &'a str), Vec<&'a Expression>>,
    has_question: bool,
    /// The lines that were read, by their names.
    pub leaves: FxHashMap<&'a str, Leaf<'a>>,
}

impl<'a> Expressions<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut inputs = FxHashMap::<_, Vec<_>>::default();
        for input in problem.formulas.iter() {
            if let Body::Expression(expression) = &input.body {
                let label = (problem.cite(input.label).1, leaf_role(input.label.role));
                inputs.entry(label).or_default().push(expression);
            }
        }
        Self { inputs, has_question: problem.has_question, leaves: FxHashMap::default() }
    }

    /// Reads the next line if it is such a leaf, and returns its name.
    pub fn read(
        &mut self,
        scanner: &mut Scanner<'a>,
        reader: &mut TermReader<'a>,
    ) -> Result<Option<&'a str>, Rejection> {
        if self.inputs.is_empty() {
            return Ok(None);
        }
        let (line, mut ahead) = (scanner.line(), scanner.clone());
        let (name, mut role) = ahead.statement("tff")?;
        if role == "question" && self.has_question {
            role = "conjecture";
        }
        let tokens = ahead.item();
        if !ahead.eat(",") || ahead.peek() != Token::Word("file") {
            return Ok(None);
        }
        let Source::File { name: cited } = source::read(&mut ahead, reader)? else {
            return Ok(None);
        };
        let is_written = |expression: &&&Expression| {
            let text = expression.show(&reader.terms).to_string();
            Scanner::new(&text, line).item() == tokens
        };
        let mut candidates = self.inputs.get(&(cited, leaf_role(role))).into_iter().flatten();
        let Some(&expression) = candidates.find(is_written) else { return Ok(None) };

        let mut numbers = Numbers::default();
        for token in tokens {
            if let Token::Variable(name) = token
                && let Ok(number) = name[1..].parse()
            {
                numbers.insert(number, reader.number(name));
            }
        }
        let spare = reader.number("$distinct");
        let leaf = Leaf { expression, is_conjecture: role == "conjecture", numbers, spare };
        if self.leaves.insert(name, leaf).is_some() {
            return Err(invalid(line, format!("{name}: an earlier step has this name")));
        }
        *scanner = ahead;
        Ok(Some(name))
    }
}
