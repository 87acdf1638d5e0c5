//! `sclsup check`, on what `sclsup prove` prints.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

/// A folder with the files `problem.p` and `answer`.
struct Case(TempDir);

impl Case {
    fn prove(problem: &str, options: &[&str]) -> Self {
        Self::prove_by("scl-sup", problem, options)
    }

    fn prove_by(strategy: &str, problem: &str, options: &[&str]) -> Self {
        let case = Self(TempDir::new().unwrap());
        case.write("problem.p", problem);
        let arguments =
            [&["prove", "--strategy", strategy, "--proof", "--model", "problem.p"], options]
                .concat();
        let (code, answer) = case.run(&arguments, "problem.p");
        assert_eq!(code, 0, "{problem}\n{answer}");
        case.write("answer", answer);
        case
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    fn answer(&self) -> String {
        fs::read_to_string(self.0.path().join("answer")).unwrap()
    }

    /// The exit status, and all that is printed.
    fn run(&self, arguments: &[&str], stdin: &str) -> (i32, String) {
        let output = Command::new(env!("CARGO_BIN_EXE_sclsup"))
            .args(arguments)
            .current_dir(self.0.path())
            .env_remove("TPTP")
            .stdin(File::open(self.0.path().join(stdin)).unwrap())
            .output()
            .unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        (output.status.code().unwrap(), text)
    }

    fn check(&self) -> (i32, String) {
        self.run(&["check", "problem.p", "answer"], "answer")
    }
}

#[track_caller]
fn assert_ends((code, text): (i32, String), expected_code: i32, expected_text: &str) {
    assert!(code == expected_code && text.contains(expected_text), "exit {code}: {text}");
}

const UNSATISFIABLE: &str =
    "cnf(a, axiom, p(a)). cnf(b, axiom, ~p(X) | q(X)). cnf(c, axiom, ~q(a)).";

#[test]
fn both_strategies_and_preprocessing_print_valid_evidence() {
    let cases = [
        ("", "Satisfiable"),
        ("cnf(a, axiom, $false).", "Unsatisfiable"),
        (UNSATISFIABLE, "Unsatisfiable"),
        ("cnf(a, axiom, p(X) | p(Y)). cnf(a, axiom, ~p(X) | ~p(Y) | $false).", "Unsatisfiable"),
        ("cnf(a, axiom, p(X) | t). cnf(b, axiom, q(b) | $true). cnf(c, axiom, r).", "Satisfiable"),
        ("cnf(a, axiom, p(f(a,b))). cnf(b, axiom, ~p(f(X,Y)) | s(Y,X)).", "Satisfiable"),
        ("cnf(a, axiom, a = b). cnf(b, axiom, p(f(a))). cnf(c, conjecture, p(f(b))).", "Theorem"),
        ("cnf(a, axiom, a = 1 | a = \"two\"). cnf(b, axiom, p(a)).", "Satisfiable"),
        ("cnf(a, axiom, a = 1). cnf('b c', axiom, a = +2).", "Unsatisfiable"),
        ("cnf(a, axiom, p(X) | q(Y,sk0)). cnf(b, conjecture, p(X) | q(Y,sk0)).", "Theorem"),
        ("cnf(a, axiom, p(sk0)). cnf(b, conjecture, p(X)).", "CounterSatisfiable"),
        ("cnf(a, conjecture, p(X) | $true).", "Theorem"),
        ("cnf(a, conjecture, $false).", "CounterSatisfiable"),
        ("cnf(a, conjecture, X = Y).", "CounterSatisfiable"),
    ];
    for (problem, status) in cases {
        for (strategy, options) in
            [("scl-sup", &[][..]), ("sup-mo", &[]), ("scl-sup", &["--preprocess"])]
        {
            let case = Case::prove_by(strategy, problem, options);
            let (code, text) = case.check();
            let is_valid = code == 0 && text.starts_with(&format!("valid: {status},"));
            assert!(is_valid, "{text}{problem}\n{}", case.answer());
        }
    }
}

#[test]
fn evidence_for_the_bundled_problems_is_valid() {
    let names = [
        "paper/example-12",
        "paper/example-12-without-c2",
        "colouring/colouring-sat-5",
        "counter/counter-unsat-4",
        "pigeonhole/pigeonhole-unsat-4",
        "quasigroup/quasigroup-sat-3",
        "quasigroup/quasigroup-unsat-3",
        "reachability/reachability-sat-16",
    ];
    for name in names {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("problems/{name}.p"));
        let problem = fs::read_to_string(path).unwrap();
        assert_ends(Case::prove(&problem, &[]).check(), 0, "valid");
        assert_ends(Case::prove(&problem, &["--preprocess"]).check(), 0, "valid");
    }
}

fn axioms(clauses: &[&str]) -> String {
    clauses.iter().map(|clause| format!("cnf(a, axiom, {clause}).\n")).collect()
}

/// Proves with `--preprocess`, and requires valid evidence that has the text `form`.
#[track_caller]
fn preprocessed(problem: &str, form: &str) -> Case {
    let case = Case::prove(problem, &["--preprocess"]);
    let ((code, text), answer) = (case.check(), case.answer());
    assert!(code == 0 && answer.contains(form), "{text}{problem}\n{answer}");
    case
}

#[test]
fn a_refutation_with_splitting_is_valid() {
    let parts = ["p(X) | q(X) | r(Y) | s(Y)", "~p(a) | ~p(b)", "~r(a) | ~r(b)"];
    let links = ["~q(X) | p(X)", "~s(X) | r(X)"];
    let case = preprocessed(&(axioms(&parts) + &axioms(&links)), "inference(splitting");
    case.write("answer", case.answer().replace("<=> ! [", "<=> ? ["));
    assert_ends(case.check(), 1, "invalid");

    // Each constant has an edge, so there is a path of any length.
    let path: Vec<String> = (0..12).map(|n| format!("~e(X{n},X{})", n + 1)).collect();
    let edges = ["e(a,b) | e(a,c)", "e(b,a) | e(b,c)", "e(c,a) | e(c,b)", &path.join(" | ")];
    preprocessed(&axioms(&edges), "inference(splitting");
}

#[test]
fn a_model_with_a_predicate_that_is_true_everywhere_is_valid() {
    let problem = axioms(&["q(X,f(Y)) | p(X)", "q(f(X),X) | ~p(a)"]);
    let case = preprocessed(&problem, "! [X0,X1] : q(X0,X1)");
    case.write("problem.p", problem + &axioms(&["~q(a,f(a))"]));
    assert_ends(case.check(), 1, "this instance of a is false");
}

#[test]
fn a_model_with_sorts_is_valid() {
    let clauses = ["p(X,f(Y)) | q(X,Y)", "~p(X,f(Y)) | ~q(X,Y)", "p(a,f(c)) | p(b,f(c))"];
    let problem = axioms(&clauses) + &axioms(&["q(a,d) | q(b,d)", "~p(a,Z) | ~p(b,Z)"]);
    let case = preprocessed(&problem, "fof(sorts");
    case.write("problem.p", problem + &axioms(&["p(X,X)"]));
    assert_ends(case.check(), 1, "a is not well-sorted");
}

#[test]
fn evidence_for_another_problem_is_invalid() {
    let case = Case::prove(UNSATISFIABLE, &[]);
    case.write("problem.p", UNSATISFIABLE.replace("~q(a)", "~q(b)"));
    assert_ends(case.check(), 1, "the problem has no such axiom named c");

    let case = Case::prove("cnf(a, axiom, p(a)).", &[]);
    case.write("problem.p", "cnf(a, axiom, ~p(X)).");
    assert_ends(case.check(), 1, "this instance of a is false: ~p(a)");
}

#[test]
fn an_answer_without_evidence_is_invalid() {
    let case = Case::prove(UNSATISFIABLE, &[]);
    case.write("answer", case.run(&["prove", "problem.p"], "answer").1);
    assert_ends(case.check(), 1, "run `prove` with --proof");
}

#[test]
fn a_saturated_set_without_a_certificate_is_not_checked() {
    let case = Case::prove("cnf(a, axiom, p(a)).", &[]);
    let section = |end| format!("% SZS output {end} Saturation for x\n");
    let (start, end) = (section("start"), section("end"));
    case.write(
        "answer",
        format!("% SZS status Satisfiable for x\n{start}cnf(c1, plain, p(a)).\n{end}"),
    );
    assert_ends(case.check(), 1, "not checked: a saturated set cannot be verified");
    case.write("answer", case.answer().replace("Satisfiable", "Unsatisfiable"));
    assert_ends(case.check(), 1, "invalid: line 2: the status Unsatisfiable needs a CNFRefutation");
}

#[test]
fn either_file_may_be_standard_input() {
    let case = Case::prove(UNSATISFIABLE, &[]);
    assert_ends(case.run(&["check", "-", "answer"], "problem.p"), 0, "valid");
    assert_ends(case.run(&["check", "problem.p", "-"], "answer"), 0, "valid");
    assert_ends(case.run(&["check", "-", "-"], "answer"), 2, "only one");
}

#[test]
fn a_long_model_is_read_whole_in_any_encoding() {
    let problem: String = (0..6000).map(|n| format!("cnf(a, axiom, p(constant{n})).")).collect();
    let case = Case::prove(&problem, &[]);
    let text = format!("\u{FEFF}{}", case.answer().replace('\n', "\r\n"));
    case.write("answer", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_ends(case.check(), 0, "6000 true atoms");
}

#[test]
fn unreadable_files_and_bad_problems_are_told_from_invalid_evidence() {
    let case = Case::prove(UNSATISFIABLE, &[]);
    assert_ends(case.run(&["check", "problem.p", "absent"], "answer"), 2, "cannot read absent");
    assert_ends(case.run(&["check", "absent", "answer"], "answer"), 2, "cannot read absent");
    case.write("problem.p", "cnf(a, axiom, p(");
    assert_ends(case.check(), 2, "SyntaxError");
}

#[test]
fn includes_are_looked_for_in_the_include_folder() {
    let case = Case::prove(UNSATISFIABLE, &[]);
    fs::create_dir(case.0.path().join("library")).unwrap();
    case.write("library/all.ax", UNSATISFIABLE);
    case.write("problem.p", "include('all.ax').");
    assert_ends(case.check(), 2, "cannot find the included file");
    let arguments = ["check", "problem.p", "answer", "--include-dir", "library"];
    assert_ends(case.run(&arguments, "answer"), 0, "valid");
}

#[test]
fn a_check_ends_at_the_time_limit() {
    // A false instance would put 21 pigeons into 20 holes, so the search for one never ends.
    let pairs = (0..21).flat_map(|x| (0..x).map(move |y| format!("X{x} = X{y}")));
    let clause = pairs.collect::<Vec<_>>().join(" | ");
    let holes: String = (0..20).map(|n| format!("cnf(a, axiom, {n} = {n}).")).collect();
    let case = Case::prove(&holes, &[]);
    case.write("problem.p", format!("{holes} cnf(pigeons, axiom, {clause})."));
    let arguments = ["check", "problem.p", "answer", "-t", "0.1"];
    assert_ends(case.run(&arguments, "answer"), 1, "the time limit was reached");
}

#[test]
fn a_formula_is_checked_from_the_input_on_and_too_deep_a_one_is_not_checked() {
    let case = Case(TempDir::new().unwrap());
    case.write("problem.p", "fof(a, axiom, ~ (p => $true)). fof(g, conjecture, q).");
    let with = |simplified: &str| {
        let answer = format!(
            "% SZS status ContradictoryAxioms for problem
             % SZS output start CNFRefutation for problem
             fof(c1, axiom, ~ (p => $true), file('problem.p', a)).
             fof(c2, plain, {simplified}, inference(simplify, [status(thm)], [c1])).
             cnf(c3, plain, $false, inference(clausify, [status(thm)], [c2])).
             % SZS output end CNFRefutation for problem"
        );
        case.write("answer", answer);
        case.check()
    };
    assert_ends(with("$false"), 0, "valid: ContradictoryAxioms, by a refutation with 3 steps");
    assert_ends(with("(p & ~p)"), 1, "invalid: line 4: c2: it is not what its rule gives");
    assert_ends(
        with(&format!("{}p", "~ ".repeat(1_000_000))),
        1,
        "not checked: a formula of the evidence",
    );
}
