//! Coordinate, inertial and random sphere bisection, and the split rules.

use crate::common::*;
use sunder::{Coordinates, ErrorKind, Graph, Layout, Options, Partition, Result, Split};
use sunder::{part_coordinate, part_inertial, part_randsphere};

type Method = fn(&Graph, &Coordinates, &Options) -> Result<Partition>;
const METHODS: [Method; 3] = [part_coordinate, part_inertial, part_randsphere];
const RULES: [Split; 3] = [Split::Exact, Split::Median, Split::Zero];

fn points(dimension: usize, values: impl IntoIterator<Item = f64>) -> Coordinates<'static> {
    Coordinates::new(dimension, values.into_iter().collect::<Vec<_>>(), Layout::ByVertex).unwrap()
}

fn rotated(flat: &Coordinates, angle: f64) -> Coordinates<'static> {
    let (sine, cosine) = angle.sin_cos();
    points(2, flat.points().flat_map(|p| [cosine * p[0] - sine * p[1], sine * p[0] + cosine * p[1]]))
}

#[test]
fn coordinate_bisection_agrees_with_sorting_each_axis() {
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let (n, dimension) = (2 + random.below(if seed < 30 { 100 } else { 40_000 }), 1 + random.below(4));
        // Neighbours are near one another, so most vertices cannot reach the threshold.
        let mut walk = vec![0.0; dimension];
        let values = (0..n * dimension).map(|at| {
            walk[at % dimension] += random.uniform() - 0.5;
            walk[at % dimension]
        });
        let points = points(dimension, values);
        let edges: Vec<_> =
            (0..3 * n).map(|at| [at / 3, (at / 3 + random.below(9)) % n].map(|end| end as u32)).collect();
        let graph = graph_of(n, &edges);
        let by_axis = (0..dimension).map(|axis| {
            let mut sorted: Vec<f64> = points.points().map(|point| point[axis]).collect();
            sorted.sort_by(f64::total_cmp);
            points.points().map(|point| u32::from(point[axis] > sorted[(n - 1) / 2])).collect::<Vec<_>>()
        });
        let expected = by_axis.min_by_key(|labels| cut(&graph, labels)).unwrap();
        assert!(part_coordinate(&graph, &points, &Options::default()).unwrap().labels == expected, "seed {seed}");
    }
}

#[test]
fn edge_weights_choose_the_axis() {
    let edges = grid_edges(4, 8);
    for heavy in [10.0, 1e308] {
        let weights: Vec<f64> = edges.iter().map(|[a, b]| if b - a == 1 { heavy } else { heavy / 10.0 }).collect();
        let graph = Graph::from_edges(32, &edges, Some(&weights)).unwrap();
        assert_eq!(cut(&graph, &part_coordinate(&graph, &grid_points(4, 8), &Options::default()).unwrap().labels), 8);
    }
}

#[test]
fn inertial_bisection_cuts_a_turned_grid_across() {
    for (columns, expected) in [(40, 12), (41, 13)] {
        let graph = grid(12, columns);
        for angle in [0.0, 0.3, std::f64::consts::FRAC_PI_4, std::f64::consts::FRAC_PI_2, 2.5] {
            let partition = part_inertial(&graph, &rotated(&grid_points(12, columns), angle), &Options::default());
            assert_eq!(cut(&graph, &partition.unwrap().labels), expected, "{columns} columns at {angle}");
        }
    }
}

#[test]
fn any_dimension_works() {
    let (graph, flat) = (grid(6, 20), grid_points(6, 20));
    for dimension in [3, 5, 32, 40] {
        let place = |point: &[f64], axis: usize| if axis == 0 { point[1] } else { point[0] * axis as f64 };
        let points =
            points(dimension, flat.points().flat_map(|point| (0..dimension).map(move |axis| place(point, axis))));
        for method in METHODS {
            assert_eq!(cut(&graph, &method(&graph, &points, &Options::default()).unwrap().labels), 6, "{dimension}");
        }
    }
}

#[test]
fn a_circle_finds_the_cut_that_no_line_can() {
    // A tube seen from one end: rings of 8, each wider than the last.
    let (rings, around) = (40, 8);
    let mut edges = grid_edges(rings, around);
    edges.extend((0..rings).map(|ring| [ring * around, ring * around + around - 1]));
    let graph = graph_of((rings * around) as usize, &edges);
    let points = points(
        2,
        (0..rings * around).flat_map(|at| {
            let (radius, angle) =
                (1.3f64.powi((at / around) as i32), f64::from(at % around) * std::f64::consts::FRAC_PI_4);
            [radius * angle.cos(), radius * angle.sin()]
        }),
    );
    let cuts = METHODS.map(|method| cut(&graph, &method(&graph, &points, &Options::default()).unwrap().labels));
    assert!(cuts[0] >= 80 && cuts[2] <= 12, "{cuts:?}");
}

#[test]
fn each_rule_cuts_where_it_says() {
    let (graph, points) = (path(8), points(1, [0.0, 1.0, 2.0, 3.0, 3.0, 3.0, 4.0, 40.0]));
    for method in [part_coordinate, part_inertial] {
        for (rule, first_size) in RULES.into_iter().zip([4, 6, 7]) {
            let labels = method(&graph, &points, &options(|options| options.split = rule)).unwrap().labels;
            assert_eq!((part_sizes(&labels, 2)[0], cut(&graph, &labels)), (first_size, 1), "{rule:?}");
        }
    }
}

#[test]
fn degenerate_points_balance_exactly() {
    let (graph, lattice) = (grid(45, 46), grid_points(45, 46));
    let changed =
        |change: fn(usize, f64) -> f64| points(2, lattice.values().iter().enumerate().map(|(at, &x)| change(at, x)));
    let clouds = [
        changed(|_, _| 0.0),
        changed(|_, _| f64::MAX),
        changed(|at, _| (at / 2) as f64),
        changed(|at, x| if at % 2 == 0 { 7.0 } else { x }),
        changed(|_, x| (x - 22.5) * 7.9e306),
        changed(|_, x| x * 1e-308),
        changed(|_, x| x * 5e-324),
        changed(|at, x| if at == 0 { -f64::MAX } else { x }),
        changed(|at, _| if at < 2 { 1.0 } else { 0.0 }),
    ];
    for (case, points) in clouds.iter().enumerate() {
        for (method, rule) in METHODS.into_iter().flat_map(|method| RULES.map(|rule| (method, rule))) {
            let labels = method(&graph, points, &options(|options| options.split = rule)).unwrap().labels;
            let sizes = part_sizes(&labels, 2);
            assert!(!sizes.contains(&0), "case {case}, {rule:?}");
            if rule == Split::Exact {
                assert!(sizes[0] == sizes[1] && cut(&graph, &labels) <= 92, "case {case}: {sizes:?}");
            }
        }
    }
}

#[test]
fn a_million_points_at_one_spot_are_cut_by_their_edges() {
    let graph = grid(1000, 1000);
    let labels = part_inertial(&graph, &points(2, vec![1.5; 2_000_000]), &Options::default()).unwrap().labels;
    assert_eq!((part_sizes(&labels, 2), cut(&graph, &labels)), (vec![500_000; 2], 1000));
}

#[test]
fn weights_and_fractions_are_met_within_half_a_vertex() {
    for seed in 0..12 {
        let mut random = Random::new(seed);
        let (graph, points) = (grid(50, 60), grid_points(50, 60));
        // A few vertices hold most of the weight, which misleads any sample.
        let heavy = if seed % 2 == 0 { 9.0 } else { 5000.0 };
        let weights: Vec<f64> =
            (0..3000).map(|_| if random.below(100) == 0 { heavy } else { random.below(4) as f64 }).collect();
        let fraction = 0.05 + 0.9 * random.uniform();
        let fractions = [fraction, 1.0 - fraction];
        let options = options(|options| {
            (options.vertex_weights, options.target_fractions) = (Some(&weights[..]), Some(&fractions[..]))
        });
        for method in METHODS {
            let labels = method(&graph, &points, &options).unwrap().labels;
            let load: f64 =
                weights.iter().zip(&labels).filter(|(_, label)| **label == 0).map(|(weight, _)| weight).sum();
            assert!((load - fraction * weights.iter().sum::<f64>()).abs() <= heavy / 2.0 + 1.0, "seed {seed}");
        }
    }
}

#[test]
fn threads_change_nothing() {
    let (graph, points) = (grid(200, 301), rotated(&grid_points(200, 301), 0.4));
    for method in METHODS {
        let [one, four] = [1, 4].map(|threads| {
            method(&graph, &points, &options(|options| (options.threads, options.trials) = (threads, 40))).unwrap()
        });
        assert!(one == four);
    }
}

#[test]
fn bad_input_is_named() {
    let error = part_inertial(&path(3), &grid_points(1, 4), &Options::default()).unwrap_err();
    assert_eq!(error.to_string(), "there are 4 points for 3 vertices");
    let error = part_randsphere(&path(3), &grid_points(1, 3), &options(|options| options.trials = 0)).unwrap_err();
    assert!(error.kind() == ErrorKind::InvalidArgument && error.to_string().starts_with("trials is 0"));
    let error =
        part_coordinate(&path(3), &grid_points(1, 3), &options(|options| options.connected = true)).unwrap_err();
    assert!(error.to_string().starts_with("coordinate bisection cannot honour connected parts"));
}
