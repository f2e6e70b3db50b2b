//! Gathers the elements of a file, and keeps those of the highest dimension: the others mark its boundaries.

use super::geometry::Geometry;
use super::kind::Kind;
use crate::graph::check_size;
use crate::io::text::file_error;
use crate::io::{CoordinateSource, Format, GraphFile, Identifiers, ReadOptions};
use crate::mesh::Mesh;
use crate::runtime::Array;
use crate::{Coordinates, Result};

#[derive(Default)]
pub(in crate::io) struct MeshBuilder {
    dimension: u8,
    kinds: Array<Kind>,
    /// Where each element ends in `nodes`.
    ends: Array<u32>,
    nodes: Array<u32>,
    /// What the file calls each element, where it calls them anything.
    tags: Array<u64>,
    /// As [`Geometry::faces`].
    pub(super) faces: Array<u32>,
    /// The nodes of the lines and faces that are not kept.
    left_out: Array<u32>,
}

impl MeshBuilder {
    /// Adds an element. Its nodes must be among the points that [`finish`](Self::finish) gets.
    pub fn push(&mut self, kind: Kind, tag: Option<u64>, nodes: &[u32]) {
        let dimension = kind.shape.dimension();
        if dimension > self.dimension {
            self.dimension = dimension;
            self.left_out.extend_from_slice(&self.nodes);
            self.kinds.clear();
            self.tags.clear();
            self.ends.clear();
            self.nodes.clear();
        }
        match dimension {
            0 => {}
            _ if dimension < self.dimension => self.left_out.extend_from_slice(nodes),
            _ => {
                self.nodes.extend_from_slice(nodes);
                self.ends.push(self.nodes.len() as u32);
                self.kinds.push(kind);
                self.tags.extend(tag);
            }
        }
    }

    /// Whether the element that was kept last is this one.
    pub fn ends_with(&self, kind: Kind, nodes: &[u32]) -> bool {
        self.kinds.last() == Some(&kind) && self.nodes.ends_with(nodes)
    }

    /// The graph that `options` ask for, given three coordinates for each node.
    pub fn finish(self, format: Format, points: Array<f64>, name: &str, options: &ReadOptions) -> Result<GraphFile> {
        if self.dimension == 0 {
            return Err(file_error(name, "there are no lines, faces or cells: mesh the geometry before saving it"));
        }
        let node_count = points.len() / 3;
        check_size(node_count, 0)?;
        check_size(self.ends.len(), self.nodes.len())?;
        let stranded = self.stranded_nodes(node_count);
        // Cells that share more nodes than an edge has share a face.
        let order = self.kinds.iter().map(|kind| usize::from(kind.order)).fold(1, usize::max);
        let common_nodes = if self.dimension == 3 { order + 2 } else { self.dimension.into() };

        let axes = if points.chunks_exact(3).all(|point| point[2] == points[2]) { 2 } else { 3 };
        let values: Array<f64> = points.chunks_exact(3).flat_map(|point| &point[..axes]).copied().collect();
        let geometry = (options.coordinates != CoordinateSource::Skip).then(|| Geometry {
            kinds: self.kinds.into_vec(),
            faces: self.faces.into_vec(),
            nodes: Coordinates::from_parts(3, points),
        });
        let offsets: Array<u32> = [0].into_iter().chain(self.ends).collect();
        let mesh = Mesh::from_parts(node_count, offsets, self.nodes);
        let nodes = Coordinates::from_parts(axes, values);
        let mut file = GraphFile::of_mesh(format, mesh, Some(nodes), common_nodes, options)?;
        file.geometry = geometry;
        if options.dual && !self.tags.is_empty() {
            file.identifiers = Identifiers::numbered(&self.tags).unwrap_or(file.identifiers);
        }
        if stranded > 0 {
            file.notes.push(format!(
                "{name}: only the elements of dimension {} are used, and they lack {stranded} of the others' nodes",
                self.dimension
            ));
        }
        Ok(file)
    }

    /// How many nodes only left-out elements have. Those are then no mere boundary, but beams or shells.
    fn stranded_nodes(&self, node_count: usize) -> usize {
        let mut is_stranded = Array::filled(node_count, false);
        self.left_out.iter().for_each(|&node| is_stranded[node as usize] = true);
        self.nodes.iter().for_each(|&node| is_stranded[node as usize] = false);
        is_stranded.iter().filter(|&&is_stranded| is_stranded).count()
    }
}
