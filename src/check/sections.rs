//! Finds the one answer and the one piece of evidence in an output, and holds them together.

use super::{Rejection, invalid};
use crate::status::Status;
use memchr::{memchr, memchr_iter, memmem, memrchr};
use std::ops::Range;

const SATURATION: &str = "Saturation";

pub struct Evidence<'a> {
    pub status: Status,
    pub is_proof: bool,
    /// What stands between the two `% SZS output` lines.
    pub text: &'a [u8],
    pub first_line: usize,
}

/// A line `% SZS KEYWORD VALUE for NAME`.
struct Marker {
    value: String,
    name: String,
    line: usize,
    span: Range<usize>,
}

pub fn find(output: &[u8], has_conjecture: bool) -> Result<Evidence<'_>, Rejection> {
    let answer = marker(output, "status")?;
    let status: Status = answer.value.parse().map_err(|cause| invalid(answer.line, cause))?;
    let Some(is_proof) = status.is_refuted() else {
        return Err(invalid(answer.line, format!("the status {status} is not an answer")));
    };
    let fitting = Status::answer(is_proof, has_conjecture);
    if status != fitting {
        let has = if has_conjecture { "a" } else { "no" };
        let cause = format!("the problem has {has} conjecture, so {status} should be {fitting}");
        return Err(invalid(answer.line, cause));
    }
    let (start, end) = (marker(output, "output start")?, marker(output, "output end")?);
    let form = match is_proof {
        true => "CNFRefutation",
        false if start.value == SATURATION => SATURATION,
        false => "Model",
    };
    for Marker { value, name, line, .. } in [&start, &end] {
        if value != form {
            return Err(invalid(
                *line,
                format!("the status {status} needs a {form}, not {value:?}"),
            ));
        }
        if *name != answer.name {
            let cause = format!("this is for {name:?}, but the status is for {:?}", answer.name);
            return Err(invalid(*line, cause));
        }
    }
    let text = output.get(start.span.end..end.span.start);
    let text = text.ok_or_else(|| invalid(end.line, "the evidence ends before it starts"))?;
    if form == SATURATION {
        return Err(Rejection::Saturation);
    }
    Ok(Evidence { status, is_proof, text, first_line: start.line })
}

/// The only line with this keyword. Of several, a reader might believe one that was not checked.
fn marker(output: &[u8], keyword: &str) -> Result<Marker, Rejection> {
    let needle = format!("SZS {keyword} ");
    let mut markers = memmem::find_iter(output, &needle).filter_map(|at| {
        let start = memrchr(b'\n', &output[..at]).map_or(0, |index| index + 1);
        if output[start..at].trim_ascii() != b"%" {
            return None;
        }
        let end = memchr(b'\n', &output[at..]).map_or(output.len(), |length| at + length);
        let rest = String::from_utf8_lossy(&output[at + needle.len()..end]);
        let (value, name) = rest.split_once(" for ").unwrap_or((&rest, ""));
        let line = memchr_iter(b'\n', &output[..start]).count() + 1;
        Some(Marker {
            value: value.trim().into(),
            name: name.trim().into(),
            line,
            span: start..end,
        })
    });
    match (markers.next(), markers.next()) {
        (Some(only), None) => Ok(only),
        (_, Some(second)) => Err(invalid(second.line, format!("a second `% SZS {keyword}` line"))),
        (None, None) => {
            let hint = match keyword {
                "output start" => "; run `prove` with --proof and --model",
                _ => "",
            };
            Err(invalid(None, format!("there is no `% SZS {keyword}` line{hint}")))
        }
    }
}
