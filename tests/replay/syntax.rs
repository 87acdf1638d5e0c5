//! Reads terms and clauses, from TPTP text and from trace lines.

use crate::term::{Clause, Literal, Term};
use rustc_hash::FxHashMap;
use serde::Deserialize;
use std::cell::RefCell;
use std::collections::BTreeMap;

thread_local!(static READ: RefCell<FxHashMap<String, Term>> = RefCell::default());

pub fn term(text: &str) -> Term {
    if let Some(term) = READ.with_borrow(|read| read.get(text).copied()) {
        return term;
    }
    let (name, inner) = text.split_once('(').unwrap_or((text, ""));
    let (mut args, mut depth, mut start) = (Vec::new(), 0, 0);
    for (at, byte) in inner.bytes().enumerate() {
        match byte {
            b',' | b')' if depth == 0 => {
                args.push(term(&inner[start..at]));
                start = at + 1;
            }
            b'(' => depth += 1,
            b')' => depth -= 1,
            _ => {}
        }
    }
    let term = Term::new(String::from(name).leak(), args);
    READ.with_borrow_mut(|read| read.insert(text.into(), term));
    term
}

pub fn literal(text: &str) -> Literal {
    if let Some(negated) = text.strip_prefix('~') {
        !literal(negated)
    } else if let Some((s, t)) = text.split_once(" != ") {
        !Literal::equation(term(s), term(t))
    } else if let Some((s, t)) = text.split_once(" = ") {
        Literal::equation(term(s), term(t))
    } else {
        Literal { positive: true, atom: term(text) }
    }
}

pub fn clause(text: &str) -> Clause {
    text.split('|').map(|part| literal(part.trim())).collect()
}

/// Each literal with its multiplicity.
pub type Counted<'a> = BTreeMap<&'a str, usize>;

pub fn expand(counted: &Counted) -> Clause {
    counted.iter().flat_map(|(text, &copies)| std::iter::repeat_n(literal(text), copies)).collect()
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Line<'a> {
    pub rule: &'a str,
    pub literal: &'a str,
    #[serde(borrow, alias = "reason")]
    pub clause: Counted<'a>,
    pub substitution: BTreeMap<&'a str, &'a str>,
    pub premises: Vec<Counted<'a>>,
    pub times: Option<usize>,
    pub kept: Option<usize>,
    pub bound: Option<usize>,
}

impl<'a> Line<'a> {
    pub fn read(text: &'a str) -> crate::Verdict<Self> {
        serde_json::from_str(text).map_err(|error| error.to_string())
    }
}
