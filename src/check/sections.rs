//! Finds the status and the evidence in an output, and verifies that they fit each other and the
//! problem.

use super::rejection::{Rejection, invalid};
use crate::logic::Problem;
use crate::status::Status;
use memchr::{memchr, memchr_iter, memmem, memrchr};
use std::ops::Range;

const SATURATION: &str = "Saturation";
const FINITE_MODEL: &str = "FiniteModel";

/// The kinds of evidence that can be verified.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Refutation,
    HerbrandModel,
    FiniteModel,
    Saturation,
}

pub struct Evidence<'a> {
    pub status: Status,
    /// What the output calls the problem.
    pub name: String,
    pub form: Form,
    /// What stands between the two `% SZS output` lines.
    pub body: Section<'a>,
    /// What stands between the two `% Clausification` lines, which follow a Herbrand model or a
    /// saturated set if the problem has formulas. It is empty for all other evidence.
    pub clausification: Section<'a>,
    /// The same for the two `% Certificate` lines of a saturated set.
    pub certificate: Section<'a>,
}

#[derive(Default)]
pub struct Section<'a> {
    pub text: &'a [u8],
    pub first_line: usize,
}

/// A comment line that starts with a keyword.
pub struct Marker {
    /// What follows the keyword.
    pub text: String,
    pub line: usize,
    span: Range<usize>,
}

impl Marker {
    /// The two parts of `VALUE for NAME`.
    fn parts(&self) -> (&str, &str) {
        let (value, name) = self.text.split_once(" for ").unwrap_or((&self.text, ""));
        (value.trim(), name.trim())
    }
}

pub fn find<'a>(output: &'a [u8], problem: &Problem) -> Result<Evidence<'a>, Rejection> {
    let has_conjecture = problem.has_conjecture();
    let answer = marker(output, "SZS status")?;
    let (status, problem_name) = answer.parts();
    let status: Status = status.parse().map_err(|cause| invalid(answer.line, cause))?;
    let Some(is_proof) = status.is_refuted() else {
        return Err(invalid(answer.line, format!("the status {status} is not an answer")));
    };
    let fitting = Status::answer(is_proof, has_conjecture);
    if status != fitting && (status, fitting) != (Status::ContradictoryAxioms, Status::Theorem) {
        let has = if has_conjecture { "a" } else { "no" };
        let cause = format!("the problem has {has} conjecture, so {status} should be {fitting}");
        return Err(invalid(answer.line, cause));
    }
    let (start, end) = (marker(output, "SZS output start")?, marker(output, "SZS output end")?);
    let label = match is_proof {
        true => "CNFRefutation",
        false if start.parts().0 == SATURATION => SATURATION,
        false if start.parts().0 == FINITE_MODEL => FINITE_MODEL,
        false => "Model",
    };
    for marker @ Marker { line, .. } in [&start, &end] {
        let (value, name) = marker.parts();
        if value != label {
            return Err(invalid(
                *line,
                format!("the status {status} needs a {label}, not {value:?}"),
            ));
        }
        if name != problem_name {
            let cause = format!("this is for {name:?}, but the status is for {problem_name:?}");
            return Err(invalid(*line, cause));
        }
    }
    let body = between(output, &start, &end)?;
    let form = match label {
        SATURATION => Form::Saturation,
        FINITE_MODEL => Form::FiniteModel,
        _ if is_proof => Form::Refutation,
        _ => Form::HerbrandModel,
    };
    let (mut clausification, mut certificate) = Default::default();
    if form == Form::Saturation {
        if optional_marker(output, "Certificate start")?.is_none() {
            let reason = optional_marker(output, "No certificate:")?;
            return Err(Rejection::Saturation(
                reason.map(|it| format!("{:.200}", it.text.trim().escape_debug())),
            ));
        }
        certificate = named(output, "Certificate")?;
    }
    if matches!(form, Form::HerbrandModel | Form::Saturation) && !problem.formulas.is_empty() {
        clausification = named(output, "Clausification")?;
    }
    Ok(Evidence { status, name: problem_name.to_owned(), form, body, clausification, certificate })
}

fn between<'a>(output: &'a [u8], start: &Marker, end: &Marker) -> Result<Section<'a>, Rejection> {
    let text = output.get(start.span.end..end.span.start);
    let text = text.ok_or_else(|| invalid(end.line, "the evidence ends before it starts"))?;
    Ok(Section { text, first_line: start.line })
}

/// What stands between the lines `% TITLE start` and `% TITLE end`.
pub fn named<'a>(output: &'a [u8], title: &str) -> Result<Section<'a>, Rejection> {
    between(
        output,
        &marker(output, &format!("{title} start"))?,
        &marker(output, &format!("{title} end"))?,
    )
}

/// The lines with this keyword.
pub fn markers<'a>(output: &'a [u8], keyword: &'a str) -> impl Iterator<Item = Marker> + 'a {
    let (mut counted, mut line) = (0, 1);
    memmem::find_iter(output, keyword).filter_map(move |at| {
        let start = memrchr(b'\n', &output[..at]).map_or(0, |index| index + 1);
        let is_whole_word = output.get(at + keyword.len()).is_none_or(u8::is_ascii_whitespace);
        if output[start..at].trim_ascii() != b"%" || !is_whole_word {
            return None;
        }
        let end = memchr(b'\n', &output[at..]).map_or(output.len(), |length| at + length);
        line += memchr_iter(b'\n', &output[counted..start]).count();
        counted = start;
        let text = String::from_utf8_lossy(&output[at + keyword.len()..end]).into_owned();
        Some(Marker { text, line, span: start..end })
    })
}

/// The line with this keyword, if there is one. A second one is refused, because a reader might
/// believe the one that was not checked.
pub fn optional_marker(output: &[u8], keyword: &str) -> Result<Option<Marker>, Rejection> {
    let mut markers = markers(output, keyword);
    match (markers.next(), markers.next()) {
        (_, Some(second)) => Err(invalid(second.line, format!("a second `% {keyword}` line"))),
        (first, None) => Ok(first),
    }
}

fn marker(output: &[u8], keyword: &str) -> Result<Marker, Rejection> {
    let hint = match keyword {
        "SZS output start" => "; run `prove` with --proof and --model",
        _ => "",
    };
    optional_marker(output, keyword)?
        .ok_or_else(|| invalid(None, format!("there is no `% {keyword}` line{hint}")))
}
