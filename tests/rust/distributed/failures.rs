//! What goes wrong on one rank comes back on all. The simulation panics where a network would hang.

use sunder::distributed::{Communicator, part_kway, refine, repartition};
use sunder::{ErrorKind, Options, Progress};

use super::uneven::{assert_all_fail, on_ranks};
use crate::common::{grid, options};

#[test]
fn another_argument_on_one_rank_is_everyones_error() {
    let graph = grid(6, 6);
    let faulty = |parts: usize, cut_cost: f64, label: u32, odd: Options, expected: &str| {
        let outcomes = on_ranks(5, 36, |share| {
            let (graph, labels) = (share.graph(&graph), vec![0; share.own.len()]);
            match share.rank.rank() {
                3 => repartition(share.rank, &graph, parts, &vec![label; labels.len()], cut_cost, &odd),
                _ => repartition(share.rank, &graph, 4, &labels, 10.0, &Options::default()),
            }
        });
        assert_all_fail(outcomes, expected);
    };
    let usual = Options::default();
    faulty(5, 10.0, 0, usual, "rank 3: k differs from rank 0's");
    faulty(0, 10.0, 0, usual, "rank 3: k is 0");
    faulty(4, f64::NAN, 0, usual, "rank 3: cut_cost is NaN");
    faulty(4, 10.0, 4, usual, "rank 3: part[0] is 4, but there are 4 parts");
    faulty(4, 10.0, 0, options(|options| options.seed = 1), "rank 3: seed differs");
    faulty(4, 10.0, 0, options(|options| options.imbalance = 0.1), "rank 3: imbalance differs");
    faulty(4, 10.0, 0, options(|options| options.minimize_neighbors = true), "rank 3: the distributed partitioner");

    let mixed = on_ranks(2, 36, |share| match (share.rank.rank(), share.graph(&graph)) {
        (0, graph) => part_kway(share.rank, &graph, 2, &usual),
        (_, graph) => refine(share.rank, &graph, 2, &vec![0; share.own.len()], &usual),
    });
    assert_all_fail(mixed, "rank 1: the function differs");
}

#[test]
fn a_cancellation_on_one_rank_stops_all() {
    let (graph, progress) = (grid(6, 6), Progress::new(|_| false));
    let outcomes = on_ranks(3, 36, |share| {
        let watched = Some(&progress).filter(|_| share.rank.rank() == 2);
        part_kway(share.rank, &share.graph(&graph), 8, &options(|options| options.progress = watched))
    });
    assert_eq!(outcomes[0].as_ref().unwrap_err().kind(), ErrorKind::Cancelled);
    assert_all_fail(outcomes, "rank 2: cancelled");
}
