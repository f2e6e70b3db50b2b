//! The multilevel cycle: coarsen, partition the coarsest graph, and refine on the way back up.

use std::borrow::Cow;

use super::Goal;
use super::balance::{BY_ALL_MEANS, Strategy, balance};
use super::constraints::absorb_fragments;
use super::initial::{Islands, bisect_recursively, grow_bisection};
use super::presets::{Plan, Plans};
use super::refine::{self, Refinement, Workspace};
use super::state::{Instance, State};
use crate::graph::{VertexId, WeightedGraph};
use crate::multilevel::atlas::Atlas;
use crate::multilevel::coarsen::{Coarsening, Hierarchy};
use crate::multilevel::contest::{Course, winner};
use crate::runtime::{Array, advance, mix, parallel, phase};

/// By how many typical vertices a part of a coarse graph may miss its target.
const COARSE_SLACK: f64 = 1.4;
const COARSE_SLACK_OF_TWO: f64 = 1.0;
/// The same for the first bisections by several weights. What those miss may have to be fetched from across the graph.
const INITIAL_SLACK_OF_SEVERAL: f64 = 0.7;
/// The contenders together look at no more than this many times the size of the graph.
const CONTEST_COST: f64 = 1.5;
/// A smaller graph is cut in a few milliseconds, of which stretches would save little.
const STRETCHED_SIZE: usize = 2_000_000;

/// What stays the same through one call.
#[derive(Clone, Copy)]
pub(crate) struct Engine<'a> {
    pub plans: &'a Plans,
    pub workspace: &'a Workspace,
    /// Whether parts should be connected.
    pub is_connected: bool,
    /// Whether even the first partition has irregular clusters. Those in memory order line up with a grid's axes, which
    /// suits the cut but not the volume.
    pub shuffles: bool,
    /// Whether this makes the bisections that give a k-way partition its start.
    pub is_initial: bool,
    /// Whether the graph is the caller's, and not a coarse one whose excess weight finer levels can mend.
    pub is_strict: bool,
    /// The fraction of the whole call that one partition stands for.
    pub share: f64,
}

impl Engine<'_> {
    pub fn with_share(&self, share: f64) -> Self {
        Self { share: self.share * share, ..*self }
    }

    pub fn plan(&self, instance: Instance) -> &Plan {
        match (instance.goal.parts, self.is_initial) {
            (2, true) => &self.plans.initial,
            (2, false) => &self.plans.bisection,
            _ => &self.plans.k_way,
        }
    }

    /// A partition of a graph with at least one vertex. With `shuffle`, the seed shapes the finest levels too.
    pub fn partition(&self, instance: Instance, shuffle: bool, seed: u64) -> State {
        let plan = self.plan(instance);
        let n = instance.graph.vertex_count() as f64;
        let coarsest = (plan.vertices_per_part * instance.goal.parts * instance.goal.constraints.min(4))
            .max((n * plan.coarsest_scale) as usize);
        let contest = if plan.contenders > 1 { coarsest.max((n * plan.contest_scale) as usize) } else { coarsest };
        let coarsening = Coarsening {
            stop: contest,
            resolution: coarsest,
            slack: instance.goal.least_slack(),
            method: plan.clusters,
            shuffle,
            is_large_call: self.plans.is_large_call,
            has_suitors: self.plans.is_large_call,
            seed,
        };
        let hierarchy = Hierarchy::new(instance.graph, instance.fixed, &coarsening);
        advance(0.4 * self.share);

        let middle = Instance { graph: hierarchy.top(), fixed: hierarchy.groups(), ..instance };
        let is_finest = hierarchy.depth() == 0;
        let islands = if self.is_initial { None } else { Islands::of(middle) };
        let enter = |contender: usize| {
            let seed = mix(seed, contender as u64);
            let coarsening =
                Coarsening { stop: coarsest, method: plan.clusters.later(), shuffle: true, seed, ..coarsening };
            let contend = |graph: &WeightedGraph| {
                let hierarchy = Hierarchy::new(graph, middle.fixed, &coarsening);
                let top = Instance { graph: hierarchy.top(), fixed: hierarchy.groups(), ..instance };
                let first = self.first_partition(top, is_finest && hierarchy.depth() == 0, seed);
                self.ascend(hierarchy, instance, is_finest, [first], seed)
            };
            match &islands {
                Some(islands) if contender % 4 != 3 => islands.pack(middle, contend),
                _ => contend(middle.graph),
            }
        };
        let contenders =
            phase("initial partition", || parallel::map(self.contenders(instance, middle.graph, coarsest), enter));
        advance(0.2 * self.share);
        let best = self.ascend(hierarchy, instance, true, contenders, seed);
        advance(0.4 * self.share);
        best
    }

    /// How many of the plan's contenders are affordable. Without good cuts, as in an expander, the `middle` level keeps
    /// nearly all the edges.
    fn contenders(&self, instance: Instance, middle: &WeightedGraph, coarsest: usize) -> usize {
        let plan = self.plan(instance);
        let growths = plan.growths as f64 * (coarsest as f64 / middle.vertex_count() as f64).min(1.0);
        let affordable =
            CONTEST_COST * instance.graph.edges.size() as f64 / (middle.edges.size() as f64 * (1.0 + growths));
        if self.is_initial { plan.contenders } else { (affordable as usize).clamp(1, plan.contenders) }
    }

    fn first_partition(&self, instance: Instance, is_finest: bool, seed: u64) -> State {
        let (plan, goal) = (self.plan(instance), self.goal_of_level(instance, is_finest));
        let relaxed = Instance { goal: &goal, ..instance };
        if goal.parts == 2 {
            let state = grow_bisection(relaxed, plan.growths, &plan.coarse.effort, self.workspace, seed);
            return if state.is_balanced(&goal) { state } else { self.refined(relaxed, state, seed) };
        }
        let labels =
            bisect_recursively(&Self { is_initial: true, is_strict: is_finest, share: 0.0, ..*self }, instance, seed);
        let mut state = State::new(instance.graph, labels, goal.parts);
        self.refine(relaxed, &mut state, &plan.coarse, None, seed);
        state
    }

    /// Carries partitions of the top of `hierarchy` to its finest graph, and returns the best.
    ///
    /// That graph is `whole`'s if `ends_finest`, and otherwise a coarse version of it.
    pub fn ascend(
        &self,
        hierarchy: Hierarchy,
        whole: Instance,
        ends_finest: bool,
        states: impl IntoIterator<Item = State>,
        seed: u64,
    ) -> State {
        let goal =
            self.goal_of_level(Instance { graph: hierarchy.top(), ..whole }, ends_finest && hierarchy.depth() == 0);
        let budget = whole.graph.edges.size() as f64 * self.plan(whole).contest_budget;
        let is_stretched = self.plan(whole).has_stretches && whole.graph.edges.size() > STRETCHED_SIZE;
        let has_atlas = ends_finest && is_stretched && refine::may_use_atlas(whole);
        let levels = Levels { engine: self, hierarchy, whole, ends_finest, goal, has_atlas, atlas: None, seed };
        phase("refine", || winner(levels, states, budget))
    }

    fn goal_of_level(&self, instance: Instance, is_finest: bool) -> Goal {
        let coarse_slack = match (instance.goal.parts, self.is_initial, instance.goal.constraints) {
            (2, false, _) => COARSE_SLACK_OF_TWO,
            (_, true, 2..) => INITIAL_SLACK_OF_SEVERAL,
            _ => COARSE_SLACK,
        };
        let slack = if is_finest && self.is_strict { 0.0 } else { coarse_slack };
        instance.goal.relaxed(instance.graph, slack)
    }

    fn refine(
        &self,
        instance: Instance,
        state: &mut State,
        settings: &Refinement,
        atlas: Option<Cow<Atlas>>,
        seed: u64,
    ) {
        // Fragments are cheapest to absorb while they are a few coarse vertices, with refinement still to come.
        if self.is_connected && instance.graph.edges.edge_weights().is_some() {
            absorb_fragments(instance, state);
        }
        refine::improve(instance, state, settings, atlas, self.workspace, seed);
    }

    /// `state`, refined on the graph as it is.
    pub fn refined(&self, instance: Instance, mut state: State, seed: u64) -> State {
        self.refine(instance, &mut state, &self.plan(instance).finest, None, seed);
        state
    }

    /// Makes sure that no part is empty, and that the bounds hold if the weights allow it.
    pub fn finish(&self, instance: Instance, state: &mut State, seed: u64) {
        balance(instance, state, &[Strategy::FillEmptyParts]);
        if !self.is_initial && !state.is_balanced(instance.goal) {
            balance(instance, state, BY_ALL_MEANS);
            if state.is_balanced(instance.goal) {
                return self.refine(instance, state, &self.plan(instance).finest, None, seed);
            }
            // Where the weights do not allow both, the limits go before the floors.
            if instance.goal.floors.iter().any(|&floor| floor > 0) {
                balance(Instance { goal: &instance.goal.without_floors(), ..instance }, state, BY_ALL_MEANS);
            }
        }
    }
}

/// The way from a coarse partition to a fine one.
struct Levels<'a> {
    engine: &'a Engine<'a>,
    hierarchy: Hierarchy<'a>,
    whole: Instance<'a>,
    ends_finest: bool,
    /// That of the present level.
    goal: Goal,
    /// Whether `atlas` is to be drawn, once a level is fine enough.
    has_atlas: bool,
    atlas: Option<Atlas>,
    seed: u64,
}

impl Levels<'_> {
    fn is_finest(&self) -> bool {
        self.ends_finest && self.hierarchy.depth() == 0
    }

    fn refine_with(&self, state: &mut State, atlas: Option<Cow<Atlas>>) {
        let Self { engine, hierarchy, whole, goal, seed, .. } = self;
        let (level, plan) = (
            Instance { graph: hierarchy.top(), fixed: whole.fixed.and(hierarchy.groups()), goal },
            engine.plan(*whole),
        );
        let settings = if self.is_finest() { &plan.finest } else { &plan.coarse };
        engine.refine(level, state, settings, atlas, mix(*seed, level.graph.vertex_count() as u64));
    }
}

impl Course for Levels<'_> {
    type Solution = State;
    type Rank = (u64, i64);

    fn rank(&self, state: &State) -> Self::Rank {
        state.rank(&self.goal)
    }

    fn advance(&mut self) -> Option<Array<VertexId>> {
        let Some((coarse, parents)) = self.hierarchy.take_top() else {
            parallel::discard(self.atlas.take());
            return None;
        };
        self.goal = self.engine.goal_of_level(Instance { graph: self.hierarchy.top(), ..self.whole }, self.is_finest());
        if self.has_atlas && self.atlas.is_none() && Atlas::suits(&coarse.edges, self.whole.graph.vertex_count()) {
            self.atlas = Some(Atlas::new(coarse.edges));
        } else {
            parallel::discard(coarse);
        }
        Some(parents)
    }

    fn take_back(&mut self, parents: Array<VertexId>) {
        let Some(atlas) = &mut self.atlas else { return parallel::discard(parents) };
        atlas.descend(parents);
        // More parts need it only for flows, which most levels go without.
        if self.goal.parts == 2 {
            atlas.shorten();
        }
    }

    fn size(&self, _: &[VertexId]) -> usize {
        self.hierarchy.top().edges.size()
    }

    fn project(&self, state: &mut State, parents: &[VertexId]) {
        parallel::discard(std::mem::replace(state, state.project(parents)));
    }

    fn refine(&self, state: &mut State) {
        self.refine_with(state, self.atlas.as_ref().map(Cow::Borrowed));
    }

    fn refine_alone(&mut self, state: &mut State) {
        match self.atlas.take_if(|_| self.hierarchy.depth() == 0) {
            Some(atlas) => self.refine_with(state, Some(Cow::Owned(atlas))),
            None => self.refine(state),
        }
    }
}
