//! Meshes whose files say what their elements are and where their nodes lie: what Gmsh, VTK and Medit files share,
//! the readers of the last two, and the writers.

mod builder;
mod geometry;
mod gmsh_types;
mod kind;
pub(super) mod medit;
mod tokens;
mod translate;
pub(super) mod vtk;
mod vtk_types;
mod write;

pub(super) use builder::MeshBuilder;
pub(super) use geometry::Geometry;
#[cfg(feature = "draw")]
pub(crate) use geometry::PlacedMesh;
pub(super) use gmsh_types::gmsh_type;
pub(super) use kind::Kind;
pub use write::{MeshFormat, check_mesh_output, write_mesh};
