//! What each preset does, for each kind of graph.

use crate::Preset;
use crate::multilevel::coarsen::Clusters::{self, Grown, Propagated};
use crate::partition::refine::Effort;
use crate::partition::refine::Refiner::{self, Anneal, Climb, Drafts, Flows, Jet, Overdraft, Overflow, Overshoot};

/// Beside parts of this many vertices the first bisections cost little, and are worth a contest each.
const LARGE_PART: usize = 5000;

/// A preset for one kind of graph. Its columns are the plans for two parts, for more, and for the first bisections;
/// [`Plan`](super::Plan) explains its rows.
pub(super) struct Table {
    pub clusters: [Clusters; 3],
    pub vertices_per_part: [usize; 3],
    pub coarsest_scale: [f64; 3],
    pub contenders: [usize; 3],
    pub contest_scale: [f64; 3],
    pub contest_budget: [f64; 3],
    pub growths: [usize; 3],
    pub coarse: [&'static [Refiner]; 3],
    pub coarse_effort: [Effort; 3],
    pub finest: [&'static [Refiner]; 3],
    pub finest_effort: [Effort; 3],
    pub population: [usize; 3],
    /// Replaces that of each effort.
    pub daring: f32,
    pub polishing_cycles: usize,
    pub volume_sweeps: usize,
}

/// What the tables depend on, beside the kind of graph.
#[derive(Clone, Copy)]
pub(super) struct Traits {
    /// Clusters of six tile a plane grid, and suit duals and roads. Where degrees are higher, cubes of eight do.
    pub first_size: usize,
    pub part_size: usize,
    pub has_many_parts: bool,
    /// A small graph has many near-best bisections of different shapes, and each costs little to find. A large one
    /// gains more from work on its coarse levels, which cost little beside the finest.
    pub is_small: bool,
    pub has_one_weight: bool,
}

const ANY: f64 = f64::INFINITY;

pub(super) const fn effort(passes: usize, patience: f32, local_rounds: usize) -> Effort {
    Effort { passes, patience, local_rounds, daring: 1.0 }
}

#[rustfmt::skip]
pub(super) fn for_meshes(preset: Preset, traits: Traits) -> Table {
    let Traits { first_size, part_size, has_many_parts, is_small, has_one_weight } = traits;
    match preset {
        Preset::Fast => Table {
            clusters:          [Grown([first_size, 4, 3]), Grown([first_size, 4, 3]), Grown([2, 2, 2])],
            vertices_per_part: [30,                 20,                 8],
            coarsest_scale:    [0.0,                0.002,              0.0],
            contenders:        [4,                  1,                  1],
            contest_scale:     [0.012,              0.015,              0.015],
            contest_budget:    [0.25,               0.25,               0.25],
            growths:           [2,                  1,                  2],
            coarse:            [if is_small { &[Climb(1)] } else { &[Climb(1), Flows(1, 0.2)] }, &[Climb(1)], &[Climb(1)]],
            coarse_effort:     [effort(2, 0.3, 0),  effort(1, 0.3, 1),  effort(1, 0.3, 0)],
            finest:            [&[Climb(1), Flows(1, 0.03)], &[Climb(1)], &[Climb(1)]],
            finest_effort:     [effort(2, 0.5, 1),  effort(1, 0.3, 1),  effort(1, 0.3, 0)],
            population:        [1,                  1,                  1],
            daring: 0.75,
            polishing_cycles: 1,
            volume_sweeps: 1,
        },
        // No one bisection decides the cut of many parts, and large ones have many levels on which to take shape. So two whole
        // starts compete side by side, in place of a contest in each bisection and of half the rounds of annealing. The finest
        // level's pairs would take up to half of the span in turns, and are drafted.
        Preset::Default if has_many_parts && part_size >= LARGE_PART && !is_small && has_one_weight => {
            let mut table = for_meshes(preset, Traits { has_many_parts: false, ..traits });
            (table.contenders[1], table.contenders[2]) = (2, 1);
            (table.contest_scale[1], table.contest_budget[1]) = (0.0, 0.03);
            table.coarse[1] = &[Anneal(0.06, 6), Climb(1)];
            table.finest[1] = &[Overshoot(6), Overdraft(0.15), Drafts];
            table
        }
        Preset::Default => Table {
            clusters:          [Grown([first_size, 3, 2]), Grown([first_size, 3, 2]), Grown([2, 2, 2])],
            vertices_per_part: [30,                 22,                 8],
            coarsest_scale:    [0.0,                0.003,              0.0],
            contenders:        [6,                  1,                  if part_size < LARGE_PART { 1 } else { 3 }],
            contest_scale:     [if is_small { 0.018 } else { 0.008 }, 0.015, 0.5],
            contest_budget:    [if is_small { 0.6 } else { 0.2 }, 0.25,  1.0],
            growths:           [4,                  1,                  3],
            coarse:            [if is_small { &[Climb(1)] } else { &[Climb(1), Flows(1, 0.4)] }, &[Anneal(0.12, 12), Climb(1)], &[Climb(1)]],
            coarse_effort:     [effort(1, 0.5, usize::from(!is_small)), effort(1, 0.15, 1), effort(1, 0.3, 0)],
            finest:            if is_small {
                               [&[Overflow(0.15), Climb(1), Flows(1, 0.15)], &[Overshoot(6), Overflow(0.5), Climb(2)], &[Climb(1)]] } else {
                               [&[Climb(1), Flows(1, 0.15)], &[Overshoot(6), Overflow(0.15), Climb(2)], &[Climb(1)]] },
            finest_effort:     [effort(2, 0.7, 2),  effort(1, 0.2, 1),  effort(1, 0.3, 1)],
            population:        [1,                  1,                  1],
            daring: 0.75,
            polishing_cycles: 2,
            volume_sweeps: 2,
        },
        Preset::Strong => {
            let small = Table {
                clusters:          [Grown([4, 2, 2]),   Grown([8, 3, 2]),   Grown([2, 2, 2])],
                vertices_per_part: [30,                 22,                 8],
                coarsest_scale:    [0.0,                0.005,              0.0],
                contenders:        [6,                  1,                  1],
                contest_scale:     [0.05,               0.02,               0.3],
                contest_budget:    [0.25,               0.25,               1.0],
                growths:           [4,                  1,                  4],
                coarse:            [&[Climb(1)],        &[Anneal(0.5, 12), Climb(1)], &[Climb(1)]],
                coarse_effort:     [effort(2, 0.5, 1),  effort(1, 0.3, 1),  effort(2, 0.3, 0)],
                finest:            [&[Overshoot(0), Climb(1), Flows(2, 2.0)], &[Overshoot(6), Overflow(1.0), Climb(2)], &[Climb(1)]],
                finest_effort:     [effort(2, 0.5, 1),  effort(1, 0.3, 1),  effort(1, 0.3, 1)],
                population:        [6,                  6,                  1],
                daring: 1.0,
                polishing_cycles: 4,
                volume_sweeps: 4,
            };
            if is_small { small } else { Table {
                clusters:          [Grown([4, 2, 2]),   Grown([6, 3, 2]),   Grown([2, 2, 2])],
                contenders:        [6,                  3,                  2],
                contest_scale:     [0.04,               0.02,               0.3],
                contest_budget:    [0.5,                0.25,               1.0],
                coarse:            [&[Jet(2), Climb(1), Flows(1, 0.4)], &[Anneal(2.5, 12), Overflow(1.0), Climb(2)], &[Climb(1)]],
                finest:            [&[Overshoot(0), Climb(1), Flows(2, ANY)], &[Overshoot(6), Overflow(ANY), Climb(3)], &[Climb(1)]],
                finest_effort:     [effort(2, 1.0, 3),  effort(1, 1.0, 1),  effort(1, 0.3, 1)],
                population:        [2,                  2,                  1],
                ..small
            } }
        }
    }
}

/// Coarse levels keep most of their edges and nearly every vertex is on the boundary, so anything repeated is dear.
#[rustfmt::skip]
pub(super) fn for_skewed_degrees(preset: Preset, traits: Traits) -> Table {
    let Traits { is_small, has_one_weight, .. } = traits;
    let mass = if is_small { 8 } else { 16 };
    // Once clusters are whole communities, propagation merges them almost at random, and bisections choose better.
    let coarsest = if is_small { 0.01 } else { 0.03 };
    match preset {
        Preset::Fast => Table {
            clusters:          [Propagated(16),     Propagated(16),     Grown([3, 3, 3])],
            vertices_per_part: [12,                 15,                 8],
            coarsest_scale:    [0.0,                coarsest,           0.0],
            contenders:        [1,                  1,                  1],
            contest_scale:     [0.004,              0.015,              0.015],
            contest_budget:    [0.1,                0.25,               0.25],
            growths:           [4,                  1,                  2],
            coarse:            [&[Jet(1), Climb(1)], if has_one_weight { &[Jet(2)] } else { &[Jet(1), Climb(1)] }, &[Climb(1)]],
            coarse_effort:     [effort(1, 0.05, 0), effort(1, 0.05, 0), effort(1, 0.1, 0)],
            finest:            [&[Climb(1), Flows(1, 1.0)], if has_one_weight { &[Jet(1)] } else { &[Jet(1), Climb(1)] }, &[Climb(1)]],
            finest_effort:     [effort(1, 0.05, 0), effort(1, 0.05, 0), effort(1, 0.1, 0)],
            population:        [1,                  1,                  1],
            daring: 0.75,
            polishing_cycles: 1,
            volume_sweeps: 1,
        },
        // Several weights are hard to balance with few coarse vertices.
        Preset::Default if !has_one_weight => Table {
            vertices_per_part: [12,                 25,                 8],
            coarsest_scale:    [0.0,                0.0,                0.0],
            growths:           [6,                  1,                  4],
            ..for_skewed_degrees(preset, Traits { has_one_weight: true, ..traits })
        },
        Preset::Default => Table {
            clusters:          [Propagated(mass),   Propagated(mass),   Grown([2, 2, 2])],
            vertices_per_part: [12,                 20,                 8],
            coarsest_scale:    [0.0,                coarsest,           0.0],
            contenders:        [if is_small { 4 } else { 2 }, 1, 1],
            contest_scale:     [0.03,               0.015,              0.015],
            contest_budget:    [0.6,                0.25,               0.25],
            growths:           [6,                  1,                  6],
            coarse:            if is_small {
                               [&[Jet(3), Climb(1)], &[Jet(3), Climb(1)], &[Climb(1)]] } else {
                               [&[Jet(2), Climb(1)], &[Jet(3)],          &[Climb(1)]] },
            coarse_effort:     [effort(1, 0.05, 0), effort(1, 0.05, 0), effort(1, 0.1, 0)],
            finest:            [if is_small { &[Jet(1), Climb(1), Flows(1, 1.0)] } else { &[Jet(2), Flows(1, 1.0)] }, &[Jet(2), Climb(1), Flows(1, 1.0)], &[Climb(1)]],
            finest_effort:     [effort(2, 0.05, 1), effort(1, 0.1, 0),  effort(1, 0.1, 0)],
            population:        [1,                  1,                  1],
            daring: 0.75,
            polishing_cycles: 2,
            volume_sweeps: 2,
        },
        Preset::Strong => Table {
            clusters:          [Propagated(12),     Propagated(16),     Grown([2, 2, 2])],
            vertices_per_part: [12,                 20,                 8],
            coarsest_scale:    [0.0,                coarsest,           0.0],
            contenders:        [4,                  1,                  1],
            contest_scale:     [0.025,              0.03,               0.3],
            contest_budget:    [0.25,               0.25,               1.0],
            growths:           [6,                  1,                  4],
            coarse:            [&[Jet(4), Climb(1)], if is_small { &[Jet(3), Climb(1)] } else { &[Jet(7), Climb(1)] }, &[Climb(1)]],
            coarse_effort:     [effort(2, 0.1, 0),  effort(1, 0.1, 0),  effort(2, 0.3, 0)],
            finest:            [&[Jet(3), Climb(1), Flows(1, 1.0)], if is_small { &[Jet(2), Climb(1), Flows(1, 1.0)] } else { &[Jet(4), Climb(2)] }, &[Climb(1)]],
            finest_effort:     [effort(2, 0.05, 1), effort(1, 0.1, 1),  effort(2, 0.3, 0)],
            population:        if is_small { [6, 6, 1] } else { [4, 3, 1] },
            daring: 1.0,
            polishing_cycles: 4,
            volume_sweeps: 4,
        },
    }
}
