//! Finds a statement that is nested too deeply, before the recursive parser overflows on it.

use crate::limits::MAX_TERM_DEPTH;

/// Leaves room for the brackets and signs around a term of the greatest depth.
const MAX_NESTING: usize = MAX_TERM_DEPTH + 64;

/// By byte: whether [`too_deep`] has a case for it.
const MATTERS: [bool; 256] = {
    let (bytes, mut table, mut index) = (b"([)]~:>,|&%/'\"", [false; 256], 0);
    while index < bytes.len() {
        table[bytes[index] as usize] = true;
        index += 1;
    }
    table
};

/// The offset at which the statement that opens `text` passes the limit, if it does.
///
/// Brackets nest, and so do `~`, `:` and `>` up to the next separator: annotations may chain them.
pub fn too_deep(text: &[u8], open_brackets: &mut Vec<usize>) -> Option<usize> {
    open_brackets.clear();
    let (mut depth, mut index) = (0, 0);
    loop {
        index += text.get(index..)?.iter().position(|&byte| MATTERS[usize::from(byte)])?;
        let (byte, rest) = (text[index], &text[index + 1..]);
        match byte {
            b'(' | b'[' => {
                depth += 1;
                open_brackets.push(depth);
            }
            b')' | b']' => {
                depth = open_brackets.pop()? - 1;
                open_brackets.last()?;
            }
            b'~' | b':' | b'>' => depth += 1,
            b',' | b'|' | b'&' => depth = *open_brackets.last()?,
            b'%' => index += memchr::memchr(b'\n', rest)?,
            b'/' if rest.starts_with(b"*") => index += memchr::memmem::find(&rest[1..], b"*/")? + 3,
            b'\'' | b'"' => index += quoted_length(rest, byte)? + 1,
            _ => {}
        }
        if depth > MAX_NESTING {
            return Some(index);
        }
        index += 1;
    }
}

/// The length of the text before the closing `quote`, if that is on the same line.
pub fn quoted_length(text: &[u8], quote: u8) -> Option<usize> {
    let mut index = 0;
    loop {
        match *text.get(index)? {
            b'\n' => return None,
            b'\\' => index += 2,
            byte if byte == quote => return Some(index),
            _ => index += 1,
        }
    }
}
