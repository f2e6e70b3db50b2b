//! The threads of one call: fork-join by work stealing (Blumofe and Leiserson, 1999).
//!
//! Many calls last a millisecond, in which a general-purpose pool spends longer putting threads to sleep and waking
//! them than computing. Here the calling thread is a member, and an idle member looks for work a while before it sleeps.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crossbeam_deque::{Stealer, Worker};
use crossbeam_utils::CachePadded;

use super::bin::Bin;
use super::dormitory::Dormitory;
use super::host::{Cores, Helper, Placement, thread_data_size};
use super::profile;

/// How long an idle member keeps looking for work before it sleeps: about what it can take to wake a virtual core.
const VIGIL: Duration = Duration::from_millis(2);
/// The calling thread sleeps no longer than this at a time, since it must go on reporting progress.
const CALLER_SLEEP: Duration = Duration::from_millis(10);
/// A waiting member takes on more work only while it has used less of its stack than this. The caller's may be small.
const CALLER_STACK: usize = 32 << 10;
const HELPER_STACK: usize = 1 << 20;

thread_local! {
    /// This thread's place in a team, or null. Only [`with_member`] sets it.
    static MEMBER: Cell<*const Member<'static>> = const { Cell::new(std::ptr::null()) };
}

/// Work that any member may run, once.
trait Task: Sync {
    fn run(&self);
}

/// The second half of a [`join`], on the stack of the member that waits for it.
struct Fork<F, T> {
    slots: Mutex<(Option<F>, Option<thread::Result<T>>)>,
}

impl<F: FnOnce() -> T + Send, T: Send> Task for Fork<F, T> {
    fn run(&self) {
        let mut slots = self.slots.lock().unwrap_or_else(PoisonError::into_inner);
        slots.1 = slots.0.take().map(|body| catch_unwind(AssertUnwindSafe(body)));
    }
}

/// A queued task, and the flag that tells its owner that it may be freed.
struct Job {
    task: *const dyn Task,
    is_done: *const AtomicBool,
    owner: usize,
}

// SAFETY: both pointers lead to values that are `Sync`.
unsafe impl Send for Job {}

impl Job {
    fn run(self) {
        // SAFETY: `join` keeps both alive until it sees the flag, and nothing is touched after that is set.
        unsafe {
            (*self.task).run();
            (*self.is_done).store(true, Ordering::Release);
        }
    }
}

/// What the members share.
struct Team {
    queues: Vec<Stealer<Job>>,
    dormitory: Dormitory,
    bin: Bin,
    /// How many members can run at once, and how many are idle but awake. More than the first would only be in the way.
    cores: usize,
    watchers: CachePadded<AtomicUsize>,
    placement: Placement,
    is_over: AtomicBool,
}

struct Member<'a> {
    jobs: Worker<Job>,
    team: &'a Team,
    rank: usize,
    /// Where this thread's stack stood when it joined.
    stack_base: usize,
}

impl Member<'_> {
    /// Runs its own jobs, or else others', until `flag` is set.
    fn work_until(&self, flag: &AtomicBool) {
        let may_steal =
            self.stack_base.abs_diff(stack_position()) < if self.rank == 0 { CALLER_STACK } else { HELPER_STACK };
        while !flag.load(Ordering::Acquire) {
            if let Some(job) = self.jobs.pop().or_else(|| self.await_job(flag, may_steal)) {
                let owner = job.owner;
                job.run();
                if owner != self.rank {
                    self.team.dormitory.wake(owner);
                }
            }
        }
    }

    /// Another member's job, or `None` once `flag` is set or after a sleep.
    fn await_job(&self, flag: &AtomicBool, may_steal: bool) -> Option<Job> {
        let Team { queues, dormitory, bin, cores, watchers, is_over, .. } = self.team;
        // A member that waits for a job of its own must not be kept from going on.
        let has_to_free = || std::ptr::eq(flag, is_over) && !bin.is_empty();
        let others = || queues[self.rank + 1..].iter().chain(&queues[..self.rank]).filter(|_| may_steal);
        // All may be watching at once: the owner of a job that has just ended has yet to notice.
        let vigil = if watchers.fetch_add(1, Ordering::Relaxed) < *cores { VIGIL } else { Duration::ZERO };
        let start = Instant::now();
        let job = loop {
            let job = others().filter(|jobs| !jobs.is_empty()).find_map(|jobs| jobs.steal().success());
            if job.is_some() || flag.load(Ordering::Acquire) {
                break job;
            }
            if has_to_free() {
                bin.empty();
            }
            // The calling thread must go on reporting progress. A cancellation reaches it through the job it waits for.
            drop(catch_unwind(super::checkpoint));
            if start.elapsed() >= vigil || dormitory.is_crowded() {
                break None;
            }
            thread::yield_now();
        };
        watchers.fetch_sub(1, Ordering::Relaxed);
        if job.is_none() && !flag.load(Ordering::Acquire) {
            let is_work = || flag.load(Ordering::Acquire) || has_to_free() || others().any(|jobs| !jobs.is_empty());
            dormitory.sleep(self.rank, may_steal, (self.rank == 0).then_some(CALLER_SLEEP), is_work);
        }
        job
    }
}

#[inline(always)]
fn stack_position() -> usize {
    let local = 0u8;
    std::hint::black_box(&raw const local).addr()
}

/// Runs `body` with this thread as `member`, or as no member at all.
fn with_member<T>(member: Option<&Member>, body: impl FnOnce() -> T) -> T {
    struct Restore(*const Member<'static>);
    impl Drop for Restore {
        fn drop(&mut self) {
            MEMBER.set(self.0);
        }
    }
    let _restore = Restore(MEMBER.replace(member.map_or(std::ptr::null(), |member| std::ptr::from_ref(member).cast())));
    body()
}

/// Calls `body` with this thread's place in a team, if it has one.
#[inline]
fn current<T>(body: impl FnOnce(Option<&Member>) -> T) -> T {
    // SAFETY: the pointer is null, or comes from a reference that an enclosing `with_member` on this thread holds.
    body(unsafe { MEMBER.get().as_ref() })
}

/// How many threads this thread's team was meant to have, or `None` outside one. A profile only imagines it.
pub(super) fn size() -> Option<usize> {
    current(|member| member.map(|member| member.team.queues.len())).or_else(profile::imagined_team)
}

/// This thread's number in its team, or zero outside one.
#[inline]
pub(super) fn rank() -> usize {
    current(|member| member.map_or(0, |member| member.rank))
}

/// How many members of this thread's team can run at once.
pub(super) fn cores() -> usize {
    current(|member| member.map_or(1, |member| member.team.cores))
}

/// Runs `body` outside any team.
pub(super) fn alone<T>(body: impl FnOnce() -> T) -> T {
    with_member(None, || profile::with_imagined_team(None, body))
}

/// Runs `body` on this thread, with as many of `threads - 1` helpers as will start. Each helper does its work
/// inside a call of `frame`. All of them have exited when this returns or unwinds.
pub(super) fn lead<T>(
    threads: usize,
    cores: &Cores,
    frame: impl Fn(&mut dyn FnMut()) + Sync,
    body: impl FnOnce() -> T,
) -> T {
    lead_with(threads, Room::of(threads, cores), cores, frame, body)
}

/// How many of a team's threads may be awake at once, and how many of those have a core to themselves.
#[derive(Clone, Copy)]
struct Room {
    usable: usize,
    share: usize,
}

impl Room {
    fn of(threads: usize, cores: &Cores) -> Self {
        // The answer would change nothing, so the cores are not counted.
        if threads <= 2 {
            return Self { usable: threads, share: threads };
        }
        Self { usable: cores.usable().max(2), share: cores.share().max(2) }
    }
}

/// Starts and joins idle helpers, as many as wait for one another when a team of `threads` starts.
pub(super) fn rehearse(threads: usize, cores: &Cores) {
    let room = Room::of(threads, cores);
    for _ in 0..threads.next_power_of_two().ilog2() {
        lead_with(2, room, cores, |work| work(), || ());
    }
}

/// The same as [`lead`], for a caller who has counted the cores.
fn lead_with<T>(
    threads: usize,
    Room { usable, share }: Room,
    cores: &Cores,
    frame: impl Fn(&mut dyn FnMut()) + Sync,
    body: impl FnOnce() -> T,
) -> T {
    let queues: Vec<Worker<Job>> = (0..threads).map(|_| Worker::new_lifo()).collect();
    let team = &Team {
        queues: queues.iter().map(Worker::stealer).collect(),
        dormitory: Dormitory::new(threads, usable),
        bin: Bin::new(usable.clamp(1, threads)),
        cores: share.min(threads),
        watchers: CachePadded::default(),
        placement: cores.placement(threads),
        is_over: AtomicBool::new(false),
    };
    let mut places: Vec<Place> = queues.into_iter().enumerate().collect();
    let helpers = places.split_off(1);
    let leader = places.pop().map(|place| team.member(place));
    let result = with_helpers(team, &frame, helpers, || {
        let result = catch_unwind(AssertUnwindSafe(|| with_member(leader.as_ref(), body)));
        team.is_over.store(true, Ordering::Release);
        (1..threads).for_each(|helper| team.dormitory.wake(helper));
        result
    });
    result.unwrap_or_else(|payload| resume_unwind(payload))
}

/// A member's number and queue.
type Place = (usize, Worker<Job>);
type Frame<'a> = &'a (dyn Fn(&mut dyn FnMut()) + Sync);

impl Team {
    fn member(&self, (rank, jobs): Place) -> Member<'_> {
        Member { jobs, team: self, rank, stack_base: stack_position() }
    }

    /// Takes the last of `places`, and has the others taken.
    fn help(&self, frame: Frame, mut places: Vec<Place>) {
        let Some(member) = places.pop().map(|place| self.member(place)) else { return };
        let work = || {
            with_member(Some(&member), || frame(&mut || member.work_until(&self.is_over)));
            self.bin.empty();
        };
        drop(with_helpers(self, frame, places, || catch_unwind(AssertUnwindSafe(work))));
    }
}

/// Runs `body`, which must not unwind, beside helpers in all the `places`, and joins them. Each that it starts gets half
/// of the places left, and fills them in the same way, so the team doubles in the time that one start takes.
fn with_helpers<T>(team: &Team, frame: Frame, mut places: Vec<Place>, body: impl FnOnce() -> T) -> T {
    let start = |places: Vec<Place>| {
        let (count, duty) = (places.len(), Box::new(move || team.help(frame, places)));
        // SAFETY: every helper is dropped below, before anything that it borrows.
        let helper = unsafe { Helper::start(2 * HELPER_STACK + thread_data_size(), &team.placement, duty) };
        if helper.is_none() {
            team.dormitory.write_off(count);
        }
        helper
    };
    let halves = std::iter::from_fn(|| (!places.is_empty()).then(|| places.split_off(places.len() / 2)));
    let helpers: Vec<_> = halves.filter_map(start).collect();
    let result = body();
    helpers.into_iter().rev().for_each(drop);
    result
}

/// Runs both closures, the second on another member if one is free. If either unwinds, so does this, after both end.
pub(super) fn join<A, B: Send>(first: impl FnOnce() -> A, second: impl FnOnce() -> B + Send) -> (A, B) {
    current(|member| {
        let Some(member) = member else { return profile::join(first, second) };
        let (fork, is_done) = (Fork { slots: Mutex::new((Some(second), None)) }, AtomicBool::new(false));
        let task: *const (dyn Task + '_) = &fork;
        // SAFETY: this only hides the lifetime. Nothing unwinds between here and the end of `work_until`, by when
        // the job has run and is gone.
        let task = unsafe { std::mem::transmute::<*const (dyn Task + '_), *const dyn Task>(task) };
        member.jobs.push(Job { task, is_done: &is_done, owner: member.rank });
        member.team.dormitory.call_one(member.rank);
        let first = catch_unwind(AssertUnwindSafe(first));
        member.work_until(&is_done);
        let second = fork.slots.into_inner().unwrap_or_else(PoisonError::into_inner).1;
        match (first, second.expect("the job has run")) {
            (Ok(first), Ok(second)) => (first, second),
            (Err(payload), _) | (_, Err(payload)) => resume_unwind(payload),
        }
    })
}

/// Has `spent` dropped before the team ends: by a member that has nothing else to do, or else here and now.
pub(super) fn discard(spent: impl Send + 'static) {
    current(|member| {
        let Some(Member { team, rank, .. }) = member else { return profile::aside(|| drop(spent)) };
        team.bin.put(spent);
        team.dormitory.call_one(*rank);
    });
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    use std::sync::mpsc;
    use std::thread::ThreadId;

    use super::{Cores, Room, discard, join, lead, lead_with};

    const LEAVES: usize = if cfg!(miri) { 40 } else { 20_000 };

    fn room(usable: usize) -> Room {
        Room { usable, share: 2 }
    }

    #[test]
    fn a_team_of_any_size_starts_each_helper_once() {
        for threads in if cfg!(miri) { 5..7 } else { 1..20 } {
            let started = AtomicUsize::new(0);
            lead_with(threads, room(threads), &Cores::find(), |work| (started.fetch_add(1, Relaxed), work()).1, || ());
            assert_eq!(started.into_inner(), threads - 1);
        }
    }

    /// Counts the leaves of a binary tree, of which one may unwind instead.
    fn visit(leaves: std::ops::Range<usize>, faulty: usize, visited: &AtomicUsize) -> usize {
        if leaves.len() == 1 {
            visited.fetch_add(1, Relaxed);
            return if leaves.start == faulty { std::panic::resume_unwind(Box::new(faulty)) } else { leaves.start };
        }
        let middle = leaves.start + leaves.len() / 3 + 1;
        let (left, right) =
            join(|| visit(leaves.start..middle, faulty, visited), || visit(middle..leaves.end, faulty, visited));
        left + right
    }

    #[test]
    fn every_task_runs_once_even_when_one_unwinds() {
        for (threads, faulty) in
            [2, 3, 9].into_iter().flat_map(|threads| [0, LEAVES / 3, usize::MAX].map(|faulty| (threads, faulty)))
        {
            let visited = AtomicUsize::new(0);
            let result = std::panic::catch_unwind(|| {
                lead_with(threads, room(3), &Cores::find(), |work| work(), || visit(0..LEAVES, faulty, &visited))
            });
            let expected = if faulty == usize::MAX { Ok((LEAVES - 1) * LEAVES / 2) } else { Err(faulty) };
            assert_eq!(result.map_err(|payload| *payload.downcast::<usize>().unwrap()), expected);
            assert_eq!(visited.into_inner(), LEAVES);
        }
    }

    #[test]
    fn sleepers_wake_for_a_job_and_for_its_end() {
        let barrier = std::sync::Barrier::new(4);
        let (meet, rest) = (|| barrier.wait().is_leader(), || std::thread::sleep(3 * super::VIGIL));
        let late = || (meet(), rest());
        lead_with(
            4,
            room(4),
            &Cores::find(),
            |work| work(),
            || (rest(), join(|| join(meet, late), || join(meet, late))),
        );
    }

    #[test]
    fn an_idle_helper_drops_what_is_discarded_and_nothing_outlives_the_team() {
        struct Telltale(mpsc::Sender<ThreadId>);
        impl Drop for Telltale {
            fn drop(&mut self) {
                self.0.send(std::thread::current().id()).unwrap();
            }
        }
        let (sender, droppers) = mpsc::channel();
        let body = || {
            for rest in [0, 3] {
                std::thread::sleep(rest * super::VIGIL);
                discard(Telltale(sender.clone()));
                assert_ne!(droppers.recv().unwrap(), std::thread::current().id());
            }
            (0..50).for_each(|_| discard(Telltale(sender.clone())));
        };
        lead_with(4, room(2), &Cores::find(), |work| work(), body);
        assert_eq!(droppers.try_iter().count(), 50);
    }

    #[test]
    fn the_halves_of_a_join_can_run_at_once() {
        let barrier = std::sync::Barrier::new(2);
        let meet = || (barrier.wait(), std::thread::current().id()).1;
        let (first, second) = lead(2, &Cores::find(), |work| work(), || join(meet, meet));
        assert!(first == std::thread::current().id() && second != first);
    }
}
