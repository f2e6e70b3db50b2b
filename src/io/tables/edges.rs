//! Edge lists: two ends on each row, and perhaps a weight.

use super::counts;
use super::edge_columns::{EdgeColumns, has_dictionaries, weight_in};
use super::numbering::{self, Numbered, Vertices};
use super::table::Table;
use crate::Result;
use crate::graph::{self, NONE};
use crate::io::text::{Lines, quoted};
use crate::io::{Format, GraphFile, ReadOptions, number};
use crate::runtime::Array;

/// The comments that open a file of the KONECT collection: `% bip unweighted`, and then `% edges firsts seconds`.
pub(super) struct Konect {
    is_bipartite: bool,
    first_set: Option<u64>,
}

impl Konect {
    pub fn of(lines: Lines) -> Option<Self> {
        let mut comments = (lines.filter(|line| !line.is_blank()).take(8))
            .filter(|line| line.is_comment())
            .filter_map(|line| line.bytes.splitn(2, |&byte| byte == b'%').nth(1))
            .map(|text| text.split(|byte| b" \t,;\"".contains(byte)).filter(|word| !word.is_empty()));
        let is_bipartite = comments.find_map(|mut words| match (words.next()?, words.nth(1)) {
            (kind @ (b"bip" | b"sym" | b"asym"), None) => Some(kind == b"bip"),
            _ => None,
        })?;
        Some(Self { is_bipartite, first_set: comments.next().and_then(|mut words| number::whole(words.nth(1)?)) })
    }
}

pub(in crate::io) fn parse_edges(lines: Lines, options: &ReadOptions) -> Result<GraphFile> {
    if { lines }.next_data().is_none() {
        let mut file = GraphFile::of_entries(Format::EdgeList, 0, &[], None)?;
        file.notes.push(format!("{}: there is no data, so the graph has no vertices", lines.name));
        return Ok(file);
    }
    let mut table = Table::of_names_or_numbers(lines, options.header)?;
    let konect = Konect::of(lines);
    let count = if konect.is_none() { counts::take_from_edges(&mut table, options.header)? } else { None };
    let EdgeColumns { ends, weight } = EdgeColumns::choose(&mut table, options)?;
    let said = Vertices {
        count,
        has_two_sets: konect.as_ref().is_some_and(|konect| konect.is_bipartite)
            || (table.headings.two_sides() == Some(ends) && ends.iter().all(|&end| table.is_numeric(end))),
        first_set: konect.and_then(|konect| konect.first_set),
    };
    let numbered = numbering::number(&mut table, ends, &said, options)?;
    let weights = weight.map(|column| read_weights(&mut table, column, ends)).transpose()?;
    let n = numbered.identifiers.vertex_count();
    let mut file = GraphFile::of_entries(Format::EdgeList, n, &numbered.edges, weights.as_deref())?;
    if let Some(weights) = &weights {
        note_repeats(&mut table, &numbered, weights);
    }
    (file.identifiers, file.notes) = (numbered.identifiers, table.into_notes());
    Ok(file)
}

fn read_weights(table: &mut Table, column: usize, ends: [usize; 2]) -> Result<Array<f64>> {
    let (mut weights, mut first_negative) = (Array::new(), None);
    let has_dictionaries = has_dictionaries(table, column);
    // Reading the ends too tells a vertex called "total" from a row of totals.
    table.for_each_row(&[column, ends[0], ends[1]], |line, cells| {
        let cell = if has_dictionaries { weight_in(cells[0]).unwrap_or(b"1") } else { cells[0] };
        let weight = line.finite(cell, "the weight")?;
        first_negative = first_negative.or((weight < 0.0).then_some((line, cell)));
        weights.push(weight);
        Ok(())
    })?;
    if let Some((line, cell)) = first_negative {
        let count = weights.iter().filter(|&&weight| weight < 0.0).count();
        let remark = format!("the weight {} is negative ({count} in all), so its magnitude is used", quoted(cell));
        table.note_line(line, remark);
    }
    Ok(weights)
}

/// Says what becomes of an edge that is listed twice, in either direction, with different weights.
fn note_repeats(table: &mut Table, Numbered { edges, identifiers }: &Numbered, weights: &[f64]) {
    let n = identifiers.vertex_count();
    let upward: Array<[u32; 2]> = edges.iter().map(|&[first, second]| [first.min(second), first.max(second)]).collect();
    let matrix = graph::matrix_of_entries(n, &upward, Some(weights));
    let (mut last_seen, mut first, mut count) = (Array::filled(n, (NONE, 0.0)), None, 0);
    for low in 0..n {
        matrix.for_each_edge(low, |high, weight| {
            let (row, before) = std::mem::replace(&mut last_seen[high], (low as u32, weight));
            if row == low as u32 && low != high && before != weight {
                first.get_or_insert(([low, high], [before, weight]));
                count += 1;
            }
        });
    }
    if let Some((ends, [before, after])) = first {
        let [low, high] = ends.map(|end| quoted(identifiers.get(end).as_bytes()));
        table.note(format!(
            "the edge between {low} and {high} is listed twice, with the weights {before} and {after} ({count} such \
             repeats in all); the largest magnitude is kept, not the sum"
        ));
    }
}
