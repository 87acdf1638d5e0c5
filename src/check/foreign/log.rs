//! Finds the claim and the refutation among all that a prover has printed, and tells whose it is.

use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::{Scanner, Token};
use crate::logic::{Origin, Problem};
use crate::status::Status;

/// What the SZS ontology calls a section with a refutation.
const LABELS: [&str; 4] = ["CNFRefutation", "Refutation", "Proof", "Derivation"];

/// The rules that `prove` prints.
const OWN_RULES: [&str; 27] = [
    "answer",
    "apply_choice",
    "clausify",
    "conjoin_conjectures",
    "equality_factoring",
    "equality_resolution",
    "factoring",
    "instantiation",
    "miniscope",
    "move_quantifiers",
    "naming",
    "negate_conjecture",
    "negation_normal_form",
    "rename_variables",
    "resolution",
    "resolution_chain",
    "rewrite_connectives",
    "rewriting",
    "simplify",
    "skolemize",
    "splitting",
    "subsumption_resolution",
    "superposition",
    "translate",
    "trivial_inequality_removal",
    "unfolding",
    "unit_simplification",
];

/// Who has printed an output, as far as its form tells.
pub enum Author {
    /// It has our statistics, or no refutation, or one with only our kinds of lines and rules.
    We,
    Other,
    /// Its rules have the names of ours, but the lines around them differ.
    Unknown,
}

/// A line with `SZS` and a keyword.
struct Marker<'a> {
    line: usize,
    /// The word after the keyword.
    value: &'a str,
    /// Whether it starts with `%` and names the problem, as those of `prove` do.
    is_like_ours: bool,
}

pub struct Log<'a> {
    text: &'a str,
    statuses: Vec<Marker<'a>>,
    /// The lines that open and close refutations.
    starts: Vec<Marker<'a>>,
    ends: Vec<Marker<'a>>,
    has_our_statistics: bool,
}

impl<'a> Log<'a> {
    pub fn new(text: &'a str) -> Self {
        let (statuses, starts, ends) = Default::default();
        let mut log = Self { text, statuses, starts, ends, has_our_statistics: false };
        for (line, whole) in (1..).zip(text.lines()) {
            // A portfolio puts the number of its process in front, as in `% (4711)SZS status`.
            let rest =
                whole.trim_start_matches(|c: char| c.is_ascii_digit() || "%# \t()".contains(c));
            let is_like_ours =
                whole[..whole.len() - rest.len()].trim() == "%" && rest.contains(" for ");
            let marker = |keyword| {
                let value = rest.strip_prefix(keyword)?.trim_start().split([' ', ':']).next()?;
                Some(Marker { line, value, is_like_ours })
            };
            let is_refutation = |marker: &Marker| LABELS.contains(&marker.value);
            log.statuses.extend(marker("SZS status "));
            log.starts.extend(marker("SZS output start ").filter(is_refutation));
            log.ends.extend(marker("SZS output end ").filter(is_refutation));
            log.has_our_statistics |= whole.trim_start().starts_with("% strategy  ");
        }
        log
    }

    pub fn has_refutation(&self) -> bool {
        !self.starts.is_empty()
    }

    /// Both checks are sound for any text, so a wrong guess can only give the verdict of the other one.
    pub fn author(&self) -> Author {
        let Some(start) = self.starts.first().filter(|_| !self.has_our_statistics) else {
            return Author::We;
        };
        let is_foreign = |(text, _): (String, _)| has_foreign_source(&text);
        if start.value != "CNFRefutation" || self.refutation().is_ok_and(is_foreign) {
            Author::Other
        } else if start.is_like_ours {
            Author::We
        } else {
            Author::Unknown
        }
    }

    /// The answer, which must be one that a refutation of `problem` can give. A portfolio also
    /// reports the attempts that failed, and those are passed over.
    pub fn status(&self, problem: &Problem) -> Result<Status, Rejection> {
        let answer = |marker: &Marker| {
            let status = marker.value.parse().ok().filter(|it: &Status| it.is_answer())?;
            Some((status, marker.line))
        };
        let mut answers = self.statuses.iter().filter_map(answer);
        let missing = || invalid(None, "there is no `SZS status` line with an answer");
        let (status, line) = answers.next().ok_or_else(missing)?;
        if let Some((other, line)) = answers.find(|&(other, _)| other != status) {
            return Err(invalid(line, format!("the status {other} follows the status {status}")));
        }
        let fitting = Status::answer(true, problem.has_conjecture());
        match (status, fitting) {
            _ if status == fitting => Ok(status),
            (Status::ContradictoryAxioms, Status::Theorem) => Ok(status),
            (Status::ContradictoryAxioms, _) => Ok(fitting),
            (Status::Theorem, _) if has_negated_conjecture(problem) => Ok(fitting),
            _ => Err(invalid(line, format!("a refutation shows {fitting} here, not {status}"))),
        }
    }

    /// The text of the refutation, without the lines that E starts with `#`, and its first line.
    pub fn refutation(&self) -> Result<(String, usize), Rejection> {
        // A reader might believe the one that was not checked.
        let [Marker { line: start, .. }] = self.starts[..] else {
            return Err(Rejection::Unsupported("the output has several refutations"));
        };
        let end = self.ends.iter().find(|end| end.line > start);
        let end = end.ok_or_else(|| invalid(start, "no `SZS output end` line follows"))?.line;
        let mut text = String::new();
        for line in self.text.lines().take(end - 1).skip(start) {
            text.extend([if line.starts_with('#') { "" } else { line }, "\n"]);
        }
        Ok((text, start + 1))
    }
}

/// Whether some inference is nested, lacks a status or names a rule that is not ours.
fn has_foreign_source(text: &str) -> bool {
    let (mut scanner, mut before) = (Scanner::new(text, 0), Token::End);
    while scanner.peek() != Token::End {
        let token = scanner.peek();
        scanner.advance();
        if token == Token::Word("inference") && scanner.eat("(") {
            let is_ours = before == Token::Sign(",")
                && scanner.name().is_ok_and(|rule| OWN_RULES.contains(&rule))
                && scanner.is_at(&[",", "[", "status"]);
            if !is_ours {
                return true;
            }
        }
        before = token;
    }
    false
}

/// Some provers say `Theorem` if the problem has negated its conjecture itself.
fn has_negated_conjecture(problem: &Problem) -> bool {
    let of_clauses = problem.clauses().filter_map(|clause| match clause.origin {
        Origin::Input(label) => Some(label),
        _ => None,
    });
    let mut labels = of_clauses.chain(problem.formulas.iter().map(|input| input.label));
    labels.any(|label| label.role == "negated_conjecture")
}

#[cfg(test)]
mod tests {
    use super::OWN_RULES;

    #[test]
    fn the_rules_in_the_manual_are_known_as_ours() {
        let rows = include_str!("../../../docs/checker.md").lines();
        let cells = rows.filter_map(|row| row.strip_prefix("| `")?.split(" | ").next());
        let words = cells.flat_map(|cell| cell.split(", ").map(|it| it.trim_matches('`')));
        let is_rule = |word: &&str| word.chars().all(|c| c.is_ascii_lowercase() || c == '_');
        let rules = Vec::from_iter(words.filter(is_rule));
        assert!(rules.len() > 20);
        for rule in rules {
            assert!(OWN_RULES.contains(&rule), "{rule}");
        }
    }
}
