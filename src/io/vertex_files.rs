//! Files with a row for each vertex of a graph, which may carry the graph's own identifiers.

use std::io::Write;
use std::path::Path;

use super::decode::load;
use super::read::with_text;
use super::write::write_text;
use super::{Identifiers, ReadOptions, tables};
use crate::{Error, Result, runtime};

/// What a row holds for its vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VertexColumns {
    /// One whole number that is not negative: a part or a position.
    Label,
    /// Finite numbers of either sign, such as weights.
    Numbers,
}

/// A table with a row for each vertex, in the graph's order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct VertexFile {
    /// Vertex after vertex. A [gap](Identifiers::is_gap) that has no row has NaN.
    pub values: Vec<f64>,
    /// How many each vertex has.
    pub width: usize,
    /// Whether the rows were matched to the vertices by identifier, and not by their order.
    pub has_identifiers: bool,
    /// As [`GraphFile::notes`](super::GraphFile::notes).
    pub notes: Vec<String>,
}

/// Reads a row for each vertex of the graph that has these `identifiers`.
///
/// Rows such as `id,part` may stand in any order. Rows without identifiers go to the vertices in turn, and may include
/// a line for each gap that was closed.
///
/// # Errors
/// When the file cannot be read or is broken, or when a vertex has no row, has two, or is not in the graph.
pub fn read_vertex_rows(
    path: impl AsRef<Path>,
    identifiers: &Identifiers,
    columns: VertexColumns,
    options: &ReadOptions,
) -> Result<VertexFile> {
    let path = path.as_ref();
    let parse = |lines: super::text::Lines| tables::parse_vertex_rows(lines, identifiers, columns, options);
    runtime::catch(|| with_text(load(path)?, &path.to_string_lossy(), options, parse))
}

/// Writes each vertex's identifier and label as CSV, under the header `id,HEADING`.
///
/// A name that a spreadsheet would run as a formula gets a leading apostrophe, which [`read_vertex_rows`] takes off.
///
/// # Errors
/// When there is not a label for each vertex, or the file cannot be written.
pub fn write_vertex_rows(
    path: impl AsRef<Path>,
    identifiers: &Identifiers,
    heading: &str,
    labels: &[u32],
) -> Result<()> {
    Error::check_length("labels", labels.len(), identifiers.vertex_count())?;
    write_text(path.as_ref(), |out| {
        writeln!(out.0, "id,{}", tables::cell_for(heading))?;
        let mut rows = labels.iter().enumerate();
        rows.try_for_each(|(vertex, label)| writeln!(out.0, "{},{label}", tables::cell_for(&identifiers.get(vertex))))
    })
}
