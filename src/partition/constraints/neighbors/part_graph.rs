//! Which parts touch which, and what handing some vertices from one to another would do to that.

use crate::graph::{EdgeWeight, PartId};
use crate::partition::boundary::Boundary;
use crate::partition::state::{Instance, State};
use crate::runtime::{Array, parallel};

/// Some parts in rising order, each with the weight of the edges to it.
pub(super) type Links = Array<(PartId, EdgeWeight)>;

/// That of the norm. It is high since the busiest part holds up all the others, and finite so that those count too.
const POWER: i32 = 6;

/// What a part with so many `neighbors` adds to the crowding, which is that power of the norm.
fn strain(neighbors: usize) -> f64 {
    // `powi` may round differently from one processor to the next.
    (0..POWER).fold(1.0, |product, _| product * neighbors as f64)
}

/// The weight of the edges to `part` in `links`.
pub(super) fn weight_to(links: &[(PartId, EdgeWeight)], part: PartId) -> EdgeWeight {
    links.binary_search_by_key(&part, |link| link.0).map_or(0, |at| links[at].1)
}

/// Invariant: the row of each part has the weight of its cut edges to each other part, where that is not zero.
#[derive(PartialEq)]
pub(super) struct PartGraph {
    rows: Array<Links>,
}

impl PartGraph {
    pub fn of(instance: Instance, state: &State, boundary: &Boundary) -> Self {
        let (graph, pairs) = (&instance.graph.edges, boundary.pairs());
        let task = parallel::items_in_task(parallel::task_size(), pairs.len(), boundary.cost);
        let weights = parallel::tabulate_in(task, pairs.len(), |at| {
            let mut sum = 0;
            for contact in &boundary.contacts[pairs[at].clone()] {
                if state.labels.get(contact.vertex as usize) == contact.parts[0] {
                    graph.for_each_edge(contact.vertex as usize, |neighbor, weight| {
                        sum += weight * u32::from(state.labels.get(neighbor) == contact.parts[1]);
                    });
                }
            }
            sum
        });
        let mut rows = Array::filled(instance.goal.parts, Links::new());
        for (pair, weight) in pairs.iter().zip(weights) {
            let [lower, higher] = boundary.contacts[pair.start].parts;
            rows[lower as usize].push((higher, weight));
            rows[higher as usize].push((lower, weight));
        }
        Self { rows }
    }

    pub fn row(&self, part: PartId) -> &[(PartId, EdgeWeight)] {
        &self.rows[part as usize]
    }

    /// By what share the norm falls for each unit of crowding.
    pub fn share_of_norm(&self) -> f64 {
        1.0 / (f64::from(POWER) * self.rows.iter().map(|row| strain(row.len())).sum::<f64>().max(1.0))
    }

    /// By how much the crowding falls if `part` gets `change` more neighbours.
    pub fn relief(&self, part: PartId, change: isize) -> f64 {
        let count = self.row(part).len();
        strain(count) - strain(count.saturating_add_signed(change))
    }

    /// By how much it would fall if some vertices, with these `links` to the others, went `from` one part `to` another.
    pub fn relief_of_move(&self, links: &[(PartId, EdgeWeight)], from: PartId, to: PartId) -> f64 {
        let between = weight_to(self.row(from), to);
        let touch = isize::from(between - weight_to(links, to) + weight_to(links, from) > 0) - isize::from(between > 0);
        let (mut relief, mut lost, mut gained) = (0.0, 0, 0);
        for &(part, weight) in links.iter().filter(|&&(part, _)| part != from && part != to) {
            let loses = isize::from(weight_to(self.row(from), part) == weight);
            let gains = isize::from(weight_to(self.row(to), part) == 0);
            relief += self.relief(part, gains - loses);
            (lost, gained) = (lost + loses, gained + gains);
        }
        relief + self.relief(from, touch - lost) + self.relief(to, touch + gained)
    }

    /// Books that move.
    pub fn follow(&mut self, links: &[(PartId, EdgeWeight)], from: PartId, to: PartId) {
        for &(part, weight) in links {
            for (own, change) in [(to, weight as i32), (from, -(weight as i32))] {
                if own != part {
                    self.add(own, part, change);
                    self.add(part, own, change);
                }
            }
        }
    }

    fn add(&mut self, part: PartId, other: PartId, change: i32) {
        let row = &mut self.rows[part as usize];
        let at = row.partition_point(|link| link.0 < other);
        if row.get(at).is_none_or(|link| link.0 != other) {
            row.push((other, 0));
            row[at..].rotate_right(1);
        }
        row[at].1 = row[at].1.wrapping_add_signed(change);
        if row[at].1 == 0 {
            row[at..].rotate_left(1);
            row.pop();
        }
    }
}
