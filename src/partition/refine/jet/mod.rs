//! Refinement by synchronous rounds of moves that ignore the balance, each followed by rebalancing: Jet (Gilbert,
//! Madduri, Boman and Rajamanickam, 2024).
//!
//! Pairs of parts are stuck once the part that should grow is full. Here it grows all the same, and sheds what is
//! cheapest to any other. A round also costs the same however many parts a vertex touches, and can move a hub
//! together with its followers.

mod candidate;
mod connections;
mod even_out;
mod rebalance;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use connections::{Connections, Move, Wish};
use rebalance::Cure;

use crate::graph::{NONE, PartId, VertexId};
use crate::kernels::Tally;
use crate::partition::balance::{BY_MOVES, Strategy, balance, is_fed_first};
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, FETCHED_AHEAD, parallel};

/// A round is fruitful if it brings the cut below this share of the best.
const FRUITFUL: f64 = 0.998;
/// How many fruitless rounds in a row end the refinement.
const PATIENCE: usize = 3;
/// A part may fall below its floor for a round, but not if that is below this share of its target: none would feed it.
const LEAST_FULLNESS: f64 = 0.6;
/// From this many parts out of bounds on, they first turn to their neighbours side by side. Moving one vertex at a time
/// chooses better, but is serial.
const MANY_FAULTY: usize = 32;
/// The bid of a vertex that does not ask to move.
const SILENT: i32 = i32::MIN;

/// How the temperature falls.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cooling {
    Quick,
    /// From hotter the more rounds there are, and to the last of them, since the cut rises before it falls.
    Slow,
}

/// Runs at most `rounds` rounds, and keeps the best partition seen. Several weights should be about balanced already.
///
/// A vertex asks to move if it loses less than the temperature, which falls from round to round, times its edge
/// weight to its own part.
pub(super) fn refine(instance: Instance, state: &mut State, rounds: usize, cooling: Cooling) {
    // Moves at a loss pay more on coarse levels, where finer ones can still mend them.
    let (temperature, fall) = match (cooling, instance.graph.edges.edge_weights()) {
        (Cooling::Slow, _) => ((0.5 + rounds as f32 / 30.0).min(0.8), 0.5),
        (Cooling::Quick, Some(_)) => (0.65, 0.8),
        (Cooling::Quick, None) => (0.5, 0.8),
    };
    let mut jet =
        if instance.goal.constraints == 1 { Jet::balanced(instance, state) } else { Jet::new(instance, state) };
    let (mut best, mut best_cut, mut fruitless) = (state.rank(instance.goal), state.cut, 0);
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
            (best, best_cut) = (rank, state.cut);
            jet.journal.clear();
        }
        if fruitless >= PATIENCE && cooling == Cooling::Quick {
            break;
        }
    }
    jet.roll_back(state);
    state.cut = best_cut;
}

/// Invariants, between steps: `connections` has the state's labels; a wish is true unless its vertex is stale; and
/// the state's frontier holds every vertex that a move in the journal has touched.
struct Jet<'a> {
    instance: Instance<'a>,
    /// How many vertices one task takes.
    block: usize,
    connections: Connections<'a>,
    wishes: Array<Wish>,
    is_stale: Array<AtomicBool>,
    /// Whether a vertex's move has just been confirmed. It sits out a round, so that neighbours do not keep swapping.
    is_resting: Array<AtomicBool>,
    /// Each vertex's gain and the part that it asks for, or [`SILENT`].
    bids: Array<(i32, PartId)>,
    /// The moves since the best partition, step by step.
    journal: Array<Array<Move>>,
    /// What a round's moves must leave of each of the state's loads.
    least_loads: Array<i64>,
    tallies: parallel::ScratchPool<Tally>,
}

impl<'a> Jet<'a> {
    /// For one weight: starts by bringing `state` within its bounds or nearly so, as far as moves can.
    fn balanced(instance: Instance<'a>, state: &mut State) -> Self {
        let goal = instance.goal;
        let faulty = (0..goal.parts).filter(|&part| state.is_overloaded(goal, part) || state.is_starved(goal, part));
        if faulty.count() < MANY_FAULTY {
            balance(instance, state, BY_MOVES);
            return Self::new(instance, state);
        }
        balance(instance, state, &[Strategy::ShareBulk]);
        let mut jet = Self::new(instance, state);
        jet.collect_bids(0.0);
        jet.cure(state, Cure::ShedNearby);
        jet.feed(state);
        // Diffusion passes over the graph again and again for the last few vertices, which the first round moves anyway.
        if !state.is_nearly_balanced(instance) {
            jet.balance_by(state, |_, state| balance(instance, state, BY_MOVES));
        }
        // Diffusion prunes the frontier, so nothing before it can be taken back.
        jet.journal.clear();
        jet
    }

    fn new(instance: Instance<'a>, state: &State) -> Self {
        let (graph, n) = (&instance.graph.edges, instance.graph.vertex_count());
        let wishes = || parallel::tabulate(n, |_| Wish { part: NONE, connection: 0, inside: 0 });
        let is_stale = || parallel::tabulate(n, |vertex| state.frontier.holds(vertex).into());
        let flags = || parallel::join(is_stale, || parallel::tabulate(n, |_| false.into()));
        let ((wishes, bids), (connections, (is_stale, is_resting))) = parallel::join(
            || parallel::join(wishes, || parallel::tabulate(n, |_| (SILENT, NONE))),
            || parallel::join(|| Connections::new(instance, state), flags),
        );
        let bounds = instance.goal.floors.iter().zip(&instance.goal.targets);
        Self {
            instance,
            block: parallel::grain(n, graph.task_length() / 4),
            connections,
            wishes,
            is_stale,
            is_resting,
            bids,
            journal: Array::new(),
            least_loads: bounds.map(|(&floor, target)| floor.min((LEAST_FULLNESS * target) as i64)).collect(),
            tallies: Default::default(),
        }
    }

    /// Brings the wishes up to date.
    fn refresh_wishes(&mut self) {
        let Self { instance, block, connections, wishes, is_stale, tallies, .. } = self;
        parallel::for_each_chunk(wishes, *block, |start, wishes| {
            tallies.with(|tally| refresh(*instance, connections, start, wishes, is_stale, tally));
        });
    }

    /// Does that, and lets each vertex bid.
    fn collect_bids(&mut self, temperature: f32) {
        let Self { instance, block, connections, wishes, is_stale, is_resting, bids, tallies, .. } = self;
        parallel::for_each_chunk_of_both(wishes, bids, *block, |start, wishes, bids| {
            tallies.with(|tally| refresh(*instance, connections, start, wishes, is_stale, tally));
            for (vertex, ((wish, bid), is_resting)) in (start..).zip(wishes.iter().zip(bids).zip(&is_resting[start..]))
            {
                let is_tempted = (wish.gain() >= 0) | (-wish.gain() < (temperature * wish.inside as f32) as i32);
                let asks = is_tempted & (wish.part != NONE) & !is_resting.load(Relaxed) & instance.is_free(vertex);
                *bid = (if asks { wish.gain() } else { SILENT }, wish.part);
                is_resting.store(false, Relaxed);
            }
        });
    }

    /// The moves that are asked for, and lose nothing if every neighbour with a higher bid moves too.
    fn confirmed_moves(&self) -> Array<Move> {
        let (labels, bids) = (self.connections.labels.view(), &*self.bids);
        let Instance { graph, .. } = self.instance;
        let confirmed = |vertex: usize| {
            let (from, (bid, to), mut gain) = (labels.get(vertex), bids[vertex], 0);
            graph.edges.for_each_edge(vertex, |neighbor, weight| {
                let (other_bid, other_to) = bids[neighbor];
                let goes_first = (other_bid > bid) | ((other_bid == bid) & (neighbor < vertex));
                let label = std::hint::select_unpredictable(goes_first, other_to, labels.get(neighbor));
                gain += weight as i32 * (i32::from(label == to) - i32::from(label == from));
            });
            (gain >= 0).then_some(Move { vertex: vertex as VertexId, from, to })
        };
        parallel::concatenate(parallel::map_blocks(bids.len(), self.block, |vertices| {
            let bidders = parallel::sift(vertices, |vertex| bids[vertex].0 != SILENT);
            let mut moves = Array::with_capacity(bidders.len());
            moves.extend(bidders.iter().filter_map(|&vertex| confirmed(vertex as usize)));
            moves.iter().for_each(|change| self.is_resting[change.vertex as usize].store(true, Relaxed));
            moves
        }))
    }

    /// Makes those of `moves` that leave enough in their parts.
    fn apply(&mut self, state: &mut State, mut moves: Array<Move>) {
        let (instance @ Instance { graph, goal, .. }, least) = (self.instance, &*self.least_loads);
        if goal.constraints == 1 {
            let (weights, loads) = (&graph.weights, &mut *state.loads);
            retain_looking_ahead(&mut moves, |Move { vertex, from, to }, ahead| {
                weights.prefetch(ahead);
                let weight = weights.first(vertex as usize);
                let left = loads[from as usize] - weight;
                let may_leave = left > 0 && (weight == 0 || left >= least[from as usize]);
                if may_leave {
                    loads[from as usize] = left;
                    loads[to as usize] += weight;
                }
                may_leave
            });
        } else {
            retain_looking_ahead(&mut moves, |Move { vertex, from, to }, ahead| {
                state.prefetch(graph, ahead);
                let mut entries = goal.entries(from as usize).zip(graph.weights.of(vertex as usize));
                let can_spare = entries.all(|(at, &weight)| weight == 0 || state.loads[at] - weight >= least[at]);
                let may_leave = can_spare && state.may_leave(instance, vertex as usize);
                if may_leave {
                    state.relabel(graph, vertex as usize, to);
                }
                may_leave
            });
        }
        self.follow(state, moves);
    }

    fn rebalance(&mut self, state: &mut State) {
        match self.instance.goal.constraints {
            1 => self.cure(state, Cure::Shed),
            _ => self.even_out(state),
        }
        if is_fed_first(self.instance.goal) {
            self.feed(state);
        }
        self.balance_by(state, |jet, state| {
            balance(jet.instance, state, &[Strategy::Evict(&|vertex| jet.best_gain(vertex))])
        });
    }

    /// Lets a general `balancer` at the state, if that is out of bounds, and follows what it has done.
    fn balance_by(&mut self, state: &mut State, balancer: impl FnOnce(&Self, &mut State)) {
        if state.is_balanced(self.instance.goal) {
            return;
        }
        balancer(self, state);
        let (labels, cut) = (self.connections.labels.view(), state.cut);
        let moved = parallel::filter(self.wishes.len(), |vertex| state.labels.get(vertex) != labels.get(vertex));
        let change = |vertex| Move { vertex, from: labels.get(vertex as usize), to: state.labels.get(vertex as usize) };
        let moves = moved.into_iter().map(change).collect();
        self.follow(state, moves);
        debug_assert_eq!(state.cut, cut);
    }

    /// What `vertex` would gain by its best move, when its wish was last true. An interior one may never have had a wish.
    #[inline]
    fn best_gain(&self, vertex: usize) -> i32 {
        match self.wishes[vertex] {
            Wish { part: NONE, inside: 0, .. } => -(self.instance.graph.edges.weighted_degree(vertex) as i32),
            wish => wish.gain(),
        }
    }

    /// Brings all else in line with `moves`, of different vertices, which the state's loads count already.
    fn follow(&mut self, state: &mut State, moves: Array<Move>) {
        let (frontier, is_stale) = (state.frontier.view(), &*self.is_stale);
        self.connections.relocate(&moves, state.labels.view(), |touched| {
            is_stale[touched].store(true, Relaxed);
            frontier.set(touched, true);
        });
        state.cut = self.connections.cut;
        self.journal.push(moves);
    }

    /// Restores the labels and loads of the best partition. The frontier holds all that the moves touched.
    fn roll_back(self, state: &mut State) {
        for &Move { vertex, from, .. } in self.journal.iter().rev().flatten() {
            state.relabel(self.instance.graph, vertex as usize, from);
        }
        let Self { wishes, is_stale, is_resting, bids, journal, connections, .. } = self;
        parallel::discard((wishes, is_stale, is_resting, bids, journal, connections.into_memory()));
    }
}

/// Keeps the `moves` that pass a test, which is also shown a later vertex: the weights of scattered ones miss the cache.
#[inline]
fn retain_looking_ahead(moves: &mut Array<Move>, mut passes: impl FnMut(Move, usize) -> bool) {
    let mut count = 0;
    for at in 0..moves.len() {
        let (change, ahead) = (moves[at], moves[(at + 2 * FETCHED_AHEAD).min(moves.len() - 1)]);
        moves[count] = change;
        count += usize::from(passes(change, ahead.vertex as usize));
    }
    moves.truncate(count);
}

/// Finds the wishes of the stale vertices in a block from `start` on.
#[inline(always)]
fn refresh(
    instance: Instance,
    connections: &Connections,
    start: usize,
    wishes: &mut [Wish],
    is_stale: &[AtomicBool],
    tally: &mut Tally,
) {
    let stale = parallel::sift(start..start + wishes.len(), |vertex| is_stale[vertex].load(Relaxed));
    for vertex in instance.graph.edges.looking_ahead(&stale, connections.labels.view().entries()) {
        wishes[vertex - start] = connections.wish(vertex, tally, |_| true);
        is_stale[vertex].store(false, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::{Cooling, Instance, State, refine};
    use crate::Options;
    use crate::graph::{WeightedGraph, grid_graph};
    use crate::metrics::Balance;
    use crate::partition::Goal;
    use crate::runtime::mix;

    const PARTS: usize = 200;

    /// Deals a grid out to the parts, each vertex with three weights that balance exactly, and runs Jet
    /// against the goal that `adapt` makes. Returns the share of the cut that is left, and the mean vertices in excess.
    fn refined(imbalance: f64, min_fraction: f64, adapt: impl Fn(Goal, &WeightedGraph) -> Goal) -> (f64, f64) {
        let grid = grid_graph(150, 160, 0.0).unwrap().0;
        let n = grid.vertex_count();
        let weight = |at: usize| (mix((at / 3 / PARTS) as u64, at as u64 % 3) % 10) as f64;
        let weights: Vec<f64> = (0..3 * n).map(weight).collect();
        let options =
            Options { constraints: 3, vertex_weights: Some(&weights), imbalance, min_fraction, ..Options::default() };
        let balance = Balance::new(&options, n, PARTS).unwrap().with_floors(&options).unwrap();
        let graph = WeightedGraph::new(&grid, &balance.weights);
        let goal = adapt(Goal::of(&balance), &graph);
        let instance = Instance { graph: &graph, fixed: None, goal: &goal };
        let mut state = State::new(&graph, (0..n).map(|vertex| (vertex % PARTS) as u32).collect(), PARTS);
        let before = state.cut;
        assert!(state.is_balanced(&goal));
        refine(instance, &mut state, 6, Cooling::Quick);
        assert!(state.is_consistent(instance));
        (state.cut as f64 / before as f64, goal.excess(&state.loads) * n as f64)
    }

    #[test]
    fn rounds_among_many_parts_with_several_weights_end_balanced_and_so_count() {
        // Under the floor, only swaps get there.
        for min_fraction in [0.0, 0.98] {
            let (left, excess) = refined(0.02, min_fraction, |goal, _| goal);
            assert!(left < 0.5 && excess == 0.0, "{min_fraction}: {left}, {excess}");
        }
    }

    #[test]
    fn only_a_priced_goal_gives_up_a_little_balance_for_a_much_smaller_cut() {
        assert_eq!(refined(0.0, 0.0, |goal, _| goal).1, 0.0);
        let (left, excess) = refined(0.0, 0.0, |goal, graph| goal.relaxed(graph, 0.3));
        assert!(left < 0.5 && excess < 2.0 * PARTS as f64, "{left}, {excess}");
    }
}
