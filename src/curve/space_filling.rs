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
    let sorted = sort_by_cell(points, curve, Course::default());
    runtime::advance(0.9);
    break_ties(points, curve, sorted)
}

/// A lattice and the curve through it. It orders any set of whole cells as the order of all points does.
#[derive(Clone, Copy)]
pub(crate) struct Grid<const D: usize> {
    lattice: Lattice<D>,
    curve: Curve,
    course: Course,
}

impl<const D: usize> Grid<D> {
    /// The first grid, over the `bounds` of all points; `None` when they are one point.
    pub fn new(bounds: &Bounds<D>, curve: Curve) -> Option<Self> {
        Self::over(bounds, curve, Course::default())
    }

    /// The same for the `bounds` of the points that share one cell.
    pub fn finer(&self, bounds: &Bounds<D>) -> Option<Self> {
        Self::over(bounds, self.curve, self.course_at(&bounds.low))
    }

    /// The rank of each point's cell, in the highest bits.
    pub fn keys(&self, points: &[[f64; D]]) -> Array<u32> {
        let (Self { lattice, curve, .. }, mut keys) = (self, Array::zeroed(points.len()));
        parallel::for_each_chunk(&mut keys, BLOCK, |start, keys| lattice.write_keys(&points[start..], *curve, keys));
        keys
    }

    /// The order of `points`, which are all those of some cells.
    pub fn order(&self, points: &[[f64; D]]) -> Array<u32> {
        break_ties(points, self.curve, self.sort(points))
    }

    fn over(bounds: &Bounds<D>, curve: Curve, course: Course) -> Option<Self> {
        Lattice::over(bounds, course).map(|lattice| Self { lattice, curve, course })
    }

    fn course_at(&self, point: &[f64; D]) -> Course {
        if self.curve == Curve::Hilbert { self.lattice.hilbert_course(point) } else { self.course }
    }

    /// The points in the order of their cells, and the ties that a finer lattice may break.
    fn sort(&self, points: &[[f64; D]]) -> (Array<u32>, Array<Tie>) {
        let radix::Sorted { order, ties } = radix::sort(&self.keys(points));
        let breakable = |tie: &Range<usize>| {
            let mut tied = order[tie.clone()].iter().map(|&at| &points[at as usize]);
            let first = tied.next().filter(|&first| tied.any(|other| other != first))?;
            Some((tie.clone(), self.course_at(first)))
        };
        let breakables = |ties: &[Range<usize>]| Array::from_iter(ties.iter().filter_map(breakable));
        let ties = parallel::map_chunks(&ties, TIES_PER_TASK, breakables);
        (order, ties.into_iter().flatten().collect())
    }
}

/// Sorts each of the ties of an order on ever finer lattices.
fn break_ties<const D: usize>(
    points: &[[f64; D]],
    curve: Curve,
    (mut order, ties): (Array<u32>, Array<Tie>),
) -> Array<u32> {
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

/// [`Grid::sort`] on a lattice of the points' own.
fn sort_by_cell<const D: usize>(points: &[[f64; D]], curve: Curve, course: Course) -> (Array<u32>, Array<Tie>) {
    let bounds = parallel::map_chunks(points, BLOCK, |points| Bounds::around(points.iter().copied()));
    match bounds.into_iter().reduce(Bounds::union).and_then(|bounds| Grid::over(&bounds, curve, course)) {
        Some(grid) => grid.sort(points),
        None => ((0..points.len() as u32).collect(), Array::new()),
    }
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
