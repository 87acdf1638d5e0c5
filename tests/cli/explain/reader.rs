//! Reads an explanation as its reader would, and verifies what it says. It shares no code with the
//! program.

use std::collections::{BTreeSet, HashMap, HashSet};

const INPUT_KINDS: [&str; 4] = ["Axiom ", "Hypothesis ", "Conjecture ", "Negated conjecture "];

#[derive(Clone, Debug, PartialEq)]
struct Term {
    name: String,
    arguments: Vec<Term>,
}

impl Term {
    fn parse(text: &str) -> Self {
        let mut open = vec![Self { name: String::new(), arguments: Vec::new() }];
        for piece in text.trim().split_inclusive(['(', ',', ')']) {
            let name = piece.trim_end_matches(['(', ',', ')']);
            let term = Self { name: name.to_owned(), arguments: Vec::new() };
            if piece.ends_with('(') {
                open.push(term);
            } else if !name.is_empty() {
                open.last_mut().unwrap().arguments.push(term);
            }
            if piece.ends_with(')') {
                let finished = open.pop().unwrap();
                open.last_mut().unwrap().arguments.push(finished);
            }
        }
        open.remove(0).arguments.remove(0)
    }

    fn matches<'a>(&'a self, target: &'a Self, bindings: &mut HashMap<&'a str, &'a Self>) -> bool {
        if self.name.starts_with(char::is_uppercase) {
            return *bindings.entry(&self.name).or_insert(target) == target;
        }
        let mut pairs = self.arguments.iter().zip(&target.arguments);
        self.name == target.name && pairs.all(|(own, other)| own.matches(other, bindings))
    }
}

fn is_instance([left, right]: &[Term; 2], from: &Term, to: &Term) -> bool {
    let bindings = &mut HashMap::new();
    left.matches(from, bindings) && right.matches(to, bindings)
}

/// Whether `to` is `from` with one subterm rewritten by `equation`, from left to right.
fn is_one_rewrite(equation: &[Term; 2], from: &Term, to: &Term) -> bool {
    let differences =
        Vec::from_iter(from.arguments.iter().zip(&to.arguments).filter(|(a, b)| a != b));
    is_instance(equation, from, to)
        || (from.name == to.name
            && matches!(differences[..], [(from, to)] if is_one_rewrite(equation, from, to)))
}

/// The sides of a statement that is one equation or disequation, perhaps with a quantifier.
fn sides(statement: &str, sign: &str) -> Option<[Term; 2]> {
    let body = statement.rsplit("] : ").next()?;
    let (left, right) = body.split_once(sign)?;
    [left, right].iter().all(|it| !it.contains(' ')).then(|| [left, right].map(Term::parse))
}

/// What a verification has come across.
#[derive(Debug, Default)]
pub struct Findings {
    pub inputs: BTreeSet<String>,
    pub steps: usize,
    pub links: usize,
    pub has_goal: bool,
}

/// The explanation in `output`, with each statement and its reason on one line.
fn statements(output: &str) -> Vec<String> {
    let lines = output.lines().skip_while(|&line| line != "%");
    let (mut statements, mut is_in_chain) = (Vec::<String>::new(), false);
    for line in lines.take_while(|line| !line.starts_with("% SZS output start")) {
        let text = line.strip_prefix('%').expect("every line is a comment").trim_start();
        is_in_chain = text == "Proof:" || (is_in_chain && !text.is_empty());
        let starts = ["Then ", "We have ", "That is ", "Suppose "];
        let goes_on = line.starts_with("%     ") && !starts.iter().any(|it| text.starts_with(it));
        match statements.last_mut() {
            Some(last) if goes_on && !is_in_chain => *last += &format!(" {text}"),
            _ => statements.push(text.to_owned()),
        }
    }
    statements
}

#[derive(Default)]
struct Reader {
    findings: Findings,
    /// The names and the numbers that may be cited by now, with their statements.
    known: HashMap<String, String>,
    last_name: String,
}

/// Panics unless all that is cited has been stated before, and every chain is valid link by link.
pub fn verify(output: &str) -> Findings {
    let (mut reader, statements) = (Reader::default(), statements(output));
    let mut statements = statements.iter().map(String::as_str);
    let mut goal = None;
    while let Some(statement) = statements.next() {
        let (title, text) = statement.split_once(": ").unwrap_or((statement, ""));
        if title.starts_with("Lemma ") || title == "Goal" {
            let chain = Vec::from_iter(statements.by_ref().take_while(|it| !it.is_empty()));
            reader.verify_chain(text, &chain);
            reader.known.insert(title.to_lowercase(), text.to_owned());
            goal = sides(text, " = ").filter(|_| title == "Goal");
        } else if let Some(denial) = statement.strip_prefix("This contradicts ") {
            let denial = denial.trim_end_matches('.').split(", with ").next().unwrap();
            let [left, right] = goal.take().unwrap();
            assert!(is_instance(&sides(reader.cited(denial), " != ").unwrap(), &left, &right));
            reader.findings.has_goal = true;
        } else {
            reader.read(statement, title, text);
        }
    }
    let last_step = reader.known.get(&format!("({})", reader.findings.steps));
    assert!(reader.findings.has_goal || last_step.is_some_and(|it| it == "Contradiction"));
    reader.findings
}

impl Reader {
    fn read(&mut self, statement: &str, title: &str, text: &str) {
        let (claim, reason) = match statement.strip_suffix(']') {
            Some(rest) => rest
                .split_at(["[from ", "[by ", "[as "].iter().find_map(|it| rest.rfind(it)).unwrap()),
            None => (statement, ""),
        };
        self.verify_reason(reason);
        if let Some(name) = INPUT_KINDS.iter().find_map(|kind| title.strip_prefix(kind)) {
            self.findings.inputs.insert(name.to_owned());
            self.state(name, text);
        } else if let Some(name) =
            ["So ", "Definition "].iter().find_map(|it| title.strip_prefix(it))
        {
            self.state(name.split(',').next().unwrap(), text);
        } else if title == "In particular" {
            self.known.insert(self.last_name.clone(), text.to_owned());
        } else if claim.starts_with('(') {
            self.findings.steps += 1;
            let (number, text) = claim.split_once(' ').unwrap();
            assert_eq!(number, format!("({})", self.findings.steps));
            self.state(number, text.trim());
        }
    }

    fn state(&mut self, name: &str, text: &str) {
        self.known.insert(name.to_owned(), text.to_owned());
        self.last_name = name.to_owned();
    }

    /// The names in the tests' problems start with `in_`, which tells them from other words.
    fn verify_reason(&self, reason: &str) {
        let words = Vec::from_iter(reason.split(' ').map(|word| word.trim_end_matches(',')));
        for pair in words.windows(2) {
            let number = pair[1].strip_prefix('(').and_then(|it| it.strip_suffix(')'));
            if pair[0] == "lemma" {
                self.cited(&pair.join(" "));
            } else if pair[1].starts_with("in_")
                || number.is_some_and(|it| it.parse::<u32>().is_ok())
            {
                self.cited(pair[1]);
            }
        }
    }

    /// The statement for a citation such as `lemma 3`, `axiom in_1` or `(2)`.
    fn cited(&self, citation: &str) -> &str {
        let name = citation.rsplit(' ').next().unwrap();
        let name = if citation.starts_with("lemma ") { citation } else { name };
        self.known.get(name).unwrap_or_else(|| panic!("{citation} has not been stated"))
    }

    fn verify_chain(&mut self, equation: &str, lines: &[&str]) {
        let [start, end] = sides(equation, " = ").unwrap();
        let mut term = lines.get(1).map_or(start.clone(), |first| Term::parse(first));
        assert_eq!(term, start);
        let mut seen = HashSet::new();
        for link in lines.get(2..).unwrap_or_default().chunks(2) {
            let reason = link[0].strip_prefix("= { by ").unwrap().strip_suffix(" }").unwrap();
            let citation = reason.trim_end_matches(", right to left");
            let mut equation = sides(self.cited(citation), " = ").unwrap();
            if citation != reason {
                equation.reverse();
            }
            let next = Term::parse(link[1]);
            assert!(is_one_rewrite(&equation, &term, &next), "{link:?}");
            assert!(seen.insert(link[1]), "the chain comes back to {}", link[1]);
            self.findings.links += 1;
            term = next;
        }
        assert_eq!(term, end);
    }
}
