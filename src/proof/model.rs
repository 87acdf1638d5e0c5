//! A Herbrand model as a TPTP interpretation: the universe, that its elements differ, the true atoms,
//! and the statement that there are no others. Given to another prover as axioms, these formulas
//! entail the problem's clauses.
//!
//! After sort inference the true atoms are the well-sorted ones. A function for each sort then
//! maps every term into that sort, and the predicates see their arguments through these.
//!
//! With types there is a domain for each. A finite universe may then have functions, so if there is
//! equality, `distinct` names one term of each class of equal terms.

use super::lines::{joined, keyword};
use super::{Declarations, Derivation};
use crate::limits::Budget;
use crate::logic::Problem;
use crate::logic::sorts::Sorts;
use crate::logic::{Kind, SymbolId, TermId, Terms};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::io::{self, Write};

/// To say that all symbols differ takes a conjunct for each pair. With more symbols than this, the
/// role `interpretation-herbrand` says it instead.
const MOST_SYMBOLS_IN_PAIRS: usize = 200;

/// How a model or a saturated set is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum ModelFormat {
    /// A finite model has the roles fi_domain, fi_functors and fi_predicates
    #[default]
    Fi,
    /// Today's TPTP grammar: every role is an interpretation, and all else is a comment
    Interpretation,
}

/// A Herbrand interpretation with a finite description.
pub struct Model {
    true_atoms: Vec<TermId>,
    /// The predicates that are true everywhere.
    true_predicates: Vec<SymbolId>,
    sorts: Option<Sorts>,
    /// The predicates that preprocessing brought in, which are not the problem's.
    hidden: FxHashSet<SymbolId>,
    /// If the problem has formulas, the steps that show a model of its clauses to be one of them.
    pub clausification: Option<Derivation>,
}

impl Model {
    /// The model of the whole `problem`, from the true atoms of a model of its active clauses.
    pub fn new(problem: &Problem, true_atoms: Vec<TermId>) -> Self {
        let (true_predicates, sorts) = (problem.true_predicates.clone(), problem.sorts.clone());
        Self {
            true_atoms,
            true_predicates,
            sorts,
            hidden: problem.defined_predicates(),
            clausification: None,
        }
    }

    /// Writes the true atoms and the witnesses as comments, for a person.
    pub fn write_true_atoms(&self, out: &mut dyn Write, problem: &Problem) -> io::Result<()> {
        let terms = &problem.terms;
        let words = Words { terms, sorts: None, stem: String::new() };
        let is_shown = |&&atom: &&TermId| {
            !self.hidden.contains(&terms.symbol(atom))
                && terms.sides(atom).is_none_or(|[s, t]| s < t)
        };
        let listed =
            self.true_atoms.iter().filter(is_shown).map(|&atom| terms.show(atom).to_string());
        let everywhere = self.true_predicates.iter().map(|&id| words.for_all(id, words.plain(id)));
        let mut atoms = listed.chain(everywhere).peekable();
        writeln!(out, "%\n% In this model, each term without variables is an element.")?;
        if self.sorts.is_some() {
            writeln!(
                out,
                "% A term at a place where the problem never has it stands for one that it has there."
            )?;
        }
        match atoms.peek() {
            Some(_) => writeln!(out, "% These atoms are true, and all others are false:")?,
            None => writeln!(out, "% No atom is true.")?,
        }
        atoms.try_for_each(|atom| writeln!(out, "%   {atom}"))?;
        super::witnesses::write_sentence(out, &witnesses(problem))
    }

    pub(super) fn write(&self, out: &mut dyn Write, terms: &Terms) -> io::Result<()> {
        let (signature, true_atoms) = (&terms.signature, &self.true_atoms);
        let mut stem = "sort".to_owned();
        while signature.iter().any(|(_, symbol)| symbol.name.starts_with(&stem)) {
            stem.push('x');
        }
        // A formula cannot speak of the spelling of terms, so none says where `=` is false.
        let monomorphic = || signature.iter().filter(|(_, symbol)| symbol.parameters() == 0);
        let predicates =
            monomorphic().filter(|(id, s)| s.kind == Kind::Predicate && !self.hidden.contains(id));
        let predicates: Vec<SymbolId> = predicates.map(|(id, _)| id).collect();
        let words = Words { terms, sorts: self.sorts.as_ref(), stem };

        let functions = monomorphic().filter(|(_, symbol)| symbol.is_function());
        let functions: Vec<SymbolId> = functions.map(|(id, _)| id).collect();
        let mut declarations = Declarations::new(terms);
        functions.iter().chain(&predicates).for_each(|&id| declarations.add_symbol(id));
        declarations.write(out, "")?;

        let has_classes = terms.is_typed() && signature.equality().is_some();
        let elements = representatives(terms, &functions, true_atoms);
        let is_said_by_role = !has_classes
            && elements.len() == functions.len()
            && functions.len() > MOST_SYMBOLS_IN_PAIRS;
        let role = if is_said_by_role { "interpretation-herbrand" } else { "interpretation" };
        let out = &mut Formulas { out, language: keyword("fof", terms.is_typed()), role };
        words.write_domains(out, &functions)?;
        if has_classes {
            out.write("distinct", "", '&', class_differences(terms, true_atoms).into_iter())?;
        } else if !is_said_by_role {
            out.write("distinct", "", '&', words.differences(&elements))?;
        }
        if let Some(sorts) = &self.sorts {
            out.write("sorts", "", '&', words.projections(sorts, &predicates).into_iter())?;
        }

        let listed = true_atoms.iter().filter(|&&atom| !self.hidden.contains(&terms.symbol(atom)));
        let everywhere = self.true_predicates.iter().map(|&id| words.for_all(id, words.plain(id)));
        out.write(
            "true_atoms",
            "",
            '&',
            listed.map(|&atom| terms.show(atom).to_string()).chain(everywhere),
        )?;

        let mut by_predicate = vec![Some(Vec::new()); signature.len()];
        self.true_predicates.iter().for_each(|id| by_predicate[id.index()] = None);
        for &atom in true_atoms {
            by_predicate[terms.symbol(atom).index()].iter_mut().for_each(|atoms| atoms.push(atom));
        }
        let closures = predicates
            .iter()
            .filter_map(|&id| words.closure(id, by_predicate[id.index()].as_ref()?));
        out.write("false_atoms", "", '&', closures)
    }
}

/// The name of each witness of `problem`, and that of its Skolem constant. There are none unless the
/// checker can evaluate the conjecture at them: it cannot search an infinite universe for other elements.
pub(super) fn witnesses(problem: &Problem) -> Vec<(String, String)> {
    let shown = problem.witnesses.iter().filter(|_| problem.witnesses_suffice);
    shown
        .filter_map(|it| {
            Some((it.name.to_string(), problem.terms.signature[it.constant?].name.to_string()))
        })
        .collect()
}

/// `functions`, but for each constant that a true equation makes equal to an earlier one.
fn representatives(terms: &Terms, functions: &[SymbolId], true_atoms: &[TermId]) -> Vec<SymbolId> {
    let equations = true_atoms.iter().filter_map(|&atom| terms.sides(atom));
    let roots = equations.map(|sides| sides.map(|side| terms.symbol(side)));
    let merged: FxHashSet<SymbolId> = roots.filter(|[a, b]| a < b).map(|[_, b]| b).collect();
    functions.iter().copied().filter(|id| !merged.contains(id)).collect()
}

/// Says that the least terms of the classes of each type differ. Every term has a true equation.
fn class_differences(terms: &Terms, true_atoms: &[TermId]) -> Vec<String> {
    let equations = || true_atoms.iter().filter_map(|&atom| terms.sides(atom));
    let merged: FxHashSet<TermId> = equations().filter(|[s, t]| s < t).map(|[_, t]| t).collect();
    let mut classes = BTreeMap::<TermId, Vec<String>>::new();
    for [term, _] in equations().filter(|[s, t]| s == t && !merged.contains(s)) {
        classes.entry(terms.type_of(term)).or_default().push(terms.show(term).to_string());
    }
    let mut parts = Vec::new();
    for least in classes.values() {
        if least.len() > MOST_SYMBOLS_IN_PAIRS {
            parts.push(format!("$distinct({})", least.join(",")));
            continue;
        }
        for (position, left) in least.iter().enumerate() {
            parts.extend(least[position + 1..].iter().map(|right| format!("{left} != {right}")));
        }
    }
    parts
}

struct Words<'a> {
    terms: &'a Terms,
    sorts: Option<&'a Sorts>,
    /// With a sort's number, the name of its function.
    stem: String,
}

impl Words<'_> {
    fn write_domains(&self, out: &mut Formulas, functions: &[SymbolId]) -> io::Result<()> {
        let cases =
            |members: &[SymbolId]| Vec::from_iter(members.iter().map(|&id| self.starts_with(id)));
        if !self.terms.is_typed() {
            return out.write("domain", "! [X] : ", '|', cases(functions).into_iter());
        }
        let mut domains = BTreeMap::<TermId, Vec<SymbolId>>::new();
        for &id in functions {
            domains.entry(self.terms.result_type(id)).or_default().push(id);
        }
        for (number, (&own_type, members)) in (1..).zip(&domains) {
            let binder = format!("! [X: {}] : ", self.terms.show(own_type));
            out.write(&format!("domain_{number}"), &binder, '|', cases(members).into_iter())?;
        }
        Ok(())
    }

    /// The variables that start with `letter`, one for each argument of `symbol`, as a quantifier
    /// lists them.
    fn variables(&self, symbol: SymbolId, letter: char) -> Vec<String> {
        let variable = |(position, own_type)| match self.terms.is_typed() {
            true => format!("{letter}{position}: {}", self.terms.show(own_type)),
            false => format!("{letter}{position}"),
        };
        self.terms.argument_types(symbol).into_iter().enumerate().map(variable).collect()
    }

    fn applied(&self, symbol: SymbolId, argument: impl Fn(usize) -> String) -> String {
        let arguments = Vec::from_iter((0..self.terms.signature[symbol].arity).map(argument));
        fmt::from_fn(|f| self.terms.write_application(f, symbol, &arguments, |f, it| it.fmt(f)))
            .to_string()
    }

    /// `symbol` applied to variables.
    fn plain(&self, symbol: SymbolId) -> String {
        self.applied(symbol, |position| format!("X{position}"))
    }

    /// What `symbol` sees of its argument at `position`.
    fn seen(&self, symbol: SymbolId, position: usize) -> String {
        match self.sorts {
            Some(sorts) => {
                format!("{}{}(X{position})", self.stem, sorts.of_arguments(symbol)[position])
            }
            None => format!("X{position}"),
        }
    }

    fn projected(&self, symbol: SymbolId) -> String {
        self.applied(symbol, |position| self.seen(symbol, position))
    }

    fn quantified(&self, quantifier: char, symbol: SymbolId, body: String) -> String {
        match self.variables(symbol, 'X').join(",") {
            list if list.is_empty() => body,
            list => format!("{quantifier} [{list}] : {body}"),
        }
    }

    fn for_all(&self, symbol: SymbolId, body: String) -> String {
        self.quantified('!', symbol, body)
    }

    /// Says that the term X starts with `symbol`.
    fn starts_with(&self, symbol: SymbolId) -> String {
        self.quantified('?', symbol, format!("X = {}", self.plain(symbol)))
    }

    /// Says that terms differ if they start with different `symbols`, or have different arguments.
    fn differences(&self, symbols: &[SymbolId]) -> impl Iterator<Item = String> {
        // Numbers and distinct objects differ anyway, so among many symbols their pairs are left out.
        let is_left_out = |id: &SymbolId| {
            symbols.len() > MOST_SYMBOLS_IN_PAIRS
                && self.terms.signature[*id].kind == Kind::Distinct
        };
        let (objects, others): (Vec<SymbolId>, _) = symbols.iter().copied().partition(is_left_out);
        let pairs = (0..others.len()).flat_map(move |i| {
            Vec::from_iter(others[i..].iter().chain(&objects).map(|&g| (others[i], g)))
        });
        let pairs = pairs.filter(|&(f, g)| self.terms.result_type(f) == self.terms.result_type(g));
        pairs.filter_map(move |(f, g)| {
            let (left, right) = (self.plain(f), self.applied(g, |position| format!("Y{position}")));
            let variables = [self.variables(f, 'X'), self.variables(g, 'Y')].concat().join(",");
            match (variables.is_empty(), f == g) {
                (true, true) => None,
                (true, false) => Some(format!("{left} != {right}")),
                (false, false) => Some(format!("! [{variables}] : {left} != {right}")),
                (false, true) => {
                    let positions = 0..self.terms.signature[f].arity;
                    let equations = Vec::from_iter(positions.map(|n| format!("X{n} = Y{n}")));
                    let equal = joined(&equations, " & ");
                    Some(format!("! [{variables}] : ({left} = {right} => ({equal}))"))
                }
            }
        })
    }

    fn projections(&self, sorts: &Sorts, predicates: &[SymbolId]) -> Vec<String> {
        let mut terms = self.terms.clone();
        let defaults = sorts.lightest_terms(&mut terms, &Budget::default()).expect("it never ends");
        let mut parts = Vec::new();
        for (sort, (members, default)) in sorts.members.iter().zip(defaults).enumerate() {
            let function = format!("{}{sort}", self.stem);
            let equation = |id| format!("{function}({}) = {}", self.plain(id), self.projected(id));
            parts.extend(members.iter().map(|&id| self.for_all(id, equation(id))));
            let cases: Vec<String> = members.iter().map(|&id| self.starts_with(id)).collect();
            let default = terms.show(default.expect("no sort is empty"));
            parts.push(format!("! [X] : ({} | {function}(X) = {default})", cases.join(" | ")));
        }
        let predicates = predicates.iter().filter(|&&id| terms.signature[id].arity > 0);
        let equivalence = |id| format!("({} <=> {})", self.plain(id), self.projected(id));
        parts.extend(predicates.map(|&id| self.for_all(id, equivalence(id))));
        parts
    }

    /// Says that `predicate` is false but for `atoms`, unless that leaves nothing to say.
    fn closure(&self, predicate: SymbolId, atoms: &[TermId]) -> Option<String> {
        let case = |&atom: &TermId| {
            let equation =
                |(n, &term)| format!("{} = {}", self.seen(predicate, n), self.terms.show(term));
            let equations: Vec<String> =
                self.terms.arguments(atom).iter().enumerate().map(equation).collect();
            format!("({})", equations.join(" & "))
        };
        let body = match atoms {
            [] => format!("~{}", self.plain(predicate)),
            _ if self.terms.signature[predicate].arity == 0 => return None,
            _ => {
                let cases: Vec<String> = atoms.iter().map(case).collect();
                format!("({} => (\n        {}))", self.plain(predicate), cases.join("\n      | "))
            }
        };
        Some(self.for_all(predicate, body))
    }
}

/// Writes the formulas of an interpretation.
pub(super) struct Formulas<'a> {
    pub out: &'a mut dyn Write,
    pub language: &'static str,
    pub role: &'static str,
}

impl Formulas<'_> {
    /// Writes a formula with one of its `parts` on each line.
    pub fn write(
        &mut self,
        name: &str,
        prefix: &str,
        connective: char,
        mut parts: impl Iterator<Item: Display>,
    ) -> io::Result<()> {
        let Self { out, language, role } = self;
        write!(out, "{language}({name}, {role}, {prefix}(")?;
        match parts.next() {
            Some(first) => write!(out, "\n    {first}")?,
            None => write!(out, "$true")?,
        }
        parts.try_for_each(|part| write!(out, "\n  {connective} {part}"))?;
        writeln!(out, ")).")
    }
}
