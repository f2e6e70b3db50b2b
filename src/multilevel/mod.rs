//! The multilevel partitioner.

mod engine;
mod goal;
mod initial;
mod presets;
pub(crate) mod refine;
mod state;

use engine::Engine;
use goal::Goal;
use presets::Plans;
use state::{Instance, State};

use crate::balance::Balance;
use crate::coarsen::WeightedGraph;
use crate::runtime::{self, Array};
use crate::{Bisection, Bisector, Graph, Options, Partition, Result, Subproblem};

fn solve(
    graph: &WeightedGraph,
    goal: &Goal,
    options: &Options,
    share: f64,
    body: impl FnOnce(&Engine, Instance) -> State,
) -> Array<u32> {
    if goal.parts == 1 || graph.vertex_count() == 0 {
        return Array::zeroed(graph.vertex_count());
    }
    let (plans, workspace) = (Plans::of(options.preset), Default::default());
    let engine = Engine {
        plans: &plans,
        workspace: &workspace,
        is_skewed: graph.has_skewed_degrees(),
        is_initial: false,
        share,
    };
    let instance = Instance { graph, fixed: None, goal };
    let mut state = body(&engine, instance);
    engine.finish(instance, &mut state, options.seed);
    state.labels.into_array()
}

/// Cuts `graph` into `parts` balanced parts.
///
/// # Errors
/// When an option is out of range.
pub fn part_kway(graph: &Graph, parts: usize, options: &Options) -> Result<Partition> {
    runtime::run(options, graph.size(), || {
        let balance = Balance::new(options, graph.vertex_count(), parts)?;
        let weighted = WeightedGraph::new(graph, &balance.weights);
        let labels = solve(&weighted, &Goal::of(&balance), options, 1.0, |engine, instance| {
            engine.partition(instance, options.seed)
        });
        Ok(balance.judge(labels, None))
    })
}

/// Cuts `graph` into `parts` balanced parts by multilevel bisections.
///
/// # Errors
/// When an option is out of range.
pub fn part_recursive(graph: &Graph, parts: usize, options: &Options) -> Result<Partition> {
    runtime::run(options, graph.size(), || {
        let balance = Balance::new(options, graph.vertex_count(), parts)?;
        let weighted = WeightedGraph::new(graph, &balance.weights);
        let labels = solve(&weighted, &Goal::of(&balance), options, 1.0, |engine, instance| {
            State::new(instance.graph, initial::bisect_recursively(engine, instance, options.seed), instance.goal.parts)
        });
        Ok(balance.judge(labels, None))
    })
}

/// Improves and rebalances the partition `labels`.
///
/// # Errors
/// When an option or a label is out of range.
pub fn refine(graph: &Graph, parts: usize, labels: &[u32], options: &Options) -> Result<Partition> {
    runtime::run(options, graph.size(), || {
        let balance = Balance::new(options, graph.vertex_count(), parts)?;
        crate::metrics::check_labels("part", labels, graph.vertex_count(), parts)?;
        let labels = if balance.parts < parts { crate::metrics::renumber(labels).1 } else { Array::from_slice(labels) };
        Ok(balance.judge(polish(graph, &balance, labels, options), None))
    })
}

/// What [`Options::polish`] does to another method's partition.
pub(crate) fn polish(graph: &Graph, balance: &Balance, labels: Array<u32>, options: &Options) -> Array<u32> {
    solve(&WeightedGraph::new(graph, &balance.weights), &Goal::of(balance), options, 0.0, |engine, instance| {
        let mut state = State::new(instance.graph, labels, instance.goal.parts);
        engine.polish(instance, &mut state, options.seed);
        state
    })
}

/// The multilevel engine as a [`Bisector`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Multilevel;

impl Bisector for Multilevel {
    fn bisect(&self, problem: &Subproblem) -> Result<Bisection> {
        runtime::catch(|| {
            let total = problem.weights.totals(problem.graph.vertex_count())[0] as f64;
            let targets: Array<f64> =
                [problem.fraction * total, (1.0 - problem.fraction) * total].into_iter().collect();
            let limits = targets
                .iter()
                .map(|target| (target * (1.0 + problem.imbalance)).max((target - 1e-6).ceil()) as i64)
                .collect();
            let graph = WeightedGraph::new(problem.graph, problem.weights);
            let labels = solve(&graph, &Goal::new(targets, limits, 1), problem.options, 0.0, |engine, instance| {
                engine.partition(instance, problem.seed)
            });
            Ok(labels.iter().map(|&label| label as u8).collect::<Array<_>>().into_vec().into())
        })
    }

    fn is_concurrent(&self) -> bool {
        true
    }
}
