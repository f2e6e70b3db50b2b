//! Grids, the plate with holes, and nearest neighbours.

use crate::common::{Random, edges_of, graph_of, options};
use sunder::graph::{grid_graph, grid_graph_3d, mesh_with_holes, nearest_neighbor_graph};
use sunder::{Coordinates, ErrorKind, Graph, Layout, Options};

#[test]
fn grids_are_numbered_and_placed_as_documented() {
    let (graph, points) = grid_graph(3, 4, std::f64::consts::FRAC_PI_2).unwrap();
    assert_eq!(graph, crate::common::grid(3, 4));
    // Vertex 1 is at (2, 3) before a quarter turn.
    assert!((points.point(1)[0] + 3.0).abs() < 1e-12 && (points.point(1)[1] - 2.0).abs() < 1e-12);
    assert_eq!(grid_graph_3d(4, 4, 4).unwrap().0, crate::common::cube(4));
    let (graph, points) = grid_graph_3d(2, 3, 4).unwrap();
    assert_eq!((graph.neighbors(9), points.point(9)), (&[3, 7, 8, 11, 15][..], &[1.0, 1.0, 1.0][..]));
}

#[test]
fn grids_may_be_empty_but_not_absurd() {
    assert_eq!(grid_graph(0, 5, 0.0).unwrap().0.vertex_count(), 0);
    assert_eq!(grid_graph_3d(usize::MAX, usize::MAX, 0).unwrap().0.vertex_count(), 0);
    assert_eq!(grid_graph(usize::MAX, 2, 0.0).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(grid_graph(2, 2, f64::NAN).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(mesh_with_holes(usize::MAX, 0).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn the_plate_is_a_well_shaped_triangulation_with_five_holes() {
    for (seed, asked) in (0..40).zip([200, 500, 1000, 5000].into_iter().cycle()) {
        let (graph, points) = mesh_with_holes(asked, seed).unwrap();
        let n = graph.vertex_count();
        assert!(n.abs_diff(asked) < asked / 6, "{n} vertices for {asked}");
        let length = |from: u32, to: u32| squared_distance(&points, from as usize, to as usize).sqrt();
        let mut corners = 0;
        for [low, high] in edges_of(&graph) {
            for &apex in
                graph.neighbors(low as usize).iter().filter(|apex| graph.neighbors(high as usize).contains(apex))
            {
                let (base, left, right) = (length(low, high), length(low, apex), length(high, apex));
                let angle = ((left * left + right * right - base * base) / (2.0 * left * right)).acos().to_degrees();
                assert!(angle > 15.0, "an angle of {angle} with seed {seed}");
                corners += 1;
            }
        }
        // Euler's formula: a disc gives one, less one for each hole.
        assert_eq!((n + corners / 3) as i64 - graph.edge_count() as i64, 1 - 5, "seed {seed}");
    }
    assert_eq!(mesh_with_holes(0, 7), mesh_with_holes(0, 7));
    assert_ne!(mesh_with_holes(0, 7), mesh_with_holes(0, 8));
}

fn squared_distance(points: &Coordinates, from: usize, to: usize) -> f64 {
    points.point(from).iter().zip(points.point(to)).map(|(here, there)| (here - there) * (here - there)).sum()
}

fn nearest_by_brute_force(points: &Coordinates, count: usize) -> Graph<'static> {
    let n = points.point_count();
    let edges = (0..n).flat_map(|from| {
        let mut others: Vec<_> = (0..n).filter(|&to| to != from).collect();
        others.sort_by(|&left, &right| {
            squared_distance(points, from, left).total_cmp(&squared_distance(points, from, right))
        });
        others.into_iter().take(count).map(move |to| [from as u32, to as u32])
    });
    graph_of(n, &edges.collect::<Vec<_>>())
}

#[test]
fn nearest_neighbours_match_brute_force_with_ties_and_at_any_scale() {
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let (n, dimension, count) =
            (random.below(if seed < 10 { 6 } else { 250 }), 1 + random.below(7), 1 + random.below(8));
        let levels = [2, 5, 1 << 30][random.below(3)];
        let values: Vec<f64> = (0..n * dimension).map(|_| random.below(levels) as f64 - 1.0).collect();
        let scaled = |scale: f64| {
            Coordinates::new(dimension, values.iter().map(|value| value * scale).collect::<Vec<_>>(), Layout::ByVertex)
                .unwrap()
        };
        let expected = nearest_by_brute_force(&scaled(1.0), count);
        for scale in [1.0, 2f64.powi(900), 2f64.powi(-1000)] {
            assert_eq!(
                nearest_neighbor_graph(&scaled(scale), count, &Options::default()).unwrap(),
                expected,
                "seed {seed}"
            );
        }
    }
}

#[test]
fn points_at_one_spot_choose_the_lowest_numbers() {
    let points = Coordinates::new(2, vec![0.5; 400_000], Layout::ByVertex).unwrap();
    let graph = nearest_neighbor_graph(&points, 3, &Options::default()).unwrap();
    assert!((3..200_000).all(|vertex| graph.neighbors(vertex) == [0, 1, 2]));
    assert!(nearest_neighbor_graph(&points, 0, &Options::default()).is_err());
}

#[test]
fn nearest_neighbours_do_not_depend_on_threads() {
    let points = crate::common::grid_points(150, 150);
    let [one, four] =
        [1, 4].map(|threads| nearest_neighbor_graph(&points, 5, &options(|options| options.threads = threads)));
    assert!(one.unwrap() == four.unwrap());
}
