//! The cost of a Cholesky factorisation, without factorising.
//!
//! The elimination tree is Liu's (1990) and the column counts are Gilbert, Ng and Peyton's (1994); both take time
//! nearly linear in the size of the graph, however large the factor.

use crate::graph::{NONE, WeightedGraph};
use crate::runtime::{self, Array};
use crate::{Error, Graph, Options, Result};

/// What factorising a symmetric matrix in some order costs, if no entry cancels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Fill {
    /// The nonzeros of L, with its diagonal.
    pub nonzeros: u64,
    /// The sum of the squares of L's column counts.
    pub operations: f64,
    /// The number of columns on the longest path of the elimination tree.
    pub tree_height: usize,
    /// The operations on the costliest path of the elimination tree: what no number of processors can shorten.
    pub critical_path: f64,
}

/// The cost of factorising the matrix of `graph` under `permutation` (`[new] = old`), or in its own order.
///
/// ```
/// let star = sunder::Graph::from_edges(4, &[[0, 1], [0, 2], [0, 3]], None)?;
/// let options = sunder::Options::default();
/// assert_eq!(sunder::cholesky_cost(&star, None, &options)?.nonzeros, 10);
/// assert_eq!(sunder::cholesky_cost(&star, Some(&[3, 2, 1, 0]), &options)?.nonzeros, 7);
/// # Ok::<(), sunder::Error>(())
/// ```
///
/// # Errors
/// When `permutation` is not one of the graph's vertices.
pub fn cholesky_cost(graph: &Graph, permutation: Option<&[u32]>, options: &Options) -> Result<Fill> {
    runtime::run_on_calling_thread(options, || {
        let order = checked_order(graph, permutation)?;
        let tree = EliminationTree::new(graph, &order);
        let counts = tree.column_counts(graph, &order, |_| 1);
        let operations = |column: usize| (counts[column] as f64).powi(2);
        Ok(Fill {
            nonzeros: counts.iter().map(|&count| count as u64).sum(),
            operations: counts.iter().map(|&count| (count as u128).pow(2)).sum::<u128>() as f64,
            tree_height: tree.costliest_path(|_| 1.0) as usize,
            critical_path: tree.costliest_path(operations),
        })
    })
}

/// The parent of each column in the elimination tree under `permutation`, in the new numbering, or [`NONE`].
pub(crate) fn elimination_tree(graph: &Graph, permutation: Option<&[u32]>) -> Result<Array<u32>> {
    Ok(EliminationTree::new(graph, &checked_order(graph, permutation)?).parents)
}

/// The inverse of `permutation`: `inverse[permutation[i]] = i`.
///
/// # Errors
/// When an entry is out of range or repeated.
pub fn invert_permutation(permutation: &[u32]) -> Result<Vec<u32>> {
    runtime::catch(|| invert("perm", permutation).map(Array::into_vec))
}

/// The same, with messages that call the permutation `name`.
pub(crate) fn invert(name: &str, permutation: &[u32]) -> Result<Array<u32>> {
    let n = permutation.len();
    let mut inverse = Array::filled(n, NONE);
    for (new, &old) in (0..).zip(permutation) {
        match inverse.get_mut(old as usize).map(|slot| std::mem::replace(slot, new)) {
            Some(NONE) => {}
            Some(first) => return Err(Error::argument(format!("{name}[{new}] repeats {name}[{first}]"))),
            None => return Err(Error::argument(format!("{name}[{new}] is {old}, but there are {n} vertices"))),
        }
    }
    Ok(inverse)
}

fn checked_order(graph: &Graph, permutation: Option<&[u32]>) -> Result<Array<u32>> {
    let Some(permutation) = permutation else { return Ok((0..graph.vertex_count() as u32).collect()) };
    Error::check_length("perm", permutation.len(), graph.vertex_count())?;
    invert("perm", permutation)?;
    Ok(Array::from_slice(permutation))
}

/// The operations of an ordering, in all and on the costliest path of its elimination tree.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cost {
    pub operations: f64,
    pub critical_path: f64,
}

impl Cost {
    /// The cost of `order`, where a vertex stands for as many columns as it weighs.
    pub fn of(graph: &WeightedGraph, order: &[u32]) -> Self {
        let (tree, size) = (EliminationTree::new(&graph.edges, order), |vertex| graph.weights.first(vertex));
        let counts = tree.column_counts(&graph.edges, order, size);
        let operations = |column: usize| {
            let size = size(order[column] as usize);
            block_operations(size as f64, (counts[column] - size) as f64)
        };
        Self { operations: (0..order.len()).map(operations).sum(), critical_path: tree.costliest_path(operations) }
    }
}

/// The operations of eliminating a dense block of `columns` with `below` rows under it.
pub(crate) fn block_operations(columns: f64, below: f64) -> f64 {
    columns * (below * below + below * (columns + 1.0) + (columns + 1.0) * (2.0 * columns + 1.0) / 6.0)
}

struct EliminationTree {
    parents: Array<u32>,
    /// Each vertex's column.
    columns: Array<u32>,
}

impl EliminationTree {
    fn new<W: Copy>(graph: &Graph<W>, order: &[u32]) -> Self {
        let mut columns = Array::<u32>::zeroed(order.len());
        order.iter().zip(0..).for_each(|(&vertex, column)| columns[vertex as usize] = column);
        let mut parents = Array::filled(order.len(), NONE);
        let mut ancestors = Array::filled(order.len(), NONE);
        for (column, vertex) in (0..).zip(graph.looking_ahead(order, &columns)) {
            graph.prefetch_rows(order, column as usize);
            for &neighbor in graph.neighbors(vertex) {
                let mut earlier = columns[neighbor as usize];
                while earlier < column {
                    let next = std::mem::replace(&mut ancestors[earlier as usize], column);
                    if next == NONE {
                        parents[earlier as usize] = column;
                    }
                    earlier = next;
                }
            }
        }
        Self { parents, columns }
    }

    /// The greatest sum of `cost` along a path from a leaf to a root.
    fn costliest_path(&self, cost: impl Fn(usize) -> f64) -> f64 {
        let count = self.parents.len();
        let mut below = Array::filled(count + 1, 0f64);
        for (column, &parent) in self.parents.iter().enumerate() {
            let (path, parent) = (below[column] + cost(column), count.min(parent as usize));
            below[parent] = below[parent].max(path);
        }
        below[count]
    }

    /// The columns in postorder, and where each column's subtree starts in it.
    fn postorder(&self) -> (Array<u32>, Array<u32>) {
        let n = self.parents.len();
        let parent_of = |column: usize| (self.parents[column] as usize).min(n);
        let mut sizes = Array::filled(n + 1, 1u32);
        (0..n).for_each(|column| sizes[parent_of(column)] += sizes[column]);
        let (mut order, mut starts) = (Array::zeroed(n), Array::zeroed(n));
        // Where the room left for each column's children ends. Parents have higher numbers, so they come first.
        let mut ends = Array::filled(n + 1, n as u32);
        for column in (0..n).rev() {
            let end = ends[parent_of(column)];
            starts[column] = end - sizes[column];
            ends[parent_of(column)] = starts[column];
            ends[column] = end - 1;
            order[end as usize - 1] = column as u32;
        }
        (order, starts)
    }

    /// The summed sizes of the rows in each column of L.
    ///
    /// Each row of L is a subtree. Adding its size at its leaves, and taking it away where two of their paths meet
    /// and above its root, makes the sum over any column's descendants count the row once or not at all.
    fn column_counts<W: Copy>(&self, graph: &Graph<W>, order: &[u32], size: impl Fn(usize) -> i64) -> Array<i64> {
        let n = order.len();
        let (postorder, starts) = self.postorder();
        let mut counts = Array::filled(n, 0i64);
        // For each row: one more than the postorder position of its latest entry, and its latest leaf.
        let mut rows = Array::filled(n, (0u32, NONE));
        let mut sets: Array<u32> = (0..n as u32).collect();
        let vertices: Array<u32> = postorder.iter().map(|&column| order[column as usize]).collect();
        for ((position, &column), vertex) in (1..).zip(&postorder).zip(graph.looking_ahead(&vertices, &self.columns)) {
            graph.prefetch_rows(&vertices, position as usize - 1);
            for &neighbor in
                graph.neighbors(vertex).iter().filter(|&&neighbor| self.columns[neighbor as usize] > column)
            {
                let (latest_entry, latest_leaf) = &mut rows[self.columns[neighbor as usize] as usize];
                if std::mem::replace(latest_entry, position) <= starts[column as usize] {
                    counts[column as usize] += size(neighbor as usize);
                    let earlier_leaf = std::mem::replace(latest_leaf, column);
                    if earlier_leaf != NONE {
                        counts[find_root(&mut sets, earlier_leaf) as usize] -= size(neighbor as usize);
                    }
                }
            }
            if rows[column as usize].1 == NONE {
                counts[column as usize] += size(vertex);
            }
            let parent = self.parents[column as usize];
            if parent != NONE {
                counts[parent as usize] += counts[column as usize] - size(vertex);
                sets[column as usize] = parent;
            }
        }
        counts
    }
}

/// The root of `start`'s tree in a union-find forest, halving the path to it.
#[inline]
fn find_root(parents: &mut [u32], start: u32) -> u32 {
    let mut vertex = parents[start as usize];
    while parents[vertex as usize] != vertex {
        parents[vertex as usize] = parents[parents[vertex as usize] as usize];
        vertex = parents[vertex as usize];
    }
    parents[start as usize] = vertex;
    vertex
}
