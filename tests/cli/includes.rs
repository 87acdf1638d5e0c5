use crate::sandbox::*;

const FACTS: &str = "cnf(p,axiom,p). cnf('q',axiom,q). cnf(3,axiom,r).";

#[test]
fn an_include_is_found_beside_its_file_before_the_include_folder() {
    let sandbox = Sandbox::with(&[
        ("a/x.p", "include('facts.ax'). cnf(g,axiom,~p)."),
        ("a/facts.ax", "cnf(f,axiom,q)."),
        ("b/x.p", "include('facts.ax'). cnf(g,axiom,~p)."),
        ("lib/facts.ax", "include('deeper/more.ax')."),
        ("lib/deeper/more.ax", FACTS),
    ]);
    assert_eq!(sandbox.run("prove a/x.p --include-dir lib").szs().0, "Satisfiable");
    assert_eq!(sandbox.run("prove b/x.p --include-dir lib").szs().0, "Unsatisfiable");
    assert_eq!(sandbox.shell("TPTP=lib $SCLSUP prove b/x.p").szs().0, "Unsatisfiable");
    assert_eq!(
        sandbox.shell("TPTP=lib $SCLSUP prove b/x.p --include-dir a").szs().0,
        "Satisfiable"
    );
    sandbox.run("prove b/x.p --include-dir c").fails(2, "tried b/facts.ax and c/facts.ax");
}

#[test]
fn a_selection_filters_nested_includes_and_must_find_its_names() {
    let sandbox = Sandbox::with(&[
        ("facts.ax", FACTS),
        ("all.ax", "include('facts.ax'). cnf(s,axiom,$less(1,2))."),
        ("some.ax", "include('facts.ax',[p,3])."),
    ]);
    let prove = |text: &str| {
        sandbox.write("x.p", text);
        sandbox.run("prove x.p")
    };
    assert_eq!(prove("include('all.ax',[q,3]). cnf(g,axiom,~p).").szs().0, "Satisfiable");
    assert_eq!(prove("include('all.ax',['p',q]). cnf(g,axiom,~p | ~q).").szs().0, "Unsatisfiable");
    assert_eq!(prove("include('some.ax',[3]). cnf(g,axiom,~p).").szs().0, "Satisfiable");
    assert_eq!(
        prove("include('facts.ax',[p]). include('facts.ax',[q]). cnf(g,axiom,~p | ~q).").szs().0,
        "Unsatisfiable"
    );
    prove("include('facts.ax',[p,typo]).").fails(2, "no clause named typo");
    prove("include('some.ax',[q]).").fails(2, "no clause named q");
}

#[test]
fn a_file_name_needs_no_quotes_and_a_space_may_follow_the_selection() {
    let sandbox = Sandbox::with(&[("inc", FACTS), ("Inc", "cnf(`P,axiom,p).")]);
    for (include, status) in [
        ("inc", "Unsatisfiable"),
        ("'inc',*", "Unsatisfiable"),
        ("'inc',*,space", "Unsatisfiable"),
        ("inc,[q,3],'a space'", "Satisfiable"),
        ("`Inc,['P'],1", "Unsatisfiable"),
    ] {
        sandbox.write("x.p", format!("include({include}). cnf(g,axiom,~p)."));
        assert_eq!(sandbox.run("prove x.p").szs().0, status, "{include}");
    }
}

#[test]
fn cycles_and_endless_chains_are_refused() {
    let sandbox = Sandbox::with(&[("x.p", "include('y.ax')."), ("y.ax", "include('x.p').")]);
    sandbox.run("prove x.p").fails(2, "cycle: x.p -> ./y.ax -> ./x.p");
    (0..70).for_each(|n| sandbox.write(&format!("{n}.ax"), format!("include('{}.ax').", n + 1)));
    sandbox.write("70.ax", FACTS);
    sandbox.run("prove 0.ax").fails(2, "deeper than the limit of 64");
    sandbox.run("prove 6.ax").succeeds();
}

#[test]
fn an_error_in_an_include_names_the_chain() {
    let sandbox = Sandbox::with(&[
        ("d/x.p", "\ninclude('y.ax')."),
        ("d/y.ax", "\n\n include('z.ax')."),
        ("d/z.ax", "cnf(a,axiom,p q)."),
    ]);
    let message = "d/z.ax:1:15: expected `|`, `,` or `)`, found `q`\n    cnf(a,axiom,p q).\n                  ^\n \
                   included from d/y.ax:3:2\n included from d/x.p:2:1\n";
    assert_eq!(sandbox.run("prove d/x.p").fails(2, message).szs().0, "SyntaxError");
}

#[test]
fn paths_may_have_spaces_and_any_script() {
    let sandbox = Sandbox::with(&[
        ("мои задачи/問題 1.p", r"include('l\'été 公理.ax'). cnf(g,axiom,~p)."),
        ("мои задачи/l'été 公理.ax", FACTS),
    ]);
    assert!(
        sandbox
            .run("prove 'мои задачи/問題 1.p'")
            .out
            .starts_with("% SZS status Unsatisfiable for 問題 1\n")
    );
    sandbox.run("bench 'мои задачи' --strategy sup-mo --check -o r.csv").succeeds();
    assert_eq!(sandbox.statuses("r.csv"), ["問題 1 Unsatisfiable"]);
}
