//! Greedy orderings of a set of vertices that see its halo: the neighbours that will be eliminated later.

mod bound;
mod queue;
mod quotient;
mod whole;

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

pub(crate) use bound::Bound;
use quotient::{Elimination, Outcome};
pub(crate) use whole::GreedyOrder;

use crate::Graph;
use crate::graph::VertexWeights;
use crate::runtime::Array;

/// What the greedy choice minimises.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Score {
    /// The approximate external degree.
    Degree,
    /// The approximate fill for each column eliminated (Rothberg and Eisenstat, 1998).
    MeanFill,
    /// The approximate fill.
    Fill,
}

impl Score {
    /// The score of a variable of `size` columns, `clique` of whose `degree` neighbours are known to be joined.
    #[inline]
    fn of(self, degree: i32, clique: i32, size: i32) -> f32 {
        let (degree, clique) = (degree as f32, clique as f32);
        let fill = (degree - clique) * (degree + clique - 1.0);
        match self {
            Self::Degree => degree,
            Self::MeanFill => fill / size as f32,
            Self::Fill => fill / (size as f32).sqrt(),
        }
    }
}

/// Memory that a thread reuses from one piece to the next.
#[derive(Default)]
pub(crate) struct Scratch(quotient::Quotient);

/// Some vertices and, numbered after them, their halo, without the edges inside the halo.
pub(crate) struct Piece {
    graph: Graph<'static, u32>,
    sizes: Array<i32>,
    interior: usize,
}

impl Piece {
    /// The piece of `vertices`, numbered in that order.
    ///
    /// `places` has an entry for each vertex of `whole`. Only those of `vertices` are written, and what the others hold
    /// does not matter, so disjoint pieces can be made side by side.
    pub fn new<W: Copy>(whole: &Graph<W>, weights: &VertexWeights, vertices: &[u32], places: &[AtomicU32]) -> Self {
        let interior = vertices.len();
        vertices.iter().zip(0..).for_each(|(&vertex, number)| places[vertex as usize].store(number, Relaxed));
        let mut offsets = Array::with_capacity(2 * interior + 1);
        let mut neighbors =
            Array::with_capacity(vertices.iter().map(|&vertex| whole.degree(vertex as usize)).sum::<usize>() * 5 / 4);
        // Each is a vertex of the halo above an entry, which holds its own row's number until that vertex has one.
        let mut halo_edges = Array::new();
        for (number, &vertex) in (0..).zip(vertices) {
            offsets.push(neighbors.len() as u32);
            let entries = whole.neighbors(vertex as usize).iter().zip(neighbors.len() as u64..u64::MAX);
            neighbors.extend(entries.map(|(&neighbor, entry)| {
                let place = places[neighbor as usize].load(Relaxed);
                if vertices.get(place as usize) == Some(&neighbor) {
                    return place;
                }
                halo_edges.push(u64::from(neighbor) << 32 | entry);
                number
            }));
        }
        halo_edges.sort_unstable();
        let mut members = Array::from_slice(vertices);
        for row in halo_edges.chunk_by(|left, right| left >> 32 == right >> 32) {
            offsets.push(neighbors.len() as u32);
            for &edge in row {
                let inner = std::mem::replace(&mut neighbors[edge as u32 as usize], members.len() as u32);
                neighbors.push(inner);
            }
            members.push((row[0] >> 32) as u32);
        }
        offsets.push(neighbors.len() as u32);
        let sizes = members.iter().map(|&member| weights.first(member as usize) as i32).collect();
        Self { graph: Graph::from_parts(offsets, neighbors, None), sizes, interior }
    }

    /// A greedy order of the piece's numbers, and the operations that it takes.
    pub fn eliminate(&self, score: Score, scratch: &mut Scratch) -> (Array<u32>, f64) {
        let mut elimination = Elimination::new(&mut scratch.0, &self.graph, &self.sizes, self.interior, score);
        match elimination.advance(&mut scratch.0, || Some(Bound::NONE)) {
            Some(Outcome::Counted(operations)) => (elimination.order, operations),
            _ => unreachable!("without a bound it neither hurries nor loses"),
        }
    }
}
