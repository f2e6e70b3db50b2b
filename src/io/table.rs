//! Tables of numbers as spreadsheets and scripts write them: finds the delimiter, the header and the columns.

use super::number;
use super::text::{Line, Lines, file_error, quoted};
use crate::Result;
use crate::runtime::Array;

/// How many rows are looked at to learn a table's shape.
const SAMPLE: usize = 64;
/// A longer cell is no number that a comment could follow.
const LONGEST_NUMBER: usize = 256;
/// What people call the columns of a point.
pub(super) const AXES: [&[&str]; 3] = [&["x", "lon", "lng", "long", "longitude"], &["y", "lat", "latitude"], &["z"]];
/// What people call the columns of an edge.
pub(super) const ENDS: [&[&str]; 2] = [
    &["source", "src", "from", "fromnodeid", "node1", "id1", "vertex1", "tail"],
    &["target", "dst", "dest", "destination", "to", "tonodeid", "node2", "id2", "vertex2", "head"],
];

#[derive(Clone, Copy, PartialEq)]
enum Delimiter {
    Spaces,
    Byte(u8),
}

impl Delimiter {
    /// The delimiter of a row of data. With any but a comma, a comma is a decimal mark.
    fn of(row: &[u8]) -> Self {
        let mut words = Array::new();
        Self::Spaces.split(row, &mut words);
        if words.len() > 1 && words.iter().all(|word| number::real(word).is_some()) {
            return Self::Spaces;
        }
        let unquoted = |mark: &u8| row.split(|&byte| byte == b'"').step_by(2).any(|piece| piece.contains(mark));
        b";\t|,".iter().copied().find(unquoted).map_or(Self::Spaces, Self::Byte)
    }

    /// Cuts `row` into trimmed, unquoted cells, leaving out the empty ones and any comment at its end.
    fn split<'a>(self, mut row: &'a [u8], cells: &mut Array<&'a [u8]>) {
        cells.clear();
        loop {
            if self == Self::Spaces {
                row = row.trim_ascii_start();
            }
            let (mut is_quoted, mut is_comment) = (false, false);
            let end = (0..row.len()).find(|&at| {
                let byte = row[at];
                if byte > b'#' && byte != b'%' {
                    return self == Self::Byte(byte) && !is_quoted;
                }
                is_quoted ^= byte == b'"';
                let follows_data = || match self {
                    Self::Spaces => at == 0 && !cells.is_empty(),
                    Self::Byte(_) => {
                        (2..=LONGEST_NUMBER).contains(&at)
                            && row[at - 1] == b' '
                            && number::real(row[..at].trim_ascii()).is_some()
                    }
                };
                is_comment = matches!(byte, b'#' | b'%') && !is_quoted && follows_data();
                is_comment
                    || (!is_quoted
                        && if self == Self::Spaces { byte.is_ascii_whitespace() } else { self == Self::Byte(byte) })
            });
            cells.push(match row[..end.unwrap_or(row.len())].trim_ascii() {
                [b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\''] => inner.trim_ascii(),
                cell => cell,
            });
            match end {
                Some(end) if !is_comment => row = &row[end + 1..],
                _ => break,
            }
        }
        while cells.last().is_some_and(|cell| cell.is_empty()) {
            cells.pop();
        }
    }
}

/// How a row is cut, and which of its cells are numbers.
#[derive(PartialEq)]
struct Shape {
    delimiter: Delimiter,
    is_numeric: Array<bool>,
}

impl Shape {
    fn of(row: &[u8]) -> Self {
        let mut cells = Array::new();
        let delimiter = Delimiter::of(row);
        delimiter.split(row, &mut cells);
        Self { delimiter, is_numeric: cells.iter().map(|cell| number::real(cell).is_some()).collect() }
    }
}

pub(super) struct Table<'a> {
    /// From the first row of data on.
    body: Lines<'a>,
    shape: Shape,
    /// The columns' names in lower case, without units or punctuation; empty without a header.
    pub names: Array<String>,
    pub notes: Vec<String>,
}

impl<'a> Table<'a> {
    /// Learns the shape that most of the first rows have, and takes what stands above them for title and header.
    pub fn parse(lines: Lines<'a>, header: Option<bool>) -> Result<Self> {
        let mut sample = lines;
        let rows = std::iter::from_fn(|| sample.next_row()).take(SAMPLE);
        let mut shapes: Array<Shape> = rows.map(|line| Shape::of(line.bytes)).collect();
        shapes.retain(|shape| shape.is_numeric.contains(&true));
        let commonest = (0..shapes.len()).max_by_key(|&at| shapes.iter().filter(|&shape| *shape == shapes[at]).count());
        let Some(shape) = commonest.and_then(|at| shapes.into_iter().nth(at)) else {
            return Err(match { lines }.next_data() {
                Some(line) => line.error(format!("{} holds no number, nor do the rows below", quoted(line.bytes))),
                None => file_error(lines.name, "there is no data"),
            });
        };
        let mut table = Self { body: lines, shape, names: Array::new(), notes: Vec::new() };
        table.pass_headings(header)?;
        Ok(table)
    }

    fn pass_headings(&mut self, header: Option<bool>) -> Result<()> {
        let (mut lines, mut cells, mut is_header_due) = (self.body, Array::new(), header == Some(true));
        while let Some(line) = lines.next_row() {
            self.shape.delimiter.split(line.bytes, &mut cells);
            // A header may name last columns that the rows leave empty.
            let fits = cells.len() == self.width()
                || (cells.len() > self.width() && self.shape.delimiter != Delimiter::Spaces);
            if (self.is_data(&cells) && !is_header_due) || (fits && header == Some(false)) {
                if self.names.is_empty() && header.is_none() {
                    self.refuse_numbered_header(line, &cells, lines)?;
                }
                break;
            }
            // A row of units may follow the names.
            if fits && !self.has_known_names() {
                self.names = cells.iter().map(|cell| plain_name(cell)).collect();
            } else if self.notes.is_empty() {
                self.notes.push(line.title_note());
            }
            is_header_due &= !fits;
            self.body = lines;
        }
        if self.names.is_empty() {
            self.take_names_from_comment();
        }
        Ok(())
    }

    /// NumPy and SNAP put the names in a comment above the rows.
    fn take_names_from_comment(&mut self) {
        let mut cells = Array::new();
        for line in self.body.take_while(|line| line.is_blank() || line.is_comment()) {
            let start = line.bytes.iter().position(|byte| !b"#%!/ ".contains(byte)).unwrap_or(0);
            self.shape.delimiter.split(&line.bytes[start..], &mut cells);
            self.names = cells.iter().map(|cell| plain_name(cell)).collect();
            if self.names.len() == self.width() && self.has_known_names() {
                return;
            }
        }
        self.names.clear();
    }

    fn has_known_names(&self) -> bool {
        self.column(AXES[0]).or(self.column(ENDS[0])).is_some()
    }

    /// Whether a row at the top is data, even if broken, rather than a title or header.
    fn is_data(&self, cells: &[&[u8]]) -> bool {
        let is_number = |cell: &&[u8]| number::real(cell).is_some();
        let is_missing = |cell: &&[u8]| {
            ["", "-", "?", "NA", "N/A", "null", "none"].iter().any(|mark| cell.eq_ignore_ascii_case(mark.as_bytes()))
                || cell.starts_with(b"#")
        };
        let expected =
            || cells.iter().zip(&self.shape.is_numeric).filter(|(_, is_numeric)| **is_numeric).map(|(cell, _)| cell);
        let starts_with_number = expected().next().is_some_and(is_number);
        if cells.len() == self.width() {
            expected().any(is_number) || expected().all(is_missing)
        } else {
            starts_with_number && cells.iter().filter(|cell| !is_number(cell)).count() <= cells.len() / 3
        }
    }

    /// pandas names columns 0, 1, 2..., which above rows of fractions is as likely a header as a point.
    fn refuse_numbered_header(&self, line: Line, cells: &[&[u8]], mut below: Lines) -> Result<()> {
        let named = cells.iter().skip_while(|cell| cell.is_empty());
        let counts_up = cells.len() > 1 && named.zip(0u64..).all(|(cell, at)| *cell == at.to_string().as_bytes());
        let has_fractions =
            |row: Line| row.bytes.iter().filter(|&&byte| byte == b'.').count() + 1 >= cells.len().max(3);
        if counts_up && self.shape.delimiter == Delimiter::Byte(b',') && below.next_data().is_some_and(has_fractions) {
            return Err(line
                .error(format!("{} may be column names or data: say whether there is a header", quoted(line.bytes))));
        }
        Ok(())
    }

    pub fn width(&self) -> usize {
        self.shape.is_numeric.len()
    }

    /// Whether commas make several columns of numbers, and no column of text.
    pub fn is_split_at_commas(&self) -> bool {
        self.shape.delimiter == Delimiter::Byte(b',') && self.width() > 1 && !self.shape.is_numeric.contains(&false)
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.shape.is_numeric[column]
    }

    pub fn numeric_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.width()).filter(|&column| self.is_numeric(column))
    }

    /// The first column with one of `names`.
    pub fn column(&self, names: &[&str]) -> Option<usize> {
        self.names.iter().position(|name| names.contains(&name.as_str()))
    }

    /// Visits each row of data with the cells of `columns`, in that order.
    pub fn for_each_row(&self, columns: &[usize], mut visit: impl FnMut(Line, &[&[u8]]) -> Result<()>) -> Result<()> {
        let (mut lines, mut cells, mut chosen) = (self.body, Array::new(), Array::new());
        let needed = columns.iter().max().map_or(0, |last| last + 1);
        let mut marks = DecimalMarks::default();
        while let Some(line) = lines.next_row() {
            self.shape.delimiter.split(line.bytes, &mut cells);
            // Only a delimiter shows that the cells missing from a short row are its last.
            let least = if self.shape.delimiter == Delimiter::Spaces { self.width() } else { needed };
            if !(least..=self.width().max(self.names.len())).contains(&cells.len()) {
                let (row, found, width) = (quoted(line.bytes), cells.len(), self.width().max(needed));
                return Err(line.error(format!("{row} fills {found} columns, but the table has {width}")));
            }
            if cells.iter().take(2).any(|cell| is_summary(cell)) && { lines }.next_data().is_none() {
                return Err(line.error(format!("{} sums up the other rows: remove it", quoted(line.bytes))));
            }
            chosen.clear();
            chosen.extend(columns.iter().map(|&column| cells[column]));
            visit(line, &chosen)?;
            chosen.iter().for_each(|cell| marks.note(line, cell));
        }
        marks.check(self.shape.delimiter)
    }
}

fn is_summary(cell: &[u8]) -> bool {
    let word = cell.strip_suffix(b":").unwrap_or(cell);
    ["total", "totals", "grand total", "sum", "mean", "average"]
        .iter()
        .any(|name| word.eq_ignore_ascii_case(name.as_bytes()))
}

fn plain_name(cell: &[u8]) -> String {
    let name = cell.iter().take(64).take_while(|byte| !b"([".contains(byte));
    name.filter(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii())
        .map(|byte| byte.to_ascii_lowercase() as char)
        .collect()
}

/// What a table's numbers show about its commas, which may be decimal marks or thousands separators.
#[derive(Default)]
struct DecimalMarks<'a> {
    first_comma: Option<(Line<'a>, &'a [u8])>,
    has_point: bool,
    has_sure_decimal_comma: bool,
}

impl<'a> DecimalMarks<'a> {
    fn note(&mut self, line: Line<'a>, cell: &'a [u8]) {
        match cell.iter().find(|byte| matches!(byte, b'.' | b',')) {
            Some(b'.') => self.has_point = true,
            Some(_) => {
                self.first_comma.get_or_insert((line, cell));
                self.has_sure_decimal_comma |= !number::may_be_grouped(cell);
            }
            None => {}
        }
    }

    fn check(&self, delimiter: Delimiter) -> Result<()> {
        let Some((line, cell)) = self.first_comma else { return Ok(()) };
        let cause = if self.has_point {
            "has a comma, but other numbers have a point"
        } else if !self.has_sure_decimal_comma && delimiter != Delimiter::Byte(b';') {
            "may have a decimal comma or a thousands separator"
        } else {
            return Ok(());
        };
        Err(line.error(format!("{} {cause}: use decimal points, and no thousands separators", quoted(cell))))
    }
}
