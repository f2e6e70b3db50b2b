//! A stable counting sort in which each block of the input has a stretch of its own in each bucket.

use super::{Array, parallel};

/// The fewest items for each bucket that are worth a task.
const LEAST_PER_BUCKET: usize = 16;

/// `items` by rising `bucket`, which is below `buckets`. Equals keep their order.
pub(crate) fn sort_by_bucket<T: Copy + Send + Sync>(
    items: &[T],
    buckets: usize,
    bucket: impl Fn(&T) -> usize + Sync,
) -> Array<T> {
    let block = parallel::share(items.len(), parallel::task_size().max(LEAST_PER_BUCKET * buckets));
    let sizes = parallel::map_items(items.chunks(block), |items| {
        let mut sizes = Array::<usize>::zeroed(buckets);
        items.iter().for_each(|item| sizes[bucket(item)] += 1);
        sizes
    });
    let mut sorted = parallel::tabulate(items.len(), |_| items[0]);
    let mut stretches: Array<Array<_>> = sizes.iter().map(|_| Array::with_capacity(buckets)).collect();
    let mut rest = &mut *sorted;
    for bucket in 0..buckets {
        for (stretches, sizes) in stretches.iter_mut().zip(&sizes) {
            stretches.push(rest.split_off_mut(..sizes[bucket]).expect("the sizes sum to the length").iter_mut());
        }
    }
    parallel::map_items(items.chunks(block).zip(stretches), |(items, mut stretches)| {
        items.iter().for_each(|item| *stretches[bucket(item)].next().expect("it was counted") = *item);
    });
    sorted
}

#[cfg(test)]
mod tests {
    use super::sort_by_bucket;
    use crate::runtime::host::Cores;
    use crate::runtime::{Random, team};

    #[test]
    fn equals_keep_their_order_on_any_threads() {
        let mut random = Random::new(1);
        let items: Vec<(usize, usize)> = (0..50_000).map(|index| (random.below(70), index)).collect();
        let mut expected = items.clone();
        expected.sort();
        for threads in [2, 5] {
            let sort = || sort_by_bucket(&items, 70, |item| item.0).into_vec();
            assert!(sort() == expected && team::lead(threads, &Cores::find(), |work| work(), sort) == expected);
        }
    }
}
