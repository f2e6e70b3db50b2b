//! Growing by edge weight, for coarse levels and for graphs with weights or groups.
//!
//! The best candidate is the one tied most firmly to the cluster, outright and for its degree.

use std::hint::select_unpredictable;

use super::{Block, Cluster, Grower};
use crate::Graph;
use crate::runtime::Array;

/// An edge lighter than this share of a vertex's heaviest is no reason to cluster it.
const WEAK_SHARE: f32 = 0.55;

/// The lightest edge worth following from a vertex whose heaviest is `heaviest`.
#[inline(always)]
fn least_weight(heaviest: u32) -> u32 {
    ((heaviest as f32 * WEAK_SHARE) as u32).max(1)
}

/// A number that orders candidates as their ratings do, or zero for one that is not allowed.
#[inline(always)]
fn rating(connection: f32, appeal: f32, is_allowed: bool) -> u32 {
    // Positive floats order as their bits do.
    (connection * connection * appeal).to_bits() * u32::from(is_allowed)
}

/// The reciprocal of a vertex's weighted degree, or one where edges have no weights.
#[inline]
fn appeal(graph: &Graph<u32>, vertex: usize) -> f32 {
    graph.edge_weights().map_or(1.0, |_| 1.0 / graph.weighted_degree(vertex) as f32)
}

/// For clusters of two, which most levels have: the partner is known after one look at the seed's edges.
#[derive(Default)]
pub(super) struct Paired;

impl Grower for Paired {
    /// Its appeal, or zero once it is taken.
    type Mark = f32;

    #[inline]
    fn mark(graph: &Graph<u32>, vertex: usize) -> f32 {
        appeal(graph, vertex)
    }

    #[inline]
    fn is_taken(mark: f32) -> bool {
        mark == 0.0
    }

    #[inline(always)]
    fn grow(&mut self, block: &Block, appeals: &mut [f32], seed: usize, cluster: &mut Cluster) -> u32 {
        let (rules, start, room) = (block.rules, block.start, cluster.room());
        appeals[seed] = 0.0;
        let (mut best, mut heaviest) = ((0, 0, 0), 0);
        block.graph.for_each_edge(start + seed, |neighbor, weight| {
            let is_allowed = (rules.mass(neighbor) <= room) & rules.may_join(start + seed, neighbor);
            let candidate = block.local(neighbor);
            let rating = rating(weight as f32, appeals.get(candidate).copied().unwrap_or(0.0), is_allowed);
            best = select_unpredictable(rating > best.0, (rating, candidate, weight), best);
            heaviest = heaviest.max(weight);
        });
        let (least, (_, partner, weight)) = (least_weight(heaviest), best);
        if weight >= least {
            appeals[partner] = 0.0;
            cluster.add(partner);
        }
        least
    }
}

#[derive(Clone, Copy)]
pub(super) struct Tie {
    /// A vertex's edge weight to the cluster, with [`Rated::TAKEN`] set once it is in any cluster.
    connection: u32,
    appeal: f32,
}

/// For larger clusters.
#[derive(Default)]
pub(super) struct Rated {
    candidates: Array<u32>,
    count: usize,
}

impl Rated {
    /// Makes a connection negative as an `i32`.
    const TAKEN: u32 = 1 << 31;

    /// Makes candidates of the neighbours of the cluster's new `member`, and returns its heaviest edge.
    #[inline(always)]
    fn offer(&mut self, block: &Block, ties: &mut [Tie], member: usize) -> u32 {
        let room = self.count + block.graph.degree(block.start + member) + 1;
        if self.candidates.len() < room {
            self.candidates.resize(2 * room, 0);
        }
        let (candidates, mut count, mut heaviest) = (&mut *self.candidates, self.count, 0);
        block.graph.for_each_edge(block.start + member, |neighbor, weight| {
            let neighbor = block.local(neighbor);
            if let Some(Tie { connection, .. }) = ties.get_mut(neighbor) {
                candidates[count] = neighbor as u32;
                count += usize::from(*connection == 0);
                *connection = connection.saturating_add(weight);
            }
            heaviest = heaviest.max(weight);
        });
        self.count = count;
        heaviest
    }

    /// The best candidate that may join `seed`, with a connection of at least `least` and a mass of at most `room`.
    #[inline(always)]
    fn best(&self, block: &Block, ties: &[Tie], seed: usize, least: u32, room: f32) -> Option<usize> {
        let (rules, start) = (block.rules, block.start);
        let key = |(index, &candidate): (usize, &u32)| {
            let Tie { connection, appeal } = ties[candidate as usize];
            let (connection, vertex) = (connection as i32, start + candidate as usize);
            let is_allowed =
                (connection >= least as i32) & (rules.mass(vertex) <= room) & rules.may_join(start + seed, vertex);
            let rating = rating(connection as f32, appeal, is_allowed);
            u64::from(rating) << 32 | u64::from(!(index as u32))
        };
        let best = self.candidates[..self.count].iter().enumerate().map(key).fold(0, u64::max);
        (best >> 32 != 0).then(|| self.candidates[!(best as u32) as usize] as usize)
    }
}

impl Grower for Rated {
    type Mark = Tie;

    #[inline]
    fn mark(graph: &Graph<u32>, vertex: usize) -> Tie {
        Tie { connection: 0, appeal: appeal(graph, vertex) }
    }

    #[inline]
    fn is_taken(mark: Tie) -> bool {
        mark.connection >= Self::TAKEN
    }

    #[inline(always)]
    fn grow(&mut self, block: &Block, ties: &mut [Tie], seed: usize, cluster: &mut Cluster) -> u32 {
        (ties[seed].connection, self.count) = (Self::TAKEN, 0);
        let least = least_weight(self.offer(block, ties, seed));
        while let Some(best) = self.best(block, ties, seed, least, cluster.room()) {
            ties[best].connection = Self::TAKEN;
            cluster.add(best);
            if cluster.size == block.rules.size {
                break;
            }
            self.offer(block, ties, best);
        }
        self.candidates[..self.count].iter().for_each(|&candidate| ties[candidate as usize].connection &= Self::TAKEN);
        least
    }
}
