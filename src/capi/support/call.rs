//! What the functions on a matrix share: check the arguments, then validate and work on one set of threads.

use super::arguments::{Base, Points, Width, part_count, size};
use super::guard::guard;
use super::pointers::{self, Output};
use super::settings::Settings;
use crate::capi::types::options::sunder_options;
use crate::capi::types::status::sunder_status;
use crate::graph::check_offsets;
use crate::runtime::Array;
use crate::{Coordinates, Graph, Options, Partition, Result};

/// The `n`, `row_ptr`, `col_idx` and `values` of a C function.
#[derive(Clone, Copy)]
pub(crate) struct Csr<I>(pub I, pub *const I, pub *const I, pub *const f64);

impl<I> Csr<I> {
    /// The same matrix, with values that are never read.
    pub fn pattern(self) -> Self {
        Self(self.0, self.1, self.2, std::ptr::null())
    }
}

/// The checked arguments of a function on a matrix.
pub(crate) struct Call<'a, I> {
    pub vertices: usize,
    pub base: Base,
    pub settings: Settings<'a>,
    pub row_ptr: &'a [I],
    pub col_idx: &'a [I],
    pub values: Option<&'a [f64]>,
}

impl<I: Width> Call<'_, I> {
    /// `parts` sizes the target fractions; without it they are not read.
    pub unsafe fn new(csr: Csr<I>, parts: Option<usize>, options: *const sunder_options) -> Result<Self> {
        let Csr(n, row_ptr, col_idx, values) = csr;
        let vertices = size("n", n)?;
        let row_ptr = offsets("row_ptr", row_ptr, vertices)?;
        // Only a sound `row_ptr` tells how long the other two are.
        let entries = check_offsets("row_ptr", row_ptr)?;
        let base = Base::new(row_ptr[0])?;
        Ok(Self {
            vertices,
            base,
            row_ptr,
            col_idx: pointers::slice("col_idx", col_idx, entries)?,
            values: pointers::optional_slice("values", values, entries)?,
            settings: Settings::with_arrays(options, vertices, parts, base)?,
        })
    }

    pub unsafe fn coordinates(&self, points: Points) -> Result<Coordinates<'_>> {
        points.read(self.vertices, self.settings.layout)
    }

    /// None when the caller passes zero and null.
    pub unsafe fn optional_coordinates(&self, points: Points) -> Result<Option<Coordinates<'_>>> {
        (points.0 != 0 || !points.1.is_null()).then(|| self.coordinates(points)).transpose()
    }

    pub unsafe fn optional_permutation(&self, perm: *const I) -> Result<Option<Array<u32>>> {
        (!perm.is_null()).then(|| self.base.read_permutation("perm", perm, self.vertices)).transpose()
    }

    /// Validates the graph and runs `body`, both on the threads that the options allow.
    pub fn run<T: Send>(&self, body: impl FnOnce(&Graph, &Options) -> Result<T> + Send) -> Result<T> {
        crate::with_threads(&self.settings.options(), self.vertices + self.col_idx.len(), || self.run_here(body))
    }

    /// Like `run`, on the calling thread.
    pub fn run_here<T>(&self, body: impl FnOnce(&Graph, &Options) -> Result<T>) -> Result<T> {
        body(&Graph::from_csr(self.row_ptr, self.col_idx, self.values)?, &self.settings.options())
    }
}

/// The starts of `rows` rows and the end of the last. With no rows, the pointer may be null.
pub(crate) unsafe fn offsets<'a, I: Width>(name: &str, pointer: *const I, rows: usize) -> Result<&'a [I]> {
    if rows == 0 && pointer.is_null() {
        return Ok(&bytemuck::cast_slice(&[0_i64])[..1]);
    }
    pointers::slice(name, pointer, rows + 1)
}

/// The body of every function that fills `part`. `method` gets the checked call and number of parts.
pub(crate) unsafe fn partition_with<I: Width>(
    csr: Csr<I>,
    k: I,
    options: *const sunder_options,
    part: *mut I,
    method: impl FnOnce(&Call<I>, usize) -> Result<Partition>,
) -> sunder_status {
    guard(|| {
        let parts = part_count(k)?;
        let call = Call::new(csr, Some(parts), options)?;
        let part = Output::required("part", part, call.vertices)?;
        let partition = method(&call, parts)?;
        part.write_indices(&partition.labels, call.base);
        Ok(partition.warning)
    })
}

/// The body of a partitioner that needs the graph alone.
pub(crate) unsafe fn partition<I: Width>(
    csr: Csr<I>,
    k: I,
    options: *const sunder_options,
    part: *mut I,
    method: fn(&Graph, usize, &Options) -> Result<Partition>,
) -> sunder_status {
    partition_with(csr, k, options, part, |call, parts| call.run(|graph, options| method(graph, parts, options)))
}
