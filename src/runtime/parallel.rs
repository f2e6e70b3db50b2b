//! Fork-join loops whose results cannot depend on the number of threads.
//!
//! Work is cut into pieces by its size alone, and results come back in the order of the pieces. Outside a team the
//! same pieces run one after another.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::{Array, checkpoint, team};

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
        join(|| halve(start, left, size, body), || halve(start + middle, right, size, body));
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

/// The array of `value(0)`, ..., `value(length - 1)`, for a cheap `value`.
pub(crate) fn tabulate<T: Send + bytemuck::Zeroable>(length: usize, value: impl Fn(usize) -> T + Sync) -> Array<T> {
    let mut values = Array::zeroed(length);
    for_each_chunk(&mut values, 1 << 15, |start, chunk| {
        chunk.iter_mut().zip(start..).for_each(|(slot, index)| *slot = value(index));
    });
    values
}

/// Cuts `items` into consecutive slices of the given lengths, for tasks to write to.
pub(crate) fn split_lengths<T>(mut items: &mut [T], lengths: impl IntoIterator<Item = usize>) -> Array<&mut [T]> {
    lengths.into_iter().map(|length| items.split_off_mut(..length).expect("the lengths fit the slice")).collect()
}

/// Scratch space that tasks borrow in turn, so that only as many exist as run at once.
///
/// Which task gets which depends on timing: what a task leaves behind must not change the next one's result.
#[derive(Default)]
pub(crate) struct ScratchPool<T>(Mutex<Vec<T>>);

impl<T: Default> ScratchPool<T> {
    pub fn with<R>(&self, body: impl FnOnce(&mut T) -> R) -> R {
        let free = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut scratch = free().pop().unwrap_or_default();
        let result = body(&mut scratch);
        free().push(scratch);
        result
    }
}

/// How many tasks keep every thread busy. Only how work is batched may depend on it, never a result.
pub(crate) fn wave_width() -> usize {
    team::size().map_or(1, |threads| 16 * threads)
}

/// Whether this thread is one of several that work for a call.
pub(crate) fn is_in_team() -> bool {
    team::size().is_some()
}
