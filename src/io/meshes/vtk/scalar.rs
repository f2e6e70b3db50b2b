//! The numbers in VTK's arrays: how they are stored, and what they are read as.

use crate::Result;
use crate::io::meshes::tokens::Tokens;
use crate::runtime::Array;

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Signed,
    Unsigned,
    Real,
}

/// How a binary number is stored.
#[derive(Clone, Copy)]
pub(super) struct Scalar {
    class: Class,
    pub width: usize,
    is_big_endian: bool,
}

impl Scalar {
    /// The type that a legacy or an XML file has this name for.
    pub fn named(name: &[u8], is_big_endian: bool) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let (class, width) = match name.strip_prefix(b"vtktype").unwrap_or(&name) {
            b"int8" | b"char" | b"signed_char" => (Class::Signed, 1),
            b"int16" | b"short" => (Class::Signed, 2),
            b"int32" | b"int" | b"vtkidtype" => (Class::Signed, 4),
            b"int64" | b"long" => (Class::Signed, 8),
            b"uint8" | b"unsigned_char" => (Class::Unsigned, 1),
            b"uint16" | b"unsigned_short" => (Class::Unsigned, 2),
            b"uint32" | b"unsigned_int" => (Class::Unsigned, 4),
            b"uint64" | b"unsigned_long" => (Class::Unsigned, 8),
            b"float32" | b"float" => (Class::Real, 4),
            b"float64" | b"double" => (Class::Real, 8),
            _ => return None,
        };
        Some(Self { class, width, is_big_endian })
    }

    /// The bits of the number in `bytes`, which are `width` long.
    #[inline]
    pub fn bits(self, bytes: &[u8]) -> u64 {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        if self.is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) }
    }

    /// The numbers in `bytes`, or what is wrong with one. `what` names any of them.
    pub fn decode<T: Value>(self, bytes: &[u8], what: &str) -> Result<Array<T>, String> {
        let (mut values, unused) = (Array::with_capacity(bytes.len() / self.width), 64 - 8 * self.width);
        for bits in bytes.chunks_exact(self.width).map(|bytes| self.bits(bytes)) {
            let number = match self.class {
                Class::Signed => ((bits << unused) as i64 >> unused) as f64,
                Class::Unsigned => bits as f64,
                Class::Real if self.width == 4 => f32::from_bits(bits as u32).into(),
                Class::Real => f64::from_bits(bits),
            };
            values.push(T::of_number(number).ok_or_else(|| format!("{what} is {number}, which is out of range"))?);
        }
        Ok(values)
    }
}

/// A coordinate, an index, or an index that may be -1.
pub(super) trait Value: Sized {
    fn of_number(number: f64) -> Option<Self>;

    fn of_text(tokens: &mut Tokens, what: &str) -> Result<Self> {
        let number = tokens.finite(what)?;
        Self::of_number(number).ok_or_else(|| tokens.error(format!("{what} is {number}, which is out of range")))
    }

    /// Memory grows with the numbers that are there, not with `count`.
    fn many_of_text(tokens: &mut Tokens, count: u64, what: &str) -> Result<Array<Self>> {
        let mut values = Array::new();
        for _ in 0..count {
            values.push(Self::of_text(tokens, what)?);
        }
        Ok(values)
    }
}

impl Value for f64 {
    fn of_number(number: f64) -> Option<Self> {
        number.is_finite().then_some(number)
    }
}

impl Value for u32 {
    fn of_number(number: f64) -> Option<Self> {
        (f64::from(number as u32) == number).then_some(number as u32)
    }

    fn of_text(tokens: &mut Tokens, what: &str) -> Result<Self> {
        tokens.whole(what)
    }
}

impl Value for i32 {
    fn of_number(number: f64) -> Option<Self> {
        (f64::from(number as i32) == number).then_some(number as i32)
    }
}
