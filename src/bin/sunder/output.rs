//! The files that a command writes.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use sunder::draw::{self, Figure};
use sunder::io::{self, Format, GraphFile};
use sunder::{Coordinates, Error, Graph, Options, Result};

use crate::faults::fault;
use crate::mesh_output::{self, is_mesh, is_other_mesh};
use crate::progress::waiting;

const LOSES_WEIGHTS: &str = "this format leaves out weights or sizes; a .graph file keeps them all";

/// The flags that ask for a picture.
#[derive(Args)]
pub struct Plot {
    /// Draw the result in a .png or .svg file
    #[arg(long, value_name = "FILE", value_parser = picture_path)]
    pub plot: Option<PathBuf>,
    /// The picture's title
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}

impl Plot {
    pub fn is_wanted(&self) -> bool {
        self.plot.is_some()
    }

    /// Draws and saves the figure, if one was asked for.
    pub fn save(&self, default_title: &str, figure: impl FnOnce() -> Result<Figure>) -> Result<()> {
        self.plot.as_ref().map_or(Ok(()), |path| self.save_at(path, default_title, figure))
    }

    pub fn save_at(&self, path: &Path, default_title: &str, figure: impl FnOnce() -> Result<Figure>) -> Result<()> {
        waiting("drawing", || figure()?.with_title(self.title.as_deref().unwrap_or(default_title)).save(path))
    }
}

pub fn picture_path(text: &str) -> Result<PathBuf, &'static str> {
    draw::Format::from_path(text).map(|_| text.into()).ok_or("the name must end in .png or .svg")
}

/// The last component of `path`, for a title or a table.
pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// Whether `path` ends in `extension`, in either case.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// Whether `path` names a file for ParaView.
pub fn is_vtk(path: &Path) -> bool {
    let name = file_name(path).to_ascii_lowercase();
    name.ends_with(".vtk") || name.ends_with(".vtk.gz")
}

/// The points that the file at `path` cannot do without.
pub fn points_for<'a>(path: &Path, points: Option<&'a Coordinates<'a>>) -> Result<&'a Coordinates<'a>> {
    points.ok_or_else(|| fault(path, "this file needs coordinates, and none were found: name a file with --coords"))
}

/// The flags of the commands that write a graph.
#[derive(Args)]
#[command(group = ArgGroup::new("files").args(["output", "coords_output", "plot"]).required(true).multiple(true))]
pub struct GraphOutput {
    /// Write the graph as the name's ending says: .graph (METIS), .mtx, .edges, .vtk, .vtu or .msh, and then perhaps .gz
    #[arg(short, long, value_name = "FILE", value_parser = graph_path)]
    output: Option<PathBuf>,
    /// Write the coordinates, a point to a line; as NAME.xyz beside the graph, they are found without a flag
    #[arg(long, value_name = "FILE")]
    coords_output: Option<PathBuf>,
    #[command(flatten)]
    plot: Plot,
}

fn graph_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    match Format::from_path(&path) {
        Some(Format::Metis | Format::MatrixMarket | Format::EdgeList) => Ok(path),
        _ if is_mesh(&path) || path.extension().is_none() => Ok(path),
        _ => Err("the name must end in .graph, .mtx, .edges, .vtk, .vtu or .msh, and then perhaps .gz"),
    }
}

impl GraphOutput {
    pub fn paths(&self) -> [&Option<PathBuf>; 3] {
        [&self.output, &self.coords_output, &self.plot.plot]
    }

    pub fn wants_coordinates(&self) -> bool {
        self.coords_output.is_some() || self.plot.is_wanted() || self.output.as_deref().is_some_and(is_mesh)
    }

    /// Writes the files, and gives a warning when the format loses something. `source` is the file that `graph` came
    /// from, if any.
    pub fn write(
        &self,
        title: &str,
        source: Option<&GraphFile>,
        graph: &Graph,
        points: Option<&Coordinates>,
        options: &Options,
    ) -> Result<Option<String>> {
        let mesh_path = self.output.as_ref().filter(|path| is_mesh(path));
        mesh_path.into_iter().chain(&self.coords_output).try_for_each(|path| points_for(path, points).map(drop))?;
        match (mesh_path, source) {
            (Some(path), Some(file)) => io::check_mesh_output(path, file)?,
            (Some(path), None) if !is_vtk(path) => {
                return Err(fault(path, "a generated graph has no cells: write .vtk"));
            }
            _ => {}
        }
        self.plot.save(title, || match source {
            Some(file) => draw::mesh(file, None, options),
            None => draw::graph(graph, points, options),
        })?;
        if let (Some(path), Some(points)) = (&self.coords_output, points) {
            unless_closed(waiting("writing", || io::write_coordinates(path, points)))?;
        }

        let Some(path) = &self.output else { return Ok(None) };
        let has_vertex_data = options.vertex_weights.or(options.vertex_sizes).is_some();
        let is_weighted = has_vertex_data || graph.edge_weights().is_some();
        if let (Some(_), Some(file)) = (mesh_path, source) {
            return Ok(mesh_output::write(path, file, None, options)?.or(is_weighted.then(|| LOSES_WEIGHTS.into())));
        }
        let (written, is_lossy) = waiting("writing", || match (Format::from_path(path), points) {
            (Some(Format::MatrixMarket), _) => (io::write_matrix_market(path, graph), has_vertex_data),
            (Some(Format::EdgeList), _) => (io::write_edge_list(path, graph), has_vertex_data),
            (_, Some(points)) if is_vtk(path) => (io::write_vtk(path, graph, points, None), is_weighted),
            _ => (io::write_metis(path, graph, options), false),
        });
        unless_closed(written)?;
        let hides_weights = graph.edge_weights().is_some() && Format::from_path(path) == Some(Format::MatrixMarket);
        Ok(is_lossy
            .then_some(LOSES_WEIGHTS)
            .or(hides_weights.then_some("the edge weights are this matrix's values: read it with --use-values"))
            .map(str::to_owned))
    }
}

/// Passes over the failure of a write to a pipe whose reader has seen enough.
pub fn unless_closed(written: Result<()>) -> Result<()> {
    let is_closed = |error: &Error| error.io_kind() == Some(std::io::ErrorKind::BrokenPipe);
    written.or_else(|error| if is_closed(&error) { Ok(()) } else { Err(error) })
}

pub fn write_bytes(path: &Path, bytes: &[u8]) -> Result<()> {
    unless_closed(io::replace_file(path, |file| file.write_all(bytes)))
}

/// Checks the name of a file for a result of one number to a line, or for ParaView.
pub fn result_path(text: &str) -> Result<PathBuf, &'static str> {
    if is_other_mesh(Path::new(text)) {
        return Err("meshes cannot be written in this format: name a .vtk, .vtu or .msh file, or one for numbers");
    }
    if picture_path(text).is_ok() { Err("this flag writes numbers: use --plot for a picture") } else { Ok(text.into()) }
}

/// Checks the name of a file for a position to a line.
pub fn positions_path(text: &str) -> Result<PathBuf, &'static str> {
    if is_mesh(Path::new(text)) || is_other_mesh(Path::new(text)) {
        Err("this flag writes a position on each line, not VTK or another mesh")
    } else {
        result_path(text)
    }
}
