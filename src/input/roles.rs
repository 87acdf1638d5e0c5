//! What the role of a clause or a formula means.

use super::error::{Fault, fault};
use super::syntax::Head;
use crate::logic::{InputWarning, Problem};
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
pub fn of_clause<'a>(head: &Head<'a>) -> Result<&'static str, Fault<'a>> {
    known(head, "CNF")
}

pub fn of_formula<'a>(head: &Head<'a>) -> Result<&'static str, Fault<'a>> {
    if head.role == "question" { Ok("conjecture") } else { known(head, "FOF") }
}

fn known<'a>(head: &Head<'a>, language: &str) -> Result<&'static str, Fault<'a>> {
    let (role, at) = (head.role, head.role_at);
    ROLES.iter().copied().find(|&known| known == role).ok_or_else(|| match role {
        "logic" => {
            let message = "the role `logic` names a non-classical logic, and only classical logic is supported";
            fault(at, Status::Inappropriate, message)
        }
        "question" | "type" => {
            let message = format!("the role `{role}` is not supported in {language}");
            fault(at, Status::Inappropriate, message)
        }
        _ => fault(at, Status::InputError, format!("`{role}` is not a TPTP role")),
    })
}

/// The warning for a problem with several conjectures, as provers disagree on what they mean.
pub fn several_conjectures(problem: &Problem) -> Option<InputWarning> {
    let conjectures = problem.formulas.iter().filter(|formula| formula.is_conjecture());
    let count = conjectures.clone().count();
    if count < 2 {
        return None;
    }
    let names = conjectures.take(MAX_NAMED).map(|it| problem.cite(it.label).1.to_owned());
    Some(InputWarning::SeveralConjectures { count, first_names: names.collect() })
}
