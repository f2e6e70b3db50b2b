//! The shape of a table's rows: how they are cut, and which of their cells are numbers.

use super::cells::{Delimiter, is_missing};
use super::headings::Headings;
use crate::io::number;
use crate::io::text::{Line, Lines};
use crate::runtime::Array;

/// How many rows are looked at to learn a table's shape.
const SAMPLE: usize = 64;
/// In a column of numbers, so many cells of text are faults. More are names.
const MOST_FAULTS: usize = 2;

#[derive(Clone, PartialEq)]
pub(super) struct Shape {
    pub delimiter: Delimiter,
    pub is_numeric: Array<bool>,
}

impl Shape {
    fn of_row(row: &[u8], delimiter: Delimiter) -> Self {
        let mut cells = Array::new();
        delimiter.split(row, &mut cells);
        Self { delimiter, is_numeric: cells.iter().map(|cell| number::real(cell).is_some()).collect() }
    }

    /// The shape that most of the first rows have. It has a number, unless it `may_be_names` alone.
    pub fn of(lines: Lines, may_be_names: bool) -> Option<Self> {
        let mut rows = sample(lines, Line::is_comment);
        if rows.len() < 2 {
            // Every name may start like a comment.
            let with_marked = sample(lines, |line| line.is_comment() && !line.has_mark_in_word());
            if rows.first().is_some_and(|header| Self::is_header_of(header, &with_marked)) {
                rows = with_marked;
            }
        }
        let given = delimiter_of_header(&rows);
        let shape_of = |row: &Line| Self::of_row(row.bytes, given.unwrap_or_else(|| Delimiter::of(row.bytes)));
        let shapes: Array<Self> = rows.iter().map(shape_of).collect();
        // Text that does not go on to the last row is a preamble.
        let goes_on = |shape: &Self| shapes.iter().rev().take(2).any(|last| shape.is_cut_like(last));
        let candidates = shapes
            .iter()
            .filter(|shape| shape.is_numeric.contains(&true) || (may_be_names && shape.width() > 1 && goes_on(shape)));
        let votes =
            |shape: &&Self| (shapes.iter().filter(|other| other == shape).count(), shape.is_numeric.contains(&true));
        let mut shape = candidates.max_by_key(votes)?.clone();
        if may_be_names {
            shape.allow_names(&rows[shapes.iter().position(|other| *other == shape)?..]);
        }
        Some(shape)
    }

    /// Whether `header` has no number, is the first of `rows`, and is cut like them all.
    fn is_header_of(header: &Line, rows: &[Line]) -> bool {
        let shape = Self::of_row(header.bytes, Delimiter::of(header.bytes));
        let fits = |row: &Line| shape.is_cut_like(&Self::of_row(row.bytes, shape.delimiter));
        !shape.is_numeric.contains(&true) && header.number == rows[0].number && rows.iter().all(fits)
    }

    /// Takes a column for text if several of `rows` have a name in it, though most have a number.
    fn allow_names(&mut self, rows: &[Line]) {
        let (mut cells, mut names) = (Array::new(), Array::filled(self.width(), 0));
        for row in rows {
            self.delimiter.split(row.bytes, &mut cells);
            for (count, cell) in names.iter_mut().zip(&cells).filter(|_| cells.len() == self.width()) {
                *count += usize::from(number::real(cell).is_none() && !is_missing(cell));
            }
        }
        self.is_numeric.iter_mut().zip(&names).for_each(|(is_numeric, &count)| *is_numeric &= count <= MOST_FAULTS);
    }

    pub fn width(&self) -> usize {
        self.is_numeric.len()
    }

    fn is_cut_like(&self, other: &Self) -> bool {
        self.delimiter == other.delimiter && self.width() == other.width()
    }
}

fn sample<'a>(mut lines: Lines<'a>, is_comment: impl Fn(&Line<'a>) -> bool) -> Array<Line<'a>> {
    std::iter::from_fn(|| lines.next_row(&is_comment)).take(SAMPLE).collect()
}

/// The delimiter of a header that names the ends, whose rows may hold any other in a name.
fn delimiter_of_header(rows: &[Line]) -> Option<Delimiter> {
    let (header, below) = rows.split_first()?;
    let (delimiter @ Delimiter::Byte(mark), mut cells) = (Delimiter::of(header.bytes), Array::new()) else {
        return None;
    };
    delimiter.split(header.bytes, &mut cells);
    let headings = Headings::of(cells.iter().copied());
    let fits = |row: &Line| row.bytes.contains(&mark) && Shape::of_row(row.bytes, delimiter).width() == cells.len();
    (headings.sure_ends().is_some() && below.iter().all(fits)).then_some(delimiter)
}
