//! The top of the separator tree, as the sizes of a complete binary tree's nodes.
//!
//! The ordering is made without regard to how many leaves the caller wants. Separators that lie deeper count towards
//! their leaf, and those that a piece has to supply are read from its elimination tree.

use std::ops::Range;

use crate::runtime::Array;

/// A subtree with more than this share of a forest's weight is not yet a side: its root joins the separator.
const LARGEST_SIDE: f64 = 0.8;

/// A node of the top tree, numbered as in a heap from one. A leaf also stands for all that lies below it.
#[derive(Clone, Copy)]
pub(super) struct Slot(usize);

impl Slot {
    pub const ROOT: Self = Self(1);
}

/// How many vertices this rank has counted in each node.
pub(super) struct TopTree {
    leaves: usize,
    /// The leaves, then the separators level by level from the bottom.
    sizes: Array<i64>,
}

impl TopTree {
    pub fn new(leaves: usize) -> Self {
        Self { leaves, sizes: Array::zeroed(2 * leaves - 1) }
    }

    pub fn child(&self, slot: Slot, side: usize) -> Slot {
        if slot.0 < self.leaves { Slot(2 * slot.0 + side) } else { slot }
    }

    pub fn add(&mut self, slot: Slot, count: usize) {
        let level_start = 1 << slot.0.ilog2();
        self.sizes[2 * (self.leaves - level_start) + (slot.0 - level_start)] += count as i64;
    }

    /// Counts the vertices at `positions` of `forest`, which are whole trees, in `slot` and the nodes below it.
    pub fn add_forest(&mut self, slot: Slot, forest: &Postorder, positions: Range<usize>) {
        if slot.0 >= self.leaves || positions.is_empty() {
            return self.add(slot, positions.len());
        }
        let [middle, end] = forest.dissect(positions.clone());
        self.add(slot, positions.end - end);
        self.add_forest(self.child(slot, 0), forest, positions.start..middle);
        self.add_forest(self.child(slot, 1), forest, middle..end);
    }

    pub fn into_sizes(self) -> Array<i64> {
        self.sizes
    }
}

/// An elimination forest in the postorder that has the heaviest of any siblings last. It has the fill of the order that
/// it came from, and the separators that lead to its heaviest subtree are a suffix of it.
pub(super) struct Postorder {
    /// The position of each column.
    pub positions: Array<u32>,
    /// For each position, the first of its subtree.
    starts: Array<u32>,
    /// The weight before each position, and the total.
    prefixes: Array<i64>,
}

impl Postorder {
    /// `parents` has a later column for each, or a number beyond all for a root.
    pub fn new(parents: &[u32], weight: impl Fn(usize) -> i64) -> Self {
        let n = parents.len();
        let parent = |column: usize| (parents[column] as usize).min(n);
        let (mut sizes, mut weights) = (Array::filled(n + 1, 1u32), Array::<i64>::zeroed(n + 1));
        let mut heaviest_children = Array::filled(n + 1, u32::MAX);
        for column in 0..n {
            weights[column] += weight(column);
            (sizes[parent(column)], weights[parent(column)]) =
                (sizes[parent(column)] + sizes[column], weights[parent(column)] + weights[column]);
            let heaviest = &mut heaviest_children[parent(column)];
            if weights.get(*heaviest as usize).is_none_or(|&most| most <= weights[column]) {
                *heaviest = column as u32;
            }
        }
        // Parents come first from here on. The lighter children fill the room before the heaviest, from its end.
        let (mut positions, mut ends) = (Array::filled(n + 1, n as u32), Array::<u32>::zeroed(n + 1));
        let (mut starts, mut prefixes) = (Array::zeroed(n), Array::zeroed(n + 1));
        let heaviest_size = |column: usize| sizes.get(heaviest_children[column] as usize).map_or(0, |&size| size);
        ends[n] = n as u32 - heaviest_size(n);
        for column in (0..n).rev() {
            let mut end = positions[parent(column)];
            if heaviest_children[parent(column)] != column as u32 {
                end = ends[parent(column)];
                ends[parent(column)] -= sizes[column];
            }
            (positions[column], ends[column]) = (end - 1, end - 1 - heaviest_size(column));
            (starts[end as usize - 1], prefixes[end as usize]) = (end - sizes[column], weight(column));
        }
        positions.pop();
        (0..n).for_each(|position| prefixes[position + 1] += prefixes[position]);
        Self { positions, starts, prefixes }
    }

    /// Where the first side of some whole `trees` ends, and where the second does and their separator starts.
    fn dissect(&self, trees: Range<usize>) -> [usize; 2] {
        let Range { start, mut end } = trees;
        let weight = |from: usize, to: usize| self.prefixes[to] - self.prefixes[from];
        let last_tree = |end: usize| self.starts[end - 1] as usize;
        let is_most = |share: i64, end: usize| share as f64 > weight(start, end) as f64 * LARGEST_SIDE;
        while end > start && is_most(weight(last_tree(end), end), end) {
            end -= 1;
        }
        let ends = std::iter::successors(Some(end), |&end| (end > start).then(|| last_tree(end)));
        let ends: Array<usize> = ends.collect();
        // The first side should end with its heaviest tree, so that it can be dissected in its turn.
        let candidates = ends.windows(2).rev().scan(0, |heaviest, tree| {
            let (middle, own) = (tree[0], weight(tree[1], tree[0]));
            let larger_side = weight(start, middle).max(weight(middle, end));
            *heaviest = own.max(*heaviest);
            Some((is_most(larger_side, end) || own < *heaviest, larger_side, middle))
        });
        [candidates.min().map_or(start, |(.., middle)| middle), end]
    }
}
