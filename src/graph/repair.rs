//! Turns a solver's matrix into a graph, in a copy: sorted rows, no diagonal, no duplicates, both triangles.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

use super::row_block::BLOCK;
use super::{Graph, RowBlock, Survey, check_size};
use crate::Result;
use crate::runtime::{Array, Shared, parallel};

/// The graph of A + Aᵀ, for a `matrix` whose columns are in range.
pub(crate) fn clean_graph(matrix: &Graph) -> Result<Graph<'static>> {
    let tidy = merge_rows(&[matrix])?;
    if Survey::of(&tidy).is_symmetric() {
        return Ok(tidy);
    }
    merge_rows(&[&tidy, &transposed(&tidy)])
}

/// The transpose of `matrix`, with each row in any order.
fn transposed(matrix: &Graph) -> Graph<'static> {
    let (n, columns, values) = (matrix.vertex_count(), matrix.adjacency(), matrix.edge_weights());
    // Atomic counters cost more than a second thread saves.
    if !parallel::is_wide() {
        let flipped = (0..n).flat_map(|row| matrix.neighbors(row).iter().map(move |&column| [column, row as u32]));
        return rows_of_entries(n, flipped, values);
    }
    let mut offsets = parallel::tabulate(n + 2, |_| AtomicU32::new(0));
    parallel::map_chunks(columns, parallel::grain(columns.len(), parallel::task_size()), |columns| {
        columns.iter().for_each(|&column| _ = offsets[column as usize + 2].fetch_add(1, Relaxed));
    });
    offsets.iter_mut().map(AtomicU32::get_mut).fold(0, |sum, offset| (*offset += sum, *offset).1);
    let rows = Shared::filled(columns.len(), 0);
    let placed_values = parallel::tabulate(values.map_or(0, <[f64]>::len), |_| AtomicU64::new(0));
    parallel::map_blocks(n, parallel::grain(n, matrix.task_length()), |block| {
        for row in block {
            matrix.for_each_edge(row, |column, value| {
                let at = offsets[column + 1].fetch_add(1, Relaxed) as usize;
                rows.set(at, row as u32);
                placed_values.get(at).inspect(|slot| slot.store(value.to_bits(), Relaxed));
            });
        }
    });
    let values =
        values.map(|_| parallel::tabulate(columns.len(), |at| f64::from_bits(placed_values[at].load(Relaxed))));
    Graph::from_parts(
        parallel::tabulate(n + 1, |row| offsets[row].load(Relaxed)),
        rows.into_array(),
        values.map(Into::into),
    )
}

/// The matrix with the given `[row, column]` entries, each row in the order given. It is not yet a graph.
pub(crate) fn rows_of_entries(
    n: usize,
    entries: impl Iterator<Item = [u32; 2]> + Clone,
    values: Option<&[f64]>,
) -> Graph<'static> {
    // Counts go two places up, so that filling moves each row's start into its final place.
    let mut offsets = Array::<u32>::zeroed(n + 2);
    entries.clone().for_each(|[row, _]| offsets[row as usize + 2] += 1);
    (2..n + 2).for_each(|row| offsets[row] += offsets[row - 1]);
    let mut columns = Array::<u32>::zeroed(offsets[n + 1] as usize);
    let mut placed_values = Array::<f64>::zeroed(values.map_or(0, <[f64]>::len));
    entries.enumerate().for_each(|(index, [row, column])| {
        let next = &mut offsets[row as usize + 1];
        columns[*next as usize] = column;
        if let Some(values) = values {
            placed_values[*next as usize] = values[index];
        }
        *next += 1;
    });
    offsets.truncate(n + 1);
    Graph::from_parts(offsets, columns, values.map(|_| placed_values.into()))
}

/// The tidy union of matrices of one size, keeping the largest magnitude of each entry.
fn merge_rows(matrices: &[&Graph]) -> Result<Graph<'static>> {
    let is_weighted = matrices[0].edge_weights().is_some();
    let blocks = parallel::map_blocks(matrices[0].vertex_count(), BLOCK, |rows| merge_block(matrices, rows));
    check_size(0, blocks.iter().map(|block| block.neighbors.len()).sum())?;
    Ok(RowBlock::concatenate(blocks, is_weighted))
}

fn merge_block(matrices: &[&Graph], rows: Range<usize>) -> RowBlock<f64> {
    let entries =
        matrices.iter().map(|matrix| (matrix.offsets()[rows.end] - matrix.offsets()[rows.start]) as usize).sum();
    let is_weighted = matrices[0].edge_weights().is_some();
    let mut block = RowBlock::with_capacity(rows.len(), entries, is_weighted);
    let (mut columns, mut weighted) = (Array::new(), Array::new());
    for row in rows {
        if is_weighted {
            weighted.clear();
            for matrix in matrices {
                matrix.for_each_edge(row, |column, value| weighted.push((column as u32, value.abs())));
            }
            weighted.sort_unstable_by_key(|&(column, _)| column);
            for run in weighted.chunk_by(|left, right| left.0 == right.0).filter(|run| run[0].0 as usize != row) {
                block.neighbors.push(run[0].0);
                block.weights.push(run.iter().fold(0.0, |largest, &(_, value)| value.max(largest)));
            }
        } else {
            columns.clear();
            matrices.iter().for_each(|matrix| columns.extend_from_slice(matrix.neighbors(row)));
            columns.sort_unstable();
            columns.dedup();
            block.neighbors.extend(columns.iter().copied().filter(|&column| column as usize != row));
        }
        block.end_row();
    }
    block
}
