//! A table of values, which each format spells in its own way.

use crate::logic::Count;
use std::fmt;

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The table's name on the command line.
    pub name: String,
    pub title: &'static str,
    /// What a reader needs to know to read the numbers.
    pub legend: String,
    pub headings: Vec<Heading>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    /// Keeps the first rows, and says in the legend how to see the others.
    pub fn shorten(&mut self, rows: usize, remedy: &str) {
        if self.rows.len() > rows {
            let hidden = self.rows.len() - rows;
            self.legend += &format!(" {hidden} more are left out; {remedy} lists all.");
            self.rows.truncate(rows);
        }
    }
}

#[derive(Clone, Debug)]
pub struct Heading {
    /// Adjacent headings with the same group share it, where the format can show that.
    pub group: String,
    pub name: &'static str,
    pub is_number: bool,
}

impl Heading {
    pub fn text(name: &'static str) -> Self {
        Self { group: String::new(), name, is_number: false }
    }

    pub fn number(name: &'static str) -> Self {
        Self { is_number: true, ..Self::text(name) }
    }

    pub fn list(texts: &[&'static str], numbers: &[&'static str]) -> Vec<Self> {
        let numbers = numbers.iter().copied().map(Self::number);
        texts.iter().copied().map(Self::text).chain(numbers).collect()
    }
}

impl fmt::Display for Heading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let space = if self.group.is_empty() { "" } else { " " };
        write!(f, "{}{space}{}", self.group, self.name)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Empty,
    /// May come from a user, and so must be escaped.
    Text(String),
    /// Digits, with a point or with an `e` and a positive exponent.
    Number(String),
    /// A time, and the decimals worth showing to a person.
    Seconds(f64, usize),
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub fn run_time(seconds: Option<f64>) -> Self {
        seconds.map_or(Self::Empty, |seconds| Self::Seconds(seconds, 6))
    }

    pub fn total_time(seconds: Option<f64>) -> Self {
        seconds.map_or(Self::Empty, |seconds| Self::Seconds(seconds, 3))
    }

    pub fn count(count: Option<&Count>) -> Self {
        count.map_or(Self::Empty, |count| Self::Number(count.to_string()))
    }

    /// The number with this decimal logarithm, which may be beyond `f64`.
    pub fn from_log(log: f64) -> Self {
        if log < 6.0 {
            return Self::Number(format!("{:.2}", 10f64.powf(log)));
        }
        // Formatting carries a mantissa that rounds to 10 into the exponent.
        let rounded = format!("{:.2e}", 10f64.powf(log.fract()));
        let (mantissa, carry) = rounded.split_once('e').expect("the format has an exponent");
        Self::Number(format!("{mantissa}e{}", log as u64 + u64::from(carry == "1")))
    }
}

impl From<usize> for Cell {
    fn from(number: usize) -> Self {
        Self::Number(number.to_string())
    }
}

/// Writes the cell without escaping it.
impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) | Self::Number(text) => f.write_str(text),
            Self::Seconds(seconds, decimals) => write!(f, "{seconds:.decimals$}"),
        }
    }
}

/// The decimal logarithm of a count of any size, to about seven digits; minus infinity for 0.
pub fn log10(count: &Count) -> f64 {
    if let Some(small) = count.to_u64() {
        return (small as f64).log10();
    }
    let text = count.to_string();
    let (mantissa, exponent) = text.split_once('e').expect("a large count has an exponent");
    let number = |text: &str| text.parse::<f64>().expect("a count prints as a number");
    number(mantissa).log10() + number(exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_beyond_f64_divide_by_logarithms() {
        let log = |text: &str| log10(&text.parse().unwrap());
        assert_eq!(Cell::from_log(log("6.000000e6626") - log("400")).to_string(), "1.50e6624");
        assert_eq!(Cell::from_log(log("9.999999e400")).to_string(), "1.00e401");
        assert_eq!(Cell::from_log(log("3") - log("2")).to_string(), "1.50");
        assert_eq!(Cell::from_log(log("0")).to_string(), "0.00");
    }
}
