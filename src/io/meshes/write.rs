//! Writes a mesh as text for ParaView or Gmsh, with the field `part` on its cells and nodes.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use super::geometry::{Element, PlacedMesh};
use super::translate::{to_gmsh, to_vtk};
use super::vtk_types::swap_last_edges;
use crate::io::GraphFile;
use crate::io::write::{Output, write_text};
use crate::runtime::{self, Array};
use crate::{Error, Options, Result};

/// A kind of file that [`write_mesh`] writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MeshFormat {
    /// Legacy VTK, `.vtk`.
    Vtk,
    /// VTK's XML file of an unstructured grid, `.vtu`.
    Vtu,
    /// Gmsh's version 4.1, `.msh`.
    Gmsh,
}

impl MeshFormat {
    /// The format that a file's extension stands for, in either case. A final `.gz` is passed over.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let name = path.as_ref().file_name()?.to_string_lossy().to_ascii_lowercase();
        match name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1 {
            "vtk" => Some(Self::Vtk),
            "vtu" => Some(Self::Vtu),
            "msh" => Some(Self::Gmsh),
            _ => None,
        }
    }
}

/// Writes the mesh of `file` in the [`MeshFormat`] that `path` names. A file without a mesh is written as its
/// vertices and edges.
///
/// `partition` is a number of parts and the part of each vertex of the file's graph. It gives the elements and the
/// nodes a field `part`: those that are not the vertices get theirs from
/// [`element_parts_from_nodes`](crate::element_parts_from_nodes) or
/// [`node_parts_from_elements`](crate::node_parts_from_elements), under `options`.
///
/// Gives a note for the user when the format has no place for some nodes of high-order elements.
///
/// # Errors
/// Those of [`check_mesh_output`], and when the partition does not fit the graph or the file cannot be written.
pub fn write_mesh(
    path: impl AsRef<Path>,
    file: &GraphFile,
    partition: Option<(usize, &[u32])>,
    options: &Options,
) -> Result<Option<String>> {
    let path = path.as_ref();
    runtime::catch(|| {
        let (format, mesh, reduced) = prepare(path, file)?;
        let parts = partition.map(|(parts, labels)| -> Result<_> {
            Ok(Parts {
                elements: mesh.element_parts(parts, labels, options)?,
                nodes: mesh.node_parts(parts, labels, options)?,
            })
        });
        let parts = parts.transpose()?;
        write_text(path, |out| match format {
            MeshFormat::Vtk => write_legacy(out, &mesh, parts.as_ref()),
            MeshFormat::Vtu => write_xml(out, &mesh, parts.as_ref()),
            MeshFormat::Gmsh => write_gmsh(out, &mesh, parts.as_ref()),
        })?;
        let note = format!("{}: {reduced} high-order elements are written with fewer nodes", path.display());
        Ok((reduced > 0).then_some(note))
    })
}

/// Tells, before any work is spent on a partition, whether [`write_mesh`] can put `file` in the format of `path`.
///
/// # Errors
/// When `path` names no [`MeshFormat`], `file` has no coordinates, or the format lacks the mesh's shapes.
pub fn check_mesh_output(path: impl AsRef<Path>, file: &GraphFile) -> Result<()> {
    runtime::catch(|| prepare(path.as_ref(), file).map(drop))
}

/// The format, the mesh, and how many of its elements lose nodes in that format.
fn prepare<'a>(path: &Path, file: &'a GraphFile) -> Result<(MeshFormat, PlacedMesh<'a>, usize)> {
    let fault = |cause: &str| Error::argument(format!("{}: {cause}", path.display()));
    let format = MeshFormat::from_path(path).ok_or_else(|| fault("a mesh's name must end in .vtk, .vtu or .msh"))?;
    let mesh = match (PlacedMesh::of(file), &file.coordinates) {
        (Some(mesh), _) => mesh,
        (None, Some(points)) => PlacedMesh::of_edges(file, points)?,
        (None, None) => return Err(fault("this file needs coordinates, and there are none")),
    };
    let (mut listed, mut reduced) = (Vec::new(), 0);
    for Element { kind, nodes, .. } in mesh.elements() {
        if format != MeshFormat::Gmsh {
            to_vtk(kind, nodes, &mut listed);
        } else if to_gmsh(kind, nodes, &mut listed).is_none() {
            return Err(fault("Gmsh's files cannot hold this mesh's polygons or polyhedra: write .vtu or .vtk"));
        }
        reduced += usize::from(listed.len() < nodes.len());
    }
    Ok((format, mesh, reduced))
}

struct Parts<'a> {
    elements: Cow<'a, [u32]>,
    nodes: Cow<'a, [u32]>,
}

/// Exactly three coordinates.
fn in_space(point: &[f64]) -> impl Iterator<Item = f64> {
    point.iter().copied().chain([0.0; 3]).take(3)
}

fn write_column(out: &mut Output, values: &[u32]) -> io::Result<()> {
    values.iter().try_for_each(|&value| out.whole(value, b'\n'))
}

/// Calls `visit` with each cell's type, nodes and, for a polyhedron, faces, as the older versions of VTK have
/// them. Those are the versions that every program reads.
fn for_each_cell(mesh: &PlacedMesh, mut visit: impl FnMut(u8, &[u32], &[u32]) -> io::Result<()>) -> io::Result<()> {
    let mut listed = Vec::new();
    mesh.elements().try_for_each(|cell| {
        let code = to_vtk(cell.kind, cell.nodes, &mut listed);
        swap_last_edges(code, &mut listed);
        visit(code, &listed, cell.faces)
    })
}

fn write_legacy(out: &mut Output, mesh: &PlacedMesh, parts: Option<&Parts>) -> io::Result<()> {
    let (cells, points) = (mesh.mesh.element_count(), mesh.mesh.node_count());
    writeln!(
        out.0,
        "# vtk DataFile Version 4.2\nSunder mesh\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS {points} double"
    )?;
    mesh.nodes.points().try_for_each(|point| out.row(in_space(point)))?;
    // A polyhedron lists its faces in place of its nodes.
    let mut size = cells;
    for_each_cell(mesh, |_, nodes, faces| {
        size += if faces.is_empty() { nodes.len() } else { faces.len() };
        Ok(())
    })?;
    writeln!(out.0, "CELLS {cells} {size}")?;
    for_each_cell(mesh, |_, nodes, faces| {
        let list = if faces.is_empty() { nodes } else { faces };
        out.row([list.len() as u32].iter().chain(list).map(|&value| value.into()))
    })?;
    writeln!(out.0, "CELL_TYPES {cells}")?;
    for_each_cell(mesh, |code, _, _| out.whole(code.into(), b'\n'))?;
    for (section, labels) in parts.iter().flat_map(|parts| [("CELL", &parts.elements), ("POINT", &parts.nodes)]) {
        writeln!(out.0, "{section}_DATA {}\nSCALARS part int 1\nLOOKUP_TABLE default", labels.len())?;
        write_column(out, labels)?;
    }
    Ok(())
}

fn write_xml(out: &mut Output, mesh: &PlacedMesh, parts: Option<&Parts>) -> io::Result<()> {
    fn array(out: &mut Output, attributes: &str, fill: impl FnOnce(&mut Output) -> io::Result<()>) -> io::Result<()> {
        writeln!(out.0, r#"<DataArray {attributes} format="ascii">"#)?;
        fill(out)?;
        writeln!(out.0, "</DataArray>")
    }
    let write_row = |out: &mut Output, list: &[u32]| out.row(list.iter().map(|&value| value.into()));
    let (cells, points) = (mesh.mesh.element_count(), mesh.mesh.node_count());
    writeln!(out.0, r#"<?xml version="1.0"?>"#)?;
    writeln!(out.0, r#"<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian">"#)?;
    writeln!(out.0, "<UnstructuredGrid>\n<Piece NumberOfPoints=\"{points}\" NumberOfCells=\"{cells}\">\n<Points>")?;
    array(out, r#"type="Float64" Name="Points" NumberOfComponents="3""#, |out| {
        mesh.nodes.points().try_for_each(|point| out.row(in_space(point)))
    })?;
    writeln!(out.0, "</Points>\n<Cells>")?;
    array(out, r#"type="Int64" Name="connectivity""#, |out| for_each_cell(mesh, |_, nodes, _| write_row(out, nodes)))?;
    array(out, r#"type="Int64" Name="offsets""#, |out| {
        let mut end = 0;
        for_each_cell(mesh, |_, nodes, _| {
            end += nodes.len() as u32;
            out.whole(end, b'\n')
        })
    })?;
    array(out, r#"type="UInt8" Name="types""#, |out| for_each_cell(mesh, |code, _, _| out.whole(code.into(), b'\n')))?;
    let polyhedra = || mesh.elements().map(|cell| cell.faces).filter(|faces| !faces.is_empty());
    if polyhedra().next().is_some() {
        array(out, r#"type="Int64" Name="faces""#, |out| polyhedra().try_for_each(|faces| write_row(out, faces)))?;
        array(out, r#"type="Int64" Name="faceoffsets""#, |out| {
            let mut end = 0;
            mesh.elements().try_for_each(|Element { faces, .. }| {
                end += faces.len();
                out.row([if faces.is_empty() { -1.0 } else { end as f64 }])
            })
        })?;
    }
    writeln!(out.0, "</Cells>")?;
    for (section, labels) in parts.iter().flat_map(|parts| [("Point", &parts.nodes), ("Cell", &parts.elements)]) {
        writeln!(out.0, r#"<{section}Data Scalars="part">"#)?;
        array(out, r#"type="Int32" Name="part""#, |out| write_column(out, labels))?;
        writeln!(out.0, "</{section}Data>")?;
    }
    writeln!(out.0, "</Piece>\n</UnstructuredGrid>\n</VTKFile>")
}

/// Version 4.1: meshio cannot read the fields of a mixed mesh from version 2.2.
fn write_gmsh(out: &mut Output, mesh: &PlacedMesh, parts: Option<&Parts>) -> io::Result<()> {
    let (cells, points, dimension) = (mesh.mesh.element_count(), mesh.mesh.node_count(), mesh.dimension());
    // A block for each run of one type keeps the elements in their order.
    let (mut listed, mut blocks) = (Vec::new(), Array::<(u8, u8, usize)>::new());
    for Element { kind, nodes, .. } in mesh.elements() {
        let code = to_gmsh(kind, nodes, &mut listed).expect("the shapes have been checked");
        match blocks.last_mut() {
            Some((_, last, count)) if *last == code => *count += 1,
            _ => blocks.push((kind.shape.dimension(), code, 1)),
        }
    }
    // Each dimension in use has one entity, without extent, physical group or boundary.
    let entities = [0, 1, 2, 3].map(|own| own == dimension || blocks.iter().any(|block| block.0 == own));
    writeln!(out.0, "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Entities")?;
    out.row(entities.map(f64::from))?;
    for own in (0..4).filter(|&own| entities[own]) {
        writeln!(out.0, "{}", if own == 0 { "1 0 0 0 0" } else { "1 0 0 0 0 0 0 0 0" })?;
    }
    writeln!(out.0, "$EndEntities\n$Nodes\n1 {points} 1 {points}\n{dimension} 1 0 {points}")?;
    (1..=points as u32).try_for_each(|tag| out.whole(tag, b'\n'))?;
    mesh.nodes.points().try_for_each(|point| out.row(in_space(point)))?;
    writeln!(out.0, "$EndNodes\n$Elements\n{} {cells} 1 {cells}", blocks.len())?;
    let mut elements = mesh.elements().zip(1..);
    for (dimension, code, count) in blocks {
        writeln!(out.0, "{dimension} 1 {code} {count}")?;
        for (Element { kind, nodes, .. }, tag) in elements.by_ref().take(count) {
            to_gmsh(kind, nodes, &mut listed);
            out.row([tag].into_iter().chain(listed.iter().map(|&node| node + 1)).map(f64::from))?;
        }
    }
    writeln!(out.0, "$EndElements")?;
    for (section, labels) in parts.iter().flat_map(|parts| [("Element", &parts.elements), ("Node", &parts.nodes)]) {
        // A name; a time; and the step, the number of components and the number of values.
        writeln!(out.0, "${section}Data\n1\n\"part\"\n1\n0\n3\n0\n1\n{}", labels.len())?;
        (1..).zip(labels.iter()).try_for_each(|(tag, &label)| out.row([tag, label].map(f64::from)))?;
        writeln!(out.0, "$End{section}Data")?;
    }
    Ok(())
}
