//! VTK's XML files of unstructured grids (`.vtu`) and polygonal data (`.vtp`).

use memchr::memmem;

use super::cells::{Dataset, Lists};
use super::document::{Document, Element, Tree};
use super::payload::{Encoded, Unpacker};
use super::scalar::{Scalar, Value};
use crate::Result;
use crate::io::expansion::Allowance;
use crate::io::meshes::tokens::Tokens;
use crate::io::meshes::vtk_types::{POLY_LINE, POLY_VERTEX, POLYGON, POLYHEDRON, TRIANGLE_STRIP};
use crate::io::text::{Lines, quoted};
use crate::io::{GraphFile, ReadOptions};
use crate::runtime::Array;

pub(super) fn has_banner(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(1 << 12)];
    let text = start.strip_prefix(b"\xef\xbb\xbf").unwrap_or(start).trim_ascii_start();
    text.starts_with(b"<") && memmem::find(text, b"<VTKFile").is_some()
}

pub(super) fn has_appended_data(bytes: &[u8]) -> bool {
    has_banner(bytes) && memmem::find(bytes, b"<AppendedData").is_some()
}

/// Reads the arrays of one file, in whichever form each is.
struct Arrays<'a> {
    unpacker: Unpacker<'a>,
    is_big_endian: bool,
    appended: &'a [u8],
    is_appended_raw: bool,
}

impl<'a> Arrays<'a> {
    fn new(document: &Document<'a>, allowance: &'a Allowance) -> Result<Self> {
        let file = document.tree().root();
        let is_big_endian = file.attribute("byte_order").is_some_and(|order| order == "BigEndian");
        let header = file.attribute("header_type").unwrap_or_else(|| "UInt32".to_owned());
        let header = Scalar::named(header.as_bytes(), is_big_endian)
            .ok_or_else(|| file.error("header_type must be UInt32 or UInt64"))?;
        let compressor = file.attribute("compressor").filter(|name| !name.is_empty());
        let encoding = document.tree().children("AppendedData").find_map(|data| data.root().attribute("encoding"));
        Ok(Self {
            unpacker: Unpacker::new(header, compressor, allowance),
            is_big_endian,
            appended: document.appended,
            is_appended_raw: encoding.is_some_and(|encoding| encoding == "raw"),
        })
    }

    /// The `count` numbers of `array`. `what` names any of them.
    fn read<T: Value>(&mut self, array: &Element, count: u64, what: &str) -> Result<Array<T>> {
        let source = match array.attribute("format").as_deref() {
            _ if count == 0 => return Ok(Array::new()),
            None | Some("ascii") if array.text.rest.is_empty() => return Err(array.error("the array is empty")),
            None | Some("ascii") => {
                let mut tokens = Tokens::new(array.text);
                let values = T::many_of_text(&mut tokens, count, what)?;
                let extra = |word| format!("{} follows the {count} numbers that the counts call for", quoted(word));
                return tokens.next().map_or(Ok(values), |word| Err(tokens.error(extra(word))));
            }
            Some("binary") => Encoded::Base64(array.text.rest, Vec::new()),
            Some("appended") => {
                let offset = usize::try_from(array.count("offset")?).ok();
                let rest = offset.and_then(|offset| self.appended.get(offset..)).unwrap_or_default();
                if self.is_appended_raw { Encoded::Raw(rest) } else { Encoded::Base64(rest, Vec::new()) }
            }
            Some(_) => return Err(array.error("the array's format must be ascii, binary or appended")),
        };
        let scalar = array.attribute("type").and_then(|name| Scalar::named(name.as_bytes(), self.is_big_endian));
        let scalar = scalar.ok_or_else(|| array.error("the array's type is not one of numbers"))?;
        let bytes = self.unpacker.unpack(source, count.saturating_mul(scalar.width as u64));
        let values = bytes.and_then(|bytes| scalar.decode(&bytes, what));
        values.map_err(|cause| array.error(format!("the array cannot be read: {cause}")))
    }

    fn named<T: Value>(&mut self, group: Tree, name: &str, count: u64) -> Result<Array<T>> {
        let array = find(group, name).ok_or_else(|| group.root().error(format!("the array {name:?} is missing")))?;
        self.read(array, count, &format!("a number of {name:?}"))
    }

    /// The `count` lists whose ends and items are the two arrays of these names.
    fn lists(&mut self, group: Tree, [ends, items]: [&str; 2], count: u64) -> Result<Lists> {
        let ends: Array<u32> = self.named(group, ends, count)?;
        let items = self.named(group, items, ends.last().map_or(0, |&last| last.into()))?;
        Lists::new(ends, items).map_err(|cause| group.root().error(cause))
    }

    /// For each of `count` cells, its faces if it is a polyhedron: their number, then each one's size and corners.
    fn faces(&mut self, cells: Tree, count: u64) -> Result<Lists> {
        let (mut ends, mut streams) = (Array::<u32>::new(), Array::new());
        if find(cells, "polyhedron_offsets").is_some() {
            let owned = self.lists(cells, ["polyhedron_offsets", "polyhedron_to_faces"], count)?;
            let face_count = owned.iter().flatten().max().map_or(0, |&last| u64::from(last) + 1);
            let faces = self.lists(cells, ["face_offsets", "face_connectivity"], face_count)?;
            for list in owned.iter() {
                streams.push(list.len() as u32);
                for face in list.iter().filter_map(|&face| faces.get(face as usize)) {
                    self.unpacker.spend(4 * face.len() as u64).map_err(|cause| cells.root().error(cause))?;
                    streams.push(face.len() as u32);
                    streams.extend_from_slice(face);
                }
                ends.push(streams.len() as u32);
            }
        } else {
            // Before version 2.3 the lists are stored as they are, and a cell without one has the offset -1.
            for end in self.named::<i32>(cells, "faceoffsets", count)? {
                ends.push(u32::try_from(end).unwrap_or(ends.last().copied().unwrap_or(0)));
            }
            streams = self.named(cells, "faces", ends.last().map_or(0, |&last| last.into()))?;
        }
        Lists::new(ends, streams).map_err(|cause| cells.root().error(cause))
    }
}

fn find<'a>(group: Tree<'a>, name: &str) -> Option<&'a Element<'a>> {
    let is_named = |array: &&Element| array.attribute("Name").is_some_and(|own| own.eq_ignore_ascii_case(name));
    group.children("DataArray").map(Tree::root).find(is_named)
}

/// The element `name` of `piece` and the count of its items, unless there are none.
fn group<'a>(piece: Tree<'a>, name: &str) -> Result<Option<(Tree<'a>, u64)>> {
    match (piece.children(name).next(), piece.root().count(&format!("NumberOf{name}"))?) {
        (_, 0) => Ok(None),
        (Some(group), count) => Ok(Some((group, count))),
        (None, _) => Err(piece.root().error(format!("the piece has no <{name}>"))),
    }
}

fn add_piece(dataset: &mut Dataset, piece: Tree, arrays: &mut Arrays) -> Result<()> {
    const LISTS: [&str; 2] = ["offsets", "connectivity"];
    let Some((points, count)) = group(piece, "Points")? else {
        return group(piece, "Cells")?.map_or(Ok(()), |_| Err(piece.root().error("the piece has cells but no points")));
    };
    let array = points.children("DataArray").next().ok_or_else(|| points.root().error("the points have no array"))?;
    dataset.add_points(&match array.root().count("NumberOfComponents")? {
        2 => {
            let flat: Array<f64> = arrays.read(array.root(), 2 * count, "a coordinate")?;
            flat.chunks_exact(2).flat_map(|point| [point[0], point[1], 0.0]).collect()
        }
        _ => arrays.read(array.root(), 3 * count, "a coordinate")?,
    });

    if let Some((cells, count)) = group(piece, "Cells")? {
        let (lists, types) = (arrays.lists(cells, LISTS, count)?, arrays.named::<u32>(cells, "types", count)?);
        let faces = if types.contains(&POLYHEDRON.into()) { arrays.faces(cells, count)? } else { Lists::default() };
        for (cell, (nodes, code)) in lists.iter().zip(types).enumerate() {
            let list = faces.get(cell).filter(|_| code == POLYHEDRON.into()).unwrap_or(nodes);
            dataset.add_cell(code, list).map_err(|cause| cells.root().error(cause))?;
        }
    }
    for (name, code) in [("Verts", POLY_VERTEX), ("Lines", POLY_LINE), ("Polys", POLYGON), ("Strips", TRIANGLE_STRIP)] {
        let Some((cells, count)) = group(piece, name)? else { continue };
        for nodes in arrays.lists(cells, LISTS, count)?.iter() {
            dataset.add_cell(code.into(), nodes).map_err(|cause| cells.root().error(cause))?;
        }
    }
    Ok(())
}

pub(super) fn parse_mesh(whole: Lines, allowance: &Allowance, options: &ReadOptions) -> Result<GraphFile> {
    let document = Document::parse(whole)?;
    let file = document.tree();
    let kind = file.root().attribute("type").unwrap_or_default();
    if kind != "UnstructuredGrid" && kind != "PolyData" {
        let kind = quoted(kind.as_bytes());
        return Err(file.root().error(format!("this is a VTK file of the type {kind}: save it as one .vtu file")));
    }
    let mut arrays = Arrays::new(&document, allowance)?;
    let version = file.root().attribute("version").and_then(|version| version.parse().ok());
    let mut dataset = Dataset::new(version.unwrap_or(0.0) < 2.1);
    for piece in file.children(&kind).flat_map(|grid| grid.children("Piece")) {
        add_piece(&mut dataset, piece, &mut arrays)?;
    }
    dataset.finish(whole.name, options)
}
