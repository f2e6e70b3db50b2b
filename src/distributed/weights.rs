//! A caller's weights as integers, by the serial rules, with sums that no dealing of the rows can change.

use super::communicator::Reduction;
use super::graph::DistributedGraph;
use super::ranks::Ranks;
use crate::graph::{
    EdgeWeight, MAX_CONSTRAINTS, Octaves, Scale, VERTEX_WEIGHT_BUDGET, VertexWeights, greatest_common_divisor,
};
use crate::options::check_amounts;
use crate::runtime::{Array, parallel};
use crate::{Error, Graph, Options, Result};

/// However large the graph, the mean edge may weigh this many units.
const LEAST_EDGE_RESOLUTION: f64 = 64.0;

/// The sum of all ranks' `amounts`, which are finite and not negative. Collective.
///
/// It is taken in fixed point, 62 bits below the largest amount, so the order of the terms cannot matter.
pub(crate) fn exact_sum(ranks: &Ranks, amounts: impl Iterator<Item = f64> + Clone) -> f64 {
    const ONE: f64 = (1u64 << 62) as f64;
    const LIMB: u32 = 40;
    let power = f64::from_bits(largest(ranks, amounts.clone()).to_bits() >> 52 << 52).max(f64::MIN_POSITIVE);
    let sum: u128 = amounts.map(|amount| u128::from((amount / power * ONE) as u64)).sum();
    let limbs = ranks.sum([0, 1, 2].map(|limb| ((sum >> (LIMB * limb)) % (1 << LIMB)) as i64));
    limbs.iter().rev().fold(0u128, |sum, &limb| (sum << LIMB) + limb as u128) as f64 / ONE * power
}

/// Floats that are not negative order as their bits do.
fn largest(ranks: &Ranks, amounts: impl Iterator<Item = f64>) -> f64 {
    let [bits] = ranks.maximum([amounts.map(|amount| amount.abs().to_bits() as i64).max().unwrap_or(0)]);
    f64::from_bits(bits as u64)
}

/// [`Scale::exact`] over all ranks' amounts.
fn exact_scale(ranks: &Ranks, amounts: impl Iterator<Item = f64> + Clone, budget: f64) -> Option<Scale> {
    let mut extremes = [0, -i64::MAX, 0];
    for amount in amounts.clone() {
        let (bits, [most, least, is_fractional]) = (amount.abs().to_bits() as i64, extremes);
        extremes = [most.max(bits), least.max(-bits), is_fractional | i64::from(amount as i64 as f64 != amount)];
    }
    let [most, negated_least, is_fractional] = ranks.maximum(extremes);
    if most <= -negated_least {
        return Some(Scale::uniform(f64::from_bits(most as u64)));
    }
    if is_fractional == 1 {
        return None;
    }
    let divisor = amounts.clone().map(|amount| amount as i64).fold(0, greatest_common_divisor);
    let divisor = ranks.gather_on_all(&[divisor]).into_iter().fold(0, greatest_common_divisor);
    (exact_sum(ranks, amounts) / divisor as f64 <= budget).then(|| Scale::dividing(divisor))
}

/// [`Scale::spreading`] over all ranks' amounts.
fn spreading_scale(ranks: &Ranks, amounts: impl Iterator<Item = f64> + Clone, budget: f64) -> Scale {
    let largest = largest(ranks, amounts.clone());
    Scale::raising(largest, budget / exact_sum(ranks, amounts.map(|amount| amount / largest)))
}

/// Checks an optional array of `length` amounts, which all ranks give or none, unless `length` is zero. Collective.
pub(crate) fn checked_amounts<'a>(
    ranks: &Ranks,
    name: &str,
    amounts: Option<&'a [f64]>,
    length: usize,
) -> Result<Option<&'a [f64]>> {
    if !ranks.any(amounts.is_some()) {
        return Ok(None);
    }
    if amounts.is_none() && length > 0 {
        return Err(Error::argument(format!("there are no {name}, but another rank has them")));
    }
    check_amounts(name, amounts.unwrap_or_default(), length)?;
    Ok(amounts.or(Some(&[])))
}

/// [`VertexWeights::from_options`] for a rank with `owned` vertices. Collective.
pub(crate) fn vertex_weights(
    ranks: &Ranks,
    options: &Options,
    owned: usize,
) -> Result<(VertexWeights<'static>, Array<f64>)> {
    let constraints = options.constraints;
    if !(1..=MAX_CONSTRAINTS).contains(&constraints) {
        return Err(Error::argument(format!("constraints is {constraints}, outside 1 to {MAX_CONSTRAINTS}")));
    }
    ranks.check_same(&[("constraints", constraints as u64)])?;
    let Some(weights) = checked_amounts(ranks, "vertex_weights", options.vertex_weights, owned * constraints)? else {
        return VertexWeights::from_options(options, owned);
    };
    let scale = |constraint: usize| {
        let amounts = weights.iter().copied().skip(constraint).step_by(constraints);
        exact_scale(ranks, amounts.clone(), VERTEX_WEIGHT_BUDGET)
            .unwrap_or_else(|| spreading_scale(ranks, amounts, VERTEX_WEIGHT_BUDGET))
    };
    let scales: Array<Scale> = (0..constraints).map(scale).collect();
    let units = scales.iter().map(Scale::unit).collect();
    if constraints == 1 && scales[0].is_uniform {
        return Ok((VertexWeights::UNIT, units));
    }
    let values = parallel::tabulate(weights.len(), |at| scales[at % constraints].apply(weights[at]));
    Ok((VertexWeights::new(values, constraints), units))
}

/// The rows of `graph` with positive integer weights in about the same proportions, and what one unit stands for.
/// Collective.
pub(crate) fn integer_edges<'a>(ranks: &Ranks, graph: &'a DistributedGraph) -> (Graph<'a, EdgeWeight>, f64) {
    let Some(weights) = graph.rows.edge_weights() else { return (graph.rows.with_weights(None), 1.0) };
    let [entries, zeros] = ranks.sum([weights.len() as i64, weights.contains(&0.0).into()]);
    let budget = (f64::from(i32::MAX) - entries as f64).max(LEAST_EDGE_RESOLUTION * entries as f64);
    let integers = |scale: Scale, weight: &(dyn Fn(usize) -> f64 + Sync)| {
        let integer = |at| scale.apply(weight(at)).clamp(1, i32::MAX.into()) as EdgeWeight;
        (graph.rows.with_weights(Some(parallel::tabulate(weights.len(), integer).into())), scale.unit())
    };
    match exact_scale(ranks, weights.iter().copied(), budget) {
        Some(scale) if scale.is_uniform => (graph.rows.with_weights(None), scale.unit()),
        Some(scale) if zeros == 0 => integers(scale, &|at| weights[at]),
        _ => {
            let mut counts: Array<i64> = Octaves::counts(weights).iter().map(|&count| count as i64).collect();
            ranks.reduce(&mut counts, Reduction::Sum);
            let octaves = Octaves::of_counts(&counts.iter().map(|&count| count as usize).collect::<Array<_>>(), budget);
            let scale = spreading_scale(ranks, weights.iter().map(|&weight| octaves.narrow(weight)), budget);
            integers(scale, &|at| octaves.narrow(weights[at]))
        }
    }
}

/// Scales down the `weights` of a graph for the serial engine, if they do not sum to an `i32`.
pub(crate) fn fit_edge_weights(weights: &mut [EdgeWeight]) {
    let sum: u64 = weights.iter().map(|&weight| u64::from(weight)).sum();
    if sum > i32::MAX as u64 {
        let divisor = sum.div_ceil((i32::MAX as u64).saturating_sub(weights.len() as u64).max(1));
        weights.iter_mut().for_each(|weight| *weight = (u64::from(*weight) / divisor).max(1) as EdgeWeight);
    }
}
