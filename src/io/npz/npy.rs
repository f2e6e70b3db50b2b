//! NumPy's `.npy` arrays, versions 1 to 3: a header that is a Python dictionary, then the values.

use crate::Result;
use crate::io::number;
use crate::io::text::{file_error, quoted};
use crate::io::typed_array::{Kind, Numbers};
use crate::runtime::Array;

pub(super) struct NumpyArray {
    pub name: String,
    /// Such as `<f8`: the byte order, the kind and the size.
    descriptor: String,
    pub shape: Vec<u64>,
    /// Whether the first axis varies fastest.
    pub is_fortran: bool,
    bytes: Array<u8>,
    values_start: usize,
}

/// Real or complex values.
pub(super) struct Values<'a> {
    numbers: Numbers<'a>,
    is_complex: bool,
}

impl Values<'_> {
    pub fn len(&self) -> usize {
        self.numbers.len() >> usize::from(self.is_complex)
    }

    /// A value, or the magnitude of a complex one.
    #[inline]
    pub fn get(&self, at: usize) -> f64 {
        if self.is_complex {
            self.numbers.get(2 * at).hypot(self.numbers.get(2 * at + 1))
        } else {
            self.numbers.get(at)
        }
    }
}

impl NumpyArray {
    pub fn parse(bytes: Array<u8>, name: String) -> Result<Self> {
        let Some((header, values_start)) = header_of(&bytes) else {
            return Err(file_error(&name, "this is not a NumPy array of version 1 to 3"));
        };
        let Some((descriptor, shape, is_fortran)) = fields_of(header) else {
            return Err(file_error(
                &name,
                format!("the header {} is not that of a plain array", quoted(header.as_bytes())),
            ));
        };
        Ok(Self { name, descriptor, shape, is_fortran, bytes, values_start })
    }

    /// The shape, if it has so many axes. A length beyond any index, which only an empty array can have, is cut short.
    pub fn lengths<const AXES: usize>(&self) -> Option<[usize; AXES]> {
        let shape: [u64; AXES] = self.shape[..].try_into().ok()?;
        Some(shape.map(|length| length.try_into().unwrap_or(usize::MAX)))
    }

    /// A string of ASCII, whether stored as bytes or as UTF-32.
    pub fn text(&self) -> Vec<u8> {
        self.bytes[self.values_start..].iter().copied().filter(|&byte| byte != 0).take(64).collect()
    }

    pub fn values(&self) -> Result<Values<'_>> {
        let (order, code) = self.descriptor.split_at_checked(1).unwrap_or_default();
        let (kind, width) = match code.as_bytes() {
            [b'i', size @ (b'1' | b'2' | b'4' | b'8')] => (Kind::Signed, usize::from(size - b'0')),
            [b'u' | b'b', size @ (b'1' | b'2' | b'4' | b'8')] => (Kind::Unsigned, usize::from(size - b'0')),
            b"f4" | b"c8" => (Kind::Real, 4),
            b"f8" | b"c16" => (Kind::Real, 8),
            _ => {
                let cause =
                    format!("the type {} cannot be read: save it as float64", quoted(self.descriptor.as_bytes()));
                return Err(file_error(&self.name, cause));
            }
        };
        let numbers =
            Numbers { bytes: self.bytes[self.values_start..].into(), kind, width, is_big_endian: order == ">" };
        let values = Values { numbers, is_complex: code.starts_with('c') };
        match self.shape.iter().copied().fold(1, u64::saturating_mul) {
            promised if promised == values.len() as u64 => Ok(values),
            promised => {
                Err(file_error(&self.name, format!("{promised} values are promised, but {} follow", values.len())))
            }
        }
    }

    /// Integers, which a double holds exactly as far as any graph counts.
    pub fn integers(&self) -> Result<Numbers<'_>> {
        match self.values()?.numbers {
            numbers if numbers.kind == Kind::Real => Err(file_error(&self.name, "it must hold integers")),
            numbers => Ok(numbers),
        }
    }
}

/// The header, and where it ends.
fn header_of(bytes: &[u8]) -> Option<(&str, usize)> {
    let (start, length) = match *bytes.strip_prefix(b"\x93NUMPY")? {
        [1, _, a, b, ..] => (10, u32::from_le_bytes([a, b, 0, 0])),
        [2 | 3, _, a, b, c, d, ..] => (12, u32::from_le_bytes([a, b, c, d])),
        _ => return None,
    };
    let header = bytes[start..].get(..length as usize)?;
    Some((str::from_utf8(header).ok()?, start + header.len()))
}

/// The descriptor, the shape, and whether the order is Fortran's.
fn fields_of(header: &str) -> Option<(String, Vec<u64>, bool)> {
    const MOST_AXES: usize = 64;
    const QUOTES: [char; 2] = ['\'', '"'];
    let after = |key: &str| Some(header.split_once(key)?.1.split_once(':')?.1.trim_start());
    let descriptor = after("descr")?.strip_prefix(QUOTES)?.split_once(QUOTES)?.0.chars().take(16).collect();
    let lengths = after("shape")?.strip_prefix('(')?.split_once(')')?.0.split(',');
    // Python 2 marks long integers with an L.
    let lengths = lengths.map(|length| length.trim().trim_end_matches('L')).filter(|length| !length.is_empty());
    let shape = lengths.take(MOST_AXES).map(|length| number::whole(length.as_bytes()));
    Some((descriptor, shape.collect::<Option<_>>()?, after("fortran_order")?.starts_with("True")))
}
