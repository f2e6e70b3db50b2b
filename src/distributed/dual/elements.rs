//! Elements as lists of global nodes, and the rule by which two are joined.

use std::ops::Range;

use crate::distributed::distribution::GlobalId;
use crate::graph::{Index, check_offsets};
use crate::runtime::Array;
use crate::{Error, ErrorKind, Result};

/// Some elements. Where one names a node several times, those entries are together.
pub(super) struct Elements {
    pub offsets: Array<usize>,
    pub nodes: Array<GlobalId>,
}

impl Elements {
    /// A caller's elements, with nodes counted from zero. Under the rule that `is_exact`, each counts once.
    pub fn checked<I: Index>(element_ptr: &[I], element_nodes: &[I], is_exact: bool) -> Result<Self> {
        let invalid = |message: String| Err(Error::new(ErrorKind::InvalidGraph, message));
        let entries = if element_ptr.is_empty() { 0 } else { check_offsets("element_ptr", element_ptr)? };
        let (base, length) = (element_ptr.first().map_or(0, |base| base.widen()), element_nodes.len());
        if length < entries {
            return invalid(format!("element_nodes has {length} entries, but element_ptr promises {entries}"));
        }
        if let Some(at) = element_nodes[..entries].iter().position(|node| node.widen() < base) {
            let element = element_ptr.partition_point(|start| start.widen() - base <= at as i64) as i64 - 1 + base;
            let (node, last) = (element_nodes[at], i64::MAX);
            return invalid(format!("element_nodes[{at}], in element {element}, is {node}, outside {base} to {last}"));
        }
        let mut elements = Self { offsets: Array::filled(1, 0), nodes: Array::with_capacity(entries) };
        let mut nodes = Array::new();
        for ends in element_ptr.windows(2) {
            let given = &element_nodes[(ends[0].widen() - base) as usize..(ends[1].widen() - base) as usize];
            nodes.clear();
            nodes.extend(given.iter().map(|node| (node.widen() - base) as GlobalId));
            nodes.sort_unstable();
            if is_exact {
                nodes.dedup();
            }
            elements.push(&nodes);
        }
        Ok(elements)
    }

    pub fn push(&mut self, nodes: &[GlobalId]) {
        self.nodes.extend_from_slice(nodes);
        self.offsets.push(self.nodes.len());
    }

    pub fn count(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline]
    pub fn row(&self, element: usize) -> Range<usize> {
        self.offsets[element]..self.offsets[element + 1]
    }
}

/// How many nodes two elements must share.
pub(super) struct Joining {
    pub common_nodes: usize,
    pub is_exact: bool,
}

impl Joining {
    /// Two joined elements share at least as many distinct nodes as this gives for the `nodes`, rising, of one of them.
    pub fn least_shared(&self, nodes: &[GlobalId]) -> usize {
        // METIS counts a node as often as a collapsed element names it.
        if nodes.is_sorted_by(|low, high| low < high) { self.needed(nodes.len()).max(1) } else { 1 }
    }

    /// How many of its `length` nodes join an element to any other.
    #[inline]
    pub fn needed(&self, length: usize) -> usize {
        if self.is_exact { self.common_nodes } else { self.common_nodes.min(length.saturating_sub(1)) }
    }
}

/// Those of an element's `nodes`, rarest first, that can be the first that it shares with a neighbour: enough others
/// must follow. `least_shared` gives the least of [`Joining::least_shared`] over a node's elements.
#[inline]
pub(super) fn meeting_places<T: Copy + PartialEq>(
    nodes: &[T],
    least_shared: impl Fn(T) -> usize + Clone,
) -> impl Iterator<Item = T> + Clone {
    let is_new = move |at: usize| at == 0 || nodes[at - 1] != nodes[at];
    (0..nodes.len()).filter(move |&at| is_new(at) && nodes.len() - at >= least_shared(nodes[at])).map(|at| nodes[at])
}
