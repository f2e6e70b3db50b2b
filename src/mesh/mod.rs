//! An element mesh, and its dual and nodal graphs, which equal METIS's.

mod faces;
#[cfg(feature = "io")]
mod shape;

use std::borrow::Cow;

#[cfg(feature = "io")]
pub(crate) use shape::Shape;

use crate::graph::row_block::BLOCK;
use crate::graph::{Graph, Index, RowBlock, check_offsets, check_size, repair};
use crate::runtime::{self, Array, parallel};
use crate::{Error, ErrorKind, Options, Result};

/// The most nodes of one element that the search for its neighbours leaves out.
const MOST_HUBS: usize = 8;

/// Elements of any kinds, each a list of nodes counted from zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mesh<'a> {
    node_count: usize,
    offsets: Cow<'a, [u32]>,
    nodes: Cow<'a, [u32]>,
}

impl<'a> Mesh<'a> {
    /// The mesh whose element `e` has the nodes from `element_ptr[e]` up to `element_ptr[e + 1]` of `element_nodes`.
    ///
    /// `element_ptr[0]`, zero or one, tells the index base. Zero-based 32-bit arrays are borrowed, not copied.
    ///
    /// ```
    /// // Two triangles that share an edge.
    /// let mesh = sunder::graph::Mesh::new(4, &[0, 3, 6], &[0, 1, 2, 1, 2, 3])?;
    /// assert_eq!(mesh.dual_graph(2, &Default::default())?.edge_count(), 1);
    /// # Ok::<(), sunder::Error>(())
    /// ```
    ///
    /// # Errors
    /// When `element_ptr` falls, or a node is out of range.
    pub fn new<I: Index>(node_count: usize, element_ptr: &'a [I], element_nodes: &'a [I]) -> Result<Self> {
        runtime::catch(|| {
            let invalid = |message: String| Error::new(ErrorKind::InvalidGraph, message);
            check_size(node_count, 0)?;
            let entries = check_offsets("element_ptr", element_ptr)?;
            let (base, length) = (element_ptr[0].widen(), element_nodes.len());
            let nodes = element_nodes.get(..entries).ok_or_else(|| {
                invalid(format!("element_nodes has {length} entries, but element_ptr promises {entries}"))
            })?;
            let range = base..node_count as i64 + base;
            if let Some(at) = nodes.iter().position(|node| !range.contains(&node.widen())) {
                let element = element_ptr.partition_point(|start| start.widen() - base <= at as i64) as i64 - 1 + base;
                let (node, last) = (nodes[at], range.end - 1);
                return Err(invalid(format!(
                    "element_nodes[{at}], in element {element}, is {node}, outside {base} to {last}"
                )));
            }
            let from_zero = |indices: &'a [I]| match bytemuck::try_cast_slice(indices) {
                Ok(same) if base == 0 && size_of::<I>() == size_of::<u32>() => Cow::Borrowed(same),
                _ => indices.iter().map(|index| (index.widen() - base) as u32).collect::<Array<_>>().into(),
            };
            Ok(Self::from_parts(node_count, from_zero(element_ptr), from_zero(nodes)))
        })
    }

    /// Trusts its arrays to be in range.
    pub(crate) fn from_parts(
        node_count: usize,
        offsets: impl Into<Cow<'a, [u32]>>,
        nodes: impl Into<Cow<'a, [u32]>>,
    ) -> Self {
        Self { node_count, offsets: offsets.into(), nodes: nodes.into() }
    }

    /// The number of elements.
    pub fn element_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The number of nodes, whether an element has them or not.
    pub fn node_count(&self) -> usize {
        self.node_count
    }

    /// The nodes of `element`.
    #[inline]
    pub fn nodes_of(&self, element: usize) -> &[u32] {
        &self.nodes[self.offsets[element] as usize..self.offsets[element + 1] as usize]
    }

    /// Where each element starts among the nodes of them all, and those nodes.
    pub(crate) fn rows(&self) -> (&[u32], &[u32]) {
        (&self.offsets, &self.nodes)
    }

    /// The cost of one pass over the mesh.
    pub(crate) fn size(&self) -> usize {
        self.element_count() + self.node_count + self.nodes.len()
    }

    /// A matrix whose row for each node lists its elements in rising order, each as often as it names the node.
    pub(crate) fn elements_of_nodes(&self) -> Graph<'static> {
        let entries = (0..self.element_count())
            .flat_map(|element| self.nodes_of(element).iter().map(move |&node| [node, element as u32]));
        repair::rows_of_entries(self.node_count, entries, None)
    }

    /// The graph of the nodes, in which two are joined when an element has both.
    ///
    /// # Errors
    /// When memory runs out, or the graph is beyond the size limits.
    pub fn nodal_graph(&self, options: &Options) -> Result<Graph<'static>> {
        runtime::run(options, self.size(), || {
            let incidence = self.elements_of_nodes();
            build_rows(self.node_count, |node, counts, row| {
                for run in incidence.neighbors(node).chunk_by(u32::eq) {
                    count_each(self.nodes_of(run[0] as usize), counts, row);
                }
                row.retain(|&other| std::mem::take(&mut counts[other as usize]) > 0 && other as usize != node);
            })
        })
    }

    /// The graph of the elements. Two that touch are joined when they share `common_nodes` nodes, or all but one
    /// node of either. For faces, that is two in a plane mesh, three for tetrahedra and four for hexahedra.
    /// [`Options::exact_common_nodes`] drops the rule of all but one.
    ///
    /// # Errors
    /// When memory runs out, or the graph is beyond the size limits.
    pub fn dual_graph(&self, common_nodes: usize, options: &Options) -> Result<Graph<'static>> {
        runtime::run(options, self.size(), || {
            let incidence = self.elements_of_nodes();
            let is_exact = options.exact_common_nodes;
            // METIS counts a node as often as a collapsed element names it.
            if is_exact
                && (0..self.node_count).any(|node| !incidence.neighbors(node).is_sorted_by(|low, high| low < high))
            {
                return self.without_repeats().dual_graph(common_nodes, &Options { progress: None, ..*options });
            }
            let needed = |element: usize| {
                if is_exact { common_nodes } else { common_nodes.min(self.nodes_of(element).len().saturating_sub(1)) }
            };
            let allowances = self.allowances(&incidence, needed);
            build_rows(self.element_count(), |element, counts, row| {
                let nodes = self.nodes_of(element);
                // The busiest nodes are not walked, as long as they are too few to join two elements on their own.
                let (mut hubs, mut count, mut allowed) = ([0; MOST_HUBS], 0, MOST_HUBS);
                while count < allowed {
                    let is_next = |&node: &u32| allowances[node as usize] > count && !hubs[..count].contains(&node);
                    let busiest =
                        nodes.iter().copied().filter(is_next).max_by_key(|&node| incidence.degree(node as usize));
                    let Some(hub) = busiest else { break };
                    (hubs[count], count, allowed) = (hub, count + 1, allowed.min(allowances[hub as usize]));
                }
                let hubs = &hubs[..count];
                for &node in nodes.iter().filter(|node| !hubs.contains(node)) {
                    count_each(incidence.neighbors(node as usize), counts, row);
                }
                row.retain(|&other| {
                    let at_hubs = hubs.iter().filter(|hub| self.nodes_of(other as usize).contains(hub)).count();
                    let shared = std::mem::take(&mut counts[other as usize]) as usize + at_hubs;
                    other as usize != element && shared >= needed(element).min(needed(other as usize))
                });
            })
        })
    }

    /// The same mesh, in which no element names a node twice.
    fn without_repeats(&self) -> Mesh<'static> {
        let (mut offsets, mut nodes) = (Array::filled(1, 0), Array::with_capacity(self.nodes.len()));
        let mut last_element = Array::filled(self.node_count, usize::MAX);
        for element in 0..self.element_count() {
            let is_new = |&&node: &&u32| std::mem::replace(&mut last_element[node as usize], element) != element;
            nodes.extend(self.nodes_of(element).iter().filter(is_new).copied());
            offsets.push(nodes.len() as u32);
        }
        Mesh::from_parts(self.node_count, offsets, nodes)
    }

    /// For each busy node, how many nodes any two of its elements can share without being joined; zero for the rest.
    /// Leaving such nodes out of the search for neighbours keeps a fan from taking quadratic time.
    fn allowances(&self, incidence: &Graph, needed: impl Fn(usize) -> usize) -> Array<usize> {
        const BUSY: usize = 64;
        let allowance = |elements: &[u32]| {
            let is_hub = elements.len() > BUSY && elements.is_sorted_by(|low, high| low < high);
            let least = || elements.iter().map(|&element| needed(element as usize)).min().unwrap_or(0);
            if is_hub { least().saturating_sub(1) } else { 0 }
        };
        (0..self.node_count).map(|node| allowance(incidence.neighbors(node))).collect()
    }
}

/// Adds one to the count of each of `items`, and lists those that are new.
#[inline]
fn count_each(items: &[u32], counts: &mut [u32], seen: &mut Array<u32>) {
    for &item in items {
        let count = &mut counts[item as usize];
        if *count == 0 {
            seen.push(item);
        }
        *count = count.saturating_add(1);
    }
}

/// The graph whose rows `fill` lists. It gets a zero for each vertex to count with, and must leave them zero.
fn build_rows(n: usize, fill: impl Fn(usize, &mut [u32], &mut Array<u32>) + Sync) -> Result<Graph<'static>> {
    let pool = parallel::ScratchPool::<Array<u32>>::default();
    let blocks = parallel::map_blocks(n, BLOCK, |rows| {
        pool.with(|counts| {
            counts.resize(n, 0);
            let (mut block, mut row) = (RowBlock::with_capacity(rows.len(), 0, false), Array::new());
            for vertex in rows {
                row.clear();
                fill(vertex, counts, &mut row);
                row.sort_unstable();
                block.neighbors.extend_from_slice(&row);
                block.end_row();
            }
            block
        })
    });
    check_size(n, blocks.iter().map(|block| block.neighbors.len()).sum())?;
    Ok(RowBlock::concatenate(blocks, false))
}
