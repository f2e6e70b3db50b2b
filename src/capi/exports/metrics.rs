//! Measuring partitions
//!
//! A sum of weights beyond the range of a double is reported as infinity.

use crate::capi::support::arguments::{Base, Width, part_count, size};
use crate::capi::support::call::{Call, Csr};
use crate::capi::support::guard::guard;
use crate::capi::support::pointers::{self, Output};
use crate::capi::types::options::sunder_options;
use crate::capi::types::status::sunder_status;
use crate::graph::MAX_VERTICES;
use crate::runtime::Array;
use crate::{Metrics, Result};

/// The quality of a partition.
#[repr(C)]
pub struct sunder_metrics {
    /// The number of edges between parts.
    pub cut_edges: i64,
    /// The weight of those edges.
    pub cut_weight: f64,
    /// The sum, over parts, of the edge weight leaving the part divided by the weighted degrees in it.
    pub normalized_cut: f64,
    /// The sum, over parts, of the edge weight leaving the part divided by its number of vertices.
    pub ratio_cut: f64,
    /// The largest ratio of a part's weight to its target, over all constraints. One is perfect.
    pub balance: f64,
    /// The sum, over vertices, of the vertex's size times the number of other parts that it touches.
    pub communication_volume: f64,
    /// The number of parts without a vertex.
    pub empty_parts: i64,
    /// The number of parts that are in more than one piece.
    pub disconnected_parts: i64,
    /// The most other parts that one part touches.
    pub max_neighbors: i64,
    /// Room for later measures. The library zeroes it.
    pub reserved: [i64; 14],
    /// The smallest ratio of a part's weight to its target, over all constraints. An empty part makes it zero.
    pub min_balance: f64,
}

impl From<Metrics> for sunder_metrics {
    fn from(measured: Metrics) -> Self {
        Self {
            cut_edges: measured.cut_edges as i64,
            cut_weight: measured.cut_weight,
            normalized_cut: measured.normalized_cut,
            ratio_cut: measured.ratio_cut,
            balance: measured.balance,
            communication_volume: measured.communication_volume,
            empty_parts: measured.empty_parts as i64,
            disconnected_parts: measured.disconnected_parts as i64,
            max_neighbors: measured.max_neighbors as i64,
            reserved: [0; 14],
            min_balance: measured.min_balance,
        }
    }
}

/// Measures the partition into `k` that `part` holds, under the weights, fractions and sizes in the options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_evaluate(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    k: i32,
    part: *const i32,
    options: *const sunder_options,
    metrics: *mut sunder_metrics,
) -> sunder_status {
    evaluate(Csr(n, row_ptr, col_idx, values), k, part, options, metrics)
}

/// `sunder_evaluate` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_evaluate_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    k: i64,
    part: *const i64,
    options: *const sunder_options,
    metrics: *mut sunder_metrics,
) -> sunder_status {
    evaluate(Csr(n, row_ptr, col_idx, values), k, part, options, metrics)
}

/// Sets `moved` to the weight of the vertices whose labels in `before` and `after` differ: what a repartitioning
/// has to send. `weights`, one for each vertex, is optional. The labels may be in either base.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_migration(
    n: i32,
    before: *const i32,
    after: *const i32,
    weights: *const f64,
    moved: *mut f64,
) -> sunder_status {
    migration(n, before, after, weights, moved)
}

/// `sunder_migration` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_migration_i64(
    n: i64,
    before: *const i64,
    after: *const i64,
    weights: *const f64,
    moved: *mut f64,
) -> sunder_status {
    migration(n, before, after, weights, moved)
}

unsafe fn evaluate<I: Width>(
    csr: Csr<I>,
    k: I,
    part: *const I,
    options: *const sunder_options,
    metrics: *mut sunder_metrics,
) -> sunder_status {
    guard(|| {
        let parts = part_count(k)?;
        let call = Call::new(csr, Some(parts), options)?;
        let labels = call.base.read("part", part, call.vertices, parts)?;
        let metrics = Output::required("metrics", metrics, 1)?;
        let measured = call.run(|graph, options| crate::evaluate(graph, parts, &labels, options))?;
        metrics.write([measured.into()]);
        Ok(None)
    })
}

unsafe fn migration<I: Width>(
    n: I,
    before: *const I,
    after: *const I,
    weights: *const f64,
    moved: *mut f64,
) -> sunder_status {
    guard(|| {
        let Moves { before, after, weights } = Moves::read(n, before, after, weights)?;
        Output::required("moved", moved, 1)?.write([crate::migration(&before, &after, weights)?]);
        Ok(None)
    })
}

/// The checked inputs of `sunder_migration`.
pub(crate) struct Moves<'a> {
    pub before: Array<u32>,
    pub after: Array<u32>,
    pub weights: Option<&'a [f64]>,
}

impl Moves<'_> {
    pub unsafe fn read<I: Width>(n: I, before: *const I, after: *const I, weights: *const f64) -> Result<Self> {
        let vertices = size("n", n)?;
        let read = |name, labels| Base::default().read(name, labels, vertices, MAX_VERTICES + 1);
        let (before, after) = (read("before", before)?, read("after", after)?);
        Ok(Self { before, after, weights: pointers::optional_slice("weights", weights, vertices)? })
    }
}
