//! The fringe of a graph with a core: vertices of low degree whose neighbours have far higher ones.
//!
//! These are the points of a bundle adjustment, the variables of a KKT system and the quiet members of a network. Any
//! good ordering takes them early. Left in, they make a separator look balanced that leaves the whole core on one side.

use super::{Reduced, Reduction, Removals};
use crate::Graph;
use crate::graph::{Groups, NONE, RowBlock, WeightedGraph};
use crate::runtime::{Array, parallel, sample};

/// The cliques of vertices with more neighbours would tie together what a separator could have parted.
const MOST_DEGREE: usize = 6;
/// One vertex in this many must be of the fringe. Fewer are only the corners of a mesh.
const LEAST_SHARE: usize = 8;
/// How many rows one task builds.
const BLOCK: usize = 1024;

/// Eliminates an independent set of the fringe: the neighbours of each become a clique.
pub(super) fn eliminate(weighted: &WeightedGraph) -> Option<Reduced> {
    const SAMPLES: usize = 256;
    let (graph, n) = (&weighted.edges, weighted.vertex_count());
    let is_fringe = |vertex: usize| {
        let (row, weight) = (graph.neighbors(vertex), weighted.weights.first(vertex));
        let is_core = |&&other: &&u32| graph.degree(other as usize) >= 2 * row.len();
        row.len() <= MOST_DEGREE
            && 2 * row.iter().filter(is_core).count() > row.len()
            && row.iter().map(|&other| weighted.weights.first(other as usize)).sum::<i64>()
                <= MOST_DEGREE as i64 * weight
    };
    if sample(SAMPLES.min(n), n).filter(|&vertex| is_fringe(vertex)).count() * LEAST_SHARE <= SAMPLES.min(n) {
        return None;
    }
    let degrees = parallel::tabulate(n, |vertex| if is_fringe(vertex) { graph.degree(vertex) as u8 } else { u8::MAX });
    let (mut removals, mut is_kept) = (Removals::default(), Array::<bool>::zeroed(n));
    for &vertex in Groups::new(&degrees, MOST_DEGREE + 1).members.iter().flatten() {
        if !is_kept[vertex as usize] {
            let row = graph.neighbors(vertex as usize);
            row.iter().for_each(|&neighbor| is_kept[neighbor as usize] = true);
            removals.push(vertex, row);
        }
    }
    if !removals.is_worthwhile(n) {
        return None;
    }
    let (reduction, numbers) = Reduction::new(n, removals);
    let edges = filled_graph(graph, &reduction.kept, &numbers);
    let weights = weighted.weights.select(&reduction.kept);
    Some((reduction, WeightedGraph { edges, weights }))
}

/// The graph of `kept`, in which the neighbours of each other vertex are joined. Its rows are sorted.
fn filled_graph(graph: &Graph<u32>, kept: &[u32], numbers: &[u32]) -> Graph<'static, u32> {
    let marks = parallel::ScratchPool::<Array<bool>>::default();
    let build = |vertices: &[u32], is_listed: &mut Array<bool>| {
        is_listed.resize(kept.len(), false);
        let entries = vertices.iter().map(|&vertex| graph.degree(vertex as usize)).sum();
        let mut block = RowBlock::with_capacity(vertices.len(), entries, false);
        for vertex in vertices.iter().map(|&vertex| vertex as usize) {
            let start = block.neighbors.len();
            is_listed[numbers[vertex] as usize] = true;
            for neighbor in graph.neighbors(vertex) {
                let is_gone = numbers[*neighbor as usize] == NONE;
                let reached =
                    if is_gone { graph.neighbors(*neighbor as usize) } else { std::slice::from_ref(neighbor) };
                for number in reached.iter().map(|&other| numbers[other as usize]) {
                    if !std::mem::replace(&mut is_listed[number as usize], true) {
                        block.neighbors.push(number);
                    }
                }
            }
            let row = &mut block.neighbors[start..];
            row.iter().chain([&numbers[vertex]]).for_each(|&number| is_listed[number as usize] = false);
            row.sort_unstable();
            block.end_row();
        }
        block
    };
    RowBlock::concatenate(
        parallel::map_chunks(kept, BLOCK, |vertices| marks.with(|marks| build(vertices, marks))),
        false,
    )
}
