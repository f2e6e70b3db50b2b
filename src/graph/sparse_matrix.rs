//! Conversions to and from sprs matrices.

use std::ops::Deref;

use sprs::{CsMat, CsMatBase, SpIndex};

use super::{Graph, Index};
use crate::runtime::{self, Array};
use crate::{Error, ErrorKind, Result};

impl<'a, I, Pointers, Indices, Values> TryFrom<&'a CsMatBase<f64, I, Pointers, Indices, Values>> for Graph<'a>
where
    I: SpIndex + Index,
    Pointers: Deref<Target = [I]>,
    Indices: Deref<Target = [I]>,
    Values: Deref<Target = [f64]>,
{
    type Error = Error;

    /// The weighted graph of a square matrix, as [`Graph::from_csr`] reads it. [`Graph::pattern`] drops the weights.
    fn try_from(matrix: &'a CsMatBase<f64, I, Pointers, Indices, Values>) -> Result<Self> {
        let (rows, columns) = matrix.shape();
        if rows != columns {
            return Err(Error::new(ErrorKind::InvalidGraph, format!("a {rows} by {columns} matrix is not square")));
        }
        let (row_ptr, col_idx, values) = matrix.view().into_raw_storage();
        Graph::from_csr(row_ptr, col_idx, Some(values))
    }
}

impl Graph<'_> {
    /// The symmetric adjacency matrix.
    ///
    /// # Errors
    /// When memory runs out.
    pub fn to_sparse_matrix(&self) -> Result<CsMat<f64>> {
        let widen = |indices: &[u32]| indices.iter().map(|&index| index as usize).collect::<Array<_>>().into_vec();
        runtime::catch(|| {
            let n = self.vertex_count();
            let values =
                self.edge_weights().map_or_else(|| Array::filled(self.adjacency().len(), 1.0), Array::from_slice);
            Ok(CsMat::new((n, n), widen(self.offsets()), widen(self.adjacency()), values.into_vec()))
        })
    }
}
