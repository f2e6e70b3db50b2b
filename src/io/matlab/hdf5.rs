//! MAT-files of version 7.3, which are HDF5: a matrix is a dataset, and a struct or sparse matrix is a group.

use std::collections::HashMap;
use std::thread;

use hdf5_pure::{AttrValue, Dataset, Datatype, DatatypeByteOrder, File, Group};

use super::metered::Metered;
use super::{DEEPEST, Storage, Variable, check_count};
use crate::io::expansion::Allowance;
use crate::io::text::file_error;
use crate::io::typed_array::{Kind, Numbers};
use crate::runtime::{self, Array};
use crate::{Error, ErrorKind, Result};

/// The HDF5 reader recurses into nested types, of which one message can hold eight thousand.
const STACK_BYTES: usize = 64 << 20;
/// What the HDF5 reader keeps for each chunk of a dataset, at most.
const BYTES_PER_CHUNK: u64 = 256;
/// Each filter makes a pass over the data. MATLAB uses one, and other writers up to three.
const MOST_FILTERS: usize = 4;
/// Links can form cycles, so the search stops after this many groups.
const MOST_GROUPS: usize = 4096;

fn damaged(name: &str, cause: impl std::fmt::Display) -> Error {
    file_error(name, format!("the file is damaged or cut short: {cause}"))
}

/// Runs a call into the HDF5 reader, whose failure of any kind is a fault in the file.
fn guarded<T>(name: &str, call: impl FnOnce() -> Result<T, hdf5_pure::Error>) -> Result<T> {
    runtime::catch(|| call().map_err(|error| damaged(name, error))).map_err(|error| {
        if error.kind() == ErrorKind::Internal { damaged(name, "its HDF5 structure is invalid") } else { error }
    })
}

/// Runs `body` on the file's variables, on a stack that is deep enough whatever the caller's is.
pub(super) fn with_variables<'a, T: Send>(
    bytes: Array<u8>,
    name: &'a str,
    allowance: &'a Allowance,
    body: impl FnOnce(Array<Variable<'a>>) -> Result<T> + Send,
) -> Result<T> {
    let reader = Reader { name, allowance, file_bytes: bytes.len() as u64 };
    allowance.credit(reader.file_bytes);
    let read = || runtime::catch(|| body(variables(&open(bytes, name)?, reader)?));
    runtime::check_room(0);
    thread::scope(|scope| {
        let started = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, read);
        let cannot_start = |error| Error::new(ErrorKind::OutOfMemory, format!("{name}: no room to read it: {error}"));
        started.map_err(cannot_start)?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn open(bytes: Array<u8>, name: &str) -> Result<File> {
    let length = bytes.len() as u64;
    let file = guarded(name, || File::from_source(Metered::new(bytes)))?;
    match file.superblock().eof_address {
        promised if promised > length => {
            Err(damaged(name, format!("{promised} bytes are promised, but there are {length}")))
        }
        _ => Ok(file),
    }
}

fn variables<'a>(file: &File, reader: Reader<'a>) -> Result<Array<Variable<'a>>> {
    let name = reader.name;
    let (mut found, mut pending) = (Array::new(), Array::new());
    pending.push((file.root(), String::new(), 0));
    for _ in 0..MOST_GROUPS {
        let Some((group, prefix, depth)) = pending.pop() else { break };
        for (field, dataset) in guarded(name, || group.iter_datasets())? {
            found.extend(reader.dense(dataset, format!("{prefix}{field}"))?);
        }
        // Groups such as "#refs#" hold the contents of cells and objects.
        for (field, inner) in guarded(name, || group.iter_groups())?.filter(|(field, _)| !field.starts_with('#')) {
            match count(&guarded(name, || inner.attrs())?, "MATLAB_sparse") {
                Some(rows) => found.push(reader.sparse(inner, rows, format!("{prefix}{field}"))?),
                None if depth < DEEPEST => pending.push((inner, format!("{prefix}{field}."), depth + 1)),
                None => {}
            }
        }
        check_count(&found, name)?;
    }
    Ok(found)
}

fn class(attributes: &HashMap<String, AttrValue>) -> &str {
    attributes.get("MATLAB_class").and_then(AttrValue::as_str).unwrap_or_default()
}

fn count(attributes: &HashMap<String, AttrValue>, key: &str) -> Option<usize> {
    attributes.get(key)?.as_u64()?.try_into().ok()
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    name: &'a str,
    allowance: &'a Allowance,
    file_bytes: u64,
}

impl<'a> Reader<'a> {
    fn dense(self, dataset: Dataset, name: String) -> Result<Option<Variable<'a>>> {
        let attributes = guarded(self.name, || dataset.attrs())?;
        let is_numeric =
            ["double", "single", "logical", "int", "uint"].iter().any(|start| class(&attributes).starts_with(start));
        // HDF5 lists the fastest axis last.
        let [columns, rows] = guarded(self.name, || dataset.shape())?[..] else { return Ok(None) };
        let load = Box::new(move || self.values(&dataset));
        Ok(is_numeric.then(|| Variable {
            name,
            rows: rows as usize,
            columns: columns as usize,
            is_sparse: false,
            load,
        }))
    }

    fn sparse(self, group: Group, rows: usize, name: String) -> Result<Variable<'a>> {
        let starts = guarded(self.name, || group.dataset("jc")?.shape())?.into_iter().fold(1, u64::saturating_mul);
        let load = Box::new(move || {
            // A matrix of zeros has only its column starts.
            let part = |field: &str| match guarded(self.name, || group.datasets())?.iter().any(|known| known == field) {
                true => self.values(&guarded(self.name, || group.dataset(field))?),
                false => Ok(Storage { pattern: None, values: Numbers::EMPTY, imaginary: None }),
            };
            Ok(Storage { pattern: Some([part("jc")?.values, part("ir")?.values]), ..part("data")? })
        });
        Ok(Variable { name, rows, columns: starts.saturating_sub(1) as usize, is_sparse: true, load })
    }

    /// Takes what reading `dataset` will unpack from the allowance, and sees that the memory is there: the HDF5
    /// reader aborts when it cannot allocate.
    fn make_room(self, dataset: &Dataset, value_bytes: u64) -> Result<()> {
        let shape = guarded(self.name, || dataset.shape())?;
        let promised = shape.iter().copied().fold(value_bytes, u64::saturating_mul);
        self.allowance.spend(promised, self.name)?;
        let mut unpacked = promised;
        if let Some(chunk) = guarded(self.name, || dataset.chunk_shape())? {
            let along = shape.iter().zip(&chunk).map(|(length, &step)| length.div_ceil(step.max(1)));
            let places = along.fold(1, u64::saturating_mul);
            let index_bytes = places.saturating_mul(BYTES_PER_CHUNK);
            self.allowance.spend(index_bytes, self.name)?;
            runtime::check_room(index_bytes as usize);
            let chunks = guarded(self.name, || dataset.chunks())?;
            let stored = chunks.iter().map(|chunk| chunk.storage_size).fold(0, u64::saturating_add);
            if stored > self.file_bytes || dataset.filters().len() > MOST_FILTERS {
                return Err(damaged(self.name, "a matrix has chunks that overlap, or too many filters"));
            }
            // A chunk is unpacked whole, however little of it lies within the matrix.
            let chunk_bytes = chunk.iter().copied().fold(value_bytes, u64::saturating_mul);
            unpacked = chunk_bytes.saturating_mul(chunks.len() as u64).max(promised);
            self.allowance.spend(unpacked - promised, self.name)?;
        }
        runtime::check_room((unpacked.saturating_mul(2)).min(isize::MAX as u64) as usize);
        Ok(())
    }

    fn values(self, dataset: &Dataset) -> Result<Storage<'static>> {
        let datatype = guarded(self.name, || dataset.datatype())?;
        let is_integer = class(&guarded(self.name, || dataset.attrs())?).contains("int");
        let (kind, width, order) = match &datatype {
            Datatype::FixedPoint { size: size @ (1 | 2 | 4 | 8), byte_order, layout } => {
                (if layout.signed { Kind::Signed } else { Kind::Unsigned }, *size as usize, byte_order)
            }
            Datatype::FloatingPoint { size: size @ (4 | 8), byte_order, .. } => {
                (Kind::Real, *size as usize, byte_order)
            }
            // A complex number: its real part, then its imaginary part.
            Datatype::Compound { size: size @ (8 | 16), .. } if !is_integer => {
                (Kind::Real, *size as usize / 2, &DatatypeByteOrder::LittleEndian)
            }
            _ => return Err(file_error(self.name, "a matrix has a type that cannot be read: save it as double")),
        };
        self.make_room(dataset, datatype.type_size().into())?;
        let bytes = guarded(self.name, || dataset.read_raw())?;
        let numbers = |bytes: Vec<u8>| Numbers {
            bytes: bytes.into(),
            kind,
            width,
            is_big_endian: *order == DatatypeByteOrder::BigEndian,
        };
        if !matches!(datatype, Datatype::Compound { .. }) {
            return Ok(Storage { pattern: None, values: numbers(bytes), imaginary: None });
        }
        let part = |first: usize| {
            numbers(
                bytes.chunks_exact(width).skip(first).step_by(2).flatten().copied().collect::<Array<_>>().into_vec(),
            )
        };
        Ok(Storage { pattern: None, values: part(0), imaginary: Some(part(1)) })
    }
}
