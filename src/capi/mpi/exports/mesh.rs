//! Element meshes

use crate::capi::mpi::call::{Dealing, collective, together};
use crate::capi::mpi::transport::Transport;
use crate::capi::support::arguments::{Base, Width, count, size};
use crate::capi::support::call::offsets;
use crate::capi::support::pointers::{self, Output};
use crate::capi::support::settings::Settings;
use crate::capi::types::options::sunder_options;
use crate::capi::types::status::sunder_status;
use crate::graph::check_offsets;
use crate::{Error, ErrorKind, Result, distributed};

/// Builds the dual graph of a mesh, which joins elements that share `common_nodes` nodes, or all but one node of
/// either unless `exact_common_nodes` is set. `element_ptr` and `element_nodes` list the nodes of the rank's `elements`
/// by their global numbers, which need not be consecutive.
///
/// `row_ptr` and `col_idx` receive the rank's rows, sorted and in the mesh's base, as the other functions take them.
/// They come from C's `malloc`, and are the caller's to `free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_mesh_dual_graph(
    comm: *const Transport,
    elements: i32,
    element_ptr: *const i32,
    element_nodes: *const i32,
    common_nodes: i32,
    options: *const sunder_options,
    row_ptr: *mut *mut i32,
    col_idx: *mut *mut i32,
) -> sunder_status {
    dual_graph(comm, elements, element_ptr, element_nodes, common_nodes, options, row_ptr, col_idx)
}

/// `sunder_mpi_mesh_dual_graph` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_mesh_dual_graph_i64(
    comm: *const Transport,
    elements: i64,
    element_ptr: *const i64,
    element_nodes: *const i64,
    common_nodes: i32,
    options: *const sunder_options,
    row_ptr: *mut *mut i64,
    col_idx: *mut *mut i64,
) -> sunder_status {
    dual_graph(comm, elements, element_ptr, element_nodes, common_nodes, options, row_ptr, col_idx)
}

unsafe fn dual_graph<I: Width>(
    comm: *const Transport,
    elements: I,
    element_ptr: *const I,
    element_nodes: *const I,
    common_nodes: i32,
    options: *const sunder_options,
    row_ptr: *mut *mut I,
    col_idx: *mut *mut I,
) -> sunder_status {
    collective(comm, |comm| {
        let (starts, nodes, base, common, settings, outputs) = together(comm, || {
            let starts = offsets("element_ptr", element_ptr, size("elements", elements)?)?;
            let nodes = pointers::slice("element_nodes", element_nodes, check_offsets("element_ptr", starts)?)?;
            let outputs = [Output::required("row_ptr", row_ptr, 1)?, Output::required("col_idx", col_idx, 1)?];
            Ok((
                starts,
                nodes,
                Base::new(starts[0])?,
                count("common_nodes", common_nodes)?,
                Settings::new(options)?,
                outputs,
            ))
        })?;
        let base = Dealing::<I>::new(comm, "element_ptr", starts.len() - 1, base)?.base;
        // A rank without elements has no say in the base.
        let starts = if starts.len() > 1 { starts } else { &[] };
        let dual = distributed::dual_graph(comm, starts, nodes, common, &settings.options())?;
        let arrays = together(comm, || {
            base.check_fits::<I>("entries", dual.neighbors.len())?;
            Ok([Allocation::of(&dual.offsets, base)?, Allocation::of(&dual.neighbors, base)?])
        })?;
        outputs.into_iter().zip(arrays).for_each(|(output, array)| output.write([array.release()]));
        Ok(None)
    })
}

/// An array from C's `malloc`, which is freed unless it is handed over.
struct Allocation<I>(*mut I);

impl<I: Width> Allocation<I> {
    /// `indices` in `base`.
    unsafe fn of(indices: &[u64], base: Base) -> Result<Self> {
        let array = Self(libc::malloc(indices.len().max(1) * size_of::<I>()).cast());
        if array.0.is_null() {
            return Err(Error::new(ErrorKind::OutOfMemory, "out of memory"));
        }
        let room = Output::required("the new array", array.0, indices.len())?;
        room.write(indices.iter().map(|&index| I::narrow(index as i64 + base.first())));
        Ok(array)
    }

    fn release(self) -> *mut I {
        std::mem::ManuallyDrop::new(self).0
    }
}

impl<I> Drop for Allocation<I> {
    fn drop(&mut self) {
        // SAFETY: the pointer is null or from `malloc`, and no one else has it.
        unsafe { libc::free(self.0.cast()) };
    }
}
