//! Legacy VTK files, as text or binary, with cells laid out as before version 5.1 or since.

use std::fmt::Display;

use super::cells::{Dataset, Lists};
use super::grid::Grid;
use super::scalar::{Scalar, Value};
use crate::io::meshes::tokens::Tokens;
use crate::io::meshes::vtk_types::{POLY_LINE, POLY_VERTEX, POLYGON, TRIANGLE_STRIP};
use crate::io::text::{Line, Lines, file_error, quoted};
use crate::io::{GraphFile, ReadOptions};
use crate::runtime::Array;
use crate::{Error, Result};

/// The header must end within this many lines.
const HEADER_LINES: usize = 32;

fn starts_with(line: &Line, keywords: &[&str]) -> bool {
    let mut words = line.bytes.split(|byte| !byte.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    keywords.iter().all(|keyword| words.next().is_some_and(|word| word.eq_ignore_ascii_case(keyword.as_bytes())))
}

/// Whether the data is binary, and the lines from `DATASET` on.
fn header(mut lines: Lines<'_>) -> Option<(bool, Lines<'_>)> {
    lines.by_ref().take(HEADER_LINES).find(|line| starts_with(line, &["vtk", "DataFile"]))?;
    // The title may be anything, so the form is known by what follows it.
    for _ in 0..HEADER_LINES {
        let (line, mut ahead) = (lines.next()?, lines);
        let is_binary = starts_with(&line, &["BINARY"]);
        if (is_binary || starts_with(&line, &["ASCII"])) && starts_with(&ahead.next_data()?, &["DATASET"]) {
            return Some((is_binary, lines));
        }
    }
    None
}

pub(super) fn has_banner(lines: Lines) -> bool {
    header(lines).is_some()
}

pub(super) fn is_binary(bytes: &[u8]) -> bool {
    header(Lines::new(bytes, "")).is_some_and(|(is_binary, _)| is_binary)
}

/// Keywords, which are always text, and the arrays under them.
struct Source<'a> {
    tokens: Tokens<'a>,
    is_binary: bool,
    length: usize,
    /// Whether cells have come in the layout of version 5.
    has_offsets: bool,
}

impl<'a> Source<'a> {
    fn error(&self, cause: impl Display) -> Error {
        let Lines { name, rest, .. } = self.tokens.lines;
        if self.is_binary {
            return file_error(name, format!("at byte {}, {cause}", self.length - rest.len()));
        }
        self.tokens.error(cause)
    }

    fn scalar(&self, name: &[u8]) -> Result<Scalar> {
        Scalar::named(name, true).ok_or_else(|| self.error(format!("{} is not a type of number", quoted(name))))
    }

    fn bytes(&mut self, count: u64, what: &str) -> Result<&'a [u8]> {
        let bytes = usize::try_from(count).ok().and_then(|count| self.tokens.lines.rest.split_off(..count));
        bytes.ok_or_else(|| self.error(format!("the data ends where {what} belongs")))
    }

    fn array<T: Value>(&mut self, type_name: &[u8], count: u64, what: &str) -> Result<Array<T>> {
        let scalar = self.scalar(type_name)?;
        if !self.is_binary {
            return T::many_of_text(&mut self.tokens, count, what);
        }
        let bytes = self.bytes(count * scalar.width as u64, what)?;
        scalar.decode(bytes, what).map_err(|cause| self.error(cause))
    }

    /// An array that follows the name of its type.
    fn typed_array<T: Value>(&mut self, count: u64, what: &str) -> Result<Array<T>> {
        let type_name = self.tokens.word("the type of the numbers")?;
        self.array(type_name, count, what)
    }

    fn coordinates(&mut self, per_item: u64) -> Result<Array<f64>> {
        let count = self.tokens.whole("the number of points")?;
        self.typed_array(per_item * u64::from(count), "a coordinate")
    }

    fn three<T: Value>(&mut self, what: &str) -> Result<[T; 3]> {
        let mut next = || T::of_text(&mut self.tokens, what);
        Ok([next()?, next()?, next()?])
    }

    /// Moves past `keyword` if it comes next.
    fn takes(&mut self, keyword: &str) -> bool {
        // Binary numbers must not be searched for a word. Those of a cell start with a zero byte.
        if self.is_binary && self.tokens.lines.rest.starts_with(&[0]) {
            return false;
        }
        let mut ahead = self.tokens.clone();
        let is_next = ahead.next().is_some_and(|word| word.eq_ignore_ascii_case(keyword.as_bytes()));
        if is_next {
            self.tokens = ahead;
        }
        is_next
    }

    fn lists(&mut self) -> Result<Lists> {
        let (count, size) = (self.tokens.whole("the number of cells")?, self.tokens.whole("the size of the cells")?);
        self.has_offsets = self.takes("OFFSETS");
        let lists = if self.has_offsets {
            let offsets: Array<u32> = self.typed_array(count.into(), "an offset")?;
            self.skip_metadata();
            if offsets.first().is_some_and(|&first| first > 0) || !self.takes("CONNECTIVITY") {
                return Err(self.error(format!("CONNECTIVITY belongs here, after {count} offsets that start at 0")));
            }
            let ends = Array::from_slice(offsets.get(1..).unwrap_or_default());
            Lists::new(ends, self.typed_array(size.into(), "a point of a cell")?)
        } else {
            Lists::of_counted(count, &self.array(b"int", size.into(), "a point of a cell")?)
        };
        lists.map_err(|cause| self.error(cause))
    }

    /// Any array may be followed by remarks on it, which end at a blank line.
    fn skip_metadata(&mut self) {
        if self.takes("METADATA") {
            self.tokens.lines.find(Line::is_blank);
        }
    }

    /// Passes over the arrays that belong to the whole dataset, such as its time.
    fn skip_field(&mut self) -> Result<()> {
        self.tokens.word("the field's name")?;
        for _ in 0..self.tokens.whole("the number of arrays")? {
            if self.tokens.word("an array's name")? == b"NULL_ARRAY" {
                continue;
            }
            let width = u64::from(self.tokens.whole("the number of components")?);
            let count = width * u64::from(self.tokens.whole("the number of tuples")?);
            let what = "a value of the field";
            match self.tokens.word("the array's type")? {
                b"string" | b"utf8_string" => (0..count).try_for_each(|_| self.skip_string())?,
                _ if !self.is_binary => (0..count).try_for_each(|_| self.tokens.word(what).map(drop))?,
                b"bit" => drop(self.bytes(count.div_ceil(8), what)?),
                name => drop(self.bytes(count.saturating_mul(self.scalar(name)?.width as u64), what)?),
            }
            self.skip_metadata();
        }
        Ok(())
    }

    fn skip_string(&mut self) -> Result<()> {
        if !self.is_binary {
            return self
                .tokens
                .lines
                .next()
                .map(drop)
                .ok_or_else(|| self.error("the data ends where a string belongs"));
        }
        // The top two bits tell how many bytes the length has.
        let first = self.bytes(1, "a string")?[0];
        let others = self.bytes((8 >> (first >> 6)) - 1, "a string")?;
        let length = others.iter().fold(u64::from(first & 63), |length, &byte| length << 8 | u64::from(byte));
        self.bytes(length, "a string").map(drop)
    }
}

/// The sections of a dataset, which may come in any order.
#[derive(Default)]
struct Sections {
    points: Option<Array<f64>>,
    cells: Option<Lists>,
    types: Option<Array<u32>>,
    /// Polygonal data has a section for each type of cell.
    typed_cells: Array<(u8, Lists)>,
    grid: Option<Grid>,
    axes: [Option<Array<f64>>; 3],
    origin: [f64; 3],
    spacing: Option<[f64; 3]>,
}

impl Sections {
    fn parse(source: &mut Source) -> Result<Self> {
        let mut sections = Self::default();
        loop {
            source.skip_metadata();
            let Some(word) = source.tokens.next() else { return Ok(sections) };
            match &word.to_ascii_uppercase()[..] {
                b"POINT_DATA" | b"CELL_DATA" => return Ok(sections),
                b"FIELD" => source.skip_field()?,
                b"POINTS" if sections.points.is_none() => sections.points = Some(source.coordinates(3)?),
                b"CELLS" if sections.cells.is_none() => sections.cells = Some(source.lists()?),
                b"CELL_TYPES" if sections.types.is_none() => {
                    let count = source.tokens.whole("the number of cells")?;
                    sections.types = Some(source.array(b"int", count.into(), "a cell's type")?);
                }
                b"VERTICES" => sections.typed_cells.push((POLY_VERTEX, source.lists()?)),
                b"LINES" => sections.typed_cells.push((POLY_LINE, source.lists()?)),
                b"POLYGONS" => sections.typed_cells.push((POLYGON, source.lists()?)),
                b"TRIANGLE_STRIPS" => sections.typed_cells.push((TRIANGLE_STRIP, source.lists()?)),
                b"DIMENSIONS" => {
                    let grid = Grid::new(source.three("a side of the grid")?, source.length);
                    sections.grid = Some(grid.map_err(|cause| source.error(cause))?);
                }
                b"ORIGIN" => sections.origin = source.three("a coordinate")?,
                b"SPACING" | b"ASPECT_RATIO" => sections.spacing = Some(source.three("a spacing")?),
                [axis @ b'X'..=b'Z', rest @ ..] if rest == b"_COORDINATES" => {
                    sections.axes[usize::from(axis - b'X')] = Some(source.coordinates(1)?);
                }
                _ => return Err(source.error(format!("{} stands where a new section belongs", quoted(word)))),
            }
        }
    }

    /// The points of a grid that does not list them.
    fn implied_points(&self, grid: Grid) -> Result<Array<f64>, String> {
        let points = match &self.axes {
            [None, None, None] => {
                grid.points(|axis, step| self.origin[axis] + step as f64 * self.spacing.map_or(1.0, |all| all[axis]))
            }
            [Some(x), Some(y), Some(z)] if [x.len(), y.len(), z.len()] == grid.sides => {
                grid.points(|axis, step| [x, y, z][axis][step])
            }
            _ => return Err("the coordinates along the axes do not fit DIMENSIONS".to_owned()),
        };
        if points.iter().all(|value| value.is_finite()) { Ok(points) } else { Err("a point is not finite".to_owned()) }
    }

    fn into_dataset(self, is_old: bool) -> Result<Dataset, String> {
        let mut dataset = Dataset::new(is_old);
        match (&self.points, self.grid) {
            (Some(points), Some(grid)) if points.len() != 3 * grid.point_count() => {
                return Err(format!("DIMENSIONS has {} points, but POINTS {}", grid.point_count(), points.len() / 3));
            }
            (Some(points), _) => dataset.add_points(points),
            (None, Some(grid)) => dataset.add_points(&self.implied_points(grid)?),
            (None, None) => return Err("there is no section POINTS".to_owned()),
        }
        self.grid.map_or(Ok(()), |grid| grid.add_cells(&mut dataset))?;
        let (cells, types) = (self.cells.unwrap_or_default(), self.types.unwrap_or_default());
        if cells.len() != types.len() {
            return Err(format!("CELLS has {} cells, but CELL_TYPES has {}", cells.len(), types.len()));
        }
        cells.iter().zip(types).try_for_each(|(list, code)| dataset.add_cell(code, list))?;
        for (code, cells) in self.typed_cells {
            cells.iter().try_for_each(|list| dataset.add_cell(code.into(), list))?;
        }
        Ok(dataset)
    }
}

pub(super) fn parse_mesh(whole: Lines, options: &ReadOptions) -> Result<GraphFile> {
    let (is_binary, lines) = header(whole).ok_or_else(|| {
        whole
            .error("a VTK file starts with <VTKFile, or with \"# vtk DataFile\", a title, ASCII or BINARY, and DATASET")
    })?;
    let mut source = Source { tokens: Tokens::new(lines), is_binary, length: whole.rest.len(), has_offsets: false };
    source.tokens.word("DATASET")?;
    let kind = source.tokens.word("the kind of dataset")?;
    let known = ["UNSTRUCTURED_GRID", "POLYDATA", "STRUCTURED_GRID", "RECTILINEAR_GRID", "STRUCTURED_POINTS"];
    if !known.iter().any(|known| known.as_bytes().eq_ignore_ascii_case(kind)) {
        return Err(source.error(format!("the dataset {} is none of {}", quoted(kind), known.join(", "))));
    }
    let dataset = Sections::parse(&mut source)?
        .into_dataset(!source.has_offsets)
        .map_err(|cause| file_error(whole.name, cause))?;
    dataset.finish(whole.name, options)
}
