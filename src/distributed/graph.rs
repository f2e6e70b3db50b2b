//! A caller's rows, checked once and made into one rank's share of a simple undirected graph.

use std::sync::Arc;

use super::communicator::Communicator;
use super::distribution::{Distribution, GlobalId};
use super::halo::Halo;
use super::mail::Mail;
use super::ranks::Ranks;
use crate::graph::{Index, check_offsets, check_size};
use crate::runtime::{Array, mix, parallel, phase};
use crate::{Error, ErrorKind, Graph, Options, Result};

/// How many rows or entries one task looks at.
const TASK: usize = 1 << 14;

/// One rank's share of a simple undirected graph whose vertices are dealt to the ranks in consecutive blocks.
pub struct DistributedGraph {
    pub(crate) halo: Arc<Halo>,
    /// A row for each own vertex, of local numbers in the order of their global ones. All ranks have weights, or none.
    pub(crate) rows: Graph<'static>,
}

impl DistributedGraph {
    /// The graph of a square sparse matrix, of which rank `r` holds the rows from `row_starts[r]` up to
    /// `row_starts[r + 1]`. Collective.
    ///
    /// All ranks give the same `row_starts`, whose first entry, zero or one, tells the base of `col_idx`'s global
    /// numbers. `row_ptr` is local, and its first entry is its own base. As for [`Graph::from_csr`], the diagonal is
    /// ignored, an edge stored from one end only is an edge, and rows may be unsorted and hold duplicates. A rank
    /// without rows may give an empty `row_ptr`, and one without entries need not give `values`. Of `options`, only
    /// `threads` and `progress` are read.
    ///
    /// # Errors
    /// As [`Graph::from_csr`], whose limits hold for each rank, and when the ranks' `row_starts` differ.
    pub fn from_csr<I: Index>(
        communicator: &dyn Communicator,
        row_starts: &[I],
        row_ptr: &[I],
        col_idx: &[I],
        values: Option<&[f64]>,
        options: &Options,
    ) -> Result<Self> {
        Ranks::run(communicator, options, row_ptr.len() + col_idx.len(), |ranks| {
            let (distribution, base) = Distribution::checked(ranks, "row_starts", row_starts)?;
            phase("validate", || Self::checked(ranks, distribution, base, row_ptr, col_idx, values))
        })
    }

    /// How many vertices this rank has.
    pub fn local_vertex_count(&self) -> usize {
        self.halo.owned
    }

    /// How many vertices all ranks have.
    pub fn global_vertex_count(&self) -> u64 {
        self.halo.distribution.total()
    }

    /// The global numbers, from zero and rising, of the neighbours of this rank's `vertex`.
    pub fn neighbors(&self, vertex: usize) -> impl ExactSizeIterator<Item = u64> {
        self.rows.neighbors(vertex).iter().map(|&neighbor| self.halo.global(neighbor as usize))
    }

    /// Refuses a communicator other than the one that the graph was made on.
    pub(crate) fn check_ranks(&self, ranks: &Ranks) -> Result<()> {
        let Halo { distribution, first, owned, .. } = &*self.halo;
        if distribution.size() == ranks.size() && distribution.range(ranks.rank()) == (*first..first + *owned as u64) {
            return Ok(());
        }
        Err(Error::argument("the graph was made on another communicator"))
    }

    /// The graph of a caller's rows, whose columns less `base` are numbers of the `distribution`.
    pub(crate) fn checked<I: Index>(
        ranks: &Ranks,
        distribution: Distribution,
        base: i64,
        row_ptr: &[I],
        col_idx: &[I],
        values: Option<&[f64]>,
    ) -> Result<Self> {
        let owned = distribution.count(ranks.rank());
        let mut offsets = Array::filled(1, 0);
        if owned > 0 || !row_ptr.is_empty() {
            Error::check_length("row_ptr", row_ptr.len(), owned + 1)?;
            check_offsets("row_ptr", row_ptr)?;
            offsets = row_ptr.iter().map(|offset| (offset.widen() - row_ptr[0].widen()) as u32).collect();
        }
        let entries = offsets[owned] as usize;
        let is_weighted = ranks.any(values.is_some() && entries > 0);
        let values = is_weighted.then(|| values.unwrap_or_default());
        for (name, length) in [("col_idx", col_idx.len()), ("values", values.map_or(entries, <[f64]>::len))] {
            if length < entries {
                return Err(invalid(format!("{name} has {length} entries, but row_ptr promises {entries}")));
            }
        }

        let column = |at: usize| col_idx[at].widen().wrapping_sub(base) as GlobalId;
        let (first, origin, total) =
            (distribution.range(ranks.rank()).start, distribution.origin(), distribution.total());
        let row = |at: usize| first + offsets.partition_point(|&offset| offset as usize <= at) as GlobalId - 1;
        if let Some(at) = first_where(entries, |at| column(at).wrapping_sub(origin) >= total) {
            let (row, last) = (row(at) as i64 + base, total as i64 - 1 + base);
            return Err(invalid(format!("col_idx[{at}], in row {row}, is {}, outside {base} to {last}", col_idx[at])));
        }
        if let Some(values) = values
            && let Some(at) = first_where(entries, |at| !values[at].is_finite() && column(at) != row(at))
        {
            let (row, value) = (row(at) as i64 + base, values[at]);
            return Err(invalid(format!("values[{at}], in row {row} and column {}, is {value}", col_idx[at])));
        }
        let values = values.map(|values| values[..entries].iter().map(|value| value.abs()).collect());
        let matrix = Self::tidy(ranks, distribution, offsets, column, values);
        if ranks.sum([matrix.asymmetry()]) == [0] { Ok(matrix) } else { matrix.with_transpose(ranks) }
    }

    /// The matrix with sorted rows, no diagonal, and the largest of each entry's values. It may be unsymmetric.
    fn tidy(
        ranks: &Ranks,
        distribution: Distribution,
        mut offsets: Array<u32>,
        column: impl Fn(usize) -> GlobalId + Sync,
        mut values: Option<Array<f64>>,
    ) -> Self {
        let (halo, mut neighbors) = Halo::localize(ranks, distribution, offsets[offsets.len() - 1] as usize, &column);
        let (mut start, mut end, mut sorted) = (0, 0, Array::new());
        for vertex in 0..halo.owned {
            let row = std::mem::replace(&mut start, offsets[vertex + 1] as usize)..start;
            let own = halo.global(vertex);
            let (is_tidy, _) = (row.clone().map(&column)).fold((true, 0), |(is_tidy, least), column| {
                (is_tidy & (column >= least) & (column != own), column + 1)
            });
            if is_tidy && end == row.start {
                end = row.end;
                continue;
            }
            // Values are not negative, so they order as their bits do, and the largest of an entry's comes first.
            let value = |at: usize| values.as_ref().map_or(0, |values| !values[at].to_bits());
            sorted.clear();
            sorted.extend(row.map(|at| (column(at), value(at), neighbors[at])));
            sorted.sort_unstable_by_key(|&(column, value, _)| (column, value));
            for run in sorted.chunk_by(|left, right| left.0 == right.0).filter(|run| run[0].0 != own) {
                neighbors[end] = run[0].2;
                values.iter_mut().for_each(|values| values[end] = f64::from_bits(!run[0].1));
                end += 1;
            }
            offsets[vertex + 1] = end as u32;
        }
        neighbors.truncate(end);
        values.iter_mut().for_each(|values| values.truncate(end));
        Self { halo: Arc::new(halo), rows: Graph::from_parts(offsets, neighbors, values.map(Into::into)) }
    }

    /// The hashes of this rank's entries above the diagonal, less those below. Over all ranks they cancel in a symmetric
    /// matrix, and in another with odds of about 2⁻⁶⁰.
    fn asymmetry(&self) -> i64 {
        let sums = parallel::map_blocks(self.halo.owned, TASK, |vertices| {
            let mut sum = 0u64;
            for vertex in vertices {
                let row = self.halo.global(vertex);
                self.rows.for_each_edge(vertex, |neighbor, value| {
                    let column = self.halo.global(neighbor);
                    let hash = mix(mix(value.to_bits(), row.min(column)), row.max(column));
                    sum = sum.wrapping_add(if row < column { hash } else { hash.wrapping_neg() });
                });
            }
            sum
        });
        sums.into_iter().fold(0, u64::wrapping_add) as i64
    }

    /// The graph of A + Aᵀ.
    fn with_transpose(self, ranks: &Ranks) -> Result<Self> {
        let Self { halo, rows } = &self;
        let entries =
            (0..halo.owned).flat_map(|vertex| rows.row(vertex).map(move |at| (vertex, at))).map(|(vertex, at)| {
                let value = rows.edge_weights().map_or(0, |values| values[at].to_bits());
                [halo.global(vertex), halo.global(rows.adjacency()[at] as usize), value]
            });
        let flipped =
            entries.clone().map(|[row, column, value]| (halo.distribution.owner(column), [column, row, value]));
        let flipped = ranks.exchange(&Mail::sorted(ranks.size(), flipped)).items;
        let count = rows.adjacency().len() + flipped.len();
        check_size(0, count)?;

        // Counts go two places up, so that filling moves each row's start into its final place.
        let all = entries.chain(flipped.iter().copied());
        let mut offsets = Array::<u32>::zeroed(halo.owned + 2);
        all.clone().for_each(|[row, ..]| offsets[(row - halo.first) as usize + 2] += 1);
        (2..offsets.len()).for_each(|row| offsets[row] += offsets[row - 1]);
        let (mut columns, mut values) = (Array::zeroed(count), rows.edge_weights().map(|_| Array::zeroed(count)));
        all.for_each(|[row, column, value]| {
            let next = &mut offsets[(row - halo.first) as usize + 1];
            columns[*next as usize] = column;
            values.iter_mut().for_each(|values| values[*next as usize] = f64::from_bits(value));
            *next += 1;
        });
        offsets.pop();
        let distribution = halo.distribution.clone();
        drop((flipped, self));
        Ok(Self::tidy(ranks, distribution, offsets, |at| columns[at], values))
    }
}

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidGraph, message)
}

/// The first of `0..count` that `is_faulty`.
fn first_where(count: usize, is_faulty: impl Fn(usize) -> bool + Sync) -> Option<usize> {
    parallel::map_blocks(count, TASK, |mut block| block.find(|&at| is_faulty(at))).into_iter().flatten().next()
}
