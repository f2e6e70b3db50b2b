//! Clustering for meshes: each free vertex in turn grows a small cluster by taking its best-connected neighbours.
//!
//! With clusters of two this is heavy-edge matching (Karypis and Kumar, 1998). Larger ones skip the costliest
//! levels, and come out as triangles, squares and cubes where the mesh has them. Vertices are visited in memory
//! order, in blocks that run in parallel and that the graph alone decides.
//!
//! A seam that no cluster crosses is flatter than any other cut of the coarse graph, and lures the search away from
//! better ones. So the seeds on a seam wait until the blocks on both sides are done, as in a nested dissection.
//!
//! ```text
//!   first    [ = = = ]  [ = = = ]  [ = = = ]  [ = = = ]
//!   second   [        ==        ]  [        ==        ]
//!   third    [                   ==                   ]
//! ```

mod counted;
mod growth;
mod layout;
mod rated;
mod star;

use counted::Counted;
use growth::{Block, Cluster, Growth, Slot};
use layout::Layout;
pub(super) use layout::{CROSSING_TWO_BLOCKS, crossing_share};
use rated::{Paired, Rated};
use star::Star;

use super::clustering::{Clustering, Rules};
use crate::Graph;
use crate::graph::NONE;
use crate::runtime::{Array, parallel};

/// A way to pick a cluster's members. Among equals the earliest found wins, which keeps clusters round.
trait Grower: Default {
    /// What it notes of each vertex.
    type Mark: Copy + Send;

    /// The mark of a vertex that is free.
    fn mark(graph: &Graph<u32>, vertex: usize) -> Self::Mark;

    fn is_taken(mark: Self::Mark) -> bool;

    /// Takes `seed`, which `cluster` has, and adds more. Returns the lightest edge worth following from the seed.
    fn grow(&mut self, block: &Block, marks: &mut [Self::Mark], seed: usize, cluster: &mut Cluster) -> u32;
}

/// `is_simplicial` says that the graph is a mesh of triangles or tetrahedra.
pub(super) fn cluster(graph: &Graph<u32>, rules: &Rules, is_simplicial: bool) -> Clustering {
    let is_plain = graph.edge_weights().is_none() && rules.masses.is_none() && rules.groups.is_none();
    match (is_plain, rules.size) {
        (true, 4..) if is_simplicial => cluster_with::<Star>(graph, rules, true),
        // Sewing would break up the squares and cubes of a grid, whose best cuts are flat anyway.
        (true, _) => cluster_with::<Counted>(graph, rules, false),
        (false, 2) => cluster_with::<Paired>(graph, rules, true),
        (false, _) => cluster_with::<Rated>(graph, rules, true),
    }
}

fn cluster_with<G: Grower>(graph: &Graph<u32>, rules: &Rules, may_sew: bool) -> Clustering {
    let (n, layout) = (graph.vertex_count(), Layout::of(graph, rules, may_sew));
    let (mut labels, mut next_member) = (parallel::tabulate(n, |_| 0), parallel::tabulate(n, |_| 0));
    let mut slots = Array::filled(layout.block_count(), Array::new());
    // Only where edges have weights does a mark depend on them.
    let task = graph.task_length() * if graph.edge_weights().is_some() { 4 } else { 64 };
    let whole = Growth::<G> {
        block: Block { graph, rules, start: 0 },
        layout,
        marks: &mut parallel::tabulate_in(task, n, |vertex| G::mark(graph, vertex)),
        labels: &mut labels,
        next_member: &mut next_member,
        slots: &mut slots,
    }
    .cluster();
    debug_assert!(whole.is_empty());
    let first_member = close_gaps(&mut labels, layout, &slots);
    Clustering { labels, count: first_member.len(), first_member, next_member }
}

/// Numbers the clusters in the `slots` of the blocks consecutively, and returns their first members.
fn close_gaps(labels: &mut [u32], layout: Layout, slots: &[Array<Slot>]) -> Array<u32> {
    let heads = |slots: &Array<Slot>| slots.iter().map(|slot| slot.first_member).collect::<Array<_>>();
    if let [slots] = slots {
        return heads(slots);
    }
    let mut first_members = parallel::map_items(slots, heads);
    // For each slot of each block, how many before it are in use.
    let ranks = parallel::map_items(first_members.iter_mut(), |heads| {
        let mut used = 0;
        let ranks: Array<u32> = heads.iter().map(|&head| (used, used += u32::from(head != NONE)).0).collect();
        heads.retain(|&head| head != NONE);
        ranks
    });
    let firsts: Array<u32> =
        first_members.iter().scan(0, |end, heads| Some(std::mem::replace(end, *end + heads.len() as u32))).collect();
    let lengths = (0..slots.len()).map(|block| layout.start(block + 1) - layout.start(block));
    parallel::map_items(parallel::split_lengths(labels, lengths).into_iter().enumerate(), |(own, labels)| {
        let (start, first, own_ranks) = (layout.start(own), firsts[own], &*ranks[own]);
        for label in labels {
            *label =
                own_ranks.get((*label as usize).wrapping_sub(start)).map(|rank| first + rank).unwrap_or_else(|| {
                    let block = layout.block_of(*label as usize);
                    firsts[block] + ranks[block][*label as usize - layout.start(block)]
                });
        }
    });
    parallel::concatenate(first_members)
}

#[cfg(test)]
mod tests {
    use super::{Layout, Rules, cluster};
    use crate::Graph;

    #[test]
    fn clusters_cross_every_seam() {
        const SIDE: u32 = 160;
        let cells = (SIDE..SIDE * SIDE).filter(|vertex| vertex % SIDE > 0);
        let edges: Vec<_> = cells.flat_map(|vertex| [1, SIDE, SIDE + 1].map(|step| [vertex - step, vertex])).collect();
        let graph = Graph::from_edges((SIDE * SIDE) as usize, &edges, None).unwrap();
        let (graph, ones) = (graph.with_integer_weights(), vec![1.0; graph.vertex_count()]);
        for (masses, size) in [(None, 8), (Some(&*ones), 3), (Some(&*ones), 2)] {
            let rules =
                Rules { masses, groups: None, max_mass: 16.0, max_pendant_mass: 16.0, size, shuffle: true, seed: 1 };
            let (clustering, layout) = (cluster(&graph, &rules, true), Layout::of(&graph, &rules, true));
            assert!(clustering.lists_match_labels() && layout.block_count() >= 8);
            let kept_across = |line: usize| {
                let across = edges.iter().filter(|ends| (ends[0] as usize) < line && line <= ends[1] as usize);
                across.filter(|ends| clustering.labels[ends[0] as usize] == clustering.labels[ends[1] as usize]).count()
            };
            for seam in (1..layout.block_count()).map(|block| layout.start(block)) {
                // The clusters beside a seam take many of its vertices first.
                assert!(8 * kept_across(seam) > kept_across(seam + 1000), "clusters of {size}, at {seam}");
            }
        }
    }
}
