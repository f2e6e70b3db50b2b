//! The readers' entry points: tell the format, call its parser, and find the coordinates.

use std::path::{Path, PathBuf};

use super::decode::{decompress, load, plain_text};
use super::table::Table;
use super::text::{Lines, file_error};
use super::{
    CoordinateSource, Format, GraphFile, PointFile, ReadOptions, WeightFile, columns, gmsh, matlab, matrix_market,
    metis,
};
use crate::runtime::{self, Array};
use crate::{Coordinates, Error, ErrorKind, Result};

/// Reads the graph in a file of any [`Format`], with its weights and coordinates.
///
/// A coordinate file that is merely found beside the graph, and does not fit it, gives a note and no error.
///
/// # Errors
/// When a file cannot be read, or is broken or ambiguous.
pub fn read_graph(path: impl AsRef<Path>, options: &ReadOptions) -> Result<GraphFile> {
    let path = path.as_ref();
    runtime::catch(|| {
        let mut file = graph_of(load(path)?, &path.to_string_lossy(), options)?;
        match options.coordinates {
            CoordinateSource::File(named) => attach_coordinates(&mut file, named, options)?,
            CoordinateSource::Find if file.coordinates.is_none() => {
                match find_coordinates(path).map(|found| attach_coordinates(&mut file, &found, options)) {
                    Some(Err(error)) if error.kind() == ErrorKind::OutOfMemory => return Err(error),
                    Some(Err(error)) => {
                        file.notes.push(format!("the coordinates beside the graph were not used: {error}"))
                    }
                    _ => {}
                }
            }
            _ => {}
        }
        Ok(file)
    })
}

/// Like [`read_graph`], for a file's content. `name` hints at the format and appears in messages; nothing is opened.
///
/// # Errors
/// When the content is broken or ambiguous.
pub fn parse_graph(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<GraphFile> {
    runtime::catch(|| graph_of(Array::from_slice(bytes), name, options))
}

/// Reads points: a table with one on each row, a dense Matrix Market matrix or a MATLAB variable.
///
/// # Errors
/// When the file cannot be read, or is broken or ambiguous.
pub fn read_coordinates(path: impl AsRef<Path>, options: &ReadOptions) -> Result<PointFile> {
    let path = path.as_ref();
    runtime::catch(|| points_of(load(path)?, &path.to_string_lossy(), options))
}

/// Like [`read_coordinates`], for a file's content.
///
/// # Errors
/// When the content is broken or ambiguous.
pub fn parse_coordinates(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<PointFile> {
    runtime::catch(|| points_of(Array::from_slice(bytes), name, options))
}

/// Reads a whole number from each line, as it stands: a partition, or each vertex's position in an ordering.
///
/// # Errors
/// When the file cannot be read, or a line holds anything else.
pub fn read_labels(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Vec<u32>> {
    let path = path.as_ref();
    runtime::catch(|| with_lines(load(path)?, &path.to_string_lossy(), |lines| columns::parse_labels(lines, options)))
        .map(Array::into_vec)
}

/// Like [`read_labels`], for a file's content.
///
/// # Errors
/// When a line holds anything but a label.
pub fn parse_labels(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Vec<u32>> {
    runtime::catch(|| with_lines(Array::from_slice(bytes), name, |lines| columns::parse_labels(lines, options)))
        .map(Array::into_vec)
}

/// Reads a table of finite numbers of either sign, such as vertex weights or fixed parts.
///
/// # Errors
/// When the file cannot be read, or is broken or ambiguous.
pub fn read_weights(path: impl AsRef<Path>, options: &ReadOptions) -> Result<WeightFile> {
    let path = path.as_ref();
    runtime::catch(|| with_lines(load(path)?, &path.to_string_lossy(), |lines| columns::parse_weights(lines, options)))
}

fn with_lines<T>(bytes: Array<u8>, name: &str, parse: impl FnOnce(Lines) -> Result<T>) -> Result<T> {
    let text = plain_text(decompress(bytes, name)?);
    if text.iter().take(1024).any(|&byte| byte == 0) {
        return Err(file_error(
            name,
            "this is neither text in UTF-8, UTF-16 or a code page, nor a known binary format",
        ));
    }
    parse(Lines::new(&text, name))
}

fn graph_of(bytes: Array<u8>, name: &str, options: &ReadOptions) -> Result<GraphFile> {
    let bytes = decompress(bytes, name)?;
    let is_matlab = matlab::has_header(&bytes);
    let mut file = match options.format {
        Some(Format::Points) if is_matlab => {
            GraphFile::of_points(Format::Points, matlab::parse_points(bytes, name, options)?, options)?
        }
        None if is_matlab || Format::from_path(name) == Some(Format::Matlab) => {
            matlab::parse_graph(bytes, name, options)?
        }
        Some(Format::Matlab) => matlab::parse_graph(bytes, name, options)?,
        None | Some(Format::Gmsh) if gmsh::is_binary(&bytes) => gmsh::parse_mesh(Lines::new(&bytes, name), options)?,
        _ => with_lines(bytes, name, |lines| graph_of_text(lines, options))?,
    };
    if options.coordinates == CoordinateSource::Skip {
        file.coordinates = None;
    }
    if options.use_values && file.values().is_none() && !file.col_idx().is_empty() {
        file.notes.push(format!("{name}: no values were found to use, so every edge weighs one"));
    }
    Ok(file)
}

fn graph_of_text(lines: Lines, options: &ReadOptions) -> Result<GraphFile> {
    let marked = || {
        let banner = matrix_market::has_banner(lines).then_some(Format::MatrixMarket);
        banner.or_else(|| gmsh::has_banner(lines).then_some(Format::Gmsh)).or_else(|| Format::from_path(lines.name))
    };
    let format = match options.format.or_else(marked) {
        Some(format) => format,
        // METIS's counts and symmetry leave no room for a table to pass as a graph by chance, unless it has no edges.
        None => match metis::parse_graph(lines, Format::Metis, options) {
            Err(error) if error.kind() == ErrorKind::Parse => table_format(lines, options, Some(&error))?,
            Ok(file) if file.col_idx().is_empty() => table_format(lines, options, None).unwrap_or(Format::Metis),
            result => return result,
        },
    };
    match format {
        Format::Metis | Format::Chaco => metis::parse_graph(lines, format, options),
        Format::MetisMesh => metis::parse_mesh(lines, options),
        Format::MatrixMarket => matrix_market::parse_graph(lines, options),
        Format::EdgeList => columns::parse_edges(lines, options),
        Format::Points => {
            let mut notes = Vec::new();
            let mut file = GraphFile::of_points(format, points_of_text(lines, options, &mut notes)?, options)?;
            file.notes = notes;
            Ok(file)
        }
        Format::Gmsh => gmsh::parse_mesh(lines, options),
        Format::Matlab => Err(file_error(lines.name, "this is text, not a MATLAB file")),
    }
}

/// Tells edges from points in a file whose extension does not, given any error that it gave as a METIS graph.
fn table_format(lines: Lines, options: &ReadOptions, as_metis: Option<&Error>) -> Result<Format> {
    let name = Path::new(lines.name).file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let told =
        Table::parse(lines, options.header).and_then(|table| columns::format_of(&table)).map_err(
            |error| match as_metis.filter(|&other| *other != error && !name.contains(".csv") && !name.contains(".tsv"))
            {
                Some(other) => Error::new(error.kind(), format!("as a table, {error}; as a METIS graph, {other}")),
                None => error,
            },
        )?;
    let hints = [("edge", Format::EdgeList), ("point", Format::Points), ("coord", Format::Points)];
    told.or_else(|| hints.iter().find(|(word, _)| name.contains(word)).map(|&(_, format)| format)).ok_or_else(|| {
        file_error(lines.name, "its whole numbers may be edges or points: name the format, \"edges\" or \"points\"")
    })
}

fn points_of(bytes: Array<u8>, name: &str, options: &ReadOptions) -> Result<PointFile> {
    let (bytes, mut notes) = (decompress(bytes, name)?, Vec::new());
    let coordinates = if matlab::has_header(&bytes) {
        matlab::parse_points(bytes, name, options)?
    } else {
        with_lines(bytes, name, |lines| points_of_text(lines, options, &mut notes))?
    };
    Ok(PointFile { coordinates, notes })
}

fn points_of_text(lines: Lines, options: &ReadOptions, notes: &mut Vec<String>) -> Result<Coordinates<'static>> {
    if matrix_market::has_banner(lines) {
        matrix_market::parse_points(lines)
    } else {
        columns::parse_points(lines, options, notes)
    }
}

fn attach_coordinates(file: &mut GraphFile, path: &Path, options: &ReadOptions) -> Result<()> {
    let name = path.to_string_lossy();
    let PointFile { coordinates, notes } = points_of(load(path)?, &name, options)?;
    coordinates.check_count(file.vertex_count()).map_err(|error| file_error(&name, error))?;
    (file.coordinates, file.coordinates_path) = (Some(coordinates), Some(path.to_owned()));
    file.notes.extend(notes);
    Ok(())
}

fn find_coordinates(graph: &Path) -> Option<PathBuf> {
    let is_gzipped = graph.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    let whole = if is_gzipped { graph.with_extension("") } else { graph.to_owned() };
    let stems = [whole.with_extension(""), whole];
    let endings = ["_coord.mtx", ".xyz", ".xy", ".coords", ".coord"];
    let names = stems
        .iter()
        .flat_map(|stem| endings.iter().flat_map(move |ending| ["", ".gz"].map(|gzip| (stem, ending, gzip))));
    let mut candidates = names.map(|(stem, ending, gzip)| {
        let mut name = stem.clone().into_os_string();
        name.push(format!("{ending}{gzip}"));
        PathBuf::from(name)
    });
    candidates.find(|candidate| candidate != graph && candidate.is_file())
}
