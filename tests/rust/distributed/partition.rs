//! Partitions over ranks, through the public functions. The library's own tests take small graphs through every level.

use sunder::distributed::{DistributedGraph, DistributedPartition, SimulatedRank, part_kway, refine, repartition};
use sunder::{Graph, Options, Warning};

use super::uneven::{RANK_COUNTS, Share, on_ranks};
use crate::common::{copies, cube, cut, graph_of, grid, options, part_sizes, same_on_any_threads, star};

type Call<'a> = &'a (dyn Fn(&SimulatedRank, &DistributedGraph, &Share) -> sunder::Result<DistributedPartition> + Sync);

/// All ranks' labels and their common warning, after checking the cut that they report.
fn joined(ranks: usize, graph: &Graph, call: Call) -> (Vec<u32>, Option<Warning>) {
    let shares = on_ranks(ranks, graph.vertex_count(), |share| call(share.rank, &share.graph(graph), &share).unwrap());
    let labels: Vec<u32> = shares.iter().flat_map(|share| share.labels.clone()).collect();
    let cut = cut(graph, &labels) as f64;
    assert!(shares.iter().all(|share| (share.cut, share.warning) == (cut, shares[0].warning)));
    (labels, shares[0].warning)
}

fn partitioned(ranks: usize, graph: &Graph, parts: usize, whole: &Options) -> (Vec<u32>, Option<Warning>) {
    joined(ranks, graph, &|world, graph, share| part_kway(world, graph, parts, &share.options(whole)))
}

#[test]
fn a_large_grid_is_cut_alike_on_any_ranks_and_threads_and_nearly_as_well_as_serially() {
    let (graph, usual) = (grid(240, 240), Options::default());
    let (labels, warning) = same_on_any_threads(&usual, |options| Ok(partitioned(2, &graph, 16, options)));
    assert!(warning.is_none() && part_sizes(&labels, 16).iter().all(|&size| size <= 3708));
    assert!(partitioned(9, &graph, 16, &usual).0 == labels);
    assert!(10 * cut(&graph, &labels) <= 11 * cut(&graph, &sunder::part_kway(&graph, 16, &usual).unwrap().labels));
}

#[test]
fn every_function_returns_the_same_on_any_ranks() {
    let (graph, usual) = (grid(12, 15), Options::default());
    let stripes: Vec<u32> = (0..180).map(|vertex| vertex / 50).collect();
    let all_three = |ranks| {
        [
            partitioned(ranks, &graph, 4, &usual),
            joined(ranks, &graph, &|world, graph, share| refine(world, graph, 4, share.of(&stripes, 1), &usual)),
            joined(ranks, &graph, &|world, graph, share| {
                repartition(world, graph, 4, share.of(&stripes, 1), 1.0, &usual)
            }),
        ]
    };
    let alone = all_three(1);
    assert!(
        alone.iter().all(|(labels, warning)| warning.is_none() && part_sizes(labels, 4).iter().all(|&size| size <= 46))
    );
    RANK_COUNTS[1..].iter().for_each(|&ranks| assert_eq!(all_three(ranks), alone));
}

#[test]
fn tiny_graphs_leave_no_part_empty_that_could_be_filled() {
    let usual = Options::default();
    let (labels, warning) = partitioned(20, &cube(4), 20, &usual);
    assert!(warning.is_none() && !part_sizes(&labels, 20).contains(&0));
    assert_eq!(partitioned(3, &graph_of(0, &[]), 4, &usual), (vec![], None));
    assert_eq!(partitioned(3, &grid(2, 2), 1, &usual), (vec![0; 4], None));
    assert_eq!(part_sizes(&partitioned(3, &graph_of(6, &[]), 3, &usual).0, 3), [2; 3]);

    let (labels, warning) = partitioned(3, &grid(2, 2), 8, &usual);
    assert_eq!((part_sizes(&labels, 4), warning), (vec![1; 4], Some(Warning::EmptyParts)));
    let (mut labels, warning) =
        joined(3, &grid(2, 2), &|world, graph, share| refine(world, graph, 8, share.of(&[7, 7, 5, 2], 1), &usual));
    labels.sort_unstable();
    assert_eq!((labels, warning), (vec![0, 2, 5, 7], Some(Warning::EmptyParts)));
}

#[test]
fn a_star_whose_hub_touches_every_rank_is_balanced() {
    let graph = star(100_000);
    let shares = on_ranks(5, 100_000, |share| {
        let graph = share.graph(&graph);
        part_kway(share.rank, &graph, 4, &Options::default()).unwrap()
    });
    let labels: Vec<u32> = shares.iter().flat_map(|share| share.labels.clone()).collect();
    assert!(part_sizes(&labels, 4).iter().all(|size| (12_500..=25_750).contains(size)));
    assert!(cut(&graph, &labels) <= 75_000);
}

#[test]
fn separate_grids_get_connected_parts() {
    let (graph, connected) = (copies(&grid(10, 10), 2), options(|options| options.connected = true));
    let (labels, warning) = partitioned(5, &graph, 4, &connected);
    let metrics = sunder::evaluate(&graph, 4, &labels, &connected).unwrap();
    assert!(warning.is_none() && metrics.disconnected_parts == 0);
}

#[test]
fn repartitioning_moves_nothing_that_is_dear_and_need_not_move() {
    let graph = grid(20, 20);
    let stripes: Vec<u32> = (0..400).map(|vertex| vertex / 100).collect();
    let from_stripes = |size: f64| {
        let sizes = vec![size; 400];
        let whole = options(|options| options.vertex_sizes = Some(&sizes));
        joined(3, &graph, &|world, graph, share| {
            repartition(world, graph, 4, share.of(&stripes, 1), 1.0, &share.options(&whole))
        })
        .0
    };
    assert_eq!(from_stripes(10.0), stripes);
    assert!(cut(&graph, &from_stripes(1e-6)) < cut(&graph, &stripes));
}
