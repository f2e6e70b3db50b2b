//! Improving partitions by further multilevel cycles.
//!
//! Coarsening again without merging across a partition's cut lets refinement move whole regions (Walshaw, 2004).
//! Respecting the cuts of two partitions lets it take the better stretches of each (Sanders and Schulz, 2012).

use super::engine::Engine;
use super::initial::bisect_recursively;
use super::presets::{Plan, Plans};
use super::state::{FREE, Instance, State};
use crate::multilevel::coarsen::{Coarsening, Hierarchy};
use crate::runtime::{Array, advance, mix, parallel};

impl Engine<'_> {
    /// The best partition that the plan's population breeds in a knockout tournament.
    pub fn evolve(&self, instance: Instance, seed: u64) -> State {
        let Plan { population, cycles, .. } = *self.plan(instance);
        let engine = self.with_share(1.0 / (2 * population - 1 + cycles) as f64);
        engine.cycled(instance, engine.breed(instance, population, self.shuffles, seed), cycles, !seed)
    }

    fn cycled(&self, instance: Instance, state: State, cycles: usize, seed: u64) -> State {
        (0..cycles).fold(state, |state, cycle| self.cycle(instance, state, None, mix(seed, cycle as u64)))
    }

    fn breed(&self, instance: Instance, population: usize, shuffle: bool, seed: u64) -> State {
        if population <= 1 {
            let mut state = self.partition(instance, shuffle, seed);
            self.finish(instance, &mut state, seed);
            return state;
        }
        let half = population / 2;
        let (first, second) = parallel::join(
            || self.breed(instance, population - half, shuffle, mix(seed, 0)),
            || match self.plans.recursive.filter(|_| population == 2 && instance.goal.parts > 2) {
                Some(bisection) => self.bisected(instance, bisection, mix(seed, 1)),
                None => self.breed(instance, half, true, mix(seed, 1)),
            },
        );
        let (better, worse) =
            if first.rank(instance.goal) <= second.rank(instance.goal) { (first, second) } else { (second, first) };
        self.cycle(instance, better, Some(&worse), seed)
    }

    /// A member of the population that starts from bisections by the plan `bisection`.
    fn bisected(&self, instance: Instance, bisection: Plan, seed: u64) -> State {
        let labels =
            bisect_recursively(&Engine { plans: &Plans { bisection, ..*self.plans }, ..*self }, instance, seed);
        let mut state = State::new(instance.graph, labels, instance.goal.parts);
        self.finish(instance, &mut state, seed);
        state
    }

    /// A caller's partition, balanced and refined. One that was balanced gets no worse.
    pub fn improved(&self, instance: Instance, mut state: State, seed: u64) -> State {
        // Rebalancing on the finest graph shifts boundaries, where on the coarsest it would shuffle whole parts.
        self.finish(instance, &mut state, seed);
        let cycles = self.plans.polishing_cycles;
        let state = self.with_share(1.0 / cycles as f64).cycled(instance, state, cycles, seed);
        self.refined(instance, state, seed)
    }

    /// The better of `state` and what one more cycle makes of it, with the help of a `partner` if there is one.
    fn cycle(&self, instance: Instance, state: State, partner: Option<&State>, seed: u64) -> State {
        let (plan, parts) = (self.plan(instance), instance.goal.parts as u32);
        // A group holds both labels below the bit that says whether the vertex is free.
        let partner = partner.filter(|_| parts.checked_mul(parts).is_some_and(|pairs| pairs < FREE));
        let groups = parallel::tabulate(instance.graph.vertex_count(), |vertex| {
            let labels = state.labels.get(vertex) + parts * partner.map_or(0, |partner| partner.labels.get(vertex));
            if instance.is_free(vertex) { labels | FREE } else { labels }
        });
        // As far as the cuts let it: the larger the coarse vertices, the larger the regions that can move.
        let stop = instance.goal.parts;
        let coarsening = Coarsening {
            stop,
            resolution: stop,
            slack: instance.goal.least_slack(),
            method: plan.clusters,
            shuffle: true,
            seed,
        };
        let hierarchy = Hierarchy::new(instance.graph, Some(&groups), &coarsening);
        let top = Instance { graph: hierarchy.top(), fixed: hierarchy.groups(), ..instance };
        let labels: Array<u32> = top.fixed.unwrap_or_default().iter().map(|group| (group & !FREE) % parts).collect();

        let coarse = self.refined(top, State::new(top.graph, labels, instance.goal.parts), seed);
        let mut child = self.ascend(hierarchy, instance, true, [coarse], seed);
        self.finish(instance, &mut child, seed);
        advance(self.share);
        std::cmp::min_by_key(child, state, |state| state.rank(instance.goal))
    }
}
