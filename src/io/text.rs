//! Lines and words of decoded text, and errors that say where they are.

use std::fmt::Display;

use super::number;
use crate::{Error, ErrorKind, Result};

/// A fault in a file as a whole.
pub(super) fn file_error(name: &str, cause: impl Display) -> Error {
    Error::new(ErrorKind::Parse, format!("{name}: {cause}"))
}

/// A piece of a file, shortened and made safe to print.
pub(super) fn quoted(bytes: &[u8]) -> String {
    const LONGEST: usize = 40;
    let ellipsis = if bytes.len() > LONGEST { "..." } else { "" };
    format!("{:?}{ellipsis}", String::from_utf8_lossy(&bytes[..bytes.len().min(LONGEST)]))
}

/// The first few of `items` for a message, or `otherwise` if there are none.
pub(super) fn listed(mut items: impl Iterator<Item = String>, otherwise: &str) -> String {
    const MOST_LISTED: usize = 12;
    let first: Vec<_> = items.by_ref().take(MOST_LISTED).collect();
    let more = if items.next().is_some() { " and more" } else { "" };
    if first.is_empty() { otherwise.into() } else { first.join(", ") + more }
}

/// Where the quoted cell that starts `row` is closed. A quote within it is doubled or, from R, has a backslash.
pub(super) fn closing_quote(row: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        at += 1 + memchr::memchr(b'"', &row[at + 1..])?;
        match (row[at - 1], row.get(at + 1)) {
            (_, Some(b'"')) => at += 1,
            (b'\\', Some(next)) if !b",;\t|".contains(next) => {}
            _ => return Some(at),
        }
    }
}

/// Whether a cell of `row` starts with a quote that is not closed. One within a cell, as in `O"Hare`, opens nothing.
#[inline]
fn leaves_quote_open(row: &[u8]) -> bool {
    let mut next = 0;
    while let Some(at) = memchr::memchr(b'"', &row[next..]).map(|found| next + found) {
        let starts_cell = at == 0 || b",;\t".contains(&row[at - 1]);
        match if starts_cell { closing_quote(&row[at..]) } else { Some(0) } {
            Some(length) => next = at + length + 1,
            None => return true,
        }
    }
    false
}

/// The lines of a file that are still to be read.
#[derive(Clone, Copy)]
pub(super) struct Lines<'a> {
    pub name: &'a str,
    pub rest: &'a [u8],
    /// The number of the line read last, counted from one.
    pub number: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a [u8], name: &'a str) -> Self {
        Self { name, rest: text, number: 0 }
    }

    /// The next line that is neither blank nor a comment.
    pub fn next_data(&mut self) -> Option<Line<'a>> {
        self.find(|line| !line.is_blank() && !line.is_comment())
    }

    /// The lines from the next one on that is neither blank nor a comment.
    pub fn at_data(mut self) -> Self {
        let mut ahead = self;
        while ahead.next().is_some_and(|line| line.is_blank() || line.is_comment()) {
            self = ahead;
        }
        self
    }

    /// As much of the text as is searched for the marks of a format. There are dozens of them, and each search would
    /// otherwise pass over the same endless run of blank lines.
    pub fn head(self) -> Self {
        const LONGEST: usize = 1 << 18;
        Self { rest: &self.rest[..self.rest.len().min(LONGEST)], ..self }
    }

    /// The next row of a table, whose quoted cell may go on over line ends.
    pub fn next_row(&mut self, is_comment: impl Fn(&Line<'a>) -> bool) -> Option<Line<'a>> {
        const MOST_LINES: usize = 32;
        let mut start = self.rest;
        let first = loop {
            match self.next()? {
                line if line.is_blank() || is_comment(&line) => start = self.rest,
                line => break line,
            }
        };
        if leaves_quote_open(first.bytes) {
            let mut ahead = *self;
            while ahead.number < first.number + MOST_LINES && ahead.next().is_some() {
                let bytes = start[..start.len() - ahead.rest.len()].trim_ascii_end();
                if !leaves_quote_open(bytes) {
                    *self = ahead;
                    return Some(Line { bytes, ..first });
                }
            }
        }
        Some(first)
    }

    /// The first line that holds numbers alone. Any title above it is passed over, with a note.
    pub fn header(&mut self, notes: &mut Vec<String>) -> Result<Line<'a>> {
        let mut title = None;
        while let Some(line) = self.next_data() {
            let starts_like_number = |word: &[u8]| matches!(word[0], b'0'..=b'9' | b'+' | b'-' | b'.');
            let mut words = line.words(true);
            if words.next().and_then(number::real).is_some() && words.all(starts_like_number) {
                notes.extend(title.as_ref().map(Line::title_note));
                return Ok(line);
            }
            title.get_or_insert(line);
        }
        Err(file_error(
            self.name,
            if title.is_some() { "no line holds a header of numbers" } else { "there is no data" },
        ))
    }

    /// A fault at the end of what has been read.
    pub fn error(&self, cause: impl Display) -> Error {
        Line { name: self.name, number: self.number.max(1), bytes: &[] }.error(cause)
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    #[inline]
    fn next(&mut self) -> Option<Line<'a>> {
        let length = memchr::memchr(b'\n', self.rest).map_or(self.rest.len(), |end| end + 1);
        let bytes = self.rest.split_off(..length).filter(|bytes| !bytes.is_empty())?;
        self.number += 1;
        Some(Line { name: self.name, number: self.number, bytes: bytes.trim_ascii_end() })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    name: &'a str,
    pub number: usize,
    pub bytes: &'a [u8],
}

impl<'a> Line<'a> {
    #[cold]
    pub fn error(&self, cause: impl Display) -> Error {
        Error::new(ErrorKind::Parse, self.locate(cause))
    }

    pub fn locate(&self, remark: impl Display) -> String {
        format!("{}, line {}: {remark}", self.name, self.number)
    }

    pub fn title_note(&self) -> String {
        self.locate(format!("passed over {} as a title", quoted(self.bytes)))
    }

    /// Whether there is nothing but spaces, or a spreadsheet's empty cells.
    #[inline]
    pub fn is_blank(&self) -> bool {
        self.bytes.iter().all(|&byte| is_gap(byte, true))
    }

    #[inline]
    pub fn is_comment(&self) -> bool {
        let start = self.bytes.iter().position(|&byte| !matches!(byte, b' ' | b'\t' | b'"')).unwrap_or(0);
        match &self.bytes[start..] {
            // A spreadsheet's failed formula is a missing value, whose row must not vanish.
            rest @ [b'#', ..] => !["#N/A", "#NUM!", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?"]
                .iter()
                .any(|fault| rest.starts_with(fault.as_bytes())),
            rest => matches!(rest, [b'%' | b'!', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..]),
        }
    }

    /// Whether a comment's mark runs straight into a word, as the start of a name such as `#1` does.
    pub fn has_mark_in_word(&self) -> bool {
        let mut rest =
            self.bytes.iter().skip_while(|byte| b" \t\"".contains(byte)).skip_while(|byte| b"#%!/".contains(byte));
        rest.next().is_some_and(|&byte| !is_gap(byte, true))
    }

    /// Whether commas stand between the numbers of this line of whole numbers, and so of its file. If not, a comma
    /// in that file is a decimal mark.
    pub fn has_comma_gaps(&self) -> bool {
        self.words(false).any(|word| word.contains(&b','))
    }

    #[inline]
    pub fn words(&self, comma_gaps: bool) -> Words<'a> {
        Words { line: *self, rest: self.bytes, comma_gaps }
    }

    /// `word` as a whole number; `what` names it in the error.
    pub fn whole(&self, word: &[u8], what: &str) -> Result<u64> {
        number::whole(word).ok_or_else(|| {
            self.error(format!("{what} is {}, but must be a whole number in plain digits, not negative", quoted(word)))
        })
    }

    /// `word` as a real number, finite or not.
    pub fn real(&self, word: &[u8], what: &str) -> Result<f64> {
        number::real(word).ok_or_else(|| self.error(format!("{what} is {}, which is not a number", quoted(word))))
    }

    pub fn finite(&self, word: &[u8], what: &str) -> Result<f64> {
        let value = self.real(word, what)?;
        if value.is_finite() {
            Ok(value)
        } else {
            Err(self.error(format!("{what} is {}, which is not finite", quoted(word))))
        }
    }
}

#[inline(always)]
fn is_gap(byte: u8, comma_gaps: bool) -> bool {
    matches!(byte, b' ' | b'\t' | b';' | b'"' | 0x0c) || (byte == b',' && comma_gaps)
}

/// The words of a line, up to any comment at its end.
#[derive(Clone)]
pub(super) struct Words<'a> {
    line: Line<'a>,
    rest: &'a [u8],
    comma_gaps: bool,
}

impl<'a> Words<'a> {
    /// Moves to the next word, and tells whether there is none.
    #[inline(always)]
    pub fn is_done(&mut self) -> bool {
        while let [first, rest @ ..] = self.rest {
            if first.is_ascii_digit() || !is_gap(*first, self.comma_gaps) {
                return matches!(first, b'%' | b'#');
            }
            self.rest = rest;
        }
        true
    }

    fn required(&mut self, what: &str) -> Result<&'a [u8]> {
        self.next().ok_or_else(|| self.line.error(format!("{what} is missing")))
    }

    /// The next word as a whole number. Plain digits, nearly all of a large file, are read in one pass.
    #[inline(always)]
    pub fn whole(&mut self, what: &str) -> Result<u64> {
        let (value, length) = number::leading_digits(self.rest);
        if let (1..=18, [b' ', rest @ ..] | rest @ []) = (length, &self.rest[length..]) {
            self.rest = rest;
            return Ok(value);
        }
        self.unusual_whole(what)
    }

    #[inline(never)]
    fn unusual_whole(&mut self, what: &str) -> Result<u64> {
        let word = self.required(what)?;
        self.line.whole(word, what)
    }

    /// The next word as one of `count` numbers that start at `base`, counted from zero.
    #[inline(always)]
    pub fn index(&mut self, what: &str, base: u32, count: u64) -> Result<u32> {
        let value = self.whole(what)?;
        match value.wrapping_sub(u64::from(base)) {
            index if index < count => Ok(index as u32),
            _ => Err(self.out_of_range(what, value, base, count)),
        }
    }

    #[cold]
    fn out_of_range(&self, what: &str, value: u64, base: u32, count: u64) -> Error {
        let hint = if value < u64::from(base) { "; if the file counts from 0, read it as zero-based" } else { "" };
        self.line.error(format!("{what} is {value}, outside {base} to {}{hint}", count as i64 + i64::from(base) - 1))
    }

    pub fn real(&mut self, what: &str) -> Result<f64> {
        let word = self.required(what)?;
        self.line.real(word, what)
    }

    pub fn finite(&mut self, what: &str) -> Result<f64> {
        let word = self.required(what)?;
        self.line.finite(word, what)
    }

    /// The next word as a weight: finite and not negative.
    pub fn amount(&mut self, what: &str) -> Result<f64> {
        let word = self.required(what)?;
        if number::may_be_grouped(word) && word.contains(&b',') && !self.line.bytes.contains(&b';') {
            return Err(self
                .line
                .error(format!("{what} is {}: use a decimal point, and no thousands separator", quoted(word))));
        }
        match self.line.finite(word, what)? {
            value if value < 0.0 => Err(self.line.error(format!("{what} is {value}, but must not be negative"))),
            value => Ok(value),
        }
    }

    /// Refuses anything more on the line.
    pub fn finish(&mut self, after: &str) -> Result<()> {
        self.next().map_or(Ok(()), |word| Err(self.line.error(format!("{} follows {after}", quoted(word)))))
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        if self.is_done() {
            return None;
        }
        let length = self.rest.iter().position(|&byte| is_gap(byte, self.comma_gaps)).unwrap_or(self.rest.len());
        self.rest.split_off(..length)
    }
}
