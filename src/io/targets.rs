//! The share of the weight that each part is to have: a table with a part to a line, or gpmetis's assignments.
//!
//! An assignment is `part[-part][:constraint[-constraint]] = share`, counted from zero, and covers every constraint
//! unless it names some. A later one overrides an earlier one. Parts without one divide what is left of 1.

use std::ops::RangeInclusive;
use std::path::Path;

use super::decode::load;
use super::read::with_text;
use super::text::{Line, Lines, file_error, quoted};
use super::{ReadOptions, WeightFile, tables};
use crate::graph::{MAX_CONSTRAINTS, MAX_VERTICES};
use crate::runtime::{self, Array};
use crate::{Error, Result};

/// Stands for a share that no line has given. A given one is positive.
const UNNAMED: f64 = 0.0;
/// Less than this is what rounding leaves of shares that sum to 1.
const LEAST_REST: f64 = 1e-9;

/// Reads a share for each of `parts` in each of `constraints`, as [`Options::target_fractions`](crate::Options) takes
/// them. The file is a table with a part to a line, or has gpmetis's lines: `0 = 0.4`, `1-3 = 0.2`, `0-3:1 = 0.1`.
///
/// # Errors
/// When the file cannot be read, is broken, or does not fit these counts.
pub fn read_target_fractions(path: impl AsRef<Path>, parts: usize, constraints: usize) -> Result<WeightFile> {
    if !(1..=MAX_VERTICES).contains(&parts) || !(1..=MAX_CONSTRAINTS).contains(&constraints) {
        return Err(Error::argument(format!("there cannot be {parts} parts with {constraints} constraints")));
    }
    let path = path.as_ref();
    runtime::catch(|| {
        with_text(load(path)?, &path.to_string_lossy(), &ReadOptions::default(), |lines| {
            parse(lines, parts, constraints)
        })
    })
}

fn parse(lines: Lines, parts: usize, constraints: usize) -> Result<WeightFile> {
    let data = lines.filter(|line| !line.is_blank() && !line.is_comment());
    if data.clone().next().is_some() && !data.clone().any(is_assignment) {
        return parse_table(lines, parts, constraints);
    }
    let (mut shares, mut notes) = (Array::filled(parts.saturating_mul(constraints), UNNAMED), Vec::new());
    for (at, line) in data.enumerate() {
        if at == 0 && !line.bytes.iter().any(u8::is_ascii_digit) {
            notes.push(line.title_note());
        } else {
            assign(line, &mut shares, parts, constraints)?;
        }
    }
    if shares.iter().all(|&share| share == UNNAMED) {
        notes.push(format!("{}: there are no shares, so the parts get equal ones", lines.name));
    }
    (0..constraints).try_for_each(|constraint| divide_rest(&mut shares, constraint, constraints, lines.name))?;
    Ok(WeightFile { values: shares.into_vec(), width: constraints, notes })
}

/// One share for a part stands for all its constraints, and all the shares may be on one line.
fn parse_table(lines: Lines, parts: usize, constraints: usize) -> Result<WeightFile> {
    let WeightFile { values, width, notes } = tables::parse_weights(lines, &ReadOptions::default())?;
    let copies = match values.len() {
        count if ![1, constraints, count].contains(&width) => {
            return Err(file_error(lines.name, format!("a line has {width} shares for {constraints} weights")));
        }
        count if count == parts.saturating_mul(constraints) => 1,
        count if count == parts => constraints,
        count => return Err(file_error(lines.name, format!("it has {count} shares for {parts} parts"))),
    };
    let shares: Array<f64> = values.iter().flat_map(|&share| std::iter::repeat_n(share, copies)).collect();
    Ok(WeightFile { values: shares.into_vec(), width: constraints, notes })
}

/// Whether numbers alone stand before an `=`, which tells an assignment from a table's title.
fn is_assignment(line: Line) -> bool {
    split_at(line.bytes, b'=').is_some_and(|(place, _)| {
        place.iter().any(u8::is_ascii_digit) && place.iter().all(|byte| b"0123456789-: \t\",;".contains(byte))
    })
}

fn assign(line: Line, shares: &mut [f64], parts: usize, constraints: usize) -> Result<()> {
    let Some((place, value)) = split_at(line.bytes, b'=') else {
        return Err(line.error(format!("{} is not an assignment, such as \"0 = 0.4\"", quoted(line.bytes))));
    };
    let (named_parts, named_constraints) = match split_at(place, b':') {
        Some((left, right)) => (range(line, left, "part", parts)?, range(line, right, "constraint", constraints)?),
        None => (range(line, place, "part", parts)?, 0..=constraints - 1),
    };
    let mut words = piece(line, trim_cell(value)).words(false);
    let share = words.amount("the share")?;
    words.finish("the share")?;
    if share == 0.0 {
        return Err(line.error("the share is 0, but must be positive"));
    }
    for part in named_parts {
        shares[part * constraints..][named_constraints.clone()].fill(share);
    }
    Ok(())
}

/// `first` or `first-last`, among `count` of `what`.
fn range(line: Line, text: &[u8], what: &str, count: usize) -> Result<RangeInclusive<usize>> {
    let name = format!("the {what}");
    let end = |text| -> Result<usize> {
        let mut words = piece(line, trim_cell(text)).words(false);
        let index = words.index(&name, 0, count as u64)?;
        words.finish(&name).map(|()| index as usize)
    };
    let (first, last) = split_at(text, b'-').unwrap_or((text, text));
    match (end(first)?, end(last)?) {
        (first, last) if first > last => Err(line.error(format!("{what}s {first}-{last} run backwards"))),
        (first, last) => Ok(first..=last),
    }
}

fn divide_rest(shares: &mut [f64], constraint: usize, constraints: usize, name: &str) -> Result<()> {
    let column = || shares.iter().skip(constraint).step_by(constraints);
    let Some(first_unnamed) = column().position(|&share| share == UNNAMED) else { return Ok(()) };
    let (given, unnamed) = (column().sum::<f64>(), column().filter(|&&share| share == UNNAMED).count());
    if 1.0 - given < LEAST_REST {
        let of = if constraints > 1 { format!(" of constraint {constraint}") } else { String::new() };
        let cause = format!("the shares{of} sum to {}, which leaves nothing for part {first_unnamed}", given as f32);
        return Err(file_error(name, cause));
    }
    let column = shares.iter_mut().skip(constraint).step_by(constraints);
    column.filter(|share| **share == UNNAMED).for_each(|share| *share = (1.0 - given) / unnamed as f64);
    Ok(())
}

fn split_at(bytes: &[u8], mark: u8) -> Option<(&[u8], &[u8])> {
    memchr::memchr(mark, bytes).map(|at| (&bytes[..at], &bytes[at + 1..]))
}

/// Drops the commas that a spreadsheet puts around a cell. One inside it is a decimal mark.
fn trim_cell(mut bytes: &[u8]) -> &[u8] {
    while let [b',' | b' ', rest @ ..] | [rest @ .., b',' | b' '] = bytes {
        bytes = rest;
    }
    bytes
}

/// Some of `line`, whose faults are reported as that line's.
fn piece<'a>(mut line: Line<'a>, bytes: &'a [u8]) -> Line<'a> {
    line.bytes = bytes;
    line
}
