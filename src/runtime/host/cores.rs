//! Which cores a call's helpers may run on, and how many of them are this caller's share.

use std::sync::OnceLock;
#[cfg(target_os = "linux")]
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::thread::available_parallelism;

use super::ranks::Ranks;
#[cfg(target_os = "linux")]
use super::{core_set::CoreSet, openmp::Binding};

/// The cores that the process was given, as the calling thread finds them.
pub(crate) struct Cores {
    #[cfg(target_os = "linux")]
    own: CoreSet,
    #[cfg(target_os = "linux")]
    binding: Option<Binding>,
    usable: OnceLock<usize>,
}

impl Cores {
    /// How many threads of this process can run at once. Finding out can take as long as starting a thread.
    pub fn usable(&self) -> usize {
        *self.usable.get_or_init(|| self.count_usable())
    }

    /// How many threads a call may start without taking a core from another rank or OpenMP thread.
    pub fn share(&self) -> usize {
        let usable = self.usable();
        let of_rank = match Ranks::on_this_node() {
            Some(ranks) if ranks.count > 1 => usable.min(self.of_all_ranks(&ranks, usable) / ranks.count),
            _ => usable,
        };
        (of_rank / self.callers()).max(1)
    }
}

/// Where a call's helpers run.
pub(crate) struct Placement(#[cfg(target_os = "linux")] pub(super) CoreSet);

/// This thread's cores, or fewer under a cgroup's quota of processor time.
fn within_quota() -> usize {
    available_parallelism().map_or(1, usize::from)
}

/// How many of some given cores were last found usable, and when. Reading the quota takes longer than starting a thread, and
/// calls often come in a row.
///
/// It is one word, which a fork cannot catch half set: 32 bits for the second, and 16 for each count.
#[cfg(target_os = "linux")]
struct Memo(AtomicU64);

#[cfg(target_os = "linux")]
impl Memo {
    /// What `count` gives for so many `given` cores, or what it gave for as many in this `second` or the one before.
    fn recall_or(&self, second: u32, given: usize, count: impl FnOnce() -> usize) -> usize {
        let last = self.0.load(Relaxed);
        let (age, last_given) = (second.wrapping_sub((last >> 32) as u32), usize::from((last >> 16) as u16));
        if age <= 1 && given == last_given && given > 0 {
            return usize::from(last as u16);
        }
        let usable = count();
        if let (Ok(given), Ok(usable)) = (u16::try_from(given), u16::try_from(usable)) {
            self.0.store(u64::from(second) << 32 | u64::from(given) << 16 | u64::from(usable), Relaxed);
        }
        usable
    }
}

#[cfg(target_os = "linux")]
impl Cores {
    pub fn find() -> Self {
        let own = CoreSet::of_this_thread().unwrap_or_default();
        Self { own, binding: Binding::of(own), usable: OnceLock::new() }
    }

    /// Any of the cores but the one that this thread is on, if that leaves enough for a team of `threads`.
    ///
    /// Linux may start or wake a thread on its parent's core, and leave it there for longer than a whole call takes.
    pub fn placement(&self, threads: usize) -> Placement {
        let given = self.given();
        Placement(if threads <= given.count() { given.without_this_core() } else { given })
    }

    fn given(&self) -> CoreSet {
        self.binding.as_ref().map_or(self.own, |binding| binding.cores)
    }

    fn callers(&self) -> usize {
        self.binding.as_ref().map_or(1, |binding| binding.team_size)
    }

    fn count_usable(&self) -> usize {
        static MEMO: Memo = Memo(AtomicU64::new(0));
        let second = std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs() as u32;
        MEMO.recall_or(second, self.given().count(), || self.count_within_quota())
    }

    fn count_within_quota(&self) -> usize {
        if self.given() == self.own {
            return within_quota();
        }
        // The standard library reads the quota only together with this thread's cores.
        self.given().confine_this_thread();
        let usable = within_quota();
        self.own.confine_this_thread();
        usable
    }

    /// The cores of the node's ranks together. Ranks that are bound have fewer each than their launcher has.
    fn of_all_ranks(&self, ranks: &Ranks, usable: usize) -> usize {
        let has_quota = usable < self.given().count();
        let launcher = if has_quota { None } else { CoreSet::of_process(ranks.launcher()) };
        launcher.map_or(usable, |launcher| launcher.union(self.given()).count())
    }
}

/// Elsewhere, a new thread does not inherit its parent's cores, and launchers do not bind.
#[cfg(not(target_os = "linux"))]
impl Cores {
    pub fn find() -> Self {
        Self { usable: OnceLock::new() }
    }

    pub fn placement(&self, _: usize) -> Placement {
        Placement()
    }

    fn callers(&self) -> usize {
        1
    }

    fn count_usable(&self) -> usize {
        within_quota()
    }

    fn of_all_ranks(&self, _: &Ranks, usable: usize) -> usize {
        usable
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::Memo;

    #[test]
    fn a_count_is_kept_only_for_as_many_cores_and_into_the_next_second() {
        let memo = Memo(0.into());
        // Each call is a second, the cores given, and what a count would find. No cores are given if there are too many.
        let calls = [(0, 0, 2000), (0, 0, 1500), (7, 8, 4), (8, 8, 3), (9, 8, 2), (9, 6, 5), (9, 6, 1), (8, 6, 6)];
        let answers = calls.map(|(second, given, usable)| memo.recall_or(second, given, || usable));
        assert_eq!(answers, [2000, 1500, 4, 4, 2, 5, 5, 6]);
    }
}
