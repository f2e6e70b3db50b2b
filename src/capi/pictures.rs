//! Pictures
//!
//! These need `SUNDER_FEATURE_DRAW`. Points in 3-D are projected. With 0 and NULL as `dim` and `coords`, the graph
//! is laid out by its eigenvectors.
//!
//! ```c
//! sunder_picture picture = {.path = "parts.png", .title = "Wing, 16 parts"};
//! sunder_draw_graph(n, row_ptr, col_idx, NULL, 2, coords, 16, part, NULL, &picture);
//! ```

#![cfg_attr(not(feature = "draw"), expect(unused))]

use std::ffi::{c_char, c_void};

use super::arguments::Points;
use super::call::Csr;
use super::guard::needs;
use super::options::sunder_options;
use super::status::sunder_status;

/// Pixels.
pub const SUNDER_PICTURE_PNG: i32 = 0;
/// Lines and text that can be scaled; a very large drawing is embedded as pixels.
pub const SUNDER_PICTURE_SVG: i32 = 1;

/// The nonzeros of the matrix.
pub const SUNDER_SPY_MATRIX: i32 = 0;
/// Its Cholesky factor, with the fill in a colour of its own.
pub const SUNDER_SPY_FACTOR: i32 = 1;
/// Side by side: the matrix as it stands, under `perm`, and the factor of that. Needs `perm`.
pub const SUNDER_SPY_REORDERING: i32 = 2;

/// Receives a whole picture, in one call. `bytes` lasts until it returns. Returns non-zero if it fails.
pub type sunder_sink = Option<unsafe extern "C" fn(bytes: *const u8, length: usize, user: *mut c_void) -> i32>;

/// Where a picture goes. Zero it, then set either `path` or `sink`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct sunder_picture {
    /// A file to replace, whose name ends in .png or .svg.
    pub path: *const c_char,
    /// A line of UTF-8 to put above the picture. Optional.
    pub title: *const c_char,
    /// Receives the picture in memory.
    pub sink: sunder_sink,
    /// Handed to `sink`.
    pub user: *mut c_void,
    /// A `SUNDER_PICTURE_`: what `sink` receives.
    pub format: i32,
    /// Room for later settings. Must be zero.
    pub reserved: [i32; 15],
}

/// Draws the graph, coloured by the partition into `k` that `part` holds. With NULL as `part`, `k` is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_draw_graph(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    dim: i32,
    coords: *const f64,
    k: i32,
    part: *const i32,
    options: *const sunder_options,
    picture: *const sunder_picture,
) -> sunder_status {
    needs!(
        "draw",
        super::drawing::graph(Csr(n, row_ptr, col_idx, values), Points(dim, coords), k, part, options, picture)
    )
}

/// `sunder_draw_graph` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_draw_graph_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    dim: i32,
    coords: *const f64,
    k: i64,
    part: *const i64,
    options: *const sunder_options,
    picture: *const sunder_picture,
) -> sunder_status {
    needs!(
        "draw",
        super::drawing::graph(Csr(n, row_ptr, col_idx, values), Points(dim, coords), k, part, options, picture)
    )
}

/// Draws the path through the vertices in `order`, over the graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_draw_curve(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    dim: i32,
    coords: *const f64,
    order: *const i32,
    options: *const sunder_options,
    picture: *const sunder_picture,
) -> sunder_status {
    needs!(
        "draw",
        super::drawing::curve(Csr(n, row_ptr, col_idx, values), Points(dim, coords), order, options, picture)
    )
}

/// `sunder_draw_curve` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_draw_curve_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    dim: i32,
    coords: *const f64,
    order: *const i64,
    options: *const sunder_options,
    picture: *const sunder_picture,
) -> sunder_status {
    needs!(
        "draw",
        super::drawing::curve(Csr(n, row_ptr, col_idx, values), Points(dim, coords), order, options, picture)
    )
}

/// Plots the `view`, a `SUNDER_SPY_`, of the pattern of A + A' + I under `perm`, which is optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_spy(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    perm: *const i32,
    view: i32,
    options: *const sunder_options,
    picture: *const sunder_picture,
) -> sunder_status {
    needs!("draw", super::drawing::spy(Csr(n, row_ptr, col_idx, values), perm, view, options, picture))
}

/// `sunder_spy` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_spy_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    perm: *const i64,
    view: i32,
    options: *const sunder_options,
    picture: *const sunder_picture,
) -> sunder_status {
    needs!("draw", super::drawing::spy(Csr(n, row_ptr, col_idx, values), perm, view, options, picture))
}
