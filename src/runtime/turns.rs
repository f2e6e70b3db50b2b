//! Tasks that each need two resources to themselves, such as two parts of a partition.
//!
//! A task is ready once the last users of its resources have ended, and goes to the thread that ended the later one.
//! That thread has one of the resources in its cache, and no thread waits while any task is ready.

use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize};

use crossbeam_utils::CachePadded;

use super::parallel::{cores, map};
use super::{Array, checkpoint, profile};

const NO_TASK: u32 = u32::MAX;

/// Calls `body` with the index of each task, where a task needs the two different resources in `needs`, of
/// `resource_count`.
///
/// Tasks that share a resource run one after another in the order given, and the others side by side. Unlike
/// rounds, this never leaves threads waiting for the longest task of a round. `body` must not fork.
pub(crate) fn in_turn(needs: &[[u32; 2]], resource_count: usize, body: impl Fn(usize) + Sync) {
    let body = |task: usize| {
        checkpoint();
        body(task);
    };
    let width = cores().min(needs.len());
    if width <= 1 {
        return (0..needs.len()).for_each(body);
    }
    // A profile has no use for the board, but must count the time that it takes to make.
    let board = Board::new(needs, resource_count, width);
    if profile::imagined_team().is_some() {
        return profile::in_turn(needs, resource_count, &body);
    }
    map(width, |runner| board.run(runner, body));
}

/// What the runners share.
///
/// Invariant: a task is put on a stack once, when it is ready. So a top that is seen twice has the same tasks beneath it.
struct Board {
    tasks: Array<Task>,
    /// The top of each runner's stack of ready tasks (Treiber, 1986).
    tops: Array<CachePadded<AtomicU32>>,
    /// How many tasks are not known to have ended. A runner reports its own only when it is idle.
    unfinished: CachePadded<AtomicUsize>,
    has_failed: AtomicBool,
}

struct Task {
    /// The next user of each of its resources.
    successors: [u32; 2],
    /// How many of its resources an earlier task has yet to give up.
    awaited: AtomicU32,
    /// The next task on its stack.
    beneath: AtomicU32,
}

#[allow(deprecated)] // The oldest Rust that we support has `fetch_update` under no other name.
impl Board {
    fn new(needs: &[[u32; 2]], resource_count: usize, runners: usize) -> Self {
        // A spare task at the end is awaited in place of none, which leaves no branch to mispredict.
        let task = |_| Task { successors: [NO_TASK; 2], awaited: 0.into(), beneath: NO_TASK.into() };
        let (mut tasks, mut first_users): (Array<Task>, _) =
            ((0..=needs.len()).map(task).collect(), Array::filled(resource_count, NO_TASK));
        for (task, own) in needs.iter().enumerate().rev() {
            debug_assert_ne!(own[0], own[1]);
            let successors = own.map(|resource| std::mem::replace(&mut first_users[resource as usize], task as u32));
            tasks[task].successors = successors;
            for successor in successors {
                *tasks[needs.len().min(successor as usize)].awaited.get_mut() += 1;
            }
        }
        // Resources with near numbers tend to share memory, so each runner starts with a range of them.
        let (mut tops, range) = (Array::filled(runners, NO_TASK), resource_count.div_ceil(runners));
        for (resource, &user) in first_users.iter().enumerate().rev().filter(|&(_, &user)| user != NO_TASK) {
            let Task { awaited, beneath, .. } = &mut tasks[user as usize];
            if *awaited.get_mut() == 0 && needs[user as usize][0] as usize == resource {
                *beneath.get_mut() = std::mem::replace(&mut tops[resource / range], user);
            }
        }
        let tops = tops.into_iter().map(|top| CachePadded::new(top.into())).collect();
        Self { tasks, tops, unfinished: CachePadded::new(needs.len().into()), has_failed: false.into() }
    }

    /// Runs tasks from the stack of `runner`, or else from another's, until all have ended or one has unwound.
    fn run(&self, runner: usize, body: impl Fn(usize)) {
        /// Tells the runners that wait for a task which unwinds to give up.
        struct Alarm<'a>(&'a AtomicBool);
        impl Drop for Alarm<'_> {
            fn drop(&mut self) {
                self.0.store(true, Relaxed);
            }
        }

        let (alarm, mut ended) = (Alarm(&self.has_failed), 0);
        while self.unfinished.load(Relaxed) > 0 && !self.has_failed.load(Relaxed) {
            match (runner..self.tops.len()).chain(0..runner).find_map(|owner| self.pop(owner)) {
                Some(task) => {
                    body(task);
                    self.release(task, runner);
                    ended += 1;
                }
                None if ended > 0 => drop(self.unfinished.fetch_sub(std::mem::take(&mut ended), Relaxed)),
                None => std::thread::yield_now(),
            }
        }
        std::mem::forget(alarm);
    }

    fn pop(&self, owner: usize) -> Option<usize> {
        let beneath = |top: u32| (top != NO_TASK).then(|| self.tasks[top as usize].beneath.load(Relaxed));
        self.tops[owner].fetch_update(Acquire, Acquire, beneath).ok().map(|top| top as usize)
    }

    /// Gives up the resources of `task`, and puts the tasks that this makes ready on the stack of `runner`.
    fn release(&self, task: usize, runner: usize) {
        for successor in self.tasks[task].successors.into_iter().filter(|&successor| successor != NO_TASK) {
            let Task { awaited, beneath, .. } = &self.tasks[successor as usize];
            if awaited.fetch_sub(1, AcqRel) == 1 {
                let push = |top: u32| {
                    beneath.store(top, Relaxed);
                    Some(successor)
                };
                self.tops[runner].fetch_update(Release, Relaxed, push).expect("a push is never refused");
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::in_turn;
    use crate::runtime::Random;
    use crate::runtime::host::Cores;
    use crate::runtime::team;

    #[test]
    fn tasks_take_each_resource_in_order_and_outlive_one_that_unwinds() {
        let mut random = Random::new(1);
        let tasks = if cfg!(miri) { 60 } else { 5000 };
        let needs: Vec<[u32; 2]> = (0..tasks).map(|_| [0, 5].map(|first| first + random.below(5) as u32)).collect();
        for (threads, faulty) in [(2, usize::MAX), (5, usize::MAX), (5, tasks / 2)] {
            let users = Mutex::new(vec![Vec::new(); 10]);
            let body = |task: usize| {
                if task == faulty {
                    std::panic::resume_unwind(Box::new(()));
                }
                needs[task].iter().for_each(|&resource| users.lock().unwrap()[resource as usize].push(task));
            };
            let outcome = std::panic::catch_unwind(|| {
                team::lead(threads, &Cores::find(), |work| work(), || in_turn(&needs, 10, body))
            });
            let users = users.into_inner().unwrap();
            assert!(users.iter().all(|tasks| tasks.is_sorted()));
            assert_eq!(outcome.is_ok(), users.concat().len() == 2 * needs.len());
            assert_eq!(outcome.is_ok(), faulty == usize::MAX);
        }
    }

    #[test]
    fn a_task_sees_what_the_last_users_wrote_and_one_that_stalls_holds_up_only_its_successors() {
        const TASKS: usize = if cfg!(miri) { 30 } else { 1000 };
        // The second task waits for the first, and the first for all the others.
        let others = (0..TASKS as u32).map(|task| [2 + task % 3, 5 + task % 4]);
        let needs: Vec<[u32; 2]> = [[0, 1], [1, 0]].into_iter().chain(others).collect();
        let (last_users, ended) = ([const { AtomicUsize::new(0) }; 9], AtomicUsize::new(0));
        let body = |task: usize| {
            while task == 0 && ended.load(Relaxed) < TASKS {
                std::thread::yield_now();
            }
            for resource in needs[task] {
                let expected = needs[..task].iter().rposition(|needs| needs.contains(&resource)).unwrap_or(0);
                assert_eq!(last_users[resource as usize].load(Relaxed), expected);
                last_users[resource as usize].store(task, Relaxed);
            }
            ended.fetch_add(1, Relaxed);
        };
        team::lead(2, &Cores::find(), |work| work(), || in_turn(&needs, 9, body));
        assert_eq!(ended.into_inner(), needs.len());
    }
}
