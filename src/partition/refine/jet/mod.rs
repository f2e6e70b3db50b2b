//! Refinement by synchronous rounds of moves that ignore the balance, each followed by rebalancing: Jet (Gilbert,
//! Madduri, Boman and Rajamanickam, 2024).
//!
//! Pairs of parts are stuck once the part that should grow is full. Here it grows all the same, and sheds what is
//! cheapest to any other. A round also costs the same however many parts a vertex touches, and can move a hub
//! together with its followers.

mod connections;
mod shed;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use connections::{Connections, Wish};

use crate::graph::{NONE, PartId, VertexId};
use crate::kernels::Tally;
use crate::partition::balance::{Strategy, balance};
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, parallel};

/// A round is fruitful if it brings the cut below this share of the best.
const FRUITFUL: f64 = 0.998;
/// How many fruitless rounds in a row end the refinement.
const PATIENCE: usize = 3;
/// A part may fall below its floor for a round, but not if that is below this share of its target: none would feed it.
const LEAST_FULLNESS: f64 = 0.6;
/// The bid of a vertex that does not ask to move.
const SILENT: i32 = i32::MIN;

/// How the temperature falls.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cooling {
    Quick,
    /// From hotter, and to the last round, since the cut rises before it falls.
    Slow,
}

/// Runs at most `rounds` rounds, and keeps the best partition seen.
///
/// A vertex asks to move if it loses less than the temperature, which falls from round to round, times its edge
/// weight to its own part.
pub(super) fn refine(instance: Instance, state: &mut State, rounds: usize, cooling: Cooling) {
    // Moves at a loss pay more on coarse levels, where finer ones can still mend them.
    let (temperature, fall) = match (cooling, instance.graph.edges.edge_weights()) {
        (Cooling::Slow, _) => (0.8, 0.5),
        (Cooling::Quick, Some(_)) => (0.65, 0.8),
        (Cooling::Quick, None) => (0.5, 0.8),
    };
    let mut jet = Jet::new(instance, state);
    let (mut best, mut fruitless) = (state.rank(instance.goal), 0);
    for round in 0..rounds {
        jet.collect_bids(temperature * (1.0 - fall * round as f32 / rounds as f32));
        let moves = jet.confirmed_moves();
        if moves.is_empty() && fruitless > 0 {
            break;
        }
        jet.apply(state, moves);
        if !state.is_balanced(instance.goal) {
            jet.rebalance(state);
        }
        let rank = state.rank(instance.goal);
        let is_fruitful = rank.0 < best.0 || (rank.0 == best.0 && (rank.1 as f64) < FRUITFUL * best.1 as f64);
        fruitless = if is_fruitful { 0 } else { fruitless + 1 };
        if rank <= best {
            best = rank;
            jet.journal.clear();
        }
        if fruitless >= PATIENCE && cooling == Cooling::Quick {
            break;
        }
    }
    jet.roll_back(state);
    state.cut = best.1;
}

/// What is known of a vertex.
#[derive(Clone, Copy, Default)]
struct Record {
    wish: Wish,
    /// Whether it has just moved. It sits out a round, so that neighbours do not keep swapping.
    is_resting: bool,
}

/// Invariants, between steps: `connections` has the state's labels; a wish is true unless its vertex is stale; and
/// the state's frontier holds every vertex that has been stale.
struct Jet<'a> {
    instance: Instance<'a>,
    /// How many vertices one task takes.
    block: usize,
    connections: Connections<'a>,
    records: Array<Record>,
    is_stale: Array<AtomicBool>,
    /// Each vertex's gain and the part that it asks for, or [`SILENT`].
    bids: Array<(i32, PartId)>,
    /// The moves since the best partition, each with the part that it left.
    journal: Array<(VertexId, PartId)>,
    tallies: parallel::ScratchPool<Tally>,
}

impl<'a> Jet<'a> {
    fn new(instance: Instance<'a>, state: &State) -> Self {
        let (graph, n) = (&instance.graph.edges, instance.graph.vertex_count());
        let is_stale = parallel::tabulate(n, |vertex| state.frontier.holds(vertex).into());
        let record = |_| Record { wish: Wish { part: NONE, connection: 0, inside: 0 }, is_resting: false };
        Self {
            instance,
            block: parallel::share(n, 0).div_ceil(8).max(graph.task_length()),
            connections: Connections::new(instance, state),
            records: parallel::tabulate(n, record),
            is_stale,
            bids: parallel::tabulate(n, |_| (SILENT, NONE)),
            journal: Array::new(),
            tallies: Default::default(),
        }
    }

    /// Brings the wishes up to date, and lets each vertex bid.
    fn collect_bids(&mut self, temperature: f32) {
        let Self { instance, block, connections, records, is_stale, bids, tallies, .. } = self;
        let blocks = records.chunks_mut(*block).zip(is_stale.chunks_mut(*block)).zip(bids.chunks_mut(*block));
        parallel::map_items(blocks.enumerate(), |(index, ((records, is_stale), bids))| {
            tallies.with(|tally| {
                let start = index * *block;
                for &at in &parallel::sift(0..records.len(), |at| is_stale[at].load(Relaxed)) {
                    records[at as usize].wish = connections.wish(start + at as usize, tally, |_| true);
                }
                is_stale.fill_with(AtomicBool::default);
                for (vertex, (Record { wish, is_resting }, bid)) in (start..).zip(records.iter_mut().zip(bids)) {
                    let is_tempted = (wish.gain() >= 0) | (-wish.gain() < (temperature * wish.inside as f32) as i32);
                    let asks =
                        is_tempted & (wish.part != NONE) & !std::mem::take(is_resting) & instance.is_free(vertex);
                    *bid = (if asks { wish.gain() } else { SILENT }, wish.part);
                }
            });
        });
    }

    /// The vertices that ask to move, and lose nothing if every neighbour with a higher bid moves too.
    fn confirmed_moves(&self) -> Array<VertexId> {
        let (labels, bids) = (&*self.connections.labels, &*self.bids);
        let is_confirmed = |vertex: usize| {
            let (own, (bid, to), mut gain) = (labels[vertex], bids[vertex], 0);
            self.instance.graph.edges.for_each_edge(vertex, |neighbor, weight| {
                let (other_bid, other_to) = bids[neighbor];
                let goes_first = (other_bid > bid) | ((other_bid == bid) & (neighbor < vertex));
                let label = std::hint::select_unpredictable(goes_first, other_to, labels[neighbor]);
                gain += weight as i32 * (i32::from(label == to) - i32::from(label == own));
            });
            gain >= 0
        };
        let blocks = parallel::map_blocks(bids.len(), self.block, |vertices| {
            let mut moves = parallel::sift(vertices, |vertex| bids[vertex].0 != SILENT);
            moves.retain(|&vertex| is_confirmed(vertex as usize));
            moves
        });
        parallel::concatenate(blocks)
    }

    fn apply(&mut self, state: &mut State, mut moves: Array<VertexId>) {
        let Instance { graph, goal, .. } = self.instance;
        let least = |at: usize| goal.floors[at].min((LEAST_FULLNESS * goal.targets[at]) as i64);
        moves.retain(|&vertex| {
            let vertex = vertex as usize;
            let mut entries = goal.entries(state.labels.get(vertex) as usize).zip(graph.weights.of(vertex));
            let can_spare = entries.all(|(at, &weight)| weight == 0 || state.loads[at] - weight >= least(at));
            let may_leave = can_spare && state.may_leave(self.instance, vertex);
            if may_leave {
                state.relabel(graph, vertex, self.bids[vertex].1);
                self.records[vertex].is_resting = true;
            }
            may_leave
        });
        self.follow_all(state, &moves);
        state.cut = self.connections.cut;
    }

    fn rebalance(&mut self, state: &mut State) {
        if self.instance.goal.constraints == 1 {
            self.shed(state);
            if state.is_balanced(self.instance.goal) {
                return;
            }
        }
        balance(self.instance, state, &[Strategy::Evict(&|vertex| self.best_gain(vertex))]);
        let moved =
            parallel::filter(self.records.len(), |vertex| state.labels.get(vertex) != self.connections.labels[vertex]);
        self.follow_all(state, &moved);
        debug_assert_eq!(state.cut, self.connections.cut);
    }

    /// What `vertex` would gain by its best move, when its wish was last true. An interior one may never have had a wish.
    #[inline]
    fn best_gain(&self, vertex: usize) -> i32 {
        match self.records[vertex].wish {
            Wish { part: NONE, inside: 0, .. } => -(self.instance.graph.edges.weighted_degree(vertex) as i32),
            wish => wish.gain(),
        }
    }

    /// Takes note that `vertex` has a new label in `state`.
    #[inline]
    fn follow(&mut self, state: &State, vertex: usize) {
        self.journal.push((vertex as VertexId, self.connections.labels[vertex]));
        let (frontier, is_stale) = (state.frontier.view(), &mut *self.is_stale);
        self.connections.relocate(vertex, state.labels.get(vertex), |touched| {
            *is_stale[touched].get_mut() = true;
            frontier.set(touched, true);
        });
    }

    /// The same for all the vertices that have one.
    fn follow_all(&mut self, state: &State, vertices: &[VertexId]) {
        if !parallel::is_wide() {
            return vertices.iter().for_each(|&vertex| self.follow(state, vertex as usize));
        }
        self.journal.extend(vertices.iter().map(|&vertex| (vertex, self.connections.labels[vertex as usize])));
        self.connections.relocate_all(vertices, state.labels.view(), |touched| {
            self.is_stale[touched].store(true, Relaxed);
            state.frontier.set(touched, true);
        });
    }

    /// Restores the labels and loads of the best partition. The frontier holds all that the moves touched.
    fn roll_back(mut self, state: &mut State) {
        while let Some((vertex, part)) = self.journal.pop() {
            state.relabel(self.instance.graph, vertex as usize, part);
        }
    }
}
