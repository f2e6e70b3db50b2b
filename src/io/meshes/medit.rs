//! Medit's text meshes, which Mmg, FreeFEM, TetGen and CGAL also write (Frey, INRIA report RT-0253, 2001).

use super::MeshBuilder;
use super::gmsh_types::kind_with;
use super::kind::{Code, Kind};
use super::tokens::Tokens;
use crate::Result;
use crate::io::text::{Lines, quoted};
use crate::io::{Format, GraphFile, ReadOptions, number};
use crate::mesh::Shape;
use crate::runtime::Array;

/// Each section of elements, with their shape, order and type. All have a full lattice of nodes.
const SECTIONS: [(&str, Shape, u8, Code); 16] = [
    ("edges", Shape::Line, 1, Code::Other),
    ("triangles", Shape::Triangle, 1, Code::Other),
    ("quadrilaterals", Shape::Quadrangle, 1, Code::Other),
    ("quadrangles", Shape::Quadrangle, 1, Code::Other),
    ("tetrahedra", Shape::Tetrahedron, 1, Code::Other),
    ("tetrahedras", Shape::Tetrahedron, 1, Code::Other),
    ("pyramids", Shape::Pyramid, 1, Code::Other),
    ("prisms", Shape::Prism, 1, Code::Other),
    ("pentahedra", Shape::Prism, 1, Code::Other),
    ("hexahedra", Shape::Hexahedron, 1, Code::Other),
    ("hexaedra", Shape::Hexahedron, 1, Code::Other),
    ("edgesp2", Shape::Line, 2, Code::Vtk(21)),
    ("trianglesp2", Shape::Triangle, 2, Code::Vtk(22)),
    ("quadrilateralsq2", Shape::Quadrangle, 2, Code::Vtk(28)),
    ("tetrahedrap2", Shape::Tetrahedron, 2, Code::Vtk(24)),
    ("hexahedraq2", Shape::Hexahedron, 2, Code::Other),
];

/// The words after the keyword that opens the file.
fn after_banner(lines: Lines<'_>) -> Option<Tokens<'_>> {
    let mut tokens = Tokens::new(lines);
    tokens.by_ref().take(32).find(|word| word.eq_ignore_ascii_case(b"MeshVersionFormatted"))?;
    Some(tokens)
}

pub(in crate::io) fn has_banner(lines: Lines) -> bool {
    after_banner(lines).is_some()
}

/// The kind of the elements under a keyword in lower case, and their number of nodes.
fn elements_under(keyword: &[u8]) -> Option<(Kind, usize)> {
    let named = |name: &[u8]| SECTIONS.iter().find(|section| section.0.as_bytes() == name);
    let (shape, order, code) = match (named(keyword), keyword) {
        (Some(&(_, shape, order, code)), _) => (shape, order, code),
        (None, [stem @ .., b'p' | b'q', order @ b'1'..=b'9']) => (named(stem)?.1, order - b'0', Code::Other),
        _ => return None,
    };
    Some((Kind { shape, order, code }, shape.lattice_size(order.into())?))
}

/// Gmsh writes high-order elements under the keywords of linear ones, which shows only in the width of all their rows.
fn widened(kind: Kind, size: usize, count: u32, mut rows: Lines) -> Option<(Kind, usize)> {
    let mut next_width = || rows.next_data().map(|row| row.words(false).count());
    let width = next_width().filter(|&width| count > 0 && width > size + 1)?;
    let kind = match kind_with(kind.shape, width - 1)? {
        // It does give these the order of nodes that the format asks for.
        Kind { shape: Shape::Tetrahedron, order: 2, .. } => elements_under(b"tetrahedrap2")?.0,
        kind => kind,
    };
    (1..count).all(|_| next_width() == Some(width)).then_some((kind, width - 1))
}

pub(in crate::io) fn parse_mesh(lines: Lines, options: &ReadOptions) -> Result<GraphFile> {
    let mut tokens = after_banner(lines).ok_or_else(|| lines.error("a Medit mesh starts with MeshVersionFormatted"))?;
    tokens.whole("the version")?;
    let (mut dimension, mut points, mut builder) = (None, Array::new(), MeshBuilder::default());
    // Vertices may follow the elements, so the highest one named is checked last.
    let (mut highest, mut place) = (0, lines);
    let (mut nodes, mut is_skipping) = (Vec::new(), false);
    while let Some(word) = tokens.next() {
        if !word[0].is_ascii_alphabetic() || number::real(word).is_some() {
            if is_skipping {
                continue;
            }
            return Err(tokens.error(format!("{} follows all that the count above promises", quoted(word))));
        }
        is_skipping = false;
        match &word.to_ascii_lowercase()[..] {
            b"end" => break,
            b"dimension" => dimension = Some(tokens.whole("the dimension")?),
            b"vertices" if !points.is_empty() => return Err(tokens.error("there is a second section of vertices")),
            b"vertices" => points = parse_vertices(&mut tokens, dimension)?,
            b"polygons" | b"polyhedra" => return Err(tokens.error("polygons and polyhedra are not supported")),
            keyword => {
                let Some((kind, size)) = elements_under(keyword) else {
                    is_skipping = true;
                    continue;
                };
                let count = tokens.whole("the number of elements")?;
                let (kind, size) = widened(kind, size, count, tokens.lines).unwrap_or((kind, size));
                for _ in 0..count {
                    nodes.clear();
                    for _ in 0..size {
                        let what = "a vertex of the element";
                        let node = tokens.ahead(what)?.index(what, options.base(), u32::MAX.into())?;
                        if node >= highest {
                            (highest, place) = (node + 1, tokens.lines);
                        }
                        nodes.push(node);
                    }
                    tokens.finite("the element's reference")?;
                    builder.push(kind, None, &nodes);
                }
            }
        }
    }
    if highest as usize > points.len() / 3 {
        let (vertex, count) = (highest - 1 + options.base(), points.len() / 3);
        return Err(place.error(format!("an element has vertex {vertex}, but there are {count} vertices")));
    }
    builder.finish(Format::Medit, points, lines.name, options)
}

/// Three coordinates for each vertex.
fn parse_vertices(tokens: &mut Tokens, dimension: Option<u32>) -> Result<Array<f64>> {
    let Some(dimension @ (2 | 3)) = dimension else {
        return Err(tokens.error("the vertices need \"Dimension 2\" or \"Dimension 3\" above them"));
    };
    let mut points = Array::new();
    for _ in 0..tokens.whole("the number of vertices")? {
        for axis in 0..3 {
            points.push(if axis < dimension { tokens.finite("a coordinate")? } else { 0.0 });
        }
        tokens.finite("the vertex's reference")?;
    }
    Ok(points)
}
