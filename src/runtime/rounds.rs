//! An order for tasks that each need two resources, in which few wait for one another.

use super::Array;
use super::parallel::sort_by_bucket;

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
    use super::in_rounds;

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
}
