//! Which columns of an edge list hold the ends, and which the weight.

use super::cells::is_dictionary;
use super::table::Table;
use crate::Result;
use crate::io::identifiers::NameIndex;
use crate::io::text::{file_error, quoted};
use crate::io::{ReadOptions, number};
use crate::runtime::Array;

/// How many rows are looked at to learn what a column holds.
const SAMPLE: usize = 4096;

pub(super) struct EdgeColumns {
    pub ends: [usize; 2],
    pub weight: Option<usize>,
}

impl EdgeColumns {
    /// Chooses the columns, and notes the choice unless there was none to make.
    pub fn choose(table: &mut Table, options: &ReadOptions) -> Result<Self> {
        let named_weight = table.headings.weight().filter(|&column| column < table.width() && !is_text(table, column));
        let mut others: Array<usize> = (0..table.width()).filter(|&column| Some(column) != named_weight).collect();
        if others.iter().filter(|&&column| !table.headings.numbers_edges(column)).count() >= 2 {
            others.retain(|&column| !table.headings.numbers_edges(column));
        }
        let ends = match table.headings.ends() {
            Some(ends) => ends,
            None => by_content(table, &others)?,
        };

        // What stands ahead of the ends is a weight only by its name.
        others.retain(|&column| !ends.contains(&column) && !table.headings.is_identifier(column));
        others.retain(|&column| column > ends[0].min(ends[1]) || !table.counts_rows(column));
        others.retain(|&column| table.is_numeric(column) || holds_attributes(table, column));
        let spare = others.iter().find(|&&column| table.headings.is_value(column)).or(others.first()).copied();
        let weight = named_weight.filter(|column| !ends.contains(column)).or(spare.filter(|_| options.use_values));

        let unused = spare.filter(|_| weight.is_none());
        let is_plain = ends == [0, 1] && table.width() == 2 + usize::from(weight.is_some());
        if !is_plain {
            let describe = |columns: &[usize]| table.headings.describe(columns);
            let rest = match (weight, unused) {
                (Some(column), _) => format!(", and the weight is column {}", describe(&[column])),
                (_, Some(column)) => {
                    format!("; column {} is not used as weights unless asked for", describe(&[column]))
                }
                _ => String::new(),
            };
            table.note(format!("the ends are columns {} of {}{rest}", describe(&ends), table.width()));
        }
        Ok(Self { ends, weight })
    }
}

/// The cells of `column` in the first rows.
fn cells_of<'a>(table: &Table<'a>, column: usize) -> impl Iterator<Item = &'a [u8]> {
    let mut cells = Array::new();
    table.rows().take(SAMPLE).filter_map(move |row| {
        table.split(row, &mut cells);
        cells.get(column).copied()
    })
}

fn is_text(table: &Table, column: usize) -> bool {
    !table.is_numeric(column) && !cells_of(table, column).any(|cell| number::real(cell).is_some())
}

/// Whether `column` holds NetworkX's dictionaries of attributes.
pub(super) fn has_dictionaries(table: &Table, column: usize) -> bool {
    cells_of(table, column).next().is_some_and(is_dictionary)
}

fn holds_attributes(table: &Table, column: usize) -> bool {
    has_dictionaries(table, column) && cells_of(table, column).any(|cell| weight_in(cell).is_some())
}

/// The weight in a dictionary such as `{'weight': 3}` or `{'weight': np.float64(0.5)}`.
pub(super) fn weight_in(dictionary: &[u8]) -> Option<&[u8]> {
    const KEY: &[u8] = b"'weight':";
    let start = memchr::memmem::find(dictionary, KEY)? + KEY.len();
    let value = dictionary[start..].split(|byte| b",})".contains(byte)).next()?;
    value.rsplit(|&byte| byte == b'(').next().map(<[u8]>::trim_ascii)
}

/// How many values two columns share, and how many they have in all.
pub(super) fn overlap(table: &Table, columns: [usize; 2]) -> (usize, usize) {
    let (mut all, mut sides) = (NameIndex::default(), Array::<u8>::zeroed(2 * SAMPLE));
    for (side, column) in [1, 2].into_iter().zip(columns) {
        cells_of(table, column).for_each(|cell| sides[all.insert(cell) as usize] |= side);
    }
    (sides.iter().filter(|&&side| side == 3).count(), all.count())
}

/// The ends among `columns`, whose headings do not tell.
pub(super) fn by_content(table: &Table, columns: &[usize]) -> Result<[usize; 2]> {
    // The DIMACS formats start a row with a letter for "edge" or "arc".
    let is_keyword = |column| cells_of(table, column).all(|cell| matches!(cell, b"" | b"e" | b"a"));
    let is_filler = |column| !table.is_numeric(column) && (is_keyword(column) || has_dictionaries(table, column));
    let mut columns = Array::from_iter(columns.iter().copied().take(8));
    if columns.iter().filter(|&&column| !is_filler(column)).count() >= 2 {
        columns.retain(|&column| !is_filler(column));
    }
    let is_numeric = |column: &usize| table.is_numeric(*column);
    let texts: Array<usize> = columns.iter().copied().filter(|column| !is_numeric(column)).collect();
    match (&columns[..], &texts[..]) {
        (&[first, second], _) => Ok([first, second]),
        (&[first, second, third, ..], _) if numbers_the_edges(table, [first, second, third]) => Ok([second, third]),
        (&[first, second, ..], _) if is_numeric(&first) && is_numeric(&second) => Ok([first, second]),
        (_, &[first, second]) => Ok([first, second]),
        (&[.., _, _], _) => {
            // Among several columns of text, the ends are those that name the same things.
            let pairs = texts.iter().flat_map(|&first| texts.iter().map(move |&second| [first, second]));
            let mut sharing = pairs.filter(|&[first, second]| first < second && overlap(table, [first, second]).0 > 0);
            sharing.next().ok_or_else(|| {
                let cell = cells_of(table, texts[0]).next().unwrap_or_default();
                let cure =
                    "is no vertex number, and may or may not be an end: name the columns source and target in a header";
                table
                    .rows()
                    .next()
                    .map_or_else(|| table.lines.error(cure), |row| row.error(format!("{} {cure}", quoted(cell))))
            })
        }
        _ => Err(file_error(table.lines.name, "an edge list needs two columns of vertices")),
    }
}

/// Whether the first of three columns counts the edges between the others.
///
/// It may as well be an end, beside the other and a weight: a path or a tree has one edge for each vertex.
fn numbers_the_edges(table: &Table, [first, second, third]: [usize; 3]) -> bool {
    if !table.counts_rows(first) {
        return false;
    }
    if !table.is_numeric(second) || !table.is_numeric(third) {
        return !table.is_numeric(second) && !table.is_numeric(third);
    }
    if cells_of(table, third).any(|cell| number::plain_integer(cell).is_none()) {
        return false;
    }
    let (mut rows, mut steps, mut highest) = (0, 0, 0);
    for (own, next) in table.whole_numbers(first).zip(table.whole_numbers(second)) {
        (rows, highest) = (rows + 1, highest.max(next.unwrap_or(u64::MAX)));
        steps += u64::from(next == own.and_then(|own| own.checked_add(1)));
    }
    if is_weighted_tree(table, [first, second, third]) {
        return false;
    }
    let (shared, all) = overlap(table, [second, third]);
    let is_path = steps + 1 >= rows;
    !is_path && (2 * shared >= all || highest > rows + 1 || all as u64 == rows + 1)
}

/// Whether each row gives a vertex an earlier parent, and the last two columns often make a loop or repeat an edge.
fn is_weighted_tree(table: &Table, [child, parent, weight]: [usize; 3]) -> bool {
    if !table.whole_numbers(child).zip(table.whole_numbers(parent)).all(|(child, parent)| parent < child) {
        return false;
    }
    let mut pairs: Array<_> = cells_of(table, parent).zip(cells_of(table, weight)).collect();
    let rows = pairs.len();
    pairs.retain(|(first, second)| first != second);
    pairs.sort_unstable();
    pairs.dedup();
    20 * (rows - pairs.len()) > rows
}
