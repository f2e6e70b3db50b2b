//! The multilevel cycle: coarsen, partition the coarsest graph, and refine on the way back up.

use super::homes::Homes;
use super::placement::{Placement, Stage};
use super::plan::Plan;
use super::rebalance::{rebalance, rebalance_connected};
use super::wishes::Wishes;
use super::{bands, coarsest, jet};
use crate::distributed::coarsen::{self, Level, Rules};
use crate::distributed::communicator::Reduction;
use crate::distributed::ranks::Ranks;
use crate::distributed::shard::Shard;
use crate::graph::{PartId, VertexWeights};
use crate::multilevel::contest::best;
use crate::partition::Goal;
use crate::partition::refine::Workspace;
use crate::runtime::{Array, advance, mix, phase};
use crate::{Options, Warning};

/// By how many mean vertices a part of a coarse graph may miss its target.
const COARSE_SLACK: f64 = 1.5;
/// That mean leaves out the vertices above this many times the true one, which finer levels will not split.
const OUTLIER: f64 = 4.0;
/// A step that keeps more than this share of the vertices ends the coarsening.
const STALLED_STEP: f64 = 0.95;
/// However few the parts, a cluster stays light enough for a graph of this many vertices.
const LEAST_RESOLUTION: u64 = 256;
/// How many times parts are connected, with a rebalancing between.
const CONNECTING_ROUNDS: u64 = 4;

/// What stays the same through one call.
pub(super) struct Cycle<'a> {
    pub ranks: &'a Ranks<'a>,
    pub plan: &'a Plan,
    pub options: &'a Options<'a>,
    pub workspace: Workspace,
    finest: &'a Shard<'a>,
    is_skewed: bool,
}

/// The coarse graphs, and the given partition of each graph from the finest on, if there is one.
struct Hierarchy {
    levels: Vec<Level>,
    homes: Vec<Homes>,
}

impl<'a> Cycle<'a> {
    pub fn new(ranks: &'a Ranks, finest: &'a Shard, plan: &'a Plan, options: &'a Options) -> Self {
        Self {
            ranks,
            plan,
            options,
            workspace: Workspace::default(),
            finest,
            is_skewed: finest.has_skewed_degrees(ranks),
        }
    }

    /// The part of each own vertex, and a warning if the parts could not be connected.
    pub fn solve(&self, goal: Goal, homes: Option<Homes>) -> (Array<PartId>, Option<Warning>) {
        let (ranks, finest) = (self.ranks, self.finest);
        if goal.parts == 1 || finest.vertex_count() == 0 {
            return (Array::zeroed(finest.owned()), None);
        }
        let keeps_homes = homes.as_ref().is_some_and(|homes| !homes.are_scattered(ranks, finest, goal.parts));
        let mut hierarchy = self.coarsen(&goal, homes, keeps_homes, false);
        advance(0.4);
        let (top, homes) = (self.top(&hierarchy), hierarchy.homes.last());
        let stage = Stage {
            cycle: self,
            shard: top,
            goal: &self.goal_of_level(&goal, &hierarchy),
            homes,
            seed: self.options.seed,
        };
        let is_whole = hierarchy.levels.is_empty();
        let (labels, warning) = phase("initial partition", || coarsest::partition(&stage, is_whole || keeps_homes));
        if is_whole {
            return (labels, warning);
        }
        advance(0.2);
        let mut placement = Placement::new(&stage, &labels);
        while let Some(level) = hierarchy.levels.pop() {
            placement = placement.projected(ranks, &level, self.top(&hierarchy).owned());
            drop((level, hierarchy.homes.pop()));
            let (shard, homes, depth) = (self.top(&hierarchy), hierarchy.homes.last(), hierarchy.levels.len());
            let (goal, seed) = (&self.goal_of_level(&goal, &hierarchy), mix(!self.options.seed, depth as u64));
            phase("refine", || {
                self.refine(&Stage { cycle: self, shard, goal, homes, seed }, &mut placement, depth == 0)
            });
            advance(0.4 * 0.5f64.powi(depth as i32 + 1));
        }
        let mut labels = placement.labels;
        labels.truncate(finest.owned());
        if self.options.connected { phase("connect", || self.connected(&goal, labels)) } else { (labels, None) }
    }

    fn top<'b>(&'b self, hierarchy: &'b Hierarchy) -> &'b Shard<'b> {
        hierarchy.levels.last().map_or(self.finest, |level| &level.shard)
    }

    /// Coarsens until one rank may take the graph. With `keeps_homes`, no cluster spans two of the given parts.
    fn coarsen(&self, goal: &Goal, homes: Option<Homes>, keeps_homes: bool, is_connected: bool) -> Hierarchy {
        let mut hierarchy = Hierarchy { levels: Vec::new(), homes: homes.into_iter().collect() };
        let fewest =
            (self.plan.vertices_per_part * (goal.parts * goal.constraints.min(4)) as u64).max(LEAST_RESOLUTION);
        loop {
            let (fine, homes, depth) = (self.top(&hierarchy), hierarchy.homes.last(), hierarchy.levels.len());
            let n = fine.vertex_count();
            if fine.size() <= self.plan.gathered_size || n <= fewest {
                return hierarchy;
            }
            // As in the serial engine: six tile a plane grid, and cubes of eight suit higher degrees.
            let size = match depth {
                _ if self.is_skewed => 8,
                0 if 2 * fine.entries > 9 * n => 8,
                0 => 6,
                _ => 4,
            };
            let rules = Rules {
                groups: homes.filter(|_| keeps_homes).map(|homes| &*homes.parts),
                size: n.div_ceil(fewest).min(size) as usize,
                resolution: fewest,
                is_skewed: self.is_skewed,
                is_connected,
                seed: mix(self.options.seed, depth as u64),
            };
            let level = phase("coarsen", || coarsen::step(self.ranks, fine, &rules));
            if level.shard.vertex_count() as f64 > STALLED_STEP * n as f64 {
                return hierarchy;
            }
            let homes = homes.map(|homes| homes.restricted(self.ranks, fine, &level));
            hierarchy.homes.extend(homes);
            hierarchy.levels.push(level);
        }
    }

    /// Insisting on the caller's bounds on a coarse graph would trade cut for a precision that finer ones get for nothing.
    fn goal_of_level(&self, goal: &Goal, hierarchy: &Hierarchy) -> Goal {
        let Some(level) = hierarchy.levels.last() else { return goal.clone() };
        let (shard, mut sums) = (&level.shard, Array::<i64>::zeroed(goal.constraints));
        let n = shard.vertex_count() as f64;
        for vertex in 0..shard.owned() {
            for ((sum, &weight), scale) in sums.iter_mut().zip(shard.weights.of(vertex)).zip(&goal.scales) {
                *sum += if weight as f64 * scale * n <= OUTLIER { weight } else { 0 };
            }
        }
        self.ranks.reduce(&mut sums, Reduction::Sum);
        goal.with_leeway(&sums.iter().map(|&sum| sum as f64 / n).collect::<Array<_>>(), COARSE_SLACK)
    }

    fn refine(&self, stage: &Stage, placement: &mut Placement, is_finest: bool) {
        let work = if is_finest { &self.plan.finest } else { &self.plan.coarse };
        let has_bands = !self.is_skewed && phase("bands", || bands::refine(stage, placement, work));
        if has_bands && placement.is_balanced(stage.goal) {
            return;
        }
        let mut wishes = Wishes::new(stage, placement);
        if !has_bands {
            phase("jet", || jet::refine(stage, placement, &mut wishes, work.jet_rounds));
        }
        phase("balance", || rebalance(stage, placement, &mut wishes, is_finest));
    }

    /// The partition `labels`, with connected parts, and balanced if that can be had too.
    ///
    /// Coarse vertices may be too large for a tight balance. The few fine moves that then mend it seldom break a part,
    /// and the next round shows whether they did.
    fn connected(&self, goal: &Goal, mut labels: Array<PartId>) -> (Array<PartId>, Option<Warning>) {
        let mut rounds = Vec::new();
        for round in 0..CONNECTING_ROUNDS {
            let stage =
                &Stage { cycle: self, shard: self.finest, goal, homes: None, seed: mix(self.options.seed, round) };
            // A fresh start on a coarse graph cuts much more, so it is the last resort.
            let is_last = round + 1 == CONNECTING_ROUNDS;
            let (connected, warning) = self.without_fragments(goal, labels, is_last);
            let mut placement = Placement::new(stage, &connected);
            rounds.push((placement.faults(goal), connected, warning));
            if placement.is_balanced(goal) || is_last {
                break;
            }
            let mut wishes = Wishes::new(stage, &mut placement);
            rebalance_connected(stage, &mut placement, &mut wishes);
            rebalance(stage, &mut placement, &mut wishes, false);
            labels = Array::from_slice(&placement.labels[..self.finest.owned()]);
        }
        let (_, labels, warning) = best(rounds, |&(faults, ..)| faults);
        (labels, warning)
    }

    /// The partition `labels` with connected parts, or a fresh one if it `may_start_afresh` and that is better balanced.
    ///
    /// Connected clusters inside the parts keep every piece of every part as it is. So the serial engine can mend the
    /// pieces on a coarse graph, and what is connected there is connected here.
    fn without_fragments(
        &self,
        goal: &Goal,
        labels: Array<PartId>,
        may_start_afresh: bool,
    ) -> (Array<PartId>, Option<Warning>) {
        let homes = Homes { parts: labels, sizes: VertexWeights::UNIT, price: None };
        let hierarchy = self.coarsen(goal, Some(homes), true, true);
        let (shard, homes) = (self.top(&hierarchy), hierarchy.homes.last());
        let (labels, warning) =
            coarsest::connect(&Stage { cycle: self, shard, goal, homes, seed: self.options.seed }, may_start_afresh);
        let labels = shard.halo.extended(self.ranks, &labels);
        let mut labels = hierarchy.levels.iter().rev().fold(labels, |labels, level| level.project(&labels));
        labels.truncate(self.finest.owned());
        (labels, warning)
    }
}
