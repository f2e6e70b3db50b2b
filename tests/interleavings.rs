//! The team's sleeping and waking, under every interleaving and memory order that loom finds. A lost wake-up shows as
//! a deadlock.

#[path = "../src/runtime/dormitory.rs"]
mod dormitory;

mod sync {
    pub use loom::sync::atomic::{AtomicU8, AtomicUsize, fence};
    pub use loom::sync::{Condvar, Mutex};
}

use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use dormitory::Dormitory;
use loom::sync::atomic::AtomicBool;
use loom::thread;

/// Runs `sleeper` on a thread for each of `sleepers`, and `waker` on this one, with a flag for each sleeper.
fn model(sleepers: usize, sleeper: fn(&Dormitory, &[AtomicBool], usize), waker: fn(&Dormitory, &[AtomicBool])) {
    let mut builder = loom::model::Builder::new();
    builder.preemption_bound = (sleepers > 1).then_some(2);
    builder.check(move || {
        let flags: Vec<_> = (0..sleepers).map(|_| AtomicBool::new(false)).collect();
        let shared = Arc::new((Dormitory::new(sleepers, sleepers), flags));
        let start = |member| {
            let shared = Arc::clone(&shared);
            thread::spawn(move || sleeper(&shared.0, &shared.1, member))
        };
        let threads: Vec<_> = (0..sleepers).map(start).collect();
        waker(&shared.0, &shared.1);
        threads.into_iter().for_each(|thread| thread.join().unwrap());
    });
}

#[test]
fn the_owner_of_a_job_wakes_when_it_is_done() {
    let owner = |dormitory: &Dormitory, is_done: &[AtomicBool], member| {
        dormitory.sleep(member, false, None, || is_done[0].load(Acquire));
        assert!(is_done[0].load(Acquire));
    };
    model(1, owner, |dormitory, is_done| {
        is_done[0].store(true, Release);
        dormitory.wake(0);
    });
}

#[test]
fn each_job_wakes_a_member_of_its_own() {
    // Each takes one job, as if that ran until the other had started.
    let member = |dormitory: &Dormitory, jobs: &[AtomicBool], member| {
        while !jobs.iter().any(|job| job.compare_exchange(true, false, Acquire, Relaxed).is_ok()) {
            dormitory.sleep(member, true, None, || jobs.iter().any(|job| job.load(Acquire)));
        }
    };
    model(2, member, |dormitory, jobs| {
        for job in jobs {
            job.swap(true, Release);
            dormitory.call_one(0);
        }
    });
}

#[test]
fn a_spare_core_gets_a_member_and_a_full_machine_does_not() {
    loom::model(|| {
        // The caller and one more, where there are cores for both, beside a member who is asleep throughout.
        let shared = Arc::new((Dormitory::new(3, 2), AtomicBool::new(false)));
        let (dormitory, job) = &*shared;
        assert!(dormitory.is_crowded());
        dormitory.sleep(2, true, None, || {
            let helper = Arc::clone(&shared);
            dormitory.call_one(2);
            assert!(!dormitory.is_crowded(), "a sleeper was woken although two members are awake");
            let helper = thread::spawn(move || helper.0.sleep(1, true, None, || helper.1.load(Acquire)));
            job.store(true, Release);
            dormitory.call_one(1);
            helper.join().unwrap();
            true
        });
    });
}

#[test]
fn members_who_never_start_leave_their_cores_to_the_rest() {
    loom::model(|| {
        let shared = Arc::new((Dormitory::new(5, 2), AtomicBool::new(false)));
        let ((dormitory, job), helper) = (&*shared, Arc::clone(&shared));
        dormitory.write_off(3);
        assert!(!dormitory.is_crowded());
        let helper = thread::spawn(move || helper.0.sleep(1, true, None, || helper.1.load(Acquire)));
        job.store(true, Release);
        dormitory.call_one(0);
        helper.join().unwrap();
    });
}
