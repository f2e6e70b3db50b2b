//! The numbers of the file formats, and the settings of a reader.

use std::ffi::c_char;

/// Go by the file's content and name.
pub const SUNDER_FORMAT_DETECT: i32 = 0;
/// A METIS graph.
pub const SUNDER_FORMAT_METIS: i32 = 1;
/// A Chaco graph.
pub const SUNDER_FORMAT_CHACO: i32 = 2;
/// A METIS element mesh.
pub const SUNDER_FORMAT_METIS_MESH: i32 = 3;
/// A square Matrix Market matrix.
pub const SUNDER_FORMAT_MATRIX_MARKET: i32 = 4;
/// A MATLAB file, version 5 to 7.3.
pub const SUNDER_FORMAT_MATLAB: i32 = 5;
/// A Gmsh mesh, version 2.2 or 4.1.
pub const SUNDER_FORMAT_GMSH: i32 = 6;
/// Two vertices on each line, by number or name, and perhaps a weight.
pub const SUNDER_FORMAT_EDGE_LIST: i32 = 7;
/// A point on each line. Each is joined to its nearest neighbours.
pub const SUNDER_FORMAT_POINTS: i32 = 8;
/// A square sparse matrix as `scipy.sparse.save_npz` writes it.
pub const SUNDER_FORMAT_NPZ: i32 = 9;
/// A square Rutherford-Boeing or Harwell-Boeing matrix.
pub const SUNDER_FORMAT_RUTHERFORD_BOEING: i32 = 10;
/// A Scotch source graph.
pub const SUNDER_FORMAT_SCOTCH: i32 = 11;
/// A DIMACS graph.
pub const SUNDER_FORMAT_DIMACS: i32 = 12;
/// A square table, whose entries that are not zero are edges.
pub const SUNDER_FORMAT_ADJACENCY: i32 = 13;
/// A VTK mesh, legacy or XML.
pub const SUNDER_FORMAT_VTK: i32 = 14;
/// A Medit mesh, as text.
pub const SUNDER_FORMAT_MEDIT: i32 = 15;

/// Let the reader tell from the file. This is zero, so pass `SUNDER_NO`, not `false`, to say no.
pub const SUNDER_DETECT: i32 = 0;
/// It is so.
pub const SUNDER_YES: i32 = 1;
/// It is not so.
pub const SUNDER_NO: i32 = 2;

/// The settings of a reader. All zeros, or a NULL pointer to them, means the defaults.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct sunder_read_options {
    /// The file of the coordinates. NULL looks in the graph's file, then for NAME.xyz, NAME_coord.mtx and the like.
    pub coordinates_path: *const c_char,
    /// MATLAB: the variable that holds the matrix, such as "Problem.A". NULL finds it by its shape.
    pub matrix_variable: *const c_char,
    /// MATLAB: the variable that holds the coordinates. NULL finds it by its shape.
    pub coordinates_variable: *const c_char,
    /// A `SUNDER_FORMAT_`.
    pub format: i32,
    /// If non-zero, look for no coordinates.
    pub skip_coordinates: i32,
    /// If non-zero, a matrix's values or an edge list's third column are edge weights. A METIS file's always are.
    pub use_values: i32,
    /// Points: how many nearest neighbours to join each to. Zero means five.
    pub neighbors: i32,
    /// Meshes: if non-zero, build the dual graph instead of the nodal one.
    pub dual: i32,
    /// Dual graphs: how many nodes two elements must share. Zero means a face, or one in METIS's meshes.
    pub common_nodes: i32,
    /// Tables: whether a row of column names comes first. `SUNDER_DETECT`, `SUNDER_YES` or `SUNDER_NO`.
    pub header: i32,
    /// Whether the file counts vertices from 0 instead of 1. `SUNDER_DETECT`, `SUNDER_YES` or `SUNDER_NO`.
    pub zero_based: i32,
    /// As in `sunder_options`.
    pub threads: i32,
    /// Room for later settings. Must be zero.
    pub reserved: [i32; 14],
    /// Edge lists: if non-zero, take any text for a vertex's name, even a fraction or a lone word among numbers.
    pub named_vertices: i32,
    /// The most MiB that a compressed file may expand to. Zero means 256, plus 100 times its size.
    pub expansion_limit: i32,
    /// As in `sunder_options`.
    pub exact_common_nodes: i32,
}
