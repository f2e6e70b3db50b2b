//! Clustering for meshes: each free vertex in turn grows a small cluster by taking its best-connected neighbours.
//!
//! With clusters of two this is heavy-edge matching (Karypis and Kumar, 1998). Larger ones skip the costliest
//! levels, and come out as triangles, squares and cubes where the mesh has them. Vertices are visited in memory
//! order, in blocks that the graph alone decides and that no cluster crosses, so blocks run in parallel.

mod counted;
mod rated;
mod star;

use std::ops::Range;

use counted::Counted;
use rated::{Paired, Rated};
use star::Star;

use super::clustering::{Clustering, Rules};
use crate::Graph;
use crate::graph::NONE;
use crate::runtime::{Array, Random, checkpoint, mix, parallel};

/// The share of the edges that may cross between two blocks, which double the speed, and between more.
pub(super) const CROSSING_TWO_BLOCKS: f32 = 0.25;
const CROSSING_MORE_BLOCKS: f32 = 0.03;
/// The same for halving a block so long that all other threads would wait for it.
const CROSSING_LONG_BLOCKS: f32 = 0.15;
const LONG_BLOCK: usize = 50_000;
const LEAST_BLOCK: usize = 2048;
const MOST_BLOCKS: usize = 256;
/// A shuffle stays within windows of this many vertices, to keep their rows in cache.
const SHUFFLE_WINDOW: usize = 1024;

/// The vertices that one task clusters. They are numbered from its start, except in the lists of members.
struct Block<'a> {
    graph: &'a Graph<'a, u32>,
    rules: &'a Rules<'a>,
    vertices: Range<usize>,
}

impl Block<'_> {
    /// The block's number for `vertex`. One number past its end, always taken, stands for all other blocks.
    #[inline(always)]
    fn local(&self, vertex: usize) -> usize {
        vertex.wrapping_sub(self.vertices.start).min(self.vertices.len())
    }
}

/// A way to pick a cluster's members. Among equals the earliest found wins, which keeps clusters round.
trait Grower: Default + Send {
    /// Frees every vertex of a new block.
    fn reset(&mut self, block: &Block);

    fn is_taken(&self, vertex: usize) -> bool;

    /// Takes `seed`, which `cluster` has, and adds more. Returns the lightest edge worth following from the seed.
    fn grow(&mut self, block: &Block, seed: usize, cluster: &mut Cluster) -> u32;
}

/// A cluster as it grows.
struct Cluster<'a> {
    block: &'a Block<'a>,
    labels: &'a mut [u32],
    next_member: &'a mut [u32],
    label: u32,
    newest: u32,
    size: usize,
    mass: f32,
}

impl Cluster<'_> {
    #[inline(always)]
    fn add(&mut self, member: usize) {
        let vertex = self.block.vertices.start + member;
        (self.labels[member], self.next_member[member]) = (self.label, self.newest);
        (self.newest, self.size, self.mass) = (vertex as u32, self.size + 1, self.mass + self.block.rules.mass(vertex));
    }

    /// The mass that it may still take.
    #[inline(always)]
    fn room(&self) -> f32 {
        self.block.rules.max_mass - self.mass
    }
}

/// `is_simplicial` says that the graph is a mesh of triangles or tetrahedra.
pub(super) fn cluster(graph: &Graph<u32>, rules: &Rules, is_simplicial: bool) -> Clustering {
    let is_plain = graph.edge_weights().is_none() && rules.masses.is_none() && rules.groups.is_none();
    match (is_plain, rules.size) {
        (true, 4..) if is_simplicial => cluster_with::<Star>(graph, rules),
        (true, _) => cluster_with::<Counted>(graph, rules),
        (false, 2) => cluster_with::<Paired>(graph, rules),
        (false, _) => cluster_with::<Rated>(graph, rules),
    }
}

fn cluster_with<G: Grower>(graph: &Graph<u32>, rules: &Rules) -> Clustering {
    let n = graph.vertex_count();
    let blocks = blocks(graph, rules);
    let lengths = || blocks.iter().map(|block| block.len());
    let (mut labels, mut next_member) = (parallel::tabulate(n, |_| 0), parallel::tabulate(n, |_| 0));
    let growers = parallel::ScratchPool::<G>::default();
    let shares = parallel::split_lengths(&mut labels, lengths())
        .into_iter()
        .zip(parallel::split_lengths(&mut next_member, lengths()));
    let mut first_members = parallel::map_items(shares.zip(&blocks), |((labels, next_member), vertices)| {
        let block = Block { graph, rules, vertices: vertices.clone() };
        let (first_member, masses) = (Array::with_capacity(labels.len() / 2), Array::with_capacity(labels.len() / 2));
        growers.with(|grower| Growth { block, grower, labels, next_member, first_member, masses }.cluster())
    });
    if first_members.len() == 1 {
        let first_member = first_members.pop().unwrap_or_default();
        return Clustering { labels, count: first_member.len(), first_member, next_member };
    }
    let starts: Array<u32> =
        first_members.iter().scan(0, |end, block| Some(std::mem::replace(end, *end + block.len() as u32))).collect();
    let first_member = parallel::concatenate(first_members);
    parallel::map_items(
        parallel::split_lengths(&mut labels, lengths()).into_iter().zip(starts),
        |(labels, first_label)| {
            labels.iter_mut().for_each(|label| *label += first_label);
        },
    );
    Clustering { labels, count: first_member.len(), first_member, next_member }
}

/// The shortest blocks that few edges cross. A numbering without locality gets one block.
fn blocks(graph: &Graph<u32>, rules: &Rules) -> Array<Range<usize>> {
    let n = graph.vertex_count();
    let mut length = n.max(1);
    let tolerance = |length: usize| match length {
        _ if length == n => CROSSING_TWO_BLOCKS,
        LONG_BLOCK.. => CROSSING_LONG_BLOCKS,
        _ => CROSSING_MORE_BLOCKS,
    };
    while length / 2 >= LEAST_BLOCK.max(n / MOST_BLOCKS)
        && crossing_share(graph, length.div_ceil(2)) <= tolerance(length)
    {
        length = length.div_ceil(2);
    }
    // A seam that stayed in place from level to level would look like a cheaper cut than it is, so seams wander.
    let wanders = length < n && rules.masses.is_some();
    let first = if wanders { 1 + Random::new(rules.seed).below(length) } else { length };
    std::iter::once(0..first.min(n))
        .chain((first..n).step_by(length).map(|start| start..n.min(start + length)))
        .collect()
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

/// The clustering of one block.
struct Growth<'a, G> {
    block: Block<'a>,
    grower: &'a mut G,
    labels: &'a mut [u32],
    next_member: &'a mut [u32],
    first_member: Array<u32>,
    /// The mass of each cluster.
    masses: Array<f32>,
}

impl<G: Grower> Growth<'_, G> {
    /// Clusters the block, and returns each cluster's first member.
    fn cluster(mut self) -> Array<u32> {
        let Block { rules, ref vertices, .. } = self.block;
        let (length, mut random) = (vertices.len(), Random::new(mix(rules.seed, vertices.start as u64)));
        self.grower.reset(&self.block);
        let mut window = Array::new();
        for start in (0..length).step_by(SHUFFLE_WINDOW) {
            checkpoint();
            window.clear();
            window.extend(start as u32..length.min(start + SHUFFLE_WINDOW) as u32);
            if rules.shuffle {
                random.shuffle(&mut window);
            }
            for &seed in &window {
                if !self.grower.is_taken(seed as usize) {
                    self.grow_from(seed as usize);
                }
            }
        }
        self.first_member
    }

    #[inline]
    fn grow_from(&mut self, seed: usize) {
        let Self { block, labels, next_member, .. } = self;
        let label = self.first_member.len() as u32;
        let mut cluster = Cluster { block, labels, next_member, label, newest: NONE, size: 0, mass: 0.0 };
        cluster.add(seed);
        let least = self.grower.grow(block, seed, &mut cluster);
        let Cluster { newest, size, mass, .. } = cluster;
        if size > 1 || !self.join_neighbor(seed, least) {
            self.first_member.push(newest);
            self.masses.push(mass);
        }
    }

    /// Puts a vertex that found no free neighbour into the best cluster with room, by an edge of weight `least` or more.
    fn join_neighbor(&mut self, vertex: usize, least: u32) -> bool {
        let Block { graph, rules, ref vertices } = self.block;
        let (start, mass) = (vertices.start, rules.mass(vertices.start + vertex));
        let mut best = (0.0, NONE);
        graph.for_each_edge(start + vertex, |neighbor, weight| {
            if weight >= least && vertices.contains(&neighbor) && self.grower.is_taken(neighbor - start) {
                let cluster = self.labels[neighbor - start];
                let joined = self.masses[cluster as usize] + mass;
                let rating = weight as f32 * weight as f32 / joined;
                if rating > best.0 && joined <= rules.max_mass && rules.may_join(start + vertex, neighbor) {
                    best = (rating, cluster);
                }
            }
        });
        let Some(first) = self.first_member.get_mut(best.1 as usize) else { return false };
        self.labels[vertex] = best.1;
        self.next_member[vertex] = std::mem::replace(first, (start + vertex) as u32);
        self.masses[best.1 as usize] += mass;
        true
    }
}
