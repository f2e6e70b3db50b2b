//! Matrices that are no meshes: those of optimisers, statistics and networks, and long thin ones.

use sunder::{Fill, Graph, Options, minimum_degree, nested_dissection, nested_dissection_with};

use super::{PRESETS, assert_valid, cost_of};
use crate::common::*;

fn dissected(graph: &Graph, options: &Options) -> Fill {
    let ordering = nested_dissection(graph, options).unwrap();
    assert_valid(graph, &ordering);
    cost_of(graph, Some(&ordering.permutation)).unwrap()
}

fn greedy(graph: &Graph) -> Fill {
    cost_of(graph, Some(&minimum_degree(graph, &Options::default()).unwrap().permutation)).unwrap()
}

/// `body`, and `hubs` more vertices that are each joined to `length` of it at random.
fn bordered(body: &Graph, hubs: usize, length: usize) -> Graph<'static> {
    let (n, mut random, mut edges) = (body.vertex_count(), Random::new(1), edges_of(body));
    edges.extend((0..hubs * length).map(|at| [n + at / length, random.below(n)].map(|end| end as u32)));
    graph_of(n + hubs, &edges)
}

/// The pattern of [I Aᵀ; A 0], where A has four random entries in each column.
fn saddle_point(rows: usize, columns: usize) -> Graph<'static> {
    let mut random = Random::new(2);
    let edges: Vec<_> =
        (0..4 * columns).map(|at| [at / 4, columns + random.below(rows)].map(|end| end as u32)).collect();
    graph_of(columns + rows, &edges)
}

fn band(n: u32, half_width: u32) -> Graph<'static> {
    let edges = (0..n).flat_map(|row| (row + 1..n.min(row + half_width + 1)).map(move |column| [row, column]));
    graph_of(n as usize, &edges.collect::<Vec<_>>())
}

#[test]
fn the_default_takes_no_more_operations_than_minimum_degree() {
    let graphs = [
        saddle_point(6000, 22_000),
        bordered(&path(56_000), 170, 2000),
        bordered(&grid(60, 60), 60, 60),
        network(8000, 3),
        band(5000, 10),
        grid(10, 1900),
    ];
    for (index, graph) in graphs.iter().enumerate() {
        assert!(dissected(graph, &Options::default()).operations <= greedy(graph).operations, "graph {index}");
    }
}

#[test]
fn a_border_does_not_hide_the_grid_behind_it() {
    // The grid's own ordering, with the border last, is the plain way to see past it.
    let (body, hubs) = (grid(100, 100), 100);
    let mut plain = nested_dissection(&body, &Options::default()).unwrap().permutation;
    plain.extend(10_000..10_000 + hubs as u32);
    let graph = bordered(&body, hubs, 100);
    let yardstick = cost_of(&graph, Some(&plain)).unwrap().operations;
    for (preset, most) in PRESETS.into_iter().zip([1.3, 1.1, 1.05]) {
        let ratio = dissected(&graph, &options(|options| options.preset = preset)).operations / yardstick;
        assert!(ratio <= most, "{preset:?}: {ratio}");
    }
}

#[test]
fn a_shallow_ordering_of_a_thin_graph_has_a_logarithmic_height() {
    for (graph, width) in [(path(200_000), 1), (cycle(30_000), 1), (band(15_000, 10), 10), (grid(10, 1900), 10)] {
        // Halving takes this many levels of separators; leaves and uneven halves add to it.
        let levels = (graph.vertex_count() / width).ilog2() as usize + 1;
        for preset in PRESETS {
            let cost = dissected(&graph, &options(|options| (options.shallow, options.preset) = (true, preset)));
            assert!(cost.tree_height <= 3 * width * levels, "{preset:?}: {} at width {width}", cost.tree_height);
        }
    }
}

#[test]
fn reductions_keep_the_separator_tree_true() {
    for seed in 0..12 {
        let mut random = Random::new(seed);
        let graph = match seed % 3 {
            0 => saddle_point(50 + random.below(300), 1500),
            1 => network(500 + random.below(1500) as u32, seed),
            _ => bordered(&copies(&path(1 + random.below(40) as u32), 60), 8, 50),
        };
        dissected(&graph, &options(|options| (options.shallow, options.seed) = (seed % 2 == 0, seed)));
    }
}

#[test]
fn regrouping_saves_operations_over_the_tree_as_it_was_found() {
    // A named leaf size keeps the tree, and 400 is the preset's own for a graph of this size.
    let (graph, kept) =
        (sunder::graph::mesh_with_holes(15_000, 1).unwrap().0, options(|options| options.leaf_size = 400));
    let found = nested_dissection_with(&graph, None, &sunder::bisectors::Multilevel, &kept).unwrap();
    let found = cost_of(&graph, Some(&found.permutation)).unwrap().operations;
    let ratio = dissected(&graph, &Options::default()).operations / found;
    assert!(ratio < 0.98, "{ratio}");
}
