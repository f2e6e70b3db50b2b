//! Orderings, separators and symbolic costs, through the public API.

mod dissection;
mod fill;
mod kinds;
mod separator;

use sunder::{Graph, Ordering, Preset, invert_permutation};

use crate::common::{edges_of, is_permutation};

const PRESETS: [Preset; 3] = [Preset::Fast, Preset::Default, Preset::Strong];

fn cost_of(graph: &sunder::Graph, permutation: Option<&[u32]>) -> sunder::Result<sunder::Fill> {
    sunder::cholesky_cost(graph, permutation, &sunder::Options::default())
}

/// Asserts that `ordering` is a permutation, and that every edge stays in a block or goes to one of its ancestors.
fn assert_valid(graph: &Graph, ordering: &Ordering) {
    let Ordering { permutation, block_starts, block_parents, .. } = ordering;
    assert!(permutation.len() == graph.vertex_count() && is_permutation(permutation));
    assert!(block_starts.len() == block_parents.len() + 1 && block_starts.is_sorted_by(|left, right| left < right));
    assert_eq!((block_starts[0], block_starts[block_parents.len()] as usize), (0, permutation.len()));
    let inverse = invert_permutation(permutation).unwrap();
    for ends in edges_of(graph) {
        let [first, second] =
            ends.map(|end| block_starts.partition_point(|&start| start <= inverse[end as usize]) as u32 - 1);
        let mut ancestors = std::iter::successors(Some(first.min(second)), |&block| block_parents[block as usize]);
        assert!(ancestors.any(|block| block == first.max(second)), "edge {ends:?}");
    }
}
