//! Graphs that the library makes
//!
//! Generators and readers cannot know their sizes beforehand, so they give a `sunder_graph`: the only thing that
//! the library ever allocates for its caller. Ask for its sizes, copy it into arrays of your own, and free it.

use std::ffi::c_char;

use crate::capi::support::arguments::{Base, Width, in_layout};
use crate::capi::support::guard::guard;
use crate::capi::support::pointers::{self, Output};
use crate::capi::support::settings::Settings;
pub use crate::capi::types::graph::*;
use crate::capi::types::options::sunder_options;
use crate::capi::types::status::sunder_status;
use crate::mesh::Mesh;
use crate::{Coordinates, Error, Result};

/// Tells what `graph` holds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_graph_sizes(graph: *const sunder_graph, sizes: *mut sunder_sizes) -> sunder_status {
    guard(|| {
        let held = pointers::reference("graph", graph)?;
        Output::required("sizes", sizes, 1)?.write([sunder_sizes {
            n: held.graph.vertex_count() as i64,
            entries: held.graph.adjacency().len() as i64,
            dim: held.dimension() as i32,
            constraints: held.vertex_weights.as_ref().map_or(0, |_| held.constraints as i32),
            has_values: held.graph.edge_weights().is_some().into(),
            has_vertex_sizes: held.vertex_sizes.is_some().into(),
            reserved: [0; 4],
        }]);
        Ok(None)
    })
}

/// Copies `graph` into `row_ptr` (n + 1), `col_idx` and `values` (entries), `coords` (n * dim, in the options'
/// layout), `vertex_weights` (n * constraints) and `vertex_sizes` (n). Each is optional, and is left alone if the
/// graph has nothing for it. Rows are sorted, each edge is stored from both ends, and there is no diagonal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_graph_copy(
    graph: *const sunder_graph,
    base: i32,
    options: *const sunder_options,
    row_ptr: *mut i32,
    col_idx: *mut i32,
    values: *mut f64,
    coords: *mut f64,
    vertex_weights: *mut f64,
    vertex_sizes: *mut f64,
) -> sunder_status {
    copy(graph, base, options, row_ptr, col_idx, values, coords, vertex_weights, vertex_sizes)
}

/// `sunder_graph_copy` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_graph_copy_i64(
    graph: *const sunder_graph,
    base: i32,
    options: *const sunder_options,
    row_ptr: *mut i64,
    col_idx: *mut i64,
    values: *mut f64,
    coords: *mut f64,
    vertex_weights: *mut f64,
    vertex_sizes: *mut f64,
) -> sunder_status {
    copy(graph, base, options, row_ptr, col_idx, values, coords, vertex_weights, vertex_sizes)
}

/// Tells the size of the element mesh that `graph` was read from: `entries` is the length of `element_nodes`. It is an
/// error if the file was no mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_graph_mesh_sizes(
    graph: *const sunder_graph,
    elements: *mut i64,
    nodes: *mut i64,
    entries: *mut i64,
) -> sunder_status {
    guard(|| {
        let mesh = mesh_of(graph)?;
        let (elements, nodes) = (Output::required("elements", elements, 1)?, Output::required("nodes", nodes, 1)?);
        Output::required("entries", entries, 1)?.write([mesh.rows().1.len() as i64]);
        elements.write([mesh.element_count() as i64]);
        nodes.write([mesh.node_count() as i64]);
        Ok(None)
    })
}

/// Copies that mesh into `element_ptr` (elements + 1) and `element_nodes` (entries).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_graph_copy_mesh(
    graph: *const sunder_graph,
    base: i32,
    element_ptr: *mut i32,
    element_nodes: *mut i32,
) -> sunder_status {
    copy_mesh(graph, base, element_ptr, element_nodes)
}

/// `sunder_graph_copy_mesh` with 64-bit indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_graph_copy_mesh_i64(
    graph: *const sunder_graph,
    base: i32,
    element_ptr: *mut i64,
    element_nodes: *mut i64,
) -> sunder_status {
    copy_mesh(graph, base, element_ptr, element_nodes)
}

/// What the file of `graph` calls `vertex`, which counts from 0, in UTF-8. It lasts as long as `graph`. NULL when the
/// file simply counts its vertices, or there is no such vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_graph_vertex_name(graph: *const sunder_graph, vertex: i64) -> *const c_char {
    let name = pointers::reference("graph", graph).ok().and_then(|held| {
        let start = *held.names.starts.get(usize::try_from(vertex).ok()?)?;
        Some(held.names.text[start..].as_ptr().cast())
    });
    name.unwrap_or(std::ptr::null())
}

/// What the reader of `graph` assumed or passed over, as lines for the user, or "". It lasts as long as `graph`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_graph_notes(graph: *const sunder_graph) -> *const c_char {
    pointers::reference("graph", graph).map_or(c"", |held| &held.notes).as_ptr()
}

/// Frees `graph`, which may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sunder_graph_free(graph: *mut sunder_graph) {
    drop(pointers::reclaim(graph));
}

unsafe fn copy<I: Width>(
    graph: *const sunder_graph,
    base: i32,
    options: *const sunder_options,
    row_ptr: *mut I,
    col_idx: *mut I,
    values: *mut f64,
    coords: *mut f64,
    vertex_weights: *mut f64,
    vertex_sizes: *mut f64,
) -> sunder_status {
    guard(|| {
        let (held, base, settings) = (pointers::reference("graph", graph)?, Base::new(base)?, Settings::new(options)?);
        let (offsets, adjacency) = (held.graph.offsets(), held.graph.adjacency());
        let row_ptr = Output::optional("row_ptr", row_ptr, offsets.len())?;
        let col_idx = Output::optional("col_idx", col_idx, adjacency.len())?;
        if row_ptr.is_wanted() {
            base.check_fits::<I>("entries", adjacency.len())?;
        }
        let points = held.coordinates.as_ref().map_or(&[][..], Coordinates::values);
        let coords = Output::optional("coords", coords, points.len())?;
        let [values, vertex_weights, vertex_sizes] = [
            ("values", values, held.graph.edge_weights()),
            ("vertex_weights", vertex_weights, held.vertex_weights.as_deref()),
            ("vertex_sizes", vertex_sizes, held.vertex_sizes.as_deref()),
        ]
        .map(|(name, pointer, source)| {
            let source = source.unwrap_or_default();
            Output::optional(name, pointer, source.len()).map(|output| (output, source))
        });

        for (output, source) in [values?, vertex_weights?, vertex_sizes?] {
            output.write(source.iter().copied());
        }
        row_ptr.write_indices(offsets, base);
        col_idx.write_indices(adjacency, base);
        coords.write(in_layout(points, held.dimension(), settings.layout));
        Ok(None)
    })
}

unsafe fn mesh_of<'a>(graph: *const sunder_graph) -> Result<&'a Mesh<'static>> {
    pointers::reference("graph", graph)?.mesh.as_ref().ok_or_else(|| Error::argument("graph was not read from a mesh"))
}

unsafe fn copy_mesh<I: Width>(
    graph: *const sunder_graph,
    base: i32,
    element_ptr: *mut I,
    element_nodes: *mut I,
) -> sunder_status {
    guard(|| {
        let ((offsets, nodes), base) = (mesh_of(graph)?.rows(), Base::new(base)?);
        base.check_fits::<I>("entries", nodes.len())?;
        let element_ptr = Output::required("element_ptr", element_ptr, offsets.len())?;
        Output::required("element_nodes", element_nodes, nodes.len())?.write_indices(nodes, base);
        element_ptr.write_indices(offsets, base);
        Ok(None)
    })
}
