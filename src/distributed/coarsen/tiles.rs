//! Clusters for a numbering with locality: the serial method on tiles of consecutive numbers.
//!
//! The graph's size decides the tiles, and no cluster leaves one. A tile that lies across ranks is clustered by the
//! first of them. These clusters are rounder than stars, and cost less to find.

use std::ops::Range;

use super::{MEAN_MASS, Step};
use crate::Graph;
use crate::distributed::distribution::GlobalId;
use crate::distributed::mail::Mail;
use crate::distributed::shard::Shard;
use crate::distributed::weights::fit_edge_weights;
use crate::graph::RowBlock;
use crate::multilevel::coarsen::grow_clusters;
use crate::runtime::{Array, mix, parallel};

/// The lengths of tile to try, and for each the share of the edges that may cross between tiles.
const LENGTHS: [(u64, f64); 4] = [(1 << 11, 0.04), (1 << 13, 0.04), (1 << 15, 0.08), (1 << 17, 0.15)];
/// A tile has at most this share of the vertices, so that several ranks have work.
const FEWEST_TILES: u64 = 6;
/// About this many vertices of the whole graph judge the lengths.
const SAMPLES: u64 = 4096;

/// A leader for each own vertex, or `None` if too many edges would cross between tiles. Collective.
pub(super) fn cluster(step: &Step) -> Option<Array<GlobalId>> {
    let Step { ranks, fine, rules, masses, max_mass } = step;
    let (halo, length) = (&*fine.halo, if rules.is_skewed { None } else { tile_length(step) }?);
    let is_plain = fine.edges.edge_weights().is_none() && !ranks.any(!fine.weights.is_unit());
    let tiling = Tiling::new(fine, length, if is_plain { 0 } else { rules.seed });
    let own = halo.first..halo.first + halo.owned as u64;
    let reader = Reader { fine, masses, groups: rules.groups };

    // The own vertices of a tile that starts on an earlier rank go there.
    let lent = if own.is_empty() || tiling.tile(own.start).start == own.start {
        0..0
    } else {
        reader.share(&tiling.tile(own.start))
    };
    let (mut outgoing, lent_tile) = (Mail::default(), tiling.tile(own.start));
    if !lent.is_empty() {
        outgoing.extend(halo.distribution.owner(lent_tile.start), &reader.read(&lent_tile).words());
    }
    let incoming = ranks.exchange(&outgoing);

    let starts = std::iter::successors(Some(own.start + lent.end as u64), |&start| Some(tiling.tile(start).end));
    let tiles: Array<Range<GlobalId>> =
        starts.take_while(|&start| start < own.end).map(|start| tiling.tile(start)).collect();
    let mut leaders =
        Array::<GlobalId>::zeroed(tiles.last().map_or(own.end, |tile| tile.end).saturating_sub(own.start) as usize);
    let shares =
        parallel::split_lengths(&mut leaders[lent.end..], tiles.iter().map(|tile| (tile.end - tile.start) as usize));
    let (sizes, seed) = ((rules.size, *max_mass as f32 / MEAN_MASS as f32), rules.seed);
    parallel::map_items(tiles.iter().zip(shares), |(tile, leaders)| {
        let mut rows = reader.read(tile);
        if tile.end > own.end {
            incoming.letters().for_each(|(_, words)| rows.append(words));
        }
        let Rows { mut block, masses, groups } = rows;
        fit_edge_weights(&mut block.weights);
        let graph: Graph<u32> = block.into_graph(fine.edges.edge_weights().is_some());
        let masses: Option<Array<f32>> =
            (!is_plain).then(|| masses.iter().map(|&mass| mass as f32 / MEAN_MASS as f32).collect());
        let clustering =
            grow_clusters(&graph, masses.as_deref(), reader.groups.and(Some(&groups)), sizes, mix(seed, tile.start));
        // The first member of each cluster leads it, which keeps the coarse numbering in order.
        let mut firsts = Array::filled(clustering.count, GlobalId::MAX);
        for ((leader, &cluster), vertex) in leaders.iter_mut().zip(&clustering.labels).zip(tile.clone()) {
            firsts[cluster as usize] = firsts[cluster as usize].min(vertex);
            *leader = firsts[cluster as usize];
        }
    });

    let mut answers = Mail::default();
    let mut borrowed = &leaders[halo.owned..];
    for (rank, words) in incoming.letters() {
        answers.extend(rank, borrowed.split_off(..words[0] as usize).expect("the last tile has the borrowed vertices"));
    }
    leaders.truncate(halo.owned);
    leaders[lent].copy_from_slice(&ranks.exchange(&answers).items);
    Some(leaders)
}

/// The shortest tiles that few edges cross, judged by a sample.
fn tile_length(step: &Step) -> Option<u64> {
    let (fine, halo, n) = (step.fine, &*step.fine.halo, step.fine.vertex_count());
    let tilings = LENGTHS.map(|(length, _)| Tiling::new(fine, length.min(n.div_ceil(FEWEST_TILES).max(1)), 0));
    let mut counts = [0; LENGTHS.len() + 1];
    let samples = (0..SAMPLES.min(n)).filter_map(|sample| halo.own(halo.distribution.origin() + mix(0, sample) % n));
    for vertex in samples {
        let neighbors = fine.edges.neighbors(vertex).iter().take(32).map(|&neighbor| halo.global(neighbor as usize));
        for (count, tiling) in counts.iter_mut().zip(&tilings) {
            let tile = tiling.tile(halo.global(vertex));
            *count += neighbors.clone().filter(|neighbor| !tile.contains(neighbor)).count() as i64;
        }
        counts[LENGTHS.len()] += neighbors.len() as i64;
    }
    let [crossing @ .., edges] = step.ranks.sum(counts);
    (0..LENGTHS.len()).find(|&at| (crossing[at] as f64) < LENGTHS[at].1 * edges as f64).map(|at| tilings[at].length)
}

struct Tiling {
    numbers: Range<GlobalId>,
    length: u64,
    /// By how much the first tile is short. A seam that stayed in place from level to level would look like a cheaper
    /// cut than it is, so seams wander.
    shift: u64,
}

impl Tiling {
    fn new(shard: &Shard, length: u64, seed: u64) -> Self {
        let origin = shard.halo.distribution.origin();
        Self { numbers: origin..origin + shard.vertex_count(), length, shift: seed % length }
    }

    fn tile(&self, number: GlobalId) -> Range<GlobalId> {
        let before = (number - self.numbers.start + self.shift) % self.length;
        number.saturating_sub(before).max(self.numbers.start)..(number + self.length - before).min(self.numbers.end)
    }
}

/// Consecutive vertices of a tile, with the edges that stay inside it.
struct Rows {
    block: RowBlock<u32>,
    masses: Array<u32>,
    groups: Array<u32>,
}

impl Rows {
    /// The lengths of the arrays, first of all the number of vertices, and then the arrays.
    fn words(&self) -> Array<u32> {
        let arrays =
            [&*self.masses, &self.groups, &self.block.offsets[1..], &self.block.neighbors, &self.block.weights];
        arrays.iter().map(|array| array.len() as u32).chain(arrays.iter().copied().flatten().copied()).collect()
    }

    fn append(&mut self, words: &[u32]) {
        let (lengths, mut rest) = words.split_first_chunk::<5>().expect("the lengths come first");
        let [masses, groups, ends, neighbors, weights] =
            lengths.map(|length| rest.split_off(..length as usize).expect("the lengths fit the words"));
        let start = self.block.neighbors.len() as u32;
        self.masses.extend_from_slice(masses);
        self.groups.extend_from_slice(groups);
        self.block.offsets.extend(ends.iter().map(|end| start + end));
        self.block.neighbors.extend_from_slice(neighbors);
        self.block.weights.extend_from_slice(weights);
    }
}

struct Reader<'a> {
    fine: &'a Shard<'a>,
    masses: &'a [u32],
    groups: Option<&'a [u32]>,
}

impl Reader<'_> {
    /// The own vertices in `tile`.
    fn share(&self, tile: &Range<GlobalId>) -> Range<usize> {
        let halo = &self.fine.halo;
        tile.start.saturating_sub(halo.first) as usize..((tile.end - halo.first) as usize).min(halo.owned)
    }

    fn read(&self, tile: &Range<GlobalId>) -> Rows {
        let (Shard { halo, edges, .. }, vertices) = (self.fine, self.share(tile));
        let room = (edges.offsets()[vertices.end] - edges.offsets()[vertices.start]) as usize;
        let is_weighted = edges.edge_weights().is_some();
        let (mut neighbors, mut weights) = (Array::zeroed(room), Array::zeroed(if is_weighted { room } else { 0 }));
        let (mut offsets, mut end) = (Array::with_capacity(vertices.len() + 1), 0);
        offsets.push(0);
        for vertex in vertices.clone() {
            edges.for_each_edge(vertex, |neighbor, weight| {
                let place = halo.global(neighbor).wrapping_sub(tile.start);
                neighbors[end] = place as u32;
                if is_weighted {
                    weights[end] = weight;
                }
                end += usize::from(place < tile.end - tile.start);
            });
            offsets.push(end as u32);
        }
        neighbors.truncate(end);
        weights.truncate(end);
        Rows {
            block: RowBlock { offsets, neighbors, weights },
            masses: Array::from_slice(&self.masses[vertices.clone()]),
            groups: self.groups.map_or_else(Array::new, |groups| Array::from_slice(&groups[vertices])),
        }
    }
}
