//! `--schedule`, `--work-limit` and `features`.

use crate::sandbox::*;

const SCHEDULE: &str = "# The first entry is too short, and the second does not fit.
    any | 10 | --strategy sup --ordering lpo
    equality | 1G | --strategy finite-model
    horn clauses<5 | 1G | --strategy sup --sup-picks 4,4,1";

fn with_schedule(schedule: &str) -> Sandbox {
    Sandbox::with(&[("x.p", &implications(PERMUTATION)), ("s.txt", schedule)])
}

#[test]
fn the_entries_that_fit_take_their_turns() {
    let ran = with_schedule(SCHEDULE).run("prove x.p --schedule s.txt").succeeds();
    let flags = ran.statistic("answered_with");
    assert!(flags.contains("--ordering kbo") && flags.contains("--sup-picks 4,4,1"), "{flags}");
    assert_eq!(ran.statistic("answered_by"), "sup");
}

#[test]
fn the_order_of_the_command_line_reaches_every_entry_but_those_of_sup() {
    let order = "--ordering lpo --precedence-heuristic rare-first";
    for (strategy, is_reached) in [("scl --scl-decisions order", true), ("sup", false)] {
        let sandbox = with_schedule(&format!("any | 1M | --strategy {strategy}"));
        sandbox.write("x.p", UNSATISFIABLE);
        let ran = sandbox.run(&format!("prove x.p --schedule s.txt {order}")).succeeds();
        let flags = ran.statistic("answered_with");
        assert_eq!(flags.contains(order), is_reached, "{flags}");
    }
}

#[test]
fn an_entry_gets_more_work_after_its_last_turn() {
    let sandbox = with_schedule("any | 1 | --strategy finite-model\nany | 1 | --strategy sup");
    assert_eq!(sandbox.run("prove x.p --schedule s.txt").szs(), ("Unsatisfiable", 0));
}

#[test]
fn a_second_job_does_not_wait_for_the_first_turn() {
    let sandbox = with_schedule("any | 100G | --strategy finite-model\nany | 1 | --strategy sup");
    let prove = |flags| sandbox.run(&format!("prove x.p --schedule s.txt {flags}"));
    assert_eq!(prove("--work-limit 1M").szs(), ("ResourceOut", 1));
    assert_eq!(prove("--jobs 2 -t 600").szs(), ("Unsatisfiable", 0));
}

#[test]
fn a_schedule_without_a_fitting_entry_gives_up() {
    let ran = with_schedule("equality | 1M | --strategy sup").run("prove x.p --schedule s.txt");
    assert_eq!(ran.szs(), ("GaveUp", 1));
}

#[test]
fn an_entry_that_drops_axioms_never_says_satisfiable() {
    let problem = "fof(a,axiom,p). fof(b,axiom,~p). fof(c,conjecture,q).";
    let choosing = "any | 1M | --strategy sup --sine 1\nany | 1M | --strategy scl --sine 1\n";
    let whole = format!("{choosing}any | 1M | --strategy sup");
    let sandbox = Sandbox::with(&[("x.p", problem), ("part", choosing), ("whole", &whole)]);
    assert_eq!(sandbox.run("prove x.p --schedule part").szs(), ("GaveUp", 1));
    assert_eq!(sandbox.run("prove x.p --schedule whole").szs(), ("ContradictoryAxioms", 0));
}

#[test]
fn a_bad_schedule_is_refused_with_its_line() {
    for (entry, cause) in [
        ("any | 1M", "expected CONDITIONS | BUDGET | FLAGS"),
        ("tall | 1M | --strategy sup", "`tall` names no feature"),
        ("any | soon | --strategy sup", "soon"),
        ("any | 1M | --sup-picks 1,1,1", "needs a --strategy"),
        ("any | 1M | --strategy sup --sup-pick 1", "--sup-pick"),
        ("any | 1M | --strategy sup -t 5", "--time-limit applies to a whole run"),
        ("equality | 1M | --strategy scl --sup-guide", "no effect"),
    ] {
        let sandbox = with_schedule(&format!("any | 1M | --strategy sup\n\n{entry}\n"));
        for command in ["prove x.p", "bench x.p --strategy auto -o r.csv"] {
            let ran = sandbox.run(&format!("{command} --schedule s.txt"));
            ran.fails(2, "s.txt: line 3: ").fails(2, cause);
        }
        assert!(!sandbox.path("r.csv").exists());
    }
    with_schedule("# nothing").run("prove x.p --schedule s.txt").fails(2, "no entry");
    with_schedule("").run("prove x.p --schedule absent.txt").fails(2, "absent.txt");
}

#[test]
fn a_changed_schedule_is_not_taken_for_the_old_one() {
    let sandbox = with_schedule(SCHEDULE);
    let bench = "bench x.p --strategy auto --schedule s.txt -t 600 --resume -o r.csv";
    sandbox.run(bench).succeeds();
    let again = format!("prove x.p {}", sandbox.rows("r.csv")[0]["options"]);
    sandbox.run(&again).succeeds();
    sandbox.write("s.txt", SCHEDULE.replace("4,4,1", "2,2,1"));
    sandbox.run(bench).fails(2, "--schedule-digest");
    sandbox.run(&again).fails(2, "s.txt has changed");
}

#[test]
fn the_winners_flags_repeat_its_search_alone() {
    let sandbox = with_schedule("");
    sandbox.write("d/x.p", implications(PERMUTATION));
    sandbox.write("d/model.p", "fof(a, conjecture, ! [X,Y] : m(X,Y) = m(Y,X)).");
    sandbox.write("d/ground.p", UNSATISFIABLE);
    sandbox.run(&format!("bench d '{PROBLEMS}/paper' --strategy auto -t 600 -o r.csv")).succeeds();
    for row in sandbox.rows("r.csv") {
        let (path, flags) = (&row["path"], &row["answered_with"]);
        sandbox.run(&format!("bench '{path}' {flags} -t 600 -o again.csv --overwrite")).succeeds();
        let again = &sandbox.rows("again.csv")[0];
        assert_eq!(again["strategy"], row["answered_by"]);
        for column in ["status", "given", "generated", "conflict", "decide", "domain_size"] {
            assert_eq!(again[column], row[column], "{column} of {row:?}");
        }
    }
}

#[test]
fn the_work_of_a_run_is_the_limit_that_it_needs() {
    let sandbox = with_schedule("");
    for strategy in ["sup", "auto"] {
        let prove = |flags: &str| sandbox.run(&format!("prove x.p --strategy {strategy} {flags}"));
        let work: u64 = prove("").succeeds().statistic("work").parse().unwrap();
        assert_eq!(prove(&format!("--work-limit {work}")).szs(), ("Unsatisfiable", 0));
        assert_eq!(prove(&format!("--work-limit {}", work / 2)).szs(), ("ResourceOut", 1));
    }
}

#[test]
fn features_are_a_table_and_a_bad_problem_has_no_row() {
    let sandbox = with_schedule("");
    sandbox.write("bad.p", "cnf(");
    let ran = sandbox.run("features bad.p x.p").fails(2, "bad.p");
    let header = "path,expected,rating,equality,functions,horn,units,goal,clauses,symbols,typed,polymorphic,arithmetic";
    assert_eq!(ran.out, format!("{header}\nx.p,,,0,1,1,0,1,4,5,0,0,0\n"));
}

#[test]
fn the_counts_at_a_work_limit_are_the_sums_of_those_of_the_searches() {
    let entries = "any | 50k | --strategy sup\nany | 50k | --strategy scl\n\
        any | 50k | --strategy sup --ordering lpo\nany | 1G | --strategy finite-model";
    let sandbox = with_schedule(entries);
    sandbox.write("x.p", implications("i(i(i(a,b),a),i(c,a))"));
    let given = |flags: &str| -> u64 {
        let ran = sandbox.run(&format!("prove x.p -t 600 {flags}"));
        assert_eq!(ran.szs(), ("ResourceOut", 1));
        ran.statistic("given").parse::<u64>().unwrap()
            + ran.statistic("generated").parse::<u64>().unwrap()
    };
    let alone = |order| given(&format!("--strategy sup --ordering {order} --work-limit 50k"));
    let sum = alone("kbo") + alone("lpo");
    for _ in 0..20 {
        assert_eq!(given("--schedule s.txt --work-limit 170k"), sum);
    }
}

#[test]
fn a_costly_preparation_counts_as_work_of_its_entry() {
    let sandbox = with_schedule("any | 10k | --strategy scl\nany | 10G | --strategy sup");
    // The equality axioms of p have 100 million arguments in all.
    let atom = format!("p({})", vec!["a"; 10_000].join(","));
    sandbox.write("x.p", format!("cnf(a,axiom,{atom}). cnf(b,axiom,a = b). cnf(c,axiom,a != b)."));
    let ran = sandbox.run("prove x.p --schedule s.txt -t 600 --memory-limit 200").succeeds();
    assert_eq!(ran.statistic("answered_by"), "sup");
}

#[test]
fn a_long_schedule_is_run_and_one_beyond_the_limit_is_refused() {
    let entry = |seed| format!("any | 1 | --strategy sup --sup-shuffle {}\n", seed % 600);
    let schedule: String = (1..10_000).map(entry).collect();
    let sandbox = with_schedule(&format!("{schedule}any | 1G | --strategy sup --ordering lpo"));
    let ran = sandbox.run("prove x.p --schedule s.txt -t 600").succeeds();
    assert!(ran.statistic("answered_with").contains("--ordering lpo"));
    sandbox.write("s.txt", schedule.repeat(2));
    let ran = sandbox.run("prove x.p --schedule s.txt");
    ran.fails(2, "line 10001: there are more than the limit of 10000 entries");
}
