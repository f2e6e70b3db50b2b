//! A solver's rows as they stand give the serial library's graph.

use sunder::distributed::{Communicator, DistributedGraph, part_kway, simulate};
use sunder::{Graph, Options};

use super::uneven::{RANK_COUNTS, assert_all_fail};
use crate::common::Random;

#[test]
fn any_matrix_gives_the_serial_graph_in_either_base() {
    let mut random = Random::new(1);
    for (ranks, base) in RANK_COUNTS.into_iter().zip([0, 1].into_iter().cycle()) {
        // Unsymmetric and unsorted, with a diagonal, duplicates and negative values. The last rows are empty.
        let n = 40;
        let rows: Vec<Vec<(i64, f64)>> = (0..n)
            .map(|row| {
                let length = if row < 30 { random.below(8) } else { 0 };
                (0..length).map(|_| (random.below(n) as i64 + base, random.below(9) as f64 - 4.0)).collect()
            })
            .collect();
        let arrays = |rows: &[Vec<(i64, f64)>]| {
            let ends = (0..=rows.len()).map(|row| rows[..row].concat().len() as i64 + base);
            let (col_idx, values): (Vec<i64>, Vec<f64>) = rows.concat().into_iter().unzip();
            (ends.collect::<Vec<_>>(), col_idx, values)
        };
        let (row_ptr, col_idx, values) = arrays(&rows);
        let whole = Graph::from_csr(&row_ptr, &col_idx, Some(&values)).unwrap();

        let starts: Vec<i64> = (0..=ranks).map(|rank| (n * rank / ranks) as i64 + base).collect();
        let shares = simulate(ranks, |world| {
            let own = (starts[world.rank()] - base) as usize..(starts[world.rank() + 1] - base) as usize;
            let ((row_ptr, col_idx, values), options) = (arrays(&rows[own.clone()]), Options::default());
            let values = Some(&*values).filter(|values| !values.is_empty());
            let graph = DistributedGraph::from_csr(world, &starts, &row_ptr, &col_idx, values, &options).unwrap();
            for (local, vertex) in own.enumerate() {
                assert!(graph.neighbors(local).eq(whole.neighbors(vertex).iter().map(|&other| u64::from(other))));
            }
            part_kway(world, &graph, 3, &options).unwrap()
        });
        let labels: Vec<u32> = shares.iter().flat_map(|share| share.labels.clone()).collect();
        let cut = sunder::evaluate(&whole, 3, &labels, &Options::default()).unwrap().cut_weight;
        assert!(shares.iter().all(|share| share.cut == cut));
    }
}

#[test]
fn a_fault_in_one_ranks_rows_is_everyones_error() {
    let faulty = |starts: &[i32], row_ptr: &[i32], col_idx: &[i32], values: &[f64], expected: &str| {
        let outcomes = simulate(3, |world| match world.rank() {
            1 => DistributedGraph::from_csr(world, starts, row_ptr, col_idx, Some(values), &Options::default()),
            _ => DistributedGraph::from_csr(world, &[0, 1, 3, 4], &[0, 1], &[1], Some(&[1.0]), &Options::default()),
        });
        assert_all_fail(outcomes, expected);
    };
    let (starts, ones) = ([0, 1, 3, 4], [1.0; 2]);
    faulty(&starts, &[0, 1, 2], &[0, 4], &ones, "rank 1: col_idx[1], in row 2, is 4, outside 0 to 3");
    faulty(&starts, &[0, 1, 2], &[-1, 3], &ones, "rank 1: col_idx[0], in row 1, is -1");
    faulty(&starts, &[0, 1, 2], &[0, 3], &[1.0, f64::NAN], "rank 1: values[1], in row 2 and column 3, is NaN");
    faulty(&starts, &[0, 2, 1], &[0, 3], &ones, "rank 1: row_ptr falls");
    faulty(&starts, &[0, 1, 3], &[0, 3], &ones, "rank 1: col_idx has 2 entries, but row_ptr promises 3");
    faulty(&[0, 1, 3, 5], &[0, 1, 2], &[0, 3], &ones, "rank 1: row_starts differs from rank 0's");
}
