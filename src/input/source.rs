//! The one place where bytes become TPTP text, whatever program saved them.

use super::bytes::{Stream, is_compressed};
use super::error::{InputError, Place};
use super::syntax::{self, BYTE_ORDER_MARK, END};
use crate::status::Status;
use std::io;
use std::path::{Path, PathBuf};

/// How much of a file is read to find its header and its language.
const HEAD_BYTES: u64 = 1 << 18;

/// Text in an encoding that extends ASCII, with `%` before every comment line, a line feed in
/// every line break, and [`END`] at the end.
#[derive(Clone, Debug)]
pub struct Source {
    pub path: PathBuf,
    pub text: Vec<u8>,
    /// Whether it comes from standard input or a pipe.
    pub is_piped: bool,
}

impl Source {
    /// Reads a file, or standard input for `-`. If a long file is in THF or TPI, only its
    /// head is read, which is enough for the error.
    pub fn load(path: &Path) -> Result<Self, InputError> {
        Self::load_with(path, |head| syntax::other_language_first(&head.text).is_some())
    }

    /// Reads all of a file, whatever its language.
    pub fn load_whole(path: &Path) -> Result<Self, InputError> {
        Self::load_with(path, |_| false)
    }

    /// Reads enough of a file for its header.
    pub fn load_head(path: &Path) -> Result<Self, InputError> {
        Self::load_with(path, |_| true)
    }

    fn load_with(path: &Path, is_enough: impl Fn(&Self) -> bool) -> Result<Self, InputError> {
        let is_stdin = path == Path::new("-");
        let path = if is_stdin { Path::new("stdin") } else { path };
        let unreadable = |error: io::Error| refusal(path, &error.to_string());
        let stream = if is_stdin { Stream::new(io::stdin(), None) } else { Stream::open(path) };
        let (mut stream, mut bytes) = (stream.map_err(unreadable)?, Vec::new());
        let is_piped = is_stdin || is_piped(path, &stream);
        let source = |bytes| Self::new(path, bytes).map(|source| Self { is_piped, ..source });
        stream.read_up_to(HEAD_BYTES, &mut bytes).map_err(unreadable)?;
        if bytes.len() as u64 == HEAD_BYTES {
            let head = source(bytes.clone())?;
            if is_enough(&head) {
                return Ok(head);
            }
            stream.read_rest(&mut bytes).map_err(unreadable)?;
        }
        source(bytes)
    }

    pub fn new(path: &Path, bytes: Vec<u8>) -> Result<Self, InputError> {
        let mut text = decode(bytes).map_err(|cause| refusal(path, cause))?;
        if text.last() == Some(&DOS_END_OF_FILE) {
            text.pop();
        }
        text.extend_from_slice(END);
        let mut from = 0;
        while let Some(offset) = memchr::memchr2(b'\r', b'#', &text[from..]) {
            let index = from + offset;
            let previous = || text[..index].iter().rfind(|byte| !matches!(byte, b' ' | b'\t'));
            match text[index] {
                b'\r' if text[index + 1] != b'\n' => text[index] = b'\n',
                // A `#` that opens a line starts a comment. It cannot be inside a quoted name,
                // because no name spans lines.
                b'#' if matches!(previous(), None | Some(b'\n')) => text[index] = b'%',
                _ => {}
            }
            from = index + 1;
        }
        Ok(Self { path: path.to_owned(), text, is_piped: false })
    }

    /// The place where `rest`, a suffix of the text, begins. An error at the end of the text is
    /// placed right after the last token, and not after the blank lines that follow it.
    pub fn place(&self, rest: &[u8]) -> Place {
        let text = &self.text[..self.text.len() - END.len()];
        let offset = self.text.len() - rest.len();
        let offset = if offset < text.len() { offset } else { text.trim_ascii_end().len() };
        Place::new(&self.path, text, offset)
    }
}

/// The text of a file that is no TPTP, decoded like a problem and with a line feed in every line break.
pub fn read_text(path: &Path) -> Result<String, InputError> {
    let bytes = super::read_bytes(path).map_err(|error| refusal(path, &error.to_string()))?;
    let bytes = decode(bytes).map_err(|cause| refusal(path, cause))?;
    let text = String::from_utf8_lossy(bytes.strip_suffix(&[DOS_END_OF_FILE]).unwrap_or(&bytes));
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

const DOS_END_OF_FILE: u8 = 0x1A;

/// Standard input counts as a pipe under each of its names, even where a file is redirected to it.
/// The null device does not, because it is the usual name for an empty file.
fn is_piped(path: &Path, stream: &Stream) -> bool {
    match path.to_str() {
        Some("/dev/stdin" | "/dev/fd/0" | "/proc/self/fd/0") => true,
        Some("/dev/null") => false,
        _ => !stream.is_regular_file(),
    }
}

fn refusal(path: &Path, cause: &str) -> InputError {
    InputError::new(Status::InputError, format!("cannot read {}: {cause}", path.display()))
}

/// TPTP is ASCII outside comments, so UTF-8 and the one-byte code pages need no decoding, and a
/// zero among the first bytes marks a wider encoding.
pub fn decode(mut bytes: Vec<u8>) -> Result<Vec<u8>, &'static str> {
    match bytes[..] {
        _ if is_compressed(&bytes) => return Err("it is compressed; unpack it first"),
        [0xFF, 0xFE, 0, 0, ..] | [1..=127, 0, 0, 0, ..] => {
            bytes = utf32(&bytes, u32::from_le_bytes)
        }
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=127, ..] => {
            bytes = utf32(&bytes, u32::from_be_bytes)
        }
        [0xFF, 0xFE, ..] | [1..=127, 0, ..] => bytes = utf16(&bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=127, ..] => bytes = utf16(&bytes, u16::from_be_bytes),
        _ => {}
    }
    if bytes.starts_with(BYTE_ORDER_MARK) {
        bytes.drain(..BYTE_ORDER_MARK.len());
    }
    Ok(bytes)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Vec<u8> {
    let (units, leftover) = bytes.as_chunks();
    utf8(char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok), leftover)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Vec<u8> {
    let (units, leftover) = bytes.as_chunks();
    utf8(units.iter().copied().map(unit).map(char::from_u32), leftover)
}

/// What cannot be decoded becomes U+FFFD, which is a syntax error outside a comment.
fn utf8(characters: impl Iterator<Item = Option<char>>, leftover: &[u8]) -> Vec<u8> {
    let characters = characters.chain(leftover.first().map(|_| None));
    characters.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect::<String>().into_bytes()
}
