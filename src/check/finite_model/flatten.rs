//! Names the nested terms of a block, so that no literal has many variables.
//!
//! ```text
//!   ? [X,Y,Z] : p(f(X,Y),Z)   becomes   ? [X,Y,Z,N] : (N = f(X,Y) & p(N,Z))
//! ```

use super::elimination::Block;
use super::workspace::Workspace;
use crate::check::formula::Root;
use crate::limits::{Stop, check_ids};
use crate::logic::{Kind, Literal, TermId};
use std::collections::BTreeMap;

/// The variable that names each term.
type Names = BTreeMap<TermId, usize>;

/// An equivalent block. Its old variables keep their argument positions, and so their ranges.
pub fn flatten(space: &mut Workspace, block: &Block) -> Result<Block, Stop> {
    let mut flat = Block { variables: block.variables.clone(), parts: Vec::new() };
    let (mut names, mut literals) = (Names::new(), Vec::new());
    for &(part, is_positive) in &block.parts {
        check_ids(space.terms.ids_used())?;
        let Root::Literal(literal) = space.formulas[part].root else {
            flat.parts.push((part, is_positive));
            continue;
        };
        let atom = literal.atom();
        let atom = match space.terms.sides(atom) {
            // An equation of two variables would make both range over all elements.
            Some(sides) => {
                let sides = sides.map(|side| name_arguments(space, side, &mut names));
                space.terms.with_arguments(atom, &sides)
            }
            None => name_arguments(space, atom, &mut names),
        };
        literals.push(Literal::new(atom, literal.is_negative() == is_positive));
    }
    let equality = space.terms.signature.intern("=", 2, Kind::Equality);
    for (term, name) in names {
        let sides = [space.terms.variable(name), term];
        literals.push(Literal::new(space.terms.apply(equality, &sides), false));
        flat.variables.push(name);
    }
    flat.variables.sort_unstable();
    for literal in literals {
        space.ranges.refine(space.terms, literal.atom());
        flat.parts.push((space.formulas.literal(space.terms, literal)?, true));
    }
    Ok(flat)
}

/// Replaces each proper subterm in which two arguments have variables by its name.
fn name_arguments(space: &mut Workspace, term: TermId, names: &mut Names) -> TermId {
    if space.terms.is_ground(term) || space.terms.arguments(term).is_empty() {
        return term;
    }
    let mut arguments = space.terms.arguments(term).to_vec();
    for argument in &mut arguments {
        *argument = name_arguments(space, *argument, names);
        let below = space.terms.arguments(*argument).iter();
        if below.filter(|&&it| !space.terms.is_ground(it)).count() > 1 {
            let function = space.terms.symbol(*argument);
            let name =
                *names.entry(*argument).or_insert_with(|| space.ranges.new_variable(function));
            *argument = space.terms.variable(name);
        }
    }
    space.terms.with_arguments(term, &arguments)
}
