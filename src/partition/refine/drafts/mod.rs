//! Refining all pairs of parts at once.
//!
//! Pairs that share a part wait for one another, so that k parts keep about k / 4 threads busy. But finding good moves takes far
//! longer than making them. So here each pair drafts its moves as if it were alone, and only they wait for their turn. They
//! are then checked again, since other pairs have taken room and changed the junctions.

use std::hint::select_unpredictable;

use super::corridor::whole;
use super::two_way::{InPlace, Overlay, Slate, Step};
use super::{Effort, LEAST_GAIN, Level, Pair, Scales, Schedule, Single, TwoWay, Workspace};
use crate::graph::PartId;
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, mix, parallel};

/// After a sweep that changes the cut by this share, the borders are still on the move and drafts would clash.
const UNSETTLED: f64 = 0.03;
/// Overlays make a climb a third slower, and pay only if there are fewer parts than this for each core.
const PARTS_PER_CORE: usize = 3;
/// An overlay takes about a hundred bytes for each vertex on its border. With fewer of the graph's entries than this for
/// each, the overlays would far outweigh the graph.
const ENTRIES_PER_CONTACT: usize = 16;

impl Level<'_> {
    /// For one weight and more than two parts. Only pairs in turns can share out a part's room, so a quick sweep of
    /// those goes first, and brings the parts within their bounds.
    pub(super) fn climb_by_drafts(&mut self, state: &mut State) {
        let (before, quick) = (state.cut, Effort { local_rounds: 0, ..self.settings.effort });
        // A cut that has grown for the balance has much to win back.
        let has_changed = |state: &State, share: f64| before.abs_diff(state.cut) as f64 >= share * state.cut as f64;
        self.climb_within_bounds(state, 1, quick);
        if has_changed(state, UNSETTLED) {
            self.climb(self.instance.goal, state, 1, quick);
        }
        self.draft_climbs(state);
        if has_changed(state, LEAST_GAIN) {
            self.draft_climbs(state);
        }
    }

    fn draft_climbs(&mut self, state: &mut State) {
        self.seed = mix(self.seed, 0);
        let Self { instance, settings, workspace, seed, .. } = *self;
        if let Some(schedule) = self.schedule(state, &Array::filled(instance.goal.parts, true)) {
            state.cut -= sweep(instance, state, schedule, Search::Climb(settings.effort, seed), workspace);
        }
    }
}

/// What a pair drafts.
#[derive(Clone, Copy)]
pub(super) enum Search {
    /// With this seed.
    Climb(Effort, u64),
    Flow,
}

/// For one weight: drafts a `search` for each pair, makes the moves that still fit, and returns the gain.
pub(super) fn sweep(
    instance: Instance,
    state: &mut State,
    schedule: &Schedule,
    search: Search,
    workspace: &Workspace,
) -> i64 {
    let drafting = Drafting { instance, state, search, workspace };
    let has_overlays = PARTS_PER_CORE * parallel::cores() > instance.goal.parts
        && schedule.length() <= instance.graph.edges.size() / ENTRIES_PER_CONTACT;
    let drafts = if has_overlays { drafting.on_overlays(schedule) } else { drafting.in_place(schedule) };
    let gain =
        schedule.sweep(instance.goal, state, &mut Array::filled(instance.goal.parts, true), |state, pair, scales| {
            replay(instance, state, pair.parts, scales, &drafts[pair.number])
        });
    parallel::discard_all(drafts);
    gain
}

/// What the drafts of one sweep start from.
struct Drafting<'a> {
    instance: Instance<'a>,
    state: &'a State,
    search: Search,
    workspace: &'a Workspace,
}

impl Drafting<'_> {
    /// Each pair's draft, by its number.
    fn on_overlays(&self, schedule: &Schedule) -> Array<Array<Step>> {
        schedule.map(|pair| {
            let overlay = |seating: &mut _| self.of(pair, Overlay::new(self.state, pair.parts, pair.length(), seating));
            self.workspace.seatings.with(overlay)
        })
    }

    /// The same drafts, made in turns. Each leaves the partition as it found it.
    fn in_place(&self, schedule: &Schedule) -> Array<Array<Step>> {
        schedule.map_in_turn(self.instance.goal.parts, |pair| self.of(pair, InPlace::of(self.state)))
    }

    fn of(&self, pair: Pair, mut slate: impl Slate) -> Array<Step> {
        let Self { instance, state, search, workspace } = *self;
        let scales = Single::new(instance.goal, pair.parts, |at| state.loads[at]);
        match search {
            Search::Climb(effort, seed) => workspace.two_way.with(|scratch| {
                // The border of an earlier draft has vertices that refused moves have left inside a part.
                let starts = pair.border().filter(|&vertex| state.frontier.holds(vertex as usize));
                let search = TwoWay::on(slate, instance, pair.parts, scales, starts, scratch);
                let steps = search.draft(&effort, mix(seed, pair.number as u64));
                pair.set_border(scratch.border());
                steps
            }),
            // A flow's moves are one run.
            Search::Flow => workspace.corridors.with(|corridor| {
                let is_found = corridor.search(instance, state, &mut slate, whole(pair), &scales).is_some();
                let step = |(vertex, side)| Step { vertex, side: side as u8, ends_run: false };
                if is_found { corridor.moves().map(step).collect() } else { Array::new() }
            }),
        }
    }
}

/// Makes what is left of each run in `steps`, if that empties no part and either lessens the excess weight, or adds to
/// neither it nor the cut. Returns the gain and the new weights.
fn replay(
    Instance { graph, .. }: Instance,
    state: &State,
    parts: [PartId; 2],
    mut scales: Single,
    steps: &[Step],
) -> (i64, Single) {
    let (labels, frontier) = (state.labels.view(), state.frontier.view());
    let ends = |step: &Step| [step.side, 1 - step.side].map(|side| parts[usize::from(side)]);
    let (mut total, mut run) = (0, Array::<Step>::new());
    for drafted in steps.split_inclusive(|step| step.ends_run) {
        run.clear();
        run.extend(drafted.iter().copied().filter(|step| labels.get(step.vertex as usize) == ends(step)[0]));
        let mut after = scales.clone();
        run.iter().for_each(|step| after.shift(&graph.weights, step.vertex as usize, step.side.into()));
        if after.excess() > scales.excess() || after.load(0).min(after.load(1)) == 0 {
            continue;
        }
        let mut gain = 0;
        for step in &run {
            let (vertex, [from, to]) = (step.vertex as usize, ends(step));
            graph.edges.for_each_edge(vertex, |neighbor, weight| {
                let label = labels.get(neighbor);
                gain += i64::from(weight) * (i64::from(label == to) - i64::from(label == from));
                // Other parts' entries belong to other pairs. A branch would be mispredicted.
                frontier.set(select_unpredictable(label == from, neighbor, vertex), true);
            });
            frontier.set(vertex, true);
            labels.set(vertex, to);
        }
        if gain >= 0 || after.excess() < scales.excess() {
            (total, scales) = (total + gain, after);
        } else {
            run.iter().for_each(|step| labels.set(step.vertex as usize, ends(step)[0]));
        }
    }
    (total, scales)
}

#[cfg(test)]
mod tests;
