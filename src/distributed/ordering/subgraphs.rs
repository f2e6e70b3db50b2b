//! Several disjoint subgraphs of a distributed graph, and how they are measured and numbered.

use bytemuck::Pod;

use crate::distributed::communicator::Reduction;
use crate::distributed::ranks::Ranks;
use crate::distributed::shard::Shard;
use crate::graph::{VertexId, check_size};
use crate::runtime::{self, Array};

/// A graph that falls into `count` subgraphs, with no edge between them.
#[derive(Clone, Copy)]
pub(super) struct Subgraphs<'a> {
    pub shard: &'a Shard<'a>,
    /// The subgraph of each own vertex.
    pub labels: &'a [u32],
    pub count: usize,
}

impl Subgraphs<'_> {
    /// For each of `count` classes, the sums of `measure` over all ranks' vertices in it. Collective.
    pub fn sum<const N: usize>(
        &self,
        ranks: &Ranks,
        count: usize,
        class: impl Fn(usize) -> usize,
        measure: impl Fn(usize) -> [i64; N],
    ) -> Array<[i64; N]> {
        let mut sums = Array::filled(count, [0; N]);
        for vertex in 0..self.labels.len() {
            sums[class(vertex)].iter_mut().zip(measure(vertex)).for_each(|(sum, amount)| *sum += amount);
        }
        ranks.reduce(sums.as_flattened_mut(), Reduction::Sum);
        sums
    }

    /// The same for the two `sides` and the separator of each subgraph. Collective.
    pub fn sum_by_side<const N: usize>(
        &self,
        ranks: &Ranks,
        sides: &[u8],
        measure: impl Fn(usize) -> [i64; N],
    ) -> Array<[[i64; N]; 3]> {
        let class = |vertex: usize| 3 * self.labels[vertex] as usize + usize::from(sides[vertex]);
        Array::from_slice(self.sum(ranks, 3 * self.count, class, measure).as_chunks().0)
    }
}

/// This rank's own vertices in each subgraph, rising. No edge joins two subgraphs.
pub(super) type Members = [Array<VertexId>];

/// For each own vertex and ghost, the `new_number` of its subgraph and its place among the owner's members, or `none`.
pub(super) fn number<N: Pod>(
    ranks: &Ranks,
    shard: &Shard,
    members: &Members,
    none: N,
    new_number: impl Fn(usize, usize) -> N,
) -> Array<N> {
    let mut numbers = Array::filled(shard.halo.extent(), none);
    for (subgraph, members) in members.iter().enumerate() {
        members.iter().enumerate().for_each(|(at, &vertex)| numbers[vertex as usize] = new_number(subgraph, at));
    }
    shard.halo.update(ranks, &mut numbers);
    numbers
}

/// Where rows of the given `degrees`, with so many `entries` in all, start and end.
pub(super) fn offsets_of(degrees: &[u32], entries: usize) -> Array<u32> {
    check_size(degrees.len(), entries).unwrap_or_else(|error| runtime::resume(error));
    let mut offsets = Array::zeroed(degrees.len() + 1);
    degrees.iter().enumerate().for_each(|(row, degree)| offsets[row + 1] = offsets[row] + degree);
    offsets
}
