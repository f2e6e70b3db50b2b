//! Building the rows of a coarse graph that make one task.

use std::ops::Range;

use crate::Graph;
use crate::kernels::{HashedSums, Sums, Weight, prefers_hashing};
use crate::multilevel::coarsen::Clustering;
use crate::runtime::{Array, parallel};

/// A task reads at most this many entries, so that its rows are still in the cache when they are appended.
const CACHED_TASK: usize = 1 << 14;
/// All tasks take one lock. So that it stays free most of the time, they may read this many entries for each thread.
const TASK_PER_THREAD: usize = 256;
/// Giving a task its place takes about as long as reading this many entries.
const ENTRIES_PER_PLACE: usize = 25;
/// A task's buffer grows by a page at a time, since each new one keeps it waiting.
const ROOM_STEP: usize = 1024;
/// A wide team shares out a task that would read this many times the entries of a usual one, as that of the hubs does.
const OVERLONG: usize = 2;

/// About how many of the fine graph's adjacency entries one task reads.
pub(super) fn task_size<W: Copy>(graph: &Graph<W>) -> usize {
    let most = CACHED_TASK.max(TASK_PER_THREAD * parallel::threads());
    // Fewer tasks than `parallel::grain` would give, since they share the lock.
    let even = graph.size() / (4 * parallel::threads()).max(64);
    // They take their places one by one. With more tasks that would take longer than one takes for its rows.
    let least = ENTRIES_PER_PLACE.saturating_mul(graph.size()).isqrt().max(parallel::task_size() / 2);
    if parallel::is_wide() { even.max(least).min(most) } else { most }
}

/// Consecutive rows of the coarse graph. There is room for more neighbours than there are weights.
#[derive(Default)]
pub(super) struct Rows<W> {
    neighbors: Array<u32>,
    weights: Array<W>,
    /// The members of the clusters, one cluster after another.
    members: Array<u32>,
}

/// Each thread's sums by cluster, as a whole table or hashed.
pub(super) type Tables<W> = parallel::ScratchPool<(Array<W>, HashedSums<W>)>;

/// What the rows of a coarse graph are built from.
pub(super) struct Builder<'a, W: Weight> {
    pub graph: &'a Graph<'a, W>,
    pub clustering: &'a Clustering,
    pub tables: &'a Tables<W>,
}

impl<W: Weight> Builder<'_, W> {
    /// Makes `rows` those of `clusters`, and notes their `ends`.
    pub fn fill(&self, rows: &mut Rows<W>, clusters: Range<usize>, ends: &mut [u32]) {
        let Self { graph, clustering, tables } = *self;
        rows.list_members(clustering, clusters.clone(), ends);
        let entries = || rows.members.iter().map(|&member| graph.degree(member as usize)).sum::<usize>();
        if parallel::is_wide() && clusters.len() > 1 && entries() > OVERLONG * task_size(graph) {
            return self.fill_by_halves(rows, clusters, ends);
        }
        tables.with(|(sums, hashed)| {
            if prefers_hashing(clustering.count) {
                return rows.fill(graph, clustering, clusters, ends, hashed);
            }
            sums.resize(clustering.count, W::ABSENT);
            rows.fill(graph, clustering, clusters, ends, &mut **sums);
        });
    }

    fn fill_by_halves(&self, rows: &mut Rows<W>, clusters: Range<usize>, ends: &mut [u32]) {
        let ((first_ends, later_ends), mut later) = (ends.split_at_mut(clusters.len() / 2), Rows::default());
        let middle = clusters.start + first_ends.len();
        parallel::join(
            || self.fill(rows, clusters.start..middle, first_ends),
            || self.fill(&mut later, middle..clusters.end, later_ends),
        );
        later_ends.iter_mut().for_each(|end| *end += rows.weights.len() as u32);
        rows.neighbors.truncate(rows.weights.len());
        rows.neighbors.extend_from_slice(later.neighbors());
        rows.weights.extend_from_slice(&later.weights);
    }
}

impl<W: Weight> Rows<W> {
    pub fn neighbors(&self) -> &[u32] {
        &self.neighbors[..self.weights.len()]
    }

    pub fn weights(&self) -> &[W] {
        &self.weights
    }

    /// For the rows of all the clusters.
    pub fn into_graph(mut self, offsets: Array<u32>) -> Graph<'static, W> {
        self.neighbors.truncate(self.weights.len());
        Graph::from_parts(offsets, self.neighbors, Some(self.weights.into()))
    }

    /// Lists the members of `clusters`, and notes where those of each end. Their rows can then be fetched ahead, wherever
    /// in the graph they lie.
    fn list_members(&mut self, clustering: &Clustering, clusters: Range<usize>, ends: &mut [u32]) {
        self.members.clear();
        for (cluster, members_end) in clusters.zip(ends) {
            clustering.prefetch_members(cluster + 8);
            self.members.extend(clustering.members(cluster).map(|member| member as u32));
            *members_end = self.members.len() as u32;
        }
    }

    /// Builds the rows of `clusters`, whose members are listed, and turns their `ends` into those of the rows.
    #[inline(never)] // Inside its caller it takes a tenth longer.
    fn fill(
        &mut self,
        graph: &Graph<W>,
        clustering: &Clustering,
        clusters: Range<usize>,
        ends: &mut [u32],
        sums: &mut (impl Sums<W> + ?Sized),
    ) {
        let (labels, expected) = (&*clustering.labels, graph.adjacency().len().min(task_size(graph)));
        self.weights.clear();
        self.weights.reserve(expected);
        self.neighbors.reserve(expected.saturating_sub(self.neighbors.len()));
        let (mut end, mut members_start) = (0, 0);
        for (cluster, row_end) in clusters.zip(ends) {
            let members = std::mem::replace(&mut members_start, *row_end as usize)..*row_end as usize;
            let degrees = self.members[members.clone()].iter().map(|&member| graph.degree(member as usize));
            sums.prepare(|| clustering.count.min(1 + degrees.sum::<usize>()));
            // The cluster itself counts as seen, so the edges inside it add no entry.
            *sums.entry(cluster as u32) = W::from(1);
            for index in members {
                graph.prefetch_rows(&self.members, index);
                let member = self.members[index] as usize;
                let room = end + graph.degree(member) + 1;
                if self.neighbors.len() < room {
                    self.neighbors.resize(room + ROOM_STEP, 0);
                }
                let neighbors = &mut *self.neighbors;
                graph.for_each_edge(member, |neighbor, weight| {
                    let other = labels[neighbor];
                    neighbors[end] = other;
                    let sum = sums.entry(other);
                    end += usize::from(sum.is_absent());
                    *sum += weight;
                });
            }
            sums.take(cluster as u32);
            let row = &self.neighbors[self.weights.len()..end];
            self.weights.extend(row.iter().map(|&other| sums.take(other)));
            *row_end = end as u32;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::{Builder, Clustering, OVERLONG, Rows, task_size};
    use crate::runtime::{Array, Random, run};
    use crate::{Graph, Options};

    #[test]
    fn rows_that_are_built_by_halves_sum_the_edges_between_clusters() {
        const N: usize = 3000;
        let mut random = Random::new(1);
        // The first vertices are hubs.
        let edges: Vec<[u32; 2]> =
            (0..8 * N).map(|edge| [random.below(1 + edge / 50), random.below(N)].map(|end| end as u32)).collect();
        let graph = Graph::from_edges(N, &edges, None).unwrap();
        let graph = graph.with_integer_weights();
        let clustering = Clustering::from_labels((0..N as u32).map(|vertex| vertex % 700).collect());
        let mut expected = BTreeMap::new();
        for (vertex, &own) in clustering.labels.iter().enumerate() {
            graph.for_each_edge(vertex, |neighbor, weight| {
                *expected.entry((own as usize, clustering.labels[neighbor] as usize)).or_insert(0) += weight;
            });
        }
        expected.retain(|(own, other), _| own != other);

        let build = || {
            assert!(graph.adjacency().len() > 4 * OVERLONG * task_size(&graph));
            let (mut rows, mut offsets) = (Rows::default(), Array::zeroed(clustering.count + 1));
            let builder = Builder { graph: &graph, clustering: &clustering, tables: &Default::default() };
            builder.fill(&mut rows, 0..clustering.count, &mut offsets[1..]);
            Ok(rows.into_graph(offsets))
        };
        let coarse = run(&Options { threads: 5, ..Options::default() }, usize::MAX, build).unwrap();
        let mut found = Vec::new();
        (0..clustering.count).for_each(|own| coarse.for_each_edge(own, |other, sum| found.push(((own, other), sum))));
        found.sort_unstable();
        assert!(found.into_iter().eq(expected));
    }
}
