//! Fill-reducing orderings

use crate::capi::mpi::call::{collective, graph_of, together};
use crate::capi::mpi::transport::Transport;
use crate::capi::support::arguments::{Width, within};
use crate::capi::support::call::{Call, Csr};
use crate::capi::support::pointers::Output;
use crate::capi::types::options::sunder_options;
use crate::capi::types::status::sunder_status;
use crate::distributed;
use crate::graph::MAX_VERTICES;

/// Orders a matrix for factorisation by nested dissection. It uses the stored pattern, and never reads `values`.
/// `position` receives the new global position of each of the rank's rows: the serial function's `inverse`.
///
/// `sizes`, which is optional, receives the top of the separator tree, cut off at `leaves` subdomains. That is a power
/// of two, and has no effect on the ordering. It has 2 * leaves - 1 counts of vertices, of which any may be zero: the
/// subdomains', then the separators' level by level from the bottom, each level from left to right. Positions follow
/// the tree in post-order: the left subtree, the right one, then the separator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_nested_dissection(
    comm: *const Transport,
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    leaves: i32,
    options: *const sunder_options,
    position: *mut i32,
    sizes: *mut i32,
) -> sunder_status {
    nested_dissection(comm, Csr(n, row_ptr, col_idx, values), leaves, options, position, sizes)
}

/// `sunder_mpi_nested_dissection` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_nested_dissection_i64(
    comm: *const Transport,
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    leaves: i64,
    options: *const sunder_options,
    position: *mut i64,
    sizes: *mut i64,
) -> sunder_status {
    nested_dissection(comm, Csr(n, row_ptr, col_idx, values), leaves, options, position, sizes)
}

unsafe fn nested_dissection<I: Width>(
    comm: *const Transport,
    csr: Csr<I>,
    leaves: I,
    options: *const sunder_options,
    position: *mut I,
    sizes: *mut I,
) -> sunder_status {
    collective(comm, |comm| {
        let (leaves, call, position, sizes) = together(comm, || {
            let leaves = within("leaves", leaves, 1..=MAX_VERTICES)?;
            let call = Call::new(csr.pattern(), None, options)?;
            let position = Output::required("position", position, call.vertices)?;
            Ok((leaves, call, position, Output::optional("sizes", sizes, 2 * leaves - 1)?))
        })?;
        let ordering = distributed::nested_dissection(comm, &graph_of(comm, &call)?, leaves, &call.settings.options())?;
        position.write(ordering.positions.iter().map(|&position| I::narrow(position as i64 + call.base.first())));
        sizes.write(ordering.sizes.iter().map(|&size| I::narrow(size as i64)));
        Ok(None)
    })
}
