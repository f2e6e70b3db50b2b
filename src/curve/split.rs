//! Turning an order into a partition, without the graph.
//!
//! This is the call that a simulation makes at every step, so it reads the caller's weights once, in place, and
//! allocates little but its result. It keeps the rules of [`Balance`], which would copy them.

use super::bottleneck::optimal_boundaries;
use super::prefix::PrefixWeights;
use crate::graph::check_size;
use crate::metrics::Balance;
use crate::options::check_amounts;
use crate::runtime::{Array, parallel};
use crate::{Error, Options, Partition, Result, Warning};

/// Forgives the rounding in sums of weights.
const ROUNDING: f64 = 1e-13;
/// A power of two that brings any sum of finite weights into range.
const SHRINK: f64 = 1.0 / (1u64 << 40) as f64;

/// Cuts `order` into `parts` intervals, under the weights and fractions in `options`.
pub(super) fn split(order: &[u32], parts: usize, options: &Options) -> Result<Partition> {
    let n = order.len();
    check_size(n, 0)?;
    let targets = Balance::new(&Options { vertex_weights: None, ..*options }, n, parts)?.targets;
    let intervals = || {
        let prefix = prefix_weights(order, parts, options.vertex_weights)?;
        if parts > n {
            return Ok(((0..=n as u32).collect(), (n > 0).then_some(Warning::EmptyParts)));
        }
        let boundaries = optimal_boundaries(&prefix, &targets);
        let warning = is_unbalanced(&prefix, &boundaries, &targets, n, options).then_some(Warning::Unbalanced);
        Ok((boundaries, warning))
    };
    // One thread scatters while the others gather: two that scattered would fight over cache lines.
    let (mut labels, intervals): (_, Result<(Array<u32>, _)>) = parallel::join(|| ranks(order), intervals);
    let (boundaries, warning) = intervals?;
    if !rank_to_part(&mut labels, &boundaries) {
        crate::metrics::invert("order", order)?;
    }
    Ok(Partition { labels: labels.into_vec(), warning })
}

/// The same for an order of `n` vertices that may be cut only between blocks, which have the given `weights` and are
/// at least as many as the parts or the vertices. Returns the first block of each part, and last their number.
pub(crate) fn split_blocks(
    weights: &[f64],
    n: usize,
    parts: usize,
    options: &Options,
) -> Result<(Array<u32>, Option<Warning>)> {
    check_size(weights.len(), 0)?;
    let targets = Balance::new(&Options { vertex_weights: None, ..*options }, n, parts)?.targets;
    if parts > n {
        return Ok(((0..=n as u32).collect(), (n > 0).then_some(Warning::EmptyParts)));
    }
    let order: Array<u32> = (0..weights.len() as u32).collect();
    let prefix = prefix_weights(&order, parts, Some(weights))?;
    let boundaries = optimal_boundaries(&prefix, &targets);
    let warning = is_unbalanced(&prefix, &boundaries, &targets, n, options).then_some(Warning::Unbalanced);
    Ok((boundaries, warning))
}

fn prefix_weights<'a>(order: &'a [u32], parts: usize, weights: Option<&'a [f64]>) -> Result<PrefixWeights<'a>> {
    let Some(weights) = weights else { return Ok(PrefixWeights::counting(order)) };
    Error::check_length("vertex_weights", weights.len(), order.len())?;
    let prefix = PrefixWeights::new(order, weights, 1.0, parts);
    if prefix.total() == 0.0 {
        return Ok(PrefixWeights::counting(order));
    }
    if prefix.total().is_finite() {
        return Ok(prefix);
    }
    check_amounts("vertex_weights", weights, order.len())?;
    crate::metrics::invert("order", order)?;
    Ok(PrefixWeights::new(order, weights, SHRINK, parts))
}

/// Whether a part weighs more than (1 + imbalance) × ceil(its target). The `targets` count `n` vertices.
fn is_unbalanced(prefix: &PrefixWeights, boundaries: &[u32], targets: &[f64], n: usize, options: &Options) -> bool {
    let imbalance = options.constraint_imbalances.map_or(options.imbalance, |imbalances| imbalances[0]);
    boundaries.windows(2).zip(targets).any(|(ends, target)| {
        let target = target / n as f64 * prefix.total();
        let rounded = if prefix.scale() == 1.0 { (target * (1.0 - ROUNDING)).ceil() } else { target };
        let weight = prefix.before(ends[1] as usize) - prefix.before(ends[0] as usize);
        weight - ROUNDING * prefix.total().min(1e3 * weight) > (1.0 + imbalance) * rounded
    })
}

/// Each vertex's position counted from one, or zero for a vertex that `order` leaves out.
fn ranks(order: &[u32]) -> Array<u32> {
    let mut ranks = Array::zeroed(order.len());
    for (&vertex, rank) in order.iter().zip(1..) {
        if let Some(slot) = ranks.get_mut(vertex as usize) {
            *slot = rank;
        }
    }
    ranks
}

/// Replaces each rank by its part, and tells whether every vertex had one.
fn rank_to_part(ranks: &mut [u32], boundaries: &[u32]) -> bool {
    // The first part in each block of ranks. With many blocks to a part, that is nearly always the answer.
    let (n, ends) = (ranks.len(), &boundaries[1..]);
    let shift = (n / (64 * boundaries.len())).max(16).ilog2();
    let mut part = 0;
    let firsts: Array<u32> = (0..=n >> shift)
        .map(|block| {
            part += ends[part..].iter().take_while(|&&end| (end as usize) < block << shift).count();
            part as u32
        })
        .collect();
    let convert = |ranks: &mut [u32]| {
        let mut is_complete = true;
        for rank in ranks {
            is_complete &= *rank != 0;
            let mut part = firsts[(*rank >> shift) as usize];
            while ends[part as usize] < *rank {
                part += 1;
            }
            *rank = part;
        }
        is_complete
    };
    !parallel::map_items(ranks.chunks_mut(1 << 15), convert).contains(&false)
}
