//! Criterion benchmarks for each stage of a run, on problems from `problems/`.

use criterion::{BatchSize, Criterion, Throughput};
use sclsup::Strategy;
use sclsup::stages::{Parsed, Ranked, Sat, SatAnswer, TermSample, parse};
use std::time::Duration;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const COUNTER: &str = include_str!("../problems/counter/counter-unsat-12.p");
const PARITY: &str = include_str!("../problems/parity/parity-unsat-4.p");
const PIGEONHOLE: &str = include_str!("../problems/pigeonhole/pigeonhole-unsat-6.p");
const FEW_PIGEONS: &str = include_str!("../problems/pigeonhole/pigeonhole-unsat-4.p");
const QUASIGROUP: &str = include_str!("../problems/quasigroup/quasigroup-unsat-5.p");
const REACHABILITY: &str = include_str!("../problems/reachability/reachability-sat-64.p");

/// Most pairs are too heavy, so this is slow unless the join prunes by weight.
const TREES: &str = "
    cnf(a, axiom, tree(a)).
    cnf(b, axiom, tree(b)).
    cnf(node, axiom, ~tree(X) | ~tree(Y) | tree(node(X,Y))).";

/// A group in which inverses distribute over products is commutative.
const GROUP: &str = "
    cnf(a, axiom, m(e,X) = X). cnf(a, axiom, m(i(X),X) = e). cnf(a, axiom, m(m(X,Y),Z) = m(X,m(Y,Z))).
    cnf(a, axiom, i(m(X,Y)) = m(i(X),i(Y))). cnf(g, negated_conjecture, m(a,b) != m(b,a)).";

/// Above the weight of every atom of the problems in `problems/`.
const AMPLE: u32 = 20;

fn parsed(text: &str) -> Parsed {
    parse(text).expect("the problem is valid")
}

fn parsing(criterion: &mut Criterion) {
    let text = [COUNTER, PARITY, QUASIGROUP, REACHABILITY].concat().repeat(20);
    let mut group = criterion.benchmark_group("parse");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("suite", |bencher| bencher.iter(|| parsed(&text)));
}

fn grounding(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("ground");
    for (name, text, bound) in
        [("reachability", REACHABILITY, AMPLE), ("counter", COUNTER, AMPLE), ("trees", TREES, 14)]
    {
        let problem = parsed(text);
        let ground = |problem: Parsed| problem.ground(bound, false).expect("there is no limit");
        group.bench_function(name, |bencher| {
            bencher.iter_batched(|| problem.clone(), ground, BatchSize::PerIteration)
        });
    }
    let problem = parsed(TREES);
    let full = |problem: Parsed| problem.instantiate(14, true).expect("there is no limit");
    group.bench_function("trees-full", |bencher| {
        bencher.iter_batched(|| problem.clone(), full, BatchSize::PerIteration)
    });
}

fn ranking(criterion: &mut Criterion) {
    let instances = parsed(TREES).instantiate(14, false).expect("there is no limit");
    let mut group = criterion.benchmark_group("rank");
    for (name, by_lpo) in [("kbo", false), ("lpo", true)] {
        group.bench_function(name, |bencher| {
            bencher.iter(|| instances.rank(by_lpo).expect("there is no limit"))
        });
    }
}

fn strategies(criterion: &mut Criterion) {
    for strategy in [Strategy::SclSup, Strategy::SupMo] {
        let mut group = criterion.benchmark_group(strategy.to_string());
        let problems = [
            ("pigeonhole-merge", PIGEONHOLE, true),
            ("parity-keep", PARITY, false),
            ("counter", COUNTER, false),
        ];
        for (name, text, merges) in problems {
            let set = parsed(text).ground(AMPLE, merges).expect("there is no limit");
            let refute = |set: Ranked| assert!(matches!(set.is_satisfiable(strategy), Ok(false)));
            group.bench_function(name, |bencher| {
                bencher.iter_batched(|| set.clone(), refute, BatchSize::PerIteration)
            });
        }
    }
}

/// These are whole runs from the text on, since a lifted strategy has no stage that grounds.
fn lifted(criterion: &mut Criterion) {
    for strategy in [Strategy::LiftedSclSup, Strategy::LiftedSupMo] {
        let mut group = criterion.benchmark_group(strategy.to_string());
        let mut problems =
            vec![("pigeonhole", FEW_PIGEONS), ("parity", PARITY), ("counter", COUNTER)];
        if strategy == Strategy::LiftedSupMo {
            problems.push(("group", GROUP));
        }
        let prover = sclsup::Prover::new().strategy(strategy);
        for (name, text) in problems {
            let refute =
                || assert_eq!(prover.prove_text(text).status(), sclsup::Status::Unsatisfiable);
            group.bench_function(name, |bencher| bencher.iter(refute));
        }
    }
}

/// Clauses for one pigeon more than `holes`. Pigeon p needs a hole only if the atom p is true.
fn pigeonhole(holes: i32) -> Vec<Vec<i32>> {
    let sits = |pigeon, hole| pigeon * holes + hole + 1;
    let mut clauses = Vec::new();
    for pigeon in 1..=holes + 1 {
        clauses.push((1..=holes).map(|hole| sits(pigeon, hole)).chain([-pigeon]).collect());
        for other in 1..pigeon {
            clauses.extend((1..=holes).map(|hole| vec![-sits(pigeon, hole), -sits(other, hole)]));
        }
    }
    clauses
}

fn sat(criterion: &mut Criterion) {
    let (clauses, pigeons) = (pigeonhole(7), Vec::from_iter(1..=8));
    let mut group = criterion.benchmark_group("sat");
    for (name, records_proof) in [("pigeonhole", false), ("pigeonhole-proof", true)] {
        let solver = || Sat::new(&clauses, records_proof).expect("the clauses are valid");
        let solve_twice = |mut sat: Sat| {
            assert!(matches!(sat.solve(&pigeons[1..]), Ok(SatAnswer::Model(_))));
            let Ok(SatAnswer::Core(core, is_proved)) = sat.solve(&pigeons) else {
                panic!("there are too many pigeons");
            };
            assert_eq!((core.len(), is_proved), (pigeons.len(), records_proof));
        };
        group.bench_function(name, |bencher| {
            bencher.iter_batched(solver, solve_twice, BatchSize::PerIteration)
        });
    }
}

/// The axioms of a ring, whose sums and products give terms of many shapes.
const RING: &str = "cnf(a,axiom,add(X,zero) = X). cnf(a,axiom,add(X,neg(X)) = zero).
    cnf(a,axiom,add(X,Y) = add(Y,X)). cnf(a,axiom,add(add(X,Y),Z) = add(X,add(Y,Z))).
    cnf(a,axiom,mul(mul(X,Y),Z) = mul(X,mul(Y,Z))). cnf(a,axiom,mul(X,add(Y,Z)) = add(mul(X,Y),mul(X,Z))).
    cnf(a,axiom,mul(add(X,Y),Z) = add(mul(X,Z),mul(Y,Z))). cnf(a,axiom,mul(X,X) = X).
    cnf(g,negated_conjecture,mul(a,b) != mul(b,a)).";

fn superposition(criterion: &mut Criterion) {
    let mut sample = TermSample::new(RING, 400).expect("the axioms are valid");
    let mut group = criterion.benchmark_group("sup");
    for (name, by_lpo) in [("compare-kbo", false), ("compare-lpo", true)] {
        group.bench_function(name, |bencher| bencher.iter(|| assert!(sample.compare(by_lpo) > 0)));
    }
    group.bench_function("fingerprints", |bencher| {
        bencher.iter(|| assert!(sample.find_unifiable() > 0))
    });
    group.bench_function("rule-index", |bencher| {
        bencher.iter(|| assert!(sample.find_generalizations() > 0))
    });
    group.bench_function("subsumption", |bencher| bencher.iter(|| assert!(sample.subsume() > 0)));
    // Most of this proof's time goes to rewriting.
    let prover = sclsup::Prover::new().strategy(Strategy::Sup);
    let prove = || assert_eq!(prover.prove_text(RING).status(), sclsup::Status::Unsatisfiable);
    group.bench_function("rewriting", |bencher| bencher.iter(prove));
}

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .sample_size(20)
        .configure_from_args();
    for group in [parsing, grounding, ranking, strategies, lifted, sat, superposition] {
        group(&mut criterion);
    }
    criterion.final_summary();
}
