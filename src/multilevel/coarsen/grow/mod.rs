//! Clustering for meshes: each free vertex in turn grows a small cluster by taking its best-connected neighbours.
//!
//! With clusters of two this is heavy-edge matching (Karypis and Kumar, 1998). Larger ones skip the costliest
//! levels, and come out as triangles, squares and cubes where the mesh has them. Vertices are visited in memory
//! order, in blocks that run in parallel and that the graph alone decides.
//!
//! A seam that no cluster crosses is flatter than any other cut of the coarse graph, and lures the search away from
//! better ones. So the seeds on a seam wait until the blocks are done, and are then grown pair of blocks by pair.
//!
//! ```text
//!   first    [ = = = ]  [ = = = ]  [ = = = ]  [ = = = ]
//!   second   [       ]==[       ]  [       ]==[       ]
//!   third               [       ]==[       ]
//! ```

mod counted;
mod growth;
mod layout;
mod rated;
mod seams;
mod star;
mod view;

use counted::Counted;
use growth::{Block, Cluster, Growth, Problem, Slot};
use layout::Layout;
pub(super) use layout::{CROSSING_TWO_BLOCKS, crossing_share};
use rated::{Paired, Rated, strong_edges};
use seams::sew;
use star::Star;
use view::View;

use super::clustering::{Clustering, Rules};
use crate::Graph;
use crate::graph::NONE;
use crate::runtime::{Array, parallel};

/// From this mean degree and this size on, most of a coarse graph's edges are weak, and reading them takes a while.
const DENSE_DEGREE: usize = 24;
const LEAST_SIFTED: usize = 10_000;

/// A way to pick a cluster's members. Among equals the earliest found wins, which keeps clusters round.
trait Grower: Default {
    /// What it notes of each vertex.
    type Mark: Copy + Send + 'static;

    /// The mark of a vertex that is free.
    fn mark(graph: &Graph<u32>, vertex: usize) -> Self::Mark;

    fn is_taken(mark: Self::Mark) -> bool;

    /// Takes `seed`, which `cluster` has, and adds more. Returns the lightest edge worth following from the seed.
    fn grow<const N: usize>(
        &mut self,
        problem: Problem,
        marks: View<Self::Mark, N>,
        seed: usize,
        cluster: &mut Cluster<N>,
    ) -> u32;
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
    let n = graph.vertex_count();
    // Only where edges have weights does a mark depend on them.
    let task = graph.task_length() * if graph.edge_weights().is_some() { 4 } else { 64 };
    let ((layout, mut marks), (mut labels, mut next_member)) = parallel::join(
        || {
            parallel::join(
                || Layout::of(graph, rules, may_sew),
                || parallel::tabulate_in(task, n, |vertex| G::mark(graph, vertex)),
            )
        },
        || parallel::join(|| parallel::tabulate(n, |_| 0), || parallel::tabulate(n, |_| 0)),
    );
    // Without locality one thread clusters all the vertices, but the others can spare it the edges that it would not follow.
    let is_dense = graph.edge_weights().is_some() && graph.adjacency().len() >= DENSE_DEGREE * n;
    let is_sifted = is_dense && rules.is_large_call && layout.block_count() == 1 && graph.size() >= LEAST_SIFTED;
    let strong = is_sifted.then(|| strong_edges(graph));
    let problem = Problem { graph: strong.as_ref().unwrap_or(graph), rules };

    let mut rest = (&mut *marks, &mut *labels, &mut *next_member);
    let block = |index: usize| {
        let (start, length) = (layout.start(index), layout.start(index + 1) - layout.start(index));
        let (marks, labels, next_member) =
            (front(&mut rest.0, length), front(&mut rest.1, length), front(&mut rest.2, length));
        Block { start, marks, labels, next_member, slots: Array::new() }
    };
    let mut blocks: Array<_> = (0..layout.block_count()).map(block).collect();
    let waiting = parallel::map_items(blocks.iter_mut(), |block| Growth::<G, 1>::of_block(problem, layout, block));
    sew::<G>(problem, &mut blocks, &waiting);
    let slots: Array<_> = blocks.into_iter().map(|block| block.slots).collect();
    parallel::discard((marks, waiting, strong));
    let first_member = close_gaps(&mut labels, layout, &slots);
    parallel::discard_all(slots);
    Clustering { labels, count: first_member.len(), first_member, next_member }
}

/// Takes the first `length` entries off `rest`.
fn front<'a, T>(rest: &mut &'a mut [T], length: usize) -> &'a mut [T] {
    rest.split_off_mut(..length).expect("the blocks cover the vertices")
}

/// Numbers the clusters in the `slots` of the blocks consecutively, and returns their first members.
fn close_gaps(labels: &mut [u32], layout: Layout, slots: &[Array<Slot>]) -> Array<u32> {
    let heads = |block: usize| slots[block].iter().map(|slot| slot.first_member);
    if slots.len() == 1 {
        return heads(0).collect();
    }
    // For each slot of each block, how many before it are in use, and how many are in all.
    let ranks = parallel::map(slots.len(), |block| {
        let mut used = 0;
        (heads(block).map(|head| (used, used += u32::from(head != NONE)).0).collect::<Array<u32>>(), used)
    });
    let firsts: Array<u32> = ranks.iter().scan(0, |end, (_, used)| Some(std::mem::replace(end, *end + used))).collect();
    let relabel = |(own, labels): (usize, &mut [u32])| {
        let (start, first, own_ranks) = (layout.start(own), firsts[own], &*ranks[own].0);
        for label in labels {
            *label =
                own_ranks.get((*label as usize).wrapping_sub(start)).map(|rank| first + rank).unwrap_or_else(|| {
                    let block = layout.block_of(*label as usize);
                    firsts[block] + ranks[block].0[*label as usize - layout.start(block)]
                });
        }
    };
    let lengths = (0..slots.len()).map(|block| layout.start(block + 1) - layout.start(block));
    let counts = ranks.iter().map(|&(_, used)| used as usize);
    let (_, first_members) = parallel::join(
        || parallel::map_items(parallel::split_lengths(labels, lengths).into_iter().enumerate(), relabel),
        || parallel::join_pieces(counts, |block, room| room.extend(heads(block).filter(|&head| head != NONE))),
    );
    parallel::discard_all(ranks);
    first_members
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
        let growers = [(None, 8), (Some(&*ones), 3), (Some(&*ones), 2)];
        for ((masses, size), is_large_call) in growers.into_iter().flat_map(|grower| [(grower, false), (grower, true)])
        {
            let rules = Rules {
                masses,
                groups: None,
                max_mass: 16.0,
                max_pendant_mass: 16.0,
                size,
                shuffle: true,
                is_large_call,
                seed: 1,
            };
            let (clustering, layout) = (cluster(&graph, &rules, true), Layout::of(&graph, &rules, true));
            assert!(clustering.lists_match_labels() && layout.block_count() >= 8);
            let kept_across = |line: usize| {
                let across = edges.iter().filter(|ends| (ends[0] as usize) < line && line <= ends[1] as usize);
                across.filter(|ends| clustering.labels[ends[0] as usize] == clustering.labels[ends[1] as usize]).count()
            };
            for seam in (1..layout.block_count()).map(|block| layout.start(block)) {
                // The clusters beside a seam take many of its vertices first.
                assert!(
                    8 * kept_across(seam) > kept_across(seam + layout.start(1) / 3),
                    "clusters of {size}, at {seam}"
                );
            }
        }
    }
}
