//! Ordering the children of every node of a level, so that neighbours along the curve share the most edges.
//!
//! Schamberger and Wierum go from left to right and look one node ahead. Here dynamic programming, over the subsets
//! of a node's children and on from node to node, looks all the way ahead and finds the best of all arrangements.

use std::ops::Range;

use super::layout::{Cell, Layout, Piece, UNIT, stretch_cost};
use crate::runtime::{Array, parallel};

/// The most children that a node may have.
pub(super) const MAX_ARITY: usize = 7;
/// About how many vertices one task arranges.
const BATCH: u32 = 8192;
/// Siblings that are not neighbours may end up several places apart, so keeping them together counts for more.
const SIBLING_EMPHASIS: f64 = 1.3;

/// What a child gains from its place.
#[derive(Default)]
struct Child {
    /// From following each of its siblings.
    after_sibling: [f64; MAX_ARITY],
    /// From following each child of the node before.
    after_cousin: [f64; MAX_ARITY],
    /// From moving from the first place to the last, which stretches the edges that leave its node.
    lateness: f64,
}

/// The best arrangement of the nodes so far that ends with a given child.
#[derive(Clone, Copy)]
struct Ending {
    value: f64,
    /// The last node's children, three bits each, with the last lowest.
    children: u32,
    /// The child with which the node before ends.
    before: u8,
}

const IMPOSSIBLE: Ending = Ending { value: f64::NEG_INFINITY, children: 0, before: 0 };

/// Reorders the cells within each node.
pub(super) fn arrange(layout: &mut Layout) {
    let pieces = parallel::map_items(layout.batches(BATCH, |cell| layout.cells[cell].is_first_child), |cells| {
        let lengths = layout.cells[cells.clone()].chunk_by(|_, next| !next.is_first_child).map(<[_]>::len);
        let nodes: Array<_> =
            lengths.scan(cells.start, |end, length| Some(std::mem::replace(end, *end + length)..*end)).collect();
        let mut piece = Piece::default();
        for (node, children) in nodes.iter().zip(best_arrangement(layout, &nodes)) {
            for place in 0..node.len() {
                let cell = node.start + (children >> (3 * (node.len() - 1 - place)) & 7) as usize;
                piece.push(Cell { is_first_child: place == 0, ..layout.cells[cell] }, layout.members(cell));
            }
        }
        piece
    });
    layout.replace(pieces);
}

/// The order of the children of each of `nodes`, packed as in [`Ending::children`].
fn best_arrangement(layout: &Layout, nodes: &[Range<usize>]) -> Array<u32> {
    let mut endings = Array::<Ending>::new();
    let mut partial = [[IMPOSSIBLE; MAX_ARITY]; 1 << MAX_ARITY];
    let mut previous = 0..0;
    for node in nodes {
        let before = &endings[endings.len() - previous.len()..];
        // `partial[set][last]` is the best that starts this node with the children in `set`, ending on `last`.
        let all: usize = (1 << node.len()) - 1;
        let mut children: [Child; MAX_ARITY] = Default::default();
        for (child, cell) in children.iter_mut().zip(node.clone()) {
            *child = measure(layout, cell, node, &previous);
        }
        for set in 1..=all {
            let place = f64::from(set.count_ones() - 1) / (node.len() - 1).max(1) as f64;
            for last in (0..node.len()).filter(|last| set >> last & 1 == 1) {
                let (child, rest) = (&children[last], set ^ 1 << last);
                let mut best =
                    if rest == 0 && before.is_empty() { Ending { value: 0.0, ..IMPOSSIBLE } } else { IMPOSSIBLE };
                let (options, gains) = if rest == 0 {
                    (before, &child.after_cousin)
                } else {
                    (&partial[rest][..node.len()], &child.after_sibling)
                };
                for (other, option) in
                    options.iter().enumerate().filter(|(other, _)| rest == 0 || rest >> other & 1 == 1)
                {
                    let value = option.value + gains[other];
                    if value > best.value {
                        best = if rest == 0 {
                            Ending { value, children: 0, before: other as u8 }
                        } else {
                            Ending { value, ..*option }
                        };
                    }
                }
                let value = best.value + place * child.lateness;
                partial[set][last] = Ending { value, children: best.children << 3 | last as u32, ..best };
            }
        }
        endings.extend_from_slice(&partial[all][..node.len()]);
        previous = node.clone();
    }
    let finals = &endings[endings.len() - previous.len()..];
    let mut last = (0..finals.len()).max_by(|&a, &b| finals[a].value.total_cmp(&finals[b].value)).unwrap_or(0);
    let mut arrangement = Array::zeroed(nodes.len());
    for (node, children) in nodes.iter().zip(arrangement.iter_mut()).rev() {
        let ending = endings[node.start - nodes[0].start + last];
        (*children, last) = (ending.children, usize::from(ending.before));
    }
    arrangement
}

/// What `cell` gains from each place in its `node`, which follows the node `previous`.
fn measure(layout: &Layout, cell: usize, node: &Range<usize>, previous: &Range<usize>) -> Child {
    let (first, last) = (layout.centers[node.start], layout.centers[node.end - 1]);
    let length = layout.cells[cell].weight as f64 / UNIT as f64;
    let bonus = stretch_cost(2.0 * length) - stretch_cost(length);
    let mut child = Child::default();
    for &vertex in layout.members(cell) {
        layout.graph.for_each_edge(vertex as usize, |neighbor, weight| {
            let other = layout.place(neighbor).cell as usize;
            if other == cell {
                return;
            }
            let weight = f64::from(weight);
            if node.contains(&other) {
                child.after_sibling[other - node.start] += weight * bonus * SIBLING_EMPHASIS;
                return;
            }
            if previous.contains(&other) {
                child.after_cousin[other - previous.start] += weight * bonus;
            }
            let center = layout.centers[other];
            child.lateness += weight * (stretch_cost(center - first) - stretch_cost(center - last));
        });
    }
    child
}
