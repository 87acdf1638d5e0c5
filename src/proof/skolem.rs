//! Writes a Skolemisation in the form that the TPTP's verifiers read: one new symbol a step, applied
//! to exactly the universal variables in scope, from the outside in.
//!
//! Clausification gives a Skolem term the variables x̄ of its subformula ∃y G, in an order of its own.
//! If just the order differs, a step before moves the quantifiers of x̄ to the front. But x̄ may lack
//! some variables in scope, and a formula may have thousands of such subformulas. A refutation then
//! Skolemises a small tautology for each of them, in which just x̄ is in scope, and applies them all.
//! That last step is harder for a verifier, so it is avoided where that is cheap.
//!
//! ```text
//!            ∀x̄ ∃z (∃y G → G{y ↦ z})
//!            ─────────────────────── skolemize
//! F[∃y G]    ∀x̄ (∃y G → G{y ↦ f(x̄)})
//! ────────────────────────────────── apply_choice
//!          F[G{y ↦ f(x̄)}]
//! ```

use super::lines::{Line, Lines, inference, joined, quantifier};
use crate::logic::{Connective, Formula, Head, Literal, Quantifier, TermId, Terms, TypedVariables};
use rustc_hash::FxHashMap;
use std::fmt::{self, Display, Formatter};
use std::io;

/// Each step repeats its whole formula. Up to this many symbols in all, that costs little.
const FEW_SYMBOLS: usize = 100_000;

/// If the steps for a formula would have more symbols than this, and many times as many as the
/// formula, one step introduces all its Skolem symbols.
const MOST_SYMBOLS: usize = 4_000_000;
const MOST_GROWTH: usize = 16;

/// An existential variable, and its Skolem term.
type Witness = (usize, TermId);

/// A subformula ∃ȳ G.
struct Existential<'a> {
    formula: &'a Formula,
    variables: &'a [usize],
    /// The symbols in its literals.
    size: usize,
    /// Whether the arguments of its Skolem terms are the universal variables in scope, in order.
    is_in_order: bool,
}

/// The Skolemisation of one formula in negation normal form, which binds no variable twice.
pub struct Skolemisation<'a> {
    terms: &'a Terms,
    premise: &'a Formula,
    /// Outermost first, as are the `existentials`.
    witnesses: &'a [Witness],
    term_of: FxHashMap<usize, TermId>,
    typed: TypedVariables,
    existentials: Vec<Existential<'a>>,
    /// The symbols in the literals of the premise.
    size: usize,
    /// Whether each Skolem term has all the universal variables in its scope.
    has_whole_scopes: bool,
    /// The text that stands for each variable that has been replaced.
    images: FxHashMap<usize, String>,
}

impl<'a> Skolemisation<'a> {
    pub fn new(terms: &'a Terms, premise: &'a Formula, witnesses: &'a [Witness]) -> Self {
        let mut this = Self {
            terms,
            premise,
            witnesses,
            term_of: witnesses.iter().copied().collect(),
            typed: premise.typed_variables(terms),
            existentials: Vec::new(),
            size: 0,
            has_whole_scopes: true,
            images: FxHashMap::default(),
        };
        this.size = this.survey(premise, &mut Vec::new());
        this
    }

    /// Lists the existential subformulas, and returns the size. `scope` has the universal variables.
    fn survey(&mut self, formula: &'a Formula, scope: &mut Vec<usize>) -> usize {
        match formula {
            Formula::Literal(literal) => self.terms.size(literal.atom()),
            Formula::Quantified(Quantifier::Forall, variables, body) => {
                scope.extend(variables);
                let size = self.survey(body, scope);
                scope.truncate(scope.len() - variables.len());
                size
            }
            Formula::Quantified(Quantifier::Exists, variables, body) => {
                // The arguments are different variables, and are all in scope.
                let arguments = self.arguments(variables).iter().map(|&it| self.terms.head(it));
                self.has_whole_scopes &= arguments.len() == scope.len();
                let is_in_order = arguments.eq(scope.iter().map(|&it| Head::Variable(it)));
                let place = self.existentials.len();
                self.existentials.push(Existential { formula, variables, size: 0, is_in_order });
                self.existentials[place].size = self.survey(body, scope);
                self.existentials[place].size
            }
            _ => formula.operands().iter().map(|operand| self.survey(operand, scope)).sum(),
        }
    }

    /// The arguments that the Skolem terms for the variables of one quantifier share.
    fn arguments(&self, variables: &[usize]) -> &'a [TermId] {
        self.terms.arguments(self.term_of[&variables[0]])
    }

    /// Writes the steps from `parent` for a refutation, and returns the last.
    pub fn write_in_full(self, lines: &mut Lines, parent: Line) -> io::Result<Line> {
        let directly = self.witnesses.len().saturating_mul(self.size);
        let costs = self.existentials.iter().map(|it| 2 * it.size * (it.variables.len() + 1));
        let by_choice = costs.fold(self.size, usize::saturating_add);
        let most = MOST_SYMBOLS.max(MOST_GROWTH * self.size);
        // A tautology of choice cannot choose a type, as the types of other variables depend on it.
        if self.witnesses.iter().any(|&(_, term)| self.terms.is_type(term)) {
            self.write_briefly(lines, parent)
        } else if self.has_whole_scopes && directly <= by_choice.clamp(FEW_SYMBOLS, most) {
            self.write_in_place(lines, parent)
        } else if by_choice <= most {
            self.write_by_choice(lines, parent)
        } else {
            self.write_briefly(lines, parent)
        }
    }

    /// The same with the arguments as they are, and in one step unless the formula is small.
    pub fn write_briefly(mut self, lines: &mut Lines, mut line: Line) -> io::Result<Line> {
        let count = self.witnesses.len();
        let symbols_a_step = if count.saturating_mul(self.size) <= FEW_SYMBOLS { 1 } else { count };
        for witnesses in self.witnesses.chunks(symbols_a_step) {
            let (details, parents) = (self.replace(witnesses, 'X'), [line]);
            let source = inference("skolemize", &details, &parents);
            line = lines.write("fof", line.inherited_role(), self.show(self.premise), source)?;
        }
        Ok(line)
    }

    fn write_in_place(mut self, lines: &mut Lines, mut line: Line) -> io::Result<Line> {
        let role = line.inherited_role();
        let mut front: &[TermId] = &[];
        for Existential { variables, is_in_order, .. } in std::mem::take(&mut self.existentials) {
            let needed = if is_in_order { &[] } else { self.arguments(variables) };
            if needed != front {
                front = needed;
                let (body, parents) = (self.with_front(front), [line]);
                let source = inference("move_quantifiers", "status(thm)", &parents);
                line = lines.write("fof", role, body, source)?;
            }
            for &variable in variables {
                let details = self.replace(&[(variable, self.term_of[&variable])], 'X');
                let body = self.with_front(front);
                line = lines.write("fof", role, body, inference("skolemize", &details, &[line]))?;
            }
        }
        Ok(line)
    }

    /// The text of the formula, with the quantifiers of some universal variables moved to its front.
    fn with_front(&mut self, front: &[TermId]) -> String {
        let numbers = Vec::from_iter(front.iter().map(|&variable| self.terms.number_of(variable)));
        // A variable that is its own image loses its quantifier.
        self.images.extend(numbers.iter().map(|&number| (number, format!("X{number}"))));
        let binder = self.terms.show_binder(Quantifier::Forall, front);
        let text = format!("{binder}{}", self.show(self.premise));
        for number in &numbers {
            self.images.remove(number);
        }
        text
    }

    fn write_by_choice(mut self, lines: &mut Lines, parent: Line) -> io::Result<Line> {
        let mut parents = vec![parent];
        for existential in std::mem::take(&mut self.existentials) {
            parents.push(self.write_choice(lines, &existential)?);
        }
        let source = inference("apply_choice", "status(thm)", &parents);
        lines.write("fof", parent.inherited_role(), self.show(self.premise), source)
    }

    /// Writes the tautology for a subformula whose outer variables are replaced, and Skolemises it.
    fn write_choice(&mut self, lines: &mut Lines, existential: &Existential) -> io::Result<Line> {
        let &Existential { formula, variables, .. } = existential;
        let outer =
            self.terms.show_binder(Quantifier::Forall, self.arguments(variables)).to_string();
        let condition = self.show(formula).to_string();
        let choices: Vec<String> =
            variables.iter().map(|&number| self.declared('Y', number)).collect();
        self.images.extend(variables.iter().map(|&number| (number, format!("Y{number}"))));
        let text = |this: &Self, open: &[String]| {
            format!("{outer}{}({condition} => {})", quantifier('?', open), this.show(formula))
        };
        let source = "introduced(tautology, [choice], [])";
        let mut line = lines.write("fof", "axiom", text(self, &choices), source)?;
        for (place, &variable) in variables.iter().enumerate() {
            let details = self.replace(&[(variable, self.term_of[&variable])], 'Y');
            let body = text(self, &choices[place + 1..]);
            line = lines.write("fof", "plain", body, inference("skolemize", &details, &[line]))?;
        }
        Ok(line)
    }

    /// Lets the Skolem terms stand for their variables from now on. Returns the details of that
    /// step, in which the names of the variables start with `letter`.
    fn replace(&mut self, witnesses: &[Witness], letter: char) -> String {
        let terms = self.terms;
        let name = |&(_, term): &Witness| &*terms.signature[terms.symbol(term)].name;
        let names: Vec<&str> = witnesses.iter().map(name).collect();
        let mut details = format!("status(esa), new_symbols(skolem, [{}])", joined(&names, ", "));
        for &(variable, term) in witnesses {
            let term = terms.show(term).to_string();
            details += &format!(", skolemize({letter}{variable}, {term})");
            self.images.insert(variable, term);
        }
        details
    }

    /// The formula with the images in the places of their variables, which no quantifier lists. The
    /// terms of the steps in between are not in the arena, so they exist only as text.
    fn show(&self, formula: &Formula) -> impl Display {
        fmt::from_fn(move |f| self.write_formula(f, formula))
    }

    fn write_formula(&self, f: &mut Formatter<'_>, formula: &Formula) -> fmt::Result {
        match formula {
            Formula::Literal(literal) => self.write_literal(f, *literal),
            Formula::Junction(connective, operands) if !operands.is_empty() => {
                let separator = if *connective == Connective::And { " & " } else { " | " };
                for (position, operand) in operands.iter().enumerate() {
                    f.write_str(if position == 0 { "(" } else { separator })?;
                    self.write_formula(f, operand)?;
                }
                f.write_str(")")
            }
            Formula::Quantified(kind, variables, body) => {
                let kept = variables.iter().filter(|variable| !self.images.contains_key(variable));
                let kept: Vec<String> = kept.map(|&number| self.declared('X', number)).collect();
                f.write_str(&quantifier(kind.sign(), &kept))?;
                self.write_formula(f, body)
            }
            // In negation normal form, this is a truth value.
            _ => formula.show(self.terms).fmt(f),
        }
    }

    /// A variable as a quantifier lists it, with its type if it has one.
    fn declared(&self, letter: char, number: usize) -> String {
        let Some(&variable) = self.typed.get(&number) else { return format!("{letter}{number}") };
        let own_type = fmt::from_fn(|f| self.write_term(f, self.terms.type_of(variable)));
        format!("{letter}{number}: {own_type}")
    }

    fn write_literal(&self, f: &mut Formatter<'_>, literal: Literal) -> fmt::Result {
        let Some([left, right]) = self.terms.sides(literal.atom()) else {
            f.write_str(if literal.is_negative() { "~" } else { "" })?;
            return self.write_term(f, literal.atom());
        };
        self.write_term(f, left)?;
        f.write_str(if literal.is_negative() { " != " } else { " = " })?;
        self.write_term(f, right)
    }

    fn write_term(&self, f: &mut Formatter<'_>, term: TermId) -> fmt::Result {
        match self.terms.head(term) {
            Head::Variable(variable) if self.images.contains_key(&variable) => {
                f.write_str(&self.images[&variable])
            }
            Head::Symbol(symbol) if !self.terms.is_ground(term) => {
                let arguments = self.terms.arguments(term);
                self.terms.write_application(f, symbol, arguments, |f, &it| self.write_term(f, it))
            }
            _ => self.terms.show(term).fmt(f),
        }
    }
}
