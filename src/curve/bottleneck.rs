//! Cutting a chain into non-empty intervals so that the heaviest, relative to its target, is as light as can be.
//!
//! Bisection on the bottleneck, with both bounds moved to values that some interval attains, so that it ends at the
//! exact optimum: Pınar and Aykanat, *Fast Optimal Load Balancing Algorithms for 1D Partitioning* (2004).

use super::prefix::PrefixWeights;
use crate::runtime::{self, Array};

/// A probe may step back this many times, plus a few for each vertex. It steps back only for a part whose target is
/// below a single vertex's weight, and the limit keeps very many such parts from taking quadratic time.
const RETREATS: usize = 1 << 18;

/// Where each part starts, and the last ends. There is a positive target for each, and no more parts than vertices.
pub(super) fn optimal_boundaries(prefix: &PrefixWeights, targets: &[f64]) -> Array<u32> {
    let (n, parts) = (prefix.length(), targets.len());
    let largest = targets.iter().copied().fold(0.0, f64::max);
    let chain = Chain { prefix, factors: targets.iter().map(|target| (largest / target).min(f64::MAX)).collect() };
    let ideal = ideal_boundaries(prefix, targets);
    let latest: Array<u32> = (0..=parts).map(|part| if part == 0 { 0 } else { (n - parts + part) as u32 }).collect();

    let mut best = chain.nearest(&ideal, f64::INFINITY).expect("any split meets an infinite bound");
    let average = prefix.total() * (largest / targets.iter().sum::<f64>());
    let (mut low, mut high) = (average * (1.0 - 1e-6), chain.bottleneck(&best));
    while low < high {
        runtime::checkpoint();
        // Halving the bit patterns takes at most 64 steps, however far apart the bounds are.
        match chain.probe(latest.clone(), f64::from_bits(low.to_bits().midpoint(high.to_bits()))) {
            Ok(boundaries) => (high, best) = (chain.bottleneck(&boundaries), boundaries),
            Err(next) => low = next,
        }
    }
    // A probe fills the first parts to the brim. Of the optimal splits, one near the ideal is more even, and moves
    // less when the weights change.
    chain.nearest(&ideal, high).unwrap_or(best)
}

/// The positions nearest to where the parts would meet if vertices could be divided.
fn ideal_boundaries(prefix: &PrefixWeights, targets: &[f64]) -> Array<u32> {
    let (n, sum) = (prefix.length(), targets.iter().sum::<f64>());
    let mut boundaries = Array::with_capacity(targets.len() + 1);
    let (mut share, mut position) = (0.0, 0);
    for target in targets {
        let goal = share / sum * prefix.total();
        position = prefix.last_fitting(position, n - 1, |weight| weight < goal);
        let is_next_nearer = prefix.before(position + 1) - goal < goal - prefix.before(position);
        boundaries.push(position as u32 + u32::from(is_next_nearer));
        share += target;
    }
    boundaries.push(n as u32);
    boundaries
}

struct Chain<'a> {
    prefix: &'a PrefixWeights<'a>,
    /// What turns each part's weight into its load: the weight that it would be in the largest part.
    factors: Array<f64>,
}

impl Chain<'_> {
    fn load(&self, part: usize, start: usize, end: usize) -> f64 {
        (self.prefix.before(end) - self.prefix.before(start)) * self.factors[part]
    }

    fn bottleneck(&self, boundaries: &[u32]) -> f64 {
        let loads = boundaries.windows(2).enumerate();
        loads.map(|(part, ends)| self.load(part, ends[0] as usize, ends[1] as usize)).fold(0.0, f64::max)
    }

    /// Lowers rising `boundaries` as little as keeps every load within `bound`. If that cannot be done, returns a
    /// higher bound below which it cannot either.
    fn probe(&self, mut boundaries: Array<u32>, bound: f64) -> Result<Array<u32>, f64> {
        let (n, parts) = (self.prefix.length(), self.factors.len());
        let (mut part, mut retreats, mut least_refused) = (0, RETREATS + 2 * n, f64::INFINITY);
        while part < parts {
            let (start, latest) = (boundaries[part] as usize, boundaries[part + 1] as usize);
            let (before, factor) = (self.prefix.before(start), self.factors[part]);
            let end = self.prefix.last_fitting(start, latest, |weight| (weight - before) * factor <= bound);
            if end < latest {
                least_refused = least_refused.min((self.prefix.before(end + 1) - before) * factor);
            }
            if end > start {
                boundaries[part + 1] = end as u32;
                part += 1;
                continue;
            }
            // The part is empty, so it must start earlier, unless the vertex in its way fits no part at all.
            let is_hopeless = start < latest && self.prefix.before(start + 1) - before > bound;
            if is_hopeless {
                return Err(self.prefix.before(start + 1) - before);
            }
            if start.min(latest) <= part || part == 0 || retreats == 0 {
                return Err(least_refused);
            }
            boundaries[part] = start.min(latest) as u32 - 1;
            (part, retreats) = (part - 1, retreats - 1);
        }
        if boundaries[parts] as usize == n { Ok(boundaries) } else { Err(least_refused) }
    }

    /// A split within `bound` whose boundaries are later than the `ideal` ones only where they have to be.
    fn nearest(&self, ideal: &[u32], bound: f64) -> Option<Array<u32>> {
        let mut boundaries = Array::from_slice(ideal);
        for part in (1..self.factors.len()).rev() {
            let end = boundaries[part + 1] as usize;
            let (after, factor) = (self.prefix.before(end), self.factors[part]);
            let mut start = (ideal[part] as usize).clamp(part, end - 1);
            if self.load(part, start, end) > bound {
                start = self.prefix.last_fitting(start, end - 1, |weight| (after - weight) * factor > bound) + 1;
            }
            boundaries[part] = start.min(end - 1) as u32;
        }
        self.probe(boundaries, bound).ok()
    }
}
