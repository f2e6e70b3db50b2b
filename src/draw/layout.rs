//! Points for a graph that has none: each component by its two lowest Laplacian eigenvectors (Hall, 1970), and the
//! components in rows, largest first.

use std::cmp::Reverse;
use std::f64::consts::TAU;

use super::projection::range;
use crate::graph::{Components, Groups};
use crate::runtime::{Array, parallel};
use crate::{Coordinates, Graph, Options, Result};

/// A component of at most this many vertices is drawn as a ring.
const LARGEST_RING: usize = 6;
/// The eye forgives much, so the eigensolver stops early.
const TOLERANCE: f64 = 1e-2;
const MOST_ITERATIONS: usize = 40;
/// A layout has collapsed when the middle half of its vertices spans less than this share of an axis.
const COLLAPSED: f64 = 0.05;
const SPREADING_ROUNDS: usize = 8;

pub(super) fn spectral_layout(graph: &Graph, options: &Options) -> Result<Coordinates<'static>> {
    // Weights that differ by orders of magnitude would pull most of the picture into a dot.
    let graph = graph.pattern();
    let options = Options {
        seed: options.seed,
        threads: options.threads,
        tolerance: TOLERANCE,
        max_iterations: MOST_ITERATIONS,
        ..Options::default()
    };
    let components = Components::of(&graph);
    let groups = Groups::new(&components.labels, components.count);
    let drawings = parallel::map(components.count, |component| match groups.members[component].len() {
        count @ ..=LARGEST_RING => Ok(ring(count)),
        _ if components.count == 1 => embed(&graph, &options),
        _ => embed(&graph.subgraph(&components.labels, &groups, component), &options),
    });

    // Each component gets a square whose area is its number of vertices.
    let mut by_size: Array<usize> = (0..components.count).collect();
    by_size.sort_unstable_by_key(|&component| (Reverse(groups.members[component].len()), component));
    let row_width = 1.3 * (graph.vertex_count() as f64).sqrt();
    let mut points = Array::<[f64; 2]>::zeroed(graph.vertex_count());
    let (mut left, mut top, mut row_height) = (0.0, 0.0, 0.0f64);
    for component in by_size {
        let members = &groups.members[component];
        let side = (members.len() as f64).sqrt();
        if left + side / 2.0 > row_width {
            (left, top, row_height) = (0.0, top - row_height, 0.0);
        }
        for (&vertex, [x, y]) in members.iter().zip(drawings[component].as_ref().map_err(Clone::clone)?) {
            points[vertex as usize] = [left + side * (0.5 + 0.43 * x), top - side * (0.5 - 0.43 * y)];
        }
        left += side;
        row_height = row_height.max(side);
    }
    Ok(Coordinates::from_parts(2, points.into_vec().into_flattened()))
}

fn ring(count: usize) -> Array<[f64; 2]> {
    let radius = if count == 1 { 0.0 } else { 0.8 };
    let angles = (0..count).map(|at| TAU * at as f64 / count as f64);
    angles.map(|angle| [radius * angle.sin(), radius * angle.cos()]).collect()
}

/// Points between -1 and 1 for a connected graph.
fn embed(graph: &Graph, options: &Options) -> Result<Array<[f64; 2]>> {
    let vectors = crate::spectral_embedding(graph, 2, options)?.vectors;
    let mut axes: [Array<f64>; 2] = [0, 1].map(|axis| vectors.iter().skip(axis).step_by(2).copied().collect());
    let is_collapsed = axes.iter().any(|values| has_collapsed(values));
    for values in &mut axes {
        if is_collapsed {
            spread(graph, values);
        }
        let (low, high) = range(values.iter().copied());
        values.iter_mut().for_each(|value| *value = (2.0 * *value - low - high) / (high - low).max(f64::MIN_POSITIVE));
    }
    // Ranks fill a square, whose corners mean nothing: round it to a disc.
    let pull = |other: f64| if is_collapsed { (1.0 - other * other / 2.0).sqrt() } else { 1.0 };
    Ok(axes[0].iter().zip(&axes[1]).map(|(&x, &y)| [x * pull(y), y * pull(x)]).collect())
}

fn has_collapsed(values: &[f64]) -> bool {
    let (low, high) = range(values.iter().copied());
    let mut values = Array::from_slice(values);
    let mut quartile = |which: usize| {
        let rank = which * values.len() / 4;
        *values.select_nth_unstable_by(rank, f64::total_cmp).1
    };
    quartile(3) - quartile(1) < COLLAPSED * (high - low)
}

/// The low eigenvectors of a social or power-law graph pick out a few loosely held vertices and leave the rest in a
/// dot. Replacing values by their ranks opens the dot, and averaging over neighbours in between keeps edges short.
fn spread(graph: &Graph, values: &mut [f64]) {
    let mut order: Array<u32> = (0..values.len() as u32).collect();
    for round in 0..SPREADING_ROUNDS {
        let keys = parallel::tabulate(values.len(), |vertex| {
            let around = || graph.neighbors(vertex).iter().map(|&other| values[other as usize]).sum::<f64>();
            values[vertex] + if round == 0 { 0.0 } else { around() / graph.degree(vertex) as f64 }
        });
        order.sort_unstable_by(|&a, &b| keys[a as usize].total_cmp(&keys[b as usize]).then(a.cmp(&b)));
        order.iter().enumerate().for_each(|(rank, &vertex)| values[vertex as usize] = rank as f64);
    }
}
