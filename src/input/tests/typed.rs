//! What a typed statement means, and how a faulty one is refused.

use super::{assert_refused, error_of};
use crate::input::{ReadOptions, Source, read_and_count};
use crate::limits::watchdog::with_deep_stack;
use crate::limits::{Budget, MAX_TYPED_DEPTH};
use crate::logic::{Body, InputWarning, Omission, Problem};
use crate::status::Status::{Inappropriate, InputError, SyntaxError, TypeError};
use crate::testing::{clausified, try_read};
use std::path::Path;

const DECLARATIONS: &str = "\
tff(t,type,room: $tType). tff(t,type,list: $tType > $tType). tff(t,type,hall: room).
tff(t,type,lit: room > $o). tff(t,type,door: (room * room) > $o). tff(t,type,pick: $o > room).
tff(t,type,nil: !> [A: $tType] : list(A)). tff(t,type,cons: !> [A: $tType] : ((A * list(A)) > list(A))).
";

/// A problem whose formula starts the fifth line.
fn axiom(formula: &str) -> String {
    format!("{DECLARATIONS}tff(f,axiom,\n{formula}).")
}

fn problem_of(text: &str) -> Problem {
    try_read(text.as_bytes(), &[]).unwrap_or_else(|error| panic!("{error}"))
}

/// Each statement as it is printed, and whether it is a first-order formula.
fn statements(text: &str) -> Vec<(String, bool)> {
    let problem = problem_of(text);
    let shown = problem.formulas.iter().map(|input| match &input.body {
        Body::Formula(formula) => (formula.show(&problem.terms).to_string(), true),
        Body::Expression(expression) => (expression.show(&problem.terms).to_string(), false),
    });
    shown.collect()
}

const MEANINGS: [(&str, &str, bool); 16] = [
    ("![R: room, X]: (lit(R) => p(X))", "! [X0: room,X1: $i] : (lit(X0) => p(X1))", true),
    ("'lit'('hall') & `Q", "(lit(hall) & 'Q')", true),
    (
        "![A: $tType, X: A]: cons(A,X,nil(A)) != nil(A)",
        "! [X0: $tType,X1: X0] : cons(X0,X1,nil(X0)) != nil(X0)",
        true,
    ),
    ("![R: room]: ?[R: $o]: lit(pick(R))", "! [X0: room] : ? [X1: $o] : lit(pick(X1))", false),
    ("lit(pick($true))", "lit(pick($true))", true),
    ("lit(pick(lit(hall)))", "lit(pick(lit(hall)))", false),
    ("![B: $o]: (B | ~ B)", "! [X0: $o] : (X0 | ~ X0)", false),
    ("~ hall = hall", "~ (hall = hall)", false),
    ("~ lit(hall) != ~ q", "~ (lit(hall) != (~ q))", false),
    ("$ite(q, hall, pick(r)) = hall", "($ite(q,hall,pick(r)) = hall)", false),
    ("[hall, q] != [hall, q]", "[hall,q] != [hall,q]", true),
    (
        "$let(f: room > $o, f(R) := door(R,R), f(hall))",
        "$let(f: room > $o, f(X0) := door(X0,X0), f(hall))",
        false,
    ),
    (
        "$let([a: room, b: $o], [a := hall, b := q], b)",
        "$let([a: room, b: $o], [a := hall, b := q], b)",
        false,
    ),
    (
        "$let([a: room, b: $i], [a, b] := [hall, c], lit(a))",
        "$let([a: room, b: $i], [a,b] := [hall,c], lit(a))",
        false,
    ),
    ("[q, r] --> []", "((q & r) => $false)", true),
    (
        "$less($sum(1,+2), $to_int(2/4)) & 1/2 = 2/4",
        "($less($sum(1,2),$to_int(2/4)) & 2/4 = 2/4)",
        true,
    ),
];

#[test]
fn each_statement_is_printed_as_it_was_read() {
    for (written, meant, is_formula) in MEANINGS {
        let expected = [(meant.to_owned(), is_formula)];
        assert_eq!(statements(&axiom(written)), expected, "{written}");
        assert_eq!(statements(&axiom(meant)), expected, "{meant}");
    }
}

#[test]
fn the_crate_reads_what_it_can_and_our_parser_agrees_with_it() {
    let count = |text: &str| {
        let source = Source::new(Path::new("test.p"), text.into()).unwrap();
        let counts = read_and_count(&source, ReadOptions::default(), &Budget::default()).unwrap().1;
        counts.all - counts.whole
    };
    for (written, meant, is_formula) in MEANINGS {
        let is_beyond_crate =
            ["$let", "[hall", "[q", "`", "~ hall", "!= ~"].iter().any(|it| written.contains(it));
        assert_eq!(count(&axiom(written)), u64::from(is_beyond_crate), "{written}");
        // The crate knows no form feed, so this goes to our parser.
        let ours = axiom(&format!("(\x0c{written})"));
        assert_eq!((count(&ours), statements(&ours)), (1, vec![(meant.to_owned(), is_formula)]));
    }
    let long = vec!["lit(hall)"; 5000].join(" & ");
    assert_eq!(count(&axiom(&long)), 0);
}

#[test]
fn untyped_statements_get_the_default_types_wherever_they_stand() {
    let text =
        "cnf(a,axiom,p(X) | q). tff(t,type,p: $i > $o). tff(t,type,s: $tType). tff(t,type,c: s).
        tcf(b,axiom,![Y: s]: (Y = c | p(Z))). fof(c,axiom,c = c).";
    let shown = Vec::from_iter(statements(text).into_iter().map(|it| it.0));
    assert_eq!(
        shown,
        ["! [X0: $i] : (p(X0) | q)", "! [X1: $i] : ! [X0: s] : (X0 = c | p(X1))", "c = c"]
    );
}

#[test]
fn one_name_at_two_arities_is_two_symbols_and_an_unused_name_is_kept_free() {
    let text = "tff(t,type,s: $tType). tff(t,type,sk0: s). tff(t,type,p: s > $o). tff(t,type,p: (s * s) > $o).
        tff(a,axiom,?[X: s]: (p(X) & ~ p(X,X))).";
    assert_eq!(crate::testing::shown(&clausified(text, &[])), ["p(sk0_1)", "~p(sk0_1,sk0_1)"]);
}

#[test]
fn any_mention_of_numbers_rules_out_a_model() {
    for text in [
        "tff(a,axiom,1 != 2).",
        "tff(a,axiom,![X: $rat, Y: $rat]: X = Y).",
        "tff(t,type,c: $real).",
    ] {
        assert!(problem_of(text).omits(Omission::Arithmetic), "{text}");
    }
    assert!(!problem_of(&axiom("lit(hall)")).is_partial());
}

#[test]
fn mixed_connectives_are_read_as_in_fof() {
    let problem = problem_of(&axiom("q <=> r & lit(hall) | q"));
    let [InputWarning::MixedConnectives { place, reading, .. }] = &problem.warnings[..] else {
        panic!()
    };
    assert_eq!([place, reading], ["test.p:5:9", "(q <=> ((r & lit(hall)) | q))"]);
}

#[test]
fn a_faulty_formula_is_refused_with_its_place_and_cause() {
    for (formula, status, column, cause) in [
        (
            "lit(hall) & lit(k)",
            TypeError,
            17,
            "`k` has the type `$i` by default, but `room` is expected",
        ),
        ("p(hall)", TypeError, 3, "`room`, but `$i` is expected, as `p` is not declared"),
        ("hall", TypeError, 1, "`hall` has the type `room`, but `$o` is expected"),
        ("lit(lit(hall))", TypeError, 5, "`lit(...)` has the type `$o`, but `room` is expected"),
        ("c = c & c", TypeError, 9, "`c` has the type `$i` by default, but `$o`"),
        (
            "![A: $tType, B: $tType, L: list(A)]: L = nil(B)",
            TypeError,
            42,
            "`list(B)`, but `list(A)`",
        ),
        ("![A: $tType]: p(A)", TypeError, 17, "found a variable of the kind `$tType`"),
        ("nil(hall) = nil(hall)", TypeError, 5, "expected a type"),
        ("nil = nil", TypeError, 1, "`nil` takes 1 argument, but here it has 0"),
        ("![L: list]: q", TypeError, 6, "`list` takes 1 argument"),
        ("![K: key]: q", TypeError, 6, "the type `key` is not declared"),
        ("$ite(q, hall, c) = hall", TypeError, 15, "`$i` by default, but `room`"),
        ("$ite(q, r)", TypeError, 1, "`$ite` takes 3 arguments"),
        ("[hall] = [hall, hall]", TypeError, 10, "`[room,room]`, but `[room]`"),
        ("$distinct(hall, c)", TypeError, 17, "but `room` is expected"),
        ("$less(1, 2.0)", TypeError, 10, "`2.0` has the type `$real`, but `$int`"),
        ("$less(hall, hall)", TypeError, 7, "expects `$int`, `$rat` or `$real`"),
        ("$let(a: room, a := q, lit(a))", TypeError, 20, "but `room` is expected"),
        ("$let(a: room, b := hall, q)", TypeError, 15, "no type for `b`"),
        ("$let([a: room, b: room], a := hall, q)", TypeError, 16, "`b` a type, but no definition"),
        ("$let(a: room, a := hall, q) & lit(a)", TypeError, 35, "`$i` by default"),
        ("$let(f: room > room, f(hall) := hall, q)", SyntaxError, 24, "different variables"),
        ("![R: room]: lit(R) & lit(R)", InputError, 26, "`R` is free"),
        ("q => r => q", SyntaxError, 8, "without brackets"),
        ("lit(hall hall)", SyntaxError, 10, "expected `,` or `)`"),
        ("lit @ hall", Inappropriate, 5, "the application `@` is higher-order"),
        ("(^[R: room]: R) = q", Inappropriate, 2, "the lambda abstraction `^`"),
        ("![F: room > $o]: q", Inappropriate, 6, "a function type in this place is higher-order"),
        ("{$box} @ (q)", Inappropriate, 1, "`{$box}`, is non-classical"),
        ("q => [.] q", Inappropriate, 6, "the modality `[.]`"),
        ("<.> q", Inappropriate, 1, "the modality `<.>`"),
        ("lit(#[R: room]: lit(R))", Inappropriate, 5, "choice"),
        ("![R: room]: ?[A: $tType]: q", Inappropriate, 15, "dependent types"),
        ("$$own(hall)", Inappropriate, 1, "`$$own`"),
    ] {
        assert_refused(&axiom(formula), status, &format!("5:{column}"), cause);
    }
}

#[test]
fn a_faulty_declaration_is_refused_with_its_place_and_cause() {
    for (statement, status, column, cause) in [
        (
            "tff(t,type,hall: $i).",
            TypeError,
            12,
            "`$i` here, but it was already declared with the type `room`",
        ),
        (
            "tff(a,axiom,p(c)). tff(t,type,c: room).",
            TypeError,
            31,
            "already used, with the default type `$i`",
        ),
        ("tff(t,type,list: $tType).", TypeError, 12, "`list` takes 1 argument"),
        ("tff(t,type,f: $tType > room).", TypeError, 15, "through `!>`"),
        ("tff(t,type,f: list(A)).", InputError, 20, "`A` is free"),
        ("tff(t,type,f: room > room > room).", Inappropriate, 22, "higher-order"),
        ("tff(t,type,v: room > $tType).", Inappropriate, 12, "dependent types"),
        ("tff(t,type,room << $i).", Inappropriate, 17, "subtype"),
        ("tff(t,type,$sum: room).", Inappropriate, 12, "cannot be declared"),
        (
            "tff(s,logic,$modal == [$modalities == $modal_system_K]).",
            Inappropriate,
            7,
            "non-classical",
        ),
        ("thf(a,axiom,q).", Inappropriate, 1, "THF, which is higher-order"),
        ("tff(t,type,q).", SyntaxError, 13, "`:` and a type"),
    ] {
        assert_refused(
            &format!("{DECLARATIONS}{statement}"),
            status,
            &format!("4:{column}"),
            cause,
        );
    }
}

#[test]
fn the_deepest_statements_are_clausified_and_deeper_ones_are_refused() {
    let nest = |open: &str, core: &str, close: &str, depth: usize| {
        axiom(&format!("{}{core}{}", open.repeat(depth), close.repeat(depth)))
    };
    for (open, core, close, levels) in [
        ("(", "q", ")", 1),
        ("~", "q", "", 1),
        ("(q & ", "r", ")", 1),
        ("lit(pick(", "q", "))", 2),
        ("$ite(q,r,", "q", ")", 1),
        ("$let(b: $o, b := q, ", "b", ")", 1),
        ("![R: room]:", "q", "", 1),
    ] {
        with_deep_stack(|| {
            assert!(
                clausified(&nest(open, core, close, MAX_TYPED_DEPTH / levels - 2), &[]).len() > 0
            );
            let error = error_of(nest(open, core, close, 4 * MAX_TYPED_DEPTH));
            assert!(error.to_string().contains("nested deeper"), "{open}: {error}");
        });
    }
}
