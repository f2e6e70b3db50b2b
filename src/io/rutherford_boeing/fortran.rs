//! Runs of numbers under a Fortran format of one repeated field, such as `(16I5)` or `(1P,4D20.12)`.

use crate::Result;
use crate::io::number;
use crate::io::text::{Line, Lines, quoted};

#[derive(Clone, Copy)]
pub(super) struct FieldFormat {
    per_line: usize,
    /// With any columns that are skipped before the field.
    width: usize,
    /// The digits after the point, where a number has none.
    decimals: i32,
    /// The power of ten that a number without an exponent was multiplied by.
    scale: i32,
}

impl FieldFormat {
    /// The formats on `line`, each in its parentheses.
    pub fn all_on<'a>(line: Line<'a>) -> impl Iterator<Item = Result<Self>> + 'a {
        let mut depth = 0;
        let ends_format = move |&byte: &u8| {
            depth += i64::from(byte == b'(') - i64::from(byte == b')');
            byte == b')' && depth == 0
        };
        line.bytes.split_inclusive(ends_format).map(move |text| {
            let cause = || format!("{} is not a Fortran format like (16I5) or (1P,4E20.12)", quoted(text.trim_ascii()));
            Self::parse(text).ok_or_else(|| line.error(cause()))
        })
    }

    fn parse(text: &[u8]) -> Option<Self> {
        const LONGEST: usize = 80;
        let text = text.trim_ascii().iter().take(LONGEST).filter(|byte| !byte.is_ascii_whitespace());
        let text: Vec<u8> = text.map(u8::to_ascii_uppercase).collect();
        let (mut rest, mut per_line, mut skipped, mut scale) = (text.strip_prefix(b"(")?, 1usize, 0, 0);
        loop {
            let is_negative = rest.starts_with(b"-");
            rest = &rest[usize::from(is_negative)..];
            let count = take_count(&mut rest);
            match rest.split_off_first()? {
                b',' => {}
                b'P' => scale = i32::from(count?) * if is_negative { -1 } else { 1 },
                b'X' => skipped += usize::from(count.unwrap_or(1)),
                b'(' => per_line = per_line.checked_mul(count.unwrap_or(1).into())?,
                b'I' | b'E' | b'D' | b'F' | b'G' => {
                    per_line = per_line.checked_mul(count.unwrap_or(1).into())?;
                    break;
                }
                _ => return None,
            }
        }
        // ES and EN differ from E only in writing.
        rest = rest.strip_prefix(b"S").or(rest.strip_prefix(b"N")).unwrap_or(rest);
        let width = usize::from(take_count(&mut rest)?);
        let decimals = rest.strip_prefix(b".").and_then(|mut rest| take_count(&mut rest)).unwrap_or(0).into();
        (per_line > 0 && width > 0).then_some(Self { per_line, width: skipped + width, decimals, scale })
    }

    /// Visits the next `count` fields, which start on a new line. `what` names them in errors.
    pub fn for_each_field<'a>(
        self,
        lines: &mut Lines<'a>,
        count: u64,
        what: &str,
        mut visit: impl FnMut(Line<'a>, &'a [u8]) -> Result<()>,
    ) -> Result<()> {
        let mut left = count;
        while left > 0 {
            let Some(line) = lines.next_data() else {
                return Err(lines.error(format!("the file ends after {} of its {count} {what}", count - left)));
            };
            let expected = left.min(self.per_line as u64) as usize;
            // Many writers, SciPy among them, keep spaces between the numbers but not to the widths that they state.
            let is_whole_word = |word: &[u8]| !matches!(word, [.., b'E' | b'e' | b'D' | b'd']);
            if line.words(false).count() == expected && line.words(false).all(is_whole_word) {
                line.words(false).try_for_each(|word| visit(line, word))?;
            } else if let Some(fields) = line.bytes.get(..expected.saturating_mul(self.width)) {
                fields.chunks(self.width).try_for_each(|field| visit(line, field.trim_ascii()))?;
            } else {
                return Err(line.error(format!("{expected} {what} of {} columns each belong on this line", self.width)));
            }
            left -= expected as u64;
        }
        Ok(())
    }

    /// `field` as Fortran reads it.
    pub fn real(self, line: Line, field: &[u8]) -> Result<f64> {
        // Old compilers wrote a space for the exponent's plus.
        let without_spaces = || number::real(&field.iter().copied().filter(|&byte| byte != b' ').collect::<Vec<_>>());
        let value = number::real(field).or_else(without_spaces).map_or_else(|| line.real(field, "a value"), Ok)?;
        let has_exponent = field.iter().skip(1).any(|&byte| byte.is_ascii_alphabetic() || matches!(byte, b'+' | b'-'));
        let shift = if field.contains(&b'.') { 0 } else { self.decimals } + if has_exponent { 0 } else { self.scale };
        Ok(value / 10f64.powi(shift))
    }
}

fn take_count(rest: &mut &[u8]) -> Option<u16> {
    let (value, length) = number::leading_digits(rest);
    *rest = &rest[length..];
    (1..=4).contains(&length).then_some(value as u16)
}
