//! Methods compared on graphs: one row for each run, as aligned text, CSV or JSON.

use serde_json::{Map, Value};
use sunder::{Coordinates, Error, ErrorKind, Graph, Options, Partition, Result};

use crate::method::{PartitionMethod, name_of};
use crate::progress::timed;
use crate::report::{amount, text};

const COLUMNS: [&str; 11] = [
    "file",
    "vertices",
    "edges",
    "parts",
    "method",
    "cut",
    "normalized_cut",
    "ratio_cut",
    "balance",
    "seconds",
    "warning",
];

type Row = [Value; COLUMNS.len()];

#[derive(Default)]
pub struct Table {
    rows: Vec<Row>,
}

/// A graph to compare methods on.
pub struct Contest<'a> {
    pub name: &'a str,
    /// The matrix as stored. Validating it is part of each method's time, as it is in `partition`.
    pub matrix: (&'a [u32], &'a [u32], Option<&'a [f64]>),
    pub points: Option<&'a Coordinates<'a>>,
    pub options: Options<'a>,
}

impl Table {
    /// Runs each of `methods`, and gives the one with the least cut, preferring those without a warning.
    pub fn compare(
        &mut self,
        contest: &Contest,
        methods: &[PartitionMethod],
        parts: usize,
    ) -> Result<Option<(PartitionMethod, Partition)>> {
        let Contest { name, matrix: (row_ptr, col_idx, values), points, options } = contest;
        let (mut best, mut best_rank) = (None, (true, f64::INFINITY));
        for &method in methods {
            let activity = format!("{name}, {}, k = {parts}", name_of(method));
            let run = timed(&activity, options, row_ptr.len() + col_idx.len(), |options| {
                let graph = Graph::from_csr(row_ptr, col_idx, *values)?;
                method.run(&graph, *points, parts, options).map(|partition| (graph, partition))
            });
            let ((graph, partition), seconds) =
                run.map_err(|error| Error::new(error.kind(), format!("{activity}: {error}")))?;
            let metrics = sunder::evaluate(&graph, parts, &partition.labels, options)?;
            self.rows.push([
                (*name).into(),
                graph.vertex_count().into(),
                graph.edge_count().into(),
                parts.into(),
                name_of(method).into(),
                amount(metrics.cut_weight),
                metrics.normalized_cut.into(),
                metrics.ratio_cut.into(),
                metrics.balance.into(),
                seconds.into(),
                partition.warning.map(|warning| warning.to_string()).into(),
            ]);
            let rank = (partition.warning.is_some(), metrics.cut_weight);
            if best.is_none() || rank < best_rank {
                (best, best_rank) = (Some((method, partition)), rank);
            }
        }
        Ok(best)
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// An array with an object for each row.
    pub fn to_json(&self) -> Value {
        let object = |row: &Row| COLUMNS.map(String::from).into_iter().zip(row.clone()).collect::<Map<_, _>>();
        self.rows.iter().map(object).collect()
    }

    pub fn to_csv(&self) -> Result<Vec<u8>> {
        let cell = |value: &Value| match value {
            // A spreadsheet would run a name that starts like a formula.
            Value::String(text) if text.starts_with(['=', '+', '-', '@', '\t', '\r']) => format!("'{text}"),
            Value::String(text) => text.clone(),
            Value::Null => String::new(),
            number => number.to_string(),
        };
        let mut bytes = Vec::new();
        let mut writer = csv::Writer::from_writer(&mut bytes);
        let written = writer.write_record(COLUMNS);
        let written =
            written.and_then(|()| self.rows.iter().try_for_each(|row| writer.write_record(row.iter().map(cell))));
        written.map_err(|error| Error::new(ErrorKind::Internal, error.to_string()))?;
        drop(writer);
        Ok(bytes)
    }

    /// A block of aligned columns under a heading for each graph and number of parts.
    pub fn to_text(&self) -> String {
        const SHARED: usize = 4;
        let header: Vec<String> =
            COLUMNS[SHARED..COLUMNS.len() - 1].iter().map(|name| name.replace('_', " ")).collect();
        let cells = |row: &Row| row[SHARED..].iter().filter(|cell| !cell.is_null()).map(text).collect::<Vec<_>>();
        let widths: Vec<usize> = (0..header.len())
            .map(|column| {
                self.rows.iter().map(|row| text(&row[SHARED + column]).len()).fold(header[column].len(), usize::max)
            })
            .collect();
        let line = |cells: &[String]| {
            let aligned = cells.iter().enumerate().map(|(column, cell)| match widths.get(column) {
                Some(width) if column == 0 => format!("{cell:width$}"),
                Some(width) => format!("{cell:>width$}"),
                None => format!("({cell})"),
            });
            aligned.collect::<Vec<_>>().join("  ") + "\n"
        };
        let blocks = self.rows.chunk_by(|first, second| first[..SHARED] == second[..SHARED]).map(|rows| {
            let [name, vertices, edges, parts] = std::array::from_fn(|column| text(&rows[0][column]));
            let body: String = rows.iter().map(|row| line(&cells(row))).collect();
            format!("{name}: {vertices} vertices, {edges} edges, k = {parts}\n{}{body}", line(&header))
        });
        blocks.collect::<Vec<_>>().join("\n")
    }
}
