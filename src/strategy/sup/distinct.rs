//! Numbers and distinct objects, which are unequal without an axiom for each pair.
//!
//! A simplifying rule removes the equations between two objects. The objects are the smallest terms,
//! so the axiom a ≠ b can take part in an inference only if a, b or a variable is the greater side of
//! an active equation. If `=` is a predicate, it takes an eligible positive literal that unifies
//! with a = b. Both are rare, and only then are the axioms added.
//!
//! There can be millions, so they come one by one as the search goes on. That is fair, and the
//! search does not end before the last.

use super::active::Active;
use super::clause::Clause;
use super::context::Context;
use super::ids::ClauseId;
use crate::limits::Stop;
use crate::logic::{Head, Kind, Literal, TermId, Terms};
use crate::proof::{EqualityAxiom, Rule};

/// Stores the axiom that `atom`, an equation between two objects, is false.
pub fn store_axiom(context: &mut Context, atom: TermId) -> Result<ClauseId, Stop> {
    let literals = vec![Literal::new(atom, true)];
    let rule = Rule::EqualityAxiom(EqualityAxiom::Distinctness);
    let step = context.recorder.derivation.record(rule, &[], &literals);
    context.clauses.push(&Clause::input(literals, 0, step))
}

/// One axiom is added in this many iterations. Axioms are light, so more would crowd out the rest.
const ITERATIONS_PER_AXIOM: u64 = 4;

/// The axioms a ≠ b for the objects of the settings.
#[derive(Default)]
pub struct DistinctnessAxioms {
    /// The places of the next two objects, with the earlier first, once the axioms are needed.
    next: Option<[usize; 2]>,
    iterations: u64,
}

impl DistinctnessAxioms {
    /// Notes which axioms the active clause `id` needs. One that it names goes to `axioms` at once.
    pub fn note_active(
        &mut self,
        context: &mut Context,
        active: &Active,
        id: ClauseId,
        axioms: &mut Vec<Clause>,
    ) -> Result<(), Stop> {
        if context.settings.objects.len() < 2 {
            return Ok(());
        }
        for &side in active.sides(&context.clauses, id) {
            let [left, _] = context.sides_at(side);
            if self.next.is_none()
                && !context.clauses.literal(side).is_negative()
                && fits_object(context, left)
            {
                self.next = Some([0, 1]);
            }
        }
        if context.settings.equality.is_some() {
            return Ok(());
        }
        for &position in active.eligible(&context.clauses, id) {
            let (terms, literal) =
                (&context.terms, context.clauses.literals(id)[position as usize]);
            let Some([s, t]) = terms.sides(literal.atom()) else { continue };
            if literal.is_negative()
                || s == t
                || !fits_object(context, s)
                || !fits_object(context, t)
            {
                continue;
            }
            if terms.is_ground(literal.atom()) {
                let axiom = store_axiom(context, literal.atom())?;
                axioms.push(context.clauses.load(axiom));
            } else {
                self.next.get_or_insert([0, 1]);
            }
        }
        Ok(())
    }

    /// Counts an iteration of the loop, and says whether an axiom is due in it.
    #[inline]
    pub fn is_due(&mut self) -> bool {
        self.iterations += 1;
        self.next.is_some() && self.iterations.is_multiple_of(ITERATIONS_PER_AXIOM)
    }

    /// The next axiom, if they are needed and one is left. All pairs of the first few objects come
    /// early, since those refute a clause that allows only a few elements.
    pub fn take(&mut self, context: &mut Context) -> Result<Option<Clause>, Stop> {
        let Context { settings, terms, .. } = context;
        let sides = loop {
            let Some([first, second]) = self.next.filter(|next| next[1] < settings.objects.len())
            else {
                return Ok(None);
            };
            self.next =
                Some(if first + 1 < second { [first + 1, second] } else { [0, second + 1] });
            let [s, t] = [first, second].map(|place| terms.apply(settings.objects[place], &[]));
            if terms.may_share_type(s, t) {
                break [s, t];
            }
        };
        let equality = terms.signature.equality().expect("an equation has needed the axioms");
        let atom = terms.apply(equality, &sides);
        let axiom = store_axiom(context, atom)?;
        Ok(Some(context.clauses.load(axiom)))
    }
}

/// Whether `term` unifies with an object.
fn fits_object(Context { terms, settings, .. }: &Context, term: TermId) -> bool {
    let has_its_type = |&object| terms.result_type(object) == terms.type_of(term);
    match terms.head(term) {
        Head::Variable(_) => {
            terms.open_type_of(term).is_some() || settings.objects.iter().any(has_its_type)
        }
        Head::Symbol(_) => is_object(terms, term),
    }
}

pub fn is_object(terms: &Terms, term: TermId) -> bool {
    match terms.head(term) {
        Head::Variable(_) => false,
        Head::Symbol(symbol) => terms.signature[symbol].kind == Kind::Distinct,
    }
}
