//! Nested dissection of a distributed graph.
//!
//! All subgraphs of one depth are separated together, as one disconnected graph that is spread evenly over the ranks.
//! A subgraph that has become small is a *piece*, and goes to one rank for the serial ordering. Sizes alone decide
//! that, so neither the ranks nor the leaves asked for can change the order.

mod band;
mod dissection;
mod pieces;
mod separators;
mod spread;
mod subgraphs;
#[cfg(test)]
mod tests;
mod top_tree;
mod visit;

use super::communicator::{Communicator, Reduction};
use super::graph::DistributedGraph;
use super::mail::Mail;
use super::ranks::Ranks;
use super::shard::Shard;
use super::weights::vertex_weights;
use crate::graph::{MAX_VERTICES, VertexWeights};
use crate::runtime::{Array, parallel};
use crate::{Error, Options, Result};
use dissection::Dissection;

/// The most vertices plus entries of a piece, and of a coarse graph that one rank separates.
const PIECE_SIZE: u64 = 1 << 20;
/// An ordering is this many times the work of one pass over the graph, so threads pay off on smaller graphs.
const WORK_PER_ENTRY: usize = 4;
/// The vertices plus entries for each vertex that are assumed of other ranks' rows, in choosing how many threads to start.
const USUAL_ROW_SIZE: u64 = 16;
/// Where some vertices weigh nothing, the weights are raised to about this total, so that those may weigh one.
const LEAST_TOTAL_BESIDE_ZEROS: i64 = 1 << 29;

/// One rank's share of a fill-reducing ordering, and the top of its separator tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DistributedOrdering {
    /// The new global position, from zero, of each of this rank's vertices.
    pub positions: Vec<u64>,
    /// How many vertices each node of a complete binary tree has: the leaves, then the separators level by level from
    /// the bottom, each level from left to right. A count may be zero. The same on all ranks.
    ///
    /// Positions follow the tree in postorder, and no edge joins the subtrees of two siblings.
    pub sizes: Vec<u64>,
}

/// Orders `graph` by nested dissection, and gives the top of the tree with so many `leaves`. Collective.
///
/// The positions are the same for any number of leaves, as for any ranks. Of `options`, the vertex weights are this
/// rank's, and the preset, attempts, leaf size and seed must be the same on all. The ordering is always
/// [`shallow`](Options::shallow).
///
/// ```
/// use sunder::distributed::{Communicator, DistributedGraph, nested_dissection, simulate};
/// // A path of five vertices, of which the first rank has three.
/// let rows: [(&[i32], &[i32]); 2] = [(&[0, 1, 3, 5], &[1, 0, 2, 1, 3]), (&[0, 2, 3], &[2, 4, 3])];
/// let orderings = simulate(2, |rank| {
///     let ((row_ptr, col_idx), options) = (rows[rank.rank()], sunder::Options::default());
///     let graph = DistributedGraph::from_csr(rank, &[0, 3, 5], row_ptr, col_idx, None, &options)?;
///     nested_dissection(rank, &graph, 2, &options)
/// });
/// assert_eq!(orderings[0].clone()?.sizes.iter().sum::<u64>(), 5);
/// # Ok::<(), sunder::Error>(())
/// ```
///
/// # Errors
/// When `leaves` is not a power of two, an option is out of range, or the ranks' settings differ.
pub fn nested_dissection(
    communicator: &dyn Communicator,
    graph: &DistributedGraph,
    leaves: usize,
    options: &Options,
) -> Result<DistributedOrdering> {
    // A rank with few rows, or none, may still be given a whole piece.
    let piece = graph.halo.distribution.total().saturating_mul(USUAL_ROW_SIZE).min(PIECE_SIZE);
    let work = WORK_PER_ENTRY * graph.rows.size().max(piece as usize);
    Ranks::run(communicator, options, work, |ranks| order(ranks, graph, leaves, PIECE_SIZE, options))
}

fn order(
    ranks: &Ranks,
    graph: &DistributedGraph,
    leaves: usize,
    piece_size: u64,
    options: &Options,
) -> Result<DistributedOrdering> {
    graph.check_ranks(ranks)?;
    options.refuse_multilevel_constraints("an ordering or a separator")?;
    if !leaves.is_power_of_two() || leaves > MAX_VERTICES {
        return Err(Error::argument(format!("leaves is {leaves}, but must be a power of two up to 2^30")));
    }
    ranks.check_same(&[
        ("leaves", leaves as u64),
        ("preset", options.preset as u64),
        ("attempts", options.attempts as u64),
        ("leaf_size", options.leaf_size as u64),
        ("seed", options.seed),
    ])?;
    let halo = &graph.halo;
    let weights = positive_weights(ranks, options, halo.owned)?;
    let whole = Shard::new(ranks, halo.clone(), graph.rows.with_weights(None), weights);
    let (placed, mut sizes) = Dissection::run(ranks, whole, leaves, piece_size, options)?;
    ranks.reduce(&mut sizes, Reduction::Sum);

    let addressed = placed.iter().map(|&placed| (halo.distribution.owner(placed[0]), placed));
    let placed = ranks.exchange(&Mail::sorted(ranks.size(), addressed)).items;
    let mut positions = Array::zeroed(halo.owned);
    placed.iter().for_each(|&[vertex, position]| positions[(vertex - halo.first) as usize] = position);
    let sizes: Array<u64> = sizes.iter().map(|&size| size as u64).collect();
    Ok(DistributedOrdering { positions: positions.into_vec(), sizes: sizes.into_vec() })
}

/// The weights in `options` of this rank's `owned` vertices, none of them zero. Collective.
fn positive_weights(ranks: &Ranks, options: &Options, owned: usize) -> Result<VertexWeights<'static>> {
    let (weights, _) = vertex_weights(ranks, options, owned)?;
    let has_zero = (0..owned).any(|vertex| weights.first(vertex) == 0);
    let [total, ranks_with_zeros] = ranks.sum([weights.totals(owned)[0], has_zero.into()]);
    if ranks_with_zeros == 0 {
        return Ok(weights);
    }
    let scale = (LEAST_TOTAL_BESIDE_ZEROS / total).max(1);
    Ok(VertexWeights::new(parallel::tabulate(owned, |vertex| (weights.first(vertex) * scale).max(1)), 1))
}
