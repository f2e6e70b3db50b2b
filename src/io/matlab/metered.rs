//! The bytes of an HDF5 file, given out so that no structure in them can keep the HDF5 reader busy without end.
//!
//! That reader follows every pointer that it finds. A tree whose branches all lead to one node has more leaves than
//! could ever be visited, and a thousand links can share one endless name.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use hdf5_pure::{FormatError, Source};

use crate::runtime::Array;

/// The structure that may be read of any file, in bytes.
const FREE_BYTES: usize = 32 << 20;
/// A sound file's structure is read a few times over.
const PASSES: usize = 8;
/// What a read costs beyond its length, so that short ones are not free.
const BYTES_PER_READ: usize = 64;
/// MATLAB's names have at most 63 characters.
const LONGEST_NAME: usize = 255;
/// A B-tree of this depth could index more than any file holds.
const DEEPEST_TREE: u16 = 32;

pub(super) struct Metered {
    bytes: Array<u8>,
    most: usize,
    spent: AtomicUsize,
    /// A group's names are read straight after the header of their heap.
    names_are_next: AtomicBool,
}

impl Metered {
    pub fn new(bytes: Array<u8>) -> Self {
        Self { most: FREE_BYTES + PASSES * bytes.len(), bytes, spent: 0.into(), names_are_next: false.into() }
    }

    fn slice(&self, offset: u64, length: usize) -> Result<&[u8], FormatError> {
        let found = usize::try_from(offset).ok().and_then(|offset| self.bytes.get(offset..)?.get(..length));
        found.ok_or_else(|| FormatError::Source(format!("{length} bytes at {offset} lie beyond its end")))
    }
}

impl Source for Metered {
    fn len(&self) -> u64 {
        self.bytes.len() as u64
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> Result<(), FormatError> {
        buffer.copy_from_slice(self.slice(offset, buffer.len())?);
        Ok(())
    }

    fn read_exact_at(&self, offset: u64, length: usize) -> Result<Vec<u8>, FormatError> {
        Ok(Array::from_slice(self.slice(offset, length)?).into_vec())
    }

    fn read_metadata_at(&self, offset: u64, length: usize) -> Result<Vec<u8>, FormatError> {
        let refuse = |cause: &str| Err(FormatError::Source(cause.into()));
        let block = self.slice(offset, length)?;
        if self.spent.fetch_add(length + BYTES_PER_READ, Relaxed) > self.most {
            return refuse("its structure leads to the same places over and over");
        }
        let holds_names = self.names_are_next.swap(block.starts_with(b"HEAP"), Relaxed);
        if holds_names && block.split(|&byte| byte == 0).any(|name| name.len() > LONGEST_NAME) {
            return refuse("a name is too long");
        }
        // The header of a version 2 B-tree.
        if let [b'B', b'T', b'H', b'D', _, _, _, _, _, _, _, _, low, high, ..] = *block
            && u16::from_le_bytes([low, high]) > DEEPEST_TREE
        {
            return refuse("an index is too deep");
        }
        self.read_exact_at(offset, length)
    }
}
