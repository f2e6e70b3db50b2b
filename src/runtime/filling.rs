//! Arrays that tasks fill side by side, each being the first to touch its stretch.
//!
//! Asking the allocator for zeros instead would have one thread clear any memory that has been used before, which on
//! a large graph is a fifth of the span.

use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::hints::HUGE_PAGE;
use super::{Array, parallel};

/// The most cheap values that one task writes.
const TASK: usize = 1 << 13;

/// The array of `value(0)`, ..., `value(length - 1)`, for a cheap `value`.
pub(crate) fn tabulate<T: Send>(length: usize, value: impl Fn(usize) -> T + Sync) -> Array<T> {
    tabulate_in(TASK.min(4 * parallel::task_size()), length, value)
}

/// The same for any `value`, of which one `task` takes so many.
pub(crate) fn tabulate_in<T: Send>(task: usize, length: usize, value: impl Fn(usize) -> T + Sync) -> Array<T> {
    let mut values = Array::with_capacity(length).into_vec();
    let write: Writer<T> = &|start, slots| {
        let mut written = Written { slots, count: 0 };
        for (slot, index) in written.slots.iter_mut().zip(start..) {
            slot.write(value(index));
            written.count += 1;
        }
        std::mem::forget(written);
    };
    std::mem::forget(Written::by_tasks(0, &mut values.spare_capacity_mut()[..length], task.max(1), write));
    // SAFETY: the first `length` slots are written, and nothing else owns their values.
    unsafe { values.set_len(length) };
    values.into()
}

/// Writes all the slots from an index on, or else unwinds and leaves nothing in them.
type Writer<'a, T> = &'a (dyn Fn(usize, &mut [MaybeUninit<T>]) + Sync);

/// The values in the first `count` of some slots. They are dropped with this, so a call that is cancelled leaks none.
struct Written<'a, T> {
    slots: &'a mut [MaybeUninit<T>],
    count: usize,
}

impl<'a, T: Send> Written<'a, T> {
    /// All of `slots`, the first of which has the index `start`.
    fn by_tasks(start: usize, slots: &'a mut [MaybeUninit<T>], task: usize, write: Writer<T>) -> Self {
        if slots.len() <= task {
            write(start, slots);
        } else {
            let middle = slots.len().div_ceil(task) / 2 * task;
            let (left, right) = slots.split_at_mut(middle);
            std::mem::forget(parallel::join(
                || Written::by_tasks(start, left, task, write),
                || Written::by_tasks(start + middle, right, task, write),
            ));
        }
        Self { count: slots.len(), slots }
    }
}

impl<T> Drop for Written<'_, T> {
    fn drop(&mut self) {
        // SAFETY: these slots are written, and whatever owned their values before has been forgotten.
        self.slots[..self.count].iter_mut().for_each(|slot| unsafe { slot.assume_init_drop() });
    }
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
    let mut added = 0usize;
    let ends = lengths.into_iter().map(|length| (added = added.saturating_add(length), added).1);
    let bounds: Array<usize> = [0].into_iter().chain(ends).collect();
    values.reserve(added);
    let mut whole = std::mem::take(values).into_vec();
    write_pieces(0, &bounds, &mut whole.spare_capacity_mut()[..added], &|first, bounds, mut room| {
        for (index, ends) in (first..).zip(bounds.windows(2)) {
            let mut piece = Piece(room.split_off_mut(..ends[1] - ends[0]).expect("the pieces fit their room"));
            write(index, &mut piece);
            assert!(piece.0.is_empty(), "a piece is filled");
        }
    });
    // SAFETY: the pieces are the first `added` spare slots. A piece gives up only the slots that it has written, and
    // cannot be swapped for another, whose lifetime would differ. Had one kept any, this would have unwound.
    unsafe { whole.set_len(whole.len() + added) };
    *values = whole.into();
}

/// Writes the pieces from an index on, which lie between some bounds, to the room that is theirs.
type PieceWriter<'a, T> = &'a (dyn Fn(usize, &[usize], &mut [MaybeUninit<T>]) + Sync);

/// Halves the pieces until they are a task's worth, so that no thread sets up all the tasks.
fn write_pieces<T: Send>(first: usize, bounds: &[usize], room: &mut [MaybeUninit<T>], write: PieceWriter<T>) {
    /// Finding a piece takes about as long as writing this many items.
    const ITEMS_PER_PIECE: usize = 8;
    let count = bounds.len() - 1;
    if count <= 1 || room.len() + ITEMS_PER_PIECE * count <= parallel::task_size() {
        return write(first, bounds, room);
    }
    let middle = count / 2;
    let (left, right) = room.split_at_mut(bounds[middle] - bounds[0]);
    parallel::join(
        || write_pieces(first, &bounds[..=middle], left, write),
        || write_pieces(first + middle, &bounds[middle..], right, write),
    );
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
    let lengths = pieces.iter().map(|piece| piece.len());
    let values = join_pieces(lengths, |index, room| room.extend_from_slice(&pieces[index]));
    parallel::discard_all(pieces);
    values
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::{Array, TASK, append, concatenate, extend_by_tail, join_pieces, tabulate, tabulate_in, touch_room};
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
    fn each_value_is_dropped_once_even_when_a_task_unwinds() {
        let token = Arc::new(());
        for (threads, task, faulty) in [(1, 1, 13), (3, 1, 0), (3, 4, 14), (3, 4, 19), (3, 4, usize::MAX)] {
            let value = |index| if index == faulty { std::panic::resume_unwind(Box::new(())) } else { token.clone() };
            let fill = || tabulate_in(task, 20, value);
            let values = std::panic::catch_unwind(|| team::lead(threads, &Cores::find(), |work| work(), fill)).ok();
            assert_eq!(Arc::strong_count(&token), if faulty < 20 { 1 } else { 21 });
            drop(values);
            assert_eq!(Arc::strong_count(&token), 1);
        }
    }

    #[test]
    fn uneven_pieces_land_in_their_order() {
        let lengths = [0, 3000, 0, 0, 1, 2, 700, 1500, 0];
        let pieces = || lengths.iter().zip(0u8..).map(|(&length, value)| Array::filled(length, value)).collect();
        let joined = team::lead(4, &Cores::find(), |work| work(), || concatenate(pieces()));
        assert!(joined.into_iter().eq(Array::<Array<u8>>::into_iter(pieces()).flatten()));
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
