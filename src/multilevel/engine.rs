//! The multilevel cycle: coarsen, partition the coarsest graph, and refine on the way back up.
//!
//! Most of the time goes into the finest levels, but the shape of the cut is settled on the coarse ones. So several
//! contenders solve a middling level independently, and are carried up together until only the best is left.

use super::initial::{bisect_recursively, grow_bisection};
use super::presets::{Plan, Plans};
use super::refine::{self, Workspace};
use super::state::{Instance, State};
use crate::coarsen::{Coarsening, Hierarchy};
use crate::knob;
use crate::runtime::{Array, advance, mix, parallel};

/// What stays the same through one call.
#[derive(Clone, Copy)]
pub(crate) struct Engine<'a> {
    pub plans: &'a Plans,
    pub workspace: &'a Workspace,
    /// Whether the caller's graph has skewed degrees.
    pub is_skewed: bool,
    /// Whether this partitions a coarse graph, for which the limits are not yet strict.
    pub is_initial: bool,
    /// The fraction of the whole call that one partition stands for.
    pub share: f64,
}

impl Engine<'_> {
    pub fn with_share(&self, share: f64) -> Self {
        Self { share: self.share * share, ..*self }
    }

    fn plan(&self, instance: Instance) -> &Plan {
        match (instance.goal.parts, self.is_initial) {
            (2, true) => &self.plans.initial,
            (2, false) => &self.plans.bisection,
            _ => &self.plans.k_way,
        }
    }

    /// A partition of a graph with at least one vertex.
    pub fn partition(&self, instance: Instance, seed: u64) -> State {
        let plan = self.plan(instance);
        let n = instance.graph.vertex_count();
        let coarsest = plan.vertices_per_part * instance.goal.parts;
        let coarsest =
            if instance.goal.parts > 2 { coarsest.max((n as f64 * knob!("KMIN", 0.005)) as usize) } else { coarsest };
        let contest =
            if plan.contenders > 1 { coarsest.max((n as f64 * plan.contest_scale) as usize) } else { coarsest };
        let coarsening = Coarsening {
            stop: contest,
            resolution: coarsest,
            sizes: plan.cluster_sizes,
            propagation_rounds: if self.is_skewed { plan.propagation_rounds } else { 0 },
            shuffle: knob!("SHUFFLE", 0) == 1,
            seed,
        };
        let hierarchy = Hierarchy::new(instance.graph, instance.fixed, &coarsening);
        advance(0.4 * self.share);

        let middle = Instance { graph: hierarchy.top(), fixed: hierarchy.groups(), ..instance };
        let is_finest = hierarchy.depth() == 0;
        let contenders = parallel::map(plan.contenders, |contender| {
            let seed = mix(seed, contender as u64);
            let coarsening =
                Coarsening { stop: coarsest, sizes: [plan.cluster_sizes[2]; 3], shuffle: true, seed, ..coarsening };
            let hierarchy = Hierarchy::new(middle.graph, middle.fixed, &coarsening);
            let top = Instance { graph: hierarchy.top(), fixed: hierarchy.groups(), ..instance };
            let first = self.first_partition(top, plan, is_finest && hierarchy.depth() == 0, seed);
            self.ascend(hierarchy, instance, plan, is_finest, [first].into_iter().collect(), seed)
        });
        advance(0.2 * self.share);
        let best = self.ascend(hierarchy, instance, plan, true, contenders, seed);
        advance(0.4 * self.share);
        best
    }

    fn first_partition(&self, instance: Instance, plan: &Plan, is_finest: bool, seed: u64) -> State {
        let goal = self.goal_of_level(instance, is_finest);
        let relaxed = Instance { goal: &goal, ..instance };
        if goal.parts == 2 {
            let mut state = grow_bisection(relaxed, plan.growths, &plan.refinement.two_way, self.workspace, seed);
            if !state.is_balanced(&goal) {
                self.refine(relaxed, &mut state, plan, seed);
            }
            return state;
        }
        let labels = bisect_recursively(&Self { is_initial: true, share: 0.0, ..*self }, instance, seed);
        let mut state = State::new(instance.graph, labels, goal.parts);
        self.refine(relaxed, &mut state, plan, seed);
        state
    }

    /// Carries partitions of the top of `hierarchy` down to its finest graph, and returns the best.
    fn ascend(
        &self,
        mut hierarchy: Hierarchy,
        whole: Instance,
        plan: &Plan,
        ends_finest: bool,
        mut states: Array<State>,
        seed: u64,
    ) -> State {
        let budget = whole.graph.vertex_count() as f64 * plan.contest_budget;
        loop {
            if states.len() > 1 {
                let goal = self
                    .goal_of_level(Instance { graph: hierarchy.top(), ..whole }, ends_finest && hierarchy.depth() == 0);
                let mut ranked: Array<_> =
                    states.into_iter().enumerate().map(|(index, state)| ((state.rank(&goal), index), state)).collect();
                ranked.sort_unstable_by_key(|entry| entry.0);
                states = ranked.into_iter().map(|entry| entry.1).collect();
            }
            let Some(parents) = hierarchy.pop() else {
                return states.into_iter().next().expect("there is a contender");
            };
            states.truncate(((budget / parents.len() as f64) as usize).max(1));
            let level = Instance { graph: hierarchy.top(), fixed: hierarchy.groups(), ..whole };
            let goal = self.goal_of_level(level, ends_finest && hierarchy.depth() == 0);
            let seed = mix(seed, parents.len() as u64);
            parallel::for_each(&mut states, |_, state| {
                *state = state.project(&parents);
                self.refine(Instance { goal: &goal, ..level }, state, plan, seed);
            });
        }
    }

    fn goal_of_level(&self, instance: Instance, is_finest: bool) -> super::Goal {
        if is_finest && !self.is_initial {
            return instance.goal.clone();
        }
        instance.goal.relaxed(
            instance.graph.vertex_count(),
            if instance.goal.parts == 2 { knob!("BSLACK", 1.5) } else { knob!("SLACK", 1.5) },
        )
    }

    fn refine(&self, instance: Instance, state: &mut State, plan: &Plan, seed: u64) {
        refine::improve(instance, state, &plan.refinement, self.is_skewed, self.workspace, seed);
    }

    /// Refines `state` on the graph as it is, and then mends what is left of its balance.
    pub fn polish(&self, instance: Instance, state: &mut State, seed: u64) {
        self.refine(instance, state, self.plan(instance), seed);
        self.finish(instance, state, seed);
    }

    /// Makes sure that no part is empty, and that the limits hold if the weights allow it.
    pub fn finish(&self, instance: Instance, state: &mut State, seed: u64) {
        refine::fill_empty_parts(instance, state);
        if !state.is_balanced(instance.goal) {
            refine::rebalance(instance, state);
            refine::repack(instance, state);
            if state.is_balanced(instance.goal) {
                self.refine(instance, state, self.plan(instance), seed);
            }
        }
    }
}
