//! Hubs under the communication volume.
//!
//! A vertex is sent once to a part however many of its neighbours are there. So hubs that share their neighbours, as
//! the dense rows of a bordered matrix do, may belong together even with no edge between them. A small cut does not
//! tell that, and moving them one at a time does not find it.

use crate::graph::{NONE, PartId};
use crate::partition::state::Instance;
use crate::runtime::{Array, parallel};

/// A hub has this many times the mean degree.
const HUB_DEGREE: usize = 8;
/// Gathering is tried if a neighbour of the hubs has this many of them on average.
const LEAST_SHARING: f64 = 1.25;

/// Fixed parts that put every hub in the largest part, if they share neighbours and leave half of it free.
pub(crate) fn gathered_hubs(instance: Instance) -> Option<Array<PartId>> {
    let (graph, goal) = (&instance.graph.edges, instance.goal);
    let most_degree = HUB_DEGREE * graph.size() / graph.vertex_count();
    let is_hub = parallel::tabulate(graph.vertex_count(), |vertex| graph.degree(vertex) > most_degree);
    if instance.fixed.is_some() || !is_hub.contains(&true) {
        return None;
    }
    let add = |sum: (usize, usize), next: (usize, usize)| (sum.0 + next.0, sum.1 + next.1);
    let blocks = parallel::map_blocks(is_hub.len(), 4 * graph.task_length(), |vertices| {
        let hubs = |vertex: usize| graph.neighbors(vertex).iter().filter(|&&other| is_hub[other as usize]).count();
        vertices.filter(|&vertex| !is_hub[vertex]).map(hubs).map(|hubs| (hubs, hubs.min(1))).fold((0, 0), add)
    });
    let (edges, neighbors) = blocks.into_iter().fold((0, 0), add);
    let part = (0..goal.parts).max_by_key(|&part| goal.limits[goal.entries(part).start])?;
    let loads = instance.graph.weights.loads(&is_hub, 2);
    let fits = goal.entries(part).zip(&loads[goal.entries(1)]).all(|(at, &load)| 2 * load <= goal.limits[at]);
    (fits && edges as f64 > LEAST_SHARING * neighbors as f64)
        .then(|| is_hub.iter().map(|&is_hub| if is_hub { part as PartId } else { NONE }).collect())
}
