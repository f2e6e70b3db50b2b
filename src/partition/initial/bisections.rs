//! Any number of parts by multilevel bisections, the halves in parallel.

use std::ops::Range;

use crate::graph::{Groups, NONE, WeightedGraph, gather};
use crate::partition::Goal;
use crate::partition::engine::Engine;
use crate::partition::presets::MANY_PARTS;
use crate::partition::state::Instance;
use crate::runtime::{Array, mix, parallel};

/// Each vertex's part. A part may come out empty or too heavy, for refinement to mend.
pub(crate) fn bisect_recursively(engine: &Engine, instance: Instance, seed: u64) -> Array<u32> {
    let recursion = Recursion { engine, goal: instance.goal };
    recursion.split(instance.graph, instance.fixed, 0..instance.goal.parts, seed)
}

struct Recursion<'a> {
    engine: &'a Engine<'a>,
    goal: &'a Goal,
}

impl Recursion<'_> {
    fn split(&self, graph: &WeightedGraph, fixed: Option<&[u32]>, parts: Range<usize>, seed: u64) -> Array<u32> {
        let n = graph.vertex_count();
        if n <= 1 || parts.len() == 1 {
            let part = |vertex: usize| fixed.map(|fixed| fixed[vertex]).filter(|&part| part != NONE);
            return (0..n).map(|vertex| part(vertex).unwrap_or(parts.start as u32)).collect();
        }
        let middle = parts.start + parts.len() / 2;
        let goal = self.goal.halves(parts.clone(), middle, &graph.weights.totals(n));
        let side_of = |&part: &u32| if part == NONE { NONE } else { u32::from(part as usize >= middle) };
        let fixed_sides: Option<Array<u32>> = fixed.map(|fixed| fixed.iter().map(side_of).collect());
        let share =
            parts.len() as f64 / self.goal.parts as f64 / f64::from(self.goal.parts.next_power_of_two().ilog2());
        let instance = Instance { graph, fixed: fixed_sides.as_deref(), goal: &goal };
        // All later bisections wait for these.
        let is_top = self.engine.is_initial && self.goal.parts >= MANY_PARTS && parts.len() >= MANY_PARTS / 4;
        let hasty = is_top.then(|| self.engine.plans.for_top_bisections(graph));
        let engine = Engine { plans: hasty.as_ref().unwrap_or(self.engine.plans), ..*self.engine };
        let mut labels = engine.with_share(share).evolve(instance, seed).labels.into_array();
        if parts.len() == 2 {
            labels.iter_mut().for_each(|label| *label += parts.start as u32);
            return labels;
        }

        let groups = Groups::new(&labels, 2);
        let half = |side: usize, parts: Range<usize>| {
            let fixed = fixed.map(|fixed| gather(fixed, &groups.members[side]));
            self.split(&graph.subgraph(&labels, &groups, side), fixed.as_deref(), parts, mix(seed, side as u64))
        };
        let halves: [_; 2] = parallel::join(|| half(0, parts.start..middle), || half(1, middle..parts.end)).into();
        for (label, &position) in labels.iter_mut().zip(&groups.positions) {
            *label = halves[*label as usize][position as usize];
        }
        labels
    }
}
