//! A table: its title, its header and its rows.

use std::cell::Cell;
use std::fmt::Display;
use std::ops::RangeInclusive;

use super::cells::{Delimiter, is_missing};
use super::decimal_marks::DecimalMarks;
use super::headings::Headings;
use super::shape::Shape;
use crate::Result;
use crate::io::number;
use crate::io::text::{Line, Lines, file_error, quoted};
use crate::runtime::Array;

/// Fewer rows may count up by chance.
const FEWEST_COUNTED: usize = 4;

pub(super) struct Table<'a> {
    /// The whole file.
    pub lines: Lines<'a>,
    /// From the first row of data on.
    body: Lines<'a>,
    shape: Shape,
    pub headings: Headings,
    /// The first row that starts like a comment, and was taken for data.
    marked_row: Cell<Option<Line<'a>>>,
    notes: Vec<String>,
}

impl<'a> Table<'a> {
    /// A table with a column of numbers. What stands above its rows is taken for title and header.
    pub fn of_numbers(lines: Lines<'a>, header: Option<bool>) -> Result<Self> {
        Self::parse(lines, header, false)
    }

    /// Like [`of_numbers`](Self::of_numbers), but the cells may all be names.
    pub fn of_names_or_numbers(lines: Lines<'a>, header: Option<bool>) -> Result<Self> {
        Self::parse(lines, header, true)
    }

    fn parse(lines: Lines<'a>, header: Option<bool>, may_be_names: bool) -> Result<Self> {
        let Some(shape) = Shape::of(lines, may_be_names) else {
            return Err(match { lines }.next_data() {
                Some(line) => line.error(format!("{} holds no number, nor do the rows below", quoted(line.bytes))),
                None => file_error(lines.name, "there is no data"),
            });
        };
        let (headings, marked_row, notes) = Default::default();
        let mut table = Self { lines, body: lines, shape, headings, marked_row, notes };
        table.pass_headings(header)?;
        Ok(table)
    }

    fn pass_headings(&mut self, header: Option<bool>) -> Result<()> {
        let (mut lines, mut cells, mut is_header_due) = (self.body, Array::new(), header == Some(true));
        while let Some(line) = self.next_row(&mut lines) {
            self.split(line, &mut cells);
            // A header may name last columns that the rows leave empty.
            let fits = cells.len() == self.width() || (cells.len() > self.width() && !self.is_split_at_spaces());
            let is_data = match header {
                Some(false) if fits => true,
                _ if is_header_due => false,
                _ => self.is_data(line, &cells, lines)?,
            };
            if is_data {
                if self.headings.is_empty() && header.is_none() {
                    self.refuse_numbered_header(line, &cells, lines)?;
                }
                break;
            }
            let lacks_first_name = header != Some(false) && self.leaves_out_row_names(line, &cells, lines);
            // A row of units may follow the names.
            if (fits || lacks_first_name) && !self.headings.are_known() {
                self.headings =
                    Headings::of(lacks_first_name.then_some(&[][..]).into_iter().chain(cells.iter().copied()));
            } else if self.notes.is_empty() {
                self.notes.push(line.title_note());
            }
            is_header_due &= !(fits || lacks_first_name);
            self.body = lines;
        }
        if self.headings.is_empty() {
            self.take_headings_from_comment();
        }
        Ok(())
    }

    /// NumPy and SNAP put the names in a comment above the rows.
    fn take_headings_from_comment(&mut self) {
        let mut cells = Array::new();
        for line in self.body.take_while(|line| line.is_blank() || self.is_comment(line)) {
            let start = line.bytes.iter().position(|byte| !b"#%!/ ".contains(byte)).unwrap_or(0);
            self.shape.delimiter.split(&line.bytes[start..], &mut cells);
            let headings = Headings::of(cells.iter().copied());
            if headings.count() == self.width() && headings.are_known() {
                self.headings = headings;
                return;
            }
        }
    }

    /// Whether a row at the top is data, even if broken, rather than a title or header.
    fn is_data(&self, line: Line<'a>, cells: &[&[u8]], below: Lines<'a>) -> Result<bool> {
        let is_number = |cell: &&[u8]| number::real(cell).is_some();
        let expected = || self.numeric_columns().filter_map(|column| cells.get(column));
        // Below the header of named ends, a row without its number is a broken one, and no row of units.
        if self
            .headings
            .sure_ends()
            .is_some_and(|ends| ends.iter().all(|&end| !self.is_numeric(end) && end < cells.len()))
        {
            return Ok(true);
        }
        if self.numeric_columns().next().is_none() {
            return self.is_row_of_names(line, cells, below);
        }
        Ok(if cells.len() == self.width() {
            (expected().any(is_number) || expected().all(|cell| is_missing(cell) || cell.starts_with(b"#")))
                && !self.is_header_with_index(cells, below)
                && !self.numbers_a_square(cells, below)
        } else {
            expected().next().is_some_and(is_number)
                && cells.iter().filter(|cell| !is_number(cell)).count() <= cells.len() / 3
                && !self.leaves_out_row_names(line, cells, below)
        })
    }

    /// The same among rows without numbers, where a header shows by its words or by their never coming again.
    fn is_row_of_names(&self, line: Line, cells: &[&[u8]], mut below: Lines<'a>) -> Result<bool> {
        let headings = Headings::of(cells.iter().copied());
        if !self.headings.is_empty() || cells.len() != self.width() || headings.sure_ends().is_some() {
            return Ok(!self.headings.is_empty());
        }
        if cells.iter().all(|cell| number::real(cell).is_some()) {
            return Ok(true);
        }
        let (mut others, mut is_last) = (Array::new(), true);
        while let Some(row) = self.next_row(&mut below) {
            self.split(row, &mut others);
            if others.iter().take(3).any(|other| cells.iter().take(3).any(|cell| cell == other)) {
                return Ok(true);
            }
            is_last = false;
        }
        if is_last || headings.ends().is_some() {
            return Ok(is_last);
        }
        Err(line.error(format!("{} may be column names or an edge: say whether there is a header", quoted(line.bytes))))
    }

    /// Whether `cells` are a header as pandas writes it, blank over the index, where no word stands over a number.
    fn is_header_with_index(&self, cells: &[&[u8]], mut below: Lines<'a>) -> bool {
        let [[], names @ ..] = cells else { return false };
        let mut next = Array::new();
        self.next_row(&mut below).inspect(|&row| self.split(row, &mut next));
        let labels_a_square = names.len() > 2 && names.first() == next.first();
        self.headings.is_empty()
            && next.first().is_some_and(|first| !first.is_empty())
            && (counts_from_zero(names) || labels_a_square || self.numeric_columns().eq([0]))
    }

    /// Whether `cells` count from 0 above as many rows, as pandas names the columns of a matrix.
    fn numbers_a_square(&self, cells: &[&[u8]], mut below: Lines<'a>) -> bool {
        let rows = std::iter::from_fn(|| self.next_row(&mut below));
        cells.len() > FEWEST_COUNTED && counts_from_zero(cells) && rows.take(cells.len() + 1).count() == cells.len()
    }

    /// Whether `cells` are a header as R's `write.table` has it, with no name for the first column.
    fn leaves_out_row_names(&self, line: Line<'a>, cells: &[&[u8]], below: Lines<'a>) -> bool {
        if cells.len() + 1 != self.width() {
            return false;
        }
        let is_quoted = |line: Line| line.bytes.trim_ascii_start().starts_with(b"\"");
        let rows =
            || std::iter::successors(Some((line, below)), |&(_, mut rest)| Some((self.next_row(&mut rest)?, rest)));
        let Some((first, _)) = rows().nth(1) else { return false };
        let mut row = Array::new();
        if is_quoted(line) && is_quoted(first) {
            // A quoted title is one cell, whose words are not quoted one by one.
            self.split(first, &mut row);
            return row.len() == self.width() && (cells.len() > 1 || !cells[0].contains(&b' '));
        }
        // Without quotes it may be the last column that has no name, as in "from to" above weighted edges.
        let headings = Headings::of(cells.iter().copied());
        // Where the weight has a name, or the rows are points, they may have been sorted after they were numbered.
        let may_be_shuffled = headings.weight().is_some() || headings.axes().is_some();
        let (mut numbers, mut steps) = (Array::new(), 0);
        let are_numbered = (headings.are_known() || headings.ends().is_some() || cells.first() == Some(&&b"V1"[..]))
            && rows().skip(1).all(|(line, _)| {
                self.split(line, &mut row);
                let [own, next] = [0, 1].map(|column| row.get(column).and_then(|cell| number::whole(cell)));
                steps += usize::from(next == own.and_then(|own| own.checked_add(1)));
                let fits = own.is_some() && (may_be_shuffled || numbers.last() < own.as_ref());
                numbers.extend(own);
                fits
            });
        let is_path = !may_be_shuffled && steps + 1 >= numbers.len();
        numbers.sort_unstable();
        are_numbered && !is_path && numbers.windows(2).all(|pair| pair[0] < pair[1])
    }

    /// pandas names columns 0, 1, 2..., which above rows of fractions is as likely a header as a point.
    fn refuse_numbered_header(&self, line: Line, cells: &[&[u8]], mut below: Lines) -> Result<()> {
        let counts_up = cells.len() > 1 && counts_from_zero(cells);
        let has_fractions =
            |row: Line| row.bytes.iter().filter(|&&byte| byte == b'.').count() + 1 >= cells.len().max(3);
        if counts_up && self.shape.delimiter == Delimiter::Byte(b',') && below.next_data().is_some_and(has_fractions) {
            return Err(line
                .error(format!("{} may be column names or data: say whether there is a header", quoted(line.bytes))));
        }
        Ok(())
    }

    pub fn width(&self) -> usize {
        self.shape.width()
    }

    /// How many cells a row may have, of which the first `needed` are.
    fn widths(&self, needed: usize) -> RangeInclusive<usize> {
        // Only a delimiter shows that the cells missing from a short row are its last.
        let least = if self.is_split_at_spaces() { self.width().max(needed) } else { needed };
        least..=self.width().max(self.headings.count())
    }

    pub fn is_split_at_spaces(&self) -> bool {
        self.shape.delimiter == Delimiter::Spaces
    }

    /// Whether commas make several columns of numbers, and no column of text.
    pub fn is_split_at_commas(&self) -> bool {
        self.shape.delimiter == Delimiter::Byte(b',') && self.width() > 1 && !self.shape.is_numeric.contains(&false)
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.shape.is_numeric.get(column) == Some(&true)
    }

    pub fn numeric_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.width()).filter(|&column| self.is_numeric(column))
    }

    pub fn split(&self, row: Line<'a>, cells: &mut Array<&'a [u8]>) {
        self.shape.delimiter.split(row.bytes, cells);
    }

    pub fn note(&mut self, remark: impl Display) {
        self.notes.push(format!("{}: {remark}", self.lines.name));
    }

    pub fn note_line(&mut self, line: Line, remark: impl Display) {
        self.notes.push(line.locate(remark));
    }

    /// What was assumed or passed over.
    pub fn into_notes(mut self) -> Vec<String> {
        if let Some(line) = self.marked_row.get().filter(|line| line.number > self.body.number) {
            self.note_line(
                line,
                format!("took {} for a row; a comment has a space after its mark", quoted(line.bytes)),
            );
        }
        self.notes
    }

    /// Whether `line` is a comment, and not a row whose name starts like one, as `#1 pump,0.5,2` does.
    #[inline]
    fn is_comment(&self, line: &Line<'a>) -> bool {
        line.is_comment() && !self.is_marked_row(line)
    }

    #[cold]
    fn is_marked_row(&self, line: &Line<'a>) -> bool {
        let is_quoted = line.bytes.trim_ascii_start().starts_with(b"\"");
        let mut cells = Array::new();
        self.split(*line, &mut cells);
        let is_value = |cell: &&[u8]| number::real(cell).is_some() || is_missing(cell);
        let has_values = self.numeric_columns().all(|column| column == 0 || cells.get(column).is_some_and(is_value));
        if !self.widths(2).contains(&cells.len()) || !has_values {
            return false;
        }
        // Words between spaces are what any comment has.
        let is_prose = self.is_split_at_spaces() && self.numeric_columns().next().is_none();
        let is_name = line.has_mark_in_word() && !self.is_numeric(0) && !is_prose;
        if is_name && !is_quoted && self.marked_row.get().is_none() {
            self.marked_row.set(Some(*line));
        }
        // A spreadsheet quotes a comment whole, but a program quotes a name alone.
        is_name || (is_quoted && (!self.is_numeric(0) || !self.is_split_at_spaces()))
    }

    fn next_row(&self, lines: &mut Lines<'a>) -> Option<Line<'a>> {
        lines.next_row(|line| self.is_comment(line))
    }

    /// The rows of data, as they stand.
    pub fn rows(&self) -> impl Iterator<Item = Line<'a>> {
        let mut lines = self.body;
        std::iter::from_fn(move || self.next_row(&mut lines))
    }

    /// What was passed over above the rows, but for comments: titles, and any header last.
    pub fn preamble(&self) -> impl Iterator<Item = Line<'a>> {
        self.lines.take(self.body.number).filter(|line| !line.is_blank() && !line.is_comment())
    }

    /// Leaves out the first row.
    pub fn skip_row(&mut self) {
        let mut lines = self.body;
        self.next_row(&mut lines);
        self.body = lines;
    }

    /// The whole number in `column` of each row, where there is one.
    pub fn whole_numbers(&self, column: usize) -> impl Iterator<Item = Option<u64>> {
        let mut cells = Array::new();
        self.rows().map(move |row| {
            self.split(row, &mut cells);
            cells.get(column).and_then(|cell| number::whole(cell))
        })
    }

    /// Whether `column` counts the rows, from 0 or 1.
    pub fn counts_rows(&self, column: usize) -> bool {
        let Some(Some(first @ 0..=1)) = self.whole_numbers(column).next() else { return false };
        self.rows().nth(FEWEST_COUNTED - 1).is_some()
            && self.whole_numbers(column).zip(first..).all(|(number, expected)| number == Some(expected))
    }

    /// Visits each row of data with the cells of `columns`, in that order.
    pub fn for_each_row(
        &self,
        columns: &[usize],
        mut visit: impl FnMut(Line<'a>, &[&'a [u8]]) -> Result<()>,
    ) -> Result<()> {
        let (mut lines, mut cells, mut chosen) = (self.body, Array::new(), Array::new());
        let needed = columns.iter().max().map_or(0, |last| last + 1);
        let widths = self.widths(needed);
        // A vertex may well be called "mean".
        let may_have_summary = columns.iter().all(|&column| self.is_numeric(column));
        let mut marks = DecimalMarks::default();
        while let Some(line) = self.next_row(&mut lines) {
            self.split(line, &mut cells);
            if !widths.contains(&cells.len()) {
                let (row, found, width) = (quoted(line.bytes), cells.len(), self.width().max(needed));
                return Err(line.error(format!("{row} fills {found} columns, but the table has {width}")));
            }
            if may_have_summary && cells.iter().take(2).any(|cell| is_summary(cell)) && { lines }.next_data().is_none()
            {
                return Err(line.error(format!("{} sums up the other rows: remove it", quoted(line.bytes))));
            }
            chosen.clear();
            chosen.extend(columns.iter().map(|&column| cells[column]));
            visit(line, &chosen)?;
            columns
                .iter()
                .filter(|&&column| self.is_numeric(column))
                .for_each(|&column| marks.note(line, cells[column]));
        }
        marks.check(self.shape.delimiter)
    }
}

fn counts_from_zero(cells: &[&[u8]]) -> bool {
    cells.iter().zip(0u64..).all(|(cell, at)| *cell == at.to_string().as_bytes())
}

fn is_summary(cell: &[u8]) -> bool {
    let word = cell.strip_suffix(b":").unwrap_or(cell);
    ["total", "totals", "grand total", "sum", "mean", "average"]
        .iter()
        .any(|name| word.eq_ignore_ascii_case(name.as_bytes()))
}
