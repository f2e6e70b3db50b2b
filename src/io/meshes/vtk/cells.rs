//! From VTK's cells, however a file lays them out, to the elements of a mesh.

use std::ops::Range;

use nalgebra::Vector3;

use crate::io::meshes::MeshBuilder;
use crate::io::meshes::geometry::faces_in;
use crate::io::meshes::kind::{Code, Kind};
use crate::io::meshes::translate::mirrored_prism;
use crate::io::meshes::vtk_types::*;
use crate::io::text::file_error;
use crate::io::{Format, GraphFile, Identifiers, ReadOptions};
use crate::mesh::Shape;
use crate::runtime::Array;

/// A cell joins all its nodes to each other, so without a limit one cell could ask for gigabytes.
const MOST_NODES: usize = 2048;

/// Lists of indices, end to end.
#[derive(Default)]
pub(super) struct Lists {
    ends: Array<u32>,
    items: Array<u32>,
}

impl Lists {
    pub fn new(ends: Array<u32>, items: Array<u32>) -> Result<Self, String> {
        if !ends.is_sorted() || ends.last().map_or(0, |&last| last as usize) != items.len() {
            return Err(format!("the offsets must rise to {}, the number of indices", items.len()));
        }
        Ok(Self { ends, items })
    }

    /// The `count` lists in `stream`, where each follows its length.
    pub fn of_counted(count: u32, mut stream: &[u32]) -> Result<Self, String> {
        let (mut lists, length) = (Self::default(), stream.len());
        while let Some(&size) = stream.split_off_first() {
            let list = stream.split_off(..size as usize).ok_or("the last cell has fewer points than it promises")?;
            lists.items.extend_from_slice(list);
            lists.ends.push(lists.items.len() as u32);
        }
        if lists.len() != count as usize {
            return Err(format!("{count} cells are promised, but the {length} numbers hold {}", lists.len()));
        }
        Ok(lists)
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, index: usize) -> Option<&[u32]> {
        let end = *self.ends.get(index)? as usize;
        Some(&self.items[index.checked_sub(1).map_or(0, |before| self.ends[before] as usize)..end])
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.len()).filter_map(|index| self.get(index))
    }
}

/// The points and cells read so far.
#[derive(Default)]
pub(super) struct Dataset {
    points: Array<f64>,
    /// The points of the current piece, whose cells count them from zero.
    piece: Range<usize>,
    builder: MeshBuilder,
    cell_count: usize,
    /// See [`swap_last_edges`].
    has_old_hexahedra: bool,
    has_split_cells: bool,
    nodes: Vec<u32>,
}

impl Dataset {
    pub fn new(has_old_hexahedra: bool) -> Self {
        Self { has_old_hexahedra, ..Self::default() }
    }

    /// Starts a piece that has these points, of three coordinates each.
    pub fn add_points(&mut self, points: &[f64]) {
        self.points.extend_from_slice(points);
        self.piece = self.piece.end..self.points.len() / 3;
    }

    /// Adds a cell of the type `code`. For a polyhedron, `list` is that of its faces.
    pub fn add_cell(&mut self, code: u32, list: &[u32]) -> Result<(), String> {
        let code = u8::try_from(code).map_err(|_| format!("its type, {code}, is not supported"));
        let added = code.and_then(|code| self.add(code, list));
        self.cell_count += 1;
        added.map_err(|cause| format!("cell {}, counted from 0: {cause}", self.cell_count - 1))
    }

    fn add(&mut self, code: u8, list: &[u32]) -> Result<(), String> {
        match (code, list) {
            // Type 0 is a cell that has been deleted.
            (0 | POLY_VERTEX, _) => Ok(()),
            (POLY_LINE, _) => {
                self.has_split_cells |= list.len() > 2;
                list.windows(2).try_for_each(|ends| self.push(Kind::linear(Shape::Line), ends))
            }
            (TRIANGLE_STRIP, _) => {
                self.has_split_cells |= list.len() > 3;
                // Every other triangle is turned over, so that all face the same way.
                list.windows(3).enumerate().try_for_each(|(at, three)| {
                    self.push(Kind::linear(Shape::Triangle), &[three[at % 2], three[1 - at % 2], three[2]])
                })
            }
            (PIXEL, &[a, b, c, d]) => self.push(Kind::linear(Shape::Quadrangle), &[a, b, d, c]),
            (VOXEL, &[a, b, c, d, e, f, g, h]) => self.push(Kind::linear(Shape::Hexahedron), &[a, b, d, c, e, f, h, g]),
            // Programs differ on which way round a wedge runs, so its points must tell.
            (WEDGE, &[a, b, c, d, _, _]) if self.is_left_handed([a, b, c, d]) == Some(true) => {
                self.push(Kind::linear(Shape::Prism), &mirrored_prism(list))
            }
            (PENTAGONAL_PRISM, _) if list.len() == 10 => self.add_polyhedron(&prism_faces(list)),
            (HEXAGONAL_PRISM, _) if list.len() == 12 => self.add_polyhedron(&prism_faces(list)),
            (PIXEL | VOXEL | PENTAGONAL_PRISM | HEXAGONAL_PRISM, _) => Err(misfit(code, list.len())),
            (POLYHEDRON, _) => self.add_polyhedron(list),
            _ => self.push(vtk_type(code, list.len())?, list),
        }
    }

    /// Whether the first three points run clockwise as seen from the fourth. `None` if one does not exist.
    fn is_left_handed(&self, corners: [u32; 4]) -> Option<bool> {
        let (points, _) = self.points[3 * self.piece.start..].as_chunks::<3>();
        let [a, b, c, d] = corners.map(|corner| points.get(corner as usize).copied().map(Vector3::from));
        Some((b? - a?).cross(&(c? - a?)).dot(&(d? - a?)) < 0.0)
    }

    fn add_polyhedron(&mut self, stream: &[u32]) -> Result<(), String> {
        let mut corners: Array<u32> = faces_in(stream).flatten().copied().collect();
        let count = faces_in(stream).filter(|face| face.len() >= 3).count();
        if stream.first() != Some(&(count as u32)) || stream.len() != 1 + count + corners.len() {
            return Err("it is a polyhedron, but has no sound list of faces".to_owned());
        }
        corners.sort_unstable();
        corners.dedup();
        self.push(vtk_type(POLYHEDRON, corners.len())?, &corners)?;
        self.builder.faces.push(count as u32);
        for face in faces_in(stream) {
            self.builder.faces.push(face.len() as u32);
            self.builder.faces.extend(face.iter().map(|&corner| corner + self.piece.start as u32));
        }
        Ok(())
    }

    fn push(&mut self, kind: Kind, nodes: &[u32]) -> Result<(), String> {
        if nodes.len() > MOST_NODES {
            return Err(format!("its {} points are more than the limit of {MOST_NODES}", nodes.len()));
        }
        if let Some(node) = nodes.iter().find(|&&node| node as usize >= self.piece.len()) {
            return Err(format!("it has point {node}, but there are {} points", self.piece.len()));
        }
        self.nodes.clear();
        self.nodes.extend(nodes.iter().map(|&node| (node as usize + self.piece.start) as u32));
        if let (true, Code::Vtk(code)) = (self.has_old_hexahedra, kind.code) {
            swap_last_edges(code, &mut self.nodes);
        }
        self.builder.push(kind, Some(self.cell_count as u64), &self.nodes);
        Ok(())
    }

    pub fn finish(self, name: &str, options: &ReadOptions) -> crate::Result<GraphFile> {
        if self.cell_count == 0 {
            return Err(file_error(name, "there are no cells: save a mesh, or the points alone as a table"));
        }
        let mut file = self.builder.finish(Format::Vtk, self.points, name, options)?;
        if !options.dual {
            file.identifiers = Identifiers::counted(0, file.vertex_count());
        }
        if self.has_split_cells {
            file.notes.push(format!("{name}: each segment of a polyline and triangle of a strip counts as an element"));
        }
        if self.piece.start > 0 {
            file.notes.push(format!("{name}: its pieces each have their own points, so no edge joins two of them"));
        }
        Ok(file)
    }
}

/// The faces of the prism that lists one of its ends, then the other.
fn prism_faces(corners: &[u32]) -> Vec<u32> {
    let sides = corners.len() / 2;
    let (base, top) = corners.split_at(sides);
    let mut stream = vec![sides as u32 + 2, sides as u32];
    stream.extend(base.iter().rev().chain(&[sides as u32]).chain(top));
    for (at, next) in (0..sides).map(|at| (at, (at + 1) % sides)) {
        stream.extend([4, base[at], base[next], top[next], top[at]]);
    }
    stream
}
