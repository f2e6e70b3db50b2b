//! Tables with a point on each row.

use super::cells::name_in;
use super::counts;
use super::table::Table;
use super::vertex_rows::{check_row_numbers, identifier_column};
use crate::graph::check_size;
use crate::io::identifiers::NameIndex;
use crate::io::text::Lines;
use crate::io::{Identifiers, PointFile, ReadOptions, number};
use crate::runtime::Array;
use crate::{Coordinates, Result};

pub(in crate::io) fn parse_points(lines: Lines, options: &ReadOptions) -> Result<PointFile> {
    let mut table = Table::of_numbers(lines, options.header)?;
    counts::refuse_above_points(&table, options.header)?;
    let (columns, mut values) = (axes(&table), Array::new());
    table.for_each_row(&columns, |line, cells| {
        cells.iter().try_for_each(|cell| line.finite(cell, "a coordinate").map(|value| values.push(value)))
    })?;
    check_size(values.len() / columns.len(), 0)?;
    values.shrink_to_fit();

    let key = identifier_column(&table, &columns);
    let identifiers = key.and_then(|column| row_identifiers(&table, column));
    // Points that stand alone may be numbered in any way.
    let disorder = check_row_numbers(&table, &columns).err();
    if columns.len() < table.width() {
        let (listed, width) = (table.headings.describe(&columns), table.width());
        table.note(format!("the coordinates are columns {listed} of {width}"));
    }
    let mut notes = table.into_notes();
    notes.extend(disorder.map(|error| error.to_string()));
    Ok(PointFile { coordinates: Coordinates::from_parts(columns.len(), values), notes, identifiers })
}

/// The columns that are named as axes, else those of numbers that do not identify the rows.
pub(super) fn axes(table: &Table) -> Array<usize> {
    table.headings.axes().unwrap_or_else(|| {
        let mut columns: Array<usize> =
            table.numeric_columns().filter(|&at| !table.headings.is_identifier(at)).collect();
        if let [first, ref others @ ..] = columns[..]
            && others.len() >= 2
            && table.counts_rows(first)
            && !is_straight(table, others)
        {
            columns.retain(|&column| column != first);
        }
        if columns.is_empty() { table.numeric_columns().collect() } else { columns }
    })
}

/// Whether each of `columns` moves in equal steps, as it does along a row of a grid, whose first axis counts up too.
fn is_straight(table: &Table, columns: &[usize]) -> bool {
    let mut cells = Array::new();
    let mut point = |row| {
        table.split(row, &mut cells);
        let value = |&column: &usize| cells.get(column).and_then(|cell| number::real(cell)).unwrap_or(f64::NAN);
        columns.iter().map(value).collect::<Array<f64>>()
    };
    let mut points = table.rows().map(&mut point);
    let (Some(first), Some(second)) = (points.next(), points.next()) else { return true };
    points.zip(2u32..).all(|(point, steps)| {
        let expected = first.iter().zip(&second).map(|(first, second)| first + f64::from(steps) * (second - first));
        expected.zip(&point).all(|(expected, value)| (expected - value).abs() <= 1e-9 * (1.0 + value.abs()))
    })
}

/// What `column` calls the rows, if it calls each something else.
pub(super) fn row_identifiers(table: &Table, column: usize) -> Option<Identifiers> {
    if table.counts_rows(column) {
        let first = table.whole_numbers(column).next().flatten()?;
        return Some(Identifiers::counted(first as u32, table.rows().count()));
    }
    let (mut index, mut cells) = (NameIndex::default(), Array::new());
    let are_distinct = table.rows().zip(0..).all(|(row, at)| {
        table.split(row, &mut cells);
        cells.get(column).is_some_and(|cell| !cell.is_empty() && index.insert(name_in(cell)) == at)
    });
    are_distinct.then(|| Identifiers::named(index.names().iter().copied(), true))
}
