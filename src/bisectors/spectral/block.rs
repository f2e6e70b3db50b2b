//! A few vectors side by side, so that one read of a row serves them all and each fills a SIMD lane.
//!
//! Lanes never mix in a sum, and Rust never fuses a multiply with an add, so the instruction set chosen at run time
//! changes no bit of any result.

use std::array::from_fn;
use std::ops::{Deref, DerefMut, Range};

use crate::runtime::{Array, parallel, vectorized};

/// How many rows one task takes.
pub(super) const ROWS: usize = 1 << 10;

/// `B` vectors, stored vertex after vertex.
#[derive(Default)]
pub(super) struct Block<const B: usize>(Array<f64>);

impl<const B: usize> Block<B> {
    pub fn zeroed(rows: usize) -> Self {
        Self(Array::zeroed(rows * B))
    }

    pub fn lane(&self, lane: usize) -> Array<f64> {
        parallel::tabulate(self.len(), |row| self[row][lane])
    }
}

impl<const B: usize> Deref for Block<B> {
    type Target = [[f64; B]];

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        self.0.as_chunks().0
    }
}

impl<const B: usize> DerefMut for Block<B> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.0.as_chunks_mut().0
    }
}

/// Calls `body` with each row's index, the row, and `N` running sums for each lane, which are returned.
pub(super) fn sweep<const B: usize, const N: usize>(
    rows: &mut [[f64; B]],
    body: impl Fn(usize, &mut [f64; B], &mut [[f64; B]; N]) + Sync + Copy,
) -> [[f64; B]; N] {
    let task = |(index, rows): (usize, &mut [[f64; B]])| {
        vectorized(
            #[inline(always)]
            move || {
                let mut sums = [[0.0; B]; N];
                for (row, vertex) in rows.iter_mut().zip(index * ROWS..) {
                    body(vertex, row, &mut sums);
                }
                sums
            },
        )
    };
    if rows.len() <= ROWS {
        return task((0, rows));
    }
    add_up(&parallel::map_items(rows.chunks_mut(ROWS).enumerate(), task))
}

/// Replaces each row by `body` of its index and its old value.
pub(super) fn update<const B: usize>(rows: &mut [[f64; B]], body: impl Fn(usize, [f64; B]) -> [f64; B] + Sync + Copy) {
    sweep::<B, 0>(
        rows,
        #[inline(always)]
        move |vertex, row, _| *row = body(vertex, *row),
    );
}

/// Like [`sweep`], for a `body` that writes no rows.
pub(super) fn sum_rows<const B: usize, const N: usize>(
    count: usize,
    body: impl Fn(usize, &mut [[f64; B]; N]) + Sync + Copy,
) -> [[f64; B]; N] {
    let task = |vertices: Range<usize>| {
        vectorized(
            #[inline(always)]
            move || {
                let mut sums = [[0.0; B]; N];
                for vertex in vertices {
                    body(vertex, &mut sums);
                }
                sums
            },
        )
    };
    if count <= ROWS { task(0..count) } else { add_up(&parallel::map_blocks(count, ROWS, task)) }
}

fn add_up<const B: usize, const N: usize>(tasks: &[[[f64; B]; N]]) -> [[f64; B]; N] {
    from_fn(|sum| from_fn(|lane| tasks.iter().map(|sums| sums[sum][lane]).sum()))
}

/// Adds the lanewise product of `first` and `second` to `sum`.
#[inline(always)]
pub(super) fn add_product<const B: usize>(sum: &mut [f64; B], first: [f64; B], second: [f64; B]) {
    for lane in 0..B {
        sum[lane] += first[lane] * second[lane];
    }
}

/// Removes from each lane its component along each of the orthonormal `vectors`.
pub(super) fn deflate<const B: usize>(rows: &mut [[f64; B]], vectors: &[Array<f64>]) {
    for vector in vectors {
        let (read, vector) = (&*rows, &**vector);
        let [shares] = sum_rows(read.len(), move |at, [sum]| add_product(sum, read[at], [vector[at]; B]));
        update(rows, move |at, row| from_fn(|lane| row[lane] - shares[lane] * vector[at]));
    }
}
