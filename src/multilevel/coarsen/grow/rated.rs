//! Growing by edge weight, for coarse levels and for graphs with weights or groups.
//!
//! The best candidate is the one tied most firmly to the cluster, outright and for its degree.

use std::hint::select_unpredictable;

use super::{Cluster, Grower, Problem, Rules, View};
use crate::Graph;
use crate::graph::RowBlock;
use crate::multilevel::coarsen::clustering::{appeal, least_weight, rating};
use crate::runtime::{Array, parallel};

/// The edges worth following from each vertex. An edge may be so from one end alone.
pub(super) fn strong_edges(graph: &Graph<u32>) -> Graph<'static, u32> {
    let weights = graph.edge_weights().unwrap_or_default();
    let n = graph.vertex_count();
    let blocks = parallel::map_blocks(n, parallel::share(n, 2 * graph.task_length()), |vertices| {
        let mut block = RowBlock::with_capacity(vertices.len(), 0, true);
        for vertex in vertices {
            let least = least_weight(weights[graph.row(vertex)].iter().copied().fold(0, u32::max));
            graph.for_each_edge(vertex, |neighbor, weight| {
                if weight >= least {
                    block.neighbors.push(neighbor as u32);
                    block.weights.push(weight);
                }
            });
            block.end_row();
        }
        block
    });
    RowBlock::concatenate(blocks, true)
}

/// Where edges have no weights, all vertices have the same.
#[inline]
fn appeal_of(graph: &Graph<u32>, vertex: usize) -> f32 {
    graph.edge_weights().map_or(1.0, |_| appeal(graph.weighted_degree(vertex)))
}

/// For clusters of two, which most levels have: the partner is known after one look at the seed's edges.
#[derive(Default)]
pub(super) struct Paired;

impl Grower for Paired {
    /// Its appeal, or zero once it is taken.
    type Mark = f32;

    #[inline]
    fn mark(graph: &Graph<u32>, vertex: usize) -> f32 {
        appeal_of(graph, vertex)
    }

    #[inline]
    fn is_taken(mark: f32) -> bool {
        mark == 0.0
    }

    #[inline(always)]
    fn grow<const N: usize>(
        &mut self,
        Problem { graph, rules }: Problem,
        mut appeals: View<f32, N>,
        seed: usize,
        cluster: &mut Cluster<N>,
    ) -> u32 {
        let room = cluster.room();
        *appeals.at(seed) = 0.0;
        let (mut best, mut heaviest) = ((0, 0, 0), 0);
        graph.for_each_edge(seed, |neighbor, weight| {
            let is_allowed = (rules.mass(neighbor) <= room) & rules.may_join(seed, neighbor);
            let rating = rating(weight as f32, appeals.get(neighbor).map_or(0.0, |appeal| *appeal), is_allowed);
            best = select_unpredictable(rating > best.0, (rating, neighbor, weight), best);
            heaviest = heaviest.max(weight);
        });
        let (least, (_, partner, weight)) = (least_weight(heaviest), best);
        if weight >= least {
            *appeals.at(partner) = 0.0;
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
    fn offer<const N: usize>(&mut self, graph: &Graph<u32>, mut ties: View<Tie, N>, member: usize) -> u32 {
        let room = self.count + graph.degree(member) + 1;
        if self.candidates.len() < room {
            self.candidates.resize(2 * room, 0);
        }
        let (candidates, mut count, mut heaviest) = (&mut *self.candidates, self.count, 0);
        graph.for_each_edge(member, |neighbor, weight| {
            if let Some(Tie { connection, .. }) = ties.get(neighbor) {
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
    fn best<const N: usize>(
        &self,
        rules: &Rules,
        mut ties: View<Tie, N>,
        seed: usize,
        least: u32,
        room: f32,
    ) -> Option<usize> {
        let key = |(index, &candidate): (usize, &u32)| {
            let Tie { connection, appeal } = *ties.at(candidate as usize);
            let (connection, vertex) = (connection as i32, candidate as usize);
            let is_allowed = (connection >= least as i32) & (rules.mass(vertex) <= room) & rules.may_join(seed, vertex);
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
        Tie { connection: 0, appeal: appeal_of(graph, vertex) }
    }

    #[inline]
    fn is_taken(mark: Tie) -> bool {
        mark.connection >= Self::TAKEN
    }

    #[inline(always)]
    fn grow<const N: usize>(
        &mut self,
        Problem { graph, rules }: Problem,
        mut ties: View<Tie, N>,
        seed: usize,
        cluster: &mut Cluster<N>,
    ) -> u32 {
        (ties.at(seed).connection, self.count) = (Self::TAKEN, 0);
        let least = least_weight(self.offer(graph, ties.borrow(), seed));
        while let Some(best) = self.best(rules, ties.borrow(), seed, least, cluster.room()) {
            ties.at(best).connection = Self::TAKEN;
            cluster.add(best);
            if cluster.size == rules.size {
                break;
            }
            self.offer(graph, ties.borrow(), best);
        }
        self.candidates[..self.count]
            .iter()
            .for_each(|&candidate| ties.at(candidate as usize).connection &= Self::TAKEN);
        least
    }
}
