//! Refining a long boundary between two parts stretch by stretch, all stretches in parallel.
//!
//! Each has its share of the room and of the excess, so that together they keep the bounds. Rims cost nothing where the
//! boundary is a line. On a surface they stop a climb from rolling a step off its edge, which costs 2 to 15% of the cut,
//! so there only the longest flows are cut up.

use super::corridor::{Stretch, WIDTH};
use super::{Effort, Level, Scales, TwoWay};
use crate::multilevel::atlas::{Atlas, Stretches, Territory};
use crate::partition::boundary::{Boundary, Contact};
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, mix, parallel};

/// The boundary of a plane mesh has at most this many times the root of the graph's vertices times its bisections.
const LONGEST_LINE: u64 = 6;
/// A boundary with fewer vertices is soon searched whole, and has few places that are far from a rim.
const SHORTEST_LINE: usize = 80;
const SMALLEST_SURFACE: usize = 2000;
/// Flows over a surface are repeated up to so many times, while each takes this share off the cut.
const SURFACE_ROUNDS: u64 = 4;
const LEAST_GAIN: f64 = 0.01;

/// What a boundary that is worth cutting up looks like.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Line,
    Surface,
}

impl Form {
    /// The form of a boundary of `length` vertices, or `None` if it is short.
    pub fn of(instance: Instance, length: usize) -> Option<Self> {
        match length <= Self::longest_line(instance) {
            true => (length >= SHORTEST_LINE).then_some(Self::Line),
            false => (length >= SMALLEST_SURFACE).then_some(Self::Surface),
        }
    }

    /// The most vertices that a boundary of the form [`Line`](Self::Line) has.
    pub fn longest_line(instance: Instance) -> usize {
        let area = instance.graph.vertex_count() as u64 * (instance.goal.parts as u64 - 1);
        (LONGEST_LINE * area.isqrt()).try_into().unwrap_or(usize::MAX)
    }

    /// How many stretches a boundary of `length` gets. With its root, both they and their number grow.
    pub fn stretch_count(self, length: usize) -> usize {
        match self {
            Self::Line => length.isqrt() / 4,
            Self::Surface => length.isqrt() / 7,
        }
    }

    /// So many stretches of `boundary`, or `None` if so much of it is on rims that it has not this form after all, as in
    /// a pipe or an expander.
    pub fn stretches<'a>(
        self,
        instance: Instance,
        atlas: &'a Atlas,
        boundary: &Boundary,
        count: usize,
        seed: u64,
    ) -> Option<Stretches<'a, Contact>> {
        let most_rim = match self {
            Self::Line => 0.2,
            Self::Surface => 0.35,
        };
        let stretches =
            atlas.stretches(&instance.graph.edges, &boundary.contacts, |contact| contact.vertex, count, seed);
        (stretches.rim.len() as f64 <= most_rim * boundary.contacts.len() as f64).then_some(stretches)
    }
}

impl Level<'_> {
    /// Climbs along the stretches of a bisection, and returns the gain. `None` if it has no stretches.
    pub(super) fn climb_stretches<S: Scales>(
        &self,
        instance: Instance,
        state: &mut State,
        effort: &Effort,
    ) -> Option<i64> {
        let (atlas, boundary) = (self.atlas.as_deref()?, Boundary::of(instance, state));
        Form::of(instance, boundary.contacts.len()).filter(|&form| form == Form::Line)?;
        sweep_stretches(instance, state, atlas, &boundary, self.seed, |state, territory, contacts, scales: S| {
            let seed = mix(self.seed, contacts.first().map_or(0, |contact| contact.vertex.into()));
            let vertices = contacts.iter().map(|contact| contact.vertex);
            self.workspace.two_way.with(|scratch| {
                let search = TwoWay::new(instance, state, [0, 1], scales, vertices, scratch);
                search.within(territory).improve(effort, seed)
            })
        })
    }

    /// Runs a flow in each stretch of a bisection's `boundary`, and returns the gain. `None` if it has no stretches.
    pub(super) fn flow_in_stretches(&self, instance: Instance, state: &mut State, boundary: &Boundary) -> Option<i64> {
        let sweep = |state: &mut State, boundary: &Boundary, seed: u64| {
            sweep_stretches(
                instance,
                state,
                self.atlas.as_deref()?,
                boundary,
                seed,
                |state, territory, contacts, scales| {
                    let (vertices, length) = (contacts.iter().map(|contact| contact.vertex), boundary.contacts.len());
                    let stretch = Stretch { parts: [0, 1], vertices, territory: Some(territory), length, width: WIDTH };
                    self.workspace.corridors.with(|corridor| corridor.improve(instance, state, stretch, scales))
                },
            )
        };
        let mut gain = sweep(state, boundary, !self.seed)?;
        let mut total = gain;
        // So much of a surface is on rims that it takes further looks, each with other rims.
        let rounds =
            if Form::of(instance, boundary.contacts.len()) == Some(Form::Surface) { SURFACE_ROUNDS } else { 1 };
        for round in 1..rounds {
            if gain as f64 <= LEAST_GAIN * state.cut as f64 {
                break;
            }
            gain = sweep(state, &Boundary::of(instance, state), !self.seed ^ round).unwrap_or(0);
            total += gain;
        }
        Some(total)
    }
}

/// Calls `improve` with each stretch of a bisection's `boundary`, as a [`Schedule`](super::Schedule) does with pairs, and books
/// the gains. Returns their sum, or `None` if the boundary is better searched whole.
fn sweep_stretches<S: Scales>(
    instance: Instance,
    state: &mut State,
    atlas: &Atlas,
    boundary: &Boundary,
    seed: u64,
    improve: impl Fn(&State, Territory, &[Contact], S) -> (i64, S) + Sync,
) -> Option<i64> {
    let length = boundary.contacts.len();
    let form = Form::of(instance, length)?;
    // Successive seeds differ in the count, which moves the rims along a line.
    let count = form.stretch_count(length) + (seed % 2) as usize;
    let stretches = form.stretches(instance, atlas, boundary, count, seed)?;
    // No stretch sees what the others take from a part, but none takes its vertices on a rim.
    let has_rim = |part| stretches.rim.iter().any(|contact| state.labels.get(contact.vertex as usize) == part);
    if !has_rim(0) || !has_rim(1) {
        return None;
    }
    let changes = parallel::map(count, |stretch| {
        let goal = instance.goal.of_some(&[0, 1], &state.loads, stretch, count);
        let scales = S::new(&goal, [0, 1], |at| state.loads[at]);
        let (gain, scales) = improve(state, stretches.regions.territory(stretch), &stretches.starts[stretch], scales);
        let mut changes = Array::zeroed(state.loads.len());
        scales.store([0, 1], |at, load| changes[at] = load - state.loads[at]);
        (gain, changes)
    });
    for (gain, changes) in &changes {
        state.cut -= gain;
        state.loads.iter_mut().zip(changes).for_each(|(load, change)| *load += change);
    }
    Some(changes.iter().map(|(gain, _)| gain).sum())
}
