//! What it takes to draw or write a mesh, beyond the lists of its elements' nodes.

use std::borrow::Cow;

use super::kind::Kind;
use crate::io::GraphFile;
use crate::mesh::{Mesh, Shape};
use crate::runtime::Array;
use crate::{Coordinates, Options, Result};

/// What a mesh's file says of its elements and nodes.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::io) struct Geometry {
    pub(super) kinds: Vec<Kind>,
    /// The faces of each polyhedron in turn: their number, then each one's number of corners and those corners.
    pub(super) faces: Vec<u32>,
    /// In three dimensions, even when the mesh is flat.
    pub(super) nodes: Coordinates<'static>,
}

/// A mesh of which every element's kind and every node's place is known.
pub(crate) struct PlacedMesh<'a> {
    pub mesh: Cow<'a, Mesh<'static>>,
    pub nodes: &'a Coordinates<'a>,
    /// Whether the graph's vertices are the elements, and not the nodes.
    pub is_dual: bool,
    kinds: Cow<'a, [Kind]>,
    faces: &'a [u32],
}

pub(super) struct Element<'a> {
    pub kind: Kind,
    pub nodes: &'a [u32],
    /// Of a polyhedron, as in [`Geometry::faces`]; otherwise empty.
    pub faces: &'a [u32],
}

impl<'a> PlacedMesh<'a> {
    /// The mesh of `file`, if enough is known of it.
    pub fn of(file: &'a GraphFile) -> Option<Self> {
        let (mesh, is_dual) = (file.mesh.as_ref()?, file.is_dual);
        // Points from another file stand in for the mesh's own, but those of elements say nothing of the nodes.
        let given = file.coordinates.as_ref().filter(|_| !is_dual);
        let (nodes, kinds, faces) = match (&file.geometry, &file.coordinates_path) {
            (Some(own), None) => (&own.nodes, Cow::from(&own.kinds), &own.faces[..]),
            (Some(own), Some(_)) => (given?, Cow::from(&own.kinds), &own.faces[..]),
            (None, _) => (given?, simplices(mesh, given?)?.into(), &[][..]),
        };
        let fits = kinds.len() == mesh.element_count() && nodes.point_count() == mesh.node_count();
        fits.then_some(Self { mesh: Cow::Borrowed(mesh), nodes, is_dual, kinds, faces })
    }

    /// The graph of `file` as a mesh of lines, with a point for each vertex that has no edge.
    pub(super) fn of_edges(file: &GraphFile, nodes: &'a Coordinates<'a>) -> Result<Self> {
        let graph = file.graph()?;
        nodes.check_count(graph.vertex_count())?;
        let (mut offsets, mut members, mut kinds) = (Array::filled(1, 0), Array::new(), Array::new());
        let mut add = |shape, ends: &[u32]| {
            members.extend_from_slice(ends);
            offsets.push(members.len() as u32);
            kinds.push(Kind::linear(shape));
        };
        let vertices = 0..graph.vertex_count() as u32;
        for low in vertices.clone() {
            let higher = graph.neighbors(low as usize).iter().filter(|&&high| low < high);
            higher.for_each(|&high| add(Shape::Line, &[low, high]));
        }
        vertices.filter(|&vertex| graph.degree(vertex as usize) == 0).for_each(|lone| add(Shape::Point, &[lone]));
        let mesh = Cow::Owned(Mesh::from_parts(graph.vertex_count(), offsets, members));
        Ok(Self { mesh, nodes, is_dual: false, kinds: kinds.into(), faces: &[] })
    }

    /// That of the elements, which all have the same.
    pub fn dimension(&self) -> u8 {
        self.kinds.first().map_or(0, |kind| kind.shape.dimension())
    }

    pub(super) fn elements(&self) -> impl Iterator<Item = Element<'_>> {
        let mut rest = self.faces;
        self.kinds.iter().enumerate().map(move |(element, &kind)| {
            let is_listed = kind.shape == Shape::Polyhedron;
            let length = if is_listed { 1 + faces_in(rest).map(|face| 1 + face.len()).sum::<usize>() } else { 0 };
            let faces;
            (faces, rest) = rest.split_at(length);
            Element { kind, nodes: self.mesh.nodes_of(element), faces }
        })
    }

    /// Calls `visit` with each element's number and the corners of each of its faces. A flat element is its own face.
    #[cfg(feature = "draw")]
    pub fn for_each_face(&self, mut visit: impl FnMut(usize, &[u32])) {
        for (number, Element { kind, nodes, faces }) in self.elements().enumerate() {
            let (shape, corners) = kind.corners(nodes);
            if shape.dimension() == 2 {
                visit(number, corners);
            }
            for face in shape.faces() {
                let padded: [u32; 4] = std::array::from_fn(|at| corners[usize::from(face[at % face.len()])]);
                visit(number, &padded[..face.len()]);
            }
            faces_in(faces).for_each(|face| visit(number, face));
        }
    }

    /// The part of each element, given that of each vertex of the graph.
    pub fn element_parts<'b>(&self, parts: usize, labels: &'b [u32], options: &Options) -> Result<Cow<'b, [u32]>> {
        if self.is_dual {
            return Ok(labels.into());
        }
        crate::element_parts_from_nodes(&self.mesh, parts, labels, options).map(Cow::from)
    }

    /// The part of each node, likewise.
    pub fn node_parts<'b>(&self, parts: usize, labels: &'b [u32], options: &Options) -> Result<Cow<'b, [u32]>> {
        if !self.is_dual {
            return Ok(labels.into());
        }
        crate::node_parts_from_elements(&self.mesh, parts, labels, options).map(Cow::from)
    }
}

/// The faces of the polyhedron whose list starts `stream`, as far as they are whole.
pub(super) fn faces_in(mut stream: &[u32]) -> impl Iterator<Item = &[u32]> {
    let count = stream.split_off_first().map_or(0, |&count| count);
    (0..count).map_while(move |_| {
        let size = *stream.split_off_first()?;
        stream.split_off(..size as usize)
    })
}

/// The kinds in a mesh that names none, where there is no doubt: triangles and tetrahedra, whose corners may come in
/// any order.
fn simplices(mesh: &Mesh, nodes: &Coordinates) -> Option<Array<Kind>> {
    let all_have = |size: usize| (0..mesh.element_count()).all(|element| mesh.nodes_of(element).len() == size);
    // Quadrangles in space have four nodes too, but two of them never share three.
    let share_faces =
        || mesh.dual_graph(3, &Options { threads: 1, ..Options::default() }).map(|dual| dual.edge_count());
    let shape = if all_have(3) {
        Shape::Triangle
    } else if all_have(4) && nodes.dimension() == 3 && 2 * share_faces().ok()? >= mesh.element_count() {
        Shape::Tetrahedron
    } else {
        return None;
    };
    Some(Array::filled(mesh.element_count(), Kind::linear(shape)))
}
