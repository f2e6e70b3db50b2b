//! From the cells that name an edge list's ends to the numbers of its vertices.

use std::borrow::Cow;

use super::cells::{is_dictionary, is_missing, name_in};
use super::table::Table;
use crate::Result;
use crate::graph::MAX_VERTICES;
use crate::io::graph_file::is_credible;
use crate::io::identifiers::NameIndex;
use crate::io::text::{Line, quoted};
use crate::io::{Identifiers, ReadOptions, number};
use crate::runtime::Array;

/// An edge list's rows, with the vertices counted from zero.
pub(super) struct Numbered {
    pub edges: Array<[u32; 2]>,
    pub identifiers: Identifiers,
}

/// What a file says about its vertices, apart from its edges.
pub(super) struct Vertices {
    /// Their number, if it is stated.
    pub count: Option<u64>,
    /// Whether the first ends and the second ends are different sets, each with its own numbers.
    pub has_two_sets: bool,
    /// The size of the first set, if it is stated.
    pub first_set: Option<u64>,
}

pub(super) fn number(table: &mut Table, ends: [usize; 2], said: &Vertices, options: &ReadOptions) -> Result<Numbered> {
    match keep_numbers(table, ends, said, options)? {
        Some(numbered) => Ok(numbered),
        None => number_names(table, ends, said.has_two_sets, options),
    }
}

/// Makes a vertex of every number up to the highest, if the ends are all numbers and small enough for that.
fn keep_numbers(
    table: &mut Table,
    ends: [usize; 2],
    said: &Vertices,
    options: &ReadOptions,
) -> Result<Option<Numbered>> {
    let (mut edges, mut are_small) = (Array::new(), true);
    table.for_each_row(&ends, |line, cells| {
        let small =
            |cell| number::whole(cell).filter(|&number| number < MAX_VERTICES as u64).map(|number| number as u32);
        match are_small.then(|| [small(cells[0]), small(cells[1])]) {
            Some([Some(0), _] | [_, Some(0)]) if options.zero_based == Some(false) => {
                return Err(line.error("a vertex is 0, but they were said to count from 1"));
            }
            Some([Some(first), Some(second)]) => edges.push([first, second]),
            _ => are_small = false,
        }
        Ok(())
    })?;
    if !are_small {
        return Ok(None);
    }
    let base = u32::from(!options.zero_based.unwrap_or_else(|| edges.as_flattened().contains(&0)));
    let [firsts, seconds] =
        [0, 1].map(|end| edges.iter().map(|edge| u64::from(edge[end] - base) + 1).max().unwrap_or(0));
    let offset = if said.has_two_sets { firsts.max(said.first_set.unwrap_or(0)) } else { 0 };
    let spanned = firsts.max(offset.saturating_add(seconds));
    let stated = said.count.filter(|&count| count >= spanned);
    let n = stated.unwrap_or(spanned);
    if !is_credible(n, edges.len()) {
        return Ok(None);
    }

    // Vertices that are counted in a header exist, with or without edges.
    let mut is_gap = Array::filled(n as usize, stated.is_none());
    for edge in edges.iter_mut() {
        *edge = [edge[0] - base, edge[1] - base + offset as u32];
        edge.iter().for_each(|&end| is_gap[end as usize] = false);
    }
    if options.zero_based.is_none() && base == 1 {
        table.note("no vertex is 0, so they are counted from 1");
    }
    if said.has_two_sets {
        table.note(format!(
            "the ends belong to two sets of vertices, so {offset} is added to each number of the second"
        ));
    }
    let gaps = is_gap.iter().filter(|&&is_gap| is_gap).count() as u64;
    if gaps > 0 {
        let (last, used) = (n + u64::from(base) - 1, n - gaps);
        table.note(format!("the edges use {used} of the numbers from {base} to {last}; the other {gaps} are gaps"));
    }
    Ok(Some(Numbered { edges, identifiers: Identifiers::with_gaps(base, is_gap) }))
}

/// What the ends are, where they are not all small numbers.
#[derive(Default)]
struct Census<'a> {
    integers: usize,
    others: usize,
    first_other: Option<(Line<'a>, &'a [u8])>,
    first_missing: Option<(Line<'a>, &'a [u8])>,
    first_negative: Option<(Line<'a>, &'a [u8])>,
    has_words: bool,
    has_huge: bool,
}

impl<'a> Census<'a> {
    fn add(&mut self, line: Line<'a>, cell: &'a [u8]) -> Result<()> {
        const DIGITS_OF_A_HASH: usize = 10;
        match number::plain_integer(cell) {
            Some(digits) => {
                self.integers += 1;
                self.has_huge |= digits.len() >= DIGITS_OF_A_HASH;
                self.first_negative = self.first_negative.or(digits.starts_with(b"-").then_some((line, cell)));
            }
            None if cell.is_empty() => return Err(line.error("a vertex is missing")),
            None if is_dictionary(cell) => {
                return Err(
                    line.error(format!("{} stands where a vertex belongs, so this is no edge list", quoted(cell)))
                );
            }
            None => {
                self.others += 1;
                self.has_words |= number::real(cell).is_none() && !is_missing(cell);
                self.first_other.get_or_insert((line, cell));
                self.first_missing = self.first_missing.or(is_missing(cell).then_some((line, cell)));
            }
        }
        Ok(())
    }

    /// Refuses what is more likely a fault among numbers than a name: a fraction, a lone -1, or a few words.
    fn check(&self) -> Result<()> {
        let is_rare = self.others <= (self.integers / 100).max(2) && self.others < self.integers;
        let stray = match self.first_other {
            Some(other) => (is_rare || !self.has_words).then_some(other),
            None => self.first_negative.filter(|_| !self.has_huge),
        };
        stray.map_or(Ok(()), |(line, cell)| {
            let rule =
                "must be a whole number in plain digits, not negative, unless the vertices are said to have names";
            Err(line.error(format!("a vertex is {}, but {rule}", quoted(cell))))
        })
    }
}

/// Makes a vertex of each name as it first comes, or of each huge number in rising order.
fn number_names(table: &mut Table, ends: [usize; 2], has_two_sets: bool, options: &ReadOptions) -> Result<Numbered> {
    let mut census = Census::default();
    table.for_each_row(&ends, |line, cells| cells.iter().try_for_each(|cell| census.add(line, cell)))?;
    if !options.named_vertices {
        census.check()?;
    }
    let are_integers = census.others == 0;
    let (mut index, mut edges) = (NameIndex::default(), Array::new());
    table.for_each_row(&ends, |_, cells| {
        edges.push([0, 1].map(|end| {
            let name = are_integers
                .then(|| number::plain_integer(cells[end]))
                .flatten()
                .unwrap_or_else(|| name_in(cells[end]));
            index.insert(if has_two_sets { Cow::Owned([[b"1:", b"2:"][end], &*name].concat()) } else { name })
        }));
        Ok(())
    })?;

    let mut names = index.names();
    if are_integers && !has_two_sets {
        names.sort_unstable_by(|first, second| number::compare_integers(first, second));
        let mut ranks = Array::<u32>::zeroed(names.len());
        names.iter().zip(0..).for_each(|(name, rank)| ranks[index.find(name).unwrap_or_default() as usize] = rank);
        edges.as_flattened_mut().iter_mut().for_each(|end| *end = ranks[*end as usize]);
        table.note(format!(
            "the numbers are too far apart to keep, so the {} in use are taken in rising order",
            names.len()
        ));
    } else {
        let sets = if has_two_sets { ", with \"1:\" or \"2:\" for their set" } else { "" };
        table.note(format!(
            "the {} vertices have names{sets}, and are taken in the order in which they first come",
            names.len()
        ));
    }
    if let Some((line, cell)) = census.first_missing {
        table.note_line(line, format!("took {} for a vertex's name, not a missing value", quoted(cell)));
    }
    Ok(Numbered { edges, identifiers: Identifiers::named(names.iter().copied(), false) })
}
