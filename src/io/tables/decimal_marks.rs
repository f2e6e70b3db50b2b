//! Whether the commas in a table's numbers are decimal marks.

use super::cells::Delimiter;
use crate::Result;
use crate::io::number;
use crate::io::text::{Line, quoted};

/// What a table's numbers show about its commas, which may be decimal marks or thousands separators.
#[derive(Default)]
pub(super) struct DecimalMarks<'a> {
    first_comma: Option<(Line<'a>, &'a [u8])>,
    has_point: bool,
    has_sure_decimal_comma: bool,
}

impl<'a> DecimalMarks<'a> {
    pub fn note(&mut self, line: Line<'a>, cell: &'a [u8]) {
        match cell.iter().find(|byte| matches!(byte, b'.' | b',')) {
            Some(b'.') => self.has_point = true,
            Some(_) => {
                self.first_comma.get_or_insert((line, cell));
                self.has_sure_decimal_comma |= !number::may_be_grouped(cell);
            }
            None => {}
        }
    }

    pub fn check(&self, delimiter: Delimiter) -> Result<()> {
        let Some((line, cell)) = self.first_comma else { return Ok(()) };
        let cause = if self.has_point {
            "has a comma, but other numbers have a point"
        } else if !self.has_sure_decimal_comma && delimiter != Delimiter::Byte(b';') {
            "may have a decimal comma or a thousands separator"
        } else {
            return Ok(());
        };
        Err(line.error(format!("{} {cause}: use decimal points, and no thousands separators", quoted(cell))))
    }
}
