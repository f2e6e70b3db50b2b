//! The words of a format in which a line end is just a space.

use std::fmt::Display;

use crate::io::text::{Lines, Words};
use crate::{Error, Result};

#[derive(Clone)]
pub(super) struct Tokens<'a> {
    /// The lines after the current one.
    pub lines: Lines<'a>,
    /// The rest of the current line.
    words: Option<Words<'a>>,
}

impl<'a> Tokens<'a> {
    pub fn new(lines: Lines<'a>) -> Self {
        Self { lines, words: None }
    }

    /// A fault on the current line.
    pub fn error(&self, cause: impl Display) -> Error {
        self.lines.error(cause)
    }

    /// Moves to the next word, and tells whether there is none.
    #[inline]
    pub fn is_done(&mut self) -> bool {
        while self.words.as_mut().is_none_or(Words::is_done) {
            let Some(line) = self.lines.next_data() else { return true };
            self.words = Some(line.words(false));
        }
        false
    }

    /// The words from the next one to the end of its line. `what` names that word in the error when there is none.
    #[inline]
    pub fn ahead(&mut self, what: &str) -> Result<&mut Words<'a>> {
        let is_done = self.is_done();
        let words = self.words.as_mut().filter(|_| !is_done);
        words.ok_or_else(|| self.lines.error(format!("the data ends where {what} belongs")))
    }

    pub fn word(&mut self, what: &str) -> Result<&'a [u8]> {
        Ok(self.ahead(what)?.next().unwrap_or_default())
    }

    /// A whole number that is small enough to count or name the items of a mesh.
    #[inline]
    pub fn whole(&mut self, what: &str) -> Result<u32> {
        self.ahead(what)?.index(what, 0, u32::MAX.into())
    }

    #[inline]
    pub fn finite(&mut self, what: &str) -> Result<f64> {
        self.ahead(what)?.finite(what)
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        if self.is_done() { None } else { self.words.as_mut()?.next() }
    }
}
