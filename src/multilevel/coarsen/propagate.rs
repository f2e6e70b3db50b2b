//! Clustering for skewed degrees: one round of size-constrained label propagation (Meyerhenke, Sanders and Schulz, 2014).
//!
//! Vertices go by rising degree, in batches. A batch chooses clusters in parallel from the labels as they stood
//! before it, and its choices are then applied in order (Gottesbüren and Hamann, 2022).

use super::clustering::{Clustering, Rules};
use super::prefetch_rows;
use crate::Graph;
use crate::kernels::Tally;
use crate::runtime::{Array, Random, mix, parallel};

const BATCHES: usize = 24;
/// A hub's cluster may be heavier than others: by one for this many of its neighbours.
const DEGREE_PER_MASS: f32 = 64.0;
/// About how many adjacency entries one task reads.
const TASK_SIZE: usize = 2048;

/// The mass that a cluster may still take, and how many vertices it has.
#[derive(Clone, Copy)]
struct Room {
    mass: f32,
    members: u32,
}

pub(super) fn cluster(graph: &Graph<u32>, rules: &Rules) -> Clustering {
    let n = graph.vertex_count();
    let mut labels = parallel::tabulate(n, |vertex| vertex as u32);
    let capacity =
        |vertex: usize| (graph.degree(vertex) as f32 / DEGREE_PER_MASS).min(rules.max_pendant_mass).max(rules.max_mass);
    let mut rooms = parallel::tabulate(n, |vertex| Room { mass: capacity(vertex) - rules.mass(vertex), members: 1 });
    let order = by_rising_degree(graph, rules);
    let tallies = parallel::ScratchPool::<Tally>::default();

    let salt = mix(rules.seed, 0) as u32 | 1;
    for batch in order.chunks(n.div_ceil(BATCHES).max(1)) {
        let task = TASK_SIZE.div_ceil(graph.degree(batch[batch.len() / 2] as usize) + 4);
        let choices = parallel::map_blocks(batch.len(), task, |indices| {
            tallies.with(|tally| {
                let mut choices = Array::with_capacity(indices.len());
                for index in indices {
                    prefetch_rows(graph, batch, index);
                    let vertex = batch[index];
                    let to = choose(graph, rules, vertex as usize, &labels, &rooms, salt, tally);
                    if to != vertex {
                        choices.push((vertex as usize, to, rules.mass(vertex as usize)));
                    }
                }
                choices
            })
        });
        // Each vertex chooses once, and so leaves the cluster that is named after it.
        for (vertex, to, mass) in choices.into_iter().flatten() {
            let room = &mut rooms[to as usize];
            // An emptied cluster is not entered: its one vertex chose this one, and the two would only swap.
            if room.members > 0 && mass <= room.mass {
                (room.mass, room.members, labels[vertex]) = (room.mass - mass, room.members + 1, to);
                rooms[vertex] = Room { mass: rooms[vertex].mass + mass, members: rooms[vertex].members - 1 };
            }
        }
    }
    Clustering::from_labels(labels)
}

/// The cluster with room that `vertex` has the most edge weight to. A label is a vertex of the cluster's group.
#[inline]
fn choose(
    graph: &Graph<u32>,
    rules: &Rules,
    vertex: usize,
    labels: &[u32],
    rooms: &[Room],
    salt: u32,
    tally: &mut Tally,
) -> u32 {
    let (own, mass) = (labels[vertex], rules.mass(vertex));
    let mut best = (0, own);
    tally.of_edges(
        graph,
        vertex,
        labels.len(),
        |neighbor| labels[neighbor],
        |cluster, connection| {
            let tie_break = if cluster == own { u32::MAX } else { (cluster ^ vertex as u32).wrapping_mul(salt) >> 1 };
            let key = u64::from(connection) << 32 | u64::from(tie_break);
            if key > best.0
                && (cluster == own || mass <= rooms[cluster as usize].mass && rules.may_join(vertex, cluster as usize))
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
