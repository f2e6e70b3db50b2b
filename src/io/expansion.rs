//! Inflating compressed data, within a limit on what one file may expand to.

use std::io::{self, Read};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use flate2::bufread::{DeflateDecoder, MultiGzDecoder, ZlibDecoder};

use super::ReadOptions;
use super::text::file_error;
use crate::Result;
use crate::runtime::{self, Array};

/// What any file may expand to by default, in MiB: a small file of a dense matrix is nearly all zeros.
const FREE_MEBIBYTES: u64 = 256;
/// What each compressed byte adds to that. Graphs and meshes shrink by a factor of 3 to 30, and deflate's best is 1,032.
const BYTES_PER_BYTE: u64 = 100;

/// What wraps a deflate stream.
#[derive(Clone, Copy)]
pub(super) enum Wrapper {
    Gzip,
    Zlib,
    /// Nothing, as in a zip archive.
    Bare,
}

/// The bytes that a file may still expand to. All its layers, members and variables draw on the same allowance.
pub(super) struct Allowance {
    limit: Option<usize>,
    left: AtomicU64,
    /// The bytes of the file that have not yet added to `left`. Each does so once, or nested layers would multiply.
    uncredited: AtomicU64,
}

impl Allowance {
    pub fn new(file: &[u8], options: &ReadOptions) -> Self {
        let limit = options.expansion_limit;
        let (mebibytes, uncredited) = limit.map_or((FREE_MEBIBYTES, file.len() as u64), |limit| (limit as u64, 0));
        Self { limit, left: mebibytes.saturating_mul(1 << 20).into(), uncredited: uncredited.into() }
    }

    /// Adds what `packed` bytes of the file may expand to.
    pub fn credit(&self, packed: u64) {
        let packed = packed.min(self.uncredited.load(Relaxed));
        self.uncredited.fetch_sub(packed, Relaxed);
        self.left.fetch_add(packed * BYTES_PER_BYTE, Relaxed);
    }

    /// Takes `bytes` from the allowance, or refuses the file `name`.
    pub fn spend(&self, bytes: u64, name: &str) -> Result<()> {
        if bytes <= self.left.load(Relaxed) {
            self.left.fetch_sub(bytes, Relaxed);
            return Ok(());
        }
        let limit = match self.limit {
            Some(limit) => format!("{limit} MiB"),
            None => format!("{FREE_MEBIBYTES} MiB plus {BYTES_PER_BYTE} times its size"),
        };
        Err(file_error(
            name,
            format!("it expands to more than {limit}: if you trust it, raise the expansion limit (--expansion-limit)"),
        ))
    }

    /// All that `packed` holds.
    pub fn inflate(&self, wrapper: Wrapper, packed: &[u8], name: &str) -> Result<Array<u8>> {
        self.inflate_start(wrapper, packed, usize::MAX, name)
    }

    /// The first `most` bytes that `packed` holds, or all if there are fewer.
    pub fn inflate_start(&self, wrapper: Wrapper, packed: &[u8], most: usize, name: &str) -> Result<Array<u8>> {
        runtime::check_room(0);
        let (outcome, what) = match wrapper {
            Wrapper::Gzip => (self.drain(MultiGzDecoder::new(packed), |from| from.get_ref().len(), most, name), "gzip"),
            Wrapper::Zlib => (self.drain(ZlibDecoder::new(packed), |from| from.get_ref().len(), most, name), "zlib"),
            Wrapper::Bare => (self.drain(DeflateDecoder::new(packed), |from| from.get_ref().len(), most, name), "zip"),
        };
        outcome.map_err(|error| file_error(name, format!("the {what} data is damaged or cut short ({error})")))?
    }

    /// Memory grows with the data that arrives, never with a size that it announces. Credit is given only for what
    /// has been read, so that a long file of nothing but repeats is refused as early as a short one.
    fn drain<R: Read>(
        &self,
        mut decoder: R,
        unread: impl Fn(&R) -> usize,
        most: usize,
        name: &str,
    ) -> io::Result<Result<Array<u8>>> {
        let (mut bytes, mut buffer) = (Array::new(), [0; 1 << 15]);
        while bytes.len() < most {
            let (before, wanted) = (unread(&decoder), buffer.len().min(most - bytes.len()));
            let count = decoder.read(&mut buffer[..wanted])?;
            if count == 0 {
                break;
            }
            self.credit((before - unread(&decoder)) as u64);
            if let Err(refusal) = self.spend(count as u64, name) {
                return Ok(Err(refusal));
            }
            bytes.extend_from_slice(&buffer[..count]);
        }
        Ok(Ok(bytes))
    }
}
