//! Making several subgraphs into one new graph, in which they follow one another and every rank has an even share.

use std::sync::Arc;

use bytemuck::Pod;

use super::subgraphs::{Members, number, offsets_of};
use crate::Graph;
use crate::distributed::communicator::Reduction;
use crate::distributed::distribution::{Distribution, GlobalId};
use crate::distributed::halo::Halo;
use crate::distributed::mail::Mail;
use crate::distributed::ranks::Ranks;
use crate::distributed::shard::Shard;
use crate::graph::VertexWeights;
use crate::runtime::Array;

/// The new graph, without edge weights.
pub(super) struct Spread {
    pub shard: Shard<'static>,
    /// What came with each own vertex.
    pub tags: Array<u64>,
    /// The first global number of each subgraph, and where the last ends.
    pub starts: Array<GlobalId>,
}

impl Spread {
    /// Spreads the subgraphs that `members` induce, with the `tags` of the own vertices. Collective.
    pub fn new(ranks: &Ranks, shard: Shard, members: &Members, tags: &[u64]) -> Self {
        // The rows in flight are the peak of the ordering's memory, so their numbers are short where they can be.
        if shard.halo.distribution.origin() + shard.vertex_count() <= u32::MAX.into() {
            Self::in_width(ranks, shard, members, tags, |number| number as u32)
        } else {
            Self::in_width(ranks, shard, members, tags, |number| number)
        }
    }

    fn in_width<N: Pod + Eq + Into<GlobalId> + Sync>(
        ranks: &Ranks,
        shard: Shard,
        members: &Members,
        tags: &[u64],
        narrow: impl Fn(GlobalId) -> N,
    ) -> Self {
        let mut firsts: Array<i64> = members.iter().map(|members| members.len() as i64).collect();
        let mut counts = firsts.clone();
        ranks.scan(&mut firsts);
        ranks.reduce(&mut counts, Reduction::Sum);
        let (origin, none) = (shard.halo.distribution.origin(), narrow(GlobalId::MAX));
        let mut starts = Array::filled(1, origin);
        counts.iter().for_each(|&count| starts.push(starts[starts.len() - 1] + count as GlobalId));
        let distribution = Distribution::even(starts[members.len()] - origin, ranks.size()).starting_at(origin);
        let new_number = |subgraph: usize, at: usize| narrow(starts[subgraph] + firsts[subgraph] as u64 + at as u64);
        let numbers = number(ranks, &shard, members, none, new_number);

        let sent = || members.iter().flatten().map(|&vertex| vertex as usize);
        let (mut heads, mut columns) = (Mail::default(), Mail::default());
        heads.items = Array::with_capacity(members.iter().map(|members| members.len()).sum());
        columns.items = Array::zeroed(sent().map(|vertex| shard.edges.degree(vertex)).sum::<usize>() + 1);
        let (mut owner, mut end) = (0, 0);
        for vertex in sent() {
            let (number, start) = (numbers[vertex].into(), end);
            for &neighbor in shard.edges.neighbors(vertex) {
                columns.items[end] = numbers[neighbor as usize];
                end += usize::from(numbers[neighbor as usize] != none);
            }
            if !distribution.range(owner).contains(&number) {
                owner = distribution.owner(number);
            }
            heads.push(owner, [(number - distribution.range(owner).start) as u32, (end - start) as u32]);
            columns.route.add(owner, end - start);
        }
        let arrived = ranks.exchange(&heads);
        let carry = |values: Array<u64>| {
            let mut placed = Array::zeroed(arrived.items.len());
            let values = ranks.send(&heads.route, &values, &arrived.route);
            arrived.items.iter().zip(values).for_each(|(&[row, _], value)| placed[row as usize] = value);
            placed
        };
        let tags = carry(sent().map(|vertex| tags[vertex]).collect());
        let mut weights = VertexWeights::UNIT;
        if ranks.any(!shard.weights.is_unit()) {
            let carried = carry(sent().map(|vertex| shard.weights.first(vertex) as u64).collect());
            weights = VertexWeights::new(carried.iter().map(|&weight| weight as i64).collect(), 1);
        }
        drop((numbers, shard, heads));

        let received = ranks.exchange(&columns).items;
        drop(columns);
        let (halo, neighbors) = Halo::localize(ranks, distribution, received.len(), |at| received[at].into());
        drop(received);
        Self { shard: Shard::new(ranks, Arc::new(halo), sort_rows(&arrived.items, &neighbors), weights), tags, starts }
    }
}

/// The graph whose rows came in the order of their `[row, degree]` heads, which is runs of consecutive rows.
fn sort_rows(heads: &[[u32; 2]], mut neighbors: &[u32]) -> Graph<'static, u32> {
    let mut degrees = Array::zeroed(heads.len());
    heads.iter().for_each(|&[row, degree]| degrees[row as usize] = degree);
    let (offsets, mut sorted) = (offsets_of(&degrees, neighbors.len()), Array::zeroed(neighbors.len()));
    for run in heads.chunk_by(|head, next| head[0] + 1 == next[0]) {
        let row = run[0][0] as usize;
        let room = &mut sorted[offsets[row] as usize..offsets[row + run.len()] as usize];
        room.copy_from_slice(neighbors.split_off(..room.len()).expect("the degrees count the neighbours"));
    }
    Graph::from_parts(offsets, sorted, None)
}
