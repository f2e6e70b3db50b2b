//! Graph-filling curves on graphs whose best cuts are known.

use sunder::{
    Curve, ErrorKind, Graph, Options, Preset, Progress, Warning, graph_filling_order, part_graph_filling, part_sfc,
    split_order,
};

use crate::common::*;

fn order(graph: &Graph, options: &Options) -> Vec<u32> {
    let order = graph_filling_order(graph, options).unwrap();
    assert!(order.len() == graph.vertex_count() && is_permutation(&order));
    order
}

fn cut_into(graph: &Graph, order: &[u32], parts: usize) -> usize {
    cut(graph, &split_order(order, parts, &Options::default()).unwrap().labels)
}

/// `graph` with its vertices renumbered, so that their numbers give nothing away. 7919 is prime.
fn scrambled(graph: &Graph) -> Graph<'static> {
    let n = graph.vertex_count();
    graph_of(n, &edges_of(graph).iter().map(|ends| ends.map(|end| end * 7919 % n as u32)).collect::<Vec<_>>())
}

#[test]
fn a_path_is_followed_from_end_to_end() {
    for n in [2, 3, 20, 100, 3000] {
        let graph = scrambled(&path(n));
        let order = order(&graph, &Options::default());
        assert!(order.windows(2).all(|pair| graph.neighbors(pair[0] as usize).contains(&pair[1])), "{n}");
    }
}

#[test]
fn every_arity_and_preset_rivals_hilbert_on_a_grid() {
    let (grid, points, counts) = (grid(60, 60), grid_points(60, 60), [3, 5, 7, 11, 17, 30]);
    let along_hilbert =
        |parts| cut(&grid, &part_sfc(&grid, &points, parts, Curve::Hilbert, &Options::default()).unwrap().labels);
    let hilbert: usize = counts.map(along_hilbert).iter().sum();
    let graph = scrambled(&grid);
    let arities = (2..=7).map(|arity| (arity, Preset::Default));
    for (arity, preset) in arities.chain([(0, Preset::Fast), (0, Preset::Strong)]) {
        let order = order(&graph, &options(|options| (options.arity, options.preset) = (arity, preset)));
        let total: usize = counts.map(|parts| cut_into(&graph, &order, parts)).iter().sum();
        assert!(total as f64 <= 1.2 * hilbert as f64, "arity {arity}, {preset:?}: {total} against {hilbert}");
    }
}

#[test]
fn components_stay_together() {
    for (piece, count) in [(grid(10, 10), 6), (path(3), 100_000), (path(1), 1000)] {
        let graph = copies(&piece, count);
        let graph = if count < 10 { scrambled(&graph) } else { graph };
        assert_eq!(cut_into(&graph, &order(&graph, &Options::default()), count as usize), 0);
    }
}

#[test]
fn awkward_shapes_get_an_order() {
    for graph in [graph_of(0, &[]), path(1), star(50_000), clique(300), cycle(1001), cube(12)] {
        order(&graph, &Options::default());
    }
    let partition = part_graph_filling(&grid(2, 2), 8, &options(|options| options.polish = true)).unwrap();
    assert!(is_permutation(&partition.labels) && partition.warning == Some(Warning::EmptyParts));
}

#[test]
fn random_weighted_graphs_get_an_order() {
    for seed in 0..300 {
        let mut random = Random::new(seed);
        let n = 1 + random.below(200);
        let edges = random.edges(n, seed as usize % 4 * n);
        let mut amount = || [0.0, 1e-300, 0.3, 1.0, 7.0, 1e9, 1e300][random.below(2 + seed as usize % 6)];
        let (edge_weights, weights): (Vec<f64>, Vec<f64>) =
            (edges.iter().map(|_| amount()).collect(), (0..n).map(|_| amount()).collect());
        let graph = Graph::from_edges(n, &edges, Some(&edge_weights)).unwrap();
        order(
            &graph,
            &options(|options| (options.vertex_weights, options.arity) = (Some(&weights[..]), 2 + seed as usize % 6)),
        );
    }
}

#[test]
fn vertex_weights_place_the_first_cut() {
    // Two grids joined by one edge, of equal weight but not of equal size.
    let mut edges = grid_edges(20, 20);
    edges.extend(grid_edges(20, 60).iter().map(|ends| ends.map(|end| end + 400)));
    edges.push([210, 1030]);
    let weights: Vec<f64> = (0..1600).map(|vertex| if vertex < 400 { 3.0 } else { 1.0 }).collect();
    let graph = graph_of(1600, &edges);
    let partition = part_graph_filling(&graph, 2, &options(|options| options.vertex_weights = Some(&weights))).unwrap();
    assert_eq!(cut(&graph, &partition.labels), 1);
}

#[test]
fn heavy_edges_are_spared() {
    // The rows are tied together tightly, so halving cuts 40 light edges rather than 20 heavy ones.
    let edges = grid_edges(20, 40);
    let weights: Vec<f64> = edges.iter().map(|[low, high]| if high - low == 1 { 100.0 } else { 1.0 }).collect();
    let graph = Graph::from_edges(800, &edges, Some(&weights)).unwrap();
    let labels = part_graph_filling(&graph, 2, &Options::default()).unwrap().labels;
    assert!(labels.chunks(40).all(|row| row.iter().all(|&label| label == row[0])));
}

#[test]
fn polishing_lowers_the_cut() {
    let (graph, points) = (grid(50, 70), grid_points(50, 70));
    let cuts = [false, true].map(|polish| {
        let options = options(|options| options.polish = polish);
        let partitions =
            [part_graph_filling(&graph, 13, &options), part_sfc(&graph, &points, 13, Curve::Morton, &options)];
        partitions
            .map(|partition| partition.map(|partition| (cut(&graph, &partition.labels), partition.warning)).unwrap())
    });
    assert!(
        cuts[0].iter().zip(&cuts[1]).all(|(plain, polished)| polished.0 < plain.0 && polished.1.is_none()),
        "{cuts:?}"
    );
}

#[test]
fn threads_do_not_change_the_order() {
    let graph = grid(130, 150);
    let on = |threads| order(&graph, &options(|options| options.threads = threads));
    assert!(on(1) == on(3));
}

#[test]
fn bad_options_and_cancelling_are_errors() {
    for arity in [1, 8] {
        let error = graph_filling_order(&path(3), &options(|options| options.arity = arity)).unwrap_err();
        assert!(error.to_string().starts_with(&format!("arity is {arity}")));
    }
    let error = graph_filling_order(&path(2), &options(|options| options.fixed = Some(&[0, 1]))).unwrap_err();
    assert!(error.to_string().contains("fixed vertices"));
    let stop = Progress::new(|_| false);
    let error = graph_filling_order(&path(99), &options(|options| options.progress = Some(&stop))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
}
