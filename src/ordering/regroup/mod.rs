//! Eliminating the separators of a dissection in a better order than they were found in.
//!
//! A dissection cuts each subgraph without knowing what the later cuts will be. Once all are known, the separators fall
//! into segments, each between the same few subdomains, and any order of merging the subdomains is an ordering: a
//! segment is eliminated when all that it touches are one. That is multisection (Ashcraft and Liu, 1998), with the
//! order found by [`merge_tree`] and not greedily. It saves a tenth of the operations on meshes.
//!
//! ```text
//!   +----+-------+        +----+-------+
//!   | A  #   C   |        | A  :   C   |      # is eliminated last
//!   +----#       |   ->   +#####       |
//!   |    #-------+        |    ########+
//!   | B  #   D   |        | B  :   D   |
//!   +----+-------+        +----+-------+
//! ```
//!
//! The top of the tree is regrouped first, with whole subtrees as its subdomains, and then those, side by side.

mod merge_tree;
mod window;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::blocks::Forest;
use crate::graph::WeightedGraph;
use crate::runtime::{Array, mix, parallel};
use merge_tree::MergeTree;
use window::Window;

/// A dissection as it was found.
pub(super) struct Tree {
    /// A separator, which may be empty, or the order of a leaf.
    vertices: Array<u32>,
    halves: Option<Box<[Tree; 2]>>,
    /// How many vertices and how many nodes it has in all.
    size: usize,
    node_count: usize,
}

impl Tree {
    pub fn leaf(order: Array<u32>) -> Self {
        Self { size: order.len(), vertices: order, halves: None, node_count: 1 }
    }

    pub fn new(halves: [Self; 2], separator: Array<u32>) -> Self {
        let (size, node_count) =
            (halves[0].size + halves[1].size + separator.len(), halves[0].node_count + halves[1].node_count + 1);
        Self { vertices: separator, halves: Some(Box::new(halves)), size, node_count }
    }

    pub fn is_leaf(&self) -> bool {
        self.halves.is_none()
    }

    /// How many vertices the first separator has.
    pub fn top_separator(&self) -> usize {
        if self.is_leaf() { 0 } else { self.vertices.len() }
    }

    /// The most vertices that a separator has.
    pub fn largest_separator(&self) -> usize {
        let below = |[left, right]: &[Self; 2]| left.largest_separator().max(right.largest_separator());
        self.halves.as_deref().map_or(0, |halves| self.top_separator().max(below(halves)))
    }

    /// The ordering that eliminates each separator whole.
    pub fn to_forest(&self) -> Forest {
        let mut forest = Forest::default();
        self.append_to(&mut forest);
        forest
    }

    fn append_to(&self, forest: &mut Forest) {
        let first_block = forest.blocks.len();
        self.halves.iter().flat_map(|halves| &**halves).for_each(|half| half.append_to(forest));
        forest.push_block(&self.vertices, first_block);
    }

    /// Notes the [`Home`] of each vertex, where the nodes are numbered in postorder from `first`.
    fn note_homes(&self, first: usize, homes: &[AtomicU64]) {
        if let Some([left, right]) = self.halves.as_deref() {
            parallel::join(|| left.note_homes(first, homes), || right.note_homes(first + left.node_count, homes));
        }
        let node = (first + self.node_count - 1) as u64;
        (0..)
            .zip(&self.vertices)
            .for_each(|(index, &vertex)| homes[vertex as usize].store(node << 32 | index, Relaxed));
    }
}

/// The node of the [`Tree`] that a vertex is in, and its index there.
struct Home {
    node: usize,
    index: usize,
}

/// How to regroup.
#[derive(Clone, Copy)]
pub(super) struct Regrouping {
    /// How many rotations are tried for each vertex.
    pub effort: f32,
    /// What an operation on the critical path costs beyond any other.
    pub path_price: f32,
}

impl Regrouping {
    /// An ordering of `graph` with the leaves of `tree`.
    pub fn order(self, graph: &WeightedGraph, tree: &Tree, seed: u64) -> Forest {
        let homes = Array::zeroed(graph.vertex_count());
        tree.note_homes(0, &homes);
        Regrouper { settings: self, graph, homes, seed }.order(tree, 0, &[])
    }
}

struct Regrouper<'a> {
    settings: Regrouping,
    graph: &'a WeightedGraph<'a>,
    homes: Array<AtomicU64>,
    seed: u64,
}

impl Regrouper<'_> {
    #[inline]
    fn home(&self, vertex: u32) -> Home {
        let packed = self.homes[vertex as usize].load(Relaxed);
        Home { node: (packed >> 32) as usize, index: packed as u32 as usize }
    }

    /// Orders a subtree whose nodes are numbered from `first`, and whose neighbours outside are `halo`.
    fn order(&self, tree: &Tree, first: usize, halo: &[u32]) -> Forest {
        // Two subdomains can merge in one way only.
        if tree.node_count <= 3 {
            return tree.to_forest();
        }
        let window = Window::new(self, tree, first, halo);
        let anneal = || {
            let mut merges = MergeTree::new(&window.merges, &window.segments(self.graph), self.settings.path_price);
            let rotations = (tree.size as f32 * self.settings.effort) as usize;
            merges.annealed(rotations, mix(self.seed, first as u64))
        };
        let below = || {
            parallel::map_items(window.subdomains.iter().enumerate(), |(index, &(subtree, first))| {
                let halo = if subtree.node_count > 3 { window.halo_of(index) } else { Array::new() };
                self.order(subtree, first, &halo)
            })
        };
        let (merges, below) = parallel::join(anneal, below);
        window.assemble(&merges, &below)
    }
}
