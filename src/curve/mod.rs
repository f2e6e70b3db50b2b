//! Space-filling and graph-filling curves: order the vertices once, then cut the order into intervals at will.

mod adaptive;
mod bottleneck;
mod graph_filling;
mod hilbert;
mod lattice;
mod prefix;
mod radix;
mod space_filling;
mod split;

pub(crate) use adaptive::Branch;
pub(crate) use lattice::Bounds;
pub(crate) use radix::sort as sort_by_keys;
pub(crate) use space_filling::Grid;
pub(crate) use split::split_blocks;

use crate::metrics::Balance;
use crate::runtime::{self, Array};
use crate::{Coordinates, Error, Graph, Options, Partition, Result};

/// How many passes over the graph a graph-filling curve is worth, when deciding on threads.
const GRAPH_FILLING_WORK: usize = 8;

/// A curve through points in space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Curve {
    /// Hilbert's curve, generalised to boxes of any shape.
    #[default]
    Hilbert,
    /// Morton's or Lebesgue's Z-order. It jumps, so a part may be in two pieces.
    Morton,
    /// Sierpiński's curve through right triangles. Not in three dimensions.
    Sierpinski,
    /// The leaves of a k-d tree that splits at medians, and so follows the density of the points.
    Adaptive,
}

/// The vertices in their order along `curve`: `order[position]` is a vertex.
///
/// ```
/// use sunder::{Coordinates, Curve, Layout, Options};
/// let square = Coordinates::new(2, vec![0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 1.0, 1.0], Layout::ByVertex)?;
/// assert_eq!(sunder::curve_order(&square, Curve::Hilbert, &Options::default())?, [0, 2, 3, 1]);
/// # Ok::<(), sunder::Error>(())
/// ```
///
/// # Errors
/// When the points have more than three dimensions, or more than two for Sierpiński's curve.
pub fn curve_order(coordinates: &Coordinates, curve: Curve, options: &Options) -> Result<Vec<u32>> {
    runtime::run(options, coordinates.values().len(), || Ok(geometric_order(coordinates, curve)?.into_vec()))
}

/// The vertices in their order along a graph-filling curve, which needs no coordinates.
///
/// Any interval of the order has a short boundary, so [`split_order`] gives a good partition for any number of
/// parts. The arity, preset, attempts, seed and vertex weights in `options` shape the curve.
///
/// ```
/// let path = sunder::Graph::from_edges(4, &[[2, 0], [0, 3], [3, 1]], None)?;
/// let order = sunder::graph_filling_order(&path, &sunder::Options::default())?;
/// assert!(order == [2, 0, 3, 1] || order == [1, 3, 0, 2]);
/// # Ok::<(), sunder::Error>(())
/// ```
///
/// # Errors
/// When an option is bad or needs the multilevel partitioner.
pub fn graph_filling_order(graph: &Graph, options: &Options) -> Result<Vec<u32>> {
    options.refuse_multilevel_constraints("a curve")?;
    runtime::run(options, GRAPH_FILLING_WORK * graph.size(), || Ok(graph_filling::order(graph, options)?.into_vec()))
}

/// Cuts `order` into `parts` consecutive, non-empty intervals, without reading the graph.
///
/// The heaviest part, relative to its target, is as light as any such cut allows. The vertex weights in `options`
/// are indexed by vertex, not by position. The imbalance only decides whether a warning comes back.
///
/// ```
/// let mut options = sunder::Options::default();
/// options.vertex_weights = Some(&[1.0, 1.0, 1.0, 3.0]);
/// assert_eq!(sunder::split_order(&[3, 2, 1, 0], 2, &options)?.labels, [1, 1, 1, 0]);
/// # Ok::<(), sunder::Error>(())
/// ```
///
/// # Errors
/// When `order` is not a permutation, or an option is bad or needs the multilevel partitioner.
pub fn split_order(order: &[u32], parts: usize, options: &Options) -> Result<Partition> {
    options.refuse_multilevel_constraints("splitting an order")?;
    // So little is done for each vertex that threads pay only on a long order.
    runtime::run(options, order.len() / 4, || runtime::phase("intervals", || split::split(order, parts, options)))
}

/// Partitions `graph` into intervals of a space-filling `curve`. Only `options.polish` reads the edges.
///
/// # Errors
/// As [`curve_order`] and [`split_order`], and when there is not one point for each vertex.
pub fn part_sfc(
    graph: &Graph,
    coordinates: &Coordinates,
    parts: usize,
    curve: Curve,
    options: &Options,
) -> Result<Partition> {
    coordinates.check_count(graph.vertex_count())?;
    part_along(graph, parts, options, graph.size(), || geometric_order(coordinates, curve))
}

/// [`part_sfc`] with [`Curve::Adaptive`].
///
/// # Errors
/// As [`part_sfc`].
pub fn part_adaptive_sfc(
    graph: &Graph,
    coordinates: &Coordinates,
    parts: usize,
    options: &Options,
) -> Result<Partition> {
    part_sfc(graph, coordinates, parts, Curve::Adaptive, options)
}

/// Partitions `graph` into intervals of its graph-filling curve.
///
/// # Errors
/// As [`graph_filling_order`] and [`split_order`].
pub fn part_graph_filling(graph: &Graph, parts: usize, options: &Options) -> Result<Partition> {
    part_along(graph, parts, options, GRAPH_FILLING_WORK * graph.size(), || graph_filling::order(graph, options))
}

fn part_along(
    graph: &Graph,
    parts: usize,
    options: &Options,
    work: usize,
    order: impl FnOnce() -> Result<Array<u32>> + Send,
) -> Result<Partition> {
    options.refuse_multilevel_constraints("a curve")?;
    runtime::run(options, work, || {
        let balance = Balance::new(options, graph.vertex_count(), parts)?;
        let partition =
            order().and_then(|order| runtime::phase("intervals", || split::split(&order, parts, options)))?;
        if !options.polish || parts > graph.vertex_count() {
            return Ok(partition);
        }
        Ok(balance.judge(crate::partition::polish(graph, &balance, partition.labels.into(), options), None))
    })
}

fn geometric_order(coordinates: &Coordinates, curve: Curve) -> Result<Array<u32>> {
    fn in_dimension<const D: usize>(values: &[f64], curve: Curve) -> Array<u32> {
        let points = values.as_chunks::<D>().0;
        runtime::phase("trace", || {
            if curve == Curve::Adaptive { adaptive::order(points) } else { space_filling::order(points, curve) }
        })
    }
    check_dimension(coordinates.dimension(), curve)?;
    Ok(match coordinates.dimension() {
        1 => in_dimension::<1>(coordinates.values(), curve),
        2 => in_dimension::<2>(coordinates.values(), curve),
        _ => in_dimension::<3>(coordinates.values(), curve),
    })
}

/// Refuses points of a `dimension` that `curve` does not fill.
pub(crate) fn check_dimension(dimension: usize, curve: Curve) -> Result<()> {
    match (dimension, curve) {
        (3.., Curve::Sierpinski) => Err(Error::argument(format!(
            "the points have dimension {dimension}, but the Sierpinski curve takes 1 or 2: use another curve"
        ))),
        (4.., _) => Err(Error::argument(format!(
            "the points have dimension {dimension}, but space-filling curves take 1 to 3: use the graph-filling curve"
        ))),
        _ => Ok(()),
    }
}
