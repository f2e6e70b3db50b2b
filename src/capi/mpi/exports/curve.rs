//! Partitioning points

use crate::capi::exports::curve::curve_of;
use crate::capi::mpi::call::{collective, shared_base, together};
use crate::capi::mpi::transport::Transport;
use crate::capi::support::arguments::{Base, Points, Width, part_count, size};
use crate::capi::support::pointers::Output;
use crate::capi::support::settings::Settings;
use crate::capi::types::options::sunder_options;
use crate::capi::types::status::sunder_status;
use crate::distributed;

/// Cuts the ranks' points, `n` on this one, into `k` intervals along a `SUNDER_CURVE_`, under the vertex weights and
/// target fractions in the options. It needs no graph. `part` receives a label for each of the rank's points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_part_sfc(
    comm: *const Transport,
    n: i32,
    dim: i32,
    coords: *const f64,
    k: i32,
    curve: i32,
    base: i32,
    options: *const sunder_options,
    part: *mut i32,
) -> sunder_status {
    part_sfc(comm, n, Points(dim, coords), k, curve, base, options, part)
}

/// `sunder_mpi_part_sfc` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_part_sfc_i64(
    comm: *const Transport,
    n: i64,
    dim: i32,
    coords: *const f64,
    k: i64,
    curve: i32,
    base: i32,
    options: *const sunder_options,
    part: *mut i64,
) -> sunder_status {
    part_sfc(comm, n, Points(dim, coords), k, curve, base, options, part)
}

unsafe fn part_sfc<I: Width>(
    comm: *const Transport,
    n: I,
    points: Points,
    k: I,
    curve: i32,
    base: i32,
    options: *const sunder_options,
    part: *mut I,
) -> sunder_status {
    collective(comm, |comm| {
        let (count, parts, curve, base, points, settings, part) = together(comm, || {
            let (count, parts, base) = (size("n", n)?, part_count(k)?, Base::new(base)?);
            let settings = Settings::with_arrays(options, count, Some(parts), base)?;
            let points = points.read(count, settings.layout)?;
            Ok((count, parts, curve_of(curve)?, base, points, settings, Output::required("part", part, count)?))
        })?;
        shared_base(comm, "base", count, base)?;
        let partition = distributed::part_sfc(comm, &points, parts, curve, &settings.options())?;
        part.write_indices(&partition.labels, base);
        Ok(partition.warning)
    })
}
