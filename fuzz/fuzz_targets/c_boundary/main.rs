//! Arbitrary matrices, points and options through the C functions of every kind.
//!
//! A panic fails the run. So does a success with an invalid result, and an error that has touched an output.

#![no_main]

mod case;

use std::ffi::{CStr, c_void};
use std::ptr::null_mut;

use case::{Case, Dice, pointer};
use sunder::capi::{curve::*, geometric::*, mesh::*, metrics::*, options::*, ordering::*};
use sunder::capi::{partition::*, recursive::*, separator::*, spectral::*, status::*};

/// Fills each output beforehand, and the entry past its end.
const UNTOUCHED: i16 = -12345;

libfuzzer_sys::fuzz_target!(init: keep_panic_hook(), |bytes: &[u8]| {
    let mut dice = Dice::new(bytes);
    let function = dice.below(27);
    let case = Case::draw(&mut dice);
    // SAFETY: every array of a case, and every output, has the length that the header asks for.
    unsafe { call(function, &case, &mut dice) }
});

/// The first C call mutes panics. With the fuzzer's hook back in place, a report shows where one began.
fn keep_panic_hook() {
    let hook = std::panic::take_hook();
    // SAFETY: the pointer is to a whole struct.
    unsafe { sunder_options_init(&mut sunder_options::default()) };
    std::panic::set_hook(hook);
}

/// Runs `call` on outputs that start as `before`, and returns them unless it gives an error.
fn run<T: Copy + PartialEq + From<i16>, const N: usize>(
    before: [Vec<T>; N],
    call: impl FnOnce([*mut T; N]) -> sunder_status,
) -> Option<[Vec<T>; N]> {
    let mut after = before.each_ref().map(|output| [output, &[UNTOUCHED.into()][..]].concat());
    let status = call(after.each_mut().map(|output| output.as_mut_ptr()));
    // SAFETY: the message is never null, and ends in a zero byte.
    let message = unsafe { CStr::from_ptr(sunder_last_error()) }.to_str().expect("the message is UTF-8");
    assert!(![SUNDER_ERROR_INTERNAL, SUNDER_ERROR_OUT_OF_MEMORY].contains(&status), "{message}");
    assert_eq!(message.is_empty(), status == SUNDER_OK);
    assert!(after.iter_mut().all(|output| output.pop() == Some(UNTOUCHED.into())), "written past the end");
    assert!(status >= 0 || after == before, "an output was touched, yet: {message}");
    (status >= 0).then_some(after)
}

fn blank<T: Clone + From<i16>>(length: usize) -> Vec<T> {
    vec![UNTOUCHED.into(); length]
}

impl Case {
    fn check_labels(&self, labels: &[i32], k: i32) {
        assert!(labels.iter().all(|label| (0..k).contains(&(label - self.base))), "a label is out of range");
    }

    fn partition(&self, before: Vec<i32>, k: i32, call: impl FnOnce(*mut i32) -> sunder_status) {
        let mut status = SUNDER_OK;
        let Some([labels]) = run([before], |[part]| {
            status = call(part);
            status
        }) else {
            return;
        };
        self.check_labels(&labels, k);
        let is_full = labels.is_empty() || (0..k).all(|part| labels.contains(&(self.base + part)));
        assert!(is_full || status != SUNDER_OK || self.options.min_points > 0, "a part is empty without a warning");
    }

    fn separator(&self, before: Vec<i32>, call: impl FnOnce(*mut i32) -> sunder_status) {
        let Some([labels]) = run([before], |[part]| call(part)) else { return };
        self.check_labels(&labels, 3);
        let at = |index: i32| (index - self.base) as usize;
        for (row, ends) in self.row_ptr.windows(2).enumerate() {
            for &column in &self.col_idx[at(ends[0])..at(ends[1])] {
                assert_ne!(at(labels[row]) + at(labels[at(column)]), 1, "an edge joins the two sides");
            }
        }
    }

    fn order(&self, call: impl FnOnce(*mut i32) -> sunder_status) {
        if let Some([mut order]) = run([blank(self.n)], |[order]| call(order)) {
            order.sort_unstable();
            assert!(order.into_iter().eq((self.base..).take(self.n)), "not a permutation");
        }
    }

    fn check_inverse(&self, perm: &[i32], inverse: &[i32]) {
        let round_trip = perm.iter().map(|&old| inverse[(old - self.base) as usize]);
        assert!(round_trip.eq((self.base..).take(self.n)), "not a permutation and its inverse");
    }

    fn ordering(&self, call: impl FnOnce(*mut i32, *mut i32) -> sunder_status) {
        if let Some([perm, inverse]) = run([blank(self.n), blank(self.n)], |[perm, inverse]| call(perm, inverse)) {
            self.check_inverse(&perm, &inverse);
        }
    }

    fn shuffled(&self, dice: &mut Dice) -> Vec<i32> {
        let mut order: Vec<i32> = (self.base..).take(self.n).collect();
        for at in 0..dice.below(self.n) {
            order.swap(at, dice.below(self.n));
        }
        if self.n > 0 && dice.below(16) == 15 {
            order[0] = dice.index(self.base, self.n);
        }
        order
    }
}

/// A caller's bisector, which gives whatever sides the dice say.
unsafe extern "C" fn bisect(problem: *const sunder_subproblem, part: *mut i32, dice: *mut c_void) -> i32 {
    // SAFETY: the library passes a whole subproblem, room for its labels, and the pointer that `call` gave it.
    unsafe {
        let (problem, dice) = (&*problem, &mut *dice.cast::<Dice>());
        let sides = dice.repeat(problem.n as usize, |dice| dice.index(*problem.row_ptr, 2));
        part.copy_from(sides.as_ptr(), sides.len());
        dice.near(0, 1)
    }
}

unsafe fn call(function: usize, case: &Case, dice: &mut Dice) {
    let &Case { base, k, dim, ref options, .. } = case;
    let (n, rows, columns) = (case.n as i32, case.row_ptr.as_ptr(), case.col_idx.as_ptr());
    let (values, coords) = (pointer(&case.values), case.coords.as_ptr());
    let (curve, method, count) = (dice.near(0, 4), dice.near(0, 7), dice.near(1, 4));
    let labels = dice.repeat(case.n, |dice| dice.index(base, k.clamp(0, 256) as usize));
    let sides = dice.repeat(case.n, |dice| if dice.below(2) == 0 { base + 2 } else { dice.index(base, 3) });
    let order = case.shuffled(dice);
    let bisector: sunder_bisector = if method == SUNDER_METHOD_CALLBACK { Some(bisect) } else { None };
    let user = std::ptr::from_mut(dice).cast();
    let new = || blank(case.n);
    macro_rules! on_matrix {
        ($function:ident, $($argument:expr),*) => { $function(n, rows, columns, values, $($argument),*) };
    }
    macro_rules! partition {
        ($k:expr, $function:ident $(, $argument:expr)*) => {
            case.partition(new(), $k, |part| on_matrix!($function, $($argument,)* options, part))
        };
    }
    // SAFETY: passed on to the caller.
    unsafe {
        match function {
            0 => partition!(k, sunder_part_kway, k),
            1 => partition!(k, sunder_part_recursive, k),
            2 => case.partition(labels, k, |part| on_matrix!(sunder_refine, k, options, part)),
            3 => partition!(2, sunder_part_coordinate, dim, coords),
            4 => partition!(2, sunder_part_inertial, dim, coords),
            5 => partition!(2, sunder_part_randsphere, dim, coords),
            6 => partition!(2, sunder_part_spectral),
            7 => partition!(2, sunder_part_geospectral),
            8 => partition!(k, sunder_recursive_bisection, dim, coords, k, method, bisector, user),
            9 => partition!(k, sunder_part_sfc, dim, coords, k, curve),
            10 => partition!(k, sunder_part_graph_filling, k),
            11 => case.partition(new(), k, |part| sunder_split_order(n, order.as_ptr(), k, base, options, part)),
            12 => case.order(|order| sunder_curve_order(n, dim, coords, curve, base, options, order)),
            13 => case.order(|order| on_matrix!(sunder_graph_filling_order, options, order)),
            14 => case.ordering(|perm, inverse| on_matrix!(sunder_nested_dissection, options, perm, inverse)),
            15 => case.ordering(|perm, inverse| on_matrix!(sunder_minimum_degree, options, perm, inverse)),
            16 => {
                let outputs = [case.n, case.n, 1, case.n + 1, case.n].map(blank);
                let dissect = |[perm, inverse, blocks, starts, parents]: [*mut i32; 5]| {
                    sunder_nested_dissection_with(
                        n, rows, columns, values, dim, coords, method, bisector, user, options, perm, inverse, blocks,
                        starts, parents,
                    )
                };
                if let Some([perm, inverse, blocks, starts, _]) = run(outputs, dissect) {
                    case.check_inverse(&perm, &inverse);
                    let starts = &starts[..=blocks[0] as usize];
                    assert!(starts.is_sorted() && starts[0] == base && starts.last() == Some(&(base + n)));
                }
            }
            17 => case.separator(new(), |part| on_matrix!(sunder_vertex_separator, options, part, null_mut())),
            18 => case.separator(sides, |part| on_matrix!(sunder_refine_separator, options, part, null_mut())),
            19 => {
                let outputs = [case.n, 1, 1].map(|each| blank(each * count.max(0) as usize));
                let embed = |[vectors, eigenvalues, residuals]: [*mut f64; 3]| {
                    on_matrix!(sunder_spectral_embedding, count, options, vectors, eigenvalues, residuals)
                };
                if let Some([vectors, eigenvalues, residuals]) = run(outputs, embed) {
                    assert!(vectors.iter().all(|entry| entry.is_finite()), "an eigenvector is not finite");
                    assert!(!eigenvalues.iter().chain(&residuals).any(|value| value.is_nan()), "an eigenvalue is NaN");
                }
            }
            20 => drop(run([blank::<i64>(size_of::<sunder_metrics>() / 8)], |[metrics]| {
                on_matrix!(sunder_evaluate, k, labels.as_ptr(), options, metrics.cast())
            })),
            21 => drop(run([blank::<i64>(size_of::<sunder_fill>() / 8)], |[fill]| {
                on_matrix!(sunder_cholesky_cost, order.as_ptr(), options, fill.cast())
            })),
            22 | 23 => {
                // The rows are the elements, and the columns the nodes.
                let parts = run([new(), new()], |[elements, nodes]| match function {
                    22 => sunder_part_mesh_dual(n, rows, columns, n, count, k, options, elements, nodes),
                    _ => sunder_part_mesh_nodal(n, rows, columns, n, k, options, elements, nodes),
                });
                parts.iter().flatten().for_each(|labels| case.check_labels(labels, k));
            }
            24 | 25 => {
                let derive = [sunder_node_parts_from_elements, sunder_element_parts_from_nodes][function % 2];
                let parts = run([new()], |[implied]| derive(n, rows, columns, n, k, labels.as_ptr(), options, implied));
                parts.iter().flatten().for_each(|labels| case.check_labels(labels, k));
            }
            _ => compare_widths(case),
        }
    }
}

/// Both widths, one of them on one thread, give the same partition, or both refuse.
unsafe fn compare_widths(case: &Case) {
    let widen = |indices: &Vec<i32>| -> Vec<i64> { indices.iter().map(|&index| index.into()).collect() };
    let (rows, columns) = (widen(&case.row_ptr), widen(&case.col_idx));
    let (n, k, values, options) = (case.n as i32, case.k, pointer(&case.values), &case.options);
    // SAFETY: passed on to the caller.
    let narrow = run([blank(case.n)], |[part]| unsafe {
        sunder_part_kway(n, case.row_ptr.as_ptr(), case.col_idx.as_ptr(), values, k, options, part)
    });
    let options = &sunder_options { threads: options.threads.min(1), ..*options };
    // SAFETY: as above.
    let wide = run([blank(case.n)], |[part]| unsafe {
        sunder_part_kway_i64(n.into(), rows.as_ptr(), columns.as_ptr(), values, k.into(), options, part)
    });
    assert_eq!(narrow.map(|[labels]| [widen(&labels)]), wide);
}
