//! Reads a problem's statements in order, following its includes.

use super::error::{Fault, InputError, stopped};
use super::lower::{self, Lowering, Workspace};
use super::paths::IncludePath;
use super::roles;
use super::source::Source;
use super::syntax::{self, Cnf, Fof, Head, Lexer, Parser, Statement, Text};
use super::typed::{Language, TypedReader};
use crate::limits::{Budget, MAX_INCLUDE_DEPTH, check_ids};
use crate::logic::{
    Body, Conjecture, Formula, InputFormula, InputWarning, Label, Origin, Problem, Signature,
    Terms, Weight,
};
use crate::status::Status;
use std::collections::BTreeMap;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions<'a> {
    /// Where includes are looked for after the including file's folder; `$TPTP` if `None`.
    pub include_dir: Option<&'a Path>,
    pub weights: &'a [(String, Weight)],
    /// Whether the names of all variables are kept, and not only those of the conjectures.
    pub keeps_names: bool,
}

/// The problem as it is written. Its formulas are not yet clausified, and its conjecture is not
/// yet negated.
pub fn read(source: &Source, options: ReadOptions, budget: &Budget) -> Result<Problem, InputError> {
    Ok(read_and_count(source, options, budget)?.0)
}

/// How many statements were read, and how many of them the `tptp` crate took whole and unmended.
#[derive(Clone, Copy, Debug, Default)]
pub struct StatementCounts {
    pub all: u64,
    pub whole: u64,
}

pub fn read_and_count(
    source: &Source,
    options: ReadOptions,
    budget: &Budget,
) -> Result<(Problem, StatementCounts), InputError> {
    let mut reader = Reader::new(options, None, budget);
    reader.file(source)?;
    if reader.has_met_types {
        // The statements before the first typed one need types too.
        reader = Reader::new(options, Some(TypedReader::default()), budget);
        reader.file(source)?;
    }
    let counts = reader.counts;
    let problem = reader.finish(source);
    // A program that fails before it writes its clauses must not pass for a satisfiable problem.
    if source.is_piped && problem.input_clauses == 0 && problem.input_formulas == 0 {
        let path = source.path.display();
        return Err(invalid(format!(
            "{path} holds no formula; did the program that writes it fail?"
        )));
    }
    Ok((problem, counts))
}

struct Reader<'r> {
    problem: Problem,
    /// The formulas, and the universal closure of each clause that is a conjecture or has
    /// `$distinct`.
    formulas: Vec<InputFormula>,
    /// The last clause that is a conjecture.
    conjecture: Option<Conjecture>,
    /// The one warning for all formulas that mix connectives.
    mixed: Option<InputWarning>,
    include_path: IncludePath,
    /// The chain of files being read, from the outside in.
    open_files: Vec<PathBuf>,
    /// The selection lists in force, from the outside in: each name, and whether it was found.
    selections: Vec<BTreeMap<String, bool>>,
    workspace: Workspace,
    /// If the problem is read with types, this reads all its statements.
    typed: Option<TypedReader>,
    /// Whether a reading without types has ended at a typed statement.
    has_met_types: bool,
    keeps_names: bool,
    counts: StatementCounts,
    budget: &'r Budget,
}

impl<'r> Reader<'r> {
    fn new(options: ReadOptions, typed: Option<TypedReader>, budget: &'r Budget) -> Self {
        let (mut problem, signature) =
            (Problem::default(), Signature::with_weights(options.weights));
        problem.terms =
            if typed.is_some() { Terms::typed(signature) } else { Terms::new(signature) };
        Self {
            problem,
            formulas: Vec::new(),
            conjecture: None,
            mixed: None,
            include_path: IncludePath::new(options.include_dir),
            open_files: Vec::new(),
            selections: Vec::new(),
            workspace: Workspace::default(),
            typed,
            has_met_types: false,
            keeps_names: options.keeps_names,
            counts: StatementCounts::default(),
            budget,
        }
    }

    fn finish(self, source: &Source) -> Problem {
        let Self { mut problem, formulas, conjecture, mixed, workspace, typed, .. } = self;
        if let Some(typed) = typed {
            typed.finish(&mut problem);
        }
        problem.input_symbols = problem.terms.signature.len();
        problem.warnings.extend(mixed);
        problem.warnings.extend(workspace.namesakes.warnings(&problem, source));
        if conjecture.is_some() && formulas.len() == 1 {
            // A clause set with a single conjecture needs no clausification.
            problem.conjecture = conjecture;
        } else {
            problem.formulas = Arc::new(formulas);
            let warning = roles::several_conjectures(&problem);
            problem.warnings.extend(warning);
        }
        problem
    }

    fn file(&mut self, source: &Source) -> Result<(), InputError> {
        self.open_files.push(source.path.clone());
        let result = self.statements(source);
        self.open_files.pop();
        result.map_err(|fault| {
            let (error, at) = *fault;
            if error.status.is_bad_input() { error.at(source.place(at)) } else { error }
        })
    }

    fn statements<'a>(&mut self, source: &'a Source) -> Result<(), Fault<'a>> {
        if let Some(fault) = syntax::other_language_first(&source.text) {
            return Err(fault);
        }
        let file = self.problem.add_file(&source.path);
        let mut parser = Parser::new(&source.text);
        while let Some(at) = parser.rest().filter(|_| !self.has_met_types) {
            self.counts.all += 1;
            self.workspace.namesakes.file = file;
            let within_limits = self.budget.check().and(check_ids(self.problem.ids_used()));
            within_limits.map_err(stopped)?;
            if self.typed.is_some() || at[0] == b't' {
                let mut lexer = parser.lexer.clone();
                match lexer.word("").ok().and_then(|keyword| Language::named(keyword.text)) {
                    Some(language) if self.typed.is_some() => {
                        self.typed_statement(file, source, language, &mut lexer)?;
                        parser.lexer = lexer;
                        continue;
                    }
                    Some(_) => {
                        self.has_met_types = true;
                        break;
                    }
                    None => {}
                }
            }
            let statement = if let Some(statement) = parser.whole_statement() {
                self.counts.whole += 1;
                statement
            } else if let Some((head, (formula, variables))) =
                parser.chain(|head, lexer| self.chain(head, lexer))
            {
                self.add_formula(file, &head, roles::of_formula(&head)?, formula, variables);
                continue;
            } else {
                self.budget.check().map_err(stopped)?;
                parser.statement_in_parts()?
            };
            match statement {
                Statement::Cnf(clause) => self.clause(file, clause)?,
                Statement::Fof(formula) => self.formula(file, source, formula)?,
                Statement::Include { file, selection } => {
                    self.include(&source.path, &file, selection).map_err(|error| (error, at))?
                }
            }
        }
        Ok(())
    }

    /// Takes what follows the keyword. A selection list leaves out no declaration, because the
    /// formulas that it names may need any.
    fn typed_statement<'a>(
        &mut self,
        file: u32,
        source: &Source,
        language: Language,
        lexer: &mut Lexer<'a>,
    ) -> Result<(), Fault<'a>> {
        let head = syntax::head(lexer)?;
        let is_selected = self.select(&head.name);
        let (typed, terms) =
            (self.typed.as_mut().expect("there are types"), &mut self.problem.terms);
        if head.role == "type" && language.is_typed() {
            self.counts.whole += u64::from(typed.declare(lexer, terms, self.budget)?);
            return syntax::annotations_and_end(lexer);
        }
        let role = match language {
            Language::Cnf => roles::of_clause(&head)?,
            _ => roles::of_formula(&head)?,
        };
        let parsed = TypedReader::parse(lexer)?;
        self.counts.whole += u64::from(parsed.is_from_crate);
        syntax::annotations_and_end(lexer)?;
        if is_selected {
            let statement =
                typed.check(&parsed, language, role == "conjecture", terms, self.budget)?;
            if let Some((at, reading)) = statement.mixed {
                self.note_mixed(source, at, &reading);
            }
            let label = self.label(file, &head, role, None);
            self.push_formula(
                &head,
                InputFormula { label, body: statement.body, variables: statement.variables },
            );
        }
        Ok(())
    }

    fn clause<'a>(&mut self, file: u32, clause: Cnf<'a, '_>) -> Result<(), Fault<'a>> {
        if !self.select(&clause.head.name) {
            return Ok(());
        }
        let role = roles::of_clause(&clause.head)?;
        let lowered = self.lowering(clause.text).clause(&clause.formula)?;
        let lower::Clause { ref literals, variables, is_trivial, .. } = lowered;
        self.problem.input_clauses += 1;
        let label = self.label(file, &clause.head, role, Some(variables));
        let (is_conjecture, is_clause) = (role == "conjecture", lowered.distinct.is_empty());
        if is_conjecture && is_clause {
            let literals = literals.clone();
            self.conjecture = Some(Conjecture { literals, variables, is_trivial, label });
        }
        if is_conjecture || !is_clause {
            let (formula, variables) = lowered.closure();
            self.formulas.push(InputFormula { label, body: Body::Formula(formula), variables });
        } else if !is_trivial {
            self.problem.push(literals, variables, Origin::Input(label));
        }
        Ok(())
    }

    fn formula<'a>(
        &mut self,
        file: u32,
        source: &Source,
        fof: Fof<'a, '_>,
    ) -> Result<(), Fault<'a>> {
        if !self.select(&fof.head.name) {
            return Ok(());
        }
        let role = roles::of_formula(&fof.head)?;
        if let Some((at, reading)) = fof.text.mixed() {
            self.note_mixed(source, at, reading);
        }
        let mut lowering = self.lowering(fof.text);
        let formula = lowering.formula(fof.formula.0)?;
        let variables = lowering.variables.count;
        self.add_formula(file, &fof.head, role, formula, variables);
        Ok(())
    }

    fn note_mixed(&mut self, source: &Source, at: &[u8], reading: &str) {
        if let Some(InputWarning::MixedConnectives { count, .. }) = &mut self.mixed {
            *count += 1;
        } else {
            let (place, reading) = (source.place(at).to_string(), reading.to_owned());
            self.mixed = Some(InputWarning::MixedConnectives { place, reading, count: 1 });
        }
    }

    /// A long chain and the number of its variables. After a failure the statement is read again
    /// from its start, so the symbols that this leaves behind are numbered as they would have been.
    fn chain<'a>(&mut self, head: &Head, lexer: &mut Lexer<'a>) -> Option<(Formula, usize)> {
        if !self.select(&head.name) {
            return None;
        }
        let mut lowering = self.lowering(Text::Original(lexer.rest()));
        let (connective, operands) = syntax::chain::parse(lexer, |it| lowering.unit(it).ok())?;
        Some((lowering.junction(connective, operands), lowering.variables.count))
    }

    fn add_formula(
        &mut self,
        file: u32,
        head: &Head,
        role: &'static str,
        formula: Formula,
        variables: usize,
    ) {
        let label = self.label(file, head, role, None);
        self.push_formula(head, InputFormula { label, body: Body::Formula(formula), variables });
    }

    fn push_formula(&mut self, head: &Head, mut input: InputFormula) {
        input.label.is_question = head.role == "question";
        self.problem.input_formulas += 1;
        self.problem.has_question |= input.label.is_question;
        self.formulas.push(input);
    }

    /// The label of the statement that was lowered last. A clause has `clause_variables`.
    fn label(
        &mut self,
        file: u32,
        head: &Head,
        role: &'static str,
        clause_variables: Option<usize>,
    ) -> Label {
        let label = self.problem.label(file, &head.name, role);
        if self.keeps_names || role == "conjecture" {
            let variables =
                self.typed.as_ref().map_or(&self.workspace.variables, TypedReader::variables);
            self.problem.keep_variable_names(label, variables.names());
        }
        if self.typed.is_none()
            && let Some(written) = self.workspace.transcript.written(head.role, clause_variables)
        {
            self.problem.keep_written(label, written);
        }
        label
    }

    fn lowering<'a, 'l>(&'l mut self, text: Text<'a, 'l>) -> Lowering<'a, 'l> {
        Lowering::new(&mut self.problem.terms, &mut self.workspace, text, self.budget)
    }

    /// Whether every selection list in force has `name`. The lists are asked from the inside out,
    /// so a name counts as found in a list only if the includes further in have let it through.
    fn select(&mut self, name: &str) -> bool {
        for list in self.selections.iter_mut().rev() {
            let Some(found) = list.get_mut(name) else { return false };
            *found = true;
        }
        true
    }

    fn include(
        &mut self,
        includer: &Path,
        file: &Path,
        selection: Option<Vec<String>>,
    ) -> Result<(), InputError> {
        let path = self.locate(includer, file)?;
        self.refuse_cycle(&path)?;
        if self.open_files.len() > MAX_INCLUDE_DEPTH {
            let limit = MAX_INCLUDE_DEPTH;
            return Err(invalid(format!("includes are nested deeper than the limit of {limit}")));
        }
        let source = Source::load(&path)?;
        let Some(names) = selection else { return self.file(&source) };
        self.selections.push(names.into_iter().map(|name| (name, false)).collect());
        self.file(&source)?;
        let list = self.selections.pop().unwrap_or_default();
        let missing: Vec<String> =
            list.into_iter().filter(|(_, found)| !found).map(|(name, _)| name).collect();
        if missing.is_empty() || self.has_met_types {
            return Ok(());
        }
        let (path, missing) = (path.display(), missing.join(", "));
        Err(invalid(format!("{path} has no formula and no clause named {missing}")))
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
        let inode = |path: &Path| path.metadata().map(|file| (file.dev(), file.ino())).ok();
        let Some(identity) = inode(path) else { return Ok(()) };
        let is_same = |open: &PathBuf| inode(open) == Some(identity);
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
