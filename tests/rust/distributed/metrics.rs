//! The metrics of distributed partitions, against the serial ones.

use sunder::distributed::{Communicator, evaluate, migration};
use sunder::{Graph, Metrics, Options};

use super::uneven::{RANK_COUNTS, assert_all_fail, on_ranks};
use crate::common::{Random, graph_of, grid, options, star};

fn assert_serial(graph: &Graph, parts: usize, labels: &[u32], options: &Options) {
    let on = |ranks: usize| {
        on_ranks(ranks, labels.len(), |share| {
            evaluate(share.rank, &share.graph(graph), parts, share.of(labels, 1), &share.options(options)).unwrap()
        })
    };
    let all: Vec<Metrics> = RANK_COUNTS.into_iter().flat_map(on).collect();
    assert!(all.iter().all(|metrics| *metrics == all[0]));
    let both = [all[0], sunder::evaluate(graph, parts, labels, options).unwrap()];
    let counts = both.map(|of| (of.cut_edges, of.empty_parts, of.disconnected_parts, of.max_neighbors));
    assert_eq!(counts[0], counts[1]);
    let [ours, serial] = both.map(|of| {
        [of.cut_weight, of.normalized_cut, of.ratio_cut, of.balance, of.min_balance, of.communication_volume]
    });
    assert!(ours.iter().zip(serial).all(|(ours, serial)| (ours - serial).abs() <= 1e-12 * serial), "{both:?}");
}

#[test]
fn every_metric_is_the_serial_one_and_no_dealing_changes_a_bit() {
    let mut random = Random::new(1);
    for (n, parts) in [(0, 1), (0, 3), (1, 1), (6, 1000), (40, 1), (150, 4), (150, 60)] {
        let edges = random.edges(n, 2 * n);
        let mut amounts = |count| (0..count).map(|_| (60.0 * random.uniform()).exp() / 1e9).collect::<Vec<_>>();
        let (values, weights, sizes, fractions) = (amounts(2 * n), amounts(2 * n), amounts(n), amounts(2 * parts));
        let labels: Vec<u32> = (0..n).map(|_| random.below(parts) as u32).collect();
        assert_serial(&graph_of(n, &edges), parts, &labels, &Options::default());
        let weights: Vec<f64> = weights.iter().map(|weight| weight.ln().abs().ceil()).collect();
        let options = options(|options| {
            (options.vertex_weights, options.constraints) = if n > 0 { (Some(&weights[..]), 2) } else { (None, 1) };
            (options.vertex_sizes, options.target_fractions) = (Some(&sizes[..]), (n > 0).then_some(&fractions[..]));
        });
        assert_serial(&Graph::from_edges(n, &edges, Some(&values)).unwrap(), parts, &labels, &options);
    }
    assert_serial(&star(100), 3, &(0..100).map(|vertex| vertex % 3).collect::<Vec<_>>(), &Options::default());
    let stripes: Vec<u32> = (0..400).map(|vertex| [0, 1, 0, 2][vertex % 20 / 5]).collect();
    assert_serial(&grid(20, 20), 3, &stripes, &Options::default());
}

#[test]
fn the_pieces_of_a_long_scattered_path_take_few_rounds() {
    let (mut random, mut names) = (Random::new(2), (0..4000).collect::<Vec<u32>>());
    (1..names.len()).for_each(|last| names.swap(last, random.below(last + 1)));
    let path = graph_of(4000, &names.windows(2).map(|ends| [ends[0], ends[1]]).collect::<Vec<_>>());
    let mut labels = vec![0; 4000];
    labels[names[2500] as usize] = 1;
    for (metrics, rounds) in on_ranks(9, 4000, |share| {
        let metrics = evaluate(share.rank, &share.graph(&path), 2, share.of(&labels, 1), &Options::default());
        (metrics.unwrap(), share.rank.traffic().rounds)
    }) {
        assert!(metrics.disconnected_parts == 1 && metrics.cut_edges == 2 && rounds < 500, "{rounds} rounds");
    }
}

#[test]
fn migration_sums_over_the_ranks() {
    let (before, after) = ([0, 1, 2, 3, 4, 5, 6], [0, 2, 2, 0, 4, 5, 0]);
    let weights = [1.0, 0.5, 4.0, 8.0, 16.0, 32.0, 64.0];
    for (weights, expected) in [(None, 3.0), (Some(&weights), 72.5)] {
        for ranks in RANK_COUNTS {
            let moved = on_ranks(ranks, 7, |share| {
                migration(share.rank, share.of(&before, 1), share.of(&after, 1), weights.map(|all| share.of(all, 1)))
            });
            assert_eq!(moved, vec![Ok(expected); ranks]);
        }
    }
}

#[test]
fn a_bad_label_on_one_rank_fails_all() {
    let outcomes = on_ranks(3, 100, |share| {
        let labels = vec![share.rank.rank() as u32; share.own.len()];
        evaluate(share.rank, &share.graph(&grid(10, 10)), 2, &labels, &Options::default())
    });
    assert_all_fail(outcomes, "rank 2: part[0] is 2, but there are 2 parts");
}
