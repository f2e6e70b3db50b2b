//! What each part should weigh, what it may weigh, and whether a partition keeps to that.

use crate::graph::{MAX_VERTICES, VertexWeights};
use crate::options::check_amounts;
use crate::runtime::Array;
use crate::{Error, Options, Result, Warning};

/// Forgives the rounding in a product or quotient that is a whole number on paper.
const ROUNDING: f64 = 1e-13;

/// A part for each vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Partition {
    /// Each vertex's part, counted from zero.
    pub labels: Vec<u32>,
    /// How the partition falls short of what was asked, if it does.
    pub warning: Option<Warning>,
}

/// The vertex weights of a partitioning problem, and each part's target and limit in the same integer units.
///
/// Arrays are indexed by `part * constraints + constraint`.
pub(crate) struct Balance {
    pub weights: VertexWeights<'static>,
    /// The parts to fill: as many as were asked for, but no more than there are vertices unless the caller's
    /// arrays name them.
    pub parts: usize,
    pub targets: Array<f64>,
    /// The most that an algorithm should put in each part.
    pub limits: Array<i64>,
    /// The most that is promised to the caller, for whom targets round up in the units given.
    promises: Array<i64>,
    /// The least that each part may weigh. Zeros, unless [`with_floors`](Self::with_floors) has set them.
    pub floors: Array<i64>,
    /// What one integer unit of each constraint stands for.
    units: Array<f64>,
    parts_asked: usize,
}

impl Balance {
    /// Checks the weights, fractions and imbalances in `options` for cutting `vertex_count` vertices into `parts`.
    pub fn new(options: &Options, vertex_count: usize, parts: usize) -> Result<Self> {
        let (weights, units) = VertexWeights::from_options(options, vertex_count)?;
        let totals = weights.totals(vertex_count);
        Self::of_totals(options, weights, units, &totals, vertex_count, parts)
    }

    /// The same for `vertex_count` vertices that weigh `totals`, of which `weights` may be only one rank's.
    pub fn of_totals(
        options: &Options,
        weights: VertexWeights<'static>,
        units: Array<f64>,
        totals: &[i64],
        vertex_count: usize,
        parts: usize,
    ) -> Result<Self> {
        if !(1..=MAX_VERTICES).contains(&parts) {
            return Err(Error::argument(format!("k is {parts}, outside 1 to {MAX_VERTICES}")));
        }
        let constraints = weights.constraints();
        let imbalances = imbalances(options)?;
        let parts_asked = parts;
        let is_named = options.target_fractions.is_some() || options.fixed.is_some();
        let parts = if is_named { parts } else { parts.min(vertex_count.max(1)) };
        let targets = targets(options.target_fractions, parts, totals)?;

        let (mut limits, mut promises) = (Array::with_capacity(targets.len()), Array::with_capacity(targets.len()));
        for (at, &target) in targets.iter().enumerate() {
            let (unit, total) = (units[at % constraints], totals[at % constraints]);
            let allowing =
                |amount: f64| (((1.0 + imbalances[at % constraints]) * amount * (1.0 + ROUNDING)) as i64).min(total);
            let ours = allowing(round_up(target));
            let theirs =
                if unit > 0.0 && (target * unit).is_finite() { allowing(round_up(target * unit) / unit) } else { ours };
            // Fractional weights get no slack from rounding up to a whole number, which could be all of them.
            limits.push(ours.min(theirs));
            promises.push(theirs);
        }
        // Where the limits cannot hold all the weight, the least excess has each part at its target, rounded up.
        for (constraint, &total) in totals.iter().enumerate() {
            let entries = (constraint..limits.len()).step_by(constraints);
            if entries.clone().fold(0, |room: i64, at| room.saturating_add(limits[at])) < total {
                entries.for_each(|at| limits[at] = limits[at].max(round_up(targets[at]) as i64));
            }
        }
        let floors = Array::zeroed(targets.len());
        Ok(Self { weights, parts, targets, limits, promises, floors, units, parts_asked })
    }

    /// The same with the lower bounds in `options`, which only the multilevel partitioners keep.
    pub fn with_floors(mut self, options: &Options) -> Result<Self> {
        let fractions = min_fractions(options)?;
        let round_down = |amount: f64| (amount * (1.0 + ROUNDING)).floor();
        for (at, (floor, &target)) in self.floors.iter_mut().zip(&self.targets).enumerate() {
            let (least, unit) = (fractions[at % fractions.len()] * target, self.units[at % fractions.len()]);
            // The floor is a whole number in the caller's units. Fractional weights get no slack from that.
            let ours = if unit >= 1.0 && (least * unit).is_finite() {
                round_up(round_down(least * unit) / unit)
            } else {
                round_down(least)
            };
            *floor = ours as i64;
        }
        Ok(self)
    }

    /// The smallest and the largest ratio of a load to its target. With more parts than vertices, `loads` may be those
    /// of the parts in use alone.
    pub fn extreme_ratios(&self, loads: &[i64]) -> [f64; 2] {
        let shrink = self.parts as f64 / self.parts_asked as f64;
        let ratios = loads.iter().zip(&self.targets).map(|(&load, target)| load as f64 / (target * shrink));
        let leaves_some_out = (1..self.parts_asked.saturating_mul(self.weights.constraints())).contains(&loads.len());
        [if leaves_some_out { 0.0 } else { ratios.clone().fold(1.0, f64::min) }, ratios.fold(1.0, f64::max)]
    }

    /// The finished partition, with the more serious of `warning` and whatever its balance calls for.
    pub fn judge(&self, labels: Array<u32>, warning: Option<Warning>) -> Partition {
        let loads = self.weights.loads(&labels, self.parts);
        let sizes = || VertexWeights::UNIT.loads(&labels, self.parts);
        let own = if labels.is_empty() { None } else { self.shortfall(&loads, sizes) };
        Partition { labels: labels.into_vec(), warning: own.max(warning) }
    }

    /// The warning for parts of these `loads`, with at least one vertex among them. `sizes` counts each one's vertices.
    pub fn shortfall(&self, loads: &[i64], sizes: impl FnOnce() -> Array<i64>) -> Option<Warning> {
        // A part without weight may still hold vertices that weigh nothing.
        if self.parts < self.parts_asked || (loads.contains(&0) && sizes().contains(&0)) {
            return Some(Warning::EmptyParts);
        }
        let is_unbalanced = (0..loads.len()).any(|at| !(self.floors[at]..=self.promises[at]).contains(&loads[at]));
        is_unbalanced.then_some(Warning::Unbalanced)
    }
}

/// Refuses an imbalance that is negative or not finite.
pub(crate) fn check_imbalance(imbalance: f64) -> Result<()> {
    if (0.0..=f64::MAX).contains(&imbalance) {
        return Ok(());
    }
    Err(Error::argument(format!("imbalance is {imbalance}, but must be finite and not negative")))
}

fn round_up(amount: f64) -> f64 {
    (amount * (1.0 - ROUNDING)).ceil()
}

fn imbalances(options: &Options) -> Result<Array<f64>> {
    if let Some(imbalances) = options.constraint_imbalances {
        check_amounts("constraint_imbalances", imbalances, options.constraints)?;
        return Ok(Array::from_slice(imbalances));
    }
    check_imbalance(options.imbalance)?;
    Ok(Array::filled(options.constraints, options.imbalance))
}

fn min_fractions(options: &Options) -> Result<Array<f64>> {
    let alike = Array::filled(options.constraints, options.min_fraction);
    let fractions = options.constraint_min_fractions.unwrap_or(&alike);
    Error::check_length("constraint_min_fractions", fractions.len(), options.constraints)?;
    let Some(at) = fractions.iter().position(|fraction| !(0.0..=1.0).contains(fraction)) else {
        return Ok(Array::from_slice(fractions));
    };
    let name =
        options.constraint_min_fractions.map_or("min_fraction".into(), |_| format!("constraint_min_fractions[{at}]"));
    Err(Error::argument(format!("{name} is {}, outside 0 to 1", fractions[at])))
}

/// Each part's share of each of `totals`.
fn targets(fractions: Option<&[f64]>, parts: usize, totals: &[i64]) -> Result<Array<f64>> {
    let constraints = totals.len();
    let Some(fractions) = fractions else {
        return Ok((0..parts * constraints).map(|at| totals[at % constraints] as f64 / parts as f64).collect());
    };
    check_amounts("target_fractions", fractions, parts * constraints)?;
    if let Some(at) = fractions.iter().position(|&fraction| fraction == 0.0) {
        return Err(Error::argument(format!(
            "target_fractions[{at}] is 0, but must be positive: no part is left empty"
        )));
    }
    let largest = fractions.iter().copied().fold(0.0, f64::max);
    let share = |at: usize| (fractions[at] / largest).max(f64::MIN_POSITIVE);
    let sums: Array<f64> =
        (0..constraints).map(|first| (first..fractions.len()).step_by(constraints).map(share).sum()).collect();
    Ok((0..fractions.len()).map(|at| share(at) / sums[at % constraints] * totals[at % constraints] as f64).collect())
}
