//! The weight of any interval of an order, from sums kept for every few positions.
//!
//! A full array of prefix sums would cost more to allocate than the rest of a split takes.

use crate::runtime::{Array, parallel};

/// How many positions one task sums.
const TASK: usize = 1 << 15;

/// The weights of the prefixes of an order. They never fall, and are exact for whole numbers that sum below 2⁵³.
pub(super) struct PrefixWeights<'a> {
    order: &'a [u32],
    /// `None` counts vertices.
    weights: Option<&'a [f64]>,
    /// What multiplies each weight, so that sums stay in range.
    scale: f64,
    /// A block has 2^`shift` positions.
    shift: u32,
    /// The weight before each block, and the total.
    sums: Array<f64>,
}

impl<'a> PrefixWeights<'a> {
    pub fn counting(order: &'a [u32]) -> Self {
        Self { order, weights: None, scale: 1.0, shift: 0, sums: Array::new() }
    }

    /// Sums for about `parts` intervals. The total is not finite if a weight is bad or a vertex is out of range.
    pub fn new(order: &'a [u32], weights: &'a [f64], scale: f64, parts: usize) -> Self {
        let shift = (order.len() / parts / 128).clamp(1, 64).ilog2();
        let mut sums = Array::zeroed(order.len().div_ceil(1 << shift) + 1);
        parallel::for_each_chunk(&mut sums[1..], TASK >> shift, |first, sums| {
            for (sum, block) in sums.iter_mut().zip(order[first << shift..].chunks(1 << shift)) {
                let (mut total, mut is_negative) = (0.0, false);
                for &vertex in block {
                    let weight = weights.get(vertex as usize).copied().unwrap_or(f64::NAN);
                    total += weight * scale;
                    is_negative |= weight < 0.0;
                }
                *sum = if is_negative { f64::NAN } else { total };
            }
        });
        sums.iter_mut().fold(0.0, |before, sum| {
            *sum += before;
            *sum
        });
        Self { order, weights: Some(weights), scale, shift, sums }
    }

    pub fn length(&self) -> usize {
        self.order.len()
    }

    pub fn scale(&self) -> f64 {
        self.scale
    }

    pub fn total(&self) -> f64 {
        self.sums.last().copied().unwrap_or(self.length() as f64)
    }

    /// The weight of the first `position` vertices.
    pub fn before(&self, position: usize) -> f64 {
        let Some(weights) = self.weights else { return position as f64 };
        let block = position >> self.shift;
        let rest = self.order[block << self.shift..position].iter();
        self.sums[block] + rest.fold(0.0, |sum, &vertex| sum + weights[vertex as usize] * self.scale)
    }

    /// The last position in `low..=high` whose prefix weight `fits`, or `low`. If a weight fits, so must all lighter.
    pub fn last_fitting(&self, mut low: usize, mut high: usize, fits: impl Fn(f64) -> bool) -> usize {
        let Some(weights) = self.weights else {
            while low < high {
                let middle = high - (high - low) / 2;
                (low, high) = if fits(middle as f64) { (middle, high) } else { (low, middle - 1) };
            }
            return low;
        };
        let first = low >> self.shift;
        let block = first + self.sums[first..=high.max(low) >> self.shift][1..].partition_point(|&sum| fits(sum));
        let (start, mut within) = (block << self.shift, 0.0);
        let fitting = self.order[start..high.max(start)].iter().take_while(|&&vertex| {
            within += weights[vertex as usize] * self.scale;
            fits(self.sums[block] + within)
        });
        low.max(start + fitting.take((1 << self.shift) - 1).count())
    }
}
