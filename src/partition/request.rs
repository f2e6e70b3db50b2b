//! From a caller's options to a finished partition: the attempts, the objective and the constraints around the engine.

use super::Goal;
use super::constraints::{
    Volume, connect_parts, edges_weighted_by_sizes, gathered_hubs, reduce_neighbors, start_connected,
};
use super::engine::Engine;
use super::initial::bisect_recursively;
use super::presets::Plans;
use super::state::{Instance, State};
use crate::graph::{NONE, VertexWeights, WeightedGraph, gather};
use crate::multilevel::coarsen::{Renumbered, Shape};
use crate::multilevel::contest::best;
use crate::options::check_amounts;
use crate::runtime::{Array, mix, parallel, phase};
use crate::{Error, Graph, Objective, Options, Result, Warning};

/// Where a partition comes from.
#[derive(Clone, Copy)]
pub(crate) enum Start<'a> {
    /// One hierarchy for all parts.
    KWay,
    /// A hierarchy for each bisection.
    Bisections,
    /// The caller.
    Given(&'a [u32]),
}

/// One partitioning problem.
pub(crate) struct Request<'a> {
    pub graph: &'a Graph<'a>,
    pub weights: &'a VertexWeights<'a>,
    pub goal: Goal,
    pub start: Start<'a>,
    pub options: &'a Options<'a>,
    /// The fraction of the whole call that this is.
    pub share: f64,
}

/// The part that each vertex is fixed to, or [`NONE`]. Checks the vertex sizes too.
pub(super) fn checked_fixed(options: &Options, vertex_count: usize, parts: usize) -> Result<Option<Array<u32>>> {
    options.vertex_sizes.map_or(Ok(()), |sizes| check_amounts("vertex_sizes", sizes, vertex_count))?;
    let Some(fixed) = options.fixed else { return Ok(None) };
    Error::check_length("fixed", fixed.len(), vertex_count)?;
    if let Some(vertex) = fixed.iter().position(|&part| i64::from(part) >= parts as i64) {
        return Err(Error::argument(format!("fixed[{vertex}] is {}, but there are {parts} parts", fixed[vertex])));
    }
    Ok(Some(fixed.iter().map(|&part| u32::try_from(part).unwrap_or(NONE)).collect()))
}

impl Request<'_> {
    /// Each vertex's part, and a warning if the parts could not be connected.
    pub fn solve(&self, fixed: Option<&[u32]>) -> (Array<u32>, Option<Warning>) {
        let (options, n) = (self.options, self.graph.vertex_count());
        if self.goal.parts == 1 || n == 0 {
            return (Array::zeroed(n), None);
        }
        let guide = if options.objective == Objective::Volume {
            edges_weighted_by_sizes(self.graph, options.vertex_sizes)
        } else {
            self.graph.view()
        };
        let graph = WeightedGraph::new(&guide, self.weights);
        let (goal, shape) = (&self.goal.clone().attainable(&graph), Shape::of(&graph));
        let Some(renumbered) = Renumbered::if_scattered(&graph, shape == Shape::Skewed) else {
            return self.best_attempt(Instance { graph: &graph, fixed, goal }, options.vertex_sizes, shape);
        };
        let order = &*renumbered.order;
        let (fixed, sizes) =
            (fixed.map(|fixed| gather(fixed, order)), options.vertex_sizes.map(|sizes| gather(sizes, order)));
        let given = if let Start::Given(labels) = self.start { Some(gather(labels, order)) } else { None };
        let request =
            Request { start: given.as_deref().map_or(self.start, Start::Given), goal: self.goal.clone(), ..*self };
        let instance = Instance { graph: &renumbered.graph, fixed: fixed.as_deref(), goal };
        let (labels, warning) = request.best_attempt(instance, sizes.as_deref(), shape);
        (renumbered.restore(labels), warning)
    }

    fn best_attempt(&self, instance: Instance, sizes: Option<&[f64]>, shape: Shape) -> (Array<u32>, Option<Warning>) {
        let options = self.options;
        let volume =
            (options.objective == Objective::Volume).then(|| Volume::new(sizes, instance.graph.vertex_count()));
        let (mut plans, workspace) =
            (Plans::of(options.preset, instance, shape, options.objective), Default::default());
        if matches!(self.start, Start::Bisections) && instance.goal.parts > 2 {
            plans = plans.for_recursion(options.preset, shape, instance.goal.constraints);
        }
        let attempts = options.attempts.max(1);
        let engine = Engine {
            plans: &plans,
            workspace: &workspace,
            is_connected: options.connected,
            shuffles: volume.is_some(),
            is_initial: false,
            is_strict: true,
            share: self.share / attempts as f64,
        };
        let results = (0..attempts)
            .map(|attempt| self.attempt(&engine, instance, volume.as_ref(), mix(options.seed, attempt as u64)));
        let (state, is_connected) = best(results, |(state, is_connected)| {
            let (excess, cut) = state.rank(instance.goal);
            (
                !is_connected,
                excess,
                volume.as_ref().filter(|_| attempts > 1).map_or(cut, |volume| volume.of(instance, state)),
            )
        });
        let State { labels, frontier, .. } = state;
        parallel::discard(frontier);
        parallel::discard(workspace);
        (labels.into_array(), (!is_connected).then_some(Warning::Disconnected))
    }

    /// A partition, and `false` if its parts should be connected but are not.
    fn attempt(&self, engine: &Engine, instance: Instance, volume: Option<&Volume>, seed: u64) -> (State, bool) {
        // Handing contacts over needs room in the parts that take them.
        let tightened = self.options.minimize_neighbors.then(|| instance.goal.tightened(0.7));
        let first = Instance { goal: tightened.as_ref().unwrap_or(instance.goal), ..instance };
        let from_labels = |labels| State::new(instance.graph, labels, instance.goal.parts);
        let afresh = |instance| match self.start {
            Start::Bisections => {
                engine.refined(instance, from_labels(bisect_recursively(engine, instance, seed)), seed)
            }
            _ => engine.evolve(instance, seed),
        };
        let by_volume = |states: [State; 2], volume: &Volume| {
            best(states, |state| (state.rank(instance.goal).0, volume.of(instance, state)))
        };
        let mut state = match self.start {
            Start::KWay | Start::Bisections => match volume.and_then(|volume| Some((volume, gathered_hubs(first)?))) {
                Some((volume, hubs)) => by_volume(
                    parallel::join(|| afresh(first), || afresh(Instance { fixed: Some(&hubs), ..first })).into(),
                    volume,
                ),
                None => afresh(first),
            },
            Start::Given(labels) => {
                let place =
                    |vertex: usize| instance.fixed.filter(|_| !instance.is_free(vertex)).unwrap_or(labels)[vertex];
                let given = || from_labels((0..labels.len()).map(place).collect());
                let mut improved = engine.improved(first, given(), seed);
                if let Some(volume) = volume {
                    // A smaller cut may mean a larger volume.
                    let mut kept = given();
                    engine.finish(first, &mut kept, seed);
                    improved = by_volume([improved, kept], volume);
                }
                improved
            }
        };
        engine.finish(instance, &mut state, seed);
        if let Some(volume) = volume {
            phase("volume", || volume.improve(first, &mut state, engine.plans.volume_sweeps));
        }
        if self.options.minimize_neighbors {
            phase("fewer neighbours", || reduce_neighbors(instance, &mut state, !self.options.connected));
        }
        let is_connected = !self.options.connected || phase("connect", || connect_parts(instance, &mut state));
        if self.options.connected && !matches!(self.start, Start::Given(_)) {
            let partition = |combed: Instance| engine.with_share(0.0).evolve(combed, seed);
            state = phase("connect", || start_connected(instance, &state, partition)).unwrap_or(state);
        }
        debug_assert!(state.is_consistent(instance));
        (state, is_connected)
    }
}
