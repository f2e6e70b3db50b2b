//! Arrays that tasks fill side by side, each being the first to touch its stretch.
//!
//! Asking the allocator for zeros instead would have one thread clear any memory that has been used before, which on
//! a large graph is a fifth of the span.

use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::hints::HUGE_PAGE;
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

/// A stretch of an array, which one task writes from its start to its end.
pub(crate) struct Piece<'a, T>(&'a mut [MaybeUninit<T>]);

impl<T: Copy> Piece<'_, T> {
    #[inline]
    pub fn extend(&mut self, values: impl Iterator<Item = T>) {
        let written = self.0.iter_mut().zip(values).map(|(slot, value)| *slot = MaybeUninit::new(value)).count();
        self.0 = &mut std::mem::take(&mut self.0)[written..];
    }

    #[inline]
    pub fn extend_from_slice(&mut self, values: &[T]) {
        self.extend(values.iter().copied());
    }
}

/// Lengthens `values` by pieces of the given `lengths`, each of which `write` gets with its index, and must fill.
pub(crate) fn append_pieces<T: Copy + Send>(
    values: &mut Array<T>,
    lengths: impl IntoIterator<Item = usize>,
    write: impl Fn(usize, &mut Piece<T>) + Sync,
) {
    let lengths: Array<usize> = lengths.into_iter().collect();
    let added = lengths.iter().sum();
    values.reserve(added);
    let mut whole = std::mem::take(values).into_vec();
    let mut rooms = parallel::split_lengths(whole.spare_capacity_mut(), lengths.iter().copied());
    let pieces_per_task = parallel::items_in_task(parallel::task_size(), lengths.len(), added);
    parallel::for_each_chunk(&mut rooms, pieces_per_task, |first, rooms| {
        for (index, room) in (first..).zip(rooms) {
            let mut piece = Piece(room);
            write(index, &mut piece);
            assert!(piece.0.is_empty(), "a piece is filled");
        }
    });
    // SAFETY: the rooms are the first `added` spare slots. A piece gives up only the slots that it has written, and
    // cannot be swapped for another, whose lifetime would differ. Had one kept any, this would have unwound.
    unsafe { whole.set_len(whole.len() + added) };
    *values = whole.into();
}

/// The array of those pieces alone.
pub(crate) fn join_pieces<T: Copy + Send>(
    lengths: impl IntoIterator<Item = usize>,
    write: impl Fn(usize, &mut Piece<T>) + Sync,
) -> Array<T> {
    let mut values = Array::new();
    append_pieces(&mut values, lengths, write);
    values
}

/// Puts `pieces` at the end of `values`, in order.
pub(crate) fn append<'a, T: Copy + Send + Sync + 'a>(values: &mut Array<T>, pieces: impl IntoIterator<Item = &'a [T]>) {
    let pieces: Array<&[T]> = pieces.into_iter().collect();
    append_pieces(values, pieces.iter().map(|piece| piece.len()), |index, room| room.extend_from_slice(pieces[index]));
}

/// The spare slots of an array that have yet to be given out.
pub(crate) struct Tail<'a, T>(Room<'a, T>);

impl<'a, T> Tail<'a, T> {
    /// Gives out the first `length` of them.
    pub fn take(&mut self, length: usize) -> Room<'a, T> {
        Room { slots: self.0.slots.split_off_mut(..length).expect("there is room"), written: self.0.written }
    }
}

/// Slots that any thread may fill.
pub(crate) struct Room<'a, T> {
    slots: &'a mut [MaybeUninit<T>],
    /// How many of the array's spare slots have been filled.
    written: &'a AtomicUsize,
}

impl<T: Copy> Room<'_, T> {
    /// Writes `values`, which must be as many as the slots.
    pub fn fill(self, values: &[T]) {
        assert_eq!(self.slots.len(), values.len());
        Piece(self.slots).extend_from_slice(values);
        self.written.fetch_add(values.len(), Relaxed);
    }
}

/// Lengthens `values` by what `write` takes from their room, all of which it must fill.
pub(crate) fn extend_by_tail<T: Copy>(values: &mut Array<T>, write: impl FnOnce(&mut Tail<T>)) {
    let (mut whole, written) = (std::mem::take(values).into_vec(), AtomicUsize::new(0));
    let slots = whole.spare_capacity_mut();
    let (room, mut tail) = (slots.len(), Tail(Room { slots, written: &written }));
    write(&mut tail);
    let added = room - tail.0.slots.len();
    assert_eq!(written.into_inner(), added, "all that is taken is filled");
    // SAFETY: what was taken is the first `added` spare slots, and each was counted once, when it was written. The
    // tail cannot be swapped for another array's, whose lifetime would differ.
    unsafe { whole.set_len(whole.len() + added) };
    *values = whole.into();
}

/// Touches the room of `values` for its first `length` items, with a task for each huge page.
///
/// The system takes as long to clear such a page as a hundred tasks take to fill it. An array that grows step by step
/// would wait for that in every step.
pub(crate) fn touch_room<T: Default + Send>(values: &mut Array<T>, length: usize) {
    let mut whole = std::mem::take(values).into_vec();
    let room = length.min(whole.capacity()).saturating_sub(whole.len());
    // The room need not start where a page does, so its last slot may be on one more.
    let (most, last) = whole.spare_capacity_mut()[..room].split_at_mut(room.saturating_sub(1));
    parallel::map_items(most.iter_mut().step_by(HUGE_PAGE / size_of::<T>()).chain(last), |slot| {
        std::hint::black_box(slot.write(T::default()));
    });
    *values = whole.into();
}

/// `pieces` as one array.
pub(crate) fn concatenate<T: Copy + Send + Sync + 'static>(mut pieces: Array<Array<T>>) -> Array<T> {
    if pieces.len() <= 1 {
        return pieces.pop().unwrap_or_default();
    }
    let mut values = Array::new();
    append(&mut values, pieces.iter().map(|piece| &**piece));
    parallel::discard_all(pieces);
    values
}

#[cfg(test)]
mod tests {
    use super::{TASK, append, extend_by_tail, join_pieces, tabulate, touch_room};
    use crate::runtime::host::Cores;
    use crate::runtime::team;

    #[test]
    fn every_slot_is_written() {
        let length = TASK + 3;
        let fill = || {
            let (mut values, source) = (tabulate(2, |index| index as u16), tabulate(length, |index| index as u16));
            values.reserve(length);
            touch_room(&mut values, 2 * length);
            append(&mut values, [&source[2..100], &[], &source[100..]]);
            values
        };
        assert!(team::lead(3, &Cores::find(), |work| work(), fill).into_iter().eq(0..length as u16));
    }

    #[test]
    fn all_that_is_taken_from_a_tail_must_be_filled() {
        let extend = |first: Option<&[u8]>| {
            let mut values = tabulate(1, |_| 1);
            values.reserve(9);
            extend_by_tail(&mut values, |tail| {
                let room = tail.take(2);
                tail.take(1).fill(&[4]);
                if let Some(first) = first {
                    room.fill(first);
                }
            });
            values
        };
        assert_eq!(*extend(Some(&[2, 3])), [1, 2, 3, 4]);
        for first in [None, Some(&[2][..]), Some(&[2, 3, 3])] {
            assert!(std::panic::catch_unwind(|| extend(first)).is_err());
        }
    }

    #[test]
    fn a_piece_takes_no_more_than_its_length_and_must_not_take_less() {
        let join = |lengths: [usize; 2]| join_pieces(lengths, |index, piece| piece.extend_from_slice(&[index; 3]));
        assert_eq!(*join([2, 3]), [0, 0, 1, 1, 1]);
        assert!(std::panic::catch_unwind(|| join([3, 4])).is_err());
    }
}
