//! Arrays that tasks fill side by side, each being the first to touch its stretch.
//!
//! Asking the allocator for zeros instead would have one thread clear any memory that has been used before, which on
//! a large graph is a fifth of the span.

use std::mem::MaybeUninit;

use super::{Array, parallel};

/// How many cheap values one task writes.
const TASK: usize = 1 << 13;

/// The array of `value(0)`, ..., `value(length - 1)`, for a cheap `value`.
pub(crate) fn tabulate<T: Send>(length: usize, value: impl Fn(usize) -> T + Sync) -> Array<T> {
    tabulate_in(TASK, length, value)
}

/// The same for any `value`, of which one `task` takes so many.
pub(crate) fn tabulate_in<T: Send>(task: usize, length: usize, value: impl Fn(usize) -> T + Sync) -> Array<T> {
    let mut values = Array::with_capacity(length).into_vec();
    parallel::for_each_chunk(&mut values.spare_capacity_mut()[..length], task.max(1), |start, chunk| {
        chunk.iter_mut().zip(start..).for_each(|(slot, index)| *slot = MaybeUninit::new(value(index)));
    });
    // SAFETY: the chunks cover the first `length` slots, and had a task unwound, so would this.
    unsafe { values.set_len(length) };
    values.into()
}

/// Puts `pieces` at the end of `values`, in order.
pub(crate) fn append<'a, T: Copy + Send + Sync + 'a>(values: &mut Array<T>, pieces: impl IntoIterator<Item = &'a [T]>) {
    let pieces: Array<&[T]> = pieces.into_iter().collect();
    let added = pieces.iter().map(|piece| piece.len()).sum();
    values.reserve(added);
    if added <= TASK || !parallel::is_in_team() {
        return pieces.iter().for_each(|piece| values.extend_from_slice(piece));
    }
    let mut whole = std::mem::take(values).into_vec();
    let rooms = parallel::split_lengths(whole.spare_capacity_mut(), pieces.iter().map(|piece| piece.len()));
    parallel::map_items(rooms.into_iter().zip(&pieces), |(room, piece)| {
        room.iter_mut().zip(*piece).for_each(|(slot, &value)| *slot = MaybeUninit::new(value));
    });
    // SAFETY: the rooms are the first `added` spare slots, and each has been filled from a piece of its length.
    unsafe { whole.set_len(whole.len() + added) };
    *values = whole.into();
}

/// `pieces` as one array.
pub(crate) fn concatenate<T: Copy + Send + Sync>(mut pieces: Array<Array<T>>) -> Array<T> {
    if pieces.len() <= 1 {
        return pieces.pop().unwrap_or_default();
    }
    let mut values = Array::new();
    append(&mut values, pieces.iter().map(|piece| &**piece));
    values
}

#[cfg(test)]
mod tests {
    use super::{TASK, append, tabulate};
    use crate::runtime::host::Cores;
    use crate::runtime::team;

    #[test]
    fn every_slot_is_written() {
        let length = TASK + 3;
        let fill = || {
            let (mut values, source) = (tabulate(2, |index| index as u16), tabulate(length, |index| index as u16));
            append(&mut values, [&source[2..100], &[], &source[100..]]);
            values
        };
        assert!(team::lead(3, &Cores::find(), |work| work(), fill).into_iter().eq(0..length as u16));
    }
}
