//! The settings of a reader.

use std::path::Path;
use std::str::FromStr;

use crate::{Error, Options, Result};

/// A kind of file that holds a graph, or something that gives one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A METIS graph.
    Metis,
    /// A Chaco graph: as METIS's, but the hundreds digit of the format code announces vertex numbers, not sizes.
    Chaco,
    /// A METIS element mesh.
    MetisMesh,
    /// A square Matrix Market matrix.
    MatrixMarket,
    /// A MATLAB file, version 5 to 7.3.
    Matlab,
    /// A Gmsh mesh, version 2.2 or 4.1, as text or binary.
    Gmsh,
    /// Two vertex numbers on each line, and perhaps a weight.
    EdgeList,
    /// A point on each line. Each is joined to its nearest neighbours.
    Points,
}

impl Format {
    /// Every format, with the name that [`FromStr`] takes.
    pub const NAMES: &[(&str, Self)] = &[
        ("metis", Self::Metis),
        ("chaco", Self::Chaco),
        ("mesh", Self::MetisMesh),
        ("mtx", Self::MatrixMarket),
        ("mat", Self::Matlab),
        ("gmsh", Self::Gmsh),
        ("edges", Self::EdgeList),
        ("points", Self::Points),
    ];

    /// The format that a file's extension stands for, if only one does. A final `.gz` is passed over.
    pub fn from_path(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
        Some(match name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1 {
            "graph" | "metis" | "mgraph" => Self::Metis,
            "chaco" => Self::Chaco,
            "mesh" => Self::MetisMesh,
            "mtx" | "mm" => Self::MatrixMarket,
            "mat" => Self::Matlab,
            "msh" => Self::Gmsh,
            "edges" | "edgelist" | "el" => Self::EdgeList,
            "xyz" | "xy" | "coords" | "coord" | "points" | "pts" => Self::Points,
            _ => return None,
        })
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, format)| format).ok_or_else(
            || {
                Error::argument(format!(
                    "the format {name:?} is none of {}",
                    Self::NAMES.iter().map(|&(known, _)| known).collect::<Vec<_>>().join(", ")
                ))
            },
        )
    }
}

/// Which graph of an element mesh to read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MeshGraph {
    /// A vertex for each node, joined to those that it shares an element with.
    #[default]
    Nodal,
    /// A vertex for each element, at its centre, joined to those that it shares enough nodes with.
    Dual,
}

/// Where a graph's coordinates come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CoordinateSource<'a> {
    /// The graph's own file, else a file beside it: `NAME.xyz`, `.xy`, `.coords`, `.coord` or `NAME_coord.mtx`.
    #[default]
    Find,
    /// Nowhere: they are not needed.
    Skip,
    /// This file.
    File(&'a Path),
}

/// The settings of a reader. Each format reads the ones that concern it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ReadOptions<'a> {
    /// The file's format. `None` goes by its content and name.
    pub format: Option<Format>,
    /// Where the coordinates come from.
    pub coordinates: CoordinateSource<'a>,
    /// Take the magnitudes of a matrix's values, or an edge list's third column, as edge weights.
    pub use_values: bool,
    /// MATLAB: the variable that holds the matrix, such as `Problem.A`. `None` finds it by its shape.
    pub matrix_variable: Option<&'a str>,
    /// MATLAB: the variable that holds the coordinates. `None` finds it by its shape.
    pub coordinates_variable: Option<&'a str>,
    /// Points: how many nearest neighbours to join each to. Five by default.
    pub neighbors: usize,
    /// Meshes: which graph to build.
    pub mesh_graph: MeshGraph,
    /// Dual graphs: how many nodes two elements must share. `None` means a face in a Gmsh mesh, one in a METIS mesh.
    pub common_nodes: Option<usize>,
    /// Tables: whether a row of column names comes first. `None` goes by whether that row holds numbers.
    pub header: Option<bool>,
    /// The number of the first vertex, 0 or 1. `None` means 1, or 0 in an edge list that names a vertex 0.
    pub index_base: Option<u32>,
    /// The most threads to use; see [`thread_count`](crate::thread_count) for the default, zero.
    pub threads: usize,
}

impl Default for ReadOptions<'_> {
    fn default() -> Self {
        Self {
            format: None,
            coordinates: CoordinateSource::Find,
            use_values: false,
            matrix_variable: None,
            coordinates_variable: None,
            neighbors: 5,
            mesh_graph: MeshGraph::Nodal,
            common_nodes: None,
            header: None,
            index_base: None,
            threads: 0,
        }
    }
}

impl ReadOptions<'_> {
    /// The options for the library calls that build a graph from points or elements.
    pub(super) fn call_options(&self) -> Options<'static> {
        Options { threads: self.threads, ..Options::default() }
    }
}
