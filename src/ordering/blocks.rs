//! An ordering as a tree of blocks of consecutive columns.

use crate::Warning;
use crate::graph::{NONE, gather};
use crate::runtime::Array;

/// A fill-reducing ordering and its separator tree.
///
/// The new columns fall into consecutive blocks, each a separator or a leaf, and every block comes after its
/// descendants. An edge of the graph lies within a block, or joins it to one of its ancestors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ordering {
    /// The vertex at each new position: `permutation[new] = old`.
    pub permutation: Vec<u32>,
    /// The first position of each block, and last the number of vertices. No block is empty.
    pub block_starts: Vec<u32>,
    /// The parent of each block. A disconnected graph may have several roots.
    pub block_parents: Vec<Option<u32>>,
    /// How the bisector fell short, if it did.
    pub warning: Option<Warning>,
}

#[derive(Clone, Copy)]
pub(super) struct Block {
    pub length: u32,
    /// How many of the blocks just before it descend from it.
    descendants: u32,
}

/// An order of some vertices, under construction.
///
/// Invariants: the blocks are in postorder, none is empty, and their lengths sum to that of `order`.
#[derive(Default)]
pub(super) struct Forest {
    pub order: Array<u32>,
    pub blocks: Array<Block>,
    pub warning: Option<Warning>,
}

impl Forest {
    pub fn leaf(order: Array<u32>) -> Self {
        let blocks = Array::filled(order.len().min(1), Block { length: order.len() as u32, descendants: 0 });
        Self { order, blocks, warning: None }
    }

    /// Puts `other`, to which this has no edges, after it.
    pub fn append(&mut self, other: &Self) {
        self.order.extend_from_slice(&other.order);
        self.blocks.extend_from_slice(&other.blocks);
        self.warning = self.warning.max(other.warning);
    }

    /// Puts `vertices` last, as the parent of the roots from `first_block` on.
    pub fn push_block(&mut self, vertices: &[u32], first_block: usize) {
        if !vertices.is_empty() {
            self.order.extend_from_slice(vertices);
            let descendants = (self.blocks.len() - first_block) as u32;
            self.blocks.push(Block { length: vertices.len() as u32, descendants });
        }
    }

    /// Puts `separator` last, as the parent of every root.
    pub fn under(mut self, separator: &[u32]) -> Self {
        self.push_block(separator, 0);
        self
    }

    /// Replaces each vertex by its entry in `names`.
    pub fn renamed(mut self, names: &[u32]) -> Self {
        self.order = gather(names, &self.order);
        self
    }

    pub fn into_ordering(self) -> Ordering {
        debug_assert_eq!(self.blocks.iter().map(|block| block.length as usize).sum::<usize>(), self.order.len());
        let mut starts = Array::filled(1, 0);
        starts.extend(self.blocks.iter().scan(0, |end, block| {
            *end += block.length;
            Some(*end)
        }));
        let mut parents = Array::filled(self.blocks.len(), NONE);
        for (index, block) in self.blocks.iter().enumerate() {
            let mut end = index;
            while end > index - block.descendants as usize {
                parents[end - 1] = index as u32;
                end -= self.blocks[end - 1].descendants as usize + 1;
            }
        }
        let block_parents: Array<_> = parents.iter().map(|&parent| (parent != NONE).then_some(parent)).collect();
        Ordering {
            permutation: self.order.into_vec(),
            block_starts: starts.into_vec(),
            block_parents: block_parents.into_vec(),
            warning: self.warning,
        }
    }
}
