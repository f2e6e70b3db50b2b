//! The multilevel partitioner over ranks.
//!
//! A [`cycle`] coarsens the graph where it lies, and gives the [`coarsest`] to the serial engine. On the way back a
//! level is refined by the serial engine too, in [`bands`] around the boundaries, or by [`jet`] where those are too
//! many; [`rebalance`](mod@rebalance) mends what either leaves out of bounds.

mod bands;
mod coarsest;
mod cycle;
mod excerpt;
mod homes;
mod jet;
mod placement;
mod plan;
mod quotient;
mod rebalance;
#[cfg(test)]
mod tests;
mod wishes;

use cycle::Cycle;
use homes::Homes;
use plan::Plan;

use super::bounds;
use super::communicator::Communicator;
use super::graph::DistributedGraph;
use super::ranks::Ranks;
use super::shard::Shard;
use super::weights::{checked_amounts, exact_sum, integer_edges, vertex_weights};
use crate::graph::VertexWeights;
use crate::metrics::{Balance, check_labels, renumber};
use crate::partition::Goal;
use crate::runtime::Array;
use crate::{Error, Objective, Options, Result, Warning};

/// One rank's share of a partition.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DistributedPartition {
    /// The part of each of this rank's vertices, counted from zero.
    pub labels: Vec<u32>,
    /// The weight of the edges between parts, in the whole graph.
    pub cut: f64,
    /// How the whole partition falls short of what was asked, if it does.
    pub warning: Option<Warning>,
}

/// Cuts `graph` into `parts` balanced parts with few edges between them, as [`part_kway`](crate::part_kway) does.
/// Collective.
///
/// The result depends on neither the number of ranks, nor the dealing of the rows, nor the threads. Arrays in
/// `options` that have an entry for each vertex have this rank's; all else must be the same on every rank, except for
/// `threads` and `progress`.
///
/// ```
/// use sunder::distributed::{Communicator, DistributedGraph, part_kway, simulate};
///
/// // A path of four vertices, of which rank 0 has one and rank 1 has three.
/// let rows: [(&[u32], &[u32]); 2] = [(&[0, 1], &[1]), (&[0, 2, 4, 5], &[0, 2, 1, 3, 2])];
/// let cuts = simulate(2, |world| {
///     let ((row_ptr, col_idx), options) = (rows[world.rank()], sunder::Options::default());
///     let graph = DistributedGraph::from_csr(world, &[0, 1, 4], row_ptr, col_idx, None, &options)?;
///     part_kway(world, &graph, 2, &options).map(|partition| partition.cut)
/// });
/// assert_eq!(cuts, [Ok(1.0), Ok(1.0)]);
/// ```
///
/// # Errors
/// As the serial function; when the ranks' settings differ; and when `options` ask for fixed vertices, groups, the
/// volume objective or fewer neighbours.
pub fn part_kway(
    communicator: &dyn Communicator,
    graph: &DistributedGraph,
    parts: usize,
    options: &Options,
) -> Result<DistributedPartition> {
    partition(communicator, graph, parts, None, &Plan::of(options.preset), options)
}

/// Improves and rebalances the partition in which this rank's vertices have `labels`. Collective.
///
/// If that already meets the bounds in `options`, with no empty part, the cut does not grow, unless connected parts
/// are asked for.
///
/// # Errors
/// As [`part_kway`], and when a label is not below `parts`.
pub fn refine(
    communicator: &dyn Communicator,
    graph: &DistributedGraph,
    parts: usize,
    labels: &[u32],
    options: &Options,
) -> Result<DistributedPartition> {
    partition(communicator, graph, parts, Some(Given { labels, cut_cost: None }), &Plan::of(options.preset), options)
}

/// A balanced partition with a small cut that moves little away from `labels`. Collective.
///
/// It lowers `cut_cost` × the cut + the `vertex_sizes` of the vertices that change parts. So `cut_cost` is about the
/// number of times that the cut edges will be communicated before the next repartitioning. Unless it is above 1,000,
/// moving every vertex counts as at least 0.7 of the cut, so that no chance gain in cut moves most of the graph.
///
/// # Errors
/// As [`refine`], and when `cut_cost` is not positive and finite.
pub fn repartition(
    communicator: &dyn Communicator,
    graph: &DistributedGraph,
    parts: usize,
    labels: &[u32],
    cut_cost: f64,
    options: &Options,
) -> Result<DistributedPartition> {
    let given = Given { labels, cut_cost: Some(cut_cost) };
    partition(communicator, graph, parts, Some(given), &Plan::of(options.preset), options)
}

/// A caller's partition, and what a unit of cut costs beside a unit of migration, if that costs anything.
#[derive(Clone, Copy)]
struct Given<'a> {
    labels: &'a [u32],
    cut_cost: Option<f64>,
}

fn partition(
    communicator: &dyn Communicator,
    graph: &DistributedGraph,
    parts: usize,
    given: Option<Given>,
    plan: &Plan,
    options: &Options,
) -> Result<DistributedPartition> {
    Ranks::run(communicator, options, graph.rows.size(), |ranks| {
        graph.check_ranks(ranks)?;
        check_settings(ranks, given, options)?;
        let balance = bounds::balance(ranks, options, graph.halo.owned, parts)?.with_floors(options)?;
        let (edges, edge_unit) = integer_edges(ranks, graph);
        let finest = Shard::new(ranks, graph.halo.clone(), edges, balance.weights.view());
        let solve = |homes: Option<Homes>| {
            let (labels, warning) = Cycle::new(ranks, &finest, plan, options).solve(Goal::of(&balance), homes);
            judged(ranks, graph, &balance, labels, warning)
        };
        let Some(Given { labels, cut_cost }) = given else { return Ok(solve(None)) };

        check_labels("part", labels, graph.halo.owned, parts)?;
        let names = (balance.parts < parts).then(|| names_in_play(ranks, labels, balance.parts));
        let place =
            |label: &u32| names.as_ref().map_or(*label, |names| names.partition_point(|name| name < label) as u32);
        let mut homes = Homes { parts: labels.iter().map(place).collect(), sizes: VertexWeights::UNIT, price: None };
        let mut size_unit = 0.0;
        if let Some(cut_cost) = cut_cost {
            let sizes = checked_amounts(ranks, "vertex_sizes", options.vertex_sizes, labels.len())?;
            let (sizes, units) =
                vertex_weights(ranks, &Options { vertex_weights: sizes, ..Options::default() }, labels.len())?;
            (homes.sizes, size_unit) = (sizes, units[0]);
            homes.price = Some(homes::Price::new(cut_cost, size_unit, edge_unit));
        }
        let mut partition = solve(Some(homes));
        if let Some(names) = &names {
            partition.labels.iter_mut().for_each(|label| *label = names[*label as usize]);
        } else if !options.connected {
            // The cycle sees rounded weights and loose bounds on its way, so the promise is checked here.
            let kept = judged(ranks, graph, &balance, Array::from_slice(labels), None);
            let moved =
                (0..labels.len()).filter(|&vertex| size_unit > 0.0 && labels[vertex] != partition.labels[vertex]);
            let moved = exact_sum(ranks, moved.map(|vertex| options.vertex_sizes.map_or(1.0, |sizes| sizes[vertex])));
            if kept.warning.is_none()
                && (partition.warning.is_some() || kept.cut <= partition.cut + moved / cut_cost.unwrap_or(1.0))
            {
                return Ok(kept);
            }
        }
        Ok(partition)
    })
}

fn check_settings(ranks: &Ranks, given: Option<Given>, options: &Options) -> Result<()> {
    let refused = [
        (options.fixed.is_some(), "fixed vertices"),
        (options.groups.is_some(), "groups"),
        (options.minimize_neighbors, "minimize_neighbors"),
        (options.objective != Objective::Cut, "the volume objective"),
    ];
    if let Some((_, name)) = refused.iter().find(|(is_set, _)| *is_set) {
        return Err(Error::argument(format!("the distributed partitioner cannot honour {name}")));
    }
    let cut_cost = given.and_then(|given| given.cut_cost);
    if let Some(cut_cost) = cut_cost.filter(|&cost| !(cost > 0.0 && cost.is_finite())) {
        return Err(Error::argument(format!("cut_cost is {cut_cost}, but must be positive and finite")));
    }
    ranks.check_same(&[
        ("the function", u64::from(given.is_some()) + u64::from(cut_cost.is_some())),
        ("cut_cost", cut_cost.map_or(0, f64::to_bits)),
        ("preset", options.preset as u64),
        ("seed", options.seed),
        ("attempts", options.attempts.max(1) as u64),
        ("connected", options.connected.into()),
    ])
}

/// With more parts than vertices only `count` are in play: those given, and the lowest of the others. They rise.
fn names_in_play(ranks: &Ranks, labels: &[u32], count: usize) -> Array<u32> {
    let all = ranks.gather_on_all(labels);
    let (used, places) = renumber(&all);
    let mut names = Array::<u32>::zeroed(used);
    places.iter().zip(&all).for_each(|(&place, &name)| names[place as usize] = name);
    let unused: Array<u32> = (0..).filter(|name| names.binary_search(name).is_err()).take(count - used).collect();
    names.extend_from_slice(&unused);
    names.sort_unstable();
    names
}

/// The finished partition, with its cut in the caller's weights.
fn judged(
    ranks: &Ranks,
    graph: &DistributedGraph,
    balance: &Balance,
    labels: Array<u32>,
    warning: Option<Warning>,
) -> DistributedPartition {
    let (rows, all) = (&graph.rows, &*graph.halo.extended(ranks, &labels));
    // Each edge counts at its end in the lower part.
    let counted = (0..labels.len())
        .flat_map(|vertex| rows.row(vertex).filter(move |&at| all[vertex] < all[rows.adjacency()[at] as usize]));
    let cut = match rows.edge_weights() {
        Some(weights) => exact_sum(ranks, counted.map(|at| weights[at])),
        None => ranks.sum([counted.count() as i64])[0] as f64,
    };
    DistributedPartition {
        warning: bounds::judge(ranks, balance, &labels).max(warning),
        labels: labels.into_vec(),
        cut,
    }
}
