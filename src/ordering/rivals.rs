//! Greedy orders of the whole graph, which replace a dissection where they take fewer operations.

use std::cell::LazyCell;
use std::sync::OnceLock;

use super::blocks::Forest;
use super::minimum_degree::{Bound, GreedyOrder, Score};
use super::presets::Plan;
use super::regroup::Tree;
use super::separator::is_knot;
use crate::graph::WeightedGraph;
use crate::metrics::Cost;
use crate::runtime::{parallel, phase};

/// Up to this size a crawl is affordable, and minimum degree finds exactly what `minimum_degree` would.
const MOST_EXACT: usize = 1 << 20;
/// The next score is tried only if the last came within this factor of the best operations.
const PROMISING: f64 = 1.25;
/// In a shallow ordering, a greedy order's critical path may be this many times the dissection's.
const DEEPER: f64 = 1.15;

/// A graph whose dissection may have rivals.
pub(super) struct Rivalry<'a> {
    pub graph: &'a WeightedGraph<'a>,
    pub is_shallow: bool,
    pub plan: &'a Plan,
}

/// The scores to try in turn, and what their orders have to beat.
struct Terms {
    scores: Vec<Score>,
    cost: Cost,
    has_knot: bool,
    is_one_knot: bool,
}

/// Tells a rival that still lacks its bound that it is not needed, as when the dissection unwinds.
struct CallOff<'a>(&'a OnceLock<Option<Bound>>);

impl Drop for CallOff<'_> {
    fn drop(&mut self) {
        self.0.get_or_init(|| None);
    }
}

impl Rivalry<'_> {
    /// What `regroup` makes of the tree that `dissect` gives, or the cheapest greedy order if that is cheaper.
    ///
    /// A greedy order is serial, so the first starts on a thread of its own as soon as it is known to be needed.
    pub fn winner(
        &self,
        dissect: impl FnOnce() -> Tree + Send,
        regroup: impl FnOnce(&Tree) -> Forest + Send,
    ) -> Forest {
        let (tree, plan) = (LazyCell::new(dissect), self.plan);
        let suits_any_tree = plan.least_knot == 0.0 && plan.thinness.is_infinite() && !self.is_shallow;
        let first = if suits_any_tree { plan.rivals.first().copied() } else { self.scores(&tree).first().copied() };
        let Some(first) = first else { return regroup(&tree) };
        let first_bound = &OnceLock::new();
        let set_terms = move || {
            let _unless_set = CallOff(first_bound);
            let dissected = regroup(&tree);
            let terms = self.terms(&tree, &dissected);
            first_bound.get_or_init(|| (terms.scores.first() == Some(&first)).then(|| self.bound(&terms, 0)));
            (dissected, terms)
        };
        let is_called_off = || matches!(first_bound.get(), Some(None));
        let bound = || first_bound.get().map(|bound| bound.unwrap_or(Bound::HOPELESS));
        let head_start = || (!is_called_off()).then(|| GreedyOrder::new(self.graph, first).advanced(&bound));
        let ((mut best, mut terms), head_start) = parallel::join(set_terms, head_start);

        let mut head_start = head_start.filter(|_| !is_called_off());
        for index in 0..terms.scores.len() {
            let greedy = head_start.take().unwrap_or_else(|| GreedyOrder::new(self.graph, terms.scores[index]));
            let (order, operations) = greedy.finish(self.bound(&terms, index));
            if operations < terms.cost.operations {
                (best, terms.cost.operations) = (Forest::leaf(order), operations);
            } else if operations.is_infinite() {
                break;
            }
        }
        best
    }

    /// The scores that are worth trying against `tree`.
    fn scores(&self, tree: &Tree) -> Vec<Score> {
        let (n, largest) = (self.graph.vertex_count(), tree.largest_separator());
        // Greedy orders suit graphs that have no small separator. Those with hubs, and those so thin that every
        // separator is small, they suit as a chain, which a shallow ordering has no use for.
        let suits_a_chain = (largest as f64).powi(2) < self.plan.thinness * n as f64;
        let is_worth_trying = match largest == 0 || is_knot(n, largest) {
            true => largest as f64 >= self.plan.least_knot * n as f64,
            false => suits_a_chain && !self.is_shallow,
        };
        // A graph that is one leaf has been ordered by the leaves' scores already.
        let is_new = |score: &Score| !(tree.is_leaf() && self.plan.scores.contains(score));
        self.plan.rivals.iter().copied().filter(|score| is_worth_trying && is_new(score)).collect()
    }

    fn terms(&self, tree: &Tree, dissected: &Forest) -> Terms {
        let (scores, largest) = (self.scores(tree), tree.largest_separator());
        let count = || phase("count operations", || Cost::of(self.graph, &dissected.order));
        let mut cost = if scores.is_empty() { Cost::default() } else { count() };
        cost.critical_path = if self.is_shallow { cost.critical_path * DEEPER } else { f64::INFINITY };
        let has_knot = is_knot(self.graph.vertex_count(), largest);
        Terms { scores, cost, has_knot, is_one_knot: has_knot && tree.top_separator() == largest }
    }

    /// The bound for the score at `index`.
    fn bound(&self, terms: &Terms, index: usize) -> Bound {
        let slack = if index + 1 < terms.scores.len() { PROMISING } else { 1.0 };
        // Elsewhere a crawl passes, and the vertices left are no clique.
        let may_hurry =
            terms.has_knot && (terms.scores[index] != Score::Degree || self.graph.edges.size() > MOST_EXACT);
        let cost = Cost { operations: terms.cost.operations * slack, ..terms.cost };
        Bound { cost, is_one_knot: terms.is_one_knot, may_hurry }
    }
}

#[cfg(test)]
mod tests {
    use std::panic::{catch_unwind, resume_unwind};

    use super::{Bound, CallOff, GreedyOrder, OnceLock, Plan, Rivalry, Score, Tree, WeightedGraph};
    use crate::graph::{VertexWeights, grid_graph};
    use crate::{Options, Preset, with_threads};

    #[test]
    fn unwinding_calls_off_only_a_rival_that_has_no_bound() {
        for known in [None, Some(Bound::NONE)] {
            let bound = OnceLock::new();
            let unwound = catch_unwind(|| {
                let _unless_set = CallOff(&bound);
                known.inspect(|_| assert!(bound.set(known).is_ok()));
                resume_unwind(Box::new(()));
            });
            assert!(unwound.is_err());
            assert_eq!(bound.get().map(Option::is_some), Some(known.is_some()));
        }
    }

    #[test]
    fn a_rival_that_is_called_off_makes_way_for_the_next() {
        let (graph, plan) = (grid_graph(40, 40, 0.0).unwrap().0, &Plan::of(Preset::Default, true));
        let graph = &WeightedGraph::new(&graph, &VertexWeights::UNIT);
        // The first rival starts at once, but a graph that is one leaf counts as ordered by its score.
        assert!(plan.scores == [Score::Degree] && plan.rivals == [Score::Degree, Score::MeanFill]);
        let [first, next] = [0, 1].map(|rival| GreedyOrder::new(graph, plan.rivals[rival]).finish(Bound::NONE).0);
        assert_ne!(*first, *next);
        for threads in [1, 3] {
            let rivalry = Rivalry { graph, is_shallow: false, plan };
            let winner = || Ok(rivalry.winner(|| Tree::leaf((0..1600).collect()), Tree::to_forest));
            let forest = with_threads(&Options { threads, ..Options::default() }, usize::MAX, winner).unwrap();
            assert_eq!(*forest.order, *next);
        }
    }
}
