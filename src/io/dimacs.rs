//! The graphs of the DIMACS challenges, and their coordinates.
//!
//! A letter starts each line: `c` a comment, `p` the problem and its size, `a` an arc, `e` an edge, `n` a remark on a
//! vertex, and `v` a point. The PACE challenges keep the `p` line, and give edges without a letter.

use super::entries::Entries;
use super::text::{Line, Lines, Words, quoted};
use super::{Format, GraphFile, Identifiers, ReadOptions, number};
use crate::graph::MAX_VERTICES;
use crate::runtime::Array;
use crate::{Coordinates, Result};

/// The next line that is no comment, its letter if it has one, and the words after that.
fn next_record<'a>(lines: &mut Lines<'a>) -> Option<(Line<'a>, Option<u8>, Words<'a>)> {
    loop {
        let line = lines.next_data()?;
        let mut words = line.words(false);
        match words.next() {
            Some([b'c']) => {}
            Some(&[letter]) if letter.is_ascii_alphabetic() => return Some((line, Some(letter), words)),
            _ => return Some((line, None, line.words(false))),
        }
    }
}

/// The `p` line, the name of the problem, and the words after that. A title may stand above it.
fn problem<'a>(lines: &mut Lines<'a>) -> Option<(Line<'a>, &'a [u8], Words<'a>)> {
    const MOST_LINES: usize = 3;
    let (line, _, mut words) =
        (0..MOST_LINES).map_while(|_| next_record(lines)).find(|&(_, letter, _)| letter == Some(b'p'))?;
    Some((line, words.next()?, words))
}

pub(super) fn has_header(mut lines: Lines) -> bool {
    const PROBLEMS: [&[u8]; 13] =
        [b"sp", b"edge", b"edges", b"col", b"max", b"min", b"asn", b"mat", b"tw", b"td", b"ds", b"tdp", b"cep"];
    problem(&mut lines)
        .is_some_and(|(_, name, mut words)| PROBLEMS.contains(&name) && words.next().and_then(number::whole).is_some())
}

pub(super) fn parse_graph(mut lines: Lines, options: &ReadOptions) -> Result<GraphFile> {
    let start = lines;
    let (header, problem, mut words) =
        problem(&mut lines).ok_or_else(|| start.error("a DIMACS graph starts like \"p sp VERTICES ARCS\""))?;
    let (vertices, count) = (words.whole("the number of vertices")?, words.whole("the number of edges")?);
    words.finish("the size")?;
    if vertices > MAX_VERTICES as u64 {
        return Err(header.error(format!("{vertices} vertices are beyond the limit of {MAX_VERTICES}")));
    }
    // An arc of a minimum-cost flow has its bounds and its cost, of which none is plainly a weight.
    let has_value = |mut lines: Lines| {
        let first = std::iter::from_fn(|| next_record(&mut lines)).find(|&(_, letter, _)| letter != Some(b'n'));
        problem != b"min" && first.is_some_and(|(_, _, words)| words.count() > 2)
    };
    let has_value = has_value(lines);
    let mut entries = Entries::new(has_value && options.use_values);
    while let Some((line, letter, mut words)) = next_record(&mut lines) {
        match letter {
            Some(b'n') => continue,
            Some(b'a' | b'e') | None => {}
            Some(letter) => return Err(line.error(format!("{} stands where a, e, n or c belongs", quoted(&[letter])))),
        }
        let from = words.index("a vertex", options.base(), vertices)?;
        let to = words.index("a vertex", options.base(), vertices)?;
        entries.push(from as usize, to as usize, if has_value { words.finite("the weight")? } else { 1.0 });
        if problem != b"min" {
            words.finish("the edge")?;
        }
    }
    // The colouring benchmarks differ on whether an edge counts once or from each end.
    let found = entries.len() as u64;
    let counts_ends = matches!(problem, b"edge" | b"edges" | b"col") && (found == 2 * count || 2 * found == count);
    if found != count && !counts_ends {
        return Err(header.error(format!("the header promises {count} edges, but {found} follow")));
    }
    let mut file = entries.into_file(Format::Dimacs, vertices, |cause| header.error(format!("the graph {cause}")))?;
    file.identifiers = Identifiers::counted(options.base(), vertices as usize);
    if found != count {
        file.notes.push(header.locate(format!("the header counts {count} edges, and {found} follow")));
    }
    Ok(file)
}

/// The line `p aux sp co POINTS`, and its words from the count on.
fn coordinates_header<'a>(lines: &mut Lines<'a>) -> Option<(Line<'a>, Words<'a>)> {
    let (line, name, mut words) = problem(lines)?;
    (name == b"aux" && words.nth(1)? == b"co").then_some((line, words))
}

pub(super) fn is_coordinates(mut lines: Lines) -> bool {
    coordinates_header(&mut lines).is_some()
}

/// A `.co` file: `v VERTEX X Y` for each vertex, in any order.
pub(super) fn parse_coordinates(mut lines: Lines) -> Result<Coordinates<'static>> {
    const SHORTEST_LINE: u64 = "v 1 0 0".len() as u64;
    let (header, mut words) =
        coordinates_header(&mut lines).ok_or_else(|| lines.error("this is no DIMACS .co file"))?;
    let (count, room) = (words.whole("the number of points")?, lines.rest.len() as u64);
    if count > (room / SHORTEST_LINE).min(MAX_VERTICES as u64) {
        return Err(header.error(format!("the header promises {count} points, but only {room} bytes follow")));
    }
    let mut values = Array::filled(2 * count as usize, f64::NAN);
    while let Some((line, letter, mut words)) = next_record(&mut lines) {
        if letter != Some(b'v') {
            return Err(line.error("a point is written as \"v VERTEX X Y\""));
        }
        let vertex = words.index("the vertex", 1, count)? as usize;
        if !values[2 * vertex].is_nan() {
            return Err(line.error(format!("vertex {} has a second point", vertex + 1)));
        }
        (values[2 * vertex], values[2 * vertex + 1]) = (words.finite("x")?, words.finite("y")?);
        words.finish("the point")?;
    }
    match values.iter().position(|value| value.is_nan()) {
        Some(at) => Err(header.error(format!("vertex {} has no point", at / 2 + 1))),
        None => Ok(Coordinates::from_parts(2, values)),
    }
}
