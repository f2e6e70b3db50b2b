//! Spent memory, left for an idle thread to free.
//!
//! The system takes a tenth of a millisecond to take back a megabyte, which is longer than most steps of a wide team last.

use crossbeam_queue::ArrayQueue;

/// It holds few things, so that little lingers while no thread is idle. What is left is dropped with it.
pub(super) struct Bin(ArrayQueue<Box<dyn Send>>);

impl Bin {
    pub fn new(capacity: usize) -> Self {
        Self(ArrayQueue::new(capacity))
    }

    /// Keeps `spent` if there is room, and otherwise drops it now.
    pub fn put<T: Send + 'static>(&self, spent: T) {
        // `Box::new` would abort if memory has run out.
        let mut room = Vec::new();
        if self.0.is_full() || room.try_reserve_exact(1).is_err() {
            return;
        }
        room.push(spent);
        if let Ok(boxed) = Box::<[T; 1]>::try_from(room) {
            drop(self.0.push(boxed));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn empty(&self) {
        while self.0.pop().is_some() {}
    }
}
