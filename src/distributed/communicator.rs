//! All that the distributed methods ask of a network.

/// How [`Communicator::all_reduce`] combines the ranks' values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reduction {
    /// The sum, modulo 2⁶⁴.
    Sum,
    /// The least.
    Minimum,
    /// The greatest.
    Maximum,
}

impl Reduction {
    pub(super) fn apply(self, left: i64, right: i64) -> i64 {
        match self {
            Self::Sum => left.wrapping_add(right),
            Self::Minimum => left.min(right),
            Self::Maximum => left.max(right),
        }
    }
}

/// One rank's end of a group of processes, such as an MPI communicator or a [`simulation`](super::simulate).
///
/// Every rank makes the same operations in the same order, from the thread that called the library. An operation
/// cannot fail and must not unwind, since the other ranks are inside it. Any buffer may be longer than 2³¹ bytes.
pub trait Communicator {
    /// This rank's number, from zero.
    fn rank(&self) -> usize;

    /// How many ranks there are.
    fn size(&self) -> usize;

    /// Replaces each of `values` by its reduction over all ranks, which all give as many.
    fn all_reduce(&self, values: &mut [i64], reduction: Reduction);

    /// Replaces each of `values` by its sum over the lower ranks: zero on rank 0.
    fn exclusive_scan(&self, values: &mut [i64]);

    /// Copies `root`'s `bytes` to all ranks, which all give as many.
    fn broadcast(&self, root: usize, bytes: &mut [u8]);

    /// Sends a number to each of the other ranks named in `notices`, once at most, and calls `receive` with the sender
    /// and number of each notice for this rank, in any order. No rank knows beforehand who will write to it.
    fn announce(&self, notices: &[(usize, u64)], receive: &mut dyn FnMut(usize, u64));

    /// Sends each of `sends` to its rank, and fills each of `receives` from its rank.
    ///
    /// Both ends know each message's length, which is not zero. Neither list names this rank, or another twice.
    fn transfer(&self, sends: &[(usize, &[u8])], receives: &mut [(usize, &mut [u8])]);
}
