//! Hill climbing between two parts (Fiduccia and Mattheyses, 1982).
//!
//! A search moves the best vertex again and again, even at a loss, and then takes back the moves after the best
//! partition that it saw. It starts either from the whole boundary or from one place on it (Sanders and Schulz,
//! 2011). Gains are computed only for the vertices that a search reaches, so the cost follows the boundary.

mod bisection;
mod draft;
mod moves;
mod overlay;
mod passes;
mod slate;

use std::ops::Range;

pub(super) use draft::Step;
use moves::Journal;
pub(super) use overlay::{Overlay, Seating};
use passes::Improvement;
pub(super) use slate::{InPlace, Slate};

use super::{Rank, Scales};
use crate::graph::{PartId, VertexId};
use crate::kernels::{GainQueue, climb};
use crate::multilevel::atlas::Territory;
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, FETCHED_AHEAD, Random};

/// How many fruitless moves a search from even the shortest boundary makes.
const LEAST_PATIENCE: usize = 8;
/// How many fruitless moves a search from a single vertex makes.
const LOCAL_PATIENCE: usize = 60;
/// A search also gives up once it has lost this many times the edges of its best-connected vertex.
const DEPTH: f32 = 1.1;
const LOCAL_DEPTH: f32 = 0.6;
/// A vertex that would lose more than this share of its edges starts nothing but a loss.
const LOCAL_START: f32 = 0.35;
/// Among more than two parts, a vertex with this many times the mean degree takes part only if a search starts from it.
const FOLLOWED_DEGREE: usize = 4;
/// Searches from single vertices pass over such a hub in a bisection too, if it has more edges than this. Each of them
/// would find it afresh, move it, and take that back.
const LOCAL_DEGREE: usize = 256;

/// How hard to search between two parts.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// The most searches from the whole boundary.
    pub passes: usize,
    /// Such a search gives up after this many fruitless moves for each boundary vertex.
    pub patience: f32,
    /// The most rounds of searches from single vertices.
    pub local_rounds: usize,
    /// The share of [`DEPTH`] and [`LOCAL_START`] that searches go to.
    pub daring: f32,
}

/// A vertex that a search has reached.
#[derive(Clone, Copy)]
struct Reached {
    vertex: VertexId,
    /// How much the cut shrinks if it changes sides.
    gain: i32,
    /// Its gain when it has no neighbour on the other side.
    interior_gain: i32,
    /// The last round in which it moved. It moves once in a round, and never if it is fixed.
    round: u32,
}

/// Memory that a thread reuses from pair to pair.
#[derive(Default)]
pub(crate) struct Scratch {
    /// A vertex's seat on the slate is its position here, if it is here at all.
    reached: Array<Reached>,
    /// For each class, a queue for each side.
    queues: Array<[GainQueue; 2]>,
    /// The positions of the vertices that were not in the frontier when they were reached.
    newcomers: Array<u32>,
    journal: Journal,
    starts: Array<u32>,
}

impl Scratch {
    /// The vertices that the last search has left with a neighbour on the other side.
    pub fn border(&self) -> impl Iterator<Item = VertexId> {
        self.reached.iter().filter(|reached| reached.gain > reached.interior_gain).map(|reached| reached.vertex)
    }
}

/// The refinement of one pair of parts. It writes only to their vertices, so disjoint pairs run side by side.
///
/// Invariants: a reached vertex is in one of the two parts, its seat is its position, and its gains are true; `scales` and `gain` count every move.
pub(crate) struct TwoWay<'a, S, L = InPlace<'a>> {
    instance: Instance<'a>,
    slate: L,
    parts: [PartId; 2],
    scales: S,
    scratch: &'a mut Scratch,
    round: u32,
    followed_degree: usize,
    /// Where it must stay, if other searches share the pair.
    territory: Option<Territory<'a>>,
    /// How much the cut has shrunk.
    gain: i64,
    /// The moves that it has kept, if it is a [draft](Self::draft).
    steps: Option<Array<Step>>,
}

impl<'a, S: Scales> TwoWay<'a, S> {
    /// Starts from those of `boundary` that are in one of the `parts`.
    pub fn new(
        instance: Instance<'a>,
        state: &'a State,
        parts: [PartId; 2],
        scales: S,
        boundary: impl Iterator<Item = u32>,
        scratch: &'a mut Scratch,
    ) -> Self {
        Self::on(InPlace::of(state), instance, parts, scales, boundary, scratch)
    }
}

impl<'a, S: Scales, L: Slate> TwoWay<'a, S, L> {
    /// As [`new`](TwoWay::new), on any `slate`.
    pub fn on(
        slate: L,
        instance: Instance<'a>,
        parts: [PartId; 2],
        scales: S,
        boundary: impl Iterator<Item = u32>,
        scratch: &'a mut Scratch,
    ) -> Self {
        scratch.reached.clear();
        scratch.newcomers.clear();
        scratch.queues.extend((scratch.queues.len()..scales.classes()).map(|_| Default::default()));
        let followed_degree = if instance.goal.parts == 2 { usize::MAX } else { hub_degree(instance) };
        let mut search = Self {
            instance,
            slate,
            parts,
            scales,
            scratch,
            round: 0,
            followed_degree,
            territory: None,
            gain: 0,
            steps: None,
        };
        search.reach_all(boundary);
        search
    }

    /// Reaches those of `vertices` that are in one of the parts. They lie far apart, so all is fetched ahead.
    fn reach_all(&mut self, vertices: impl Iterator<Item = VertexId>) {
        let mut listed = std::mem::take(&mut self.scratch.starts);
        listed.clear();
        listed.extend(vertices);
        for (index, &vertex) in listed.iter().enumerate() {
            self.instance.graph.edges.prefetch_rows(&listed, index);
            if let Some(&ahead) = listed.get(index + FETCHED_AHEAD) {
                self.slate.prefetch(ahead as usize);
            }
            let (vertex, labels) = (vertex as usize, self.slate.first_labels());
            let label = labels.get(vertex);
            if self.parts.contains(&label) && self.position(vertex).is_none() {
                let sides = [label, self.parts[0] ^ self.parts[1] ^ label];
                let edges = edges_by_side(self.instance, |end| labels.get(end), vertex, sides);
                self.note(vertex, edges);
            }
        }
        self.scratch.starts = listed;
    }

    /// The same search, kept to a `territory` that holds all that it starts from.
    pub fn within(self, territory: Territory<'a>) -> Self {
        Self { territory: Some(territory), ..self }
    }

    /// Improves the pair, and returns how much the cut shrank and the new weights.
    pub fn improve(mut self, effort: &Effort, seed: u64) -> (i64, S) {
        self.climb(effort, seed);
        // A vertex that no third part touches is on the boundary only if the other side does.
        let Scratch { reached, newcomers, .. } = &*self.scratch;
        let mut settle = |reached: &Reached| {
            self.slate.set_in_frontier(reached.vertex as usize, reached.gain != reached.interior_gain)
        };
        if self.instance.goal.parts == 2 {
            reached.iter().for_each(settle);
        } else {
            newcomers.iter().for_each(|&position| settle(&reached[position as usize]));
        }
        (self.gain, self.scales)
    }

    /// Searches from the whole boundary, and then from single vertices.
    fn climb(&mut self, effort: &Effort, seed: u64) {
        let mut random = Random::new(seed);
        for _ in 0..effort.passes {
            self.start_round(&mut random);
            let patience = (self.scratch.starts.len() as f32 * effort.patience) as usize + LEAST_PATIENCE;
            self.fill_queues(0..self.scratch.starts.len());
            if !self.search(patience, DEPTH * effort.daring) {
                break;
            }
        }
        let local_start = LOCAL_START * effort.daring;
        self.followed_degree = self.followed_degree.min(hub_degree(self.instance).max(LOCAL_DEGREE));
        for _ in 0..effort.local_rounds {
            self.start_round(&mut random);
            let before = self.gain;
            for index in 0..self.scratch.starts.len() {
                let start = self.scratch.reached[self.scratch.starts[index] as usize];
                if start.round < self.round && start.gain >= (start.interior_gain as f32 * local_start) as i32 {
                    self.fill_queues(index..index + 1);
                    self.search(LOCAL_PATIENCE, LOCAL_DEPTH);
                }
            }
            if self.gain == before {
                break;
            }
        }
        debug_assert!(self.has_true_gains());
    }

    #[inline]
    fn label(&self, vertex: usize) -> PartId {
        self.slate.labels()(vertex)
    }

    #[inline]
    fn rank(&self) -> Rank {
        self.scales.rank(self.gain)
    }

    /// Whether each gain is what the labels give.
    fn has_true_gains(&self) -> bool {
        self.scratch.reached.iter().all(|reached| {
            let label = self.label(reached.vertex as usize);
            let sides = [label, self.parts[0] ^ self.parts[1] ^ label];
            let [inside, across] = edges_by_side(self.instance, self.slate.labels(), reached.vertex as usize, sides);
            (reached.gain, reached.interior_gain) == (across - inside, -across - inside)
        })
    }

    /// Frees every vertex to move again, and lists the boundary in a random order.
    fn start_round(&mut self, random: &mut Random) {
        self.round += 1;
        let Scratch { reached, starts, .. } = self.scratch;
        starts.reset(reached.len() + 1, 0);
        let mut count = 0;
        for (position, vertex) in (0..).zip(&*reached) {
            starts[count] = position;
            count += usize::from((vertex.gain > vertex.interior_gain) & (vertex.round < self.round));
        }
        starts.truncate(count);
        random.shuffle(starts);
    }

    fn fill_queues(&mut self, starts: Range<usize>) {
        self.scratch.queues[..self.scales.classes()].as_flattened_mut().iter_mut().for_each(GainQueue::clear);
        for &position in &self.scratch.starts[starts] {
            let Reached { vertex, gain, .. } = self.scratch.reached[position as usize];
            let class = self.scales.class(&self.instance.graph.weights, vertex as usize);
            let side = usize::from(self.slate.label_in_seat(vertex as usize, position as usize) == self.parts[1]);
            self.scratch.queues[class][side].push(position, gain);
        }
    }

    /// Climbs from the queued vertices. Returns whether the cut or the excess weight shrank.
    fn search(&mut self, patience: usize, depth: f32) -> bool {
        self.keep();
        let [first, best] = climb(Improvement { search: self, depth, edges: 0 }, patience);
        (best.0, best.1) < (first.0, first.1)
    }

    #[inline]
    fn best_move(&mut self, class: usize, side: usize) -> Option<(u32, i32)> {
        let Scratch { reached, queues, .. } = self.scratch;
        queues[class][side].peek_demoting(|position| {
            Some(reached[position as usize])
                .filter(|vertex| (vertex.round < self.round) & (vertex.gain > vertex.interior_gain))
                .map(|vertex| vertex.gain)
        })
    }

    /// The best move that the balance allows; of two equal ones, that off the fuller side.
    #[inline]
    fn choose_move(&mut self) -> Option<u32> {
        let mut best = None;
        for (class, side) in (0..self.scales.classes()).flat_map(|class| [(class, 0), (class, 1)]) {
            let Some((position, gain)) = self.best_move(class, side) else { continue };
            let (vertex, merit) =
                (self.scratch.reached[position as usize].vertex as usize, (gain, self.scales.pressure(side)));
            if best.is_none_or(|(_, best)| merit > best)
                && self.scales.allows(&self.instance.graph.weights, vertex, side)
            {
                best = Some((position, merit));
            }
        }
        best.map(|(position, _)| position)
    }

    #[inline]
    fn position(&self, vertex: usize) -> Option<usize> {
        let (_, position) = self.slate.places()(vertex);
        self.scratch.reached.get(position).is_some_and(|reached| reached.vertex as usize == vertex).then_some(position)
    }

    /// Computes the gain of a vertex met for the first time, and returns its position.
    #[inline]
    fn reach(&mut self, vertex: usize, label: u32) -> usize {
        let other = self.parts[0] ^ self.parts[1] ^ label;
        let edges = edges_by_side(self.instance, self.slate.labels(), vertex, [label, other]);
        self.note(vertex, edges)
    }

    /// Gives a position to a vertex with these edge weights to its own side and the other.
    #[inline]
    fn note(&mut self, vertex: usize, [inside, across]: [i32; 2]) -> usize {
        let round = if self.instance.is_free(vertex) { 0 } else { u32::MAX };
        self.scratch.reached.push(Reached {
            vertex: vertex as u32,
            gain: across - inside,
            interior_gain: -across - inside,
            round,
        });
        self.slate.set_seat(vertex, self.scratch.reached.len() - 1);
        self.scratch.reached.len() - 1
    }
}

fn hub_degree(instance: Instance) -> usize {
    FOLLOWED_DEGREE * instance.graph.edges.size() / instance.graph.vertex_count().max(1)
}

/// The weight of the edges from `vertex` to each of two `parts`.
#[inline(always)]
fn edges_by_side(
    instance: Instance,
    label_of: impl Fn(usize) -> PartId,
    vertex: usize,
    parts: [PartId; 2],
) -> [i32; 2] {
    let (mut first, mut second) = (0, 0);
    instance.graph.edges.for_each_edge(vertex, |neighbor, weight| {
        let label = label_of(neighbor);
        first += weight as i32 * i32::from(label == parts[0]);
        second += weight as i32 * i32::from(label == parts[1]);
    });
    [first, second]
}
