//! Fork-join loops whose results cannot depend on the number of threads.
//!
//! Work is cut into pieces by its size alone, and results come back in the order of the pieces. Outside a team the
//! same pieces run one after another.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering};

pub(crate) use super::buckets::sort_by_bucket;
pub(crate) use super::filling::{append, concatenate, tabulate, tabulate_in};
pub(crate) use super::scratch::ScratchPool;
use super::{Array, checkpoint, profile, team};

/// How many indices one task takes where each is only looked at.
const SCAN: usize = 1 << 14;

/// Runs both closures, in parallel when a thread is free.
pub(crate) fn join<A: Send, B: Send>(first: impl FnOnce() -> A + Send, second: impl FnOnce() -> B + Send) -> (A, B) {
    checkpoint();
    team::join(first, second)
}

/// Calls `body` with the index of each item and the item.
pub(crate) fn for_each<T: Send>(items: &mut [T], body: impl Fn(usize, &mut T) + Sync) {
    for_each_chunk(items, 1, |index, item| body(index, &mut item[0]));
}

/// Calls `body` with each run of `size` items (the last may be shorter) and the index at which it starts.
pub(crate) fn for_each_chunk<T: Send>(items: &mut [T], size: usize, body: impl Fn(usize, &mut [T]) + Sync) {
    fn halve<T: Send>(start: usize, items: &mut [T], size: usize, body: &(dyn Fn(usize, &mut [T]) + Sync)) {
        if items.len() <= size {
            return body(start, items);
        }
        let middle = items.len().div_ceil(size) / 2 * size;
        let (left, right) = items.split_at_mut(middle);
        checkpoint();
        team::join(|| halve(start, left, size, body), || halve(start + middle, right, size, body));
    }
    if !items.is_empty() {
        halve(0, items, size, &body);
    }
}

/// The results of `body` on each of `items`, in order.
pub(crate) fn map_items<I: Send, T: Send>(
    items: impl IntoIterator<Item = I>,
    body: impl Fn(I) -> T + Sync,
) -> Array<T> {
    let mut slots: Array<(Option<I>, Option<T>)> = items.into_iter().map(|item| (Some(item), None)).collect();
    for_each(&mut slots, |_, (item, result)| *result = item.take().map(&body));
    slots.into_iter().map(|(_, result)| result.expect("every item was visited")).collect()
}

/// The results of `body` on `0..count`, in order. Each index is a task, so it should be worth one.
pub(crate) fn map<T: Send>(count: usize, body: impl Fn(usize) -> T + Sync) -> Array<T> {
    map_items(0..count, body)
}

/// The results of `body` on the consecutive ranges of `size` indices that cover `0..length`, in order.
pub(crate) fn map_blocks<T: Send>(length: usize, size: usize, body: impl Fn(Range<usize>) -> T + Sync) -> Array<T> {
    map(length.div_ceil(size), |block| body(block * size..length.min((block + 1) * size)))
}

/// The sum of `body` over ranges that cover `0..length`, for a `body` that does little for each index.
pub(crate) fn sum<T: Send + std::iter::Sum>(length: usize, body: impl Fn(Range<usize>) -> T + Sync) -> T {
    if length <= SCAN { body(0..length) } else { map_blocks(length, SCAN, body).into_iter().sum() }
}

/// The indices below `length` that are `wanted`, for a cheap test.
pub(crate) fn filter(length: usize, wanted: impl Fn(usize) -> bool + Sync) -> Array<u32> {
    let of = |indices: Range<usize>| sift(indices, &wanted);
    let block = share(length, 2 * task_size()).min(SCAN);
    if length <= block { of(0..length) } else { concatenate(map_blocks(length, block, of)) }
}

/// The same for one task's `indices`. Each is written, and kept by moving past it: no branch to mispredict.
#[inline(always)]
pub(crate) fn sift(indices: Range<usize>, wanted: impl Fn(usize) -> bool) -> Array<u32> {
    const BATCH: usize = 256;
    let (mut kept, mut batch) = (Array::new(), [0; BATCH]);
    for start in indices.clone().step_by(BATCH) {
        let mut count = 0;
        for index in start..indices.end.min(start + BATCH) {
            batch[count % BATCH] = index as u32;
            count += usize::from(wanted(index));
        }
        kept.extend_from_slice(&batch[..count]);
    }
    kept
}

/// How many of `length` items to give a task, if the result does not depend on it but every further task has a cost:
/// all of them outside a team, and in one a few tasks for each thread, of at least `least`.
pub(crate) fn share(length: usize, least: usize) -> usize {
    team::size().map_or(length, |threads| length.div_ceil(2 * threads)).max(least)
}

/// Calls `body` with the index of each task, where a task needs the two of `resource_count` resources in `needs`.
///
/// Tasks that share a resource run one after another in the order given, and the others side by side. Unlike
/// rounds, this never leaves threads waiting for the longest task of a round. `body` must not fork.
pub(crate) fn in_turn(needs: &[[u32; 2]], resource_count: usize, body: impl Fn(usize) + Sync) {
    /// Tells the tasks that wait for one which unwinds to give up.
    struct Alarm<'a>(&'a AtomicBool);
    impl Drop for Alarm<'_> {
        fn drop(&mut self) {
            self.0.store(true, Ordering::Relaxed);
        }
    }

    let mut issued = Array::<u32>::zeroed(resource_count);
    let mut ticket = |resource: u32| {
        issued[resource as usize] += 1;
        issued[resource as usize] - 1
    };
    let tickets: Array<[u32; 2]> = needs.iter().map(|needs| needs.map(&mut ticket)).collect();
    let (served, next, has_failed) =
        (Array::<AtomicU32>::zeroed(resource_count), AtomicUsize::new(0), AtomicBool::new(false));
    if profile::imagined_team().is_some() {
        return profile::in_turn(needs, resource_count, &|task| {
            checkpoint();
            body(task);
        });
    }
    // Tasks are taken in order, so the earliest one unfinished is always running. The others wait for it on a core.
    map(team::cores().min(needs.len()).min(resource_count / 2), |_| {
        let alarm = Alarm(&has_failed);
        loop {
            let task = next.fetch_add(1, Ordering::Relaxed);
            let Some(needs) = needs.get(task) else { break };
            let turns = [0, 1].map(|which| (&served[needs[which] as usize], tickets[task][which]));
            while turns.iter().any(|(served, ticket)| served.load(Ordering::Acquire) != *ticket) {
                if has_failed.load(Ordering::Relaxed) {
                    return;
                }
                std::thread::yield_now();
            }
            checkpoint();
            body(task);
            turns.iter().for_each(|(served, ticket)| served.store(ticket + 1, Ordering::Release));
        }
        std::mem::forget(alarm);
    });
}

/// Cuts `items` into consecutive slices of the given lengths, for tasks to write to.
pub(crate) fn split_lengths<T>(mut items: &mut [T], lengths: impl IntoIterator<Item = usize>) -> Array<&mut [T]> {
    lengths.into_iter().map(|length| items.split_off_mut(..length).expect("the lengths fit the slice")).collect()
}

/// About how many adjacency entries a task should read, if the result does not depend on it. Even the fewest take
/// several microseconds, against a fraction of one for handing the task out.
pub(crate) fn task_size() -> usize {
    if is_wide() { 2048 } else { 8192 }
}

/// How many tasks keep every thread busy. Only how work is batched may depend on it, never a result.
pub(crate) fn wave_width() -> usize {
    team::size().map_or(1, |threads| (2 * threads).max(32))
}

/// Whether so many threads work for this call that a shorter span is worth more work, to the same result.
pub(crate) fn is_wide() -> bool {
    threads() >= 4
}

/// How many threads work for this call. Only how work is done may depend on it, never a result.
pub(crate) fn threads() -> usize {
    team::size().unwrap_or(1)
}

/// Whether this thread is one of several that work for a call.
pub(crate) fn is_in_team() -> bool {
    team::size().is_some()
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::{in_turn, team};
    use crate::runtime::Random;
    use crate::runtime::host::Cores;

    #[test]
    fn tasks_take_each_resource_in_order_and_outlive_one_that_unwinds() {
        let mut random = Random::new(1);
        let tasks = if cfg!(miri) { 60 } else { 5000 };
        let needs: Vec<[u32; 2]> = (0..tasks).map(|_| [0, 5].map(|first| first + random.below(5) as u32)).collect();
        for (threads, faulty) in [(2, usize::MAX), (5, usize::MAX), (5, tasks / 2)] {
            let users = Mutex::new(vec![Vec::new(); 10]);
            let body = |task: usize| {
                if task == faulty {
                    std::panic::resume_unwind(Box::new(()));
                }
                needs[task].iter().for_each(|&resource| users.lock().unwrap()[resource as usize].push(task));
            };
            let outcome = std::panic::catch_unwind(|| {
                team::lead(threads, &Cores::find(), |work| work(), || in_turn(&needs, 10, body))
            });
            let users = users.into_inner().unwrap();
            assert!(users.iter().all(|tasks| tasks.is_sorted()));
            assert_eq!(outcome.is_ok(), users.concat().len() == 2 * needs.len());
            assert_eq!(outcome.is_ok(), faulty == usize::MAX);
        }
    }
}
