//! The communication volume as the objective.
//!
//! A vertex is sent to every other part among its neighbours. So each closed neighbourhood is a net of a hypergraph
//! (Çatalyürek and Aykanat, 1999), and Fiduccia and Mattheyses's search for hypergraphs applies to each pair of
//! parts. It starts from a partition with a small cut, which is a good guide on the coarse levels.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::long_nets::LongNets;
use crate::Graph;
use crate::graph::{NONE, PartId, VertexId};
use crate::kernels::{GainQueue, Pass, Tally, climb};
use crate::partition::boundary::{Boundary, Contact};
use crate::partition::refine::{Pair, Rank, Scales, Schedule, Several, Single};
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, parallel};

/// For each sweep that is asked for, searches may read this many pins for each entry of the graph. Where the boundary is
/// short and degrees are low that pays for more sweeps, up to this many times as many.
const WORK_PER_SWEEP: f64 = 3.5;
const MORE_IF_CHEAP: usize = 2;
/// Where degrees are high one sweep uses up the budget, though the cut was a poor guide there. So a sweep also earns the
/// next by taking this share off the volume, divided by the sweeps that are asked for.
const EARNING_GAIN: f64 = 0.08;
/// A move takes as long as reading this many pins, beside those that it does read.
const WORK_PER_MOVE: usize = 30;
/// A pass gives up once it has lost this share of what the worst move could.
const DEPTH: f32 = 0.6;
/// The most passes over one pair of parts in a sweep.
const PASSES: usize = 3;

/// The same edges, each as heavy as the sizes of its ends: what cutting it may cost to send.
pub(crate) fn edges_weighted_by_sizes<'a>(graph: &'a Graph, sizes: Option<&[f64]>) -> Graph<'a> {
    let weights = sizes.map(|sizes| {
        let row = |vertex: usize| {
            graph.neighbors(vertex).iter().map(move |&neighbor| sizes[vertex] / 2.0 + sizes[neighbor as usize] / 2.0)
        };
        (0..graph.vertex_count()).flat_map(row).collect::<Array<_>>().into()
    });
    graph.with_weights(weights)
}

/// The volume of partitions of one graph.
pub(crate) struct Volume {
    /// Integer sizes that sum to an `i32`.
    sizes: Array<i32>,
}

impl Volume {
    pub fn new(sizes: Option<&[f64]>, vertex_count: usize) -> Self {
        let Some(sizes) = sizes else { return Self { sizes: parallel::tabulate(vertex_count, |_| 1) } };
        let largest = sizes.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let scale = f64::from(i32::MAX / 2) / sizes.iter().map(|size| size / largest).sum::<f64>().max(1.0);
        Self { sizes: sizes.iter().map(|size| (size / largest * scale) as i32).collect() }
    }

    pub fn of(&self, instance: Instance, state: &State) -> i64 {
        let (graph, label) = (&instance.graph.edges, |vertex: usize| state.labels.get(vertex));
        let tallies = parallel::ScratchPool::<Tally>::default();
        let blocks = parallel::map_blocks(self.sizes.len(), instance.frontier_block(state.cut), |vertices| {
            let mut volume = 0;
            tallies.with(|tally| {
                for vertex in vertices.filter(|&vertex| state.frontier.holds(vertex)) {
                    tally.of_edges(graph, vertex, instance.goal.parts, label, |part, _| {
                        volume += i64::from(self.sizes[vertex]) * i64::from(part != label(vertex));
                    });
                }
            });
            volume
        });
        blocks.into_iter().sum()
    }

    /// Lowers the volume, within the limits, with the work of about so many `sweeps` over the pairs of parts.
    pub fn improve(&self, instance: Instance, state: &mut State, sweeps: usize) {
        let improve =
            if instance.goal.constraints == 1 { Self::improve_pairs::<Single> } else { Self::improve_pairs::<Several> };
        improve(self, instance, state, sweeps);
        // The searches keep no account of the cut.
        *state = State::new(instance.graph, state.labels.to_array(), instance.goal.parts);
    }

    fn improve_pairs<S: Scales>(&self, instance: Instance, state: &mut State, sweeps: usize) {
        let scratch = parallel::ScratchPool::<Scratch>::default();
        let long_nets = &LongNets::count(instance, state);
        let mut active = Array::filled(instance.goal.parts, true);
        let budget = (WORK_PER_SWEEP * (sweeps * instance.graph.edges.size()) as f64) as usize;
        let (spent, mut expected, mut is_earned) = (AtomicUsize::new(0), 0, false);
        for _ in 0..MORE_IF_CHEAP * sweeps {
            let before = spent.load(Relaxed);
            if !active.contains(&true) || (before + expected > budget && !is_earned) {
                break;
            }
            let boundary = Boundary::of(instance, state);
            let contact_count = boundary.contacts.len().max(1);
            // A move looks at its neighbours' neighbours. On a grid the volume stays level for long before it falls.
            let is_cheap = (boundary.cost as f64).powi(2) / contact_count as f64 <= instance.graph.edges.size() as f64;
            let schedule = Schedule::new(&boundary, &active);
            let gain = schedule.sweep(instance.goal, state, &mut active, |state, pair, scales: S| {
                let patience = if is_cheap { pair.length() } else { pair.length() / 4 } + 8;
                let allowance = budget.saturating_sub(before) / 2 / contact_count * pair.length();
                scratch.with(|scratch| {
                    let (parts, sizes) = (pair.parts, &*self.sizes);
                    VolumeClimber {
                        instance,
                        state,
                        sizes,
                        long_nets,
                        parts,
                        scales,
                        scratch,
                        gain: 0,
                        kept_gain: 0,
                        reach: 0,
                        work: 0,
                    }
                    .run(pair, patience, allowance, &spent)
                })
            });
            expected = (spent.load(Relaxed) - before) / 2;
            let sent = |contact: &Contact| i64::from(self.sizes[contact.vertex as usize]);
            let volume: i64 =
                parallel::sum(boundary.contacts.len(), |range| boundary.contacts[range].iter().map(sent).sum());
            is_earned = (gain * sweeps as i64) as f64 > EARNING_GAIN * volume as f64;
        }
    }
}

/// What a search knows of a vertex: as a net, and, if it is in one of the two parts, as something to move.
#[derive(Clone, Copy)]
struct Known {
    vertex: VertexId,
    /// How many of its closed neighbourhood are on each side.
    counts: [u32; 2],
    /// How much the volume shrinks if it changes sides, once that has been computed.
    gain: Option<i32>,
    /// Its side, once it has a gain.
    side: u8,
    has_moved: bool,
}

#[derive(Default)]
struct Scratch {
    known: Array<Known>,
    /// Each vertex's position in `known`. All are [`NONE`] between pairs.
    positions: Array<u32>,
    queues: [GainQueue; 2],
    /// The moves since the best state, and the gains before each change since then, by position.
    moves: Array<u32>,
    earlier_gains: Array<(u32, Option<i32>)>,
    /// Vertices whose gain a move has made worth computing.
    pending: Array<u32>,
}

struct VolumeClimber<'a, S> {
    instance: Instance<'a>,
    state: &'a State,
    sizes: &'a [i32],
    long_nets: &'a LongNets,
    parts: [PartId; 2],
    scales: S,
    scratch: &'a mut Scratch,
    /// How much the volume has shrunk, now and in the best state.
    gain: i64,
    kept_gain: i64,
    /// The most that one move so far could have lost.
    reach: i32,
    /// How many pins it has read.
    work: usize,
}

impl<S: Scales> VolumeClimber<'_, S> {
    /// A net with more pins than this offers none of them as new candidates.
    const FOLLOWED_DEGREE: usize = 64;

    fn run(mut self, pair: Pair, patience: usize, allowance: usize, spent: &AtomicUsize) -> (i64, S) {
        self.scratch.positions.resize(self.sizes.len(), NONE);
        pair.border().for_each(|vertex| self.offer(vertex as usize));
        for _ in 0..PASSES {
            if !self.pass(patience) || self.work > allowance {
                break;
            }
        }
        spent.fetch_add(self.work, Relaxed);
        debug_assert!(self.has_true_gains());
        let Scratch { known, positions, .. } = self.scratch;
        for known in known.iter() {
            positions[known.vertex as usize] = NONE;
            self.long_nets.store(known.vertex as usize, self.parts, known.counts);
        }
        known.clear();
        (self.gain, self.scales)
    }

    /// Whether each net's counts, and each gain that has been computed, are what the labels give.
    fn has_true_gains(&self) -> bool {
        let Scratch { known, positions, .. } = &*self.scratch;
        known.iter().all(|&Known { vertex, counts, gain, .. }| {
            let pins = || Self::closed_neighborhood(&self.instance.graph.edges, vertex as usize);
            let side = self.side(vertex as usize).unwrap_or(0);
            let term = |net: usize| self.term(net, known[positions[net] as usize].counts, side);
            counts == [0, 1].map(|side| pins().filter(|&pin| self.side(pin) == Some(side)).count() as u32)
                && gain.is_none_or(|gain| gain == pins().map(term).sum::<i32>())
        })
    }

    fn side(&self, vertex: usize) -> Option<usize> {
        self.parts.iter().position(|&part| part == self.state.labels.get(vertex))
    }

    fn pass(&mut self, patience: usize) -> bool {
        self.scratch.queues.iter_mut().for_each(GainQueue::clear);
        for position in 0..self.scratch.known.len() {
            self.scratch.known[position].has_moved = false;
            self.enqueue(position);
        }
        self.scratch.earlier_gains.clear();
        let [first, best] = climb(self, patience);
        (best.0, best.1) < (first.0, first.1)
    }

    fn enqueue(&mut self, position: usize) {
        if let Known { gain: Some(gain), has_moved: false, counts: [(1..), (1..)], side, .. } =
            self.scratch.known[position]
        {
            self.scratch.queues[usize::from(side)].push(position as u32, gain);
        }
    }

    fn closed_neighborhood(graph: &Graph<u32>, vertex: usize) -> impl Iterator<Item = usize> {
        std::iter::once(vertex).chain(graph.neighbors(vertex).iter().map(|&neighbor| neighbor as usize))
    }

    /// The position of `vertex`, counting its net if it is new.
    fn learn(&mut self, vertex: usize) -> usize {
        if self.scratch.positions[vertex] == NONE {
            let labels =
                Self::closed_neighborhood(&self.instance.graph.edges, vertex).map(|pin| self.state.labels.get(pin));
            let counts = self.long_nets.get(vertex, self.parts).unwrap_or_else(|| {
                labels.fold([0; 2], |counts, label| {
                    [0, 1].map(|side| counts[side] + u32::from(label == self.parts[side]))
                })
            });
            self.work += self.instance.graph.edges.degree(vertex) + 1;
            self.scratch.positions[vertex] = self.scratch.known.len() as u32;
            self.scratch.known.push(Known { vertex: vertex as u32, counts, gain: None, side: 0, has_moved: false });
        }
        self.scratch.positions[vertex] as usize
    }

    /// What `net` adds to the gain of a pin on `side`.
    fn term(&self, net: usize, counts: [u32; 2], side: usize) -> i32 {
        self.sizes[net] * (i32::from(counts[side] == 1) - i32::from(counts[1 - side] == 0))
    }

    /// Queues `vertex`, computing its gain if that is new.
    fn offer(&mut self, vertex: usize) {
        let Some(side) = self.side(vertex).filter(|_| self.instance.is_free(vertex) && !self.long_nets.is_huge(vertex))
        else {
            return;
        };
        let position = self.learn(vertex);
        if self.scratch.known[position].gain.is_none() {
            let mut gain = 0;
            self.work += self.instance.graph.edges.degree(vertex) + 1;
            for net in Self::closed_neighborhood(&self.instance.graph.edges, vertex) {
                let net_position = self.learn(net);
                gain += self.term(net, self.scratch.known[net_position].counts, side);
            }
            self.scratch.earlier_gains.push((position as u32, None));
            let known = &mut self.scratch.known[position];
            (known.gain, known.side) = (Some(gain), side as u8);
        }
        self.enqueue(position);
    }

    /// Puts the vertex at `position` on the other side, and returns it and the side that it left.
    fn flip(&mut self, position: usize) -> (usize, usize) {
        let moved = &mut self.scratch.known[position];
        let (vertex, from) = (moved.vertex as usize, usize::from(moved.side));
        moved.side ^= 1;
        self.scales.shift(&self.instance.graph.weights, vertex, from);
        self.state.labels.set(vertex, self.parts[1 - from]);
        (vertex, from)
    }

    /// Moves a pin of `net` off side `from`, and returns the counts before and after.
    #[inline]
    fn shift_pin(&mut self, net: usize, from: usize) -> [[u32; 2]; 2] {
        let counts = &mut self.scratch.known[self.scratch.positions[net] as usize].counts;
        let before = *counts;
        (counts[from], counts[1 - from]) = (before[from] - 1, before[1 - from] + 1);
        [before, *counts]
    }

    /// Makes a move, and queues the vertices whose gains it changes.
    fn try_move(&mut self, position: usize) {
        let (graph, moved) = (&self.instance.graph.edges, &mut self.scratch.known[position]);
        let gain = moved.gain.unwrap_or(0);
        (moved.gain, moved.has_moved) = (Some(-gain), true);
        self.scratch.earlier_gains.push((position as u32, Some(gain)));
        self.scratch.moves.push(position as u32);
        (self.gain, self.work) = (self.gain + i64::from(gain), self.work + WORK_PER_MOVE);
        let ((vertex, from), mut reach) = (self.flip(position), 0);
        for net in Self::closed_neighborhood(graph, vertex) {
            let [before, after] = self.shift_pin(net, from);
            (reach, self.work) = (reach + self.sizes[net], self.work + 2);
            if before[1 - from] == 0 && self.side(net).is_some() {
                self.state.frontier.set(net, true);
                if graph.degree(net) <= Self::FOLLOWED_DEGREE {
                    self.scratch.pending.push(net as u32);
                }
            }
            if after[from] > 1 && before[1 - from] > 1 {
                continue;
            }
            self.work += graph.degree(net);
            let changes = [0, 1].map(|side| self.term(net, after, side) - self.term(net, before, side));
            for pin in Self::closed_neighborhood(graph, net).filter(|&pin| pin != vertex) {
                let position = self.scratch.positions[pin];
                if let Some(Known { gain: Some(gain), side, .. }) = self.scratch.known.get_mut(position as usize)
                    && changes[usize::from(*side)] != 0
                {
                    self.scratch.earlier_gains.push((position, Some(*gain)));
                    *gain += changes[usize::from(*side)];
                    self.enqueue(position as usize);
                }
            }
        }
        self.reach = self.reach.max(reach);
        // Gains are computed from the counts, so only once all of them are up to date.
        while let Some(pending) = self.scratch.pending.pop() {
            self.offer(pending as usize);
        }
    }
}

impl<S: Scales> Pass for &mut VolumeClimber<'_, S> {
    type Rank = Rank;

    fn rank(&self) -> Self::Rank {
        self.scales.rank(self.gain)
    }

    fn step(&mut self, best: Self::Rank) -> bool {
        if (-self.gain - best.1) as f32 > DEPTH * self.reach as f32 && best.0 == 0.0 {
            return false;
        }
        let moves = [0, 1].map(|side| {
            let Scratch { known, queues, .. } = self.scratch;
            let (position, gain) = queues[side]
                .peek(|position| known[position as usize].gain.filter(|_| !known[position as usize].has_moved))?;
            let is_allowed =
                self.scales.allows(&self.instance.graph.weights, known[position as usize].vertex as usize, side);
            is_allowed.then(|| ((gain, self.scales.pressure(side)), position))
        });
        let Some((_, position)) = (if moves[0] >= moves[1] { moves[0] } else { moves[1] }) else { return false };
        self.try_move(position as usize);
        true
    }

    fn keep(&mut self) {
        self.scratch.moves.clear();
        self.scratch.earlier_gains.clear();
        self.kept_gain = self.gain;
    }

    fn roll_back(&mut self) {
        while let Some(position) = self.scratch.moves.pop() {
            let (vertex, from) = self.flip(position as usize);
            for net in VolumeClimber::<S>::closed_neighborhood(&self.instance.graph.edges, vertex) {
                self.shift_pin(net, from);
            }
        }
        while let Some((position, gain)) = self.scratch.earlier_gains.pop() {
            self.scratch.known[position as usize].gain = gain;
        }
        self.gain = self.kept_gain;
    }
}
