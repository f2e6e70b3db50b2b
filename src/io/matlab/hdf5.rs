//! MAT-files of version 7.3, which are HDF5: a matrix is a dataset, and a struct or sparse matrix is a group.

use std::collections::HashMap;

use hdf5_pure::{AttrValue, Dataset, Datatype, DatatypeByteOrder, File, Group};

use super::numbers::{Kind, Numbers};
use super::{DEEPEST, Storage, Variable};
use crate::io::text::file_error;
use crate::runtime::{self, Array};
use crate::{Error, ErrorKind, Result};

/// Deflate shrinks nothing by more than this factor, so no dataset can be larger than its file by more.
const BEST_COMPRESSION: u64 = 1032;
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

pub(super) fn open(bytes: Array<u8>, name: &str) -> Result<File> {
    let length = bytes.len() as u64;
    let file = guarded(name, || File::from_bytes(bytes.into_vec()))?;
    match file.superblock().eof_address {
        promised if promised > length => {
            Err(damaged(name, format!("{promised} bytes are promised, but there are {length}")))
        }
        _ => Ok(file),
    }
}

pub(super) fn variables<'a>(file: &'a File, name: &'a str) -> Result<Array<Variable<'a>>> {
    let reader = Reader { name, most_bytes: file.file_size().saturating_mul(BEST_COMPRESSION) };
    let (mut found, mut pending) = (Array::new(), Array::new());
    pending.push((file.root(), String::new(), 0));
    for _ in 0..MOST_GROUPS {
        let Some((group, prefix, depth)) = pending.pop() else { break };
        for field in guarded(name, || group.datasets())? {
            let dataset = guarded(name, || group.dataset(&field))?;
            found.extend(reader.dense(dataset, format!("{prefix}{field}"))?);
        }
        // Groups such as "#refs#" hold the contents of cells and objects.
        for field in guarded(name, || group.groups())?.into_iter().filter(|field| !field.starts_with('#')) {
            let inner = guarded(name, || group.group(&field))?;
            match count(&guarded(name, || inner.attrs())?, "MATLAB_sparse") {
                Some(rows) => found.push(reader.sparse(inner, rows, format!("{prefix}{field}"))?),
                None if depth < DEEPEST => pending.push((inner, format!("{prefix}{field}."), depth + 1)),
                None => {}
            }
        }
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
    most_bytes: u64,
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
        let promised =
            guarded(self.name, || dataset.shape())?.into_iter().fold(datatype.type_size().into(), u64::saturating_mul);
        if promised > self.most_bytes {
            return Err(damaged(self.name, format!("a matrix promises {promised} bytes")));
        }
        // The HDF5 reader aborts when it cannot allocate, so first see that the memory is there.
        drop(Array::<u8>::with_capacity((promised as usize).saturating_mul(2)));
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
