//! The serial [`Balance`], for vertices that are spread over ranks.

use super::communicator::Reduction;
use super::ranks::{Ranks, digest};
use super::weights::vertex_weights;
use crate::graph::VertexWeights;
use crate::metrics::Balance;
use crate::runtime::Array;
use crate::{Options, Result, Warning};

/// Checks `options` for cutting all ranks' vertices, `owned` of them this one's, into `parts`. The balance has this
/// rank's weights, everyone's targets and limits, and no floors yet. Collective.
pub(crate) fn balance(ranks: &Ranks, options: &Options, owned: usize, parts: usize) -> Result<Balance> {
    let of_floats = |values: Option<&[f64]>| digest(values.into_iter().flatten().map(|value| value.to_bits()));
    let (weights, units) = vertex_weights(ranks, options, owned)?;
    let mut totals = if owned == 0 { Array::zeroed(options.constraints) } else { weights.totals(owned) };
    totals.push(owned as i64);
    ranks.reduce(&mut totals, Reduction::Sum);
    let vertex_count = totals.pop().unwrap_or_default() as usize;
    // A value that is wrong in itself gets the more telling message.
    let balance = Balance::of_totals(options, weights, units, &totals, vertex_count, parts)?;
    ranks.check_same(&[
        ("k", parts as u64),
        ("imbalance", options.imbalance.to_bits()),
        ("constraint_imbalances", of_floats(options.constraint_imbalances)),
        ("min_fraction", options.min_fraction.to_bits()),
        ("constraint_min_fractions", of_floats(options.constraint_min_fractions)),
        ("target_fractions", of_floats(options.target_fractions)),
    ])?;
    Ok(balance)
}

/// The weight of each part over all ranks, for the `labels` of the own vertices. Collective.
pub(crate) fn loads(ranks: &Ranks, weights: &VertexWeights, labels: &[u32], parts: usize) -> Array<i64> {
    let mut loads = weights.loads(labels, parts);
    ranks.reduce(&mut loads, Reduction::Sum);
    loads
}

/// How the partition with these `labels` of the own vertices falls short of `balance`, if it does. Collective.
pub(crate) fn judge(ranks: &Ranks, balance: &Balance, labels: &[u32]) -> Option<Warning> {
    let sizes = || loads(ranks, &VertexWeights::UNIT, labels, balance.parts);
    let loads = loads(ranks, &balance.weights, labels, balance.parts);
    if ranks.any(!labels.is_empty()) { balance.shortfall(&loads, sizes) } else { None }
}
