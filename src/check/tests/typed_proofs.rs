//! Typed refutations: each condition on types, with a step that meets it and one that does not.

use super::{Rejection, assert_rejected, output, verdict};

/// Whether all the lines hold. They need not end with `$false`.
pub fn steps(problem: &str, lines: &str) -> Result<(), Rejection> {
    let status = if problem.contains("conjecture") { "Theorem" } else { "Unsatisfiable" };
    match verdict(problem, &output(status, "CNFRefutation", lines)) {
        Err(rejection) if !rejection.to_string().contains("does not end by") => Err(rejection),
        _ => Ok(()),
    }
}

/// The `lines` must hold, and each replacement in them must be rejected for its cause.
#[track_caller]
pub fn assert_forgeries(problem: &str, lines: &str, forgeries: &[(&str, &str, &str)]) {
    assert_eq!(steps(problem, lines), Ok(()));
    for (old, new, cause) in forgeries {
        assert!(lines.contains(old), "{old}");
        assert_rejected(steps(problem, &lines.replace(old, new)), cause);
    }
}

const SYMBOLS: &str = "
    tff(t, type, a: $tType). tff(t, type, b: $tType). tff(t, type, list: $tType > $tType).
    tff(t, type, c: a). tff(t, type, d: a). tff(t, type, e: b). tff(t, type, k: b).
    tff(t, type, p: a > $o). tff(t, type, q: b > $o). tff(t, type, unused: a).
    tff(t, type, r: !> [A: $tType] : (A > $o)). tff(t, type, nil: !> [A: $tType] : list(A)).
    tff(t, type, f: $o > a).
    tff(all, axiom, p(c) | p(d) | q(e) | q(k) | r(list(a),nil(a)) | p(f($true)) | $less(1,2) | [c,c] = [d,d]).";

fn with(statements: &str) -> String {
    format!("{SYMBOLS}\n{statements}")
}

/// Whether `rule` gives `conclusion` from the clauses `parents`.
fn follows(parents: &[&str], rule: &str, conclusion: &str) -> bool {
    let (mut problem, mut lines, mut names) = (SYMBOLS.to_owned(), String::new(), Vec::new());
    for (n, parent) in parents.iter().enumerate() {
        problem += &format!("tff(a{n}, axiom, {parent}).");
        lines += &format!(
            "tff(f{n}, axiom, {parent}, file(f, a{n})).
             tcf(c{n}, plain, {parent}, inference(clausify, [status(thm)], [f{n}])).\n"
        );
        names.push(format!("c{n}"));
    }
    let names = names.join(",");
    lines += &format!("tcf(z, plain, {conclusion}, inference({rule}, [status(thm)], [{names}])).");
    let result = steps(&problem, &lines).map_err(|rejection| rejection.to_string());
    assert!(result.as_ref().err().is_none_or(|it| it.contains(": z: ")), "{result:?}");
    result.is_ok()
}

#[test]
fn an_equation_at_one_type_says_nothing_of_another() {
    let (small, all) = ("! [X: a,Y: a] : (X = Y)", "! [A: $tType,X: A,Y: A] : (X = Y)");
    let cases = [
        ("instantiation", None, "c = d", "e = k"),
        ("instantiation", None, "! [X: a] : (X = d)", "! [X: b] : (X = k)"),
        ("superposition", Some(("p(c)", "q(e)")), "! [Y: a] : (p(Y))", "! [Y: b] : (q(Y))"),
        ("rewriting", Some(("p(c)", "q(e)")), "p(d)", "q(k)"),
        ("resolution", Some(("c != d", "e != k")), "$false", "$false"),
        ("subsumption_resolution", Some(("c != d", "e != k")), "$false", "$false"),
        ("unit_simplification", Some(("c != d", "e != k")), "$false", "$false"),
    ];
    for (rule, others, right, wrong) in cases {
        let holds = |equation, other: Option<&str>, conclusion| {
            let mut parents = Vec::from_iter(other.into_iter().chain([equation]));
            if rule == "superposition" {
                parents.reverse();
            }
            follows(&parents, rule, conclusion)
        };
        assert!(holds(small, others.map(|it| it.0), right), "{rule}");
        assert!(!holds(small, others.map(|it| it.1), wrong), "{rule}");
        assert!(holds(all, others.map(|it| it.1), wrong), "{rule}");
    }
}

#[test]
fn a_type_variable_has_one_image_throughout() {
    let parent = ["! [A: $tType,X: A,Y: A,Z: A] : (r(A,X) | Y = Z)"];
    assert!(follows(&parent, "instantiation", "r(a,c) | c = d"));
    assert!(!follows(&parent, "instantiation", "r(a,c) | e = k"));
    let parents = [parent[0], "~r(a,c)"];
    assert!(follows(&parents, "resolution", "! [Y: a,Z: a] : (Y = Z)"));
    assert!(!follows(&parents, "resolution", "! [Y: b,Z: b] : (Y = Z)"));
    assert!(!follows(&parents, "resolution", "! [A: $tType,Y: A,Z: A] : (Y = Z)"));

    let lists = "! [A: $tType,X: list(A),Y: list(A)] : (X = Y)";
    assert!(follows(&[lists], "instantiation", "! [Y: list(b)] : (nil(b) = Y)"));
    assert!(!follows(&[lists], "instantiation", "! [A: $tType,X: A,Y: A] : (X = Y)"));
    assert!(!follows(&[lists, "c != d"], "resolution", "$false"));

    let two = ["! [A: $tType,B: $tType,X: A,Y: A,U: B,V: B] : (X = Y | U = V)"];
    assert!(follows(&two, "factoring", "! [A: $tType,X: A,Y: A] : (X = Y)"));
    let two = ["! [X: a,Y: a,U: b,V: b] : (X = Y | U = V)"];
    assert!(!follows(&two, "factoring", "! [X: a,Y: a] : (X = Y)"));
    assert!(!follows(&two, "factoring", "! [X: b,Y: b] : (X = Y)"));
}

#[test]
fn rewriting_keeps_the_types_of_the_variables_that_it_does_not_touch() {
    let parents = ["! [X: a,Y: a] : (p(c) | X = Y)", "c = d"];
    assert!(follows(&parents, "rewriting", "! [X: a,Y: a] : (p(d) | X = Y)"));
    assert!(!follows(&parents, "rewriting", "! [X: b,Y: b] : (p(d) | X = Y)"));
}

#[test]
fn formulas_keep_the_types_of_their_variables() {
    let problem = with("tff(one, axiom, ! [X: a,Y: a] : X = Y).");
    let lines = "tff(c1, axiom, ! [U: a,V: a] : U = V, file(f, one)).
        tff(c2, plain, ! [X: a,Y: a] : X = Y, inference(rename_variables, [status(thm)], [c1])).
        tff(c3, plain, ! [Y: a,X: a] : X = Y, inference(miniscope, [status(thm)], [c2])).
        tcf(c4, plain, ! [X: a,Y: a] : (X = Y), inference(clausify, [status(thm)], [c3])).";
    let forgeries = [
        ("[U: a,V: a]", "[U: b,V: b]", "c1: the problem has no such axiom"),
        ("[U: a,V: a]", "[U,V]", "c1: the problem has no such axiom"),
        ("[X: a,Y: a] : X", "[X: b,Y: b] : X", "c2: it is not what"),
        ("[Y: a,X: a]", "[Y: b,X: b]", "c3: it is not what"),
        ("[X: a,Y: a] : (", "[X: b,Y: b] : (", "c4: it is not a clause of c3"),
        ("! [X: a,Y: a] : (", "(", "not quantified"),
        ("tff(c2", "fof(c2", "expected `tcf`"),
        ("tcf(c4", "cnf(c4", "expected `tcf`"),
    ];
    assert_forgeries(&problem, lines, &forgeries);
    let untyped = "cnf(a, axiom, $false).";
    for line in ["tcf(c, axiom, $false, file(f, a)).", "tff(t, type, a: $tType)."] {
        assert_rejected(steps(untyped, line), "expected `cnf`");
    }
}

#[test]
fn every_step_is_well_typed() {
    let lines = "tff(t, type, g: a > $o).
        tcf(c1, axiom, ! [A: $tType,X: A] : (~g(c) | g(c) | r(A,X) | c = d), introduced(tautology, [], [])).";
    let forgeries = [
        ("c = d", "c = e", "ill typed"),
        ("c = d", "p(e)", "ill typed"),
        ("r(A,X)", "r(a,X)", "ill typed"),
        ("r(A,X)", "r(X,X)", "expected a type"),
        ("r(A,X)", "r($tType,a)", "expected a declared type"),
        ("c = d", "A = A", "expected a term"),
        ("c = d", "a = b", "a is not a declared symbol"),
        ("c = d", "p(c,d)", "expected `)`"),
        ("c = d", "p(f(p(c)))", "p is a predicate"),
        ("c = d", "g(c) = $true", "g is a predicate"),
        ("~g(c)", "g(c) = $true", "g is no predicate"),
        ("c = d", "c", "c is no predicate"),
        ("c = d", "$less(1,c)", "ill typed"),
        ("c = d", "$less(c,d)", "no $less for such"),
        ("c = d", "1 = 3", "a constant of the problem"),
        ("[A: $tType,X: A]", "[X: A,A: $tType]", "not quantified"),
    ];
    assert_forgeries(SYMBOLS, lines, &forgeries);
    let captured = "tff(c1, axiom, (! [A: $tType] : $true | ! [X: A] : ! [A: $tType] : r(A,X)), file(f, all)).";
    assert_rejected(steps(SYMBOLS, captured), "not quantified");
}

#[test]
fn a_declaration_agrees_with_the_problem() {
    let lines = "tff(t, type, list: $tType > $tType). tff(t, type, c: a). tff(t, type, new: b).
        tff(t, type, r: !> [B: $tType] : (B > $o)).";
    let forgeries = [
        ("c: a", "c: b", "uses no symbol c of this type"),
        ("c: a", "c: $tType", "uses no symbol c of"),
        ("$tType > $tType", "$tType", "uses no symbol list of"),
        ("(B > $o)", "(a > $o)", "uses no symbol r of"),
        ("new: b", "unused: b", "uses no symbol unused of"),
        ("c: a", "new: a", "new is declared twice"),
        ("new: b", "new: missing", "expected a declared type"),
        ("new: b", "new: a > $tType", "expected a declared type"),
        ("new: b", "new: !> [X: a] : b", "must bind type variables"),
    ];
    assert_forgeries(SYMBOLS, lines, &forgeries);
}

#[test]
fn one_name_may_have_two_arities() {
    let problem = "tff(t, type, a: $tType). tff(x, axiom, p(c(c,c))).";
    assert_eq!(steps(problem, "tff(c1, axiom, p(c(c,c)), file(f, x))."), Ok(()));
}

#[test]
fn a_skolem_term_has_the_type_of_its_variable() {
    let problem = with("tff(x, axiom, ! [A: $tType] : ? [Y: A,Z: A] : Y != Z).");
    let lines = "tff(t, type, sk: !> [A: $tType] : A).
        tff(c1, axiom, ! [A: $tType] : ? [Y: A,Z: A] : Y != Z, file(f, x)).
        tff(c2, plain, ! [A: $tType] : ? [Z: A] : sk(A) != Z,
            inference(skolemize, [status(esa), new_symbols(skolem, [sk]), skolemize(Y, sk(A))], [c1])).";
    assert_forgeries(&problem, lines, &[("sk(A))", "sk(a))", "must be variables")]);

    let problem = with("tff(x, axiom, ? [Y: a,Z: a] : Y != Z).");
    let lines = "tff(t, type, s: a). tff(t, type, u: a).
        tff(c1, axiom, ? [Y: a,Z: a] : Y != Z, file(f, x)).
        tff(c2, plain, s != u, inference(skolemize,
            [status(esa), new_symbols(skolem, [s, u]), skolemize(Y, s), skolemize(Z, u)], [c1])).";
    assert_forgeries(&problem, lines, &[(": a).", ": b).", "c2: a Skolem term or its argument")]);
}

#[test]
fn a_skolem_type_is_new_and_depends_on_types_only() {
    let problem =
        with("tff(x, axiom, ! [B: $tType] : ? [A: $tType] : ! [X: A,Y: B] : (r(A,X) | r(B,Y))).");
    let lines = "tff(t, type, sk: $tType > $tType). tff(t, type, w: sk(a) > $o). tff(t, type, v: sk(a)).
        tff(c1, axiom, ! [B: $tType] : ? [A: $tType] : ! [X: A,Y: B] : (r(A,X) | r(B,Y)), file(f, x)).
        tff(c2, plain, ! [B: $tType] : ! [X: sk(B),Y: B] : (r(sk(B),X) | r(B,Y)),
            inference(skolemize, [status(esa), new_symbols(skolem, [sk]), skolemize(A, sk(B))], [c1])).";
    let used = "tcf(c0, axiom, w(v) | ~w(v), introduced(tautology, [], [])). tff(c2";
    let forgeries =
        [("tff(c2", used, "must start with a new"), ("A, sk(B)", "A, sk(Y)", "expected a type")];
    assert_forgeries(&problem, lines, &forgeries);
    let constant =
        lines.replace("$tType > $tType", "$tType").replace("sk(B)", "sk").replace("sk(a)", "sk");
    assert_rejected(steps(&problem, &constant), "must have the variables");
}

#[test]
fn splitting_keeps_a_shared_type_variable() {
    let clause = "! [A: $tType,X: A,Y: A,Z: A] : (r(A,X) | Y = Z)";
    let problem = with(&format!("tff(x, axiom, {clause})."));
    let lines = |own_type, definition, name| {
        format!(
            "tff(t, type, sp: {own_type}). tff(c1, axiom, {clause}, file(f, x)).
            tcf(c2, plain, {clause}, inference(clausify, [status(thm)], [c1])).
            tff(c3, definition, {definition}, introduced(definition, [new_symbols(definition, [sp])], [])).
            tcf(c4, plain, ! [A: $tType,X: A] : (r(A,X) | {name}), inference(splitting, [status(thm)], [c2, c3]))."
        )
    };
    let shared = "! [B: $tType] : (sp(B) <=> ! [Y: B,Z: B] : Y = Z)";
    assert_eq!(steps(&problem, &lines("!> [A: $tType] : $o", shared, "sp(A)")), Ok(()));
    let forgeries = [
        ("(sp <=> ! [B: $tType,Y: B,Z: B] : Y = Z)", "c4: it does not follow"),
        ("! [B: $tType] : (sp <=> ! [Y: B,Z: B] : Y = Z)", "c3: the arguments of sp must be"),
    ];
    for (definition, cause) in forgeries {
        assert_rejected(steps(&problem, &lines("$o", definition, "sp")), cause);
    }
}

#[test]
fn booleans_and_tuples_have_their_axioms_and_no_others() {
    let lines = "
        tcf(c1, axiom, ! [X: $o] : (X = $true | X = $false), introduced(tautology, [boolean], [])).
        tcf(c2, axiom, $true != $false, introduced(tautology, [equality_axiom(distinctness)], [])).
        tff(c3, axiom, ! [Z: [a,a]] : ? [X: a,Y: a] : Z = [X,Y], introduced(tautology, [tuple], [])).
        tff(c4, axiom, ! [X: a,Y: a] : ([X,c] != [Y,d] | X = Y), introduced(tautology, [tuple], [])).";
    let forgeries = [
        ("X = $true | X = $false", "X = $true | X = $true", "c1: it is not valid"),
        ("$o] : (X = $true | X", "$o,Y: $o] : (X = $true | Y", "c1: it is not valid"),
        ("$o] : (X = $true | X = $false", "a] : (X = c | X = d", "c1: it is not valid"),
        ("$true != $false", "f($true) != f($false)", "c2: it is not valid"),
        ("Z = [X,Y]", "Z = [X,X]", "c3: only a definition"),
        ("Z = [X,Y]", "[c,f($true)] = [X,d]", "c3: only a definition"),
        ("? [X: a,Y: a]", "! [X: a,Y: a]", "c3: only a definition"),
        ("| X = Y", "| X = d", "c4: only a definition"),
        ("[X,c] != [Y,d]", "[X,c] = [Y,d]", "c4: only a definition"),
    ];
    assert_forgeries(SYMBOLS, lines, &forgeries);
}

#[test]
fn a_type_variable_stands_for_booleans_and_tuples_only_in_a_problem_that_has_them() {
    let problem = "tff(x, axiom, ! [A: $tType,X: A,Y: A] : X = Y).";
    let lines = |instance| {
        format!(
            "tff(c1, axiom, ! [A: $tType,X: A,Y: A] : X = Y, file(f, x)).
            tcf(c2, plain, ! [A: $tType,X: A,Y: A] : (X = Y), inference(clausify, [status(thm)], [c1])).
            tcf(c3, plain, {instance}, inference(instantiation, [status(thm)], [c2]))."
        )
    };
    let cases = [
        ("$true = $false", "$true is no term in this problem"),
        ("! [X: $i,Y: $i] : ([X,Y] = [Y,X])", "no tuple of this length"),
    ];
    for (instance, cause) in cases {
        assert_eq!(steps(&with(problem), &lines(instance)), Ok(()));
        assert_rejected(steps(problem, &lines(instance)), cause);
    }
    let beside = |axiom| steps(&format!("{problem} tff(y, axiom, {axiom})."), &lines(cases[0].0));
    assert_eq!(beside("$distinct(p & q, $let(u: $o, u := p, u))"), Ok(()));
    assert_rejected(beside("p($ite(q, c, d))"), cases[0].1);
}
