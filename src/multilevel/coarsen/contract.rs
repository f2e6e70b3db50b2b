//! Contracting each cluster to a vertex, and the edges between two clusters to one edge.

use std::ops::Range;

use super::{Clustering, prefetch_rows};
use crate::Graph;
use crate::graph::{VertexWeights, WeightedGraph};
use crate::kernels::{HashedSums, Sums, Weight, prefers_hashing};
use crate::runtime::{Array, parallel};

/// The graph of the clusters, each as heavy as its members.
pub(crate) fn contract_weighted(fine: &WeightedGraph, clustering: &Clustering) -> WeightedGraph<'static> {
    Contractor::default().contract_weighted(fine, clustering)
}

/// The graph of the clusters. Its rows are not sorted.
pub(crate) fn contract<W: Weight>(graph: &Graph<W>, clustering: &Clustering) -> Graph<'static, W> {
    Contractor::default().contract(graph, clustering)
}

/// The memory that contraction reuses from level to level.
#[derive(Default)]
pub(super) struct Contractor<W> {
    tables: parallel::ScratchPool<(Array<W>, HashedSums<W>)>,
    /// The buffers of two waves of tasks.
    waves: [Array<Rows<W>>; 2],
}

impl Contractor<u32> {
    pub fn contract_weighted(&mut self, fine: &WeightedGraph, clustering: &Clustering) -> WeightedGraph<'static> {
        let constraints = fine.weights.constraints();
        let sum = |at: usize| {
            clustering.members(at / constraints).map(|member| fine.weights.of(member)[at % constraints]).sum()
        };
        let sums = || match parallel::is_wide() {
            true => parallel::tabulate_in(
                parallel::items_in_task(parallel::task_size(), clustering.count, fine.vertex_count()),
                clustering.count * constraints,
                sum,
            ),
            false => fine.weights.loads(&clustering.labels, clustering.count),
        };
        let (edges, weights) =
            parallel::join(|| self.contract(&fine.edges, clustering), || VertexWeights::new(sums(), constraints));
        WeightedGraph { edges, weights }
    }
}

impl<W: Weight> Contractor<W> {
    fn contract(&mut self, graph: &Graph<W>, clustering: &Clustering) -> Graph<'static, W> {
        let Self { tables, waves } = self;
        let mut offsets = parallel::tabulate(clustering.count + 1, |_| 0u32);
        let task = parallel::items_in_task(task_size(graph), clustering.count, graph.size());
        let fill = |rows: &mut Rows<W>, clusters: Range<usize>, ends: &mut [u32]| {
            tables.with(|(sums, hashed)| {
                if prefers_hashing(clustering.count) {
                    return rows.fill(graph, clustering, clusters, ends, hashed);
                }
                sums.resize(clustering.count, W::ABSENT);
                rows.fill(graph, clustering, clusters, ends, &mut **sums);
            });
        };
        if task >= clustering.count {
            let mut rows = Rows::default();
            fill(&mut rows, 0..clustering.count, &mut offsets[1..]);
            rows.neighbors.truncate(rows.weights.len());
            return Graph::from_parts(offsets, rows.neighbors, Some(rows.weights.into()));
        }

        // Row lengths are unknown until the rows are built. So a wave of tasks builds rows in buffers that stay in cache,
        // and those are appended while the next wave runs. The pages reserved beyond the last row are never touched.
        let most = graph.adjacency().len();
        let mut entries = Entries { neighbors: Array::with_capacity(most), weights: Array::with_capacity(most) };
        let width = parallel::wave_width().min(clustering.count.div_ceil(task));
        waves.iter_mut().for_each(|wave| wave.extend((wave.len()..width).map(|_| Rows::default())));
        let [mut building, mut built] = waves.each_mut();
        let (wave_length, mut built_ends) = (task * width, &mut [][..]);
        for (wave, ends) in offsets[1..].chunks_mut(wave_length).enumerate() {
            let tasks = ends.chunks_mut(task).zip(building.iter_mut()).enumerate();
            let build = || {
                parallel::map_items(tasks, |(index, (ends, rows))| {
                    let first = wave * wave_length + index * task;
                    fill(rows, first..first + ends.len(), ends);
                })
            };
            let append = || {
                if wave == 1 && parallel::is_wide() {
                    // The first wave tells about how many entries there will be.
                    let first: usize = built[..width].iter().map(|rows| rows.weights.len()).sum();
                    entries.touch(first.div_ceil(width).saturating_mul(clustering.count.div_ceil(task)));
                }
                entries.append(built, built_ends, task);
            };
            parallel::join(append, build);
            (built_ends, built, building) = (ends, building, built);
        }
        entries.append(built, built_ends, task);
        let Entries { mut neighbors, mut weights } = entries;
        neighbors.shrink_to_fit();
        weights.shrink_to_fit();
        Graph::from_parts(offsets, neighbors, Some(weights.into()))
    }

    /// Frees the buffers side by side.
    pub fn release(self) {
        parallel::release(self.waves.into_iter().flatten().collect());
    }
}

/// The rows of the coarse graph so far.
struct Entries<W> {
    neighbors: Array<u32>,
    weights: Array<W>,
}

impl<W: Weight> Entries<W> {
    fn touch(&mut self, length: usize) {
        let Self { neighbors, weights } = self;
        parallel::join(|| parallel::touch_room(neighbors, length), || parallel::touch_room(weights, length));
    }

    /// Appends the rows that have these `ends`, of which each of `built` has a `task`'s, and makes those count from here.
    fn append(&mut self, built: &[Rows<W>], ends: &mut [u32], task: usize) {
        let (Self { neighbors, weights }, built) = (self, &built[..ends.len().div_ceil(task)]);
        let starts =
            built.iter().scan(neighbors.len(), |end, rows| Some(std::mem::replace(end, *end + rows.weights.len())));
        let shifts = ends.chunks_mut(task).zip(starts);
        let shift =
            || parallel::map_items(shifts, |(ends, start)| ends.iter_mut().for_each(|end| *end += start as u32));
        parallel::join(shift, || {
            parallel::join(
                || parallel::append(neighbors, built.iter().map(|rows| &rows.neighbors[..rows.weights.len()])),
                || parallel::append(weights, built.iter().map(|rows| &*rows.weights)),
            )
        });
    }
}

/// About how many of the fine graph's adjacency entries one task reads. Each has buffers to set up and append.
fn task_size<W: Copy>(graph: &Graph<W>) -> usize {
    let usual = parallel::task_size();
    if parallel::is_wide() { parallel::grain(graph.size(), usual / 2).min(usual) } else { 2 * usual }
}

/// Consecutive rows of the coarse graph. There is room for more neighbours than there are weights.
#[derive(Default)]
#[repr(align(128))] // Against false sharing.
struct Rows<W> {
    neighbors: Array<u32>,
    weights: Array<W>,
    /// The members of the clusters, one cluster after another.
    members: Array<u32>,
}

impl<W: Weight> Rows<W> {
    /// Builds the rows of `clusters`.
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
        // Listing the members first lets their rows be fetched ahead, wherever in the graph they lie.
        self.members.clear();
        for (cluster, members_end) in clusters.clone().zip(ends.iter_mut()) {
            clustering.prefetch_members(cluster + 8);
            self.members.extend(clustering.members(cluster).map(|member| member as u32));
            *members_end = self.members.len() as u32;
        }
        let (mut end, mut members_start) = (0, 0);
        for (cluster, row_end) in clusters.zip(ends) {
            let members = std::mem::replace(&mut members_start, *row_end as usize)..*row_end as usize;
            let degrees = self.members[members.clone()].iter().map(|&member| graph.degree(member as usize));
            sums.prepare(|| clustering.count.min(1 + degrees.sum::<usize>()));
            // The cluster itself counts as seen, so the edges inside it add no entry.
            *sums.entry(cluster as u32) = W::from(1);
            for index in members {
                prefetch_rows(graph, &self.members, index);
                let member = self.members[index] as usize;
                let room = end + graph.degree(member) + 1;
                if self.neighbors.len() < room {
                    self.neighbors.resize(room + expected / 2, 0);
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
