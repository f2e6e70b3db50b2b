//! The eigensolvers against closed forms and dense solves, and spectral bisection.

use std::f64::consts::PI;

use crate::common::*;
use nalgebra::DMatrix;
use sunder::{Eigensolver, Embedding, ErrorKind, Graph, Options, Split, Warning};
use sunder::{fiedler_vector, part_geospectral, part_spectral, spectral_embedding};

/// The default options with each eigensolver in this build.
fn solvers() -> impl Iterator<Item = Options<'static>> {
    let arpack = cfg!(feature = "arpack").then_some(Eigensolver::Arpack);
    [Eigensolver::Multilevel].into_iter().chain(arpack).map(|solver| options(|options| options.eigensolver = solver))
}

/// Eigenvalue `index` of the path of `n` vertices.
fn path_eigenvalue(n: u32, index: u32) -> f64 {
    4.0 * (PI * f64::from(index) / f64::from(2 * n)).sin().powi(2)
}

fn assert_near(actual: &[f64], expected: &[f64], tolerance: f64) {
    let is_near = actual.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance * b.abs());
    assert!(is_near && actual.len() == expected.len(), "{actual:?} against {expected:?}");
}

/// Checks that the vectors are orthonormal, sum to zero, and have the residuals reported.
fn assert_consistent(graph: &Graph, embedding: &Embedding) {
    let (n, count) = (graph.vertex_count(), embedding.eigenvalues.len());
    let vectors = DMatrix::from_row_slice(n, count, &embedding.vectors);
    assert!((vectors.tr_mul(&vectors) - DMatrix::identity(count, count)).amax() < 1e-9);
    assert!(vectors.row_sum().amax() < 1e-9 * (n as f64).sqrt());
    for (column, vector) in vectors.column_iter().enumerate() {
        let mut residual = vector * -embedding.eigenvalues[column];
        (0..n).for_each(|at| {
            graph.for_each_edge(at, |other, weight| residual[at] += weight * (vector[at] - vector[other]))
        });
        assert!((residual.norm() - embedding.residuals[column]).abs() <= 1e-3 * residual.norm() + 1e-13);
    }
}

fn weighted_grid(rows: u32, columns: u32, weight: impl FnMut(&[u32; 2]) -> f64) -> Graph<'static> {
    let edges = grid_edges(rows, columns);
    Graph::from_edges((rows * columns) as usize, &edges, Some(&edges.iter().map(weight).collect::<Vec<_>>())).unwrap()
}

#[test]
fn second_eigenvalues_match_closed_forms() {
    let mut cases = vec![(grid(30, 47), path_eigenvalue(47, 1)), (grid(40, 40), path_eigenvalue(40, 1))];
    cases.extend([(cube(12), path_eigenvalue(12, 1)), (star(3000), 1.0), (clique(70), 70.0)]);
    cases.extend([2, 3, 5, 24, 25, 26, 600].map(|n| (path(n), path_eigenvalue(n, 1))));
    cases.extend([3, 4, 20, 25, 501].map(|n| (cycle(n), path_eigenvalue(n, 2))));
    for options in solvers() {
        for (graph, expected) in &cases {
            let fiedler = fiedler_vector(graph, &options).unwrap();
            assert_near(&fiedler.eigenvalues, &[*expected], 1e-10);
            assert!(fiedler.warning.is_none() && fiedler.residuals[0] <= 2e-8 * expected, "{:?}", fiedler.residuals);
            assert_consistent(graph, &fiedler);
        }
    }
}

#[test]
fn iterations_do_not_grow_with_the_graph() {
    let cases = [(path(100_000), 100_000, 1), (cycle(30_000), 30_000, 2), (grid(200, 300), 300, 1), (cube(30), 30, 1)];
    for (graph, n, index) in cases {
        let fiedler = fiedler_vector(&graph, &Options::default()).unwrap();
        assert_near(&fiedler.eigenvalues, &[path_eigenvalue(n, index)], 1e-10);
        println!("{} iterations", fiedler.iterations);
        assert!(fiedler.warning.is_none() && fiedler.iterations <= 60, "{} iterations", fiedler.iterations);
    }
}

#[test]
fn repeated_eigenvalues_all_appear() {
    let mut expected: Vec<f64> =
        (1..400).map(|at| path_eigenvalue(20, at / 20) + path_eigenvalue(20, at % 20)).collect();
    expected.sort_by(f64::total_cmp);
    for options in solvers() {
        let embedding = spectral_embedding(&grid(20, 20), 11, &options).unwrap();
        assert_near(&embedding.eigenvalues, &expected[..11], 1e-10);
        assert_consistent(&grid(20, 20), &embedding);
        assert_near(
            &spectral_embedding(&cube(9), 3, &options).unwrap().eigenvalues,
            &[path_eigenvalue(9, 1); 3],
            1e-10,
        );
    }
}

#[test]
fn random_graphs_match_a_dense_solve() {
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let n = 2 + random.below(70);
        let edge_count = n / 2 + random.below(4 * n);
        let edges = random.edges(n, edge_count);
        let weights: Vec<f64> = edges.iter().map(|_| random.below(8) as f64 / 3.0).collect();
        let graph = Graph::from_edges(n, &edges, (seed % 2 == 0).then_some(&weights)).unwrap();
        let mut laplacian = DMatrix::<f64>::zeros(n, n);
        for vertex in 0..n {
            graph.for_each_edge(vertex, |other, weight| {
                laplacian[(vertex, vertex)] += weight;
                laplacian[(vertex, other)] -= weight;
            });
        }
        let mut expected: Vec<f64> = laplacian.symmetric_eigenvalues().data.into();
        expected.sort_by(f64::total_cmp);
        let count = if seed % 5 == 0 { n - 1 } else { 1 + random.below(8.min(n - 1)) };
        for options in solvers() {
            let embedding = spectral_embedding(&graph, count, &options).unwrap();
            let error =
                embedding.eigenvalues.iter().zip(&expected[1..]).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
            assert!(error < 1e-9 && embedding.warning.is_none(), "seed {seed}: {error}, {:?}", embedding.warning);
            assert!(embedding.residuals.iter().all(|&residual| residual < 1e-6), "seed {seed}");
            assert_consistent(&graph, &embedding);
        }
    }
}

#[test]
fn the_scale_of_the_weights_does_not_matter() {
    for scale in [1e-300, 1e-12, 3.0, 1e12, 1e308] {
        let graph = weighted_grid(10, 16, |_| scale);
        assert_near(
            &fiedler_vector(&graph, &Options::default()).unwrap().eigenvalues,
            &[scale * path_eigenvalue(16, 1)],
            1e-10,
        );
        assert_eq!(cut(&graph, &part_spectral(&graph, &Options::default()).unwrap().labels), 10);
    }
}

#[test]
fn a_faint_seam_is_found_and_measured() {
    // Rows 0 to 9 meet rows 10 to 19 through 50 edges, and each half moves as one.
    for (seam, rest) in [(1e-12, 1.0), (1e-12, 1e12)] {
        let graph = weighted_grid(20, 50, |&[a, b]| if a < 500 && b >= 500 { seam } else { rest });
        assert_near(
            &fiedler_vector(&graph, &Options::default()).unwrap().eigenvalues,
            &[50.0 * seam * 2.0 / 500.0],
            1e-3,
        );
        let labels = part_spectral(&graph, &Options::default()).unwrap().labels;
        assert!(labels.iter().enumerate().all(|(vertex, &label)| label == u32::from(vertex >= 500)));
    }
}

#[test]
fn wild_weights_converge() {
    for decades in [2.0, 6.0, 12.0] {
        let mut random = Random::new(1);
        let graph = weighted_grid(50, 60, |_| 10f64.powf(decades * (2.0 * random.uniform() - 1.0)));
        let [first, second] = [1, 2].map(|seed| spectral_embedding(&graph, seed, &Options::default()).unwrap());
        println!(
            "{decades}: {} {} iterations, {:?} {:?}",
            first.iterations, second.iterations, second.eigenvalues, second.residuals
        );
        assert_eq!((first.warning, second.warning), (None, None));
        assert_near(&first.eigenvalues, &second.eigenvalues[..1], 1e-6);
        assert_eq!(part_sizes(&part_spectral(&graph, &Options::default()).unwrap().labels, 2), [1500; 2]);
    }
}

#[test]
fn stopping_early_is_a_warning() {
    let graph = grid(40, 90);
    for mut options in solvers() {
        options.max_iterations = 1;
        let fiedler = fiedler_vector(&graph, &options).unwrap();
        assert_eq!(fiedler.warning, Some(Warning::NotConverged));
        assert_consistent(&graph, &fiedler);
        let partition = part_spectral(&graph, &options).unwrap();
        assert_eq!((part_sizes(&partition.labels, 2), partition.warning), (vec![1800; 2], Some(Warning::NotConverged)));
    }
    let unreachable = fiedler_vector(&graph, &options(|options| options.tolerance = 1e-30)).unwrap();
    assert!(unreachable.warning == Some(Warning::NotConverged) && unreachable.iterations < 100);
}

#[test]
fn the_tolerance_bounds_the_true_residual() {
    for mut options in solvers() {
        for tolerance in [1e-2, 1e-5, 1e-9] {
            options.tolerance = tolerance;
            let fiedler = fiedler_vector(&grid(30, 50), &options).unwrap();
            assert!(fiedler.residuals[0] <= 1.01 * tolerance * fiedler.eigenvalues[0]);
        }
    }
}

#[test]
fn grids_are_cut_straight() {
    for (rows, columns, expected) in [(10, 30, 10), (10, 31, 11), (1, 1000, 1), (140, 200, 140)] {
        let graph = grid(rows, columns);
        assert_eq!(cut(&graph, &part_spectral(&graph, &Options::default()).unwrap().labels), expected);
    }
}

#[test]
fn a_large_graph_is_cut_nearly_as_its_exact_eigenvector_would() {
    let graph = grid(280, 400);
    let partition = part_spectral(&graph, &Options::default()).unwrap();
    assert!(partition.warning.is_none() && cut(&graph, &partition.labels) <= 294);
    assert_eq!(cut(&graph, &part_spectral(&graph, &options(|options| options.tolerance = 1e-6)).unwrap().labels), 280);
}

#[test]
fn the_zero_rule_follows_the_sign() {
    // A clique with a tail.
    let graph = graph_of(30, &[edges_of(&clique(20)), (19..29).map(|at| [at, at + 1]).collect()].concat());
    let signs: Vec<u32> =
        fiedler_vector(&graph, &Options::default()).unwrap().vectors.iter().map(|&x| u32::from(x > 0.0)).collect();
    let partition = part_spectral(&graph, &options(|options| options.split = Split::Zero)).unwrap();
    assert_eq!((cut(&graph, &signs), partition.labels, partition.warning), (1, signs, Some(Warning::Unbalanced)));
}

#[test]
fn components_are_split_first() {
    let cases = [
        (copies(&grid(10, 12), 2), 0),
        (copies(&grid(10, 12), 3), 10),
        (copies(&path(2), 100_000), 0),
        (graph_of(10, &[]), 0),
    ];
    for method in [part_spectral, part_geospectral] {
        for (graph, expected) in &cases {
            let labels = method(graph, &Options::default()).unwrap().labels;
            assert_eq!((cut(graph, &labels), part_sizes(&labels, 2)[0]), (*expected, labels.len() / 2));
        }
        let weightless = weighted_grid(6, 10, |_| 0.0);
        assert_eq!(cut(&weightless, &method(&weightless, &Options::default()).unwrap().labels), 6);
    }
}

#[test]
fn geospectral_is_never_worse_than_spectral() {
    let mut gains = 0;
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let n = 2 + random.below(200);
        let graph = graph_of(n, &random.edges(n, 2 * n));
        let options = options(|options| (options.seed, options.eigenvectors) = (seed, 1 + seed as usize % 5));
        let [spectral, geospectral] =
            [part_spectral, part_geospectral].map(|method| cut(&graph, &method(&graph, &options).unwrap().labels));
        assert!(geospectral <= spectral, "seed {seed}");
        gains += spectral - geospectral;
    }
    assert!(gains > 0);
}

#[test]
fn threads_change_no_bit() {
    let graph = grid(120, 150);
    let [one, four] =
        [1, 4].map(|threads| spectral_embedding(&graph, 4, &options(|options| options.threads = threads)).unwrap());
    assert!(one == four);
}

#[test]
fn bad_input_is_named() {
    let error = spectral_embedding(&path(4), 4, &Options::default()).unwrap_err();
    assert_eq!(error.to_string(), "count is 4, outside 1 to 3 for a graph of 4 vertices");
    let error = part_spectral(&path(4), &options(|options| options.tolerance = f64::NAN)).unwrap_err();
    assert!(error.to_string().starts_with("tolerance is NaN"));
    assert!(part_geospectral(&path(4), &options(|options| options.eigenvectors = 0)).is_err());
    let arpack = fiedler_vector(&path(4), &options(|options| options.eigensolver = Eigensolver::Arpack));
    assert_eq!(arpack.err().map(|error| error.kind()), (!cfg!(feature = "arpack")).then_some(ErrorKind::Unsupported));
    for n in [0, 1] {
        assert_eq!(fiedler_vector(&graph_of(n, &[]), &Options::default()).unwrap().vectors, vec![0.0; n]);
    }
}
