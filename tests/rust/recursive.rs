//! Recursive bisection over the library's bisectors and the caller's.

use std::sync::Mutex;

use crate::common::*;
use sunder::bisectors::{Coordinate, Geospectral, Inertial, Multilevel, RandomSphere, Spectral};
use sunder::recursive_bisection;
use sunder::{Bisection, Bisector, Error, ErrorKind, Graph, Options, Progress, Result, Split, Subproblem, Warning};

const BISECTORS: [&dyn Bisector; 6] = [&Coordinate, &Inertial, &RandomSphere, &Spectral, &Geospectral, &Multilevel];

fn answering(side: impl Fn(usize) -> u8 + Sync) -> impl Fn(&Subproblem) -> Result<Bisection> + Sync {
    move |problem| Ok((0..problem.graph.vertex_count()).map(&side).collect::<Vec<_>>().into())
}

#[test]
fn no_imbalance_gives_equal_parts() {
    let (graph, points) = (grid(24, 32), grid_points(24, 32));
    for (at, bisector) in BISECTORS.into_iter().enumerate() {
        for parts in [1, 3, 7, 12, 37] {
            let options = options(|options| options.imbalance = 0.0);
            let partition = recursive_bisection(&graph, Some(&points), parts, bisector, &options).unwrap();
            let largest = part_sizes(&partition.labels, parts).into_iter().max();
            assert_eq!(
                (largest, partition.warning),
                (Some(768usize.div_ceil(parts)), None),
                "bisector {at}, k {parts}"
            );
        }
    }
}

#[test]
fn a_square_grid_falls_into_squares() {
    let (graph, points) = (grid(64, 64), grid_points(64, 64));
    for bisector in &BISECTORS[..2] {
        let labels = recursive_bisection(&graph, Some(&points), 64, *bisector, &Options::default()).unwrap().labels;
        assert_eq!(cut(&graph, &labels), 2 * 7 * 64);
    }
}

#[test]
fn unequal_fractions_keep_to_their_limits() {
    let (graph, points) = (grid(17, 23), grid_points(17, 23));
    for seed in 0..24 {
        let mut random = Random::new(seed);
        let fractions: Vec<f64> = (0..2 + random.below(20)).map(|_| 0.001 + random.uniform().powi(2)).collect();
        let imbalance = [0.0, 0.05][random.below(2)];
        let options =
            options(|options| (options.target_fractions, options.imbalance) = (Some(&fractions[..]), imbalance));
        let bisector = BISECTORS[seed as usize % 6];
        let partition = recursive_bisection(&graph, Some(&points), fractions.len(), bisector, &options).unwrap();
        for (size, fraction) in part_sizes(&partition.labels, fractions.len()).into_iter().zip(&fractions) {
            let limit = (1.0 + imbalance) * (391.0 * fraction / fractions.iter().sum::<f64>()).ceil();
            assert!(size >= 1 && size as f64 <= limit, "seed {seed}: {size} against {limit}");
        }
    }
}

#[test]
fn small_weighted_graphs_have_no_empty_part() {
    for seed in 0..90 {
        let mut random = Random::new(seed);
        let n = 2 + random.below(40);
        let edge_count = random.below(3 * n);
        let edges = random.edges(n, edge_count);
        let mut amount = || [0.0, 1.0, 2.5, 1e6][random.below(4)];
        let (edge_weights, weights): (Vec<f64>, Vec<f64>) =
            (edges.iter().map(|_| amount()).collect(), (0..n).map(|_| amount()).collect());
        let (graph, points) = (Graph::from_edges(n, &edges, Some(&edge_weights)).unwrap(), grid_points(1, n as u32));
        let split = [Split::Exact, Split::Median, Split::Zero][random.below(3)];
        let options = options(|options| (options.vertex_weights, options.split) = (Some(&weights[..]), split));
        for parts in 1..=n {
            let partition =
                recursive_bisection(&graph, Some(&points), parts, BISECTORS[seed as usize % 6], &options).unwrap();
            assert!(!part_sizes(&partition.labels, parts).contains(&0), "seed {seed}, k {parts}");
        }
    }
}

#[test]
fn heavy_vertices_earn_the_warning() {
    let (graph, points) = (grid(11, 27), grid_points(11, 27));
    let weights: Vec<f64> = (0..297).map(|vertex| if vertex % 10 == 0 { 5e5 } else { 1e3 }).collect();
    let options = options(|options| options.vertex_weights = Some(&weights));
    for bisector in BISECTORS {
        let partition = recursive_bisection(&graph, Some(&points), 64, bisector, &options).unwrap();
        assert!(!part_sizes(&partition.labels, 64).contains(&0));
        assert_eq!(partition.warning, Some(Warning::Unbalanced));
    }
}

#[test]
fn too_few_vertices_get_a_part_each() {
    for bisector in BISECTORS {
        let partition =
            recursive_bisection(&grid(2, 2), Some(&grid_points(2, 2)), 8, bisector, &Options::default()).unwrap();
        assert!(is_permutation(&partition.labels) && partition.warning == Some(Warning::EmptyParts));
        for n in [0, 1] {
            let partition = recursive_bisection(
                &graph_of(n, &[]),
                Some(&grid_points(1, n as u32)),
                1,
                bisector,
                &Options::default(),
            );
            assert_eq!(partition.map(|partition| (partition.labels, partition.warning)), Ok((vec![0; n], None)));
        }
    }
}

#[test]
fn a_useless_bisector_still_fills_every_part() {
    let graph = grid(10, 10);
    for side in [0, 1] {
        let partition = recursive_bisection(&graph, None, 10, &answering(|_| side), &Options::default()).unwrap();
        assert_eq!((part_sizes(&partition.labels, 10), partition.warning), (vec![10; 10], None));
        let lopsided = answering(|vertex| side ^ u8::from(vertex == 0));
        let partition = recursive_bisection(&graph, None, 10, &lopsided, &Options::default()).unwrap();
        assert!(!part_sizes(&partition.labels, 10).contains(&0) && partition.warning == Some(Warning::Unbalanced));
    }
}

#[test]
fn a_callback_sees_true_subgraphs_on_the_calling_thread() {
    let (graph, points, caller) = (grid(150, 160), grid_points(150, 160), std::thread::current().id());
    for inner in &BISECTORS[..2] {
        let calls = Mutex::new(0);
        let watching = |problem: &Subproblem| {
            assert_eq!(std::thread::current().id(), caller);
            for (member, &vertex) in problem.vertices.iter().enumerate() {
                let inside = graph
                    .neighbors(vertex as usize)
                    .iter()
                    .filter_map(|other| problem.vertices.binary_search(other).ok());
                assert!(inside.eq(problem.graph.neighbors(member).iter().map(|&other| other as usize)));
                assert_eq!(problem.coordinates.unwrap().point(member), points.point(vertex as usize));
            }
            *calls.lock().unwrap() += 1;
            inner.bisect(problem)
        };
        let options = options(|options| options.threads = 4);
        let watched = recursive_bisection(&graph, Some(&points), 11, &watching, &options).unwrap();
        assert!(watched == recursive_bisection(&graph, Some(&points), 11, *inner, &options).unwrap());
        assert_eq!(calls.into_inner().unwrap(), 10);
    }
}

#[test]
fn failures_reach_the_caller() {
    let kind = |bisector: &dyn Bisector, options: &Options| {
        recursive_bisection(&path(9), None, 4, bisector, options).unwrap_err().kind()
    };
    assert_eq!(kind(&|_: &Subproblem| Err(Error::new(ErrorKind::Io, "no")), &Options::default()), ErrorKind::Io);
    assert_eq!(kind(&answering(|_| 2), &Options::default()), ErrorKind::Callback);
    assert_eq!(kind(&Inertial, &Options::default()), ErrorKind::InvalidArgument);
    let cancel = Progress::new(|_| false);
    assert_eq!(kind(&Spectral, &options(|options| options.progress = Some(&cancel))), ErrorKind::Cancelled);
}

#[test]
fn min_points_stops_the_recursion() {
    let partition =
        recursive_bisection(&path(16), None, 8, &Spectral, &options(|options| options.min_points = 8)).unwrap();
    assert_eq!(part_sizes(&partition.labels, 8), [4, 0, 4, 0, 4, 0, 4, 0]);
    assert_eq!(partition.warning, Some(Warning::EmptyParts));
}

#[test]
fn polishing_shortens_a_slanted_cut() {
    let graph = grid(40, 40);
    let sheared: Vec<f64> = grid_points(40, 40).points().map(|point| point[0] + 0.6 * point[1]).collect();
    let points = sunder::Coordinates::new(1, sheared, sunder::Layout::ByVertex).unwrap();
    let [plain, polished] = [false, true].map(|polish| {
        let partition =
            recursive_bisection(&graph, Some(&points), 4, &Coordinate, &options(|options| options.polish = polish))
                .unwrap();
        assert_eq!(partition.warning, None);
        cut(&graph, &partition.labels)
    });
    assert!(polished < plain, "{polished} against {plain}");
}

#[test]
fn threads_change_nothing() {
    let (graph, points) = (grid(130, 171), grid_points(130, 171));
    for bisector in BISECTORS {
        let [one, four] = [1, 4].map(|threads| {
            recursive_bisection(&graph, Some(&points), 5, bisector, &options(|options| options.threads = threads))
                .unwrap()
        });
        assert!(one == four);
    }
}
