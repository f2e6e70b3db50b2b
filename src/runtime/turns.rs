//! Tasks that each need two resources to themselves, such as two parts of a partition.

use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering};

use super::parallel::{map, sort_by_bucket};
use super::{Array, checkpoint, profile, team};

/// `tasks` by the rounds of a greedy edge colouring. Each takes the first run of so many `rounds`, from 1 to 63, that is
/// free for both resources that it `needs`, or a single round if none ends by the 64th. In this order few have to wait
/// [in turn](in_turn).
pub(crate) fn in_rounds<T: Copy + Send + Sync>(
    tasks: &[T],
    resource_count: usize,
    needs: impl Fn(&T) -> [u32; 2],
    rounds: impl Fn(&T) -> u32,
) -> Array<T> {
    // Each resource's rounds among the first 64 as bits, and the first of the later rounds from which it is free.
    let (mut busy, mut round_count) = (Array::filled(resource_count, (0u64, u64::BITS)), 0);
    let place = |(task, index): (&T, u32)| {
        let ([first, second], length) = (needs(task).map(|resource| busy[resource as usize]), rounds(task));
        let (round, taken) = match first_gap(first.0 | second.0, length) {
            Some(early) => (early, ((1 << length) - 1) << early),
            None => (first.1.max(second.1), 0),
        };
        for resource in needs(task) {
            let (early, late) = &mut busy[resource as usize];
            (*early, *late) = (*early | taken, (*late).max(round + 1));
        }
        round_count = round_count.max(round as usize + 1);
        [round, index]
    };
    let places: Array<[u32; 2]> = tasks.iter().zip(0..tasks.len() as u32).map(place).collect();
    sort_by_bucket(&places, round_count, |place| place[0] as usize)
        .iter()
        .map(|place| tasks[place[1] as usize])
        .collect()
}

/// Where the first `length` clear bits in a row start.
#[inline]
fn first_gap(bits: u64, length: u32) -> Option<u32> {
    let starts = (0..length).fold(u64::MAX, |starts, ahead| starts & !bits >> ahead);
    (starts != 0).then(|| starts.trailing_zeros())
}

/// Calls `body` with the index of each task, where a task needs the two of `resource_count` resources in `needs`.
///
/// Tasks that share a resource run one after another in the order given, and the others side by side. Unlike
/// rounds, this never leaves threads waiting for the longest task of a round. `body` must not fork.
pub(crate) fn in_turn(needs: &[[u32; 2]], resource_count: usize, body: impl Fn(usize) + Sync) {
    /// Tells the tasks that wait for one which unwinds to give up.
    struct Alarm<'a>(&'a AtomicBool);
    impl Drop for Alarm<'_> {
        fn drop(&mut self) {
            self.0.store(true, Ordering::Relaxed);
        }
    }

    let mut issued = Array::<u32>::zeroed(resource_count);
    let mut ticket = |resource: u32| {
        issued[resource as usize] += 1;
        issued[resource as usize] - 1
    };
    let tickets: Array<[u32; 2]> = needs.iter().map(|needs| needs.map(&mut ticket)).collect();
    let (served, next, has_failed) =
        (Array::<AtomicU32>::zeroed(resource_count), AtomicUsize::new(0), AtomicBool::new(false));
    if profile::imagined_team().is_some() {
        return profile::in_turn(needs, resource_count, &|task| {
            checkpoint();
            body(task);
        });
    }
    // Tasks are taken in order, so the earliest one unfinished is always running. The others wait for it on a core.
    map(team::cores().min(needs.len()), |_| {
        let alarm = Alarm(&has_failed);
        loop {
            let task = next.fetch_add(1, Ordering::Relaxed);
            let Some(needs) = needs.get(task) else { break };
            let turns = [0, 1].map(|which| (&served[needs[which] as usize], tickets[task][which]));
            while turns.iter().any(|(served, ticket)| served.load(Ordering::Acquire) != *ticket) {
                if has_failed.load(Ordering::Relaxed) {
                    return;
                }
                std::thread::yield_now();
            }
            checkpoint();
            body(task);
            turns.iter().for_each(|(served, ticket)| served.store(ticket + 1, Ordering::Release));
        }
        std::mem::forget(alarm);
    });
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::{in_rounds, in_turn, team};
    use crate::runtime::Random;
    use crate::runtime::host::Cores;

    #[test]
    fn rounds_shorten_a_chain_and_hold_any_star() {
        let chain: Vec<[u32; 2]> = (0..6).map(|first| [first, first + 1]).collect();
        assert_eq!(*in_rounds(&chain, 7, |&needs| needs, |_| 1), [0, 2, 4, 1, 3, 5].map(|task| chain[task]));
        let star: Vec<[u32; 2]> = (1..100).map(|leaf| [0, leaf]).collect();
        for rounds in [1, 7, 63] {
            assert_eq!(*in_rounds(&star, 100, |&needs| needs, |_| rounds), star);
        }
    }

    #[test]
    fn short_tasks_fill_the_wait_for_a_long_one() {
        // With a round each, the last would wait for the second, and so for the first.
        let tasks = [([0, 1], 6), ([1, 2], 3), ([3, 4], 2), ([2, 3], 4)];
        assert_eq!(*in_rounds(&tasks, 5, |task| task.0, |task| task.1), [0, 2, 3, 1].map(|task| tasks[task]));
    }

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
}
