//! Moving vertices out of overloaded parts, or into starved ones, at the least cost in cut.
//!
//! Vertices go in the order of their loss per weight. They go between neighbouring parts if they can, even where that
//! only passes the fault on toward a part that can absorb it, and only then to a part that they have no edge to.

use super::fault::Fault;
use super::is_fed_first;
use super::part_map::PartMap;
use crate::graph::{NONE, PartId};
use crate::kernels::{GainQueue, Tally};
use crate::partition::goal::is_relief;
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, checkpoint, parallel};

/// How many rounds [`evict`] takes when there are several constraints.
const TRADING_ROUNDS: usize = 4;
/// A round of diffusion is fruitful if it leaves less than this share of the least excess so far.
const PROGRESS: f64 = 0.9;
/// A round of scattering, which costs more, is the last unless it leaves less than this share.
const PROGRESS_OF_SCATTERING: f64 = 0.7;
/// Each round of diffusion passes over the graph, so none waits for weight to cross more full parts than this.
const LONGEST_DIFFUSION: usize = 32;
/// A move reconsiders its neighbours only up to this degree; doing so for hubs would take quadratic time.
const FOLLOWED_DEGREE: usize = 64;

/// About how many vertices of each part are offered to starved parts that they have no edge to.
const DONORS_PER_PART: usize = 256;
/// A quick round ends once this many vertices in a row have found no part to go to.
const MOST_REFUSALS: usize = 200;

/// Where a vertex may go.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    /// To a neighbouring part, if both then keep their bounds.
    Nearby,
    /// To a neighbouring part, if both then keep their bounds or the fault gets nearer to relief.
    Downhill,
    /// To any part, if both then keep their bounds.
    Anywhere,
    /// To a neighbouring part, if that evens out the excess.
    EvenOutNearby,
    /// To any part, if that evens out the excess.
    EvenOut,
}

/// Decides which vertices may leave their part.
type Guard<'a> = &'a mut dyn FnMut(&State, usize) -> bool;
/// Each vertex's best gain, whatever the bounds.
type BestGain<'a> = &'a (dyn Fn(usize) -> i32 + Sync);

/// Moves vertices to any part with room, or where they even out the excess.
pub(super) fn scatter(instance: Instance, state: &mut State) {
    for _ in 0..2 * instance.goal.constraints.min(4) {
        let before = instance.goal.excess(&state.loads);
        for (reach, fault) in
            [Reach::Anywhere, Reach::EvenOut].into_iter().flat_map(|reach| Fault::BOTH.map(|fault| (reach, fault)))
        {
            if let Some(mover) = Mover::new(instance, state, fault, reach) {
                mover.run(None, &mut |_, _| true);
            }
        }
        if instance.goal.excess(&state.loads) >= PROGRESS_OF_SCATTERING * before {
            break;
        }
    }
}

/// Passes weight from part to neighbouring part, moving only the vertices that `guard` lets go.
pub(super) fn diffuse(instance: Instance, state: &mut State, guard: Guard) {
    let reach = if instance.goal.constraints == 1 { Reach::Downhill } else { Reach::EvenOutNearby };
    for fault in Fault::BOTH {
        // That is often enough, and needs no map of the parts.
        if reach == Reach::Downhill
            && let Some(mover) = Mover::new(instance, state, fault, Reach::Nearby)
        {
            mover.run(None, guard);
        }
        let (mut least, mut fruitless, mut map) = (f64::MAX, 0, None);
        loop {
            let excess = fault.total(instance, state);
            (least, fruitless) = if excess < PROGRESS * least { (excess, 0) } else { (least, fruitless + 1) };
            let Some(mut mover) = Mover::new(instance, state, fault, reach) else { break };
            // A few moves seldom change which parts touch, so the map is drawn again only where it fails.
            map.take_if(|_| fruitless > 0);
            let is_map_old = map.is_some();
            if reach == Reach::Downhill {
                let map = map.get_or_insert_with(|| PartMap::of(instance, mover.state));
                mover.distances = map.distances_to_relief(instance, mover.state, fault);
            }
            // Weight may cross several parts, one in each round, before the excess shrinks.
            let farthest = mover.distances.iter().copied().filter(|&distance| distance != NONE).max().unwrap_or(0);
            let patience = 1 + instance.goal.parts.isqrt().min(farthest as usize).min(LONGEST_DIFFUSION);
            if fruitless > patience || !(mover.run(None, guard) || is_map_old) {
                break;
            }
        }
    }
}

/// One quick round for a caller who knows each vertex's `best_gain`.
pub(super) fn evict(instance: Instance, state: &mut State, best_gain: BestGain) {
    // A part seldom has room in every constraint, so parts trade what each has too much of.
    let (reach, rounds) =
        if instance.goal.constraints == 1 { (Reach::Anywhere, 1) } else { (Reach::EvenOut, TRADING_ROUNDS) };
    for _ in 0..rounds {
        let mut any_moved = false;
        for fault in Fault::BOTH {
            any_moved |= Mover::new(instance, state, fault, reach)
                .is_some_and(|mover| mover.run(Some(best_gain), &mut |_, _| true));
        }
        if !any_moved {
            break;
        }
    }
}

/// Of the parts that `accepts` the vertex, the one that it has the most edge weight to, and the gain of going there or,
/// without one, afar.
#[inline]
pub(super) fn best_neighbor(
    instance: Instance,
    state: &State,
    vertex: usize,
    tally: &mut Tally,
    accepts: impl Fn(PartId) -> bool,
) -> (Option<PartId>, i32) {
    let labels = state.labels.view();
    let (own, mut inside, mut best) = (labels.get(vertex), 0, (None, 0));
    let offer = |part: PartId, weight: u32| {
        if part == own {
            inside = weight;
        } else if weight > best.1 && accepts(part) {
            best = (Some(part), weight);
        }
    };
    tally.of_edges(&instance.graph.edges, vertex, instance.goal.parts, |neighbor| labels.get(neighbor), offer);
    (best.0, best.1 as i32 - inside as i32)
}

/// One round of moves against one fault.
struct Mover<'a> {
    instance: Instance<'a>,
    state: &'a mut State,
    fault: Fault,
    reach: Reach,
    /// Which parts had the fault when the round began.
    is_afflicted: Array<bool>,
    /// For [`Reach::Downhill`], how many steps each part is from one that can absorb the fault.
    distances: Array<u32>,
    /// The parts that may take a vertex without an edge to them, the emptiest first, and where the search goes on.
    takers: Array<PartId>,
    next_taker: usize,
    /// What makes a vertex's weights, summed, about one.
    scales: Array<f32>,
}

impl<'a> Mover<'a> {
    /// `None` if no part has the fault.
    fn new(instance: Instance<'a>, state: &'a mut State, fault: Fault, reach: Reach) -> Option<Self> {
        let goal = instance.goal;
        let is_afflicted: Array<bool> = (0..goal.parts).map(|part| fault.afflicts(instance, state, part)).collect();
        if !is_afflicted.contains(&true) {
            return None;
        }
        let distances = Array::new();
        let mut takers = Array::new();
        if matches!(reach, Reach::Anywhere | Reach::EvenOut) {
            let over = |at: usize| (state.loads[at] - goal.limits[at]) as f64 * goal.scales[at % goal.constraints];
            let fullness = |part: PartId| goal.entries(part as usize).map(over).fold(f64::MIN, f64::max);
            takers.extend((0..goal.parts as PartId).filter(|&part| match fault {
                Fault::Overloaded => reach == Reach::EvenOut || fullness(part) < 0.0,
                Fault::Starved => is_afflicted[part as usize],
            }));
            takers.sort_unstable_by(|&left, &right| fullness(left).total_cmp(&fullness(right)).then(left.cmp(&right)));
        }
        let scales = (0..goal.constraints).map(|constraint| instance.vertices_per_weight(constraint) as f32).collect();
        Some(Self { instance, state, fault, reach, is_afflicted, distances, takers, next_taker: 0, scales })
    }

    /// Moves each vertex at most once. Returns whether any moved.
    fn run(mut self, best_gain: Option<BestGain>, guard: Guard) -> bool {
        let (instance, fault, graph) = (self.instance, self.fault, self.instance.graph);
        let mut queue = self.first_candidates(best_gain);
        let mut tally = Tally::default();
        let mut has_moved = Array::<bool>::zeroed(graph.vertex_count());
        let mut afflicted = self.is_afflicted.iter().filter(|&&is_afflicted| is_afflicted).count();
        let (mut any_moved, mut refusals) = (false, 0);
        while let Some((vertex, bucket)) = queue.pop().filter(|_| afflicted > 0 && refusals < MOST_REFUSALS) {
            let (vertex, from) = (vertex as usize, self.state.labels.get(vertex as usize));
            if has_moved[vertex] || !self.is_candidate(vertex) {
                continue;
            }
            let Some((part, priority)) = self.best_move(vertex, &mut tally) else {
                refusals += usize::from(best_gain.is_some());
                continue;
            };
            if bucket.is_above(priority) {
                queue.push(vertex as u32, priority);
                continue;
            }
            if !guard(self.state, vertex) {
                continue;
            }
            checkpoint();
            let count = |state: &State| {
                [from, part].iter().filter(|&&part| fault.afflicts(instance, state, part as usize)).count()
            };
            afflicted -= count(self.state);
            self.state.relocate(graph, vertex, part);
            afflicted += count(self.state);
            (has_moved[vertex], any_moved, refusals) = (true, true, 0);
            while self.next_taker + 1 < self.takers.len() && self.has_had_enough(self.takers[self.next_taker]) {
                self.next_taker += 1;
            }
            if best_gain.is_some() {
                continue;
            }
            for neighbor in graph.edges.neighbors(vertex).iter().map(|&neighbor| neighbor as usize) {
                let is_followed = graph.edges.degree(neighbor) <= FOLLOWED_DEGREE && !has_moved[neighbor];
                if is_followed
                    && self.is_candidate(neighbor)
                    && let Some((_, priority)) = self.best_move(neighbor, &mut tally)
                {
                    queue.push(neighbor as u32, priority);
                }
            }
        }
        any_moved
    }

    fn first_candidates(&self, best_gain: Option<BestGain>) -> GainQueue {
        let (graph, labels, frontier) =
            (&self.instance.graph.edges, self.state.labels.view(), self.state.frontier.view());
        let (n, is_nearby) = (graph.vertex_count(), self.takers.is_empty());
        let is_afflicted = |vertex: usize| self.is_afflicted[labels.get(vertex) as usize];
        let (is_quick, goal) = (best_gain.is_some(), self.instance.goal);
        let is_remnant = is_quick && is_fed_first(goal);
        let stride = match is_remnant {
            true => n / (DONORS_PER_PART * self.takers.len().max(1)),
            false => (n / (DONORS_PER_PART * goal.parts)).min(8),
        } | 1;
        let is_concerned = |&vertex: &usize| match self.fault {
            Fault::Overloaded => is_afflicted(vertex) && (!is_nearby || frontier.holds(vertex)),
            Fault::Starved => {
                let is_beside = || graph.neighbors(vertex).iter().any(|&other| is_afflicted(other as usize));
                // Any vertex could feed a distant part, so a sample of them will do.
                (!is_nearby && vertex % stride == 0)
                    || (frontier.holds(vertex) && ((is_quick && !is_remnant) || is_beside()))
            }
        };
        let mut queue = GainQueue::default();
        let tallies = parallel::ScratchPool::<Tally>::default();
        let blocks = parallel::map_blocks(n, self.instance.frontier_block(self.state.cut), |vertices| {
            let priority = |vertex: usize, tally: &mut Tally| match best_gain {
                Some(best_gain) => Some(self.priority(vertex, labels.get(vertex), best_gain(vertex))),
                None => self
                    .is_candidate(vertex)
                    .then(|| self.best_move(vertex, tally))
                    .flatten()
                    .map(|(_, priority)| priority),
            };
            let candidates = vertices.filter(is_concerned);
            tallies.with(|tally| {
                candidates.filter_map(|vertex| Some((vertex as u32, priority(vertex, tally)?))).collect::<Array<_>>()
            })
        });
        blocks.into_iter().flatten().for_each(|(vertex, priority)| queue.push(vertex, priority));
        queue
    }

    /// Whether `vertex` may leave and, against overloads, whether that would relieve its part.
    #[inline]
    fn is_candidate(&self, vertex: usize) -> bool {
        let own = self.state.labels.get(vertex);
        let is_useful = match self.fault {
            Fault::Overloaded => self.relieves(vertex, own),
            Fault::Starved => {
                self.reach != Reach::Anywhere
                    || self.state.can_spare(self.instance.goal, own as usize, self.instance.graph.weights.of(vertex))
            }
        };
        is_useful && self.state.may_leave(self.instance, vertex)
    }

    /// Whether `vertex` has some of a weight in which `part` has the fault.
    #[inline]
    fn relieves(&self, vertex: usize, part: PartId) -> bool {
        let mut entries = self.instance.goal.entries(part as usize).zip(self.instance.graph.weights.of(vertex));
        entries.any(|(at, &weight)| weight > 0 && self.fault.amount(self.instance, self.state, at) > 0)
    }

    /// Whether `taker` has no room for a mean vertex, or is starved no more.
    fn has_had_enough(&self, taker: PartId) -> bool {
        let goal = self.instance.goal;
        let is_full = |(at, scale): (usize, &f32)| (goal.limits[at] - self.state.loads[at]) as f32 * scale < 0.99;
        match self.fault {
            Fault::Overloaded => goal.entries(taker as usize).zip(&self.scales).any(is_full),
            Fault::Starved => !self.state.is_starved(goal, taker as usize),
        }
    }

    /// The best part for `vertex`, and the priority of moving it there.
    fn best_move(&self, vertex: usize, tally: &mut Tally) -> Option<(PartId, i32)> {
        // How many distant parts one vertex tries. To even out the excess, the emptiest are the only likely ones.
        let tried = if self.reach == Reach::EvenOut { 2 * self.instance.goal.constraints.min(8) } else { 16 };
        let own = self.state.labels.get(vertex);
        let accepts = |part: PartId| self.accepts(part, own, vertex);
        let (neighbor, gain) = best_neighbor(self.instance, self.state, vertex, tally, accepts);
        let part = neighbor.or_else(|| {
            let takers = self.takers[self.next_taker..].iter().chain(&self.takers[..self.next_taker]);
            takers.copied().take(tried).find(|&part| part != own && accepts(part))
        })?;
        let helped = if self.fault == Fault::Overloaded { own } else { part };
        Some((part, self.priority(vertex, helped, gain)))
    }

    /// Heavy vertices first among gains, since they relieve more; among losses, the least for each unit of weight.
    #[inline]
    fn priority(&self, vertex: usize, helped: PartId, gain: i32) -> i32 {
        let (goal, weights) = (self.instance.goal, self.instance.graph.weights.of(vertex));
        let constraints = goal.entries(helped as usize).zip(weights).zip(&self.scales);
        let relieved =
            constraints.filter(|&((at, _), _)| self.fault == Fault::Starved || self.state.loads[at] > goal.limits[at]);
        let mass: f32 = relieved.map(|((_, &weight), scale)| weight as f32 * scale).sum();
        (8.0 * if gain >= 0 { gain as f32 * mass } else { gain as f32 / mass.max(1e-3) }) as i32
    }

    #[inline]
    fn accepts(&self, part: PartId, from: PartId, vertex: usize) -> bool {
        let (goal, weights) = (self.instance.goal, self.instance.graph.weights.of(vertex));
        if self.fault == Fault::Starved && !self.relieves(vertex, part) {
            return false;
        }
        let (has_room, can_spare) =
            (self.state.has_room(goal, part as usize, weights), self.state.can_spare(goal, from as usize, weights));
        // With one weight, a limit goes before a floor.
        if has_room && (can_spare || (self.fault == Fault::Overloaded && goal.constraints == 1)) {
            return true;
        }
        match self.reach {
            Reach::Nearby | Reach::Anywhere => false,
            Reach::Downhill => {
                let [before, after] = if self.fault == Fault::Overloaded { [from, part] } else { [part, from] };
                (1..self.distances[before as usize]).contains(&self.distances[after as usize])
                    && (has_room || self.fault == Fault::Overloaded)
            }
            Reach::EvenOut | Reach::EvenOutNearby => {
                is_relief(self.state.strain(goal, from, weights, -1), self.state.strain(goal, part, weights, 1))
            }
        }
    }
}
