//! Building a graph in parallel when the lengths of its rows are not known beforehand.

use super::Graph;
use crate::runtime::{Array, parallel};

/// How many rows one task builds.
pub(crate) const BLOCK: usize = 4096;

/// Consecutive rows of a graph, written by one task.
pub(crate) struct RowBlock<W> {
    /// Zero, then where each row ends in this block.
    pub offsets: Array<u32>,
    pub neighbors: Array<u32>,
    /// Empty in an unweighted graph.
    pub weights: Array<W>,
}

impl<W: Copy + Send + Sync + bytemuck::Zeroable> RowBlock<W> {
    pub fn with_capacity(rows: usize, entries: usize, is_weighted: bool) -> Self {
        let mut offsets = Array::with_capacity(rows + 1);
        offsets.push(0);
        let weights = Array::with_capacity(if is_weighted { entries } else { 0 });
        Self { offsets, neighbors: Array::with_capacity(entries), weights }
    }

    #[inline]
    pub fn end_row(&mut self) {
        self.offsets.push(self.neighbors.len() as u32);
    }

    pub fn into_graph(self, is_weighted: bool) -> Graph<'static, W> {
        Graph::from_parts(self.offsets, self.neighbors, is_weighted.then(|| self.weights.into()))
    }

    /// The graph whose rows are those of `blocks`, in order.
    pub fn concatenate(mut blocks: Array<Self>, is_weighted: bool) -> Graph<'static, W> {
        if blocks.len() <= 1 {
            return blocks.pop().unwrap_or_else(|| Self::with_capacity(0, 0, false)).into_graph(is_weighted);
        }
        let starts: Array<u32> = blocks
            .iter()
            .scan(0, |end, block| Some(std::mem::replace(end, *end + block.neighbors.len() as u32)))
            .collect();
        parallel::for_each(&mut blocks, |index, block| block.offsets.iter_mut().for_each(|end| *end += starts[index]));
        let mut whole = Self { offsets: Array::new(), neighbors: Array::new(), weights: Array::new() };
        parallel::append(
            &mut whole.offsets,
            [&[0][..]].into_iter().chain(blocks.iter().map(|block| &block.offsets[1..])),
        );
        parallel::append(&mut whole.neighbors, blocks.iter().map(|block| &*block.neighbors));
        parallel::append(&mut whole.weights, blocks.iter().map(|block| &*block.weights));
        whole.into_graph(is_weighted)
    }
}
