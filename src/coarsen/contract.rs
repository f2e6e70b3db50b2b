//! Contracting each cluster to a vertex, and the edges between two clusters to one edge.

use std::hint::select_unpredictable;
use std::ops::{AddAssign, Range};

use super::Clustering;
use crate::Graph;
use crate::runtime::{Array, parallel};

/// About how many of the fine graph's adjacency entries one task reads.
const TASK_SIZE: usize = 1 << 14;

/// A type of edge weight that contraction can sum.
pub(crate) trait Weight: Copy + Send + Sync + Default + From<u8> + AddAssign + bytemuck::Zeroable {}

impl Weight for u32 {}
impl Weight for f64 {}

/// The graph of the clusters. Its rows are not sorted.
pub(crate) fn contract<W: Weight>(graph: &Graph<W>, clustering: &Clustering) -> Graph<'static, W> {
    let mut offsets = Array::<u32>::zeroed(clustering.count + 1);
    let task = (TASK_SIZE * clustering.count).div_ceil(graph.size().max(1)).max(1);
    let tables = parallel::ScratchPool::<Table>::default();
    let fill = |rows: &mut Rows<W>, clusters: Range<usize>, ends: &mut [u32]| {
        tables.with(|table| rows.fill(graph, clustering, clusters, ends, table));
    };
    if task >= clustering.count {
        let mut rows = Rows::default();
        fill(&mut rows, 0..clustering.count, &mut offsets[1..]);
        rows.neighbors.truncate(rows.length);
        rows.weights.truncate(rows.length);
        return Graph::from_parts(offsets, rows.neighbors, Some(rows.weights.into()));
    }

    // Row lengths are unknown until the rows are built. So a wave of tasks builds rows in buffers that stay in
    // cache, and then appends them; the pages reserved beyond the last row are never touched.
    let most = graph.adjacency().len();
    let (mut neighbors, mut weights) = (Array::with_capacity(most), Array::with_capacity(most));
    let mut buffers: Array<Rows<W>> = (0..parallel::wave_width()).map(|_| Rows::default()).collect();
    let wave_length = task * buffers.len();
    for (wave, ends) in offsets[1..].chunks_mut(wave_length).enumerate() {
        let tasks = ends.chunks_mut(task).zip(buffers.iter_mut()).enumerate();
        let used = parallel::map_items(tasks, |(index, (ends, rows))| {
            let first = wave * wave_length + index * task;
            fill(rows, first..first + ends.len(), ends);
        });
        let built = &buffers[..used.len()];
        let append_neighbors = || {
            for (rows, ends) in built.iter().zip(ends.chunks_mut(task)) {
                ends.iter_mut().for_each(|end| *end += neighbors.len() as u32);
                neighbors.extend_from_slice(&rows.neighbors[..rows.length]);
            }
        };
        parallel::join(append_neighbors, || {
            built.iter().for_each(|rows| weights.extend_from_slice(&rows.weights[..rows.length]))
        });
    }
    neighbors.shrink_to_fit();
    weights.shrink_to_fit();
    Graph::from_parts(offsets, neighbors, Some(weights.into()))
}

/// Where each cluster last appeared among all the entries that one thread has written, counted from one.
///
/// Places only rise, so a place before the current row means "not in this row", and nothing is ever cleared.
#[derive(Default)]
struct Table {
    places: Array<u32>,
    written: u32,
}

/// Consecutive rows of the coarse graph. Weights beyond `length` are zero.
#[derive(Default)]
struct Rows<W> {
    neighbors: Array<u32>,
    weights: Array<W>,
    length: usize,
}

impl<W: Weight> Rows<W> {
    fn fill(
        &mut self,
        graph: &Graph<W>,
        clustering: &Clustering,
        clusters: Range<usize>,
        ends: &mut [u32],
        table: &mut Table,
    ) {
        if table.places.is_empty() {
            table.places = Array::zeroed(clustering.count);
        }
        let (labels, places) = (&*clustering.labels, &mut *table.places);
        let base = table.written + 1;
        self.weights[..self.length].fill(W::default());
        let mut end = 0u32;
        for (cluster, row_end) in clusters.zip(ends) {
            let row_start = base + end;
            for member in clustering.members(cluster) {
                let room = end as usize + graph.degree(member) + 1;
                if self.neighbors.len() < room {
                    let room = room.max(2 * self.neighbors.len()).max(graph.adjacency().len().min(TASK_SIZE) / 2);
                    self.neighbors.resize(room, 0);
                    self.weights.resize(room, W::default());
                }
                let neighbors = &mut *self.neighbors;
                let weights = &mut self.weights[..neighbors.len()];
                graph.for_each_edge(member, |neighbor, weight| {
                    let other = labels[neighbor];
                    let is_inside = other as usize == cluster;
                    let place = &mut places[other as usize];
                    let is_new = *place < row_start;
                    let at = select_unpredictable(is_new, end, place.wrapping_sub(base));
                    // An edge inside the cluster writes nothing that counts, just past the row's end.
                    *place = select_unpredictable(is_inside, 0, base + at);
                    neighbors[at as usize] = other;
                    weights[at as usize] += select_unpredictable(is_inside, W::default(), weight);
                    end += u32::from(is_new & !is_inside);
                });
            }
            *row_end = end;
        }
        self.length = end as usize;
        table.written += end;
    }
}
