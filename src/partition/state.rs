//! A partition under refinement, apart from its graph.

use super::Goal;
use super::frontier::Frontier;
use crate::graph::{PartId, VertexId, WeightedGraph};
use crate::runtime::{Array, Shared, parallel, prefetch};

/// The bit of an entry of [`Instance::fixed`] that says that the vertex is free.
pub(crate) const FREE: u32 = 1 << 31;
/// In a partition that is nearly balanced, there are this many parts for each mean vertex beyond the bounds.
const PARTS_PER_EXCESS: f64 = 8.0;

/// A graph to partition, and what holds for its partitions.
#[derive(Clone, Copy)]
pub(crate) struct Instance<'a> {
    pub graph: &'a WeightedGraph<'a>,
    /// The part that each vertex must be in, or a number with the [`FREE`] bit, such as `NONE`.
    pub fixed: Option<&'a [PartId]>,
    pub goal: &'a Goal,
}

impl Instance<'_> {
    #[inline]
    pub fn is_free(&self, vertex: usize) -> bool {
        self.fixed.is_none_or(|fixed| fixed[vertex] & FREE != 0)
    }

    /// How many vertices one task should take if it reads the rows of those in the frontier of a partition with this `cut`.
    pub fn frontier_block(&self, cut: i64) -> usize {
        let (graph, n) = (&self.graph.edges, self.graph.vertex_count());
        // A frontier is seldom spread evenly, so there are more tasks than its size alone would call for.
        let sparseness = (n / cut.max(1) as usize).clamp(1, 16);
        graph.task_length() * sparseness
    }

    /// How many free vertices of mean weight make one unit of `constraint`. The fixed ones do not count, since one may
    /// stand for most of a part.
    pub fn vertices_per_weight(&self, constraint: usize) -> f64 {
        let n = self.graph.vertex_count();
        if self.fixed.is_none() {
            return self.goal.scales[constraint] * n as f64;
        }
        let weights = (0..n).filter(|&vertex| self.is_free(vertex)).map(|vertex| self.graph.weights.of(vertex));
        let (count, sum) = weights.fold((0, 0), |(count, sum), weights| (count + 1, sum + weights[constraint]));
        f64::from(count.max(1)) / sum.max(1) as f64
    }
}

/// A partition, with its part weights and cut kept up to date.
///
/// Invariants, which hold between phases and which [`is_consistent`](Self::is_consistent) checks:
/// - every label is a part, and a fixed vertex's is its own;
/// - `loads` and `cut` are what a count from the labels gives;
/// - the frontier holds both ends of every cut edge.
pub(crate) struct State {
    pub labels: Shared,
    pub frontier: Frontier,
    /// The weight of each part, at `[part * constraints + constraint]`.
    pub loads: Array<i64>,
    pub cut: i64,
}

impl State {
    pub fn new(graph: &WeightedGraph, labels: Array<PartId>, parts: usize) -> Self {
        let frontier = Frontier::empty(labels.len());
        let cuts = parallel::map_blocks(labels.len(), 4 * graph.edges.task_length(), |vertices| {
            let mut cut = 0;
            for vertex in vertices {
                let mut leaving = 0;
                graph.edges.for_each_edge(vertex, |neighbor, weight| {
                    leaving += weight * u32::from(labels[neighbor] != labels[vertex])
                });
                frontier.set(vertex, leaving > 0);
                cut += i64::from(leaving);
            }
            cut
        });
        let loads = graph.weights.loads(&labels, parts);
        Self { labels: labels.into(), frontier, loads, cut: cuts.iter().sum::<i64>() / 2 }
    }

    /// The bisection that leaves side 0 empty.
    pub fn all_on_side_one(graph: &WeightedGraph) -> Self {
        let n = graph.vertex_count();
        let mut loads = Array::zeroed(graph.weights.constraints());
        loads.extend(graph.weights.totals(n));
        Self { labels: Array::filled(n, 1).into(), frontier: Frontier::empty(n), loads, cut: 0 }
    }

    /// The same partition one level finer, where `parents` gives each vertex's coarse vertex.
    pub fn project(&self, parents: &[VertexId]) -> Self {
        let (labels, frontier) = parallel::join(|| self.labels.project(parents), || self.frontier.project(parents));
        Self { labels, frontier, loads: self.loads.clone(), cut: self.cut }
    }

    pub fn is_consistent(&self, instance: Instance) -> bool {
        let recount = Self::new(instance.graph, self.labels.to_array(), instance.goal.parts);
        let is_sound = |vertex: usize| {
            let place = instance.fixed.filter(|_| !instance.is_free(vertex)).map(|fixed| fixed[vertex]);
            // A further cycle keeps a second label above the first.
            place.is_none_or(|place| place % instance.goal.parts as PartId == self.labels.get(vertex))
                && (self.frontier.holds(vertex) || !recount.frontier.holds(vertex))
        };
        (&self.loads, self.cut) == (&recount.loads, recount.cut) && (0..instance.graph.vertex_count()).all(is_sound)
    }

    /// Orders partitions of one graph: the better balanced first, then the smaller cut. An excess that has a
    /// [price](Goal::price) counts as cut instead.
    pub fn rank(&self, goal: &Goal) -> (u64, i64) {
        let excess = goal.excess(&self.loads);
        // Floats that are not negative order as their bits do.
        goal.price.map_or((excess.abs().to_bits(), self.cut), |price| (0, self.cut + (price * excess) as i64))
    }

    pub fn is_overloaded(&self, goal: &Goal, part: usize) -> bool {
        goal.entries(part).any(|at| self.loads[at] > goal.limits[at])
    }

    pub fn is_starved(&self, goal: &Goal, part: usize) -> bool {
        goal.entries(part).any(|at| self.loads[at] < goal.floors[at])
    }

    /// Whether only a few vertices are beyond the bounds, for the number of parts.
    pub fn is_nearly_balanced(&self, instance: Instance) -> bool {
        let vertices = instance.goal.excess(&self.loads) * instance.graph.vertex_count() as f64;
        vertices * PARTS_PER_EXCESS <= instance.goal.parts as f64
    }

    pub fn is_balanced(&self, goal: &Goal) -> bool {
        self.loads.iter().enumerate().all(|(at, &load)| goal.violation(at, load) == 0)
    }

    /// Whether `part` stays within its limits if it takes `weights`.
    #[inline]
    pub fn has_room(&self, goal: &Goal, part: usize, weights: &[i64]) -> bool {
        goal.entries(part).zip(weights).all(|(at, &weight)| weight == 0 || self.loads[at] + weight <= goal.limits[at])
    }

    /// Whether `part` stays on or above its floors if it gives up `weights`.
    #[inline]
    pub fn can_spare(&self, goal: &Goal, part: usize, weights: &[i64]) -> bool {
        goal.entries(part).zip(weights).all(|(at, &weight)| weight == 0 || self.loads[at] - weight >= goal.floors[at])
    }

    /// The [strain](Goal::strain) on `part` if it gains `sign` times `weights`.
    #[inline]
    pub fn strain(&self, goal: &Goal, part: PartId, weights: &[i64], sign: i64) -> f64 {
        goal.strain(part, &self.loads[goal.entries(part as usize)], weights, sign)
    }

    /// Asks for what [`relabel`](Self::relabel) reads of `vertex` to be brought into cache.
    #[inline]
    pub fn prefetch(&self, graph: &WeightedGraph, vertex: usize) {
        graph.weights.prefetch(vertex);
        prefetch(self.labels.view().entries(), vertex);
    }

    /// Whether `vertex` is free, and its part is sure to have a vertex left without it.
    #[inline]
    pub fn may_leave(&self, instance: Instance, vertex: usize) -> bool {
        let loads = &self.loads[instance.goal.entries(self.labels.get(vertex) as usize)];
        instance.is_free(vertex)
            && loads.iter().zip(instance.graph.weights.of(vertex)).any(|(load, weight)| load > weight)
    }

    /// Moves `vertex` to `part`.
    pub fn relocate(&mut self, graph: &WeightedGraph, vertex: usize, part: PartId) {
        let (labels, frontier) = (self.labels.view(), self.frontier.view());
        let from = labels.get(vertex);
        let mut change = 0;
        graph.edges.for_each_edge(vertex, |neighbor, weight| {
            let label = labels.get(neighbor);
            change += i64::from(weight) * (i64::from(label == from) - i64::from(label == part));
            frontier.set(neighbor, true);
        });
        self.cut += change;
        frontier.set(vertex, true);
        self.relabel(graph, vertex, part);
    }

    /// Moves `vertex` to `part`, leaving the cut and the frontier to the caller.
    #[inline]
    pub fn relabel(&mut self, graph: &WeightedGraph, vertex: usize, part: PartId) {
        let (weights, from) = (graph.weights.of(vertex), self.labels.get(vertex) as usize);
        for (constraint, weight) in weights.iter().enumerate() {
            self.loads[from * weights.len() + constraint] -= weight;
            self.loads[part as usize * weights.len() + constraint] += weight;
        }
        self.labels.set(vertex, part);
    }
}
