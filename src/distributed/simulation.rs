//! Ranks as threads of one process, with their traffic counted.

use std::cell::Cell;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::communicator::{Communicator, Reduction};

/// What one rank has communicated.
///
/// A reduction, scan or broadcast counts as one message of its buffer's length each way, whatever tree carries it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traffic {
    /// Operations of the [`Communicator`], each of which may wait for other ranks.
    pub rounds: u64,
    /// Messages sent and received.
    pub messages: u64,
    /// Bytes sent and received.
    pub bytes: u64,
}

/// Runs `body` on each of `ranks` threads, and gives their results in the order of the ranks.
///
/// # Panics
/// When `body` does, when a thread cannot be started, or when the ranks do not all make the same operations, which
/// on a real network would hang.
pub fn simulate<T: Send>(ranks: usize, body: impl Fn(&SimulatedRank) -> T + Sync) -> Vec<T> {
    let network = Network {
        meeting: Mutex::default(),
        is_complete: Condvar::new(),
        mailboxes: (0..ranks).map(|_| Default::default()).collect(),
    };
    let (network, body) = (&network, &body);
    std::thread::scope(|scope| {
        let start = |rank| {
            // Made out here, so that a thread that fails to start is seen to leave too.
            let end = SimulatedRank { network, rank, traffic: Cell::default() };
            scope.spawn(move || body(&{ end }))
        };
        let threads: Vec<_> = (0..ranks).map(start).collect();
        threads
            .into_iter()
            .map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    })
}

/// One rank of a [`simulate`]d group.
pub struct SimulatedRank<'a> {
    network: &'a Network,
    rank: usize,
    traffic: Cell<Traffic>,
}

/// A sender and its bytes.
type Letter = (usize, Vec<u8>);

struct Network {
    meeting: Mutex<Meeting>,
    is_complete: Condvar,
    /// For each rank, those of even and of odd rounds: no rank gets further ahead than one.
    mailboxes: Vec<[Mutex<Vec<Letter>>; 2]>,
}

/// The operation that ranks are arriving at.
#[derive(Default)]
struct Meeting {
    round: u64,
    arrived: usize,
    /// Its name and length.
    operation: (&'static str, usize),
    /// What even and odd rounds compute.
    results: [Vec<i64>; 2],
    /// A rank has left, so no further operation can complete.
    is_deserted: bool,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl SimulatedRank<'_> {
    /// What this rank has communicated so far.
    pub fn traffic(&self) -> Traffic {
        self.traffic.get()
    }

    fn count(&self, messages: usize, bytes: usize) {
        let so_far = self.traffic();
        self.traffic.set(Traffic {
            messages: so_far.messages + messages as u64,
            bytes: so_far.bytes + bytes as u64,
            ..so_far
        });
    }

    /// Lets each rank `contribute` to a result that starts empty, and waits for all. Returns with that result locked.
    fn meet(
        &self,
        operation: (&'static str, usize),
        contribute: impl FnOnce(&mut Vec<i64>),
    ) -> MutexGuard<'_, Meeting> {
        let round = self.traffic().rounds;
        self.traffic.set(Traffic { rounds: round + 1, ..self.traffic() });
        let mut meeting = lock(&self.network.meeting);
        if meeting.arrived == 0 {
            meeting.operation = operation;
            meeting.results[round as usize % 2].clear();
        }
        assert_eq!(meeting.operation, operation, "rank {} is out of step in round {round}", self.rank);
        contribute(&mut meeting.results[round as usize % 2]);
        meeting.arrived += 1;
        if meeting.arrived == self.size() {
            (meeting.round, meeting.arrived) = (round + 1, 0);
            self.network.is_complete.notify_all();
        }
        while meeting.round == round {
            assert!(!meeting.is_deserted, "rank {} waits in {operation:?} for one that has left", self.rank);
            meeting = self.network.is_complete.wait(meeting).unwrap_or_else(PoisonError::into_inner);
        }
        meeting
    }

    fn parity(&self) -> usize {
        self.traffic().rounds as usize % 2
    }

    /// Delivers `letters` to their ranks, and returns those for this one.
    fn post(&self, name: &'static str, letters: impl Iterator<Item = Letter>) -> Vec<Letter> {
        let parity = self.parity();
        for (rank, bytes) in letters {
            assert_ne!(rank, self.rank, "a rank writes to itself");
            self.count(1, bytes.len());
            lock(&self.network.mailboxes[rank][parity]).push((self.rank, bytes));
        }
        drop(self.meet((name, 0), |_| {}));
        let letters = std::mem::take(&mut *lock(&self.network.mailboxes[self.rank][parity]));
        self.count(letters.len(), letters.iter().map(|(_, bytes)| bytes.len()).sum());
        letters
    }
}

impl Drop for SimulatedRank<'_> {
    fn drop(&mut self) {
        lock(&self.network.meeting).is_deserted = true;
        self.network.is_complete.notify_all();
    }
}

impl Communicator for SimulatedRank<'_> {
    fn rank(&self) -> usize {
        self.rank
    }

    fn size(&self) -> usize {
        self.network.mailboxes.len()
    }

    fn all_reduce(&self, values: &mut [i64], reduction: Reduction) {
        let parity = self.parity();
        let meeting = self.meet(("all_reduce", values.len()), |result| {
            result.iter_mut().zip(&*values).for_each(|(so_far, &value)| *so_far = reduction.apply(*so_far, value));
            result.extend_from_slice(&values[result.len()..]);
        });
        values.copy_from_slice(&meeting.results[parity]);
        self.count(2, 2 * size_of_val(values));
    }

    fn exclusive_scan(&self, values: &mut [i64]) {
        let (parity, length) = (self.parity(), values.len());
        let meeting = self.meet(("exclusive_scan", length), |table| {
            table.resize(self.size() * length, 0);
            table[self.rank * length..][..length].copy_from_slice(values);
        });
        let lower = &meeting.results[parity][..self.rank * length];
        values.iter_mut().enumerate().for_each(|(at, value)| *value = lower.iter().skip(at).step_by(length).sum());
        self.count(2, 2 * size_of_val(values));
    }

    fn broadcast(&self, root: usize, bytes: &mut [u8]) {
        let (parity, length) = (self.parity(), bytes.len());
        let meeting = self.meet(("broadcast", length), |words| {
            if self.rank == root {
                words.resize(length.div_ceil(size_of::<i64>()), 0);
                bytemuck::cast_slice_mut(words)[..length].copy_from_slice(bytes);
            }
        });
        bytes.copy_from_slice(&bytemuck::cast_slice(&meeting.results[parity])[..length]);
        self.count(2, 2 * length);
    }

    fn announce(&self, notices: &[(usize, u64)], receive: &mut dyn FnMut(usize, u64)) {
        let letters = notices.iter().map(|&(rank, number)| (rank, number.to_ne_bytes().to_vec()));
        for (sender, bytes) in self.post("announce", letters) {
            receive(sender, bytemuck::pod_read_unaligned(&bytes));
        }
    }

    fn transfer(&self, sends: &[(usize, &[u8])], receives: &mut [(usize, &mut [u8])]) {
        let mut letters = self.post("transfer", sends.iter().map(|&(rank, bytes)| (rank, bytes.to_vec())));
        assert_eq!(letters.len(), receives.len(), "rank {} expects other messages than it gets", self.rank);
        letters.sort_unstable_by_key(|&(sender, _)| sender);
        for (sender, room) in receives {
            let at = letters.binary_search_by_key(sender, |&(sender, _)| sender).expect("the message was sent");
            room.copy_from_slice(&letters[at].1);
        }
    }
}
