//! Sorting items by 32-bit keys, in little more memory than the result.
//!
//! Items are dealt by their keys' top byte straight into the result, and each of those buckets is then sorted within
//! the cache. On a large input, touching fresh memory costs more than sorting does.

use std::ops::Range;

use crate::runtime::parallel::{self, ScratchPool};
use crate::runtime::{Array, prefetch};

/// How many items one task deals.
const BLOCK: usize = 1 << 15;
/// A comparison sort is the quicker for fewer items than this.
const LEAST_RADIX_SORT: usize = 256;
const RADIX: usize = 256;
/// How many items ahead a key is asked for.
const LOOKAHEAD: usize = 32;

/// A key above its item.
type Entry = u64;

/// The indices of some keys, by rising key and then by rising index.
pub(crate) struct Sorted {
    pub order: Array<u32>,
    /// The stretches of `order` in which two or more items share a key.
    pub ties: Array<Range<usize>>,
}

pub(crate) fn sort(keys: &[u32]) -> Sorted {
    if keys.len() < LEAST_RADIX_SORT {
        let mut order: Array<u32> = (0..keys.len() as u32).collect();
        let ties = sort_bucket(keys, &mut order, 0, &mut Default::default());
        return Sorted { order, ties };
    }
    let (mut order, lengths) = deal(keys);
    let starts = lengths.iter().scan(0, |start, length| Some(std::mem::replace(start, *start + length)));
    let scratch = ScratchPool::default();
    let buckets = parallel::split_lengths(&mut order, lengths).into_iter().zip(starts);
    let ties =
        parallel::map_items(buckets, |(items, start)| scratch.with(|room| sort_bucket(keys, items, start, room)));
    Sorted { ties: ties.into_iter().flatten().collect(), order }
}

/// The items in stable order of their keys' top byte, and how many have each value of it.
fn deal(keys: &[u32]) -> (Array<u32>, [usize; RADIX]) {
    let bucket_of = |key: &u32| (key >> 24) as usize;
    let counts = parallel::map_chunks(keys, BLOCK, |keys| count(keys.iter().map(bucket_of)));
    let mut order = Array::zeroed(keys.len());
    // Each block has its own share of each bucket, so that the blocks can be dealt at once.
    let mut shares: Array<[&mut [u32]; RADIX]> =
        counts.iter().map(|_| std::array::from_fn(|_| Default::default())).collect();
    let (mut rest, mut lengths) = (&mut order[..], [0; RADIX]);
    for (bucket, length) in lengths.iter_mut().enumerate() {
        for (shares, counts) in shares.iter_mut().zip(&counts) {
            (shares[bucket], rest) = rest.split_at_mut(counts[bucket] as usize);
            *length += counts[bucket] as usize;
        }
    }
    parallel::for_each(&mut shares, |block, shares| {
        for (key, item) in keys[block * BLOCK..].iter().take(BLOCK).zip(block * BLOCK..) {
            *shares[bucket_of(key)].split_off_first_mut().expect("every key was counted") = item as u32;
        }
    });
    (order, lengths)
}

/// Sorts rising `items`, which are few or share their keys' top byte. Returns their ties, counting from `start`.
fn sort_bucket(
    keys: &[u32],
    items: &mut [u32],
    mut start: usize,
    [entries, spare]: &mut [Array<Entry>; 2],
) -> Array<Range<usize>> {
    entries.clear();
    entries.extend(items.iter().enumerate().map(|(at, &item)| {
        prefetch(keys, *items.get(at + LOOKAHEAD).unwrap_or(&item) as usize);
        Entry::from(keys[item as usize]) << 32 | Entry::from(item)
    }));
    if entries.len() < LEAST_RADIX_SORT {
        entries.sort_unstable();
    } else {
        spare.resize(entries.len(), 0);
        for byte in 4..7 {
            sort_by_byte(entries, spare, byte);
            std::mem::swap(entries, spare);
        }
    }
    items.iter_mut().zip(&*entries).for_each(|(item, &entry)| *item = entry as u32);
    let runs = entries.chunk_by(|first, second| first >> 32 == second >> 32).map(|run| {
        start += run.len();
        start - run.len()..start
    });
    runs.filter(|run| run.len() > 1).collect()
}

/// A stable counting sort.
fn sort_by_byte(entries: &[Entry], sorted: &mut [Entry], byte: u32) {
    let digit = |entry: &Entry| usize::from((entry >> (8 * byte)) as u8);
    let mut next = count(entries.iter().map(digit));
    next.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
    for entry in entries {
        sorted[next[digit(entry)] as usize] = *entry;
        next[digit(entry)] += 1;
    }
}

fn count(digits: impl Iterator<Item = usize>) -> [u32; RADIX] {
    let mut counts = [0; RADIX];
    digits.for_each(|digit| counts[digit] += 1);
    counts
}

#[cfg(test)]
mod tests {
    use super::{BLOCK, LEAST_RADIX_SORT, sort};
    use crate::runtime::Random;

    #[test]
    fn agrees_with_a_stable_comparison_sort() {
        let mut random = Random::new(1);
        for length in [0, 1, LEAST_RADIX_SORT - 1, LEAST_RADIX_SORT, BLOCK, 2 * BLOCK + 1] {
            for mask in [0, 0xff, 0x8101_0181, u32::MAX] {
                let keys: Vec<u32> = (0..length).map(|_| random.below(u32::MAX as usize) as u32 & mask).collect();
                let mut expected: Vec<u32> = (0..length as u32).collect();
                expected.sort_by_key(|&item| keys[item as usize]);
                let sorted = sort(&keys);
                assert_eq!(*sorted.order, expected);
                let runs = expected.chunk_by(|&first, &second| keys[first as usize] == keys[second as usize]);
                assert!(runs.filter(|run| run.len() > 1).eq(sorted.ties.into_iter().map(|tie| &expected[tie])));
            }
        }
    }
}
