//! Growing the clusters of one block, or of the seam between two.

use super::view::{View, place};
use super::{Grower, Layout, Rules};
use crate::Graph;
use crate::graph::NONE;
use crate::runtime::{Array, Random, checkpoint, mix};

/// A shuffle stays within windows of this many vertices, to keep their rows in cache.
const SHUFFLE_WINDOW: usize = 1024;

/// What is clustered, and by which rules.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub graph: &'a Graph<'a, u32>,
    pub rules: &'a Rules<'a>,
}

/// A cluster as it grows.
pub(super) struct Cluster<'a, const N: usize> {
    rules: &'a Rules<'a>,
    labels: View<'a, u32, N>,
    next_member: View<'a, u32, N>,
    label: u32,
    slot: Slot,
    pub size: usize,
}

impl<const N: usize> Cluster<'_, N> {
    #[inline(always)]
    pub fn add(&mut self, vertex: usize) {
        (*self.labels.at(vertex), *self.next_member.at(vertex)) = (self.label, self.slot.first_member);
        self.slot = Slot { first_member: vertex as u32, mass: self.slot.mass + self.rules.mass(vertex) };
        self.size += 1;
    }

    /// The mass that it may still take.
    #[inline(always)]
    pub fn room(&self) -> f32 {
        self.rules.max_mass - self.slot.mass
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

/// A seed that waits for the seam between its block and another.
#[derive(Clone, Copy)]
pub(super) struct Waiting {
    seed: u32,
    label: u32,
    pub other_block: u32,
}

/// Consecutive vertices, and the clusters of the seeds among them.
#[repr(align(128))] // Against false sharing.
pub(super) struct Block<'a, M> {
    pub start: usize,
    pub marks: &'a mut [M],
    pub labels: &'a mut [u32],
    pub next_member: &'a mut [u32],
    pub slots: Array<Slot>,
}

/// The clustering of `N` blocks, which passes over the vertices of all others.
pub(super) struct Growth<'a, G: Grower, const N: usize> {
    problem: Problem<'a>,
    starts: [usize; N],
    marks: View<'a, G::Mark, N>,
    labels: View<'a, u32, N>,
    next_member: View<'a, u32, N>,
    slots: [&'a mut Array<Slot>; N],
}

impl<'a, G: Grower> Growth<'a, G, 1> {
    /// Clusters `block`, but for the seeds that must wait, which it returns by the other block.
    pub fn of_block(problem: Problem<'a>, layout: Layout, block: &'a mut Block<G::Mark>) -> Array<Waiting> {
        let Block { start, marks, labels, next_member, slots } = block;
        let (starts, vertices) = ([*start], *start..*start + labels.len());
        slots.reserve(labels.len() / 2);
        let (marks, labels, next_member) =
            (View::new(starts, [marks]), View::new(starts, [labels]), View::new(starts, [next_member]));
        let mut growth = Self { problem, starts, marks, labels, next_member, slots: [slots] };

        let (mut grower, mut random) = (G::default(), Random::new(mix(problem.rules.seed, vertices.start as u64)));
        let (mut window, mut waiting) = (Array::new(), Array::new());
        let is_foreign = |vertex: u32| vertex.wrapping_sub(vertices.start as u32) >= vertices.len() as u32;
        for first in vertices.clone().step_by(SHUFFLE_WINDOW) {
            checkpoint();
            window.clear();
            window.extend(first as u32..vertices.end.min(first + SHUFFLE_WINDOW) as u32);
            if problem.rules.shuffle {
                random.shuffle(&mut window);
            }
            for &seed in &window {
                if G::is_taken(*growth.marks.at(seed as usize)) {
                    continue;
                }
                let label = (vertices.start + growth.slots[0].len()) as u32;
                let row = problem.graph.neighbors(seed as usize);
                if layout.sews_seams && row.iter().fold(false, |any, &other| any | is_foreign(other)) {
                    waiting.push(Waiting { seed, label, other_block: NONE });
                    growth.slots[0].push(EMPTY);
                    continue;
                }
                let slot = growth.grow_from(&mut grower, seed as usize, label);
                if slot.first_member != NONE {
                    growth.slots[0].push(slot);
                }
            }
        }
        waiting.retain(|waiting| !G::is_taken(*growth.marks.at(waiting.seed as usize)));
        for Waiting { seed, other_block, .. } in waiting.iter_mut() {
            let mut closest = 0;
            problem.graph.for_each_edge(*seed as usize, |other, weight| {
                closest = closest.max(u64::from(is_foreign(other as u32)) * (u64::from(weight) << 32 | other as u64));
            });
            *other_block = layout.block_of(closest as u32 as usize) as u32;
        }
        waiting.sort_unstable_by_key(|waiting| (waiting.other_block, waiting.label));
        waiting
    }
}

impl<'a, G: Grower> Growth<'a, G, 2> {
    /// Clusters the `seeds` that wait for two `blocks`, the lower first.
    pub fn of_seam(problem: Problem<'a>, blocks: [&'a mut Block<G::Mark>; 2], seeds: [&[Waiting]; 2]) {
        let [low, high] = blocks;
        let starts = [low.start, high.start];
        let mut growth = Self {
            problem,
            starts,
            marks: View::new(starts, [low.marks, high.marks]),
            labels: View::new(starts, [low.labels, high.labels]),
            next_member: View::new(starts, [low.next_member, high.next_member]),
            slots: [&mut low.slots, &mut high.slots],
        };
        let mut grower = G::default();
        for &Waiting { seed, label, .. } in seeds.into_iter().flatten() {
            if !G::is_taken(*growth.marks.at(seed as usize)) {
                let slot = growth.grow_from(&mut grower, seed as usize, label);
                *growth.slot(label).expect("the seed is in one of the blocks") = slot;
            }
        }
    }
}

impl<G: Grower, const N: usize> Growth<'_, G, N> {
    /// `None` if the cluster of `label` has its seed in another task's block.
    #[inline]
    fn slot(&mut self, label: u32) -> Option<&mut Slot> {
        let (block, at) = place(self.starts, label as usize);
        self.slots[block].get_mut(at)
    }

    /// The cluster of `seed`, which is empty if that joins another.
    #[inline(always)]
    fn grow_from(&mut self, grower: &mut G, seed: usize, label: u32) -> Slot {
        let (labels, next_member) = (self.labels.borrow(), self.next_member.borrow());
        let mut cluster = Cluster { rules: self.problem.rules, labels, next_member, label, slot: EMPTY, size: 0 };
        cluster.add(seed);
        let least = grower.grow(self.problem, self.marks.borrow(), seed, &mut cluster);
        let Cluster { slot, size, .. } = cluster;
        if size == 1 && self.join_neighbor(seed, least) { EMPTY } else { slot }
    }

    /// Puts a vertex that found no free neighbour into the best cluster with room, by an edge of weight `least` or more.
    fn join_neighbor(&mut self, vertex: usize, least: u32) -> bool {
        let Problem { graph, rules } = self.problem;
        let (mass, mut best) = (rules.mass(vertex), (0.0, NONE));
        graph.for_each_edge(vertex, |neighbor, weight| {
            if weight >= least && self.marks.get(neighbor).is_some_and(|&mut mark| G::is_taken(mark)) {
                let cluster = *self.labels.at(neighbor);
                let joined = self.slot(cluster).map_or(f32::INFINITY, |slot| slot.mass + mass);
                let rating = weight as f32 * weight as f32 / joined;
                if rating > best.0 && joined <= rules.max_mass && rules.may_join(vertex, neighbor) {
                    best = (rating, cluster);
                }
            }
        });
        let Some(slot) = self.slot(best.1) else { return false };
        slot.mass += mass;
        let next = std::mem::replace(&mut slot.first_member, vertex as u32);
        (*self.labels.at(vertex), *self.next_member.at(vertex)) = (best.1, next);
        true
    }
}
