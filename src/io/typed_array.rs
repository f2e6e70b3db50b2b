//! Binary arrays of any numeric type, read in place.

use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Signed,
    Unsigned,
    Real,
}

#[derive(Clone)]
pub(super) struct Numbers<'a> {
    pub bytes: Cow<'a, [u8]>,
    pub kind: Kind,
    /// The bytes in a number: 1, 2, 4 or 8.
    pub width: usize,
    pub is_big_endian: bool,
}

impl Numbers<'_> {
    pub const EMPTY: Self = Self { bytes: Cow::Borrowed(&[]), kind: Kind::Real, width: 8, is_big_endian: false };

    pub fn len(&self) -> usize {
        self.bytes.len() / self.width
    }

    #[inline]
    pub fn get(&self, at: usize) -> f64 {
        let bits = match self.bytes[at * self.width..][..self.width] {
            [byte] => u64::from(byte),
            [a, b] => u64::from(u16::from_le_bytes([a, b])),
            [a, b, c, d] => u64::from(u32::from_le_bytes([a, b, c, d])),
            ref bytes => bytes.try_into().map_or(0, u64::from_le_bytes),
        };
        let unused = 64 - 8 * self.width;
        let bits = if self.is_big_endian { bits.swap_bytes() >> unused } else { bits };
        match self.kind {
            Kind::Unsigned => bits as f64,
            Kind::Signed => ((bits << unused) as i64 >> unused) as f64,
            Kind::Real if self.width == 4 => f32::from_bits(bits as u32).into(),
            Kind::Real => f64::from_bits(bits),
        }
    }
}
