//! Connected components, by union-find in one pass over the rows.

use super::Graph;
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
