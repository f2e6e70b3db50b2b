//! Typed collective operations, through which a failure on one rank reaches all.
//!
//! Every operation of the communicator follows one and the same small reduction, the *agreement*, with nothing that
//! can fail between the two. A rank that fails, wherever it does, unwinds to [`Ranks::run`] and joins that reduction
//! once from there. The others meet it at their next operation, hear its message, and unwind too.

use std::cell::Cell;

use bytemuck::Pod;

use super::communicator::{Communicator, Reduction};
use super::mail::{Mail, Route};
use crate::runtime::{self, Array, mix, parallel};
use crate::{Error, ErrorKind, Options, Result};

/// A failure's message is cut to this many bytes, so that hearing it needs no allocation.
const MESSAGE_LENGTH: usize = 1000;
/// The kinds of error, as they are numbered between ranks. The first stands for any other.
const KINDS: [ErrorKind; 10] = {
    use ErrorKind::*;
    [Internal, InvalidArgument, InvalidGraph, TooLarge, OutOfMemory, Cancelled, Callback, Unsupported, Io, Parse]
};

/// Gives every rank the error of the lowest rank that has one, with that rank's number before its message.
///
/// All ranks call this, for instance after checking arguments of their own.
///
/// # Errors
/// When `outcome` is an error on any rank.
pub fn agree<T>(communicator: &dyn Communicator, outcome: Result<T>) -> Result<T> {
    let rank = communicator.rank();
    let mut lowest = [if outcome.is_err() { rank as i64 } else { i64::MAX }];
    communicator.all_reduce(&mut lowest, Reduction::Minimum);
    if lowest == [i64::MAX] {
        return outcome;
    }
    let mut report = [0; 1 + MESSAGE_LENGTH];
    if let Err(error) = &outcome {
        use std::io::Write;
        report[0] = KINDS.iter().position(|&kind| kind == error.kind()).unwrap_or(0) as u8;
        // A message that does not fit is cut short.
        let _ = write!(&mut report[1..], "{error}");
    }
    communicator.broadcast(lowest[0] as usize, &mut report);
    let message = String::from_utf8_lossy(&report[1..]);
    Err(Error::new(KINDS[usize::from(report[0])], format!("rank {}: {}", lowest[0], message.trim_end_matches('\0'))))
}

/// The ranks of one call. Every method but `rank` and `size` is collective.
pub(crate) struct Ranks<'a> {
    communicator: &'a dyn Communicator,
    /// All ranks know of a failure, so there is nothing left to agree on.
    has_failed: Cell<bool>,
}

impl Ranks<'_> {
    /// Runs the `body` of a public function, as [`runtime::run`] does. If it fails on one rank, it fails alike on all.
    pub fn run<T>(
        communicator: &dyn Communicator,
        options: &Options,
        work: usize,
        body: impl FnOnce(&Ranks) -> Result<T>,
    ) -> Result<T> {
        let ranks = Ranks { communicator, has_failed: Cell::new(false) };
        let outcome = runtime::run(options, work, || body(&ranks));
        if ranks.has_failed.get() { outcome } else { agree(communicator, outcome) }
    }

    pub fn rank(&self) -> usize {
        self.communicator.rank()
    }

    pub fn size(&self) -> usize {
        self.communicator.size()
    }

    /// The communicator, for one operation, once no rank has failed.
    fn agreed(&self) -> &dyn Communicator {
        runtime::checkpoint();
        if let Err(error) = agree(self.communicator, Ok(())) {
            self.has_failed.set(true);
            runtime::resume(error);
        }
        self.communicator
    }

    pub fn reduce(&self, values: &mut [i64], reduction: Reduction) {
        self.agreed().all_reduce(values, reduction);
    }

    pub fn sum<const N: usize>(&self, mut values: [i64; N]) -> [i64; N] {
        self.reduce(&mut values, Reduction::Sum);
        values
    }

    pub fn maximum<const N: usize>(&self, mut values: [i64; N]) -> [i64; N] {
        self.reduce(&mut values, Reduction::Maximum);
        values
    }

    pub fn any(&self, holds: bool) -> bool {
        self.maximum([holds.into()]) == [1]
    }

    /// Replaces each of `values` by its sum over the lower ranks.
    pub fn scan(&self, values: &mut [i64]) {
        self.agreed().exclusive_scan(values);
    }

    /// Copies `root`'s `items` over everyone's, which are as many.
    pub fn broadcast<T: Pod>(&self, root: usize, items: &mut [T]) {
        self.agreed().broadcast(root, bytemuck::cast_slice_mut(items));
    }

    /// Refuses, on each rank where it differs from rank 0's, an argument that all must give alike. Each has a name and
    /// a value or a [`digest`].
    pub fn check_same(&self, arguments: &[(&str, u64)]) -> Result<()> {
        let mut first: Array<u64> = arguments.iter().map(|&(_, value)| value).collect();
        self.broadcast(0, &mut first);
        match arguments.iter().zip(&first).find(|((_, own), first)| own != *first) {
            Some(((name, _), _)) => Err(Error::argument(format!("{name} differs from rank 0's, but must be the same"))),
            None => Ok(()),
        }
    }

    /// The route by which the items that all ranks send along their `route`s arrive here.
    pub fn reverse(&self, route: &Route) -> Route {
        let (own, others): (Vec<_>, Vec<_>) = (route.stretches())
            .map(|(rank, stretch)| (rank, stretch.len() as u64))
            .partition(|&(rank, _)| rank == self.rank());
        let mut senders = Array::with_capacity(self.size());
        senders.extend(own);
        self.agreed().announce(&others, &mut |rank, count| senders.push((rank, count)));
        senders.sort_unstable();
        let mut reversed = Route::default();
        senders.iter().for_each(|&(rank, count)| reversed.add(rank, count as usize));
        reversed
    }

    /// Sends `items` along `outward`, and fills `room` by `inward`, which is its [`reverse`](Self::reverse).
    pub fn transfer<T: Pod>(&self, outward: &Route, items: &[T], inward: &Route, room: &mut [T]) {
        let bytes = |(rank, stretch)| (rank, bytemuck::cast_slice::<T, u8>(&items[stretch]));
        let mut sends: Array<(usize, &[u8])> = outward.stretches().map(bytes).collect();
        let rooms = parallel::split_lengths(room, inward.stretches().map(|(_, stretch)| stretch.len()));
        let mut receives: Array<(usize, &mut [u8])> =
            inward.stretches().zip(rooms).map(|((rank, _), room)| (rank, bytemuck::cast_slice_mut(room))).collect();
        let own = self.rank();
        if let Some((_, room)) = receives.iter_mut().find(|(rank, _)| *rank == own) {
            room.copy_from_slice(sends.iter().find(|(rank, _)| *rank == own).expect("the routes match").1);
        }
        sends.retain(|&(rank, _)| rank != own);
        receives.retain(|&(rank, _)| rank != own);
        self.agreed().transfer(&sends, &mut receives);
    }

    /// Like [`transfer`](Self::transfer), into a new array. To answer mail, item for item, swap the routes.
    pub fn send<T: Pod>(&self, outward: &Route, items: &[T], inward: &Route) -> Array<T> {
        let mut room = Array::zeroed(inward.item_count());
        self.transfer(outward, items, inward, &mut room);
        room
    }

    /// Delivers `mail`, and returns what came for this rank, in the order of the senders.
    pub fn exchange<T: Pod>(&self, mail: &Mail<T>) -> Mail<T> {
        let route = self.reverse(&mail.route);
        Mail { items: self.send(&mail.route, &mail.items, &route), route }
    }

    /// On `root`, all ranks' `items` in the order of the ranks. Elsewhere, nothing.
    pub fn gather<T: Pod>(&self, root: usize, items: &[T]) -> Array<T> {
        let mut outward = Route::default();
        outward.add(root, items.len());
        self.send(&outward, items, &self.reverse(&outward))
    }

    /// All ranks' `items`, in the order of the ranks.
    pub fn gather_on_all<T: Pod>(&self, items: &[T]) -> Array<T> {
        let mut all = self.gather(0, items);
        let [count] = self.sum([items.len() as i64]);
        all.resize(count as usize, T::zeroed());
        self.broadcast(0, &mut all);
        all
    }
}

/// One number that stands for many, for [`Ranks::check_same`].
pub(crate) fn digest(values: impl IntoIterator<Item = u64>) -> u64 {
    values.into_iter().fold(0, mix)
}
