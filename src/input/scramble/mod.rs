//! A copy of a problem that means the same, but is written in another order and with other names.
//!
//! Provers break ties by the order of their input, so their results on such copies show how much of
//! a measurement is chance (Suda, "Vampire Getting Noisy"). The copy has the includes spelt out, its
//! formulas shuffled, and its symbols renamed one to one. `brackets` reorders each formula's inside.
//! Numbers, distinct objects, `$` symbols, variables, roles and the names of formulas stay.
//!
//! This works on tokens and brackets, which all languages of the TPTP share. So it also serves THF.
//! Declarations keep their order, and come first.

mod brackets;
mod shuffler;
#[cfg(test)]
mod tests;

use super::error::{Fault, InputError, fault};
use super::header::Header;
use super::paths::IncludePath;
use super::reader::{ReadOptions, read};
use super::source::Source;
use super::syntax::{self, Head, Lexer, Statement};
use crate::limits::{Budget, MAX_INCLUDE_DEPTH};
use crate::status::Status;
use brackets::Item;
use rustc_hash::FxHashMap;
use shuffler::Shuffler;
use std::collections::BTreeMap;
use std::path::Path;
use std::rc::Rc;

const LANGUAGES: [&str; 5] = ["cnf", "fof", "tff", "tcf", "thf"];

pub struct Scrambled {
    pub text: String,
    /// The reader's warnings on the original, whose names and places the user knows.
    pub warnings: Vec<String>,
}

/// The copy that `seed` names. It is the same on every machine, however the files are stored.
pub fn scramble(
    path: &Path,
    include_dir: Option<&Path>,
    seed: u64,
    budget: &Budget,
) -> Result<Scrambled, InputError> {
    scramble_source(Source::load_whole(path)?, include_dir, seed, budget)
}

fn scramble_source(
    source: Source,
    include_dir: Option<&Path>,
    seed: u64,
    budget: &Budget,
) -> Result<Scrambled, InputError> {
    // Reordering could hide a fault of the text, and would move its place.
    let warnings = match read(&source, ReadOptions { include_dir, ..Default::default() }, budget) {
        Ok(problem) => problem.warnings.iter().map(ToString::to_string).collect(),
        Err(error) if error.status == Status::Inappropriate => Vec::new(),
        Err(error) => return Err(error),
    };
    let mut text = header(&Header::parse(&source.text), seed);
    let mut survey = Survey {
        include_path: IncludePath::new(include_dir),
        selections: Vec::new(),
        declarations: Vec::new(),
        formulas: Vec::new(),
        symbols: FxHashMap::default(),
        budget,
    };
    survey.file(&Rc::new(source), 0)?;
    let Survey { declarations, mut formulas, symbols, .. } = survey;

    let mut shuffler = Shuffler::new(seed);
    let mut numbers: Vec<usize> = (1..=symbols.len()).collect();
    shuffler.shuffle(&mut numbers);
    shuffler.shuffle(&mut formulas);
    let rename = |symbol: &str| format!("s{}", numbers[symbols[symbol]]);
    for Location { source, offset } in declarations.iter().chain(&formulas) {
        let mut lexer = Lexer::new(&source.text[*offset..]);
        let mut annotated =
            Annotated::take(&mut lexer, budget).map_err(|it| placed(*it, source))?;
        if !annotated.is_declaration() {
            brackets::reorder(&mut annotated.formula, &mut shuffler);
        }
        annotated.write(&mut text, &rename);
    }
    Ok(Scrambled { text, warnings })
}

/// The fields that still hold for the copy.
fn header(header: &Header, seed: u64) -> String {
    let rating = header.rating.map(|rating| format!("{rating:.2}"));
    let mut text = format!("% Scrambled with --seed {seed}\n");
    for (field, value) in [("Status", &header.status), ("Rating", &rating), ("SPC", &header.spc)] {
        if let Some(value) = value {
            text += &format!("% {field:8} : {value}\n");
        }
    }
    text
}

fn placed((error, at): (InputError, &[u8]), source: &Source) -> InputError {
    if error.status.is_bad_input() { error.at(source.place(at)) } else { error }
}

/// A statement other than an include, without its annotations.
struct Annotated<'a> {
    language: &'a str,
    head: Head<'a>,
    /// From the role to the formula, if there is a subrole.
    role_with_subrole: Option<&'a [u8]>,
    formula: Vec<Item<'a>>,
}

impl<'a> Annotated<'a> {
    fn take(lexer: &mut Lexer<'a>, budget: &Budget) -> Result<Self, Fault<'a>> {
        let expected = "`cnf`, `fof`, `tff`, `tcf`, `thf` or `include`";
        let language = lexer.word_if(expected, |word| LANGUAGES.contains(&word.text))?.text;
        let head = syntax::head(lexer)?;
        let written = &head.role_at[..head.role_at.len() - lexer.rest().len()];
        let has_subrole = Lexer::new(&head.role_at[head.role.len()..]).eat("-");
        let formula = brackets::take_formula(lexer, budget)?;
        syntax::annotations_and_end(lexer)?;
        Ok(Self { language, head, role_with_subrole: has_subrole.then_some(written), formula })
    }

    /// Whether it must come before the formulas that depend on it.
    fn is_declaration(&self) -> bool {
        matches!(self.head.role, "type" | "logic")
    }

    fn write(&self, text: &mut String, rename: &impl Fn(&str) -> String) {
        text.extend([self.language, "(", &self.head.name, ", "]);
        match self.role_with_subrole {
            Some(written) => text.push_str(&String::from_utf8_lossy(written)),
            None => text.extend([self.head.role, ", "]),
        }
        brackets::write(&self.formula, text, rename);
        text.push_str(").\n");
    }
}

/// Where a statement begins. Taking it apart again costs less memory than keeping its parts.
struct Location {
    source: Rc<Source>,
    offset: usize,
}

/// Finds the statements and the symbols of a problem, following its includes as the reader does.
struct Survey<'s> {
    include_path: IncludePath,
    /// The selection lists in force, from the outside in: each name, and whether it was found.
    selections: Vec<BTreeMap<String, bool>>,
    declarations: Vec<Location>,
    formulas: Vec<Location>,
    /// Numbered from 0, by their first occurrence.
    symbols: FxHashMap<String, usize>,
    budget: &'s Budget,
}

impl Survey<'_> {
    fn file(&mut self, source: &Rc<Source>, depth: usize) -> Result<(), InputError> {
        let mut lexer = Lexer::new(&source.text);
        while !lexer.is_at_end() {
            self.statement(&mut lexer, source, depth).map_err(|fault| placed(*fault, source))?;
        }
        Ok(())
    }

    fn statement<'a>(
        &mut self,
        lexer: &mut Lexer<'a>,
        source: &Rc<Source>,
        depth: usize,
    ) -> Result<(), Fault<'a>> {
        self.budget.check().map_err(|stop| (stop.into(), lexer.rest()))?;
        let at = lexer.rest();
        if lexer.eat("include")
            && let Statement::Include { file, selection } = syntax::include(lexer)?
        {
            let included = self.include(&source.path, &file, selection, depth + 1);
            return included.map_err(|error| Box::new((error, at)));
        }
        if at.starts_with(b"tpi") {
            let message = "TPI commands depend on their order, so they cannot be scrambled";
            return Err(fault(at, Status::Inappropriate, message));
        }
        let annotated = Annotated::take(lexer, self.budget)?;
        for list in self.selections.iter_mut().rev() {
            match list.get_mut(&*annotated.head.name) {
                Some(is_found) => *is_found = true,
                None if annotated.is_declaration() => break,
                None => return Ok(()),
            }
        }
        brackets::for_each_symbol(&annotated.formula, &mut |symbol| {
            if !self.symbols.contains_key(symbol) {
                self.symbols.insert(symbol.to_owned(), self.symbols.len());
            }
        });
        let location = Location { source: Rc::clone(source), offset: source.text.len() - at.len() };
        if annotated.is_declaration() {
            self.declarations.push(location);
        } else {
            self.formulas.push(location);
        }
        Ok(())
    }

    fn include(
        &mut self,
        includer: &Path,
        file: &Path,
        selection: Option<Vec<String>>,
        depth: usize,
    ) -> Result<(), InputError> {
        let invalid = |message: String| InputError::new(Status::InputError, message);
        if depth > MAX_INCLUDE_DEPTH {
            let limit = MAX_INCLUDE_DEPTH;
            return Err(invalid(format!("includes are nested deeper than the limit of {limit}")));
        }
        let Some(path) = self.include_path.find(includer, file) else {
            let hint = "set TPTP or --include-dir to its folder";
            return Err(invalid(format!(
                "cannot find the included file '{}'; {hint}",
                file.display()
            )));
        };
        let source = Rc::new(Source::load_whole(&path)?);
        let Some(names) = selection else { return self.file(&source, depth) };
        self.selections.push(names.into_iter().map(|name| (name, false)).collect());
        self.file(&source, depth)?;
        let list = self.selections.pop().unwrap_or_default();
        match list.into_iter().find(|(_, is_found)| !is_found) {
            Some((name, _)) => {
                Err(invalid(format!("{} has no formula named {name}", path.display())))
            }
            None => Ok(()),
        }
    }
}
