//! Cutting an order that is spread over the ranks into intervals.
//!
//! The serial search for the lightest bottleneck walks the parts one after another, so it runs on one rank. That rank
//! gets a short order whole. Of a long one it gets the vertices around each ideal boundary, and the rest in blocks.

use std::ops::Range;

use crate::curve::split_blocks;
use crate::distributed::ranks::Ranks;
use crate::kernels::fraction_of;
use crate::metrics::Balance;
use crate::runtime::Array;
use crate::{Options, Result, Warning};

/// About how many single vertices the search gets, and the fewest for each part.
const SINGLES: usize = 1 << 18;
const SINGLES_PER_PART: usize = 16;

/// The part of each of this rank's consecutive positions, which have the given `weights` in multiples of `unit`, and
/// the warning. Collective.
pub(super) fn split(
    ranks: &Ranks,
    weights: &[i64],
    unit: f64,
    parts: usize,
    options: &Options,
) -> Result<(Array<u32>, Option<Warning>)> {
    let mut before = [weights.len() as i64, weights.iter().sum()];
    let [n, total] = ranks.sum(before);
    ranks.scan(&mut before);
    let (n, own) = (n as usize, before[0] as usize..before[0] as usize + weights.len());
    // The weight before each own position, and before the one after them.
    let mut prefixes = Array::filled(1, before[1]);
    weights.iter().for_each(|weight| prefixes.push(prefixes[prefixes.len() - 1] + weight));

    let ends = block_ends(ranks, &own, &prefixes, (n, total), parts, options)?;
    let ends: Array<[i64; 2]> = ends.iter().map(|&end| [end as i64, prefixes[end - own.start]]).collect();
    let ends = ranks.gather(0, &ends);
    let (mut part_ends, mut warning) = (Array::<i64>::zeroed(parts.min(n)), None);
    if ranks.rank() == 0 {
        let unit = if unit > 0.0 && (total as f64 * unit).is_finite() { unit } else { 1.0 };
        let blocks = ends.iter().scan(0, |last, &[_, prefix]| Some(prefix - std::mem::replace(last, prefix)));
        let blocks: Array<f64> = blocks.map(|weight| weight as f64 * unit).collect();
        let boundaries;
        (boundaries, warning) = split_blocks(&blocks, n, parts, options)?;
        part_ends = boundaries[1..].iter().map(|&block| ends[block as usize - 1][0]).collect();
    }
    ranks.broadcast(0, &mut part_ends);
    let is_warned = ranks.any(warning.is_some());

    let mut part = part_ends.partition_point(|&end| end as usize <= own.start);
    let labels = own.map(|position| {
        part += usize::from(part_ends[part] as usize == position);
        part as u32
    });
    Ok((labels.collect(), is_warned.then_some(if parts > n { Warning::EmptyParts } else { Warning::Unbalanced })))
}

/// The rising positions at which a part may end, of those that follow one of this rank's. Collective.
fn block_ends(
    ranks: &Ranks,
    own: &Range<usize>,
    prefixes: &[i64],
    (n, total): (usize, i64),
    parts: usize,
    options: &Options,
) -> Result<Array<usize>> {
    let targets = Balance::new(&Options { vertex_weights: None, ..*options }, n, parts)?.targets;
    let width = (SINGLES / parts).max(SINGLES_PER_PART);
    if n <= SINGLES.max(width.saturating_mul(parts)) {
        return Ok((own.start + 1..own.end + 1).collect());
    }
    let goals = targets.iter().scan(0.0, |share, target| {
        *share += target / n as f64;
        Some(((*share * total as f64) as i64).clamp(1, total))
    });
    let reached = goals.filter(|&goal| prefixes[0] < goal && goal <= prefixes[own.len()]);
    let ideal = reached.map(|goal| (own.start + prefixes.partition_point(|&prefix| prefix < goal)) as u64);
    let ideal = ranks.gather_on_all(&ideal.collect::<Array<_>>());

    let mut is_end = Array::<bool>::zeroed(own.len());
    let windows = ideal.iter().map(|&ideal| (ideal as usize).saturating_sub(width / 2)..ideal as usize + width / 2);
    // Ends at even steps leave a block for each part, however few vertices have all the weight.
    let steps = (1..=parts).map(|part| fraction_of(n, part, parts)).map(|end| end..end + 1);
    for ends in windows.chain(steps) {
        let local = |end: usize| end.saturating_sub(own.start + 1).min(own.len());
        is_end[local(ends.start)..local(ends.end)].fill(true);
    }
    Ok((own.start + 1..).zip(&is_end).filter(|(_, is_end)| **is_end).map(|(end, _)| end).collect())
}
