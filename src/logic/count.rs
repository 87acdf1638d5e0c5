//! Exact counts of any size: multiplicities, and the inferences that they stand for.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt;
use std::ops::{AddAssign, SubAssign};
use std::str::FromStr;

/// A natural number, stored inline below 2^128. It never wraps, because multiplicities decide the
/// order on clauses.
///
/// It prints exactly below 2^63, and with seven digits in scientific notation from there on.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(UBig);

/// Keeps a damaged file from asking for a gigantic power of ten.
const MAX_EXPONENT: usize = 1_000_000;

impl Count {
    pub const ZERO: Self = Self(UBig::ZERO);
    pub const ONE: Self = Self(UBig::ONE);

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.0.is_one()
    }

    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }

    pub fn bits(&self) -> usize {
        self.0.bit_len()
    }

    /// Subtracts 1 from a count that is not 0.
    #[inline]
    pub fn decrement(&mut self) {
        self.0 -= UBig::ONE;
    }

    #[inline]
    pub fn times(&self, factor: &Self) -> Self {
        Self(&self.0 * &factor.0)
    }

    /// Divides, and rounds to the nearest whole number.
    pub fn rounded_quotient(&self, divisor: u64) -> Self {
        Self((&self.0 + divisor / 2) / divisor)
    }

    /// Every digit, however many.
    pub fn exact(&self) -> impl fmt::Display {
        &self.0
    }
}

impl From<u64> for Count {
    #[inline]
    fn from(value: u64) -> Self {
        Self(value.into())
    }
}

impl AddAssign<&Self> for Count {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        self.0 += &other.0;
    }
}

/// The other count must not be the larger.
impl SubAssign<&Self> for Count {
    #[inline]
    fn sub_assign(&mut self, other: &Self) {
        self.0 -= &other.0;
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.0.to_string();
        if self.bits() < 64 {
            return f.pad(&digits);
        }
        // Rounding up keeps a count from 2^63 on from reading back as a smaller, exact one.
        let inexact = digits[7..].bytes().any(|digit| digit != b'0');
        let leading = digits[..7].parse::<u32>().map_err(|_| fmt::Error)? + u32::from(inexact);
        let leading = leading.to_string();
        let exponent = digits.len() - 8 + leading.len();
        f.pad(&format!("{}.{}e{exponent}", &leading[..1], &leading[1..7]))
    }
}

#[derive(Debug, thiserror::Error)]
#[error("`{0}` is not a count")]
pub struct ParseCountError(String);

impl FromStr for Count {
    type Err = ParseCountError;

    /// Reads `123` or `1.23e45`.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        // The cells of a large result file are nearly all small numbers.
        if !text.starts_with('+')
            && let Ok(small) = text.parse::<u64>()
        {
            return Ok(Self::from(small));
        }
        let parse = || {
            let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
            let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
            let exponent = exponent.parse().ok().filter(|&e: &usize| e <= MAX_EXPONENT)?;
            let zeros = exponent.checked_sub(fraction.len())?;
            let digits = [whole, fraction].concat();
            digits.bytes().all(|byte| byte.is_ascii_digit()).then_some(())?;
            Some(Self(digits.parse::<UBig>().ok()? * UBig::from(10u8).pow(zeros)))
        };
        parse().ok_or_else(|| ParseCountError(text.to_owned()))
    }
}

impl Serialize for Count {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Count {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn notation_changes_at_two_to_the_63() {
        assert_eq!(Count::from((1 << 63) - 1).to_string(), "9223372036854775807");
        assert_eq!(Count::from(1 << 63).to_string(), "9.223373e18");
        assert_eq!(Count::from(9_999_999_999_999_999_999).to_string(), "1.000000e19");
    }

    #[test]
    fn what_is_printed_reads_back() {
        for text in ["0", "17", "9223372036854775807", "9.223373e18", "1.234567e565"] {
            assert_eq!(text.parse::<Count>().unwrap().to_string(), text);
        }
        for text in ["", "-1", "1.5", "1.234", "1e-3", "1e99999999999", "1_0"] {
            assert!(text.parse::<Count>().is_err(), "{text}");
        }
    }
}
