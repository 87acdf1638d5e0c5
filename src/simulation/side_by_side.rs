//! The two runs as text in two columns, one block for each sequence.

use super::shown::{Block, Opening};
use std::io::{self, BufWriter, Write};

const COLUMN: usize = 48;

pub struct SideBySide {
    out: BufWriter<Box<dyn Write + Send>>,
}

impl SideBySide {
    pub fn new(out: Box<dyn Write + Send>) -> Self {
        Self { out: BufWriter::new(out) }
    }

    pub fn begin(&mut self, opening: &Opening) -> io::Result<()> {
        writeln!(self.out, "{}:", opening.heading)?;
        for clause in &opening.clauses {
            writeln!(self.out, "  {}", clause.text)?;
        }
        let [left, right] = opening.strategies;
        writeln!(self.out, "\n{left:COLUMN$} │ {right}")
    }

    pub fn block(&mut self, block: &Block) -> io::Result<()> {
        writeln!(self.out, "{0:─<COLUMN$}─┼─{0:─<COLUMN$}", "")?;
        let mut left = wrap(&block.title);
        left.extend(block.scl.iter().flat_map(|line| wrap(&format!("  {line}"))));
        let right = Vec::from_iter(block.sup.iter().flat_map(|line| wrap(line)));
        for row in 0..left.len().max(right.len()) {
            let [left, right] =
                [&left, &right].map(|side| side.get(row).map_or("", String::as_str));
            writeln!(self.out, "{}", format!("{left:COLUMN$} │ {right}").trim_end())?;
        }
        Ok(())
    }

    pub fn end(mut self) -> io::Result<()> {
        writeln!(self.out, "{0:─<COLUMN$}─┴─{0:─<COLUMN$}", "")?;
        self.out.flush()
    }
}

/// Breaks a line at spaces. A word wider than the column stays whole.
fn wrap(text: &str) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for word in text.split_inclusive(' ') {
        if !line.trim().is_empty()
            && line.chars().count() + word.trim_end().chars().count() > COLUMN
        {
            lines.push(line.trim_end().to_owned());
            line = "      ".to_owned();
        }
        line += word;
    }
    lines.push(line);
    lines
}
