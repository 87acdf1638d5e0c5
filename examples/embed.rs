//! Proves a theorem and checks its proof, and then cancels a search that would never end.

use sclsup::{Canceller, Error, Prover, Status};
use std::thread;
use std::time::Duration;

const DRINKER: &str = "fof(drinker, conjecture, ? [X] : (d(X) => ! [Y] : d(Y))).";

/// It has only infinite models.
const ENDLESS: &str = "cnf(a, axiom, s(X) != s(Y) | X = Y). cnf(b, axiom, s(X) != zero).";

fn main() -> Result<(), Error> {
    let prover = Prover::new().memory_limit(1024).with_evidence();
    let outcome = prover.clone().flags("--strategy sup --ordering lpo")?.prove_text(DRINKER);
    assert_eq!(outcome.status(), Status::Theorem);
    let proof = outcome.evidence().expect("it was asked for");
    print!("{proof}");
    prover.check_text(DRINKER, proof)?;

    let canceller = Canceller::new();
    let prover = prover.flags("--strategy finite-model")?.cancelled_by(&canceller);
    let search = thread::spawn(move || prover.prove_text(ENDLESS));
    thread::sleep(Duration::from_millis(50));
    canceller.cancel();
    assert_eq!(search.join().expect("a run does not panic").status(), Status::User);
    Ok(())
}
