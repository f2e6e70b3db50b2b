//! The readers' entry points: tell the format, call its parser, and find the coordinates.

use std::path::{Path, PathBuf};

use super::archive::{self, Archive};
use super::decode::{decompress, load, plain_text};
use super::expansion::Allowance;
use super::meshes::{medit, vtk};
use super::text::{Lines, file_error};
use super::{
    CoordinateSource, Format, GraphFile, PointFile, ReadOptions, WeightFile, dimacs, foreign, gmsh, matlab,
    matrix_market, metis, npz, rutherford_boeing, scotch, tables,
};
use crate::runtime::{self, Array};
use crate::{ErrorKind, Result};

/// What follows a graph's name, with or without its extension, in the name of its coordinates.
const COORDINATE_ENDINGS: [&str; 6] = ["_coord.mtx", ".xyz", ".xy", ".coords", ".coord", ".co"];

/// Reads the graph in a file of any [`Format`], or in a tar or zip archive of one, with its weights and coordinates.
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
                if let Some(found) = find_coordinates(path) {
                    let outcome = attach_coordinates(&mut file, &found, options);
                    note_unused_coordinates(&mut file, outcome)?;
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
    runtime::catch(|| {
        with_text(load(path)?, &path.to_string_lossy(), options, |lines| tables::parse_labels(lines, options))
    })
    .map(Array::into_vec)
}

/// Like [`read_labels`], for a file's content.
///
/// # Errors
/// When a line holds anything but a label.
pub fn parse_labels(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Vec<u32>> {
    runtime::catch(|| with_text(Array::from_slice(bytes), name, options, |lines| tables::parse_labels(lines, options)))
        .map(Array::into_vec)
}

/// Reads a table of finite numbers of either sign, such as vertex weights or fixed parts.
///
/// # Errors
/// When the file cannot be read, or is broken or ambiguous.
pub fn read_weights(path: impl AsRef<Path>, options: &ReadOptions) -> Result<WeightFile> {
    let path = path.as_ref();
    runtime::catch(|| {
        with_text(load(path)?, &path.to_string_lossy(), options, |lines| tables::parse_weights(lines, options))
    })
}

/// Parses a file that can only be text, gzipped or not.
pub(super) fn with_text<T>(
    bytes: Array<u8>,
    name: &str,
    options: &ReadOptions,
    parse: impl FnOnce(Lines) -> Result<T>,
) -> Result<T> {
    let allowance = Allowance::new(&bytes, options);
    with_lines(decompress(bytes, name, &allowance)?, name, parse)
}

fn with_lines<T>(bytes: Array<u8>, name: &str, parse: impl FnOnce(Lines) -> Result<T>) -> Result<T> {
    foreign::refuse_binary(&bytes, name)?;
    let text = plain_text(bytes);
    if text.iter().take(1024).any(|&byte| byte == 0) {
        // Some formats have a header of text above binary data.
        foreign::refuse_text(Lines::new(&text, name))?;
        return Err(file_error(
            name,
            "this is neither text in UTF-8, UTF-16 or a code page, nor a known binary format",
        ));
    }
    parse(Lines::new(&text, name))
}

fn graph_of(bytes: Array<u8>, name: &str, options: &ReadOptions) -> Result<GraphFile> {
    let allowance = Allowance::new(&bytes, options);
    let bytes = decompress(bytes, name, &allowance)?;
    let mut file = if archive::is_tar(&bytes) || archive::is_zip(&bytes) {
        graph_of_archive(bytes, name, &allowance, options)?
    } else {
        graph_of_content(bytes, name, &allowance, options)?
    };
    if options.coordinates == CoordinateSource::Skip {
        file.coordinates = None;
    }
    if options.use_values && file.values().is_none() && !file.col_idx().is_empty() {
        file.notes.push(format!("{name}: no values were found to use, so every edge weighs one"));
    }
    Ok(file)
}

/// Reads SciPy's arrays, or else the archive's main member and any coordinates beside that.
fn graph_of_archive(bytes: Array<u8>, name: &str, allowance: &Allowance, options: &ReadOptions) -> Result<GraphFile> {
    let archive = Archive::open(&bytes, name)?;
    foreign::refuse_workbook(&archive)?;
    if options.format.map_or(npz::holds_arrays(&archive), |format| format == Format::Npz) {
        return npz::parse_graph(&archive, allowance, options);
    }
    let unpack = |member| {
        let name = archive.name_of(member);
        decompress(archive.extract(member, allowance)?, &name, allowance).map(|content| (content, name))
    };
    let main = archive.main_member()?;
    let (content, main_name) = unpack(main)?;
    let beside = COORDINATE_ENDINGS.iter().find_map(|ending| archive.find(&format!("{}{ending}", main.stem())));
    let points = beside.filter(|_| options.coordinates == CoordinateSource::Find).map(unpack);
    drop(bytes);

    let mut file = graph_of_content(content, &main_name, allowance, options)?;
    if let Some(points) = points.filter(|_| file.coordinates.is_none()) {
        let outcome = points
            .and_then(|(content, name)| file.attach(points_of_content(content, &name, allowance, options)?, &name));
        note_unused_coordinates(&mut file, outcome)?;
    }
    Ok(file)
}

fn graph_of_content(bytes: Array<u8>, name: &str, allowance: &Allowance, options: &ReadOptions) -> Result<GraphFile> {
    let is_matlab = matlab::has_header(&bytes);
    match options.format {
        Some(Format::Points) if is_matlab => {
            GraphFile::of_points(points_of_content(bytes, name, allowance, options)?, options)
        }
        None if is_matlab || Format::from_path(name) == Some(Format::Matlab) => {
            matlab::parse_graph(bytes, name, allowance, options)
        }
        Some(Format::Matlab) => matlab::parse_graph(bytes, name, allowance, options),
        None | Some(Format::Gmsh) if gmsh::is_binary(&bytes) => gmsh::parse_mesh(Lines::new(&bytes, name), options),
        None | Some(Format::Vtk) if vtk::is_binary(&bytes) => {
            vtk::parse_mesh(Lines::new(&bytes, name), allowance, options)
        }
        _ => with_lines(bytes, name, |lines| graph_of_text(lines, allowance, options)),
    }
}

/// The format that a text's own banner or header shows.
fn marked_format(lines: Lines) -> Option<Format> {
    type Test = fn(Lines) -> bool;
    const MARKS: &[(Test, Format)] = &[
        (matrix_market::has_banner, Format::MatrixMarket),
        (gmsh::has_banner, Format::Gmsh),
        (vtk::has_banner, Format::Vtk),
        (medit::has_banner, Format::Medit),
        (rutherford_boeing::has_header, Format::RutherfordBoeing),
        (scotch::has_header, Format::Scotch),
        (dimacs::has_header, Format::Dimacs),
        (dimacs::is_coordinates, Format::Points),
    ];
    MARKS.iter().find(|(shows, _)| shows(lines.head())).map(|&(_, format)| format)
}

fn graph_of_text(lines: Lines, allowance: &Allowance, options: &ReadOptions) -> Result<GraphFile> {
    let parse = |format| parse_text(lines, format, allowance, options);
    if let Some(format) = options.format.or_else(|| marked_format(lines)) {
        return parse(Some(format));
    }
    foreign::refuse_text(lines)?;
    let outcome = match Format::from_path(lines.name) {
        // Without their marks, these extensions are also found on METIS graphs and tables.
        named @ Some(Format::Npz | Format::RutherfordBoeing | Format::Scotch | Format::Dimacs) => {
            parse(named).or_else(|error| parse(None).map_err(|_| error))
        }
        named => parse(named),
    };
    if !matches!(outcome, Ok(GraphFile { format: Format::Metis | Format::Chaco | Format::MetisMesh, .. })) {
        foreign::refuse_hypergraph(lines)?;
    }
    outcome
}

/// Parses `lines` in the given format, or else as the METIS graph or table that they seem to be.
fn parse_text(lines: Lines, format: Option<Format>, allowance: &Allowance, options: &ReadOptions) -> Result<GraphFile> {
    let mut notes = Vec::new();
    let format = match format {
        Some(format) => format,
        // METIS's counts and symmetry leave no room for a table to pass as a graph by chance, unless it has no edges.
        None => match metis::parse_graph(lines, Format::Metis, options) {
            Err(error) if error.kind() == ErrorKind::Parse => {
                tables::table_format(lines, options, Some(&error), &mut notes)?
            }
            Ok(file) if file.col_idx().is_empty() => {
                tables::table_format(lines, options, None, &mut notes).unwrap_or(Format::Metis)
            }
            result => return result,
        },
    };
    let mut file = match format {
        Format::Metis | Format::Chaco => metis::parse_graph(lines, format, options),
        Format::MetisMesh if !medit::has_banner(lines) => metis::parse_mesh(lines, options),
        Format::MatrixMarket => matrix_market::parse_graph(lines, options),
        Format::EdgeList => tables::parse_edges(lines, options),
        Format::Adjacency => tables::parse_adjacency(lines, options),
        Format::Points => GraphFile::of_points(points_of_text(lines, options)?, options),
        Format::Gmsh => gmsh::parse_mesh(lines, options),
        Format::Vtk => vtk::parse_mesh(lines, allowance, options),
        Format::Medit | Format::MetisMesh => medit::parse_mesh(lines, options),
        Format::Matlab => Err(file_error(lines.name, "this is text, not a MATLAB file")),
        Format::Npz => Err(file_error(lines.name, "this is text, not an archive from scipy.sparse.save_npz")),
        Format::RutherfordBoeing => rutherford_boeing::parse_graph(lines, allowance, options),
        Format::Scotch => scotch::parse_graph(lines),
        Format::Dimacs => dimacs::parse_graph(lines, options),
    }?;
    file.notes.splice(..0, notes);
    Ok(file)
}

fn points_of(bytes: Array<u8>, name: &str, options: &ReadOptions) -> Result<PointFile> {
    let allowance = Allowance::new(&bytes, options);
    points_of_content(decompress(bytes, name, &allowance)?, name, &allowance, options)
}

fn points_of_content(bytes: Array<u8>, name: &str, allowance: &Allowance, options: &ReadOptions) -> Result<PointFile> {
    if matlab::has_header(&bytes) {
        return matlab::parse_points(bytes, name, allowance, options).map(PointFile::of);
    }
    with_lines(bytes, name, |lines| {
        if options.format != Some(Format::Points) {
            foreign::refuse_text(lines)?;
        }
        points_of_text(lines, options)
    })
}

fn points_of_text(lines: Lines, options: &ReadOptions) -> Result<PointFile> {
    if matrix_market::has_banner(lines) {
        matrix_market::parse_points(lines).map(PointFile::of)
    } else if dimacs::is_coordinates(lines) {
        dimacs::parse_coordinates(lines).map(PointFile::of)
    } else if scotch::is_geometry(lines) {
        scotch::parse_geometry(lines).map(PointFile::of)
    } else {
        tables::parse_points(lines, options)
    }
}

fn attach_coordinates(file: &mut GraphFile, path: &Path, options: &ReadOptions) -> Result<()> {
    let name = path.to_string_lossy();
    file.attach(points_of(load(path)?, &name, options)?, &name)?;
    file.coordinates_path = Some(path.to_owned());
    Ok(())
}

/// Nobody asked for coordinates that were merely found, so a fault in them is a note.
fn note_unused_coordinates(file: &mut GraphFile, outcome: Result<()>) -> Result<()> {
    match outcome {
        Err(error) if error.kind() != ErrorKind::OutOfMemory => {
            file.notes.push(format!("the coordinates beside the graph were not used: {error}"));
            Ok(())
        }
        outcome => outcome,
    }
}

fn find_coordinates(graph: &Path) -> Option<PathBuf> {
    let is_gzipped = graph.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    let whole = if is_gzipped { graph.with_extension("") } else { graph.to_owned() };
    let stems = [whole.with_extension(""), whole];
    let names = stems.iter().flat_map(|stem| {
        COORDINATE_ENDINGS.iter().flat_map(move |ending| ["", ".gz"].map(|gzip| (stem, ending, gzip)))
    });
    let mut candidates = names.map(|(stem, ending, gzip)| {
        let mut name = stem.clone().into_os_string();
        name.push(format!("{ending}{gzip}"));
        PathBuf::from(name)
    });
    candidates.find(|candidate| candidate != graph && candidate.is_file())
}
