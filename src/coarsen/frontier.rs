//! The free neighbours of a growing cluster, and the choice of the next to take.
//!
//! Vertices are numbered from the start of their block. One entry past its end, always taken, stands for all other
//! blocks. Among equals the earliest found wins, which keeps clusters round.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::clustering::Rules;
use crate::Graph;
use crate::runtime::Array;

/// The vertices that one task clusters.
pub(super) struct Block<'a> {
    pub graph: &'a Graph<'a, u32>,
    pub rules: &'a Rules<'a>,
    pub vertices: Range<usize>,
}

pub(super) trait Frontier: Default + Send {
    /// Frees every vertex of a new block.
    fn reset(&mut self, block: &Block);

    fn is_taken(&self, vertex: usize) -> bool;

    /// Takes `seed` as a new cluster, offers its neighbours, and returns the lightest edge worth following from it.
    fn open(&mut self, block: &Block, seed: usize) -> u32;

    /// Offers the neighbours of the cluster's new `member`, and returns its heaviest edge.
    fn offer(&mut self, block: &Block, member: usize) -> u32;

    /// Takes the best candidate that has a mass of at most `room`.
    fn take_best(&mut self, block: &Block, room: f32) -> Option<usize>;

    /// Frees the candidates that were not taken.
    fn close(&mut self);
}

/// For graphs with weights or groups: prefers the candidate that is tied most firmly, outright and for its degree.
#[derive(Default)]
pub(super) struct Rated {
    /// Each vertex's edge weight to the cluster, with [`Self::TAKEN`] set once it is in any cluster.
    connections: Array<u32>,
    /// The reciprocal of each vertex's weighted degree.
    appeals: Array<f32>,
    candidates: Array<u32>,
    count: usize,
    seed: usize,
    least: i32,
}

impl Rated {
    /// Makes a connection negative as an `i32`.
    const TAKEN: u32 = 1 << 31;
    /// An edge lighter than this share of a vertex's heaviest is no reason to cluster it.
    const WEAK_SHARE: f32 = 0.55;
}

impl Frontier for Rated {
    fn reset(&mut self, block: &Block) {
        self.connections.reset(block.vertices.len() + 1, 0);
        self.connections[block.vertices.len()] = Self::TAKEN;
        let weighted_degree = |vertex: usize| match block.graph.edge_weights() {
            Some(weights) => {
                weights[block.graph.row(vertex)].iter().map(|&weight| u64::from(weight)).sum::<u64>() as f32
            }
            None => 1.0,
        };
        self.appeals.clear();
        self.appeals.extend(block.vertices.clone().map(|vertex| 1.0 / weighted_degree(vertex)));
    }

    #[inline]
    fn is_taken(&self, vertex: usize) -> bool {
        self.connections[vertex] >= Self::TAKEN
    }

    #[inline(always)]
    fn open(&mut self, block: &Block, seed: usize) -> u32 {
        self.connections[seed] = Self::TAKEN;
        (self.seed, self.count) = (seed, 0);
        self.least = ((self.offer(block, seed) as f32 * Self::WEAK_SHARE) as i32).max(1);
        self.least as u32
    }

    #[inline(always)]
    fn offer(&mut self, block: &Block, member: usize) -> u32 {
        let (start, length) = (block.vertices.start, block.vertices.len());
        let room = self.count + block.graph.degree(start + member) + 1;
        if self.candidates.len() < room {
            self.candidates.resize(2 * room, 0);
        }
        let (connections, candidates) = (&mut self.connections[..=length], &mut *self.candidates);
        let (mut count, mut heaviest) = (self.count, 0);
        block.graph.for_each_edge(start + member, |neighbor, weight| {
            let neighbor = neighbor.wrapping_sub(start).min(length);
            candidates[count] = neighbor as u32;
            count += usize::from(connections[neighbor] == 0);
            connections[neighbor] = connections[neighbor].saturating_add(weight);
            heaviest = heaviest.max(weight);
        });
        self.count = count;
        heaviest
    }

    #[inline(always)]
    fn take_best(&mut self, block: &Block, room: f32) -> Option<usize> {
        let (rules, start) = (block.rules, block.vertices.start);
        let key = |(index, &candidate): (usize, &u32)| {
            let (connection, vertex) = (self.connections[candidate as usize] as i32, start + candidate as usize);
            let is_allowed =
                (connection >= self.least) & (rules.mass(vertex) <= room) & rules.may_join(start + self.seed, vertex);
            // Positive floats order as their bits do.
            let rating = (connection as f32 * connection as f32 * self.appeals[candidate as usize]).to_bits();
            u64::from(rating * u32::from(is_allowed)) << 32 | u64::from(!(index as u32))
        };
        let best = self.candidates[..self.count].iter().enumerate().map(key).fold(0, u64::max);
        let best = (best >> 32 != 0).then(|| self.candidates[!(best as u32) as usize] as usize)?;
        self.connections[best] = Self::TAKEN;
        Some(best)
    }

    #[inline(always)]
    fn close(&mut self) {
        self.candidates[..self.count].iter().for_each(|&candidate| self.connections[candidate as usize] &= Self::TAKEN);
    }
}

const SLOTS: usize = 64;

/// For the finest level of a plain graph, which is where the time goes: prefers the most edges to the cluster.
///
/// The first candidates found have a slot each in one short array, whose maximum takes a few vector instructions and
/// no branch. Later ones are passed over.
pub(super) struct Counted {
    /// Each vertex's slot, or [`Self::FREE`] or [`Self::TAKEN`].
    slots: Array<u8>,
    /// [`SLOTS`] times each candidate's edges to the cluster, plus more for an earlier slot. The entries past the
    /// slots soak up what is offered to vertices without one.
    scores: [i16; 256],
    candidates: [u32; 256],
    count: u8,
}

impl Counted {
    const TAKEN: u8 = 254;
    const FREE: u8 = 255;
}

impl Default for Counted {
    fn default() -> Self {
        Self { slots: Array::new(), scores: [0; 256], candidates: [0; 256], count: 0 }
    }
}

impl Frontier for Counted {
    fn reset(&mut self, block: &Block) {
        self.slots.reset(block.vertices.len() + 1, Self::FREE);
        self.slots[block.vertices.len()] = Self::TAKEN;
    }

    #[inline]
    fn is_taken(&self, vertex: usize) -> bool {
        self.slots[vertex] == Self::TAKEN
    }

    #[inline(always)]
    fn open(&mut self, block: &Block, seed: usize) -> u32 {
        self.slots[seed] = Self::TAKEN;
        self.scores[..SLOTS].copy_from_slice(&std::array::from_fn::<_, SLOTS, _>(|slot| (SLOTS - 1 - slot) as i16));
        self.count = 0;
        self.offer(block, seed)
    }

    #[inline(always)]
    fn offer(&mut self, block: &Block, member: usize) -> u32 {
        let (start, length) = (block.vertices.start as u32, block.vertices.len());
        let (slots, mut count) = (&mut self.slots[..=length], self.count);
        for &neighbor in block.graph.neighbors(start as usize + member) {
            let neighbor = (neighbor.wrapping_sub(start) as usize).min(length);
            let is_new = (slots[neighbor] == Self::FREE) & (usize::from(count) < SLOTS);
            let slot = select_unpredictable(is_new, count, slots[neighbor]);
            slots[neighbor] = slot;
            self.candidates[usize::from(count)] = neighbor as u32;
            self.scores[usize::from(slot)] = self.scores[usize::from(slot)].wrapping_add(SLOTS as i16);
            count += u8::from(is_new);
        }
        self.count = count;
        1
    }

    #[inline(always)]
    fn take_best(&mut self, _: &Block, room: f32) -> Option<usize> {
        let best = self.scores[..SLOTS].iter().copied().fold(0, i16::max) as usize;
        if best < SLOTS || room < 1.0 {
            return None;
        }
        let slot = !best % SLOTS;
        self.scores[slot] = 0;
        self.slots[self.candidates[slot] as usize] = Self::TAKEN;
        Some(self.candidates[slot] as usize)
    }

    #[inline(always)]
    fn close(&mut self) {
        for &candidate in &self.candidates[..usize::from(self.count)] {
            let slot = &mut self.slots[candidate as usize];
            *slot = select_unpredictable(*slot == Self::TAKEN, Self::TAKEN, Self::FREE);
        }
    }
}
