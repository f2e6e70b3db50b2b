//! Tables with a row for each vertex, in order or by identifier: labels and weights.

use super::cells::{name_in, unguarded};
use super::table::Table;
use crate::Result;
use crate::graph::{MAX_VERTICES, NONE};
use crate::io::identifiers::Found;
use crate::io::text::{Line, Lines, file_error, quoted};
use crate::io::{Identifiers, ReadOptions, VertexColumns, VertexFile, WeightFile, number};
use crate::runtime::Array;

/// What is wrong with identifiers out of order, unless the rows are matched by them.
pub(in crate::io) const DISORDER: &str =
    "numbers the rows, but does not rise here: each row goes to the next vertex, so sort them";

/// The numeric columns, but for those that identify the rows.
fn data_columns(table: &Table) -> Array<usize> {
    let mut columns: Array<usize> =
        table.numeric_columns().filter(|&at| !table.headings.numbers_vertices(at)).collect();
    if columns.len() == table.width() && columns.len() > 1 && (table.headings.is_identifier(0) || table.counts_rows(0))
    {
        columns.retain(|&column| column > 0);
    }
    if columns.is_empty() { table.numeric_columns().collect() } else { columns }
}

/// The column apart from `data` that identifies the rows: by its name, before a bare index or any first column.
pub(super) fn identifier_column(table: &Table, data: &[usize]) -> Option<usize> {
    let others = || (0..table.width()).filter(|column| !data.contains(column));
    let is_named = |&column: &usize| table.headings.is_identifier(column) && !table.headings.is_blank(column);
    others().find(is_named).or_else(|| others().find(|&column| !table.is_numeric(column) || column == 0))
}

/// Refuses a table of row numbers alone, or one numbered out of order, where vertices take the rows as they stand.
pub(super) fn check_row_numbers(table: &Table, data: &[usize]) -> Result<()> {
    if let [only] = *data
        && table.headings.numbers_vertices(only)
        && !table.headings.is_blank(only)
    {
        return table
            .for_each_row(data, |line, _| Err(line.error("by the header, the only number here is the row's own")));
    }
    let is_number = |&column: &usize| table.headings.is_identifier(column) && !data.contains(&column);
    let Some(column) = table.numeric_columns().find(is_number) else { return Ok(()) };
    let mut last = f64::NEG_INFINITY;
    table.for_each_row(&[column], |line, cells| match number::real(cells[0]) {
        Some(number) if std::mem::replace(&mut last, number) >= number => {
            Err(line.error(format!("column {} {DISORDER}", column + 1)))
        }
        _ => Ok(()),
    })
}

fn label(line: Line, cells: &[&[u8]]) -> Result<u32> {
    let [cell] = cells else {
        return Err(line.error(format!("there are {} numbers, but a label file has one on each line", cells.len())));
    };
    match line.whole(cell, "the label")? {
        label if label > MAX_VERTICES as u64 => Err(line.error(format!("the label {label} is beyond {MAX_VERTICES}"))),
        label => Ok(label as u32),
    }
}

fn push_values(line: Line, cells: &[&[u8]], columns: VertexColumns, values: &mut Array<f64>) -> Result<()> {
    match columns {
        VertexColumns::Label => label(line, cells).map(|label| values.push(label.into())),
        VertexColumns::Numbers => {
            cells.iter().try_for_each(|cell| line.finite(cell, "a value").map(|value| values.push(value)))
        }
    }
}

pub(in crate::io) fn parse_labels(lines: Lines, options: &ReadOptions) -> Result<Array<u32>> {
    let mut labels = Array::new();
    if { lines }.next_data().is_none() {
        return Ok(labels);
    }
    let table = Table::of_numbers(lines, options.header)?;
    let columns = data_columns(&table);
    check_row_numbers(&table, &columns)?;
    table.for_each_row(&columns, |line, cells| label(line, cells).map(|label| labels.push(label)))?;
    Ok(labels)
}

pub(in crate::io) fn parse_weights(lines: Lines, options: &ReadOptions) -> Result<WeightFile> {
    let mut table = Table::of_numbers(lines, options.header)?;
    let (values, width) = rows_in_order(&mut table, VertexColumns::Numbers)?;
    Ok(WeightFile { values: values.into_vec(), width, notes: table.into_notes() })
}

/// The values, row after row, and how many are in a row.
fn rows_in_order(table: &mut Table, kind: VertexColumns) -> Result<(Array<f64>, usize)> {
    let (columns, mut values) = (data_columns(table), Array::new());
    check_row_numbers(table, &columns)?;
    table.for_each_row(&columns, |line, cells| push_values(line, cells, kind, &mut values))?;
    if kind == VertexColumns::Numbers && table.headings.is_empty() {
        if columns.len() < table.numeric_columns().count() {
            table.note("column 1 counts the rows, so it is not taken for a value");
        } else if table.is_split_at_commas() && values.iter().all(|value| value.fract() == 0.0) {
            let cure = "if they belong to the numbers, use decimal points";
            table.note(format!("took the commas to separate {} columns; {cure}", table.width()));
        }
    }
    Ok((values, columns.len()))
}

/// Gives each vertex its row: by identifier if the rows name exactly the vertices, and otherwise in order.
pub(in crate::io) fn parse_vertex_rows(
    lines: Lines,
    identifiers: &Identifiers,
    kind: VertexColumns,
    options: &ReadOptions,
) -> Result<VertexFile> {
    if identifiers.vertex_count() == 0 {
        return Ok(VertexFile { values: Vec::new(), width: 1, has_identifiers: false, notes: Vec::new() });
    }
    let mut table = Table::of_numbers(lines, options.header)?;
    let mut data = data_columns(&table);
    // Two columns of numbers may be two weights, but not two labels, and weights do not spell out huge numbers.
    let may_start_with_key = data.len() > 1 && (kind == VertexColumns::Label || identifiers.are_needed());
    let key = identifier_column(&table, &data);
    let by_identifier = key.or(may_start_with_key.then_some(0)).map(|key| {
        data.retain(|&column| column != key);
        rows_by_identifier(&table, key, &data, identifiers, kind)
    });
    let (values, width, has_identifiers) = match by_identifier {
        Some(Ok(values)) => (values, data.len(), true),
        Some(Err(error)) if identifiers.are_needed() && (key.is_some() || kind == VertexColumns::Label) => {
            return Err(error);
        }
        mismatch => {
            let in_order = rows_in_order(&mut table, kind)
                .and_then(|(values, width)| Ok((lines_of_vertices(lines.name, values, width, identifiers)?, width)));
            let (values, width) = in_order.map_err(|error| mismatch.and_then(Result::err).unwrap_or(error))?;
            (values, width, false)
        }
    };
    Ok(VertexFile { values: values.into_vec(), width, has_identifiers, notes: table.into_notes() })
}

/// Leaves out the lines of gaps that were closed, if `values` have them.
fn lines_of_vertices(name: &str, values: Array<f64>, width: usize, identifiers: &Identifiers) -> Result<Array<f64>> {
    let (rows, n, lines) = (values.len() / width, identifiers.vertex_count(), identifiers.line_count());
    if rows == n {
        Ok(values)
    } else if rows == lines {
        Ok((0..n).flat_map(|vertex| &values[identifiers.line_of(vertex) * width..][..width]).copied().collect())
    } else {
        let numbers = if lines > n { format!(" among {lines} numbers") } else { String::new() };
        Err(file_error(name, format!("it has {rows} entries, but the graph has {n} vertices{numbers}")))
    }
}

fn rows_by_identifier(
    table: &Table,
    key: usize,
    data: &[usize],
    identifiers: &Identifiers,
    kind: VertexColumns,
) -> Result<Array<f64>> {
    let columns: Array<usize> = data.iter().copied().chain([key]).collect();
    let (mut matching, mut values) = (Matching::new(identifiers), Array::new());
    table.for_each_row(&columns, |line, cells| {
        matching.add(&name_in(cells[data.len()])).map_err(|cause| line.error(cause))?;
        push_values(line, &cells[..data.len()], kind, &mut values)
    })?;
    let rows = matching.finish().map_err(|cause| file_error(table.lines.name, cause))?;
    let value = |row: u32, at: usize| if row == NONE { f64::NAN } else { values[row as usize * data.len() + at] };
    Ok(rows.iter().flat_map(|&row| (0..data.len()).map(move |at| value(row, at))).collect())
}

type Finder<'a> = Box<dyn Fn(&[u8]) -> Found + 'a>;

/// Pairs rows with the vertices that they name.
pub(in crate::io) struct Matching<'a> {
    identifiers: &'a Identifiers,
    find: Finder<'a>,
    row_of_vertex: Array<u32>,
    rows: u32,
}

impl<'a> Matching<'a> {
    pub fn new(identifiers: &'a Identifiers) -> Self {
        let row_of_vertex = Array::filled(identifiers.vertex_count(), NONE);
        Self { identifiers, find: Box::new(identifiers.finder()), row_of_vertex, rows: 0 }
    }

    /// Takes the next row's identifier.
    pub fn add(&mut self, identifier: &[u8]) -> Result<(), String> {
        let guarded = unguarded(identifier).map(&self.find).filter(|found| matches!(found, Found::Vertex(_)));
        match guarded.unwrap_or_else(|| (self.find)(identifier)) {
            Found::Vertex(vertex) if self.row_of_vertex[vertex] == NONE => self.row_of_vertex[vertex] = self.rows,
            Found::Vertex(_) => return Err(format!("the vertex {} has a row already", quoted(identifier))),
            Found::Gap => {}
            Found::Nothing => return Err(format!("the graph has no vertex {}", quoted(identifier))),
        }
        self.rows += 1;
        Ok(())
    }

    /// The row of each vertex. Only a gap may have none.
    pub fn finish(self) -> Result<Array<u32>, String> {
        let lacks_row = |&vertex: &usize| self.row_of_vertex[vertex] == NONE && !self.identifiers.is_gap(vertex);
        match (0..self.row_of_vertex.len()).find(lacks_row) {
            Some(vertex) => Err(format!("the vertex {} has no row", quoted(self.identifiers.get(vertex).as_bytes()))),
            None => Ok(self.row_of_vertex),
        }
    }
}
