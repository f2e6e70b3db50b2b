//! Improving a partition of one level: its balance first, then its cut.

mod borders;
mod corridor;
mod drafts;
mod fallback;
mod jet;
mod pairwise;
mod scales;
mod stretches;
mod two_way;

pub(crate) use borders::may_use_atlas;
pub(crate) use pairwise::{Pair, Schedule};
pub(crate) use scales::{Rank, Scales, Several, Single};
pub(crate) use two_way::{Effort, Scratch, TwoWay};

use std::borrow::Cow;

use drafts::Search;
use fallback::Fallback;
use jet::Cooling;

use super::Goal;
use super::balance::{BY_MOVES, Strategy, balance};
use super::boundary::Boundary;
use super::state::{Instance, State};
use crate::multilevel::atlas::Atlas;
use crate::multilevel::coarsen::is_large;
use crate::runtime::{Array, mix, parallel, phase};

/// Pairs do not suit a graph where looking at all of them costs more than this many passes over it.
const MOST_PASSES_FOR_PAIRS: usize = 32;
/// A vertex starts no search toward a part to which it has less than this share of its edge weight to its best.
const LEAST_CONTACT: f32 = 0.6;
/// A cut of more than this share of the edges leaves most vertices on the boundary.
const TANGLED: f64 = 0.2;
/// The fewest and the most rounds of [`Refiner::Anneal`].
const ANNEALING_ROUNDS: [usize; 2] = [4, 50];
/// The shapes of a few parts decide the cut, but those of many even out. So a round beyond those that are always useful
/// is run only while the rounds times the parts stay below this times the budget.
const SHAPING: f64 = 6400.0;
/// Fewer rounds cannot win back what a hot start loses.
const LEAST_SLOW_ROUNDS: usize = 6;
/// A sweep that gains less than this share of the cut is the last.
const LEAST_GAIN: f64 = 0.01;

/// One way of lowering the cut.
///
/// Pairs of parts are stuck once the part that should grow is full. So some refiners have twice the slack, for a
/// climb within the bounds to follow: a part can then take vertices from one neighbour before it gives some to another.
#[derive(Clone, Copy)]
pub(crate) enum Refiner {
    /// Up to this many rounds of moves among all parts at once.
    Jet(usize),
    /// As many rounds of that as would pass over the finest graph this many times. A small level so gets enough for a
    /// slow cooling, in which whole parts change shape. One too large for a single round gets none, unless it is tangled.
    /// The second figure is how many rounds are useful however many parts there are.
    Anneal(f64, usize),
    /// Up to this many sweeps of hill climbing over the pairs of parts. Where vertices touch too many parts for that,
    /// Jet stands in.
    Climb(usize),
    /// For one weight: a quick sweep of that, and then up to two that are [drafted](drafts). A tangled cut gets two in turns.
    Drafts,
    /// One sweep of climbs with twice the slack or, where the cut is tangled, this many rounds of Jet.
    Overshoot(usize),
    /// Up to this many sweeps of maximum flows over the pairs of parts, for one weight. They are left out where the
    /// boundary's edges, times its mean degree, exceed the given share of the graph's size.
    Flows(usize, f64),
    /// One sweep of those with twice the slack.
    Overflow(f64),
    /// The same, but what would go pair by pair is [drafted](drafts).
    Overdraft(f64),
}

impl Refiner {
    fn leaves_bounds(self) -> bool {
        matches!(self, Self::Overshoot(_) | Self::Overflow(_) | Self::Overdraft(_))
    }

    fn reads_atlas(self, parts: usize) -> bool {
        parts == 2 || matches!(self, Self::Flows(..) | Self::Overflow(_) | Self::Overdraft(_))
    }
}

/// How to refine one level: by which refiners in turn, and how hard each climb searches.
#[derive(Clone, Copy)]
pub(crate) struct Refinement {
    pub refiners: &'static [Refiner],
    pub effort: Effort,
    /// What the budgets for flows are multiplied by.
    pub flow_allowance: f64,
    /// The size of the finest graph, which only [`Refiner::Anneal`] reads.
    pub finest_size: usize,
}

/// What refinement needs besides the partition, for the length of one call.
#[derive(Default)]
pub(crate) struct Workspace {
    pub two_way: parallel::ScratchPool<Scratch>,
    seatings: parallel::ScratchPool<two_way::Seating>,
    corridors: parallel::ScratchPool<corridor::Corridor>,
}

/// Improves `state`. A balanced partition stays balanced, and its cut does not grow. Only a goal with a
/// [price](Goal::price) lets the one be traded for the other.
///
/// With an `atlas`, a long boundary is searched in stretches. One that is owned is freed once it is of no more use, so
/// that the end of the call need not wait for that.
pub(crate) fn improve(
    instance: Instance,
    state: &mut State,
    settings: &Refinement,
    atlas: Option<Cow<Atlas>>,
    workspace: &Workspace,
    seed: u64,
) {
    balance(instance, state, &[Strategy::FillEmptyParts]);
    let mut level = Level::new(instance, settings, atlas, workspace, seed);
    if settings.refiners.iter().any(|refiner| refiner.leaves_bounds()) && state.is_balanced(instance.goal) {
        level.keep_fallback(state);
    }
    for (index, &refiner) in settings.refiners.iter().enumerate() {
        if !settings.refiners[index..].iter().any(|refiner| refiner.reads_atlas(instance.goal.parts))
            && let Some(Cow::Owned(atlas)) = level.atlas.take()
        {
            parallel::discard(atlas);
        }
        level.run(refiner, state);
        debug_assert!(state.is_consistent(instance));
    }
    level.finish(state);
}

/// The refinement of one level.
struct Level<'a> {
    instance: Instance<'a>,
    settings: &'a Refinement,
    atlas: Option<Cow<'a, Atlas>>,
    workspace: &'a Workspace,
    seed: u64,
    suits_pairs: bool,
    has_had_jet: bool,
    fallback: Option<Fallback>,
    /// What flows would have cost on the boundary that was last climbed, which spares finding it only to give up.
    flow_cost: f64,
    /// The pairs as the last climb left them, unless anything else has moved vertices since. A climb that starts from
    /// their borders need not find and sort the boundary again.
    schedule: Option<Schedule>,
}

impl<'a> Level<'a> {
    fn new(
        instance: Instance<'a>,
        settings: &'a Refinement,
        atlas: Option<Cow<'a, Atlas>>,
        workspace: &'a Workspace,
        seed: u64,
    ) -> Self {
        Self {
            instance,
            settings,
            atlas,
            workspace,
            seed,
            suits_pairs: true,
            has_had_jet: false,
            fallback: None,
            flow_cost: 0.0,
            schedule: None,
        }
    }

    fn run(&mut self, refiner: Refiner, state: &mut State) {
        let Self { instance, settings: &Refinement { effort, finest_size, .. }, .. } = *self;
        let most_cost = |budget: f64| budget * self.settings.flow_allowance * instance.graph.edges.size() as f64;
        let has_flows =
            |budget| self.suits_pairs && instance.goal.constraints == 1 && self.flow_cost <= most_cost(budget);
        match refiner {
            Refiner::Jet(rounds) => self.jet(state, rounds, Cooling::Quick),
            Refiner::Anneal(budget, always_useful) => {
                let affordable = budget * finest_size as f64 / instance.graph.edges.size() as f64;
                if affordable >= 1.0 || is_tangled(instance, state) {
                    let useful = ((SHAPING * budget) as usize / instance.goal.parts).max(always_useful);
                    let rounds = (affordable as usize).min(useful).clamp(ANNEALING_ROUNDS[0], ANNEALING_ROUNDS[1]);
                    self.jet(state, rounds, if rounds >= LEAST_SLOW_ROUNDS { Cooling::Slow } else { Cooling::Quick });
                }
            }
            Refiner::Climb(sweeps) => self.climb_within_bounds(state, sweeps, effort),
            Refiner::Drafts if self.suits_pairs && !is_tangled(instance, state) => {
                phase("climb", || self.climb_by_drafts(state))
            }
            Refiner::Drafts => self.climb_within_bounds(state, 2, effort),
            Refiner::Overshoot(rounds) if rounds > 0 && is_tangled(instance, state) => {
                self.jet(state, rounds, Cooling::Quick)
            }
            Refiner::Overshoot(_) => {
                self.climb(&instance.goal.widened(2.0), state, 1, Effort { local_rounds: 0, ..effort })
            }
            Refiner::Flows(sweeps, budget) if has_flows(budget) => {
                let (most_cost, mut active) = (most_cost(budget), Array::filled(instance.goal.parts, true));
                for _ in 0..sweeps {
                    if !self.flow(instance.goal, state, most_cost, &mut active, false) {
                        break;
                    }
                    self.climb(instance.goal, state, 1, effort);
                }
            }
            Refiner::Overflow(budget) | Refiner::Overdraft(budget) if has_flows(budget) => {
                let (wide, mut active) = (instance.goal.widened(2.0), Array::filled(instance.goal.parts, true));
                self.flow(&wide, state, most_cost(budget), &mut active, matches!(refiner, Refiner::Overdraft(_)));
            }
            Refiner::Flows(..) | Refiner::Overflow(_) | Refiner::Overdraft(_) => {}
        }
    }

    fn jet(&mut self, state: &mut State, rounds: usize, cooling: Cooling) {
        let Instance { graph, goal, .. } = self.instance;
        if goal.constraints > 1 {
            balance(self.instance, state, BY_MOVES);
        }
        // Climbs can swap the last few vertices that Jet leaves out of bounds.
        let priced = (goal.constraints > 1 && goal.price.is_none()).then(|| goal.clone().priced(graph));
        if priced.is_some() {
            self.keep_fallback(state);
        }
        let instance = Instance { goal: priced.as_ref().unwrap_or(goal), ..self.instance };
        phase("jet", || jet::refine(instance, state, rounds, cooling));
        (self.has_had_jet, self.schedule) = (true, None);
    }

    /// Climbs, and mends by other means any balance that is still amiss.
    fn climb_within_bounds(&mut self, state: &mut State, sweeps: usize, effort: Effort) {
        self.climb(self.instance.goal, state, sweeps, effort);
        // Climbing mends most overloads at less cost than moving vertices for balance alone, so it goes first.
        if !state.is_balanced(self.instance.goal) {
            balance(self.instance, state, BY_MOVES);
            self.schedule = None;
            self.climb(self.instance.goal, state, 1, effort);
        }
        if !self.suits_pairs && !self.has_had_jet {
            self.jet(state, 2 * sweeps, Cooling::Quick);
        }
    }

    fn climb(&mut self, goal: &Goal, state: &mut State, sweeps: usize, effort: Effort) {
        let climb = if goal.constraints == 1 { Self::climb_pairs::<Single> } else { Self::climb_pairs::<Several> };
        self.seed = mix(self.seed, 0);
        if self.suits_pairs {
            phase("climb", || climb(self, goal, state, sweeps, &effort));
        }
    }

    /// Climbs between the pairs of parts while that helps, unless vertices touch too many parts.
    fn climb_pairs<S: Scales>(&mut self, goal: &Goal, state: &mut State, sweeps: usize, effort: &Effort) {
        let (instance, workspace, seed) = (Instance { goal, ..self.instance }, self.workspace, self.seed);
        if instance.goal.parts == 2 {
            if self.climb_stretches::<S>(instance, state, effort).is_none() {
                workspace.two_way.with(|scratch| {
                    TwoWay::<S>::on_bisection(instance, state, scratch, |search| search.improve(effort, seed))
                });
            }
            return;
        }
        let mut active = Array::filled(instance.goal.parts, true);
        for round in 0..sweeps as u64 {
            let Some(schedule) = self.schedule(state, &active) else { return };
            let gain = schedule.sweep(goal, state, &mut active, |state, pair, scales: S| {
                let seed = mix(seed, round << 32 | pair.border().next().map_or(0, u64::from));
                workspace.two_way.with(|scratch| {
                    let outcome =
                        TwoWay::new(instance, state, pair.parts, scales, pair.border(), scratch).improve(effort, seed);
                    pair.set_border(scratch.border());
                    outcome
                })
            });
            state.cut -= gain;
            if (gain.abs() as f64) < LEAST_GAIN * state.cut as f64 {
                break;
            }
        }
    }

    /// The pairs to climb between, or `None` if vertices touch too many parts.
    fn schedule(&mut self, state: &State, active: &[bool]) -> Option<&Schedule> {
        // Old borders lack what other pairs have added to them. That costs a small graph more cut than it saves time.
        if self.schedule.is_none() || !is_large(&self.instance.graph.edges) {
            let boundary = Boundary::with_contacts_above(LEAST_CONTACT, self.instance, state);
            self.suits_pairs = boundary.cost <= MOST_PASSES_FOR_PAIRS * self.instance.graph.edges.size();
            self.flow_cost = flow_cost(&boundary);
            self.schedule = self.suits_pairs.then(|| Schedule::new(&boundary, active));
            parallel::discard(boundary);
        }
        self.schedule.as_ref()
    }

    /// One sweep of maximum flows over the pairs with an `active` part. Returns whether the cut shrank.
    ///
    /// Drafts leave `active` as it was.
    fn flow(&mut self, goal: &Goal, state: &mut State, most_cost: f64, active: &mut [bool], is_drafted: bool) -> bool {
        let (instance, corridors) = (Instance { goal, ..self.instance }, &self.workspace.corridors);
        phase("flows", || {
            // Each edge of the cut costs a look from both ends, which is known without finding the boundary.
            if instance.graph.edges.edge_weights().is_none() && 2.0 * state.cut as f64 > most_cost {
                return false;
            }
            let boundary = Boundary::of(instance, state);
            if flow_cost(&boundary) > most_cost {
                return false;
            }
            self.schedule = None;
            let in_stretches = if goal.parts == 2 { Self::flow_in_stretches } else { Self::flow_along_borders };
            if let Some(gain) = in_stretches(self, instance, state, &boundary) {
                return gain != 0;
            }
            let schedule = Schedule::new(&boundary, active);
            let gain = if is_drafted {
                drafts::sweep(instance, state, &schedule, Search::Flow, self.workspace)
            } else {
                schedule.sweep(goal, state, active, |state, pair, scales| {
                    corridors.with(|corridor| corridor.improve(instance, state, corridor::whole(pair), scales))
                })
            };
            state.cut -= gain;
            gain != 0
        })
    }
}

/// Whether so many edges are cut that most vertices are on the boundary, as with small parts or in an expander.
fn is_tangled(instance: Instance, state: &State) -> bool {
    2.0 * state.cut as f64 > TANGLED * f64::from(instance.graph.edges.entries_weight())
}

/// A flow takes longer for each edge the higher the degrees are.
fn flow_cost(boundary: &Boundary) -> f64 {
    (boundary.cost as f64).powi(2) / boundary.contacts.len().max(1) as f64
}
