//! Graph-filling curves: an order in which every interval has a short boundary, found from the edges alone.
//!
//! Schamberger and Wierum, *A Locality Preserving Graph Ordering Approach for Implicit Partitioning: Graph-Filling
//! Curves*. They build a hierarchy of partitions, then order each node's children. Here the two alternate level by
//! level, so that each cut knows where the curve enters and leaves, and the finished curve is smoothed.

mod arrange;
mod bisect;
mod divide;
mod layout;
mod smooth;
mod steered;

use arrange::MAX_ARITY;
use layout::{Cell, Layout, Piece, UNIT};

use crate::graph::{Components, Groups, VertexWeights};
use crate::runtime::{self, Array, mix};
use crate::{Error, Graph, Options, Result};

/// Halving puts the ends of 2, 4, 8, ... equal parts on cuts of the hierarchy, and those counts are the commonest.
const DEFAULT_ARITY: u8 = 2;

/// The vertices in their order along the curve.
pub(super) fn order(graph: &Graph, options: &Options) -> Result<Array<u32>> {
    let arity = match options.arity {
        0 => DEFAULT_ARITY,
        2..=MAX_ARITY => options.arity as u8,
        arity => {
            return Err(Error::argument(format!("arity is {arity}, outside 2 to {MAX_ARITY} (or 0, the default)")));
        }
    };
    let weights = relative_weights(options, graph.vertex_count())?;
    let graph = graph.with_integer_weights();
    let mut layout = Layout::new(&graph, &weights);
    layout.replace([components(&graph, &weights)]);

    let leaf = crate::knob!("LEAF", 24u32);
    let share = 1.0 / (1.0 + (weights.len() as f64 / f64::from(leaf)).log2().max(0.0));
    let mut round = 0;
    while layout.cells.iter().any(|cell| cell.size > leaf) {
        for cell in layout.cells.iter_mut() {
            (cell.shares, cell.is_first_child) = (if cell.size > leaf { arity } else { 1 }, true);
        }
        while layout.cells.iter().any(|cell| cell.shares > 1) {
            divide::divide(&mut layout, options, mix(options.seed, round))?;
            runtime::advance(share);
            round += 1;
        }
        arrange::arrange(&mut layout);
    }
    let mut order = smooth::thread_leaves(&layout);
    for _ in 0..crate::knob!("SM", 1) {
        smooth::slide(&graph, &mut order);
    }
    Ok(order)
}

/// The vertex weights, scaled to average [`UNIT`]. None is zero, which keeps the hierarchy's depth logarithmic.
fn relative_weights(options: &Options, n: usize) -> Result<Array<i64>> {
    let (weights, _) = VertexWeights::from_options(options, n)?;
    let scale = UNIT as f64 * n as f64 / weights.totals(n)[0] as f64;
    Ok((0..n).map(|vertex| ((weights.first(vertex) as f64 * scale).round() as i64).max(1)).collect())
}

/// A cell for each connected component.
fn components(graph: &Graph<u32>, weights: &[i64]) -> Piece {
    let components = Components::of(graph);
    let mut piece = Piece::default();
    for members in &Groups::new(&components.labels, components.count).members {
        let weight = members.iter().map(|&vertex| weights[vertex as usize]).sum();
        piece.push(Cell { size: members.len() as u32, weight, shares: 1, is_first_child: true }, members);
    }
    piece
}
