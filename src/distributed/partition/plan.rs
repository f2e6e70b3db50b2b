//! How hard each preset works. Nothing here may depend on the number of ranks.

use crate::Preset;
use crate::partition::refine::Refiner::{Climb, Flows, Jet, Overflow, Overshoot};
use crate::partition::refine::{Effort, Refinement, Refiner};

const ANY: f64 = f64::INFINITY;

/// How to refine one level.
#[derive(Clone, Copy)]
pub(super) struct Work {
    /// How many layers of vertices a band has on each side of a boundary.
    pub depth: usize,
    /// What the serial engine does to a band.
    pub refinement: Refinement,
    /// How many rounds of Jet stand in where bands do not suit.
    pub jet_rounds: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// A graph of this many vertices plus entries is gathered.
    pub gathered_size: u64,
    /// So is one with this many vertices for each part and constraint.
    pub vertices_per_part: u64,
    /// How many partitions of that graph compete, each on a rank of its own if there are enough.
    pub contenders: usize,
    /// Parts are refined together while the rows along their boundaries have no more entries than this.
    pub group_cost: i64,
    /// A sample for rebalancing is split into excerpts of about this many vertices.
    pub sample_size: i64,
    /// An excerpt with more vertices plus entries than this is not made.
    pub largest_excerpt: i64,
    pub coarse: Work,
    pub finest: Work,
}

impl Plan {
    pub fn of(preset: Preset) -> Self {
        let (contenders, coarse, finest) = match preset {
            Preset::Fast => (1, work(2, &[Climb(1)], 0, 2), work(2, &[Climb(1)], 0, 2)),
            Preset::Default => (2, work(2, &[Jet(4), Climb(1)], 0, 4), work(3, &[Overshoot(0), Climb(1)], 1, 4)),
            Preset::Strong => (
                4,
                work(3, &[Jet(8), Climb(1), Flows(1, ANY)], 1, 12),
                work(5, &[Overshoot(0), Overflow(ANY), Climb(3)], 1, 12),
            ),
        };
        Self {
            gathered_size: 1 << 18,
            vertices_per_part: 30,
            contenders,
            group_cost: 1 << 17,
            sample_size: 1 << 16,
            largest_excerpt: 1 << 26,
            coarse,
            finest,
        }
    }
}

fn work(depth: usize, refiners: &'static [Refiner], local_rounds: usize, jet_rounds: usize) -> Work {
    Work {
        depth,
        refinement: Refinement {
            refiners,
            effort: Effort { passes: 1, patience: 0.6, local_rounds, daring: 1.0 },
            flow_allowance: 1.0,
            finest_size: 0,
        },
        jet_rounds,
    }
}
