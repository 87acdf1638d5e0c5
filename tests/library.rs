//! Evidence, flags, limits and cancelling, as a program sees them.

use sclsup::{Canceller, Error, Prover, Status};
use std::thread;
use std::time::Duration;

const THEOREM: &str = "fof(a, axiom, p(a)). fof(c, conjecture, ? [X] : p(X)).";
const WRONG: &str = "fof(c, conjecture, ! [X,Y] : m(X,Y) = m(Y,X)).";
/// Its grounding grows fast, and never ends.
const ENDLESS: &str =
    "cnf(a,axiom,p(a)). cnf(b,axiom,~p(X) | ~p(Y) | p(g(X,Y))). cnf(c,axiom,~p(b)).";

#[test]
fn evidence_comes_only_on_request_and_checks_only_for_its_problem() {
    assert_eq!(Prover::new().prove_text(THEOREM).evidence(), None);
    let prover = Prover::new().with_evidence();
    for (problem, other, form) in [(THEOREM, WRONG, "CNFRefutation"), (WRONG, THEOREM, "Model")] {
        let outcome = prover.prove_text(problem);
        let evidence = outcome.evidence().unwrap();
        assert!(evidence.starts_with("% SZS status ") && evidence.contains(form), "{evidence}");
        assert_eq!(prover.check_text(problem, evidence), Ok(()));
        assert!(matches!(prover.check_text(other, evidence), Err(Error::Invalid(_))));
        assert!(matches!(prover.check_text("fof(", evidence), Err(Error::Input(_))));
        assert!(matches!(prover.check_file("absent.p", evidence), Err(Error::Input(_))));
    }
    assert!(matches!(prover.check_text(THEOREM, ""), Err(Error::Invalid(_))));
}

#[test]
fn a_saturation_without_its_certificate_is_not_passed_off_as_checked() {
    let prover = Prover::new().flags("--strategy sup --no-preprocess --model").unwrap();
    let outcome = prover.prove_text(ENDLESS);
    assert_eq!(outcome.status(), Status::Satisfiable);
    let evidence = outcome.evidence().unwrap();
    assert_eq!(prover.check_text(ENDLESS, evidence), Ok(()));
    let verdict = prover.check_text(ENDLESS, evidence.split("% Certificate").next().unwrap());
    assert!(matches!(verdict, Err(Error::Unchecked(_))), "{verdict:?}");
    assert_eq!(prover.prove_text(THEOREM).evidence(), None);
}

#[test]
fn flags_change_only_what_they_name() {
    let prover = Prover::new().bound(5).flags("--strategy sup-mo").unwrap();
    let outcome = prover.flags("--duplicates merge").unwrap().prove_text(ENDLESS);
    assert_eq!((outcome.status(), outcome.statistic("bound")), (Status::GaveUp, Some("5".into())));
    assert!(outcome.statistic("superposition_left").is_some());
    for flags in ["--strategy best", "--trace t", "x.p", "--schedule absent.txt", "'"] {
        assert!(matches!(Prover::new().flags(flags), Err(Error::Flags(_))), "{flags}");
    }
}

/// The memory limit is about the whole process, so it is tried before a search that only grows.
#[test]
fn a_memory_limit_and_a_canceller_end_a_search() {
    let prover = Prover::new().time_limit(Duration::from_secs(600));
    let prover = prover.flags("--strategy scl-sup").unwrap();
    assert_eq!(prover.clone().memory_limit(16).prove_text(ENDLESS).status(), Status::MemoryOut);

    let canceller = Canceller::new();
    let cancelled = prover.clone().cancelled_by(&canceller);
    thread::scope(|scope| {
        let search = scope.spawn(|| cancelled.prove_text(ENDLESS));
        thread::sleep(Duration::from_millis(20));
        canceller.cancel();
        assert_eq!(search.join().unwrap().status(), Status::User);
    });
    assert_eq!(cancelled.prove_text(ENDLESS).status(), Status::User);
    assert_eq!(prover.prove_text(THEOREM).status(), Status::Theorem);
}

#[test]
fn an_outcome_has_the_used_statements_the_answers_and_the_witnesses() {
    let prover = Prover::new().with_evidence().flags("--answers 5").unwrap();
    let question =
        "fof(a, axiom, p(a) & p(b)). fof(idle, axiom, q(a)). fof(c, question, ? [X] : p(X)).";
    let outcome = prover.prove_text(question);
    assert_eq!(outcome.used(), ["a", "c"]);
    let mut answers = Vec::from_iter(outcome.answers().iter().map(|it| it.alternatives().to_vec()));
    answers.sort();
    assert_eq!(answers, [[["a"]], [["b"]]]);
    assert_eq!(prover.check_text(question, outcome.evidence().unwrap()), Ok(()));

    let outcome = prover.flags("--strategy finite-model").unwrap().prove_text(WRONG);
    let [(x, first), (y, second)] = outcome.witnesses() else { panic!("{outcome:?}") };
    assert!((&**x, &**y) == ("X", "Y") && first != second);
}
