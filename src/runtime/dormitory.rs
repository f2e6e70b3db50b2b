//! Where the idle members of a team sleep until there is something to do.
//!
//! A sleeper says that it sleeps and then looks once more; a waker makes its change and then looks for sleepers. With a
//! fence between the two steps of each, at least one of them sees the other.

use std::sync::PoisonError;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::time::Duration;

use crossbeam_utils::CachePadded;

use super::sync::{AtomicU8, AtomicUsize, Condvar, Mutex, fence};

const AWAKE: u8 = 0;
/// It would take any job.
const ON_CALL: u8 = 1;
/// It waits for one job only.
const WAITING: u8 = 2;

#[derive(Default)]
struct Bed {
    state: AtomicU8,
    lock: Mutex<()>,
    alarm: Condvar,
}

pub(super) struct Dormitory {
    beds: Vec<CachePadded<Bed>>,
    /// How many are [`ON_CALL`], or are about to be.
    on_call: CachePadded<AtomicUsize>,
    /// How many are not [`AWAKE`], or are about not to be, and how many must be so for the rest to have a core each.
    asleep: CachePadded<AtomicUsize>,
    surplus: usize,
}

impl Dormitory {
    pub fn new(members: usize, cores: usize) -> Self {
        let beds = (0..members).map(|_| Default::default()).collect();
        Self { beds, on_call: Default::default(), asleep: Default::default(), surplus: members.saturating_sub(cores) }
    }

    /// Whether more members are awake than there are cores.
    pub fn is_crowded(&self) -> bool {
        self.asleep.load(Relaxed) < self.surplus
    }

    /// Notes that `count` members will never start, and so take no core.
    pub fn write_off(&self, count: usize) {
        self.asleep.fetch_add(count, Relaxed);
    }

    /// Puts `member` to sleep, unless there `is_work`, until it is woken or for at most `limit`.
    pub fn sleep(&self, member: usize, is_on_call: bool, limit: Option<Duration>, is_work: impl FnOnce() -> bool) {
        let bed = &self.beds[member];
        self.on_call.fetch_add(usize::from(is_on_call), Relaxed);
        self.asleep.fetch_add(1, Relaxed);
        bed.state.store(if is_on_call { ON_CALL } else { WAITING }, SeqCst);
        fence(SeqCst);
        if !is_work() {
            let mut lock = bed.lock.lock().unwrap_or_else(PoisonError::into_inner);
            while bed.state.load(SeqCst) != AWAKE {
                if let Some(limit) = limit {
                    drop(bed.alarm.wait_timeout(lock, limit));
                    break;
                }
                lock = bed.alarm.wait(lock).unwrap_or_else(PoisonError::into_inner);
            }
        }
        self.rouse(bed);
    }

    /// Wakes `member` if it sleeps.
    #[inline]
    pub fn wake(&self, member: usize) {
        fence(SeqCst);
        if self.beds[member].state.load(Relaxed) != AWAKE {
            self.ring(&self.beds[member]);
        }
    }

    /// Wakes one of those on call, looking from `first` on, unless it would only take the core of another.
    #[inline]
    pub fn call_one(&self, first: usize) {
        fence(SeqCst);
        if self.on_call.load(Relaxed) > 0 && self.asleep.load(Relaxed) > self.surplus {
            let mut members = (first..self.beds.len()).chain(0..first);
            members.any(|member| self.beds[member].state.load(Relaxed) == ON_CALL && self.ring(&self.beds[member]));
        }
    }

    /// Wakes the sleeper in `bed`, and tells whether no other had.
    fn ring(&self, bed: &Bed) -> bool {
        let was_asleep = self.rouse(bed);
        if was_asleep {
            // The sleeper holds the lock from its last look until it waits.
            drop(bed.lock.lock());
            bed.alarm.notify_one();
        }
        was_asleep
    }

    /// Marks a bed as left, and tells whether it was not yet.
    fn rouse(&self, bed: &Bed) -> bool {
        let state = bed.state.swap(AWAKE, SeqCst);
        self.on_call.fetch_sub(usize::from(state == ON_CALL), Relaxed);
        self.asleep.fetch_sub(usize::from(state != AWAKE), Relaxed);
        state != AWAKE
    }
}
