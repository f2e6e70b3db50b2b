//! Dual graphs of distributed meshes, against brute force and the serial ones.

use std::collections::BTreeSet;

use sunder::distributed::{Communicator, dual_graph};
use sunder::graph::Mesh;

use super::uneven::{RANK_COUNTS, assert_all_fail, on_ranks};
use crate::common::{Random, options};

fn offsets(elements: &[Vec<u64>], base: u64) -> Vec<u64> {
    let ends = elements.iter().scan(base, |end, nodes| {
        *end += nodes.len() as u64;
        Some(*end)
    });
    [base].into_iter().chain(ends).collect()
}

/// All ranks' rows, and the most bytes that one of them moved. Nodes go by `name`, in base one.
fn rows(
    elements: &[Vec<u64>],
    name: fn(u64) -> u64,
    common: usize,
    is_exact: bool,
    ranks: usize,
) -> (Vec<Vec<u64>>, u64) {
    let shares = on_ranks(ranks, elements.len(), |share| {
        let own = share.of(elements, 1);
        let element_ptr = if own.is_empty() { Vec::new() } else { offsets(own, 1) };
        let nodes: Vec<u64> = own.iter().flatten().map(|&node| name(node) + 1).collect();
        let options = options(|options| options.exact_common_nodes = is_exact);
        let dual = dual_graph(share.rank, &element_ptr, &nodes, common, &options).unwrap();
        let rows = dual.offsets.windows(2).map(|row| dual.neighbors[row[0] as usize..row[1] as usize].to_vec());
        (rows.collect::<Vec<_>>(), share.rank.traffic().bytes)
    });
    (shares.iter().flat_map(|share| share.0.clone()).collect(), shares.iter().map(|share| share.1).max().unwrap())
}

#[test]
fn random_meshes_have_the_dual_that_brute_force_and_the_serial_rule_give() {
    let mut random = Random::new(1);
    for (count, node_count, lengths) in [(0, 1, 0..1), (1, 3, 3..4), (60, 25, 0..9), (80, 14, 4..5), (12, 400, 4..9)] {
        let mut element = |_| {
            let length = lengths.start + random.below(lengths.len());
            (0..length).map(|_| random.below(node_count) as u64).collect()
        };
        let collapsed: Vec<Vec<u64>> = (0..count).map(&mut element).collect();
        let sets: Vec<BTreeSet<u64>> = collapsed.iter().map(|nodes| nodes.iter().copied().collect()).collect();
        let plain: Vec<Vec<u64>> = sets.iter().map(|nodes| nodes.iter().copied().collect()).collect();
        for (common, ranks) in [0, 1, 2, 3, 4, usize::MAX].into_iter().cycle().skip(count % 6).zip(RANK_COUNTS) {
            let joins = |one: usize, other: usize| one != other && (&sets[one] & &sets[other]).len() >= common.max(1);
            let row = |one| (0..count).filter(|&other| joins(one, other)).map(|other| other as u64).collect();
            let expected: Vec<Vec<u64>> = (0..count).map(row).collect();
            // The same lowest 32 bits for every node.
            assert_eq!(rows(&collapsed, |node| (node + 1) << 40, common, true, ranks).0, expected);

            for elements in [&collapsed, &plain] {
                let (element_ptr, nodes) = (offsets(elements, 0), elements.concat());
                let mesh = Mesh::new(node_count, &element_ptr, &nodes).unwrap();
                let serial = mesh.dual_graph(common, &Default::default()).unwrap();
                let row = |element| serial.neighbors(element).iter().map(|&other| u64::from(other)).collect();
                let expected: Vec<Vec<u64>> = (0..count).map(row).collect();
                assert_eq!(rows(elements, |node| node + (1 << 33), common, false, ranks).0, expected);
            }
        }
    }
}

#[test]
fn the_hub_of_a_fan_costs_no_more_than_the_nodes_of_a_strip() {
    let fan: Vec<Vec<u64>> = (1..=3000).map(|rim| vec![0, rim, rim + 1]).collect();
    let strip: Vec<Vec<u64>> = (0..3000).map(|first| vec![first, first + 1, first + 2]).collect();
    let [fan, strip] = [fan, strip].map(|elements| rows(&elements, |node| node, 2, true, 17));
    assert!(fan.0 == strip.0 && fan.0[7] == [6, 8]);
    assert!(fan.1 < strip.1 * 5 / 4, "{} bytes against {}", fan.1, strip.1);
}

#[test]
fn a_short_or_collapsed_element_away_from_the_hub_adds_nothing_to_a_fan() {
    let fan: Vec<Vec<u64>> = (1..=3000).map(|rim| vec![0, rim, rim + 1]).collect();
    let plain = rows(&fan, |node| node, 2, false, 17).1;
    for odd in [vec![3001, 3002], vec![3001, 3001, 3002]] {
        let (dual, bytes) = rows(&[&fan[..], &[odd]].concat(), |node| node, 2, false, 17);
        assert!(dual[7] == [6, 8] && dual[3000] == [2999]);
        assert!(bytes < plain * 21 / 20, "{bytes} bytes against {plain}");
    }
}

#[test]
fn a_bad_argument_on_one_rank_fails_all() {
    let call = |element_ptr: &[i32], nodes: &[i32], common: usize| {
        on_ranks(3, 0, |share| match share.rank.rank() {
            1 => dual_graph(share.rank, element_ptr, nodes, common, &Default::default()),
            _ => dual_graph(share.rank, &[0, 2], &[0, 1], 2, &Default::default()),
        })
    };
    assert_all_fail(call(&[1, 2, 3], &[1, 0], 2), "rank 1: element_nodes[1], in element 2, is 0");
    assert_all_fail(call(&[0, 2, 1], &[0, 1], 2), "rank 1: element_ptr falls");
    assert_all_fail(call(&[0, 3], &[0, 1], 2), "rank 1: element_nodes has 2 entries");
    assert_all_fail(call(&[0, 2], &[0, 1], 3), "rank 1: common_nodes differs");
}
