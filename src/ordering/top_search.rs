//! The search for a top separator, for the distributed ordering, which takes it a coarse graph or a band at a time.

use super::dissection::{LARGEST_SIDE, LARGEST_SIDE_OF_COMPONENTS};
use super::presets::Plan;
use super::separator::{Criterion, Separation, SeparatorPlan, Trisection, Workspace};
use crate::Options;
use crate::graph::WeightedGraph;
use crate::runtime::Array;

/// The preset's effort on the separators that hold most of the operations. Graphs are as [`Separation`] takes them.
pub(crate) struct TopSearch {
    plan: Plan,
    is_skewed: bool,
    workspace: Workspace,
}

impl TopSearch {
    pub fn new(options: &Options, is_skewed: bool) -> Self {
        let plan = Plan::of(options.preset, is_skewed).for_options(options);
        Self { plan, is_skewed, workspace: Workspace::default() }
    }

    /// The preset's least [`Options::leaf_size`].
    pub fn leaf_size(&self) -> usize {
        self.plan.leaf_sizes[0]
    }

    /// How many vertices a cluster should have in the coarsening step after `depth` others.
    pub fn cluster_size(&self, depth: usize) -> usize {
        self.plan.top.cluster_sizes[depth.min(2)]
    }

    /// How many layers of each side the flows on the finest level read.
    pub fn flow_layers(&self) -> usize {
        self.plan.top.band_width.ceil() as usize
    }

    /// Whether sides and a separator of these `weights` are too uneven for a dissection to get anywhere.
    pub fn is_lopsided(weights: [i64; 3]) -> bool {
        weights[0].max(weights[1]) as f64 > weights.iter().sum::<i64>() as f64 * LARGEST_SIDE_OF_COMPONENTS
    }

    /// The label of each vertex under a separator of a `coarse` graph.
    pub fn find(&self, coarse: &WeightedGraph, seed: u64) -> Array<u8> {
        self.separation(coarse, true).find(coarse, seed).sides
    }

    /// Better labels than `sides` for a band. Around hubs a band is most of the graph, and too slow for flows.
    pub fn improve(&self, graph: &WeightedGraph, sides: Array<u8>, seed: u64) -> Array<u8> {
        let mut split = Trisection::new(graph, sides);
        self.separation(graph, !self.is_skewed).improve(graph, &mut split, seed);
        split.sides
    }

    fn separation(&self, graph: &WeightedGraph, has_flows: bool) -> Separation<'_> {
        let total = graph.weights.totals(graph.vertex_count())[0] as f64;
        Separation {
            search: SeparatorPlan { bands: if has_flows { self.plan.top.bands } else { 0 }, ..self.plan.top },
            criterion: Criterion { limit: (total * LARGEST_SIDE) as i64, penalty: self.plan.imbalance_penalty },
            component_limit: (total * LARGEST_SIDE_OF_COMPONENTS) as i64,
            workspace: &self.workspace,
        }
    }
}
