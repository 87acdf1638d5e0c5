//! That a copy keeps the status is tested in `run::tests::scrambled`, which can run a search.

use super::*;
use std::collections::BTreeSet;

fn try_copy(text: &str, folder: Option<&Path>, seed: u64) -> Result<String, InputError> {
    let source = Source::new(Path::new("test.p"), text.into()).unwrap();
    Ok(scramble_source(source, folder, seed, &Budget::default())?.text)
}

/// What a formula with at most one symbol can become.
fn forms(language: &str, formula: &str) -> Vec<String> {
    let form = |seed| {
        let copy = try_copy(&format!("{language}(a,axiom,{formula})."), None, seed).unwrap();
        copy.split_once("axiom, ").unwrap().1.trim_end().strip_suffix(").").unwrap().to_owned()
    };
    (0..60).map(form).collect::<BTreeSet<_>>().into_iter().collect()
}

#[test]
fn only_what_commutes_changes_places() {
    assert_eq!(forms("cnf", "p(1)|~p(2)|p(3)").len(), 6);
    assert_eq!(forms("cnf", "~f(X,-1)=\"f\""), ["~ \"f\" = s1(X,-1)", "~ s1(X,-1) = \"f\""]);
    assert_eq!(forms("fof", "![X]:X!=a"), ["! [X] : X != s1", "! [X] : s1 != X"]);
    assert_eq!(forms("fof", "?[X]:p(X)&$true"), ["$true & ? [X] : s1(X)", "? [X] : s1(X) & $true"]);
    assert_eq!(forms("fof", "p<~>$false"), ["$false <~> s1", "s1 <~> $false"]);
    assert_eq!(forms("fof", "p<=(1=2)"), ["s1 <= (1 = 2)", "s1 <= (2 = 1)"]);
    assert_eq!(forms("fof", "[p(1),'p'(2)]-->[]"), ["[s1(1),s1(2)] --> []"]);
    assert_eq!(forms("thf", "p(1)=>p(2)&p(3)"), ["s1(1) => s1(2) & s1(3)"]);
    assert_eq!(forms("tff", "$let(p:$o,p:=1=2&$true,p)"), ["$let(s1 : $o,s1 := 1 = 2 & $true,s1)"]);
    assert_eq!(forms("thf", "^[X:$o]:X=`P"), ["^ [X : $o] : X = s1"]);
}

#[test]
fn declarations_come_first_and_in_order() {
    let text = "tff(t,type,t:$tType). tff(a,axiom-own,$less(1/2,2/3)). tff(f,type,f:(t*$int)>t).";
    let expected = "tff(t, type, s : $tType).\ntff(f, type, s : (s * $int) > s).\n\
        tff(a, axiom-own,$less(1/2,2/3)).\n";
    for seed in 0..10 {
        let copy = try_copy(text, None, seed).unwrap().replace("s1", "s").replace("s2", "s");
        assert!(copy.ends_with(expected), "{copy}");
    }
}

#[test]
fn a_seed_names_the_same_copy_in_every_version() {
    let text = "% Status : Theorem\n% Source : Left out\n\
        fof(a, axiom, p(a) & ~ q, file('x.p', p)). cnf('b c', hypothesis, f(X) = a | q | r).\n\
        fof(3, conjecture, ? [X] : p(X)).";
    let expected = "% Scrambled with --seed 7\n% Status   : Theorem\nfof(a, axiom, ~ s1 & s5(s4)).\n\
        fof(3, conjecture, ? [X] : s5(X)).\ncnf('b c', hypothesis, s4 = s2(X) | s3 | s1).\n";
    assert_eq!(try_copy(text, None, 7).unwrap(), expected);
}

#[test]
fn faults_are_placed_in_the_original() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("t.ax"), "tff(t,type,p:$o).").unwrap();
    std::fs::write(folder.path().join("loop.ax"), "tff(t,type,p:$o). include('loop.ax').").unwrap();
    for (text, message) in [
        ("\nfof(a,axiom,p(X)).", "test.p:2:15: the variable `X` is free"),
        ("thf(a,axiom,p(a]).", "test.p:1:16: expected `)`, found `]`"),
        ("tff(a,axiom,p(1)).", "test.p:1:15: `1` has the type `$int`"),
        ("tff(a,axiom,p", "found the end of the file"),
        ("tpi(a,start_group,g).", "cannot be scrambled"),
        ("include('t.ax',[t,u]).", "t.ax has no formula and no clause named u"),
        ("include('t.ax'). include('absent.ax').", "test.p:1:18: cannot find the included file"),
        ("include('loop.ax').", "the includes form a cycle"),
    ] {
        let error = try_copy(text, Some(folder.path()), 1).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}
