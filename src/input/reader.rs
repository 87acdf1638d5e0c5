//! Reads a problem's statements in order, following its includes.

use super::lower::{self, Lowering};
use super::paths::IncludePath;
use super::syntax::{self, Cnf, Fault, Located, Parser, Statement, Word, fault};
use super::{InputError, Source};
use crate::limits::{Budget, MAX_INCLUDE_DEPTH, check_ids};
use crate::logic::{Conjecture, Origin, Problem, Signature, Terms, Weight};
use crate::status::Status;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The roles of clauses that are simply asserted.
const ASSERTED_ROLES: [&str; 14] = [
    "axiom",
    "negated_conjecture",
    "hypothesis",
    "plain",
    "definition",
    "assumption",
    "lemma",
    "theorem",
    "corollary",
    "unknown",
    "interpretation",
    "fi_domain",
    "fi_functors",
    "fi_predicates",
];

#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions<'a> {
    /// Where includes are looked for after the including file's folder; `$TPTP` if `None`.
    pub include_dir: Option<&'a Path>,
    pub weights: &'a [(String, Weight)],
}

/// The problem as it is written: see [`crate::preprocess::complete`] for what a search needs besides.
pub fn read(source: &Source, options: ReadOptions, budget: &Budget) -> Result<Problem, InputError> {
    let mut problem = Problem::default();
    problem.terms = Terms::new(Signature::with_weights(options.weights));
    let mut reader = Reader {
        problem,
        include_path: IncludePath::new(options.include_dir),
        open_files: Vec::new(),
        selections: Vec::new(),
        budget,
    };
    reader.file(source)?;
    // A program that fails before it writes its clauses must not pass for a satisfiable problem.
    if source.is_piped && reader.problem.input_clauses == 0 {
        let path = source.path.display();
        return Err(invalid(format!(
            "{path} holds no formula; did the program that writes it fail?"
        )));
    }
    Ok(reader.problem)
}

struct Reader<'r> {
    problem: Problem,
    include_path: IncludePath,
    /// The chain of files being read, from the outside in.
    open_files: Vec<PathBuf>,
    /// The selection lists in force, from the outside in: each name, and whether it was found.
    selections: Vec<BTreeMap<String, bool>>,
    budget: &'r Budget,
}

impl Reader<'_> {
    fn file(&mut self, source: &Source) -> Result<(), InputError> {
        self.open_files.push(source.path.clone());
        let result = self.statements(source);
        self.open_files.pop();
        result.map_err(|fault| match fault.value.status.is_bad_input() {
            true => fault.value.at(source.place(fault.at)),
            false => fault.value,
        })
    }

    fn statements<'a>(&mut self, source: &'a Source) -> Result<(), Fault<'a>> {
        if let Some(fault) = syntax::other_language_first(&source.text) {
            return Err(fault);
        }
        let file = self.problem.add_file(&source.path);
        let mut parser = Parser::new(&source.text);
        let mut lowering = Lowering::default();
        while let Some(Located { value: statement, at }) = parser.statement()? {
            let within_limits = self.budget.check().and(check_ids(self.problem.ids_used()));
            within_limits.map_err(|stop| Located { value: stop.into(), at })?;
            match statement {
                Statement::Cnf(clause) => self.clause(file, &clause, &mut lowering)?,
                Statement::Include { file, selection } => self
                    .include(&source.path, &file, selection)
                    .map_err(|value| Located { value, at })?,
            }
        }
        Ok(())
    }

    fn clause<'a>(
        &mut self,
        file: u32,
        clause: &Cnf<'a, '_>,
        lowering: &mut Lowering<'a>,
    ) -> Result<(), Fault<'a>> {
        let name = lower::name(clause.name);
        // A list only sees the names that the lists inside it let through.
        let mut lists = self.selections.iter_mut().rev();
        if !lists.all(|list| list.get_mut(&*name).map(|found| *found = true).is_some()) {
            return Ok(());
        }
        let role = self.role(&clause.role)?;
        lowering.clause(&mut self.problem.terms, clause)?;
        self.problem.input_clauses += 1;
        let label = self.problem.label(file, &name, role);
        let (variables, is_trivial) = (lowering.variables(), lowering.is_trivial);
        if role == "conjecture" {
            let literals = lowering.literals.clone();
            self.problem.conjecture = Some(Conjecture { literals, variables, is_trivial, label });
        } else if !is_trivial {
            self.problem.push(&lowering.literals, variables, Origin::Input(label));
        }
        Ok(())
    }

    fn role<'a>(&self, role: &Located<'a, &str>) -> Result<&'static str, Fault<'a>> {
        let (status, message) = match (role.value, &self.problem.conjecture) {
            ("conjecture", None) => return Ok("conjecture"),
            ("conjecture", Some(first)) => {
                let (_, name) = self.problem.cite(first.label);
                let message = format!(
                    "a second conjecture, after `{name}`; provers disagree on what several mean, \
                     so prove them one at a time"
                );
                (Status::Inappropriate, message)
            }
            (role @ ("question" | "type" | "logic"), _) => {
                (Status::Inappropriate, format!("the role `{role}` is not supported in CNF"))
            }
            (role, _) => match ASSERTED_ROLES.iter().find(|&&known| known == role) {
                Some(known) => return Ok(known),
                None => (Status::InputError, format!("`{role}` is not a TPTP role")),
            },
        };
        Err(fault(role.at, status, message))
    }

    fn include(
        &mut self,
        includer: &Path,
        file: &Path,
        selection: Option<Vec<Word<'_>>>,
    ) -> Result<(), InputError> {
        let path = self.locate(includer, file)?;
        self.refuse_cycle(&path)?;
        if self.open_files.len() > MAX_INCLUDE_DEPTH {
            let limit = MAX_INCLUDE_DEPTH;
            return Err(invalid(format!("includes are nested deeper than the limit of {limit}")));
        }
        let source = Source::load(&path)?;
        let Some(names) = selection else { return self.file(&source) };
        self.selections.push(names.iter().map(|&name| (lower::name(name).into(), false)).collect());
        self.file(&source)?;
        let list = self.selections.pop().unwrap_or_default();
        let missing: Vec<String> =
            list.into_iter().filter_map(|(name, found)| (!found).then_some(name)).collect();
        if missing.is_empty() {
            return Ok(());
        }
        Err(invalid(format!("{} has no clause named {}", path.display(), missing.join(", "))))
    }

    fn locate(&self, includer: &Path, file: &Path) -> Result<PathBuf, InputError> {
        self.include_path.find(includer, file).ok_or_else(|| {
            let candidates = self.include_path.candidates(includer, file);
            let hint = match self.include_path.include_dir {
                None => "; set TPTP or --include-dir to search another folder",
                Some(_) => "",
            };
            let (file, places) = (file.display(), join(&candidates, " and "));
            invalid(format!(
                "cannot find the included file '{file}': tried {places}, also with .gz{hint}"
            ))
        })
    }

    fn refuse_cycle(&self, path: &Path) -> Result<(), InputError> {
        let Ok(identity) = path.canonicalize() else { return Ok(()) };
        let is_same = |open: &PathBuf| open.canonicalize().is_ok_and(|open| open == identity);
        let Some(first) = self.open_files.iter().position(is_same) else { return Ok(()) };
        let cycle = join(&self.open_files[first..], " -> ");
        Err(invalid(format!("the includes form a cycle: {cycle} -> {}", path.display())))
    }
}

fn invalid(message: String) -> InputError {
    InputError::new(Status::InputError, message)
}

fn join(paths: &[PathBuf], separator: &str) -> String {
    paths.iter().map(|path| path.to_string_lossy()).collect::<Vec<_>>().join(separator)
}
