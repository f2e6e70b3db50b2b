//! Sorting points along the Hilbert, Morton or Sierpiński curve.
//!
//! Points are radix-sorted by the 32-bit rank of their lattice cell. Those that share a cell are sorted again on a
//! lattice of their own, so that no grading exhausts the resolution, and an even mesh pays for short keys only.

use std::ops::Range;

use super::Curve;
use super::hilbert::Course;
use super::lattice::{Bounds, Lattice};
use crate::runtime::{self, Array, parallel};

/// How many points one task reads.
const BLOCK: usize = 1 << 15;
/// A comparison sort is the quicker for fewer entries than this.
const LEAST_RADIX_SORT: usize = 256;
const RADIX: usize = 256;

/// A cell's rank above a vertex.
type Entry = u64;

/// Some vertices that are consecutive along the curve, but not yet in order.
type Run<'a> = (&'a mut [u32], Course);

/// The vertices in their order along `curve`. Equal points keep the order of their numbers.
pub(super) fn order<const D: usize>(points: &[[f64; D]], curve: Curve) -> Array<u32> {
    let mut order = parallel::tabulate(points.len(), |vertex| vertex as u32);
    let mut runs = sort_run(points, curve, (&mut order, Course::default()));
    runtime::advance(0.9);
    // Each round shrinks a run's box at least a thousandfold, so the range of `f64` bounds their number.
    while !runs.is_empty() {
        runs = parallel::map_items(runs, |run| sort_run(points, curve, run)).into_iter().flatten().collect();
    }
    order
}

/// Sorts a run by cell, and returns the runs that share one.
fn sort_run<'a, const D: usize>(points: &[[f64; D]], curve: Curve, (vertices, course): Run<'a>) -> Array<Run<'a>> {
    let bounds_of = |range: Range<usize>| Bounds::around(vertices[range].iter().map(|&vertex| points[vertex as usize]));
    let bounds = parallel::map_blocks(vertices.len(), BLOCK, bounds_of).into_iter().reduce(Bounds::union);
    let Some(lattice) = bounds.and_then(|bounds| Lattice::over(&bounds, course)) else { return Array::new() };
    let shift = Entry::BITS - lattice.key_bits();
    let entry = |rank: u64, vertex: u32| rank << shift | u64::from(vertex);
    let ties = match curve {
        Curve::Morton => sort(vertices, |vertex| entry(lattice.morton_rank(&points[vertex as usize]), vertex)),
        Curve::Sierpinski => sort(vertices, |vertex| entry(lattice.sierpinski_rank(&points[vertex as usize]), vertex)),
        _ => sort(vertices, |vertex| entry(lattice.hilbert_rank(&points[vertex as usize]), vertex)),
    };
    let with_course = |tie: &'a mut [u32]| {
        let course = if curve == Curve::Hilbert { lattice.hilbert_course(&points[tie[0] as usize]) } else { course };
        (tie, course)
    };
    ties.into_iter().map(with_course).collect()
}

/// Sorts rising `vertices` by their entries, and returns the runs of equal rank.
///
/// Each block is sorted by its top byte, then each top byte's entries are gathered and sorted within the cache.
fn sort(vertices: &mut [u32], entry: impl Fn(u32) -> Entry + Sync) -> Array<&mut [u32]> {
    if vertices.len() < LEAST_RADIX_SORT {
        return finish(&mut [vertices.iter().map(|&vertex| entry(vertex)).collect(), Array::new()], vertices);
    }
    // One large array and a few reused ones: fresh pages for every block and bucket would cost more than the sort.
    let (mut sorted, scratch) = (Array::zeroed(vertices.len()), parallel::ScratchPool::<[Array<Entry>; 2]>::default());
    let blocks = parallel::map_items(vertices.chunks(BLOCK).zip(sorted.chunks_mut(BLOCK)), |(vertices, sorted)| {
        let ends = scratch.with(|[entries, _]| {
            entries.clear();
            entries.extend(vertices.iter().map(|&vertex| entry(vertex)));
            sort_by_byte(entries, sorted, 7)
        });
        (&*sorted, ends)
    });
    let pieces = |bucket: usize| {
        let start = move |ends: &[u32; RADIX]| bucket.checked_sub(1).map_or(0, |before| ends[before] as usize);
        blocks.iter().map(move |(entries, ends)| &entries[start(ends)..ends[bucket] as usize])
    };
    let buckets = parallel::split_lengths(vertices, (0..RADIX).map(|bucket| pieces(bucket).map(<[_]>::len).sum()));
    let ties = parallel::map_items(buckets.into_iter().enumerate(), |(bucket, vertices)| {
        scratch.with(|arrays| {
            arrays[0].clear();
            pieces(bucket).for_each(|piece| arrays[0].extend_from_slice(piece));
            finish(arrays, vertices)
        })
    });
    ties.into_iter().flatten().collect()
}

/// Sorts `entries`, which are few or share their top byte, into `vertices`, and returns the runs of equal rank.
fn finish<'a>([entries, spare]: &mut [Array<Entry>; 2], mut vertices: &'a mut [u32]) -> Array<&'a mut [u32]> {
    if entries.len() < LEAST_RADIX_SORT {
        entries.sort_unstable();
    } else {
        spare.resize(entries.len(), 0);
        for byte in 4..7 {
            sort_by_byte(entries, spare, byte);
            std::mem::swap(entries, spare);
        }
    }
    vertices.iter_mut().zip(&*entries).for_each(|(vertex, &entry)| *vertex = entry as u32);
    let runs = entries.chunk_by(|first, second| first >> 32 == second >> 32);
    runs.filter_map(|run| vertices.split_off_mut(..run.len())).filter(|run| run.len() > 1).collect()
}

/// A stable counting sort. Returns where each value of the byte ends.
fn sort_by_byte(entries: &[Entry], sorted: &mut [Entry], byte: u32) -> [u32; RADIX] {
    let digit = |entry: Entry| usize::from((entry >> (8 * byte)) as u8);
    let mut next = [0u32; RADIX];
    entries.iter().for_each(|&entry| next[digit(entry)] += 1);
    next.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
    for &entry in entries {
        sorted[next[digit(entry)] as usize] = entry;
        next[digit(entry)] += 1;
    }
    next
}
