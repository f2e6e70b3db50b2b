//! The validated view, the metrics, and the frame around a call.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use crate::common::*;
use proptest::prelude::*;
use sunder::{ErrorKind, Graph, Options, Progress, evaluate, migration, part_kway};

/// A square matrix as rows of columns and values, in any order and with any repeats.
fn matrices() -> impl Strategy<Value = Vec<Vec<(usize, f64)>>> {
    (1..12usize)
        .prop_flat_map(|n| prop::collection::vec(prop::collection::vec((0..n, (-4..5).prop_map(f64::from)), 0..8), n))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_matrix_gives_the_graph_of_its_symmetric_pattern(rows in matrices(), base in 0..2i64) {
        let mut expected = BTreeMap::new();
        for (row, &(column, value)) in rows.iter().enumerate().flat_map(|(row, entries)| entries.iter().map(move |entry| (row, entry))) {
            for ends in [(row, column), (column, row)].into_iter().filter(|_| row != column) {
                let weight = expected.entry(ends).or_insert(0.0);
                *weight = value.abs().max(*weight);
            }
        }
        let row_ptr: Vec<i64> = (0..=rows.len()).map(|end| rows[..end].iter().map(Vec::len).sum::<usize>() as i64 + base).collect();
        let (col_idx, values): (Vec<i64>, Vec<f64>) = rows.iter().flatten().map(|&(column, value)| (column as i64 + base, value)).unzip();

        let graph = Graph::from_csr(&row_ptr, &col_idx, Some(&values)).unwrap();
        let mut found = Vec::new();
        (0..rows.len()).for_each(|row| graph.for_each_edge(row, |column, weight| found.push(((row, column), weight))));
        prop_assert_eq!(found, expected.into_iter().collect::<Vec<_>>());

        let [narrow_ptr, narrow_idx] = [&row_ptr, &col_idx].map(|wide| wide.iter().map(|&index| index as i32).collect::<Vec<_>>());
        prop_assert_eq!(Graph::from_csr(&narrow_ptr, &narrow_idx, None).unwrap(), graph.pattern());
    }
}

#[test]
fn clean_arrays_are_borrowed() {
    let (row_ptr, col_idx) = ([0i32, 1, 3, 4], [1i32, 0, 2, 1]);
    assert_eq!(Graph::from_csr(&row_ptr, &col_idx, None).unwrap().adjacency().as_ptr().cast(), col_idx.as_ptr());
}

#[test]
fn one_flaw_anywhere_in_a_large_matrix_is_mended() {
    let clean = copies(&clique(38), 25);
    let (row_ptr, entries) = (clean.offsets(), clean.adjacency().len());
    // The places around each multiple of a power of two, where the checks are cut into pieces.
    for at in (512..entries).step_by(512).flat_map(|at| at - 2..=at).filter(|at| (at + 1) % 37 != 0) {
        let mut col_idx = clean.adjacency().to_vec();
        col_idx.swap(at, at + 1);
        assert!(Graph::from_csr(row_ptr, &col_idx, None).unwrap() == clean, "entry {at}");
        let mut values = vec![1.0; entries];
        values[at] = 1f64.next_up();
        let graph = Graph::from_csr(row_ptr, clean.adjacency(), Some(&values)).unwrap();
        assert_eq!(graph.edge_weights().unwrap().iter().filter(|&&weight| weight > 1.0).count(), 2, "entry {at}");
    }
}

#[test]
fn a_large_triangle_with_its_diagonal_is_the_clean_graph() {
    let clean = grid(150, 150);
    let (mut row_ptr, mut col_idx) = (vec![1], Vec::new());
    for row in 0..22_500 {
        col_idx.extend(
            clean
                .neighbors(row)
                .iter()
                .chain(&[row as u32])
                .filter(|&&column| column as usize >= row)
                .map(|column| column + 1),
        );
        row_ptr.push(col_idx.len() as u32 + 1);
    }
    let threaded = options(|options| options.threads = 3);
    assert_eq!(sunder::with_threads(&threaded, 1 << 20, || Graph::from_csr(&row_ptr, &col_idx, None)).unwrap(), clean);
}

#[test]
fn faults_are_named_in_the_callers_base() {
    let message = |row_ptr: &[i64], col_idx: &[i64], values: Option<&[f64]>| {
        Graph::from_csr(row_ptr, col_idx, values).unwrap_err().to_string()
    };
    assert_eq!(message(&[1, 2, 3], &[2, 0], None), "col_idx[1], in row 2, is 0, outside 1 to 2");
    assert_eq!(message(&[0, 1, 2], &[1 << 32, 0], None), "col_idx[0], in row 0, is 4294967296, outside 0 to 1");
    assert_eq!(message(&[0, 1, 2], &[1, 0], Some(&[1.0, f64::NAN])), "values[1], in row 1 and column 0, is NaN");
    assert_eq!(message(&[0, 2, 1], &[1, 0], None), "row_ptr falls from 2 at row_ptr[1] to 1 at row_ptr[2]");
    assert!(message(&[2, 2], &[], None).contains("the index base"));
    assert!(message(&[0, 3], &[0], None).contains("promises 3"));
    assert_eq!(Graph::from_csr(&[0i64, 1 << 40], &[], None).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn sparse_matrices_convert_both_ways() {
    let graph = Graph::from_edges(3, &[[0, 1], [2, 1]], Some(&[-2.5, 4.0])).unwrap();
    let matrix = graph.to_sparse_matrix().unwrap();
    assert_eq!((matrix.nnz(), matrix.get(1, 0), matrix.get(1, 2)), (4, Some(&2.5), Some(&4.0)));
    assert_eq!(Graph::try_from(&matrix).unwrap(), graph);
    assert!(Graph::try_from(&sprs::CsMat::<f64>::zero((2, 3))).unwrap_err().to_string().contains("not square"));
}

#[test]
fn metrics_match_a_worked_example() {
    // A path with edge weights 1 to 4, in the parts 0, 1, 1, 0, 2; part 3 is empty.
    let graph = Graph::from_edges(5, &grid_edges(1, 5), Some(&[1.0, 2.0, 3.0, 4.0])).unwrap();
    let sized = options(|options| options.vertex_sizes = Some(&[1.0, 1.0, 1.0, 10.0, 1.0]));
    let metrics = evaluate(&graph, 4, &[0, 1, 1, 0, 2], &sized).unwrap();
    assert_eq!((metrics.cut_edges, metrics.cut_weight, metrics.communication_volume), (3, 8.0, 24.0));
    assert_eq!(
        (metrics.normalized_cut, metrics.ratio_cut),
        (8.0 / 8.0 + 4.0 / 8.0 + 4.0 / 4.0, 8.0 / 2.0 + 4.0 / 2.0 + 4.0)
    );
    assert_eq!(
        (metrics.balance, metrics.empty_parts, metrics.disconnected_parts, metrics.max_neighbors),
        (1.6, 1, 1, 2)
    );

    let sparse = evaluate(&graph, 1000, &[0, 999, 999, 0, 7], &Options::default()).unwrap();
    assert_eq!((sparse.cut_edges, sparse.empty_parts, sparse.balance), (3, 997, 400.0));
    assert!(evaluate(&graph, 2, &[0, 1, 1, 0, 2], &sized).unwrap_err().to_string().contains("part[4] is 2"));
    assert_eq!(migration(&[0, 1, 1], &[1, 1, 0], Some(&[2.0, 4.0, 8.0])).unwrap(), 10.0);
}

#[test]
fn progress_rises_on_the_calling_thread_and_can_cancel() {
    let graph = cube(40);
    for threads in [1, 2] {
        let heard = Arc::new(Mutex::new(Vec::new()));
        let log = Arc::clone(&heard);
        let progress = Progress::new(move |fraction| {
            let mut log = log.lock().unwrap();
            log.push((fraction, std::thread::current().id()));
            fraction == 0.0
        });
        let options =
            options(|options| (options.progress, options.threads, options.attempts) = (Some(&progress), threads, 1000));
        assert_eq!(part_kway(&graph, 8, &options).unwrap_err().kind(), ErrorKind::Cancelled);
        let heard = heard.lock().unwrap();
        assert!(heard.iter().all(|&(_, thread)| thread == std::thread::current().id()));
        assert_eq!(heard.iter().filter(|&&(fraction, _)| fraction > 0.0 && fraction < 1.0).count(), 1);
    }
}

#[test]
fn a_cancelled_check_of_a_mesh_returns_to_its_caller() {
    let (calls, nodes) = (Mutex::new(0), (0..=50_000).collect::<Vec<u32>>());
    let progress = Progress::new(move |_| std::mem::replace(&mut *calls.lock().unwrap(), 1) == 0);
    let inner = sunder::with_threads(&options(|options| options.progress = Some(&progress)), 0, || {
        // Long enough for the next report to be due.
        std::thread::sleep(std::time::Duration::from_millis(20));
        Ok(sunder::graph::Mesh::new(50_000, &nodes, &nodes).err().map(|error| error.kind()))
    });
    assert_eq!(inner.unwrap(), Some(ErrorKind::Cancelled));
}

#[test]
fn a_progress_callback_that_panics_cancels() {
    let progress = Progress::new(|_| std::panic::resume_unwind(Box::new(())));
    let options = options(|options| options.progress = Some(&progress));
    assert_eq!(part_kway(&path(9), 2, &options).unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn a_large_triangle_gives_the_whole_graph_on_any_threads() {
    let (whole, weight) = (network(20_000, 3), |row: usize, column: usize| ((row + column) % 9) as f64);
    let (mut row_ptr, mut col_idx, mut values) = (vec![0], Vec::new(), Vec::new());
    for row in 0..whole.vertex_count() {
        for &column in whole.neighbors(row).iter().filter(|&&column| column as usize > row) {
            col_idx.push(column as i32);
            values.push(weight(row, column as usize));
        }
        row_ptr.push(col_idx.len() as i32);
    }
    let graph = same_on_any_threads(&Options::default(), |_| Graph::from_csr(&row_ptr, &col_idx, Some(&values)));
    assert!(graph.pattern() == whole.pattern());
    for row in 0..graph.vertex_count() {
        graph.for_each_edge(row, |column, found| assert_eq!(found, weight(row, column)));
    }
}
