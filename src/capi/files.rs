//! Files
//!
//! These need `SUNDER_FEATURE_IO`. Readers take gzipped files too, and name the file, line and cause of a fault.
//! Writers replace their file atomically, so a failure leaves it as it was.

#![cfg_attr(not(feature = "io"), expect(unused))]

use std::ffi::c_char;

use super::arguments::Points;
use super::call::Csr;
use super::graph::sunder_graph;
use super::guard::needs;
use super::options::sunder_options;
use super::status::sunder_status;

/// Go by the file's content and name.
pub const SUNDER_FORMAT_DETECT: i32 = 0;
/// A METIS graph.
pub const SUNDER_FORMAT_METIS: i32 = 1;
/// A Chaco graph.
pub const SUNDER_FORMAT_CHACO: i32 = 2;
/// A METIS element mesh.
pub const SUNDER_FORMAT_METIS_MESH: i32 = 3;
/// A square Matrix Market matrix.
pub const SUNDER_FORMAT_MATRIX_MARKET: i32 = 4;
/// A MATLAB file, version 5 to 7.3.
pub const SUNDER_FORMAT_MATLAB: i32 = 5;
/// A Gmsh mesh, version 2.2 or 4.1.
pub const SUNDER_FORMAT_GMSH: i32 = 6;
/// Two vertex numbers on each line, and perhaps a weight.
pub const SUNDER_FORMAT_EDGE_LIST: i32 = 7;
/// A point on each line. Each is joined to its nearest neighbours.
pub const SUNDER_FORMAT_POINTS: i32 = 8;

/// Let the reader tell from the file. This is zero, so pass `SUNDER_NO`, not `false`, to say no.
pub const SUNDER_DETECT: i32 = 0;
/// It is so.
pub const SUNDER_YES: i32 = 1;
/// It is not so.
pub const SUNDER_NO: i32 = 2;

/// The settings of a reader. All zeros, or a NULL pointer to them, means the defaults.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct sunder_read_options {
    /// The file of the coordinates. NULL looks in the graph's file, then for NAME.xyz, NAME_coord.mtx and the like.
    pub coordinates_path: *const c_char,
    /// MATLAB: the variable that holds the matrix, such as "Problem.A". NULL finds it by its shape.
    pub matrix_variable: *const c_char,
    /// MATLAB: the variable that holds the coordinates. NULL finds it by its shape.
    pub coordinates_variable: *const c_char,
    /// A `SUNDER_FORMAT_`.
    pub format: i32,
    /// If non-zero, look for no coordinates.
    pub skip_coordinates: i32,
    /// If non-zero, a matrix's values or an edge list's third column are edge weights. A METIS file's always are.
    pub use_values: i32,
    /// Points: how many nearest neighbours to join each to. Zero means five.
    pub neighbors: i32,
    /// Meshes: if non-zero, build the dual graph instead of the nodal one.
    pub dual: i32,
    /// Dual graphs: how many nodes two elements must share. Zero means a face in Gmsh's meshes, one in METIS's.
    pub common_nodes: i32,
    /// Tables: whether a row of column names comes first. `SUNDER_DETECT`, `SUNDER_YES` or `SUNDER_NO`.
    pub header: i32,
    /// Whether the file counts vertices from 0 instead of 1. `SUNDER_DETECT`, `SUNDER_YES` or `SUNDER_NO`.
    pub zero_based: i32,
    /// As in `sunder_options`.
    pub threads: i32,
    /// Room for later settings. Must be zero.
    pub reserved: [i32; 17],
}

/// Reads a graph, with its weights and coordinates, into a new `sunder_graph`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_read_graph(
    path: *const c_char,
    options: *const sunder_read_options,
    graph: *mut *mut sunder_graph,
) -> sunder_status {
    needs!("io", super::filing::read_graph(path, options, graph))
}

/// Reads points alone, into a new `sunder_graph` that has no edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_read_coordinates(
    path: *const c_char,
    options: *const sunder_read_options,
    graph: *mut *mut sunder_graph,
) -> sunder_status {
    needs!("io", super::filing::read_coordinates(path, options, graph))
}

/// Reads exactly `n` labels, one on each line and counted from 0, into `part`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_read_labels(path: *const c_char, n: i32, base: i32, part: *mut i32) -> sunder_status {
    needs!("io", super::filing::read_labels(path, n, base, part))
}

/// `sunder_read_labels` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_read_labels_i64(
    path: *const c_char,
    n: i64,
    base: i32,
    part: *mut i64,
) -> sunder_status {
    needs!("io", super::filing::read_labels(path, n, base, part))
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
    needs!("io", super::filing::write_graph(Csr(n, row_ptr, col_idx, values), format, options, path))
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
    needs!("io", super::filing::write_graph(Csr(n, row_ptr, col_idx, values), format, options, path))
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
    needs!("io", super::filing::write_vtk(Csr(n, row_ptr, col_idx, values), Points(dim, coords), part, options, path))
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
    needs!("io", super::filing::write_vtk(Csr(n, row_ptr, col_idx, values), Points(dim, coords), part, options, path))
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
    needs!("io", super::filing::write_coordinates(n, Points(dim, coords), options, path))
}

/// Writes each vertex's part on a line, counted from 0, as gpmetis does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_write_labels(
    n: i32,
    part: *const i32,
    base: i32,
    path: *const c_char,
) -> sunder_status {
    needs!("io", super::filing::write_labels(n, part, base, path))
}

/// `sunder_write_labels` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_write_labels_i64(
    n: i64,
    part: *const i64,
    base: i32,
    path: *const c_char,
) -> sunder_status {
    needs!("io", super::filing::write_labels(n, part, base, path))
}

/// Writes each vertex's new position under `perm` (or along a curve) on a line, counted from 0, as ndmetis does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_write_positions(
    n: i32,
    perm: *const i32,
    base: i32,
    path: *const c_char,
) -> sunder_status {
    needs!("io", super::filing::write_positions(n, perm, base, path))
}

/// `sunder_write_positions` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_write_positions_i64(
    n: i64,
    perm: *const i64,
    base: i32,
    path: *const c_char,
) -> sunder_status {
    needs!("io", super::filing::write_positions(n, perm, base, path))
}
