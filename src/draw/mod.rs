//! Pictures of graphs, meshes, partitions, curves and matrices, as PNG or SVG, with no system library or font.
//!
//! Each function gives a [`Figure`], which can be titled, encoded in memory or saved. A figure's size does not
//! grow with the graph: beyond some tens of thousands of edges it holds pixels instead of lines.
//!
//! ```
//! use sunder::{Coordinates, Graph, Layout, Options, draw};
//!
//! let square = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0]], None)?;
//! let corners = Coordinates::new(2, vec![0.0, 0.0, 1.0, 0.0, 1.0, 1.0, 0.0, 1.0], Layout::ByVertex)?;
//! let figure = draw::partition(&square, Some(&corners), 2, &[0, 0, 1, 1], &Options::default())?;
//! let svg = figure.with_title("A square").encode(draw::Format::Svg)?;
//! assert!(svg.starts_with(b"<svg"));
//! # Ok::<(), sunder::Error>(())
//! ```

mod color;
mod depth_buffer;
mod figure;
mod layout;
mod mesh;
mod mosaic;
mod network;
mod png;
mod projection;
mod scene;
mod spy;
mod surface;
mod svg;
mod wireframe;

pub use figure::{Figure, Format};
pub use mesh::mesh;
pub use network::{curve, graph, partition};
pub use spy::{reordering, spy, spy_factor};
