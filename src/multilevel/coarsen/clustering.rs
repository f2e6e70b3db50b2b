//! A division of the vertices into clusters, and the rules that one must follow.

use crate::Graph;
use crate::graph::NONE;
use crate::runtime::parallel::Buckets;
use crate::runtime::{Array, Shared, parallel, prefetch};

/// An edge lighter than this share of a vertex's heaviest is no reason to cluster it.
const WEAK_SHARE: f32 = 0.55;

/// A cluster for each vertex, and each cluster's members as a linked list.
///
/// Invariants: labels are below `count`; the list from `first_member[c]` through `next_member` to [`NONE`] holds each
/// vertex with the label `c` once, and no other; and no cluster is empty.
pub(crate) struct Clustering {
    pub labels: Array<u32>,
    pub count: usize,
    pub(super) first_member: Array<u32>,
    pub(super) next_member: Array<u32>,
}

/// What may be clustered together.
pub(super) struct Rules<'a> {
    /// One positive number for each vertex's weights; `None` means one each.
    pub masses: Option<&'a [f32]>,
    /// Only vertices of one group may share a cluster.
    pub groups: Option<&'a [u32]>,
    /// No cluster of several vertices is heavier.
    pub max_mass: f32,
    /// The same for a hub and its followers, or a vertex and the trees that hang from it.
    pub max_pendant_mass: f32,
    /// How many vertices a cluster should have.
    pub size: usize,
    /// Whether to visit vertices in a random order rather than in memory order, which is faster and more regular.
    pub shuffle: bool,
    /// See [`Coarsening::is_large_call`](super::Coarsening).
    pub is_large_call: bool,
    pub seed: u64,
}

impl<'a> Rules<'a> {
    /// For one step outside a hierarchy: clusters of `size` vertices and at most `max_mass`, in memory order.
    pub fn of_one_step(
        masses: Option<&'a [f32]>,
        groups: Option<&'a [u32]>,
        (size, max_mass): (usize, f32),
        seed: u64,
    ) -> Self {
        Self { masses, groups, max_mass, max_pendant_mass: max_mass, size, shuffle: false, is_large_call: false, seed }
    }

    #[inline]
    pub fn mass(&self, vertex: usize) -> f32 {
        self.masses.map_or(1.0, |masses| masses[vertex])
    }

    #[inline]
    pub fn may_join(&self, vertex: usize, other: usize) -> bool {
        self.groups.is_none_or(|groups| groups[vertex] == groups[other])
    }

    /// Noise for the last bits of an edge's [`rating`], the same from both ends.
    #[inline(always)]
    pub fn noise(&self, vertex: usize, other: usize) -> u32 {
        ((vertex ^ other) as u32).wrapping_mul(self.seed as u32 | 1) >> 20
    }
}

/// The lightest edge worth following from a vertex whose heaviest is `heaviest`.
#[inline(always)]
pub(super) fn least_weight(heaviest: u32) -> u32 {
    ((heaviest as f32 * WEAK_SHARE) as u32).max(1)
}

/// How much a vertex of this weighted degree is wanted. One with few other ties is best taken now.
#[inline(always)]
pub(super) fn appeal(weighted_degree: u32) -> f32 {
    1.0 / weighted_degree.max(1) as f32
}

/// A number that orders candidates as their ratings do, or zero for one that is not allowed.
#[inline(always)]
pub(super) fn rating(connection: f32, appeal: f32, is_allowed: bool) -> u32 {
    // Positive floats order as their bits do.
    (connection * connection * appeal).to_bits() * u32::from(is_allowed)
}

impl Clustering {
    /// The clustering in which vertices with the same label, below the number of vertices, are together.
    pub fn from_labels(mut labels: Array<u32>) -> Self {
        if parallel::is_wide() && labels.len() > 8 * parallel::task_size() {
            return Self::from_labels_side_by_side(labels);
        }
        let mut numbers = Array::filled(labels.len(), NONE);
        let mut first_member = Array::new();
        let mut next_member = Array::with_capacity(labels.len());
        for (vertex, label) in (0..).zip(labels.iter_mut()) {
            let number = &mut numbers[*label as usize];
            if *number == NONE {
                *number = first_member.len() as u32;
                first_member.push(NONE);
            }
            *label = *number;
            next_member.push(std::mem::replace(&mut first_member[*number as usize], vertex));
        }
        Self { labels, count: first_member.len(), first_member, next_member }
    }

    /// The same clustering, for more work and less span. Each task links the vertices with a range of labels.
    fn from_labels_side_by_side(mut labels: Array<u32>) -> Self {
        let (n, shift) = (labels.len(), parallel::share(labels.len(), parallel::task_size()).ilog2());
        let (range_of, ranges) = (|&vertex: &u32| (labels[vertex as usize] >> shift) as usize, n.div_ceil(1 << shift));
        let (sorted, (mut newest, next_member)) = parallel::join(
            || Buckets::new(n, |vertices| vertices.map(|vertex| vertex as u32).collect::<Array<_>>(), ranges, range_of),
            || parallel::join(|| parallel::tabulate(n, |_| NONE), || Shared::filled(n, NONE)),
        );
        parallel::for_each_chunk(&mut newest, 1 << shift, |start, newest| {
            for &vertex in sorted.stretches(start >> shift).flatten() {
                let newest = &mut newest[labels[vertex as usize] as usize - start];
                next_member.set(vertex as usize, std::mem::replace(newest, vertex));
            }
        });
        parallel::discard(sorted);
        let oldest = parallel::filter(n, |vertex| next_member.get(vertex) == NONE);
        let numbers = Shared::from(newest);
        let first_member = parallel::tabulate_in(parallel::task_size(), oldest.len(), |cluster| {
            let label = labels[oldest[cluster] as usize] as usize;
            let newest = numbers.get(label);
            numbers.set(label, cluster as u32);
            newest
        });
        parallel::for_each_chunk(&mut labels, 2 * parallel::task_size(), |_, labels| {
            labels.iter_mut().for_each(|label| *label = numbers.get(*label as usize));
        });
        Self { labels, count: first_member.len(), first_member, next_member: next_member.into_array() }
    }

    /// The vertices of `cluster`.
    #[inline]
    pub fn members(&self, cluster: usize) -> impl Iterator<Item = usize> {
        let mut member = self.first_member[cluster] as usize;
        std::iter::from_fn(move || {
            let next = *self.next_member.get(member)?;
            Some(std::mem::replace(&mut member, next as usize))
        })
    }

    pub(super) fn lists_match_labels(&self) -> bool {
        let members = |cluster| self.members(cluster).filter(|&member| self.labels[member] as usize == cluster).count();
        !self.first_member.contains(&NONE) && (0..self.count).map(members).sum::<usize>() == self.labels.len()
    }

    #[inline]
    pub(super) fn prefetch_members(&self, cluster: usize) {
        if let Some(&first) = self.first_member.get(cluster) {
            prefetch(&self.next_member, first as usize);
        }
    }

    /// Clusters lone vertices that share their closest cluster, or have no edges, although no edge joins them.
    ///
    /// Without this, the leaves of a full hub would stall the coarsening (LaSalle et al., 2015).
    pub(super) fn with_two_hop_clusters(mut self, graph: &Graph<u32>, rules: &Rules) -> Self {
        let lone =
            parallel::filter(self.count, |cluster| self.next_member[self.first_member[cluster] as usize] == NONE);
        let lone = parallel::tabulate_in(graph.task_length(), lone.len(), |at| {
            let (vertex, mut closest) = (self.first_member[lone[at] as usize], (0, self.count as u32));
            graph.for_each_edge(vertex as usize, |neighbor, weight| {
                if weight > closest.0 {
                    closest = (weight, self.labels[neighbor]);
                }
            });
            (vertex, closest.1, rules.mass(vertex as usize))
        });
        // For each cluster, and last for no cluster: a vertex of the cluster now gathering beside it, and its mass.
        let mut gathering = parallel::tabulate(self.count + 1, |_| (NONE, 0.0));
        for (vertex, closest, own) in lone {
            let (leader, mass) = &mut gathering[closest as usize];
            if *leader != NONE && *mass + own <= rules.max_mass && rules.may_join(vertex as usize, *leader as usize) {
                self.labels[vertex as usize] = self.labels[*leader as usize];
                *mass += own;
            } else {
                (*leader, *mass) = (vertex, own);
            }
        }
        Self::from_labels(self.labels)
    }
}

#[cfg(test)]
mod tests {
    use super::Clustering;
    use crate::runtime::{Array, Random};

    #[test]
    fn labels_give_the_same_lists_side_by_side() {
        let mut random = Random::new(1);
        for (length, choices) in [(30_000, 30_000), (20_001, 50)] {
            let labels: Array<u32> = (0..length).map(|_| (length - 1 - random.below(choices)) as u32).collect();
            let [serial, parallel] = [1, 9].map(|threads| {
                let options = crate::Options { threads, ..Default::default() };
                crate::runtime::run(&options, usize::MAX, || Ok(Clustering::from_labels(labels.clone()))).unwrap()
            });
            assert!(serial.lists_match_labels() && serial.labels == parallel.labels);
            assert!((serial.first_member, serial.next_member) == (parallel.first_member, parallel.next_member));
        }
    }
}
