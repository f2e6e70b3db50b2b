//! The accounting of loops of known shape, by clocks that move only when they are told to.

use std::cell::Cell;

use super::{Clocks, Profile, phase, record_by};
use crate::runtime::{catch, checkpoint, parallel, resume, run, run_on_calling_thread};
use crate::{Error, Options, Progress};

thread_local! {
    static ON_CORE: Cell<u64> = const { Cell::new(0) };
    static OFF_CORE: Cell<u64> = const { Cell::new(0) };
}

fn spend(nanoseconds: u64) {
    ON_CORE.set(ON_CORE.get() + nanoseconds);
}

fn wait(nanoseconds: u64) {
    OFF_CORE.set(OFF_CORE.get() + nanoseconds);
}

/// Readings cost more than most pieces below, and the thread loses its core at every system call.
struct CostlyClocks;

const SYSTEM_CALL: u64 = 700;

impl Clocks for CostlyClocks {
    fn wall(&self) -> u64 {
        spend(25);
        ON_CORE.get() + OFF_CORE.get()
    }

    fn processor(&self) -> u64 {
        spend(SYSTEM_CALL);
        wait(3_000_000);
        ON_CORE.get()
    }
}

/// An input that is worth any number of threads.
const LARGE: usize = 1 << 30;

fn call(options: &Options, size: usize, body: impl FnOnce()) {
    let body = || {
        body();
        Ok(())
    };
    run(options, size, body).unwrap();
}

fn profile_of(size: usize, body: impl FnOnce()) -> Profile {
    record_by(Box::new(CostlyClocks), || call(&Options { threads: 2, ..Options::default() }, size, body)).1
}

/// Such as `total 5/3 (inner 4/2, other 1/1)`, with work before span.
fn outline(profile: &Profile) -> String {
    let own = format!("{} {}/{}", profile.name, profile.work.as_nanos(), profile.span.as_nanos());
    let inner: Vec<String> = profile.phases.iter().filter(|phase| phase.name != "threads").map(outline).collect();
    if inner.is_empty() { own } else { format!("{own} ({})", inner.join(", ")) }
}

fn work_and_span(size: usize, body: impl FnOnce()) -> (u128, u128) {
    let profile = profile_of(size, body);
    (profile.work.as_nanos(), profile.span.as_nanos())
}

fn fork(first: u64, second: u64) {
    parallel::join(|| spend(first), || spend(second));
}

#[test]
fn what_is_discarded_is_dropped_beside_all_that_follows_but_before_the_end() {
    struct Slow(u64);
    impl Drop for Slow {
        fn drop(&mut self) {
            spend(self.0);
        }
    }
    let body = |dropping: u64| {
        spend(1);
        parallel::join(|| parallel::discard(Slow(dropping)), || spend(2));
        spend(30);
    };
    assert_eq!(work_and_span(LARGE, || body(20)), (53, 33));
    assert_eq!(work_and_span(LARGE, || body(100)), (133, 101));
    assert_eq!(work_and_span(0, || body(20)), (53, 53));
}

#[test]
fn forks_take_their_longest_piece_and_follow_one_another() {
    let body = || {
        spend(1);
        fork(10, 30);
        fork(500, 200);
    };
    assert_eq!(outline(&profile_of(LARGE, body)), "total 741/531 (other 741/531)");
}

#[test]
fn loops_count_the_pieces_that_they_hand_out_and_not_the_clocks() {
    assert_eq!(work_and_span(LARGE, || drop(parallel::map(100, |index| spend(index as u64)))), (4950, 99));
    assert_eq!(work_and_span(LARGE, || parallel::for_each(&mut [(); 10_000], |_, ()| spend(3))), (30_000, 3));
    let blocks = || drop(parallel::map_blocks(250, 100, |block| spend(block.len() as u64)));
    assert_eq!(work_and_span(LARGE, blocks), (250, 100));
    assert_eq!(work_and_span(LARGE, || drop(parallel::tabulate(100_000, |_| spend(1)))), (100_000, 1 << 12));
}

#[test]
fn tasks_in_turn_take_their_longest_chain() {
    // Tasks 0 and 4 are the longest chain. In rounds, the span would be 50 + 30 + 4.
    let (needs, costs) = ([[0, 1], [2, 3], [4, 5], [3, 4], [6, 1], [2, 3]], [50, 10, 20, 30, 12, 4]);
    let tasks = |count: usize| {
        spend(1000);
        parallel::in_turn(&needs[..count], 7, |task| phase("task", || spend(costs[task])));
    };
    assert_eq!(outline(&profile_of(LARGE, || tasks(6))), "total 1126/1062 (task 126/62, other 1000/1000)");
    let chain = || parallel::in_turn(&[[0, 1], [2, 3], [1, 2], [4, 2], [0, 3]], 5, |task| spend(1 << task));
    assert_eq!(work_and_span(LARGE, chain), (31, 18));
    assert_eq!(work_and_span(0, || tasks(4)), (1110, 1110));
}

#[test]
fn a_relay_places_its_tasks_one_after_another() {
    // The second is placed at 510 and the third at 520, after which the third takes longest to deliver.
    let (building, delivering) = ([100, 500, 200], [300, 1, 7]);
    let build = |task: usize, (): &mut ()| (task, spend(building[task])).0;
    let place = |task| (task, spend(10)).0;
    let relay = || parallel::Relay::default().run(0..3, build, place, |(), task: usize| spend(delivering[task]));
    assert_eq!(work_and_span(LARGE, relay), (1138, 527));
    assert_eq!(work_and_span(0, relay), (1138, 1138));
}

#[test]
fn a_phase_in_parallel_pieces_has_its_own_longest_path() {
    let piece = |coarsening, refining| {
        phase("coarsen", || spend(coarsening));
        phase("refine", || {
            spend(1);
            phase("flows", || fork(refining, refining));
        });
    };
    let body = || {
        parallel::join(|| piece(100, 10), || piece(20, 50));
        phase("coarsen", || spend(5));
    };
    assert_eq!(
        outline(&profile_of(LARGE, body)),
        "total 247/116 (coarsen 125/105, refine 122/51 (flows 120/50, other 2/1), other 0/0)"
    );
}

#[test]
fn a_recursion_is_one_phase() {
    fn dissect(size: u64) {
        phase("dissect", || {
            if size == 1 {
                return phase("leaves", || spend(7));
            }
            phase("separators", || spend(size));
            parallel::join(|| dissect(size / 2), || dissect(size / 2));
        });
    }
    assert_eq!(
        outline(&profile_of(LARGE, || dissect(8))),
        "total 80/21 (dissect 80/21 (separators 24/14, leaves 56/7, other 0/0), other 0/0)"
    );
}

#[test]
fn the_team_is_the_one_that_a_real_run_would_start() {
    for (size, threads, span) in [(29_999, None, 30), (45_000, Some(3), 20), (LARGE, Some(64), 20)] {
        let body = || {
            assert_eq!(parallel::wave_width(), threads.map_or(1, |threads| usize::max(4 * threads, 32)));
            // An inner call joins the team, however small it is.
            call(&Options::default(), 0, || fork(10, 20));
        };
        assert_eq!(work_and_span(size, body), (30, span));
    }
    let body = || {
        let alone = || {
            fork(10, 20);
            Ok(parallel::wave_width())
        };
        assert_eq!(run_on_calling_thread(&Options::default(), alone).unwrap(), 1);
        fork(100, 200);
    };
    assert_eq!(work_and_span(LARGE, body), (330, 230));
    assert!(!super::is_on() && parallel::wave_width() == 1);
}

#[test]
fn time_off_the_core_is_no_work() {
    let piece = |index| {
        spend(1_000_000);
        wait(if index == 2 { 4_000_000 } else { 0 });
    };
    let (work, span) = work_and_span(LARGE, || drop(parallel::map(5, piece)));
    let error = span - 1_000_000;
    assert!(error < 2 * u128::from(SYSTEM_CALL) && work == 5_000_000 + error, "{work} {span}");
}

#[test]
fn the_progress_callback_is_left_out() {
    let progress = Progress::new(|_| {
        phase("callback", || fork(100, 100));
        true
    });
    let options = Options { progress: Some(&progress), ..Options::default() };
    let body = || {
        fork(1, 2);
        checkpoint();
    };
    let profile = record_by(Box::new(CostlyClocks), || call(&options, LARGE, body)).1;
    assert_eq!(outline(&profile), "total 3/2 (other 3/2)");
}

#[test]
fn an_error_that_is_caught_closes_its_phases_and_forks() {
    let body = || {
        let failing = || phase("failing", || parallel::join(|| spend(10), || resume(Error::argument("on purpose"))));
        assert!(catch(|| Ok::<((), ()), _>(failing())).is_err());
        spend(1);
    };
    assert_eq!(outline(&profile_of(LARGE, body)), "total 11/11 (failing 10/10, other 1/1)");
}
