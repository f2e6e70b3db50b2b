//! Fitting into a program that knows nothing of us: its floating-point settings, its thread-local data, its clocks,
//! and the cores that its OpenMP runtime and MPI launcher have dealt out.

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
mod core_set;
mod cores;
#[allow(unsafe_code)]
mod floats;
#[allow(unsafe_code)]
mod helper;
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
mod openmp;
#[allow(unsafe_code)]
mod processor_time;
mod ranks;
#[allow(unsafe_code)]
mod thread_data;

pub(super) use cores::{Cores, Placement};
pub(super) use floats::with_default_floats;
pub(crate) use floats::with_host_floats;
pub(super) use helper::Helper;
pub(super) use processor_time::processor_time;
pub(super) use thread_data::thread_data_size;

/// The positive number in an environment variable, or the first of a list of them.
pub(super) fn count_in(variable: &str) -> Option<usize> {
    let count: usize = std::env::var(variable).ok()?.split(',').next()?.trim().parse().ok()?;
    (count > 0).then_some(count)
}
