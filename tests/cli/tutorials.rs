//! Runs the commands of the tutorials, which must print what their pages show.

use crate::sandbox::*;

/// A block of `sh` is run. Each line of a block of `text` must be in the output of the one before it.
fn follow(page: &str) {
    let (sandbox, mut output, mut compared) = (Sandbox::with(&[]), String::new(), 0);
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("sh", script) => {
                output = sandbox
                    .shell(&format!("set -e; sclsup() {{ $SCLSUP \"$@\"; }}\n{script}"))
                    .succeeds()
                    .out
            }
            (_, shown) => {
                for line in shown.lines().filter(|line| line.trim() != "...") {
                    assert!(output.contains(line), "{line}\nis not in\n{output}");
                    compared += 1;
                }
            }
        }
    }
    assert!(compared > 5);
}

#[test]
fn asking_a_knowledge_base() {
    follow(include_str!("../../docs/questions.md"));
}

#[test]
fn laws_of_an_algebra() {
    follow(include_str!("../../docs/algebra.md"));
}
