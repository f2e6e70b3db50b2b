//! A graph and its ever coarser versions.

use super::clustering::Rules;
use super::contract::Contractor;
use super::{grow, nearest, pendants, propagate, suitors};
use crate::Graph;
use crate::graph::{VertexId, WeightedGraph};
use crate::runtime::{Array, mix, parallel, phase};

/// A hub with its leaves, or a branch, stays within this share of the heaviest cluster, to leave the balance some choice.
const PENDANT_SHARE: f32 = 0.4;
/// A step that keeps more than this share of the vertices also clusters those two edges apart.
const SLOW_STEP: f64 = 0.6;
/// A step that would still keep more than this share ends the coarsening.
const STALLED_STEP: f64 = 0.9;

/// Whether a call on `graph` is worth dozens of threads. Results may depend on that, but not on the threads that it has.
pub(crate) fn is_large(graph: &Graph<u32>) -> bool {
    graph.size() >= 1_000_000
}

/// How to find clusters.
#[derive(Clone, Copy)]
pub(crate) enum Clusters {
    /// Grown to these sizes in the first steps, and to the last in all later ones.
    Grown([usize; 3]),
    /// The same, but the first are stars where nothing has weights. For [`Shape::Simplicial`](super::Shape).
    Stars([usize; 3]),
    /// By label propagation up to this mass, for skewed degrees.
    Propagated(usize),
    /// Around each vertex's nearest neighbour, where the span matters more than their shape.
    Nearest,
}

impl Clusters {
    /// The same method, for a graph whose first steps have been taken.
    pub fn later(self) -> Self {
        match self {
            Self::Grown([.., last]) | Self::Stars([.., last]) => Self::Grown([last; 3]),
            Self::Propagated(_) | Self::Nearest => self,
        }
    }
}

/// How to coarsen.
#[derive(Clone, Copy)]
pub(crate) struct Coarsening {
    /// Stop at this many vertices.
    pub stop: usize,
    /// No cluster outweighs the mean vertex of a graph with this many by more than half.
    pub resolution: usize,
    /// The share of all the weight by which a part may miss its target, or zero if that is not known.
    pub slack: f32,
    pub method: Clusters,
    /// Whether the seed shapes the clusters, at some cost in time and regularity.
    pub shuffle: bool,
    /// Whether the caller's graph [is large](is_large), so that even small levels are worth cutting up for threads.
    pub is_large_call: bool,
    /// Whether [`suitors`] pair the levels that they suit. That costs a cut nothing, but an ordering a percent or more.
    pub has_suitors: bool,
    pub seed: u64,
}

/// One coarse graph.
struct Level {
    graph: WeightedGraph<'static>,
    /// The vertex here of each vertex one level finer.
    parents: Array<VertexId>,
    groups: Option<Array<u32>>,
}

impl Level {
    /// Whether this has the weights of `fine`, less the edges inside clusters.
    fn stands_for(&self, fine: &WeightedGraph) -> bool {
        let (coarse, mut leaving) = (&self.graph, Array::<u32>::zeroed(self.graph.vertex_count()));
        for (vertex, &parent) in self.parents.iter().enumerate() {
            fine.edges.for_each_edge(vertex, |neighbor, weight| {
                leaving[parent as usize] += weight * u32::from(self.parents[neighbor] != parent);
            });
        }
        leaving.iter().enumerate().all(|(vertex, &weight)| coarse.edges.weighted_degree(vertex) == weight)
            && coarse.weights.totals(coarse.vertex_count()) == fine.weights.totals(fine.vertex_count())
    }
}

/// A stack of graphs, from the caller's at the bottom to the coarsest on top.
///
/// Invariants: each level has fewer vertices than the one below, and the same total of each vertex weight. Its edges
/// weigh what those between different clusters weigh below, so a partition has the same cut on every level.
pub(crate) struct Hierarchy<'a> {
    finest: &'a WeightedGraph<'a>,
    groups: Option<&'a [u32]>,
    levels: Vec<Level>,
}

impl<'a> Hierarchy<'a> {
    /// Coarsens `finest`, never merging vertices of different `groups`.
    pub fn new(finest: &'a WeightedGraph<'a>, groups: Option<&'a [u32]>, settings: &Coarsening) -> Self {
        let mut hierarchy = Self { finest, groups, levels: Vec::new() };
        if finest.vertex_count() > settings.stop {
            let totals = finest.weights.totals(finest.vertex_count());
            phase("coarsen", || {
                let mut contractor = Contractor::default();
                while let Some(level) = hierarchy.next_level(settings, &totals, &mut contractor) {
                    debug_assert!(level.stands_for(hierarchy.top()));
                    hierarchy.levels.push(level);
                }
                parallel::discard(contractor);
            });
        }
        hierarchy
    }

    /// The coarsest graph left.
    pub fn top(&self) -> &WeightedGraph<'a> {
        self.levels.last().map_or(self.finest, |level| &level.graph)
    }

    /// The group of each vertex of [`top`](Self::top).
    pub fn groups(&self) -> Option<&[u32]> {
        self.levels.last().map_or(self.groups, |level| level.groups.as_deref())
    }

    /// How many coarse graphs are left.
    pub fn depth(&self) -> usize {
        self.levels.len()
    }

    /// Frees the coarsest graph, and returns the vertex in it of each vertex of the new [`top`](Self::top).
    pub fn pop(&mut self) -> Option<Array<u32>> {
        let (graph, parents) = self.take_top()?;
        parallel::discard(graph);
        Some(parents)
    }

    /// The same, but returns that graph too.
    pub fn take_top(&mut self) -> Option<(WeightedGraph<'static>, Array<u32>)> {
        self.levels.pop().map(|level| (level.graph, level.parents))
    }

    fn next_level(&self, settings: &Coarsening, totals: &[i64], contractor: &mut Contractor<u32>) -> Option<Level> {
        let (fine, groups) = (self.top(), self.groups());
        let n = fine.vertex_count();
        if n <= settings.stop {
            return None;
        }
        let masses = masses(fine, totals);
        let size = match settings.method {
            Clusters::Grown(sizes) | Clusters::Stars(sizes) => {
                sizes[self.depth().min(2)].min(n.div_ceil(settings.stop.max(1))).max(2)
            }
            Clusters::Propagated(mass) => mass / 2,
            Clusters::Nearest => nearest::TYPICAL_SIZE,
        };
        let heaviest = (1.5 * n as f32 / settings.resolution as f32).max(2.0);

        let seed = mix(settings.seed, self.depth() as u64);
        let rules = Rules {
            masses: masses.as_deref(),
            groups,
            max_mass: heaviest.min(2.0 * size as f32),
            max_pendant_mass: heaviest * PENDANT_SHARE,
            size,
            shuffle: settings.shuffle,
            is_large_call: settings.is_large_call,
            seed,
        };
        let slack = settings.slack * n as f32;
        // A coarse mesh has somewhat higher degrees. Where they are skewed, few edges fall inside clusters.
        let kept = if let Clusters::Propagated(_) = settings.method { 1.0 } else { 1.5 / size as f64 };
        let mut clustering = contractor.prepare_beside(&fine.edges, kept, || {
            pendants::cluster(&fine.edges, &rules, slack).unwrap_or_else(|| match settings.method {
                Clusters::Grown(_) | Clusters::Stars(_)
                    if settings.has_suitors && suitors::suit(&fine.edges, &rules) =>
                {
                    suitors::cluster(&fine.edges, &rules)
                }
                Clusters::Grown(_) => grow::cluster(&fine.edges, &rules, false),
                Clusters::Stars(_) => grow::cluster(&fine.edges, &rules, true),
                Clusters::Propagated(_) => propagate::cluster(&fine.edges, &rules),
                Clusters::Nearest => nearest::cluster(&fine.edges, &rules),
            })
        });
        if clustering.count as f64 > SLOW_STEP * n as f64 {
            clustering = clustering.with_two_hop_clusters(&fine.edges, &rules);
        }
        if clustering.count as f64 > STALLED_STEP * n as f64 {
            return None;
        }
        debug_assert!(clustering.lists_match_labels());
        parallel::discard(masses);
        let graph = contractor.contract_weighted(fine, &clustering);
        let groups =
            groups.map(|groups| clustering.first_member.iter().map(|&member| groups[member as usize]).collect());
        parallel::discard((clustering.first_member, clustering.next_member));
        Some(Level { graph, parents: clustering.labels, groups })
    }
}

/// One number for each vertex's weights, with a mean of about one: its largest share of any constraint.
fn masses(graph: &WeightedGraph, totals: &[i64]) -> Option<Array<f32>> {
    /// Keeps a vertex that weighs nothing from attracting every cluster.
    const LEAST_MASS: f32 = 0.05;
    let n = graph.vertex_count();
    let scale = |constraint: usize| n as f32 / totals[constraint].max(1) as f32;
    if graph.weights.is_unit() {
        return None;
    }
    if totals.len() == 1 {
        let scale = scale(0);
        return Some(parallel::tabulate(n, |vertex| (graph.weights.first(vertex) as f32 * scale).max(LEAST_MASS)));
    }
    let scales: Array<f32> = (0..totals.len()).map(scale).collect();
    let shares =
        |vertex: usize| graph.weights.of(vertex).iter().zip(&scales).map(|(&weight, scale)| weight as f32 * scale);
    let mut masses = parallel::tabulate(n, |vertex| shares(vertex).fold(LEAST_MASS, f32::max));
    let sum: f64 = parallel::sum(n, |vertices| masses[vertices].iter().map(|&mass| f64::from(mass)).sum());
    let mean = (sum / n as f64) as f32;
    parallel::for_each_chunk(&mut masses, 8 * parallel::task_size(), |_, masses| {
        masses.iter_mut().for_each(|mass| *mass /= mean)
    });
    Some(masses)
}
