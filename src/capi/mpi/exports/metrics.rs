//! Measuring partitions
//!
//! Every rank receives the figures for the whole graph.

use crate::capi::exports::metrics::{Moves, sunder_metrics};
use crate::capi::mpi::call::{collective, graph_of, together};
use crate::capi::mpi::transport::Transport;
use crate::capi::support::arguments::{Width, part_count};
use crate::capi::support::call::{Call, Csr};
use crate::capi::support::pointers::Output;
use crate::capi::types::options::sunder_options;
use crate::capi::types::status::sunder_status;
use crate::distributed;

/// Measures the partition into `k` that `part` holds, under the weights, fractions and sizes in the options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_evaluate(
    comm: *const Transport,
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    k: i32,
    part: *const i32,
    options: *const sunder_options,
    metrics: *mut sunder_metrics,
) -> sunder_status {
    evaluate(comm, Csr(n, row_ptr, col_idx, values), k, part, options, metrics)
}

/// `sunder_mpi_evaluate` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_evaluate_i64(
    comm: *const Transport,
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    k: i64,
    part: *const i64,
    options: *const sunder_options,
    metrics: *mut sunder_metrics,
) -> sunder_status {
    evaluate(comm, Csr(n, row_ptr, col_idx, values), k, part, options, metrics)
}

/// Sets `moved` to the weight of the vertices whose labels in `before` and `after` differ. `weights`, one for each
/// of the rank's vertices, is optional. The labels may be in either base.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_migration(
    comm: *const Transport,
    n: i32,
    before: *const i32,
    after: *const i32,
    weights: *const f64,
    moved: *mut f64,
) -> sunder_status {
    migration(comm, n, before, after, weights, moved)
}

/// `sunder_mpi_migration` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_migration_i64(
    comm: *const Transport,
    n: i64,
    before: *const i64,
    after: *const i64,
    weights: *const f64,
    moved: *mut f64,
) -> sunder_status {
    migration(comm, n, before, after, weights, moved)
}

unsafe fn evaluate<I: Width>(
    comm: *const Transport,
    csr: Csr<I>,
    k: I,
    part: *const I,
    options: *const sunder_options,
    metrics: *mut sunder_metrics,
) -> sunder_status {
    collective(comm, |comm| {
        let (parts, call, labels, metrics) = together(comm, || {
            let parts = part_count(k)?;
            let call = Call::new(csr, Some(parts), options)?;
            let labels = call.base.read("part", part, call.vertices, parts)?;
            Ok((parts, call, labels, Output::required("metrics", metrics, 1)?))
        })?;
        let measured = distributed::evaluate(comm, &graph_of(comm, &call)?, parts, &labels, &call.settings.options())?;
        metrics.write([measured.into()]);
        Ok(None)
    })
}

unsafe fn migration<I: Width>(
    comm: *const Transport,
    n: I,
    before: *const I,
    after: *const I,
    weights: *const f64,
    moved: *mut f64,
) -> sunder_status {
    collective(comm, |comm| {
        let (moves, moved) =
            together(comm, || Ok((Moves::read(n, before, after, weights)?, Output::required("moved", moved, 1)?)))?;
        moved.write([distributed::migration(comm, &moves.before, &moves.after, moves.weights)?]);
        Ok(None)
    })
}
