//! The blocks of consecutive vertices that are clustered side by side.

use super::Rules;
use crate::Graph;
use crate::runtime::{Random, parallel, sample};

/// The share of the edges that may cross between two blocks, which double the speed, and between more.
pub(crate) const CROSSING_TWO_BLOCKS: f32 = 0.25;
const CROSSING_MORE_BLOCKS: f32 = 0.03;
/// The same for halving a block so long that all other threads would wait for it.
const CROSSING_LONG_BLOCKS: f32 = 0.15;
const LEAST_OPEN_BLOCK: usize = 2048;
/// The seams between more would take longer to list than the blocks to cluster.
const MOST_BLOCKS: usize = 128;

/// How finely to cut.
struct Fineness {
    /// For seams to be sewn, the share of the edges that may cross between two blocks, and between more.
    crossing: [f32; 2],
    least_sewn_block: usize,
    long_block: usize,
}

/// Short blocks cost a few tenths of a percent of the cut, and only a large call has the threads for them.
const FOR_FEW_THREADS: Fineness = Fineness { crossing: [0.06, 0.15], least_sewn_block: 2048, long_block: 50_000 };
const FOR_MANY_THREADS: Fineness = Fineness { crossing: [0.15, 0.3], least_sewn_block: 512, long_block: 25_000 };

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
        let Fineness { crossing, least_sewn_block, long_block } =
            if rules.is_large_call { FOR_MANY_THREADS } else { FOR_FEW_THREADS };
        let halved = |times: usize| n.div_ceil(1 << times).max(1);
        // Each look misses the cache, so a wide team takes all that may be needed at once.
        let looks = if parallel::is_wide() { (n / least_sewn_block).clamp(1, MOST_BLOCKS).ilog2() } else { 0 };
        let known = parallel::map(looks as usize, |times| crossing_share(graph, halved(times + 1)));
        let crossing_after =
            |times: usize| known.get(times - 1).copied().unwrap_or_else(|| crossing_share(graph, halved(times)));
        let sews_seams = may_sew && n >= 2 * least_sewn_block && crossing_after(1) <= crossing[0];
        let tolerance = |length: usize| match length {
            _ if length == n => CROSSING_TWO_BLOCKS,
            _ if sews_seams => crossing[1],
            _ if length >= long_block => CROSSING_LONG_BLOCKS,
            _ => CROSSING_MORE_BLOCKS,
        };
        let least = if sews_seams { least_sewn_block } else { LEAST_OPEN_BLOCK }.max(n / MOST_BLOCKS);
        let may_halve =
            |times: usize| halved(times) / 2 >= least && crossing_after(times + 1) <= tolerance(halved(times));
        let length = halved((0..).take_while(|&times| may_halve(times)).count());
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
    const SAMPLES: usize = 128;
    let (mut edges, mut crossing) = (1, 0);
    for vertex in sample(SAMPLES, graph.vertex_count()) {
        let start = (vertex / length * length) as u32;
        let neighbors = graph.neighbors(vertex).iter().take(32);
        edges += neighbors.len();
        crossing += neighbors.filter(|&&neighbor| neighbor.wrapping_sub(start) as usize >= length).count();
    }
    crossing as f32 / edges as f32
}
