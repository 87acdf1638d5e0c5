//! Proofs and models have the forms that the TPTP's verifiers ask for, and `check` accepts them.

use crate::sandbox::*;

/// The output of `prove`, after `check` has accepted it.
#[track_caller]
fn checked(problem: &str, options: &str) -> String {
    let sandbox = Sandbox::with(&[("x.p", problem)]);
    let out = sandbox.run(&format!("prove x.p --proof --model -t 600 {options}")).succeeds().out;
    sandbox.write("out", &out);
    let verdict = sandbox.run("check x.p out -t 600");
    assert!(verdict.out.starts_with("valid"), "{verdict:?}\n{out:.5000}");
    out
}

#[track_caller]
fn assert_has(out: &str, parts: &[&str]) {
    for part in parts {
        assert!(out.contains(part), "{part}\n{out}");
    }
}

#[test]
fn a_leaf_is_the_input_as_it_was_written() {
    let cases = [
        ("fof", "axiom", "! [X0] : (goal <= ~ ~fact(X0))"),
        ("fof", "lemma", "(~goal <~> fact(a))"),
        ("fof", "plain", "((~goal ~| ~ $true) & (r ~& ~ (a = b)))"),
        ("fof", "hypothesis", "(goal & ~ (a != b) & ~ ~ ? [X0,X1] : (r <= fact(X1)))"),
        ("cnf", "axiom", "$false | goal | ~fact(X0) | ~ $true"),
        ("fof", "axiom", "! [X0] : (goal | $distinct(X0,b,X0))"),
        ("cnf", "axiom", "$distinct(X0,X0) | goal | ~ $distinct(X1) | $false"),
        ("cnf", "definition", "goal | ~ X0 = X0"),
    ];
    for (language, role, text) in cases {
        let problem = format!(
            "{language}(it, {role}, {text}). cnf(f, axiom, fact(a)). fof(g, conjecture, goal)."
        );
        for strategy in ["scl-sup", "sup", "scl"] {
            let out = checked(&problem, &format!("--strategy {strategy}"));
            let leaf = format!(", {role}, {text}, file('x.p', it)).");
            let line = out.lines().position(|it| it.starts_with(language) && it.ends_with(&leaf));
            let next = out.lines().nth(line.expect(&out) + 1).unwrap();
            assert_has(next, &["inference(rewrite_connectives, [status(thm)]"]);
        }
    }
}

#[test]
fn a_conjecture_is_negated_as_it_was_written() {
    let cases = [
        ("fof", "conjecture", "(p(a) <= q)", "~ (p(a) <= q)"),
        ("fof", "question", "? [X0] : p(X0)", "~ ? [X0] : p(X0)"),
        ("cnf", "conjecture", "p(X0) | $false", "~ ! [X0] : (p(X0) | $false)"),
        ("cnf", "conjecture", "q(X0) | ~ $false | r", "~ ! [X0] : (q(X0) | ~ $false | r)"),
        ("cnf", "conjecture", "$distinct(a,b) | p(a)", "~ ($distinct(a,b) | p(a))"),
        ("cnf", "conjecture", "p(X0)", "~ ! [X0] : (p(X0))"),
    ];
    for (language, role, text, negation) in cases {
        for axiom in ["cnf(a, axiom, p(X)).", "fof(a, axiom, ! [X] : p(X))."] {
            let out = checked(&format!("{axiom} {language}(g, {role}, {text})."), "");
            let leaf = format!(", {role}, {text}, file('x.p', g)).");
            assert!(out.lines().any(|it| it.starts_with(language) && it.ends_with(&leaf)), "{out}");
            assert_has(&out, &[&format!(", negated_conjecture, {negation}, inference(negate_")]);
        }
    }
}

#[test]
fn several_conjectures_are_conjoined_before_they_are_negated() {
    let problem = "fof(a, axiom, s & ! [X] : t(X)).
        fof(g, conjecture, s <= u). cnf(h, conjecture, t(Y)). fof(i, conjecture, ? [X] : t(X)).";
    let out = checked(problem, "");
    let conjunction = "((s <= u) & ! [X0] : (t(X0)) & ? [X0] : t(X0))";
    assert_has(&out, &[&format!(", conjecture, {conjunction}, inference(conjoin_conjectures,")]);
    let negations: Vec<&str> = out.lines().filter(|line| line.contains("status(cth)")).collect();
    assert_eq!(negations.len(), 1);
    assert!(!negations[0].rsplit('[').next().unwrap().contains(','), "{out}");
}

#[test]
fn an_assumption_is_cited_as_an_axiom() {
    let problem = "fof(a, assumption, s <= t). cnf(b, assumption, t). fof(g, conjecture, s).";
    let out = checked(problem, "");
    assert_has(&out, &[", axiom, (s <= t), file(", ", axiom, t, file("]);
    assert!(!out.contains("assumption"));
}

#[test]
fn a_defined_constant_stands_on_the_left() {
    let problem = "cnf(a, axiom, m(e,X) = X). cnf(b, axiom, m(m(X,Y),Z) = m(X,m(Y,Z))).
        cnf(c, axiom, m(X,X) = e). cnf(g, negated_conjecture, m(a,b) != m(b,a)).";
    let out = checked(problem, "--strategy sup");
    assert_has(&out, &[", definition, sg0 = m(", ", definition, sg1 = m("]);
}

/// The universal variables around the quantifier of `variable`, from the outside in. The scope of a
/// quantifier ends at the next binary connective or closing bracket of its own level.
fn scope_of(variable: &str, line: &str) -> Vec<String> {
    let mut levels: Vec<Vec<String>> = vec![Vec::new()];
    for (place, character) in line.char_indices() {
        let rest = &line[place..];
        match character {
            '(' => levels.push(Vec::new()),
            ')' => drop(levels.pop()),
            '&' | '|' | '>' => levels.last_mut().unwrap().clear(),
            '!' | '?' if rest[1..].starts_with(" [") => {
                let mut names = rest[3..].split(']').next().unwrap().split(',');
                if character == '!' {
                    levels.last_mut().unwrap().extend(names.map(String::from));
                } else if names.any(|name| name == variable) {
                    return levels.concat();
                }
            }
            _ => {}
        }
    }
    panic!("{variable} is not existential in {line}");
}

/// Requires that each Skolemisation has one symbol, with the universal variables in scope as its
/// arguments. Returns how many there are.
fn count_skolemisations(out: &str) -> usize {
    let lines: Vec<&str> = out.lines().filter(|line| !line.starts_with('%')).collect();
    let steps = lines.iter().filter_map(|line| line.split_once("new_symbols(skolem, ["));
    let require = |(_, rest): &(&str, &str)| {
        let (symbol, rest) = rest.split_once("]), skolemize(").unwrap();
        let (variable, rest) = rest.split_once(", ").unwrap();
        let (term, parent) = rest.strip_suffix("])).").unwrap().split_once(")], [c").unwrap();
        let scope = scope_of(variable, lines[parent.parse::<usize>().unwrap() - 1]);
        assert_eq!(term, format!("{symbol}({})", scope.join(",")).replace("()", ""), "{out:.5000}");
    };
    steps.inspect(require).count()
}

#[test]
fn a_skolem_term_has_exactly_the_universal_variables_in_scope() {
    let cases = [
        // The terms of the clauses have their whole scopes.
        ("! [X] : ? [Y] : (q(X,Y) & ! [Z] : ? [U] : (q(Y,U) & q(Z,U)))", false),
        // They have them in another order.
        (
            "! [X,Y] : (p(X,Y) | ? [Z] : (q(Y,f(Z,X)) & ! [U] : (p(Z,U) | ? [V] : q(U,f(V,Z)))))",
            false,
        ),
        ("! [X,Y] : (p(X,Y) | ? [Z] : q(Y,f(Z,X)) | ? [Z] : q(X,f(Z,Y)))", false),
        // They lack a variable.
        ("! [X] : (p(X,X) | ? [Y,Z] : (q(Y,Z) & q(Z,Y) & Y != Z))", true),
        ("! [X,Y] : (p(X,Y) | ? [Z] : (q(Y,Z) & ? [U] : q(U,Z)))", true),
    ];
    for (axiom, needs_choice) in cases {
        let problem =
            format!("fof(a, axiom, {axiom}). cnf(p, axiom, ~p(X,Y)). cnf(q, axiom, ~q(X,Y)).");
        let out = checked(&problem, "--strategy sup");
        assert_eq!(count_skolemisations(&out), 2, "{out}");
        assert_eq!(out.contains("apply_choice"), needs_choice, "{out}");
    }
}

#[test]
fn thousands_of_skolem_symbols_get_a_short_step_each() {
    let conjuncts: Vec<String> = (0..3000).map(|n| format!("? [Y] : p{n}(X,Y)")).collect();
    let axiom = format!("fof(a, axiom, ! [X] : ({})).", conjuncts.join(" & "));
    let out = checked(&(axiom + "cnf(b, axiom, ~p7(a,Y))."), "--strategy sup");
    assert_eq!(count_skolemisations(&out), 3000);
    assert!(out.len() < 2_000_000, "{}", out.len());
}

#[test]
fn one_step_has_all_symbols_where_the_steps_would_grow_with_their_square() {
    let variables = Vec::from_iter((0..3000).map(|n| format!("X{n}"))).join(",");
    let problem =
        format!("fof(a, axiom, ? [{variables}] : p({variables})). cnf(b, axiom, ~p({variables})).");
    let out = checked(&problem, "--strategy sup");
    assert_eq!(out.matches("inference(skolemize").count(), 1);
}

/// The role of each formula that is not a comment.
fn roles(out: &str) -> Vec<&str> {
    let statements = out.lines().filter(|line| !line.starts_with(['%', ' ']));
    let mut roles: Vec<&str> = statements.map(|line| line.split(", ").nth(1).unwrap()).collect();
    roles.dedup();
    roles
}

const UNPROVED: &str = "fof(a, axiom, ? [X] : (p(X) <= ~ q(X))). fof(b, axiom, ~ q(c)).
    fof(g, conjecture, ! [X] : p(X)). cnf(h, conjecture, q(X)).";

#[test]
fn an_interpretation_has_only_the_roles_of_todays_grammar() {
    let format = "--model-format interpretation --tables --strategy";
    let finite = checked(UNPROVED, &format!("{format} finite-model"));
    assert_eq!(roles(&finite), ["interpretation-domains", "interpretation-mappings"]);
    let herbrand = checked(UNPROVED, &format!("{format} scl-sup"));
    assert_eq!(roles(&herbrand), ["interpretation"]);
    assert_has(&herbrand, &["% Clausification start\n% fof(c1, "]);

    let sandbox =
        Sandbox::with(&[("x.p", UNPROVED), ("wrong", &herbrand.replace("~q(c)", "q(c)"))]);
    assert!(sandbox.run("check x.p wrong").out.starts_with("invalid"));
    let saturation = sandbox.run(&format!("prove x.p --model --no-preprocess {format} sup")).out;
    assert_eq!(roles(&saturation), ["interpretation-herbrand"]);
    sandbox.write("out", saturation);
    assert!(sandbox.run("check x.p out").out.starts_with("valid"));
    sandbox.run("prove x.p --model-format interpretation").fails(0, "has no effect without");
}

#[test]
fn the_default_format_of_a_model_stays() {
    let finite = checked(UNPROVED, "--strategy finite-model");
    assert_eq!(roles(&finite), ["fi_domain", "fi_functors", "fi_predicates"]);
    assert_has(&checked(UNPROVED, "--strategy scl-sup"), &["% Clausification start\nfof(c1, "]);
}

#[test]
fn the_starexec_script_prints_an_interpretation() {
    let script = include_str!("../../scripts/starexec_run_default");
    let sandbox = Sandbox::with(&[("run", script), ("x.p", UNPROVED)]);
    std::os::unix::fs::symlink(PROGRAM, sandbox.path("sclsup")).unwrap();
    let out = sandbox.shell("bash ./run x.p").succeeds().out;
    let roles = roles(&out);
    assert!(!roles.is_empty() && roles.iter().all(|it| it.starts_with("interpretation")), "{out}");
}
