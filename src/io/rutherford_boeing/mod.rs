//! Rutherford-Boeing files (Duff, Grimes and Lewis, 1997), and the Harwell-Boeing files that they replaced.
//!
//! The header is a title, counts of lines, the type and size, and Fortran formats. Then come the start of each column
//! or element, the indices and the values.

mod fortran;

use fortran::FieldFormat;

use super::entries::Entries;
use super::expansion::Allowance;
use super::graph_file::is_credible;
use super::text::{Line, Lines};
use super::{Format, GraphFile, ReadOptions};
use crate::Result;
use crate::graph::{MAX_VERTICES, check_size};
use crate::mesh::Mesh;
use crate::runtime::Array;

struct Header<'a> {
    /// The type's three letters in lower case: the values, the symmetry, and whether assembled or elemental.
    kind: [u8; 3],
    size_line: Line<'a>,
    format_line: Line<'a>,
    body: Lines<'a>,
}

impl<'a> Header<'a> {
    /// Goes by the type and the formats below it: a title can be anything, and the counts of lines are often wrong.
    fn find(mut lines: Lines<'a>) -> Option<Self> {
        const MOST_LINES: usize = 8;
        let (size_line, kind) = (0..MOST_LINES).map_while(|_| lines.next_data()).find_map(|line| {
            let mut words = line.words(false);
            let kind = <[u8; 3]>::try_from(words.next()?).ok()?.map(|letter| letter.to_ascii_lowercase());
            let is_type = b"rcipq".contains(&kind[0]) && b"suhzr".contains(&kind[1]) && b"ae".contains(&kind[2]);
            (is_type && words.next()?[0].is_ascii_digit()).then_some((line, kind))
        })?;
        let format_line = lines.next_data().filter(|line| line.bytes.trim_ascii_start().starts_with(b"("))?;
        // Harwell-Boeing describes any right-hand sides in one more line.
        let mut after = lines;
        let describes_sides = after.next_data().is_some_and(|line| line.bytes.trim_ascii()[0].is_ascii_alphabetic());
        Some(Self { kind, size_line, format_line, body: if describes_sides { after } else { lines } })
    }
}

pub(super) fn has_header(lines: Lines) -> bool {
    Header::find(lines).is_some()
}

pub(super) fn parse_graph(lines: Lines, allowance: &Allowance, options: &ReadOptions) -> Result<GraphFile> {
    let Header { kind: [field, symmetry, storage], size_line, format_line, mut body } = Header::find(lines)
        .ok_or_else(|| {
            lines.error("a Rutherford-Boeing file has a type such as RUA on its third line, and formats on its fourth")
        })?;
    let is_elemental = storage == b'e';
    let mut words = size_line.words(false);
    words.next();
    let rows = words.whole("the number of rows")?;
    let (groups, count) = (words.whole("the number of columns or elements")?, words.whole("the number of entries")?);
    if is_elemental && symmetry == b'r' {
        return Err(size_line.error("the elements are rectangular, but a graph needs square ones"));
    }
    if !is_elemental && rows != groups {
        return Err(size_line.error(format!("the matrix is {rows} by {groups}, but a graph needs a square one")));
    }
    if rows > MAX_VERTICES as u64 || count > u64::from(u32::MAX) {
        return Err(size_line.error(format!("{rows} rows and {count} entries are beyond the limits")));
    }

    let mut formats = FieldFormat::all_on(format_line);
    let mut format_of =
        |what| formats.next().unwrap_or_else(|| Err(format_line.error(format!("the format of the {what} is missing"))));
    let starts = read_starts(&mut body, format_of("pointers")?, groups, count)?;
    let indices = read_indices(&mut body, format_of("indices")?, count, rows)?;
    if is_elemental {
        return assemble(rows, starts, indices, size_line, allowance, options);
    }
    let values = match field {
        b'p' | b'q' => None,
        _ if count == 0 => None,
        _ => read_values(&mut body, format_of("values")?, count, field == b'c', options.use_values)?,
    };
    let mut entries = Entries::new(values.is_some());
    for (column, bounds) in starts.windows(2).enumerate() {
        for at in bounds[0] as usize..bounds[1] as usize {
            entries.push(indices[at] as usize, column, values.as_ref().map_or(1.0, |values| values[at]));
        }
    }
    entries
        .by_columns()
        .into_file(Format::RutherfordBoeing, rows, |cause| size_line.error(format!("the matrix {cause}")))
}

/// Where each of the `groups` starts among `count` indices, counted from zero, and where the last ends.
fn read_starts(lines: &mut Lines, format: FieldFormat, groups: u64, count: u64) -> Result<Array<u32>> {
    let mut starts = Array::<u32>::new();
    format.for_each_field(lines, groups + 1, "pointers", |line, field| {
        let least = if starts.len() as u64 == groups { count } else { starts.last().map_or(0, |&last| last.into()) };
        let most = if starts.is_empty() { 0 } else { count };
        match line.whole(field, "a pointer")? {
            pointer if (least + 1..=most + 1).contains(&pointer) => starts.push((pointer - 1) as u32),
            pointer => {
                return Err(line.error(format!("a pointer is {pointer}, but they must rise from 1 to {}", count + 1)));
            }
        }
        Ok(())
    })?;
    Ok(starts)
}

fn read_indices(lines: &mut Lines, format: FieldFormat, count: u64, rows: u64) -> Result<Array<u32>> {
    let mut indices = Array::new();
    format.for_each_field(lines, count, "indices", |line, field| {
        match line.whole(field, "an index")? {
            index if (1..=rows).contains(&index) => indices.push(index as u32 - 1),
            index => return Err(line.error(format!("an index is {index}, outside 1 to {rows}"))),
        }
        Ok(())
    })?;
    Ok(indices)
}

/// The values, or the magnitudes of complex ones. Those that are not wanted must still be there.
fn read_values(
    lines: &mut Lines,
    format: FieldFormat,
    count: u64,
    is_complex: bool,
    are_wanted: bool,
) -> Result<Option<Array<f64>>> {
    let mut parts = Array::new();
    format.for_each_field(lines, count << u8::from(is_complex), "values", |line, field| {
        parts.extend(are_wanted.then(|| format.real(line, field)).transpose()?);
        Ok(())
    })?;
    if is_complex {
        parts = parts.chunks_exact(2).map(|pair| pair[0].hypot(pair[1])).collect();
    }
    Ok(are_wanted.then_some(parts))
}

/// An elemental matrix is a mesh: each element couples all its variables.
fn assemble(
    rows: u64,
    mut starts: Array<u32>,
    variables: Array<u32>,
    size_line: Line,
    allowance: &Allowance,
    options: &ReadOptions,
) -> Result<GraphFile> {
    if !is_credible(rows, variables.len()) {
        return Err(size_line.error(format!("the header promises {rows} rows, but only {} indices", variables.len())));
    }
    starts.dedup();
    check_size(starts.len() - 1, variables.len())?;
    // A short list of variables stands for the square of its length in entries.
    let entries = starts.windows(2).map(|bounds| u64::from(bounds[1] - bounds[0]).pow(2)).fold(0, u64::saturating_add);
    allowance.credit(variables.len() as u64 * 4);
    allowance.spend(entries.saturating_mul(4), &size_line.locate("the elemental matrix"))?;
    GraphFile::of_mesh(Format::RutherfordBoeing, Mesh::from_parts(rows as usize, starts, variables), None, 1, options)
}
