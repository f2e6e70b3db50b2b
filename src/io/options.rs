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
    /// Two vertices on each line, by number or name, and perhaps a weight.
    EdgeList,
    /// A point on each line. Each is joined to its nearest neighbours.
    Points,
    /// A square table, whose entries that are not zero are edges.
    Adjacency,
    /// A square sparse matrix as `scipy.sparse.save_npz` writes it.
    Npz,
    /// A square Rutherford-Boeing or Harwell-Boeing matrix, assembled or elemental.
    RutherfordBoeing,
    /// A Scotch source graph.
    Scotch,
    /// A graph of the DIMACS challenges on shortest paths, flows and colouring, or of the PACE challenges.
    Dimacs,
    /// A VTK mesh, legacy or XML, as text or binary.
    Vtk,
    /// A Medit mesh, as text.
    Medit,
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
        ("vtk", Self::Vtk),
        ("medit", Self::Medit),
        ("edges", Self::EdgeList),
        ("points", Self::Points),
        ("adjacency", Self::Adjacency),
        ("npz", Self::Npz),
        ("rb", Self::RutherfordBoeing),
        ("scotch", Self::Scotch),
        ("dimacs", Self::Dimacs),
    ];

    /// The format that a file's extension stands for, if only one does. A final `.gz` is passed over.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let name = path.as_ref().file_name()?.to_string_lossy().to_ascii_lowercase();
        Some(match name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1 {
            "graph" | "metis" | "mgraph" => Self::Metis,
            "chaco" => Self::Chaco,
            "mesh" => Self::MetisMesh,
            "mtx" | "mm" => Self::MatrixMarket,
            "mat" => Self::Matlab,
            "msh" => Self::Gmsh,
            "vtk" | "vtu" | "vtp" => Self::Vtk,
            "edges" | "edgelist" | "el" => Self::EdgeList,
            "xyz" | "xy" | "coords" | "coord" | "points" | "pts" => Self::Points,
            "npz" => Self::Npz,
            "rb" | "hb" => Self::RutherfordBoeing,
            "grf" => Self::Scotch,
            "gr" | "dimacs" => Self::Dimacs,
            // The Harwell-Boeing collection names each file by its type.
            "rua" | "rsa" | "rza" | "rra" | "cua" | "csa" | "cha" | "pua" | "psa" | "iua" | "isa" | "rue" | "rse"
            | "pue" | "pse" => Self::RutherfordBoeing,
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

/// Where a graph's coordinates come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CoordinateSource<'a> {
    /// The graph's own file, else a file beside it: `NAME.xyz`, `.xy`, `.coords`, `.coord`, `.co` or `NAME_coord.mtx`.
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
    /// Meshes: make a vertex of each element, at its centre, instead of each node.
    pub dual: bool,
    /// Dual graphs: how many nodes two elements must share. `None` means a face, or one in a METIS mesh.
    pub common_nodes: Option<usize>,
    /// Dual graphs: as [`Options::exact_common_nodes`].
    pub exact_common_nodes: bool,
    /// Tables: whether a row of column names comes first. `None` goes by whether that row holds numbers.
    pub header: Option<bool>,
    /// Whether the file counts vertices from 0 instead of 1. `None` means only an edge list that names a vertex 0.
    pub zero_based: Option<bool>,
    /// Edge lists: take any text for a vertex's name, even a fraction or a lone word among numbers.
    pub named_vertices: bool,
    /// The most MiB that a compressed file may expand to. `None` means 256, plus 100 times the compressed size.
    pub expansion_limit: Option<usize>,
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
            dual: false,
            common_nodes: None,
            exact_common_nodes: false,
            header: None,
            zero_based: None,
            named_vertices: false,
            expansion_limit: None,
            threads: 0,
        }
    }
}

impl ReadOptions<'_> {
    /// The number of the first vertex, in a format that counts from one.
    pub(super) fn base(&self) -> u32 {
        u32::from(self.zero_based != Some(true))
    }

    /// The options for the library calls that parse a long text, or build a graph from points or elements.
    pub(super) fn call_options(&self) -> Options<'static> {
        Options { threads: self.threads, exact_common_nodes: self.exact_common_nodes, ..Options::default() }
    }
}
