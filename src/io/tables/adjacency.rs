//! Adjacency matrices written as square tables, with or without labels for the rows and columns.

use super::points::row_identifiers;
use super::table::Table;
use crate::Result;
use crate::io::identifiers::NameIndex;
use crate::io::text::{Lines, file_error};
use crate::io::{Format, GraphFile, Identifiers, ReadOptions};
use crate::runtime::Array;

/// A table with as many columns of numbers as rows.
pub(super) struct Square {
    pub order: usize,
    /// The column that labels the rows.
    pub labels: Option<usize>,
    /// Whether the header has the same labels, which leaves no doubt that this is a matrix.
    pub is_labelled_twice: bool,
    /// Row after row.
    values: Array<f64>,
}

impl Square {
    pub fn of(table: &Table) -> Result<Option<Self>> {
        let by_label = (0..table.width())
            .find(|&at| !table.is_numeric(at))
            .and_then(|at| Some((at, columns_by_label(table, at)?)));
        let is_labelled_twice = by_label.is_some();
        let order = table.rows().take(table.width() + 1).count();
        let has_labels = order + 1 == table.width()
            && (!table.is_numeric(0) || table.headings.is_identifier(0) || table.counts_rows(0));
        let (labels, columns) = match by_label {
            Some((labels, columns)) => (Some(labels), columns),
            None => (has_labels.then_some(0), (usize::from(has_labels)..table.width()).collect()),
        };
        if columns.len() != order || !columns.iter().all(|&column| table.is_numeric(column)) {
            return Ok(None);
        }
        let mut values = Array::new();
        table.for_each_row(&columns, |line, cells| {
            cells.iter().try_for_each(|cell| line.finite(cell, "an entry").map(|value| values.push(value)))
        })?;
        Ok(Some(Self { order, labels, is_labelled_twice, values }))
    }

    fn places(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.order).flat_map(|row| (0..self.order).map(move |column| (row, column)))
    }

    fn get(&self, row: usize, column: usize) -> f64 {
        self.values[row * self.order + column]
    }

    pub fn is_symmetric(&self) -> bool {
        self.places().all(|(row, column)| self.get(row, column) == self.get(column, row))
    }

    pub fn has_empty_diagonal(&self) -> bool {
        (0..self.order).all(|at| self.get(at, at) == 0.0)
    }
}

/// For each row, the column that has its label in the header, if each has its own.
fn columns_by_label(table: &Table, labels: usize) -> Option<Array<usize>> {
    const FEWEST: usize = 3;
    let mut cells = Array::new();
    table.split(table.preamble().last()?, &mut cells);
    // R has no heading over the labels.
    let first = table.width().checked_sub(cells.len())?;
    let (mut headings, mut places) = (NameIndex::default(), Array::filled(cells.len(), None));
    cells.iter().zip(first..).for_each(|(&cell, column)| places[headings.insert(cell) as usize] = Some(column));
    let columns = table.rows().map(|row| {
        table.split(row, &mut cells);
        places[headings.find(cells.get(labels)?)? as usize].take()
    });
    columns.collect::<Option<Array<_>>>().filter(|columns| columns.len() >= FEWEST)
}

pub(in crate::io) fn parse_adjacency(lines: Lines, options: &ReadOptions) -> Result<GraphFile> {
    let mut table = Table::of_numbers(lines, options.header)?;
    let Some(square) = Square::of(&table)? else {
        let (rows, columns) = (table.rows().count(), table.numeric_columns().count());
        let cause =
            format!("there are {rows} rows and {columns} columns of numbers, but an adjacency matrix is square");
        return Err(file_error(lines.name, cause));
    };
    let filled = || square.places().filter(|&(row, column)| square.get(row, column) != 0.0);
    let entries: Array<[u32; 2]> = filled().map(|(row, column)| [row as u32, column as u32]).collect();
    let values: Array<f64> = filled().map(|(row, column)| square.get(row, column)).collect();
    let mut file =
        GraphFile::of_entries(Format::Adjacency, square.order, &entries, options.use_values.then_some(&values))?;
    if options.format.is_none() {
        table.note("took the square table for an adjacency matrix; if its rows are points, name the format \"points\"");
    }
    if !options.use_values && values.iter().any(|&value| value != 1.0) {
        table.note("the entries are not used as weights unless asked for");
    }
    let labels = square.labels.and_then(|column| row_identifiers(&table, column));
    file.identifiers = labels.unwrap_or_else(|| Identifiers::counted(options.base(), square.order));
    file.notes = table.into_notes();
    Ok(file)
}
