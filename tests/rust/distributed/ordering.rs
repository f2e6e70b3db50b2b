//! Distributed orderings as callers get them. The library's own tests take small graphs through the distributed steps.

use sunder::distributed::{Communicator, nested_dissection};
use sunder::{Graph, Options};

use super::uneven::{RANK_COUNTS, assert_all_fail, on_ranks};
use crate::common::{copies, cube, graph_of, grid, network, options};

/// All ranks' positions, and the sizes.
fn ordered(graph: &Graph, ranks: usize, leaves: usize) -> (Vec<u32>, Vec<u64>) {
    let shares = on_ranks(ranks, graph.vertex_count(), |share| {
        nested_dissection(share.rank, &share.graph(graph), leaves, &Options::default()).unwrap()
    });
    let positions = shares.iter().flat_map(|share| &share.positions).map(|&position| position as u32).collect();
    (positions, shares[0].sizes.clone())
}

#[test]
fn a_graph_that_fits_a_rank_has_the_serial_fill() {
    let options = options(|options| options.shallow = true);
    for graph in [graph_of(0, &[]), cube(4), grid(40, 40), network(500, 1), copies(&grid(9, 9), 5)] {
        let cost = |permutation: &[u32]| sunder::cholesky_cost(&graph, Some(permutation), &options).unwrap().nonzeros;
        let serial = cost(&sunder::nested_dissection(&graph, &options).unwrap().permutation);
        for ranks in RANK_COUNTS {
            let (positions, sizes) = ordered(&graph, ranks, 1 << ranks.ilog2());
            assert_eq!(cost(&sunder::invert_permutation(&positions).unwrap()), serial);
            assert_eq!(sizes.iter().sum::<u64>(), graph.vertex_count() as u64);
        }
    }
}

#[test]
fn the_tree_of_a_small_grid_has_even_leaves_under_short_separators() {
    let graph = grid(50, 50);
    let (positions, sizes) = ordered(&graph, 5, 4);
    assert!(sizes[..4].iter().all(|&size| size > 250) && sizes[4..].iter().all(|&size| size <= 60), "{sizes:?}");

    // Each block's index in `sizes` and its path from the root, in the order of the columns.
    let blocks = [(0, "LL"), (1, "LR"), (4, "L"), (2, "RL"), (3, "RR"), (5, "R"), (6, "")];
    let paths: Vec<_> = blocks.iter().flat_map(|&(block, path)| vec![path; sizes[block] as usize]).collect();
    for (vertex, &position) in positions.iter().enumerate() {
        for &neighbor in graph.neighbors(vertex) {
            let (own, other) = (paths[position as usize], paths[positions[neighbor as usize] as usize]);
            assert!(own.starts_with(other) || other.starts_with(own), "an edge joins {own} to {other}");
        }
    }
}

#[test]
fn a_bad_argument_on_one_rank_fails_all() {
    let call = |leaves: usize, seed: u64| {
        on_ranks(3, 25, |share| {
            let (leaves, seed) = if share.rank.rank() == 1 { (leaves, seed) } else { (2, 0) };
            nested_dissection(share.rank, &share.graph(&grid(5, 5)), leaves, &options(|options| options.seed = seed))
        })
    };
    assert_all_fail(call(3, 0), "rank 1: leaves is 3");
    assert_all_fail(call(0, 0), "rank 1: leaves is 0");
    assert_all_fail(call(4, 0), "rank 1: leaves differs");
    assert_all_fail(call(2, 1), "rank 1: seed differs");
}
