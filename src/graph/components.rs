//! Connected components, by union-find in one pass over the rows.

use std::cmp::Reverse;

use super::{Graph, VertexWeights};
use crate::runtime::Array;

/// The connected pieces of a graph, numbered in the order of their first vertices.
pub(crate) struct Components {
    pub labels: Array<u32>,
    pub count: usize,
}

impl Components {
    pub fn of<W: Copy>(graph: &Graph<W>) -> Self {
        Self::joined_by(graph, |_, _, _| true)
    }

    /// The pieces that the parts of a partition fall into.
    pub fn within_parts<W: Copy, L: PartialEq>(graph: &Graph<W>, labels: &[L]) -> Self {
        Self::joined_by(graph, |vertex, neighbor, _| labels[vertex] == labels[neighbor])
    }

    /// The components when only the edges count for which `joins(vertex, neighbor, entry)` holds.
    pub fn joined_by<W: Copy>(graph: &Graph<W>, joins: impl Fn(usize, usize, usize) -> bool) -> Self {
        // Parents point to lower vertices, so each tree's root is its first vertex.
        let mut parents: Array<u32> = (0..graph.vertex_count() as u32).collect();
        for vertex in 0..graph.vertex_count() {
            let mut root = vertex as u32;
            for (entry, &neighbor) in graph.row(vertex).zip(graph.neighbors(vertex)) {
                if (neighbor as usize) < vertex && joins(vertex, neighbor as usize, entry) {
                    let other = Self::find_root(&mut parents, neighbor);
                    parents[root.max(other) as usize] = root.min(other);
                    root = root.min(other);
                }
            }
            parents[vertex] = root;
        }
        let mut count = 0;
        for vertex in 0..parents.len() {
            let parent = parents[vertex] as usize;
            parents[vertex] = if parent == vertex { count } else { parents[parent] };
            count += u32::from(parent == vertex);
        }
        Self { labels: parents, count: count as usize }
    }

    /// Each component after its weight, heaviest first.
    pub fn by_weight(&self, weights: &VertexWeights) -> Array<(i64, u32)> {
        let mut weighed: Array<_> = weights.loads(&self.labels, self.count).into_iter().zip(0..).collect();
        weighed.sort_unstable_by_key(|&(weight, component)| (Reverse(weight), component));
        weighed
    }

    /// Each vertex's side once the `weighed` components have gone, in turn, to the side with more of `rooms` left.
    pub fn deal(&self, weighed: &[(i64, u32)], rooms: &mut [i64; 2]) -> Array<u8> {
        let mut sides = Array::zeroed(self.count);
        for &(weight, component) in weighed {
            let emptier = usize::from(rooms[1] > rooms[0]);
            rooms[emptier] -= weight;
            sides[component as usize] = emptier as u8;
        }
        super::gather(&sides, &self.labels)
    }

    /// The root of `start`'s tree in a union-find forest, halving the path to it.
    #[inline]
    pub fn find_root(parents: &mut [u32], start: u32) -> u32 {
        let mut vertex = parents[start as usize];
        while parents[vertex as usize] != vertex {
            parents[vertex as usize] = parents[parents[vertex as usize] as usize];
            vertex = parents[vertex as usize];
        }
        parents[start as usize] = vertex;
        vertex
    }
}
