//! The serial [`Metrics`] of a distributed partition. Sums are taken in fixed point, so no dealing changes a bit.

mod boundary;
mod pieces;

use super::bounds;
use super::communicator::Communicator;
use super::graph::DistributedGraph;
use super::ranks::Ranks;
use super::weights::{checked_amounts, exact_sum};
use crate::metrics::check_labels;
use crate::runtime::Array;
use crate::{Error, Metrics, Options, Result};

/// As the serial [`evaluate`](crate::evaluate), for the `labels` of this rank's vertices. Collective.
///
/// The vertex weights and sizes in `options` are this rank's. All ranks get the same result, which differs from the
/// serial one only in how sums of fractions round.
///
/// # Errors
/// As the serial function, and when the ranks' settings differ.
pub fn evaluate(
    communicator: &dyn Communicator,
    graph: &DistributedGraph,
    parts: usize,
    labels: &[u32],
    options: &Options,
) -> Result<Metrics> {
    Ranks::run(communicator, options, 0, |ranks| {
        graph.check_ranks(ranks)?;
        let owned = graph.local_vertex_count();
        let balance = bounds::balance(ranks, options, owned, parts)?;
        check_labels("part", labels, owned, parts)?;
        let sizes = checked_amounts(ranks, "vertex_sizes", options.vertex_sizes, owned)?;
        // With more parts than vertices, only those in use get memory.
        let (used, labels) =
            if balance.parts < parts { renumber(ranks, labels) } else { (parts, Array::from_slice(labels)) };
        let labels = graph.halo.extended(ranks, &labels);

        let mut metrics = boundary::measure(ranks, graph, used, &labels, sizes);
        let piece_counts = pieces::count(ranks, graph, &labels, used);
        metrics.empty_parts = parts - piece_counts.iter().filter(|&&count| count > 0).count();
        metrics.disconnected_parts = piece_counts.iter().filter(|&&count| count > 1).count();
        let loads = bounds::loads(ranks, &balance.weights, &labels[..owned], used);
        [metrics.min_balance, metrics.balance] = balance.extreme_ratios(&loads);
        Ok(metrics)
    })
}

/// As the serial [`migration`](crate::migration), summed over the ranks, which each give their own vertices. Collective.
///
/// # Errors
/// When the lengths differ, a weight is negative or not finite, or only some ranks with vertices give weights.
pub fn migration(
    communicator: &dyn Communicator,
    before: &[u32],
    after: &[u32],
    weights: Option<&[f64]>,
) -> Result<f64> {
    Ranks::run(communicator, &Options::default(), 0, |ranks| {
        Error::check_length("after", after.len(), before.len())?;
        let weights = checked_amounts(ranks, "vertex_weights", weights, before.len())?;
        let moved = (0..before.len()).filter(|&vertex| before[vertex] != after[vertex]);
        Ok(exact_sum(ranks, moved.map(|vertex| weights.map_or(1.0, |weights| weights[vertex]))))
    })
}

/// How many labels all ranks use, and this rank's `labels` with those numbered consecutively. Collective.
fn renumber(ranks: &Ranks, labels: &[u32]) -> (usize, Array<u32>) {
    let distinct = |mut labels: Array<u32>| {
        labels.sort_unstable();
        labels.dedup();
        labels
    };
    let used = distinct(ranks.gather_on_all(&distinct(Array::from_slice(labels))));
    (used.len(), labels.iter().map(|label| used.partition_point(|other| other < label) as u32).collect())
}
