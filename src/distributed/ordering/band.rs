//! Refining separators on band graphs (Chevalier and Pellegrini, 2008).
//!
//! The vertices within a few edges of a separator go to its subgraph's host. An *anchor* for each side stands for the
//! rest of it, so the band is a contraction of the subgraph, and any separator of the band is one of the subgraph.
//!
//! ```text
//!   anchor 0 - 0 0 0 S 1 1 1 - anchor 1
//! ```
//!
//! A separator too large for a band, as an expander has, is refined in slices, one after another.

use super::separators::{Separators, fit_weights};
use super::subgraphs::Subgraphs;
use super::visit::{Guest, Visit};
use crate::Graph;
use crate::distributed::communicator::Reduction;
use crate::graph::{VertexId, VertexWeights, WeightedGraph};
use crate::ordering::{SEPARATOR, TopSearch};
use crate::runtime::{Array, mix, parallel};

/// How many layers of each side a band has on a coarse level, and at least on the finest.
const COARSE_LAYERS: usize = 3;
/// A layer may be this many times the size of its separator, on average. Near a hub they grow much faster.
const LAYER_GROWTH: f64 = 1.5;
/// A band may have this many times the subgraph's size to the power 2/3, which those of a solid's mesh do not reach,
/// and at least the size of a piece.
const BAND_FACTOR: f64 = 64.0;
const LARGEST_BAND: f64 = (1 << 28) as f64;

/// What is known of one subgraph's sides and separator.
struct Survey {
    loads: [i64; 2],
    slices: usize,
    /// The vertices plus entries that the band of one slice may take from each side.
    room: i64,
}

impl Separators<'_> {
    /// Improves `sides`, of the own vertices and ghosts of the graph after `steps` of coarsening. Collective.
    pub(super) fn refine(&self, subgraphs: Subgraphs, sides: &mut [u8], steps: usize) {
        let layers = if steps == 0 { COARSE_LAYERS.max(self.search.flow_layers()) } else { COARSE_LAYERS };
        let mut surveys = self.survey(subgraphs, sides, layers);
        let slices: Array<usize> = surveys.iter().map(|survey| survey.slices).collect();
        for slice in 0..slices.iter().copied().max().unwrap_or(0) {
            if slice > 0 {
                surveys = self.survey(subgraphs, sides, layers);
            }
            let is_due = |vertex: usize| {
                let slices = slices[subgraphs.labels[vertex] as usize] as u64;
                mix(steps as u64, subgraphs.shard.halo.global(vertex)) % slices == slice as u64
            };
            let separator = (0..subgraphs.shard.owned()).filter(|&vertex| sides[vertex] == SEPARATOR && is_due(vertex));
            let is_inside = self.grow(subgraphs, sides, separator.collect(), &surveys, layers);
            self.refine_bands(subgraphs, sides, &is_inside, &surveys, steps);
        }
    }

    fn survey(&self, subgraphs: Subgraphs, sides: &[u8], layers: usize) -> Array<Survey> {
        let shard = subgraphs.shard;
        let measure = |vertex: usize| [shard.weights.first(vertex), 1 + shard.edges.degree(vertex) as i64];
        let measures = subgraphs.sum_by_side(self.ranks, sides, measure);
        let surveys = measures.iter().map(|&[first, second, [_, separator]]| {
            // In integers, since the last bit of a cube root differs from one system to the next.
            let area = (2u64 << ((first[1] + second[1] + separator).ilog2() * 2 / 3)) as f64;
            let most = (BAND_FACTOR * area).min(LARGEST_BAND).max(self.piece_size as f64);
            // The thinnest band worth having is the separator and a layer on each side.
            let slices = (3.0 * separator as f64 / most).ceil().max(1.0);
            let separator = separator as f64 / slices;
            let room = (LAYER_GROWTH * layers as f64 * separator).min((most - separator) / 2.0);
            Survey { loads: [first[0], second[0]], slices: slices as usize, room: room as i64 }
        });
        surveys.collect()
    }

    /// One for each own vertex and ghost in the bands that grow from `frontier`, and zero for the others. Collective.
    fn grow(
        &self,
        Subgraphs { shard, labels, .. }: Subgraphs,
        sides: &[u8],
        mut frontier: Array<usize>,
        surveys: &[Survey],
        layers: usize,
    ) -> Array<u8> {
        let (ranks, owned) = (self.ranks, shard.owned());
        let (mut is_inside, mut is_seen) = (Array::<u8>::zeroed(sides.len()), Array::<u8>::zeroed(sides.len()));
        frontier.iter().for_each(|&vertex| is_inside[vertex] = 1);
        let mut rooms: Array<i64> = surveys.iter().flat_map(|survey| [survey.room; 2]).collect();
        let place = |vertex: usize| 2 * labels[vertex] as usize + usize::from(sides[vertex]);
        for _ in 0..layers {
            let mut layer = Array::new();
            for neighbor in frontier.iter().flat_map(|&vertex| shard.edges.neighbors(vertex)).map(|&at| at as usize) {
                if sides[neighbor] != SEPARATOR && std::mem::replace(&mut is_seen[neighbor], 1) == 0 && neighbor < owned
                {
                    layer.push(neighbor);
                }
            }
            let (own, ghosts) = is_seen.split_at_mut(owned);
            shard.halo.collect(ranks, ghosts, |vertex, is_seen| {
                if is_seen == 1 && std::mem::replace(&mut own[vertex], 1) == 0 {
                    layer.push(vertex);
                }
            });
            let mut sizes = Array::<i64>::zeroed(rooms.len());
            layer.iter().for_each(|&vertex| sizes[place(vertex)] += 1 + shard.edges.degree(vertex) as i64);
            ranks.reduce(&mut sizes, Reduction::Sum);
            // Of a layer that does not fit, a random share does.
            layer.retain(|&vertex| {
                let (size, room) = (sizes[place(vertex)], rooms[place(vertex)]);
                size <= room || ((mix(self.seeds[0], shard.halo.global(vertex)) % size as u64) as i64) < room
            });
            layer.iter().for_each(|&vertex| is_inside[vertex] = 1);
            rooms.iter_mut().zip(&sizes).for_each(|(room, size)| *room -= size);
            frontier = layer;
        }
        shard.halo.update(ranks, &mut is_inside);
        is_inside
    }

    fn refine_bands(&self, subgraphs: Subgraphs, sides: &mut [u8], is_inside: &[u8], surveys: &[Survey], steps: usize) {
        let (ranks, Subgraphs { shard, labels, count }) = (self.ranks, subgraphs);
        let mut members = Array::filled(count, Array::new());
        let inside = (0..shard.owned()).filter(|&vertex| is_inside[vertex] == 1);
        inside.for_each(|vertex| members[labels[vertex] as usize].push(vertex as VertexId));
        let tag = |vertex: usize| {
            let bit = |&neighbor: &u32| (1 - is_inside[neighbor as usize]) << sides[neighbor as usize];
            [sides[vertex], shard.edges.neighbors(vertex).iter().map(bit).fold(0, |bits, bit| bits | bit)]
        };
        let (visit, guests) = Visit::pay(ranks, shard, &members, self.hosts, tag, false);

        let (search, seeds) = (self.search, self.seeds);
        let indices: Array<usize> = guests.iter().map(|guest| guest.index).collect();
        let answers = parallel::map_items(guests, |guest| {
            let (loads, seed) = (surveys[guest.index].loads, mix(seeds[guest.index], steps as u64));
            improve(search, guest, loads, seed)
        });
        // A light anchor may change its label, and all that it stands for follows. These are the changes.
        let mut moves = Array::<[i64; 2]>::zeroed(count);
        for (&index, answer) in indices.iter().zip(&answers) {
            moves[index] = [0, 1].map(|side| i64::from(answer[answer.len() - 2 + side]) - side as i64);
        }
        ranks.reduce(moves.as_flattened_mut(), Reduction::Sum);
        if moves.iter().any(|&moves| moves != [0, 0]) {
            for (side, &label) in sides.iter_mut().zip(labels).filter(|(side, _)| **side != SEPARATOR) {
                *side = (i64::from(*side) + moves[label as usize][usize::from(*side)]) as u8;
            }
        }
        visit.answer(ranks, &answers, sides);
        shard.halo.update(ranks, sides);
    }
}

/// Better labels for a band, and last for its two anchors. The subgraph's sides weigh `loads`. Each vertex is tagged
/// with its label, and with a bit for each side on which it has a neighbour outside the band.
fn improve(search: &TopSearch, band: Guest<[u8; 2]>, mut loads: [i64; 2], seed: u64) -> Array<u8> {
    let Guest { edges, mut weights, tags, .. } = band;
    let n = edges.vertex_count() as u32;
    let touches = |vertex: u32, side: u32| tags[vertex as usize][1] >> side & 1 == 1;
    let mut offsets = Array::filled(1, 0);
    let mut neighbors = Array::with_capacity(edges.adjacency().len() + 4 * n as usize);
    for vertex in 0..n {
        neighbors.extend_from_slice(edges.neighbors(vertex as usize));
        neighbors.extend((0..2).filter(|&side| touches(vertex, side)).map(|side| n + side));
        offsets.push(neighbors.len() as u32);
    }
    for side in 0..2 {
        neighbors.extend((0..n).filter(|&vertex| touches(vertex, side)));
        offsets.push(neighbors.len() as u32);
    }
    drop(edges);

    let sides: Array<u8> = tags.iter().map(|&[side, _]| side).chain([0, 1]).collect();
    let on_sides = sides.iter().zip(&weights).filter(|&(&side, _)| side != SEPARATOR);
    on_sides.for_each(|(&side, weight)| loads[usize::from(side)] -= weight);
    let factor = fit_weights(&mut weights, 1.0);
    fit_weights(&mut loads, factor);
    weights.extend(loads);
    let graph =
        WeightedGraph { edges: Graph::from_parts(offsets, neighbors, None), weights: VertexWeights::new(weights, 1) };
    search.improve(&graph, sides, seed)
}
