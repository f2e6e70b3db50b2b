//! The bodies of the `sunder_read_` functions, which a lean build leaves out.

use std::ffi::c_char;

use super::arguments::{Base, Width, check_reserved, choice, count, part_count, size};
use super::file_format::format_of;
use super::handle::give;
use super::pointers::{self, Output};
use crate::capi::types::files::{SUNDER_DETECT, SUNDER_NO, SUNDER_YES, sunder_read_options};
use crate::capi::types::graph::{Names, sunder_graph};
use crate::io::{self, CoordinateSource, Identifiers, ReadOptions};
use crate::{Error, ErrorKind, Graph, Result};

pub(crate) unsafe fn read_graph(
    path: *const c_char,
    options: *const sunder_read_options,
    graph: *mut *mut sunder_graph,
) -> Result<()> {
    give(graph, || {
        let mut file = io::read_graph(pointers::path("path", path)?, &read_options(options)?)?;
        file.weigh_gaps_as_nothing();
        Ok(sunder_graph {
            graph: file.take_graph()?,
            notes: joined(&file.notes),
            names: names_of(&file.identifiers),
            coordinates: file.coordinates,
            mesh: file.mesh,
            vertex_weights: file.vertex_weights,
            constraints: file.constraints,
            vertex_sizes: file.vertex_sizes,
        })
    })
}

pub(crate) unsafe fn read_coordinates(
    path: *const c_char,
    options: *const sunder_read_options,
    graph: *mut *mut sunder_graph,
) -> Result<()> {
    give(graph, || {
        let io::PointFile { coordinates, notes, identifiers } =
            io::read_coordinates(pointers::path("path", path)?, &read_options(options)?)?;
        let edgeless = Graph::from_edges(coordinates.point_count(), &[], None)?;
        let names = identifiers.as_ref().map(names_of).unwrap_or_default();
        Ok(sunder_graph { notes: joined(&notes), names, ..sunder_graph::new(edgeless, Some(coordinates)) })
    })
}

fn names_of(identifiers: &Identifiers) -> Names {
    let mut names = Names::default();
    for vertex in (0..identifiers.vertex_count()).take_while(|_| identifiers.are_names()) {
        names.starts.push(names.text.len());
        names.text.extend(identifiers.get(vertex).bytes().chain([0]));
    }
    names
}

fn joined(notes: &[String]) -> std::ffi::CString {
    std::ffi::CString::new(notes.join("\n").replace('\0', " ")).unwrap_or_default()
}

pub(crate) unsafe fn read_labels<I: Width>(path: *const c_char, n: I, base: i32, part: *mut I) -> Result<()> {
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

pub(crate) unsafe fn read_target_fractions(
    path: *const c_char,
    k: i64,
    constraints: i32,
    fractions: *mut f64,
) -> Result<()> {
    let (path, parts, constraints) =
        (pointers::path("path", path)?, part_count(k)?, count("constraints", constraints)?);
    let shares = io::read_target_fractions(path, parts, constraints)?.values;
    Output::required("fractions", fractions, shares.len())?.write(shares);
    Ok(())
}

unsafe fn read_options<'a>(options: *const sunder_read_options) -> Result<ReadOptions<'a>> {
    let defaults = ReadOptions::default();
    let Some(given) = pointers::optional_reference("options", options)? else { return Ok(defaults) };
    check_reserved("options", 0, &given.reserved)?;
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
        exact_common_nodes: given.exact_common_nodes != 0,
        header: answer("header", given.header)?,
        zero_based: answer("zero_based", given.zero_based)?,
        named_vertices: given.named_vertices != 0,
        expansion_limit: unless_zero("expansion_limit", given.expansion_limit)?,
        threads: count("threads", given.threads)?,
    })
}
