//! What the texts of typed and untyped interpretations have in common.

use crate::check::rejection::Rejection;
use crate::check::scanner::Scanner;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Domain,
    Functors,
    Predicates,
    /// Functions and predicates alike.
    Mappings,
}

/// Reads `LANGUAGE(NAME, ROLE,`.
pub fn role(scanner: &mut Scanner<'_>, language: &str) -> Result<Role, Rejection> {
    const ROLES: [(&[&str], Role); 5] = [
        (&["fi_domain"], Role::Domain),
        (&["fi_functors"], Role::Functors),
        (&["fi_predicates"], Role::Predicates),
        (&["interpretation", "-", "domains"], Role::Domain),
        (&["interpretation", "-", "mappings"], Role::Mappings),
    ];
    scanner.expect(&[language, "("])?;
    scanner.name()?;
    scanner.expect(&[","])?;
    let Some(&(tokens, role)) = ROLES.iter().find(|(tokens, _)| scanner.is_at(tokens)) else {
        return Err(scanner.unexpected("a role of a finite interpretation"));
    };
    scanner.expect(tokens)?;
    scanner.expect(&[","])?;
    Ok(role)
}

/// Reads past opening brackets, and counts them.
pub fn open_brackets(scanner: &mut Scanner<'_>) -> usize {
    let mut count = 0;
    while scanner.eat("(") {
        count += 1;
    }
    count
}
