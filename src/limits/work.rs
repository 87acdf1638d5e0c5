//! An amount of work, as users write it.

use serde::{Deserialize, Serialize};
use std::str::FromStr;

/// A number of the units that [`Budget::spend`](super::Budget::spend) counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Work(pub u64);

impl Work {
    /// More than any run can do. Twice as much still fits a signed counter.
    pub const MOST: u64 = 1_000_000_000_000_000_000;
}

impl FromStr for Work {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let scaled = [("k", 1e3), ("M", 1e6), ("G", 1e9)].into_iter();
        let mut scaled = scaled.filter_map(|(suffix, it)| Some((text.strip_suffix(suffix)?, it)));
        let (number, factor) = scaled.next().unwrap_or((text, 1.0));
        match number.parse::<f64>().map(|number| (number * factor).round()) {
            Ok(work) if (1.0..=Self::MOST as f64).contains(&work) => Ok(Self(work as u64)),
            _ => Err(format!("`{text}` is no amount of work, such as 5000, 200k, 1.5M or 2G")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_amount_is_positive_and_may_have_a_suffix() {
        for (text, work) in
            [("7", 7), ("200k", 200_000), ("1.1M", 1_100_000), ("2G", 2_000_000_000)]
        {
            assert_eq!(text.parse(), Ok(Work(work)));
        }
        for text in ["", "0", "-1", "M", "3m", "1e30", "nan", "0.2"] {
            assert!(text.parse::<Work>().is_err(), "{text}");
        }
    }
}
