//! Terms and clauses as a person reads them: implications, short variable names, and the prover's
//! own symbols renamed or written out.

use crate::logic::{Head, Literal, TermId, Terms, without_repeats};
use rustc_hash::{FxHashMap, FxHashSet};
use std::fmt::{self, Display, Write};

/// A longer text is cut off. Shared subterms can make a term exponentially long.
const MOST_CHARACTERS: usize = 4_000;
const SHORT_NAMES: [&str; 6] = ["X", "Y", "Z", "U", "V", "W"];

/// What a name of splitting says.
pub enum Component {
    /// The name is equivalent to this ground literal.
    Literal(Literal),
    /// The name, with this sign, is equivalent to a closed clause. `text` is that clause in brackets,
    /// or a name for it if it is long.
    Clause { is_negative: bool, text: String },
}

pub struct Notation<'a> {
    terms: &'a Terms,
    /// What is written in the place of a symbol, by its name. New symbols have names of their own.
    pub spellings: FxHashMap<&'a str, String>,
    /// By the atoms that name them.
    pub components: FxHashMap<TermId, Component>,
}

/// The names of the variables of one statement.
#[derive(Default)]
pub struct Variables<'a> {
    preferred: Option<&'a dyn Fn(usize) -> Option<&'a str>>,
    names: FxHashMap<usize, String>,
    taken: FxHashSet<String>,
    short_names_used: usize,
}

impl<'a> Variables<'a> {
    /// Gives a variable its `preferred` name, unless another variable has that.
    pub fn preferring(preferred: &'a dyn Fn(usize) -> Option<&'a str>) -> Self {
        Self { preferred: Some(preferred), ..Self::default() }
    }

    fn name(&mut self, number: usize) -> &str {
        if !self.names.contains_key(&number) {
            let mut name = self.preferred.and_then(|it| it(number)).map(String::from);
            while name.as_ref().is_none_or(|name| !self.taken.insert(name.clone())) {
                name = Some(self.next_short_name());
            }
            self.names.insert(number, name.unwrap_or_default());
        }
        &self.names[&number]
    }

    fn next_short_name(&mut self) -> String {
        let letter = SHORT_NAMES[self.short_names_used % SHORT_NAMES.len()];
        let round = self.short_names_used / SHORT_NAMES.len();
        self.short_names_used += 1;
        if round == 0 { letter.to_owned() } else { format!("{letter}{}", round + 1) }
    }
}

impl<'a> Notation<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        Self { terms, spellings: FxHashMap::default(), components: FxHashMap::default() }
    }

    /// TPTP text, with the new spellings of its symbols and variables.
    pub fn text(&self, tptp: impl Display, variables: &mut Variables) -> String {
        let (tptp, mut text) = (abridged(tptp), String::new());
        let mut rest = tptp.as_str();
        while !rest.is_empty() {
            let (token, after) = rest.split_at(token_length(rest));
            match token.strip_prefix('X').and_then(|digits| digits.parse().ok()) {
                Some(number) => text += variables.name(number),
                None => text += self.spellings.get(token).map_or(token, String::as_str),
            }
            rest = after;
        }
        text
    }

    /// A clause as an implication. The cases that it depends on come first: `If p(a): q(X) => r(X)`.
    pub fn clause(&self, clause: &[Literal], variables: &mut Variables) -> String {
        let clause = without_repeats(clause);
        let (cases, proper): (Vec<Literal>, Vec<Literal>) =
            clause.iter().partition(|&&literal| self.is_condition(literal));
        if cases.is_empty() || proper.is_empty() {
            return self.implication(&clause, variables);
        }
        let cases = Vec::from_iter(cases.iter().map(|it| self.literal(it.comp(), variables)));
        format!("If {}: {}", cases.join(" & "), self.implication(&proper, variables))
    }

    /// Whether the literal is the complement of a case that splitting may suppose.
    pub fn is_condition(&self, literal: Literal) -> bool {
        match self.components.get(&literal.atom()) {
            Some(Component::Literal(_)) => true,
            Some(Component::Clause { is_negative, .. }) => literal.is_negative() != *is_negative,
            None => false,
        }
    }

    pub fn literal(&self, literal: Literal, variables: &mut Variables) -> String {
        match self.components.get(&literal.atom()) {
            Some(Component::Clause { text, .. }) if self.is_denial(literal) => format!("~{text}"),
            Some(Component::Clause { text, .. }) => text.clone(),
            _ => self.text(self.terms.show_literal(self.unfolded(literal)), variables),
        }
    }

    /// Whether the literal is written as the name of a long component.
    pub fn is_named_case(&self, literal: Literal) -> bool {
        let component = self.components.get(&literal.atom());
        matches!(component, Some(Component::Clause { text, .. }) if !text.starts_with('('))
    }

    /// The literal itself, unless it names a ground literal.
    fn unfolded(&self, literal: Literal) -> Literal {
        match self.components.get(&literal.atom()) {
            Some(Component::Literal(named)) => named.with_sign(!literal.is_negative()),
            _ => literal,
        }
    }

    /// Whether the literal is written with a negation.
    fn is_denial(&self, literal: Literal) -> bool {
        match self.components.get(&literal.atom()) {
            Some(Component::Clause { .. }) => self.is_condition(literal),
            _ => self.unfolded(literal).is_negative(),
        }
    }

    /// A clause as an implication, in which a case is a literal like any other.
    pub fn implication(&self, clause: &[Literal], variables: &mut Variables) -> String {
        let clause = without_repeats(&Vec::from_iter(clause.iter().map(|&it| self.unfolded(it))));
        let (denials, conclusions): (Vec<Literal>, Vec<Literal>) =
            clause.iter().partition(|&&literal| self.is_denial(literal));
        let premises = Vec::from_iter(denials.iter().map(|denial| denial.comp()));
        let mut join = |literals: &[Literal], sign| {
            Vec::from_iter(literals.iter().map(|&it| self.literal(it, variables))).join(sign)
        };
        let text = match (premises.len(), conclusions.len()) {
            (0, 0) => "$false".to_owned(),
            (0, _) | (1, 0) => join(&clause, " | "),
            (_, 0) => format!("~({})", join(&premises, " & ")),
            _ => format!("{} => {}", join(&premises, " & "), join(&conclusions, " | ")),
        };
        text + &self.hidden_types(&clause, variables)
    }

    /// The types of the variables in equations such as `X = Y`, which no symbol gives away.
    fn hidden_types(&self, clause: &[Literal], variables: &mut Variables) -> String {
        let terms = self.terms;
        let is_variable = |&side: &TermId| matches!(terms.head(side), Head::Variable(_));
        let equations = clause.iter().filter_map(|literal| terms.sides(literal.atom()));
        let mut typings = Vec::new();
        for [left, _] in equations.filter(|it| terms.is_typed() && it.iter().all(is_variable)) {
            let typing = format!("{}: {}", terms.show(left), terms.show(terms.type_of(left)));
            let typing = self.text(typing, variables);
            if !typings.contains(&typing) {
                typings.push(typing);
            }
        }
        if typings.is_empty() { String::new() } else { format!(", for {}", typings.join(", ")) }
    }
}

/// The length of the word, the quoted word or the sign that opens `text`.
fn token_length(text: &str) -> usize {
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '$';
    let mut characters = text.char_indices();
    match characters.next() {
        Some((_, quote @ ('\'' | '"'))) => {
            while let Some((index, character)) = characters.next() {
                if character == quote {
                    return index + 1;
                } else if character == '\\' {
                    characters.next();
                }
            }
            text.len()
        }
        Some((_, first)) if !is_in_word(first) => first.len_utf8(),
        _ => text.find(|c| !is_in_word(c)).unwrap_or(text.len()),
    }
}

/// The text, or its start and `...` if it is too long to be read.
pub fn abridged(text: impl Display) -> String {
    struct Bounded(String);
    impl Write for Bounded {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            if self.0.len() > MOST_CHARACTERS {
                return Err(fmt::Error);
            }
            self.0.write_str(piece)
        }
    }
    let mut bounded = Bounded(String::new());
    if write!(bounded, "{text}").is_err() {
        bounded.0 += " ...";
    }
    bounded.0
}
