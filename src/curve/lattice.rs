//! A lattice of nearly cubic cells over a set of points, and each cell's rank along a space-filling curve.
//!
//! A long axis gets more levels than a short one: the first levels halve the longest axis alone, the next the two
//! longest, and the rest all three. The curves are described in Sagan, *Space-Filling Curves* (1994).

use super::Curve;
use super::hilbert::{Course, State, descend};
use crate::runtime::{prefetch, vectorized};

/// A lattice has at most 2³² cells, so that a cell's rank and a vertex fit in one word.
const KEY_BITS: u32 = 32;
/// How many points take each step towards their ranks together, so that the steps vectorise or overlap.
const BATCH: usize = 128;
const CACHE_LINE: usize = 64;

/// Along each axis, the index of the cell of each point of a batch.
type Cells = [[u32; BATCH]; 3];

/// The smallest box around some points.
#[derive(Clone, Copy)]
pub(crate) struct Bounds<const D: usize> {
    pub low: [f64; D],
    pub high: [f64; D],
}

impl<const D: usize> Bounds<D> {
    pub const EMPTY: Self = Self { low: [f64::INFINITY; D], high: [f64::NEG_INFINITY; D] };

    pub fn around(points: impl Iterator<Item = [f64; D]>) -> Self {
        points.fold(Self::EMPTY, |bounds, point| bounds.union(Self { low: point, high: point }))
    }

    #[inline]
    pub fn union(mut self, other: Self) -> Self {
        // Plain comparisons: `f64::min` pays to handle NaNs, and there are none.
        for axis in 0..D {
            self.low[axis] = if other.low[axis] < self.low[axis] { other.low[axis] } else { self.low[axis] };
            self.high[axis] = if other.high[axis] > self.high[axis] { other.high[axis] } else { self.high[axis] };
        }
        self
    }

    /// A factor for the coordinates that keeps their differences finite.
    fn shrink(&self) -> f64 {
        if (0..D).all(|axis| (self.high[axis] - self.low[axis]).is_finite()) { 1.0 } else { 0.5 }
    }

    /// The lengths of the sides, in a common unit in which they are finite.
    pub fn extents(&self) -> [f64; D] {
        let shrink = self.shrink();
        std::array::from_fn(|axis| self.high[axis] * shrink - self.low[axis] * shrink)
    }
}

/// The first of the longest sides.
pub(super) fn longest_axis(extents: &[f64]) -> usize {
    (1..extents.len()).fold(0, |longest, axis| if extents[axis] > extents[longest] { axis } else { longest })
}

/// One axis of a lattice.
#[derive(Clone, Copy)]
struct Axis {
    /// Which coordinate it reads.
    source: usize,
    /// The coordinate at which the curve enters, and the signed length from there, both after shrinking.
    origin: f64,
    length: f64,
    levels: u32,
}

/// The cells of a box, with its axes ordered from the most often halved and pointing away from the curve's entry.
#[derive(Clone, Copy)]
pub(super) struct Lattice<const D: usize> {
    axes: [Axis; D],
    shrink: f64,
    entry: usize,
}

impl<const D: usize> Lattice<D> {
    /// The lattice over `bounds` that follows `course` as far as its shape allows; `None` when it is one point.
    pub fn over(bounds: &Bounds<D>, course: Course) -> Option<Self> {
        let (extents, shrink) = (bounds.extents(), bounds.shrink());
        let longest = extents.into_iter().fold(0.0, f64::max);
        if longest == 0.0 {
            return None;
        }
        let delays = extents.map(|extent| (longest / extent).log2().round().min(f64::from(KEY_BITS)) as u32);
        let fits = |depth: &u32| delays.iter().map(|&delay| depth.saturating_sub(delay)).sum::<u32>() <= KEY_BITS;
        let depth = (1..=KEY_BITS).take_while(fits).last().unwrap_or(1);
        let mut axes: [Axis; D] = std::array::from_fn(|source| {
            let extent = if extents[source] > 0.0 { extents[source] } else { 1.0 };
            let (origin, length) = match course.entry >> source & 1 {
                0 => (bounds.low[source], extent),
                _ => (bounds.high[source], -extent),
            };
            Axis { source, origin: origin * shrink, length, levels: depth.saturating_sub(delays[source]) }
        });
        axes.sort_unstable_by_key(|axis| (depth - axis.levels, axis.source != course.axis, axis.source));
        Some(Self { axes, shrink, entry: course.entry })
    }

    /// Writes a key for each of the first `points`: the rank of its cell along `curve`, in the highest bits.
    pub fn write_keys(&self, points: &[[f64; D]], curve: Curve, keys: &mut [u32]) {
        let unused_bits = KEY_BITS - self.axes.iter().map(|axis| axis.levels).sum::<u32>();
        for (start, keys) in (0..).step_by(BATCH).zip(keys.chunks_mut(BATCH)) {
            // The processor does not fetch ahead during the steps that read no points.
            (start + BATCH..start + 2 * BATCH)
                .step_by(CACHE_LINE / size_of::<[f64; D]>())
                .for_each(|at| prefetch(points, at));
            vectorized(
                #[inline(always)]
                || {
                    let cells = self.locate(&points[start..][..keys.len()]);
                    if curve == Curve::Sierpinski {
                        keys.iter_mut().zip(cells[0].iter().zip(&cells[1])).for_each(|(key, (&x, &y))| {
                            *key = self.sierpinski_rank(x.into(), y.into()) as u32;
                        });
                    } else {
                        self.write_morton_ranks(&cells, keys);
                    }
                    if curve == Curve::Hilbert {
                        self.follow_hilbert(keys, &mut [State::default(); BATCH]);
                    }
                    keys.iter_mut().for_each(|key| *key <<= unused_bits);
                },
            );
        }
    }

    /// The Hilbert curve's course through the cell of `point`, in the axes of the coordinates.
    pub fn hilbert_course(&self, point: &[f64; D]) -> Course {
        let (mut rank, mut state) = ([0], [State::default()]);
        self.write_morton_ranks(&self.locate(&[*point]), &mut rank);
        self.follow_hilbert(&mut rank, &mut state);
        let course = state[0].course();
        let flips = self.axes.iter().enumerate().map(|(at, axis)| (course.entry >> at & 1) << axis.source);
        Course { entry: self.entry ^ flips.sum::<usize>(), axis: self.axes[course.axis].source }
    }

    /// How many levels halve two axes, and how many after those halve all three.
    #[inline(always)]
    fn levels(&self) -> (u32, u32) {
        let levels = |at: usize| self.axes.get(at).map_or(0, |axis| axis.levels);
        (levels(1) - levels(2), levels(2))
    }

    /// The cells of a batch of `points`. Their index along a missing axis is zero.
    #[inline(always)]
    fn locate(&self, points: &[[f64; D]]) -> Cells {
        /// Adding this to a whole number puts it in the lowest bits, and unlike a cast, that vectorises.
        const LOWEST_BITS: f64 = (1u64 << 52) as f64;
        let mut cells = [[0; BATCH]; 3];
        for (axis, indices) in self.axes.iter().zip(&mut cells) {
            let count = (1u64 << axis.levels) as f64;
            for (index, point) in indices.iter_mut().zip(points) {
                let place = (point[axis.source] * self.shrink - axis.origin) / axis.length * count;
                *index = (place.min(count - 1.0).floor() + LOWEST_BITS).to_bits() as u32;
            }
        }
        cells
    }

    #[inline(always)]
    fn write_morton_ranks(&self, [xs, ys, zs]: &Cells, ranks: &mut [u32]) {
        let (square_levels, cube_levels) = self.levels();
        let square = |index: u32| spread_by_two(index >> cube_levels & ((1 << square_levels) - 1));
        let cube = |index: u32| spread_by_three(index & ((1 << cube_levels) - 1));
        for (rank, ((&x, &y), &z)) in ranks.iter_mut().zip(xs.iter().zip(ys).zip(zs)) {
            // The shift is in two steps, since it can be a whole word.
            let boxes = x >> (square_levels + cube_levels) << square_levels << square_levels;
            *rank = (boxes | square(x) << 1 | square(y)) << (3 * cube_levels) | cube(x) << 2 | cube(y) << 1 | cube(z);
        }
    }

    /// Turns Morton's `ranks` into Hilbert's, and leaves the curve's state in each cell.
    #[inline(always)]
    fn follow_hilbert(&self, ranks: &mut [u32], states: &mut [State]) {
        let (square_levels, cube_levels) = self.levels();
        descend::<2>(ranks, states, square_levels, 3 * cube_levels);
        descend::<3>(ranks, states, cube_levels, 0);
    }

    /// In two dimensions: the rank of a triangle of one cell's area. Each square of a long box is a closed loop.
    fn sierpinski_rank(&self, x: u64, y: u64) -> u64 {
        let (levels, _) = self.levels();
        if levels == 0 {
            return x;
        }
        // The triangle is (0, 0), (side, 0), (side, side), run from its first corner to its last. The cell's centre
        // is nudged so that it lies on no triangle's edge.
        let side = 8i64 << levels;
        let (mut along, mut across) = ((8 * x as i64 + 5) & (side - 1), 8 * y as i64 + 4);
        let mut rank = x >> levels << 1;
        if across > along {
            (rank, along, across) = (rank | 1, side - along, side - across);
        }
        for _ in 1..2 * levels {
            let (sum, difference) = (along + across, along - across);
            let is_second = sum > side;
            rank = rank << 1 | u64::from(is_second);
            (along, across) = if is_second { (side - difference, sum - side) } else { (sum, difference) };
        }
        rank
    }
}

/// Puts a zero after each of the lowest 16 bits.
#[inline]
fn spread_by_two(bits: u32) -> u32 {
    let steps = [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)];
    steps.iter().fold(bits, |bits, (shift, mask)| (bits | bits << shift) & mask)
}

/// Puts two zeros after each of the lowest 10 bits.
#[inline]
fn spread_by_three(bits: u32) -> u32 {
    let steps = [(16, 0x0300_00ff), (8, 0x0300_f00f), (4, 0x030c_30c3), (2, 0x0924_9249)];
    steps.iter().fold(bits, |bits, (shift, mask)| (bits | bits << shift) & mask)
}
