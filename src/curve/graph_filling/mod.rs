//! Graph-filling curves: an order in which every interval has a short boundary, found from the edges alone.
//!
//! Schamberger and Wierum, *A Locality Preserving Graph Ordering Approach for Implicit Partitioning: Graph-Filling
//! Curves*. They build a hierarchy of partitions, then order each node's children. Here the two alternate level by
//! level, so that each cut knows where the curve enters and leaves. Borders are redrawn as more of the curve becomes
//! known, and the finished curve is smoothed.

mod arrange;
mod bisect;
mod divide;
mod layout;
mod smooth;
mod steered;

use arrange::MAX_ARITY;
use layout::{Cell, Layout, Piece, UNIT, stretch_cost};

use crate::graph::{Components, Groups, VertexWeights};
use crate::runtime::{self, Array, mix};
use crate::{Error, Graph, Options, Preset, Result};

/// Halving puts the ends of 2, 4, 8, ... equal parts on cuts of the hierarchy, and those counts are the commonest.
const DEFAULT_ARITY: u8 = 2;
/// A cell of at most this many vertices is put in order directly.
const LEAF: u32 = 40;

/// How hard to work on the first rounds of bisection, which decide the cut unless the parts are very many.
struct Effort {
    rounds: u64,
    contenders: usize,
    /// How many times the borders of a level are redrawn.
    redraws: usize,
}

impl Effort {
    fn of(preset: Preset, round: u64) -> Self {
        let least = Self { rounds: 0, contenders: 1, redraws: 0 };
        let effort = match preset {
            Preset::Fast => return least,
            Preset::Default => Self { rounds: 8, contenders: 2, redraws: 1 },
            Preset::Strong => Self { rounds: 14, contenders: 6, redraws: 3 },
        };
        if round < effort.rounds { effort } else { least }
    }
}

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
    let attempts = options.attempts.max(1);
    let share = 1.0 / attempts as f64;
    let mut best = (f64::INFINITY, Array::new());
    for attempt in 0..attempts {
        let options = Options { seed: mix(options.seed, attempt as u64), attempts: 1, ..*options };
        let order = build(&graph, &weights, arity, &options, share)?;
        let cost = if attempts > 1 { total_cost(&graph, &weights, &order) } else { 0.0 };
        if cost < best.0 {
            best = (cost, order);
        }
    }
    Ok(best.1)
}

/// One curve, which is a `share` of the call's work.
fn build(graph: &Graph<u32>, weights: &[i64], arity: u8, options: &Options, share: f64) -> Result<Array<u32>> {
    let mut layout = Layout::new(graph, weights);
    layout.replace([components(graph, weights)]);
    let share = share / (1.0 + (weights.len() as f64 / f64::from(LEAF)).log2().max(0.0));
    let mut round = 0;
    while layout.cells.iter().any(|cell| cell.size > LEAF) {
        let effort = Effort::of(options.preset, round);
        for cell in layout.cells.iter_mut() {
            (cell.shares, cell.is_first_child) = (if cell.size > LEAF { arity } else { 1 }, true);
        }
        while layout.cells.iter().any(|cell| cell.shares > 1) {
            divide::divide(&mut layout, effort.contenders, options, mix(options.seed, round))?;
            runtime::advance(share);
            round += 1;
        }
        arrange::arrange(&mut layout);
        for pass in 1..=effort.redraws {
            divide::redraw(&mut layout, pass % 2, effort.contenders, mix(mix(options.seed, round), pass as u64));
        }
    }
    let mut order = smooth::thread_leaves(&layout);
    smooth::slide(graph, &mut order);
    Ok(order)
}

/// The sum of [`stretch_cost`] over the edges, which every phase tries to lower.
fn total_cost(graph: &Graph<u32>, weights: &[i64], order: &[u32]) -> f64 {
    let (mut places, mut end) = (Array::<f64>::zeroed(order.len()), 0.0);
    for &vertex in order {
        let length = weights[vertex as usize] as f64 / UNIT as f64;
        places[vertex as usize] = end + length / 2.0;
        end += length;
    }
    let mut cost = 0.0;
    for (vertex, place) in places.iter().enumerate() {
        graph.for_each_edge(vertex, |neighbor, weight| {
            cost += f64::from(weight) * stretch_cost(places[neighbor] - place)
        });
    }
    cost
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
