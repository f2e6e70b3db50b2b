//! A greedy order of a whole graph.

use super::quotient::{Elimination, Outcome, Quotient};
use super::{Bound, Score};
use crate::graph::WeightedGraph;
use crate::metrics::Cost;
use crate::runtime::{Array, phase};

/// An order that can be begun while another thread is still finding out what it has to beat.
pub(crate) struct GreedyOrder<'a> {
    graph: &'a WeightedGraph<'a>,
    quotient: Quotient,
    elimination: Elimination,
    /// Known once it has ended.
    operations: Option<f64>,
}

impl<'a> GreedyOrder<'a> {
    pub fn new(graph: &'a WeightedGraph<'a>, score: Score) -> Self {
        let (n, mut quotient) = (graph.vertex_count(), Quotient::default());
        let sizes: Array<i32> = (0..n).map(|vertex| graph.weights.first(vertex) as i32).collect();
        let elimination = phase("greedy orders", || Elimination::new(&mut quotient, &graph.edges, &sizes, n, score));
        Self { graph, quotient, elimination, operations: None }
    }

    /// Gets as far as it can, for a `bound` that may be unknown at first but must then stay as it is.
    pub fn advanced(mut self, bound: &dyn Fn() -> Option<Bound>) -> Self {
        if self.operations.is_some() {
            return self;
        }
        let outcome = phase("greedy orders", || self.elimination.advance(&mut self.quotient, bound));
        let (Some(outcome), Some(bound)) = (outcome, bound()) else { return self };
        self.quotient = Quotient::default();
        self.operations = Some(match outcome {
            Outcome::Counted(operations) => operations,
            Outcome::Lost => f64::INFINITY,
            Outcome::Rough => {
                let cost = phase("count operations", || Cost::of(self.graph, &self.elimination.order));
                if bound.is_exceeded_by(cost) { f64::INFINITY } else { cost.operations }
            }
        });
        self
    }

    /// The order and its operations. They are infinite, and the order unfinished, if it was seen to exceed `bound`.
    pub fn finish(self, bound: Bound) -> (Array<u32>, f64) {
        let Self { elimination, operations, .. } = self.advanced(&|| Some(bound));
        (elimination.order, operations.expect("with a bound it ends"))
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::{Bound, Cost, GreedyOrder, Score};
    use crate::Graph;
    use crate::graph::{VertexWeights, WeightedGraph};
    use crate::runtime::Random;

    #[test]
    fn a_late_bound_has_the_effect_of_an_early_one() {
        let (mut random, mut losses) = (Random::new(1), 0);
        // From a forest, which has no dear steps, to an expander that slows to a crawl.
        for (n, edges, trials) in [(300, 100, 40), (300, 400, 40), (300, 1500, 40), (30_000, 150_000, 4)] {
            let edges: Vec<[u32; 2]> = (0..edges).map(|_| [(); 2].map(|()| random.below(n) as u32)).collect();
            let graph = Graph::from_edges(n, &edges, None).unwrap();
            let graph = WeightedGraph::new(&graph, &VertexWeights::UNIT);
            let start = || GreedyOrder::new(&graph, Score::Degree);
            let own = start().finish(Bound { may_hurry: true, ..Bound::NONE }).1;
            for trial in 0..trials {
                let cost = Cost { operations: own * [9.0, 1.0, 0.9, 0.01, 2.0][trial % 5], ..Bound::NONE.cost };
                let bound = Bound { cost, is_one_knot: trial % 2 == 1, may_hurry: trial % 3 < 2 };
                let (order, operations) = start().finish(bound);
                let delay = Cell::new(if trial % 4 == 0 { usize::MAX } else { random.below(n) });
                let late = || (delay.replace(delay.get().saturating_sub(1)) == 0).then_some(bound);
                let (late_order, late_operations) = start().advanced(&late).finish(bound);
                assert!(late_operations == operations && (operations.is_infinite() || late_order == order));
                losses += usize::from(operations.is_infinite());
            }
        }
        assert!((48..100).contains(&losses), "{losses}");
    }
}
