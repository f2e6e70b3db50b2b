//! Files
//!
//! These need `SUNDER_FEATURE_IO`. Readers take gzipped files too, and name the file, line and cause of a fault.
//! Writers replace their file atomically, so a failure leaves it as it was.

#![cfg_attr(not(feature = "io"), expect(unused))]

use std::ffi::c_char;

use crate::capi::support::arguments::Points;
use crate::capi::support::call::Csr;
use crate::capi::support::guard::needs;
#[cfg(feature = "io")]
use crate::capi::support::{read_files, write_files};
pub use crate::capi::types::files::*;
use crate::capi::types::graph::sunder_graph;
use crate::capi::types::options::sunder_options;
use crate::capi::types::status::sunder_status;

/// Reads a graph, with its weights and coordinates, into a new `sunder_graph`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_read_graph(
    path: *const c_char,
    options: *const sunder_read_options,
    graph: *mut *mut sunder_graph,
) -> sunder_status {
    needs!("io", read_files::read_graph(path, options, graph))
}

/// Reads points alone, into a new `sunder_graph` that has no edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_read_coordinates(
    path: *const c_char,
    options: *const sunder_read_options,
    graph: *mut *mut sunder_graph,
) -> sunder_status {
    needs!("io", read_files::read_coordinates(path, options, graph))
}

/// Reads exactly `n` labels, one on each line and counted from 0, into `part`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_read_labels(path: *const c_char, n: i32, base: i32, part: *mut i32) -> sunder_status {
    needs!("io", read_files::read_labels(path, n, base, part))
}

/// `sunder_read_labels` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_read_labels_i64(
    path: *const c_char,
    n: i64,
    base: i32,
    part: *mut i64,
) -> sunder_status {
    needs!("io", read_files::read_labels(path, n, base, part))
}

/// Reads `k * constraints` shares into `fractions`, for the options' `target_fractions`. The file is a table with a
/// part to a line, or has gpmetis's lines: `0 = 0.4`, `1-3 = 0.2`, `0-3:1 = 0.1`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_read_target_fractions(
    path: *const c_char,
    k: i64,
    constraints: i32,
    fractions: *mut f64,
) -> sunder_status {
    needs!("io", read_files::read_target_fractions(path, k, constraints, fractions))
}

/// Writes the graph as `SUNDER_FORMAT_METIS` (with the options' vertex weights and sizes), `_MATRIX_MARKET` or
/// `_EDGE_LIST`. `SUNDER_FORMAT_DETECT` goes by the name: .graph, .mtx or .edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_write_graph(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    format: i32,
    options: *const sunder_options,
    path: *const c_char,
) -> sunder_status {
    needs!("io", write_files::write_graph(Csr(n, row_ptr, col_idx, values), format, options, path))
}

/// `sunder_write_graph` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_write_graph_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    format: i32,
    options: *const sunder_options,
    path: *const c_char,
) -> sunder_status {
    needs!("io", write_files::write_graph(Csr(n, row_ptr, col_idx, values), format, options, path))
}

/// Writes a VTK file for ParaView: the edges as lines, and `part`, which is optional, as a field counted from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_write_vtk(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    dim: i32,
    coords: *const f64,
    part: *const i32,
    options: *const sunder_options,
    path: *const c_char,
) -> sunder_status {
    needs!("io", write_files::write_vtk(Csr(n, row_ptr, col_idx, values), Points(dim, coords), part, options, path))
}

/// `sunder_write_vtk` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_write_vtk_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    dim: i32,
    coords: *const f64,
    part: *const i64,
    options: *const sunder_options,
    path: *const c_char,
) -> sunder_status {
    needs!("io", write_files::write_vtk(Csr(n, row_ptr, col_idx, values), Points(dim, coords), part, options, path))
}

/// Writes a point on each line, or a dense Matrix Market matrix when the name ends in .mtx.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_write_coordinates(
    n: i64,
    dim: i32,
    coords: *const f64,
    options: *const sunder_options,
    path: *const c_char,
) -> sunder_status {
    needs!("io", write_files::write_coordinates(n, Points(dim, coords), options, path))
}

/// Writes each vertex's part on a line, counted from 0, as gpmetis does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_write_labels(
    n: i32,
    part: *const i32,
    base: i32,
    path: *const c_char,
) -> sunder_status {
    needs!("io", write_files::write_labels(n, part, base, path))
}

/// `sunder_write_labels` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_write_labels_i64(
    n: i64,
    part: *const i64,
    base: i32,
    path: *const c_char,
) -> sunder_status {
    needs!("io", write_files::write_labels(n, part, base, path))
}

/// Writes each vertex's new position under `perm` (or along a curve) on a line, counted from 0, as ndmetis does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_write_positions(
    n: i32,
    perm: *const i32,
    base: i32,
    path: *const c_char,
) -> sunder_status {
    needs!("io", write_files::write_positions(n, perm, base, path))
}

/// `sunder_write_positions` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_write_positions_i64(
    n: i64,
    perm: *const i64,
    base: i32,
    path: *const c_char,
) -> sunder_status {
    needs!("io", write_files::write_positions(n, perm, base, path))
}
