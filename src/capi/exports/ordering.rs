//! Fill-reducing orderings
//!
//! These use the stored pattern, zeros included, and never read `values`. `perm` receives n entries with
//! `perm[new] = old`. `inverse`, which is optional, receives `inverse[old] = new`. A vertex weight is the number of
//! columns that the vertex stands for.

use std::ffi::c_void;
use std::ptr::null_mut;

use crate::capi::support::arguments::{Points, Width};
use crate::capi::support::bisector::Method;
use crate::capi::support::call::{Call, Csr};
use crate::capi::support::guard::guard;
use crate::capi::support::pointers::Output;
use crate::capi::types::options::sunder_options;
use crate::capi::types::recursive::{sunder_bisector, sunder_bisector_i64};
use crate::capi::types::status::sunder_status;
use crate::{Ordering, Result};

/// What a Cholesky factorisation costs.
#[repr(C)]
pub struct sunder_fill {
    /// The nonzeros of L, with its diagonal.
    pub nonzeros: i64,
    /// The sum of the squares of L's column counts.
    pub operations: f64,
    /// The height of the elimination tree.
    pub tree_height: i64,
    /// Room for later measures. The library zeroes it.
    pub reserved: [i64; 4],
    /// The operations on the costliest path of the elimination tree, which no number of processors can shorten.
    pub critical_path: f64,
}

/// Orders a matrix for factorisation by multilevel nested dissection. This is the ordering to start with.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_nested_dissection(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    options: *const sunder_options,
    perm: *mut i32,
    inverse: *mut i32,
) -> sunder_status {
    order(Csr(n, row_ptr, col_idx, values), options, perm, inverse, Tree::UNWANTED, |call| {
        call.run(crate::nested_dissection)
    })
}

/// `sunder_nested_dissection` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_nested_dissection_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    options: *const sunder_options,
    perm: *mut i64,
    inverse: *mut i64,
) -> sunder_status {
    order(Csr(n, row_ptr, col_idx, values), options, perm, inverse, Tree::UNWANTED, |call| {
        call.run(crate::nested_dissection)
    })
}

/// Nested dissection by any method, as for `sunder_recursive_bisection`, with its separator tree.
/// `SUNDER_METHOD_MULTILEVEL` gives the ordering of `sunder_nested_dissection`; the other methods bisect, and take
/// a minimum vertex cover of the cut as the separator.
///
/// The three outputs for the tree are optional. It has `block_count` blocks, at most n: the separators and the
/// leaves, children before parents. Block b holds the new positions from `block_starts[b]` up to but not including
/// `block_starts[b + 1]`. Its parent is `block_parents[b]`, which is base - 1 for a root. Allow n + 1 entries for
/// `block_starts` and n for `block_parents`. The multilevel method may leave large leaves, and a small graph in one
/// block; set `leaf_size` for a tree that goes down to that size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_nested_dissection_with(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    dim: i32,
    coords: *const f64,
    method: i32,
    bisector: sunder_bisector,
    user: *mut c_void,
    options: *const sunder_options,
    perm: *mut i32,
    inverse: *mut i32,
    block_count: *mut i32,
    block_starts: *mut i32,
    block_parents: *mut i32,
) -> sunder_status {
    let tree = Tree { count: block_count, starts: block_starts, parents: block_parents };
    order(Csr(n, row_ptr, col_idx, values), options, perm, inverse, tree, |call| {
        Method(method, bisector, user).run(call, Points(dim, coords), crate::nested_dissection_with)
    })
}

/// `sunder_nested_dissection_with` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_nested_dissection_with_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    dim: i32,
    coords: *const f64,
    method: i32,
    bisector: sunder_bisector_i64,
    user: *mut c_void,
    options: *const sunder_options,
    perm: *mut i64,
    inverse: *mut i64,
    block_count: *mut i64,
    block_starts: *mut i64,
    block_parents: *mut i64,
) -> sunder_status {
    let tree = Tree { count: block_count, starts: block_starts, parents: block_parents };
    order(Csr(n, row_ptr, col_idx, values), options, perm, inverse, tree, |call| {
        Method(method, bisector, user).run(call, Points(dim, coords), crate::nested_dissection_with)
    })
}

/// Orders a matrix by minimum degree alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_minimum_degree(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    options: *const sunder_options,
    perm: *mut i32,
    inverse: *mut i32,
) -> sunder_status {
    order(Csr(n, row_ptr, col_idx, values), options, perm, inverse, Tree::UNWANTED, |call| {
        call.run(crate::minimum_degree)
    })
}

/// `sunder_minimum_degree` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_minimum_degree_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    options: *const sunder_options,
    perm: *mut i64,
    inverse: *mut i64,
) -> sunder_status {
    order(Csr(n, row_ptr, col_idx, values), options, perm, inverse, Tree::UNWANTED, |call| {
        call.run(crate::minimum_degree)
    })
}

/// Counts, in near-linear time, the cost of factoring the matrix under `perm`, or as it stands if `perm` is NULL.
/// Each vertex counts as one column, whatever the weights in the options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_cholesky_cost(
    n: i32,
    row_ptr: *const i32,
    col_idx: *const i32,
    values: *const f64,
    perm: *const i32,
    options: *const sunder_options,
    fill: *mut sunder_fill,
) -> sunder_status {
    cholesky_cost(Csr(n, row_ptr, col_idx, values), perm, options, fill)
}

/// `sunder_cholesky_cost` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_cholesky_cost_i64(
    n: i64,
    row_ptr: *const i64,
    col_idx: *const i64,
    values: *const f64,
    perm: *const i64,
    options: *const sunder_options,
    fill: *mut sunder_fill,
) -> sunder_status {
    cholesky_cost(Csr(n, row_ptr, col_idx, values), perm, options, fill)
}

/// Where the separator tree goes.
struct Tree<I> {
    count: *mut I,
    starts: *mut I,
    parents: *mut I,
}

impl<I> Tree<I> {
    const UNWANTED: Self = Self { count: null_mut(), starts: null_mut(), parents: null_mut() };
}

unsafe fn order<I: Width>(
    csr: Csr<I>,
    options: *const sunder_options,
    perm: *mut I,
    inverse: *mut I,
    tree: Tree<I>,
    method: impl FnOnce(&Call<I>) -> Result<Ordering>,
) -> sunder_status {
    guard(|| {
        let call = Call::new(csr.pattern(), None, options)?;
        let (n, base) = (call.vertices, call.base);
        let perm = Output::required("perm", perm, n)?;
        let inverse = Output::optional("inverse", inverse, n)?;
        let count = Output::optional("block_count", tree.count, 1)?;
        let starts = Output::optional("block_starts", tree.starts, n + 1)?;
        let parents = Output::optional("block_parents", tree.parents, n)?;
        if starts.is_wanted() {
            base.check_fits::<I>("positions", n)?;
        }

        let ordering = method(&call)?;
        if inverse.is_wanted() {
            inverse.write_indices(&crate::invert_permutation(&ordering.permutation)?, base);
        }
        perm.write_indices(&ordering.permutation, base);
        count.write([I::narrow(ordering.block_parents.len() as i64)]);
        starts.write_indices(&ordering.block_starts, base);
        parents
            .write(ordering.block_parents.iter().map(|parent| I::narrow(parent.map_or(-1, i64::from) + base.first())));
        Ok(ordering.warning)
    })
}

unsafe fn cholesky_cost<I: Width>(
    csr: Csr<I>,
    perm: *const I,
    options: *const sunder_options,
    fill: *mut sunder_fill,
) -> sunder_status {
    guard(|| {
        let call = Call::new(csr.pattern(), None, options)?;
        let permutation = call.optional_permutation(perm)?;
        let fill = Output::required("fill", fill, 1)?;
        let cost = call.run(|graph, options| crate::cholesky_cost(graph, permutation.as_deref(), options))?;
        let (nonzeros, tree_height) = (cost.nonzeros as i64, cost.tree_height as i64);
        let (operations, critical_path) = (cost.operations, cost.critical_path);
        fill.write([sunder_fill { nonzeros, operations, tree_height, reserved: [0; 4], critical_path }]);
        Ok(None)
    })
}
