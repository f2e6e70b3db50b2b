//! Sorting points along the Hilbert, Morton or Sierpiński curve.
//!
//! Points are sorted by the 32-bit rank of their lattice cell. Those that share a cell are sorted again on a lattice
//! of their own, so that no grading exhausts the resolution, and an even mesh pays for short keys only.

use std::ops::Range;

use super::hilbert::Course;
use super::lattice::{Bounds, Lattice, longest_axis};
use super::{Curve, radix};
use crate::graph::gather;
use crate::runtime::{self, Array, parallel};

/// How many points one task reads.
const BLOCK: usize = 1 << 15;
/// Most ties are of two points, which are not worth a task.
const TIES_PER_TASK: usize = 64;

/// A stretch of an order whose points share a cell, and the curve's course through that cell.
type Tie = (Range<usize>, Course);
/// A tie with its vertices in hand.
type Run<'a> = (&'a mut [u32], Course);

/// The vertices in their order along `curve`. Equal points keep the order of their numbers.
pub(super) fn order<const D: usize>(points: &[[f64; D]], curve: Curve) -> Array<u32> {
    let (mut order, ties) = sort_by_cell(points, curve, Course::default());
    runtime::advance(0.9);
    let mut runs = carve(&mut order, ties);
    // Each round shrinks a run's box at least a thousandfold, so the range of `f64` bounds their number.
    while !runs.is_empty() {
        let finer = parallel::map_items(runs.chunks_mut(TIES_PER_TASK), |runs| {
            let finer = runs.iter_mut().flat_map(|run| sort_run(points, curve, std::mem::take(run)));
            finer.collect::<Array<_>>()
        });
        runs = finer.into_iter().flatten().collect();
    }
    order
}

/// Sorts a run on a lattice of its own, and returns the runs within it.
fn sort_run<'a, const D: usize>(points: &[[f64; D]], curve: Curve, (vertices, course): Run<'a>) -> Array<Run<'a>> {
    // Pairs grow in number with the square of the points. The first cut of a lattice would settle one.
    if let [first, second] = *vertices {
        let [first, second] = [first, second].map(|vertex| points[vertex as usize]);
        let axis = longest_axis(&Bounds::around([first, second].into_iter()).extents());
        if (first[axis] > second[axis]) != (course.entry >> axis & 1 == 1) {
            vertices.swap(0, 1);
        }
        return Array::new();
    }
    let (mut sorted, ties) = sort_by_cell(&gather(points, vertices), curve, course);
    sorted.iter_mut().for_each(|at| *at = vertices[*at as usize]);
    vertices.copy_from_slice(&sorted);
    carve(vertices, ties)
}

/// The points in the order of their cells on one lattice, and the ties that a finer one may break.
fn sort_by_cell<const D: usize>(points: &[[f64; D]], curve: Curve, course: Course) -> (Array<u32>, Array<Tie>) {
    let bounds = parallel::map_items(points.chunks(BLOCK), |points| Bounds::around(points.iter().copied()));
    let Some(lattice) = bounds.into_iter().reduce(Bounds::union).and_then(|bounds| Lattice::over(&bounds, course))
    else {
        return ((0..points.len() as u32).collect(), Array::new());
    };
    let mut keys = Array::zeroed(points.len());
    parallel::for_each_chunk(&mut keys, BLOCK, |start, keys| lattice.write_keys(&points[start..], curve, keys));
    let radix::Sorted { order, ties } = radix::sort(&keys);
    let breakable = |tie: &Range<usize>| {
        let mut tied = order[tie.clone()].iter().map(|&at| &points[at as usize]);
        let first = tied.next().filter(|&first| tied.any(|other| other != first))?;
        Some((tie.clone(), if curve == Curve::Hilbert { lattice.hilbert_course(first) } else { course }))
    };
    let ties =
        parallel::map_items(ties.chunks(TIES_PER_TASK), |ties| Array::from_iter(ties.iter().filter_map(breakable)));
    (order, ties.into_iter().flatten().collect())
}

/// The vertices of each of the rising `ties`, for tasks to write to.
fn carve(mut order: &mut [u32], ties: Array<Tie>) -> Array<Run<'_>> {
    let mut passed = 0;
    let runs = ties.into_iter().map(|(tie, course)| {
        let run;
        (run, order) = std::mem::take(&mut order)[tie.start - passed..].split_at_mut(tie.len());
        passed = tie.end;
        (run, course)
    });
    runs.collect()
}
