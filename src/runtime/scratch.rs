//! Memory that tasks borrow in turn.

use std::sync::{Mutex, OnceLock, PoisonError};

use crossbeam_utils::CachePadded;

use super::team;

/// Scratch space, of which each thread keeps its own, so that it stays in that core's cache and no lock is contended.
///
/// Which task gets which depends on timing: what a task leaves behind must not change the next one's result.
#[derive(Default)]
pub(crate) struct ScratchPool<T> {
    /// The first member's. A shelf holds several, since a task that waits may take on another.
    first: Shelf<T>,
    others: OnceLock<Box<[CachePadded<Shelf<T>>]>>,
}

type Shelf<T> = Mutex<Vec<T>>;

impl<T: Default> ScratchPool<T> {
    pub fn with<R>(&self, body: impl FnOnce(&mut T) -> R) -> R {
        let shelf = match team::rank() {
            0 => &self.first,
            rank => {
                let others =
                    self.others.get_or_init(|| (1..team::size().unwrap_or(2)).map(|_| Default::default()).collect());
                &others[(rank - 1) % others.len()]
            }
        };
        let free = || shelf.lock().unwrap_or_else(PoisonError::into_inner);
        let mut scratch = free().pop().unwrap_or_default();
        let result = body(&mut scratch);
        free().push(scratch);
        result
    }
}
