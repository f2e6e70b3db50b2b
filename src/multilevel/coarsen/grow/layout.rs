//! The blocks of consecutive vertices that are clustered side by side.

use super::Rules;
use crate::Graph;
use crate::runtime::{Random, mix};

/// The share of the edges that may cross between two blocks, which double the speed, and between more.
pub(crate) const CROSSING_TWO_BLOCKS: f32 = 0.25;
const CROSSING_MORE_BLOCKS: f32 = 0.03;
/// The same for halving a block so long that all other threads would wait for it.
const CROSSING_LONG_BLOCKS: f32 = 0.15;
const LONG_BLOCK: usize = 50_000;
/// Seams are sewn if at most this share of the edges cross the first, which one thread sews, and that share all.
const CROSSING_FIRST_SEAM: f32 = 0.06;
const CROSSING_SEAMS: f32 = 0.15;
const LEAST_BLOCK: usize = 2048;
const MOST_BLOCKS: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// The length of the blocks, and by how much the first is shorter.
    length: usize,
    shift: usize,
    vertex_count: usize,
    /// Whether a seed with a neighbour in another block waits for both blocks to be done. If not, no cluster crosses.
    pub sews_seams: bool,
}

impl Layout {
    /// The shortest blocks that few edges cross. A numbering without locality gets one block.
    pub fn of(graph: &Graph<u32>, rules: &Rules, may_sew: bool) -> Self {
        let n = graph.vertex_count();
        let sews_seams = may_sew && n >= 2 * LEAST_BLOCK && crossing_share(graph, n.div_ceil(2)) <= CROSSING_FIRST_SEAM;
        let tolerance = |length: usize| match length {
            _ if length == n => CROSSING_TWO_BLOCKS,
            _ if sews_seams => CROSSING_SEAMS,
            LONG_BLOCK.. => CROSSING_LONG_BLOCKS,
            _ => CROSSING_MORE_BLOCKS,
        };
        let mut length = n.max(1);
        while length / 2 >= LEAST_BLOCK.max(n / MOST_BLOCKS)
            && crossing_share(graph, length.div_ceil(2)) <= tolerance(length)
        {
            length = length.div_ceil(2);
        }
        // An open seam that stayed in place from level to level would look like a cheaper cut than it is.
        let wanders = length < n && rules.masses.is_some() && !sews_seams;
        let shift = if wanders { length - 1 - Random::new(rules.seed).below(length) } else { 0 };
        Self { length, shift, vertex_count: n, sews_seams }
    }

    pub fn block_count(self) -> usize {
        (self.vertex_count + self.shift).div_ceil(self.length).max(1)
    }

    /// The first vertex of `block`, which may be the one after the last.
    #[inline]
    pub fn start(self, block: usize) -> usize {
        (block * self.length).saturating_sub(self.shift).min(self.vertex_count)
    }

    #[inline]
    pub fn block_of(self, vertex: usize) -> usize {
        (vertex + self.shift) / self.length
    }
}

/// The share of the edges that join different blocks of `length` vertices, judged by a sample.
pub(crate) fn crossing_share(graph: &Graph<u32>, length: usize) -> f32 {
    const SAMPLES: u64 = 128;
    let (mut edges, mut crossing) = (1, 0);
    for vertex in (0..SAMPLES).map(|sample| (mix(0, sample) % graph.vertex_count() as u64) as usize) {
        let start = (vertex / length * length) as u32;
        let neighbors = graph.neighbors(vertex).iter().take(32);
        edges += neighbors.len();
        crossing += neighbors.filter(|&&neighbor| neighbor.wrapping_sub(start) as usize >= length).count();
    }
    crossing as f32 / edges as f32
}
