//! Dividing the neighbourhood of a long boundary into regions that tasks can search side by side.
//!
//! The regions are drawn on a coarse graph that is kept for the purpose, where that costs next to nothing. Of two
//! neighbours in different regions, that in the later one is on its rim, and no search moves it. So no edge joins two
//! vertices that different tasks may change, and the result is that of searching the regions one at a time.
//!
//! ```text
//!   a a a a : b b b b : c c c c
//!   = = = = : = = = = : = = = =      = is the boundary, and : a rim
//!   a a a a : b b b b : c c c c
//! ```

use std::borrow::Cow;

use super::sweeps::order_by_halving;
use crate::Graph;
use crate::graph::{NONE, VertexId, gather};
use crate::runtime::{Array, Random, parallel};

/// The coarse graph is the first on the way up with this share of the vertices.
const SCALE: f64 = 1.0 / 200.0;
/// How many coarse vertices a region reaches beyond those of the boundary.
const DEPTH: usize = 2;

/// A coarse graph, and where the vertices of a finer one lie in it.
#[derive(Clone)]
pub(crate) struct Atlas {
    coarse: Graph<'static, u32>,
    /// For each finer level in turn, each vertex's parent in the level before.
    steps: Vec<Array<VertexId>>,
}

impl Atlas {
    /// Whether a `coarse` version of a graph of so many vertices is fine enough to draw on.
    pub fn suits(coarse: &Graph<u32>, vertex_count: usize) -> bool {
        coarse.vertex_count() as f64 >= SCALE * vertex_count as f64
    }

    /// It is of no use until it has [descended](Self::descend).
    pub fn new(coarse: Graph<'static, u32>) -> Self {
        Self { coarse, steps: Vec::new() }
    }

    /// Goes to the next finer level. It only keeps `parents`, so an atlas that is never consulted costs only their memory.
    pub fn descend(&mut self, parents: Array<VertexId>) {
        self.steps.push(parents);
    }

    /// Joins the steps so far into one, for an atlas that is consulted on every level.
    pub fn shorten(&mut self) {
        if let Some(homes) = self.joined_steps() {
            parallel::discard(std::mem::replace(&mut self.steps, vec![homes]));
        }
    }

    /// Each vertex's home in the coarse graph, unless the only step tells that.
    fn joined_steps(&self) -> Option<Array<VertexId>> {
        let [first, second, rest @ ..] = &*self.steps else { return None };
        Some(rest.iter().fold(gather(first, second), |homes, parents| gather(&homes, parents)))
    }

    /// Cuts `boundary`, of which each item has a `vertex`, into `count` stretches of about one length. Each `seed` gives
    /// other rims.
    pub fn stretches<T: Copy + Sync>(
        &self,
        graph: &Graph<u32>,
        boundary: &[T],
        vertex: impl Fn(&T) -> VertexId + Sync,
        count: usize,
        seed: u64,
    ) -> Stretches<'_, T> {
        let homes = self.joined_steps().map_or(Cow::Borrowed(&*self.steps[0]), |homes| homes.into_vec().into());
        let of_homes = self.regions_of_homes(boundary.iter().map(|item| homes[vertex(item) as usize]), count, seed);
        let regions = Regions { homes, of_homes };
        let places = parallel::tabulate_in(graph.task_length(), boundary.len(), |at| {
            let vertex = vertex(&boundary[at]) as usize;
            let territory = regions.territory(regions.of(vertex) as usize);
            if territory.holds(graph, vertex) { territory.region } else { count as u32 }
        });
        let mut starts = Array::filled(count + 1, Array::new());
        boundary.iter().zip(places).for_each(|(&item, place)| starts[place as usize].push(item));
        let rim = starts.pop().unwrap_or_default();
        Stretches { regions, starts, rim }
    }

    /// The region of each coarse vertex, from the `homes` of a boundary's vertices.
    fn regions_of_homes(&self, homes: impl Iterator<Item = VertexId>, count: usize, seed: u64) -> Array<u32> {
        let (mut lengths, mut reached) = (Array::<u32>::zeroed(self.coarse.vertex_count()), Array::new());
        for home in homes {
            if lengths[home as usize] == 0 {
                reached.push(home);
            }
            lengths[home as usize] += 1;
        }
        let weight = |home: VertexId| lengths[home as usize] as usize;
        let mut regions = order_by_halving(&self.coarse, &mut reached, weight, count, &mut Random::new(seed));
        let mut next = 0;
        for _ in 0..DEPTH {
            for at in std::mem::replace(&mut next, reached.len())..reached.len() {
                let home = reached[at] as usize;
                for &neighbor in self.coarse.neighbors(home) {
                    if regions[neighbor as usize] == NONE {
                        regions[neighbor as usize] = regions[home];
                        reached.push(neighbor);
                    }
                }
            }
        }
        regions
    }
}

/// A boundary, region by region.
pub(crate) struct Stretches<'a, T> {
    pub regions: Regions<'a>,
    /// The items in each territory, in their order, and those on rims.
    pub starts: Array<Array<T>>,
    pub rim: Array<T>,
}

/// The region of each vertex, which far from the boundary is [`NONE`].
pub(crate) struct Regions<'a> {
    homes: Cow<'a, [VertexId]>,
    of_homes: Array<u32>,
}

impl Regions<'_> {
    #[inline]
    fn of(&self, vertex: usize) -> u32 {
        self.of_homes[self.homes[vertex] as usize]
    }

    pub fn territory(&self, region: usize) -> Territory<'_> {
        Territory { regions: self, region: region as u32 }
    }
}

/// A region without its rim: the vertices that one task may change.
#[derive(Clone, Copy)]
pub(crate) struct Territory<'a> {
    regions: &'a Regions<'a>,
    region: u32,
}

impl Territory<'_> {
    #[inline]
    pub fn holds(self, graph: &Graph<u32>, vertex: usize) -> bool {
        let Self { regions, region } = self;
        regions.of(vertex) == region
            && graph.neighbors(vertex).iter().fold(NONE, |least, &other| least.min(regions.of(other as usize)))
                >= region
    }
}

#[cfg(test)]
mod tests {
    use super::Atlas;
    use crate::graph::grid_graph;

    #[test]
    fn stretches_are_of_one_length_and_no_edge_joins_their_territories() {
        const SIDE: usize = 120;
        let grid = |side| grid_graph(side, side, 0.0).unwrap().0.with_integer_weights().into_owned().unwrap();
        let (mut atlas, graph) = (Atlas::new(grid(SIDE / 3)), grid(SIDE));
        // Two levels that only reverse the numbering leave three steps to join.
        (0..2).for_each(|_| atlas.descend((0..(SIDE * SIDE / 9) as u32).rev().collect()));
        atlas.descend(
            (0..SIDE * SIDE).map(|vertex| (vertex / SIDE / 3 * SIDE / 3 + vertex % SIDE / 3) as u32).collect(),
        );
        let boundary: Vec<u32> = (59 * SIDE as u32..61 * SIDE as u32).collect();
        for (count, seed) in [(4, 1), (5, 2), (7, 3)] {
            let stretches = atlas.stretches(&graph, &boundary, |&vertex| vertex, count, seed);
            assert!(stretches.starts.iter().all(|starts| starts.len().abs_diff(boundary.len() / count) <= 12));
            assert_eq!(stretches.starts.iter().flatten().count() + stretches.rim.len(), boundary.len());
            assert!((count - 1..6 * count).contains(&stretches.rim.len()));
            let owner =
                |vertex: usize| (0..count).find(|&region| stretches.regions.territory(region).holds(&graph, vertex));
            for (vertex, own) in (0..SIDE * SIDE).filter_map(|vertex| Some((vertex, owner(vertex)?))) {
                assert!(
                    graph.neighbors(vertex).iter().all(|&other| owner(other as usize).is_none_or(|other| other == own))
                );
            }
            // The later rounds so have a single step.
            let starts = stretches.starts;
            atlas.shorten();
            assert!(atlas.stretches(&graph, &boundary, |&vertex| vertex, count, seed).starts == starts);
        }
    }
}
