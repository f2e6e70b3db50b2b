//! How each preset spends its time. The top separators hold most of the operations, and get most of the effort.

use super::minimum_degree::Score;
use super::separator::Search;
use crate::Preset;
use crate::knob;

/// How hard to work on one ordering.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// The search for the separator of a subgraph with at least `top_share` of the vertices.
    pub top: Search,
    pub top_share: f64,
    /// The search for the others.
    pub lower: Search,
    /// A leaf may hold this share of the vertices, kept within `leaf_sizes`.
    pub leaf_share: f64,
    pub leaf_sizes: [usize; 2],
    /// The greedy orders tried on each leaf.
    pub scores: &'static [Score],
    /// A subgraph of up to this many vertices is also ordered greedily, and the cheaper order kept.
    pub challenged_size: usize,
    /// The same for the whole graph.
    pub rivalled_size: usize,
}

impl Plan {
    pub fn of(_preset: Preset, is_skewed: bool) -> Self {
        let top = Search {
            repeats: knob!("NREP", 1),
            cluster_sizes: [knob!("NS0", 4), knob!("NS1", 3), knob!("NS2", 2)],
            contenders: knob!("NC", 4),
            contest_scale: knob!("NCS", 0.05),
            contest_budget: knob!("NCB", 0.5),
            growths: knob!("NG", 3),
            passes: knob!("NPASS", 6),
            bands: knob!("NB", 2),
            band_width: knob!("NBW", 6.0),
        };
        let lower = Search {
            repeats: 1,
            contenders: knob!("LC", 1),
            growths: knob!("LG", 3),
            bands: knob!("LB", 0),
            contest_budget: knob!("LCB", 0.5),
            ..top
        };
        let scores: &[Score] = match knob!("SCORE", 2) {
            0 => &[Score::Degree],
            1 => &[Score::MeanFill],
            2 => &[Score::Fill],
            3 => &[Score::Fill, Score::MeanFill],
            _ => &[Score::Fill, Score::MeanFill, Score::Degree],
        };
        let plan = Self {
            top,
            top_share: knob!("TOP", 0.04),
            lower,
            leaf_share: knob!("LEAFS", 0.002),
            leaf_sizes: [knob!("LEAF", 200), knob!("LEAFMAX", 2000)],
            scores,
            challenged_size: knob!("CHAL", 0),
            rivalled_size: knob!("RIVAL", 0),
        };
        if is_skewed {
            Self {
                leaf_share: knob!("SLEAF", 0.3),
                leaf_sizes: [200, usize::MAX],
                rivalled_size: usize::MAX,
                scores: if knob!("SDEG", 1) == 1 { &[Score::MeanFill, Score::Degree] } else { &[Score::MeanFill] },
                top: Search { bands: knob!("SNB", 0), contenders: knob!("SNC", 2), ..top },
                ..plan
            }
        } else {
            plan
        }
    }
}
