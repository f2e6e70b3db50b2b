//! Greedy orders of the whole graph, which replace a dissection where they take fewer operations.

use super::blocks::Forest;
use super::minimum_degree::{Bound, Score, greedy_order};
use super::presets::Plan;
use super::regroup::Tree;
use super::separator::is_knot;
use crate::graph::WeightedGraph;
use crate::metrics::Cost;
use crate::runtime::phase;

/// Up to this size a crawl is affordable, and minimum degree finds exactly what `minimum_degree` would.
const MOST_EXACT: usize = 1 << 20;
/// The next score is tried only if the last came within this factor of the best operations.
const PROMISING: f64 = 1.25;
/// In a shallow ordering, a greedy order's critical path may be this many times the dissection's.
const DEEPER: f64 = 1.15;

/// What is known of a graph once it is dissected.
pub(super) struct Rivalry<'a> {
    pub graph: &'a WeightedGraph<'a>,
    pub is_shallow: bool,
    pub plan: &'a Plan,
    pub tree: &'a Tree,
}

impl Rivalry<'_> {
    /// `dissected`, or the cheapest greedy order by `scores` if that is cheaper.
    pub fn winner(&self, dissected: Forest, scores: &[Score]) -> Forest {
        let (n, largest) = (self.graph.vertex_count(), self.tree.largest_separator());
        let has_knot = is_knot(n, largest);
        // Greedy orders suit graphs that have no small separator. Those with hubs, and those so thin that every
        // separator is small, they suit as a chain, which a shallow ordering has no use for.
        let suits_a_chain = (largest as f64).powi(2) < self.plan.thinness * n as f64;
        let is_worth_trying = match largest == 0 || has_knot {
            true => largest as f64 >= self.plan.least_knot * n as f64,
            false => suits_a_chain && !self.is_shallow,
        };
        if scores.is_empty() || !is_worth_trying {
            return dissected;
        }
        let is_one_knot = has_knot && self.tree.top_separator() == largest;
        let cost = phase("count operations", || Cost::of(self.graph, &dissected.order));
        let critical_path = if self.is_shallow { cost.critical_path * DEEPER } else { f64::INFINITY };
        let mut best = (dissected, cost.operations);
        for (index, &score) in scores.iter().enumerate() {
            let slack = if index + 1 < scores.len() { PROMISING } else { 1.0 };
            // Elsewhere a crawl passes, and the vertices left are no clique.
            let may_hurry = has_knot && (score != Score::Degree || self.graph.edges.size() > MOST_EXACT);
            let bound = Bound { cost: Cost { operations: best.1 * slack, critical_path }, is_one_knot, may_hurry };
            let (order, operations) = greedy_order(self.graph, score, bound);
            if operations < best.1 {
                best = (Forest::leaf(order), operations);
            } else if operations.is_infinite() {
                break;
            }
        }
        best.0
    }
}
