//! A temporary folder to run the program in.

use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_sclsup");
pub const PROBLEMS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/problems");

pub const UNSATISFIABLE: &str = "cnf(a,axiom,p(a)).\ncnf(b,axiom,~p(X)).\n";
pub const SATISFIABLE: &str = "cnf(a,axiom,p(a)).\ncnf(b,axiom,~p(X) | q(X)).\n";
/// Its only model is infinite, and its grounding grows fast.
pub const ENDLESS: &str =
    "cnf(a,axiom,p(a)).\ncnf(b,axiom,~p(X) | ~p(Y) | p(g(X,Y))).\ncnf(c,axiom,~p(b)).\n";

/// SUP-MO needs 3^100 inferences, and next to no memory.
pub fn slow_for_sup_mo() -> String {
    let link = |n| format!("cnf(c{n},axiom,~p{n} | ~p{n} | ~p{n} | p{}).\n", n + 1);
    format!("cnf(a,axiom,p0).\n{}cnf(z,axiom,~p100).\n", (0..100).map(link).collect::<String>())
}

/// Modus ponens on the axioms K and S, and the denial of `goal`.
pub fn implications(goal: &str) -> String {
    format!(
        "cnf(detach,axiom,~t(i(X,Y)) | ~t(X) | t(Y)).
         cnf(k,axiom,t(i(X,i(Y,X)))).
         cnf(s,axiom,t(i(i(X,i(Y,Z)),i(i(X,Y),i(X,Z))))).
         cnf(goal,negated_conjecture,~t({goal}))."
    )
}

/// Far beyond any grounding.
pub const PERMUTATION: &str = "i(i(a,i(b,c)),i(b,i(a,c)))";

/// The output without the lines that depend on the machine.
pub fn repeatable(ran: Ran) -> Vec<String> {
    let is_measured = |line: &&str| line.contains("_s ") || line.contains("memory");
    ran.succeeds().out.lines().filter(|line| !is_measured(line)).map(String::from).collect()
}

pub type Row = HashMap<String, String>;

pub struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Ran {
    /// The status of the one SZS status line, and the exit status.
    #[track_caller]
    pub fn szs(&self) -> (&str, i32) {
        let lines: Vec<_> =
            self.out.lines().filter_map(|line| line.strip_prefix("% SZS status ")).collect();
        assert_eq!(lines.len(), 1, "{self:?}");
        (lines[0].split(' ').next().unwrap(), self.code.unwrap())
    }

    #[track_caller]
    pub fn statistic(&self, name: &str) -> &str {
        let line = self.out.lines().find(|line| line.starts_with(&format!("% {name} ")));
        line.expect(name).split_once(" : ").unwrap().1
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert_eq!(self.code, Some(0), "{self:?}");
        self
    }

    #[track_caller]
    pub fn fails(self, code: i32, message: &str) -> Self {
        assert!(self.code == Some(code) && self.err.contains(message), "{self:?}");
        self
    }
}

impl Sandbox {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn rows(&self, name: &str) -> Vec<Row> {
        let mut reader = csv::Reader::from_path(self.path(name)).unwrap();
        let mut rows: Vec<Row> = reader.deserialize().map(Result::unwrap).collect();
        rows.sort_by_key(|row| (row["path"].clone(), row["strategy"].clone()));
        rows
    }

    /// Each row's problem and status.
    pub fn statuses(&self, name: &str) -> Vec<String> {
        self.rows(name).iter().map(|row| format!("{} {}", row["problem"], row["status"])).collect()
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env_remove("TPTP").env("SCLSUP", PROGRAM);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn start(&self, arguments: &str) -> Child {
        self.command(PROGRAM).args(shlex::split(arguments).unwrap()).spawn().unwrap()
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.start(arguments).wait_with_output().unwrap().into()
    }

    /// Runs a shell script, in which the program is `$SCLSUP`.
    pub fn shell(&self, script: &str) -> Ran {
        self.command("bash").args(["-c", script]).output().unwrap().into()
    }
}

/// Waits for something that must happen. The deadline only keeps a failure from hanging.
#[track_caller]
pub fn eventually(condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(60), "it never happened");
        std::thread::sleep(Duration::from_millis(5));
    }
}

pub fn signal(process: u32, name: &str) {
    assert!(
        Command::new("bash")
            .args(["-c", &format!("kill -{name} {process}")])
            .status()
            .unwrap()
            .success()
    );
}
