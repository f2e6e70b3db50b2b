//! The adaptive curve: the leaves of a k-d tree, visited with an entry and an exit for each node.
//!
//! Lechekhab, Pasadakis, Käppeli, Eftekhari and Schenk, *GraphLab.jl: A Julia Framework for Graph Partitioning*,
//! section 3.1.4. Nodes split at the median, so the tree is balanced whatever the grading. A node's long axes are
//! split in turn and its children are joined by the Hilbert curve's rule, so each starts where the last one ended.

use std::cmp::Ordering;

use super::hilbert::{Course, child_course};
use super::lattice::{Bounds, longest_axis};
use crate::runtime::{self, Array, parallel};

/// Fewer points than this are not worth a task.
const LEAST_TASK: usize = 2048;
/// An axis is split only when it is at least this share of the longest.
const LONG_AXIS: f64 = std::f64::consts::FRAC_1_SQRT_2;
/// The curve jumps rather than split along its course when that axis is less than this share of the longest.
const NARROW_AXIS: f64 = 0.3;

type Site<const D: usize> = ([f64; D], u32);

/// The vertices in their order along the curve.
pub(super) fn order<const D: usize>(points: &[[f64; D]]) -> Array<u32> {
    let mut sites: Array<Site<D>> = points.iter().copied().zip(0..).collect();
    let axis = longest_axis(&Bounds::around(points.iter().copied()).extents());
    visit(&mut sites, Course { entry: 0, axis }, 1.0);
    sites.iter().map(|site| site.1).collect()
}

/// Orders the `sites` of a node, which are a `share` of the call's work.
fn visit<const D: usize>(sites: &mut [Site<D>], course: Course, share: f64) {
    if sites.len() < 2 {
        return;
    }
    let extents = Bounds::around(sites.iter().map(|site| site.0)).extents();
    let longest = longest_axis(&extents);
    if extents[longest] == 0.0 {
        sites.sort_unstable_by_key(|site| site.1);
        return runtime::advance(share);
    }
    let onward = if extents[course.axis] / extents[longest] < NARROW_AXIS { longest } else { course.axis };
    let mut node = Node { axes: [onward; D], count: 1, entry: course.entry };
    for axis in (0..D).filter(|&axis| axis != onward && extents[axis] / extents[longest] >= LONG_AXIS) {
        node.axes[node.count - 1] = axis;
        node.count += 1;
    }
    node.split(sites, node.count, 0, share);
}

/// A box that is split along `axes[..count]`, from the last, along which the curve leaves it, to the first.
struct Node<const D: usize> {
    axes: [usize; D],
    count: usize,
    entry: usize,
}

impl<const D: usize> Node<D> {
    /// Splits the `rank`-th piece so far along the `remaining` axes.
    fn split(&self, sites: &mut [Site<D>], remaining: usize, rank: usize, share: f64) {
        if sites.len() < 2 {
            return;
        }
        if remaining == 0 {
            let child = child_course(rank, self.count);
            let flips: usize = (0..self.count).map(|at| (child.entry >> at & 1) << self.axes[at]).sum();
            return visit(sites, Course { entry: self.entry ^ flips, axis: self.axes[child.axis] }, share);
        }
        let (axis, middle) = (self.axes[remaining - 1], sites.len() / 2);
        let is_falling = (self.entry >> axis ^ rank) & 1 == 1;
        sites.select_nth_unstable_by(middle, |first, second| {
            if is_falling { compare(second, first, axis) } else { compare(first, second, axis) }
        });
        let (first, second) = sites.split_at_mut(middle);
        let split = |sites: &mut [Site<D>], half, share| self.split(sites, remaining - 1, 2 * rank + half, share);
        if 2 * middle >= LEAST_TASK {
            parallel::join(|| split(first, 0, share / 2.0), || split(second, 1, share / 2.0));
        } else {
            split(first, 0, 0.0);
            split(second, 1, 0.0);
            if share > 0.0 {
                runtime::advance(share);
            }
        }
    }
}

/// Compares along `axis`. Ties go by the other coordinates, so that a tied row of a lattice is cut only once.
#[inline]
fn compare<const D: usize>(first: &Site<D>, second: &Site<D>, axis: usize) -> Ordering {
    match first.0[axis].partial_cmp(&second.0[axis]) {
        Some(Ordering::Equal) | None => first.partial_cmp(second).unwrap_or(Ordering::Equal),
        Some(ordering) => ordering,
    }
}
