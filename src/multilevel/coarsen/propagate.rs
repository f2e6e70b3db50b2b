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

pub(super) fn cluster(graph: &Graph<u32>, rules: &Rules) -> Clustering {
    let n = graph.vertex_count();
    let mut labels = parallel::tabulate(n, |vertex| vertex as u32);
    let capacity =
        |vertex: usize| (graph.degree(vertex) as f32 / DEGREE_PER_MASS).min(rules.max_pendant_mass).max(rules.max_mass);
    let mut rooms = parallel::tabulate(n, |vertex| capacity(vertex) - rules.mass(vertex));
    let mut sizes = parallel::tabulate(n, |_| 1u32);
    let order = by_rising_degree(graph, rules);
    let tallies = parallel::ScratchPool::<Tally>::default();
    let mut choices = Array::new();

    let salt = mix(rules.seed, 0) as u32 | 1;
    for batch in order.chunks(n.div_ceil(BATCHES).max(1)) {
        choices.reset(batch.len(), 0);
        let task = TASK_SIZE.div_ceil(graph.degree(batch[batch.len() / 2] as usize) + 4);
        parallel::for_each_chunk(&mut choices, task, |start, choices| {
            tallies.with(|tally| {
                for (index, choice) in (start..).zip(choices) {
                    prefetch_rows(graph, batch, index);
                    let vertex = batch[index];
                    *choice = choose(graph, rules, vertex as usize, &labels, &rooms, salt, tally);
                }
            });
        });
        for (&vertex, &choice) in batch.iter().zip(&choices) {
            let (from, to, mass) = (labels[vertex as usize] as usize, choice as usize, rules.mass(vertex as usize));
            // An emptied cluster is not entered: its one vertex chose this one, and the two would only swap.
            if from != to && sizes[to] > 0 && mass <= rooms[to] {
                labels[vertex as usize] = choice;
                (rooms[from], sizes[from]) = (rooms[from] + mass, sizes[from] - 1);
                (rooms[to], sizes[to]) = (rooms[to] - mass, sizes[to] + 1);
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
    rooms: &[f32],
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
    let classes = parallel::tabulate(graph.vertex_count(), |vertex| (graph.degree(vertex) + 1).ilog2() as u8);
    let mut random = Random::new(rules.seed);
    let mut order = Array::with_capacity(classes.len());
    for mut class in crate::graph::Groups::new(&classes, 32).members {
        if rules.shuffle {
            class.chunks_mut(4096).for_each(|window| random.shuffle(window));
        }
        order.extend_from_slice(&class);
    }
    order
}
