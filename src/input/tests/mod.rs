//! What the text means, however it is spelt or saved. Includes are tested through the program.

mod fof;
mod slips;
mod typed;
mod values;

use super::*;
use crate::limits::MAX_TERM_DEPTH;
use crate::limits::watchdog::with_deep_stack;
use crate::logic::Problem;
use crate::status::Status;
use crate::testing::{self, seeded, try_read};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

fn shown(problem: &Problem) -> Vec<String> {
    problem.clauses().map(|clause| problem.terms.show_clause(clause.literals).to_string()).collect()
}

fn clauses_of(text: impl AsRef<[u8]>) -> Vec<String> {
    shown(&try_read(text.as_ref(), &[]).unwrap())
}

fn error_of(text: impl AsRef<[u8]>) -> InputError {
    try_read(text.as_ref(), &[]).unwrap_err()
}

#[track_caller]
fn assert_refused(text: &str, status: Status, place: &str, cause: &str) {
    let error = error_of(text);
    let message = error.to_string();
    assert_eq!(error.status, status, "{message}");
    assert!(
        message.starts_with(&format!("test.p:{place}: ")) && message.contains(cause),
        "{message}"
    );
}

#[test]
fn each_spelling_has_one_meaning() {
    for (written, meant) in [
        ("'cat'('cat') | cat(cat)", "cat(cat) | cat(cat)"),
        (r#"p('X', X, '1', 1, "cat", 'a b')"#, r#"p('X',X0,'1',1,"cat",'a b')"#),
        (r#"p('it\'s \\', "\"", +7, -0, -7)"#, r#"p('it\'s \\',"\"",7,0,-7)"#),
        ("'$true' | '='(a, b)", "'$true' | '='(a,b)"),
        ("((p | (q)) | ~(r) | ~ ((~ s)))", "p | q | ~r | s"),
        ("~(a = b) | ~ a = b | ~(a != b) | Y != X", "a != b | a != b | a = b | X0 != X1"),
        ("$false | p | ~$true | ~($true)", "p"),
        ("($false)", "$false"),
        ("p( % one\n a /* two */ ) # \n", "error"),
        ("p(\n  # a comment line\n a /* two */ )", "p(a)"),
        ("p(`X, 'X', X) | `Q_1(`F(a))", "p('X','X',X0) | 'Q_1'('F'(a))"),
        ("p(1/* */, \"\") | X=1|~a!=b", "p(1,\"\") | X0 = 1 | a = b"),
        ("p, inference(r, [status(thm)], [c:[bind(X,$fot(a))]]), [note, 1.5]", "p"),
    ] {
        let read = try_read(format!("cnf(c,axiom,{written}).").as_bytes(), &[]);
        assert_eq!(
            read.map_or("error".to_owned(), |problem| shown(&problem).concat()),
            meant,
            "{written}"
        );
    }
}

#[test]
fn every_annotation_of_the_grammar_is_read_and_leaves_no_trace() {
    for annotation in [
        "unknown",
        "-3",
        "`Parent, []",
        "file(inc), [`A, 'b c', \"d\", X, -1/2, 0.5E-3, 01e2, a:b:[c]]",
        "[file('f',1), theory(equality,[rst]), creator(me,[],[])]",
        "introduced(definition,[new_symbols(naming,[`N])],[])",
        "inference(r,[],[[a,b]:[c], 1:d, inference(s,[],[])])",
        "a, [$cnf(~(a)), $cnf(((q(X) | ~ $less(1,2.0) | X != b))), $fot($$f(`X,Y))]",
        "a, [$fof(![X,Y]: ?[Z]: (q => ~r(X))), $fof(q <=> (r <= s)), $fof(q ~| (r ~& a = b))]",
        "a, [$fof(q & r & (s | t | (u <~> v))), $fof(([q, r] --> [])), $fof(#[X]: q(X))]",
        "a, [bind_type(X,$thf($i > $o)), $thf(^[X: $i]: ((&) @ (!! @ q) @ ')'))]",
        "a, [$tff(f: ($i * $i) > $o), $tff({$box(#1)} @ (q)), $tff([.] $let(a: $int, a := -1, q))]",
    ] {
        let problem = try_read(format!("cnf(`C,axiom-1,p,{annotation}).").as_bytes(), &[]);
        let problem = problem.unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(shown(&problem), ["p"]);
        assert_eq!(problem.terms.signature.len(), 1, "{annotation}");
    }
}

#[test]
fn symbols_are_numbered_from_the_left_with_equality_before_its_sides() {
    let problem = try_read(b"cnf(c,axiom,p(f(a,g(b)),c) | h(d) != 1 | q).", &[]).unwrap();
    let names: Vec<&str> = problem.terms.signature.iter().map(|(_, s)| &*s.name).collect();
    assert_eq!(names, ["p", "f", "a", "g", "b", "c", "=", "h", "d", "1", "q"]);
}

#[test]
fn a_name_is_another_symbol_at_another_arity_or_in_another_place() {
    let problem =
        try_read(br#"cnf(c,axiom,p | p(p) | p(p(p),p) | 'p' | q(1,'1',"1"))."#, &[]).unwrap();
    assert_eq!(
        problem.terms.signature.iter().filter(|(_, symbol)| &*symbol.name == "p").count(),
        5
    );
    assert_eq!(problem.terms.signature.len(), 9);
}

#[test]
fn a_clause_with_true_counts_but_is_dropped() {
    let problem =
        try_read(b"cnf(a,axiom,p | $true). cnf(b,axiom,~$false). cnf(1,plain,q).", &[]).unwrap();
    assert_eq!((shown(&problem), problem.input_clauses), (vec!["q".to_owned()], 3));
}

#[test]
fn every_role_but_conjecture_asserts_its_clause() {
    let roles = "axiom hypothesis definition assumption lemma theorem corollary negated_conjecture \
                 plain unknown interpretation fi_domain fi_functors fi_predicates axiom-local";
    for role in roles.split(' ') {
        assert_eq!(clauses_of(format!("cnf(c,{role},p).")), ["p"], "{role}");
    }
}

#[test]
fn an_error_has_its_status_its_place_and_its_cause() {
    use Status::{Inappropriate, InputError, SyntaxError};
    for (text, status, place, cause) in [
        ("cnf(a,axiom,p).\ncnf(b,axiom,~p", SyntaxError, "2:15", "the end of the file"),
        ("cnf(a,axiom,p)\n\n", SyntaxError, "1:15", "expected `.`"),
        ("cnf(a,axiom,p(a,", SyntaxError, "1:17", "the end of the file"),
        ("cnf(a,axiom,p).\n/* open", SyntaxError, "2:1", "never closed"),
        ("cnf(a,axiom,p(a /* open)).", SyntaxError, "1:17", "never closed"),
        ("cnf(a,axiom,p(f(a,,b))).", SyntaxError, "1:19", "found `,`"),
        ("cnf(a,axiom,p & q).", SyntaxError, "1:15", "found `&`"),
        ("cnf(a,axiom,p, ~q).", SyntaxError, "1:16", "an annotation"),
        ("cnf(a,axiom,~(p | q)).", SyntaxError, "1:17", "a single literal"),
        ("cnf(a,axiom,a = ).", SyntaxError, "1:17", "found `)`"),
        ("cnf(a,axiom,p('open)).\n", SyntaxError, "1:23", "the end of the"),
        ("/* é */ cnf(a,axiom,p(é)).", SyntaxError, "1:23", "ASCII"),
        ("cnf(a,axiom,p).\0cnf(b,axiom,~p).", SyntaxError, "1:16", "0x00"),
        ("cnf(a,axiom,p).\r\rCNF(b,axiom,~p).", SyntaxError, "3:1", "found `CNF`"),
        ("cnf(a,axiom,X | p).", SyntaxError, "1:15", "`X` cannot be a predicate"),
        ("cnf(a,axiom,p(X(a))).", SyntaxError, "1:16", "found `(`"),
        ("cnf(a,axiom,p => q).", SyntaxError, "1:15", "found `=`"),
        ("cnf(a,axiom,p(`x)).", SyntaxError, "1:16", "a capital"),
        ("cnf(a,axiom,p('')).", SyntaxError, "1:16", "between the quotes"),
        (r"cnf(a,axiom,p('\n')).", SyntaxError, "1:17", "after the backslash"),
        ("cnf(a,axiom,p(07)).", SyntaxError, "1:16", "found `7`"),
        ("cnf(a,axiom,p,$cnf(p & q)).", SyntaxError, "1:22", "found `&`"),
        ("cnf(a,axiom,p,$fof(p => q => r)).", SyntaxError, "1:27", "without brackets"),
        ("cnf(a,axiom,p,$thf([p)).", SyntaxError, "1:22", "expected `]`"),
        ("cnf(a,axiom,p,$thf(p /* )).", SyntaxError, "1:22", "never closed"),
        ("cnf(a,axiom,p,$thf(p", SyntaxError, "1:21", "the end of the file"),
        ("include(Inc).", SyntaxError, "1:9", "a file name"),
        ("include(inc,*,).", SyntaxError, "1:15", "a name"),
        ("cnf(a,axiom,$Own | $true(a)).", Inappropriate, "1:13", "`$Own`"),
        ("cnf(a,axiom,$true = a).", Inappropriate, "1:13", "`$true`"),
        ("cnf(a,conjeture,p).", InputError, "1:7", "`conjeture` is not a TPTP role"),
        ("cnf(a,question,p).", Inappropriate, "1:7", "`question`"),
        ("cnf(a,axiom,q | $less(2,1)).", Inappropriate, "1:17", "`$less`"),
        ("cnf(a,axiom,p($sum(2,1))).", Inappropriate, "1:13", "`$sum`"),
        ("cnf(a,axiom,p(1/0)).", SyntaxError, "1:16", "found `/`"),
        ("cnf(a,axiom,p | q & r).", SyntaxError, "1:19", "found `&`"),
        ("cnf(a,axiom,$$own).", Inappropriate, "1:13", "`$$own`"),
        (
            "cnf(a,axiom,p).\nthf(b,axiom,p => q).",
            Inappropriate,
            "2:1",
            "only CNF, FOF, TFF and TCF",
        ),
        ("include('absent.ax').\nthf(t,type,p: $o).", Inappropriate, "2:1", "THF"),
        ("tpi(a,start_group,g).", Inappropriate, "1:1", "TPI"),
    ] {
        assert_refused(text, status, place, cause);
    }
}

#[test]
fn the_long_form_of_an_error_points_at_the_column() {
    let expected = "test.p:1:15: expected `|`, `,` or `)`, found `q`\n    cnf(a,axiom,p q).\n                  ^";
    assert_eq!(format!("{:#}", error_of("cnf(a,axiom,p q).")), expected);
}

#[test]
fn however_a_file_is_saved_it_reads_the_same() {
    let text =
        "% Gödel\n% Status : Satisfiable\ncnf(a,axiom,p(a)).\n# note\ncnf(b,axiom,\n  ~q).\n% end";
    let marked = format!("\u{FEFF}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let variants: [Vec<u8>; 10] = [
        text.into(),
        marked.clone().into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|c| c as u8).collect(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        marked.chars().flat_map(|c| (c as u32).to_le_bytes()).collect(),
        format!("{text}\n\u{1A}").into(),
    ];
    for bytes in variants {
        assert_eq!(clauses_of(&bytes), ["p(a)", "~q"]);
        let source = Source::new("test.p".as_ref(), bytes).unwrap();
        assert_eq!(Header::parse(&source.text).status.as_deref(), Some("Satisfiable"));
    }
}

#[test]
fn nesting_is_read_up_to_the_limit_and_refused_beyond() {
    let nest =
        |open: &str, core: &str, close: &str, n| [&open.repeat(n), core, &close.repeat(n)].concat();
    let read = |clause: String| try_read(format!("cnf(c,axiom,{clause}).").as_bytes(), &[]);
    with_deep_stack(|| {
        let deepest = nest("f(", "a", ")", MAX_TERM_DEPTH - 1);
        assert_eq!(shown(&read(deepest.clone()).unwrap()), [deepest]);
        for clause in [
            nest("f(", "a", ")", MAX_TERM_DEPTH),
            nest("f(", "a", ")", 100_000),
            nest("f(", "a", "", 100_000),
            nest("(", "p", ")", 100_000),
            nest("~", "p", "", 100_000),
            nest("f(", "`A", ")", 100_000),
            format!("p, $thf({})", nest("{", "a", "}", 100_000)),
            format!("p, $fof({})", nest("[", "a", "", 100_000)),
            format!("p, {}", nest("[", "a", "]", 100_000)),
            format!("p, {}", nest("a:", "a", "", 100_000)),
            format!("p, $fof({})", nest("~", "a", "", 100_000)),
            format!("p, $fof({})", nest("![X,Y]:", "a", "", 100_000)),
        ] {
            assert!(read(clause).unwrap_err().to_string().contains("deeper than the limit"));
        }
        // The parser's largest frames, just within the limit.
        for annotation in [
            nest("g(", "a", ")", MAX_TERM_DEPTH),
            format!("$tff({})", nest("(", "a", ")", MAX_TERM_DEPTH)),
            // The crate would backtrack for ever over this.
            format!("$tff({})", nest("p((", "a", "))", 100)),
        ] {
            assert_eq!(shown(&read(format!("p, {annotation}")).unwrap()), ["p"]);
        }
    });
}

fn awkward_clauses() -> impl Strategy<Value = Vec<String>> {
    const LEAVES: &[&str] =
        &["a", "'a'", "'A'", "`A", r"'\\\''", "'% ('", "\"a\"", r#""\"""#, "7", "-7", "X", "Y_1"];
    let term = testing::term(LEAVES, 2);
    let equation = (term.clone(), select(&["=", "!="][..]), term.clone())
        .prop_map(|(s, op, t)| format!("{s} {op} {t}"));
    let atom = prop_oneof![4 => testing::atom(term), 2 => equation];
    let literal = (select(&["{}", "~{}", "~({})", "({})"][..]), atom)
        .prop_map(|(form, atom)| form.replace("{}", &atom));
    vec(vec(literal, 1..5).prop_map(|literals| literals.join("|")), 1..5)
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn printed_clauses_read_back_as_the_same_terms(clauses in awkward_clauses()) {
        let printed = clauses_of(testing::tptp(&clauses));
        let both = try_read(testing::tptp(&[&clauses[..], &printed].concat()).as_bytes(), &[]).unwrap();
        for index in 0..clauses.len() {
            prop_assert_eq!(both.clause(index).literals, both.clause(clauses.len() + index).literals);
        }
    }

    #[test]
    fn mutated_input_is_read_or_refused_with_a_place(
        clauses in awkward_clauses(),
        edits in vec((any::<Index>(), 0..3usize, select(&b"()[],.|~'\"\\%/*#$=!:aX0 \r\n\0\xFF"[..])), 1..4),
    ) {
        let mut text = format!("/* */ {}cnf(z,plain,p,file('f',[x:1])).", testing::tptp(&clauses)).into_bytes();
        for (place, removed, byte) in edits {
            let start = 4 + place.index(text.len() - 4);
            text.splice(start..text.len().min(start + removed), [byte]);
        }
        if let Err(error) = try_read(&text, &[]) {
            prop_assert!(error.status.is_bad_input() && format!("{error:#}").starts_with("test.p:"), "{}", error);
        }
    }

    #[test]
    fn a_truncated_clause_is_never_dropped_silently(clauses in awkward_clauses(), cut: Index) {
        let text = testing::tptp(&clauses);
        let kept = text[..cut.index(text.len())].trim_end();
        prop_assert_eq!(try_read(kept.as_bytes(), &[]).is_ok(), kept.is_empty() || kept.ends_with(")."));
    }
}
