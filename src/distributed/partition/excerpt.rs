//! Excerpts of a partitioned graph, each sent to one rank and reworked there by the serial engine.
//!
//! An excerpt has some vertices of a group of parts. All the rest of each part is one fixed vertex, its *anchor*, so
//! the engine sees true weights and gains. Edges to parts outside the group stay cut whatever it does, and are left
//! out. Groups share no part, so their excerpts can be reworked at once (compare Chevalier and Pellegrini, 2006).
//!
//! ```text
//!    a a a a | b b b b
//!    a a a a | b b b b      ->      A == a a | b b == B
//!    a a a a | b b b b
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::homes::Homes;
use super::placement::{Move, Placement, Stage};
use crate::Graph;
use crate::distributed::communicator::Reduction;
use crate::distributed::mail::{Mail, Route};
use crate::distributed::shard::Shard;
use crate::distributed::weights::fit_edge_weights;
use crate::graph::{NONE, PartId, VertexId, VertexWeights, WeightedGraph};
use crate::kernels::fraction_of;
use crate::partition::Goal;
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, mix, parallel};

/// Disjoint groups of parts.
pub(super) struct Groups {
    members: Array<Array<PartId>>,
    /// Each part's group or [`NONE`], and its place there.
    pub group_of: Array<u32>,
    seats: Array<u32>,
    /// Among how many excerpts each group's vertices are dealt by lot. Each gets a share of the room in the parts.
    sharers: usize,
}

impl Groups {
    pub fn new(parts: usize, members: impl IntoIterator<Item = Array<PartId>>, sharers: usize) -> Self {
        let members: Array<_> = members.into_iter().collect();
        let (mut group_of, mut seats) = (Array::filled(parts, NONE), Array::zeroed(parts));
        for (group, parts) in (0..).zip(&members) {
            for (seat, &part) in (0..).zip(parts) {
                (group_of[part as usize], seats[part as usize]) = (group, seat);
            }
        }
        Self { members, group_of, seats, sharers }
    }

    fn parts_of_excerpt(&self, excerpt: usize) -> &[PartId] {
        &self.members[excerpt / self.sharers]
    }
}

/// What the serial engine does to an excerpt, given a seed.
pub(super) type Method<'a> = &'a (dyn Fn(Instance, &mut State, u64) + Sync);

/// The moves that `method` makes among every rank's `members`, which rise and are in parts of the `groups`. Collective.
pub(super) fn rework(
    stage: &Stage,
    placement: &Placement,
    groups: &Groups,
    members: &[VertexId],
    method: Method,
) -> Array<Move> {
    let (ranks, Stage { shard, goal, homes, seed, .. }) = (stage.cycle.ranks, *stage);
    let mut writer =
        Writer { shard, homes, groups, seed, labels: &placement.labels, numbers: Array::zeroed(shard.halo.extent()) };
    let count = groups.members.len() * groups.sharers;
    let lists = Mail::sorted(count, members.iter().map(|&vertex| (writer.excerpt_of(vertex as usize), vertex)));

    // An excerpt's vertices are numbered in the order of their global numbers, which is that of the ranks.
    let mut sums = Array::<i64>::zeroed(2 * count);
    for (excerpt, vertices) in lists.letters() {
        sums[excerpt] = vertices.len() as i64;
        sums[count + excerpt] = vertices.iter().map(|&vertex| 1 + shard.edges.degree(vertex as usize) as i64).sum();
    }
    let mut firsts = Array::from_slice(&sums[..count]);
    ranks.scan(&mut firsts);
    ranks.reduce(&mut sums, Reduction::Sum);
    let (lengths, sizes) = sums.split_at(count);
    let hosts = hosts(sizes, ranks.size());
    let largest = stage.cycle.plan.largest_excerpt;
    let mut lists: Array<_> = lists.letters().filter(|&(excerpt, _)| sizes[excerpt] <= largest).collect();
    lists.sort_unstable_by_key(|&(excerpt, _)| (hosts[excerpt], excerpt));
    for &(excerpt, vertices) in &lists {
        vertices
            .iter()
            .zip(firsts[excerpt] as u32 + 1..)
            .for_each(|(&vertex, number)| writer.numbers[vertex as usize] = number);
    }
    shard.halo.update(ranks, &mut writer.numbers);

    let written =
        parallel::map_items(&lists, |&(excerpt, vertices)| writer.write(excerpt, lengths[excerpt] as u32, vertices));
    let mut mail = Mail::default();
    mail.items.reserve(written.iter().map(|words| words.len()).sum());
    lists.iter().zip(written).for_each(|(&(excerpt, _), words)| mail.extend(hosts[excerpt], &words));
    let received = ranks.exchange(&{ mail });

    let mut pieces: Array<Piece> = received.letters().flat_map(|(rank, words)| Piece::all(rank, words)).collect();
    pieces.sort_unstable_by_key(|piece| (piece.excerpt, piece.sender));
    parallel::map_items(pieces.chunk_by_mut(|left, right| left.excerpt == right.excerpt), |pieces| {
        let (excerpt, parts) = (pieces[0].excerpt, groups.parts_of_excerpt(pieces[0].excerpt));
        let loads: Array<i64> =
            parts.iter().flat_map(|&part| &placement.loads[goal.entries(part as usize)]).copied().collect();
        let goal = goal.of_some(parts, &placement.loads, excerpt % groups.sharers, groups.sharers);
        let sizes = parts.iter().map(|&part| placement.sizes[part as usize]);
        let mut seats = solve(pieces, &goal, loads, sizes, method, mix(seed, excerpt as u64)).into_iter();
        for piece in pieces {
            piece.answer = seats.by_ref().take(piece.length).map(|seat| parts[seat as usize]).collect();
        }
    });
    pieces.sort_unstable_by_key(|piece| (piece.sender, piece.excerpt));
    let (mut answers, mut expected) = (Mail::default(), Route::default());
    pieces.iter().for_each(|piece| answers.extend(piece.sender, &piece.answer));
    lists.iter().for_each(|&(excerpt, vertices)| expected.add(hosts[excerpt], vertices.len()));
    let answers = ranks.send(&answers.route, &answers.items, &expected);
    let moves = lists.iter().flat_map(|&(_, vertices)| vertices).copied().zip(answers);
    moves.filter(|&(vertex, part)| placement.labels[vertex as usize] != part).collect()
}

/// A rank for each excerpt: the largest first, each to the rank with the least work. No result depends on it.
fn hosts(sizes: &[i64], ranks: usize) -> Array<usize> {
    let mut order: Array<usize> = (0..sizes.len()).collect();
    order.sort_unstable_by_key(|&excerpt| (Reverse(sizes[excerpt]), excerpt));
    // Spread out, so that the hosts do not share a node.
    let used = ranks.min(sizes.len());
    let idle: Array<_> = (0..used).map(|host| Reverse((0, fraction_of(ranks, host, used)))).collect();
    let (mut queue, mut hosts) = (BinaryHeap::from(idle.into_vec()), Array::zeroed(sizes.len()));
    for excerpt in order {
        let Reverse((work, rank)) = &mut *queue.peek_mut().expect("there is a rank");
        (hosts[excerpt], *work) = (*rank, *work + sizes[excerpt]);
    }
    hosts
}

/// Puts a rank's vertices of an excerpt into words.
///
/// A piece has the excerpt, the number of its vertices and that of its further words. Each vertex then has its part's
/// seat, its degree, two words for each weight, and a neighbour and a weight for each edge.
struct Writer<'a> {
    shard: &'a Shard<'a>,
    homes: Option<&'a Homes>,
    groups: &'a Groups,
    seed: u64,
    labels: &'a [PartId],
    /// Each vertex's number in its excerpt plus one, or zero if it is in none.
    numbers: Array<u32>,
}

impl Writer<'_> {
    #[inline]
    fn excerpt_of(&self, vertex: usize) -> usize {
        let Groups { group_of, sharers, .. } = self.groups;
        let lot = if *sharers == 1 { 0 } else { mix(!self.seed, self.shard.halo.global(vertex)) % *sharers as u64 };
        group_of[self.labels[vertex] as usize] as usize * sharers + lot as usize
    }

    /// The anchors are numbered after the `length` vertices that all ranks have in the excerpt.
    fn write(&self, excerpt: usize, length: u32, vertices: &[VertexId]) -> Array<u32> {
        let (Self { shard, groups, labels, numbers, .. }, group) = (self, (excerpt / self.groups.sharers) as u32);
        let room = |&vertex: &u32| 4 + 2 * (shard.weights.constraints() + shard.edges.degree(vertex as usize));
        let mut words = Array::with_capacity(3 + vertices.iter().map(room).sum::<usize>());
        words.extend([excerpt as u32, vertices.len() as u32, 0]);
        let (mut to_anchors, mut touched) = (Array::<u32>::zeroed(groups.members[group as usize].len()), Array::new());
        for vertex in vertices.iter().map(|&vertex| vertex as usize) {
            let header = words.len();
            words.extend([groups.seats[labels[vertex] as usize], 0]);
            words.extend_from_slice(bytemuck::cast_slice(shard.weights.of(vertex)));
            let start = words.len();
            let mut anchor = |part: PartId, weight: u32| {
                if groups.group_of[part as usize] == group && weight > 0 {
                    let seat = groups.seats[part as usize];
                    let sum = &mut to_anchors[seat as usize];
                    if *sum == 0 {
                        touched.push(seat);
                    }
                    *sum = sum.saturating_add(weight);
                }
            };
            shard.edges.for_each_edge(vertex, |neighbor, weight| {
                if numbers[neighbor] > 0 && self.excerpt_of(neighbor) == excerpt {
                    words.extend([numbers[neighbor] - 1, weight]);
                } else {
                    anchor(labels[neighbor], weight);
                }
            });
            self.homes.map(|homes| homes.pull(shard, vertex)).into_iter().for_each(|(home, pull)| anchor(home, pull));
            while let Some(seat) = touched.pop() {
                words.extend([length + seat, std::mem::take(&mut to_anchors[seat as usize])]);
            }
            words[header + 1] = (words.len() - start) as u32 / 2;
        }
        words[2] = words.len() as u32 - 3;
        words
    }
}

/// One rank's vertices of one excerpt.
struct Piece<'a> {
    sender: usize,
    excerpt: usize,
    length: usize,
    words: &'a [u32],
    /// The part of each, once the excerpt is reworked.
    answer: Array<PartId>,
}

impl<'a> Piece<'a> {
    fn all(sender: usize, mut letter: &'a [u32]) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let (&[excerpt, length, word_count], rest) = letter.split_first_chunk()?;
            let words;
            (words, letter) = rest.split_at(word_count as usize);
            Some(Self { sender, excerpt: excerpt as usize, length: length as usize, words, answer: Array::new() })
        })
    }
}

/// The seats of an excerpt's vertices after `method`. Its parts have these `loads`, and `sizes` in vertices.
fn solve(
    pieces: &[Piece],
    goal: &Goal,
    loads: Array<i64>,
    sizes: impl Iterator<Item = i64>,
    method: Method,
    seed: u64,
) -> Array<u32> {
    let (graph, seats) = assemble(pieces, goal, loads);
    let length = seats.len() - goal.parts;
    let fixed: Array<PartId> = std::iter::repeat_n(NONE, length).chain(0..goal.parts as PartId).collect();
    let mut state = State::new(&graph, seats.clone(), goal.parts);
    method(Instance { graph: &graph, fixed: Some(&fixed), goal }, &mut state, seed);
    let reworked = state.labels.into_array();
    // The engine takes an anchor for a vertex, even one that stands for none.
    let [before, after] = [&seats, &reworked].map(|seats| VertexWeights::UNIT.loads(seats, goal.parts));
    let empties_a_part = sizes.enumerate().any(|(seat, size)| size > 0 && size + after[seat] == before[seat]);
    if empties_a_part { seats } else { reworked }
}

/// The graph of an excerpt whose parts have these `loads`, and the seat of each of its vertices.
fn assemble(pieces: &[Piece], goal: &Goal, mut loads: Array<i64>) -> (WeightedGraph<'static>, Array<u32>) {
    let length: usize = pieces.iter().map(|piece| piece.length).sum();
    let (n, room) = (length + goal.parts, pieces.iter().map(|piece| piece.words.len() / 2).sum());
    let (mut offsets, mut seats, mut weights) =
        (Array::with_capacity(n + 1), Array::with_capacity(n), Array::with_capacity(n * goal.constraints));
    let (mut neighbors, mut edge_weights) = (Array::with_capacity(room), Array::with_capacity(room));
    let mut anchor_rows: Array<Array<[u32; 2]>> = (0..goal.parts).map(|_| Array::new()).collect();
    offsets.push(0);
    for mut words in pieces.iter().map(|piece| piece.words) {
        while let Some((&[seat, degree], rest)) = words.split_first_chunk() {
            let (own, rest) = rest.split_at(2 * goal.constraints);
            let edges;
            (edges, words) = rest.split_at(2 * degree as usize);
            for (at, &halves) in goal.entries(seat as usize).zip(own.as_chunks::<2>().0) {
                weights.push(bytemuck::cast(halves));
                loads[at] -= weights[weights.len() - 1];
            }
            let edges = edges.as_chunks::<2>().0;
            neighbors.extend(edges.iter().map(|edge| edge[0]));
            edge_weights.extend(edges.iter().map(|edge| edge[1]));
            for &[anchor, weight] in edges.iter().rev().take_while(|edge| edge[0] as usize >= length) {
                anchor_rows[anchor as usize - length].push([seats.len() as u32, weight]);
            }
            offsets.push(neighbors.len() as u32);
            seats.push(seat);
        }
    }
    for (seat, row) in (0..).zip(anchor_rows) {
        neighbors.extend(row.iter().map(|edge| edge[0]));
        edge_weights.extend(row.iter().map(|edge| edge[1]));
        offsets.push(neighbors.len() as u32);
        seats.push(seat);
    }
    weights.extend_from_slice(&loads);
    fit_edge_weights(&mut edge_weights);
    let edges = Graph::from_parts(offsets, neighbors, Some(edge_weights.into()));
    (WeightedGraph { edges, weights: VertexWeights::new(weights, goal.constraints) }, seats)
}
