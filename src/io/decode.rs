//! From a file to plain bytes: the one place that knows of gzip, encodings and line ends.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

use encoding_rs::{CoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::expansion::{Allowance, Wrapper};
use crate::runtime::{self, Array};
use crate::{Error, Result};

/// The content of the file at `path`, which may be a pipe.
pub(super) fn load(path: &Path) -> Result<Array<u8>> {
    let read = || {
        let mut file = File::open(path)?;
        let length = file.metadata().map_or(0, |metadata| metadata.len() as usize);
        // An array has huge pages, whose faults take a fraction of the time. Reading on from a pipe reports a failed allocation.
        let mut bytes = runtime::catch(|| Ok(Array::with_capacity(length))).or(Err(ErrorKind::OutOfMemory))?.into_vec();
        file.read_to_end(&mut bytes).map(|_| bytes.into())
    };
    read().map_err(|error| Error::io(format_args!("cannot read {}", path.display()), &error))
}

/// Undoes gzip.
pub(super) fn decompress(bytes: Array<u8>, name: &str, allowance: &Allowance) -> Result<Array<u8>> {
    if bytes.starts_with(b"\x1f\x8b") { allowance.inflate(Wrapper::Gzip, &bytes, name) } else { Ok(bytes) }
}

/// The text as UTF-8 with `\n` for every line end. Plain ASCII is not copied.
pub(super) fn plain_text(mut bytes: Array<u8>) -> Array<u8> {
    if let Some(encoding) = encoding_of(&bytes) {
        bytes = transcode(&bytes, encoding);
    }
    if memchr::memchr(b'\r', &bytes).is_some() {
        unify_line_ends(&mut bytes);
    }
    // DOS programs end a file with Ctrl-Z.
    if bytes.last() == Some(&0x1a) {
        bytes.pop();
    }
    bytes
}

/// `None` for ASCII.
fn encoding_of(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [0xff, 0xfe, ..] | [1..=127, 0, _, 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=127, 0, _, ..] => Some(UTF_16BE),
        _ if bytes.is_ascii() => None,
        _ if bytes.starts_with(b"\xef\xbb\xbf") || str::from_utf8(bytes).is_ok() => Some(UTF_8),
        // Numbers are ASCII in every code page, so the wrong one can garble only comments and names.
        _ => Some(WINDOWS_1252),
    }
}

/// Decodes, and gives the signs and spaces of word processors their ASCII forms.
fn transcode(mut bytes: &[u8], encoding: &'static Encoding) -> Array<u8> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut text, mut piece) = (Array::<u8>::with_capacity(bytes.len() / 2), String::with_capacity(1 << 15));
    loop {
        piece.clear();
        let (result, read, _) = decoder.decode_to_string(bytes, &mut piece, true);
        bytes = &bytes[read..];
        for character in piece.chars() {
            match character {
                '\0'..='\x7f' => text.push(character as u8),
                '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' => {}
                '\u{2212}' | '\u{2013}' => text.push(b'-'),
                '\u{201c}' | '\u{201d}' => text.push(b'"'),
                '\u{ff01}'..='\u{ff5e}' => text.push((character as u32 - 0xfee0) as u8),
                _ if character.is_whitespace() => text.push(b' '),
                _ => text.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
        if result == CoderResult::InputEmpty {
            return text;
        }
    }
}

/// Turns CRLF, the CRCRLF of a file converted twice, and a lone CR into LF.
fn unify_line_ends(bytes: &mut Array<u8>) {
    let mut length = 0;
    for at in 0..bytes.len() {
        if !matches!(bytes[at..], [b'\r', b'\n', ..] | [b'\r', b'\r', b'\n', ..]) {
            bytes[length] = if bytes[at] == b'\r' { b'\n' } else { bytes[at] };
            length += 1;
        }
    }
    bytes.truncate(length);
}
