//! Matrix Market files (Boisvert, Pozo and Remington, 1996): sparse or dense, of any field and symmetry.

use super::graph_file::is_credible;
use super::pieces::parse_in_pieces;
use super::text::{Line, Lines, Words, file_error, quoted};
use super::{Format, GraphFile, Identifiers, ReadOptions};
use crate::graph::MAX_VERTICES;
use crate::runtime::{Array, parallel};
use crate::{Coordinates, Result};

/// The banner, if the file has one above its numbers, and the lines after it.
fn find_banner(mut lines: Lines<'_>) -> Option<(Line<'_>, Lines<'_>)> {
    let line = lines.by_ref().take(32).find(|line| {
        let start = line.bytes.iter().position(|byte| !b" \t\"%".contains(byte)).unwrap_or(0);
        line.is_comment()
            && line.bytes[start..].get(..12).is_some_and(|word| word.eq_ignore_ascii_case(b"MatrixMarket"))
    });
    line.filter(|line| line.bytes.len() < 1024).map(|line| (line, lines))
}

pub(super) fn has_banner(lines: Lines) -> bool {
    // A comment that only mentions the format is no banner.
    find_banner(lines).is_some_and(|(line, _)| line.number == 1 || line.bytes.trim_ascii().starts_with(b"%%"))
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    /// The lower triangle is stored, with its diagonal.
    Symmetric,
    /// The lower triangle is stored, without its diagonal.
    Skew,
}

struct Matrix<'a> {
    size_line: Line<'a>,
    body: Lines<'a>,
    is_dense: bool,
    /// As [`Storage::value_words`].
    value_words: usize,
    symmetry: Symmetry,
    rows: u64,
    columns: u64,
    entries: u64,
}

/// What a banner says.
struct Storage {
    is_dense: bool,
    /// Numbers in each value: none for a pattern, two when complex.
    value_words: usize,
    symmetry: Symmetry,
}

impl Storage {
    fn parse(banner: Line) -> Result<Self> {
        let lowered = String::from_utf8_lossy(banner.bytes).to_ascii_lowercase();
        let mut words = lowered.split([' ', '\t', ',', ';', '"', '%']).filter(|word| !word.is_empty()).skip(1);
        let unknown =
            |word: &str, known: &str| banner.error(format!("{} stands where {known} belongs", quoted(word.as_bytes())));
        match words.next().unwrap_or_default() {
            "matrix" => {}
            "vector" => return Err(banner.error("this is a vector, but a graph needs a square matrix")),
            word => return Err(unknown(word, "\"matrix\"")),
        }
        let is_dense = match words.next().unwrap_or_default() {
            "coordinate" => false,
            "array" => true,
            word => return Err(unknown(word, "coordinate or array")),
        };
        let value_words = match words.next().unwrap_or_default() {
            "pattern" if !is_dense => 0,
            "real" | "double" | "integer" | "unsigned-integer" => 1,
            "complex" => 2,
            word => return Err(unknown(word, "real, integer, complex or, with coordinate, pattern")),
        };
        let symmetry = match words.next().unwrap_or("general") {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            word => return Err(unknown(word, "general, symmetric, skew-symmetric or hermitian")),
        };
        Ok(Self { is_dense, value_words, symmetry })
    }

    /// What the banner would have said, by how many numbers the size and the first entry have.
    fn infer(mut lines: Lines, notes: &mut Vec<String>) -> Result<Self> {
        let size_line = lines.header(&mut Vec::new())?;
        let count = |line: Line| line.words(size_line.has_comma_gaps()).count();
        let (is_dense, value_words) = match (count(size_line), lines.next_data().map(count)) {
            (3, None) => (false, 0),
            (3, Some(words @ 2..=4)) => (false, words - 2),
            (2, Some(1)) => (true, 1),
            _ => {
                return Err(size_line.error(
                    "a Matrix Market file starts like \"%%MatrixMarket matrix coordinate real general\", and then gives \
                     its size; if these rows are edges, name the format \"edges\"",
                ));
            }
        };
        notes.push(
            size_line.locate(format!("there is no banner, so {} is taken for the size", quoted(size_line.bytes))),
        );
        Ok(Self { is_dense, value_words, symmetry: Symmetry::General })
    }
}

impl<'a> Matrix<'a> {
    fn parse(lines: Lines<'a>, notes: &mut Vec<String>) -> Result<Self> {
        let (Storage { is_dense, value_words, symmetry }, mut body) = match find_banner(lines) {
            Some((banner, body)) => (Storage::parse(banner)?, body),
            None => (Storage::infer(lines, notes)?, lines),
        };
        let size_line = body.header(notes)?;
        let mut words = size_line.words(size_line.has_comma_gaps());
        let (rows, columns) = (words.whole("the number of rows")?, words.whole("the number of columns")?);
        if rows.max(columns) > MAX_VERTICES as u64 {
            return Err(size_line.error(format!("{rows} by {columns} is beyond the limit of {MAX_VERTICES}")));
        }
        if symmetry != Symmetry::General && rows != columns {
            return Err(size_line.error(format!("a {rows} by {columns} matrix cannot be symmetric")));
        }
        let entries = match (is_dense, symmetry) {
            (false, _) => words.whole("the number of entries")?,
            (true, Symmetry::General) => rows * columns,
            (true, Symmetry::Symmetric) => rows * (rows + 1) / 2,
            (true, Symmetry::Skew) => rows * rows.saturating_sub(1) / 2,
        };
        words.finish("the size")?;
        let room = body.rest.len();
        if entries > (room as u64 + 1) / if is_dense { 2 } else { 4 } {
            return Err(size_line.error(format!("the header promises {entries} entries, but only {room} bytes follow")));
        }
        Ok(Self { size_line, body, is_dense, value_words, symmetry, rows, columns, entries })
    }

    /// Visits each stored entry's place and value (the magnitude of a complex one).
    fn for_each_entry(&self, base: u32, mut visit: impl FnMut(Line, [u32; 2], f64) -> Result<()>) -> Result<()> {
        let (mut lines, comma_gaps) = (self.body, self.size_line.has_comma_gaps());
        let first_row = |column: u32| match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        };
        let mut next = [first_row(0), 0];
        for found in 0..self.entries {
            let Some(line) = lines.next_data() else {
                return Err(lines.error(format!("the file ends after {found} of its {} entries", self.entries)));
            };
            let place = self.is_dense.then(|| {
                let [row, column] = next;
                next = if u64::from(row) + 1 < self.rows {
                    [row + 1, column]
                } else {
                    [first_row(column + 1), column + 1]
                };
                [row, column]
            });
            let (place, value) = self.entry(line.words(comma_gaps), place, base)?;
            visit(line, place, value)?;
        }
        let surplus = |line: Line| line.error(format!("there are more entries than the header's {}", self.entries));
        lines.next_data().map_or(Ok(()), |line| Err(surplus(line)))
    }

    /// The place and value of the entry in `words`. That of a dense matrix has its `place` from its position.
    #[inline]
    fn entry(&self, mut words: Words, place: Option<[u32; 2]>, base: u32) -> Result<([u32; 2], f64)> {
        let place = match place {
            Some(place) => place,
            None => [words.index("the row", base, self.rows)?, words.index("the column", base, self.columns)?],
        };
        let value = match self.value_words {
            0 => 1.0,
            1 => words.real("the value")?,
            _ => words.real("the real part")?.hypot(words.real("the imaginary part")?),
        };
        words.finish("the entry")?;
        Ok((place, value))
    }

    /// The entries that are edges, with their values if those are wanted.
    fn edges(&self, is_weighted: bool, options: &ReadOptions) -> Result<Edges> {
        let capacity = if self.is_dense { 0 } else { self.entries as usize };
        let mut edges = Edges { places: Array::with_capacity(capacity), values: Array::new() };
        let parse = |mut lines: Lines, piece: &mut Edges| {
            piece.clear();
            let comma_gaps = self.size_line.has_comma_gaps();
            while let Some(line) = lines.next_data() {
                let (place, value) = self.entry(line.words(comma_gaps), None, options.base())?;
                piece.push(line, place, is_weighted.then_some(value))?;
            }
            Ok(())
        };
        let append = |pieces: &[Edges]| {
            parallel::append(&mut edges.places, pieces.iter().map(|piece| &*piece.places));
            parallel::append(&mut edges.values, pieces.iter().map(|piece| &*piece.values));
        };
        if self.is_dense || !parse_in_pieces(self.body, options, parse, append)? || edges.places.len() != capacity {
            edges.clear();
            self.for_each_entry(options.base(), |line, place, value| match self.is_dense && value == 0.0 {
                true => Ok(()),
                false => edges.push(line, place, is_weighted.then_some(value)),
            })?;
        }
        Ok(edges)
    }
}

/// The places of some entries, and a value for each or for none.
#[derive(Default)]
struct Edges {
    places: Array<[u32; 2]>,
    values: Array<f64>,
}

impl Edges {
    fn clear(&mut self) {
        self.places.clear();
        self.values.clear();
    }

    #[inline]
    fn push(&mut self, line: Line, [row, column]: [u32; 2], value: Option<f64>) -> Result<()> {
        if let Some(value) = value {
            if !value.is_finite() && row != column {
                return Err(line.error(format!("the value is {value}, which cannot be an edge weight")));
            }
            self.values.push(value);
        }
        self.places.push([row, column]);
        Ok(())
    }
}

pub(super) fn parse_graph(lines: Lines, options: &ReadOptions) -> Result<GraphFile> {
    let mut notes = Vec::new();
    let matrix = Matrix::parse(lines, &mut notes)?;
    let Matrix { rows, columns, entries, size_line, .. } = matrix;
    if rows != columns {
        let hint = if matrix.is_dense { "; if its rows are points, name the format \"points\"" } else { "" };
        return Err(size_line.error(format!("the matrix is {rows} by {columns}, but a graph needs a square one{hint}")));
    }
    if !is_credible(rows, entries as usize) {
        return Err(size_line.error(format!("the header promises {rows} rows, but only {entries} entries")));
    }
    let is_weighted = options.use_values && matrix.value_words > 0;
    let Edges { places, values } = matrix.edges(is_weighted, options)?;
    let mut file = GraphFile::of_entries(Format::MatrixMarket, rows as usize, &places, is_weighted.then_some(&values))?;
    (file.identifiers, file.notes) = (Identifiers::counted(options.base(), rows as usize), notes);
    Ok(file)
}

/// The rows of a dense matrix, as in SuiteSparse's `NAME_coord.mtx`.
pub(super) fn parse_points(lines: Lines) -> Result<Coordinates<'static>> {
    let matrix = Matrix::parse(lines, &mut Vec::new())?;
    if !matrix.is_dense || matrix.value_words != 1 || matrix.symmetry != Symmetry::General || matrix.columns == 0 {
        return Err(file_error(lines.name, "coordinates must be an \"array real general\" with a row for each point"));
    }
    let dimension = matrix.columns as usize;
    let mut values = Array::<f64>::zeroed(matrix.entries as usize);
    matrix.for_each_entry(1, |line, [row, column], value| {
        values[row as usize * dimension + column as usize] = value;
        if value.is_finite() {
            Ok(())
        } else {
            Err(line.error(format!("a coordinate is {value}, which is not finite")))
        }
    })?;
    Ok(Coordinates::from_parts(dimension, values))
}
