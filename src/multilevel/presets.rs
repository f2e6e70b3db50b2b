//! How each preset assembles the phases, for each kind of graph.

use super::refine::{Effort, Refinement};
use crate::Preset;
use crate::coarsen::{Clusters, WeightedGraph};

/// How hard to work on one bisection or k-way partition.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    pub clusters: Clusters,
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
    /// For two parts, how many bisections of the coarsest graph each contender grows.
    pub growths: usize,
    /// How to refine the coarse levels, and the finest.
    pub coarse: Refinement,
    pub finest: Refinement,
    /// How many whole partitions are made and bred into one.
    pub population: usize,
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
    pub fn of(preset: Preset, graph: &WeightedGraph, is_skewed: bool) -> Self {
        let constraints = graph.weights.constraints();
        let mut plans = match preset {
            Preset::Fast => Self::fast(),
            Preset::Default => Self::standard(),
            Preset::Strong => Self::strong(graph.graph.size()),
        };
        if is_skewed {
            plans.adapt_to_skewed_degrees(preset, constraints);
        }
        if constraints > 1 {
            plans.adapt_to_several_constraints();
        }
        plans
    }

    fn fast() -> Self {
        let refinement = climbing(1, Effort { passes: 1, patience: 0.2, local_rounds: 0 });
        let k_way = Plan {
            clusters: Clusters::Grown([8, 4, 3]),
            vertices_per_part: 20,
            coarsest_scale: 0.002,
            contenders: 1,
            contest_scale: 0.015,
            contest_budget: 0.25,
            growths: 1,
            coarse: refinement,
            finest: refinement,
            population: 1,
        };
        let refinement = climbing(1, Effort { passes: 2, patience: 0.3, local_rounds: 0 });
        let simple = Plan { coarsest_scale: 0.0, coarse: refinement, finest: refinement, ..k_way };
        Self {
            bisection: Plan { contenders: 2, growths: 2, ..simple },
            k_way,
            initial: Plan { clusters: Clusters::Grown([2; 3]), vertices_per_part: 15, ..simple },
            polishing_cycles: 1,
            volume_sweeps: 1,
        }
    }

    fn standard() -> Self {
        let Self { bisection, k_way, initial, .. } = Self::fast();
        let clusters = Clusters::Grown([6, 2, 2]);
        let whole = Effort { passes: 1, patience: 0.3, local_rounds: 0 };
        let local = Effort { local_rounds: 1, ..whole };
        let thorough = climbing(1, Effort { passes: 2, patience: 0.5, local_rounds: 1 });
        Self {
            bisection: Plan {
                clusters,
                contenders: 4,
                contest_scale: 0.05,
                coarse: thorough,
                finest: thorough,
                ..bisection
            },
            k_way: Plan {
                clusters,
                vertices_per_part: 30,
                coarsest_scale: 0.005,
                coarse: climbing(2, whole),
                finest: climbing(2, local),
                ..k_way
            },
            initial: Plan { growths: 2, ..initial },
            polishing_cycles: 2,
            volume_sweeps: 2,
        }
    }

    fn strong(size: usize) -> Self {
        // A small graph has many near-best bisections of different shapes, and each costs little to find.
        let population = if size <= 2_000_000 { 7 } else { 2 };
        let Self { bisection, k_way, initial, .. } = Self::standard();
        let clusters = Clusters::Grown([4, 2, 2]);
        let with_flows = |flow_sweeps, plan: Plan| Refinement { flow_sweeps, ..plan.finest };
        Self {
            bisection: Plan {
                clusters,
                contenders: 6,
                contest_scale: 0.1,
                coarse: with_flows(1, bisection),
                finest: with_flows(2, bisection),
                population,
                ..bisection
            },
            k_way: Plan {
                clusters,
                contenders: 3,
                contest_scale: 0.03,
                coarse: with_flows(1, k_way),
                finest: with_flows(1, k_way),
                population: 2,
                ..k_way
            },
            initial: Plan { contenders: 2, contest_scale: 0.3, contest_budget: 1.0, ..initial },
            polishing_cycles: 4,
            volume_sweeps: 4,
        }
    }

    /// Coarse levels keep most of their edges and nearly every vertex is on the boundary, so anything repeated is dear.
    fn adapt_to_skewed_degrees(&mut self, preset: Preset, constraints: usize) {
        let (jet_rounds, contenders) = match preset {
            Preset::Fast => (1, 1),
            Preset::Default => (2, 2),
            Preset::Strong => (6, 4),
        };
        let is_strong = preset == Preset::Strong;
        let brief = Effort { passes: contenders, patience: 0.05, local_rounds: 0 };
        let k_way = Refinement { jet_rounds, ..climbing(usize::from(is_strong || constraints > 1), brief) };
        let bisection = Refinement { jet_rounds: if is_strong { jet_rounds } else { 0 }, ..climbing(1, brief) };
        let clusters = Clusters::Propagated;
        self.k_way = Plan { clusters, coarse: k_way, finest: k_way, ..self.k_way };
        let contest_scale = self.bisection.contest_scale / 4.0;
        self.bisection = Plan {
            clusters,
            contenders,
            contest_scale,
            contest_budget: 0.1,
            coarse: bisection,
            finest: bisection,
            ..self.bisection
        };
        self.initial.clusters = clusters;
    }

    /// Few bisections balance every weight, and refinement has little freedom, so the start matters more.
    fn adapt_to_several_constraints(&mut self) {
        let thorough = climbing(1, Effort { passes: 3, patience: 1.0, local_rounds: 0 });
        for plan in [&mut self.bisection, &mut self.initial] {
            plan.growths *= 2;
            plan.coarse.two_way = thorough.two_way;
        }
        self.initial.finest = thorough;
        self.initial.contenders += 1;
        self.initial.contest_scale = 0.3;
        self.k_way.contenders += 1;
    }
}

fn climbing(sweeps: usize, two_way: Effort) -> Refinement {
    Refinement { jet_rounds: 0, sweeps, two_way, flow_sweeps: 0 }
}
