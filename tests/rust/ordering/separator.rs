//! Single vertex separators.

use sunder::{Graph, Options, Separator, refine_separator, vertex_separator};

use super::PRESETS;
use crate::common::*;

fn assert_separates(graph: &Graph, separator: &Separator, imbalance: f64) {
    let count = |side: u8| separator.sides.iter().filter(|&&label| label == side).count() as f64;
    assert!(edges_of(graph).iter().all(|ends| ends.iter().map(|&end| separator.sides[end as usize]).sum::<u8>() != 1));
    assert!(count(0).max(count(1)) <= (1.0 + imbalance) * graph.vertex_count().div_ceil(2) as f64);
    assert_eq!((separator.weight, separator.warning), (count(2), None));
}

#[test]
fn separators_of_known_size_are_found() {
    for (graph, least) in
        [(grid(30, 70), 30.0), (path(999), 1.0), (cycle(500), 2.0), (star(300), 1.0), (copies(&grid(9, 9), 2), 0.0)]
    {
        let separator = vertex_separator(&graph, &Options::default()).unwrap();
        assert_separates(&graph, &separator, 0.03);
        assert_eq!(separator.weight, least);
    }
}

#[test]
fn communities_stay_together_where_no_separator_is_small() {
    // Each vertex has three edges into its own community, and one to anywhere.
    let (size, n, mut random) = (200, 6400, Random::new(1));
    let far_end = |at: usize, random: &mut Random| match at % 4 {
        0 => random.below(n),
        _ => at / 4 / size * size + random.below(size),
    };
    let edges: Vec<_> = (0..4 * n).map(|at| [at / 4, far_end(at, &mut random)].map(|end| end as u32)).collect();
    // The first half of the communities, less its vertices with an edge to the second, is a side. A cover does better.
    let is_first = |end: &u32| (*end as usize) < n / 2;
    let crossing = edges.iter().filter(|[one, other]| is_first(one) != is_first(other));
    let planted: std::collections::HashSet<u32> = crossing.flatten().copied().filter(is_first).collect();
    let graph = graph_of(n, &edges);
    for seed in 0..3 {
        let separator = vertex_separator(&graph, &options(|options| options.seed = seed)).unwrap();
        assert_separates(&graph, &separator, 0.03);
        assert!(separator.weight <= 0.8 * planted.len() as f64, "{} of {}", separator.weight, planted.len());
    }
}

#[test]
fn large_separators_are_the_same_on_any_threads() {
    // The cube with diagonals has a band that is cut into patches, and the plain one has layers that are shared out.
    let (side, plain) = (46, cube(46));
    let mut edges = edges_of(&plain);
    let is_inside = |vertex: &u32| [1, side, side * side].iter().all(|step| vertex / step % side + 1 < side);
    for corner in (0..side * side * side).filter(is_inside) {
        edges.extend([1 + side, 1 + side * side, side + side * side].map(|step| [corner, corner + step]));
    }
    for graph in [graph_of(plain.vertex_count(), &edges), plain] {
        let separator = same_on_any_threads(&Options::default(), |options| vertex_separator(&graph, options));
        assert_separates(&graph, &separator, 0.03);
        assert!(separator.weight <= f64::from(side * side), "{}", separator.weight);
    }
}

#[test]
fn a_cube_is_separated_across_its_diagonal() {
    // The points whose coordinates have the middle sum form a hexagon of (3s² + 1) / 4, where a plane has s².
    for (side, preset) in [15, 21, 33].into_iter().zip(PRESETS) {
        let separator = vertex_separator(&cube(side), &options(|options| options.preset = preset)).unwrap();
        assert_separates(&cube(side), &separator, 0.03);
        assert!(separator.weight <= f64::from((3 * side * side + 1) / 4), "{} for side {side}", separator.weight);
    }
}

#[test]
fn any_graph_is_separated_within_the_limit() {
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let n = random.below(200);
        let count = random.below(1 + 5 * n);
        let graph = if seed % 25 == 0 { clique(n as u32) } else { graph_of(n, &random.edges(n, count)) };
        let imbalance = [0.0, 0.03, 0.2][random.below(3)];
        let options = options(|options| {
            (options.seed, options.imbalance, options.preset) = (seed, imbalance, PRESETS[random.below(3)])
        });
        assert_separates(&graph, &vertex_separator(&graph, &options).unwrap(), imbalance);
    }
}

#[test]
fn weights_move_the_separator() {
    let weights: Vec<f64> = (0..400).map(|vertex| if vertex % 40 == 22 { 1.0 } else { 5.0 }).collect();
    let options = options(|options| (options.vertex_weights, options.imbalance) = (Some(&weights[..]), 0.2));
    assert_eq!(vertex_separator(&grid(10, 40), &options).unwrap().weight, 10.0);
}

#[test]
fn a_thick_separator_is_thinned_and_a_false_one_refused() {
    let graph = grid(20, 50);
    let sides: Vec<u8> =
        (0..1000).map(|vertex| [0, 2, 1][usize::from(vertex % 50 >= 22) + usize::from(vertex % 50 >= 28)]).collect();
    let refined = refine_separator(&graph, &sides, &Options::default()).unwrap();
    assert_separates(&graph, &refined, 0.03);
    assert_eq!(refined.weight, 20.0);
    assert!(
        refine_separator(&path(2), &[0, 1], &Options::default()).unwrap_err().to_string().contains("on opposite sides")
    );
}

#[test]
fn vertices_that_weigh_nothing_do_not_count_toward_the_balance() {
    let weights: Vec<f64> = (0..900).map(|vertex| f64::from(vertex < 180 && vertex % 30 < 6)).collect();
    let sides =
        vertex_separator(&grid(30, 30), &options(|options| options.vertex_weights = Some(&weights))).unwrap().sides;
    let weight_of =
        |side: u8| (0..900).filter(|&vertex| sides[vertex] == side).map(|vertex| weights[vertex]).sum::<f64>();
    assert!(weight_of(0).max(weight_of(1)) <= 18.0);
}
