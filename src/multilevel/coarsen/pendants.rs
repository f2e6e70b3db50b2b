//! Clustering what hangs from a graph by a single edge: leaves, and whole trees from their leaves inward.
//!
//! A vertex of degree one has only one place to go, so it goes there whatever the size of the cluster, until the next
//! would be too heavy. A hub then takes all its leaves in one step. Branches follow, but stay lighter.
//!
//! ```text
//!   o o o   o
//!    \|/    |
//!     a     o          ->     A - B - core
//!      \   /
//!        b - core
//! ```

use std::ops::Range;

use super::clustering::{Clustering, Rules};
use crate::Graph;
use crate::graph::NONE;
use crate::runtime::{Array, parallel};

/// A level of their own must remove one vertex in this many.
const WORTHWHILE: usize = 4;
/// A tree that fell to a few heavy branches in one step would have no level on which to trade lighter ones, and a tight
/// balance would be met leaf by leaf, at an edge for each. So a branch heavier than this must fit a part's slack.
const MOST_BRANCH_MASS: f32 = 32.0;

/// `None` if too few vertices would merge to be worth a level. `slack` is the mass by which a part may miss its target.
pub(super) fn cluster(graph: &Graph<u32>, rules: &Rules, slack: f32) -> Option<Clustering> {
    let n = graph.vertex_count();
    let least = n / WORTHWHILE;
    let leaves_among = |vertices: Range<usize>| {
        graph.offsets()[vertices.start..=vertices.end].windows(2).filter(|row| row[1] - row[0] == 1).count()
    };
    if parallel::sum(n, leaves_among) * 2 <= least {
        return None;
    }
    let mut layer = parallel::filter(n, |vertex| graph.degree(vertex) == 1);
    let mut degrees: Array<u32> = (0..n).map(|vertex| graph.degree(vertex) as u32).collect();
    let mut masses: Array<f32> = (0..n).map(|vertex| rules.mass(vertex)).collect();
    let (mut merges, mut next_layer) = (Array::new(), Array::new());
    let mut most_mass = rules.max_pendant_mass;
    while !layer.is_empty() {
        // The lightest go first, so that what does not fit is a few heavy branches.
        layer.sort_unstable_by_key(|&vertex| (masses[vertex as usize].to_bits(), vertex));
        for vertex in layer.iter().map(|&vertex| vertex as usize) {
            degrees[vertex] = NONE;
            let Some(&stem) = graph.neighbors(vertex).iter().find(|&&other| degrees[other as usize] != NONE) else {
                continue;
            };
            let joined = masses[stem as usize] + masses[vertex];
            if joined <= most_mass && rules.may_join(vertex, stem as usize) {
                masses[stem as usize] = joined;
                merges.push([vertex as u32, stem]);
            }
            degrees[stem as usize] -= 1;
            if degrees[stem as usize] == 1 {
                next_layer.push(stem);
            }
        }
        std::mem::swap(&mut layer, &mut next_layer);
        next_layer.clear();
        most_mass = most_mass.min(MOST_BRANCH_MASS.max(slack));
    }
    (merges.len() > least).then(|| {
        let mut labels: Array<u32> = (0..n as u32).collect();
        merges.iter().rev().for_each(|&[vertex, stem]| labels[vertex as usize] = labels[stem as usize]);
        Clustering::from_labels(labels)
    })
}
