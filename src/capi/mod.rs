//! Sunder: parallel, deterministic graph partitioning and sparse-matrix ordering.
//!
//! ```c
//! int32_t row_ptr[] = {0, 1, 3, 5, 6}, col_idx[] = {1, 0, 2, 1, 3, 2}, part[4];
//! if (sunder_part_kway(4, row_ptr, col_idx, NULL, 2, NULL, part) < 0)
//!     fprintf(stderr, "%s\n", sunder_last_error());
//! ```
//!
//! Arguments come in one order: the matrix, the other inputs, the options, then outputs that the caller allocates.
//! These rules hold for every function.
//!
//! Matrix. `n`, `row_ptr` (n + 1 entries), `col_idx` and `values` are a square matrix in compressed rows or
//! columns, which is a graph as it stands. The diagonal is ignored. One triangle, or an unsymmetric pattern, means
//! A + A'. Rows may be unsorted and hold duplicates. An edge weighs the largest magnitude stored for it, or one
//! when `values` is NULL. The limits are 2^31 - 1 vertices and 2^32 - 2 entries.
//!
//! Base. `row_ptr[0]`, 0 or 1, is the base of every index and label that goes in or comes out. A function without
//! a `row_ptr` takes `base` as an argument. In messages, values are in that base unless they say otherwise, and
//! subscripts are C's.
//!
//! Width. Each function over indices has a twin, ending in `_i64`, which takes `int64_t` and gives the same result.
//!
//! Coordinates. `coords` holds n finite points of `dim` numbers each, in the order that the `layout` option names.
//!
//! Pointers. Each points to as many aligned entries as its function says. It may be NULL where it is called
//! optional, or where it would have no entries; `options` is always optional. Inputs are never written to, and no
//! pointer is kept after the call. Outputs are written last, so one may share memory with an input. Paths and
//! text end in a zero byte.
//!
//! Status. Zero is success. A positive status is a warning, and the result is usable. A negative one is an error,
//! and the outputs are untouched. `sunder_last_error` tells more about either. Of several warnings, the first
//! that applies of empty parts, unbalanced, disconnected and not converged is the one returned.
//!
//! Balance. No part weighs more than (1 + imbalance) * ceil(its target weight), and none is empty when k <= n.
//! From the multilevel partitioners alone (`sunder_part_kway`, `sunder_part_recursive`, `sunder_refine` and the
//! mesh partitioners), none weighs less than floor(min_fraction * its target weight) either. Both bounds hold for
//! each of several weights. Where they cannot be met, the best effort comes with a warning.
//!
//! Determinism. The same input and seed give the same output on every run, at any thread count, width and base.
//!
//! Threads. Any function may be called from several threads at once, and after `fork`. A call joins the threads
//! that it starts before it returns. The library never prints, exits, handles signals or uses `rand`. ARPACK is
//! the exception: its solves take turns, and a child forked during one cannot use it.
//!
//! Floating point. The caller's traps, rounding mode and flushing to zero do not apply inside a call, which leaves
//! them and the exception flags as it found them.
//!
//! Callbacks. They run on the calling thread, in the caller's floating-point environment, and may call the library.
//! They must return: no exception or `longjmp` may leave one.

// The comments on this module, and on the modules of `exports` and on the public items, are the text of the header.
#![allow(non_camel_case_types, reason = "the types have their names in C")]
#![allow(
    unsafe_op_in_unsafe_fn,
    clippy::missing_safety_doc,
    reason = "every unsafe function here has one contract, the rule on pointers above, which `pointers` relies on"
)]
#![allow(clippy::too_many_arguments, reason = "C takes an array at a time")]

// Each imports only from those above it.
mod types;

mod support;

mod exports;

#[cfg(feature = "mpi")]
mod mpi;

pub use exports::*;
