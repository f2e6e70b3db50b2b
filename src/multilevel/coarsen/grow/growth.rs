//! Clustering a run of blocks: its halves side by side, and then the seam between them.

use super::{Grower, Layout, Rules};
use crate::Graph;
use crate::graph::NONE;
use crate::runtime::{Array, Random, checkpoint, mix, parallel};

/// A shuffle stays within windows of this many vertices, to keep their rows in cache.
const SHUFFLE_WINDOW: usize = 1024;

/// Where the vertices that one task may cluster start. They are numbered from there, except in the lists of members.
#[derive(Clone, Copy)]
pub(super) struct Block<'a> {
    pub graph: &'a Graph<'a, u32>,
    pub rules: &'a Rules<'a>,
    pub start: usize,
}

impl Block<'_> {
    /// The task's number for `vertex`. For another's vertex, that is beyond the end of its arrays.
    #[inline(always)]
    pub fn local(&self, vertex: usize) -> usize {
        vertex.wrapping_sub(self.start)
    }
}

/// A cluster as it grows.
pub(super) struct Cluster<'a> {
    block: &'a Block<'a>,
    labels: &'a mut [u32],
    next_member: &'a mut [u32],
    label: u32,
    slot: Slot,
    pub size: usize,
}

impl Cluster<'_> {
    #[inline(always)]
    pub fn add(&mut self, member: usize) {
        let vertex = self.block.start + member;
        (self.labels[member], self.next_member[member]) = (self.label, self.slot.first_member);
        self.slot = Slot { first_member: vertex as u32, mass: self.slot.mass + self.block.rules.mass(vertex) };
        self.size += 1;
    }

    /// The mass that it may still take.
    #[inline(always)]
    pub fn room(&self) -> f32 {
        self.block.rules.max_mass - self.slot.mass
    }
}

/// A cluster, or the place that is kept for that of a seed which waits. Its label is its index in its block's list,
/// plus the first vertex of that block.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub first_member: u32,
    mass: f32,
}

const EMPTY: Slot = Slot { first_member: NONE, mass: 0.0 };

/// A seed that waits for a task which has all its neighbours.
#[derive(Clone, Copy)]
pub(super) struct Waiting {
    seed: u32,
    label: u32,
    /// Its lowest and highest neighbour.
    reach: [u32; 2],
}

/// The clustering of a run of blocks.
pub(super) struct Growth<'a, G: Grower> {
    pub block: Block<'a>,
    pub layout: Layout,
    pub marks: &'a mut [G::Mark],
    pub labels: &'a mut [u32],
    pub next_member: &'a mut [u32],
    /// A list for each block.
    pub slots: &'a mut [Array<Slot>],
}

impl<G: Grower> Growth<'_, G> {
    /// Clusters the vertices, but for the seeds that must wait longer, which it returns.
    pub fn cluster(mut self) -> Array<Waiting> {
        if self.slots.len() == 1 {
            return self.cluster_block();
        }
        let [first, second] = self.halves();
        let (mut waiting, second) = parallel::join(|| first.cluster(), || second.cluster());
        waiting.extend_from_slice(&second);
        let mut grower = G::default();
        waiting.retain(|&Waiting { seed, label, reach }| {
            let seed = self.block.local(seed as usize);
            let is_free = !G::is_taken(self.marks[seed]);
            if is_free && self.has(reach) {
                *self.slot(label) = self.grow_from(&mut grower, seed, label);
                return false;
            }
            is_free
        });
        waiting
    }

    fn halves(&mut self) -> [Growth<'_, G>; 2] {
        let Self { block, layout, .. } = *self;
        let count = self.slots.len() / 2;
        let middle = Block { start: layout.start(layout.block_of(block.start) + count), ..block };
        let length = middle.start - block.start;
        let (marks, slots) = (self.marks.split_at_mut(length), self.slots.split_at_mut(count));
        let (labels, next) = (self.labels.split_at_mut(length), self.next_member.split_at_mut(length));
        [
            Growth { block, layout, marks: marks.0, labels: labels.0, next_member: next.0, slots: slots.0 },
            Growth { block: middle, layout, marks: marks.1, labels: labels.1, next_member: next.1, slots: slots.1 },
        ]
    }

    fn cluster_block(mut self) -> Array<Waiting> {
        let (Block { graph, rules, start }, length) = (self.block, self.labels.len());
        let (mut grower, mut random) = (G::default(), Random::new(mix(rules.seed, start as u64)));
        let (mut window, mut waiting) = (Array::new(), Array::new());
        self.slots[0].reserve(length / 2);
        for first in (0..length).step_by(SHUFFLE_WINDOW) {
            checkpoint();
            window.clear();
            window.extend(first as u32..length.min(first + SHUFFLE_WINDOW) as u32);
            if rules.shuffle {
                random.shuffle(&mut window);
            }
            for seed in window.iter().map(|&seed| seed as usize) {
                if G::is_taken(self.marks[seed]) {
                    continue;
                }
                let (vertex, label) = ((start + seed) as u32, (start + self.slots[0].len()) as u32);
                if self.layout.sews_seams {
                    let widen = |[lowest, highest]: [u32; 2], &other: &u32| [lowest.min(other), highest.max(other)];
                    let reach = graph.neighbors(start + seed).iter().fold([vertex; 2], widen);
                    if !self.has(reach) {
                        waiting.push(Waiting { seed: vertex, label, reach });
                        self.slots[0].push(EMPTY);
                        continue;
                    }
                }
                let slot = self.grow_from(&mut grower, seed, label);
                if slot.first_member != NONE {
                    self.slots[0].push(slot);
                }
            }
        }
        waiting
    }

    #[inline]
    fn has(&self, vertices: [u32; 2]) -> bool {
        vertices.iter().all(|&vertex| self.block.local(vertex as usize) < self.labels.len())
    }

    #[inline]
    fn slot(&mut self, label: u32) -> &mut Slot {
        let (layout, label) = (self.layout, label as usize);
        if let [slots] = self.slots {
            return &mut slots[self.block.local(label)];
        }
        let block = layout.block_of(label);
        &mut self.slots[block - layout.block_of(self.block.start)][label - layout.start(block)]
    }

    /// The cluster of `seed`, which is empty if that joins another.
    #[inline(always)]
    fn grow_from(&mut self, grower: &mut G, seed: usize, label: u32) -> Slot {
        let Self { block, marks, labels, next_member, .. } = self;
        let mut cluster = Cluster { block, labels, next_member, label, slot: EMPTY, size: 0 };
        cluster.add(seed);
        let least = grower.grow(block, marks, seed, &mut cluster);
        let Cluster { slot, size, .. } = cluster;
        if size == 1 && self.join_neighbor(seed, least) { EMPTY } else { slot }
    }

    /// Puts a vertex that found no free neighbour into the best cluster with room, by an edge of weight `least` or more.
    fn join_neighbor(&mut self, vertex: usize, least: u32) -> bool {
        let block @ Block { graph, rules, start } = self.block;
        let (mass, mut best) = (rules.mass(start + vertex), (0.0, NONE));
        graph.for_each_edge(start + vertex, |neighbor, weight| {
            if weight >= least && self.marks.get(block.local(neighbor)).is_some_and(|&mark| G::is_taken(mark)) {
                let cluster = self.labels[neighbor - start];
                let joined = self.slot(cluster).mass + mass;
                let rating = weight as f32 * weight as f32 / joined;
                if rating > best.0 && joined <= rules.max_mass && rules.may_join(start + vertex, neighbor) {
                    best = (rating, cluster);
                }
            }
        });
        if best.1 == NONE {
            return false;
        }
        let slot = self.slot(best.1);
        slot.mass += mass;
        let next = std::mem::replace(&mut slot.first_member, (start + vertex) as u32);
        (self.labels[vertex], self.next_member[vertex]) = (best.1, next);
        true
    }
}
