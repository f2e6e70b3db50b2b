//! Multilevel partitioning
//!
//! `part` has a label for each of the rank's rows, from the base to base + k - 1. `k` is free of the number of ranks.
//! `cut`, which is optional, receives the weight of the whole cut. These functions honour several weights, target
//! fractions, `min_fraction` and `connected`. They refuse `fixed`, `groups`, `minimize_neighbors` and the volume
//! objective.

use crate::capi::mpi::call::{collective, graph_of, together};
use crate::capi::mpi::transport::Transport;
use crate::capi::support::arguments::{Width, part_count};
use crate::capi::support::call::{Call, Csr};
use crate::capi::support::pointers::Output;
use crate::capi::types::options::sunder_options;
use crate::capi::types::status::sunder_status;
use crate::distributed;
use crate::runtime::Array;

/// Cuts the graph into `k` balanced parts with a small cut. This is the function to start with.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_part_kway(
    comm: *const Transport,
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    k: i32,
    options: *const sunder_options,
    part: *mut i32,
    cut: *mut f64,
) -> sunder_status {
    partition(comm, Csr(n, row_ptr, col_idx, values), k, Task::Afresh, options, part, cut)
}

/// `sunder_mpi_part_kway` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_part_kway_i64(
    comm: *const Transport,
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    k: i64,
    options: *const sunder_options,
    part: *mut i64,
    cut: *mut f64,
) -> sunder_status {
    partition(comm, Csr(n, row_ptr, col_idx, values), k, Task::Afresh, options, part, cut)
}

/// Rebalances and improves, in place, the partition into `k` that `part` holds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_refine(
    comm: *const Transport,
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    k: i32,
    options: *const sunder_options,
    part: *mut i32,
    cut: *mut f64,
) -> sunder_status {
    partition(comm, Csr(n, row_ptr, col_idx, values), k, Task::Refine, options, part, cut)
}

/// `sunder_mpi_refine` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_refine_i64(
    comm: *const Transport,
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    k: i64,
    options: *const sunder_options,
    part: *mut i64,
    cut: *mut f64,
) -> sunder_status {
    partition(comm, Csr(n, row_ptr, col_idx, values), k, Task::Refine, options, part, cut)
}

/// Rebalances, in place, the partition into `k` that `part` holds, after its weights have changed. It keeps low
/// `cut_cost` times the cut, plus the `vertex_sizes` of the vertices that change parts. `cut_cost` is positive, and
/// about the number of exchanges across the cut before the next repartitioning; try 1000.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_repartition(
    comm: *const Transport,
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    k: i32,
    cut_cost: f64,
    options: *const sunder_options,
    part: *mut i32,
    cut: *mut f64,
) -> sunder_status {
    partition(comm, Csr(n, row_ptr, col_idx, values), k, Task::Repartition { cut_cost }, options, part, cut)
}

/// `sunder_mpi_repartition` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_repartition_i64(
    comm: *const Transport,
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    k: i64,
    cut_cost: f64,
    options: *const sunder_options,
    part: *mut i64,
    cut: *mut f64,
) -> sunder_status {
    partition(comm, Csr(n, row_ptr, col_idx, values), k, Task::Repartition { cut_cost }, options, part, cut)
}

#[derive(Clone, Copy)]
enum Task {
    Afresh,
    Refine,
    Repartition { cut_cost: f64 },
}

unsafe fn partition<I: Width>(
    comm: *const Transport,
    csr: Csr<I>,
    k: I,
    task: Task,
    options: *const sunder_options,
    part: *mut I,
    cut: *mut f64,
) -> sunder_status {
    collective(comm, |comm| {
        let (parts, call, start, part, cut) = together(comm, || {
            let parts = part_count(k)?;
            let call = Call::new(csr, Some(parts), options)?;
            let start = match task {
                Task::Afresh => Array::new(),
                _ => call.base.read("part", part, call.vertices, parts)?,
            };
            let part = Output::required("part", part, call.vertices)?;
            Ok((parts, call, start, part, Output::optional("cut", cut, 1)?))
        })?;
        let (graph, options) = (graph_of(comm, &call)?, call.settings.options());
        let partition = match task {
            Task::Afresh => distributed::part_kway(comm, &graph, parts, &options),
            Task::Refine => distributed::refine(comm, &graph, parts, &start, &options),
            Task::Repartition { cut_cost } => distributed::repartition(comm, &graph, parts, &start, cut_cost, &options),
        }?;
        part.write_indices(&partition.labels, call.base);
        cut.write([partition.cut]);
        Ok(partition.warning)
    })
}
