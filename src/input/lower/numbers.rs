//! Gives all spellings of a number one constant, so that different constants have different values.
//!
//! The constant keeps the first spelling. Other provers take that for its type, and would refuse a
//! `1` where the problem has `1.0` beside `1.5`.

use crate::input::syntax::words::spell_number;
use crate::logic::{Declaration, Kind, Signature, SymbolId, TermId};
use dashu_int::{IBig, UBig, ops::Gcd};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Numbers {
    /// Empty as long as all numbers are integers, which have one spelling each.
    by_value: FxHashMap<Value, SymbolId>,
    by_type_and_value: FxHashMap<(TermId, Value), SymbolId>,
}

impl Numbers {
    /// In a typed problem, `1`, `1/1` and `1.0` have different types, and are different constants.
    pub fn intern_typed(
        &mut self,
        signature: &mut Signature,
        written: &str,
        own_type: TermId,
    ) -> SymbolId {
        let name = spell_number(written);
        signature.find(name, 0, Kind::Distinct).unwrap_or_else(|| {
            *self.by_type_and_value.entry((own_type, Value::of(name))).or_insert_with(|| {
                let declaration = Declaration::new(0, Vec::new(), own_type);
                signature.declare(name, Kind::Distinct, declaration.into())
            })
        })
    }

    pub fn intern(&mut self, signature: &mut Signature, written: &str) -> SymbolId {
        let name = spell_number(written);
        if let Some(symbol) = signature.find(name, 0, Kind::Distinct) {
            return symbol;
        }
        if self.by_value.is_empty() {
            if !name.contains(['/', '.', 'e', 'E']) {
                return signature.intern(name, 0, Kind::Distinct);
            }
            for (id, symbol) in signature.iter() {
                if symbol.kind == Kind::Distinct && !symbol.name.starts_with('"') {
                    self.by_value.insert(Value::of(&symbol.name), id);
                }
            }
        }
        let entry = self.by_value.entry(Value::of(name));
        *entry.or_insert_with(|| signature.intern(name, 0, Kind::Distinct))
    }
}

/// ±2^twos · 5^fives · numerator / denominator. The fraction is in lowest terms, and neither of its
/// parts is a multiple of 2 or 5. So each value has one form, and no power is ever computed.
/// Zero is the default.
#[derive(Default, PartialEq, Eq, Hash)]
struct Value {
    is_negative: bool,
    twos: IBig,
    fives: IBig,
    numerator: UBig,
    denominator: UBig,
}

impl Value {
    fn of(number: &str) -> Self {
        const IS_PARSED: &str = "the parser has checked the digits";
        let (rest, denominator) = number.split_once('/').unwrap_or((number, "1"));
        let (rest, exponent) = rest.split_once(['e', 'E']).unwrap_or((rest, "0"));
        let (whole, decimals) = rest.split_once('.').unwrap_or((rest, ""));
        let digits = [whole.trim_start_matches('-'), decimals].concat();
        let mut numerator: UBig = digits.parse().expect(IS_PARSED);
        let mut denominator: UBig = denominator.parse().expect(IS_PARSED);
        if numerator.is_zero() {
            return Self::default();
        }
        let tens = exponent.parse::<IBig>().expect(IS_PARSED) - decimals.len();
        let [twos, fives] = [2_u8, 5].map(UBig::from).map(|prime| {
            let above = numerator.remove(&prime).unwrap_or(0);
            &tens + above - denominator.remove(&prime).unwrap_or(0)
        });
        let common = (&numerator).gcd(&denominator);
        let (numerator, denominator) = (numerator / &common, denominator / &common);
        Self { is_negative: number.starts_with('-'), twos, fives, numerator, denominator }
    }
}
