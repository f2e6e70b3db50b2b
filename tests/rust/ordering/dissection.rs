//! Nested dissection and minimum degree.

use sunder::bisectors::Multilevel;
use sunder::{Bisection, Bisector, Error, ErrorKind, Graph, Options, Ordering, Result, Subproblem};
use sunder::{minimum_degree, nested_dissection, nested_dissection_with};

use super::{PRESETS, assert_valid, cost_of};
use crate::common::*;

/// The orderings of every preset, of minimum degree, and of dissection by two bisectors.
fn every_ordering(graph: &Graph) -> Vec<Ordering> {
    let presets = PRESETS.map(|preset| nested_dissection(graph, &options(|options| options.preset = preset)));
    let by_edge_cuts = |problem: &Subproblem| Multilevel.bisect(problem);
    let bisectors: [&dyn Bisector; 2] = [&by_edge_cuts, &by_number];
    let by_bisectors = bisectors.map(|bisector| nested_dissection_with(graph, None, bisector, &Options::default()));
    let orderings: Vec<_> = presets
        .into_iter()
        .chain([minimum_degree(graph, &Options::default())])
        .chain(by_bisectors)
        .map(Result::unwrap)
        .collect();
    orderings.iter().for_each(|ordering| assert_valid(graph, ordering));
    orderings
}

#[test]
fn dissection_with_the_multilevel_bisector_is_the_default_method() {
    let (grid, points) = sunder::graph::grid_graph(40, 50, 0.0).unwrap();
    let options = Options::default();
    assert_eq!(nested_dissection_with(&grid, Some(&points), &Multilevel, &options), nested_dissection(&grid, &options));
    let path = Graph::from_edges(2, &[[0, 1]], None).unwrap();
    assert!(nested_dissection_with(&path, Some(&points), &Multilevel, &options).is_err());
}

fn by_number(problem: &Subproblem) -> Result<Bisection> {
    let n = problem.graph.vertex_count();
    Ok((0..n).map(|vertex| u8::from(2 * vertex >= n)).collect::<Vec<_>>().into())
}

fn nonzeros(graph: &Graph, ordering: &Ordering) -> u64 {
    cost_of(graph, Some(&ordering.permutation)).unwrap().nonzeros
}

/// `graph` with `unknowns` fully coupled vertices in place of each.
fn with_unknowns(graph: &Graph, unknowns: u32) -> Graph<'static> {
    let nodes = edges_of(graph).into_iter().chain((0..graph.vertex_count() as u32).map(|node| [node, node]));
    let couple = |[first, second]: [u32; 2]| {
        (0..unknowns * unknowns).map(move |at| [first * unknowns + at / unknowns, second * unknowns + at % unknowns])
    };
    graph_of(graph.vertex_count() * unknowns as usize, &nodes.flat_map(couple).collect::<Vec<_>>())
}

#[test]
fn random_graphs_get_valid_orderings_and_trees() {
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let n = if seed < 3 { seed as usize } else { random.below(700) };
        let count = random.below(1 + 3 * n);
        let graph = graph_of(n, &random.edges(n, count));
        assert_eq!(every_ordering(&if seed % 8 == 7 { with_unknowns(&graph, 2) } else { graph }).len(), 6);
    }
}

#[test]
fn trees_and_cliques_get_no_fill() {
    let mut random = Random::new(1);
    let tree =
        graph_of(3000, &(1..3000).map(|vertex| [random.below(vertex) as u32, vertex as u32]).collect::<Vec<_>>());
    for graph in [tree, path(20_000), star(20_000), clique(300), copies(&clique(3), 30_000)] {
        for ordering in &every_ordering(&graph)[..4] {
            assert_eq!(nonzeros(&graph, ordering), (graph.vertex_count() + graph.edge_count()) as u64);
        }
    }
}

#[test]
fn grids_beat_georges_dissection() {
    // George (1973) counts 31/4 n log2(side) nonzeros, less lower-order terms; good separators need well under half.
    let graph = grid(127, 127);
    for ordering in &every_ordering(&graph)[..4] {
        assert!((nonzeros(&graph, ordering) as f64) < 0.45 * 7.75 * 127.0 * 127.0 * 7.0);
    }
}

#[test]
fn dissection_beats_minimum_degree_in_three_dimensions() {
    let graph = cube(22);
    let operations: Vec<f64> = every_ordering(&graph)
        .iter()
        .map(|ordering| cost_of(&graph, Some(&ordering.permutation)).unwrap().operations)
        .collect();
    assert!(
        operations.iter().zip([0.8, 0.65, 0.5]).all(|(&dissected, share)| dissected < share * operations[3]),
        "{operations:?}"
    );
}

#[test]
fn a_dense_row_goes_last() {
    let mut edges: Vec<_> = grid_edges(30, 30).into_iter().map(|ends| ends.map(|end| end + 1)).collect();
    edges.extend((1..=900).map(|vertex| [0, vertex]));
    assert!(every_ordering(&graph_of(901, &edges)).iter().all(|ordering| ordering.permutation[900] == 0));
}

#[test]
fn the_unknowns_of_a_node_stay_together() {
    let graph = with_unknowns(&grid(30, 30), 3);
    let permutation = nested_dissection(&graph, &Options::default()).unwrap().permutation;
    assert!(permutation.chunks(3).all(|node| node.iter().all(|vertex| vertex / 3 == node[0] / 3)));
}

#[test]
fn weights_keep_heavy_vertices_out_of_the_top_separator() {
    let is_heavy = |vertex: u32| (56..64).contains(&(vertex % 120));
    let weights: Vec<f64> = (0..4800).map(|vertex| if is_heavy(vertex) { 3.0 } else { 1.0 }).collect();
    let ordering = nested_dissection(
        &grid(40, 120),
        &options(|options| (options.vertex_weights, options.leaf_size) = (Some(&weights[..]), 200)),
    )
    .unwrap();
    assert!(!ordering.permutation[4800 - 40..].iter().any(|&vertex| is_heavy(vertex)));
}

#[test]
fn the_thread_count_never_matters() {
    for (graph, preset) in [grid(190, 190), cube(24), with_unknowns(&grid(50, 50), 2)].iter().zip(PRESETS) {
        let with = |threads| {
            nested_dissection(graph, &options(|options| (options.threads, options.preset) = (threads, preset))).unwrap()
        };
        assert!(with(1) == with(2) && with(1) == with(5));
    }
}

#[test]
fn the_thread_count_never_matters_where_degrees_are_skewed() {
    // A strip with hubs is enough work for 64 threads, and far quicker to order than a network of its size.
    let mut edges = grid_edges(5000, 10);
    edges.extend((0..50_000).filter(|vertex| vertex % 1000 < 250).map(|vertex| [vertex / 1000 * 1000, vertex]));
    let (strip, small_network) = (graph_of(50_000, &edges), network(2000, 1));
    for (graph, preset) in PRESETS.map(|preset| (&small_network, preset)).into_iter().chain([(&strip, PRESETS[1])]) {
        // Hubs get plans of their own once the variance of the degree exceeds its squared mean.
        let squares: usize = (0..graph.vertex_count()).map(|vertex| graph.neighbors(vertex).len().pow(2)).sum();
        assert!(squares as u64 * graph.vertex_count() as u64 > 2 * (graph.adjacency().len() as u64).pow(2));
        let options = options(|options| options.preset = preset);
        assert_valid(graph, &same_on_any_threads(&options, |options| nested_dissection(graph, options)));
    }
}

#[test]
fn geometric_dissection_of_a_grid_takes_whole_lines() {
    let graph = grid(31, 63);
    let ordering =
        nested_dissection_with(&graph, Some(&grid_points(31, 63)), &sunder::bisectors::Coordinate, &Options::default())
            .unwrap();
    assert_valid(&graph, &ordering);
    assert_eq!(ordering.block_starts[ordering.block_parents.len() - 1], 31 * 62);
}

#[test]
fn a_bisector_that_makes_no_progress_still_ends() {
    let graph = grid(100, 100);
    for taken in [0, 1] {
        let stubborn = |problem: &Subproblem| {
            Ok((0..problem.graph.vertex_count()).map(|vertex| u8::from(vertex < taken)).collect::<Vec<_>>().into())
        };
        assert_valid(&graph, &nested_dissection_with(&graph, None, &stubborn, &Options::default()).unwrap());
    }
}

#[test]
fn a_bisectors_failure_is_the_calls() {
    let with =
        |bisector: &dyn Bisector| nested_dissection_with(&grid(9, 9), None, bisector, &Options::default()).unwrap_err();
    assert_eq!(with(&|_: &Subproblem| Err(Error::new(ErrorKind::Callback, "mine"))).to_string(), "mine");
    assert!(with(&|_: &Subproblem| Ok(vec![0].into())).to_string().contains("1 sides for 81 vertices"));
}

#[test]
fn edge_weights_do_not_steer_a_bisector() {
    let (edges, points) = (grid_edges(20, 20), grid_points(20, 20));
    let weights: Vec<f64> = edges.iter().map(|[low, high]| if high - low == 1 { 1000.0 } else { 1.0 }).collect();
    let [weighted, plain] = [Some(&weights[..]), None].map(|weights| {
        let graph = Graph::from_edges(400, &edges, weights).unwrap();
        nested_dissection_with(&graph, Some(&points), &sunder::bisectors::Coordinate, &Options::default()).unwrap()
    });
    assert_eq!(weighted, plain);
}
