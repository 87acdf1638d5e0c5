//! What is read with a warning: mixed connectives, and one name for several symbols.

use super::error_of;
use crate::limits::{MAX_FORMULA_DEPTH, watchdog::with_deep_stack};
use crate::status::Status;
use crate::testing::{seeded, try_read};
use proptest::prelude::*;
use proptest::{collection::vec, sample::select};

fn warnings(text: &str) -> Vec<String> {
    try_read(text.as_bytes(), &[]).unwrap().warnings.iter().map(ToString::to_string).collect()
}

fn meaning(formula: &str) -> Result<String, Status> {
    let problem = try_read(format!("fof(f,axiom,{formula}).").as_bytes(), &[]);
    let problem = problem.map_err(|error| error.status)?;
    Ok(problem.formulas[0].formula().unwrap().show(&problem.terms).to_string())
}

#[test]
fn mixed_connectives_get_one_warning_with_the_place_and_the_reading() {
    for (written, column, reading) in [
        ("p <=> a = b & q", 25, "p <=> (a = b & q)"),
        ("p&q|~r=>s", 16, "((p& q)| ~r)=> s"),
        ("![X]: (p(X,a) | q /* */ & r) & s", 37, "![X]: (p(X,a) | (q & r)) & s"),
        ("![X]: p(X) & q => r", 28, "(![X]: p(X) & q) => r"),
        ("[p & q | r] --> []", 20, "(((p & q) | r))=>(( $false))"),
    ] {
        let [warning] = &warnings(&format!("fof(f,axiom,{written})."))[..] else { panic!() };
        assert!(warning.starts_with(&format!("test.p:1:{column}: ")), "{warning}");
        assert!(warning.ends_with(&format!("read as `{reading}`")), "{warning}");
        assert_eq!(meaning(written), meaning(reading));
    }
    let long = format!("fof(f,axiom,q | {} | r).", ["p"; 5000].join(" & "));
    let [warning] = &warnings(&long.repeat(3))[..] else { panic!() };
    assert!(
        warning.contains("and 2 more") && warning.contains("`... (p & p") && warning.len() < 400
    );
    assert!(warnings("fof(f,axiom,(p & `Q & r) | s, [$fof(p & q | r)]).").is_empty());
}

#[test]
fn the_brackets_of_precedence_count_towards_the_limit() {
    let nest = |n| format!("{}p{}", "(p | q & ".repeat(n), ")".repeat(n));
    with_deep_stack(|| {
        assert_eq!(warnings(&format!("fof(f,axiom,{}).", nest(MAX_FORMULA_DEPTH / 2))).len(), 1);
        let error = error_of(format!("fof(f,axiom,{}).", nest(MAX_FORMULA_DEPTH / 2 + 1)));
        assert!(error.to_string().contains("deeper than the limit"));
    });
}

#[test]
fn a_shared_name_gets_a_warning_with_both_places() {
    let text = "fof(a,axiom,p(f(a)) & p(f(b))).\ncnf(b,axiom,q('f'(a,b)) | a | q(f(b,a))).";
    let expected = [
        "`f` is a function of arity 1 at test.p:1:15 and a function of arity 2 at test.p:2:15",
        "`a` is a function of arity 0 at test.p:1:17 and a predicate of arity 0 at test.p:2:27",
    ];
    assert_eq!(warnings(text), expected.map(|it| format!("{it}; these are two unrelated symbols")));
    assert!(warnings(r#"cnf(c,axiom,'='(1,'1',"1") | a = "a")."#).is_empty());

    let many: String = (0..13).map(|n| format!("cnf(c,axiom,p{n} | p{n}(a)).")).collect();
    assert_eq!(warnings(&many)[10..], ["the name of another symbol is used in 3 more cases"]);
}

/// Brackets `tokens` from the outside in, at its loosest connectives. `None` if those do not associate.
fn bracketed(tokens: &[String]) -> Option<String> {
    for rank in [["<=>", "<~>"], ["=>", "<="], ["|", "~|"], ["&", "~&"]] {
        let is_loosest = |token: &String| rank.contains(&token.as_str());
        let signs: Vec<&String> = tokens.iter().filter(|it| is_loosest(it)).collect();
        let Some(&first) = signs.first() else { continue };
        if signs.len() > 1 && signs.iter().any(|&sign| sign != "&" && sign != "|") {
            return None;
        }
        let operands: Option<Vec<String>> = tokens.split(is_loosest).map(bracketed).collect();
        return Some(format!("({})", operands?.join(first)));
    }
    Some(tokens[0].clone())
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn connectives_are_read_by_their_ranks_or_refused(
        signs in vec(select(&["&", "&", "&", "|", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"][..]), 1..7),
    ) {
        let mut tokens = vec!["p".to_owned()];
        for (n, sign) in signs.into_iter().enumerate() {
            tokens.extend([sign.to_owned(), format!("~q{n}(a,b)")]);
        }
        let expected = bracketed(&tokens).map(|formula| meaning(&formula).unwrap());
        prop_assert_eq!(meaning(&tokens.join(" ")), expected.ok_or(Status::SyntaxError));
    }
}
