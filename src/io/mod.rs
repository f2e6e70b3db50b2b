//! Reading and writing graphs, meshes, matrices, points and labels.
//!
//! Every reader takes gzipped files, and text as editors and spreadsheets save it. A broken or ambiguous file gives
//! an error that names the file, the line and the cause. Every writer replaces its file atomically.
//!
//! ```
//! use sunder::io::{ReadOptions, parse_graph};
//!
//! let file = parse_graph(b"3 2\n2\n1 3\n2\n", "path.graph", &ReadOptions::default())?;
//! assert_eq!(file.graph()?.neighbors(1), [0, 2]);
//! # Ok::<(), sunder::Error>(())
//! ```

mod archive;
mod decode;
mod dimacs;
mod entries;
mod expansion;
mod foreign;
mod gmsh;
mod graph_file;
mod identifiers;
mod matlab;
mod matrix_market;
mod meshes;
mod metis;
mod npz;
mod number;
mod options;
mod pieces;
mod read;
mod replace;
mod rutherford_boeing;
mod scotch;
mod tables;
mod targets;
mod text;
mod typed_array;
mod vertex_files;
mod write;

pub use graph_file::{GraphFile, PointFile, WeightFile};
pub use identifiers::Identifiers;
#[cfg(feature = "draw")]
pub(crate) use meshes::PlacedMesh;
pub use meshes::{MeshFormat, check_mesh_output, write_mesh};
pub use options::{CoordinateSource, Format, ReadOptions};
pub use read::{parse_coordinates, parse_graph, parse_labels, read_coordinates, read_graph, read_labels, read_weights};
pub use replace::replace_file;
pub use targets::read_target_fractions;
pub use vertex_files::{VertexColumns, VertexFile, read_vertex_rows, write_vertex_rows};
pub use write::{
    write_coordinates, write_edge_list, write_labels, write_matrix_market, write_metis, write_positions, write_vtk,
};
