//! The symbolic cost against explicit elimination.

use std::collections::BTreeSet;

use sunder::invert_permutation;

use super::cost_of;
use crate::common::*;

#[test]
fn costs_equal_those_of_explicit_elimination() {
    for seed in 0..200 {
        let mut random = Random::new(seed);
        let n = 1 + random.below(50);
        let count = random.below(3 * n);
        let graph = graph_of(n, &random.edges(n, count));
        let mut permutation: Vec<u32> = (0..n as u32).collect();
        (1..n).for_each(|last| permutation.swap(last, random.below(last + 1)));
        let inverse = invert_permutation(&permutation).unwrap();

        let mut columns = vec![BTreeSet::new(); n];
        for [first, second] in edges_of(&graph).into_iter().map(|ends| ends.map(|end| inverse[end as usize])) {
            columns[first.min(second) as usize].insert(first.max(second));
        }
        for column in 0..n {
            let rows = columns[column].clone();
            rows.iter().for_each(|&row| columns[row as usize].extend(rows.range(row + 1..)));
        }
        let parents: Vec<_> = columns.iter().map(|rows| rows.first().copied()).collect();
        let way_up = |column: u32| std::iter::successors(Some(column), |&column| parents[column as usize]);
        let path = |column: u32| way_up(column).map(|above| (columns[above as usize].len() + 1).pow(2)).sum::<usize>();

        let cost = cost_of(&graph, Some(&permutation)).unwrap();
        assert_eq!(cost.nonzeros, columns.iter().map(|rows| rows.len() as u64 + 1).sum::<u64>());
        assert_eq!(cost.operations, columns.iter().map(|rows| (rows.len() as f64 + 1.0).powi(2)).sum::<f64>());
        assert_eq!(Some(cost.tree_height), (0..n as u32).map(|column| way_up(column).count()).max());
        assert_eq!(Some(cost.critical_path as usize), (0..n as u32).map(path).max());
    }
}

#[test]
fn a_dense_factor_beyond_64_bits_is_counted() {
    let n = 4_000_000u128;
    let cost = cost_of(&star(n as u32), None).unwrap();
    assert_eq!(u128::from(cost.nonzeros), n * (n + 1) / 2);
    assert_eq!(cost.operations, (n * (n + 1) * (2 * n + 1) / 6) as f64);
    assert!(cost.operations > u64::MAX as f64);
}

#[test]
fn what_is_not_a_permutation_is_refused() {
    let message = |permutation: &[u32]| cost_of(&path(3), Some(permutation)).unwrap_err().to_string();
    assert_eq!(message(&[0, 2, 0]), "perm[2] repeats perm[0]");
    assert!(message(&[0, 3, 1]).contains("perm[1] is 3"));
    assert!(message(&[0, 1]).contains("3 are needed"));
}

#[cfg(feature = "io")]
#[test]
fn the_mesh_3elt_in_natural_order() {
    let Some(path) = public_data("paper/3elt.graph") else { return };
    let file = sunder::io::read_graph(&path, &Default::default()).unwrap();
    // The count that CXSparse gives.
    assert_eq!(cost_of(&file.graph().unwrap(), None).unwrap().nonzeros, 450_737);
}
