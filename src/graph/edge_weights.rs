//! Edge weights as integers, in few enough bits that no cut overflows, and without losing the light ones to the heavy.

use super::scale::Scale;
use super::{EdgeWeight, Graph};
use crate::runtime::{Array, parallel};

/// The most that the entries of a graph's rows weigh in all, so that any cut or gain fits an `i32`.
const EDGE_WEIGHT_BUDGET: f64 = i32::MAX as f64;

impl Graph<'_> {
    /// The same graph with positive integer edge weights in about the same proportions.
    ///
    /// Whole numbers of moderate sum stay exact. Equal weights, zero included, are dropped.
    pub(crate) fn with_integer_weights(&self) -> Graph<'_, u32> {
        let Some(weights) = self.edge_weights() else { return self.with_weights(None) };
        // Raising each weight to at least one takes up to one unit per entry out of the budget.
        let budget = (EDGE_WEIGHT_BUDGET - weights.len() as f64).max(0.0);
        let integers = |scale: Scale, weight: &(dyn Fn(usize) -> f64 + Sync)| {
            parallel::tabulate(weights.len(), |at| scale.apply(weight(at)).max(1) as EdgeWeight)
        };
        let integers = match Scale::exact(weights.len(), |at| weights[at], budget) {
            Some(scale) if scale.is_uniform => return self.with_weights(None),
            Some(scale) if !parallel::any(weights.len(), |at| weights[at] == 0.0) => integers(scale, &|at| weights[at]),
            _ => {
                let octaves = Octaves::of(weights, budget);
                let scale = Scale::spreading(weights.len(), |at| octaves.narrow(weights[at]), budget);
                integers(scale, &|at| octaves.narrow(weights[at]))
            }
        };
        self.with_weights(Some(integers.into()))
    }
}

impl Graph<'_, u32> {
    /// The weight of all edges, each counted from both ends.
    pub(crate) fn entries_weight(&self) -> u32 {
        self.edge_weights().map_or(self.adjacency().len() as u32, |weights| {
            parallel::sum(weights.len(), |entries| weights[entries].iter().sum())
        })
    }

    /// The weight of `vertex`'s edges.
    #[inline]
    pub(crate) fn weighted_degree(&self, vertex: usize) -> u32 {
        const LANES: usize = 16;
        let (row, Some(weights)) = (self.row(vertex), self.edge_weights()) else { return self.degree(vertex) as u32 };
        // Whole vectors with the excess masked off, because a loop of the row's own length ends in a misprediction.
        let (mut rest, mut left, mut sum) = (&weights[row.start..], row.len() as i32, 0);
        while let Some((lanes, later)) = rest.split_first_chunk::<LANES>() {
            sum += lanes.iter().zip(0..).map(|(&weight, lane)| if lane < left { weight } else { 0 }).sum::<u32>();
            (rest, left) = (later, left - LANES as i32);
            if left <= 0 {
                return sum;
            }
        }
        sum + rest[..left as usize].iter().sum::<u32>()
    }
}

/// A map that keeps the order of the weights, and brings those far above the rest down to where they are still as
/// good as uncuttable. Scaling to them as they are would round all the others to one value.
///
/// ```text
///   count |  .:|:.                     .       ->   |  .:|:.     .
///         +-------------------------------          +---------------   log of the weight
/// ```
pub(crate) struct Octaves {
    /// For each binary exponent, by how much it is lowered.
    drops: Array<u64>,
    /// What the heaviest hundredth are then held to: some thousands of times what the rest stay under.
    cap: f64,
}

impl Octaves {
    const COUNT: usize = 2048;
    /// The median weight should come to this many units.
    const RESOLUTION: f64 = 32.0;
    /// For that an empty stretch above it may shrink to a few octaves, but no further.
    const GAPS: [usize; 8] = [Self::COUNT, 20, 16, 13, 10, 8, 6, 4];

    fn of(weights: &[f64], budget: f64) -> Self {
        Self::of_counts(&Self::counts(weights), budget)
    }

    /// How many of the positive `weights` have each binary exponent.
    pub fn counts(weights: &[f64]) -> Array<usize> {
        let blocks = parallel::map_chunks(weights, parallel::share(weights.len(), 32 * Self::COUNT), |weights| {
            let mut counts = Array::<usize>::zeroed(Self::COUNT);
            weights.iter().filter(|&&weight| weight > 0.0).for_each(|&weight| counts[exponent(weight)] += 1);
            counts
        });
        parallel::tabulate_in(Self::COUNT / blocks.len().clamp(1, 16), Self::COUNT, |octave| {
            blocks.iter().map(|counts| counts[octave]).sum()
        })
    }

    pub fn of_counts(counts: &[usize], budget: f64) -> Self {
        let total: usize = counts.iter().sum();
        let below_heaviest = |share: usize| {
            let mut heavier = 0;
            counts
                .iter()
                .rposition(|&count| {
                    heavier += count;
                    heavier > total / share
                })
                .unwrap_or(0)
        };
        let (median, high) = (below_heaviest(2), below_heaviest(100));
        let with_gaps = |gap: usize| {
            let (mut drops, mut occupied) = (Array::<u64>::zeroed(Self::COUNT), median);
            for octave in (median + 1..Self::COUNT).filter(|&octave| counts[octave] > 0) {
                drops[octave] = drops[occupied] + (octave - occupied).saturating_sub(gap) as u64;
                occupied = octave;
            }
            let cap = f64::from_bits((high as u64 - drops[high] + 13).min(2047) << 52);
            Self { drops, cap }
        };
        let keeps_resolution = |octaves: &Self| {
            let typical = |octave: usize| octaves.narrow(f64::from_bits((2 * octave as u64 + 1) << 51));
            let occupied = (0..Self::COUNT).filter(|&octave| counts[octave] > 0);
            occupied.map(|octave| typical(octave) / typical(median) * counts[octave] as f64).sum::<f64>()
                * Self::RESOLUTION
                <= budget
        };
        let [wide @ .., narrowest] = Self::GAPS;
        wide.into_iter().map(with_gaps).find(keeps_resolution).unwrap_or_else(|| with_gaps(narrowest))
    }

    #[inline]
    pub fn narrow(&self, weight: f64) -> f64 {
        f64::from_bits(weight.to_bits() - (self.drops[exponent(weight)] << 52)).min(self.cap)
    }
}

#[inline]
fn exponent(weight: f64) -> usize {
    (weight.to_bits() >> 52) as usize % Octaves::COUNT
}
