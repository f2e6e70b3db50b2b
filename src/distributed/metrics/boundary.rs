//! The cuts and the communication of a distributed partition.

use crate::Metrics;
use crate::distributed::bounds::loads;
use crate::distributed::communicator::Reduction;
use crate::distributed::graph::DistributedGraph;
use crate::distributed::mail::Mail;
use crate::distributed::ranks::Ranks;
use crate::distributed::weights::exact_sum;
use crate::graph::{NONE, VertexWeights};
use crate::runtime::Array;

/// The metrics that the edges between `parts` decide, given the `labels` of the own vertices and ghosts. Collective.
pub(super) fn measure(
    ranks: &Ranks,
    graph: &DistributedGraph,
    parts: usize,
    labels: &[u32],
    sizes: Option<&[f64]>,
) -> Metrics {
    let DistributedGraph { halo, rows } = graph;
    // Sums of huge weights are taken relative to the largest, so that the ratios stay finite.
    let largest = rows.edge_weights().unwrap_or_default().iter().copied().fold(1.0, f64::max);
    let scale = f64::from_bits(ranks.maximum([largest.to_bits() as i64])[0] as u64);

    let (mut cut, mut messages, mut contacts) = (Array::new(), Array::new(), Array::new());
    let (mut strengths, mut last_vertex) = (Array::<[f64; 2]>::zeroed(halo.owned), Array::filled(parts, NONE));
    for (vertex, [leaving, all]) in strengths.iter_mut().enumerate() {
        rows.for_each_edge(vertex, |neighbor, weight| {
            let (part, other) = (labels[vertex], labels[neighbor]);
            *all += weight / scale;
            if other != part {
                *leaving += weight / scale;
                cut.extend((part < other).then_some(weight));
                if std::mem::replace(&mut last_vertex[other as usize], vertex as u32) != vertex as u32 {
                    messages.push(sizes.map_or(1.0, |sizes| sizes[vertex]));
                    contacts.push([part, other]);
                }
            }
        });
    }
    let mut metrics = Metrics {
        cut_edges: ranks.sum([cut.len() as i64])[0] as u64,
        cut_weight: exact_sum(ranks, cut.iter().copied()),
        communication_volume: exact_sum(ranks, messages.iter().copied()),
        max_neighbors: most_neighbors(ranks, contacts),
        ..Metrics::default()
    };

    let by_part = |at: usize| {
        exact_sums(ranks, parts, labels.iter().zip(&strengths).map(|(&part, sums)| (part as usize, sums[at])))
    };
    let counts = loads(ranks, &VertexWeights::UNIT, &labels[..halo.owned], parts);
    for ((leaving, volume), count) in by_part(0).into_iter().zip(by_part(1)).zip(counts) {
        if leaving > 0.0 {
            metrics.normalized_cut += leaving / volume;
            metrics.ratio_cut += leaving / count as f64 * scale;
        }
    }
    metrics
}

/// The most others that one part has among all ranks' `[part, other]` contacts. Collective.
fn most_neighbors(ranks: &Ranks, contacts: Array<[u32; 2]>) -> usize {
    let distinct = |mut contacts: Array<[u32; 2]>| {
        contacts.sort_unstable();
        contacts.dedup();
        contacts
    };
    let contacts = distinct(contacts);
    let addressed = contacts.iter().map(|&contact| (contact[0] as usize % ranks.size(), contact));
    let hosted = distinct(ranks.exchange(&Mail::sorted(ranks.size(), addressed)).items);
    let most = hosted.chunk_by(|left, right| left[0] == right[0]).map(<[_]>::len).max().unwrap_or(0);
    ranks.maximum([most as i64])[0] as usize
}

/// [`exact_sum`] for each of `parts`, of the amounts that come with its number. Collective.
fn exact_sums(ranks: &Ranks, parts: usize, amounts: impl Iterator<Item = (usize, f64)> + Clone) -> Array<f64> {
    const ONE: f64 = (1u64 << 62) as f64;
    const LIMB: u32 = 40;
    // Floats that are not negative order as their bits do, and the first twelve of those are a power of two.
    let mut powers = Array::filled(parts, f64::MIN_POSITIVE.to_bits() as i64);
    amounts.clone().for_each(|(part, amount)| powers[part] = powers[part].max((amount.to_bits() >> 52 << 52) as i64));
    ranks.reduce(&mut powers, Reduction::Maximum);
    let power = |part: usize| f64::from_bits(powers[part] as u64);
    let mut sums = Array::<u128>::zeroed(parts);
    amounts.for_each(|(part, amount)| sums[part] += u128::from((amount / power(part) * ONE) as u64));
    let mut limbs: Array<[i64; 3]> =
        sums.iter().map(|sum| [0, 1, 2].map(|limb| ((sum >> (LIMB * limb)) % (1 << LIMB)) as i64)).collect();
    ranks.reduce(limbs.as_flattened_mut(), Reduction::Sum);
    let joined = |part: usize| limbs[part].iter().rev().fold(0u128, |sum, &limb| (sum << LIMB) + limb as u128);
    (0..parts).map(|part| joined(part) as f64 / ONE * power(part)).collect()
}
