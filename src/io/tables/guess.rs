//! Telling what a table holds when its file's name does not, and refusing text that only resembles a table.

use std::path::Path;

use super::adjacency::Square;
use super::edge_columns::{by_content, has_dictionaries, overlap};
use super::edges::Konect;
use super::table::Table;
use super::{counts, points};
use crate::io::identifiers::NameIndex;
use crate::io::text::{Line, Lines, file_error, quoted};
use crate::io::{Format, ReadOptions, number};
use crate::runtime::Array;
use crate::{Error, Result};

/// More lines than this above unnamed columns are another format's header.
const LONGEST_TITLE: usize = 4;
/// How many rows are looked at for signs.
const SAMPLE: usize = 4096;

/// The format of a table, given any error that it gave as a METIS graph, and a note if that was a close guess.
pub(in crate::io) fn table_format(
    lines: Lines,
    options: &ReadOptions,
    as_metis: Option<&Error>,
    notes: &mut Vec<String>,
) -> Result<Format> {
    let name = Path::new(lines.name).file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let is_sheet = name.contains(".csv") || name.contains(".tsv");
    let with_both_causes = |error: Error| match as_metis.filter(|&other| *other != error && !is_sheet) {
        Some(other) => Error::new(error.kind(), format!("as a table, {error}; as a METIS graph, {other}")),
        None => error,
    };
    let mut table = Table::of_names_or_numbers(lines, options.header).map_err(with_both_causes)?;
    if let Some(format) = by_content_alone(&mut table, options).map_err(with_both_causes)? {
        return Ok(format);
    }
    let hints = [("edge", Format::EdgeList), ("point", Format::Points), ("coord", Format::Points)];
    if let Some(&(_, format)) = hints.iter().find(|(word, _)| name.contains(word)) {
        return Ok(format);
    }
    let columns = by_content(&table, &points_or_ends(&table)).ok();
    let ends = table.headings.ends().or(columns.filter(|&ends| is_laid_out_as_edges(&table, ends, &name, options)));
    let are_edges = as_metis.is_some() && ends.is_some_and(|ends| are_connected_like_edges(&table, ends));
    let has_numbers = table.numeric_columns().any(|column| !table.headings.numbers_edges(column));
    match (are_edges, has_numbers) {
        (true, true) => notes
            .push(format!("{}: took the rows for edges; if they are points, name the format \"points\"", lines.name)),
        (true, false) => {}
        (false, true) => return Err(ask(lines, "its whole numbers may be edges or points", "edges")),
        (false, false) => {
            return Err(file_error(
                lines.name,
                "it holds no numbers; if its rows are edges, name the format \"edges\"",
            ));
        }
    }
    Ok(Format::EdgeList)
}

/// Asks whether the file is in `format`, or holds points.
fn ask(lines: Lines, doubt: &str, format: &str) -> Error {
    file_error(lines.name, format!("{doubt}: name the format, \"{format}\" or \"points\""))
}

/// The format, where the header or the cells leave no doubt.
fn by_content_alone(table: &mut Table, options: &ReadOptions) -> Result<Option<Format>> {
    // The labels of a matrix may be any words, even x and y.
    let square =
        Square::of(table).ok().flatten().filter(|square| square.labels.is_some() || !table.headings.are_known());
    let is_labelled_twice = square.as_ref().is_some_and(|square| square.is_labelled_twice);
    let signs = square.map(|square| (square.order, square.is_symmetric(), square.has_empty_diagonal()));
    if Konect::of(table.lines).is_some() {
        return Ok(Some(Format::EdgeList));
    } else if is_labelled_twice || matches!(signs, Some((3, true, true) | (4.., true, _) | (4.., _, true))) {
        return Ok(Some(Format::Adjacency));
    } else if table.headings.sure_ends().is_some() {
        return Ok(Some(Format::EdgeList));
    } else if table.headings.axes().is_some() {
        return Ok(Some(Format::Points));
    }
    refuse_keywords(table)?;
    if counts::take_from_edges(table, options.header)?.is_some() || has_dictionaries(table, table.width() - 1) {
        return Ok(Some(Format::EdgeList));
    }
    if matches!(signs, Some((4.., ..))) {
        return Err(ask(table.lines, "a square table may be a matrix or points", "adjacency"));
    }
    // Names that meet in two columns are ends, whatever numbers go with them.
    let ends = table.headings.ends().or_else(|| by_content(table, &points_or_ends(table)).ok());
    if ends.is_some_and(|ends| ends.iter().all(|&end| !table.is_numeric(end)) && overlap(table, ends).0 > 0) {
        return Ok(Some(Format::EdgeList));
    }
    let mut columns = points::axes(table);
    if ends.is_some_and(|ends| ends.iter().all(|&end| table.whole_numbers(end).all(|number| number.is_some()))) {
        columns.clear();
    }
    let mut has_fractions = false;
    table.for_each_row(&columns[..columns.len().min(2)], |_, cells| {
        has_fractions |= cells.iter().any(|cell| is_fraction(cell));
        Ok(())
    })?;
    if has_fractions && columns.len() == 1 && table.width() > 2 && table.headings.is_empty() {
        return Err(ask(table.lines, "its rows may be edges or points", "edges"));
    }
    Ok(has_fractions.then_some(Format::Points))
}

/// Whether `cell` is a number that no vertex could have.
fn is_fraction(cell: &[u8]) -> bool {
    let is_huge = || cell.len() > 10 && number::plain_integer(cell).is_some();
    number::real(cell).is_some() && number::whole(cell).is_none() && !is_huge()
}

/// The columns, but for those that number the rows if two others are left.
fn points_or_ends(table: &Table) -> Array<usize> {
    let columns: Array<usize> = (0..table.width()).filter(|&column| !table.headings.numbers_edges(column)).collect();
    if columns.len() >= 2 { columns } else { (0..table.width()).collect() }
}

/// Whether the rows look as programs write edges: two ends, by name or between blanks, and at most a weight.
fn is_laid_out_as_edges(table: &Table, ends: [usize; 2], name: &str, options: &ReadOptions) -> bool {
    let has_weight = || options.use_values || table.whole_numbers(ends[1] + 1).any(|number| number.is_none());
    let columns = points_or_ends(table);
    (table.is_split_at_spaces() || name.contains(".txt") || !table.is_numeric(ends[0]))
        && (columns[..] == ends || (columns.len() == 3 && columns[..2] == ends && has_weight()))
}

/// Whether the `ends` come again as a graph's vertices do, and do not fill a lattice as points may.
fn are_connected_like_edges(table: &Table, ends: [usize; 2]) -> bool {
    let (mut cells, mut all, mut sides) = (Array::new(), NameIndex::default(), [(); 2].map(|()| NameIndex::default()));
    let (mut rows, mut loops) = (0, 0);
    let lattice = |[first, second]: &[NameIndex; 2]| first.count().saturating_mul(second.count());
    for row in table.rows() {
        table.split(row, &mut cells);
        let [Some(&first), Some(&second)] = ends.map(|end| cells.get(end)) else { return false };
        (rows, loops) = (rows + 1, loops + usize::from(first == second));
        for (side, cell) in sides.iter_mut().zip([first, second]) {
            side.insert(cell);
            all.insert(cell);
        }
        // A large file has shown enough.
        if rows > SAMPLE && 2 * all.count() <= 3 * rows && 2 * rows < lattice(&sides) / 2 {
            return true;
        }
    }
    let is_lattice = loops > 0 && 2 * rows > lattice(&sides);
    !is_lattice && 2 * all.count() <= 3 * rows + 1
}

/// Refuses rows under a keyword or a long header, or in sections that each have a word of their own.
fn refuse_keywords(table: &Table) -> Result<()> {
    let refusal = |line: Line, sign: &str| {
        let cure = "this is in no format that can be read; if it is a table, name the format, \"edges\" or \"points\"";
        Err(line.error(format!("{} {sign}, so {cure}", quoted(line.bytes))))
    };
    let titles =
        table.preamble().count() - usize::from(table.preamble().next().is_some() && !table.headings.is_empty());
    let mut above = table.preamble().take(titles).chain(table.rows().take(1));
    if let Some(line) =
        above.find(|line| is_keyword(line.bytes.trim_ascii_start()) && (titles > 0 || !table.is_numeric(0)))
    {
        return refusal(line, "is a keyword");
    }
    if let Some(line) = table.preamble().next().filter(|_| titles > LONGEST_TITLE) {
        return refusal(line, "starts a long header");
    }
    second_section(table)
        .or_else(|| heading_of_neighbors(table))
        .map_or(Ok(()), |line| refusal(line, "starts another section"))
}

/// Whether `line` is like `*Vertices 5`, `$Nodes`, `<node>`, `NODE_COORD_SECTION`, `end_header` or `POINTS 8 float`.
fn is_keyword(line: &[u8]) -> bool {
    let words: Array<&[u8]> = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).take(4).collect();
    let is_word = |word: &[u8]| word.iter().all(|byte| byte.is_ascii_alphabetic() || *byte == b'_');
    let is_count = |word: &[u8]| word.iter().all(u8::is_ascii_digit);
    match words[..] {
        [[b'*' | b'$' | b'<', b'a'..=b'z' | b'A'..=b'Z' | b'?', ..], ..] => true,
        [word] => is_word(word) && word.contains(&b'_'),
        [word, count, kind] => {
            is_word(word) && !word.iter().any(u8::is_ascii_lowercase) && is_count(count) && is_word(kind)
        }
        _ => false,
    }
}

/// The row at which a leading word first changes, if each word has one run of rows and they hold different things.
fn second_section<'a>(table: &Table<'a>) -> Option<Line<'a>> {
    const MOST_SECTIONS: usize = 8;
    struct Section<'a> {
        start: Line<'a>,
        word: &'a [u8],
        has_fractions: bool,
    }
    if table.is_numeric(0) || !table.headings.is_empty() || table.numeric_columns().count() < 2.max(table.width() - 1) {
        return None;
    }
    let (mut sections, mut cells, mut rows) = (Vec::<Section>::new(), Array::new(), 0);
    for row in table.rows() {
        table.split(row, &mut cells);
        let (&word, numbers) = cells.split_first()?;
        if sections.last().is_none_or(|last| last.word != word) {
            if sections.len() == MOST_SECTIONS || sections.iter().any(|section| section.word == word) {
                return None;
            }
            sections.push(Section { start: row, word, has_fractions: false });
        }
        sections.last_mut()?.has_fractions |= numbers.iter().any(|cell| cell.contains(&b'.'));
        rows += 1;
    }
    let are_tags =
        sections.iter().all(|section| section.word.len() <= 2 && section.word.iter().all(u8::is_ascii_lowercase));
    let differ = sections.iter().any(|section| section.has_fractions != sections[0].has_fractions);
    sections.get(1).filter(|_| rows >= 2 * sections.len() && (are_tags || differ)).map(|section| section.start)
}

/// A comment such as `# alice` that heads the neighbours of a vertex, which the rows name too.
fn heading_of_neighbors<'a>(table: &Table<'a>) -> Option<Line<'a>> {
    const FEWEST: usize = 3;
    let (mut firsts, mut cells) = (NameIndex::default(), Array::new());
    for row in table.rows().take(SAMPLE) {
        table.split(row, &mut cells);
        firsts.insert(*cells.first()?);
    }
    let is_heading = |line: &Line| line.bytes.strip_prefix(b"# ").is_some_and(|name| firsts.find(name).is_some());
    table.lines.take(SAMPLE).filter(is_heading).nth(FEWEST - 1)
}
