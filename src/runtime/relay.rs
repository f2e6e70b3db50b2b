//! Tasks that learn only from those before them where their output goes, as rows of unknown lengths do.
//!
//! Each builds its output in a buffer, gets a place once all earlier ones have theirs, and delivers it there: a scan in
//! one pass (Merrill and Garland, 2016). A buffer stays with its thread, and so in one core's cache. No thread waits for
//! a place: it builds on in another buffer, so while one stalls, the others may come to hold all the output.

use std::sync::{Mutex, PoisonError};

use super::parallel::for_each;
use super::profile::{self, Stage};
use super::{Array, checkpoint, team};

/// The buffers of each thread, which are kept from one run to the next.
#[derive(Default)]
pub(crate) struct Relay<B>(Array<Runner<B>>);

#[derive(Default)]
#[repr(align(128))] // Against false sharing.
struct Runner<B> {
    spare: Array<B>,
    /// The tasks that it has built and not delivered, in order.
    held: Array<(usize, B)>,
}

/// What the threads share.
///
/// Invariants: the first `placed` tasks have been given places. A task has a claim from its filing until then, and a
/// place from then until it is collected.
struct Desk<T, F, C, P> {
    tasks: T,
    place: F,
    placed: usize,
    claims: Array<Option<C>>,
    places: Array<Option<P>>,
}

impl<T, F: FnMut(C) -> P, C, P> Desk<T, F, C, P> {
    fn file(&mut self, task: usize, claim: C) {
        self.claims[task] = Some(claim);
        while let Some(claim) = self.claims.get_mut(self.placed).and_then(Option::take) {
            self.places[self.placed] = Some((self.place)(claim));
            self.placed += 1;
        }
    }

    /// Moves the buffers that have places from `held` to `due`.
    fn collect<B>(&mut self, held: &mut Array<(usize, B)>, due: &mut Array<(B, P)>) {
        let count = held.partition_point(|&(task, _)| task < self.placed);
        due.extend(held.drain(..count).map(|(task, buffer)| (buffer, self.places[task].take().expect("it is placed"))));
    }
}

impl<B: Default> Runner<B> {
    fn build<C>(&mut self, task: usize, build: impl FnOnce(&mut B) -> C) -> (usize, C) {
        checkpoint();
        let mut buffer = self.spare.pop().unwrap_or_default();
        let claim = build(&mut buffer);
        self.held.push((task, buffer));
        (task, claim)
    }

    fn deliver<P>(&mut self, due: &mut Array<(B, P)>, deliver: impl Fn(&B, P)) {
        for (buffer, place) in due.drain(..) {
            deliver(&buffer, place);
            self.spare.push(buffer);
        }
    }
}

impl<B: Default + Send> Relay<B> {
    /// Has `build` make each of `tasks` into a buffer's content and a claim, `place` turn the claims into places in the
    /// order of the tasks, and `deliver` take each content to its place. `place` runs under a lock, and must not fork.
    pub fn run<T, C: Send, P: Send>(
        &mut self,
        tasks: impl ExactSizeIterator<Item = T> + Send,
        build: impl Fn(T, &mut B) -> C + Sync,
        place: impl FnMut(C) -> P + Send,
        deliver: impl Fn(&B, P) + Sync,
    ) {
        let count = tasks.len();
        let width = profile::imagined_team().unwrap_or_else(team::cores).min(count);
        self.0.extend((self.0.len()..width).map(|_| Runner::default()));
        let runners = &mut self.0[..width];
        let (claims, places) = ((0..count).map(|_| None).collect(), (0..count).map(|_| None).collect());
        let desk = Mutex::new(Desk { tasks: tasks.enumerate(), place, placed: 0, claims, places });
        let desk = || desk.lock().unwrap_or_else(PoisonError::into_inner);
        // One visit files what a runner has built, collects what is due, and fetches its next task.
        let visit = |runner: &mut Runner<B>, built: Option<(usize, C)>, due: &mut Array<(B, P)>| {
            let mut desk = desk();
            built.into_iter().for_each(|(task, claim)| desk.file(task, claim));
            desk.collect(&mut runner.held, due);
            desk.tasks.next()
        };
        let build = |runner: &mut Runner<B>, (index, task)| runner.build(index, |buffer| build(task, buffer));

        if profile::imagined_team().is_some() {
            let (mut next, mut built, mut due) = (desk().tasks.next(), None, Array::new());
            return profile::relay(count, &mut |task, stage| match (stage, &mut runners[task % width]) {
                (Stage::Build, runner) => built = next.take().map(|task| build(runner, task)),
                (Stage::Place, runner) => next = visit(runner, built.take(), &mut due),
                (Stage::Deliver, runner) => runner.deliver(&mut due, &deliver),
            });
        }
        let work = |_, runner: &mut Runner<B>| {
            let (mut built, mut due) = (None, Array::new());
            loop {
                let next = visit(runner, built, &mut due);
                runner.deliver(&mut due, &deliver);
                let Some(task) = next else { break };
                built = Some(build(runner, task));
            }
        };
        for_each(runners, work);
        // A runner may have run out of tasks before its last ones were placed.
        if runners.iter().any(|runner| !runner.held.is_empty()) {
            for_each(runners, work);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::{Array, Relay, team};
    use crate::runtime::host::Cores;
    use crate::runtime::parallel::extend_by_tail;

    const TASKS: usize = if cfg!(miri) { 30 } else { 5000 };

    fn output(task: usize) -> impl Iterator<Item = usize> {
        std::iter::repeat_n(task, task * task % 7)
    }

    /// The outputs of all tasks, each of which starts with a call of `prelude`.
    fn joined(threads: usize, relay: &mut Relay<Vec<usize>>, prelude: impl Fn(usize) + Sync) -> Array<usize> {
        let mut values = Array::with_capacity(7 * TASKS);
        let build = |task: usize, buffer: &mut Vec<usize>| {
            prelude(task);
            buffer.splice(.., output(task));
            buffer.len()
        };
        extend_by_tail(&mut values, |tail| {
            let run = || relay.run(0..TASKS, build, |length| tail.take(length), |buffer, room| room.fill(buffer));
            team::lead(threads, &Cores::find(), |work| work(), run);
        });
        values
    }

    #[test]
    fn outputs_come_in_order_whatever_the_team() {
        let mut relay = Relay::default();
        for threads in [1, 5, 2] {
            assert!(joined(threads, &mut relay, |_| ()).into_iter().eq((0..TASKS).flat_map(output)));
        }
    }

    #[test]
    fn a_task_that_stalls_holds_up_no_other() {
        let started = AtomicUsize::new(0);
        let stall = |task: usize| {
            started.fetch_add(1, Relaxed);
            while task == 3 && started.load(Relaxed) < TASKS {
                std::thread::yield_now();
            }
        };
        assert!(joined(2, &mut Relay::default(), stall).into_iter().eq((0..TASKS).flat_map(output)));
    }

    #[test]
    fn a_task_that_unwinds_ends_the_run() {
        let fail = |task: usize| {
            if task == TASKS / 2 {
                std::panic::resume_unwind(Box::new(task));
            }
        };
        let outcome = std::panic::catch_unwind(|| joined(3, &mut Relay::default(), fail));
        assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&(TASKS / 2)));
    }
}
