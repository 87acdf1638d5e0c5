//! Correct proofs.

use super::*;

const DRINKER: &str = "fof(g,conjecture,?[X]:(d(X) => ![Y]:d(Y))).";

#[test]
fn nested_records_negate_and_skolemize() {
    let steps = "
        fof(g, conjecture, ?[X1]:(d(X1)=>![X2]:d(X2)), file('drinker.p', g)).
        fof(c_0_1, negated_conjecture, ![X3]:(d(X3)&~d(esk1_0)), inference(skolemize,[status(esa)],
            [inference(fof_nnf,[status(thm)],[inference(assume_negation,[status(cth)],[g])])])).
# a line of the log
        cnf(c_0_2, negated_conjecture, (d(X1)), inference(split_conjunct,[status(thm)],[c_0_1])).
        cnf(c_0_3, negated_conjecture, ($false), inference(cn,[status(thm)],[inference(rw,[status(thm)],
            [inference(split_conjunct,[status(thm)],[c_0_1]), c_0_2, theory(equality)])]), ['proof']).";
    assert_eq!(verdict(DRINKER, &log("Theorem", &steps.replace("\n        ", "\n"))), "valid");
}

#[test]
fn splitting_and_half_definitions_are_read_as_vampire_prints_them() {
    let problem = "fof(1,axiom,(![X]:p(X) & r) | ![Y]:f(Y) = a). fof(b,axiom,~p(a) & f(b) != a).";
    let output = "% (7)SZS status Timeout for x\n% SZS status Unsatisfiable for x
% SZS output start Proof for x
fof(f1,axiom,(! [X1] : a = f(X1) | (r & ! [X0] : p(X0))),file('x.p','1')).
fof(f2,axiom,(a != f(b) & ~p(a)),file('x.p',unknown)).
fof(f3,definition,((r & ! [X0] : p(X0)) | ~sP0),
  introduced(definition,[new_symbols(definition,[sP0])],[predicate_definition_introduction])).
fof(f4,plain,(! [X1] : (a = f(X1) | sP0)),inference(definition_folding,[],[f1,f3])).
fof(f5,definition,(spl1 <=> ! [X1] : a = f(X1)),
  introduced(definition,[new_symbols(definition,[spl1])],[avatar_definition])).
fof(f6,plain,(spl1 | sP0),inference(avatar_split_clause,[],[f4,f5])).
fof(f7,definition,(sF2 = f(b)),introduced(definition,[new_symbols(definition,[sF2])],[])).
fof(f8,plain,(a = sF2 | ~spl1),inference(superposition,[],[f5,f7])).
fof(f9,plain,(~spl1),inference(resolution,[],[f8,f7,f2])).
fof(f10,plain,(~sP0),inference(resolution,[],[f3,f2])).
cnf(s1,plain,$false,inference(rat,[],[f6,f9,f10])).
% SZS output end Proof for x";
    assert_eq!(verdict(problem, output), "valid");
}

#[test]
fn an_axiom_of_choice_skolemizes() {
    let problem = "fof(a,axiom,![X]:?[Y]:p(X,Y)). fof(b,axiom,![Y]:~p(c,Y)).";
    let choice = "fof(c,plain,![X]:(?[Y]:p(X,Y) => p(X,sK0(X))),introduced(choice_axiom,[])).\n";
    let steps = choice.to_owned() + &skolemize("s", "![X]:p(X,sK0(X))", "a,c") + &end("s,b");
    assert_eq!(after_leaves(problem, &steps), "valid");
}

#[test]
fn a_skolem_term_may_have_more_arguments_or_stand_for_part_of_a_quantifier() {
    let problem = "fof(a,axiom,![X,Z]:?[Y,W]:(p(X,Y) | q(Z,Y) | r(W,Y))).
        fof(b,axiom,![X,Y]:(~p(X,Y) & ~q(X,Y) & ~r(X,Y))).";
    for formula in [
        "![X,Z]:(p(X,f(Z,X)) | q(Z,f(Z,X)) | r(g(X,Z),f(Z,X)))",
        "![X,Z]:(p(X,f(X)) | q(Z,g(Z)) | r(c,d))",
        "![X,Z]:?[W]:(p(X,f(X,Z)) | q(Z,f(X,Z)) | r(W,f(X,Z)))",
    ] {
        assert_eq!(after_leaves(problem, &(skolemize("s", formula, "a") + &end("s,b"))), "valid");
    }
}

#[test]
fn steps_come_in_any_order_and_all_conjectures_are_negated_together() {
    let problem = "fof(a,axiom,p & q). fof(g,conjecture,p). fof(h,conjecture,q).";
    assert_eq!(after_leaves(problem, &(end("a,n") + &negate("n", "~p | ~q", "g,h"))), "valid");
}

#[test]
fn new_symbols_get_their_types_from_their_places() {
    let problem = "tff(t,type,t:$tType). tff(p,type,p:(t*t)>$o).
        tff(a,axiom,?[X:t,Y:t]:(X != Y & p(X,Y))). tff(b,axiom,![X:t,Y:t]:(X = Y <= p(X,Y))).";
    let steps = skolemize("s", "esk1_0 != esk2_0 & p(esk1_0,esk2_0)", "a") + &end("s,b");
    assert_eq!(after_leaves(problem, &steps), "valid");
}

#[test]
fn the_problems_distinct_objects_differ() {
    let problem = r#"fof(a,axiom,c = "x"). fof(b,axiom,c = "y")."#;
    assert_eq!(after_leaves(problem, &end("a,b")), "valid");
}

#[test]
fn an_answer_literal_is_no_obstacle() {
    let problem = "fof(a,axiom,p(a)). fof(g,question,?[X]:p(X)).";
    let steps = negate("n", "![X]:(~p(X) | $answer(esk1_1(X)))", "g") + &end("n,a");
    assert_eq!(verdict(problem, &log("Theorem", &format!("{problem}\n{steps}"))), "valid");
}

#[test]
fn our_own_format_keeps_its_strict_check() {
    let problem = "cnf(a,axiom,p). cnf(b,axiom,~p | q). cnf(c,axiom,~q).";
    let with = |rule| {
        format!(
            "% SZS status Unsatisfiable for x\n% SZS output start CNFRefutation for x\n\
             cnf(a,axiom,p,file(x,a)). cnf(b,axiom,~p | q,file(x,b)). cnf(c,axiom,~q,file(x,c)).\n\
             cnf(d,plain,$false,inference({rule},[status(thm)],[a,b,c])).\n\
             % SZS output end CNFRefutation for x\n"
        )
    };
    assert_says(verdict(problem, &with("resolution")), "invalid", "wrong number of parents");
    assert_eq!(verdict(problem, &with("hyper")), "valid");
    assert_eq!(verdict(problem, &with("resolution").replace(" for x", "")), "valid");
    let printed_by_us = format!("% strategy           : sup\n{}", with("hyper"));
    assert_says(verdict(problem, &printed_by_us), "invalid", "the rule hyper is not known");
}
