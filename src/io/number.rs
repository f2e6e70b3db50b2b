//! Numbers as programs and people write them.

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
    if (1..=18).contains(&word.len()) && word.iter().all(u8::is_ascii_digit) {
        return Some(word.iter().fold(0, |value, digit| value * 10 + u64::from(digit - b'0')));
    }
    let value = real(word).filter(|value| value.fract() == 0.0 && (0.0..9e15).contains(value))?;
    // "2.000" is two to some and two thousand to others.
    (!may_be_grouped(word)).then_some(value as u64)
}

/// Whether the mark in `word` could as well be a thousands separator, as in `1,234`.
pub(super) fn may_be_grouped(word: &[u8]) -> bool {
    let digits = word.strip_prefix(b"-").unwrap_or(word);
    matches!(digits, [b'1'..=b'9', rest @ .., b',' | b'.', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9'] if rest.len() <= 2)
}
