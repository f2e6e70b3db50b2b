//! MAT-files of versions 5 to 7: nested, tagged data elements, of which the outermost may be deflated.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::{DEEPEST, HEADER_BYTES, Storage, Variable, check_count};
use crate::io::expansion::{Allowance, Wrapper};
use crate::io::text::file_error;
use crate::io::typed_array::{Kind, Numbers};
use crate::runtime::Array;
use crate::{Error, Result};

const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
const STRUCT_CLASS: u32 = 2;
const SPARSE_CLASS: u32 = 5;
const NUMERIC_CLASSES: std::ops::RangeInclusive<u32> = 6..=15;
const COMPLEX_FLAG: u32 = 0x800;
const LOGICAL_FLAG: u32 = 0x200;
/// Room for an array's tag, flags, shape and name.
const HEADING_BYTES: usize = 256;

/// What stands before the content of a struct or a numeric matrix.
struct Heading {
    flags: u32,
    rows: usize,
    columns: usize,
    name: String,
}

impl Heading {
    fn class(&self) -> u32 {
        self.flags & 0xff
    }

    fn variable<'a>(self, load: impl Fn() -> Result<Storage<'a>> + 'a) -> Variable<'a> {
        let is_sparse = self.class() == SPARSE_CLASS;
        Variable { name: self.name, rows: self.rows, columns: self.columns, is_sparse, load: Box::new(load) }
    }
}

/// A run of data elements.
#[derive(Clone, Copy)]
struct Stream<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
    file: &'a str,
}

impl<'a> Stream<'a> {
    fn damaged(&self, cause: impl std::fmt::Display) -> Error {
        file_error(self.file, format!("the file is damaged or cut short: {cause}"))
    }

    fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        let left = self.rest.len();
        self.rest
            .split_off(..length)
            .ok_or_else(|| self.damaged(format!("{length} bytes are promised, but {left} follow")))
    }

    fn word(&mut self) -> Result<u32> {
        let word = bytemuck::pod_read_unaligned(self.take(4)?);
        Ok(if self.is_big_endian { u32::from_be(word) } else { u32::from_le(word) })
    }

    /// The next element's type and content.
    fn element(&mut self) -> Result<(u32, Self)> {
        let tag = self.word()?;
        // Up to four bytes are packed with their type and length into eight.
        let (code, length, room) = match tag >> 16 {
            0 => (tag, self.word()? as usize, 8),
            length => (tag & 0xffff, length as usize, 4),
        };
        let content = Self { rest: self.take(length)?, ..*self };
        if code != COMPRESSED {
            self.rest = self.rest.get(length.next_multiple_of(room) - length..).unwrap_or_default();
        }
        Ok((code, content))
    }

    fn numbers(&mut self) -> Result<Numbers<'a>> {
        let (code, content) = self.element()?;
        let (kind, width) = match code {
            1 => (Kind::Signed, 1),
            2 => (Kind::Unsigned, 1),
            3 => (Kind::Signed, 2),
            4 => (Kind::Unsigned, 2),
            5 => (Kind::Signed, 4),
            6 => (Kind::Unsigned, 4),
            7 => (Kind::Real, 4),
            9 => (Kind::Real, 8),
            12 => (Kind::Signed, 8),
            13 => (Kind::Unsigned, 8),
            _ => return Err(self.damaged(format!("data of type {code} stands where numbers belong"))),
        };
        Ok(Numbers { bytes: content.rest.into(), kind, width, is_big_endian: self.is_big_endian })
    }

    fn storage(mut self, flags: u32) -> Result<Storage<'a>> {
        let mut pattern = None;
        if flags & 0xff == SPARSE_CLASS {
            let rows = self.numbers()?;
            pattern = Some([self.numbers()?, rows]);
        }
        let mut values = self.numbers()?;
        // MATLAB tags the values of a logical sparse matrix as doubles, but writes a byte for each.
        if flags & LOGICAL_FLAG != 0
            && pattern
                .as_ref()
                .is_some_and(|[starts, _]| starts.len() > 0 && starts.get(starts.len() - 1) > values.len() as f64)
        {
            (values.kind, values.width) = (Kind::Unsigned, 1);
        }
        Ok(Storage { pattern, values, imaginary: (flags & COMPLEX_FLAG != 0).then(|| self.numbers()).transpose()? })
    }

    /// Reads the start of an array. `None` for one that cannot hold a matrix.
    fn heading(&mut self) -> Result<Option<Heading>> {
        if self.rest.is_empty() {
            return Ok(None);
        }
        let flags = self.element()?.1.word()?;
        let class = flags & 0xff;
        if class != STRUCT_CLASS && class != SPARSE_CLASS && !NUMERIC_CLASSES.contains(&class) {
            return Ok(None);
        }
        let (shape, name) = (self.numbers()?, name_of(self.element()?.1.rest));
        Ok((shape.len() == 2).then(|| Heading {
            flags,
            rows: shape.get(0) as usize,
            columns: shape.get(1) as usize,
            name,
        }))
    }

    /// Lists the matrices in this array, which is a variable or else the field at `path`.
    fn collect(mut self, path: Option<String>, depth: usize, found: &mut Array<Variable<'a>>) -> Result<()> {
        let Some(mut heading) = self.heading()?.filter(|_| depth <= DEEPEST) else { return Ok(()) };
        heading.name = path.unwrap_or(heading.name);
        // A variable without a name holds MATLAB's own bookkeeping.
        if heading.name.is_empty() {
            return Ok(());
        }
        if heading.class() != STRUCT_CLASS {
            let flags = heading.flags;
            found.push(heading.variable(move || self.storage(flags)));
        } else if (heading.rows, heading.columns) == (1, 1) {
            let name_length = self.element()?.1.word()?.max(1) as usize;
            for field in self.element()?.1.rest.chunks(name_length) {
                self.element()?.1.collect(Some(format!("{}.{}", heading.name, name_of(field))), depth + 1, found)?;
            }
        }
        check_count(found, self.file)
    }
}

/// MATLAB's names have at most 63 characters, and a field's is padded with zeros.
fn name_of(bytes: &[u8]) -> String {
    bytes.iter().take(63).take_while(|&&byte| byte != 0).map(|&byte| byte as char).collect()
}

/// A file's outermost elements. One that is deflated is inflated when it is needed, so that a large variable which
/// has nothing to do with the graph costs nothing.
pub(super) struct Elements<'a> {
    file: Stream<'a>,
    allowance: &'a Allowance,
    elements: Array<Element<'a>>,
}

struct Element<'a> {
    deflated: &'a [u8],
    /// With its tag.
    content: OnceCell<Cow<'a, [u8]>>,
}

impl<'a> Elements<'a> {
    pub fn unpack(bytes: &'a [u8], file: &'a str, allowance: &'a Allowance) -> Result<Self> {
        let mut stream = Stream { rest: &bytes[HEADER_BYTES..], is_big_endian: bytes[HEADER_BYTES - 2] == b'M', file };
        let mut elements = Array::new();
        while !stream.rest.is_empty() {
            let start = stream.rest;
            elements.push(match stream.element()? {
                (COMPRESSED, content) => Element { deflated: content.rest, content: OnceCell::new() },
                (MATRIX, _) => {
                    Element { deflated: &[], content: Cow::from(&start[..start.len() - stream.rest.len()]).into() }
                }
                (code, _) => return Err(stream.damaged(format!("data of type {code} stands where a variable belongs"))),
            });
            check_count(&elements, file)?;
        }
        Ok(Self { file: stream, allowance, elements })
    }

    pub fn variables(&self) -> Result<Array<Variable<'_>>> {
        let mut found = Array::new();
        for element in &self.elements {
            match self.peek(element) {
                Some(None) => {}
                Some(Some(heading)) if heading.name.is_empty() => {}
                Some(Some(heading)) if heading.class() != STRUCT_CLASS => {
                    let flags = heading.flags;
                    found.push(heading.variable(move || {
                        let mut array = self.array(element)?;
                        array.heading()?;
                        array.storage(flags)
                    }));
                }
                _ => self.array(element)?.collect(None, 0, &mut found)?,
            }
        }
        Ok(found)
    }

    /// What [`Stream::heading`] gives for a long deflated element, if its first bytes tell.
    fn peek(&self, element: &Element) -> Option<Option<Heading>> {
        const TAG_BYTES: usize = 8;
        let deflated = element.content.get().is_none().then_some(element.deflated)?;
        let start = self.allowance.inflate_start(Wrapper::Zlib, deflated, HEADING_BYTES, self.file.file).ok()?;
        Stream { rest: start.get(TAG_BYTES..HEADING_BYTES)?, ..self.file }.heading().ok()
    }

    fn array<'b>(&'b self, element: &'b Element<'a>) -> Result<Stream<'b>> {
        let content = match element.content.get() {
            Some(content) => content,
            None => {
                let inflated = self.allowance.inflate(Wrapper::Zlib, element.deflated, self.file.file)?;
                element.content.get_or_init(|| inflated.into())
            }
        };
        Ok(Stream { rest: content, ..self.file }.element()?.1)
    }
}
