//! Clustering for meshes: each free vertex in turn grows a small cluster by taking its best-connected neighbours.
//!
//! With clusters of two this is heavy-edge matching (Karypis and Kumar, 1998). Larger ones skip the costliest
//! levels, and come out as triangles, squares and cubes where the mesh has them. Vertices are visited in memory
//! order, in blocks that the graph alone decides and that no cluster crosses, so blocks run in parallel.

use std::ops::Range;

use super::clustering::{Clustering, Rules};
use crate::Graph;
use crate::graph::NONE;
use crate::knob;
use crate::runtime::{Array, Random, mix, parallel};

/// Set in the connection of a vertex that is in a cluster, which makes it negative as an `i32`.
const TAKEN: u32 = 1 << 31;
const LEAST_BLOCK: usize = 2048;
const MOST_BLOCKS: usize = 256;
/// A shuffle stays within windows of this many vertices, to keep their rows in cache.
const SHUFFLE_WINDOW: usize = 1024;

pub(super) fn cluster(graph: &Graph<u32>, rules: &Rules) -> Clustering {
    let n = graph.vertex_count();
    let length = block_length(graph);
    let (mut labels, mut next_member) = (Array::<u32>::zeroed(n), Array::<u32>::zeroed(n));
    let scratch = parallel::ScratchPool::<Scratch>::default();
    let blocks = labels.chunks_mut(length).zip(next_member.chunks_mut(length)).enumerate();
    let mut first_members = parallel::map_items(blocks, |(index, (labels, next_member))| {
        let vertices = index * length..index * length + labels.len();
        scratch.with(|scratch| {
            Block { graph, rules, vertices, labels, next_member, first_member: Array::new(), scratch }.cluster()
        })
    });
    if first_members.len() == 1 {
        let first_member = first_members.pop().unwrap_or_default();
        return Clustering { labels, count: first_member.len(), first_member, next_member };
    }
    let mut first_member = Array::with_capacity(first_members.iter().map(|block| block.len()).sum());
    let mut starts = Array::with_capacity(first_members.len());
    for block in &first_members {
        starts.push(first_member.len() as u32);
        first_member.extend_from_slice(block);
    }
    parallel::for_each_chunk(&mut labels, length, |start, labels| {
        let first_label = starts[start / length];
        labels.iter_mut().for_each(|label| *label += first_label);
    });
    Clustering { labels, count: first_member.len(), first_member, next_member }
}

/// The shortest blocks that few edges cross. A numbering without locality gets one block.
fn block_length(graph: &Graph<u32>) -> usize {
    let n = graph.vertex_count();
    let mut length = n.max(1);
    // The first halving doubles the speed, so it is worth more broken edges than the later ones.
    let mut tolerance = knob!("CROSS1", 0.125);
    while length / 2 >= LEAST_BLOCK.max(n / MOST_BLOCKS) && crossing_share(graph, length.div_ceil(2)) <= tolerance {
        (length, tolerance) = (length.div_ceil(2), knob!("CROSS2", 0.03));
    }
    length
}

/// The share of the edges that join different blocks of `length` vertices, judged by a sample.
pub(super) fn crossing_share(graph: &Graph<u32>, length: usize) -> f32 {
    const SAMPLES: u64 = 128;
    let (mut edges, mut crossing) = (1, 0);
    for vertex in (0..SAMPLES).map(|sample| (mix(0, sample) % graph.vertex_count() as u64) as usize) {
        let start = (vertex / length * length) as u32;
        let neighbors = graph.neighbors(vertex).iter().take(32);
        edges += neighbors.len();
        crossing += neighbors.filter(|&&neighbor| neighbor.wrapping_sub(start) as usize >= length).count();
    }
    crossing as f32 / edges as f32
}

#[derive(Default)]
struct Scratch {
    /// Each vertex's edge weight to the growing cluster. A last entry, always taken, stands for other blocks.
    connections: Array<u32>,
    /// The free neighbours of the growing cluster, in the order found.
    candidates: Array<u32>,
    cluster_masses: Array<f32>,
    /// The reciprocal of each vertex's weighted degree; empty where edges have no weights.
    appeals: Array<f32>,
}

/// One task's share. Vertices are numbered from the block's start, except in the lists of members.
struct Block<'a> {
    graph: &'a Graph<'a, u32>,
    rules: &'a Rules<'a>,
    vertices: Range<usize>,
    labels: &'a mut [u32],
    next_member: &'a mut [u32],
    first_member: Array<u32>,
    scratch: &'a mut Scratch,
}

impl Block<'_> {
    /// Clusters the block, and returns each cluster's first member.
    fn cluster(mut self) -> Array<u32> {
        let length = self.vertices.len();
        self.first_member.reserve(length / self.rules.size + 16);
        self.scratch.cluster_masses.clear();
        self.scratch.connections.reset(length + 1, 0);
        self.scratch.connections[length] = TAKEN;
        self.scratch.appeals.clear();
        if let Some(weights) = self.graph.edge_weights() {
            let weighted_degree = |vertex: usize| {
                weights[self.graph.row(vertex)].iter().fold(0u32, |sum, &weight| sum.saturating_add(weight))
            };
            self.scratch.appeals.extend(self.vertices.clone().map(|vertex| 1.0 / weighted_degree(vertex) as f32));
        }
        let mut random = Random::new(mix(self.rules.seed, self.vertices.start as u64));
        let mut window = Array::new();
        for start in (0..length).step_by(SHUFFLE_WINDOW) {
            window.clear();
            window.extend(start as u32..length.min(start + SHUFFLE_WINDOW) as u32);
            if self.rules.shuffle {
                random.shuffle(&mut window);
            }
            for &seed in &window {
                if self.scratch.connections[seed as usize] < TAKEN {
                    self.grow_from(seed as usize);
                }
            }
        }
        self.first_member
    }

    #[inline]
    fn grow_from(&mut self, seed: usize) {
        let (start, cluster) = (self.vertices.start, self.first_member.len());
        self.scratch.connections[seed] = TAKEN;
        let (mut count, heaviest) = self.offer_neighbors(seed, 0);
        // A light edge is no reason to cluster a vertex that has a much heavier one.
        let least = ((heaviest as f32 * knob!("WEAK", 0.55)) as i32).max(1);
        let mut mass = self.rules.mass(start + seed);
        let (mut newest, mut size) = (seed, 1);
        self.labels[seed] = cluster as u32;
        self.next_member[seed] = NONE;
        while let Some(best) = self.best_candidate(seed, count, least, self.rules.max_mass - mass) {
            self.scratch.connections[best] = TAKEN;
            self.labels[best] = cluster as u32;
            self.next_member[best] = (start + newest) as u32;
            mass += self.rules.mass(start + best);
            (newest, size) = (best, size + 1);
            if size == self.rules.size {
                break;
            }
            count = self.offer_neighbors(best, count).0;
        }
        let Scratch { connections, candidates, .. } = self.scratch;
        candidates[..count].iter().for_each(|&candidate| connections[candidate as usize] &= TAKEN);
        if size > 1 || !self.join_neighbor(seed, least) {
            self.first_member.push((start + newest) as u32);
            self.scratch.cluster_masses.push(mass);
        }
    }

    /// Adds `member`'s edges to the connections. Returns the new number of candidates, and its heaviest edge.
    #[inline(always)]
    fn offer_neighbors(&mut self, member: usize, mut count: usize) -> (usize, u32) {
        let (start, length) = (self.vertices.start, self.vertices.len());
        let room = count + self.graph.degree(start + member) + 1;
        if self.scratch.candidates.len() < room {
            self.scratch.candidates.resize(2 * room, 0);
        }
        let (connections, candidates) = (&mut self.scratch.connections[..=length], &mut *self.scratch.candidates);
        let mut heaviest = 0;
        self.graph.for_each_edge(start + member, |neighbor, weight| {
            let neighbor = neighbor.wrapping_sub(start).min(length);
            candidates[count] = neighbor as u32;
            count += usize::from(connections[neighbor] == 0);
            connections[neighbor] = connections[neighbor].saturating_add(weight);
            heaviest = heaviest.max(weight);
        });
        (count, heaviest)
    }

    /// The candidate that is tied most firmly, outright and for its degree; the earliest of equals, which keeps clusters round.
    #[inline(always)]
    fn best_candidate(&self, seed: usize, count: usize, least: i32, room: f32) -> Option<usize> {
        let start = self.vertices.start;
        let connections = &*self.scratch.connections;
        let candidates = &self.scratch.candidates[..count];
        let keyed = |rating: u32, index: usize| u64::from(rating) << 32 | u64::from(!(index as u32));
        let ratings = candidates.iter().map(|&candidate| (candidate as usize, connections[candidate as usize] as i32));
        let best = if self.rules.masses.is_none() && self.rules.groups.is_none() && self.scratch.appeals.is_empty() {
            let rate = |connection: i32| if connection >= least && room >= 1.0 { connection as u32 } else { 0 };
            ratings.enumerate().map(|(index, (_, connection))| keyed(rate(connection), index)).fold(0, u64::max)
        } else {
            let rate = |(candidate, connection): (usize, i32)| {
                let mass = self.rules.mass(start + candidate);
                let is_allowed =
                    (connection >= least) & (mass <= room) & self.rules.may_join(start + seed, start + candidate);
                // Positive floats order as their bits do.
                (connection as f32 * connection as f32 * self.scratch.appeals.get(candidate).unwrap_or(&1.0)).to_bits()
                    * u32::from(is_allowed)
            };
            ratings.enumerate().map(|(index, candidate)| keyed(rate(candidate), index)).fold(0, u64::max)
        };
        (best >> 32 != 0).then(|| candidates[!(best as u32) as usize] as usize)
    }

    /// Puts a vertex that found no free neighbour into the best cluster beside it, if one has room.
    fn join_neighbor(&mut self, vertex: usize, least: i32) -> bool {
        let start = self.vertices.start;
        let mass = self.rules.mass(start + vertex);
        let mut best = (0.0, NONE);
        self.graph.for_each_edge(start + vertex, |neighbor, weight| {
            if self.vertices.contains(&neighbor) && self.scratch.connections[neighbor - start] >= TAKEN {
                let cluster = self.labels[neighbor - start];
                let joined = self.scratch.cluster_masses[cluster as usize] + mass;
                let rating = weight as f32 * weight as f32 / joined;
                let is_allowed = weight as i32 >= least && joined <= self.rules.max_mass;
                if rating > best.0 && is_allowed && self.rules.may_join(start + vertex, neighbor) {
                    best = (rating, cluster);
                }
            }
        });
        let Some(first) = self.first_member.get_mut(best.1 as usize) else { return false };
        self.labels[vertex] = best.1;
        self.next_member[vertex] = std::mem::replace(first, (start + vertex) as u32);
        self.scratch.cluster_masses[best.1 as usize] += mass;
        true
    }
}
