//! Where a call spends its time, and how far it could scale: the work and span of its phases.
//!
//! As in Cilkview (He, Leiserson and Leiserson, 2010), the call runs on one thread and notes where it would fork and
//! join. The stopwatch stands still while a note is made.

mod ledger;
mod stopwatch;
#[cfg(test)]
mod tests;

use std::cell::{Cell, RefCell};
use std::mem::{replace, take};
use std::time::{Duration, Instant};

use ledger::{Ledger, Paths};
use stopwatch::{Clocks, Stopwatch, SystemClocks};

use super::Array;

/// A profiled call is cut into the pieces that it would hand out if it were given this many threads.
pub(super) const THREADS: usize = 64;

/// The time of a call that ran under [`profile`](crate::profile), or of one of its phases.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Profile {
    /// `total` for the whole call. The names of phases may change from one version to the next.
    pub name: &'static str,
    /// The CPU time.
    pub work: Duration,
    /// The time on unlimited cores: the longest chain of pieces that wait for one another, counting only their time
    /// in this phase. Phases can run side by side, so their spans may sum to more than that of the whole.
    pub span: Duration,
    /// The phases inside this one, whose work sums to its own. The last, `other`, is the time in none of the rest.
    /// Only the whole call has that one alone.
    pub phases: Vec<Profile>,
}

struct Recorder {
    stopwatch: Stopwatch,
    ledger: Ledger,
}

thread_local! {
    /// Whether `RECORDER` is in use. That has a destructor, so only threads that profile touch it.
    static IS_ON: Cell<bool> = const { Cell::new(false) };
    static RECORDER: RefCell<Option<Recorder>> = const { RefCell::new(None) };
    /// The size of the team that a real run would have here. It is `None` unless a profile is on.
    static IMAGINED_TEAM: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Calls its closure at the end of a scope, even one that unwinds.
struct Finally<F: FnMut()>(F);

impl<F: FnMut()> Drop for Finally<F> {
    #[inline]
    fn drop(&mut self) {
        self.0();
    }
}

/// Books the time since the last note, and then lets `change` at the ledger.
#[cold]
#[inline(never)]
fn note<T>(change: impl FnOnce(&mut Ledger) -> T) -> T {
    RECORDER.with_borrow_mut(|recorder| {
        let Recorder { stopwatch, ledger } = recorder.as_mut().expect("a profile is on");
        ledger.charge(stopwatch.stop());
        let result = change(ledger);
        stopwatch.start();
        result
    })
}

/// Runs `body`, which must be outside any team, and gives its profile.
pub(super) fn record<T>(body: impl FnOnce() -> T) -> (T, Profile) {
    record_by(Box::new(SystemClocks(Instant::now())), body)
}

fn record_by<T>(clocks: Box<dyn Clocks>, body: impl FnOnce() -> T) -> (T, Profile) {
    let recorder = Recorder { ledger: Ledger::new(), stopwatch: Stopwatch::new(clocks) };
    let (was_on, mut outer) = (IS_ON.replace(true), RECORDER.replace(Some(recorder)));
    let _restore = Finally(|| {
        IS_ON.set(was_on);
        RECORDER.set(outer.take());
    });
    (body(), note(|ledger| ledger.profile(0)))
}

/// Runs `body`, which is no part of the call and must be outside any team, off the record.
pub(super) fn paused<T>(body: impl FnOnce() -> T) -> T {
    let _resume = IS_ON.replace(false).then(|| {
        note(|_| ());
        Finally(|| {
            IS_ON.set(true);
            RECORDER.with_borrow_mut(|recorder| recorder.iter_mut().for_each(|recorder| recorder.stopwatch.start()));
        })
    });
    body()
}

pub(super) fn is_on() -> bool {
    IS_ON.get()
}

/// Runs `body` as the phase `name` of a profile, if one is on.
///
/// Phases nest, and may lie inside parallel pieces. Those of one name inside one phase are added up, and a phase
/// directly inside one of its own name is part of that.
#[inline]
pub(crate) fn phase<T>(name: &'static str, body: impl FnOnce() -> T) -> T {
    let _leave = IS_ON.get().then(|| {
        let outer = note(|ledger| ledger.enter(name));
        Finally(move || note(|ledger| ledger.current = outer))
    });
    body()
}

/// How many threads a real run would have here, if a profile is on and that is more than one.
#[inline]
pub(super) fn imagined_team() -> Option<usize> {
    IMAGINED_TEAM.get()
}

/// Runs `body` as if in a team of `threads`, which needs a profile to be on, or in none.
pub(super) fn with_imagined_team<T>(threads: Option<usize>, body: impl FnOnce() -> T) -> T {
    let outer = IMAGINED_TEAM.replace(threads);
    let _restore = Finally(|| IMAGINED_TEAM.set(outer));
    body()
}

/// Runs one closure and then the other. In an imagined team, they count as side by side.
#[inline]
pub(super) fn join<A, B>(first: impl FnOnce() -> A, second: impl FnOnce() -> B) -> (A, B) {
    let fork = imagined_team().map(|_| note(|ledger| ledger.paths.clone()));
    let first = first();
    let _join = fork.map(|fork| {
        let mut end_of_first = note(|ledger| replace(&mut ledger.paths, fork));
        // Taken, so that it is freed while the stopwatch stands still.
        Finally(move || note(|ledger| ledger.paths.wait_for(&take(&mut end_of_first))))
    });
    (first, second())
}

/// Runs `body`. In an imagined team, it counts as beside all that follows until that team ends.
pub(super) fn aside(body: impl FnOnce()) {
    let fork = imagined_team().map(|_| note(|ledger| ledger.paths.clone()));
    body();
    if let Some(fork) = fork {
        note(|ledger| ledger.loose_ends.wait_for(&replace(&mut ledger.paths, fork)));
    }
}

/// Runs `body` as a call that has a team of `threads`, if any.
pub(super) fn lead<T>(threads: Option<usize>, body: impl FnOnce() -> T) -> T {
    let _join = threads.map(|_| Finally(|| note(|ledger| ledger.paths.wait_for(&take(&mut ledger.loose_ends)))));
    with_imagined_team(threads, body)
}

/// Runs the tasks of [`in_turn`](super::parallel::in_turn) in order, in an imagined team. Each counts as starting
/// when the last users of its resources have ended.
pub(super) fn in_turn(needs: &[[u32; 2]], resource_count: usize, body: &dyn Fn(usize)) {
    let (start, mut released) =
        note(|ledger| (ledger.paths.clone(), (0..resource_count).map(|_| Paths::default()).collect::<Array<Paths>>()));
    let mut end = Paths::default();
    for (task, needs) in needs.iter().enumerate() {
        note(|ledger| {
            end.wait_for(&replace(&mut ledger.paths, start.clone()));
            needs.iter().for_each(|&resource| ledger.paths.wait_for(&released[resource as usize]));
        });
        body(task);
        note(|ledger| needs.iter().for_each(|&resource| released[resource as usize].wait_for(&ledger.paths)));
    }
    note(|ledger| {
        ledger.paths.wait_for(&end);
        drop((start, released, end));
    });
}

/// What a task of a [`Relay`](super::parallel::Relay) does, in this order.
pub(super) enum Stage {
    Build,
    Place,
    Deliver,
}

/// Runs `count` such tasks in order, in an imagined team. Each counts as placed after the one before.
pub(super) fn relay(count: usize, body: &mut dyn FnMut(usize, Stage)) {
    let start = note(|ledger| ledger.paths.clone());
    let (mut placed, mut end) = (Paths::default(), Paths::default());
    for task in 0..count {
        note(|ledger| end.wait_for(&replace(&mut ledger.paths, start.clone())));
        body(task, Stage::Build);
        note(|ledger| ledger.paths.wait_for(&placed));
        body(task, Stage::Place);
        note(|ledger| placed.wait_for(&ledger.paths));
        body(task, Stage::Deliver);
    }
    note(|ledger| {
        ledger.paths.wait_for(&end);
        drop((start, placed, end));
    });
}
