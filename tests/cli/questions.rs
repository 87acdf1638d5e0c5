//! Answers to questions, and their check.

use crate::sandbox::*;

const FAMILY: &str = "\
fof(a, axiom, parent(ann,bob) & parent(bob,cat) & parent(bob,dan)).
fof(b, axiom, ! [X,Y] : (parent(X,Y) => ancestor(X,Y))).
fof(c, axiom, ! [X,Y,Z] : ((parent(X,Y) & ancestor(Y,Z)) => ancestor(X,Z))).
";

/// The sorted answers to `problem`, each of which `check` has verified.
#[track_caller]
fn answers(problem: &str, flags: &str) -> Vec<String> {
    let sandbox = Sandbox::with(&[("x.p", problem)]);
    let ran = sandbox.run(&format!("prove x.p --proof --work-limit 5M {flags}")).succeeds();
    let tuple = |line: &str| {
        Some(line.strip_prefix("% SZS answers Tuple [")?.strip_suffix("|_] for x")?.to_owned())
    };
    let mut found = Vec::from_iter(ran.out.lines().filter_map(tuple));
    sandbox.write("out", &ran.out);
    let verdict = sandbox.run("check x.p out").succeeds().out;
    assert!(
        found.is_empty() || verdict.contains(&format!("with {} answer", found.len())),
        "{verdict}"
    );
    found.sort();
    found
}

fn ask(question: &str, flags: &str) -> Vec<String> {
    answers(&format!("{FAMILY}fof(q, question, {question})."), flags)
}

#[test]
fn the_terms_come_in_the_order_of_the_variables() {
    assert_eq!(ask("? [Y,X] : (parent(X,Y) & parent(Y,cat))", ""), ["[bob,ann]"]);
    assert_eq!(ask("? [X] : ? [Y] : (parent(X,Y) & parent(Y,cat))", ""), ["[ann,bob]"]);
    assert_eq!(
        ask("! [P] : (parent(P,ann) => ? [X,Y] : (parent(X,Y) & parent(Y,bob)))", ""),
        ["[P,ann]"]
    );
}

#[test]
fn every_strategy_and_axiom_selection_give_an_answer() {
    for flags in
        ["scl-sup", "sup-mo", "lifted-scl-sup", "lifted-sup-mo", "scl", "sup", "auto --sine 2"]
    {
        assert_eq!(
            ask("? [X] : parent(X,cat)", &format!("--strategy {flags}")),
            ["[bob]"],
            "{flags}"
        );
    }
}

#[test]
fn there_are_as_many_different_answers_as_exist_and_are_wanted() {
    let question = "? [X] : ancestor(ann,X)";
    assert_eq!(ask(question, "").len(), 1);
    assert_eq!(ask(question, "--answers 2").len(), 2);
    assert_eq!(ask(question, "--answers 9"), ["[bob]", "[cat]", "[dan]"]);
    let numbers =
        "fof(a,axiom,n(z)). fof(b,axiom,![X]: (n(X) => n(s(X)))). fof(q,question,?[X]: n(X)).";
    assert_eq!(answers(numbers, "--answers 3"), ["[s(s(z))]", "[s(z)]", "[z]"]);
}

#[test]
fn a_disjunctive_answer_is_never_definite_and_yields_to_one_that_is() {
    let either = "fof(a,axiom,heir(cat) | heir(dan)). fof(q,question,?[X]: heir(X)).";
    for flags in ["", "--answers 4", "--strategy sup --sup-splitting avatar"] {
        let found = answers(either, flags);
        assert!(found == ["([cat]|[dan])"] || found == ["([dan]|[cat])"], "{found:?}");
    }
    let both =
        format!("{either} fof(b,axiom,son(f(f(eve)))). fof(c,axiom,![X]: (son(X) => heir(X))).");
    assert_eq!(answers(&both, ""), ["[f(f(eve))]"]);
}

#[test]
fn a_skolem_term_has_no_name_and_a_free_variable_stays_one() {
    let someone = "fof(a,axiom,![X]: ?[Y]: mother(g(Y),X)). fof(b,axiom,p(sk0)). fof(q,question,?[M]: mother(M,sk0)).";
    assert_eq!(answers(someone, ""), ["[g(_)]"]);
    assert_eq!(
        answers("fof(a,axiom,![X]: le(X,s(X))). fof(q,question,?[A,B]: le(A,B)).", ""),
        ["[X0,s(X0)]"]
    );
}

#[test]
fn a_universal_variable_that_is_shadowed_has_no_name() {
    assert_eq!(answers("fof(q,question,![Z]: (q(Z) => ![Z]: ?[Y]: q(Y))).", ""), ["[_]"]);
}

#[test]
fn equations_and_types_are_used() {
    let sum = "fof(a,axiom,![X]: plus(z,X) = X). fof(b,axiom,![X,Y]: plus(s(X),Y) = s(plus(X,Y))).
        fof(q,question,?[X]: plus(s(z),X) = s(s(z))).";
    assert_eq!(answers(sum, ""), ["[s(z)]"]);
    let lists =
        "tff(l,type,list: $tType > $tType). tff(r,type,room: $tType). tff(h,type,hall: room).
        tff(n,type,nil: !>[A:$tType]: list(A)). tff(e,type,empty: !>[A:$tType]: (list(A) > $o)).
        tff(a,axiom,![A:$tType]: empty(A,nil(A))).";
    assert_eq!(
        answers(&format!("{lists} tff(q,question,?[L: list(room)]: empty(room,L))."), ""),
        ["[nil(room)]"]
    );
    let choice = "tff(q,question,?[X: $i]: ($ite(p | ~p, a, b) = f(X))). tff(a,axiom,f(c) = a).";
    assert_eq!(answers(choice, ""), ["[c]"]);
}

#[test]
fn a_conjecture_and_a_question_without_variables_have_no_answers() {
    assert!(ask("parent(ann,bob)", "").is_empty());
    assert!(answers(&format!("{FAMILY}fof(q, conjecture, ? [X] : parent(X,cat))."), "").is_empty());
}

#[test]
fn a_forged_answer_is_invalid() {
    let problem =
        format!("{FAMILY}fof(d, axiom, heir(cat) | heir(dan)). fof(e, axiom, ? [X] : king(X)).\n");
    let forgeries: [(&str, &[(&str, &str)]); 3] = [
        (
            "? [X] : parent(X,cat)",
            &[
                ("[[bob]|_]", "[[ann]|_]"),
                ("[[bob]|_]", "[[X0]|_]"),
                ("[[bob]|_]", "[[bob,bob]|_]"),
                ("[[bob]|_]", "[([bob]|[nobody])|_]"),
                ("[[bob]|_] for x", "[[bob]|_] for y [[ann]|_] for x"),
                ("% Answer 1 start", "% Answer 2 start"),
                ("% SZS output start", "% SZS answers Tuple [[ann]|_] for x\n% SZS output start"),
                ("inference(answer", "inference(factoring"),
            ],
        ),
        ("? [X] : heir(X)", &[("([cat]|[dan])", "[cat]"), ("([dan]|[cat])", "[cat]")]),
        ("? [X] : king(X)", &[("[[_]|_]", "[[sk0]|_]"), ("[[_]|_]", "[[ann]|_]")]),
    ];
    for (question, changes) in forgeries {
        let sandbox = Sandbox::with(&[("x.p", &format!("{problem}fof(q, question, {question})."))]);
        let honest = sandbox.run("prove x.p --proof").succeeds().out;
        let forged = Vec::from_iter(
            changes.iter().map(|(old, new)| honest.replace(old, new)).filter(|it| *it != honest),
        );
        assert!(!forged.is_empty(), "{honest}");
        for output in forged {
            sandbox.write("out", &output);
            assert!(sandbox.run("check x.p out").out.starts_with("invalid"), "{output}");
        }
    }
}

#[test]
fn a_refutation_of_the_problem_itself_may_not_drop_literals_as_answers() {
    let sandbox = Sandbox::with(&[("x.p", "cnf(a, axiom, answer(b)).")]);
    let steps = "cnf(a, axiom, answer(b), file('x.p', a)).\ncnf(f, plain, $false, inference(answer, [status(thm)], [a])).";
    sandbox.write("out", format!("% SZS status Unsatisfiable for x\n% SZS output start CNFRefutation for x\n{steps}\n% SZS output end CNFRefutation for x\n"));
    assert!(
        sandbox.run("check x.p out").out.contains("only the proof of an answer may use this rule")
    );
}

/// Random facts and rules over three constants have few ground answers, so each can be tried as a conjecture.
#[test]
fn the_definite_answers_are_exactly_the_instances_that_follow() {
    let mut random = fastrand::Rng::with_seed(29);
    let (constants, mut with_answers) = (["a", "b", "c"], 0);
    for _ in 0..25 {
        let mut atom = |terms: &[&str]| {
            format!(
                "{}({})",
                ["p", "q", "r"][random.usize(..3)],
                terms[random.usize(..terms.len())]
            )
        };
        let facts = [
            atom(&constants),
            atom(&constants),
            format!("{} | {}", atom(&constants), atom(&constants)),
        ];
        let rules =
            [(); 3].map(|()| format!("![X]: ({} => {})", atom(&["X"]), atom(&["X", "X", "a"])));
        let axioms =
            String::from_iter(facts.iter().chain(&rules).map(|it| format!("fof(a,axiom,{it}).\n")));
        let follows = |constant: &&str| {
            let sandbox =
                Sandbox::with(&[("x.p", &format!("{axioms}fof(g,conjecture,p({constant}))."))]);
            sandbox.run("prove x.p --strategy scl-sup").szs().0 == "Theorem"
        };
        let expected =
            Vec::from_iter(constants.into_iter().filter(follows).map(|it| format!("[{it}]")));
        if !expected.is_empty() {
            let mut found = answers(&format!("{axioms}fof(g,question,?[X]: p(X))."), "--answers 9");
            found.retain(|it| !it.starts_with('('));
            assert_eq!(found, expected, "{axioms}");
            with_answers += 1;
        }
    }
    assert!(with_answers > 10);
}
