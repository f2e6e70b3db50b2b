//! Growing by the most edges to the cluster, for the finest level of a plain graph, which is where the time goes.
//!
//! The first candidates found have a slot each in one short array, whose maximum takes a few vector instructions and
//! no branch. Later ones are passed over.

use std::hint::select_unpredictable;

use super::{Cluster, Grower, Problem, View};
use crate::Graph;

const SLOTS: usize = 64;
const TAKEN: u8 = 254;
const FREE: u8 = 255;

pub(super) struct Counted {
    /// [`SLOTS`] times each candidate's edges to the cluster, plus more for an earlier slot. The entries past the
    /// slots soak up what is offered to vertices without one.
    scores: [i16; 256],
    candidates: [u32; 256],
    count: u8,
}

impl Default for Counted {
    fn default() -> Self {
        Self { scores: [0; 256], candidates: [0; 256], count: 0 }
    }
}

impl Counted {
    /// Makes candidates of the neighbours of the cluster's new `member`.
    #[inline(always)]
    fn offer<const N: usize>(&mut self, graph: &Graph<u32>, mut slots: View<u8, N>, member: usize) {
        let mut count = self.count;
        for &neighbor in graph.neighbors(member) {
            let Some(mark) = slots.get(neighbor as usize) else { continue };
            let is_new = (*mark == FREE) & (usize::from(count) < SLOTS);
            let slot = select_unpredictable(is_new, count, *mark);
            *mark = slot;
            self.candidates[usize::from(count)] = neighbor;
            self.scores[usize::from(slot)] = self.scores[usize::from(slot)].wrapping_add(SLOTS as i16);
            count += u8::from(is_new);
        }
        self.count = count;
    }

    #[inline(always)]
    fn take_best<const N: usize>(&mut self, mut slots: View<u8, N>) -> Option<usize> {
        let best = self.scores[..SLOTS].iter().copied().fold(0, i16::max) as usize;
        if best < SLOTS {
            return None;
        }
        let slot = !best % SLOTS;
        self.scores[slot] = 0;
        *slots.at(self.candidates[slot] as usize) = TAKEN;
        Some(self.candidates[slot] as usize)
    }
}

impl Grower for Counted {
    /// Its slot, or [`FREE`] or [`TAKEN`].
    type Mark = u8;

    fn mark(_: &Graph<u32>, _: usize) -> u8 {
        FREE
    }

    #[inline]
    fn is_taken(mark: u8) -> bool {
        mark == TAKEN
    }

    #[inline(always)]
    fn grow<const N: usize>(
        &mut self,
        Problem { graph, rules }: Problem,
        mut slots: View<u8, N>,
        seed: usize,
        cluster: &mut Cluster<N>,
    ) -> u32 {
        (*slots.at(seed), self.count) = (TAKEN, 0);
        self.scores[..SLOTS].copy_from_slice(&std::array::from_fn::<_, SLOTS, _>(|slot| (SLOTS - 1 - slot) as i16));
        let mut newest = seed;
        for _ in 1..rules.size.min(rules.max_mass as usize) {
            self.offer(graph, slots.borrow(), newest);
            let Some(best) = self.take_best(slots.borrow()) else { break };
            cluster.add(best);
            newest = best;
        }
        for &candidate in &self.candidates[..usize::from(self.count)] {
            let slot = slots.at(candidate as usize);
            *slot = select_unpredictable(*slot == TAKEN, TAKEN, FREE);
        }
        1
    }
}
