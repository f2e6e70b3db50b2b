//! A first line that counts the vertices and edges, which would otherwise pass for an edge or a point.

use super::cells::Delimiter;
use super::table::Table;
use crate::Result;
use crate::io::identifiers::NameIndex;
use crate::io::number;
use crate::io::text::{Line, quoted};
use crate::runtime::Array;

/// In a shorter list, an edge too often fits the rows below in one of the looser ways.
const FEWEST_TELLING: u64 = 8;

/// The numbers on `line`, if they are few and all whole.
fn whole_numbers(line: Line) -> Option<Vec<u64>> {
    let mut cells = Array::new();
    Delimiter::of(line.bytes).split(line.bytes, &mut cells);
    (cells.len() <= 5).then(|| cells.iter().map(|cell| number::whole(cell)).collect()).flatten()
}

/// Takes `vertices edges`, `edges vertices` or a matrix's `rows rows entries` from the top of an edge list,
/// and gives the number of vertices.
pub(super) fn take_from_edges(table: &mut Table, header: Option<bool>) -> Result<Option<u64>> {
    // Counts that are known not to be a row may have been passed over already.
    let above = table.preamble().last().and_then(|line| Some((line, whole_numbers(line)?)));
    let is_row = above.is_none();
    let first_row = || table.rows().next().and_then(|line| Some((line, whole_numbers(line)?)));
    let Some((line, numbers)) =
        above.or_else(|| first_row().filter(|_| header.is_none() && !table.headings.are_known()))
    else {
        return Ok(None);
    };
    let rows = || table.rows().skip(usize::from(is_row));
    // Most lists start with small numbers, and are not counted to the end.
    let most = numbers.iter().max().map_or(0, |&most| most.saturating_mul(2).saturating_add(1));
    let count = rows().take(most.try_into().unwrap_or(usize::MAX)).count() as u64;
    let is_count = |edges: u64| edges == count || edges.checked_mul(2) == Some(count);
    let is_telling = count >= FEWEST_TELLING || !is_row || numbers.len() != table.width();
    let (vertices, edges) = match numbers[..] {
        _ if count == most || count == 0 => return Ok(None),
        [edges, vertices] if is_telling && edges == count && !is_count(vertices) => (vertices, edges),
        [vertices, edges] => (vertices, edges),
        [rows, columns, entries] if entries == count && (is_telling || rows == columns) => (rows.max(columns), entries),
        _ => return Ok(None),
    };
    if !(count / 2..=2 * count).contains(&edges) {
        return Ok(None);
    }

    let (mut cells, mut names, mut highest) = (Array::new(), NameIndex::default(), Some(0));
    for row in rows() {
        table.split(row, &mut cells);
        for &cell in cells.iter().take(2) {
            highest = highest.zip(number::whole(cell)).map(|(highest, number)| number.max(highest));
            if names.count() as u64 <= vertices {
                names.insert(cell);
            }
        }
    }
    let spans_all = highest.is_some_and(|highest| (vertices / 2..=vertices).contains(&highest));
    let names_all = names.count() as u64 == vertices && (is_telling || highest.is_none());
    let agrees = is_count(edges) && (spans_all || names_all);
    // As an edge, the line would bring a vertex of its own, or a loop.
    let is_no_edge = match numbers[..] {
        [rows, columns, _] => rows == columns,
        _ => table.width() != 2 || !spans_all || edges > vertices,
    };
    let is_near = spans_all && is_no_edge && count >= FEWEST_TELLING && highest >= vertices.checked_sub(1);
    if agrees && (is_no_edge || !is_row) {
        if is_row {
            table.skip_row();
        }
        table.note_line(line, format!("took {} for the numbers of vertices and edges", quoted(line.bytes)));
        Ok(Some(vertices))
    } else if is_row && (agrees || is_near) {
        let cause = "may count the vertices and edges, or be an edge: say whether there is a header";
        Err(line.error(format!("{} {cause}", quoted(line.bytes))))
    } else {
        Ok(None)
    }
}

/// Refuses points whose first row starts with the number of the others, as a mesher's list of nodes does.
pub(super) fn refuse_above_points(table: &Table, header: Option<bool>) -> Result<()> {
    let first_row = table.rows().next().filter(|_| header.is_none() && !table.headings.are_known());
    let Some((line, numbers)) = first_row.and_then(|line| Some((line, whole_numbers(line)?))) else { return Ok(()) };
    let [count @ (2..), dimension, ..] = numbers[..] else { return Ok(()) };
    let firsts = || table.whole_numbers(0).skip(1);
    let are_numbered = |first| firsts().zip(first..).all(|(number, expected)| number == Some(expected));
    let has_fractions = || dimension == table.width() as u64 && firsts().any(|number| number.is_none());
    if ((count > 2 && (are_numbered(0) || are_numbered(1))) || has_fractions())
        && table.rows().count() as u64 == count + 1
    {
        let cause = "seems to count the rows below: remove it, or say whether there is a header";
        return Err(line.error(format!("{} {cause}", quoted(line.bytes))));
    }
    Ok(())
}
