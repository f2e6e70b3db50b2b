//! Clustering a small level in pairs, with all its vertices side by side.
//!
//! Such a level has few blocks, and their seams take longer than they do. Here each vertex proposes to the best neighbour
//! that has no better offer, and one that is outbid proposes again (Manne and Halappanavar, 2014). In whatever order they
//! go, the pairs are those that taking the edges by falling rating would give. Each pair may then take in a lone vertex.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::clustering::{Clustering, Rules, appeal, least_weight, rating};
use crate::Graph;
use crate::graph::{NONE, VertexId};
use crate::runtime::{Array, Shared, parallel, sample};

/// One thread pairs a smaller graph sooner. A larger one has blocks enough, and those read a quarter as many edges.
const SIZES: Range<usize> = 8_000..1_000_000;
/// A vertex may be outbid at each of its neighbours, and reads its row every time.
const MOST_DEGREE: usize = 256;
/// Where so many of these samples are like the next vertex, the graph is a lattice. Pairs in memory order keep it one.
const SAMPLES: usize = 48;
const ALIKE_IN_LATTICE: usize = 9;

/// Whether to cluster `graph` in this way. The seed hardly shapes the pairs, so they do not suit a shuffle.
pub(super) fn suit(graph: &Graph<u32>, rules: &Rules) -> bool {
    let n = graph.vertex_count();
    let is_like_next = |&vertex: &usize| graph.weighted_degree(vertex) == graph.weighted_degree((vertex + 1) % n);
    rules.size == 2
        && !rules.shuffle
        && SIZES.contains(&graph.size())
        && !parallel::any(n, |vertex| graph.degree(vertex) > MOST_DEGREE)
        && sample(SAMPLES, n).filter(is_like_next).count() < ALIKE_IN_LATTICE
}

pub(super) fn cluster(graph: &Graph<u32>, rules: &Rules) -> Clustering {
    let (n, task) = (graph.vertex_count(), graph.task_length());
    let ((tastes, (proposals, requests)), (labels, next_member)) = parallel::join(
        || {
            let tastes = || parallel::tabulate_in(2 * task, n, |vertex| Taste::of(graph, vertex));
            parallel::join(tastes, || parallel::join(|| Offers::new(n), || Offers::new(n)))
        },
        || parallel::join(|| Shared::filled(n, 0), || Shared::filled(n, NONE)),
    );
    let courtship = Courtship { graph, rules, tastes, proposals };
    parallel::map_blocks(n, task.div_ceil(2), |vertices| vertices.for_each(|vertex| courtship.propose(vertex)));

    // A pair goes by its lower vertex, which is its host. A lone vertex hosts itself unless a pair takes it.
    let hosts = parallel::tabulate_in(2 * task, n, |vertex| match courtship.mate(vertex) {
        Some(mate) => mate.min(vertex) as VertexId,
        None => courtship.ask_to_join(vertex, &requests) as VertexId,
    });
    let first_member = parallel::filter(n, |vertex| {
        let host = hosts[vertex] as usize;
        host == vertex || (courtship.mate(vertex).is_none() && requests.winner(host) != Some(vertex))
    });
    parallel::map_blocks(first_member.len(), parallel::task_size() / 2, |clusters| {
        for cluster in clusters {
            let mut last = first_member[cluster] as usize;
            labels.set(last, cluster as u32);
            for member in [courtship.mate(last), requests.winner(last)].into_iter().flatten() {
                labels.set(member, cluster as u32);
                next_member.set(std::mem::replace(&mut last, member), member as VertexId);
            }
        }
    });
    let (labels, next_member) = (labels.into_array(), next_member.into_array());
    Clustering { labels, count: first_member.len(), first_member, next_member }
}

/// The best offer that each vertex has had. Of two with the same positive rating, that from the higher vertex is better.
struct Offers(Array<AtomicU64>);

impl Offers {
    fn new(vertex_count: usize) -> Self {
        Self(parallel::tabulate(vertex_count, |_| 0.into()))
    }

    #[inline]
    fn would_win(&self, from: usize, to: usize, rating: u32) -> bool {
        key(rating, from) > self.0[to].load(Relaxed)
    }

    /// Makes an offer, and returns who loses by that: the vertex itself or an earlier one, if any.
    #[inline]
    fn make(&self, from: usize, to: usize, rating: u32) -> Option<usize> {
        vertex_of(self.0[to].fetch_max(key(rating, from), Relaxed).min(key(rating, from)))
    }

    #[inline]
    fn winner(&self, vertex: usize) -> Option<usize> {
        vertex_of(self.0[vertex].load(Relaxed))
    }
}

#[inline]
fn key(rating: u32, vertex: usize) -> u64 {
    u64::from(rating) << 32 | vertex as u64
}

#[inline]
fn vertex_of(key: u64) -> Option<usize> {
    (key >> 32 != 0).then_some(key as VertexId as usize)
}

/// How a vertex values its edges.
#[derive(Clone, Copy)]
struct Taste {
    appeal: f32,
    /// The lightest edge worth following from it.
    least: u32,
}

impl Taste {
    fn of(graph: &Graph<u32>, vertex: usize) -> Self {
        let (mut sum, mut heaviest) = (0, 0);
        graph.for_each_edge(vertex, |_, weight| (sum, heaviest) = (sum + weight, weight.max(heaviest)));
        Self { appeal: appeal(sum), least: least_weight(heaviest) }
    }
}

struct Courtship<'a> {
    graph: &'a Graph<'a, u32>,
    rules: &'a Rules<'a>,
    tastes: Array<Taste>,
    proposals: Offers,
}

impl Courtship<'_> {
    /// The rating of an edge, or zero if it may not join its ends. Both must get the very same from it.
    #[inline(always)]
    fn rate(&self, [first, second]: [usize; 2], weight: u32) -> u32 {
        let (rules, [own, other]) = (self.rules, [first, second].map(|end| self.tastes[end]));
        let is_allowed = (weight >= own.least.min(other.least))
            & (rules.mass(first) + rules.mass(second) <= rules.max_mass)
            & rules.may_join(first, second);
        // Noise keeps equal edges from forming long chains, each link of which waits for the last.
        rating(weight as f32, own.appeal * other.appeal, is_allowed)
            ^ (rules.noise(first, second) * u32::from(is_allowed))
    }

    /// Lets `vertex` propose, and then each that is outbid in turn.
    fn propose(&self, vertex: usize) {
        let mut next = Some(vertex);
        while let Some(suitor) = next {
            let mut best = 0;
            self.graph.for_each_edge(suitor, |neighbor, weight| {
                let rating = self.rate([suitor, neighbor], weight);
                best = best.max(u64::from(self.proposals.would_win(suitor, neighbor, rating)) * key(rating, neighbor));
            });
            next = vertex_of(best).and_then(|chosen| self.proposals.make(suitor, chosen, (best >> 32) as u32));
        }
    }

    /// For when all have proposed. Every proposal that stands is then returned, since both ends rate an edge alike.
    #[inline]
    fn mate(&self, vertex: usize) -> Option<usize> {
        self.proposals.winner(vertex)
    }

    /// Adds a lone `vertex` to the `requests` of the best pair with room, and returns its host, or else the vertex.
    fn ask_to_join(&self, vertex: usize, requests: &Offers) -> usize {
        let (rules, mut best) = (self.rules, 0);
        self.graph.for_each_edge(vertex, |neighbor, weight| {
            let Some(mate) = self.mate(neighbor) else { return };
            let mass = rules.mass(vertex) + rules.mass(neighbor) + rules.mass(mate);
            let is_allowed =
                weight >= self.tastes[vertex].least && mass <= rules.max_mass && rules.may_join(vertex, neighbor);
            best = best.max(key(rating(weight as f32, 1.0 / mass, is_allowed), mate.min(neighbor)));
        });
        let Some(host) = vertex_of(best) else { return vertex };
        requests.make(vertex, host, (best >> 32) as u32);
        host
    }
}

#[cfg(test)]
mod tests {
    use super::{Courtship, Offers, Rules, Taste, cluster, suit};
    use crate::graph::grid_graph;
    use crate::runtime::{Random, run};
    use crate::{Graph, Options};

    /// A graph with many equal edges, whose last vertices have none.
    fn scattered(n: usize, random: &mut Random) -> Graph<'static> {
        let edges: Vec<[u32; 2]> = (0..3 * n).map(|_| [(); 2].map(|()| random.below(n - 5) as u32)).collect();
        let weights: Vec<f64> = edges.iter().map(|_| [1.0, 2.0, 2.0, 7.0][random.below(4)]).collect();
        Graph::from_edges(n, &edges, Some(&weights)).unwrap()
    }

    #[test]
    fn pairs_are_the_greedy_ones_on_any_threads_and_keep_to_the_rules() {
        let (n, mut random) = (if cfg!(miri) { 300 } else { 20_000 }, Random::new(1));
        let graph = scattered(n, &mut random);
        let graph = graph.with_integer_weights();
        let masses: Vec<f32> = (0..n).map(|_| [0.5, 1.0, 1.0, 2.0, 5.0][random.below(5)]).collect();
        let groups: Vec<u32> = (0..n).map(|_| u32::from(random.below(4) == 0)).collect();
        let rules = Rules::of_one_step(Some(&masses), Some(&groups), (2, 4.0), 0x9e37_79b9);

        let tastes = (0..n).map(|vertex| Taste::of(&graph, vertex)).collect();
        let (judge, mut edges) =
            (Courtship { graph: &graph, rules: &rules, tastes, proposals: Offers::new(0) }, vec![]);
        for from in 0..n {
            graph.for_each_edge(from, |to, weight| edges.push((judge.rate([from, to], weight), from + to, from, to)));
        }
        edges.sort_unstable();
        let mut mates = vec![None; n];
        for &(_, _, from, to) in edges.iter().rev().take_while(|edge| edge.0 > 0) {
            if mates[from].or(mates[to]).is_none() {
                (mates[from], mates[to]) = (Some(to), Some(from));
            }
        }

        let alone = cluster(&graph, &rules);
        let shared =
            run(&Options { threads: 5, ..Options::default() }, usize::MAX, || Ok(cluster(&graph, &rules))).unwrap();
        assert!(alone.lists_match_labels() && shared.lists_match_labels() && alone.labels == shared.labels);
        let mut counts = [0; 4];
        for label in 0..alone.count {
            let members: Vec<usize> = alone.members(label).collect();
            counts[members.len()] += 1;
            assert_eq!(mates[members[0]], members.get(1).copied());
            assert!(members.len() == 1 || members.iter().map(|&member| masses[member]).sum::<f32>() <= 4.0);
            assert!(members.iter().all(|&member| groups[member] == groups[members[0]]));
            let is_beside = |guest: usize| graph.neighbors(guest).iter().any(|&end| members.contains(&(end as usize)));
            assert!(members.get(2).is_none_or(|&guest| mates[guest].is_none() && is_beside(guest)));
        }
        assert!(counts[1..].iter().all(|&count| count > n / 100), "{counts:?}");
    }

    #[test]
    fn lattices_and_hubs_are_left_to_the_blocks() {
        let rules = Rules::of_one_step(None, None, (2, 4.0), 1);
        let suits = |graph: &Graph| suit(&graph.with_integer_weights(), &rules);
        let mut random = Random::new(1);
        assert!(suits(&scattered(5000, &mut random)) && !suits(&grid_graph(70, 70, 0.0).unwrap().0));
        let with_hub: Vec<[u32; 2]> =
            (0..15_000).map(|edge| [if edge < 300 { 0 } else { random.below(5000) as u32 }, edge % 5000]).collect();
        let weights: Vec<f64> = with_hub.iter().map(|_| (1 + random.below(50)) as f64).collect();
        assert!(!suits(&Graph::from_edges(5000, &with_hub, Some(&weights)).unwrap()));
        assert!(suits(&Graph::from_edges(5000, &with_hub[300..], Some(&weights[300..])).unwrap()));
    }
}
