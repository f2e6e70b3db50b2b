//! Space-filling and graph-filling curves
//!
//! For a mesh that stays while its load or its number of parts changes: compute one order, then split it as often
//! as needed. `order` has n entries, with `order[position] = vertex`.

use crate::capi::support::arguments::{Base, Points, Width, choice, part_count, size};
use crate::capi::support::call::{Call, Csr, partition, partition_with};
use crate::capi::support::guard::guard;
use crate::capi::support::pointers::Output;
use crate::capi::support::settings::Settings;
use crate::capi::types::options::sunder_options;
use crate::capi::types::status::sunder_status;
use crate::{Curve, Result};

/// Hilbert's curve, in up to three dimensions.
pub const SUNDER_CURVE_HILBERT: i32 = 0;
/// Morton's (Lebesgue's) curve, in up to three dimensions.
pub const SUNDER_CURVE_MORTON: i32 = 1;
/// Sierpinski's curve, in up to two dimensions.
pub const SUNDER_CURVE_SIERPINSKI: i32 = 2;
/// A curve through a k-d tree of the points, in up to three dimensions.
pub const SUNDER_CURVE_ADAPTIVE: i32 = 3;

/// Orders `n` points along a `SUNDER_CURVE_`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_curve_order(
    n: i32,
    dim: i32,
    coords: *const f64,
    curve: i32,
    base: i32,
    options: *const sunder_options,
    order: *mut i32,
) -> sunder_status {
    curve_order(n, Points(dim, coords), curve, base, options, order)
}

/// `sunder_curve_order` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_curve_order_i64(
    n: i64,
    dim: i32,
    coords: *const f64,
    curve: i32,
    base: i32,
    options: *const sunder_options,
    order: *mut i64,
) -> sunder_status {
    curve_order(n, Points(dim, coords), curve, base, options, order)
}

/// Orders the vertices along a graph-filling curve (Schamberger and Wierum), which needs no coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_graph_filling_order(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    options: *const sunder_options,
    order: *mut i32,
) -> sunder_status {
    graph_filling_order(Csr(n, row_ptr, col_idx, values), options, order)
}

/// `sunder_graph_filling_order` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_graph_filling_order_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    options: *const sunder_options,
    order: *mut i64,
) -> sunder_status {
    graph_filling_order(Csr(n, row_ptr, col_idx, values), options, order)
}

/// Cuts `order` into `k` intervals under the vertex weights and target fractions, so that the heaviest is as light
/// as it can be. `part` receives each vertex's label. To improve the cut, call `sunder_refine`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_split_order(
    n: i32,
    order: *const i32,
    k: i32,
    base: i32,
    options: *const sunder_options,
    part: *mut i32,
) -> sunder_status {
    split_order(n, order, k, base, options, part)
}

/// `sunder_split_order` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_split_order_i64(
    n: i64,
    order: *const i64,
    k: i64,
    base: i32,
    options: *const sunder_options,
    part: *mut i64,
) -> sunder_status {
    split_order(n, order, k, base, options, part)
}

/// Cuts the graph into `k` intervals along a `SUNDER_CURVE_`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_part_sfc(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    dim: i32,
    coords: *const f64,
    k: i32,
    curve: i32,
    options: *const sunder_options,
    part: *mut i32,
) -> sunder_status {
    part_sfc(Csr(n, row_ptr, col_idx, values), Points(dim, coords), k, curve, options, part)
}

/// `sunder_part_sfc` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_part_sfc_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    dim: i32,
    coords: *const f64,
    k: i64,
    curve: i32,
    options: *const sunder_options,
    part: *mut i64,
) -> sunder_status {
    part_sfc(Csr(n, row_ptr, col_idx, values), Points(dim, coords), k, curve, options, part)
}

/// `sunder_part_sfc` along `SUNDER_CURVE_ADAPTIVE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_part_adaptive_sfc(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    dim: i32,
    coords: *const f64,
    k: i32,
    options: *const sunder_options,
    part: *mut i32,
) -> sunder_status {
    part_sfc(Csr(n, row_ptr, col_idx, values), Points(dim, coords), k, SUNDER_CURVE_ADAPTIVE, options, part)
}

/// `sunder_part_adaptive_sfc` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_part_adaptive_sfc_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    dim: i32,
    coords: *const f64,
    k: i64,
    options: *const sunder_options,
    part: *mut i64,
) -> sunder_status {
    part_sfc(Csr(n, row_ptr, col_idx, values), Points(dim, coords), k, SUNDER_CURVE_ADAPTIVE, options, part)
}

/// Cuts the graph into `k` intervals along a graph-filling curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_part_graph_filling(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    k: i32,
    options: *const sunder_options,
    part: *mut i32,
) -> sunder_status {
    partition(Csr(n, row_ptr, col_idx, values), k, options, part, crate::part_graph_filling)
}

/// `sunder_part_graph_filling` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_part_graph_filling_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    k: i64,
    options: *const sunder_options,
    part: *mut i64,
) -> sunder_status {
    partition(Csr(n, row_ptr, col_idx, values), k, options, part, crate::part_graph_filling)
}

pub(crate) fn curve_of(curve: i32) -> Result<Curve> {
    let curves = [
        (SUNDER_CURVE_HILBERT, Curve::Hilbert),
        (SUNDER_CURVE_MORTON, Curve::Morton),
        (SUNDER_CURVE_SIERPINSKI, Curve::Sierpinski),
        (SUNDER_CURVE_ADAPTIVE, Curve::Adaptive),
    ];
    choice("curve", curve, "SUNDER_CURVE_", &curves)
}

unsafe fn curve_order<I: Width>(
    n: I,
    points: Points,
    curve: i32,
    base: i32,
    options: *const sunder_options,
    order: *mut I,
) -> sunder_status {
    guard(|| {
        let (vertices, base) = (size("n", n)?, Base::new(base)?);
        let settings = Settings::with_arrays(options, vertices, None, base)?;
        let coordinates = points.read(vertices, settings.layout)?;
        let order = Output::required("order", order, vertices)?;
        order.write_indices(&crate::curve_order(&coordinates, curve_of(curve)?, &settings.options())?, base);
        Ok(None)
    })
}

unsafe fn graph_filling_order<I: Width>(csr: Csr<I>, options: *const sunder_options, order: *mut I) -> sunder_status {
    guard(|| {
        let call = Call::new(csr, None, options)?;
        let order = Output::required("order", order, call.vertices)?;
        order.write_indices(&call.run(crate::graph_filling_order)?, call.base);
        Ok(None)
    })
}

unsafe fn split_order<I: Width>(
    n: I,
    order: *const I,
    k: I,
    base: i32,
    options: *const sunder_options,
    part: *mut I,
) -> sunder_status {
    guard(|| {
        let (vertices, parts, base) = (size("n", n)?, part_count(k)?, Base::new(base)?);
        let settings = Settings::with_arrays(options, vertices, Some(parts), base)?;
        let order = base.read("order", order, vertices, vertices)?;
        let part = Output::required("part", part, vertices)?;
        let partition = crate::split_order(&order, parts, &settings.options())?;
        part.write_indices(&partition.labels, base);
        Ok(partition.warning)
    })
}

unsafe fn part_sfc<I: Width>(
    csr: Csr<I>,
    points: Points,
    k: I,
    curve: i32,
    options: *const sunder_options,
    part: *mut I,
) -> sunder_status {
    partition_with(csr, k, options, part, |call, parts| {
        let (coordinates, curve) = (call.coordinates(points)?, curve_of(curve)?);
        call.run(|graph, options| crate::part_sfc(graph, &coordinates, parts, curve, options))
    })
}
