//! Clustering in haste: each vertex joins the cluster of its nearest neighbour (heavy-edge coarsening; Urschel, Xu, Hu
//! and Zikatanov, 2015).
//!
//! The clusters are less round than grown ones. But all edges are read side by side, whatever the numbering,
//! and the one serial pass reads none.

use super::clustering::{Clustering, Rules, appeal, rating};
use crate::Graph;
use crate::graph::{NONE, VertexId};
use crate::runtime::{Array, parallel};

/// About how many vertices a cluster gets.
pub(super) const TYPICAL_SIZE: usize = 3;

pub(super) fn cluster(graph: &Graph<u32>, rules: &Rules) -> Clustering {
    let n = graph.vertex_count();
    let (nearest, [mut labels, mut next_member]) =
        parallel::join(|| nearest_neighbors(graph, rules), || [(); 2].map(|()| parallel::tabulate(n, |_| NONE)));
    let (mut first_member, mut masses) = (Array::with_capacity(n), Array::<f32>::with_capacity(n));
    for (vertex, nearest) in nearest.into_iter().enumerate() {
        if labels[vertex] != NONE {
            continue;
        }
        let mass = rules.mass(vertex);
        let is_full = masses.get(labels[nearest as usize] as usize).is_some_and(|taken| taken + mass > rules.max_mass);
        let host = if is_full { vertex } else { nearest as usize };
        if labels[host] == NONE {
            labels[host] = masses.len() as u32;
            first_member.push(host as VertexId);
            masses.push(rules.mass(host));
        }
        if host != vertex {
            let cluster = labels[host] as usize;
            labels[vertex] = labels[host];
            masses[cluster] += mass;
            next_member[vertex] = std::mem::replace(&mut first_member[cluster], vertex as VertexId);
        }
    }
    Clustering { labels, count: first_member.len(), first_member, next_member }
}

/// For each vertex, the neighbour that is tied to it most firmly, outright and for its degree, of those that it may
/// share a cluster with. Without one it is the vertex itself.
fn nearest_neighbors(graph: &Graph<u32>, rules: &Rules) -> Array<VertexId> {
    let (n, task) = (graph.vertex_count(), graph.task_length());
    let appeals = parallel::tabulate_in(4 * task, n, |vertex| appeal(graph.weighted_degree(vertex)));
    parallel::tabulate_in(task, n, |vertex| {
        let (room, mut best) = (rules.max_mass - rules.mass(vertex), vertex as u64);
        graph.for_each_edge(vertex, |neighbor, weight| {
            let is_allowed = (rules.mass(neighbor) <= room) & rules.may_join(vertex, neighbor);
            // Noise keeps equal edges from all pointing one way.
            let rating = rating(weight as f32, appeals[neighbor], true) ^ rules.noise(vertex, neighbor);
            best = best.max(u64::from(is_allowed) * (u64::from(rating) << 32 | neighbor as u64));
        });
        best as VertexId
    })
}

#[cfg(test)]
mod tests {
    use super::{Rules, cluster};
    use crate::Graph;
    use crate::runtime::Random;

    fn rules<'a>(masses: Option<&'a [f32]>, groups: Option<&'a [u32]>) -> Rules<'a> {
        Rules::of_one_step(masses, groups, (super::TYPICAL_SIZE, 6.0), 1)
    }

    #[test]
    fn a_ring_falls_apart_at_its_light_edges() {
        const N: u32 = 300;
        let edges: Vec<[u32; 2]> = (0..N).map(|vertex| [vertex, (vertex + 1) % N]).collect();
        let weights: Vec<f64> = (0..N).map(|edge| [9.0, 8.0, 1.0][edge as usize % 3]).collect();
        let ring = Graph::from_edges(N as usize, &edges, Some(&weights)).unwrap();
        let clustering = cluster(&ring.with_integer_weights(), &rules(None, None));
        assert!(clustering.lists_match_labels());
        assert!(clustering.labels.into_iter().eq((0..N).map(|vertex| vertex / 3)));
    }

    #[test]
    fn clusters_keep_to_their_mass_and_group_and_hang_together() {
        const N: usize = 2000;
        let mut random = Random::new(1);
        // The first vertices are hubs, and the last have no edges.
        let edges: Vec<[u32; 2]> =
            (0..3 * N).map(|edge| [random.below(1 + edge / 4), random.below(N - 10)].map(|end| end as u32)).collect();
        let graph = Graph::from_edges(N, &edges, None).unwrap();
        let masses: Vec<f32> = (0..N).map(|_| [0.5, 1.0, 1.0, 2.0, 7.0][random.below(5)]).collect();
        let groups: Vec<u32> = (0..N).map(|_| random.below(2) as u32).collect();
        let clustering = cluster(&graph.with_integer_weights(), &rules(Some(&masses), Some(&groups)));
        assert!(clustering.lists_match_labels() && clustering.count < 3 * N / 4);
        for label in 0..clustering.count {
            let members: Vec<usize> = clustering.members(label).collect();
            let has_mate =
                |&member: &usize| graph.neighbors(member).iter().any(|&other| members.contains(&(other as usize)));
            let mass: f32 = members.iter().map(|&member| masses[member]).sum();
            assert!(members.len() == 1 || (mass <= 6.0 && members.iter().all(has_mate)));
            assert!(members.iter().all(|&member| groups[member] == groups[members[0]]));
        }
    }
}
