//! Finishing an elimination that has slowed to a crawl.
//!
//! In a graph without small separators the last pivots have fronts of thousands and take one column each, so that time
//! grows with the square of the size. Little is at stake by then, since nearly all that is left will be one clique. Those
//! pivots are therefore chosen without forming their fronts: an element is only a size, and a degree is a sum of sizes.

use super::hubs::last_absorber;
use super::{ABSORBED, Quotient};
use crate::graph::NONE;
use crate::runtime::{Array, checkpoint};

/// So many entries of lists are read at any pace, and this many more for each of the graph's.
const FREE_READS: usize = 1 << 23;
const FREE_READS_PER_ENTRY: usize = 8;
/// After that, as many reads as the graph has entries must eliminate one in this many of the columns left.
const SLOWEST: i32 = 100;
/// A variable is queued again if its degree has grown by this factor, so only a logarithmic number of times.
const GROWTH: f32 = 1.1;

/// Watches how fast an elimination gets on.
pub(super) struct Pace {
    graph_size: usize,
    /// The reads after which it is next looked at, and the columns that were left at the last look.
    due: usize,
    left: i32,
}

impl Pace {
    pub fn new(graph_size: usize) -> Self {
        Self { graph_size, due: FREE_READS + FREE_READS_PER_ENTRY * graph_size, left: i32::MAX }
    }

    /// Whether it is time to finish roughly, after so many `reads` in all.
    #[inline]
    pub fn is_crawling(&mut self, reads: usize, left: i32) -> bool {
        if reads < self.due {
            return false;
        }
        self.due = reads + self.graph_size;
        std::mem::replace(&mut self.left, left) - left <= left / SLOWEST
    }
}

impl Quotient {
    /// Adds to `order` the variables that are left, in a rough order of rising degree. There must be no halo.
    pub(super) fn finish_roughly(&mut self, order: &mut Array<u32>) {
        let variables: Array<usize> = std::iter::from_fn(|| self.queue.pop()).collect();
        // A sum counts twice what two elements share, so only its growth from now on is added to the known degree.
        let mut overlaps = Array::<i64>::zeroed(self.nodes.len());
        for &variable in variables.iter().rev() {
            let degree = self.nodes[variable].degree;
            overlaps[variable] = self.sum_of_sizes(variable) - i64::from(degree);
            self.queue.insert(variable, degree as f32);
        }
        while let Some(pivot) = self.queue.pop() {
            checkpoint();
            let node = self.nodes[pivot];
            let degree = (self.sum_of_sizes(pivot) - overlaps[pivot]).clamp(node.degree.into(), self.total.into());
            self.nodes[pivot].degree = degree as i32;
            if degree as f32 > GROWTH * node.degree as f32 {
                self.queue.insert(pivot, degree as f32);
                continue;
            }
            for &entry in &self.pool[node.start..][..node.length as usize] {
                let entry = last_absorber(&mut self.absorbers, entry) as usize;
                if self.absorbers[entry] != NONE && self.nodes[entry].stamp != ABSORBED {
                    self.absorbers[entry] = pivot as u32;
                }
            }
            self.absorbers[pivot] = pivot as u32;
            order.extend(self.ring(pivot));
        }
    }

    /// The sizes of the elements and variables that the list of `variable` has become, each taken once.
    fn sum_of_sizes(&mut self, variable: usize) -> i64 {
        let (node, mark, mut sum) = (self.nodes[variable], self.clock, 0);
        self.clock += 1;
        for &entry in &self.pool[node.start..][..node.length as usize] {
            let entry = last_absorber(&mut self.absorbers, entry) as usize;
            let other = &mut self.nodes[entry];
            if ![ABSORBED, mark].contains(&other.stamp) {
                other.stamp = mark;
                sum += i64::from(if self.absorbers[entry] == NONE { other.size } else { other.degree });
            }
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use crate::Graph;
    use crate::graph::{VertexWeights, WeightedGraph};
    use crate::metrics::Cost;
    use crate::ordering::minimum_degree::{Bound, GreedyOrder, Score};
    use crate::runtime::Random;

    #[test]
    fn an_expander_finished_roughly_costs_what_it_would_have() {
        let (n, mut random) = (60_000, Random::new(1));
        let edges: Vec<[u32; 2]> = (0..5 * n).map(|_| [(); 2].map(|()| random.below(n) as u32)).collect();
        let graph = Graph::from_edges(n, &edges, None).unwrap();
        let graph = WeightedGraph::new(&graph, &VertexWeights::UNIT);
        let eliminate = |may_hurry| GreedyOrder::new(&graph, Score::Degree).finish(Bound { may_hurry, ..Bound::NONE });
        let ((exact_order, exact), (mut order, rough)) = (eliminate(false), eliminate(true));
        assert!(order != exact_order && rough == Cost::of(&graph, &order).operations);
        order.sort_unstable();
        assert!(order.into_iter().eq(0..n as u32) && rough <= 1.01 * exact, "{rough} {exact}");
    }
}
