//! Nested dissection (George, 1973) by multilevel separators, with leaves ordered greedily.

use super::blocks::Forest;
use super::leaves::Leaves;
use super::presets::Plan;
use super::regroup::Tree;
use super::rivals::Rivalry;
use super::separator::{self, Criterion, SEPARATOR, Separation, SeparatorPlan};
use crate::Options;
use crate::graph::{Groups, WeightedGraph, gather};
use crate::multilevel::coarsen::{Renumbered, is_large};
use crate::runtime::{Array, advance, mix, parallel, phase};

/// The most that a side may have of the weight. A small separator is worth a good deal of imbalance.
pub(super) const LARGEST_SIDE: f64 = 0.7;
/// The same when the sides are whole components, and the separator is empty.
pub(super) const LARGEST_SIDE_OF_COMPONENTS: f64 = 0.85;

/// A shallow ordering's leaf has at most this many vertices, or this many times those of the separators above it.
const SHALLOW_LEAF: [usize; 2] = [16, 2];

/// Subgraphs with a smaller share of the vertices are so many that they keep the threads busy by themselves.
const CROWDED_SHARE: f64 = 0.01;

/// A mesh with fewer rows is factorised at once in any order, and keeps its tree.
const LEAST_RIVALLED: usize = 2000;

/// Orders `graph`, which is what reductions have left of a matrix of so many `rows`, and has no dense ones. That is
/// `call_share` of the whole call.
pub(super) fn order(graph: &WeightedGraph, rows: usize, options: &Options, call_share: f64) -> Forest {
    let is_skewed = graph.has_skewed_degrees();
    let mut plan = Plan::of(options.preset, is_skewed).for_options(options);
    if rows < LEAST_RIVALLED && !is_skewed {
        plan.rivals = &[];
    }
    let order = |graph: &WeightedGraph| Dissection::new(graph, plan, options, call_share).order(options.seed);
    match Renumbered::if_scattered(graph, is_skewed) {
        Some(renumbered) => order(&renumbered.graph).renamed(&renumbered.order),
        None => order(graph),
    }
}

struct Dissection<'a> {
    whole: &'a WeightedGraph<'a>,
    plan: Plan,
    leaf_size: usize,
    is_shallow: bool,
    /// A caller who names a leaf size gets the whole tree, as it is found.
    keeps_tree: bool,
    call_share: f64,
    leaves: Leaves<'a>,
    workspace: separator::Workspace,
}

/// A subgraph waiting to be ordered. It is freed as soon as its halves exist.
struct Task {
    /// `None` for a leaf, which is read from the whole graph, and for the whole graph itself.
    graph: Option<WeightedGraph<'static>>,
    vertices: Array<u32>,
    /// How many vertices the separators above it have.
    above: usize,
    seed: u64,
}

impl<'a> Dissection<'a> {
    fn new(whole: &'a WeightedGraph<'a>, plan: Plan, options: &Options, call_share: f64) -> Self {
        let leaf_size = match options.leaf_size {
            0 => {
                ((whole.vertex_count() as f64 * plan.leaf_share) as usize).clamp(plan.leaf_sizes[0], plan.leaf_sizes[1])
            }
            size => size,
        };
        let leaves = Leaves::new(whole, plan.scores);
        Self {
            whole,
            plan,
            leaf_size,
            is_shallow: options.shallow,
            keeps_tree: options.leaf_size > 0,
            call_share,
            leaves,
            workspace: Default::default(),
        }
    }

    fn order(&self, seed: u64) -> Forest {
        let Self { whole: graph, is_shallow, ref plan, .. } = *self;
        let vertices = parallel::tabulate(graph.vertex_count(), |vertex| vertex as u32);
        let dissect = || self.dissect(Task { graph: None, vertices, above: 0, seed });
        if self.keeps_tree {
            return dissect().to_forest();
        }
        let regroup = |tree: &Tree| phase("regroup", || plan.regrouping.order(graph, tree, seed));
        Rivalry { graph, is_shallow, plan }.winner(dissect, regroup)
    }

    fn dissect(&self, task: Task) -> Tree {
        let (n, share) = (task.vertices.len(), task.vertices.len() as f64 / self.whole.vertex_count().max(1) as f64);
        let halves = if self.is_leaf(n, task.above) { None } else { self.halve(&task, share) };
        let Some(([first, second], separator)) = halves else {
            advance(share * self.call_share);
            return Tree::leaf(self.leaves.order(&task.vertices));
        };
        drop(task);
        Tree::new(parallel::join(|| self.dissect(first), || self.dissect(second)).into(), separator)
    }

    /// Whether to leave whole `n` vertices that lie under separators with `above` in all. A greedy order of a thin
    /// subgraph is a chain, so in a shallow ordering it must not be much longer than they are.
    fn is_leaf(&self, n: usize, above: usize) -> bool {
        n <= self.leaf_size && (!self.is_shallow || n <= SHALLOW_LEAF[0].max(SHALLOW_LEAF[1] * above))
    }

    /// The two halves and the separator, or `None` for a graph so dense that a side came out empty.
    fn halve(&self, task: &Task, share: f64) -> Option<([Task; 2], Array<u32>)> {
        let graph = task.graph.as_ref().unwrap_or(self.whole);
        let total = graph.weights.totals(graph.vertex_count())[0] as f64;
        let search = if share >= self.plan.top_share { self.plan.top } else { self.plan.lower };
        let separation = Separation {
            search: SeparatorPlan { is_large_call: share >= CROWDED_SHARE && is_large(&self.whole.edges), ..search },
            criterion: Criterion { limit: (total * LARGEST_SIDE) as i64, penalty: self.plan.imbalance_penalty },
            component_limit: (total * LARGEST_SIDE_OF_COMPONENTS) as i64,
            workspace: &self.workspace,
        };
        let split = phase("separators", || separation.find(graph, task.seed));
        if split.weights[..2].contains(&0) || split.weights[0].max(split.weights[1]) > separation.component_limit {
            return None;
        }
        let groups = Groups::new(&split.sides, usize::from(SEPARATOR) + 1);
        let vertices = |group: usize| gather(&task.vertices, &groups.members[group]);
        let above = task.above + split.separator.len();
        let half = |side: usize| Task {
            graph: (!self.is_leaf(groups.members[side].len(), above))
                .then(|| graph.subgraph(&split.sides, &groups, side)),
            vertices: vertices(side),
            above,
            seed: mix(task.seed, side as u64),
        };
        Some((phase("subgraphs", || parallel::join(|| half(0), || half(1))).into(), vertices(usize::from(SEPARATOR))))
    }
}
