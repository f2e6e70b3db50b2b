//! The smallest balanced cut within a corridor around the boundary of two parts, by maximum flow (Sanders and Schulz,
//! 2011). While the minimum cut is unbalanced, the corridor narrows on the side that lost too much and the flow
//! carries on (Gottesbüren, Heuer and Sanders, 2022).
//!
//! ```text
//!             |<--- corridor --->|
//!    source   | a a a a : b b b b |   sink      : is the cut now
//!   (rest of  | a a a a : b b b b | (rest of
//!     part a) | a a a : b b b b b |   part b)
//! ```

use std::ops::Range;

use super::two_way::{InPlace, Slate};
use super::{Pair, Scales, Single};
use crate::graph::{NONE, PartId, VertexId};
use crate::kernels::{Network, Side};
use crate::multilevel::atlas::Territory;
use crate::partition::state::{Instance, State};
use crate::runtime::Array;

/// The usual [width](Stretch::width).
pub(super) const WIDTH: usize = 6;
/// Behind a short boundary a flow is cheap. There it takes in this many times what the other part has room for, while
/// its vertices times the boundary's stay below some multiple of the part's.
const REACH: f64 = 2.0;
const SHORT_BOUNDARY: f64 = 6.0;
/// However much room there is, it takes in no more than this share of the part.
const FARTHEST: f64 = 0.15;
/// How many minimum cuts are tried, each in a narrower corridor.
const MOST_CUTS: usize = 4;
const ROLES: [Side; 2] = [Side::Source, Side::Sink];

/// The boundary between two parts, or as much of it as lies in a territory.
pub(super) struct Stretch<'a, I> {
    pub parts: [PartId; 2],
    pub vertices: I,
    pub territory: Option<Territory<'a>>,
    /// How many vertices the whole boundary has.
    pub length: usize,
    /// How far its corridor reaches into each part, in multiples of its vertices there.
    pub width: usize,
}

/// The whole border of a `pair`.
pub(super) fn whole(pair: Pair) -> Stretch<impl Iterator<Item = VertexId> + Clone> {
    Stretch { parts: pair.parts, vertices: pair.border(), territory: None, length: pair.length(), width: WIDTH }
}

/// Memory that a thread reuses from pair to pair.
#[derive(Default)]
pub(crate) struct Corridor {
    /// Each part's vertices by rising distance from the other. Their positions are their nodes in the network, and
    /// two more nodes stand for the rest of each part.
    vertices: Array<u32>,
    ranges: [Range<usize>; 2],
    /// A vertex's seat on the slate is its position. These were not in the frontier before.
    newcomers: Array<u32>,
    network: Network,
}

impl Corridor {
    /// Searches the corridor around `stretch`. Returns the gain and the new weights.
    pub(super) fn improve(
        &mut self,
        instance: Instance,
        state: &State,
        stretch: Stretch<impl Iterator<Item = VertexId> + Clone>,
        mut scales: Single,
    ) -> (i64, Single) {
        let parts = stretch.parts;
        let Some(gain) = self.search(instance, state, &mut InPlace::of(state), stretch, &scales) else {
            return (0, scales);
        };
        for (vertex, side) in self.moves() {
            scales.shift(&instance.graph.weights, vertex as usize, side);
            state.labels.set(vertex as usize, parts[1 - side]);
            // Other parts' vertices are in the frontier already, and their entries belong to other tasks.
            let neighbors =
                instance.graph.edges.neighbors(vertex as usize).iter().chain([&vertex]).map(|&other| other as usize);
            neighbors
                .filter(|&other| parts.contains(&state.labels.get(other)))
                .for_each(|other| state.frontier.set(other, true));
        }
        (gain, scales)
    }

    /// Leaves a cut that is no worse in the network, if it finds one, and returns its gain. Only seats change on the `slate`.
    pub(super) fn search(
        &mut self,
        instance: Instance,
        state: &State,
        slate: &mut impl Slate,
        stretch: Stretch<impl Iterator<Item = VertexId> + Clone>,
        scales: &Single,
    ) -> Option<i64> {
        self.vertices.clear();
        self.newcomers.clear();
        self.ranges = [0, 1].map(|side| self.extend_into(instance, state, slate, &stretch, side, scales));
        let cut = self.build_network(instance, slate, stretch.parts);
        self.newcomers.iter().for_each(|&vertex| slate.set_in_frontier(vertex as usize, false));

        let room = [0, 1].map(|side| {
            let own: i64 = self.ranges[side].clone().map(|node| self.weight(instance, node)).sum();
            own - scales.over(side)
        });
        Some(cut - self.find_balanced_cut(instance, room, cut)?)
    }

    /// The vertices that the network's cut moves, each with the side that it leaves.
    pub(super) fn moves(&self) -> impl Iterator<Item = (VertexId, usize)> {
        let sides = (0..2).flat_map(|side| self.ranges[side].clone().map(move |node| (node, side)));
        sides
            .filter(|&(node, side)| self.network.sides()[node] != ROLES[side])
            .map(|(node, side)| (self.vertices[node], side))
    }

    #[inline]
    fn weight(&self, instance: Instance, node: usize) -> i64 {
        self.vertices.get(node).map_or(0, |&vertex| instance.graph.weights.first(vertex as usize))
    }

    /// Adds the free vertices of one `side` nearest the `stretch`, and returns their positions.
    fn extend_into(
        &mut self,
        instance: Instance,
        state: &State,
        slate: &mut impl Slate,
        stretch: &Stretch<impl Iterator<Item = VertexId> + Clone>,
        side: usize,
        scales: &Single,
    ) -> Range<usize> {
        let (start, graph, part) = (self.vertices.len(), instance.graph, stretch.parts[side]);
        let is_in_part = |vertex: &u32| state.labels.get(*vertex as usize) == part;
        let boundary = stretch.vertices.clone().filter(is_in_part);
        let vertices_of = |weight: i64| weight as f64 * instance.goal.scales[0] * graph.vertex_count() as f64;
        let far = (REACH * vertices_of(-scales.over(1 - side)))
            .min(vertices_of(scales.load(side)) * FARTHEST.min(SHORT_BOUNDARY / stretch.length as f64));
        let end = start + (stretch.width * boundary.clone().count()).max(far as usize);
        let mut room = scales.load(side) / 2;

        let mut include = |corridor: &mut Self, vertex: u32| {
            let weight = graph.weights.first(vertex as usize);
            if position(&corridor.vertices, slate.places()(vertex as usize).1, vertex as usize) == NONE
                && weight <= room
                && instance.is_free(vertex as usize)
                && stretch.territory.is_none_or(|own| own.holds(&graph.edges, vertex as usize))
            {
                if !slate.is_in_frontier(vertex as usize) {
                    corridor.newcomers.push(vertex);
                }
                slate.set_seat(vertex as usize, corridor.vertices.len());
                corridor.vertices.push(vertex);
                room -= weight;
            }
            room > 0 && corridor.vertices.len() < end
        };
        let mut has_room = { boundary }.all(|vertex| include(self, vertex));
        let mut next = start;
        while has_room && let Some(&vertex) = self.vertices.get(next) {
            has_room = graph
                .edges
                .neighbors(vertex as usize)
                .iter()
                .copied()
                .filter(is_in_part)
                .all(|neighbor| include(self, neighbor));
            next += 1;
        }
        start..self.vertices.len()
    }

    /// Returns the weight of the present cut in the network.
    fn build_network(&mut self, instance: Instance, slate: &impl Slate, parts: [PartId; 2]) -> i64 {
        let (count, labels, place_of) = (self.vertices.len() as u32, slate.first_labels(), slate.places());
        let mut cut = 0;
        for (node, &vertex) in (0..).zip(&self.vertices) {
            let (own, mut outside) = (labels.get(vertex as usize), [0; 2]);
            instance.graph.edges.for_each_edge(vertex as usize, |neighbor, weight| {
                let (label, seat) = place_of(neighbor);
                let other = position(&self.vertices, seat, neighbor);
                if other > node && parts.contains(&label) {
                    cut += i64::from(weight) * i64::from(label != own);
                    match other {
                        NONE => outside[usize::from(label == parts[1])] += weight,
                        _ => self.network.link([node, other], [weight; 2]),
                    }
                }
            });
            for (rest, weight) in (count..).zip(outside).filter(|&(_, weight)| weight > 0) {
                self.network.link([node, rest], [weight; 2]);
            }
        }
        self.network.build(count as usize + 2);
        (count as usize..).zip(ROLES).for_each(|(rest, role)| self.network.make_terminal(rest, role));
        cut
    }

    /// A cut no heavier than `bound` that gives each side at most its `room` of the corridor, left in the network.
    fn find_balanced_cut(&mut self, instance: Instance, room: [i64; 2], bound: i64) -> Option<i64> {
        let mut unpinned = self.ranges.clone();
        for _ in 0..MOST_CUTS {
            let flow = self.network.maximize(bound)?;
            let left = self.share_undecided(instance, room);
            let Some(heavy) = (0..2).find(|&side| left[side] < 0) else { return Some(flow) };
            if flow == bound || left[0] + left[1] < 0 {
                return None;
            }
            // Pin the light side's vertices, farthest first, until it has won back a third of what it lacks.
            let (light, mut lack) = (1 - heavy, -left[heavy] / 3 + 1);
            while lack > 0 {
                let node = unpinned[light].next_back()?;
                if self.network.sides()[node] != ROLES[light] {
                    lack -= self.weight(instance, node);
                }
                self.network.make_terminal(node, ROLES[light]);
            }
        }
        None
    }

    /// Picks a well-balanced one of the minimum cuts, and returns the room that each side has left.
    fn share_undecided(&mut self, instance: Instance, mut room: [i64; 2]) -> [i64; 2] {
        for (node, &side) in self.network.sides().iter().enumerate().filter(|(_, side)| **side != Side::Either) {
            room[usize::from(side == Side::Sink)] -= self.weight(instance, node);
        }
        // Each side takes its own vertices from the far end, then the other's from the near end.
        let mut orders = [0, 1].map(|side| self.ranges[side].clone().rev().chain(self.ranges[1 - side].clone()));
        loop {
            let side = usize::from(room[1] > room[0]);
            let Some(node) = orders[side].find(|&node| self.network.sides()[node] == Side::Either) else { return room };
            let taken = self.network.decide(node, ROLES[side]).iter().map(|&node| self.vertices[node as usize]);
            room[side] -= taken.map(|vertex| instance.graph.weights.first(vertex as usize)).sum::<i64>();
        }
    }
}

/// Where `vertex`, which has this `seat`, is among a corridor's `vertices`, or [`NONE`].
#[inline]
fn position(vertices: &[u32], seat: usize, vertex: usize) -> u32 {
    if vertices.get(seat) == Some(&(vertex as u32)) { seat as u32 } else { NONE }
}
