//! How each preset assembles the phases. Every tuning figure of the engine that depends on the preset is here.

use super::refine::{Effort, Refinement};
use crate::Preset;
use crate::knob;

/// How hard to work on one bisection or k-way partition.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    /// The cluster sizes of the first coarsening steps; the last holds for the rest.
    pub cluster_sizes: [usize; 3],
    /// Rounds of label propagation in each coarsening step of a graph with skewed degrees.
    pub propagation_rounds: usize,
    /// Coarsening stops at this many vertices for each part.
    pub vertices_per_part: usize,
    /// It also stops at this fraction of the vertices.
    pub coarsest_scale: f64,
    /// How many independent partitions of a middling level compete.
    pub contenders: usize,
    /// That level has this fraction of the vertices.
    pub contest_scale: f64,
    /// Contenders drop out on the way up, so that those left have at most this fraction of the vertices in all.
    pub contest_budget: f64,
    /// How many bisections of the coarsest graph each contender grows.
    pub growths: usize,
    /// How to refine the coarse levels, and the finest.
    pub coarse: Refinement,
    pub finest: Refinement,
    /// How many whole partitions are made and combined.
    pub population: usize,
    /// How many further cycles the best of them gets.
    pub cycles: usize,
}

/// The plans of a preset.
#[derive(Clone, Copy)]
pub(crate) struct Plans {
    /// For two parts.
    pub bisection: Plan,
    /// For more parts.
    pub k_way: Plan,
    /// For the bisections that give a k-way partition its start.
    pub initial: Plan,
    /// How many cycles a caller's partition gets.
    pub polishing_cycles: usize,
    /// How many sweeps lower the communication volume.
    pub volume_sweeps: usize,
}

impl Plans {
    pub fn of(_preset: Preset, _is_skewed: bool, _constraints: usize) -> Self {
        let two_way = Effort {
            passes: knob!("PASSES", 2),
            patience: knob!("PAT", 0.3),
            local_rounds: knob!("LROUNDS", 0),
            local_patience: knob!("LPAT", 25),
        };
        let refinement = Refinement {
            sweeps: knob!("SWEEPS", 2),
            two_way,
            jet_rounds: knob!("JR", 4),
            jet_patience: knob!("JP", 3),
            flow_sweeps: knob!("FLOW", 0),
            corridor_width: knob!("CW", 6.0),
        };
        let finest = Refinement {
            sweeps: knob!("FSWEEPS", refinement.sweeps),
            jet_rounds: knob!("FJR", refinement.jet_rounds),
            flow_sweeps: knob!("FFLOW", 0),
            two_way: Effort {
                passes: knob!("FPASSES", two_way.passes),
                patience: knob!("FPAT", two_way.patience),
                local_rounds: knob!("FLROUNDS", two_way.local_rounds),
                ..two_way
            },
            ..refinement
        };
        let k_way = Plan {
            cluster_sizes: [knob!("S0", 4), knob!("S1", 4), knob!("S2", 2)],
            propagation_rounds: knob!("LPR", 1),
            vertices_per_part: knob!("VPP", 40),
            coarsest_scale: knob!("KMIN", 0.005),
            contenders: knob!("KC", 1),
            contest_scale: knob!("KCS", 0.03),
            contest_budget: knob!("KCB", 0.25),
            growths: 0,
            coarse: refinement,
            finest,
            population: knob!("POP", 1),
            cycles: knob!("CYC", 0),
        };
        let two_way = Effort {
            passes: knob!("BPASSES", 4),
            patience: knob!("BPAT", 0.5),
            local_rounds: knob!("BLROUNDS", 0),
            ..two_way
        };
        let bisection = Plan {
            vertices_per_part: knob!("BVPP", 20),
            coarsest_scale: 0.0,
            contenders: knob!("BC", 4),
            contest_scale: knob!("BCS", 0.03),
            contest_budget: knob!("BCB", 0.25),
            growths: knob!("BG", 3),
            coarse: Refinement { two_way, flow_sweeps: knob!("BFLOW", 0), ..refinement },
            finest: Refinement { two_way, flow_sweeps: knob!("BFFLOW", 0), ..finest },
            population: knob!("BPOP", 1),
            ..k_way
        };
        let refinement = Refinement {
            two_way: Effort { passes: knob!("IPASSES", 2), patience: knob!("IPAT", 0.3), local_rounds: 0, ..two_way },
            flow_sweeps: 0,
            ..refinement
        };
        let initial = Plan {
            cluster_sizes: [knob!("IS", 2); 3],
            vertices_per_part: knob!("IVPP", 15),
            contenders: knob!("IC", 2),
            contest_scale: knob!("ICS", 0.3),
            contest_budget: knob!("ICB", 1.0),
            growths: knob!("IG", 2),
            coarse: refinement,
            finest: refinement,
            population: 1,
            cycles: 0,
            ..bisection
        };
        Self { bisection, k_way, initial, polishing_cycles: knob!("POLISH", 2), volume_sweeps: knob!("VSWEEPS", 2) }
    }
}
