//! A stable counting sort in which each task sorts a run of the items, and a bucket is a stretch of each run.

use std::borrow::Borrow;
use std::ops::Range;

use super::{Array, parallel};

/// The fewest items for each bucket that are worth a run.
const LEAST_PER_BUCKET: usize = 2;

/// Items, bucket by bucket. Those of one bucket keep their order.
pub(crate) struct Buckets<T>(Array<Run<T>>);

struct Run<T> {
    items: Array<T>,
    /// Where each bucket starts in `items`, and where the last ends.
    starts: Array<u32>,
}

impl<T: Copy> Run<T> {
    fn new(unsorted: &[T], buckets: usize, bucket: impl Fn(&T) -> usize) -> Self {
        let (mut items, mut starts) = (Array::from_slice(unsorted), Array::<u32>::zeroed(buckets + 2));
        unsorted.iter().for_each(|item| starts[bucket(item) + 2] += 1);
        starts.iter_mut().fold(0, |sum, start| (*start += sum, *start).1);
        for item in unsorted {
            let next = &mut starts[bucket(item) + 1];
            items[*next as usize] = *item;
            *next += 1;
        }
        Self { items, starts }
    }

    #[inline]
    fn stretch(&self, buckets: Range<usize>) -> &[T] {
        &self.items[self.starts[buckets.start] as usize..self.starts[buckets.end] as usize]
    }
}

impl<T: Copy + Send + Sync> Buckets<T> {
    /// Sorts what `items_of` gives for ranges that cover `0..length` by `bucket`, which is below `buckets`.
    pub fn new<I: Borrow<[T]>>(
        length: usize,
        items_of: impl Fn(Range<usize>) -> I + Sync,
        buckets: usize,
        bucket: impl Fn(&T) -> usize + Sync,
    ) -> Self {
        let block = parallel::share(length, (parallel::task_size() / 4).max(LEAST_PER_BUCKET * buckets));
        Self(parallel::map_blocks(length, block, |range| Run::new(items_of(range).borrow(), buckets, &bucket)))
    }

    /// The same for each of so many `tasks`.
    pub fn of_tasks<I: Borrow<[T]>>(
        tasks: usize,
        items_of: impl Fn(usize) -> I + Sync,
        buckets: usize,
        bucket: impl Fn(&T) -> usize + Sync,
    ) -> Self {
        Self(parallel::map(tasks, |task| Run::new(items_of(task).borrow(), buckets, &bucket)))
    }

    /// The items in `bucket`, stretch by stretch.
    pub fn stretches(&self, bucket: usize) -> impl Iterator<Item = &[T]> {
        self.0.iter().map(move |run| run.stretch(bucket..bucket + 1))
    }

    /// The same as one array.
    pub fn get(&self, bucket: usize) -> Array<T> {
        let mut items = Array::with_capacity(self.stretches(bucket).map(<[T]>::len).sum());
        self.stretches(bucket).for_each(|stretch| items.extend_from_slice(stretch));
        items
    }
}

/// `items` by rising `bucket`, which is below `buckets`. Equals keep their order.
pub(crate) fn sort_by_bucket<T: Copy + Send + Sync + 'static>(
    items: &[T],
    buckets: usize,
    bucket: impl Fn(&T) -> usize + Sync,
) -> Array<T> {
    merge(Buckets::new(items.len(), |range| &items[range], buckets, bucket), buckets)
}

/// The same for the items of `pieces`, which spares a wide team the wait for one array of them.
pub(crate) fn sort_pieces_by_bucket<T: Copy + Send + Sync + 'static>(
    pieces: &[Array<T>],
    buckets: usize,
    bucket: impl Fn(&T) -> usize + Sync,
) -> Array<T> {
    let ends: Array<usize> = pieces.iter().scan(0, |end, piece| Some((*end += piece.len(), *end).1)).collect();
    // A range gets the pieces that end in it.
    let items_of = |range: Range<usize>| {
        let [first, last] = [range.start, range.end].map(|bound| ends.partition_point(|&end| end <= bound));
        let mut items = Array::with_capacity(pieces[first..last].iter().map(|piece| piece.len()).sum());
        pieces[first..last].iter().for_each(|piece| items.extend_from_slice(piece));
        items
    };
    merge(Buckets::new(ends.last().map_or(0, |&end| end), items_of, buckets, bucket), buckets)
}

/// All of so many `buckets` as one array.
fn merge<T: Copy + Send + Sync + 'static>(Buckets(mut runs): Buckets<T>, buckets: usize) -> Array<T> {
    if runs.len() <= 1 {
        return runs.pop().map(|run| run.items).unwrap_or_default();
    }
    // A piece is some buckets of all runs or, since one of a few buckets may hold most items, one bucket of some runs.
    let (step, bands) = (buckets.div_ceil(runs.len()), runs.len().div_ceil(buckets));
    let piece = |index: usize| {
        let (group, band) = (index / bands, index % bands);
        let runs = &runs[band * runs.len() / bands..(band + 1) * runs.len() / bands];
        (group * step..buckets.min((group + 1) * step), runs)
    };
    let task = parallel::task_size() / 4 / (runs.len() / bands);
    let lengths = parallel::tabulate_in(task, buckets.div_ceil(step) * bands, |index| {
        let (buckets, runs) = piece(index);
        runs.iter().map(|run| run.stretch(buckets.clone()).len()).sum()
    });
    let sorted = parallel::join_pieces(lengths, |index, room| {
        let (buckets, runs) = piece(index);
        buckets.for_each(|bucket| runs.iter().for_each(|run| room.extend_from_slice(run.stretch(bucket..bucket + 1))));
    });
    parallel::discard_all(runs);
    sorted
}

#[cfg(test)]
mod tests {
    use super::{sort_by_bucket, sort_pieces_by_bucket};
    use crate::runtime::host::Cores;
    use crate::runtime::{Array, Random, team};

    #[test]
    fn equals_keep_their_order_on_any_threads() {
        let mut random = Random::new(1);
        for buckets in [1, 3, 70] {
            let items: Vec<(usize, usize)> = (0..50_000).map(|index| (random.below(buckets), index)).collect();
            let mut expected = items.clone();
            expected.sort();
            // Some pieces are empty, and one is longer than several runs.
            let cuts = [0, 0, 1, 700, 700, 5000, 5001, 40_000, 50_000, 50_000];
            let pieces: Vec<_> = cuts.windows(2).map(|ends| Array::from_slice(&items[ends[0]..ends[1]])).collect();
            let both_sort = || {
                *sort_by_bucket(&items, buckets, |item| item.0) == expected
                    && *sort_pieces_by_bucket(&pieces, buckets, |item| item.0) == expected
            };
            assert!(both_sort());
            assert!([2, 5].into_iter().all(|threads| team::lead(threads, &Cores::find(), |work| work(), both_sort)));
        }
    }
}
