//! Holds the check of saturations against the search for small models.

use crate::models::Verdict;
use crate::problems::{self, Problem, Shape};
use crate::random::Random;
use sclsup::{Error, Prover, Status};

const SHAPES: [&Shape; 7] = [
    &problems::UNIT,
    &problems::AC,
    &problems::GROUND,
    &problems::FUNCTION_FREE,
    &problems::BOUNDED,
    &problems::MIXED,
    &problems::SPLITTABLE,
];

fn pairs(rounds: u64) -> impl Iterator<Item = (Random, [Problem; 2])> {
    SHAPES.into_iter().flat_map(move |shape| {
        (0..rounds * crate::scale()).map(|seed| {
            let mut random = Random::new(shape.seed << 40 | seed);
            let pair = shape.pair(&mut random);
            (random, pair)
        })
    })
}

fn sup(flags: &str) -> Prover {
    Prover::new()
        .flags(&format!("--strategy sup --model --work-limit 300k -t 600 {flags}"))
        .unwrap()
}

fn is_refuted(problem: &Problem) -> bool {
    problem.verdict == Verdict::NoModel
        || sup("").prove_text(&problem.text).status() == Status::Unsatisfiable
}

/// `evidence` without a clause, with two symbols exchanged in the precedence, or with another selection.
fn mutations(evidence: &str, random: &mut Random) -> [String; 3] {
    let mut line = |start| {
        let own = Vec::from_iter(evidence.lines().filter(|line| line.starts_with(start)));
        if own.is_empty() { "% none" } else { random.pick(&own) }
    };
    let (clause, first, second) = (line("cnf("), line("% symbol"), line("% symbol"));
    let exchanged = |line| {
        if line == first {
            second
        } else if line == second {
            first
        } else {
            line
        }
    };
    let (name, literals) =
        clause.trim_start_matches("cnf(").split_once(", plain, ").unwrap_or_default();
    let selection = with_selection(literals, random)
        .1
        .map(|it| format!("% selected: {name} literal {};\n", it + 1));
    [
        evidence.replace(clause, ""),
        Vec::from_iter(evidence.lines().map(exchanged)).join("\n"),
        evidence
            .replace("% Certificate end", &(selection.unwrap_or_default() + "% Certificate end")),
    ]
}

#[test]
fn a_certificate_holds_for_its_problem_and_no_change_makes_it_one_for_a_refutable_problem() {
    let (checker, mut certified, mut rejected) = (sup(""), 0, [0; 3]);
    for (mut random, [satisfiable, larger]) in pairs(8) {
        let outcome = sup(&crate::settings::draw(&mut random)).prove_text(&satisfiable.text);
        let Some(evidence) = outcome.evidence().filter(|it| it.contains("% Certificate start"))
        else {
            continue;
        };
        assert_eq!(
            checker.check_text(&satisfiable.text, evidence),
            Ok(()),
            "{}{evidence}",
            satisfiable.text
        );
        certified += 1;
        let is_refuted = is_refuted(&larger);
        assert!(
            !is_refuted || checker.check_text(&larger.text, evidence).is_err(),
            "{}{evidence}",
            larger.text
        );
        for (kind, changed) in
            (0..8).flat_map(|_| mutations(evidence, &mut random).into_iter().enumerate())
        {
            rejected[kind] += usize::from(checker.check_text(&satisfiable.text, &changed).is_err());
            assert!(
                !is_refuted || checker.check_text(&larger.text, &changed).is_err(),
                "{}{changed}",
                larger.text
            );
        }
    }
    assert!(certified >= 15 && rejected.iter().all(|&count| count > 0), "{certified} {rejected:?}");
}

/// A certificate for `clauses`, each with the position of its selected literal.
fn certificate(clauses: &[(String, Option<usize>)], order: &str) -> String {
    let (mut set, mut selection) = (String::new(), String::new());
    for (number, (clause, selected)) in clauses.iter().enumerate() {
        set += &format!("cnf(c{number}, plain, {clause}).\n");
        selection.extend(
            selected.map(|position| format!("% selected: c{number} literal {};\n", position + 1)),
        );
    }
    format!(
        "% SZS status Satisfiable for x\n% SZS output start Saturation for x\n{set}% SZS output end Saturation for x\n\
         % Certificate start\n{order}{selection}% Certificate end\n"
    )
}

fn random_order(random: &mut Random) -> String {
    let mut symbols = vec!["a/0", "b/0", "c/0", "d/0", "f/1", "h/1", "g/2", "p/1", "q/1", "r/2"];
    let mut order = format!(
        "% order: {}{};\n",
        random.pick(&["kbo", "lpo"]),
        random.pick(&["", ", predicates_above"])
    );
    while !symbols.is_empty() {
        let symbol = symbols.swap_remove(random.below(symbols.len()));
        order += &format!("% symbol: {symbol} weight {};\n", random.pick(&[1, 1, 2, 3]));
    }
    order
}

fn with_selection(clause: &str, random: &mut Random) -> (String, Option<usize>) {
    let literals = Vec::from_iter(clause.split(" | "));
    let position = random.below(literals.len());
    let is_negative = literals[position].starts_with('~') || literals[position].contains("!=");
    (clause.to_owned(), is_negative.then_some(position))
}

/// The checker names a clause that the set lacks. To add that again and again is to saturate by the
/// checker's own calculus, so an inference that it overlooks would certify a refutable problem.
#[test]
fn saturating_by_the_checkers_complaints_never_certifies_a_refutable_problem() {
    let (checker, mut refuted, mut certified) = (sup(""), 0, 0);
    for (mut random, pair) in pairs(6) {
        for problem in pair {
            let order = random_order(&mut random);
            let mut clauses =
                Vec::from_iter(problem.clauses.iter().map(|it| with_selection(it, &mut random)));
            for _ in 0..60 {
                let text = certificate(&clauses, &order);
                let complaint = match checker.check_text(&problem.text, &text) {
                    Err(Error::Invalid(complaint)) => complaint,
                    verdict => {
                        assert!(
                            verdict.is_ok() && !is_refuted(&problem),
                            "{verdict:?}\n{}{text}",
                            problem.text
                        );
                        certified += 1;
                        break;
                    }
                };
                assert!(complaint.contains("lacks a conclusion"), "{complaint}\n{text}");
                let missing = complaint.rsplit(": ").next().unwrap();
                if missing == "$false" {
                    assert!(problem.verdict != Verdict::Model, "{text}");
                    refuted += 1;
                }
                if missing == "$false" || missing.len() > 200 {
                    break;
                }
                clauses.push(with_selection(missing, &mut random));
            }
        }
    }
    assert!(refuted >= 5 && certified >= 5, "{refuted} refuted and {certified} certified");
}
