//! The two kinds of pass over a pair of parts.

use super::{Rank, Slate, TwoWay};
use crate::kernels::Pass;
use crate::partition::refine::Scales;

/// A pass that moves vertices both ways.
pub(super) struct Improvement<'s, 'a, S, L> {
    pub search: &'s mut TwoWay<'a, S, L>,
    /// How far it may go downhill, in multiples of `edges`: the most edge weight that a moved vertex has.
    pub depth: f32,
    pub edges: i32,
}

impl<S: Scales, L: Slate> Pass for Improvement<'_, '_, S, L> {
    type Rank = Rank;

    #[inline]
    fn rank(&self) -> Rank {
        self.search.rank()
    }

    #[inline]
    fn step(&mut self, best: Rank) -> bool {
        if (-self.search.gain - best.1) as f32 > self.depth * self.edges as f32 && best.0 == 0.0 {
            return false;
        }
        let Some(position) = self.search.choose_move() else { return false };
        self.edges = self.edges.max(-self.search.scratch.reached[position as usize].interior_gain);
        self.search.try_move(position as usize);
        true
    }

    #[inline]
    fn keep(&mut self) {
        self.search.keep();
    }

    #[inline]
    fn roll_back(&mut self) {
        self.search.roll_back();
    }
}

/// A pass that moves vertices off side 1 until side 0 is full.
pub(super) struct Growth<'s, 'a, S, I> {
    pub search: &'s mut TwoWay<'a, S>,
    pub seeds: I,
}

impl<S: Scales, I: Iterator<Item = usize>> Pass for Growth<'_, '_, S, I> {
    type Rank = Rank;

    fn rank(&self) -> Rank {
        self.search.rank()
    }

    fn step(&mut self, _: Rank) -> bool {
        let Self { search, seeds } = self;
        while search.scales.tilt() > -search.scales.room().max(0.0) {
            let (classes, scarcest, second) =
                (search.scales.classes(), search.scales.scarcest_class(), search.parts[1]);
            let queued = (0..classes).find_map(|step| search.best_move((scarcest + step) % classes, 1));
            let next = queued.map(|(position, _)| position as usize).or_else(|| {
                let seed = seeds.find(|&seed| search.label(seed) == second && search.instance.is_free(seed))?;
                Some(search.position(seed).unwrap_or_else(|| search.reach(seed, second)))
            });
            let Some(position) = next else { break };
            let reached = &mut search.scratch.reached[position];
            if search.scales.allows(&search.instance.graph.weights, reached.vertex as usize, 1) {
                search.try_move(position);
                return true;
            }
            reached.round = search.round;
        }
        false
    }

    fn keep(&mut self) {
        self.search.keep();
    }

    fn roll_back(&mut self) {
        self.search.roll_back();
    }
}
