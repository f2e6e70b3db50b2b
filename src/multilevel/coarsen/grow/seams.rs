//! Growing the seeds that wait between two blocks. Seams without a block in common run side by side.

use std::sync::{Mutex, PoisonError};

use super::Grower;
use super::growth::{Block, Growth, Problem, Waiting};
use crate::kernels::sort_by_gain;
use crate::runtime::{Array, parallel};

/// Two blocks, of which at least one has seeds that wait for the other.
#[derive(Clone, Copy)]
struct Seam {
    /// The lower first.
    blocks: [u32; 2],
    seed_count: u32,
}

/// Grows the seeds that are `waiting` in each of the `blocks`.
pub(super) fn sew<G: Grower>(problem: Problem, blocks: &mut [Block<G::Mark>], waiting: &[Array<Waiting>]) {
    let seams = schedule(&seams(waiting), blocks.len(), problem.rules.is_large_call);
    let blocks: Array<_> = blocks.iter_mut().map(Mutex::new).collect();
    parallel::in_turn(&seams, blocks.len(), |seam| {
        let [low, high] = seams[seam];
        let mut pair = [low, high].map(|block| blocks[block as usize].lock().unwrap_or_else(PoisonError::into_inner));
        Growth::<G, 2>::of_seam(
            problem,
            pair.each_mut().map(|block| &mut ***block),
            [toward(waiting, low, high), toward(waiting, high, low)],
        );
    });
}

/// The seeds of the block `own` that wait for `other`.
fn toward(waiting: &[Array<Waiting>], own: u32, other: u32) -> &[Waiting] {
    let seeds = &*waiting[own as usize];
    let [start, end] = [other, other + 1].map(|block| seeds.partition_point(|seed| seed.other_block < block));
    &seeds[start..end]
}

fn seams(waiting: &[Array<Waiting>]) -> Array<Seam> {
    parallel::concatenate(parallel::tabulate_in(parallel::share(waiting.len(), 1), waiting.len(), |own| {
        let seam = |seeds: &[Waiting]| {
            let (own, other) = (own as u32, seeds[0].other_block);
            let opposite = toward(waiting, other, own).len();
            let seam = Seam { blocks: [own.min(other), own.max(other)], seed_count: (seeds.len() + opposite) as u32 };
            // The lower block lists a seam, unless it has no seed there.
            (own < other || opposite == 0).then_some(seam)
        };
        waiting[own].chunk_by(|left, right| left.other_block == right.other_block).filter_map(seam).collect()
    }))
}

/// The blocks of the `seams`, in an order in which few wait for one another.
fn schedule(seams: &[Seam], block_count: usize, is_large_call: bool) -> Array<[u32; 2]> {
    // Compact blocks share whole faces with some neighbours and a corner with others. Slabs form a chain, which takes
    // two rounds as it is listed, and might take three by length.
    let seams = if is_large_call && seams.len() > block_count {
        let longest_first = sort_by_gain(seams, |seam| seam.seed_count as i32);
        parallel::in_rounds_by_length(&longest_first, block_count, |seam| seam.blocks, |seam| seam.seed_count)
    } else {
        parallel::in_rounds(seams, block_count, |seam| seam.blocks, |_| 1)
    };
    seams.iter().map(|seam| seam.blocks).collect()
}

#[cfg(test)]
mod tests {
    use super::{Seam, schedule};

    /// When the last of `seams` ends, if each takes as long as it has seeds and waits for those before it in `order`.
    fn span(seams: &[Seam], order: &[[u32; 2]]) -> u32 {
        assert_eq!(order.len(), seams.len());
        let mut ends = [0; 16];
        for blocks in order {
            let seed_count = seams.iter().find(|seam| seam.blocks == *blocks).unwrap().seed_count;
            let end = ends[blocks[0] as usize].max(ends[blocks[1] as usize]) + seed_count;
            blocks.iter().for_each(|&block| ends[block as usize] = end);
        }
        ends.into_iter().max().unwrap()
    }

    #[test]
    fn the_eighths_of_a_cube_take_no_longer_than_the_seams_of_one() {
        // Each block's coordinates as bits. Numbered outward from a corner, the seams would take 511 as they are listed.
        for places in [[0u32, 1, 2, 3, 4, 5, 6, 7], [0, 1, 2, 4, 3, 5, 6, 7]] {
            let pairs = (0..8u32).flat_map(|low| (low + 1..8).map(move |high| [low, high]));
            // Two blocks share a face, an edge or the centre.
            let seam = |[low, high]: [u32; 2]| Seam {
                blocks: [low, high],
                seed_count: [100, 10, 1][(places[low as usize] ^ places[high as usize]).count_ones() as usize - 1],
            };
            let seams: Vec<Seam> = pairs.map(seam).collect();
            assert_eq!(span(&seams, &schedule(&seams, 8, true)), 3 * 100 + 3 * 10 + 1);
        }
    }

    #[test]
    fn slabs_take_two_rounds() {
        let seams: Vec<Seam> = (0..4)
            .zip([100, 80, 80, 100])
            .map(|(low, seed_count)| Seam { blocks: [low, low + 1], seed_count })
            .collect();
        assert_eq!(span(&seams, &schedule(&seams, 5, true)), 180);
    }
}
