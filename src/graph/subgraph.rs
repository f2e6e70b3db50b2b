//! Induced subgraphs. Vertices keep their order, so sorted rows stay sorted and locality survives a recursion.

use super::{Graph, NONE, RowBlock};
use crate::runtime::{self, Array, parallel};

/// Larger blocks would leave the cache before they are copied.
const MOST_BLOCK: usize = 1 << 16;

/// The vertices of a graph, sorted into groups.
pub(crate) struct Groups {
    /// Each group's vertices, rising.
    pub members: Array<Array<u32>>,
    /// Each vertex's position in its group.
    pub positions: Array<u32>,
}

impl Groups {
    /// Groups vertices by label. A label of `count` or more leaves its vertex out.
    pub fn new<L: Copy + Into<u32> + Sync>(labels: &[L], count: usize) -> Self {
        let (block, group_of) =
            (parallel::share(labels.len(), (2 * parallel::task_size()).max(4 * count)), |label: L| {
                count.min(label.into() as usize)
            });
        let sizes = parallel::map_chunks(labels, block, |labels| {
            let mut sizes = Array::<usize>::zeroed(count + 1);
            labels.iter().for_each(|&label| sizes[group_of(label)] += 1);
            sizes
        });
        let mut members: Array<Array<u32>> =
            (0..=count).map(|group| parallel::tabulate(sizes.iter().map(|sizes| sizes[group]).sum(), |_| 0)).collect();
        // For each block and group: the block's stretch of the members, where that starts, and how much of it is used.
        let mut rests: Array<(&mut [u32], usize)> = members.iter_mut().map(|members| (&mut **members, 0)).collect();
        let stretches = sizes.iter().map(|sizes| {
            let stretches = rests.iter_mut().zip(sizes).map(|((rest, start), &size)| {
                (
                    rest.split_off_mut(..size).expect("the sizes sum to the length"),
                    std::mem::replace(start, *start + size),
                    0,
                )
            });
            stretches.collect::<Array<_>>()
        });
        let mut positions = parallel::tabulate(labels.len(), |_| 0);
        parallel::map_items(
            positions.chunks_mut(block).zip(stretches).enumerate(),
            |(index, (positions, mut stretches))| {
                for (vertex, position) in (index * block..).zip(positions) {
                    let (stretch, start, used) = &mut stretches[group_of(labels[vertex])];
                    (stretch[*used], *position) = (vertex as u32, (*start + *used) as u32);
                    *used += 1;
                }
            },
        );
        members.truncate(count);
        Self { members, positions }
    }
}

impl<W: Copy + Send + Sync + bytemuck::Zeroable> Graph<'_, W> {
    /// The subgraph of one of the `groups` that `labels` define.
    pub(crate) fn subgraph<L>(&self, labels: &[L], groups: &Groups, group: usize) -> Graph<'static, W>
    where
        L: Copy + Into<u32> + Sync,
    {
        let positions = &*groups.positions;
        self.induced(&groups.members[group], |vertex| {
            std::hint::select_unpredictable(labels[vertex].into() == group as u32, positions[vertex], NONE)
        })
    }

    /// The subgraph of `members`, in which `position` gives each vertex's number, or [`NONE`] for one left out.
    pub(crate) fn induced(&self, members: &[u32], position: impl Fn(usize) -> u32 + Sync) -> Graph<'static, W> {
        runtime::phase("subgraphs", || {
            let weights = self.edge_weights();
            let blocks = parallel::map_blocks(
                members.len(),
                parallel::share(members.len(), 2 * self.task_length()).min(MOST_BLOCK),
                |range| {
                    let members = &members[range];
                    let room = members.iter().map(|&vertex| self.degree(vertex as usize)).sum();
                    let mut neighbors = Array::<u32>::zeroed(room);
                    let mut kept_weights = Array::<W>::zeroed(weights.map_or(0, |_| room));
                    let mut offsets = Array::<u32>::zeroed(members.len() + 1);
                    let mut end = 0;
                    for (&vertex, offset) in members.iter().zip(&mut offsets[1..]) {
                        let row = self.row(vertex as usize);
                        // Every entry is written, and kept by moving past it: no branch to mispredict.
                        for (at, &neighbor) in row.clone().zip(&self.adjacency()[row]) {
                            let renamed = position(neighbor as usize);
                            neighbors[end] = renamed;
                            if let Some(weights) = weights {
                                kept_weights[end] = weights[at];
                            }
                            end += usize::from(renamed != NONE);
                        }
                        *offset = end as u32;
                    }
                    neighbors.truncate(end);
                    kept_weights.truncate(end);
                    RowBlock { offsets, neighbors, weights: kept_weights }
                },
            );
            RowBlock::concatenate(blocks, weights.is_some())
        })
    }
}

/// The entries of `values` at `members`.
pub(crate) fn gather<T: Copy + Send + Sync>(values: &[T], members: &[u32]) -> Array<T> {
    parallel::tabulate(members.len(), |index| values[members[index] as usize])
}

/// The rows of `values`, each `width` long, at `members`.
pub(super) fn gather_rows<T: Copy + Send + Sync>(values: &[T], width: usize, members: &[u32]) -> Array<T> {
    fn fixed<T: Copy + Send + Sync, const WIDTH: usize>(values: &[T], members: &[u32]) -> Array<T> {
        gather(values.as_chunks::<WIDTH>().0, members).into_vec().into_flattened().into()
    }
    match width {
        1 => gather(values, members),
        2 => fixed::<T, 2>(values, members),
        3 => fixed::<T, 3>(values, members),
        _ => {
            let mut rows = Array::with_capacity(members.len() * width);
            members.iter().for_each(|&member| rows.extend_from_slice(&values[member as usize * width..][..width]));
            rows
        }
    }
}
