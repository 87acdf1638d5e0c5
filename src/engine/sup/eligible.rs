//! The literals of a clause that an inference may be on: the selected one, or else the maximal ones.

use super::Settings;
use crate::engine::Selection;
use crate::logic::order::LiteralOrder;
use crate::logic::{Literal, Terms};

/// Their positions.
pub fn eligible(
    terms: &Terms,
    order: &mut LiteralOrder,
    settings: &Settings,
    literals: &[Literal],
) -> Vec<u32> {
    let selected = select(terms, settings, literals);
    if let Some(selected) = selected.filter(|_| !settings.spares_productive) {
        return vec![selected];
    }
    let mut maximal: Vec<u32> = Vec::new();
    for (position, &literal) in (0..).zip(literals) {
        if !maximal.iter().any(|&other| order.is_greater(terms, literals[other as usize], literal))
        {
            maximal.retain(|&other| !order.is_greater(terms, literal, literals[other as usize]));
            maximal.push(position);
        }
    }
    match (selected, &maximal[..]) {
        (None, _) => maximal,
        (_, &[only]) if !literals[only as usize].is_negative() => maximal,
        (_, &[_]) if settings.knob[4] & 1 == 1 => maximal,
        (Some(selected), _) => vec![selected],
    }
}

fn select(terms: &Terms, settings: &Settings, literals: &[Literal]) -> Option<u32> {
    let negative = (0..).zip(literals).filter(|(_, literal)| literal.is_negative());
    let size = |literal: &Literal| {
        let mut variables = 0i64;
        terms.for_each_variable(literal.atom(), &mut |_| variables += 1);
        let w = i64::from(terms.weight(literal.atom()));
        let p = terms.symbol(literal.atom());
        let pos = literals.iter().any(|l| !l.is_negative() && terms.symbol(l.atom()) == p);
        let eq = terms.sides(literal.atom()).is_some();
        match settings.knob[5] {
            0 => (0, w - variables, w),
            1 => (0, w, -variables),
            2 => (i64::from(variables == 0), w - variables, -variables),
            3 => (i64::from(!pos), w - variables, w),
            4 => (0, -variables, w),
            5 => (0, w - variables, -w),
            6 => (i64::from(!eq), w - variables, w),
            _ => (0, p.index() as i64, w),
        }
    };
    let chosen = match settings.selection {
        Selection::None => None,
        Selection::Largest => negative.min_by_key(|(_, literal)| std::cmp::Reverse(size(literal))),
        Selection::Smallest => negative.min_by_key(|(_, literal)| size(literal)),
    };
    chosen.map(|(position, _)| position)
}
