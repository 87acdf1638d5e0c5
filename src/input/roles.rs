//! What the role of a clause or a formula means.

use super::syntax::{Fault, Located, fault};
use crate::logic::Problem;
use crate::status::Status;

/// The roles that are read as they are written. All but `conjecture` assert what they mark.
const ROLES: [&str; 15] = [
    "axiom",
    "negated_conjecture",
    "conjecture",
    "hypothesis",
    "plain",
    "definition",
    "assumption",
    "lemma",
    "theorem",
    "corollary",
    "unknown",
    "interpretation",
    "fi_domain",
    "fi_functors",
    "fi_predicates",
];

/// The most conjectures that the warning names.
const MAX_NAMED: usize = 10;

/// A clause cannot be a `question`. Its variables are universal, so it could not ask for a value.
pub fn of_clause<'a>(role: &Located<'a, &str>) -> Result<&'static str, Fault<'a>> {
    known(role, "CNF")
}

pub fn of_formula<'a>(role: &Located<'a, &str>) -> Result<&'static str, Fault<'a>> {
    if role.value == "question" { Ok("conjecture") } else { known(role, "FOF") }
}

fn known<'a>(role: &Located<'a, &str>, language: &str) -> Result<&'static str, Fault<'a>> {
    let &Located { value: role, at } = role;
    ROLES.iter().copied().find(|&known| known == role).ok_or_else(|| match role {
        "question" | "type" | "logic" => {
            let message = format!("the role `{role}` is not supported in {language}");
            fault(at, Status::Inappropriate, message)
        }
        _ => fault(at, Status::InputError, format!("`{role}` is not a TPTP role")),
    })
}

/// The warning for a problem with several conjectures, as provers disagree on what they mean.
pub fn several_conjectures(problem: &Problem) -> Option<String> {
    let conjectures = problem.formulas.iter().filter(|formula| formula.is_conjecture());
    let count = conjectures.clone().count();
    if count < 2 {
        return None;
    }
    let named = conjectures.take(MAX_NAMED).map(|it| format!("`{}`", problem.cite(it.label).1));
    let mut names = named.collect::<Vec<_>>().join(", ");
    if count > MAX_NAMED {
        names += &format!(" and {} more", count - MAX_NAMED);
    }
    Some(format!(
        "there are {count} conjectures ({names}), and all of them must be proved; \
         E and Vampire settle for proving one"
    ))
}
