//! The dual graph of a mesh whose elements are spread over the ranks.
//!
//! Put all nodes in one order, the rarest first. Two elements that share c nodes then share one that is not among the
//! last c − 1 of either: the prefix filter of Chaudhuri, Ganti and Kaushik (2006). So each element goes to the hosts of
//! its first few nodes, and a pair is found at the first node that it shares. However the elements are dealt, a rank
//! receives a few times its share, and the hub of a fan, which comes last, brings no elements together. Short
//! elements may need fewer than c nodes, so each node has its own c: the least that any of its elements needs.

mod elements;
mod hosts;
mod pairs;

use super::communicator::Communicator;
use super::distribution::{Distribution, GlobalId};
use super::mail::Mail;
use super::ranks::Ranks;
use crate::graph::Index;
use crate::runtime::{Array, phase};
use crate::{Options, Result};
use elements::{Elements, Joining};
use hosts::Hosts;

/// One rank's rows of a dual graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DualGraph {
    /// Where the row of each of this rank's elements starts, from zero, and where the last ends.
    pub offsets: Vec<u64>,
    /// Global numbers of elements, from zero and rising within each row.
    pub neighbors: Vec<u64>,
}

/// This rank's rows of [`Mesh::dual_graph`](crate::graph::Mesh::dual_graph) of all ranks' elements, which are numbered
/// in the order of the ranks. Collective.
///
/// Element `e` of this rank has the nodes from `element_ptr[e]` up to `element_ptr[e + 1]` of `element_nodes`.
/// `element_ptr[0]`, zero or one, tells the index base; a rank without elements may give an empty `element_ptr`. Node
/// numbers are global, and need not be consecutive. With [`Options::exact_common_nodes`], two elements are joined
/// just when they share at least `common_nodes` nodes, as in ParMETIS.
///
/// ```
/// use sunder::distributed::{Communicator, dual_graph, simulate};
/// // Two triangles that share an edge, one on each rank.
/// let rows = simulate(2, |rank| dual_graph(rank, &[0, 3], &[[0, 1, 2], [1, 2, 3]][rank.rank()], 2, &Default::default()));
/// assert_eq!(rows[0].clone()?.neighbors, [1]);
/// # Ok::<(), sunder::Error>(())
/// ```
///
/// # Errors
/// When `element_ptr` falls, a node is below the base, or the ranks' settings differ.
pub fn dual_graph<I: Index>(
    communicator: &dyn Communicator,
    element_ptr: &[I],
    element_nodes: &[I],
    common_nodes: usize,
    options: &Options,
) -> Result<DualGraph> {
    Ranks::run(communicator, options, element_ptr.len() + element_nodes.len(), |ranks| {
        let is_exact = options.exact_common_nodes;
        ranks.check_same(&[("common_nodes", common_nodes as u64), ("exact_common_nodes", is_exact.into())])?;
        let mut elements = Elements::checked(element_ptr, element_nodes, is_exact)?;
        let distribution = Distribution::of_counts(ranks, elements.count());
        let joining = Joining { common_nodes, is_exact };
        let hosts = phase("rare nodes", || Hosts::sort_by_rarity(ranks, &mut elements, &joining));

        let own = distribution.range(ranks.rank());
        let (numbers, guests) = hosts.deliver(ranks, elements, own.start)?;
        let least_shared = |node| (hosts.of(node) == ranks.rank()).then(|| hosts.hosted.of(node));
        let pairs = phase("pairs", || pairs::find(&guests, &joining, least_shared));
        drop((guests, hosts));
        let entries = pairs.iter().flatten().map(|pair| pair.map(|guest| numbers[guest as usize]));
        let entries = entries.flat_map(|[low, high]| [[low, high], [high, low]]);
        let mail = Mail::sorted(ranks.size(), entries.map(|entry| (distribution.owner(entry[0]), entry)));
        drop((pairs, numbers));
        Ok(rows_of(&ranks.exchange(&mail).items, own.start, distribution.count(ranks.rank())))
    })
}

/// The `count` rows, from the one numbered `first`, that have the given `[row, column]` entries.
fn rows_of(entries: &[[GlobalId; 2]], first: GlobalId, count: usize) -> DualGraph {
    let (offsets, mut neighbors) = bucket(count, entries.iter().map(|&[row, column]| ((row - first) as usize, column)));
    offsets.windows(2).for_each(|row| neighbors[row[0]..row[1]].sort_unstable());
    let offsets: Array<u64> = offsets.iter().map(|&offset| offset as u64).collect();
    DualGraph { offsets: offsets.into_vec(), neighbors: neighbors.into_vec() }
}

/// Sorts `(row, item)` pairs into `count` rows, keeping each one's in order: where the rows start and end, and the items.
fn bucket<T: bytemuck::Zeroable>(
    count: usize,
    entries: impl Iterator<Item = (usize, T)> + Clone,
) -> (Array<usize>, Array<T>) {
    // Counts go two places up, so that filling moves each row's start into its final place.
    let mut offsets = Array::<usize>::zeroed(count + 2);
    entries.clone().for_each(|(row, _)| offsets[row + 2] += 1);
    (2..offsets.len()).for_each(|row| offsets[row] += offsets[row - 1]);
    let mut items = Array::zeroed(offsets[count + 1]);
    entries.for_each(|(row, item)| {
        items[offsets[row + 1]] = item;
        offsets[row + 1] += 1;
    });
    offsets.pop();
    (offsets, items)
}
