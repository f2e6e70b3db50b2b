//! How each preset spends its time. The top separators hold most of the operations, and get most of the effort.

use super::minimum_degree::Score;
use super::regroup::Regrouping;
use super::separator::{FAILED, SeparatorPlan};
use crate::{Options, Preset};

/// How hard to work on one ordering.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// The search for the separator of a subgraph with at least `top_share` of the vertices.
    pub top: SeparatorPlan,
    pub top_share: f64,
    /// The search for the others.
    pub lower: SeparatorPlan,
    /// See [`Criterion::penalty`](super::separator::Criterion).
    pub imbalance_penalty: f32,
    /// A leaf may hold this share of the vertices, kept within `leaf_sizes`.
    pub leaf_share: f64,
    pub leaf_sizes: [usize; 2],
    /// The greedy orders tried on each leaf.
    pub scores: &'static [Score],
    pub regrouping: Regrouping,
    /// The greedy orders of the whole graph that may replace the dissection.
    pub rivals: &'static [Score],
    /// They are tried on a graph whose largest separator, squared, is below this share of its vertices. A square grid's
    /// is 1. Among hubs they may win at any size.
    pub thinness: f64,
    /// Where there is no small separator they take as long as the dissection, and are tried only if its largest has
    /// this share of the vertices.
    pub least_knot: f64,
}

/// A [`SeparatorPlan`] as a row of the tables below.
const fn search(
    repeats: usize,
    cluster_sizes: [usize; 3],
    [contenders, growths]: [usize; 2],
    contest_scale: f64,
    passes: usize,
    (bands, band_width): (usize, f32),
) -> SeparatorPlan {
    SeparatorPlan {
        repeats,
        cluster_sizes,
        contenders,
        contest_scale,
        contest_budget: 0.5,
        growths,
        passes,
        bands,
        band_width,
        patch_size: usize::MAX,
        edge_cuts: None,
        is_large_call: false,
    }
}

const fn regrouping(effort: f32) -> Regrouping {
    Regrouping { effort, path_price: 0.01 }
}

impl Plan {
    /// In a graph with hubs a small separator often only cuts off the fringe and leaves the core whole, hence the
    /// higher penalty. The hubs are around every leaf, so that the lower separators hold many operations too.
    #[rustfmt::skip]
    pub fn of(preset: Preset, is_skewed: bool) -> Self {
        use Score::{Degree, Fill, MeanFill};
        let plan = match (preset, is_skewed) {
            //         repeats, clusters, [contenders, growths], contest scale, passes, (bands, width)
            (Preset::Fast, false) => Self {
                top:   search(1, [8, 4, 3], [2, 2], 0.02, 3, (1, 2.0)), top_share: 0.5,
                lower: search(1, [8, 4, 3], [1, 1], 0.02, 3, (0, 2.0)), imbalance_penalty: 1.0,
                leaf_share: 0.07, leaf_sizes: [2000, 5000], scores: &[Fill],
                regrouping: regrouping(0.1), rivals: &[MeanFill], thinness: 0.1, least_knot: FAILED,
            },
            (Preset::Fast, true) => Self {
                top:   search(1, [8, 4, 3], [1, 2], 0.05, 4, (1, 2.0)), top_share: 0.5,
                lower: search(1, [8, 4, 3], [1, 1], 0.02, 3, (0, 2.0)), imbalance_penalty: 1.5,
                leaf_share: 0.01, leaf_sizes: [200, 600], scores: &[Degree],
                regrouping: regrouping(0.1), rivals: &[MeanFill], thinness: 0.1, least_knot: FAILED,
            },
            (Preset::Default, false) => Self {
                top:   search(1, [6, 3, 3], [4, 2], 0.05, 6, (1, 6.0)), top_share: 0.15,
                lower: search(1, [8, 4, 3], [1, 1], 0.05, 4, (1, 2.0)), imbalance_penalty: 1.0,
                leaf_share: 0.02, leaf_sizes: [400, 1000], scores: &[MeanFill],
                regrouping: regrouping(0.3), rivals: &[Degree, MeanFill], thinness: 0.3, least_knot: 0.0,
            },
            (Preset::Default, true) => Self {
                top:   search(1, [4, 3, 2], [4, 2], 0.05, 6, (1, 6.0)), top_share: 0.2,
                lower: search(1, [8, 4, 3], [1, 1], 0.05, 6, (1, 2.0)), imbalance_penalty: 1.5,
                leaf_share: 0.002, leaf_sizes: [200, 300], scores: &[Degree],
                regrouping: regrouping(0.3), rivals: &[Degree, MeanFill], thinness: f64::INFINITY, least_knot: 0.0,
            },
            (Preset::Strong, false) => Self {
                top:   search(3, [4, 3, 2], [4, 3], 0.05, 6, (3, 10.0)), top_share: 0.04,
                lower: search(1, [4, 3, 2], [2, 3], 0.05, 6, (1, 6.0)), imbalance_penalty: 1.0,
                leaf_share: 0.002, leaf_sizes: [100, 200], scores: &[Fill, MeanFill],
                regrouping: regrouping(2.0), rivals: &[Degree, MeanFill], thinness: 0.3, least_knot: 0.0,
            },
            (Preset::Strong, true) => Self {
                top:   search(3, [4, 3, 2], [4, 3], 0.05, 6, (3, 10.0)), top_share: 0.04,
                lower: search(1, [4, 3, 2], [2, 3], 0.05, 6, (1, 6.0)), imbalance_penalty: 1.5,
                leaf_share: 0.002, leaf_sizes: [80, 100], scores: &[MeanFill, Degree],
                regrouping: regrouping(2.0), rivals: &[Degree, MeanFill], thinness: f64::INFINITY, least_knot: 0.0,
            },
        };
        // A cut is only a start, and the strong preset's would take several times as long.
        let edge_cuts = Some(if preset == Preset::Fast { preset } else { Preset::Default });
        // Patches cost one or two percent of the operations, and a narrow flow is soon done without them.
        let patch_size = if preset == Preset::Default { 500 } else { usize::MAX };
        Self { top: SeparatorPlan { edge_cuts, patch_size, ..plan.top }, ..plan }
    }

    /// The plan with the caller's attempts and depth.
    pub fn for_options(mut self, options: &Options) -> Self {
        (self.top, self.lower) = (self.top.attempted(options.attempts), self.lower.attempted(options.attempts));
        if options.shallow {
            // Plain minimum degree is a rival only so that it never takes fewer operations than the default does.
            (self.regrouping.path_price, self.rivals, self.least_knot) = (0.3, &[Score::MeanFill], FAILED);
        }
        self
    }
}
