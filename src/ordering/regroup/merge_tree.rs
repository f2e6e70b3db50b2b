//! The order in which to merge a few subdomains, improved by annealing.
//!
//! This is the problem of contracting a tensor network, and the search is that of Kalachev, Panteleev and Yung (2021).
//! A rotation changes the cost of two merges only, and one short list of segments tells by how much.
//!
//! ```text
//!        top              top
//!        / \              / \
//!     lower  c    ->   lower  b
//!      / \              / \
//!     a   b            a   c
//! ```

use crate::metrics::block_operations;
use crate::runtime::{Array, Random, checkpoint};

/// A bit for each subdomain.
pub(super) type Set = u64;
pub(super) const MOST_SUBDOMAINS: usize = Set::BITS as usize - 1;
/// Stands for all that is outside, so that a set with it is never eliminated.
pub(super) const OUTSIDE: Set = 1 << MOST_SUBDOMAINS;

/// More sweeps than this for each subdomain find nothing more.
const MOST_SWEEPS: usize = 16;
/// A subdomain or merge in a three-dimensional mesh has at most about this many segments around it.
const USUAL_SEGMENTS: usize = 250;
/// At first, a rotation may raise the cost of its two merges by up to this share.
const HEAT: f64 = 0.3;

/// Two nodes. The subdomains are numbered first and the merges after them, each after those that it merges.
pub(super) type Merge = [u8; 2];

/// The separator vertices that touch one set of subdomains.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub set: Set,
    pub weight: i64,
}

/// The weight that a merge eliminates, and the weight around the result.
#[derive(Clone, Copy, Default)]
struct Front {
    columns: i64,
    below: i64,
}

impl Front {
    /// With the additions that assemble it, so that merging subdomains which do not touch is not free.
    #[inline]
    fn operations(self) -> f64 {
        let (columns, below) = (self.columns as f64, self.below as f64);
        block_operations(columns, below) + below * below
    }
}

#[derive(Clone, Default)]
struct Node {
    set: Set,
    children: Option<Merge>,
    /// The segments that touch both `set` and something else.
    boundary: Array<Segment>,
    front: Front,
    operations: f64,
    /// The operations on the costliest path down from here.
    path: f64,
}

pub(super) struct MergeTree {
    /// The root is the last.
    nodes: Array<Node>,
    path_price: f64,
}

impl MergeTree {
    pub fn new(merges: &[Merge], segments: &[Segment], path_price: f32) -> Self {
        let mut nodes = Array::filled(2 * merges.len() + 1, Node::default());
        for &segment in segments.iter().filter(|segment| segment.set.count_ones() > 1) {
            let mut left = segment.set & !OUTSIDE;
            while left != 0 {
                let node = &mut nodes[left.trailing_zeros() as usize];
                node.boundary.push(segment);
                node.front.below += segment.weight;
                left &= left - 1;
            }
        }
        (0..=merges.len()).for_each(|subdomain| nodes[subdomain].set = 1 << subdomain);
        let mut tree = Self { nodes, path_price: 0.0 };
        for (node, &merge) in (merges.len() + 1..).zip(merges) {
            tree.make(node, merge, tree.front_of(merge));
        }
        tree.path_price = f64::from(path_price) * tree.cost() / tree.nodes[2 * merges.len()].path.max(1.0);
        tree
    }

    /// The cheapest merges seen in about this many `rotations`.
    pub fn annealed(&mut self, rotations: usize, seed: u64) -> Array<Merge> {
        let (root, mut random) = (self.nodes.len() - 1, Random::new(seed));
        // Where nearly every vertex is a segment of its own, a rotation reads long lists.
        let read: usize = self.nodes.iter().map(|node| node.boundary.len()).sum();
        let sweeps = (2 * rotations / root.max(read / USUAL_SEGMENTS)).min(MOST_SWEEPS * root / 2).max(2);
        let mut best = (self.cost(), self.merges());
        for sweep in (0..sweeps).rev() {
            checkpoint();
            self.sweep(root, HEAT * sweep as f64 / sweeps as f64, &mut random);
            if self.cost() < best.0 {
                best = (self.cost(), self.merges());
            }
        }
        best.1
    }

    fn cost(&self) -> f64 {
        let merges = &self.nodes[self.nodes.len() / 2 + 1..];
        merges.iter().map(|node| node.operations).sum::<f64>() + self.path_price * self.nodes[self.nodes.len() - 1].path
    }

    fn merges(&self) -> Array<Merge> {
        fn list(nodes: &[Node], node: u8, merges: &mut Array<Merge>) -> u8 {
            let Some(children) = nodes[usize::from(node)].children else { return node };
            let merge = children.map(|child| list(nodes, child, merges));
            merges.push(merge);
            (nodes.len() / 2 + merges.len()) as u8
        }
        let mut merges = Array::with_capacity(self.nodes.len() / 2);
        list(&self.nodes, self.nodes.len() as u8 - 1, &mut merges);
        merges
    }

    /// Tries a rotation at each merge, from the bottom up.
    fn sweep(&mut self, top: usize, heat: f64, random: &mut Random) {
        let Some(children) = self.nodes[top].children else { return };
        children.iter().for_each(|&child| self.sweep(child.into(), heat, random));
        self.nodes[top].path = self.nodes[top].operations + self.longer_path(children);

        let draw = random.bits();
        let side = (draw & 1) as usize ^ usize::from(self.node(children[(draw & 1) as usize]).children.is_none());
        let (lower, c) = (children[side], children[1 - side]);
        let Some(pair) = self.node(lower).children else { return };
        let (a, b) = (pair[(draw >> 1 & 1) as usize], pair[(!draw >> 1 & 1) as usize]);
        let (old_top, old_lower) = (&self.nodes[top], self.node(lower));
        let front = self.front_of([a, c]);
        let columns = old_top.front.columns + old_lower.front.columns - front.columns;
        let top_front = Front { columns, ..old_top.front };
        let (operations, top_operations) = (front.operations(), top_front.operations());
        let path = top_operations + (operations + self.longer_path([a, c])).max(self.node(b).path);
        let before = old_top.operations + old_lower.operations;
        let loss = operations + top_operations - before + self.path_price * (path - old_top.path);
        // A cube has the long tail of the usual logarithm, and is the same on every machine.
        let luck = f64::from((draw >> 32) as u32) / f64::from(u32::MAX);
        if loss < before * heat * luck * luck * luck {
            self.make(lower.into(), [a, c], front);
            let node = &mut self.nodes[top];
            (node.children, node.front, node.operations, node.path) =
                (Some([lower, b]), top_front, top_operations, path);
        }
    }

    #[inline]
    fn node(&self, node: u8) -> &Node {
        &self.nodes[usize::from(node)]
    }

    #[inline]
    fn longer_path(&self, merge: Merge) -> f64 {
        self.node(merge[0]).path.max(self.node(merge[1]).path)
    }

    #[inline]
    fn front_of(&self, merge: Merge) -> Front {
        let [first, second] = merge.map(|node| self.node(node));
        let (short, long) =
            if first.boundary.len() < second.boundary.len() { (first, second) } else { (second, first) };
        let (mut columns, mut shared) = (0, 0);
        for segment in &short.boundary {
            columns += segment.weight * i64::from(segment.set & !(short.set | long.set) == 0);
            shared += segment.weight * i64::from(segment.set & long.set != 0);
        }
        Front { columns, below: short.front.below + long.front.below - shared - columns }
    }

    fn make(&mut self, node: usize, merge: Merge, front: Front) {
        let mut boundary = std::mem::take(&mut self.nodes[node].boundary);
        let [first, second] = merge.map(|node| self.node(node));
        let set = first.set | second.set;
        boundary.resize(first.boundary.len() + second.boundary.len() + 1, Segment { set: 0, weight: 0 });
        let mut length = 0;
        for &segment in &first.boundary {
            boundary[length] = segment;
            length += usize::from(segment.set & !set != 0);
        }
        for &segment in &second.boundary {
            boundary[length] = segment;
            length += usize::from(segment.set & first.set == 0);
        }
        boundary.truncate(length);
        let operations = front.operations();
        let path = operations + self.longer_path(merge);
        self.nodes[node] = Node { set, children: Some(merge), boundary, front, operations, path };
    }
}
