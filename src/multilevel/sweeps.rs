//! Cutting a small graph into compact pieces, in less time than a partition would take to coarsen it.

use crate::Graph;
use crate::graph::{NONE, VertexId};
use crate::kernels::fraction_of;
use crate::runtime::{Array, Random};

/// Sorts `vertices` into `count` pieces of about one weight, by halving the order of a breadth-first search again and
/// again. Returns the piece of each vertex of `graph`, or [`NONE`] if it is not among them.
pub(crate) fn order_by_halving(
    graph: &Graph<u32>,
    vertices: &mut [VertexId],
    weight: impl Fn(VertexId) -> usize,
    count: usize,
    random: &mut Random,
) -> Array<u32> {
    let mut halving = Halving { graph, pieces: Array::filled(graph.vertex_count(), NONE), queue: Array::new() };
    let mut tasks = Array::filled(1, (0..vertices.len(), 0..count));
    while let Some((range, pieces)) = tasks.pop() {
        let members = &mut vertices[range.clone()];
        members.iter().for_each(|&vertex| halving.pieces[vertex as usize] = pieces.start as u32);
        if pieces.len() == 1 || members.is_empty() {
            continue;
        }
        // The first search finds a far end for the second to start from.
        members.swap(0, random.below(members.len()));
        halving.sweep(members);
        members.reverse();
        halving.sweep(members);
        let middle = pieces.start + (pieces.len() + random.below(2)) / 2;
        let total = members.iter().map(|&vertex| weight(vertex)).sum();
        let mut lack = fraction_of(total, middle - pieces.start, pieces.len());
        let mut fits = |vertex: VertexId| lack.checked_sub(weight(vertex)).map(|left| lack = left).is_some();
        let split = range.start + members.iter().take_while(|&&vertex| fits(vertex)).count();
        vertices[split..range.end].iter().for_each(|&vertex| halving.pieces[vertex as usize] = middle as u32);
        tasks.extend([(split..range.end, middle..pieces.end), (range.start..split, pieces.start..middle)]);
    }
    halving.pieces
}

struct Halving<'a> {
    graph: &'a Graph<'a, u32>,
    /// The first of the pieces that each vertex may still go to.
    pieces: Array<u32>,
    queue: Array<VertexId>,
}

impl Halving<'_> {
    /// Puts `members`, which are all that have their entry of `pieces`, in breadth-first order from the first.
    fn sweep(&mut self, members: &mut [VertexId]) {
        let (piece, mut next) = (self.pieces[members[0] as usize], 0);
        self.queue.clear();
        for &root in &*members {
            self.visit(root, piece);
            while let Some(&vertex) = self.queue.get(next) {
                self.graph.neighbors(vertex as usize).iter().for_each(|&neighbor| self.visit(neighbor, piece));
                next += 1;
            }
        }
        members.copy_from_slice(&self.queue);
        members.iter().for_each(|&vertex| self.pieces[vertex as usize] = piece);
    }

    #[inline]
    fn visit(&mut self, vertex: VertexId, piece: u32) {
        if self.pieces[vertex as usize] == piece {
            self.pieces[vertex as usize] = NONE;
            self.queue.push(vertex);
        }
    }
}
