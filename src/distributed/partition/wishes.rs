//! For each own vertex, the other part that it is most attached to.

use super::homes::Homes;
use super::placement::{Placement, STALE, Stage};
use crate::distributed::shard::Shard;
use crate::graph::{NONE, PartId};
use crate::runtime::{Array, parallel};

const TASK: usize = 2048;

/// A vertex's edge weights, with the pull of its old part among them.
#[derive(Clone, Copy, Default)]
pub(super) struct Wish {
    /// [`NONE`] if it touches no other part.
    pub part: PartId,
    /// To that part, and to its own.
    pub connection: i64,
    pub inside: i64,
    /// Its share of twice the cut and the migration.
    cost: i64,
}

/// Invariant: the wish of a vertex without the [`STALE`] mark is true.
pub(super) struct Wishes(Array<Wish>);

impl Wishes {
    pub fn new(stage: &Stage, placement: &mut Placement) -> Self {
        let owned = stage.shard.owned();
        placement.marks[..owned].iter_mut().for_each(|mark| *mark |= STALE);
        Self(Array::filled(owned, Wish::default()))
    }

    /// The true wishes of all own vertices.
    pub fn refreshed(&mut self, stage: &Stage, placement: &mut Placement) -> &[Wish] {
        let (Stage { shard, homes, goal, .. }, labels) = (*stage, &*placement.labels);
        let tallies = parallel::ScratchPool::<Tally>::default();
        let blocks = self.0.chunks_mut(TASK).zip(placement.marks.chunks_mut(TASK)).zip((0..).step_by(TASK));
        parallel::map_items(blocks, |((wishes, marks), start)| {
            tallies.with(|tally| {
                tally.sums.resize(goal.parts, 0);
                tally.found.resize(goal.parts + 1, 0);
                for ((wish, mark), vertex) in
                    wishes.iter_mut().zip(marks).zip(start..).filter(|((_, mark), _)| **mark & STALE != 0)
                {
                    (*wish, *mark) = (tally.wish(shard, homes, labels, vertex), *mark & !STALE);
                }
            });
        });
        &self.0
    }

    /// Twice the cut and the migration of the whole graph. Collective.
    pub fn cost(&mut self, stage: &Stage, placement: &mut Placement) -> i64 {
        stage.cycle.ranks.sum([self.refreshed(stage, placement).iter().map(|wish| wish.cost).sum()])[0]
    }
}

/// Like the serial tally, but a row here may weigh more than 32 bits. `sums` is all zeros between uses.
#[derive(Default)]
struct Tally {
    sums: Array<i64>,
    found: Array<PartId>,
}

impl Tally {
    #[inline]
    fn wish(&mut self, shard: &Shard, homes: Option<&Homes>, labels: &[PartId], vertex: usize) -> Wish {
        let (sums, found, own, mut count) = (&mut *self.sums, &mut *self.found, labels[vertex], 0);
        let mut add = |part: PartId, weight: u32| {
            found[count] = part;
            count += usize::from(sums[part as usize] == 0);
            sums[part as usize] += i64::from(weight);
        };
        shard.edges.for_each_edge(vertex, |neighbor, weight| add(labels[neighbor], weight));
        let mut wish = Wish { part: NONE, ..Wish::default() };
        if let Some((home, pull @ 1..)) = homes.map(|homes| homes.pull(shard, vertex)) {
            add(home, pull);
            wish.cost = if home == own { 0 } else { pull.into() };
        }
        wish.inside = std::mem::take(&mut sums[own as usize]);
        for &part in &found[..count] {
            let sum = std::mem::take(&mut sums[part as usize]);
            wish.cost += sum;
            if sum > wish.connection {
                (wish.part, wish.connection) = (part, sum);
            }
        }
        wish
    }
}
