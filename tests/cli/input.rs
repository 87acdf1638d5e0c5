use crate::sandbox::*;

#[test]
fn no_formula_is_an_error_in_a_pipe_but_not_in_a_file() {
    let sandbox = Sandbox::with(&[("empty.p", "")]);
    for script in [
        "false | $SCLSUP prove -",
        "echo '# SZS status ResourceOut' | $SCLSUP prove -",
        "echo \"include('empty.p').\" | $SCLSUP prove -",
        "gzip < empty.p | $SCLSUP prove -",
        "$SCLSUP prove - < empty.p",
        "$SCLSUP prove /dev/stdin < empty.p",
        "$SCLSUP prove <(false)",
    ] {
        assert_eq!(sandbox.shell(script).fails(2, "holds no formula").szs().0, "InputError");
    }
    sandbox.shell("false | $SCLSUP ground -").fails(2, "holds no formula");
    for script in [
        "$SCLSUP prove empty.p",
        "$SCLSUP prove /dev/null",
        "echo 'cnf(a,axiom,$true).' | $SCLSUP prove -",
    ] {
        assert_eq!(sandbox.shell(script).szs(), ("Satisfiable", 0), "{script}");
    }
}

#[test]
fn evidence_for_back_quoted_names_has_single_quotes_and_checks() {
    let sandbox = Sandbox::with(&[
        ("proof.p", "cnf(`A,axiom,`P(`X),a,[$cnf(~(a))]). cnf(b,axiom,~'P'('X'))."),
        ("model.p", "cnf(`A,axiom,`P(`X)). cnf(b,axiom,~`P(a))."),
    ]);
    for (file, status) in [("proof.p", "Unsatisfiable"), ("model.p", "Satisfiable")] {
        let ran = sandbox.run(&format!("prove --strategy scl-sup --proof --model {file}"));
        assert_eq!(ran.szs().0, status);
        assert!(ran.out.contains("'P'(") && !ran.out.contains('`'), "{ran:?}");
        sandbox.write("answer", ran.out);
        sandbox.run(&format!("check {file} answer")).succeeds();
    }
}
