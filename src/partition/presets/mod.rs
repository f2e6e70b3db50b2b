//! How each preset assembles the phases, for each kind of graph.

mod tables;

use tables::{Traits, effort, for_meshes, for_skewed_degrees};

use super::refine::Refiner::{Climb, Flows, Overshoot};
use super::refine::{Effort, Refinement};
use super::state::Instance;
use crate::graph::WeightedGraph;
use crate::multilevel::coarsen::Clusters::{self, Grown};
use crate::multilevel::coarsen::{Shape, is_large};
use crate::{Objective, Preset};

/// From this many parts on, each bisection makes a small share of the cut.
pub(crate) const MANY_PARTS: usize = 32;
/// A smaller graph is bisected too soon for haste to save anything.
const LEAST_HASTY_SIZE: usize = 25_000;
/// From this mean degree on, a small graph has too many edges between blocks for them to be grown side by side.
const LONG_ROW: usize = 8;
/// The share of their patience that searches keep in a top bisection.
const HASTY_PATIENCE: f32 = 0.3;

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
    /// Contenders drop out on the way up, so that those left have at most this fraction of the graph's size in all.
    pub contest_budget: f64,
    /// For two parts, how many bisections of the coarsest graph each contender grows.
    pub growths: usize,
    /// How to refine the coarse levels, and the finest.
    pub coarse: Refinement,
    pub finest: Refinement,
    /// The most whole partitions that are made and bred into one.
    pub population: usize,
    /// Whether the boundary of a large graph is searched in stretches, side by side.
    pub has_stretches: bool,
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
    /// For the bisections of the whole graph that make one of a k-way population, on a large mesh. They find long
    /// straight cuts, which refinement of all parts together does not.
    pub recursive: Option<Plan>,
    /// How many cycles a caller's partition gets.
    pub polishing_cycles: usize,
    /// How many sweeps lower the communication volume.
    pub volume_sweeps: usize,
    /// See [`Coarsening::is_large_call`](crate::multilevel::coarsen::Coarsening).
    pub is_large_call: bool,
}

impl Plans {
    pub fn of(preset: Preset, instance: Instance, shape: Shape, objective: Objective) -> Self {
        let graph = &instance.graph.edges;
        let traits = Traits {
            first_size: if 2 * graph.adjacency().len() > 9 * graph.vertex_count() { 8 } else { 6 },
            part_size: graph.vertex_count() / instance.goal.parts,
            has_many_parts: instance.goal.parts >= MANY_PARTS,
            is_small: graph.size() <= 2_000_000,
            has_one_weight: instance.goal.constraints == 1,
        };
        let table =
            if shape == Shape::Skewed { for_skewed_degrees(preset, traits) } else { for_meshes(preset, traits) };
        let refinement = |refiners, effort| Refinement {
            refiners,
            effort: Effort { daring: table.daring, ..effort },
            // Where the edges have weights of their own, a flow takes at least twice as long.
            flow_allowance: if graph.edge_weights().is_some() { 0.5 } else { 1.0 },
            finest_size: graph.size(),
        };
        let [bisection, k_way, initial] = [0, 1, 2].map(|column| Plan {
            clusters: match table.clusters[column] {
                Grown(sizes) if shape == Shape::Simplicial && column < 2 => Clusters::Stars(sizes),
                clusters => clusters,
            },
            vertices_per_part: table.vertices_per_part[column],
            coarsest_scale: table.coarsest_scale[column],
            contenders: table.contenders[column],
            contest_scale: table.contest_scale[column],
            contest_budget: table.contest_budget[column],
            growths: table.growths[column],
            coarse: refinement(table.coarse[column], table.coarse_effort[column]),
            finest: refinement(table.finest[column], table.finest_effort[column]),
            population: table.population[column],
            has_stretches: column < 2 && shape != Shape::Skewed,
        });
        let mut plans = Self {
            bisection,
            k_way,
            initial,
            recursive: (k_way.population > 1 && shape != Shape::Skewed && !traits.is_small).then(|| {
                Self::of(Preset::Default, instance, shape, objective)
                    .for_recursion(Preset::Default, shape, instance.goal.constraints)
                    .bisection
            }),
            polishing_cycles: table.polishing_cycles,
            volume_sweeps: table.volume_sweeps,
            is_large_call: is_large(graph),
        };
        if instance.goal.constraints > 1 {
            plans.adapt_to_several_weights(shape);
        }
        if objective == Objective::Volume && shape != Shape::Skewed {
            // The search for a small volume comes next, and has no use for the last percent of the cut.
            let finest = &mut plans.k_way.finest;
            (finest.refiners, finest.effort) = (&[Overshoot(2), Climb(1)], effort(1, 0.3, 0));
        }
        plans
    }

    /// The plans for making more than two parts by bisections. There are many of those, and refinement of all the parts
    /// together follows, so each gets less.
    pub fn for_recursion(mut self, preset: Preset, shape: Shape, constraints: usize) -> Self {
        let plan = &mut self.bisection;
        if preset == Preset::Default {
            plan.contenders = plan.contenders.div_ceil(2).max(2);
            // The subgraphs are small, and so need a larger share of their vertices to tell contenders apart.
            (plan.contest_scale, plan.contest_budget) = (plan.contest_scale.max(0.03), 0.2);
            plan.coarse.effort.passes = plan.coarse.effort.passes.max(2);
            plan.finest.refiners = match (shape, constraints) {
                (Shape::Skewed, 1) => &[Climb(1)],
                (Shape::Skewed, _) => plan.finest.refiners,
                _ => &[Climb(1), Flows(1, 0.05)],
            };
            plan.coarse.refiners = if shape == Shape::Skewed { &[Climb(1)] } else { plan.coarse.refiners };
        }
        self
    }

    /// The plans for `graph`, in one of the first bisections that give many parts their start. A large call takes those
    /// in fewer levels and, where one weight leaves the balance easy, with shorter searches.
    pub fn for_top_bisections(mut self, graph: &WeightedGraph) -> Self {
        if !self.is_large_call || graph.edges.size() < LEAST_HASTY_SIZE {
            return self;
        }
        let Plan { clusters, coarse, finest, .. } = &mut self.initial;
        let has_long_rows = graph.edges.adjacency().len() >= LONG_ROW * graph.vertex_count();
        *clusters = if has_long_rows { Clusters::Nearest } else { Grown([4, 4, 3]) };
        if graph.weights.constraints() == 1 {
            for Refinement { effort, .. } in [coarse, finest] {
                (effort.patience, effort.local_rounds) = (effort.patience * HASTY_PATIENCE, 0);
            }
        }
        self
    }

    /// Few bisections balance every weight, and refinement has little freedom, so the start matters more.
    fn adapt_to_several_weights(&mut self, shape: Shape) {
        let persistent = effort(3, 1.0, 0);
        for plan in [&mut self.bisection, &mut self.initial] {
            plan.growths += 1;
            // Where degrees are skewed nearly every vertex is on the boundary, and such patience would move them all.
            plan.coarse.effort = if shape == Shape::Skewed { effort(3, 0.2, 0) } else { persistent };
        }
        self.initial.finest.effort = persistent;
        self.initial.contenders += 1;
        self.initial.contest_scale = 0.3;
        self.k_way.contenders += 1;
    }
}
