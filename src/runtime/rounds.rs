//! An order for tasks that each need two resources, in which few wait for one another.

use super::Array;
use super::parallel::sort_by_bucket;

/// [`in_rounds_by_length`] tells lengths apart in this many steps.
const LENGTH_STEPS: f32 = 6.0;

/// [`in_rounds`] for `tasks` that take about as long as their `length`, and come about the longest first. Each starts as
/// early as the longer ones allow, so the short ones fill the gaps (Graham, 1969).
pub(crate) fn in_rounds_by_length<T: Copy + Send + Sync>(
    tasks: &[T],
    resource_count: usize,
    needs: impl Fn(&T) -> [u32; 2],
    length: impl Fn(&T) -> u32,
) -> Array<T> {
    let rounds_per_unit = LENGTH_STEPS / tasks.first().map_or(1, &length) as f32;
    in_rounds(tasks, resource_count, needs, |task| 1 + (length(task) as f32 * rounds_per_unit) as u32)
}

/// `tasks` by the rounds of a greedy edge colouring. Each takes the first run of so many `rounds`, from 1 to 63, that is
/// free for both resources that it `needs`, or a single round if none ends by the 64th. In this order few have to wait
/// [in turn](super::parallel::in_turn).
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

#[cfg(test)]
mod tests {
    use super::{in_rounds, in_rounds_by_length};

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
    fn lengths_count_in_any_unit() {
        for unit in [1, 1000, u32::MAX / 6] {
            let tasks =
                [([0, 1], 6), ([1, 2], 3), ([2, 3], 2), ([3, 4], 2)].map(|(needs, steps)| (needs, steps * unit));
            // The last two fit one after the other beside the first.
            let order = in_rounds_by_length(&tasks, 5, |task| task.0, |task| task.1);
            assert_eq!(*order, [0, 2, 3, 1].map(|task| tasks[task]));
        }
    }
}
