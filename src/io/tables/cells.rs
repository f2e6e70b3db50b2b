//! Cutting a row into cells, and writing a name as a cell that reads back.

use std::borrow::Cow;

use crate::io::number;
use crate::io::text::closing_quote;
use crate::runtime::Array;

/// A longer cell is no number that a comment could follow, nor a tuple.
const LONGEST_VALUE: usize = 256;
/// The delimiters other than spaces, the surest first.
const MARKS: [u8; 4] = *b";\t|,";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Delimiter {
    Spaces,
    Byte(u8),
}

impl Delimiter {
    /// The delimiter of a row of data. With any but a comma, a comma is a decimal mark.
    pub fn of(row: &[u8]) -> Self {
        let mut words = Array::new();
        Self::Spaces.split(row, &mut words);
        if words.len() > 1 && words.iter().all(|word| number::real(word).is_some()) {
            return Self::Spaces;
        }
        let is_gap = |byte: u8| byte == b' ' || MARKS.contains(&byte);
        let (mut rest, mut is_seen) = (row, [false; MARKS.len()]);
        while let Some(end) = cell_end(rest, is_gap) {
            MARKS.iter().zip(&mut is_seen).for_each(|(&mark, is_seen)| *is_seen |= mark == rest[end]);
            rest = &rest[end + 1..];
        }
        is_seen.iter().position(|&is_seen| is_seen).map_or(Self::Spaces, |at| Self::Byte(MARKS[at]))
    }

    /// Cuts `row` into trimmed, unquoted cells, leaving out the empty ones and any comment at its end.
    pub fn split<'a>(self, mut row: &'a [u8], cells: &mut Array<&'a [u8]>) {
        cells.clear();
        let mut has_more = true;
        while has_more {
            let end = match self {
                Self::Spaces => {
                    row = row.trim_ascii_start();
                    if matches!(row, [b'#' | b'%', ..]) && !cells.is_empty() {
                        break;
                    }
                    cell_end(row, |byte| byte.is_ascii_whitespace())
                }
                Self::Byte(mark) => {
                    row = &row[row.iter().take_while(|&&byte| byte == b' ').count()..];
                    cell_end(row, |byte| byte == mark)
                }
            };
            let mut cell = &row[..end.unwrap_or(row.len())];
            (row, has_more) = end.map_or((row, false), |end| (&row[end + 1..], true));
            if let Some(number) = (self != Self::Spaces).then(|| number_before_comment(cell)).flatten() {
                (cell, has_more) = (number, false);
            }
            cells.push(match cell.trim_ascii() {
                [b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\''] => inner.trim_ascii(),
                cell => cell,
            });
        }
        while cells.last().is_some_and(|cell| cell.is_empty()) {
            cells.pop();
        }
    }
}

/// Where the cell that starts `row` ends, unless it is the last. Quotes and brackets count only at its start.
#[inline]
fn cell_end(row: &[u8], is_gap: impl Fn(u8) -> bool) -> Option<usize> {
    let enclosed = match row {
        [b'"', ..] => closing_quote(row).unwrap_or(0),
        // NetworkX writes a grid's vertices as tuples, and an edge's attributes as a dictionary.
        [b'(', ..] => (row.iter().take(LONGEST_VALUE).position(|&byte| byte == b')')).unwrap_or(0),
        [b'{', b'\'', .., b'}'] => return None,
        _ => 0,
    };
    row[enclosed..].iter().position(|&byte| is_gap(byte)).map(|end| enclosed + end)
}

fn number_before_comment(cell: &[u8]) -> Option<&[u8]> {
    let start = cell.iter().take(LONGEST_VALUE).position(|byte| matches!(byte, b'#' | b'%'))?;
    cell[..start].strip_suffix(b" ").filter(|before| number::real(before.trim_ascii()).is_some())
}

/// Whether `cell` is how a program or a person says that there is no value.
pub(super) fn is_missing(cell: &[u8]) -> bool {
    ["", "-", "?", "NA", "N/A", "#N/A", "null", "none"].iter().any(|mark| cell.eq_ignore_ascii_case(mark.as_bytes()))
}

/// Whether `cell` is an edge's attributes, as NetworkX writes them.
pub(super) fn is_dictionary(cell: &[u8]) -> bool {
    matches!(cell, b"{}" | [b'{', b'\'', .., b'}'])
}

/// The name that `cell` holds, with the escapes of its quotes undone: doubled, or as R writes them.
pub(super) fn name_in(cell: &[u8]) -> Cow<'_, [u8]> {
    if !cell.contains(&b'"') {
        return cell.into();
    }
    let text = String::from_utf8_lossy(cell);
    text.replace(if text.contains("\"\"") { "\"\"" } else { "\\\"" }, "\"").into_bytes().into()
}

/// Whether a spreadsheet would run `name` as a formula, once it had dropped the apostrophes ahead of it.
fn is_formula(name: &[u8]) -> bool {
    match &name[name.iter().take_while(|&&byte| byte == b'\'').count()..] {
        [b'-', digits @ ..] => digits.is_empty() || !digits.iter().all(u8::is_ascii_digit),
        rest => matches!(rest, [b'=' | b'+' | b'@', ..]),
    }
}

/// `name` as a cell of a CSV file. A leading apostrophe keeps a formula text.
pub(in crate::io) fn cell_for(name: &str) -> Cow<'_, str> {
    let guard = if is_formula(name.as_bytes()) { "'" } else { "" };
    if guard.is_empty() && name.chars().all(|character| character.is_alphanumeric() || "_-.".contains(character)) {
        return name.into();
    }
    format!("\"{guard}{}\"", name.replace('"', "\"\"")).into()
}

/// `name` without the apostrophe that [`cell_for`] would have put ahead of it.
pub(super) fn unguarded(name: &[u8]) -> Option<&[u8]> {
    name.strip_prefix(b"'").filter(|rest| is_formula(rest))
}
