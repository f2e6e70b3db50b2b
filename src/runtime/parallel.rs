//! Fork-join loops whose results cannot depend on the number of threads.
//!
//! Work is cut into pieces by its size alone, and results come back in the order of the pieces. Outside a team the
//! same pieces run one after another.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

pub(crate) use super::buckets::{Buckets, sort_by_bucket, sort_pieces_by_bucket};
pub(crate) use super::filling::{
    append, append_pieces, concatenate, extend_by_tail, join_pieces, tabulate, tabulate_in, touch_room,
};
pub(crate) use super::relay::Relay;
pub(crate) use super::rounds::{in_rounds, in_rounds_by_length};
pub(crate) use super::scratch::ScratchPool;
pub(crate) use super::turns::in_turn;
use super::{Array, checkpoint, profile, team};

/// How many indices one task takes where each is only looked at.
const SCAN: usize = 1 << 14;
/// From so many threads on, a team is wide, and very wide.
const WIDE: usize = 4;
const VERY_WIDE: usize = 32;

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
    // Nothing is allocated for these.
    let mut nothings = vec![(); items.len()];
    for_each_chunk_of_both(items, &mut nothings, size, |start, items, _| body(start, items));
}

/// The same for two slices of one length.
pub(crate) fn for_each_chunk_of_both<A: Send, B: Send>(
    first: &mut [A],
    second: &mut [B],
    size: usize,
    body: impl Fn(usize, &mut [A], &mut [B]) + Sync,
) {
    type Body<'a, A, B> = &'a (dyn Fn(usize, &mut [A], &mut [B]) + Sync);
    fn halve<A: Send, B: Send>(start: usize, first: &mut [A], second: &mut [B], size: usize, body: Body<A, B>) {
        if first.len() <= size {
            return body(start, first, second);
        }
        let middle = first.len().div_ceil(size) / 2 * size;
        let (first, second) = (first.split_at_mut(middle), second.split_at_mut(middle));
        join(|| halve(start, first.0, second.0, size, body), || halve(start + middle, first.1, second.1, size, body));
    }
    if !first.is_empty() {
        halve(0, first, second, size, &body);
    }
}

/// The results of `body` on each of `items`, in order. The caller lists them alone, which [`map`] spares it.
pub(crate) fn map_items<I: Send, T: Send>(
    items: impl IntoIterator<Item = I>,
    body: impl Fn(I) -> T + Sync,
) -> Array<T> {
    let items: Array<Mutex<Option<I>>> = items.into_iter().map(|item| Some(item).into()).collect();
    let take = |index: usize| items[index].lock().unwrap_or_else(PoisonError::into_inner).take();
    map(items.len(), |index| body(take(index).expect("an item is visited once")))
}

/// The results of `body` on `0..count`, in order. Each index is a task, so it should be worth one.
pub(crate) fn map<T: Send>(count: usize, body: impl Fn(usize) -> T + Sync) -> Array<T> {
    tabulate_in(1, count, body)
}

/// The results of `body` on each run of `size` items, in order.
pub(crate) fn map_chunks<I: Sync, T: Send>(items: &[I], size: usize, body: impl Fn(&[I]) -> T + Sync) -> Array<T> {
    map_blocks(items.len(), size, |range| body(&items[range]))
}

/// The results of `body` on the consecutive ranges of `size` indices that cover `0..length`, in order.
pub(crate) fn map_blocks<T: Send>(length: usize, size: usize, body: impl Fn(Range<usize>) -> T + Sync) -> Array<T> {
    map(length.div_ceil(size), |block| body(block * size..length.min((block + 1) * size)))
}

/// Drops `spent`, which a wide team leaves to an idle thread. It never unwinds.
pub(crate) fn discard(spent: impl Send + 'static) {
    if is_wide() {
        team::discard(spent);
    }
}

/// The same for `items` that each hold little memory, of which a few are sooner freed than handed over.
pub(crate) fn discard_all<T: Send + 'static>(items: Array<T>) {
    if items.len() > 16 {
        discard(items);
    }
}

/// The sum of `body` over ranges that cover `0..length`, for a `body` that does little for each index.
pub(crate) fn sum<T: Send + std::iter::Sum>(length: usize, body: impl Fn(Range<usize>) -> T + Sync) -> T {
    if length <= SCAN { body(0..length) } else { map_blocks(length, SCAN, body).into_iter().sum() }
}

/// Whether any index below `length` is `wanted`, for a cheap test.
pub(crate) fn any(length: usize, wanted: impl Fn(usize) -> bool + Sync) -> bool {
    sum(length, |mut indices| usize::from(indices.any(&wanted))) > 0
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

/// Cuts `items` into consecutive slices of the given lengths, for tasks to write to.
pub(crate) fn split_lengths<T>(mut items: &mut [T], lengths: impl IntoIterator<Item = usize>) -> Array<&mut [T]> {
    lengths.into_iter().map(|length| items.split_off_mut(..length).expect("the lengths fit the slice")).collect()
}

/// About how many adjacency entries a task should read, if the result does not depend on it: the fewer, the more threads
/// a short loop has to occupy. Even the fewest take a few microseconds, against a fraction of one for handing the task out.
pub(crate) fn task_size() -> usize {
    match threads() {
        ..WIDE => 8192,
        WIDE..VERY_WIDE => 2048,
        _ => 1024,
    }
}

/// How many of `length` items, which `cost` so much in all, make a task of this `size`.
pub(crate) fn items_in_task(size: usize, length: usize, cost: usize) -> usize {
    // The product may not fit a `usize` of 32 bits.
    (size as u64 * length as u64).div_ceil(cost.max(1) as u64).clamp(1, usize::MAX as u64) as usize
}

/// How many of `length` items to give a task, if `least` are worth one and the result does not depend on it. The caller
/// sets up and gathers the tasks alone, so a long loop gets no more than it takes to even out the threads.
pub(crate) fn grain(length: usize, least: usize) -> usize {
    length.div_ceil((8 * threads()).max(64)).max(least).max(1)
}

/// How many tasks keep every thread busy. Only how work is batched may depend on it, never a result.
pub(crate) fn wave_width() -> usize {
    team::size().map_or(1, |threads| (4 * threads).max(32))
}

/// Whether so many threads work for this call that a shorter span is worth more work, to the same result.
pub(crate) fn is_wide() -> bool {
    threads() >= WIDE
}

/// How many threads work for this call. Only how work is done may depend on it, never a result.
pub(crate) fn threads() -> usize {
    team::size().unwrap_or(1)
}

/// How many of those can run at once. No result may depend on that either.
pub(crate) fn cores() -> usize {
    profile::imagined_team().unwrap_or_else(team::cores)
}

/// Whether this thread is one of several that work for a call.
pub(crate) fn is_in_team() -> bool {
    team::size().is_some()
}
