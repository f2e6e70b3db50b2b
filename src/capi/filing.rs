//! The bodies of the functions in `files`, which a lean build leaves out.

use std::ffi::c_char;

use super::arguments::{Base, Points, Width, choice, count, size};
use super::call::{Call, Csr};
use super::files::*;
use super::graph::{give, sunder_graph};
use super::options::{Settings, check_reserved, sunder_options};
use super::pointers::{self, Output};
use crate::graph::MAX_VERTICES;
use crate::io::{self, CoordinateSource, Format, ReadOptions};
use crate::{Error, ErrorKind, Graph, Result};

pub(super) unsafe fn read_graph(
    path: *const c_char,
    options: *const sunder_read_options,
    graph: *mut *mut sunder_graph,
) -> Result<()> {
    give(graph, || {
        let mut file = io::read_graph(pointers::path("path", path)?, &read_options(options)?)?;
        Ok(sunder_graph {
            graph: file.take_graph()?,
            notes: joined(&file.notes),
            coordinates: file.coordinates,
            vertex_weights: file.vertex_weights,
            constraints: file.constraints,
            vertex_sizes: file.vertex_sizes,
        })
    })
}

pub(super) unsafe fn read_coordinates(
    path: *const c_char,
    options: *const sunder_read_options,
    graph: *mut *mut sunder_graph,
) -> Result<()> {
    give(graph, || {
        let io::PointFile { coordinates, notes } =
            io::read_coordinates(pointers::path("path", path)?, &read_options(options)?)?;
        let edgeless = Graph::from_edges(coordinates.point_count(), &[], None)?;
        Ok(sunder_graph { notes: joined(&notes), ..sunder_graph::new(edgeless, Some(coordinates)) })
    })
}

fn joined(notes: &[String]) -> std::ffi::CString {
    std::ffi::CString::new(notes.join("\n").replace('\0', " ")).unwrap_or_default()
}

pub(super) unsafe fn read_labels<I: Width>(path: *const c_char, n: I, base: i32, part: *mut I) -> Result<()> {
    let (path, vertices, base) = (pointers::path("path", path)?, size("n", n)?, Base::new(base)?);
    let part = Output::required("part", part, vertices)?;
    let labels = io::read_labels(path, &ReadOptions::default())?;
    if labels.len() != vertices {
        let message = format!("{}: there are {} labels, but n is {n}", path.display(), labels.len());
        return Err(Error::new(ErrorKind::Parse, message));
    }
    base.check_fits::<I>("parts", labels.iter().max().map_or(0, |&label| label as usize))?;
    part.write_indices(&labels, base);
    Ok(())
}

pub(super) unsafe fn write_graph<I: Width>(
    csr: Csr<I>,
    format: i32,
    options: *const sunder_options,
    path: *const c_char,
) -> Result<()> {
    let path = pointers::path("path", path)?;
    let format = format_of(format)?.or_else(|| Format::from_path(path));
    Call::new(csr, None, options)?.run(|graph, options| match format {
        Some(Format::Metis) => io::write_metis(path, graph, options),
        Some(Format::MatrixMarket) => io::write_matrix_market(path, graph),
        Some(Format::EdgeList) => io::write_edge_list(path, graph),
        _ => Err(Error::argument(format!(
            "{}: a graph is written as METIS (.graph), Matrix Market (.mtx) or an edge list (.edges)",
            path.display()
        ))),
    })
}

pub(super) unsafe fn write_vtk<I: Width>(
    csr: Csr<I>,
    points: Points,
    part: *const I,
    options: *const sunder_options,
    path: *const c_char,
) -> Result<()> {
    let (call, path) = (Call::new(csr, None, options)?, pointers::path("path", path)?);
    let coordinates = call.coordinates(points)?;
    let labels = (!part.is_null()).then(|| call.base.read("part", part, call.vertices, MAX_VERTICES)).transpose()?;
    call.run(|graph, _| io::write_vtk(path, graph, &coordinates, labels.as_deref()))
}

pub(super) unsafe fn write_coordinates(
    n: i64,
    points: Points,
    options: *const sunder_options,
    path: *const c_char,
) -> Result<()> {
    let coordinates = points.read(size("n", n)?, Settings::new(options)?.layout)?;
    io::write_coordinates(pointers::path("path", path)?, &coordinates)
}

pub(super) unsafe fn write_labels<I: Width>(n: I, part: *const I, base: i32, path: *const c_char) -> Result<()> {
    let labels = Base::new(base)?.read("part", part, size("n", n)?, MAX_VERTICES)?;
    io::write_labels(pointers::path("path", path)?, &labels)
}

pub(super) unsafe fn write_positions<I: Width>(n: I, perm: *const I, base: i32, path: *const c_char) -> Result<()> {
    let permutation = Base::new(base)?.read_permutation("perm", perm, size("n", n)?)?;
    io::write_positions(pointers::path("path", path)?, &permutation)
}

fn format_of(format: i32) -> Result<Option<Format>> {
    let formats = [
        (SUNDER_FORMAT_DETECT, None),
        (SUNDER_FORMAT_METIS, Some(Format::Metis)),
        (SUNDER_FORMAT_CHACO, Some(Format::Chaco)),
        (SUNDER_FORMAT_METIS_MESH, Some(Format::MetisMesh)),
        (SUNDER_FORMAT_MATRIX_MARKET, Some(Format::MatrixMarket)),
        (SUNDER_FORMAT_MATLAB, Some(Format::Matlab)),
        (SUNDER_FORMAT_GMSH, Some(Format::Gmsh)),
        (SUNDER_FORMAT_EDGE_LIST, Some(Format::EdgeList)),
        (SUNDER_FORMAT_POINTS, Some(Format::Points)),
    ];
    choice("format", format, "SUNDER_FORMAT_", &formats)
}

unsafe fn read_options<'a>(options: *const sunder_read_options) -> Result<ReadOptions<'a>> {
    let defaults = ReadOptions::default();
    let Some(given) = pointers::optional_reference("options", options)? else { return Ok(defaults) };
    check_reserved("options", &given.reserved)?;
    let answers = [(SUNDER_DETECT, None), (SUNDER_YES, Some(true)), (SUNDER_NO, Some(false))];
    let answer = |name, value| choice(name, value, "SUNDER_DETECT, SUNDER_YES or SUNDER_NO", &answers);
    let unless_zero = |name, value| count(name, value).map(|count| (count > 0).then_some(count));
    Ok(ReadOptions {
        format: format_of(given.format)?,
        coordinates: match (given.coordinates_path.is_null(), given.skip_coordinates != 0) {
            (true, false) => CoordinateSource::Find,
            (true, true) => CoordinateSource::Skip,
            (false, false) => CoordinateSource::File(pointers::path("coordinates_path", given.coordinates_path)?),
            (false, true) => return Err(Error::argument("coordinates_path and skip_coordinates are both set")),
        },
        use_values: given.use_values != 0,
        matrix_variable: pointers::optional_text("matrix_variable", given.matrix_variable)?,
        coordinates_variable: pointers::optional_text("coordinates_variable", given.coordinates_variable)?,
        neighbors: unless_zero("neighbors", given.neighbors)?.unwrap_or(defaults.neighbors),
        dual: given.dual != 0,
        common_nodes: unless_zero("common_nodes", given.common_nodes)?,
        header: answer("header", given.header)?,
        zero_based: answer("zero_based", given.zero_based)?,
        threads: count("threads", given.threads)?,
    })
}
