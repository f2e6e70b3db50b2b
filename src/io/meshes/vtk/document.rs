//! The outline of a VTK XML file: its elements, and where the data of each stands.

use std::fmt::Display;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::io::number;
use crate::io::text::{Lines, quoted};
use crate::runtime::Array;
use crate::{Error, Result};

pub(super) struct Element<'a> {
    tag: BytesStart<'a>,
    /// Its first text that is not blank. Until there is any, the place of the tag.
    pub text: Lines<'a>,
    /// How many elements it is in.
    depth: usize,
}

impl Element<'_> {
    pub fn name(&self) -> &str {
        self.tag.name().0
    }

    pub fn attribute(&self, name: &str) -> Option<String> {
        Some(self.tag.try_get_attribute(name).ok()??.value.trim().to_owned())
    }

    /// An attribute that holds a count, which is zero if left out.
    pub fn count(&self, name: &str) -> Result<u64> {
        let Some(value) = self.attribute(name) else { return Ok(0) };
        let count = number::whole(value.as_bytes());
        count.ok_or_else(|| self.error(format!("{name} is {}, but must be a whole number", quoted(value.as_bytes()))))
    }

    pub fn error(&self, cause: impl Display) -> Error {
        Lines { number: self.text.number + 1, ..self.text }.error(cause)
    }
}

/// An element, followed by all that are in it.
#[derive(Clone, Copy)]
pub(super) struct Tree<'a>(&'a [Element<'a>]);

impl<'a> Tree<'a> {
    pub fn root(self) -> &'a Element<'a> {
        &self.0[0]
    }

    pub fn children(self, name: &str) -> impl Iterator<Item = Self> {
        let depth = self.root().depth + 1;
        self.0[1..]
            .chunk_by(move |_, next| next.depth > depth)
            .map(Self)
            .filter(move |child| child.root().name() == name)
    }
}

pub(super) struct Document<'a> {
    elements: Array<Element<'a>>,
    /// All that follows the mark at the start of `AppendedData`. It need not be XML.
    pub appended: &'a [u8],
}

impl<'a> Document<'a> {
    pub fn parse(whole: Lines<'a>) -> Result<Self> {
        let bytes = whole.rest.strip_prefix(b"\xef\xbb\xbf").unwrap_or(whole.rest);
        let (mut reader, mut place) = (Reader::from_reader(bytes), Lines { rest: &[], ..whole });
        let (mut elements, mut open) = (Array::<Element>::new(), Array::<usize>::new());
        loop {
            let start = reader.buffer_position() as usize;
            let fault = |cause: &dyn Display| Lines { number: place.number + 1, ..place }.error(cause);
            let event = reader.read_event().map_err(|error| fault(&format!("the XML is broken: {error}")))?;
            let (read, rest) = bytes[start..].split_at(reader.buffer_position() as usize - start);
            let has_content = matches!(event, Event::Start(_));
            match event {
                Event::Start(tag) | Event::Empty(tag) => {
                    let is_appended = tag.name().0 == "AppendedData";
                    elements.push(Element { tag, text: place, depth: open.len() });
                    if is_appended {
                        let appended = rest.trim_ascii_start().strip_prefix(b"_").unwrap_or_default();
                        return Ok(Self { elements, appended });
                    }
                    open.extend(has_content.then_some(elements.len() - 1));
                }
                Event::End(_) if open.len() == 1 => return Ok(Self { elements, appended: &[] }),
                Event::End(_) => drop(open.pop()),
                Event::Text(_) if !read.trim_ascii().is_empty() => {
                    if let Some(&inner) = open.last().filter(|&&inner| elements[inner].text.rest.is_empty()) {
                        elements[inner].text = Lines { rest: read, ..place };
                    }
                }
                Event::Eof => return Err(fault(&"the file ends before </VTKFile>")),
                _ => {}
            }
            place.number += memchr::memchr_iter(b'\n', read).count();
        }
    }

    pub fn tree(&self) -> Tree<'_> {
        Tree(&self.elements)
    }
}
