//! MATLAB files: choosing the matrix and the coordinates among the variables, whichever version holds them.

mod hdf5;
mod metered;
mod version5;

use super::entries::Entries;
use super::expansion::Allowance;
use super::text::{file_error, listed, quoted};
use super::typed_array::Numbers;
use super::{CoordinateSource, Format, GraphFile, ReadOptions, foreign};
use crate::graph::check_size;
use crate::runtime::Array;
use crate::{Coordinates, Error, Result};

/// Text, an offset, the version and the byte order.
const HEADER_BYTES: usize = 128;
/// Structs nested deeper than this are not searched.
const DEEPEST: usize = 8;
/// A variable takes more room in memory than in its file, so their number has a limit of its own.
const MOST_VARIABLES: usize = 1 << 17;

/// A numeric or logical matrix, under its full name, such as `Problem.aux.coord`.
struct Variable<'a> {
    name: String,
    rows: usize,
    columns: usize,
    is_sparse: bool,
    load: Box<dyn Fn() -> Result<Storage<'a>> + 'a>,
}

/// A matrix's arrays, column after column. They are not yet checked against each other.
struct Storage<'a> {
    /// Where each column starts, and each entry's row.
    pattern: Option<[Numbers<'a>; 2]>,
    values: Numbers<'a>,
    imaginary: Option<Numbers<'a>>,
}

impl Variable<'_> {
    fn error(&self, file: &str, cause: impl std::fmt::Display) -> Error {
        file_error(file, format!("the variable {} {cause}", self.describe()))
    }

    fn describe(&self) -> String {
        format!("{} ({} by {})", quoted(self.name.as_bytes()), self.rows, self.columns)
    }

    fn field_name(&self) -> String {
        self.name.rsplit('.').next().unwrap_or_default().to_ascii_lowercase()
    }

    /// Visits the row, column and value (the magnitude of a complex one) of every entry that is not a dense zero.
    fn for_each_entry(&self, file: &str, mut visit: impl FnMut(usize, usize, f64)) -> Result<()> {
        let Storage { pattern, values, imaginary } = (self.load)()?;
        let stored = values.len().min(imaginary.as_ref().map_or(usize::MAX, Numbers::len));
        let value =
            |at: usize| imaginary.as_ref().map_or(values.get(at), |imaginary| values.get(at).hypot(imaginary.get(at)));
        let Some([starts, rows]) = pattern else {
            if self.rows.checked_mul(self.columns) != Some(stored) {
                return Err(self.error(file, format!("holds {stored} values")));
            }
            (0..stored).filter(|&at| value(at) != 0.0).for_each(|at| visit(at % self.rows, at / self.rows, value(at)));
            return Ok(());
        };
        if starts.len().checked_sub(1) != Some(self.columns) {
            return Err(self.error(file, format!("has {} column starts", starts.len())));
        }
        for column in 0..self.columns {
            let (start, end) = (starts.get(column), starts.get(column + 1));
            if !(0.0 <= start && start <= end && end <= stored.min(rows.len()) as f64) {
                return Err(self.error(file, format!("has damaged bounds for column {}", column + 1)));
            }
            for at in start as usize..end as usize {
                match rows.get(at) {
                    row if (0.0..self.rows as f64).contains(&row) => visit(row as usize, column, value(at)),
                    row => return Err(self.error(file, format!("has row {} in column {}", row + 1.0, column + 1))),
                }
            }
        }
        Ok(())
    }

    fn to_graph(&self, file: &str, options: &ReadOptions) -> Result<GraphFile> {
        if self.rows != self.columns {
            return Err(self.error(file, "is not square"));
        }
        let mut entries = Entries::new(options.use_values);
        self.for_each_entry(file, |row, column, value| entries.push(row, column, value))?;
        entries.by_columns().into_file(Format::Matlab, self.rows as u64, |cause| self.error(file, cause))
    }

    /// The rows as points, or the columns when only they number `count`.
    fn to_points(&self, file: &str, count: Option<usize>) -> Result<Coordinates<'static>> {
        let count = count.unwrap_or(if self.rows <= 3 && self.columns > 3 { self.columns } else { self.rows });
        let dimension = if self.rows == count { self.columns } else { self.rows };
        if self.is_sparse || dimension == 0 || (self.rows != count && self.columns != count) {
            return Err(self.error(file, format!("is not a full matrix of {count} points")));
        }
        check_size(count, 0)?;
        // Allocated only once the entries have shown that the size is true.
        let mut values = Array::new();
        self.for_each_entry(file, |row, column, value| {
            values.resize(count * dimension, 0.0);
            values[if self.rows == count { row * dimension + column } else { column * dimension + row }] = value;
        })?;
        values.resize(count * dimension, 0.0);
        match values.iter().position(|value| !value.is_finite()) {
            Some(at) => Err(self.error(file, format!("has {} for point {}", values[at], at / dimension + 1))),
            None => Ok(Coordinates::from_parts(dimension, values)),
        }
    }
}

fn check_count<T>(variables: &[T], file: &str) -> Result<()> {
    match variables.len() > MOST_VARIABLES {
        true => Err(file_error(file, format!("it has more than {MOST_VARIABLES} variables: save the graph's alone"))),
        false => Ok(()),
    }
}

/// The variables of one file.
struct Workspace<'a> {
    file: &'a str,
    variables: Array<Variable<'a>>,
}

impl<'a> Workspace<'a> {
    fn refuse(&self, cause: &str) -> Error {
        let held = listed(self.variables.iter().map(Variable::describe), "no numeric matrix outside cells");
        file_error(self.file, format!("{cause}; the file holds {held}"))
    }

    fn named(&self, name: &str) -> Result<&Variable<'a>> {
        let found = self.variables.iter().find(|variable| variable.name == name);
        found.ok_or_else(|| self.refuse(&format!("no matrix is named {name:?}")))
    }

    /// The variable that ranks highest, if any has a rank.
    fn best(&self, what: &str, rank: impl Fn(&Variable) -> Option<u8>) -> Result<Option<&Variable<'a>>> {
        let Some(highest) = self.variables.iter().filter_map(&rank).max() else { return Ok(None) };
        let mut winners = self.variables.iter().filter(|variable| rank(variable) == Some(highest));
        match (winners.next(), winners.next()) {
            (winner, None) => Ok(winner),
            _ => Err(self.refuse(&format!("several variables could be {what}: name one"))),
        }
    }

    fn matrix(&self, options: &ReadOptions) -> Result<&Variable<'a>> {
        if let Some(name) = options.matrix_variable {
            return self.named(name);
        }
        let rank = |variable: &Variable| match variable.name.as_str() {
            "Problem.A" => Some(4),
            _ if variable.rows != variable.columns || (variable.rows < 2 && !variable.is_sparse) => None,
            name => Some(2 * u8::from(variable.is_sparse) + u8::from(name == "A")),
        };
        self.best("the matrix", rank)?.ok_or_else(|| self.refuse("a graph needs a square matrix"))
    }

    /// The coordinates of `matrix`'s vertices, or any coordinates.
    fn points(&self, matrix: Option<&Variable>, options: &ReadOptions) -> Result<Option<Coordinates<'static>>> {
        let count = matrix.map(|matrix| matrix.rows);
        let rank = |variable: &Variable| {
            let name = variable.field_name();
            let is_named = name.contains("coord") || ["xy", "xyz", "points", "pos"].contains(&name.as_str());
            // A SuiteSparse problem's other tall matrices are right-hand sides and solutions.
            let is_free =
                !variable.name.starts_with("Problem.") && matrix.is_none_or(|matrix| matrix.name != variable.name);
            let fits = |points: usize, axes: usize| {
                count.map_or(points > 1, |count| count == points) && (is_named || (is_free && (2..=3).contains(&axes)))
            };
            let is_shaped = fits(variable.rows, variable.columns) || fits(variable.columns, variable.rows);
            (is_shaped && !variable.is_sparse).then_some(u8::from(is_named))
        };
        let variable = match options.coordinates_variable {
            Some(name) => Some(self.named(name)?),
            None => self.best("the coordinates", rank)?,
        };
        variable.map(|variable| variable.to_points(self.file, count)).transpose()
    }
}

pub(super) fn has_header(bytes: &[u8]) -> bool {
    matches!(bytes.get(HEADER_BYTES - 4..HEADER_BYTES), Some([0, 1 | 2, b'I', b'M'] | [1 | 2, 0, b'M', b'I']))
}

fn with_workspace<T: Send>(
    bytes: Array<u8>,
    file: &str,
    allowance: &Allowance,
    body: impl FnOnce(&Workspace) -> Result<T> + Send,
) -> Result<T> {
    if !has_header(&bytes) {
        foreign::refuse_binary(&bytes, file)?;
        return Err(file_error(file, "this is not a MATLAB file of version 5 to 7.3: save it with -v7"));
    }
    if bytes[HEADER_BYTES - 4..HEADER_BYTES - 2].contains(&2) {
        return hdf5::with_variables(bytes, file, allowance, |variables| body(&Workspace { file, variables }));
    }
    let elements = version5::Elements::unpack(&bytes, file, allowance)?;
    body(&Workspace { file, variables: elements.variables()? })
}

pub(super) fn parse_graph(
    bytes: Array<u8>,
    name: &str,
    allowance: &Allowance,
    options: &ReadOptions,
) -> Result<GraphFile> {
    with_workspace(bytes, name, allowance, |workspace| {
        let matrix = workspace.matrix(options)?;
        let mut file = matrix.to_graph(name, options)?;
        if options.coordinates == CoordinateSource::Find {
            match workspace.points(Some(matrix), options) {
                Ok(points) => file.coordinates = points,
                Err(error) if options.coordinates_variable.is_some() => return Err(error),
                Err(error) => file.notes.push(format!("no coordinates were read: {error}")),
            }
        }
        Ok(file)
    })
}

pub(super) fn parse_points(
    bytes: Array<u8>,
    name: &str,
    allowance: &Allowance,
    options: &ReadOptions,
) -> Result<Coordinates<'static>> {
    with_workspace(bytes, name, allowance, |workspace| {
        workspace.points(None, options)?.ok_or_else(|| workspace.refuse("no variable looks like coordinates: name one"))
    })
}
