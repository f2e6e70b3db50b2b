//! Pictures of a mesh by its elements.

use super::color::{Color, part_colors};
use super::figure::{Figure, counted};
use super::mosaic::Mosaic;
use super::network::{self, partition_caption};
use super::projection::Projection;
use super::surface::Surface;
use crate::io::{GraphFile, PlacedMesh};
use crate::metrics::renumber;
use crate::runtime::{self, Array};
use crate::{Graph, Options, Result};

/// Draws the mesh of `file`: its elements, or the surface of a solid. A file without a mesh of faces or cells is
/// drawn as by [`graph`](super::graph) or [`partition`](super::partition).
///
/// `partition` is a number of parts and the part of each vertex of the file's graph. Each element is filled by its
/// part, which [`element_parts_from_nodes`](crate::element_parts_from_nodes) gives when the vertices are the nodes.
///
/// # Errors
/// Those of [`partition`](super::partition).
pub fn mesh(file: &GraphFile, partition: Option<(usize, &[u32])>, options: &Options) -> Result<Figure> {
    let (graph, points) = (file.graph()?, file.coordinates.as_ref());
    let Some(mesh) = runtime::catch(|| Ok(PlacedMesh::of(file)))?.filter(|mesh| mesh.dimension() >= 2) else {
        return match partition {
            Some((parts, labels)) => network::partition(&graph, points, parts, labels, options),
            None => network::graph(&graph, points, options),
        };
    };
    runtime::run(options, graph.size(), || {
        let (elements, nodes) = (mesh.mesh.element_count(), mesh.mesh.node_count());
        let mut caption =
            counted(elements as u64, "element", "elements") + ", " + &counted(nodes as u64, "node", "nodes");
        let colors = match partition {
            Some((parts, labels)) => {
                caption += &partition_caption(&graph, parts, labels, options)?;
                element_colors(&mesh, &graph, labels, &mesh.element_parts(parts, labels, options)?)
            }
            None => Array::filled(elements, Color::PLAIN.towards(Color::WHITE, 0.45)),
        };
        let mosaic = Mosaic { projection: Projection::of(mesh.nodes), surface: Surface::of(&mesh), colors };
        Ok(Figure::new(vec![mosaic.panel(caption)]))
    })
}

/// Each part has the colour that it has in a picture of the graph, whose vertices have `labels`.
fn element_colors(mesh: &PlacedMesh, graph: &Graph, labels: &[u32], element_parts: &[u32]) -> Array<Color> {
    let (used, ranks) = renumber(labels);
    let palette = part_colors(graph, used, &ranks);
    let vertex_like = |element: usize| {
        if mesh.is_dual {
            return element;
        }
        let nodes = mesh.mesh.nodes_of(element);
        *nodes.iter().find(|&&node| labels[node as usize] == element_parts[element]).unwrap_or(&nodes[0]) as usize
    };
    (0..element_parts.len()).map(|element| palette[ranks[vertex_like(element)] as usize]).collect()
}
