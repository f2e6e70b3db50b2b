//! Sparse matrices as `scipy.sparse.save_npz` writes them: a zip archive with a NumPy array for each attribute.

mod npy;

use std::fmt::Display;

use npy::NumpyArray;

use super::archive::Archive;
use super::entries::Entries;
use super::expansion::Allowance;
use super::text::{file_error, listed, quoted};
use super::typed_array::Numbers;
use super::{Format, GraphFile, Identifiers, ReadOptions};
use crate::graph::MAX_VERTICES;
use crate::{Error, Result};

/// Whether NumPy wrote the archive, be it of a sparse matrix or not.
pub(super) fn holds_arrays(archive: &Archive) -> bool {
    archive.paths().any(|path| path.ends_with(".npy") && !path.contains('/'))
}

pub(super) fn parse_graph(archive: &Archive, allowance: &Allowance, options: &ReadOptions) -> Result<GraphFile> {
    let mut matrix = Matrix { archive, allowance, order: 0, use_values: options.use_values };
    let layout = matrix.array("format")?.text();
    matrix.order = matrix.square_order()?;
    let mut entries = Entries::new(options.use_values);
    match &layout[..] {
        b"csr" => matrix.read_compressed(|row, column, value| entries.push(row, column, value)),
        b"csc" => matrix.read_compressed(|column, row, value| entries.push(row, column, value)),
        b"coo" => matrix.read_coordinates(&mut entries),
        b"bsr" => matrix.read_blocks(&mut entries),
        b"dia" => matrix.read_diagonals(&mut entries),
        other => Err(matrix.error(format!("is stored as {}, not as csr, csc, coo, bsr or dia", quoted(other)))),
    }?;
    let mut file = entries.into_file(Format::Npz, matrix.order as u64, |cause| matrix.error(cause))?;
    file.identifiers = Identifiers::counted(0, matrix.order);
    Ok(file)
}

struct Matrix<'a> {
    archive: &'a Archive<'a>,
    allowance: &'a Allowance,
    order: usize,
    use_values: bool,
}

impl Matrix<'_> {
    fn error(&self, cause: impl Display) -> Error {
        file_error(self.archive.name, format!("the matrix {cause}"))
    }

    fn array(&self, attribute: &str) -> Result<NumpyArray> {
        let member = self.archive.find(&format!("{attribute}.npy")).ok_or_else(|| {
            let held = listed(self.archive.paths().map(|path| quoted(path.as_bytes())), "nothing");
            let cause = format!("it lacks the \"{attribute}.npy\" that scipy.sparse.save_npz writes, and holds {held}");
            file_error(self.archive.name, cause)
        })?;
        NumpyArray::parse(self.archive.extract(member, self.allowance)?, self.archive.name_of(member))
    }

    fn square_order(&self) -> Result<usize> {
        let shape = self.array("shape")?;
        let shape = shape.integers()?;
        if shape.len() != 2 {
            return Err(self.error(format!("has {} axes, but a graph needs two", shape.len())));
        }
        match [shape.get(0), shape.get(1)] {
            [rows, columns] if rows != columns => {
                Err(self.error(format!("is {rows} by {columns}, but a graph needs a square one")))
            }
            [rows, _] if (0.0..=MAX_VERTICES as f64).contains(&rows) => Ok(rows as usize),
            [rows, _] => Err(self.error(format!("has {rows} rows, outside 0 to {MAX_VERTICES}"))),
        }
    }

    /// The index at `at`, which must be below `count`.
    #[inline]
    fn index(&self, indices: &Numbers, at: usize, count: usize) -> Result<usize> {
        match indices.get(at) {
            index if (0.0..count as f64).contains(&index) => Ok(index as usize),
            index => Err(self.error(format!("has the index {index}, outside 0 to {}", count as i64 - 1))),
        }
    }

    /// Gives `body` the value of each of `count` entries. Unless the values are wanted, they are not even unpacked.
    fn with_values(&self, count: usize, body: impl FnOnce(&dyn Fn(usize) -> f64) -> Result<()>) -> Result<()> {
        if !self.use_values {
            return body(&|_| 1.0);
        }
        let data = self.array("data")?;
        match data.values()? {
            values if values.len() == count => body(&|at| values.get(at)),
            values => Err(self.error(format!("has {} values for {count} entries", values.len()))),
        }
    }

    /// Visits the row, column and position of each of `indices`, in a pattern of `rows` by `columns`.
    fn for_each_index(
        &self,
        indices: &Numbers,
        [rows, columns]: [usize; 2],
        mut visit: impl FnMut(usize, usize, usize),
    ) -> Result<()> {
        let starts = self.array("indptr")?;
        let starts = starts.integers()?;
        if starts.len() != rows + 1 || starts.get(0) != 0.0 {
            return Err(self.error(format!("needs {} numbers in \"indptr\", starting with 0", rows + 1)));
        }
        for row in 0..rows {
            let (start, end) = (starts.get(row), starts.get(row + 1));
            if start > end || end > indices.len() as f64 {
                return Err(self.error(format!("has {end} after {start} in \"indptr\", for {} indices", indices.len())));
            }
            for at in start as usize..end as usize {
                visit(row, self.index(indices, at, columns)?, at);
            }
        }
        Ok(())
    }

    fn read_compressed(&self, mut visit: impl FnMut(usize, usize, f64)) -> Result<()> {
        let indices = self.array("indices")?;
        let indices = indices.integers()?;
        self.with_values(indices.len(), |value| {
            self.for_each_index(&indices, [self.order; 2], |major, minor, at| visit(major, minor, value(at)))
        })
    }

    fn read_coordinates(&self, entries: &mut Entries) -> Result<()> {
        let (rows, columns) = (self.array("row")?, self.array("col")?);
        let (rows, columns) = (rows.integers()?, columns.integers()?);
        if rows.len() != columns.len() {
            return Err(self.error(format!("has {} row indices, but {} column indices", rows.len(), columns.len())));
        }
        self.with_values(rows.len(), |value| {
            for at in 0..rows.len() {
                entries.push(self.index(&rows, at, self.order)?, self.index(&columns, at, self.order)?, value(at));
            }
            Ok(())
        })
    }

    /// Zeros fill up the blocks, and are no entries.
    fn read_blocks(&self, entries: &mut Entries) -> Result<()> {
        let (data, indices) = (self.array("data")?, self.array("indices")?);
        let (values, indices) = (data.values()?, indices.integers()?);
        let divides = |side: usize| side > 0 && self.order.is_multiple_of(side);
        let (blocks, height, width) = match data.lengths() {
            Some([blocks, height, width]) if blocks == indices.len() && divides(height) && divides(width) => {
                (blocks, height, width)
            }
            _ => return Err(self.error(format!("does not fit blocks of the shape {:?}", data.shape))),
        };
        self.for_each_index(&indices, [self.order / height, self.order / width], |block_row, block_column, block| {
            for (row, column) in (0..height).flat_map(|row| (0..width).map(move |column| (row, column))) {
                let value = values.get(match data.is_fortran {
                    true => (column * height + row) * blocks + block,
                    false => (block * height + row) * width + column,
                });
                if value != 0.0 {
                    entries.push(block_row * height + row, block_column * width + column, value);
                }
            }
        })
    }

    /// Each diagonal has a value for each column. Zeros fill them up, and are no entries.
    fn read_diagonals(&self, entries: &mut Entries) -> Result<()> {
        let (data, offsets) = (self.array("data")?, self.array("offsets")?);
        let (values, offsets) = (data.values()?, offsets.integers()?);
        let (diagonals, length) = match data.lengths() {
            Some([diagonals, length]) if diagonals == offsets.len() => (diagonals, length),
            _ => {
                return Err(self.error(format!(
                    "has {} offsets for data of the shape {:?}",
                    offsets.len(),
                    data.shape
                )));
            }
        };
        for diagonal in 0..diagonals {
            for column in 0..length.min(self.order) {
                let row = column as f64 - offsets.get(diagonal);
                let value = values.get(if data.is_fortran {
                    column * diagonals + diagonal
                } else {
                    diagonal * length + column
                });
                if value != 0.0 && (0.0..self.order as f64).contains(&row) {
                    entries.push(row as usize, column, value);
                }
            }
        }
        Ok(())
    }
}
