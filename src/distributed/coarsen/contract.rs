//! Contracting each cluster to a vertex on its leader's rank.
//!
//! A coarse row lists its neighbours as they are met in the members' rows, with the members in the order of their
//! global numbers. That order is the same on any dealing, and needs no sort.

use std::ops::Range;
use std::sync::Arc;

use bytemuck::Pod;

use super::Level;
use crate::distributed::distribution::{Distribution, GlobalId};
use crate::distributed::halo::Halo;
use crate::distributed::mail::Mail;
use crate::distributed::number_set::NumberSet;
use crate::distributed::ranks::Ranks;
use crate::distributed::shard::Shard;
use crate::graph::{RowBlock, VertexId, VertexWeights, check_size};
use crate::runtime::{self, Array, parallel, prefetch};

/// How many coarse rows one task builds.
const TASK: usize = 2048;

/// The graph of the clusters, given each own vertex's leader. A leader is its own. Collective.
pub(super) fn contract(ranks: &Ranks, fine: &Shard, leaders: Array<GlobalId>) -> Level {
    let (distribution, numbers) = number_clusters(ranks, &fine.halo, leaders);
    let guests = ranks.exchange(&edges_to_send(ranks, fine, &distribution, &numbers));
    let extent = numbers.len();
    check_size(0, fine.edges.size() + guests.items.len()).unwrap_or_else(|error| runtime::resume(error));
    let number = |at: usize| numbers.get(at).copied().unwrap_or_else(|| guests.items[at - extent][1]);
    let (halo, mut parents) = Halo::localize(ranks, distribution, extent + guests.items.len(), number);
    drop(numbers);

    let earlier: usize = guests.letters().filter(|&(rank, _)| rank < ranks.rank()).map(|(_, edges)| edges.len()).sum();
    let guests: Array<Guest> = (guests.items.into_iter().zip(&parents[extent..]))
        .map(|([packed, _], &neighbor)| Guest { cluster: (packed >> 32) as u32, neighbor, weight: packed as u32 })
        .collect();
    parents.truncate(extent);
    parents.shrink_to_fit();
    let members = Members::new(fine, &parents, &guests, earlier, halo.owned);
    let tables = parallel::ScratchPool::<Array<u32>>::default();
    let blocks = parallel::map_blocks(halo.owned, TASK, |clusters| {
        tables.with(|sums| {
            sums.resize(halo.extent(), 0);
            members.rows(clusters, sums)
        })
    });
    drop((members, tables));
    drop(guests);
    let edges = RowBlock::concatenate(blocks, true);

    let constraints = fine.weights.constraints();
    let mut weights = Array::zeroed(halo.owned * constraints);
    for constraint in 0..constraints {
        let values = (0..fine.owned()).map(|vertex| fine.weights.of(vertex)[constraint]);
        let sums = restrict(ranks, &halo, &parents, values, |sum, weight| sum + weight);
        weights.iter_mut().skip(constraint).step_by(constraints).zip(sums).for_each(|(weight, sum)| *weight = sum);
    }
    Level { shard: Shard::new(ranks, Arc::new(halo), edges, VertexWeights::new(weights, constraints)), parents }
}

/// See [`Level::restrict`].
pub(super) fn restrict<T: Pod>(
    ranks: &Ranks,
    coarse: &Halo,
    parents: &[VertexId],
    values: impl Iterator<Item = T>,
    combine: impl Fn(T, T) -> T,
) -> Array<T> {
    let mut combined = Array::zeroed(coarse.extent());
    for (&parent, value) in parents.iter().zip(values) {
        combined[parent as usize] = combine(combined[parent as usize], value);
    }
    let (own, ghosts) = combined.split_at_mut(coarse.owned);
    coarse.collect(ranks, ghosts, |vertex, value| own[vertex] = combine(own[vertex], value));
    combined.truncate(coarse.owned);
    combined
}

/// The dealing of the clusters, and the global number of the cluster of each own vertex and ghost.
fn number_clusters(ranks: &Ranks, fine: &Halo, mut leaders: Array<GlobalId>) -> (Distribution, Array<GlobalId>) {
    let mut count = 0;
    let earlier_leaders: Array<u32> = (leaders.iter().zip(fine.first..))
        .map(|(&leader, own)| {
            count += u32::from(leader == own);
            count.wrapping_sub(1)
        })
        .collect();
    let distribution = Distribution::of_counts(ranks, count as usize).starting_at(fine.distribution.origin());
    let first = distribution.range(ranks.rank()).start;
    let number = |leader: GlobalId| first + GlobalId::from(earlier_leaders[(leader - fine.first) as usize]);

    let foreign = NumberSet::of(leaders.iter().copied().filter(|&leader| fine.own(leader).is_none()));
    let questions =
        Mail { route: fine.distribution.route(foreign.members()), items: Array::from_slice(foreign.members()) };
    let asked = ranks.exchange(&questions);
    let answers: Array<GlobalId> = asked.items.iter().map(|&leader| number(leader)).collect();
    let answers = ranks.send(&asked.route, &answers, &questions.route);
    for leader in leaders.iter_mut() {
        *leader = if fine.own(*leader).is_some() { number(*leader) } else { answers[foreign.place(*leader)] };
    }
    (distribution, fine.extended(ranks, &leaders))
}

/// The edges that leave the own members of other ranks' clusters: each as the cluster's local number there above its
/// weight, and the neighbouring cluster.
fn edges_to_send(ranks: &Ranks, fine: &Shard, clusters: &Distribution, numbers: &[GlobalId]) -> Mail<[u64; 2]> {
    let own = clusters.range(ranks.rank());
    let away = (0..fine.owned()).filter(|&vertex| !own.contains(&numbers[vertex]));
    let away = Mail::sorted(ranks.size(), away.map(|vertex| (clusters.owner(numbers[vertex]), vertex)));
    let mut mail = Mail::default();
    mail.items.reserve(away.items.iter().map(|&vertex| fine.edges.degree(vertex)).sum());
    for (rank, vertices) in away.letters() {
        let (first, before) = (clusters.range(rank).start, mail.items.len());
        for &vertex in vertices {
            fine.edges.for_each_edge(vertex, |neighbor, weight| {
                if numbers[neighbor] != numbers[vertex] {
                    mail.items.push([(numbers[vertex] - first) << 32 | u64::from(weight), numbers[neighbor]]);
                }
            });
        }
        mail.route.add(rank, mail.items.len() - before);
    }
    mail
}

/// An edge of another rank's member of an own cluster.
struct Guest {
    cluster: VertexId,
    neighbor: VertexId,
    weight: u32,
}

/// What makes up the row of each own cluster.
struct Members<'a> {
    fine: &'a Shard<'a>,
    parents: &'a [VertexId],
    guests: &'a [Guest],
    offsets: Array<u32>,
    /// Own vertices and, numbered after them, guests.
    sources: Array<u32>,
}

impl<'a> Members<'a> {
    /// The first `earlier` of the `guests` came from lower ranks.
    fn new(fine: &'a Shard, parents: &'a [VertexId], guests: &'a [Guest], earlier: usize, count: usize) -> Self {
        let owned = fine.owned();
        let visitors = |range: Range<usize>| range.map(move |at| (guests[at].cluster as usize, owned + at));
        let own = (0..owned).map(|vertex| (parents[vertex] as usize, vertex)).filter(|&(cluster, _)| cluster < count);
        let all = visitors(0..earlier).chain(own).chain(visitors(earlier..guests.len()));
        // Counts go two places up, so that filling moves each cluster's start into its final place.
        let mut offsets = Array::<u32>::zeroed(count + 2);
        all.clone().for_each(|(cluster, _)| offsets[cluster + 2] += 1);
        (2..count + 2).for_each(|cluster| offsets[cluster] += offsets[cluster - 1]);
        let mut sources = Array::zeroed(offsets[count + 1] as usize);
        all.for_each(|(cluster, source)| {
            sources[offsets[cluster + 1] as usize] = source as u32;
            offsets[cluster + 1] += 1;
        });
        Self { fine, parents, guests, offsets, sources }
    }

    /// `sums` has an entry for each local number of the coarse graph, all zero before and after.
    fn rows(&self, clusters: Range<usize>, sums: &mut [u32]) -> RowBlock<u32> {
        const AHEAD: usize = 8;
        let (edges, owned) = (&self.fine.edges, self.fine.owned());
        let places =
            |clusters: Range<usize>| self.offsets[clusters.start] as usize..self.offsets[clusters.end] as usize;
        let length = |&source: &u32| if (source as usize) < owned { edges.degree(source as usize) } else { 1 };
        let room = self.sources[places(clusters.clone())].iter().map(length).sum::<usize>() + 1;
        let (mut block, mut end) = (RowBlock::with_capacity(clusters.len(), room, true), 0);
        block.neighbors.resize(room, 0);
        for cluster in clusters {
            let neighbors = &mut *block.neighbors;
            // The cluster itself counts as seen, so the edges inside it add no entry.
            sums[cluster] = 1;
            let mut add = |other: u32, weight: u32| {
                let sum = &mut sums[other as usize];
                neighbors[end] = other;
                end += usize::from(*sum == 0);
                *sum = sum.saturating_add(weight);
            };
            for place in places(cluster..cluster + 1) {
                if let Some(&start) =
                    self.sources.get(place + AHEAD).and_then(|&ahead| edges.offsets().get(ahead as usize))
                {
                    prefetch(edges.adjacency(), start as usize);
                }
                match self.sources[place] as usize {
                    vertex if vertex < owned => {
                        edges.for_each_edge(vertex, |other, weight| add(self.parents[other], weight))
                    }
                    guest => add(self.guests[guest - owned].neighbor, self.guests[guest - owned].weight),
                }
            }
            sums[cluster] = 0;
            let row = &block.neighbors[block.weights.len()..end];
            block.weights.extend(row.iter().map(|&other| std::mem::take(&mut sums[other as usize])));
            block.offsets.push(end as u32);
        }
        block.neighbors.truncate(end);
        block.neighbors.shrink_to_fit();
        block.weights.shrink_to_fit();
        block
    }
}
