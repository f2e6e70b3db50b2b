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

/// A point and its number.
type Site<const D: usize, N = u32> = ([f64; D], N);

/// The vertices in their order along the curve.
pub(super) fn order<const D: usize>(points: &[[f64; D]]) -> Array<u32> {
    match Branch::root(&Bounds::around(points.iter().copied())) {
        Some(root) if !points.is_empty() => root.order(points, 1.0),
        _ => (0..points.len() as u32).collect(),
    }
}

/// A piece of a node: a box that is split along `axes[..count]`, from the last, along which the curve leaves it, to the
/// first. This is the `rank`-th piece so far, and is still to be split along the `remaining` axes.
#[derive(Clone, Copy)]
pub(crate) struct Branch<const D: usize> {
    axes: [usize; D],
    count: usize,
    entry: usize,
    remaining: usize,
    rank: usize,
}

impl<const D: usize> Branch<D> {
    /// The node of all points, within `bounds`; `None` when they are one point.
    pub fn root(bounds: &Bounds<D>) -> Option<Self> {
        Self::node(bounds, Course { entry: 0, axis: longest_axis(&bounds.extents()) })
    }

    /// Whether no axis remains, so that the piece becomes a [`child`](Self::child) before it is split again.
    pub fn is_spent(&self) -> bool {
        self.remaining == 0
    }

    /// The node of a spent piece whose points are within `bounds`; `None` when they are one point.
    pub fn child(&self, bounds: &Bounds<D>) -> Option<Self> {
        let child = child_course(self.rank, self.count);
        let flips: usize = (0..self.count).map(|at| (child.entry >> at & 1) << self.axes[at]).sum();
        Self::node(bounds, Course { entry: self.entry ^ flips, axis: self.axes[child.axis] })
    }

    /// The order of points, each with its number, whose first half, rounded down, makes [`half`](Self::half) zero.
    #[inline]
    pub fn comparison<N: PartialOrd>(&self) -> impl Fn(&Site<D, N>, &Site<D, N>) -> Ordering + use<D, N> {
        let axis = self.axes[self.remaining - 1];
        let is_falling = (self.entry >> axis ^ self.rank) & 1 == 1;
        move |first, second| if is_falling { compare(second, first, axis) } else { compare(first, second, axis) }
    }

    pub fn half(&self, half: usize) -> Self {
        Self { remaining: self.remaining - 1, rank: 2 * self.rank + half, ..*self }
    }

    /// The order of `points`, which are all of this piece's and a `share` of the call's work.
    pub fn order(&self, points: &[[f64; D]], share: f64) -> Array<u32> {
        let mut sites: Array<Site<D>> = points.iter().copied().zip(0..).collect();
        self.split(&mut sites, share);
        sites.iter().map(|site| site.1).collect()
    }

    fn node(bounds: &Bounds<D>, course: Course) -> Option<Self> {
        let extents = bounds.extents();
        let longest = longest_axis(&extents);
        if extents[longest] == 0.0 {
            return None;
        }
        let onward = if extents[course.axis] / extents[longest] < NARROW_AXIS { longest } else { course.axis };
        let (mut axes, mut count) = ([onward; D], 1);
        for axis in (0..D).filter(|&axis| axis != onward && extents[axis] / extents[longest] >= LONG_AXIS) {
            axes[count - 1] = axis;
            count += 1;
        }
        Some(Self { axes, count, entry: course.entry, remaining: count, rank: 0 })
    }

    fn split(&self, sites: &mut [Site<D>], share: f64) {
        if sites.len() < 2 {
            return;
        }
        if self.is_spent() {
            if let Some(child) = self.child(&Bounds::around(sites.iter().map(|site| site.0))) {
                return child.split(sites, share);
            }
            sites.sort_unstable_by_key(|site| site.1);
            return runtime::advance(share);
        }
        let middle = sites.len() / 2;
        sites.select_nth_unstable_by(middle, self.comparison());
        let (first, second) = sites.split_at_mut(middle);
        if 2 * middle >= LEAST_TASK {
            parallel::join(|| self.half(0).split(first, share / 2.0), || self.half(1).split(second, share / 2.0));
        } else {
            self.half(0).split(first, 0.0);
            self.half(1).split(second, 0.0);
            if share > 0.0 {
                runtime::advance(share);
            }
        }
    }
}

/// Compares along `axis`. Ties go by the other coordinates, so that a tied row of a lattice is cut only once.
#[inline]
fn compare<const D: usize, N: PartialOrd>(first: &Site<D, N>, second: &Site<D, N>, axis: usize) -> Ordering {
    match first.0[axis].partial_cmp(&second.0[axis]) {
        Some(Ordering::Equal) | None => first.partial_cmp(second).unwrap_or(Ordering::Equal),
        Some(ordering) => ordering,
    }
}
