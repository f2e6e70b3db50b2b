//! What every algorithm runs on: memory that can run out, threads, cancellation, profiles and seeded randomness.
//!
//! Running out of memory and being cancelled can happen anywhere, so they do not travel as `Result`s. They unwind,
//! silently, to the [`run`] that every public function wraps its work in, and become errors there.

mod array;
mod bin;
mod buckets;
mod call;
mod dormitory;
#[allow(unsafe_code)]
mod filling;
mod hints;
mod host;
pub(crate) mod parallel;
mod profile;
mod random;
mod relay;
mod rounds;
mod scratch;
mod shared;
#[allow(unsafe_code)]
mod team;
mod turns;

/// What [`dormitory`] is built of. tests/interleavings.rs builds it of loom's instead.
mod sync {
    pub(super) use std::sync::atomic::{AtomicU8, AtomicUsize, fence};
    pub(super) use std::sync::{Condvar, Mutex};
}

pub(crate) use array::Array;
#[cfg(feature = "io")]
pub(crate) use array::check_room;
pub(crate) use call::{advance, catch, checkpoint, resume, run, run_on_calling_thread};
pub use call::{profile, thread_count, with_threads};
pub(crate) use hints::{FETCHED_AHEAD, HUGE_PAGE, prefetch, prefetch_to_write, vectorized};
pub(crate) use host::with_host_floats;
pub use profile::Profile;
pub(crate) use profile::phase;
pub(crate) use random::{Random, mix, sample};
pub(crate) use shared::{Shared, SharedView};
