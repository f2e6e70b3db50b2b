//! The finest scale of a curve: threading the vertices of each leaf, then smoothing the whole by local moves.
//!
//! Both weigh an edge by the slope of [`stretch_cost`] at its present length. The cost is concave, so that tangent
//! lies above it, and a move that pays by the tangent pays in truth.

use super::layout::{Layout, stretch_cost};
use crate::Graph;
use crate::runtime::{Array, parallel};

/// How many consecutive vertices one task moves among themselves.
const BLOCK: usize = 4096;
/// The most places that a vertex slides at once.
const REACH: usize = 12;

/// What an edge costs for each further place between its ends, up to a constant factor.
#[inline]
fn tension(weight: u32, distance: f64) -> f64 {
    f64::from(weight) / stretch_cost(distance)
}

/// The order of a layout whose cells are small. In each, the vertex that is drawn backwards hardest comes next.
pub(super) fn thread_leaves(layout: &Layout) -> Array<u32> {
    let pieces = parallel::map_items(layout.batches(BLOCK as u32, |_| true), |cells| {
        let (mut order, mut forces) = (Array::new(), Array::new());
        for cell in cells {
            let (members, start) = (layout.members(cell), layout.positions(cell..cell + 1).start);
            forces.clear();
            forces.extend(members.iter().map(|&vertex| {
                let mut force = 0.0;
                layout.graph.for_each_edge(vertex as usize, |neighbor, weight| {
                    let distance = layout.centers[layout.place(neighbor).cell as usize] - layout.centers[cell];
                    force += tension(weight, distance).copysign(distance);
                });
                force
            }));
            for _ in members {
                let next = (1..forces.len()).fold(0, |least, at| if forces[at] < forces[least] { at } else { least });
                order.push(members[next]);
                forces[next] = f64::INFINITY;
                layout.graph.for_each_edge(members[next] as usize, |neighbor, weight| {
                    if let Some(force) = forces.get_mut((layout.place(neighbor).position as usize).wrapping_sub(start))
                    {
                        *force -= 2.0 * tension(weight, 0.0);
                    }
                });
            }
        }
        order
    });
    parallel::concatenate(pieces)
}

/// Slides each vertex a few places along the curve, to where its edges cost least.
pub(super) fn slide(graph: &Graph<u32>, order: &mut [u32]) {
    let mut positions = Array::<u32>::zeroed(order.len());
    (0..).zip(&*order).for_each(|(position, &vertex)| positions[vertex as usize] = position);
    parallel::for_each_chunk(order, BLOCK, |start, block| {
        let vertices = Array::from_slice(block);
        // Visits the edges of the block's vertex `own`, with their other ends counted from the block's start too.
        let edges = |own: usize, visit: &mut dyn FnMut(isize, f64)| {
            graph.for_each_edge(vertices[own] as usize, |neighbor, weight| {
                let other = positions[neighbor] as isize - start as isize;
                visit(other, tension(weight, (other - own as isize) as f64));
            });
        };
        let mut line = Line::new(block.len());
        for (own, force) in line.forces.iter_mut().enumerate() {
            edges(own, &mut |other, tension| *force += if other > own as isize { tension } else { -tension });
        }
        for mover in 0..block.len() {
            edges(mover, &mut |other, tension| {
                if let Some(tie) = line.ties.get_mut(other as usize) {
                    *tie = (mover, 2.0 * tension);
                }
            });
            line.settle(mover);
        }
        block.iter_mut().zip(&line.occupants).for_each(|(vertex, &own)| *vertex = vertices[own]);
    });
}

/// The vertices of a block, numbered by the places in which they started.
struct Line {
    occupants: Array<usize>,
    places: Array<usize>,
    /// The tension of each vertex's edges that lead forwards, less that of those that lead backwards.
    forces: Array<f64>,
    /// For each neighbour of a mover: that mover, and how much their forces change when they pass each other.
    ties: Array<(usize, f64)>,
}

impl Line {
    fn new(length: usize) -> Self {
        let identity: Array<usize> = (0..length).collect();
        Self {
            occupants: identity.clone(),
            places: identity,
            forces: Array::zeroed(length),
            ties: Array::filled(length, (0, 0.0)),
        }
    }

    #[inline]
    fn tie(&self, mover: usize, other: usize) -> f64 {
        std::hint::select_unpredictable(self.ties[other].0 == mover, self.ties[other].1, 0.0)
    }

    /// Moves `mover` to the best place within reach.
    fn settle(&mut self, mover: usize) {
        let mut place = self.places[mover];
        // A gain must exceed the rounding in the forces.
        let (mut best_gain, mut best_place) = (1e-6, place);
        for (direction, room) in [(1, self.places.len() - 1 - place), (-1, place)] {
            let (mut gain, mut force) = (0.0, direction as f64 * self.forces[mover]);
            for to in (1..=room.min(REACH)).map(|step| place.wrapping_add_signed(direction * step as isize)) {
                let other = self.occupants[to];
                force -= self.tie(mover, other);
                gain += force - direction as f64 * self.forces[other];
                if gain > best_gain {
                    (best_gain, best_place) = (gain, to);
                }
            }
        }
        let direction = if best_place > place { 1 } else { -1 };
        while place != best_place {
            let to = place.wrapping_add_signed(direction);
            let other = self.occupants[to];
            let change = direction as f64 * self.tie(mover, other);
            self.forces[mover] -= change;
            self.forces[other] += change;
            self.occupants.swap(place, to);
            (self.places[other], self.places[mover], place) = (place, to, to);
        }
    }
}
