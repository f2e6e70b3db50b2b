//! Contracting each cluster to a vertex, and the edges between two clusters to one edge.

mod rows;

use rows::{Builder, Rows, Tables, task_size};

use super::Clustering;
use crate::Graph;
use crate::graph::{VertexWeights, WeightedGraph};
use crate::kernels::Weight;
use crate::runtime::{Array, HUGE_PAGE, parallel};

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
    tables: Tables<W>,
    relay: parallel::Relay<Rows<W>>,
    /// Room for the next coarse graph's entries.
    neighbors: Array<u32>,
    weights: Array<W>,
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
    /// Runs `cluster`. A wide team meanwhile gets the memory for contracting `graph` to about this `share` of its entries.
    pub fn prepare_beside<T: Send>(&mut self, graph: &Graph<W>, share: f64, cluster: impl FnOnce() -> T + Send) -> T {
        let most = graph.adjacency().len();
        if !is_worth_touching(most) {
            return cluster();
        }
        let prepare = || {
            (self.neighbors, self.weights) = (Array::with_capacity(most), Array::with_capacity(most));
            touch(&mut self.neighbors, &mut self.weights, (share * most as f64) as usize);
        };
        parallel::join(cluster, prepare).0
    }

    fn contract(&mut self, graph: &Graph<W>, clustering: &Clustering) -> Graph<'static, W> {
        let (mut neighbors, mut weights) = (std::mem::take(&mut self.neighbors), std::mem::take(&mut self.weights));
        let Self { tables, relay, .. } = self;
        let new_offsets = || parallel::tabulate(clustering.count + 1, |_| 0u32);
        let task = parallel::items_in_task(task_size(graph), clustering.count, graph.size());
        let builder = Builder { graph, clustering, tables };
        if task >= clustering.count {
            let (mut rows, mut offsets) = (Rows::default(), new_offsets());
            builder.fill(&mut rows, 0..clustering.count, &mut offsets[1..]);
            return rows.into_graph(offsets);
        }

        // Row lengths are unknown until the rows are built. Few of the pages reserved beyond the last row are touched.
        let most = graph.adjacency().len();
        neighbors.reserve(most);
        weights.reserve(most);
        // Any share that was prepared was a guess, made before the clusters were known.
        let prepare = || touch(&mut neighbors, &mut weights, expected_entries(&builder));
        let mut offsets = if is_worth_touching(most) { parallel::join(new_offsets, prepare).0 } else { new_offsets() };
        append_rows(relay, task, &builder, &mut offsets[1..], &mut neighbors, &mut weights);
        // Giving back the rest of a huge page takes as long as a wide team takes to fill the arrays.
        if !is_worth_touching(most) {
            neighbors.shrink_to_fit();
            weights.shrink_to_fit();
        }
        Graph::from_parts(offsets, neighbors, Some(weights.into()))
    }
}

/// Whether tasks that fill so many `entries` would wait long for the system to clear their pages.
fn is_worth_touching(entries: usize) -> bool {
    // An array too short for a huge page of its own often lies in one, where the heap has had a longer array.
    parallel::is_wide() && entries >= HUGE_PAGE / size_of::<u32>() / 4
}

fn touch<W: Weight>(neighbors: &mut Array<u32>, weights: &mut Array<W>, entries: usize) {
    parallel::join(|| parallel::touch_room(neighbors, entries), || parallel::touch_room(weights, entries));
}

/// Builds the rows, `task` at a time, appends them to `neighbors` and `weights`, and notes their `ends`.
fn append_rows<W: Weight>(
    relay: &mut parallel::Relay<Rows<W>>,
    task: usize,
    builder: &Builder<W>,
    ends: &mut [u32],
    neighbors: &mut Array<u32>,
    weights: &mut Array<W>,
) {
    let mut end = 0;
    parallel::extend_by_tail(neighbors, |neighbors| {
        parallel::extend_by_tail(weights, |weights| {
            relay.run(
                ends.chunks_mut(task).enumerate(),
                |(index, ends), rows| {
                    builder.fill(rows, index * task..index * task + ends.len(), ends);
                    (ends, rows.weights().len())
                },
                |(ends, length)| {
                    end += length;
                    (ends, end - length, neighbors.take(length), weights.take(length))
                },
                |rows, (ends, start, neighbors, weights)| {
                    ends.iter_mut().for_each(|end| *end += start as u32);
                    neighbors.fill(rows.neighbors());
                    weights.fill(rows.weights());
                },
            );
        });
    });
}

/// About how many entries the rows have, by a sample of them.
fn expected_entries<W: Weight>(builder: &Builder<W>) -> usize {
    const RUNS: usize = 32;
    const RUN: usize = 8;
    let count = builder.clustering.count;
    let lengths = parallel::map_blocks(count, count.div_ceil(RUNS), |clusters| {
        let (mut rows, length) = (Rows::default(), RUN.min(clusters.len()));
        builder.fill(&mut rows, clusters.start..clusters.start + length, &mut [0; RUN][..length]);
        (rows.weights().len() / length).saturating_mul(clusters.len())
    });
    lengths.into_iter().fold(0, usize::saturating_add)
}
