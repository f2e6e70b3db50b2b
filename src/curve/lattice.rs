//! A lattice of nearly cubic cells over a set of points, and each cell's rank along a space-filling curve.
//!
//! A long axis gets more levels than a short one: the first levels halve the longest axis alone, the next the two
//! longest, and the rest all three. The curves are described in Sagan, *Space-Filling Curves* (1994).

use super::hilbert::{Course, Descent};

/// A lattice has at most 2³² cells, so that a cell's rank and a vertex fit in one word.
const KEY_BITS: u32 = 32;

/// The smallest box around some points.
#[derive(Clone, Copy)]
pub(super) struct Bounds<const D: usize> {
    low: [f64; D],
    high: [f64; D],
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

    /// How many bits a rank has.
    pub fn key_bits(&self) -> u32 {
        self.axes.iter().map(|axis| axis.levels).sum()
    }

    /// The cell of `point`, and how many levels each axis has. Missing axes have none.
    #[inline(always)]
    fn locate(&self, point: &[f64; D]) -> ([u64; 3], [u32; 3]) {
        let (mut cell, mut levels) = ([0; 3], [0; 3]);
        for (at, axis) in self.axes.iter().enumerate() {
            let (fraction, cells) =
                ((point[axis.source] * self.shrink - axis.origin) / axis.length, 1i64 << axis.levels);
            cell[at] = ((fraction * cells as f64) as i64).min(cells - 1) as u64;
            levels[at] = axis.levels;
        }
        (cell, levels)
    }

    #[inline(always)]
    fn descend_to(&self, point: &[f64; D]) -> Descent {
        let (cell, [_, middle, least]) = self.locate(point);
        let mut descent = Descent::from_box(cell[0] >> middle);
        descent.descend([(cell[0] >> least) as u32, (cell[1] >> least) as u32], middle - least);
        descent.descend(cell.map(|index| index as u32), least);
        descent
    }

    #[inline]
    pub fn hilbert_rank(&self, point: &[f64; D]) -> u64 {
        self.descend_to(point).rank
    }

    /// The Hilbert curve's course through the cell of `point`, in the axes of the coordinates.
    pub fn hilbert_course(&self, point: &[f64; D]) -> Course {
        let course = self.descend_to(point).course();
        let flips = self.axes.iter().enumerate().map(|(at, axis)| (course.entry >> at & 1) << axis.source);
        Course { entry: self.entry ^ flips.sum::<usize>(), axis: self.axes[course.axis].source }
    }

    #[inline]
    pub fn morton_rank(&self, point: &[f64; D]) -> u64 {
        let ([x, y, z], [_, middle, least]) = self.locate(point);
        let (square, cube) = (|index: u64| (index & ((1 << middle) - 1)) >> least, |index| index & ((1 << least) - 1));
        let squares = spread_by_two(square(x)) << 1 | spread_by_two(square(y));
        let cubes = spread_by_three(cube(x)) << 2 | spread_by_three(cube(y)) << 1 | spread_by_three(z);
        ((x >> middle) << (2 * (middle - least)) | squares) << (3 * least) | cubes
    }

    /// In two dimensions: the rank of a triangle of one cell's area. Each square of a long box is a closed loop.
    pub fn sierpinski_rank(&self, point: &[f64; D]) -> u64 {
        let ([x, y, _], [_, levels, _]) = self.locate(point);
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
fn spread_by_two(bits: u64) -> u64 {
    let steps = [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)];
    steps.iter().fold(bits, |bits, (shift, mask)| (bits | bits << shift) & mask)
}

/// Puts two zeros after each of the lowest 10 bits.
#[inline]
fn spread_by_three(bits: u64) -> u64 {
    let steps = [(16, 0x0300_00ff), (8, 0x0300_f00f), (4, 0x030c_30c3), (2, 0x0924_9249)];
    steps.iter().fold(bits, |bits, (shift, mask)| (bits | bits << shift) & mask)
}
