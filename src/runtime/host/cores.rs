//! Which cores a call's helpers may run on, and how many of them are this caller's share.

use std::sync::OnceLock;
use std::thread::{JoinHandle, available_parallelism};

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
    /// How many threads of this process can run at once. Finding out takes as long as starting a thread.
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
pub(crate) struct Placement(#[cfg(target_os = "linux")] CoreSet);

impl Placement {
    pub fn apply(&self, _helper: &JoinHandle<()>) {
        #[cfg(target_os = "linux")]
        self.0.confine(_helper);
    }
}

/// This thread's cores, or fewer under a cgroup's quota of processor time.
fn within_quota() -> usize {
    available_parallelism().map_or(1, usize::from)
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
