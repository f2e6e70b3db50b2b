//! Fill-reducing orderings of sparse symmetric matrices, and vertex separators.
//!
//! Orderings see the stored pattern alone. A vertex weight is the number of columns that the vertex stands for.

mod blocks;
mod by_bisector;
mod dissection;
mod leaves;
mod minimum_degree;
mod presets;
mod reduce;
mod regroup;
mod rivals;
mod separator;
mod single_separator;
mod top_search;

pub use blocks::Ordering;
pub(crate) use separator::SEPARATOR;
pub use single_separator::{Separator, refine_separator, vertex_separator};
pub(crate) use top_search::TopSearch;

use crate::graph::{Groups, VertexWeights, WeightedGraph};
use crate::partition::Multilevel;
use crate::runtime::{self, Array, parallel};
use crate::{Bisector, Coordinates, Graph, Options, Result};
use blocks::Forest;
use minimum_degree::{Bound, GreedyOrder, Score};

/// An ordering is this many times the work of one pass over the graph, so threads pay off on smaller graphs.
const WORK_PER_ENTRY: usize = 4;

/// Orders `graph` by multilevel nested dissection, for a Cholesky factor with little fill.
///
/// Dense rows go last. Where a greedy order is the better one, as on circuits and networks, that is returned.
///
/// ```
/// let cycle = sunder::Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0]], None)?;
/// let options = sunder::Options::default();
/// let ordering = sunder::nested_dissection(&cycle, &options)?;
/// assert_eq!(sunder::cholesky_cost(&cycle, Some(&ordering.permutation), &options)?.nonzeros, 9);
/// # Ok::<(), sunder::Error>(())
/// ```
///
/// # Errors
/// When an option is out of range.
pub fn nested_dissection(graph: &Graph, options: &Options) -> Result<Ordering> {
    runtime::run(options, WORK_PER_ENTRY * graph.size(), || dissect_within_call(graph, options, 1.0))
}

/// [`nested_dissection`] as this `share` of a call that is running, with that call's threads and progress callback.
pub(crate) fn dissect_within_call(graph: &Graph, options: &Options, share: f64) -> Result<Ordering> {
    without_dense_rows(graph, options, |sparse| {
        reduce::order_reduced(sparse, options.shallow, |reduced| {
            dissection::order(reduced, graph.vertex_count(), options, share)
        })
    })
}

/// Orders `graph` by nested dissection, with separators that cover the cuts of `bisector`.
///
/// Subgraphs of at most [`Options::leaf_size`] vertices are ordered by minimum degree, as are those that the
/// bisector fails to divide. [`Multilevel`] finds separators directly, and gives the result of [`nested_dissection`].
///
/// # Errors
/// When an option is out of range, the coordinates do not fit the graph, or the bisector fails.
pub fn nested_dissection_with(
    graph: &Graph,
    coordinates: Option<&Coordinates>,
    bisector: &dyn Bisector,
    options: &Options,
) -> Result<Ordering> {
    coordinates.map_or(Ok(()), |coordinates| coordinates.check_count(graph.vertex_count()))?;
    if bisector.as_any().is_some_and(|own| own.is::<Multilevel>()) {
        return nested_dissection(graph, options);
    }
    let body = || {
        crate::metrics::check_imbalance(options.imbalance)?;
        let whole = weighted_pattern(graph, options)?;
        let graph = graph.pattern();
        let (sparse, vertices, dense) = match DenseRows::longer_than(&graph, (100 * graph.vertex_count()).isqrt()) {
            Some(rows) => {
                (graph.subgraph(&rows.labels, &rows.groups, 0), rows.groups.members[0].clone(), rows.in_order(&graph))
            }
            None => (graph.view(), (0..graph.vertex_count() as u32).collect(), Array::new()),
        };
        Ok(by_bisector::order(&whole, sparse, vertices, coordinates, bisector, options)?.under(&dense).into_ordering())
    };
    if bisector.is_concurrent() {
        runtime::run(options, WORK_PER_ENTRY * graph.size(), body)
    } else {
        runtime::run_on_calling_thread(options, body)
    }
}

/// Orders `graph` by approximate minimum degree alone, on one thread. Dense rows go last.
///
/// # Errors
/// When an option is out of range.
pub fn minimum_degree(graph: &Graph, options: &Options) -> Result<Ordering> {
    runtime::run(options, 0, || {
        without_dense_rows(graph, options, |sparse| {
            let greedy =
                |reduced: &WeightedGraph| Forest::leaf(GreedyOrder::new(reduced, Score::Degree).finish(Bound::NONE).0);
            reduce::order_reduced(sparse, false, greedy)
        })
    })
}

/// The pattern of `graph`, with positive vertex weights whose sum fits an `i32`.
fn weighted_pattern<'a>(graph: &'a Graph, options: &Options) -> Result<WeightedGraph<'a>> {
    options.refuse_multilevel_constraints("an ordering or a separator")?;
    let n = graph.vertex_count();
    let (mut weights, _) = VertexWeights::from_options(options, n)?;
    if !weights.is_unit() {
        let budget = (i32::MAX as usize - n) as f64 / 2.0;
        // A weight of zero becomes one, which is negligible only if the others are scaled up.
        let most_scale = if (0..n).any(|vertex| weights.first(vertex) == 0) { f64::MAX } else { 1.0 };
        let scale = (budget / weights.totals(n)[0] as f64).min(most_scale);
        weights = VertexWeights::new(
            (0..n).map(|vertex| ((weights.first(vertex) as f64 * scale) as i64).max(1)).collect(),
            1,
        );
    }
    Ok(WeightedGraph { edges: graph.with_weights(None), weights })
}

/// Calls `order` on the graph without its dense rows, and puts those last.
fn without_dense_rows(
    graph: &Graph,
    options: &Options,
    order: impl FnOnce(&WeightedGraph) -> Result<Forest>,
) -> Result<Ordering> {
    let whole = weighted_pattern(graph, options)?;
    // A shorter row misses many small subgraphs, so the order of the rest decides how much it fills.
    let most = (100 * graph.vertex_count()).isqrt().max(graph.vertex_count() / 10);
    let Some(rows) = DenseRows::longer_than(graph, most) else { return Ok(order(&whole)?.into_ordering()) };
    let sparse = order(&whole.subgraph(&rows.labels, &rows.groups, 0))?.renamed(&rows.groups.members[0]);
    Ok(sparse.under(&rows.in_order(graph)).into_ordering())
}

/// The dense rows, which would be in every separator and slow every step.
struct DenseRows {
    /// One for a dense row, and zero for the others.
    labels: Array<u8>,
    groups: Groups,
}

impl DenseRows {
    fn longer_than(graph: &Graph, most: usize) -> Option<Self> {
        let n = graph.vertex_count();
        let is_dense = |vertex: usize| graph.degree(vertex) > most;
        (parallel::sum(n, |rows| rows.filter(|&row| is_dense(row)).count()) > 0).then(|| {
            let labels: Array<u8> = (0..n).map(|vertex| u8::from(is_dense(vertex))).collect();
            Self { groups: Groups::new(&labels, 2), labels }
        })
    }

    fn in_order(&self, graph: &Graph) -> Array<u32> {
        let mut dense = self.groups.members[1].clone();
        dense.sort_unstable_by_key(|&vertex| (graph.degree(vertex as usize), vertex));
        dense
    }
}
