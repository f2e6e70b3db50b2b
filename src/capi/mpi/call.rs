//! What the collective functions share: each rank checks its own arguments, and all go on only if all can.
//!
//! The library's functions agree on their own failures. Whatever else may fail must run inside [`together`].

use std::fmt::Display;

use super::transport::Transport;
use crate::capi::support::arguments::{Base, Width};
use crate::capi::support::call::Call;
use crate::capi::support::guard::guard;
use crate::capi::types::status::sunder_status;
use crate::distributed::{Communicator, DistributedGraph, Reduction, agree};
use crate::runtime::{self, Array};
use crate::{Error, ErrorKind, Result, Warning};

/// Guards the `body` of a collective function, which must begin with [`together`].
pub(super) unsafe fn collective(
    comm: *const Transport,
    body: impl FnOnce(&Transport) -> Result<Option<Warning>>,
) -> sunder_status {
    guard(|| (*comm).check_usable().and_then(|()| body(&*comm)))
}

/// Runs a `step` that does not communicate. If it fails or unwinds on any rank, all get that error.
pub(super) fn together<T>(comm: &Transport, step: impl FnOnce() -> Result<T>) -> Result<T> {
    agree(comm, runtime::catch(|| comm.check_room().and_then(|()| step())))
}

/// The base of the ranks that have items, which must be the same. This one has `count`, and its `base` goes by `name`.
pub(super) fn shared_base(comm: &Transport, name: impl Display, count: usize, base: Base) -> Result<Base> {
    let (own, size) = (base.first(), comm.size() as i64);
    // The lowest rank with items leads, or else rank 0.
    let mut lowest = [2 * (comm.rank() as i64 + if count > 0 { 0 } else { size }) + own];
    comm.all_reduce(&mut lowest, Reduction::Minimum);
    let (leader, first) = (lowest[0] / 2, lowest[0] % 2);
    together(comm, || {
        if count > 0 && own != first {
            return Err(Error::argument(format!("{name} is {own}, but is {first} on rank {leader}")));
        }
        Base::new(first)
    })
}

/// How the rows are dealt to the ranks.
pub(super) struct Dealing<I> {
    /// The base of the ranks that have rows.
    pub base: Base,
    /// Where each rank's rows start, in that base, and where the last one's end.
    starts: Array<I>,
}

impl<I: Width> Dealing<I> {
    /// The one in which this rank has `count` rows in `base`, which the array called `name` starts with.
    pub fn new(comm: &Transport, name: &str, count: usize, base: Base) -> Result<Self> {
        let base = shared_base(comm, format_args!("{name}[0], the base,"), count, base)?;
        let mut shares = together(comm, || Ok(Array::<i64>::zeroed(comm.size())))?;
        shares[comm.rank()] = count as i64;
        comm.all_reduce(&mut shares, Reduction::Sum);
        together(comm, || {
            let (first, total) = (base.first(), shares.iter().sum::<i64>());
            if total + first > I::MAX {
                let message = format!("{total} rows do not fit 32-bit indices: call the _i64 function");
                return Err(Error::new(ErrorKind::TooLarge, message));
            }
            let ends = shares.iter().scan(first, |end, share| {
                *end += share;
                Some(*end)
            });
            Ok(Self { base, starts: [first].into_iter().chain(ends).map(I::narrow).collect() })
        })
    }
}

/// The graph of the matrix whose rows on this rank `call` has.
pub(super) fn graph_of<I: Width>(comm: &Transport, call: &Call<I>) -> Result<DistributedGraph> {
    let Dealing { starts, .. } = Dealing::<I>::new(comm, "row_ptr", call.vertices, call.base)?;
    DistributedGraph::from_csr(comm, &starts, call.row_ptr, call.col_idx, call.values, &call.settings.options())
}
