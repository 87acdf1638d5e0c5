//! A condition on one feature: `horn`, `!horn`, or a comparison such as `clauses>=100`.

use crate::run::features::Features;
use std::ops::RangeInclusive;
use std::str::FromStr;

#[derive(Debug)]
pub struct Condition {
    feature: usize,
    values: RangeInclusive<u64>,
    is_negated: bool,
}

impl Condition {
    pub fn holds(&self, features: Features) -> bool {
        self.values.contains(&features.0[self.feature]) != self.is_negated
    }
}

impl FromStr for Condition {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (left, comparison) = text.split_at(text.find(['<', '>', '=']).unwrap_or(text.len()));
        let name = left.strip_prefix('!').unwrap_or(left);
        let Some(feature) = Features::NAMES.iter().position(|known| *known == name) else {
            let names = Features::NAMES.join(", ");
            return Err(format!(
                "`{text}` names no feature; there are {names}, and `any` always holds"
            ));
        };
        if !Features::NUMBERS.contains(&name) {
            return match comparison {
                "" => Ok(Self { feature, values: 1..=1, is_negated: name != left }),
                _ => Err(format!("`{text}` compares what is no number; write {name} or !{name}")),
            };
        }
        let digits = comparison.trim_start_matches(['<', '>', '=']);
        let operator = &comparison[..comparison.len() - digits.len()];
        let (values, is_negated) = match (operator, digits.parse().ok().filter(|_| name == left)) {
            ("<=", Some(number)) => (0..=number, false),
            (">", Some(number)) => (0..=number, true),
            (">=", Some(number)) => (number..=u64::MAX, false),
            ("<", Some(number)) => (number..=u64::MAX, true),
            ("=", Some(number)) => (number..=number, false),
            _ => {
                return Err(format!(
                    "`{text}` is no comparison such as {name}<100, without spaces"
                ));
            }
        };
        Ok(Self { feature, values, is_negated })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conditions_test_and_compare() {
        let holds = |text: &str| {
            Some(text.parse::<Condition>().ok()?.holds(Features([1, 0, 0, 0, 0, 5, 0, 0, 0, 0])))
        };
        for text in
            ["equality", "!horn", "clauses<6", "clauses<=5", "clauses>4", "clauses>=5", "clauses=5"]
        {
            assert_eq!(holds(text), Some(true), "{text}");
        }
        for text in
            ["!equality", "horn", "clauses<5", "clauses<=4", "clauses>5", "clauses>=6", "symbols<0"]
        {
            assert_eq!(holds(text), Some(false), "{text}");
        }
        for text in
            ["name", "horn>0", "clauses", "!clauses<3", "clauses<>3", "clauses<x", "!", "<3"]
        {
            assert_eq!(holds(text), None, "{text}");
        }
    }
}
