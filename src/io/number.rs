//! Numbers as programs and people write them.

use std::borrow::Cow;
use std::cmp::Ordering;

/// A real number, perhaps with a decimal comma or a Fortran exponent (`1,5`, `1.0D+00`, `1.0-100`).
pub(super) fn real(word: &[u8]) -> Option<f64> {
    let parse = |word: &[u8]| str::from_utf8(word).ok()?.parse().ok();
    parse(word).or_else(|| {
        let mut buffer = [0; 96];
        let spelling = buffer.get_mut(..word.len() + 1)?;
        for (slot, &byte) in spelling.iter_mut().zip(word) {
            *slot = match byte {
                b',' => b'.',
                b'D' | b'd' | b'Q' | b'q' => b'e',
                _ => byte,
            };
        }
        match spelling {
            // Fortran drops the letter to make room for a third digit of exponent.
            [.., b'0'..=b'9', b'+' | b'-', _, _, _, _] if word.contains(&b'.') => {
                spelling[word.len() - 4..].rotate_right(1);
                spelling[word.len() - 4] = b'e';
                parse(spelling)
            }
            [.., b',' | b'.', _] if word.ends_with(b",") => None,
            _ => parse(&spelling[..word.len()]),
        }
    })
}

/// A whole number that is not negative, perhaps written as a real (`3.0`, `3.000000e+00`).
pub(super) fn whole(word: &[u8]) -> Option<u64> {
    if let (value, length @ 1..=18) = leading_digits(word)
        && length == word.len()
    {
        return Some(value);
    }
    let value = real(word).filter(|value| value.fract() == 0.0 && (0.0..9e15).contains(value))?;
    // "2.000" is two to some and two thousand to others.
    (!may_be_grouped(word)).then_some(value as u64)
}

/// The value of the digits that `bytes` start with, and how many there are. Beyond nineteen, the value wraps.
#[inline(always)]
pub(super) fn leading_digits(bytes: &[u8]) -> (u64, usize) {
    const EACH: u64 = 0x0101_0101_0101_0101;
    // Up to seven digits are found and summed within one machine word, with no branch on their number.
    if let Some(&chunk) = bytes.first_chunk() {
        let digits = u64::from_le_bytes(chunk) ^ (EACH * 0x30);
        let others = (digits | digits.wrapping_add(EACH * 0x76)) & (EACH * 0x80);
        if let length @ 1..=7 = others.trailing_zeros() as usize / 8 {
            let singles = digits << (64 - 8 * length);
            let pairs = (singles.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
            let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
            return (fours.wrapping_mul(10_000 << 32 | 1) >> 32, length);
        }
    }
    let (mut value, mut length) = (0u64, 0);
    while let Some(digit @ 0..=9) = bytes.get(length).map(|byte| byte.wrapping_sub(b'0')) {
        value = value.wrapping_mul(10).wrapping_add(u64::from(digit));
        length += 1;
    }
    (value, length)
}

/// Whether the mark in `word` could as well be a thousands separator, as in `1,234`.
pub(super) fn may_be_grouped(word: &[u8]) -> bool {
    let digits = word.strip_prefix(b"-").unwrap_or(word);
    matches!(digits, [b'1'..=b'9', rest @ .., b',' | b'.', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9'] if rest.len() <= 2)
}

/// An integer of any size and sign, without leading zeros or a fraction of zeros: `7` for `007` and `7.0`.
pub(super) fn plain_integer(word: &[u8]) -> Option<Cow<'_, [u8]>> {
    let digits = word.strip_prefix(b"-").unwrap_or(word);
    if matches!(digits, [b'1'..=b'9', ..]) && digits.iter().all(u8::is_ascii_digit) {
        return Some(word.into());
    }
    // A spreadsheet shortens a long number to 1.23457E+11, and so makes it equal to others.
    let is_shortened = |value: u64| value >= 100_000_000_000 && word.contains(&b'E');
    whole(word).filter(|&value| !is_shortened(value)).map(|value| value.to_string().into_bytes().into())
}

/// The order of two [plain integers](plain_integer).
pub(super) fn compare_integers(first: &[u8], second: &[u8]) -> Ordering {
    let by_magnitude = (first.len(), first).cmp(&(second.len(), second));
    match [first, second].map(|integer| integer.starts_with(b"-")) {
        [false, false] => by_magnitude,
        [true, true] => by_magnitude.reverse(),
        [is_first_negative, is_second_negative] => is_second_negative.cmp(&is_first_negative),
    }
}
