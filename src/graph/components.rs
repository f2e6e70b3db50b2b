//! Connected components, by union-find in one pass over the rows.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::{Graph, VertexWeights};
use crate::runtime::{Array, Shared, parallel};

/// The connected pieces of a graph, numbered in the order of their first vertices.
pub(crate) struct Components {
    pub labels: Array<u32>,
    pub count: usize,
}

impl Components {
    pub fn of<W: Copy + Sync>(graph: &Graph<W>) -> Self {
        Self::joined_by(graph, |_, _, _| true)
    }

    /// The pieces that the parts of a partition fall into.
    pub fn within_parts<W: Copy + Sync, L: PartialEq + Sync>(graph: &Graph<W>, labels: &[L]) -> Self {
        Self::joined_by(graph, |vertex, neighbor, _| labels[vertex] == labels[neighbor])
    }

    /// The components when only the edges count for which `joins(vertex, neighbor, entry)` holds.
    pub fn joined_by<W: Copy + Sync>(graph: &Graph<W>, joins: impl Fn(usize, usize, usize) -> bool + Sync) -> Self {
        let n = graph.vertex_count();
        let forest = Forest(parallel::tabulate(n, |vertex| AtomicU32::new(vertex as u32)));
        parallel::map_blocks(n, parallel::share(n, 8 * graph.task_length()), |vertices| {
            for vertex in vertices {
                let mut root = vertex as u32;
                for (entry, &neighbor) in graph.row(vertex).zip(graph.neighbors(vertex)) {
                    if (neighbor as usize) < vertex && joins(vertex, neighbor as usize, entry) {
                        root = forest.unite(root, neighbor);
                    }
                }
            }
        });
        let (roots, numbers) =
            (parallel::filter(n, |vertex| forest.parent(vertex as u32) == vertex as u32), Shared::filled(n, 0));
        (0..).zip(&roots).for_each(|(number, &root)| numbers.set(root as usize, number));
        Self {
            labels: parallel::tabulate(n, |vertex| numbers.get(forest.root(vertex as u32) as usize)),
            count: roots.len(),
        }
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
}

/// Sets that tasks unite side by side (Anderson and Woll, 1991).
///
/// Parents point to lower vertices, so each tree's root is its first vertex, whatever the order of the unions.
struct Forest(Array<AtomicU32>);

impl Forest {
    #[inline]
    fn parent(&self, vertex: u32) -> u32 {
        self.0[vertex as usize].load(Relaxed)
    }

    /// A vertex that was the root above `vertex` a moment ago. Halves the path to it.
    #[inline]
    fn root(&self, mut vertex: u32) -> u32 {
        loop {
            let parent = self.parent(vertex);
            let above = self.parent(parent);
            if above == parent {
                return parent;
            }
            self.0[vertex as usize].store(above, Relaxed);
            vertex = above;
        }
    }

    /// Unites the sets of two vertices, and returns a vertex near the root.
    #[inline]
    fn unite(&self, mut first: u32, mut second: u32) -> u32 {
        loop {
            (first, second) = (self.root(first), self.root(second));
            let (low, high) = (first.min(second), first.max(second));
            if low == high || self.0[high as usize].compare_exchange(high, low, Relaxed, Relaxed).is_ok() {
                return low;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Components, Forest, Graph};
    use crate::runtime::{self, Random};

    #[test]
    fn racing_unions_lose_none() {
        let mut links: Vec<u32> = (3..60).collect();
        Random::new(1).shuffle(&mut links);
        let forest = Forest((0..60).map(Into::into).collect());
        let unite = |links: &[u32]| links.iter().for_each(|&link| _ = forest.unite(link, link - 3));
        std::thread::scope(|scope| links.chunks(15).for_each(|links| _ = scope.spawn(|| unite(links))));
        assert!((0..60).all(|vertex| forest.root(vertex) == vertex % 3));
    }

    #[test]
    fn scattered_rings_are_told_apart_on_any_threads() {
        const RINGS: usize = 7;
        let mut names: Vec<u32> = (0..RINGS as u32 * 6000).collect();
        Random::new(1).shuffle(&mut names[RINGS..]);
        let edges: Vec<_> = (0..names.len()).map(|at| [names[at], names[(at + RINGS) % names.len()]]).collect();
        let graph = Graph::from_edges(names.len(), &edges, None).unwrap();
        for threads in [1, 2, 9] {
            let options = crate::Options { threads, ..Default::default() };
            let Components { labels, count } =
                runtime::run(&options, usize::MAX, || Ok(Components::of(&graph))).unwrap();
            assert_eq!(count, RINGS);
            assert!(names.iter().enumerate().all(|(at, &name)| labels[name as usize] as usize == at % RINGS));
        }
    }
}
