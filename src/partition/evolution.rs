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

/// Breeding goes on while the next member is expected to take this share off the cut.
const LEAST_PROMISE: f64 = 0.001;

impl Engine<'_> {
    /// The best partition that up to the plan's population breeds.
    ///
    /// The champion takes on one member after another, each made while it is busy with the last. Where two members
    /// agree, or crossing them gains little, more would only cost time.
    pub fn evolve(&self, instance: Instance, seed: u64) -> State {
        let population = self.plan(instance).population;
        if population == 1 {
            return self.member(instance, 0, seed);
        }
        let engine = self.with_share(1.0 / (2 * population - 1) as f64);
        let member = |number: usize| engine.member(instance, number, mix(seed, number as u64));
        let ranked = |(first, second): (State, State)| {
            if first.rank(instance.goal) <= second.rank(instance.goal) { (first, second) } else { (second, first) }
        };
        let lead = |cut: i64, better: &State| (cut - better.cut).abs() as f64 / better.cut.max(1) as f64;

        let (mut champion, mut partner) = ranked(parallel::join(|| member(0), || member(1)));
        let (mut promise, mut members) = (lead(partner.cut, &champion) / 2.0, 2);
        while members < population && (promise >= LEAST_PROMISE || !champion.is_balanced(instance.goal)) {
            let (cut, seed) = (champion.cut, mix(!seed, members as u64));
            let child = || engine.cycle(instance, champion, Some(&partner), seed);
            (champion, partner) = ranked(parallel::join(child, || member(members)));
            (promise, members) = ((promise + lead(cut, &champion)) / 2.0, members + 1);
        }
        advance(engine.share * 2.0 * (population - members) as f64);
        engine.cycle(instance, champion, Some(&partner), mix(!seed, members as u64))
    }

    /// A partition from scratch. Only the first may have clusters in memory order, since those do not vary.
    fn member(&self, instance: Instance, number: usize, seed: u64) -> State {
        let mut state = match self.plans.recursive.filter(|_| number == 1 && instance.goal.parts > 2) {
            Some(bisection) => self.bisected(instance, bisection, seed),
            None => self.partition(instance, self.shuffles || number > 0, seed),
        };
        self.finish(instance, &mut state, seed);
        state
    }

    /// A member of the population that starts from bisections by the plan `bisection`.
    fn bisected(&self, instance: Instance, bisection: Plan, seed: u64) -> State {
        let labels =
            bisect_recursively(&Engine { plans: &Plans { bisection, ..*self.plans }, ..*self }, instance, seed);
        State::new(instance.graph, labels, instance.goal.parts)
    }

    /// A caller's partition, balanced and refined. One that was balanced gets no worse.
    pub fn improved(&self, instance: Instance, mut state: State, seed: u64) -> State {
        // Rebalancing on the finest graph shifts boundaries, where on the coarsest it would shuffle whole parts.
        self.finish(instance, &mut state, seed);
        let cycles = self.plans.polishing_cycles;
        let engine = self.with_share(1.0 / cycles as f64);
        let state =
            (0..cycles).fold(state, |state, cycle| engine.cycle(instance, state, None, mix(seed, cycle as u64)));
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
            is_large_call: self.plans.is_large_call,
            has_suitors: false,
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
