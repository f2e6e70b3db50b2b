//! The multilevel partitioner.
//!
//! [`request`] turns a caller's options into work for the [`engine`], which coarsens the graph, finds an [`initial`]
//! partition and [`refine`](mod@refine)s it level by level, as hard as the [`presets`] say.

pub(crate) mod balance;
mod boundary;
pub(crate) mod constraints;
mod engine;
mod evolution;
mod frontier;
mod goal;
mod groups;
mod initial;
pub(crate) mod mesh;
mod presets;
pub(crate) mod recursive;
pub(crate) mod refine;
mod request;
pub(crate) mod state;

pub(crate) use goal::Goal;
use groups::Grouping;
use request::checked_fixed;
pub(crate) use request::{Request, Start};

use crate::graph::{NONE, VertexWeights};
use crate::metrics::{Balance, check_labels, cut_weight, evaluate, renumber};
use crate::runtime::{self, Array};
use crate::{Bisection, Bisector, Graph, Objective, Options, Partition, Result, Subproblem, Warning};

/// Cuts `graph` into `parts` balanced parts with few edges between them. This is the method to reach for first.
///
/// The graph is coarsened once, and all parts are refined together on the way back.
///
/// ```
/// // Two triangles, joined by one edge.
/// let graph = sunder::Graph::from_edges(6, &[[0, 1], [1, 2], [0, 2], [2, 3], [3, 4], [4, 5], [3, 5]], None)?;
/// let labels = sunder::part_kway(&graph, 2, &sunder::Options::default())?.labels;
/// assert!(labels == [0, 0, 0, 1, 1, 1] || labels == [1, 1, 1, 0, 0, 0]);
/// # Ok::<(), sunder::Error>(())
/// ```
///
/// # Errors
/// When `parts` is zero, an option is out of range or has the wrong length, or two vertices of a group are fixed to
/// different parts.
pub fn part_kway(graph: &Graph, parts: usize, options: &Options) -> Result<Partition> {
    partition(graph, parts, Start::KWay, options)
}

/// Like [`part_kway`], by multilevel bisections. It is slower, and parts with nearby numbers lie near each other.
///
/// # Errors
/// As [`part_kway`].
pub fn part_recursive(graph: &Graph, parts: usize, options: &Options) -> Result<Partition> {
    partition(graph, parts, Start::Bisections, options)
}

/// Improves and rebalances the partition `labels`, keeping each part about where it is.
///
/// If `labels` already meets the limits and constraints in `options`, with no empty part, the objective does not
/// grow, unless connected parts or fewer neighbours are asked for.
///
/// # Errors
/// As [`part_kway`], and when a label is not below `parts`.
pub fn refine(graph: &Graph, parts: usize, labels: &[u32], options: &Options) -> Result<Partition> {
    partition(graph, parts, Start::Given(labels), options)
}

fn partition(graph: &Graph, parts: usize, start: Start, options: &Options) -> Result<Partition> {
    let n = graph.vertex_count();
    // Each doubling of the parts adds a round of initial bisections, and lengthens the boundary.
    let work = graph.size() * (parts.min(n) + 1).ilog2().max(1) as usize;
    runtime::run(options, work, || {
        let balance = Balance::new(options, n, parts)?.with_floors(options)?;
        let fixed = checked_fixed(options, n, parts)?;
        let grouping = Grouping::of(options, n, fixed.as_deref())?;
        if let Start::Given(labels) = start {
            check_labels("part", labels, n, parts)?;
            return refined(graph, &balance, labels, fixed.as_deref(), grouping.as_ref(), options);
        }
        let request =
            Request { graph, weights: &balance.weights, goal: Goal::of(&balance), start, options, share: 1.0 };
        let (labels, warning) = solve(&request, fixed.as_deref(), grouping.as_ref());
        Ok(balance.judge(labels, warning))
    })
}

fn solve(request: &Request, fixed: Option<&[u32]>, grouping: Option<&Grouping>) -> (Array<u32>, Option<Warning>) {
    grouping.map_or_else(|| request.solve(fixed), |grouping| grouping.solve(request))
}

fn refined(
    graph: &Graph,
    balance: &Balance,
    given: &[u32],
    fixed: Option<&[u32]>,
    grouping: Option<&Grouping>,
    options: &Options,
) -> Result<Partition> {
    let is_sparse = given.iter().any(|&label| label as usize >= balance.parts);
    let (used, dense) = if is_sparse { renumber(given) } else { (0, Array::from_slice(given)) };
    let request = Request {
        graph,
        weights: &balance.weights,
        goal: Goal::of(balance),
        start: Start::Given(&dense),
        options,
        share: 1.0,
    };
    let (labels, warning) = solve(&request, fixed, grouping);
    let mut partition = balance.judge(labels, warning);
    if is_sparse {
        // With more parts than vertices only some were in play: those given, and then the lowest of the others.
        let mut names = Array::<u32>::zeroed(used);
        dense.iter().zip(given).for_each(|(&part, &name)| names[part as usize] = name);
        let unused: Array<u32> =
            (0..).filter(|name| names.binary_search(name).is_err()).take(balance.parts - used).collect();
        names.extend_from_slice(&unused);
        partition.labels.iter_mut().for_each(|label| *label = names[*label as usize]);
        return Ok(partition);
    }
    // The engine sees rounded edge weights and estimated sizes of groups, so the promise is checked on the caller's.
    let is_objective_alone = !options.connected && !options.minimize_neighbors;
    let keeps_fixed =
        fixed.is_none_or(|fixed| fixed.iter().zip(given).all(|(&part, &label)| [NONE, label].contains(&part)));
    let is_cut = options.objective == Objective::Cut;
    let is_inexact = if is_cut { graph.edge_weights().is_some() } else { grouping.is_some() };
    let cost = |labels: &[u32]| {
        if is_cut {
            return Ok(cut_weight(graph, labels));
        }
        let sizes = Options { vertex_sizes: options.vertex_sizes, ..Options::default() };
        evaluate(graph, balance.parts, labels, &sizes).map(|metrics| metrics.communication_volume)
    };
    let keeps_groups = || grouping.is_none_or(|grouping| grouping.is_kept_by(given));
    if is_inexact && is_objective_alone && keeps_fixed && keeps_groups() && cost(&partition.labels)? > cost(given)? {
        return Ok(Some(balance.judge(dense, None)).filter(|kept| kept.warning.is_none()).unwrap_or(partition));
    }
    Ok(partition)
}

/// What [`Options::polish`] does to another method's partition.
pub(crate) fn polish(graph: &Graph, balance: &Balance, labels: Array<u32>, options: &Options) -> Array<u32> {
    Request {
        graph,
        weights: &balance.weights,
        goal: Goal::of(balance),
        start: Start::Given(&labels),
        options,
        share: 0.0,
    }
    .solve(None)
    .0
}

/// Each vertex's part, as a step of a call that is running. It reports no progress.
pub(crate) fn parts_within_call(graph: &Graph, weights: &VertexWeights, goal: Goal, options: &Options) -> Array<u32> {
    Request { graph, weights, goal, start: Start::KWay, options, share: 0.0 }.solve(None).0
}

/// The multilevel engine as a [`Bisector`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Multilevel;

impl Bisector for Multilevel {
    fn bisect(&self, problem: &Subproblem) -> Result<Bisection> {
        runtime::catch(|| {
            let Subproblem { graph, weights, .. } = *problem;
            let goal = Goal::of_bisection(weights.totals(graph.vertex_count())[0], problem.fraction, problem.imbalance);
            let options = Options {
                preset: problem.options.preset,
                attempts: problem.options.attempts,
                seed: problem.seed,
                ..Options::default()
            };
            let labels = parts_within_call(graph, weights, goal, &options);
            Ok(labels.iter().map(|&label| label as u8).collect::<Array<_>>().into_vec().into())
        })
    }

    fn is_concurrent(&self) -> bool {
        true
    }

    fn as_any(&self) -> Option<&dyn std::any::Any> {
        Some(self)
    }
}
