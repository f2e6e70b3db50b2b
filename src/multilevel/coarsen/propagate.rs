//! Clustering for skewed degrees: one round of size-constrained label propagation (Meyerhenke, Sanders and Schulz, 2014).
//!
//! Vertices go by rising degree, in batches. A batch chooses clusters in parallel from the labels as they stood
//! before it, and each cluster then takes its applicants in order (Gottesbüren and Hamann, 2022).

use std::ops::Range;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::clustering::{Clustering, Rules};
use crate::Graph;
use crate::kernels::Tally;
use crate::runtime::parallel::Buckets;
use crate::runtime::{Array, FETCHED_AHEAD, Random, Shared, SharedView, mix, parallel, prefetch, prefetch_to_write};

const BATCHES: usize = 24;
/// A hub's cluster may be heavier than others: by one for this many of its neighbours.
const DEGREE_PER_MASS: f32 = 64.0;

/// A vertex with more edges than both this and so many times the mean stays where it is. Its neighbours have chosen
/// before it, and reading its row would keep a whole batch waiting.
const HUB_DEGREE: [usize; 2] = [1024, 8];
/// How many of a batch's vertices are worth a task that admits them.
const LEAST_APPLICANTS: usize = 128;

/// The stamp of a vertex whose cluster has taken another.
const HOST: u8 = u8::MAX;

/// A vertex's wish to join a cluster.
#[derive(Clone, Copy)]
struct Application {
    vertex: u32,
    cluster: u32,
    mass: f32,
}

pub(super) fn cluster(graph: &Graph<u32>, rules: &Rules) -> Clustering {
    let n = graph.vertex_count();
    let capacity =
        |vertex: usize| (graph.degree(vertex) as f32 / DEGREE_PER_MASS).min(rules.max_pendant_mass).max(rules.max_mass);
    // A cluster is named after its first vertex. Its room is the mass that it may still take.
    let room = |vertex: usize| capacity(vertex) - rules.mass(vertex);
    let (order, (labels, mut rooms)) = parallel::join(
        || by_rising_degree(graph, rules),
        || (Shared::from(parallel::tabulate(n, |vertex| vertex as u32)), parallel::tabulate(n, room)),
    );
    // For each vertex `HOST`, else one more than the batch in which it has applied to another cluster, or zero.
    let stamps = parallel::tabulate(n, |_| AtomicU8::new(0));
    let tallies = parallel::ScratchPool::<Tally>::default();
    let (salt, most_degree) = (mix(rules.seed, 0) as u32 | 1, HUB_DEGREE[0].max(HUB_DEGREE[1] * graph.size() / n));
    let length = n.div_ceil(BATCHES).max(1);
    let ranges = (length / LEAST_APPLICANTS).clamp(1, parallel::threads());
    let shift = n.div_ceil(ranges).next_power_of_two().ilog2();
    for ((batch, tasks), stamp) in
        order.chunks(length).zip(parallel::map_chunks(&order, length, |batch| tasks(graph, batch))).zip(1..)
    {
        let apply = |indices: Range<usize>| {
            let mut applications = Array::with_capacity(indices.len());
            tallies.with(|tally| {
                let vertices = graph.looking_ahead(&batch[indices.clone()], labels.view().entries());
                for (vertex, index) in vertices.zip(indices).filter(|&(vertex, _)| graph.degree(vertex) <= most_degree)
                {
                    graph.prefetch_rows(batch, index);
                    let cluster = choose(graph, rules, vertex, labels.view(), &rooms, salt, tally);
                    if cluster as usize != vertex {
                        let own = &stamps[vertex];
                        own.store(own.load(Relaxed).max(stamp), Relaxed);
                        applications.push(Application { vertex: vertex as u32, cluster, mass: rules.mass(vertex) });
                    }
                }
            });
            applications
        };
        let range_of = |application: &Application| application.cluster as usize >> shift;
        let applications =
            Buckets::of_tasks(tasks.len(), |task| apply(tasks[task].clone()), n.div_ceil(1 << shift), range_of);
        parallel::for_each_chunk(&mut rooms, 1 << shift, |first, rooms| {
            let own = || applications.stretches(first >> shift).flatten();
            let mut ahead = own().skip(FETCHED_AHEAD);
            for &Application { vertex, cluster, mass } in own() {
                if let Some(next) = ahead.next() {
                    prefetch(&stamps, next.cluster as usize);
                    prefetch_to_write(rooms, next.cluster as usize - first);
                    prefetch_to_write(labels.view().entries(), next.vertex as usize);
                }
                let (room, standing) = (&mut rooms[cluster as usize - first], stamps[cluster as usize].load(Relaxed));
                // An emptied cluster is not entered: its one vertex may have chosen this one, and the two would only swap.
                let is_emptied = cluster < vertex && standing == stamp;
                if mass <= *room && !is_emptied {
                    *room -= mass;
                    // Writing it again would take the line from the other cores.
                    if standing != HOST {
                        stamps[cluster as usize].store(HOST, Relaxed);
                    }
                    labels.set(vertex as usize, cluster);
                }
            }
        });
        parallel::discard(applications);
    }
    parallel::discard((order, rooms, stamps, tallies));
    Clustering::from_labels(labels.into_array())
}

/// Cuts a `batch`, whose degrees about rise, into ranges of about equal work.
fn tasks(graph: &Graph<u32>, batch: &[u32]) -> Array<Range<usize>> {
    let (mut ranges, mut end) = (Array::new(), batch.len());
    let entries = parallel::task_size() / 2;
    while end > 0 {
        let start = end.saturating_sub(entries.div_ceil(graph.degree(batch[end - 1] as usize) + 8));
        ranges.push(start..std::mem::replace(&mut end, start));
    }
    ranges.reverse();
    ranges
}

/// The cluster with room that `vertex` has the most edge weight to. A label is a vertex of the cluster's group.
#[inline]
fn choose(
    graph: &Graph<u32>,
    rules: &Rules,
    vertex: usize,
    labels: SharedView,
    rooms: &[f32],
    salt: u32,
    tally: &mut Tally,
) -> u32 {
    let (own, mass) = (labels.get(vertex), rules.mass(vertex));
    let mut best = (0, own);
    tally.of_edges(
        graph,
        vertex,
        rooms.len(),
        |neighbor| {
            let label = labels.get(neighbor);
            prefetch(rooms, label as usize);
            label
        },
        |cluster, connection| {
            let tie_break = if cluster == own { u32::MAX } else { (cluster ^ vertex as u32).wrapping_mul(salt) >> 1 };
            let key = u64::from(connection) << 32 | u64::from(tie_break);
            if key > best.0
                && (cluster == own || mass <= rooms[cluster as usize] && rules.may_join(vertex, cluster as usize))
            {
                best = (key, cluster);
            }
        },
    );
    best.1
}

/// The vertices, by the power of two of their degree. Leaves then choose before hubs do.
fn by_rising_degree(graph: &Graph<u32>, rules: &Rules) -> Array<u32> {
    let class = |vertex: &u32| (graph.degree(*vertex as usize) + 1).ilog2() as usize;
    let mut order =
        parallel::sort_by_bucket(&parallel::tabulate(graph.vertex_count(), |vertex| vertex as u32), 32, class);
    if rules.shuffle {
        let (mut random, mut rest) = (Random::new(rules.seed), &mut *order);
        while let Some(own) = rest.first().map(class) {
            let members = rest.split_off_mut(..rest.partition_point(|vertex| class(vertex) == own));
            members.into_iter().flat_map(|members| members.chunks_mut(4096)).for_each(|window| random.shuffle(window));
        }
    }
    order
}
