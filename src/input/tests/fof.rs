//! What a formula means, and how a faulty one is refused.

use super::{assert_refused, error_of, shown};
use crate::input::{ReadOptions, Source, read, read_and_count};
use crate::limits::watchdog::with_deep_stack;
use crate::limits::{Budget, MAX_FORMULA_DEPTH, MAX_TERM_DEPTH, Stop};
use crate::logic::{Connective, Formula, Problem};
use crate::status::Status;
use crate::testing::{self, seeded, try_read};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

fn problem_of(text: &str) -> Problem {
    try_read(text.as_bytes(), &[]).unwrap_or_else(|error| panic!("{error}"))
}

fn axiom(formula: &str) -> String {
    format!("fof(f,axiom,{formula}).")
}

fn meaning(formula: &str) -> String {
    let problem = problem_of(&axiom(formula));
    problem.formulas[0].formula().unwrap().show(&problem.terms).to_string()
}

/// Each formula as `name role variables: formula`.
fn listed(problem: &Problem) -> Vec<String> {
    let lines = problem.formulas.iter().map(|input| {
        let (name, formula) =
            (problem.cite(input.label).1, input.formula().unwrap().show(&problem.terms));
        format!("{name} {} {}: {formula}", input.label.role, input.variables)
    });
    lines.collect()
}

#[test]
fn each_spelling_has_one_meaning() {
    for (written, meant) in [
        ("p & q & r", "(p & q & r)"),
        ("(p | q) | ((r))", "((p | q) | r)"),
        ("p=>q", "(p => q)"),
        ("p<=q", "(q => p)"),
        ("p<=>q", "(p <=> q)"),
        ("p<~>q", "~ (p <=> q)"),
        ("p~|~q", "~ (p | ~q)"),
        ("p~&q", "~ (p & q)"),
        ("~p & ~ ~(q) & ~ ~(r | s)", "(~p & q & ~ ~ (r | s))"),
        ("~$true | ~($false) | $true", "($false | $true | $true)"),
        ("a=b=>a!=b", "(a = b => a != b)"),
        ("~ a = b <= ~ a != b", "(a = b => a != b)"),
        (r#"'p'(+1, "a", `B) & 1 != 2"#, r#"(p(1,"a",'B') & 1 != 2)"#),
        ("![X]: p(X) & q", "(! [X0] : p(X0) & q)"),
        ("~?[Y,X]: ![Z]: ~p(X,Y,Z)", "~ ? [X0,X1] : ! [X2] : ~p(X1,X0,X2)"),
        ("![X]: X != a", "! [X0] : X0 != a"),
        ("! /* a */ [ X % b\n ] : p", "! [X0] : p"),
        ("[p, q => r] --> [s, t]", "((p & (q => r)) => (s | t))"),
        ("(([p] --> [q]))", "(p => q)"),
        ("[] --> []", "($true => $false)"),
        ("p & q, file('f'), [$fof(![X]: r(X,Y)), $cnf(s)]", "(p & q)"),
    ] {
        assert_eq!(meaning(written), meant, "{written}");
    }
}

#[test]
fn each_quantified_variable_has_a_number_of_its_own() {
    let problem = problem_of(
        "fof(a,axiom,![X]: (p(X) & ?[X]: q(X) & r(X) & ![Y,X,X]: s(X,Y) & t(X))).
         cnf(c,axiom,p(Y) | q(X)).
         fof(b,axiom,?[X]: p(X) | ?[X]: p(X)).",
    );
    let expected = [
        "a axiom 5: ! [X0] : (p(X0) & ? [X1] : q(X1) & r(X0) & ! [X2,X3,X4] : s(X4,X2) & t(X0))",
        "b axiom 2: (? [X0] : p(X0) | ? [X1] : p(X1))",
    ];
    assert_eq!(listed(&problem), expected);
    assert_eq!(shown(&problem), ["p(X0) | q(X1)"]);
    assert_eq!((problem.input_formulas, problem.input_clauses), (2, 1));
}

#[test]
fn an_error_has_its_status_its_place_and_its_cause() {
    use Status::{Inappropriate, InputError, SyntaxError};
    for (text, status, place, cause) in [
        ("fof(a,axiom,p => q => r).", SyntaxError, "1:20", "`(p => q) => r` or `p => (q => r)`"),
        ("fof(a,axiom,(p <=> q & r <~> s)).", SyntaxError, "1:26", "`<~>` cannot follow `<=>`"),
        ("fof(a,axiom,p & q ~& r).", SyntaxError, "1:19", "`~&` cannot follow `&`"),
        ("fof(a,axiom,[p] --> [q] & r | s).", SyntaxError, "1:25", "found `&`"),
        ("fof(a,axiom,p -> q).", SyntaxError, "1:15", "expected a connective"),
        ("fof(a,axiom,p && q).", SyntaxError, "1:16", "expected a formula"),
        ("fof(a,axiom,(p & q, r).", SyntaxError, "1:19", "a connective or `)`"),
        ("fof(a,axiom,p &", SyntaxError, "1:16", "the end of the file"),
        ("fof(a,axiom,!X: p(X)).", SyntaxError, "1:14", "expected `[`"),
        ("fof(a,axiom,![]: p).", SyntaxError, "1:15", "expected a variable"),
        ("fof(a,axiom,![x]: p(x)).", SyntaxError, "1:15", "a capital"),
        ("fof(a,axiom,![X: $i]: p(X)).", SyntaxError, "1:16", "no type"),
        ("fof(a,axiom,![X] p(X)).", SyntaxError, "1:18", "expected `:`"),
        ("fof(a,axiom,![X]: X).", SyntaxError, "1:20", "`X` cannot be a predicate"),
        ("fof(a,axiom,[p] => [q]).", SyntaxError, "1:17", "`-->`"),
        ("fof(a,axiom,![X]: p(X) & q(a,X)).", InputError, "1:30", "`X` is free"),
        ("fof(a,axiom,![X]: X =\n f(Y)).", InputError, "2:4", "`Y` is free"),
        ("cnf(a,axiom,p(X)).\nfof(b,axiom,X = a).", InputError, "2:13", "`X` is free"),
        ("fof(a,axiom,![X]: p).\nfof(b,axiom,p(X)).", InputError, "2:15", "`X` is free"),
        ("fof(a,conjeture,p).", InputError, "1:7", "not a TPTP role"),
        ("fof(a,type,p).", Inappropriate, "1:7", "not supported in FOF"),
        ("fof(a,axiom,p & $less(1,2)).", Inappropriate, "1:17", "`$less`"),
        ("fof(a,axiom,p & #[X]: q(X)).", Inappropriate, "1:17", "choice"),
        ("fof(a,axiom,p).\nthf(b,axiom,p).", Inappropriate, "2:1", "only CNF, FOF, TFF and TCF"),
    ] {
        assert_refused(text, status, place, cause);
    }
}

#[test]
fn only_the_single_conjecture_of_a_clause_set_stays_a_clause() {
    let alone = problem_of("cnf(a,axiom,p). cnf(g,conjecture,q(X)).");
    assert!(alone.conjecture.is_some() && alone.formulas.is_empty() && alone.warnings.is_empty());

    let mixed = problem_of("cnf(g,conjecture,q(Y) | ~r(X,Y)). fof(a,negated_conjecture,p).");
    let expected = ["g conjecture 2: ! [X0,X1] : (q(X0) | ~r(X1,X0))", "a negated_conjecture 0: p"];
    assert_eq!(listed(&mixed), expected);
    assert!(mixed.conjecture.is_none() && mixed.warnings.is_empty());

    let several = problem_of(
        "cnf(a,conjecture,p(X) | $true). cnf(b,conjecture,$false). cnf(c,conjecture,~p(X)).",
    );
    let expected =
        ["a conjecture 0: $true", "b conjecture 0: $false", "c conjecture 1: ! [X0] : ~p(X0)"];
    assert_eq!(listed(&several), expected);
    assert!(several.conjecture.is_none() && shown(&several).is_empty());
    assert_eq!((several.input_formulas, several.input_clauses), (0, 3));
}

#[test]
fn several_conjectures_get_a_warning_that_names_them() {
    let problem = problem_of("fof(q,question,p). fof(a,axiom,p). cnf('C',conjecture,r).");
    assert_eq!(listed(&problem)[0], "q conjecture 0: p");
    let expected = "there are 2 conjectures (`q`, `'C'`), and all of them must be proved; \
                    E and Vampire settle for proving one";
    assert_eq!(problem.warnings[0].to_string(), expected);

    let many: String = (1..=12).map(|n| format!("fof({n},conjecture,p).")).collect();
    assert!(problem_of(&many).warnings[0].to_string().contains("`9`, `10` and 2 more)"));
}

#[test]
fn a_formula_that_an_include_does_not_select_leaves_no_trace() {
    let folder = tempfile::tempdir().unwrap();
    let axioms = "fof(a,axiom,p). fof(b,conjecture,q(Free)). cnf(c,axiom,r). fof(d,axiom,s).";
    std::fs::write(folder.path().join("a.ax"), axioms).unwrap();
    let read = |text: &str| {
        let source = Source::new(&folder.path().join("x.p"), text.into()).unwrap();
        read(&source, ReadOptions::default(), &Budget::default())
    };
    let problem = read("include('a.ax',[d,c]).").unwrap();
    assert_eq!(listed(&problem), ["d axiom 0: s"]);
    assert_eq!((problem.input_formulas, problem.terms.signature.len()), (1, 2));
    assert!(read("include('a.ax',[a,e]).").unwrap_err().to_string().contains("named e;"));
}

#[test]
fn a_pipe_needs_a_clause_or_a_formula() {
    let read = |text: &str| {
        let source = Source::new("stdin".as_ref(), text.into()).unwrap();
        read(&Source { is_piped: true, ..source }, ReadOptions::default(), &Budget::default())
    };
    assert_eq!(read("fof(a,axiom,p).").unwrap().input_formulas, 1);
    assert_eq!(read("% nothing").unwrap_err().status, Status::InputError);
}

#[test]
fn a_long_chain_is_one_junction() {
    let problem = problem_of(&axiom(&["![X]: p(X)"; 100_000].join(" & ")));
    let input = &problem.formulas[0];
    assert!(
        matches!(input.formula().unwrap(), Formula::Junction(Connective::And, all) if all.len() == 100_000)
    );
    assert_eq!(input.variables, 100_000);

    let chain = ["![X]: p(X)"; 2000].join(" | ");
    assert_eq!(meaning(&format!("(({chain})), file(f)")), meaning(&chain));
    let symbols = |end| problem_of(&axiom(&format!("{chain} | a = {end}"))).terms.signature.len();
    assert_eq!((symbols("`B"), symbols("'B'")), (4, 4));
    assert_eq!(meaning(&format!("({chain}) => q")), format!("({} => q)", meaning(&chain)));
    assert_refused(&axiom(&format!("{chain}\n| q(Y)")), Status::InputError, "2:5", "`Y` is free");
    assert_refused(&axiom(&format!("{chain}\n| '' ")), Status::SyntaxError, "2:4", "the quotes");
}

#[test]
fn a_long_formula_polls_the_budget() {
    let source = Source::new("test.p".as_ref(), axiom(&["p"; 1000].join(" & ")).into()).unwrap();
    let short = Budget::default().in_slices(100, |_| Err(Stop::Time));
    assert_eq!(read(&source, ReadOptions::default(), &short).unwrap_err().status, Status::Timeout);
}

#[test]
fn the_crate_reads_every_usual_statement_whole() {
    let text = "cnf(a,axiom,p('A',X) | 1 != X). fof(b,axiom,![X]: $true,file(f)). fof(c,axiom,`P).";
    let source = Source::new("test.p".as_ref(), text.into()).unwrap();
    let (_, counts) = read_and_count(&source, ReadOptions::default(), &Budget::default()).unwrap();
    assert_eq!((counts.whole, counts.all), (2, 3));
}

#[test]
fn nesting_is_read_up_to_the_limit_and_refused_beyond() {
    let nest =
        |open: &str, core: &str, close: &str, n| [&open.repeat(n), core, &close.repeat(n)].concat();
    let deepest_atom = nest("f(", "a", ")", MAX_TERM_DEPTH - 1);
    with_deep_stack(|| {
        for (open, close) in [
            ("(", ")"),
            ("~", ""),
            ("![X]:", ""),
            ("(p & ", ")"),
            ("(", " => p)"),
            ("(p ~| ", ")"),
            ("[p,", "] --> []"),
        ] {
            let deepest = nest(open, &deepest_atom, close, MAX_FORMULA_DEPTH);
            assert_eq!(problem_of(&axiom(&deepest)).input_formulas, 1);
            for depth in [MAX_FORMULA_DEPTH + 1, 100_000] {
                let error = error_of(axiom(&nest(open, "p", close, depth)));
                assert_eq!(error.status, Status::InputError);
                assert!(error.to_string().contains("deeper than the limit"), "{error}");
            }
        }
        let too_deep = nest("~", &format!("p({deepest_atom})"), "", MAX_FORMULA_DEPTH);
        assert!(error_of(axiom(&too_deep)).to_string().contains("deeper than the limit"));
    });
}

/// A closed formula, with every connective and with variables that hide one another.
fn formulas() -> impl Strategy<Value = String> {
    let term = testing::term(&["a", "'A'", "7", "\"b\"", "X", "Y"], 1);
    let equation = (term.clone(), select(&["=", "!="][..]), term.clone())
        .prop_map(|(s, sign, t)| format!("{s}{sign}{t}"));
    let truth = select(&["$true", "$false"][..]).prop_map(String::from);
    let atom = prop_oneof![4 => testing::atom(term), 2 => equation, 1 => truth];
    testing::formula(atom).prop_map(|body| format!("![X,Y]:{body}"))
}

proptest! {
    #![proptest_config(seeded(500))]

    /// `<=` swaps its sides after their variables are numbered. A formula that has it is therefore
    /// printed once before the comparison, which puts the numbers in the order of the text.
    #[test]
    fn a_printed_formula_reads_back_as_the_same_tree(written in formulas()) {
        let printed = if written.contains("<=") { meaning(&written) } else { written };
        let both = problem_of(&(axiom(&printed) + &axiom(&meaning(&printed))));
        prop_assert_eq!(both.formulas[0].formula(), both.formulas[1].formula());
        prop_assert_eq!(both.formulas[0].variables, both.formulas[1].variables);
    }

    #[test]
    fn a_mutated_formula_is_read_or_refused_with_a_place(
        written in formulas(),
        edits in vec((any::<Index>(), 0..3usize, select(&b"()[],.|&~<=>!?#:-'%aZ \n"[..])), 1..4),
    ) {
        let mut text = axiom(&written).into_bytes();
        for (place, removed, byte) in edits {
            let start = place.index(text.len());
            text.splice(start..text.len().min(start + removed), [byte]);
        }
        if let Err(error) = try_read(&text, &[]) {
            prop_assert!(error.status.is_bad_input() && error.to_string().starts_with("test.p:"), "{}", error);
        }
    }
}
