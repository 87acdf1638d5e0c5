//! A run and the results of simulations as LaTeX tables, which may break across pages.

use super::text::word;
use crate::report::escape_latex;
use crate::simulation::{Block, Report, Transcript};
use std::io::{self, Write};

pub fn write(
    out: &mut dyn Write,
    names: &[String],
    reports: &[Report],
    transcript: Option<&Transcript>,
) -> io::Result<()> {
    writeln!(out, r"% This needs \usepackage{{longtable}}.")?;
    if let Some(transcript) = transcript {
        write_run(out, transcript)?;
    }
    writeln!(out, r"\begin{{longtable}}{{lrrrp{{0.2\linewidth}}}}")?;
    writeln!(
        out,
        r"\hline problem & clauses & sequences & inferences & result \\ \hline \endhead"
    )?;
    for (name, Report { outcome, detail, progress, .. }) in names.iter().zip(reports) {
        let clauses = progress.ground_clauses.map_or("--".to_owned(), |count| count.to_string());
        let (sequences, inferences) = (progress.steps.sequences(), progress.steps.inferences);
        let (name, result) =
            (escape_latex(name), escape_latex(&format!("{}: {detail}", word(*outcome))));
        writeln!(out, r"{name} & {clauses} & {sequences} & {inferences} & {result} \\")?;
    }
    writeln!(out, r"\hline \end{{longtable}}")
}

fn write_run(out: &mut dyn Write, Transcript { opening, blocks }: &Transcript) -> io::Result<()> {
    writeln!(out, r"\par\noindent {}:", typeset(opening.heading))?;
    for clause in &opening.clauses {
        writeln!(out, r"\par\noindent\quad {}", typeset(&clause.text))?;
    }
    let [left, right] = opening.strategies;
    writeln!(out, r"\begin{{longtable}}{{p{{0.46\linewidth}}|p{{0.46\linewidth}}}}")?;
    writeln!(out, r"\textbf{{{left}}} & \textbf{{{right}}} \\ \hline \endhead")?;
    for Block { title, scl, sup, .. } in blocks {
        let title = format!(r"\emph{{{}}}", typeset(title));
        let left = [title].into_iter().chain(scl.iter().map(|line| typeset(line)));
        let [left, right] = [cell(left), cell(sup.iter().map(|line| typeset(line.trim_start())))];
        writeln!(out, "{left}\n& {right}\n\\tabularnewline \\hline")?;
    }
    writeln!(out, r"\end{{longtable}}")
}

/// Each line is a paragraph, whose further lines are indented.
fn cell(lines: impl Iterator<Item = String>) -> String {
    let paragraphs = Vec::from_iter(lines.map(|line| format!(r"\hangindent=1em {line}")));
    format!(r"\raggedright {}", paragraphs.join("\\par\n"))
}

/// Typesets a line of the text view, with the paper's signs for those of the TPTP. A quoted symbol
/// stays as it is spelt.
fn typeset(mut line: &str) -> String {
    let mut out = String::new();
    while !line.is_empty() {
        let (token, rest) = line.split_at(token_length(line));
        line = rest;
        out += &match token {
            "~" => r"$\neg$".to_owned(),
            "|" => r"$\vee$".to_owned(),
            "!=" => r"$\neq$".to_owned(),
            "↦" => r"$\mapsto$".to_owned(),
            "," => r",\allowbreak{}".to_owned(),
            "^" if !rest.is_empty() => {
                let (raised, rest) = rest.split_at(raised_length(rest));
                line = rest;
                format!(r"\textsuperscript{{{}}}", typeset(raised))
            }
            _ => match token.split_at_checked(1) {
                Some((letter @ ("C" | "X"), number)) if number.parse::<u64>().is_ok() => {
                    format!("${letter}_{{{number}}}$")
                }
                _ => escape_latex(token),
            },
        };
    }
    out
}

/// The length of the word, the quoted symbol or the sign with which `text` starts.
fn token_length(text: &str) -> usize {
    let is_letter = |c: char| c.is_ascii_alphanumeric() || c == '_';
    match text.chars().next() {
        Some(quote @ ('\'' | '"')) => {
            let mut is_escaped = false;
            let is_end = |c: char| {
                let was_escaped = is_escaped;
                is_escaped = c == '\\' && !was_escaped;
                c == quote && !was_escaped
            };
            text[1..].find(is_end).map_or(text.len(), |end| end + 2)
        }
        Some(first) if is_letter(first) => text.find(|c| !is_letter(c)).unwrap_or(text.len()),
        _ if text.starts_with("!=") => 2,
        first => first.map_or(0, char::len_utf8),
    }
}

/// The length of the level, the name or the clause in brackets with which `text` starts.
fn raised_length(text: &str) -> usize {
    let (mut length, mut depth) = (0, 0);
    while length < text.len() {
        let rest = &text[length..];
        depth += i32::from(rest.starts_with('(')) - i32::from(rest.starts_with(')'));
        length += token_length(rest);
        if depth <= 0 {
            break;
        }
    }
    length
}

#[cfg(test)]
mod tests {
    use super::typeset;

    #[test]
    fn signs_and_names_are_typeset_but_not_within_quotes() {
        assert_eq!(
            typeset("C12 = ~p(X0) | a != b"),
            r"$C_{12}$ = $\neg$p($X_{0}$) $\vee$ a $\neq$ b"
        );
        assert_eq!(
            typeset("p^1 q^(p | r) s"),
            r"p\textsuperscript{1} q\textsuperscript{(p $\vee$ r)} s"
        );
        assert_eq!(
            typeset(r"'~C1\'|' | x_y"),
            r"'\textasciitilde{}C1\textbackslash{}'\textbar{}' $\vee$ x\_y"
        );
    }
}
