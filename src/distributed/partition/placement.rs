//! A partition under refinement, spread over the ranks as its graph is.

use super::cycle::Cycle;
use super::homes::Homes;
use crate::distributed::bounds;
use crate::distributed::coarsen::Level;
use crate::distributed::communicator::Reduction;
use crate::distributed::ranks::Ranks;
use crate::distributed::shard::Shard;
use crate::graph::{PartId, VertexId, VertexWeights};
use crate::partition::Goal;
use crate::runtime::Array;

/// One level's graph, and what holds for its partitions.
#[derive(Clone, Copy)]
pub(super) struct Stage<'a> {
    pub cycle: &'a Cycle<'a>,
    pub shard: &'a Shard<'a>,
    pub goal: &'a Goal,
    pub homes: Option<&'a Homes>,
    pub seed: u64,
}

/// An own vertex, and the part that it goes to.
pub(super) type Move = (VertexId, PartId);

/// The mark of a vertex that may have a neighbour in another part.
pub(super) const FRONTIER: u8 = 1;
/// The mark of a vertex that has moved, or whose neighbour has, since its wish was worked out.
pub(super) const STALE: u8 = 2;

/// Invariants: the ghosts' labels are their owners'; `loads` and `sizes` are the whole graph's, on every rank; both
/// ends of every cut edge have the [`FRONTIER`] mark on their own ranks; and no ghost has a mark.
pub(super) struct Placement {
    pub labels: Array<PartId>,
    pub marks: Array<u8>,
    /// The weight of each part, at `[part * constraints + constraint]`.
    pub loads: Array<i64>,
    /// How many vertices each part has.
    pub sizes: Array<i64>,
}

impl Placement {
    /// From the `labels` of the own vertices. Collective.
    pub fn new(stage: &Stage, labels: &[PartId]) -> Self {
        let (ranks, shard, parts) = (stage.cycle.ranks, stage.shard, stage.goal.parts);
        let all = shard.halo.extended(ranks, labels);
        let mut marks = Array::zeroed(all.len());
        for (vertex, &label) in labels.iter().enumerate() {
            let is_outer = shard.edges.neighbors(vertex).iter().any(|&neighbor| all[neighbor as usize] != label);
            marks[vertex] = if is_outer { FRONTIER } else { 0 };
        }
        let [loads, sizes] =
            [&shard.weights, &VertexWeights::UNIT].map(|weights| bounds::loads(ranks, weights, labels, parts));
        Self { labels: all, marks, loads, sizes }
    }

    /// The same partition one level finer than `level`, where this rank has `owned` vertices. Collective.
    pub fn projected(mut self, ranks: &Ranks, level: &Level, owned: usize) -> Self {
        level.shard.halo.update(ranks, &mut self.marks);
        let (labels, mut marks) = (level.project(&self.labels), level.project(&self.marks));
        marks[owned..].fill(0);
        let sizes = bounds::loads(ranks, &VertexWeights::UNIT, &labels[..owned], self.sizes.len());
        Self { labels, marks, sizes, ..self }
    }

    /// Makes every rank's `moves`. Collective.
    pub fn apply(&mut self, stage: &Stage, moves: &[Move]) {
        let (ranks, Shard { halo, edges, weights, .. }, goal) = (stage.cycle.ranks, stage.shard, stage.goal);
        let mut changes = Array::<i64>::zeroed(self.loads.len() + goal.parts);
        for &(vertex, to) in moves {
            let vertex = vertex as usize;
            for (part, sign) in [(std::mem::replace(&mut self.labels[vertex], to) as usize, -1), (to as usize, 1)] {
                goal.entries(part).zip(weights.of(vertex)).for_each(|(at, weight)| changes[at] += sign * weight);
                changes[self.loads.len() + part] += sign;
            }
            self.marks[vertex] = FRONTIER | STALE;
            edges.neighbors(vertex).iter().for_each(|&neighbor| self.marks[neighbor as usize] = FRONTIER | STALE);
        }
        ranks.reduce(&mut changes, Reduction::Sum);
        self.loads.iter_mut().chain(self.sizes.iter_mut()).zip(changes).for_each(|(sum, change)| *sum += change);
        halo.update(ranks, &mut self.labels);
        let (own, ghosts) = self.marks.split_at_mut(halo.owned);
        halo.collect(ranks, ghosts, |vertex, mark| own[vertex] |= mark);
        ghosts.fill(0);
    }

    /// The moves that lead back to the `labels` of the own vertices.
    pub fn moves_to(&self, labels: &[PartId]) -> Array<Move> {
        (0..).zip(labels.iter().copied()).filter(|&(vertex, label)| self.labels[vertex as usize] != label).collect()
    }

    pub fn is_balanced(&self, goal: &Goal) -> bool {
        self.loads.iter().enumerate().all(|(at, &load)| goal.violation(at, load) == 0)
    }

    /// Orders partitions of one graph: those with fewer empty parts first, and then the better balanced.
    pub fn faults(&self, goal: &Goal) -> (usize, u64) {
        // Floats that are not negative order as their bits do.
        (self.sizes.iter().filter(|&&size| size == 0).count(), goal.excess(&self.loads).abs().to_bits())
    }
}
