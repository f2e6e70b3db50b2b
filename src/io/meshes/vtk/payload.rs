//! The bytes of a binary array in an XML file: raw or in base64, whole or in blocks compressed by zlib.

use super::scalar::Scalar;
use crate::io::expansion::{Allowance, Wrapper};
use crate::io::text::quoted;
use crate::runtime::Array;

/// What stands in the file from the start of an array on.
pub(super) enum Encoded<'a> {
    Raw(&'a [u8]),
    /// The text, and the bytes that were decoded beyond those taken.
    Base64(&'a [u8], Vec<u8>),
}

impl Encoded<'_> {
    fn take(&mut self, count: u64) -> Result<Array<u8>, String> {
        let count = usize::try_from(count).unwrap_or(usize::MAX);
        let bytes = match self {
            Self::Raw(rest) => rest.split_off(..count).map(Array::from_slice),
            Self::Base64(text, spare) => {
                let mut bytes = Array::from_slice(spare);
                while bytes.len() < count && decode_group(text, &mut bytes)? {}
                bytes.get(count..).map(|beyond| *spare = beyond.to_vec()).map(|()| {
                    bytes.truncate(count);
                    bytes
                })
            }
        };
        bytes.ok_or_else(|| "its data is cut off".to_owned())
    }
}

/// Decodes the next four digits of base64, and tells whether there were that many. A header and its data may be
/// encoded apart, so padding does not end the text.
#[inline]
fn decode_group(text: &mut &[u8], bytes: &mut Array<u8>) -> Result<bool, String> {
    let (mut bits, mut digits, mut padding) = (0u32, 0, 0);
    while digits < 4 {
        let Some(&letter) = text.split_off_first() else { return Ok(false) };
        let digit = match letter {
            b'A'..=b'Z' => letter - b'A',
            b'a'..=b'z' => letter - b'a' + 26,
            b'0'..=b'9' => letter - b'0' + 52,
            b'+' => 62,
            b'/' => 63,
            b'=' if digits >= 2 => {
                padding += 1;
                0
            }
            _ if letter.is_ascii_whitespace() => continue,
            _ => return Err(format!("its data has '{}', which is not base64", letter.escape_ascii())),
        };
        (bits, digits) = (bits << 6 | u32::from(digit), digits + 1);
    }
    bytes.extend_from_slice(&bits.to_be_bytes()[1..4 - padding]);
    Ok(true)
}

/// Unpacks the arrays of one file.
pub(super) struct Unpacker<'a> {
    /// The type of the sizes ahead of each array.
    header: Scalar,
    compressor: Option<String>,
    allowance: &'a Allowance,
}

impl<'a> Unpacker<'a> {
    pub fn new(header: Scalar, compressor: Option<String>, allowance: &'a Allowance) -> Self {
        Self { header, compressor, allowance }
    }

    /// Counts a copy of `length` bytes against what the file may expand to: arrays and cells can share their bytes.
    pub fn spend(&self, length: u64) -> Result<(), String> {
        self.allowance.credit(length);
        self.allowance.spend(length, "the data").map_err(|error| error.to_string())
    }

    /// The array at the start of `source`, which the file's counts say is `length` bytes long.
    pub fn unpack(&self, mut source: Encoded, length: u64) -> Result<Array<u8>, String> {
        let check = |found: u64| {
            if found == length {
                Ok(())
            } else {
                Err(format!("it has {found} bytes, but the counts call for {length}"))
            }
        };
        let Some(compressor) = &self.compressor else {
            // Some writers get this size wrong, and VTK asks only that it be enough.
            check(self.sizes(&mut source, 1)?[0].min(length))?;
            let bytes = source.take(length)?;
            return self.spend(length).map(|()| bytes);
        };
        if compressor != "vtkZLibDataCompressor" {
            return Err(format!("it is compressed by {}: save it with zlib", quoted(compressor.as_bytes())));
        }
        let header = self.sizes(&mut source, 3)?;
        let (blocks, full) = (header[0], header[1]);
        let last = if header[2] == 0 { full } else { header[2] };
        check(blocks.checked_sub(1).map_or(0, |others| others.saturating_mul(full).saturating_add(last)))?;
        let mut bytes = Array::new();
        for (block, packed_size) in (1..).zip(self.sizes(&mut source, blocks)?) {
            let (packed, size) = (source.take(packed_size)?, if block == blocks { last } else { full });
            // Asking for one byte more makes the decoder reach its checksum.
            let (most, name) =
                (usize::try_from(size).map_or(usize::MAX, |size| size.saturating_add(1)), format!("block {block}"));
            let plain =
                self.allowance.inflate_start(Wrapper::Zlib, &packed, most, &name).map_err(|error| error.to_string())?;
            if plain.len() as u64 != size {
                return Err(format!("{name}: the zlib data is damaged"));
            }
            bytes.extend_from_slice(&plain);
        }
        Ok(bytes)
    }

    fn sizes(&self, source: &mut Encoded, count: u64) -> Result<Array<u64>, String> {
        let bytes = source.take(count.saturating_mul(self.header.width as u64))?;
        Ok(bytes.chunks_exact(self.header.width).map(|size| self.header.bits(size)).collect())
    }
}
