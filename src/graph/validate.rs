//! The edge of the library: a caller's CSR arrays, checked once and borrowed when they are already a clean graph.

use std::borrow::Cow;
use std::ops::Range;

use super::{Graph, Index, MAX_ENTRIES, MAX_VERTICES, Survey, repair};
use crate::runtime::{self, Array, parallel};
use crate::{Error, ErrorKind, Result};

impl<'a> Graph<'a> {
    /// The graph of a square sparse matrix in compressed rows (or columns: the graph is the same).
    ///
    /// `row_ptr[0]`, zero or one, tells the index base. The diagonal is ignored; one triangle or an unsymmetric
    /// pattern means A + Aᵀ; rows may be unsorted and hold duplicates. An edge weighs the largest magnitude stored
    /// for it, or one when `values` is `None`. Clean, zero-based, 32-bit arrays are borrowed, not copied.
    ///
    /// This runs on the calling thread, unless it is called inside [`with_threads`](crate::with_threads).
    ///
    /// ```
    /// // The upper triangle of a path of three, with its diagonal, counted from one.
    /// let graph = sunder::Graph::from_csr(&[1, 3, 5, 6], &[1, 2, 2, 3, 3], None)?;
    /// assert_eq!(graph.neighbors(1), [0, 2]);
    /// # Ok::<(), sunder::Error>(())
    /// ```
    ///
    /// # Errors
    /// When `row_ptr` falls, a column is out of range, a value off the diagonal is not finite, or the matrix is
    /// beyond [`MAX_VERTICES`] or [`MAX_ENTRIES`].
    pub fn from_csr<I: Index>(row_ptr: &'a [I], col_idx: &'a [I], values: Option<&'a [f64]>) -> Result<Self> {
        let validate = || {
            let entries = check_offsets("row_ptr", row_ptr)?;
            let base = row_ptr[0].widen();
            let col_idx = first_entries("col_idx", col_idx, entries)?;
            let values = values.map(|values| first_entries("values", values, entries)).transpose()?;
            let matrix = Graph::from_parts(narrow(row_ptr, base), narrow(col_idx, base), values.map(Cow::Borrowed));

            let survey = Survey::of(&matrix);
            if survey.has_fault {
                return Err(first_fault(&matrix, col_idx, base));
            }
            if survey.is_untidy || !survey.is_symmetric() {
                return repair::clean_graph(&matrix);
            }
            Ok(matrix)
        };
        runtime::catch(|| runtime::phase("validate", validate))
    }

    /// The graph on `vertex_count` vertices with the given edges, counted from zero.
    ///
    /// Loops are dropped. An edge given more than once, in either direction, weighs its largest magnitude.
    ///
    /// # Errors
    /// When an end is out of range, or a weight is missing or not finite.
    pub fn from_edges(vertex_count: usize, edges: &[[u32; 2]], weights: Option<&[f64]>) -> Result<Graph<'static>> {
        check_size(vertex_count, edges.len())?;
        if let Some(index) = edges.iter().position(|ends| ends.iter().any(|&end| end as usize >= vertex_count)) {
            let [from, to] = edges[index];
            return Err(invalid(format!("edge {index} joins {from} and {to}, but there are {vertex_count} vertices")));
        }
        if let Some(weights) = weights {
            Error::check_length("weights", weights.len(), edges.len())?;
            if let Some(index) = weights.iter().position(|weight| !weight.is_finite()) {
                return Err(invalid(format!("edge {index} weighs {}, which is not finite", weights[index])));
            }
        }
        runtime::catch(|| repair::clean_graph(&repair::rows_of_entries(vertex_count, edges.iter().copied(), weights)))
    }
}

/// Checks where the rows of a matrix or the elements of a mesh start, and returns how many entries they promise.
pub(crate) fn check_offsets<I: Index>(name: &str, offsets: &[I]) -> Result<usize> {
    let (Some(first), Some(last)) = (offsets.first(), offsets.last()) else {
        return Err(invalid(format!("{name} is empty, but needs at least the index base")));
    };
    check_size(offsets.len() - 1, 0)?;
    if !(0..=1).contains(&first.widen()) {
        return Err(invalid(format!("{name}[0] is {first}, but must be 0 or 1, the index base")));
    }
    let falls = |ends: &[I]| ends[1].widen() < ends[0].widen();
    // Counting has no early exit, so it vectorises; the search runs only on bad input.
    let count_falls = |rows: Range<usize>| offsets[rows.start..=rows.end].windows(2).filter(|ends| falls(ends)).count();
    if parallel::sum(offsets.len() - 1, count_falls) > 0 {
        let at = offsets.windows(2).position(falls).unwrap_or_default();
        let (start, end) = (offsets[at], offsets[at + 1]);
        return Err(invalid(format!("{name} falls from {start} at {name}[{at}] to {end} at {name}[{}]", at + 1)));
    }
    let entries = usize::try_from(last.widen() - first.widen()).unwrap_or(usize::MAX);
    check_size(0, entries)?;
    Ok(entries)
}

/// Refuses a graph beyond the size limits.
pub(crate) fn check_size(vertices: usize, entries: usize) -> Result<()> {
    let too_large = |count: usize, what: &str, most: usize| {
        Err(Error::new(ErrorKind::TooLarge, format!("{count} {what} are more than the limit of {most}")))
    };
    if vertices > MAX_VERTICES {
        return too_large(vertices, "vertices", MAX_VERTICES);
    }
    if entries > MAX_ENTRIES {
        return too_large(entries, "matrix entries", MAX_ENTRIES);
    }
    Ok(())
}

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidGraph, message)
}

fn first_entries<'a, T>(name: &str, array: &'a [T], entries: usize) -> Result<&'a [T]> {
    let length = array.len();
    array.get(..entries).ok_or_else(|| invalid(format!("{name} has {length} entries, but row_ptr promises {entries}")))
}

/// The indices as zero-based `u32`s. One that does not fit comes out beyond every vertex.
fn narrow<I: Index>(indices: &[I], base: i64) -> Cow<'_, [u32]> {
    if base == 0 && size_of::<I>() == size_of::<u32>() {
        return Cow::Borrowed(bytemuck::cast_slice(indices));
    }
    let narrowed: Array<u32> = parallel::tabulate(indices.len(), |at| {
        u32::try_from(indices[at].widen().wrapping_sub(base)).unwrap_or(u32::MAX)
    });
    narrowed.into()
}

/// Names the first bad entry of a matrix that has one, in the caller's base.
fn first_fault<I: Index>(matrix: &Graph, col_idx: &[I], base: i64) -> Error {
    let n = matrix.vertex_count();
    let faults = (0..n).flat_map(|row| matrix.row(row).map(move |at| (row, at))).filter_map(|(row, at)| {
        let (column, named_row) = (matrix.adjacency()[at] as usize, row as i64 + base);
        let value = matrix.edge_weights().map_or(1.0, |values| values[at]);
        if column >= n {
            let last = n as i64 - 1 + base;
            Some(format!("col_idx[{at}], in row {named_row}, is {}, outside {base} to {last}", col_idx[at]))
        } else if column != row && !value.is_finite() {
            Some(format!("values[{at}], in row {named_row} and column {}, is {value}", col_idx[at]))
        } else {
            None
        }
    });
    invalid({ faults }.next().unwrap_or_default())
}
