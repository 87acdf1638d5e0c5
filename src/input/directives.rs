//! Finds the include directives of a text in any TPTP language, without parsing its formulas.

use super::nesting::quoted_length;
use super::syntax::BYTE_ORDER_MARK;
use memchr::memmem;
use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;

/// The files that the text of a [`super::Source`] includes, in order.
pub fn included_files(text: &[u8]) -> Vec<PathBuf> {
    let mut files = Vec::new();
    // Directives usually come first, so most of the text needs no closer look than this search.
    let Some(last) = memmem::find_iter(text, b"include").last() else { return files };
    let (mut rest, mut opens_statement) = (skip_blanks(text), true);
    while rest.len() >= text.len() - last {
        if opens_statement {
            files.extend(included_file(rest));
        }
        opens_statement = rest[0] == b'.';
        let length = match rest[0] {
            quote @ (b'\'' | b'"') => quoted_length(&rest[1..], quote).map_or(1, |n| n + 2),
            _ => 1,
        };
        rest = skip_blanks(&rest[length..]);
    }
    files
}

fn included_file(statement: &[u8]) -> Option<PathBuf> {
    let rest = skip_blanks(statement.strip_prefix(b"include")?);
    let rest = skip_blanks(rest.strip_prefix(b"(")?);
    let mut name = Vec::new();
    if let Some(rest) = rest.strip_prefix(b"'") {
        let mut quoted = rest[..quoted_length(rest, b'\'')?].iter().copied();
        while let Some(byte) = quoted.next() {
            name.extend(if byte == b'\\' { quoted.next() } else { Some(byte) });
        }
    } else {
        let word = rest.strip_prefix(b"`").unwrap_or(rest).iter();
        name.extend(word.take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_'));
    }
    Some(OsString::from_vec(name).into())
}

fn skip_blanks(mut text: &[u8]) -> &[u8] {
    loop {
        text = text.trim_ascii_start();
        let length = match text {
            [b'%', ..] => memchr::memchr(b'\n', text),
            [b'/', b'*', rest @ ..] => memmem::find(rest, b"*/").map(|length| length + 4),
            _ if text.starts_with(BYTE_ORDER_MARK) => Some(BYTE_ORDER_MARK.len()),
            _ => return text,
        };
        text = &text[length.unwrap_or(text.len())..];
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::Source;

    #[test]
    fn only_directives_count() {
        let text = r#"% include('no').
            include /* . */ ( 'it\'s' , [a]). /* include('no'). */
            # include('no').
            thf(a,axiom,include('no') & '. include(no' @ ". include(no" @ 1.5).include(b).
            include(`C,*,space)."#;
        let source = Source::new("x.p".as_ref(), text.into()).unwrap();
        assert_eq!(included_files(&source.text), ["it's", "b", "C"].map(PathBuf::from));
    }
}
