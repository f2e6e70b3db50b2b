//! What a table's columns can mean: points, edges, labels or weights.

use super::graph_file::is_credible;
use super::table::{AXES, ENDS, Table};
use super::text::{Lines, file_error, quoted};
use super::{Format, GraphFile, ReadOptions, WeightFile, number};
use crate::graph::{MAX_VERTICES, check_size};
use crate::runtime::Array;
use crate::{Coordinates, Result};

/// What people call a column that numbers the rows, and one that does so unless the rows are edges.
const ROW_NUMBERS: &[&str] = &["", "id", "index", "idx", "no", "unnamed0"];
const VERTEX_NUMBERS: &[&str] = &["node", "nodeid", "vertex", "point"];
const WEIGHTS: &[&str] = &["weight", "weights"];

fn is_named(table: &Table, column: usize, names: &[&str]) -> bool {
    table.names.get(column).is_some_and(|name| names.contains(&name.as_str()))
}

fn numbers_the_rows(table: &Table, column: usize) -> bool {
    is_named(table, column, ROW_NUMBERS) || is_named(table, column, VERTEX_NUMBERS)
}

/// The numeric columns of a table with a row for each vertex, but for those that number the rows.
fn data_columns(table: &Table) -> Array<usize> {
    let columns: Array<usize> = table.numeric_columns().filter(|&column| !numbers_the_rows(table, column)).collect();
    if columns.is_empty() { table.numeric_columns().collect() } else { columns }
}

/// Refuses a table of row numbers alone, or one numbered out of order: vertices take the rows as they stand.
fn check_row_numbers(table: &Table, data: &[usize]) -> Result<()> {
    if let [only] = *data
        && numbers_the_rows(table, only)
        && !is_named(table, only, &[""])
    {
        return table
            .for_each_row(data, |line, _| Err(line.error("by the header, the only number here is the row's own")));
    }
    let Some(column) = table.numeric_columns().find(|column| !data.contains(column)) else { return Ok(()) };
    let mut last = f64::NEG_INFINITY;
    table.for_each_row(&[column], |line, cells| match number::real(cells[0]) {
        Some(number) if std::mem::replace(&mut last, number) >= number => Err(line.error(format!(
            "column {} numbers the rows, but does not rise here: each row goes to the next vertex, so sort them",
            column + 1
        ))),
        _ => Ok(()),
    })
}

fn named_columns(table: &Table, names: &[&[&str]]) -> Option<Array<usize>> {
    let columns: Array<usize> = names.iter().map_while(|names| table.column(names)).collect();
    (columns.len() >= 2).then_some(columns)
}

/// Whether a table holds points or edges, when its header or its numbers tell.
pub(super) fn format_of(table: &Table) -> Result<Option<Format>> {
    if named_columns(table, &ENDS).is_some() {
        return Ok(Some(Format::EdgeList));
    }
    let columns = data_columns(table);
    let mut are_points = named_columns(table, &AXES).is_some();
    if !are_points {
        table.for_each_row(&columns[..columns.len().min(2)], |_, cells| {
            are_points |= cells.iter().any(|cell| number::real(cell).is_some() && number::whole(cell).is_none());
            Ok(())
        })?;
    }
    Ok(are_points.then_some(Format::Points))
}

pub(super) fn parse_points(
    lines: Lines,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Coordinates<'static>> {
    let mut table = Table::parse(lines, options.header)?;
    let data = data_columns(&table);
    let columns = named_columns(&table, &AXES).unwrap_or_else(|| data.clone());
    let mut values = Array::new();
    table.for_each_row(&columns, |line, cells| {
        cells.iter().try_for_each(|cell| line.finite(cell, "a coordinate").map(|value| values.push(value)))
    })?;
    check_size(values.len() / columns.len(), 0)?;
    notes.append(&mut table.notes);
    // Points that stand alone may be numbered in any way.
    notes.extend(check_row_numbers(&table, &data).err().map(|error| error.to_string()));
    if columns.len() < table.width() {
        let listed: Vec<_> = columns.iter().take(8).map(|column| (column + 1).to_string()).collect();
        let more = if columns.len() > listed.len() { "..." } else { "" };
        notes.push(format!(
            "{}: the coordinates are columns {}{more} of {}",
            lines.name,
            listed.join(", "),
            table.width()
        ));
    }
    let firsts = || values.iter().step_by(columns.len());
    if table.names.is_empty()
        && columns.len() > 2
        && firsts().len() > 9
        && firsts().zip(firsts().skip(1)).all(|(low, high)| high - low == 1.0)
    {
        notes.push(format!(
            "{}: took the first column for an axis; if it numbers the rows, name it \"id\" in a header",
            lines.name
        ));
    }
    values.shrink_to_fit();
    Ok(Coordinates::from_parts(columns.len(), values))
}

/// Refuses text ahead of the `column` taken for an edge's second end: it may well name the true ends.
fn refuse_names_before(table: &Table, column: usize) -> Result<()> {
    /// The DIMACS formats start a row with a letter for "edge" or "arc".
    const HARMLESS: [&[u8]; 3] = [b"", b"e", b"a"];
    let is_text = |&column: &usize| !table.is_numeric(column) && !is_named(table, column, ROW_NUMBERS);
    let texts: Array<usize> = (0..column).filter(is_text).collect();
    if texts.is_empty() {
        return Ok(());
    }
    table.for_each_row(&texts, |line, cells| match cells.iter().find(|cell| !HARMLESS.contains(cell)) {
        Some(cell) => Err(line.error(format!(
            "{} is no vertex number: number the vertices, or name their columns source and target in a header",
            quoted(cell)
        ))),
        None => Ok(()),
    })
}

pub(super) fn parse_edges(lines: Lines, options: &ReadOptions) -> Result<GraphFile> {
    if { lines }.next_data().is_none() {
        let mut file = GraphFile::of_entries(Format::EdgeList, 0, &[], None)?;
        file.notes.push(format!("{}: there is no data, so the graph has no vertices", lines.name));
        return Ok(file);
    }
    let mut table = Table::parse(lines, options.header)?;
    let mut data: Array<usize> = table.numeric_columns().filter(|&column| !is_named(&table, column, WEIGHTS)).collect();
    if data.len() > 2 {
        data.retain(|&column| !is_named(&table, column, ROW_NUMBERS));
    }
    let mut columns = match (named_columns(&table, &ENDS), &*data) {
        (Some(named), _) => named,
        (None, &[first, second, ..]) => {
            refuse_names_before(&table, second).map(|()| Array::from_slice(&[first, second]))?
        }
        _ => return Err(file_error(lines.name, "an edge list needs two columns of vertex numbers")),
    };
    let other = data.iter().copied().find(|column| !columns.contains(column));
    columns.extend(table.column(WEIGHTS).or(other.filter(|_| options.use_values)));
    let (mut edges, mut weights) = (Array::new(), Array::new());
    table.for_each_row(&columns, |line, cells| {
        let end = |cell| match line.whole(cell, "a vertex")? {
            0 if options.zero_based == Some(false) => {
                Err(line.error("a vertex is 0, but they were said to count from 1"))
            }
            vertex if vertex >= MAX_VERTICES as u64 => {
                Err(line.error(format!("vertex {vertex} is beyond the limit of {MAX_VERTICES}")))
            }
            vertex => Ok(vertex as u32),
        };
        edges.push([end(cells[0])?, end(cells[1])?]);
        weights.extend(cells.get(2).map(|cell| line.finite(cell, "the weight")).transpose()?);
        Ok(())
    })?;

    let base = u32::from(!options.zero_based.unwrap_or_else(|| edges.as_flattened().contains(&0)));
    edges.as_flattened_mut().iter_mut().for_each(|end| *end -= base);
    let n = edges.as_flattened().iter().max().map_or(0, |&last| last as usize + 1);
    if !is_credible(n as u64, edges.len()) {
        return Err(file_error(
            lines.name,
            format!("{} edges span {n} vertices: number them without gaps", edges.len()),
        ));
    }
    if options.zero_based.is_none() && base == 1 {
        table.notes.push(format!("{}: no vertex is 0, so they are counted from 1", lines.name));
    }
    if let (Some(column), 2) = (other, columns.len()) {
        table.notes.push(format!("{}: column {} is not used as weights unless asked for", lines.name, column + 1));
    }
    let mut file = GraphFile::of_entries(Format::EdgeList, n, &edges, (columns.len() > 2).then_some(&weights))?;
    file.notes = table.notes;
    Ok(file)
}

pub(super) fn parse_labels(lines: Lines, options: &ReadOptions) -> Result<Array<u32>> {
    let mut labels = Array::new();
    if { lines }.next_data().is_none() {
        return Ok(labels);
    }
    let table = Table::parse(lines, options.header)?;
    let columns = data_columns(&table);
    check_row_numbers(&table, &columns)?;
    table.for_each_row(&columns, |line, cells| {
        let [cell] = cells else {
            return Err(line.error(format!("there are {} numbers, but a label file has one on each line", cells.len())));
        };
        match line.whole(cell, "the label")? {
            label if label > MAX_VERTICES as u64 => {
                Err(line.error(format!("the label {label} is beyond {MAX_VERTICES}")))
            }
            label => {
                labels.push(label as u32);
                Ok(())
            }
        }
    })?;
    Ok(labels)
}

pub(super) fn parse_weights(lines: Lines, options: &ReadOptions) -> Result<WeightFile> {
    let mut table = Table::parse(lines, options.header)?;
    let (columns, mut values) = (data_columns(&table), Array::new());
    check_row_numbers(&table, &columns)?;
    table.for_each_row(&columns, |line, cells| {
        cells.iter().try_for_each(|cell| line.finite(cell, "a value").map(|value| values.push(value)))
    })?;
    if table.is_split_at_commas() && table.names.is_empty() && values.iter().all(|value| value.fract() == 0.0) {
        table.notes.push(format!(
            "{}: took the commas to separate {} columns; if they belong to the numbers, use decimal points",
            lines.name,
            table.width()
        ));
    }
    Ok(WeightFile { values: values.into_vec(), width: columns.len(), notes: table.notes })
}
